-- Evaluates expressions in numbers, elements, ideals and polynomials over a field.
--
--   equation = sum ["==" sum]
--   sum      = product {("+" | "-") product}
--   product  = signed {["*" | "/"] signed}     no sign may be left out before a number
--   signed   = {"+" | "-"} atom [superscript | "^" signed]
--   atom     = number | name ["[" index "]"] | command "(" arguments ")" | "(" sum {"," sum} ")"
--
-- A bracket with commas is the ideal that its members generate.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local values = require "nfsh.value.values"

local expression = {}

local MAX_NESTING = 60

local at = errors.within

---@alias Operand Exact|Element|Ideal|FieldPolynomial

---@class Scope
---@field field Field|nil
---@field resolve fun(name: Span): Operand a name, perhaps with an index
---@field callee fun(name: string): (fun(call: Span): Operand)|nil

---@class Parser
---@field span Span
---@field scope Scope
---@field kind string of the next token
---@field first integer its first byte
---@field last integer
---@field nesting integer
local Parser = {}
Parser.__index = Parser

---@param text string
---@param position integer
---@return string kind, integer first, integer last
local function token_at(text, position)
  local kind, first, last = core.token(text, position)
  if text:find("^_", first) then
    return "name", text:find("^[%w_]+", first)
  end
  return kind, first, last
end

---The names in a text, each with the byte that follows it.
---@param text string
---@return fun(): string|nil, string|nil
function expression.names(text)
  local kind, first, last = "", 0, 0
  return function()
    repeat
      kind, first, last = token_at(text, last + 1)
    until kind == "name" or kind == "end"
    return kind == "name" and text:sub(first, last) or nil, text:sub(last + 1, last + 1)
  end
end

---Steps over the next token, or all up to a byte.
---@param last integer|nil
---@return Span what was passed
function Parser:advance(last)
  local passed = errors.part(self.span, self.first, last or self.last)
  self.kind, self.first, self.last = token_at(self.span.text, (last or self.last) + 1)
  return passed
end

---@param expected string
function Parser:fail(expected)
  local found = self.kind == "end" and "incomplete expression"
    or ("unexpected '%s'"):format(self.span.text:sub(self.first, self.last))
  errors.at(self.span, ("%s: expected %s here"):format(found, expected), self.first)
end

---@param operator string
---@param a Operand
---@param b Operand
---@return Operand
local function combine(operator, a, b)
  if values.is_number(a) and values.is_number(b) then
    return values.EXACT[operator](a, b)
  elseif values.is_ideal(a) or values.is_ideal(b) then
    if operator == "-" then
      errors.at(nil, "ideals cannot be subtracted; I + J is their sum, and I/J their quotient")
    elseif type(a) == "table" or type(b) == "table" then
      errors.at(nil, "an ideal and a polynomial cannot be combined")
    end
  end
  return operator == "+" and a + b
    or operator == "-" and a - b
    or operator == "*" and a * b
    or a / b
end

---@param base Operand
---@param exponent Operand
---@return Operand
local function raise(base, exponent)
  if math.type(exponent) ~= "integer" then
    local huge = values.kind(exponent) == "exact" and exponent:denominator() == 1
    errors.at(nil, huge and "this exponent is too large" or "an exponent must be a whole number")
  end
  return values.is_number(base) and core.power(base, exponent) or base ^ exponent
end

---@param a Operand
---@param b Operand
---@return boolean
local function equal(a, b)
  if values.is_ideal(a) or values.is_ideal(b) then
    local K = (values.is_ideal(a) and a or b):field()
    return K:ideal(a) == K:ideal(b)
  end
  return tostring(combine("-", a, b)) == "0"
end

---@return Operand
function Parser:bracket()
  local opening = self:advance()
  local members = { self:sum() }
  while self.kind == "," do
    self:advance()
    members[#members + 1] = self:sum()
  end
  local closing = opening.text == "(" and ")" or "}"
  if self.span.text:sub(self.first, self.last) ~= closing then
    self:fail(("'%s'"):format(closing))
  end
  self:advance()
  local K = self.scope.field
  if #members > 1 and not K then
    errors.at(opening, "these generators belong to no field; write 'ideal FIELD, ...'")
  end
  return #members == 1 and members[1] or at(opening, K.ideal, K, table.unpack(members))
end

---@param depth integer
---@param place integer
function Parser:check_depth(depth, place)
  if depth > MAX_NESTING then
    errors.at(self.span, ("this is past the nesting limit of %d"):format(MAX_NESTING), place)
  end
end

---@param last integer the end of the text whose brackets are counted
function Parser:check_brackets(last)
  local depth = self.nesting
  for place, bracket in self.span.text:sub(1, last):gmatch("()([()])", self.last) do
    depth = depth + (bracket == "(" and 1 or -1)
    self:check_depth(depth, place)
  end
end

---@return Operand
function Parser:name()
  local text = self.span.text
  local _, call_end = text:find("^%b()", self.last + 1)
  local callee = call_end and self.scope.callee(text:sub(self.first, self.last))
  if callee then -- each call has a parser of its own, whose count starts afresh
    self:check_brackets(call_end)
  end
  local value = callee and callee(self:advance(call_end))
    or self.scope.resolve(self:advance(select(2, text:find("^%s*%b[]", self.last + 1))))
  self.scope.field = self.scope.field or not values.is_number(value) and value:field() or nil
  return value
end

---@return Operand
function Parser:atom()
  if self.kind == "number" then
    local digits = self:advance()
    local number, message = core.read_number(digits.text)
    return number or errors.at(digits, message)
  elseif self.kind == "name" then
    return self:name()
  elseif self.kind == "frac" then
    local place = self:advance()
    local numerator = self:signed()
    return at(place, combine, "/", numerator, self:signed())
  elseif self.kind ~= "(" or self.span.text:find("^%[", self.first) then
    self:fail("a number, a name or '('")
  end
  return self:bracket()
end

---@return Operand
function Parser:power()
  local base = self:atom()
  if self.kind == "^" then
    local place = self:advance()
    return at(place, raise, base, self:signed())
  elseif self.kind == "raised" then
    local place = self:advance()
    local exponent = place.text:gsub(utf8.charpattern, function(raised)
      local code = utf8.codepoint(raised)
      return ({ [0xB9] = "1", [0x207A] = "+", [0x207B] = "-" })[code] or tostring(code & 0xF)
    end)
    return at(place, raise, base, (core.read_number(exponent)))
  end
  return base
end

---Every cycle of the grammar passes through here, so this is where nesting is counted.
---@return Operand
function Parser:signed()
  self.nesting = self.nesting + 1
  self:check_depth(self.nesting, self.first)
  local value
  if self.kind == "+" or self.kind == "-" then
    local operator, place = self.kind, self:advance()
    value = self:signed()
    value = operator == "+" and value or at(place, combine, "-", 0, value)
  else
    value = self:power()
  end
  self.nesting = self.nesting - 1
  return value
end

---@return Operand
function Parser:product()
  local value = self:signed()
  while true do
    local operator, place = self.kind, errors.part(self.span, self.first, self.last)
    if operator == "*" or operator == "/" then
      self:advance()
    elseif operator == "name" or operator == "(" or operator == "frac" then
      operator = "*"
    else
      return value
    end
    value = at(place, combine, operator, value, self:signed())
  end
end

---@return Operand
function Parser:sum()
  local value = self:product()
  while self.kind == "+" or self.kind == "-" do
    local operator, place = self.kind, self:advance()
    value = at(place, combine, operator, value, self:product())
  end
  return value
end

---@param span Span
---@param scope Scope
---@return Operand|boolean
function expression.evaluate(span, scope)
  local parser = setmetatable({ span = span, scope = scope, nesting = 0 }, Parser)
  parser.kind, parser.first, parser.last = token_at(span.text, 1)
  local value = parser:sum()
  if span.text:find("^==", parser.first) then
    local place = parser:advance(parser.first + 1)
    value = at(place, equal, value, parser:sum())
  end
  if parser.kind ~= "end" then
    parser:fail("an operator or the end")
  end
  return value
end

return expression
