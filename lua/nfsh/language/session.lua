-- What the shell remembers from line to line.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local spans = require "nfsh.value.spans"
local syntax = require "nfsh.value.syntax"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local session = {}

---The variables, `_` among them.
---@type table<string, any>
session.variables = {}

---The key under which each variable is shown, if its value has no parts.
---@type table<string, string>
session.titles = {}

---What the current statement has to say once it has printed: remarks, and its searches.
---@type (string|SearchReport)[]
session.reports = {}

---Told of each statement's result, its command's name, and whether it was assigned.
---@type fun(value: any, title: string, is_assigned: boolean)|nil
session.on_result = nil

---The value of an expression that may call commands. The shell sets it.
---@type fun(span: Span): any
session.evaluate = nil

---Set by `quit`.
session.ended = false

---Words that stand for a command, unless a variable has the name.
---@type table<string, string>
session.shorthands = { hint = "tutorial hint" }

---The variables that hold numbers. x is left out, since it is the letter of most polynomials.
---@param with_polynomials boolean|nil those too, and the polynomials of fields
---@return table<string, Exact|Polynomial>
function session.numbers(with_polynomials)
  local found = {}
  for name, value in pairs(session.variables) do
    local kind = with_polynomials and values.kind(value)
    found[name] = values.is_number(value) and value
      or kind == "polynomial" and value
      or kind == "field" and value:poly()
      or nil
  end
  found.x, found._ = nil, nil
  return found
end

spans.typed_numbers = session.numbers

---@param span Span such as T[3]
---@param name string
---@param index string
---@return any
local function row_of(span, name, index)
  local items = values.items(session.variables[name])
  local T, noun = items or session.variables[name], items and "item" or "row"
  if not items and not values.is_table(T) then
    errors.at(span, ("%s is not a table, so it has no rows"):format(name))
  end
  local i = values.read_number(index, session.numbers())
  i = math.type(i) == "integer" and i
  local row = i and T[i < 0 and #T + 1 + i or i]
  if not i or row == nil then
    local message = "no %s %s: %s has %s, counted from 1, or from -1 at the end"
    errors.at(span, message:format(noun, index, name, util.counted(#T, noun)), #name + 2)
  end
  local is_bare = values.kind(T) == "listing" and not values.shape(row)
  return is_bare and values.result(T.columns, util.copy(row)) or row
end

---As in Z[i]; a variable of such a name comes first.
local OPENS_FIELD = { Root = true, Q = true, QQ = true, Z = true, ZZ = true }

---The value of a variable or a row of one; nil if the text is neither.
---@param span Span
---@return any
function session.look_up(span)
  local name, index = span.text:match("^([%a_][%w_]*)%s*%[%s*([^%[%]]-)%s*%]$")
  name = name or span.text:match("^[%a_][%w_]*$")
  if name and session.variables[name] ~= nil then
    if index then
      return row_of(span, name, index)
    end
    return session.variables[name]
  elseif name == "_" then
    errors.at(span, "there is no last result yet")
  elseif name and (index and not OPENS_FIELD[name] or not index and name:find("^[^xQqi]$")) then
    -- Alone, any other letter is far likelier a missing variable than a polynomial for Q.
    local hint = errors.suggestion(name, util.sorted_keys(session.variables)) or ""
    errors.at(span, ("unknown variable '%s'%s"):format(name, hint))
  end
  return nil
end

---@param value any
---@param span Span
---@return Field
function session.to_field(value, span)
  if values.kind(value) == "polynomial" then
    return errors.within(span, field.from, value)
  end
  local hint = values.is_table(value) and "a table, not a field; take a row, as in T[1]"
    or values.kind(value) == "element" and "an element, not a field; 'minpoly' gives its field"
  return field.held_by(value) or errors.at(span, "this is " .. (hint or "not a field"))
end

---The variables that a text may mean, where nx is n times x and sqrtn the root of n.
---@param text string
---@return table<string, Exact|Polynomial>|nil nil if there is none
local function bindings_for(text)
  local known, found = session.numbers(true), {}
  for name in syntax.names(text) do
    found[name] = known[name]
    for letter in name:gmatch(known[name] and "$^" or "%a") do
      found[letter] = values.is_number(known[letter]) and known[letter] or found[letter]
    end
  end
  return next(found) and found
end

---Any way to write a field at the prompt. A text that names a field without the variables keeps
---that meaning, so that n^2 + 1 does not depend on them.
---@param span Span
---@return Field
function session.read_field(span)
  span = errors.part(spans.unquoted(span), 1)
  span = span.text:find("^%(%s*[%a_][%w_%[%]]*%s*%)$") and errors.part(span, 2, -2) or span
  local value = session.look_up(span)
  local generator = values.operand(session.variables[span.text:match("^Q%(%s*([%w_]+)%s*%)$")])
  if value ~= nil then
    return session.to_field(value, span)
  elseif values.kind(generator) == "element" then
    return errors.within(span, core.generated_field, generator)
  end
  local names, bindings = util.sorted_keys(session.variables), bindings_for(span.text)
  local K = bindings and core.read_field(span.text)
  if not K or K:degree() == 1 then
    K = field.read(span, names, bindings)
  end
  local variable = K:poly():variable()
  if K:degree() == 1 and variable ~= "x" and session.variables[variable] ~= nil then
    errors.at(span, ("the variable %s cannot be used inside a polynomial"):format(variable))
  elseif bindings and bindings[variable] and span.text:find(variable, 1, true) then
    console.note(
      ("%s is read as the letter of the polynomial, not as the variable"):format(variable)
    )
  end
  return K
end

---A polynomial over Q, which may be reducible; or nil.
---@param span Span
---@return Polynomial|nil
function session.read_polynomial(span)
  local f = core.read_polynomial(span.text, bindings_for(span.text))
  return f and f:degree() > 1 and f or nil
end

return session
