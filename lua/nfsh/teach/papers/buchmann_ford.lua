local nfsh = require "nfsh.language.module"
local tally = require "nfsh.teach.papers.tally"

local GROUPS = { { "C4", 59 }, { "V4", 196 }, { "D4", 4486 }, { "A4", 31 }, { "S4", 8301 } }
local MULTIPLICITIES = { 11250, 709, 119, 9, 1, 0, 1 }

---By multiplicity, the least discriminants.
local DISCRIMINANTS = {
  "725 1125 1600 1957 2000 2048 2225 2304 2525 2624",
  "16448 28224 30056 37485 42048 44688 48704 50688 55872 62525",
  "35537 57600 128357 151717 176400 183872 210649 229577 277429 284445",
  "426725 462400 473616 608400 658944 833600 878400 967824 998400",
  "270400",
  "",
  "705600",
}

---The fields of a group in each interval of discriminants, from 0 on. The paper calls D4 D8.
local DISTRIBUTIONS = {
  { "C4", "11 4 5 1 3 6 4 3 1 3 0 3 1 0 3 2 2 3 3 1" },
  { "V4", "24 18 13 10 12 11 10 9 8 10 5 7 10 6 11 8 8 6 5 5" },
  { "A4", "2 2 1 2 1 3 1 2 2 3 4 1 0 1 1 0 1 2 1 1" },
  {
    "D4",
    [[
      57 79 83 80 80 91 73 89 96 85 91 92 89 87 101 96 82 99 82 94 92 80 102 94 95 89 97 94 84
      99 98 82 90 89 81 84 99 101 97 82 80 95 89 96 102 94 87 91 103 94]],
  },
}

---@type Paper
return {
  citation = "Buchmann and Ford, Math. Comp. 52 (1989): totally real quartic fields to 1e6",
  compare = function(report)
    local T = nfsh.with(nfsh.enumerate "totallyreal deg=4 disc<1e6", "galois_name")
    local lists = tally.multiplicities(T)
    report:add("totals", "fields", 13073, #T)
    report:add("totals", "discriminants", 12089, #nfsh.count(T, "disc"))
    for _, group in ipairs(GROUPS) do
      report:add("groups", group[1], group[2], nfsh.count(nfsh.where(T, "galois = " .. group[1])))
    end
    for m, published in ipairs(MULTIPLICITIES) do
      report:add("multiplicities", m, published, #lists[m])
    end
    for m, published in ipairs(DISCRIMINANTS) do
      for i, disc in ipairs(tally.numbers(published)) do
        report:add("discriminants of multiplicity " .. m, i, disc, lists[m][i])
      end
    end
    for _, entry in ipairs(DISTRIBUTIONS) do
      local published = tally.numbers(entry[2])
      local width = 1000000 // #published
      local counts = tally.by(T, function(row)
        return row.galois_name == entry[1] and row.disc // width + 1 or nil
      end)
      for i, count in ipairs(published) do
        report:add(entry[1] .. " by discriminant", "from " .. (i - 1) * width, count, counts[i])
      end
    end
  end,
}
