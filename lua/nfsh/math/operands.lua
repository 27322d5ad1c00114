-- What the names in an expression mean: the field's generator, a variable, a call of a command, a
-- radical, or the variable of a polynomial over the field.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local expression = require "nfsh.math.expression"
local field_polynomial = require "nfsh.math.field_polynomial"
local functions = require "nfsh.math.functions"
local notation = require "nfsh.math.notation"
local radicals = require "nfsh.math.radicals"
local spans = require "nfsh.value.spans"
local syntax = require "nfsh.value.syntax"
local values = require "nfsh.value.values"

local operands = {}

---The variables and commands of a session.
---@class Names
---@field peek fun(name: string, indexed: boolean): any the variable's value, or its first item
---@field resolve fun(name: Span, index: Exact|nil, K: Field|nil): any raises if it has none
---@field is_command fun(name: string): boolean
---@field call fun(call: Span): any
---@field numbers fun(): table<string, Exact>|nil

---@class Context
---@field field Field|nil
---@field named boolean|nil the line names the field, so its generator hides a variable of that name
---@field names Names|nil a text from Lua sees none

---@type Names
local NO_NAMES = {
  peek = function() end,
  resolve = function(name, _, K)
    local hint = K and "; the field's generator is " .. K:poly():variable() or ""
    errors.at(name, ("unknown name '%s'%s"):format(name.text, hint))
  end,
  is_command = function() end,
  numbers = function() end,
}

---@param name string
---@param K Field|nil
---@param context Context
---@return boolean
local function is_generator(name, K, context)
  return K ~= nil
    and name == K:poly():variable()
    and (context.named or not context.names or not values.operand(context.names.peek(name, false)))
end

---Whether the name has a meaning of its own in an expression, when no variable has it.
---@param name string
---@param following string the byte after it
---@return boolean
function operands.is_built_in(name, following)
  return radicals.is_name(name, following)
    or syntax.is_keyword(name)
    or name:lower() == "pi"
    or name == "\u{3C0}"
    or following == "(" and functions.by_name[name] ~= nil
end

---The names of the text, but for those inside another system's Root[...] or RootOf(...).
---@param text string
---@return fun(): string|nil, string|nil
function operands.names_in(text)
  return syntax.names((text:gsub("Root%b[]", "Root[]"):gsub("RootOf%b()", "RootOf()")))
end

---@param span Span
---@param context Context
---@param letter FieldPolynomial|nil
---@param name string|nil that stands for it
---@return Operand|RealNumber|boolean|any[]
local function evaluate(span, context, letter, name)
  local names = context.names or NO_NAMES
  local scope =
    { field = context.field, letter = letter, call = names.call, numbers = names.numbers }
  function scope.role(word)
    if word == name or is_generator(word, scope.field, context) then
      return "value"
    end
    return names.is_command(word) and "command"
      or names.peek(word, false) ~= nil and "value"
      or functions.by_name[word] and not radicals.is_name(word, "(") and "function"
      or nil
  end
  function scope.peek(word, indexed)
    return word ~= name
        and not is_generator(word, scope.field, context)
        and names.peek(word, indexed)
      or nil
  end
  function scope.resolve(word, index)
    if word.text == name and not index then
      return letter
    elseif not index and is_generator(word.text, scope.field, context) then
      notation.uses_generator = true
      return scope.field:gen()
    end
    return names.resolve(word, index, scope.field)
  end
  return expression.evaluate(errors.part(spans.unquoted(span), 1), scope)
end

---@param span Span
---@param context Context
---@return Operand|RealNumber|boolean|any[]
function operands.evaluate(span, context)
  return evaluate(span, context)
end

---Whether i or phi is the variable of a polynomial here. It is if the field lacks that number.
---Without a field, it is if the text is a plain sum with a power of it, such as i^2 + 1.
---@param name string
---@param text string
---@param K Field|nil
---@return boolean
function operands.is_letter(name, text, K)
  if K then
    return not radicals.into(radicals.read { text = name }, K)
  end
  local first, last = text:find(name, 1, true)
  local has_power = text:find("^%s*[%^\xC2\xE2]", last + 1) or text:find("^%*%*", last + 1)
  return has_power ~= nil and not text:find("[()=]") and text:find("[-+]", first) ~= nil
end

---The variable of a polynomial is the name that means nothing else, or failing that the field's.
---@param text string
---@param context Context
---@return string|nil name, boolean borrowed from the field
local function polynomial_variable(text, context)
  local names = context.names or NO_NAMES
  local borrowed, constant, held, has_polynomial, has_radical
  for name, following in operands.names_in(text) do
    local value = names.peek(name, following == "[")
    local operand, kind = values.operand(value), values.kind(value)
    if following == "(" and names.is_command(name) then
      return nil, false
    elseif is_generator(name, context.field, context) then
      borrowed = name
    elseif kind == "field" or kind == "polynomial" then
      held = held
        or following ~= "(" and (kind == "field" and value:poly() or value):variable()
        or nil
    elseif not operand and radicals.is_constant(name) then
      constant = name
    elseif not operand and not operands.is_built_in(name, following) then
      return name, false
    else
      has_radical = has_radical or not operand
    end
    has_polynomial = has_polynomial or values.is_ideal(operand) or type(operand) == "table"
  end
  if held then
    return held, false
  elseif constant and not has_radical and operands.is_letter(constant, text, context.field) then
    return constant, false
  end
  borrowed = not has_polynomial and not text:find(",") and borrowed or nil
  return borrowed, borrowed ~= nil
end

---Like evaluate, where the text may also be a polynomial over the field, or a variable that holds a
---polynomial or a field.
---@param span Span
---@param context Context without a field, the coefficients give one
---@param prefer_element boolean|nil if it is written in the field's own variable
---@return Operand|RealNumber|boolean|any[]
function operands.evaluate_polynomial(span, context, prefer_element)
  local K = context.field or core.read_field "Q"
  local name, borrowed = polynomial_variable(span.text, context)
  local may_be_element = borrowed and prefer_element and K:degree() > 1
  if may_be_element and span.text:find("[/^][%s(-]*[^%d%s(]") then
    name, may_be_element = nil, false -- it divides by the generator, so it is no polynomial
  end
  if name and #name > 1 and not name:find("^[\128-\255]") and name == span.text then
    name = nil -- a lone word is a mistyped variable
  end
  local value = evaluate(span, context, name and field_polynomial.new(K, { 0, 1 }, name), name)
  if name and context.field and context.names and radicals.is_constant(name) and not borrowed then
    console.note(
      ("%s does not lie in the field, so it is read as a polynomial's variable"):format(name)
    )
  end
  if not (may_be_element and type(value) == "table") then
    return value
  end
  local a, hint = value(K:gen()), "a polynomial over the field is written in another letter"
  notation.uses_generator = true
  if value:degree() > 1 and a == K:element(0) then
    errors.at(span, ("this is the element 0, since %s is the generator; %s"):format(name, hint))
  elseif value:degree() > 1 and context.names then
    console.note(("read as the element %s; %s"):format(a, hint))
  end
  return a
end

return operands
