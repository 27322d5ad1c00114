-- The methods of polynomials over Q that those over a field have too. They give rational values.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field_polynomial = require "nfsh.math.field_polynomial"
local residues = require "nfsh.math.residues"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

---@class Polynomial
local Polynomial = core.Polynomial

---@param f Polynomial|Exact|string
---@return FieldPolynomial
local function lifted(f)
  if type(f) == "string" then
    local read, message = core.read_polynomial(f)
    f = read or errors.at(nil, message)
  end
  return field_polynomial.from(core.read_field "Q", values.exact(f), "x")
end

---@param f FieldPolynomial over Q
---@return Polynomial
local function lowered(f)
  return (core.read_polynomial(f:text()))
end

---@return Polynomial
function Polynomial:derivative()
  return lowered(lifted(self):derivative())
end

---@param other Polynomial|Exact|string
---@return Polynomial monic, or 0
function Polynomial:gcd(other)
  return lowered(lifted(self):gcd(lifted(other)))
end

---@param other Polynomial|Exact|string
---@return Exact
function Polynomial:resultant(other)
  return lifted(self):resultant(lifted(other)):norm()
end

---@return Exact
function Polynomial:disc()
  return lifted(self):disc():norm()
end

---@return boolean
function Polynomial:is_irreducible()
  return lifted(self):is_irreducible()
end

---@param p Exact|nil a prime, to factor modulo that
---@return Result leading, and factors: a list of monic factor and exponent
function Polynomial:factor(p)
  local result = p and residues.factor(lifted(self), values.exact(p)) or lifted(self):factor()
  result.leading = result.leading:norm()
  for _, item in ipairs(result.factors) do
    item.factor = lowered(item.factor)
  end
  return result
end

---@return Result roots, the rational ones, and their multiplicities
function Polynomial:roots()
  local result = lifted(self):roots()
  result.roots = util.map(result.roots, core.Element.norm)
  return result
end
