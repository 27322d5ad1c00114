-- Real numbers that compare and compute. Each is a ball around its value, and remembers how it was
-- made. When a ball is too wide for a comparison or a digit, it is computed again with more bits.
-- Equality cannot be decided so: as in a condition, numbers that agree to 1000 digits are equal.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local guard = require "nfsh.value.guard"
local text = require "nfsh.value.text"
local values = require "nfsh.value.values"

local real = {}

---@class Ball see src/bind/ball.c

---@class RealNumber
---@field package ball Ball
---@field package bits integer the precision at which the ball was computed
---@field package exact Exact|nil its value, if it was made from that
---@field package source (fun(bits: integer): Ball)|nil or what gives its balls
---@field package operation string|nil or one of core.ball_apply, on left and perhaps right
---@field package left RealNumber|nil
---@field package right RealNumber|nil
---@field package is_rounded boolean|nil it rests on a decimal of which no more digits can be had
local Methods = {}
local Meta = { __name = "nfsh.real", __index = Methods }

---@alias RealLike RealNumber|Exact|number|string a float or a text stands for the decimal written

local BITS_PER_DIGIT = math.log(10, 2)
local FIRST_BITS, FLOAT_BITS, EQUAL_BITS, MOST_BITS = 128, 64, 3322, 330000
local LEAST_DIGITS, SHOWN_DIGITS, MOST_DIGITS = 15, 20, 10000

---The precisions that are tried in turn. The third is enough to find most ties.
local LADDER = { FIRST_BITS, 512, 3600, 8000, 16000, 40000, 120000, MOST_BITS }

---@param value any
---@return boolean
function real.is(value)
  return getmetatable(value) == Meta
end

---@param number Exact
---@return RealNumber
local function of_exact(number)
  return setmetatable(
    { ball = core.ball(FIRST_BITS, number), bits = FIRST_BITS, exact = number },
    Meta
  )
end

local ZERO, ONE = of_exact(0), of_exact(1)

---@param source fun(bits: integer): Ball
---@return RealNumber
local function of_source(source)
  return setmetatable({ ball = source(FIRST_BITS), bits = FIRST_BITS, source = source }, Meta)
end

real.pi = of_source(core.ball_pi)

---@param value RealLike
---@return RealNumber
function real.from(value)
  local kind = values.kind(value)
  if kind == "real" then
    return value
  elseif values.is_number(value) then
    return of_exact(value)
  elseif value == "pi" then
    return real.pi
  elseif kind == "number" and value - value ~= 0 then
    errors.at(nil, "expected a finite number")
  elseif kind ~= "number" and kind ~= "string" and kind ~= "numeral" then
    errors.at(nil, "expected a real number, not " .. kind:gsub("_", " "))
  end
  local number, message =
    values.read_number(kind == "number" and text.typed(value) or tostring(value))
  return of_exact(number or errors.at(nil, message))
end

---@param decimal string|Exact a text is right to one unit of its last digit
---@param bits integer
---@return Ball
local function ball_around(decimal, bits)
  if type(decimal) ~= "string" then
    return core.ball(bits, decimal)
  end
  local place = tonumber(decimal:match "[eE]([-+]?%d+)$" or 0) - #(decimal:match "%.(%d*)" or "")
  return core.ball(bits, assert(values.read_number(decimal)), core.power(10, place))
end

---The number whose digits a function gives.
---@param compute fun(digits: integer): string|Exact a decimal with so many digits, or the number
---@param known string|nil a decimal at hand, which serves until more digits are needed
---@return RealNumber
function real.of_digits(compute, known)
  ---@param bits integer
  ---@return Ball
  local function source(bits)
    return ball_around(compute(math.ceil(bits / BITS_PER_DIGIT)), bits)
  end
  return known
      and setmetatable({ ball = ball_around(known, FIRST_BITS), bits = 0, source = source }, Meta)
    or of_source(source)
end

---The number in a ball that cannot be made smaller. What the ball holds counts as equal to it.
---@param ball Ball
---@return RealNumber
local function of_ball(ball)
  return setmetatable({ ball = ball, bits = math.maxinteger, is_rounded = true }, Meta)
end

---@param decimal string right to one unit of its last digit
---@return RealNumber
function real.rounded(decimal)
  return of_ball(ball_around(decimal, math.max(FIRST_BITS, 4 * #decimal)))
end

---@param operation string
---@param left RealNumber
---@param right RealNumber|nil
---@return RealNumber
local function apply(operation, left, right)
  return setmetatable({
    ball = core.ball_apply(FIRST_BITS, operation, left.ball, right and right.ball),
    bits = math.min(FIRST_BITS, left.bits, (right or left).bits),
    operation = operation,
    is_rounded = left.is_rounded or right and right.is_rounded,
    left = left,
    right = right,
  }, Meta)
end

---Without recursion, since a sum of a million terms is a million deep.
---@param x RealNumber
---@param bits integer
local function refine(x, bits)
  local pending = { x.bits < bits and x or nil }
  while pending[1] do
    local y = pending[#pending]
    local left, right = y.left, y.right
    if left and left.bits < bits then
      pending[#pending + 1] = left
    elseif right and right.bits < bits then
      pending[#pending + 1] = right
    else
      y.ball = left and core.ball_apply(bits, y.operation, left.ball, right and right.ball)
        or y.source and y.source(bits)
        or core.ball(bits, y.exact)
      y.bits, pending[#pending] = bits, nil
    end
  end
end

---@generic T
---@param question fun(x: Ball, y: Ball): T|nil gives nil if the balls are too wide
---@param x RealNumber
---@param y RealNumber
---@param guess (fun(x: Ball): T)|nil answers if they are rounded, and stay too wide
---@return T
local function decide(question, x, y, guess)
  local answer, step = question(x.ball, y.ball), 0
  while answer == nil do
    step = step + 1
    if step > 1 and (x.is_rounded or y.is_rounded) then
      return guess and guess(x.ball) or errors.at(nil, "this needs more digits than the cells have")
    end
    local bits = LADDER[step] or errors.at(nil, "this needs more than 100,000 digits of precision")
    refine(x, bits)
    refine(y, bits)
    answer = question(x.ball, y.ball)
  end
  return answer
end

---@param x Ball
---@param y Ball
---@return integer|nil
local function order_of_balls(x, y)
  return x:compare(y) or x:is_sharp(EQUAL_BITS) and y:is_sharp(EQUAL_BITS) and 0 or nil
end

---@param a RealLike may be infinite, since math.huge is a common start for a minimum
---@param b RealLike
---@return integer the sign of a - b
function real.compare(a, b)
  if rawequal(a, b) then
    return 0
  elseif a == math.huge or b == -math.huge then
    return 1
  elseif a == -math.huge or b == math.huge then
    return -1
  end
  local x, y = real.from(a), real.from(b)
  if x.exact and y.exact then
    return x.exact < y.exact and -1 or x.exact == y.exact and 0 or 1
  end
  return decide(order_of_balls, x, y, function()
    return 0
  end)
end

---@return integer -1, 0 or 1
function Methods:sign()
  return real.compare(self, ZERO)
end

---@param other RealLike
---@return boolean
function Methods:equals(other)
  return real.compare(self, other) == 0
end

---@param x Ball
---@return Exact|nil
local function floor_of_ball(x)
  return (x:floor(EQUAL_BITS))
end

---@return Exact
function Methods:floor()
  return self.exact and self.exact // 1
    or decide(floor_of_ball, self, self, function(ball)
      return ball:floor(2)
    end)
end

---@return Exact
function Methods:ceil()
  return core.subtract(0, (-self):floor())
end

---@return Exact the nearest integer; a half goes up
function Methods:round()
  return (self + core.divide(1, 2)):floor()
end

---@return RealNumber
function Methods:abs()
  return self:sign() < 0 and -self or self
end

---@param x Ball
---@return number|nil
local function float_of_ball(x)
  return x:is_sharp(FLOAT_BITS) and x:compare(ZERO.ball) and x:centre() or nil
end

---@return number
function Methods:tofloat()
  return self:sign() == 0 and 0.0 or decide(float_of_ball, self, self, core.Ball.centre)
end

---@return RealNumber
function Methods:sqrt()
  local sign = self:sign()
  return sign > 0 and apply("sqrt", self)
    or sign == 0 and ZERO
    or errors.at(nil, "a negative number has no real square root")
end

---@param base RealLike|nil e unless given
---@return RealNumber
function Methods:log(base)
  if self:sign() <= 0 then
    errors.at(nil, "only a positive number has a real logarithm")
  end
  return base ~= nil and apply("log", self) / real.from(base):log() or apply("log", self)
end

for _, name in ipairs { "exp", "sin", "cos", "atan" } do
  Methods[name] = function(x)
    return apply(name, x)
  end
end

---@param x RealNumber
---@param y RealNumber
---@return RealNumber
local function divide(x, y)
  return y:sign() ~= 0 and apply("/", x, y) or errors.at(nil, "division by zero")
end

---An odd root of a negative number is the real one.
---@param x RealNumber
---@param y RealNumber
---@return RealNumber
local function power(x, y)
  local sign = x:sign()
  if sign > 0 then
    return apply("^", x, y)
  elseif sign == 0 then
    return y:sign() > 0 and ZERO or y:sign() == 0 and ONE or divide(ONE, ZERO)
  elseif not y.exact or core.Number.denominator(y.exact) % 2 == 0 then
    errors.at(nil, "this power of a negative number is not real")
  end
  local size = apply("^", -x, y)
  return core.Number.numerator(y.exact) % 2 == 0 and size or -size
end

---@param n integer
---@return RealNumber
function Methods:root(n)
  n = values.exact(n)
  if math.type(n) ~= "integer" or n < 1 then
    errors.at(nil, "expected a positive whole number")
  end
  return power(self, of_exact(core.divide(1, n)))
end

---@param mark string
---@return fun(x: RealNumber, y: RealNumber): RealNumber
local function plain(mark)
  return function(x, y)
    return apply(mark, x, y)
  end
end

---@param x RealNumber
---@param y RealNumber
---@return RealNumber
local function quotient(x, y)
  return of_exact(divide(x, y):floor())
end

---@param value any
---@return boolean
local function is_fraction_float(value)
  return math.type(value) == "float" and value % 1 ~= 0
end

for event, operation in pairs {
  __add = plain "+",
  __sub = plain "-",
  __mul = plain "*",
  __div = divide,
  __pow = power,
  __idiv = quotient,
  __mod = function(x, y)
    return x - quotient(x, y) * y
  end,
} do
  -- A float such as 1/3 or math.pi has been rounded, so the result is a float and claims no more.
  Meta[event] = function(a, b)
    local result = operation(real.from(a), real.from(b))
    return (is_fraction_float(a) or is_fraction_float(b)) and result:tofloat() or result
  end
end

function Meta.__unm(x)
  return x.exact and of_exact(core.subtract(0, x.exact)) or apply("-", ZERO, x)
end

function Meta.__lt(a, b)
  return real.compare(a, b) < 0
end

function Meta.__le(a, b)
  return real.compare(a, b) <= 0
end

function Meta.__eq(a, b)
  return real.is(a) and real.is(b) and real.compare(a, b) == 0
end

---@param x RealNumber positive
---@param count integer
---@return string its first digits, integer the power of ten that the first stands for
local function leading_digits(x, count)
  local shared, first_place = x.ball:digits(count)
  if #(shared or "") == count then
    return shared, first_place
  end
  decide(float_of_ball, x, x, core.Ball.centre)
  local place = math.floor((select(2, x.ball:centre()) - 1) / BITS_PER_DIGIT)
  -- The place may be off by one either way, so there are digits to spare.
  local shift = count - place
  local scaled = x.exact and of_exact(core.multiply(x.exact, core.power(10, shift)))
    or x * power(of_exact(10), of_exact(shift))
  local digits = tostring(scaled:floor())
  return digits:sub(1, count), #digits - 1 - shift
end

---@param digits integer|nil how many significant ones. They are cut off, not rounded.
---@return string
function Methods:text(digits)
  local count = digits == nil and SHOWN_DIGITS or values.exact(digits)
  if math.type(count) ~= "integer" or count < 1 or count > MOST_DIGITS then
    errors.at(nil, ("the number of digits must be from 1 to %d"):format(MOST_DIGITS))
  end
  local sign = self:sign()
  if sign == 0 then
    return "0"
  end
  if self.is_rounded then
    refine(self, FIRST_BITS)
    while count > 1 and not self.ball:is_sharp(math.ceil(count * BITS_PER_DIGIT) + 4) do
      count = count - 1
    end
  end
  local written, place = leading_digits(self:abs(), count)
  local exponent = ""
  if place < -5 or place >= count then
    exponent, place = ("e%+d"):format(place), 0
  elseif place < 0 then
    written, place = ("0"):rep(-place) .. written, 0
  end
  local decimals = #written > place + 1 and "." .. written:sub(place + 2) or ""
  return (sign < 0 and "-" or "") .. written:sub(1, place + 1) .. decimals .. exponent
end

---Its digits, as far as they are known without more work, unless those are few.
---@param x RealNumber
---@return string
function real.known_text(x)
  return x:text(math.max(#(x.ball:digits(SHOWN_DIGITS) or ""), LEAST_DIGITS))
end

---A sum that forgets its terms, so that any number of them can be added. It is rounded.
---@param sum RealLike
---@param term RealLike
---@return RealNumber
function real.accumulate(sum, term)
  sum, term = real.from(sum), real.from(term)
  if not term.ball:is_sharp(FLOAT_BITS - 10) then
    refine(term, FIRST_BITS)
  end
  return of_ball(core.ball_apply(FIRST_BITS, "+", sum.ball, term.ball))
end

function Meta.__tostring(x)
  return x:text()
end

function Meta.__concat(left, right)
  return tostring(left) .. tostring(right)
end

guard.methods("Real", Methods, real.is)
guard.operators("Real", Meta)

return real
