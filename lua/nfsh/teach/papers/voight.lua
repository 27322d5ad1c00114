local nfsh = require "nfsh.language.module"
local search = require "nfsh.query.search"
local tables = require "nfsh.table.tables"
local tally = require "nfsh.teach.papers.tally"

-- Each list runs over the degrees 2 to 10.
local ODLYZKO = {
  odlyzko = { "2.223", "3.610", "5.067", "6.523", "7.941", "9.301", "10.596", "11.823", "12.985" },
  odlyzko_grh = {
    "2.227",
    "3.633",
    "5.127",
    "6.644",
    "8.148",
    "9.617",
    "11.042",
    "12.418",
    "13.736",
  },
}
local REACH = { 30, 25, 20, 17, 16, 15.5, 15, 14.5, 14 }
local WITHIN_REACH = { 273, 630, 1578, 674, 827, 301, 164, 15, 0 }
local IMPRIMITIVE_WITHIN_REACH = { 0, 0, 702, 0, 420, 0, 100, 6, 0 }
local TO_14 = { 59, 86, 277, 170, 263, 301, 62, 11, 0 }
local IMPRIMITIVE_TO_14 = { 0, 0, 160, 0, 159, 0, 43, 5, 0 }
local LEAST = { 5, 49, 725, 14641, 300125, 20134393, 282300416, 9685993193 }

---Tables 4 and 5: each field's discriminant, and the least of a maximal subfield.
local LISTS = {
  [8] = [[
    282300416:2624 309593125:725 324000000:1125 410338673:4913 432640000:1600 442050625:725
    456768125:725 483345053:1 494613125:725 582918125:725 656505625:725 661518125:5 707295133:1
    733968125:5 740605625:725 803680625:725 852038125:725 877268125:725 898293125:725
    1000118125:5 1024000000:1600 1032588125:5 1064390625:725 1077044573:1 1095205625:5
    1098290293:1 1104338125:725 1114390153:1 1121463125:5 1136700613:1 1142440000:4225
    1152784549:1957 1153988125:2525 1166547493:1 1183423341:1957 1202043125:5 1225026133:1
    1243893125:5 1255718125:725 1261609229:1 1292203125:1125 1299600812:1 1317743125:5
    1318279381:1 1326417388:2777 1348097653:1 1358954496:2048 1359341129:1 1377663125:725
    1381875749:1 1391339501:1 1405817381:1 1410504129:3981 1410894053:1 1413480448:2048
    1424875717:1 1442599461:7053 1449693125:5 1459172469:1957 1460018125:2525 1462785589:1
    1472275625:725]],
  [9] = [[
    9685993193:1 11779563529:1 16240385609:49 16440305941:229 16898785417:1 16983563041:361
    17515230173:49 18625670317:1 18756753353:1 19936446593:49 20370652633:1]],
}

local QUICK_DEGREE = 8

local SEPTICS = "301 is the count to root discriminant 15.5, as in Table 2. It was carried into "
  .. "Table 3 and Theorem 2, which are for 14."
local REPEATED = "The author's list of these fields has the one of discriminant 2349018125 twice."
local SECOND_SEARCH = "This row counts what the paper's search over subfields found. Its total "
  .. "agrees with ours, so its first search found the other imprimitive fields."
local OWN_BOUND = "The paper quotes tables of Odlyzko's bounds. nfsh evaluates the explicit "
  .. "formula itself, with its own choice of test function, so the last digits can differ."

---The right values, by degree, where the lists above are wrong.
---@type table<string, table<integer, Correction>>
local CORRECTED = {
  odlyzko = {},
  odlyzko_grh = { [10] = { value = "13.744", reason = OWN_BOUND } },
  within_reach = { [8] = { value = 163, reason = REPEATED } },
  imprimitive_within_reach = {
    [4] = { value = 708, reason = SECOND_SEARCH },
    [6] = { value = 427, reason = SECOND_SEARCH },
  },
  to_14 = { [7] = { value = 80, reason = SEPTICS } },
}

---@param K Field
---@return integer the least discriminant among its largest proper subfields
local function subfield_disc(K)
  local rows, disc = K:subfields(), nil
  for i = #rows - 1, 1, -1 do
    disc = rows[i].degree == rows[#rows - 1].degree and rows[i].disc or disc
  end
  return disc
end

---@param T FieldTable
---@return integer
local function count_imprimitive(T)
  return #nfsh.where(T, function(K)
    return #K:subfields() > 2
  end)
end

---@param report Report
---@param small table<integer, FieldTable> by degree, the fields to root discriminant 14
local function compare_theorem(report, small)
  local total = 0
  for n = 2, #small do
    total = total + #small[n]
    report:add("3: to rd 14", "degree " .. n, TO_14[n - 1], #small[n], CORRECTED.to_14[n])
    report:add(
      "3: to rd 14",
      "  imprimitive",
      IMPRIMITIVE_TO_14[n - 1],
      count_imprimitive(small[n])
    )
    if LEAST[n - 1] then
      report:add("3: to rd 14", "  least disc", LEAST[n - 1], small[n][1]:disc())
    end
  end
  if #small == 10 then
    report:add("Theorem 2", "all fields to rd 14", 1229, total, { value = 1008, reason = SEPTICS })
  end
  for n = 8, math.min(#small, 9) do
    local numbers, name = tally.numbers(LISTS[n]), ("%d: degree %d"):format(n - 4, n)
    for i = 1, #numbers // 2 do
      local K = small[n][i]
      local computed = K and ("%s over %s"):format(K:disc(), subfield_disc(K))
      report:add(
        name,
        "field " .. i,
        ("%d over %d"):format(numbers[2 * i - 1], numbers[2 * i]),
        computed
      )
    end
  end
end

---@type Paper
return {
  citation = "Voight, ANTS VIII (2008): totally real fields of root discriminant at most 14",
  is_long = true,
  left_out = "the degrees 9 and 10, and the octic fields past rd 14",
  compare = function(report, is_quick)
    for _, column in ipairs { "odlyzko", "odlyzko_grh" } do
      for i, row in ipairs(nfsh.bounds "totallyreal deg=2..10") do
        local published, computed = ODLYZKO[column][i], row[column]:sub(1, -2)
        local correction = CORRECTED[column][row.degree]
        report:add("1: " .. column, "degree " .. row.degree, published, computed, correction)
      end
    end
    local small = { {} }
    for n = 2, is_quick and QUICK_DEGREE or 10 do
      local reach = is_quick and n == QUICK_DEGREE and 14 or REACH[n - 1]
      local T = nfsh.enumerate { totallyreal = true, deg = n, rd = reach, proof = report.proof }
      local count = #T
      if search.uses_preprint(tables.query_of(T).ranges) then
        report.caveat = search.claim(true)
      end
      small[n] = nfsh.where(T, ("disc <= 14^%d"):format(n))
      if reach == REACH[n - 1] then
        local row = ("degree %d to rd %s"):format(n, reach)
        report:add("2: fields found", row, WITHIN_REACH[n - 1], count, CORRECTED.within_reach[n])
        report:add(
          "2: fields found",
          "  imprimitive",
          IMPRIMITIVE_WITHIN_REACH[n - 1],
          count_imprimitive(T),
          CORRECTED.imprimitive_within_reach[n]
        )
      end
    end
    compare_theorem(report, small)
  end,
}
