-- Polynomials over a number field, their factors and their roots.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local guard = require "nfsh.value.guard"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local field_polynomial = {}

---@class FieldPolynomial
---@field private over Field
---@field private name string of the variable
---@field private terms Element[] the constant first, and the last not 0
local Methods = {}
local Meta = { __name = "nfsh.field_polynomial", __index = Methods }

---@param K Field
---@param coefficients (Element|Exact)[] the constant first
---@param name string|nil of the variable; another is taken if the field's has that name
---@return FieldPolynomial
function field_polynomial.new(K, coefficients, name)
  local terms, zero, taken =
    {},
    core.element(K, 0),
    K:degree() > 1 and not (core.notation(K) or {}).is_tower and K:poly():variable()
  for i, coefficient in ipairs(coefficients) do
    terms[i] = core.element(K, coefficient)
  end
  while terms[#terms] == zero do
    terms[#terms] = nil
  end
  name = name ~= taken and name or taken == "y" and "t" or "y"
  return setmetatable({ over = K, name = name, terms = terms }, Meta)
end

---@param K Field
---@param value FieldPolynomial|Polynomial|Element|Exact
---@param name string|nil for a constant
---@return FieldPolynomial
function field_polynomial.from(K, value, name)
  local kind = values.kind(value)
  if kind == "polynomial" or kind == "field_polynomial" then
    return field_polynomial.new(K, value:coefficients(), value:variable())
  end
  return field_polynomial.new(K, { value }, name)
end

---@return Field
function Methods:field()
  return self.over
end

---@return string
function Methods:variable()
  return self.name
end

---@return integer -1 for the zero polynomial
function Methods:degree()
  return #self.terms - 1
end

---@return Element[]
function Methods:coefficients()
  return util.copy(self.terms)
end

---@param variable string|nil
---@param element_text (fun(a: Element): string)|nil
---@return string
function Methods:text(variable, element_text)
  assert(variable == nil or type(variable) == "string", "the variable must be a text")
  local parts = {}
  for i = #self.terms, 1, -1 do
    local term = (element_text or tostring)(self.terms[i])
    local power = (variable or self.name) .. (i > 2 and "^" .. i - 1 or "")
    if i > 1 and term ~= "0" then
      term = term:gsub("%b()", ""):find(" ") and ("(%s)*%s"):format(term, power)
        or (term == "1" and "" or term == "-1" and "-" or term .. "*") .. power
    end
    if term ~= "0" then
      parts[#parts + 1] = #parts == 0 and term or ("+ " .. term):gsub("^%+ %-", "- ")
    end
  end
  return #parts > 0 and table.concat(parts, " ") or "0"
end

---@param f any
---@param g any
---@return FieldPolynomial, FieldPolynomial both over one field, in one variable
local function unify(f, g)
  local model = getmetatable(f) == Meta and f or g
  return field_polynomial.from(model.over, f, model.name),
    field_polynomial.from(model.over, g, model.name)
end

---@param f FieldPolynomial
---@param terms Element[] from the core
---@return FieldPolynomial over the field of f, in its variable
local function with_terms(f, terms)
  return setmetatable({ over = f.over, name = f.name, terms = terms }, Meta)
end

---@param degree number
local function check_degree(degree)
  if degree > core.max_degree then
    errors.at(nil, ("this is past the degree limit of %d"):format(core.max_degree))
  end
end

function Meta.__add(f, g)
  f, g = unify(f, g)
  return with_terms(f, core.add_polynomials(f.over, f.terms, g.terms))
end

function Meta.__sub(f, g)
  f, g = unify(f, g)
  return with_terms(f, core.subtract_polynomials(f.over, f.terms, g.terms))
end

function Meta.__unm(f)
  return with_terms(f, core.subtract_polynomials(f.over, {}, f.terms))
end

function Meta.__mul(f, g)
  f, g = unify(f, g)
  check_degree(f:degree() + g:degree())
  return with_terms(f, core.multiply_polynomials(f.over, f.terms, g.terms))
end

function Meta.__div(f, g)
  f, g = unify(f, g)
  if g:degree() > 0 then
    errors.at(nil, "a polynomial over a field can be divided only by a constant")
  end
  return f * (1 / (g.terms[1] or core.element(f.over, 0)))
end

function Meta.__pow(f, exponent)
  local times = type(exponent) == "number" and math.tointeger(exponent)
  if not times or times < 0 then
    errors.at(nil, "a polynomial's exponent must be a whole number, and not negative")
  end
  check_degree(f:degree() * 1.0 * times)
  return with_terms(f, core.polynomial_power(f.over, f.terms, times))
end

function Meta.__eq(f, g)
  local same = getmetatable(f) == getmetatable(g) and f.over == g.over and #f.terms == #g.terms
  for i = 1, same and #f.terms or 0 do
    same = same and f.terms[i] == g.terms[i]
  end
  return same
end

function Meta.__call(f, a)
  return core.evaluate_polynomial(f.over, f.terms, core.element(f.over, a))
end

function Meta.__tostring(f)
  return f:text()
end

function Meta.__concat(left, right)
  return tostring(left) .. tostring(right)
end

---@return FieldPolynomial
function Methods:derivative()
  local terms = {}
  for k = 2, #self.terms do
    terms[k - 1] = self.terms[k] * (k - 1)
  end
  return with_terms(self, terms)
end

---@param other FieldPolynomial|Element|Exact
---@return FieldPolynomial monic, or 0
function Methods:gcd(other)
  local f, g = unify(self, other)
  return with_terms(f, core.polynomial_gcd(f.over, f.terms, g.terms))
end

---@param other FieldPolynomial|Element|Exact
---@return Element
function Methods:resultant(other)
  local f, g = unify(self, other)
  return core.polynomial_resultant(f.over, f.terms, g.terms)
end

---@return Element
function Methods:disc()
  local n = self:degree()
  if n < 1 then
    errors.at(nil, "a constant has no discriminant")
  end
  return self:resultant(self:derivative()) / self.terms[n + 1] * (n % 4 < 2 and 1 or -1)
end

---@param f FieldPolynomial
---@param image FieldPolynomial f itself, or its least residue
---@param found {coefficients: Element[], exponent: integer}[] the monic factors of that
---@param modulus Exact|Prime|nil
---@return Result leading, and factors: a list of monic factor and exponent
function field_polynomial.factorisation(f, image, found, modulus)
  local leading, factors = image.terms[#image.terms], {}
  for i, entry in ipairs(found) do
    local factor = field_polynomial.new(image.over, entry.coefficients, image.name)
    local item = values.result(
      { "factor", "exponent" },
      { factor = factor, exponent = entry.exponent }
    )
    factors[i] = values.annotate(item, { operand = factor })
  end
  ---@return string
  local function product()
    local written = {}
    if tostring(leading) ~= "1" or #factors == 0 then
      written[1] = util.power_text(tostring(leading), 1)
    end
    for _, item in ipairs(factors) do
      written[#written + 1] = util.power_text(tostring(item.factor), item.exponent)
    end
    return table.concat(written, " * ")
  end
  local result = values.result({ "leading", "factors" }, { leading = leading, factors = factors })
  return values.annotate(result, {
    items = factors,
    for_people = product,
    formulas = function()
      return {
        (modulus and "%s == %s (mod %s)" or "%s = %s"):format(
          f:text(image.name),
          product(),
          modulus
        ),
      }
    end,
  })
end

---@return Result
function Methods:factor()
  return field_polynomial.factorisation(
    self,
    self,
    core.factor_polynomial(self.over, self.terms, false)
  )
end

---@return boolean
function Methods:is_irreducible()
  local factors = self:degree() > 0 and core.factor_polynomial(self.over, self.terms, false) or {}
  return #factors == 1 and factors[1].exponent == 1
end

---@return Result roots, and their multiplicities
function Methods:roots()
  local roots, multiplicities = {}, {}
  for i, found in ipairs(core.factor_polynomial(self.over, self.terms, true)) do
    roots[i], multiplicities[i] = -found.coefficients[1], found.exponent
  end
  local parts = { roots = roots, multiplicities = multiplicities }
  return values.annotate(values.result({ "roots", "multiplicities" }, parts), { items = roots })
end

guard.methods("FieldPolynomial", Methods, guard.of_kind("field_polynomial"))
guard.operators("FieldPolynomial", Meta)

return field_polynomial
