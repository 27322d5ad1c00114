-- What the operators of a condition do. Each takes its token, to point at, and values that are not
-- empty, as frames.values gives them.
local columns = require "nfsh.table.columns"
local console = require "nfsh.value.console"
local equality = require "nfsh.table.equality"
local errors = require "nfsh.value.errors"
local functions = require "nfsh.math.functions"
local order = require "nfsh.value.order"
local real = require "nfsh.value.real"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"

local operators = {}

---@param token Token
---@param wanted string
---@param value any
local function fail_type(token, wanted, value)
  errors.at(
    token,
    ("'%s' needs %s, not %s"):format(token.text, wanted, text.plain(value):sub(1, 60))
  )
end

---@param token Token
---@param value any
---@return Real
local function number_of(token, value)
  return order.real(value) or fail_type(token, "a number", value)
end

---@param token Token
---@param value any
---@return any[]
local function list_of(token, value)
  return equality.sort_of(value) == "a list" and value or fail_type(token, "a list", value)
end

---Says it once for each operator of a condition.
---@param token Token
---@param message string
local function warn(token, message)
  if not token.has_warned then
    token.has_warned = true
    console.warn(message)
  end
end

---Leaving an operation's domain is an error if every row does it, and else gives an empty value.
---@param token Token
---@param reason string
local function leave_domain(token, reason)
  if token.is_fixed then
    errors.at(
      token,
      reason == "divides by zero" and "division by zero" or ("'%s' %s"):format(token.text, reason)
    )
  end
  local joint = reason:find "^needs" and "; it" or " in some rows, and"
  warn(
    token,
    ("'%s' %s%s gives an empty value %s"):format(
      token.text,
      reason,
      joint,
      joint == "; it" and "in the rows without one" or "there"
    )
  )
end

---@param token Token
---@param body fun(...: any): any, string|nil one of math/functions.lua
---@param ... any
---@return any
function operators.call(token, body, ...)
  local result, reason = functions.call(token, body, ...)
  if result == nil then
    leave_domain(token, reason)
  end
  return result
end

---@param token Token
---@param a any
---@param b any
---@return Real|nil
function operators.arithmetic(token, a, b)
  a, b = number_of(token, a), number_of(token, b)
  if token.is_power then
    return operators.call(token, functions.power, a, b)
  end
  return functions.arithmetic(token.text, a, b) or leave_domain(token, "divides by zero")
end

---@param token Token
---@param value any may be empty
---@return boolean|nil
function operators.truth(token, value)
  if value ~= nil and type(value) ~= "boolean" then
    errors.at(
      token,
      ("expected true or false, not %s; is a comparison missing?"):format(text.plain(value))
    )
  end
  return value
end

---@param token Token
---@param value any
---@return boolean
function operators.negation(token, value)
  return not operators.truth(token, value)
end

---@param token Token
---@param list any
---@param index any
---@return any
function operators.item(token, list, index)
  list, index = list_of(token, list), number_of(token, index)
  if math.type(index) ~= "integer" or index == 0 and token.is_fixed then
    fail_type(token, "a place from 1 on, or from -1 at the end", index)
  end
  return list[index < 0 and #list + 1 + index or index]
end

---For each ordering, the signs of the difference for which it holds.
local ORDERINGS = {
  ["<"] = { [-1] = true },
  ["<="] = { [-1] = true, [0] = true },
  [">"] = { [1] = true },
  [">="] = { [1] = true, [0] = true },
}

---Refuses to compare values that cannot be equal. A column from a file or a script may mix sorts,
---so there the slip is kept in the token, and counts only if no row at all can be compared.
---@param token Token
---@param scope Scope
---@param left Node
---@param right Node
---@param a any the value of left
---@param b any that of right, or an item of it
local function check_sorts(token, scope, left, right, a, b)
  local has, gets = equality.sort_of(a), equality.sort_of(b)
  local are_scalars = (has == "text" or has == "a number")
    and (gets == "text" or gets == "a number")
  local fits = has == gets
    or are_scalars
      and (equality.holds_formulas(left.source) or equality.holds_formulas(right.source))
  local made = scope.frame.made
  local is_ours = (not left.source or made[left.source])
    and (not right.source or made[right.source])
  if right.doubt and (is_ours or right.is_word) then
    errors.at(right.token, right.doubt)
  elseif fits then
    token.slip = false
  elseif right.is_word and type(a) ~= "string" then
    local message = "'%s' is no column, and %s holds no text%s"
    local hint = errors.suggestion(b, columns.names()) or ""
    errors.at(right.token, message:format(b, left.column, hint))
  elseif token.slip == nil or is_ours then
    local sides = token.text == "in" and "%s is %s, and the list holds %s"
      or "%s is %s, and the other side is %s"
    local message = ("'%s' can never hold here: " .. sides):format(
      token.text,
      left.column or "one side",
      has,
      gets
    )
    token.slip = {
      message = token.text == "!=" and message:gsub("hold", "fail", 1) or message,
      is_mild = are_scalars,
    }
    if is_ours then
      errors.at(token, token.slip.message)
    end
  end
end

---Reports a comparison that no row could take part in, and forgets what the rows were.
---@param token Token
function operators.finish(token)
  local slip = token.slip
  token.slip = nil
  if slip and slip.is_mild then
    console.warn(slip.message)
  elseif slip then
    errors.at(token, slip.message)
  end
end

---@param token Token
---@param left Node
---@param right Node
---@return fun(scope: Scope, a: any, b: any): boolean
function operators.comparison(token, left, right)
  local mark, signs = token.text, ORDERINGS[token.text]
  if signs then
    return function(_, a, b)
      a, b = number_of(token, a), number_of(token, b)
      if real.is(a) or real.is(b) then
        return signs[real.compare(a, b)] or false
      end
      return signs[a < b and -1 or a > b and 1 or 0] or false
    end
  end
  local choices = right.constant ~= nil
    and (mark == "in" and list_of(token, right.constant) and right.items or { right })
  local matchers = util.map(choices or {}, function(node)
    return equality.matcher(left.source, node)
  end)
  local match_left = not choices and left.constant ~= nil and equality.matcher(right.source, left)
  local are_formulas = equality.holds_formulas(left.source) or equality.holds_formulas(right.source)
  return function(scope, a, b)
    local found = false
    for k, item in ipairs(mark == "in" and list_of(token, b) or { b }) do
      if math.type(a) == "integer" and math.type(item) == "integer" then
        token.slip, found = false, found or a == item
      else
        check_sorts(token, scope, left, choices and choices[k] or right, a, item)
        local equal
        if choices or match_left then
          equal = (matchers[k] or match_left)(match_left and item or a)
        else
          equal = equality.holds(a, item, are_formulas)
        end
        found = found or equal
      end
    end
    return found == (mark ~= "!=")
  end
end

return operators
