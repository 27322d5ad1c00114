-- What = and `in` mean in a condition. A value is compared by what it stands for: a group by any of
-- its names, a polynomial in any letter, a class group by any list of cyclic factors.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local groups = require "nfsh.math.groups"
local invariants = require "nfsh.table.invariants"
local order = require "nfsh.value.order"
local real = require "nfsh.value.real"
local util = require "nfsh.value.util"

local equality = {}

---@alias Sort "a list"|"true or false"|"a number"|"text"

---Values of two sorts are never equal, so a condition that compares them is likely a slip.
---@param value any
---@return Sort
function equality.sort_of(value)
  local kind = type(value)
  if kind == "number" or kind == "userdata" or real.is(value) then
    return "a number"
  end
  return kind == "table" and "a list"
    or kind == "boolean" and "true or false"
    or order.number(value) and "a number"
    or "text"
end

---@param name string|nil
---@return boolean
function equality.holds_formulas(name)
  return name == "poly" or invariants.holds_objects[name] or false
end

---A polynomial in the letter x and in our spelling; other text as it is.
---@param written string
---@return string
local function in_x(written)
  local f = core.read_polynomial(written)
  return f and f:text "x" or written
end

---@param a any
---@param b any
---@param are_formulas boolean
---@return boolean
function equality.holds(a, b, are_formulas)
  if real.is(a) or real.is(b) then
    a, b = real.is(a) and a or order.number(a), real.is(b) and b or order.number(b)
    return a ~= nil and b ~= nil and real.compare(a, b) == 0
  elseif type(a) == "table" and type(b) == "table" then
    local same = #a == #b
    for key, item in pairs(a) do
      same = same and equality.holds(item, b[key], are_formulas)
    end
    return same
  elseif type(a) == "string" and type(b) == "string" and a ~= b then
    if are_formulas and (a .. b):find "[^-+*/^x%d ]" then
      return in_x(a) == in_x(b)
    end
  elseif type(a) == type(b) and math.type(a) == math.type(b) then
    return a == b
  end
  local number = order.number(a)
  return number ~= nil and number == order.number(b)
end

---@param list any
---@return boolean
local function are_natural(list)
  local all = type(list) == "table"
  for _, item in ipairs(all and list or {}) do
    all = all
      and type(item) ~= "table"
      and order.number(item) == item
      and item % 1 == 0
      and item > 0
  end
  return all
end

---The invariants of a product of cyclic groups, the largest first.
---@param orders any
---@return any the same, unless it is a list of orders
function equality.abelian_invariants(orders)
  if not are_natural(orders) then
    return orders
  end
  local left, result = util.copy(orders), {}
  for i, largest in ipairs(left) do
    for j = i + 1, #left do
      local common = core.gcd(largest, left[j])
      largest, left[j] = core.multiply(largest, left[j] // common), common
    end
    result[#result + 1] = largest > 1 and largest or nil
  end
  return result
end

---@param wanted any
---@return any[]
local function as_class_group(wanted)
  return { equality.abelian_invariants(wanted), wanted }
end

---@param wanted any
---@return any[]
local function as_set(wanted)
  local sorted = are_natural(wanted) and util.copy(wanted) or nil
  table.sort(sorted or {})
  return { wanted, sorted }
end

---@param key "label"|"name"
---@return fun(wanted: any, node: Node): any[]
local function as_group(key)
  return function(wanted, node)
    if type(wanted) ~= "string" then
      return { wanted }
    end
    local spellings = util.map(groups.named(wanted), function(group)
      return key == "label" and groups.label(group) or group.name
    end)
    local degree = tonumber(wanted:match "^(%d+)T%d+$" or wanted:match "^[SAC](%d+)$")
    if #spellings == 0 and not (degree and degree > core.max_search_degree) then
      node.doubt = ("unknown group '%s': give a name like S5 or a label like 4T3"):format(wanted)
    end
    return util.joined(spellings, { wanted })
  end
end

---@param wanted any
---@param node Node
---@return any[]
local function as_polynomial(wanted, node)
  if type(wanted) == "table" and not are_natural(wanted) and type(wanted[1]) == "string" then
    return { util.map(wanted, function(item)
      return as_polynomial(item, node)[1]
    end) }
  end
  return {
    type(wanted) == "string" and errors.within(node.token, field.from, wanted):poly():text "x"
      or wanted,
  }
end

---@param wanted any
---@param node Node
---@return any[]
local function as_proof(wanted, node)
  local label = ({ grh = "GRH", unconditional = "unconditional" })[tostring(wanted):lower()]
  node.doubt = not label and ("a proof is GRH or unconditional, not '%s'"):format(wanted) or nil
  return { wanted, label }
end

---For some columns, the cells that a constant stands for. One that no computed cell can equal
---leaves the reason in the node's doubt.
---@type table<string, fun(wanted: any, node: Node): any[]>
local SPELLINGS = {
  galois = as_group "label",
  galois_name = as_group "name",
  poly = as_polynomial,
  reduced_poly = as_polynomial,
  base = as_polynomial,
  subfields = as_polynomial,
  class_group = as_class_group,
  narrow_class_group = as_class_group,
  ramified_primes = as_set,
  inessential_primes = as_set,
  proof = as_proof,
}

---@param column string|nil the one that the constant is compared with
---@param node Node a constant
---@return fun(value: any): boolean
function equality.matcher(column, node)
  local wanted, are_formulas = node.constant, equality.holds_formulas(column)
  local spellings = SPELLINGS[column] and SPELLINGS[column](wanted, node)
    or { are_formulas and type(wanted) == "string" and in_x(wanted) or wanted }
  return function(value)
    local found = node.is_word and type(value) == "string" and value:lower() == wanted:lower()
      or false
    for _, spelling in ipairs(spellings) do
      found = found or equality.holds(value, spelling, are_formulas)
    end
    return found
  end
end

return equality
