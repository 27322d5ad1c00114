-- What a first course lists or computes by hand: the ideals of a norm, the factorisations of an
-- element, the classes of forms, discriminants, and Minkowski's bound.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local real = require "nfsh.value.real"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"
require "nfsh.math.algebra"
require "nfsh.math.classes"

local exercises = {}

---@class Field
local Field = core.Field

---@class Element
local Element = core.Element

local MOST_NORMS, MINKOWSKI_DECIMALS = 1000000, 6

---@class Norms
---@field low Exact
---@field high Exact

---@param K Field
---@param norms Norms
---@return Listing whose rows stand for their ideals
function exercises.ideals(K, norms)
  local count, rows, columns = core.subtract(norms.high, norms.low), {}, { "ideal", "norm" }
  if count >= MOST_NORMS then
    errors.at(nil, ("this is past the limit of %s norms"):format(util.grouped(MOST_NORMS)))
  end
  for step = 0, math.max(count, -1) do
    local norm = core.add(norms.low, step)
    for _, I in ipairs(core.ideals_of_norm(K, norm)) do
      rows[#rows + 1] =
        values.annotate(values.result(columns, { ideal = I, norm = norm }), { operand = I })
    end
    if #rows > core.most_ideals then
      errors.at(nil, ("this is past the limit of %s ideals"):format(util.grouped(core.most_ideals)))
    end
  end
  return values.listing(util.copy(columns), rows)
end

---@class Divisors
---@field factors {prime: Prime, exponent: integer}[] of the element's ideal
---@field group Exact[] the invariants of the class group
---@field classes Exact[][] of each of those primes
---@field atoms table<integer, integer>[] the exponents of the primes in each irreducible divisor
---@field irreducibles Element[] a generator of each
---@field cuts table<integer, integer>[] how often each factorisation has each of those
---@field proof string

---The irreducible divisors of an element are the least products of its primes that are principal.
---@param a Element
---@param options ClassOptions
---@return Divisors
function exercises.divisors(a, options)
  local K = a:field()
  if a:equals(0) or not a:is_integral() then
    errors.at(
      nil,
      a:equals(0) and "0 has no factorisation" or "only an algebraic integer has factorisations"
    )
  end
  local found, flat, counts = { factors = a:factor().factors, classes = {} }, {}, {}
  local group = K:classgroup(options)
  found.group, found.proof = group.class_group, group.proof
  for i, item in ipairs(found.factors) do
    found.classes[i], counts[i] = item.prime:class(options).class, item.exponent
    table.move(found.classes[i], 1, #found.group, #flat + 1, flat)
  end
  found.atoms, found.cuts = core.zero_sum_cuts(found.group, flat, counts)
  found.irreducibles = util.map(found.atoms, function(atom)
    local I = K:ideal(1)
    for i, exponent in pairs(atom) do
      I = I * found.factors[i].prime ^ exponent
    end
    local generators = I:generators()
    return K:element(generators[2] and I:principal(options).generator or generators[1])
  end)
  return found
end

---@param a Element
---@return Exact
local function size_of(a)
  return values.abs(a:norm())
end

---@param a Element
---@return string
local function factor_text(a)
  local written = tostring(a)
  return written:find "^[%w^]+$" and written or "(" .. written .. ")"
end

---@param unit Element
---@param factors Element[] equal ones stand together
---@return string
local function product_text(unit, factors)
  local written, times = { (not unit:equals(1) or #factors == 0) and factor_text(unit) or nil }, 1
  for k, factor in ipairs(factors) do
    if factor ~= factors[k + 1] then
      written[#written + 1] = factor_text(factor) .. (times > 1 and "^" .. times or "")
    end
    times = factor == factors[k + 1] and times + 1 or 1
  end
  return table.concat(written, " * ")
end

---A unit -1 goes into a factor that occurs once, by choice one whose constant term is negative.
---@param factors Element[]
---@param unit Element
---@return Element the unit that is left
local function absorb_sign(factors, unit)
  local chosen
  for k, factor in ipairs(unit:equals(-1) and factors or {}) do
    local is_single = factor ~= factors[k - 1] and factor ~= factors[k + 1]
    chosen = is_single and (not chosen or (factor:coefficients()[1] or 0) < 0) and k or chosen
  end
  if chosen then
    factors[chosen] = -factors[chosen]
  end
  return chosen and -unit or unit
end

---@param a Element
---@param found Divisors
---@return Result
function exercises.factorisations_from(a, found)
  local lists, units, ranked = {}, {}, util.sorted_keys(found.irreducibles)
  local sizes = util.map(found.irreducibles, size_of)
  table.sort(ranked, function(i, k)
    return sizes[i] < sizes[k] or sizes[i] == sizes[k] and i > k
  end)
  for i, cut in ipairs(found.cuts) do
    lists[i], units[i] = {}, a
    for _, k in ipairs(ranked) do
      for _ = 1, cut[k] or 0 do
        table.insert(lists[i], found.irreducibles[k])
      end
      units[i] = cut[k] and units[i] / found.irreducibles[k] ^ cut[k] or units[i]
    end
    units[i] = absorb_sign(lists[i], units[i])
  end
  ---@return string[]
  local function equations()
    return util.map(util.sorted_keys(lists), function(i)
      return ("%s = %s"):format(a, product_text(units[i], lists[i]))
    end)
  end
  local parts = { factorisations = lists, units = units, proof = found.proof }
  return values.annotate(values.result({ "factorisations", "units", "proof" }, parts), {
    items = lists,
    formulas = equations,
    for_people = function()
      return table.concat(equations(), "\n")
        .. (found.proof == "GRH" and "\nThis assumes GRH." or "")
    end,
  })
end

---@param options ClassOptions|nil
---@return Result factorisations, the unit that completes each, and proof
function Element:factorisations(options)
  local a = self:field():element(self)
  return exercises.factorisations_from(a, exercises.divisors(a, options or {}))
end

---@param D Exact
---@return Listing
function exercises.forms(D)
  return values.listing({ "form", "order" }, core.form_classes(D))
end

---Of one polynomial, or of as many elements as the degree of their field.
---@param first FieldPolynomial|Element
---@param ... Element
---@return Element|Exact
function exercises.discriminant(first, ...)
  if values.kind(first) == "field_polynomial" and not ... then
    return first:field():degree() == 1 and first:disc():norm() or first:disc()
  end
  for _, value in ipairs { first, ... } do
    if values.kind(value) ~= "element" then
      errors.at(nil, "a discriminant is that of one polynomial, or of some elements")
    end
  end
  return core.tuple_discriminant(first:field(), { first, ... })
end

---@param decimals integer|nil
---@return string cut off after so many decimals
function Field:minkowski(decimals)
  decimals = values.exact(decimals) or MINKOWSKI_DECIMALS
  local digits = tostring(core.minkowski_digits(self, decimals))
  digits = ("0"):rep(decimals + 1 - #digits) .. digits
  return digits:sub(1, -decimals - 1) .. "." .. digits:sub(-decimals)
end

---@return RealNumber
function Field:real_minkowski()
  return real.of_digits(function(digits)
    return self:minkowski(digits)
  end)
end

---@param n Exact
---@return Result factors: a list of p and exponent
function exercises.factor_integer(n)
  local factors, written = {}, { n < 0 and "-1" or nil }
  for i, p in ipairs(core.prime_divisors(n)) do
    factors[i] = values.result({ "p", "exponent" }, { p = p, exponent = core.multiplicity(n, p) })
    values.annotate(factors[i], { operand = p })
    written[#written + 1] = util.power_text(tostring(p), factors[i].exponent)
  end
  local product = #written > 0 and table.concat(written, " * ") or "1"
  return values.annotate(
    values.result({ "sign", "factors" }, { sign = n < 0 and -1 or 1, factors = factors }),
    {
      items = factors,
      for_people = function()
        return product
      end,
      formulas = function()
        return { n .. " = " .. product }
      end,
    }
  )
end

return exercises
