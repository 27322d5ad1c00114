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

local function under(setting, line, threads)
  local command = t.command { "--threads", tostring(threads or 2), "--format", "csv", "-c", line }
  return t.shell(setting .. " " .. command)
end

t.capped_test("a search is refused by each kind of limit on memory", function()
  local line = "T = enumerate deg=2 disc<3e6" -- twice its rows take between 100 and 400 MB
  for setting, expected in pairs {
    ["ulimit -d 100000;"] = 1,
    ["ulimit -v 100000;"] = 1,
    ["SLURM_MEM_PER_NODE=100"] = 1,
    ["SLURM_MEM_PER_CPU=50 SLURM_CPUS_ON_NODE=2"] = 1,
    ["SLURM_MEM_PER_CPU=50 SLURM_CPUS_ON_NODE=8"] = 0,
    ["SLURM_MEM_PER_NODE=0 SLURM_MEM_PER_CPU=some"] = 0,
  } do
    local _, errors, status = under(setting, line)
    t.equal(status, expected, setting .. "\n" .. errors)
    t.equal(errors:find "would not fit in memory" and 1 or 0, expected, setting)
  end
end)

t.capped_test("many threads leave a small job its memory", function()
  for _, line in ipairs {
    "T = enumerate deg=3 disc<1e6; T | count",
    "enumerate deg=4 disc<2e4 | with class_number | where class_number = 1 | count",
  } do
    local expected = t.output(line, "csv")
    for setting, threads in pairs {
      ["ulimit -v 1000000;"] = 16,
      ["ulimit -v 400000;"] = 1024,
      ["ulimit -d 300000;"] = 200,
      ["ulimit -v 1000000; ulimit -s 400000;"] = 64,
    } do
      local output, errors = under(setting, line, threads)
      t.equal(output, expected, setting .. line .. "\n" .. errors)
    end
  end
end)

-- FLINT's sieve never returns on the first two.
t.test("factoring ends, and needs no file", function()
  for n, disc in pairs {
    ["322580645161290322580645161290322654733"] = "322580645161290322580645161290322654733",
    ["(10^45+78147)"] = "4000000000000000000000000000000000000000312588",
    ["(10^15+37)^2*(10^20+39)"] = "400000000000000000156",
  } do
    local output, errors = under("ulimit -f 0; TMPDIR=/nonexistent timeout 60", "disc x^2-" .. n)
    t.equal(output, "disc\n" .. disc .. "\n", errors)
  end
end)
