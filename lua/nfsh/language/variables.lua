-- The session's variables and commands, as names in an expression.
local errors = require "nfsh.value.errors"
local expression = require "nfsh.math.expression"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local variables = {}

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
function variables.mentioned(text)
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
---@param call_command fun(call: Span): any
---@return (fun(call: Span): Operand)|nil
local function callee(name, call_command)
  return is_callable(name)
      and function(call)
        return values.operand(call_command(call))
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

---@param call_command fun(call: Span): any runs a call such as norm(a)
---@return Names
function variables.names(call_command)
  return {
    value = function(name)
      return session.variables[name]
    end,
    operand = held_in,
    resolve = variable,
    callee = function(name)
      return callee(name, call_command)
    end,
  }
end

return variables
