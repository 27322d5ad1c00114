local nfsh = require "nfsh.language.module"
local tally = require "nfsh.teach.papers.tally"
local util = require "nfsh.value.util"

local MISPRINTED = "t^4 - t^2 - 6t - 2"

---The real quadratic field, the discriminant, the polynomial of t, a denominator d, and each
---generator (x t + y t^2 + z t^3) / d as x,y,z.
local FIELDS = {
  { "Qsqrt2", -448, "t^4 - 2t^3 + t^2 + 2t - 1", 1, "0,1,-1 1,-6,4 4,-3,1 1,0,0 1,-2,1" },
  { "Qsqrt2", -1024, "t^4 - 2t^2 - 1", 1, "1,0,0 2,0,-1" },
  { "Qsqrt2", -1472, "t^4 - 2t^3 - 3t^2 - 2t - 1", 1, "1,0,0 0,3,-1 3,2,-1" },
  { "Qsqrt2", -1792, "t^4 - 2t^2 - 4t - 2", 1, "1,0,0 1,1,-1" },
  { "Qsqrt2", -1984, "t^4 - 2t^3 + t^2 - 2", 1, "1,0,0" },
  { "Qsqrt2", -2048, "t^4 - 2", 1, "1,0,0 1,1,1 1,-1,1" },
  { "Qsqrt3", -1728, "t^4 - 2t^3 - 2t + 1", 1, "1,0,0 0,2,-1" },
  { "Qsqrt3", -3312, "t^4 - 2t^3 - t^2 + 2t - 2", 1, "1,0,0" },
  { "Qsqrt3", -3312, "t^4 + t^2 - 6t + 1", 3, "" },
  { "Qsqrt3", -4608, "t^4 + 2t^2 - 2", 1, "1,0,0 3,1,1 3,-1,1" },
  { "Qsqrt3", -4608, "t^4 - 2t^2 - 2", 1, "1,0,0" },
  { "Qsqrt3", -5616, "t^4 - 3t^2 - 6t - 3", 1, "2,1,-1 1,0,0" },
  { "Qsqrt3", -5616, "t^4 - 2t^3 + 3t^2 - 2t - 2", 1, "1,0,0 17,-10,4 9,-2,4" },
  { "Qsqrt3", -6336, "t^4 - 2t^3 - 4t^2 - 4t - 2", 1, "1,0,0 1,3,-1" },
  { "Qsqrt3", -6336, "t^4 - 2t^3 - 8t^2 - 6t - 3", 3, "" },
  { "Qsqrt3", -6768, "t^4 - 2t^3 + t^2 - 3", 1, "1,0,0 1,0,1 4,-3,1" },
  { "Qsqrt3", -6768, MISPRINTED, 2, "2,1,-2 2,-1,0 2,1,0 1,1,-1" },
  { "Qsqrt3", -6912, "t^4 - 3", 1, "1,0,0" },
  { "Qsqrt5", -275, "t^4 - t^3 + 2t - 1", 1, "0,0,1 1,0,0 2,-2,1 1,2,-4 0,1,-1" },
  { "Qsqrt5", -400, "t^4 - t^2 - 1", 1, "1,0,0 0,1,1 1,0,-1 0,1,-1" },
  { "Qsqrt5", -475, "t^4 - t^3 - 2t^2 - 2t - 1", 1, "1,0,0 0,2,-1 2,1,-1" },
}

local NOT_INTEGRAL = "None of the printed elements is an algebraic integer, as their minimal "
  .. "polynomials show. The field has no power integral basis."

---@param elements Element[]
---@return string the same for all lists that agree up to signs and adding integers
local function classes_of(elements)
  local texts = util.map(elements, function(a)
    local coordinates = a:coordinates()
    local sign = 0
    for i = 2, #coordinates do
      sign = sign ~= 0 and sign or coordinates[i] > 0 and 1 or coordinates[i] < 0 and -1 or 0
    end
    return tostring((a - coordinates[1]) * sign)
  end)
  table.sort(texts)
  return table.concat(texts, "; ")
end

---@param report Report
---@param T FieldTable
---@param entry any[]
local function compare_field(report, T, entry)
  local name, numbers = "over " .. entry[1], tally.numbers(entry[5])
  for i = 1, #T do
    local t, row, printed = nfsh.isom(entry[3], T[i]).map, T:row(i), {}
    for k = 1, t and #numbers or 0, 3 do
      printed[#printed + 1] = (t * numbers[k] + t ^ 2 * numbers[k + 1] + t ^ 3 * numbers[k + 2])
        / entry[4]
    end
    if t then
      local same = classes_of(printed) == classes_of(row.generators)
      local computed = util.counted(
        #row.generators,
        (same or #printed ~= #row.generators) and "generator" or "other generator"
      )
      report:add(name, entry[3], entry[2], row.disc)
      local correction = { value = "0 generators", reason = NOT_INTEGRAL }
      for _, a in ipairs(printed) do
        correction.reason = not a:is_integral() and correction.reason or nil
      end
      report:add(
        name,
        "  its power bases",
        util.counted(#printed, "generator"),
        computed,
        entry[3] == MISPRINTED and correction or nil
      )
      return
    end
  end
  report:add(name, entry[3], entry[2], nil)
end

---@type Paper
return {
  citation = "Gaál and Nyul, J. Théor. Nombres Bordeaux 13 (2001): monogenic dihedral quartic "
    .. "fields",
  compare = function(report)
    for _, base in ipairs { "Qsqrt2", "Qsqrt3", "Qsqrt5" } do
      local T, count = nfsh.monogenic("dihedral", { over = base }), 0
      for _, entry in ipairs(FIELDS) do
        if entry[1] == base then
          compare_field(report, T, entry)
          count = count + 1
        end
      end
      report:add("over " .. base, "fields within the bound", count, #T)
    end
  end,
}
