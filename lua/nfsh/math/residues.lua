-- Remainders and gcds: of numbers, elements, ideals and polynomials, also modulo a prime.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field_polynomial = require "nfsh.math.field_polynomial"
local values = require "nfsh.value.values"

local residues = {}

---@param value any
---@return boolean
local function is_polynomial(value)
  return values.kind(value) == "field_polynomial"
end

---The field of the first of them that has one other than Q.
---@param ... Operand
---@return Field
local function common_field(...)
  local K = core.read_field "Q"
  for _, value in ipairs { ... } do
    K = K:degree() == 1 and values.field_of(value) or K
  end
  return K
end

---@param K Field
---@param value FieldPolynomial|Element|Exact over K or over Q
---@param name string|nil of the variable, for a constant
---@return FieldPolynomial
local function over(K, value, name)
  if not is_polynomial(value) or value:field():degree() > 1 then
    return field_polynomial.from(K, value, name)
  end
  local rational = {}
  for k, a in ipairs(value:coefficients()) do
    rational[k] = a:norm()
  end
  return field_polynomial.new(K, rational, value:variable())
end

---The least member of the class; for a polynomial, of each coefficient's, or its remainder.
---@param value Operand
---@param modulus Operand
---@return Operand
function residues.reduce(value, modulus)
  local K = common_field(value, modulus)
  if values.is_ideal(value) then
    errors.at(nil, "an ideal has no residue; I + J is its sum with the modulus")
  elseif is_polynomial(modulus) then
    local f, g = over(K, value, modulus:variable()), over(K, modulus)
    return field_polynomial.new(
      K,
      core.polynomial_remainder(K, f:coefficients(), g:coefficients()),
      f:variable()
    )
  elseif modulus == 0 or modulus == core.element(K, 0) then
    errors.at(nil, "division by zero")
  end
  local I = K:ideal(modulus)
  if is_polynomial(value) then
    return field_polynomial.new(
      K,
      core.least_residues(I, over(K, value):coefficients()),
      value:variable()
    )
  end
  local least = core.least_residues(I, { value })[1]
  return values.is_number(value) and values.is_number(modulus) and least:norm() or least
end

---@param K Field
---@param modulus Operand|string
---@return Prime
local function prime_of(K, modulus)
  local I = K:ideal(modulus)
  local hint = K:degree() > 1 and "; 'factor' gives the primes that divide it" or ""
  return I:as_prime() or errors.at(nil, ("the modulus %s is not prime%s"):format(I, hint))
end

---@param f FieldPolynomial
---@param modulus Operand|string
---@return Result as from FieldPolynomial:factor
function residues.factor(f, modulus)
  if not is_polynomial(f) then
    errors.at(nil, "only a polynomial is factored modulo a prime; write it in a new letter")
  end
  local K = common_field(f, modulus)
  local P = prime_of(K, modulus)
  local image = residues.reduce(over(K, f), P)
  local factors = core.factor_mod_prime(P, image:coefficients())
  return field_polynomial.factorisation(f, image, factors, K:degree() == 1 and P.p or P)
end

---@param K Field
---@param f FieldPolynomial|Element|Exact
---@param g FieldPolynomial|Element|Exact
---@param modulus Operand|string|nil
---@return FieldPolynomial monic
local function polynomial_gcd(K, f, g, modulus)
  local name = (is_polynomial(f) and f or g):variable()
  f, g = over(K, f):coefficients(), over(K, g):coefficients()
  return field_polynomial.new(
    K,
    modulus and core.gcd_mod_prime(prime_of(K, modulus), f, g) or core.polynomial_gcd(K, f, g),
    name
  )
end

---Elements have a gcd only if the ideal that they generate is principal; otherwise it is given.
---@param operands Operand[]
---@param modulus Operand|string|nil a prime, for polynomials
---@return Operand
function residues.gcd(operands, modulus)
  local K = common_field(common_field(table.unpack(operands)):gen(), modulus)
  local result, has_ideal, has_polynomial, nonzero = 0, false, false, {}
  for _, value in ipairs(operands) do
    has_ideal = has_ideal or values.is_ideal(value)
    has_polynomial, result =
      has_polynomial or is_polynomial(value), is_polynomial(value) and value or result
    nonzero[#nonzero + 1] = value ~= 0 and value ~= core.element(K, 0) and value or nil
  end
  if has_polynomial and has_ideal then
    errors.at(nil, "an ideal and a polynomial cannot be combined")
  elseif modulus and not has_polynomial then
    errors.at(nil, "only polynomials have a gcd modulo a prime")
  elseif has_polynomial then
    for _, value in ipairs(operands) do
      result = polynomial_gcd(K, result, value, modulus)
    end
    return result
  elseif has_ideal or #nonzero == 0 then
    return has_ideal and K:ideal(nonzero) or 0
  end
  local I = K:ideal(nonzero)
  local generators = I:generators()
  if K:degree() == 1 or not generators[2] then
    return K:degree() == 1 and I:norm() or generators[1]
  end
  local found = I:principal()
  if not found.principal then
    local proviso = found.proof == "GRH" and " (under GRH)" or ""
    console.note(
      ("they generate an ideal that is not principal%s, and this is that ideal"):format(proviso)
    )
  end
  return found.generator or I
end

return residues
