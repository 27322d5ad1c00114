-- The Galois group of a field, as a result.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local groups = require "nfsh.math.groups"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local galois = {}

---@class Field
local Field = core.Field

local KEYS = { "galois", "name", "order", "even", "solvable", "generators" }

---@param points integer[]
---@return string
local function cycle_text(points)
  return "(" .. table.concat(points, ",") .. ")"
end

---@param images integer[]
---@return string cycles such as (1,2,3)(4,5)
local function permutation_text(images)
  local cycles, seen = {}, {}
  for first in ipairs(images) do
    local points, point = {}, first
    while not seen[point] do
      points[#points + 1], seen[point], point = point, true, images[point]
    end
    cycles[#cycles + 1] = #points > 1 and cycle_text(points) or nil
  end
  return table.concat(cycles)
end

---The parts of each tabled group's result, by 100 n + k.
---@type table<integer, table<string, any>>
local tabled = setmetatable({}, {
  __index = function(cache, key)
    local group = core.group(key // 100, key % 100)
    group.galois = groups.label(group)
    group.generators = group.order > 1 and util.map(group.generators, permutation_text) or {}
    cache[key] = group
    return group
  end,
})

---@param first integer
---@param last integer
---@return string
local function run_cycle(first, last)
  local points = {}
  for point = first, last do
    points[#points + 1] = point
  end
  return cycle_text(points)
end

---@param K Field
---@return table<string, any>|nil
local function large_group(K)
  local letter, order, number = core.galois_family(K)
  local n = K:degree()
  local generators = {
    C = { run_cycle(1, n) },
    S = { run_cycle(1, n), run_cycle(1, 2) },
    A = { run_cycle(2 - n % 2, n), run_cycle(1, 3) },
  }
  return letter
    and {
      galois = number > 0 and n .. "T" .. number or nil,
      name = letter .. n,
      order = order,
      even = letter == "A" or (letter == "C" and n % 2 == 1),
      solvable = letter == "C",
      generators = generators[letter],
    }
end

---What Field:galois gives, or nil where the degree is out of range and nothing is proved.
---@param K Field
---@return Result|nil
function galois.describe(K)
  local n = K:degree()
  local group = n <= core.max_galois_degree and tabled[100 * n + core.galois_number(K)]
    or large_group(K)
  return group
    and values.result(KEYS, {
      galois = group.galois,
      name = group.name,
      order = group.order,
      even = group.even,
      solvable = group.solvable,
      generators = { table.unpack(group.generators) },
    }, K)
end

---@return Result
function Field:galois()
  local message = "degree %d is out of range: every Galois group is found up to degree %d; past it "
    .. "only Sn, An and Cn are, and this field's was not proved to be one of them"
  return galois.describe(self)
    or errors.at(nil, message:format(self:degree(), core.max_galois_degree))
end

return galois
