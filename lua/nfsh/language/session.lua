-- What the shell remembers from line to line.
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local spans = require "nfsh.value.spans"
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

---Set by `quit`.
session.ended = false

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
  local i = index:find("^%-?%d+$") and math.tointeger(tonumber(index))
  local row = i and T[i < 0 and #T + 1 + i or i]
  if not i or row == nil then
    local message = "no %s %s: %s has %s, counted from 1, or from -1 at the end"
    errors.at(span, message:format(noun, index, name, util.counted(#T, noun)), #name + 2)
  end
  local is_bare = values.kind(T) == "listing" and not values.shape(row)
  return is_bare and values.result(T.columns, util.copy(row)) or row
end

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
  elseif name and (index or name:find("^[^xQq]$")) then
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

---Any way to write a field at the prompt.
---@param span Span
---@return Field
function session.read_field(span)
  span = errors.part(spans.unquoted(span), 1)
  local inner = span.text:find("^%(%s*[%a_][%w_%[%]]*%s*%)$") and errors.part(span, 2, -2)
  local value = session.look_up(inner or span)
  if value ~= nil then
    return session.to_field(value, span)
  end
  local K = field.read(inner or span, util.sorted_keys(session.variables))
  local variable = K:poly():variable()
  if K:degree() == 1 and variable ~= "x" and session.variables[variable] ~= nil then
    errors.at(span, ("the variable %s cannot be used inside a polynomial"):format(variable))
  end
  return K
end

return session
