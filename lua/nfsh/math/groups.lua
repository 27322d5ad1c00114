-- Transitive groups by label and by name.
local core = require "nfsh.core"
local util = require "nfsh.value.util"

local groups = {}

---@class Group
---@field degree integer
---@field number integer
---@field name string
---@field aliases string
---@field order integer
---@field even boolean
---@field solvable boolean
---@field subfield_degrees integer bit d for degree d
---@field generators Permutation[]

---@param group Group
---@return string
function groups.label(group)
  return group.degree .. "T" .. group.number
end

---@type Group[][]
local by_degree = {}

---@param degree integer
---@return Group[]
function groups.of_degree(degree)
  local list = by_degree[degree] or {}
  for number = #list + 1, math.maxinteger do
    list[number] = core.group(degree, number)
    if not list[number] then
      break
    end
  end
  by_degree[degree] = list
  return list
end

---The groups that a search can meet, by degree and number.
---@return Group[]
function groups.searchable()
  local list = {}
  for degree = 1, core.max_search_degree do
    local found = groups.of_degree(degree)
    table.move(found, 1, #found, #list + 1, list)
  end
  return list
end

---@return string[] those that can stand in a filter
function groups.searchable_names()
  local names = {}
  for _, group in ipairs(groups.searchable()) do
    names[group.name] = group.name:find("^%w+$")
  end
  return util.sorted_keys(names)
end

---The groups with this label, name or alias, in any letter case; least degree first.
---@param word string
---@return Group[]
function groups.named(word)
  local found = {}
  for _, group in ipairs(groups.searchable()) do
    for name in (groups.label(group) .. " " .. group.name .. " " .. group.aliases):gmatch("%S+") do
      if name:lower() == word:lower() then
        found[#found + 1] = group
      end
    end
  end
  return found
end

return groups
