-- The session's variables and commands, as names in an expression.
local errors = require "nfsh.value.errors"
local operands = require "nfsh.math.operands"
local radicals = require "nfsh.math.radicals"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local variables = {}

---A variable's value; or with `indexed`, its first item or row.
---@param name string
---@param indexed boolean
---@return any
local function peek(name, indexed)
  local value = session.variables[name]
  if indexed then
    return (values.items(value) or values.is_table(value) and value or {})[1]
  end
  return value
end

---@param name string
---@return boolean
local function is_command(name)
  return registry.by_name[name] ~= nil and not values.operand(session.variables[name])
end

---Whether the variable can stand in an expression just so, though it has no field.
---@param value any
---@param following string
---@return boolean
local function is_plain(value, following)
  local kind = values.kind(value)
  return values.operand(value) ~= nil
    or kind == "real"
    or kind == "boolean"
    or kind == "table"
    or (values.shape(value) or {}).real ~= nil
    or following == "(" and (kind == "field" or kind == "polynomial")
end

---Whether the text is an expression rather than a way to write a field; and the field of the first
---variable in it that has one, other than a tower.
---@param text string
---@return boolean, Field|nil
function variables.mentioned(text)
  if text:find("^[\"'%[]") or text:find("^%d+%.%d+%.") then
    return false, nil
  end
  local has_others, is_sure, has_radical, constant = false, false, false, nil
  for name, following in operands.names_in(text) do
    local value = peek(name, following == "[")
    local K = values.field_of(values.operand(value))
    if following:find("[(%[]") and name:find("^[QqZ][QqZ]?$") and not session.variables[name] then
      return is_sure, nil
    elseif K and not radicals.is_tower(K) then
      return true, K
    elseif K or following == "(" and is_command(name) then
      is_sure = true
    elseif value == nil and radicals.is_constant(name) then
      constant = name
    elseif value == nil and operands.is_built_in(name, following) then
      has_radical = true
    elseif not is_plain(value, following) then
      has_others = true
    end
  end
  has_others = has_others or constant and not has_radical and operands.is_letter(constant, text)
  return is_sure or not has_others, nil
end

---@param name Span
---@param index Exact|nil
---@param K Field|nil
---@return any
local function resolve(name, index, K)
  if session.variables[name.text] == nil and name.text ~= "_" then
    local hint = errors.suggestion(name.text, util.sorted_keys(session.variables))
      or K and ("; the field's generator is %s"):format(K:poly():variable())
    errors.at(name, ("unknown variable '%s'%s"):format(name.text, hint or ""))
  end
  local text = index and ("%s[%s]"):format(name.text, index) or name.text
  return session.look_up { text = text, position = name.position }
end

---@param call_command fun(call: Span): any runs a call such as norm(a)
---@return Names
function variables.names(call_command)
  return {
    peek = peek,
    resolve = resolve,
    is_command = is_command,
    call = call_command,
    numbers = session.numbers,
  }
end

return variables
