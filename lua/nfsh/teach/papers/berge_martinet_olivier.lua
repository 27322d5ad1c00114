local nfsh = require "nfsh.language.module"
local tally = require "nfsh.teach.papers.tally"

local TYPES = { "C6", "D3", "D6", "G18", "G36-", "G36+", "G72" }
local LABELS = { "6T1", "6T2", "6T3", "6T5", "6T9", "6T10", "6T13" }

---Section 9. `types` and `coincidences` are of the first thousand fields, the last of which has
---|disc| `reach`; `least` is by type; `fourfold` counts the discriminants of four fields in the
---whole table. `corrected` has the right values of the rows that the paper has wrong.
local TABLES = {
  {
    sig = "6,0",
    bound = 6e7,
    fields = 1057,
    reach = 57405413,
    fourfold = 0,
    types = { C6 = 25, D3 = 12, D6 = 48, G18 = 31, ["G36-"] = 2, G72 = 881 },
    least = {
      C6 = 300125,
      D3 = 810448,
      D6 = 2738000,
      G18 = 722000,
      ["G36-"] = 27848000,
      ["G36+"] = 55130625,
      G72 = 485125,
    },
    coincidences = { 6, 0, 0 },
    corrected = {
      fields = 1059,
      ["|disc| of field 1000"] = 57337625,
      ["first 1000: G18"] = 33,
      ["first 1000: G72"] = 879,
    },
    first = "300125 371293 453789 485125 722000 810448 820125 966125 980125 1075648",
  },
  {
    sig = "4,1",
    bound = 2e7,
    fields = 2646,
    reach = 8581375,
    fourfold = 1,
    types = { G72 = 1000 },
    least = { G72 = -104875 },
    coincidences = { 23, 2, 0 },
    first = "-104875 -144875 -149875 -158875 -174875 -187904 -188875 -202375 -214875 -221875",
  },
  {
    sig = "2,2",
    bound = 8e6,
    fields = 2055,
    reach = 3982000,
    fourfold = 11,
    types = { D6 = 91, ["G36-"] = 32, G72 = 871 },
    least = { D6 = 66125, ["G36-"] = 242000, ["G36+"] = 525625, G72 = 30125 },
    coincidences = { 38, 9, 7 },
    first = "30125 35125 49664 51125 52625 56125 66125 71125 82000 82625",
  },
  {
    sig = "0,3",
    bound = 4e6,
    fields = 4041,
    reach = 1102400,
    fourfold = 18,
    types = { C6 = 6, D3 = 17, D6 = 77, G18 = 38, ["G36-"] = 5, G72 = 857 },
    least = {
      C6 = -16807,
      D3 = -12167,
      D6 = -14283,
      G18 = -9747,
      ["G36-"] = -309123,
      G72 = -11691,
    },
    coincidences = { 40, 6, 0 },
    first = "-9747 -10816 -11691 -12167 -14283 -16551 -16807 -19683 -21168 -21296",
  },
}

local MISSED = "The paper's table lacks two fields of type G18. So its first thousand have two "
  .. "fewer of those, and reach two fields further, which are of type G72."

---@param report Report
---@param entry table
local function compare_table(report, entry)
  local T = nfsh.enumerate { sig = entry.sig, subdeg = 2, disc = entry.bound }
  local name = ("signature (%s)"):format(entry.sig)
  ---@param row string
  ---@param published integer
  ---@param computed integer
  local function add(row, published, computed)
    local value = entry.corrected and entry.corrected[row]
    report:add(name, row, published, computed, value and { value = value, reason = MISSED })
  end
  add("fields", entry.fields, #T)
  add("discriminants of 4 fields", entry.fourfold, #tally.multiplicities(T)[4])
  local thousand = nfsh.head(T, 1000)
  add("|disc| of field 1000", entry.reach, math.abs(T[1000]:disc()))
  for k, type_name in ipairs(TYPES) do
    local condition = "galois = " .. LABELS[k]
    if entry.types[type_name] then
      add(
        "first 1000: " .. type_name,
        entry.types[type_name],
        nfsh.count(nfsh.where(thousand, condition))
      )
    end
    if entry.least[type_name] then
      add("least disc: " .. type_name, entry.least[type_name], nfsh.where(T, condition)[1]:disc())
    end
  end
  local lists = tally.multiplicities(thousand)
  for k, count in ipairs(entry.coincidences) do
    add(("first 1000: discs of %d fields"):format(k + 1), count, #lists[k + 1])
  end
  for i, disc in ipairs(tally.numbers(entry.first)) do
    add("field " .. i, disc, T[i]:disc())
  end
end

---@type Paper
return {
  citation = "Bergé, Martinet and Olivier, Math. Comp. 54 (1990): sextic fields with a quadratic "
    .. "subfield",
  compare = function(report)
    for _, entry in ipairs(TABLES) do
      compare_table(report, entry)
    end
  end,
}
