-- Real numbers in Lua: their digits against gp's, their order, and their ties.
local nfsh = require "nfsh"
local t = require "tests.harness"

local real = nfsh.real

local function failure(body, ...)
  local ok, message = pcall(body, ...)
  assert(not ok, "it did not fail")
  return message
end

-- A real number, and the same for gp.
local function random_expression(depth)
  if depth == 0 then
    local written = ("(%d/%d)"):format(math.random(1, 999), math.random(1, 99))
    return real(written):sqrt() + real "pi", ("(sqrt%s+Pi)"):format(written)
  end
  local x, a = random_expression(depth - 1)
  local y, b = random_expression(math.random(0, depth - 1))
  local choices = {
    { x + y, "(%s+%s)" },
    { x - 2 * y, "(%s-2*%s)" },
    { x * y, "(%s*%s)" },
    { x / y, "(%s/%s)" },
    { x ^ -3, "(%s^-3)" },
    { x:abs():log(), "log(abs(%s))" },
    { x:abs():root(5), "sqrtn(abs(%s),5)" },
    { x:sin():exp(), "exp(sin(%s))" },
    { x:atan() * y:cos(), "(atan(%s)*cos(%s))" },
  }
  local choice = choices[math.random(#choices)]
  return choice[1], choice[2]:format(a, b)
end

t.test("the digits of random expressions are gp's", function()
  math.randomseed(17)
  local ours, script = {}, { "default(realprecision, 400);" }
  for i = 1, 200 do
    local x, written = random_expression(4)
    local digits = math.random(1, 120)
    local mantissa, exponent = x:text(digits):match "^([^e]*)e?(.*)"
    ours[i] = "1\n"
    local place = "10^(floor(log(abs(v))/log(10))+1-%d);"
    script[i + 1] = ("v = %s; d = (v - (%s)*10^%d) * sign(v) / " .. place):format(
      written,
      mantissa,
      tonumber(exponent) or 0,
      digits
    ) .. " print(0 <= d && d < 1)"
    t.equal(#mantissa:gsub("%D", ""):gsub("^0+", ""), digits, written)
  end
  t.same_lines(t.gp(table.concat(script, "\n")), table.concat(ours), "cut off at the last digit")
end)

t.test("regulators sort by size, and give further digits when asked", function()
  local fields = {}
  for K in nfsh.enumerate { sig = { 2, 0 }, disc = 500 } do
    fields[#fields + 1] = { disc = K:disc(), R = K:real_regulator() }
  end
  table.sort(fields, function(a, b)
    return a.R < b.R
  end)
  local lines = {}
  for i, entry in ipairs(fields) do
    lines[i] = (entry.R * nfsh.number "10^80"):floor() .. "\n"
  end
  local script = "default(realprecision, 120); v = [quadregulator(D) | D <- [2..500], "
    .. "isfundamental(D)]; foreach(vecsort(v), R, print(floor(R * 10^80)))"
  t.same_lines(table.concat(lines), t.gp(script), "regulators")
  t.equal(tostring(nfsh.field("x^3 - 2"):real_regulator()), nfsh.field("x^3 - 2"):regulator())
  assert(nfsh.field("Qi"):real_regulator():equals(1))
  assert(nfsh.field("Qsqrt2"):real_regulator() == (1 + real(2):sqrt()):log())
  assert(nfsh.field("Qi"):real_root_disc():equals(2))
end)

t.test("ties are found, and near misses are not ties", function()
  local two, tiny = real(2):sqrt() ^ 2, nfsh.number "1/10^900"
  t.equal(tostring(two), "2.0000000000000000000")
  t.equal(tostring(two - tiny), "1.9999999999999999999")
  t.equal((two - tiny - 2):text(3), "-1.00e-900")
  t.equal(tostring(two - 2), "0")
  assert(two:equals(2) and two <= 2 and two >= 2 and two - tiny < 2 and tiny < two)
  assert(two < math.huge and -math.huge < two and real "0.1" <= 0.1 and real "0.1" >= 0.1)
  t.equal(two:floor() .. two:ceil() .. (two - tiny):floor() .. (-two / 4):round(), "2210")
  t.equal((real(5000):exp() + 1 - real(5000):exp()):text(3), "1.00")
  t.equal(real(-8):root(3):text(2) .. " " .. (real(7) % 2):text(1), "-2.0 1")
  t.equal(real(1000):text(4) .. " " .. real(1000):text(3), "1000 1.00e+3")
  t.equal(real("1/800"):text(2), "0.0012")
end)

t.test("a rounded float makes the result a float", function()
  t.equal(math.type(real(2) * math.pi), "float")
  assert(math.abs(real(27) ^ (1 / 3) - 3) < 1e-15)
  t.equal(tostring(real(1) / 1e3), "0.0010000000000000000000")
end)

t.test("a long sum is refined without recursion", function()
  local sum, third = real(0), real(1) / 3
  for _ = 1, 60000 do
    sum = sum + third
  end
  t.equal(sum:text(50), "20000." .. ("0"):rep(45))
end)

t.test("what has no real value is an error", function()
  local zero = real(2):sqrt() ^ 2 - 2
  t.contains(failure(zero.log, zero), "only a positive number")
  t.contains(failure(zero.sqrt, zero - 1), "no real square root")
  t.contains(failure(zero.root, zero - 1, 2), "is not real")
  t.contains(failure(zero.exp, real(1e7)), "must lie between")
  t.contains(failure(real, 0 / 0), "finite")
  t.contains(failure(zero.text, zero, 10001), "from 1 to 10000")
  t.contains(
    failure(function()
      return 1 / zero
    end),
    "division by zero"
  )
end)

t.test("a real number prints as the decimals of commands do", function()
  t.equal(t.output("lua nfsh.real(2):sqrt()", "json"), '{"lua": "1.4142135623730950488"}\n')
  t.equal(t.output "lua {nfsh.real(2):sqrt()}", "[1.4142135623730950488]\n")
end)
