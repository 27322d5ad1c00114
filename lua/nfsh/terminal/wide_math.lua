-- Lets Lua's math library take our exact and real numbers, such as a discriminant past 64 bits.
-- Only the program does this: the module by itself leaves its host's globals alone.
local real = require "nfsh.value.real"
local values = require "nfsh.value.values"

---What each function does with such a number. As in Lua, a logarithm or a root is a float.
---@type table<string, fun(x: Exact|RealNumber, ...: any): any>
local WIDENED = {
  abs = function(x)
    return real.is(x) and x:abs() or values.abs(x)
  end,
  floor = function(x)
    return real.from(x):floor()
  end,
  ceil = function(x)
    return real.from(x):ceil()
  end,
  sqrt = function(x)
    return x < 0 and 0 / 0 or real.from(x):sqrt():tofloat()
  end,
  log = function(x, base)
    return x <= 0 and math.log(real.from(x):sign()) or real.from(x):log(base):tofloat()
  end,
}

for name, wide in pairs(WIDENED) do
  local plain = math[name]
  math[name] = function(x, ...) -- luacheck: ignore 122
    if type(x) ~= "number" and (real.is(x) or values.is_number(x)) then
      return wide(x, ...)
    end
    return plain(x, ...)
  end
end
