-- Picks, from the relations that a class group's computation found, a few that give the same group.
local core = require "nfsh.core"

local relations = {}

---@class Relation
---@field element Element
---@field exponents table<integer, Exact> by the prime's place in the factor base
---@field size Exact the smaller, the sooner it is taken
---@field last integer the last prime in it

---Adds a vector to a triangular basis, whose row k ends at the prime k.
---@param rows table<integer, table<integer, Exact>>
---@param vector table<integer, Exact>
---@param last integer
---@return boolean whether the lattice grew
local function enlarge(rows, vector, last)
  local grew = false
  vector = table.move(vector, 1, last, 1, {})
  for k = last, 1, -1 do
    while (vector[k] or 0) ~= 0 do
      local quotient = rows[k] and vector[k] // rows[k][k]
      for j = 1, quotient and k or 0 do
        vector[j] = core.subtract(vector[j] or 0, core.multiply(quotient, rows[k][j] or 0))
      end
      if vector[k] ~= 0 then
        rows[k], vector, grew = vector, rows[k] or {}, true
      end
    end
  end
  return grew
end

---@param chosen Relation[]
---@param primes table<integer, boolean>
---@return Exact the order of the group that these present, or 0 if it is infinite
local function order_of(chosen, primes)
  local rows, order = {}, 1
  for _, relation in ipairs(chosen) do
    enlarge(rows, relation.exponents, relation.last)
  end
  for k in pairs(primes) do
    order = core.multiply(order, rows[k] and rows[k][k] or 0)
  end
  return order < 0 and -order or order
end

---@param chosen Relation[]
---@param needed integer so many first primes always count
---@return table<integer, boolean>
local function primes_of(chosen, needed)
  local primes = {}
  for k = 1, needed do
    primes[k] = true
  end
  for _, relation in ipairs(chosen) do
    for k in pairs(relation.exponents) do
      primes[k] = true
    end
  end
  return primes
end

---The simplest come first, and none that is left can be spared.
---@param found Relation[]
---@param needed integer the first primes, which generate the group
---@param class_number Exact
---@return Relation[]|nil chosen, table<integer, boolean>|nil their primes
function relations.choose(found, needed, class_number)
  local chosen, rows = {}, {}
  table.sort(found, function(a, b)
    local left, right = math.max(a.last, needed), math.max(b.last, needed)
    if left ~= right or a.size ~= b.size then
      return left < right or left == right and a.size < b.size
    end
    local first, second = tostring(a.element), tostring(b.element)
    return #first < #second or #first == #second and first < second
  end)
  for _, relation in ipairs(found) do
    if order_of(chosen, primes_of(chosen, needed)) == class_number then
      break
    end
    chosen[#chosen + 1] = enlarge(rows, relation.exponents, relation.last) and relation or nil
  end
  if order_of(chosen, primes_of(chosen, needed)) ~= class_number then
    return nil
  end
  for i = #chosen, 1, -1 do
    local spared = table.remove(chosen, i)
    if order_of(chosen, primes_of(chosen, needed)) ~= class_number then
      table.insert(chosen, i, spared)
    end
  end
  return chosen, primes_of(chosen, needed)
end

return relations
