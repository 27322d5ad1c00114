-- Counting that the papers' tables share.
local nfsh = require "nfsh.language.module"

local tally = {}

---@param T FieldTable
---@param key_of fun(row: table<string, any>): any
---@return table<any, integer> 0 for a key that no row has
function tally.by(T, key_of)
  local counts = setmetatable({}, {
    __index = function()
      return 0
    end,
  })
  for i = 1, #T do
    local key = key_of(T:row(i))
    if key ~= nil then
      counts[key] = counts[key] + 1
    end
  end
  return counts
end

---@param T FieldTable
---@return integer[][] for each m, the discriminants of just m fields, by size
function tally.multiplicities(T)
  local lists = setmetatable({}, {
    __index = function(self, m)
      self[m] = {}
      return self[m]
    end,
  })
  for row in nfsh.sort(nfsh.count(T, "disc"), "abs(disc)") do
    table.insert(lists[row.count], row.disc)
  end
  return lists
end

---@param text string
---@return integer[] those in it
function tally.numbers(text)
  local list = {}
  for number in text:gmatch("%-?%d+") do
    list[#list + 1] = tonumber(number)
  end
  return list
end

return tally
