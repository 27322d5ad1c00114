-- What the operators at the prompt do, for each sort of operand.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field_polynomial = require "nfsh.math.field_polynomial"
local functions = require "nfsh.math.functions"
local radicals = require "nfsh.math.radicals"
local real = require "nfsh.value.real"
local residues = require "nfsh.math.residues"
local values = require "nfsh.value.values"

local operations = {}

---@param value any
---@return Real
local function real_of(value)
  if values.kind(value) == "element" then
    return radicals.to_real(value)
  end
  return (real.is(value) or values.is_number(value)) and value
    or errors.at(nil, "expected a real number, not " .. values.kind(value):gsub("_", " "))
end

---@param mark "+"|"-"|"*"|"/"|"%"
---@param a Operand|RealNumber
---@param b Operand|RealNumber
---@return Operand|RealNumber
function operations.combine(mark, a, b)
  if real.is(a) or real.is(b) or values.is_number(a) and values.is_number(b) then
    return functions.arithmetic(mark, real_of(a), real_of(b)) or errors.at(nil, "division by zero")
  end
  a, b = radicals.together(a, b)
  if mark == "%" then
    return residues.reduce(a, b)
  elseif values.is_ideal(a) or values.is_ideal(b) then
    if mark == "-" then
      errors.at(nil, "ideals cannot be subtracted; I + J is their sum, and I/J their quotient")
    elseif type(a) == "table" or type(b) == "table" then
      errors.at(nil, "an ideal and a polynomial cannot be combined")
    end
  end
  return mark == "+" and a + b or mark == "-" and a - b or mark == "*" and a * b or a / b
end

---@param base Operand|RealNumber
---@param exponent Operand|RealNumber
---@return Operand|RealNumber
function operations.power(base, exponent)
  exponent = values.kind(exponent) == "element" and radicals.rational(exponent) or exponent
  if real.is(base) or real.is(exponent) then
    local value, reason = functions.power(real_of(base), real_of(exponent))
    return value or errors.at(nil, "this power " .. reason)
  elseif math.type(exponent) == "integer" then
    return values.is_number(base) and core.power(base, exponent) or base ^ exponent
  elseif values.is_number(exponent) and exponent:denominator() == 1 then
    errors.at(nil, "this exponent is too large")
  elseif not values.is_number(exponent) then
    errors.at(nil, "an exponent must be a whole number or a fraction")
  elseif not values.is_number(base) and values.kind(base) ~= "element" then
    errors.at(nil, "an exponent must be a whole number here; only numbers have roots")
  end
  return radicals.power(base, exponent)
end

---@param f Polynomial|FieldPolynomial
---@param value Operand|RealNumber
---@return Operand|RealNumber
function operations.substitute(f, value)
  if values.is_ideal(value) then
    errors.at(nil, "a polynomial cannot be applied to an ideal")
  end
  local result, coefficients = 0, f:coefficients()
  for k = #coefficients, 1, -1 do
    result = operations.combine("+", operations.combine("*", result, value), coefficients[k])
  end
  return values.kind(value) == "field_polynomial"
      and values.is_number(result)
      and field_polynomial.from(value:field(), result, value:variable())
    or result
end

---Moves the operands into one field: K if it is given, and else the least that holds their
---radicals.
---@param operands Operand[] changed in place
---@param K Field|nil
---@return Field|nil
function operations.gather(operands, K)
  local widest = K and K:gen()
  for _, value in ipairs(K and {} or operands) do
    local own = values.field_of(value)
    widest = own and widest and radicals.together(widest, own:gen()) or widest or own and own:gen()
  end
  K = widest and widest:field()
  for k, value in ipairs(K and operands or {}) do
    local own = values.field_of(value)
    operands[k] = own and own:degree() == 1 and K:degree() > 1 and radicals.into(value, K)
      or radicals.bring(value, K)
  end
  return K
end

---@param generators Operand[]
---@param K Field|nil
---@return Ideal
function operations.ideal(generators, K)
  K = operations.gather(generators, K)
  return K and K:ideal(generators)
    or errors.at(nil, "these generators belong to no field; write 'ideal FIELD, ...'")
end

---An ideal equals an element that generates it.
---@param a any
---@param b any
---@return boolean
function operations.equal(a, b)
  if values.kind(a) == "table" and values.kind(b) == "table" then
    local are_equal = #a == #b
    for k, item in ipairs(a) do
      are_equal = are_equal and operations.equal(item, b[k])
    end
    return are_equal
  elseif type(a) == "boolean" and type(b) == "boolean" then
    return a == b
  elseif real.is(a) or real.is(b) then
    return real.compare(real_of(a), real_of(b)) == 0
  elseif not (values.operand(a) and values.operand(b)) then
    errors.at(nil, ("%s and %s cannot be compared"):format(values.kind(a), values.kind(b)))
  end
  a, b = radicals.together(values.operand(a), values.operand(b))
  if values.is_ideal(a) or values.is_ideal(b) then
    local K = (values.is_ideal(a) and a or b):field()
    return tostring(a) ~= "0" and tostring(b) ~= "0" and K:ideal(a) == K:ideal(b)
  end
  return tostring(operations.combine("-", a, b)) == "0"
end

---@param value any
---@param whole any
---@return boolean
local function is_member(value, whole)
  if values.is_ideal(whole) then
    whole, value = radicals.together(whole, value)
    return whole:contains(value)
  end
  for _, item in ipairs(values.items(whole) or errors.at(nil, "'in' needs an ideal or a list")) do
    if operations.equal(value, item) then
      return true
    end
  end
  return false
end

---@param mark string
---@param a any
---@param b any
---@return boolean
function operations.compare(mark, a, b)
  if mark == "=" or mark == "!=" then
    return operations.equal(a, b) == (mark == "=")
  elseif mark == "in" or mark == "not in" then
    return is_member(a, b) == (mark == "in")
  end
  local are_exact = not real.is(a) and not real.is(b)
  local sign = real.compare(
    are_exact and real_of(operations.combine("-", a, b)) or real_of(a),
    are_exact and 0 or real_of(b)
  )
  return mark:find(sign < 0 and "<" or sign > 0 and ">" or "=") ~= nil
end

return operations
