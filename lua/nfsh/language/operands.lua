-- What the names in an expression mean: the field's generator, a variable, a call of a command, or
-- the variable of a polynomial over the field.
local console = require "nfsh.value.console"
local errors = require "nfsh.value.errors"
local expression = require "nfsh.language.expression"
local field_polynomial = require "nfsh.math.field_polynomial"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local spans = require "nfsh.value.spans"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local operands = {}

---The operand that a variable holds; or with `indexed`, the first in its list.
---@param name string
---@param indexed boolean
---@return Operand|nil
local function held_in(name, indexed)
  local value = session.variables[name]
  return values.operand(indexed and (values.items(value) or {})[1] or value)
end

---@param name string
---@return boolean
local function is_callable(name)
  return registry.by_name[name] ~= nil and not held_in(name, false)
end

---Whether the text is an expression rather than a way to write a field; and the field of the first
---variable in it that has one.
---@param text string
---@return boolean, Field|nil
function operands.mentioned(text)
  if text:find("^[\"'%[]") or text:find("^%d+%.%d+%.") then
    return false, nil
  end
  local others, calls = false, false
  for name, following in expression.names(text) do
    local operand = held_in(name, following == "[")
    if following:find("[(%[]") and name:find("^[Qq][Qq]?$") and not session.variables[name] then
      return false, nil
    elseif operand and not values.is_number(operand) then
      return true, operand:field()
    end
    calls = calls or following == "(" and is_callable(name)
    others = others or not operand
  end
  return calls or not others, nil
end

---@param name string
---@return (fun(call: Span): Operand)|nil
local function callee(name)
  return is_callable(name)
      and function(call)
        return values.operand(require("nfsh.language.shell").call(call))
          or errors.at(call, name .. " gives no number, element or ideal")
      end
    or nil
end

---@param name Span
---@param K Field|nil
---@return Operand
local function variable(name, K)
  local word = name.text:match("^[^%s%[]*")
  if session.variables[word] == nil and word ~= "_" then
    local hint = errors.suggestion(word, util.sorted_keys(session.variables))
      or K and ("; the field's generator is %s"):format(K:poly():variable())
    errors.at(name, ("unknown variable '%s'%s"):format(word, hint or ""))
  end
  local value = session.look_up(name)
  local hint = values.items(value) and ("; take an item, as in %s[1]"):format(word) or ""
  return values.operand(value)
    or errors.at(name, ("%s is not a number, an element or an ideal%s"):format(name.text, hint))
end

---@class Context
---@field field Field|nil
---@field named boolean|nil the line names the field, so its generator hides a variable of that name
---@field alone boolean|nil the text comes from Lua, and sees no variables

---@param name string
---@param context Context
---@return boolean
local function is_generator(name, context)
  local K = context.field
  return K ~= nil
    and name == K:poly():variable()
    and (context.named or context.alone or not held_in(name, false))
end

---@param span Span
---@param context Context
---@param bound table<string, Operand>|nil names that have a meaning of their own
---@return Operand|boolean
function operands.evaluate(span, context, bound)
  local scope = { field = context.field }
  function scope.callee(name)
    return not context.alone and callee(name) or nil
  end
  function scope.resolve(name)
    local K = scope.field
    if bound and bound[name.text] then
      return bound[name.text]
    elseif is_generator(name.text, { field = K, named = context.named, alone = context.alone }) then
      return K:gen()
    elseif context.alone then
      local message = "unknown name '%s'; the field's generator is %s"
      errors.at(name, message:format(name.text, K:poly():variable()))
    end
    return variable(name, K)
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
    local operand = not context.alone and held_in(name, following == "[")
    if not context.alone and following == "(" and is_callable(name) then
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
  local K, held = context.field, not context.alone and session.variables[span.text]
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
  elseif value:degree() > 1 and not context.alone then
    console.note(("read as the element %s; %s"):format(a, hint))
  end
  return a
end

return operands
