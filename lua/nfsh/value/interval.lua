-- Real numbers that are known to lie between two fractions. A cell holds only the first digits of
-- a regulator, so a condition computes with these, and asks for more digits when it cannot decide.
local core = require "nfsh.core"
local values = require "nfsh.value.values"

local interval = {}

---@class Interval
---@field low Exact|nil nil if nothing is known, as after a division by an interval around zero
---@field high Exact|nil
---@field is_last boolean|nil no more digits will be asked for, so what it contains, it equals

---@alias Real Exact|Interval

local Interval = { __name = "nfsh.interval" }

---@param x Interval
---@return string
function Interval.__tostring(x)
  return x.low and tostring(core.Number.tofloat(x.low)) or "a real number"
end

---@param low Exact|nil
---@param high Exact|nil
---@param is_last boolean|nil
---@return Interval
function interval.new(low, high, is_last)
  return setmetatable({ low = low, high = high, is_last = is_last }, Interval)
end

---@param value any
---@return boolean
function interval.is(value)
  return getmetatable(value) == Interval
end

---@param x Real
---@return Interval
local function widened(x)
  return interval.is(x) and x or interval.new(x, x)
end

---@param points Exact[]
---@param is_last boolean|nil
---@return Interval
local function hull(points, is_last)
  return interval.new(math.min(table.unpack(points)), math.max(table.unpack(points)), is_last)
end

---@param x Interval
---@return boolean
local function holds_zero(x)
  return x.low <= 0 and x.high >= 0
end

---@param x Interval
---@return Interval
function interval.abs(x)
  if not x.low then
    return x
  end
  local top = math.max(core.subtract(0, x.low), x.high)
  return interval.new(math.max(0, x.low, core.subtract(0, x.high)), top, x.is_last)
end

---@param mark "+"|"-"|"*"|"/"|"%"
---@param a Real
---@param b Real
---@return Interval|nil nil for a division by zero
function interval.apply(mark, a, b)
  a, b = widened(a), widened(b)
  local is_last = a.is_last or b.is_last
  if not a.low or not b.low then
    return interval.new()
  elseif (mark == "/" or mark == "%") and holds_zero(b) then
    return not is_last and b.low ~= b.high and interval.new() or nil
  elseif mark == "%" then
    local quotient = interval.apply("/", a, b)
    local whole = quotient.high // 1
    local is_known = is_last or quotient.low >= whole
    return is_known and interval.apply("-", a, interval.apply("*", whole, b)) or interval.new()
  end
  local f = values.EXACT[mark]
  return hull({ f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high) }, is_last)
end

---@param x Interval
---@param exponent integer
---@return Interval|nil nil for a division by zero
function interval.power(x, exponent)
  if not x.low then
    return x
  elseif exponent < 0 then
    return interval.apply("/", 1, interval.power(x, -exponent))
  end
  x = exponent % 2 == 0 and interval.abs(x) or x
  return hull({ core.power(x.low, exponent), core.power(x.high, exponent) }, x.is_last)
end

---@param a Real
---@param b Real
---@return integer|nil the sign of a - b, or nil if it takes more digits to tell
function interval.compare(a, b)
  a, b = widened(a), widened(b)
  if not a.low or not b.low then
    return nil
  elseif a.high < b.low or b.high < a.low then
    return a.high < b.low and -1 or 1
  end
  return (a.is_last or b.is_last or a.low == a.high and b.low == b.high) and 0 or nil
end

return interval
