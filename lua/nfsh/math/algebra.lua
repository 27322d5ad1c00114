-- The methods that make and take apart elements, ideals and polynomials over a field.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local field_polynomial = require "nfsh.math.field_polynomial"
local maps = require "nfsh.math.maps"
local operands = require "nfsh.math.operands"
local operations = require "nfsh.math.operations"
local radicals = require "nfsh.math.radicals"
local residues = require "nfsh.math.residues"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

---@class Field
local Field = core.Field

---@class Element
local Element = core.Element

---@class Ideal
local Ideal = core.Ideal

---@param value any
---@param expected string
local function refuse(value, expected)
  local found = math.type(value) == "float" and "the float " .. value or values.kind(value)
  errors.at(nil, ("expected %s, not %s"):format(expected, (found:gsub("_", " "))))
end

---A text as the operand that it means; any other value as the operand that it stands for.
---@param K Field
---@param value any
---@return any
local function operand_of(K, value)
  if type(value) == "string" then
    return operands.evaluate({ text = value }, { field = K })
  end
  return radicals.bring(values.operand(value) or value, K)
end

---@param value Element|Exact|string|Polynomial|Exact[] a list has the coefficients of 1, x, ...
---@return Element
function Field:element(value)
  value = operand_of(self, value)
  local kind = values.kind(value)
  if kind == "polynomial" or kind == "table" then
    return self:polynomial(value)(self:gen())
  elseif kind ~= "element" and not values.is_number(value) then
    refuse(value, "an element")
  end
  return core.element(self, value)
end

---@param ... Ideal|Element|Exact|string generators, or one list of them
---@return Ideal
function Field:ideal(...)
  local given, generators = values.kind((...)) == "table" and ... or table.pack(...), {}
  for i = 1, given.n or #given do
    local value = operand_of(self, given[i])
    for _, generator in
      ipairs(values.is_ideal(value) and value:generators() or { self:element(value) })
    do
      generators[#generators + 1] = generator
    end
  end
  return core.ideal(self, generators)
end

---@param value FieldPolynomial|Polynomial|Field|string|(Element|Exact)[] the constant first
---@return FieldPolynomial
function Field:polynomial(value)
  if type(value) == "string" then
    value = operands.evaluate_polynomial({ text = value }, { field = self })
  end
  local kind = values.kind(value)
  if kind == "table" then
    return field_polynomial.new(self, value)
  elseif kind ~= "field" and kind ~= "polynomial" then
    value = not values.is_ideal(value) and radicals.bring(values.operand(value), self)
      or refuse(value, "a polynomial")
  end
  return field_polynomial.from(self, kind == "field" and value:poly() or value)
end

---@param f FieldPolynomial|Polynomial|Field|string|(Element|Exact)[]
---@return Result
function Field:factor(f)
  return self:polynomial(f):factor()
end

---@param f FieldPolynomial|Polynomial|Field|string|(Element|Exact)[]
---@return Result
function Field:roots(f)
  return self:polynomial(f):roots()
end

---@type fun(K: Field): Ideal
Field.different = core.different

---@param p Exact
---@return Result
function Field:primes(p)
  local primes = core.primes(self, p)
  return values.annotate(values.result({ "primes" }, { primes = primes }, self), {
    items = primes,
    formulas = function()
      return {
        ("(%s) = %s"):format(
          p,
          table.concat(
            util.map(primes, function(P)
              return P .. (P.e > 1 and "^" .. P.e or "")
            end),
            " * "
          )
        ),
      }
    end,
    shown = function()
      return {
        primes = util.map(primes, function(P)
          return { e = P.e, f = P.f, generator = P.generator }
        end),
      }
    end,
  })
end

---@param other Field|Polynomial|string
---@return Listing
function Field:compositum(other)
  local columns = { "poly", "degree", "first", "second" }
  other = field.from(other)
  local rows = core.composita(self, other)
  for _, row in ipairs(rows) do
    local L = row.first:field()
    row.poly, row.degree = L:poly(), L:degree()
    maps.mark(row.first, self)
    maps.mark(row.second, other)
    values.result(columns, row, L)
  end
  return values.listing(columns, rows)
end

---@param conjugates {re: string, im: string}[]
---@return string
local function conjugate_lines(conjugates)
  local lines, width = {}, 0
  for _, z in ipairs(conjugates) do
    width = math.max(width, z.re:find(".", 1, true))
  end
  for i, z in ipairs(conjugates) do
    local imaginary = z.im:find("[1-9]") and (" + " .. z.im .. "*I"):gsub("%+ %-", "- ") or ""
    lines[i] = (" "):rep(width - z.re:find(".", 1, true)) .. z.re .. imaginary
  end
  return table.concat(lines, "\n")
end

---@param digits integer|nil
---@return Result
function Element:conjugates(digits)
  local count = type(digits) == "number" and math.tointeger(digits)
  if digits ~= nil and not (count and 1 <= count and count <= core.max_digits) then
    errors.at(nil, ("the number of digits must be from 1 to %d"):format(core.max_digits))
  end
  local list = core.conjugates(self, digits)
  for _, z in ipairs(list) do
    values.result({ "re", "im" }, z)
  end
  return values.annotate(values.result({ "conjugates" }, { conjugates = list }), {
    items = list,
    for_people = function()
      return conjugate_lines(list)
    end,
  })
end

---@return Element[] the two-element form, or its first member if that is enough
function Ideal:generators()
  local least, second = self:two_element()
  local first = core.element(self:field(), least)
  return { first, first ~= second and second or nil }
end

---@return Ideal
function Ideal:inverse()
  return self ^ -1
end

---@param value Ideal|Element|Exact|string
---@return boolean
function Ideal:contains(value)
  value = operand_of(self:field(), value)
  if values.is_ideal(value) then
    return self + value == self
  end
  return core.ideal_contains(self, self:field():element(value))
end

---Lua's == is false for values of two types, so this is the way to compare with a number.
---@param other Ideal|Element|Exact|string
---@return boolean
function Ideal:equals(other)
  return operations.equal(self, operand_of(self:field(), other))
end

Element.equals = Ideal.equals

---@param modulus Ideal|Element|Exact|string
---@return Element the least member of its class
function Element:mod(modulus)
  return residues.reduce(self, operand_of(self:field(), modulus))
end

---Takes itself for the image of a generator, as the maps of automorphisms and embed are.
---@param value Element|Ideal|FieldPolynomial|Exact|string
---@return Element|Ideal|FieldPolynomial
function Element:apply(value)
  return maps.apply(self, operand_of(maps.source(self) or self:field(), value))
end

---@return Prime|nil the same ideal with its p, e, f and generator, if it is prime
function Ideal:as_prime()
  return values.kind(self) == "prime" and self or core.test_prime(self)[1]
end

---@return boolean
function Ideal:is_prime()
  return self:as_prime() ~= nil
end

---@param P Ideal
---@return integer
function Ideal:valuation(P)
  P = operand_of(self:field(), P)
  P = values.is_ideal(P) and P or self:field():ideal(P)
  return core.valuation(self, P:as_prime() or errors.at(nil, ("%s is not a prime ideal"):format(P)))
end

Element.valuation = Ideal.valuation

---The element by which a principal ideal was given, so that its factorisation can name that.
---@type table<Ideal, Element>
local given_generators = setmetatable({}, { __mode = "k" })

---@return Result factors: a list of prime, exponent, and the prime's p, e, f and generator
function Ideal:factor()
  local primes, exponents = core.factor_ideal(self)
  local factors = {}
  for i, P in ipairs(primes) do
    local parts = { p = P.p, e = P.e, f = P.f, generator = P.generator }
    parts.prime, parts.exponent = P, exponents[i]
    factors[i] = values.result({ "p", "e", "f", "generator", "exponent" }, parts)
    values.annotate(parts, { operand = P })
  end
  ---@return string
  local function product()
    local written = util.map(factors, function(item)
      return item.prime .. (item.exponent ~= 1 and "^" .. item.exponent or "")
    end)
    return #written > 0 and table.concat(written, " * ") or "(1)"
  end
  return values.annotate(values.result({ "factors" }, { factors = factors }), {
    items = factors,
    for_people = product,
    formulas = function()
      return {
        ("%s = %s"):format(
          given_generators[self] and "(" .. given_generators[self] .. ")" or self,
          product()
        ),
      }
    end,
  })
end

---@return Result that of the ideal which the element generates
function Element:factor()
  local I = self:field():ideal(self)
  given_generators[I] = self
  return I:factor()
end

---@return Result
function Ideal:reduce()
  local reduced, multiplier = core.reduce_ideal(self)
  local parts = { ideal = reduced, norm = reduced:norm(), multiplier = multiplier }
  local result = values.result({ "ideal", "norm", "multiplier" }, parts)
  return values.annotate(result, { operand = reduced })
end
