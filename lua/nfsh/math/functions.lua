-- The functions of the expression language, which are the same at the prompt and on a table's rows.
-- A value of the wrong sort is an error. Outside its domain a function gives nil and the reason.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local order = require "nfsh.value.order"
local real = require "nfsh.value.real"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local functions = {}

---@alias Real Exact|RealNumber

---@param wanted string
---@param value any
local function refuse(wanted, value)
  errors.at(nil, ("needs %s, not %s"):format(wanted, text.plain(value):sub(1, 60)))
end

---@param value any
---@return Real
local function number_of(value)
  return order.real(value) or refuse("a number", value)
end

---@param value any
---@return Exact
local function exact_of(value)
  return not real.is(value) and order.number(value) or refuse("an exact number", value)
end

---@param value any
---@return Exact
local function whole_of(value)
  local number = exact_of(value)
  return number % 1 == 0 and number or refuse("a whole number", value)
end

---@param value any
---@return any[]
local function list_of(value)
  return values.kind(value) == "table" and value or refuse("a list", value)
end

---@param mark "+"|"-"|"*"|"/"|"%"
---@param a Real
---@param b Real
---@return Real|nil nil for a division by zero
function functions.arithmetic(mark, a, b)
  local is_real = real.is(a) or real.is(b)
  if (mark == "/" or mark == "%") and (b == 0 or real.is(b) and b:sign() == 0) then
    return nil
  elseif mark == "%" then
    return a % b
  elseif not is_real then
    return values.EXACT[mark](a, b)
  end
  return mark == "+" and a + b or mark == "-" and a - b or mark == "*" and a * b or a / b
end

---@param x Real
---@return integer
local function sign_of(x)
  return real.is(x) and x:sign() or x < 0 and -1 or x > 0 and 1 or 0
end

---It is exact where it can be.
---@param x Real
---@param exponent Real
---@return Real|nil, string|nil
function functions.power(x, exponent)
  local is_exact = not real.is(exponent)
  local index = is_exact and core.Number.denominator(exponent)
  if sign_of(x) == 0 and sign_of(exponent) < 0 then
    return nil, "divides by zero"
  elseif sign_of(x) < 0 and not (is_exact and index % 2 == 1) then
    return nil, "is not real for a negative number"
  end
  local root = math.type(index) == "integer" and not real.is(x) and core.rational_root(x, index)
  local times = root and core.Number.numerator(exponent)
  if times and math.type(times) ~= "integer" then
    errors.at(nil, "has an exponent that is too large")
  end
  return root and core.power(root, times) or real.from(x) ^ exponent
end

---@param name string a method of real numbers
---@return fun(x: any): Real
local function method(name)
  return function(x)
    x = real.from(number_of(x))
    return x[name](x)
  end
end

---A function of one list, or of several numbers.
---@param convert fun(value: any): Real
---@param step fun(result: Real, item: Real): Real
---@param start Exact|nil its value for the empty list
---@return fun(...: any): Real|nil, string|nil
local function folded(convert, step, start)
  return function(...)
    local result = start
    for _, item in ipairs(select("#", ...) == 1 and list_of(...) or { ... }) do
      result = result and step(result, convert(item)) or convert(item)
    end
    return result, "has no value for an empty list"
  end
end

---@param x Real
---@return Real
local function abs(x)
  return real.is(x) and x:abs() or values.abs(x)
end

---@class MathFunction
---@field [1] integer the fewest arguments
---@field [2] number the most
---@field [3] fun(...: any): any, string|nil
---@field is_real boolean|nil it can give a real number for exact ones

---@type table<string, MathFunction>
functions.by_name = {
  abs = {
    1,
    1,
    function(x)
      return abs(number_of(x))
    end,
  },
  sign = {
    1,
    1,
    function(x)
      return sign_of(number_of(x))
    end,
  },
  floor = { 1, 1, method "floor" },
  ceil = { 1, 1, method "ceil" },
  round = { 1, 1, method "round" },
  exp = { 1, 1, method "exp", is_real = true },
  sin = { 1, 1, method "sin", is_real = true },
  cos = { 1, 1, method "cos", is_real = true },
  log = {
    1,
    2,
    function(x, base)
      x, base = number_of(x), base and number_of(base)
      if sign_of(x) <= 0 or base and (sign_of(base) <= 0 or real.compare(base, 1) == 0) then
        return nil, "needs a positive number"
      end
      return x == 1 and 0 or real.from(x):log(base)
    end,
    is_real = true,
  },
  length = {
    1,
    1,
    function(list)
      return #list_of(list)
    end,
  },
  min = { 1, math.huge, folded(number_of, math.min) },
  max = { 1, math.huge, folded(number_of, math.max) },
  sum = {
    1,
    math.huge,
    folded(number_of, function(a, b)
      return functions.arithmetic("+", a, b)
    end, 0),
  },
  product = {
    1,
    math.huge,
    folded(number_of, function(a, b)
      return functions.arithmetic("*", a, b)
    end, 1),
  },
  gcd = { 1, math.huge, folded(exact_of, core.gcd, 0) },
  lcm = {
    1,
    math.huge,
    folded(whole_of, function(a, b)
      return b == 0 and 0 or abs(core.multiply(a, b // core.gcd(a, b)))
    end, 1),
  },
  isprime = {
    1,
    1,
    function(n)
      return core.is_prime(whole_of(n))
    end,
  },
  issquare = {
    1,
    1,
    function(x)
      return core.rational_root(exact_of(x), 2) ~= nil
    end,
  },
  valuation = {
    2,
    2,
    function(x, p)
      x, p = exact_of(x), whole_of(p)
      if x == 0 or p < 2 then
        return nil, x == 0 and "has no value at 0" or "needs a second number above 1"
      end
      return core.multiplicity(x, p)
    end,
  },
  rank = {
    1,
    2,
    function(group, p)
      local count = 0
      if p ~= nil and whole_of(p) < 2 then
        return nil, "needs a second number above 1"
      end
      for _, factor in ipairs(list_of(group)) do
        count = count + ((p == nil or whole_of(factor) % whole_of(p) == 0) and 1 or 0)
      end
      return count
    end,
  },
  subset = {
    2,
    2,
    function(part, whole)
      local members = util.map(list_of(whole), text.plain)
      for _, item in ipairs(list_of(part)) do
        if not util.contains(members, text.plain(item)) then
          return false
        end
      end
      return true
    end,
  },
}

---@param name Span of a function
---@param count integer how many arguments it is given
---@return MathFunction
function functions.find(name, count)
  local found = functions.by_name[name.text:lower()]
  if count < found[1] or count > found[2] then
    local counts = found[1] == found[2] and util.counted(found[1], "argument") or "1 or 2 arguments"
    errors.at(name, ("%s takes %s"):format(name.text, counts))
  end
  return found
end

---Runs a function, so that its errors start with its name and point at that.
---@param name Span
---@param body fun(...: any): any, string|nil
---@param ... any
---@return any value, string|nil why there is none
function functions.call(name, body, ...)
  local ok, value, reason = errors.try(body, ...)
  if not ok then
    local message = errors.as_fault(value).message
    errors.at(
      name,
      (message:find "^needs " or message:find "^has ") and ("'%s' %s"):format(name.text, message)
        or message
    )
  end
  return value, reason
end

return functions
