-- What the names in an expression mean: the field's generator, a variable, a call of a command, or
-- the variable of a polynomial over the field.
local console = require "nfsh.value.console"
local errors = require "nfsh.value.errors"
local expression = require "nfsh.math.expression"
local field_polynomial = require "nfsh.math.field_polynomial"
local spans = require "nfsh.value.spans"
local values = require "nfsh.value.values"

local operands = {}

---The variables and commands of a session.
---@class Names
---@field value fun(name: string): any
---@field operand fun(name: string, indexed: boolean): Operand|nil the variable's, or its first item
---@field resolve fun(name: Span, K: Field|nil): Operand raises if it has none
---@field callee fun(name: string): (fun(call: Span): Operand)|nil

---@class Context
---@field field Field|nil
---@field named boolean|nil the line names the field, so its generator hides a variable of that name
---@field names Names|nil a text from Lua sees none

---@param name string
---@param context Context
---@return boolean
local function is_generator(name, context)
  local K = context.field
  return K ~= nil
    and name == K:poly():variable()
    and (context.named or not context.names or not context.names.operand(name, false))
end

---@param span Span
---@param context Context
---@param bound table<string, Operand>|nil names that have a meaning of their own
---@return Operand|boolean
function operands.evaluate(span, context, bound)
  local scope, names = { field = context.field }, context.names
  function scope.callee(name)
    return names and names.callee(name)
  end
  function scope.resolve(name)
    local K = scope.field
    if bound and bound[name.text] then
      return bound[name.text]
    elseif is_generator(name.text, { field = K, named = context.named, names = names }) then
      return K:gen()
    elseif not names then
      local message = "unknown name '%s'; the field's generator is %s"
      errors.at(name, message:format(name.text, K:poly():variable()))
    end
    return names.resolve(name, K)
  end
  return expression.evaluate(errors.part(spans.unquoted(span), 1), scope)
end

---The variable of a polynomial is the name that means nothing else, or failing that the field's.
---@param text string
---@param context Context
---@return string|nil name, boolean borrowed from the field
local function polynomial_variable(text, context)
  local borrowed, has_polynomial = nil, false
  for name, following in expression.names(text) do
    local operand = context.names and context.names.operand(name, following == "[")
    if context.names and following == "(" and context.names.callee(name) then
      return nil, false
    elseif is_generator(name, context) then
      borrowed = name
    elseif not operand then
      return name, false
    end
    has_polynomial = has_polynomial or values.is_ideal(operand) or type(operand) == "table"
  end
  borrowed = not has_polynomial and not text:find(",") and borrowed or nil
  return borrowed, borrowed ~= nil
end

---Like evaluate, where the text may also be a polynomial over the field, or a variable that holds a
---polynomial or a field.
---@param span Span
---@param context Context with a field
---@param prefer_element boolean|nil if it is written in the field's own variable
---@return Operand|boolean
function operands.evaluate_polynomial(span, context, prefer_element)
  local K, held = context.field, context.names and context.names.value(span.text)
  held = values.kind(held) == "field" and held:poly() or held
  if values.kind(held) == "polynomial" then
    return field_polynomial.from(K, held)
  end
  local name, borrowed = polynomial_variable(span.text, context)
  if borrowed and prefer_element and K:degree() > 1 and span.text:find("[/^][%s(-]*[^%d%s(]") then
    name, borrowed = nil, false -- it divides by the generator, so it is no polynomial
  end
  if name and #name > 1 and not name:find("^[\128-\255]") and name == span.text then
    name = nil -- a lone word is a mistyped variable
  end
  local bound = name and { [name] = field_polynomial.new(K, { 0, 1 }, name) }
  local value = operands.evaluate(span, context, bound)
  if not (borrowed and prefer_element and K:degree() > 1 and type(value) == "table") then
    return value
  end
  local a, hint = value(K:gen()), "a polynomial over the field is written in another letter"
  if value:degree() > 1 and a == K:element(0) then
    errors.at(span, ("this is the element 0, since %s is the generator; %s"):format(name, hint))
  elseif value:degree() > 1 and context.names then
    console.note(("read as the element %s; %s"):format(a, hint))
  end
  return a
end

return operands
