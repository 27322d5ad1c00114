local nfsh = require "nfsh.language.module"
local tally = require "nfsh.teach.papers.tally"

local GROUPS = { "D4", "S4" }

---Each row: the start of a range, and its fields of the group D4 and of S4.
local REGULATORS = {
  { 0, 6, 9 },
  { 1, 485, 347 },
  { 5, 1438, 1719 },
  { 10, 2624, 6430 },
  { 20, 3428, 23943 },
  { 50, 1791, 48451 },
}
local CLASS_NUMBERS = {
  { 1, 5199, 68533 },
  { 2, 2839, 9270 },
  { 3, 501, 1462 },
  { 4, 769, 1037 },
  { 5, 420, 574 },
  { 10, 42, 23 },
  { 20, 2, 0 },
}

---Each row: a class group; for D4 its fields and their least |disc|; and the same for S4.
local STRUCTURES = {
  { "1", 5199, 275, 68533, 283 },
  { "2", 2839, 7975, 9270, 6848 },
  { "3", 501, 20975, 1462, 25471 },
  { "4", 547, 51207, 916, 54764 },
  { "2x2", 222, 83600, 121, 132800 },
  { "5", 135, 82975, 311, 69128 },
  { "6", 154, 190400, 110, 137300 },
  { "7", 48, 165744, 75, 169924 },
  { "8", 47, 218975, 54, 273491 },
  { "4x2", 21, 319424, 4, 804875 },
  { "9", 15, 323975, 20, 326111 },
  { "10", 14, 451975, 9, 645700 },
  { "11", 9, 593856, 14, 436227 },
  { "12", 11, 367975, 0 },
  { "6x2", 1, 995600, 0 },
  { "13", 3, 645056, 0 },
  { "14", 2, 788975, 0 },
  { "16", 2, 328975, 0 },
  { "20", 1, 302975, 0 },
  { "23", 1, 616475, 0 },
}

---The right values of the rows that the paper has wrong; false where there is no such field. PARI's
---bnfinit gives the same.
local CORRECTED = {
  regulators = {
    ["D4, 5 to below 10"] = 1439,
    ["S4, 10 to below 20"] = 6436,
    ["D4, 20 to below 50"] = 3427,
    ["S4, 20 to below 50"] = 23942,
    ["S4, from 50"] = 48446,
  },
  ["not cyclic"] = {
    D4 = 238,
  },
  ["class numbers"] = {
    ["D4, 1"] = 5288,
    ["S4, 1"] = 68537,
    ["D4, 2"] = 2785,
    ["S4, 2"] = 9266,
    ["D4, 3"] = 499,
    ["D4, 4"] = 752,
    ["D4, 5 to below 10"] = 413,
    ["D4, 10 to below 20"] = 35,
    ["D4, from 20"] = 0,
  },
  ["class groups"] = {
    ["D4, 1"] = 5288,
    ["S4, 1"] = 68537,
    ["D4, 2"] = 2785,
    ["S4, 2"] = 9266,
    ["D4, 3"] = 499,
    ["D4, 4"] = 536,
    ["D4, 2x2"] = 216,
    ["D4, 5"] = 133,
    ["D4, 6"] = 153,
    ["D4, 7"] = 46,
    ["D4, 8"] = 45,
    ["D4, 10"] = 13,
    ["D4, 12"] = 6,
    ["D4, 12: first disc"] = -491975,
    ["D4, 16"] = 1,
    ["D4, 16: first disc"] = -860400,
    ["D4, 20"] = 0,
    ["D4, 20: first disc"] = false,
    ["D4, 23"] = 0,
    ["D4, 23: first disc"] = false,
  },
}

local QUICK_BOUND = 100000

local MISCOUNTED = "The paper has wrong class groups or regulators for some fields, mostly "
  .. "dihedral ones, and these move its counts. It lists no fields, so only the first of each "
  .. "class group can be checked. Each value here is proved without GRH."

---@param report Report
---@param name string
---@param row string
---@param published integer
---@param computed integer|nil
---@param reason (fun(): string|nil)|nil
local function add(report, name, row, published, computed, reason)
  local value = CORRECTED[name][row]
  local correction = value ~= nil and { value = value or nil, reason = reason or MISCOUNTED } or nil
  report:add(name, row, published, computed, correction)
end

---@param report Report
---@param T FieldTable
---@param name string
---@param column string
---@param published integer[][]
local function compare_ranges(report, T, name, column, published)
  local counts = tally.by(T, function(row)
    local k = #published
    while tonumber(row[column]) < published[k][1] do
      k = k - 1
    end
    return row.galois_name .. k
  end)
  for k, range in ipairs(published) do
    local last = published[k + 1] and published[k + 1][1]
    local text = not last and "from " .. range[1]
      or column == "class_number" and last == range[1] + 1 and range[1]
      or ("%d to below %d"):format(range[1], last)
    for g, group in ipairs(GROUPS) do
      add(report, name, group .. ", " .. text, range[g + 1], counts[group .. k])
    end
  end
end

---@param row table<string, any>
---@return string
local function structure_of(row)
  return #row.class_group > 0 and table.concat(row.class_group, "x") or "1"
end

---What the fields of a printed discriminant really have.
---@param T FieldTable
---@param group string
---@param size integer
---@param structure string
---@return string|nil
local function first_field_reason(T, group, size, structure)
  local fields, found = nfsh.where(T, ("disc = -%d and galois = %s"):format(size, group)), {}
  for i = 1, #fields do
    found[i] = structure_of(fields:row(i))
    if found[i] == structure then
      return ("The paper missed an earlier %s field of class group %s."):format(group, structure)
    end
  end
  return found[1]
    and ("The %s field of discriminant -%d has the class group %s, not %s."):format(
      group,
      size,
      table.concat(found, " or "),
      structure
    )
end

---@param report Report
---@param T FieldTable
---@param bound integer
---@param is_quick boolean
local function compare_structures(report, T, bound, is_quick)
  local first = {}
  local counts = tally.by(T, function(row)
    local key = row.galois_name .. structure_of(row)
    first[key] = first[key] or row.disc
    return key
  end)
  for _, entry in ipairs(STRUCTURES) do
    for g, group in ipairs(GROUPS) do
      local key, row, size = group .. entry[1], group .. ", " .. entry[1], entry[2 * g + 1]
      if not is_quick then
        add(report, "class groups", row, entry[2 * g], counts[key])
      end
      if size and size < bound then
        add(report, "class groups", row .. ": first disc", -size, first[key], function()
          return first_field_reason(T, group, size, entry[1])
        end)
      end
    end
  end
end

---@type Paper
return {
  citation = "Buchmann, Pohst and v. Schmettow, Math. Comp. 62 (1994): quartic fields of "
    .. "signature (2,1)",
  left_out = "the counts by regulator and class group, and the first fields past 1e5",
  compare = function(report, is_quick)
    local T, bound = nfsh.enumerate "sig=2,1 disc<1e6", is_quick and QUICK_BOUND or 1000000
    report:add("fields", "all", 90671, #T)
    for g, count in ipairs { 9772, 80899 } do
      report:add("fields", GROUPS[g], count, nfsh.count(nfsh.where(T, "galois = " .. GROUPS[g])))
    end
    local columns = "galois_name, class_number, class_group, regulator"
    T = nfsh.with(nfsh.where(T, "disc > -" .. bound), columns, { proof = "unconditional" })
    require("nfsh.table.tables").frame(T) -- so that the columns are computed once
    if not is_quick then
      compare_ranges(report, T, "regulators", "regulator", REGULATORS)
      for g, count in ipairs { 244, 125 } do
        local condition = "length(class_group) > 1 and galois = " .. GROUPS[g]
        add(report, "not cyclic", GROUPS[g], count, nfsh.count(nfsh.where(T, condition)))
      end
      compare_ranges(report, T, "class numbers", "class_number", CLASS_NUMBERS)
    end
    compare_structures(report, T, bound, is_quick)
  end,
}
