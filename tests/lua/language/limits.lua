-- Input past a limit is refused clearly, in little memory and time.
local past_limits = require "tests.support.past_limits"
local t = require "tests.harness"

local nested, ELEMENT = past_limits.nested, past_limits.ELEMENT

local function capped(input, megabytes)
  local caps = ("ulimit -v %d; ulimit -t 20; "):format(1000 * (megabytes or 400))
  return t.shell(caps .. t.command { "--threads", "2" }, input .. "\n")
end

t.capped_test("what is past a limit is refused in a short message", function()
  for _, case in ipairs(past_limits.refused) do
    local _, errors, status = capped(case[1])
    t.contains(errors, case[2])
    t.equal(status, 1, case[2])
    assert(#errors < 400, errors)
  end
end)

t.capped_test("a line without an end is refused", function()
  local _, errors, status = t.shell("ulimit -v 400000; " .. t.command {} .. " </dev/zero")
  t.contains(errors, "length limit")
  t.equal(status, 1)
end)

t.capped_test("what is just within the limits is taken", function()
  local terms = {}
  for i = 1000, 1, -1 do
    terms[#terms + 1] = ("%s/3*alpha^%d"):format(("7"):rep(100), i)
  end
  for line, answer in pairs {
    ["lua print(nfsh.polynomial('" .. table.concat(terms, " + ") .. "'):degree())"] = "1000\n",
    ["disc x^2 + 1" .. ("0"):rep(99998)] = "-4\n",
    ["disc Q(" .. ("sqrt2,sqrt3,sqrt6,sqrt(1/2),sqrt4,"):rep(5) .. "sqrt8)"] = "2304\n",
    ["disc " .. nested("(", "x^2 + 1", ")", 190)] = "-4\n",
    [ELEMENT .. nested("norm(", "a - 3", ")", 50)] = "1\n",
  } do
    t.equal(capped(line), answer, line:sub(1, 60))
  end
end)

t.capped_test("memory that runs out ends in a message, wherever that is", function()
  for _, line in ipairs {
    'lua local t, n = {}, nfsh.number "10^90000" for i = 1, 1e9 do t[i] = n + i end',
    'lua local t = {} for i = 1, 1e9 do t[i] = ("x"):rep(100000) .. i end',
    'lua local t, f = {}, nfsh.polynomial "(x + 1)^900" for i = 1, 1e9 do t[i] = f + i end',
    (("T = enumerate deg=2 disc<1e6; "):rep(20):gsub("()T", "T%1")),
    "load /dev/zero",
  } do
    local _, errors, status = capped(line, 200)
    t.contains(errors, "memory")
    t.equal(status, 1, line)
  end
end)
