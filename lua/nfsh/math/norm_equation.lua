-- The integers of a field that have a given norm, up to units of norm 1.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local product = require "nfsh.math.product"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local norm_equation = {}

---A prime that may divide a solution.
---@class NormFactor
---@field prime Prime
---@field class Exact[]
---@field exponent integer|nil of p in the norm, at the first prime above p
---@field is_last boolean|nil above its p

---@param K Field
---@param m Exact
---@param options table
---@return NormFactor[]
local function factors_of(K, m, options)
  local factors = {}
  for _, item in ipairs(core.read_field("Q"):element(m):factor().factors) do
    for i, prime in ipairs(K:primes(item.prime.p).primes) do
      factors[#factors + 1] =
        { prime = prime, class = prime:class(options).class, exponent = i == 1 and item.exponent }
    end
    factors[#factors].is_last = true
  end
  return factors
end

---Calls `visit` with each principal ideal of the norm.
---@param K Field
---@param factors NormFactor[]
---@param orders Exact[] of the class group
---@param visit fun(I: Ideal)
local function each_principal(K, factors, orders, visit)
  local exponents = {}
  ---@param index integer
  ---@param left integer the exponent of this p that is not yet taken
  ---@param class Exact[]
  local function extend(index, left, class)
    local factor = factors[index]
    if factor then
      left = factor.exponent or left
      for k = 0, left // factor.prime.f do
        exponents[index], class = k, util.copy(class)
        if not factor.is_last or k * factor.prime.f == left then
          extend(index + 1, left - k * factor.prime.f, class)
        end
        for i, order in ipairs(orders) do
          class[i] = ((class[i] or 0) - order + factor.class[i]) % order
        end
      end
      return
    end
    for i in ipairs(orders) do
      if (class[i] or 0) ~= 0 then
        return
      end
    end
    local I = K:ideal(1)
    for i, exponent in ipairs(exponents) do
      I = I * factors[i].prime ^ exponent
    end
    visit(I)
  end
  extend(1, 0, {})
end

---@param value Element|Product
---@return boolean
local function has_negative_norm(value)
  local parts = product.parts(value)
  return parts[#parts]:norm() < 0
end

---@param K Field
---@param options table
---@return Element|Product|nil
local function unit_of_norm_minus_one(K, options)
  for _, unit in ipairs { K:element(-1), table.unpack(K:units(options).units) } do
    if has_negative_norm(unit) then
      return unit
    end
  end
  return nil
end

---@param K Field
---@param m Exact
---@param options {proof: string|nil}
---@return Result
function norm_equation.solve(K, m, options)
  if m == 0 then
    errors.at(nil, "only 0 has the norm 0")
  end
  local group, elements = K:classgroup(options), {}
  local unit = unit_of_norm_minus_one(K, options)
  each_principal(K, factors_of(K, m, options), group.class_group, function(I)
    local element = I:principal(options).generator
    if has_negative_norm(element) ~= (m < 0) then
      element = unit and product.multiply(element, unit)
    end
    elements[#elements + 1] = element
  end)
  local found = { elements = elements, proof = group.proof }
  return values.annotate(values.result({ "elements", "proof" }, found), { items = elements })
end

return norm_equation
