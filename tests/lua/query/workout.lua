-- A short pass through every method of search and every user of threads, with errors and Ctrl-C.
-- It is sized for the sanitizers and valgrind, which fail a process by its exit status.
local t = require "tests.harness"

for _, filters in ipairs {
  "deg=1..4 disc<=3000",
  "totallyreal deg=5..6 disc<=5e5",
  "deg=5..6 disc<=12000",
  "deg=8 imprimitive disc<=1257728",
} do
  t.test("three threads list " .. filters, function()
    local line = "set threads %d; enumerate " .. filters
    t.equal(t.digest(line:format(3)), t.digest(line:format(1)))
  end)
end

-- Under UBSan, a small shard shows the largest numbers that the method meets.
t.long_test("each method runs at its limit on the discriminant", function()
  for _, filters in ipairs {
    "deg=2 9.9999999e15<disc<=1e16",
    "deg=3 9.99999e12<disc<=1e13",
    "deg=4 primitive 9.999e9<disc<=1e10",
    "deg=4 imprimitive 9.99999e11<disc<=1e12",
  } do
    local line = ("enumerate %s shard=7/1000000 force | count"):format(filters)
    assert(tonumber(t.output(line)), line)
  end
end)

t.test("threads compute columns, and save, resume and load a table", function()
  local folder <close> = t.folder()
  local search = "set threads 3; enumerate deg=3..5 disc<=2500 save=t.db"
  local columns = " | with class_group, regulator, monogenic | export t.csv; load t.csv | count"
  local counted = folder.output(search .. " | count")
  t.contains(folder.output(search .. columns), counted)
end)

local SCRIPT = [[
local nfsh, host = require "nfsh", require "nfsh.host"
local large = nfsh.field "x^3 - 10^30*x - 10^40 - 7"
for _, line in ipairs { "disc x^2 - 10^60", "norm Qi, 10^40/(x - x)", "load /nonexistent",
  "enumerate deg=2 disc<50 | where 10^40 / nonsense > 1", "thue 10^30*x^2 - = 1" } do
  assert(not pcall(require("nfsh.language.shell").run_line, line), line)
end
print(large:galois().name, (large:gen() + nfsh.number "10^30"):norm() > 0)
for filled = 0, 50 do -- so that the stack must grow at each point of a call
  local function at_depth(f)
    return coroutine.wrap(function(...) return (f()) end)(table.unpack({}, 1, filled))
  end
  local K = nfsh.field "x^3 - 2"
  assert(at_depth(function() return K:disc() end) == -108)
  local P, Q = table.unpack((require("nfsh.core").primes(K, 5)))
  assert(at_depth(function() return P * Q end) == at_depth(function() return P * Q + 10 end))
end
for _, line in ipairs { "enumerate deg=5 disc<1e7 | count", "enumerate deg=4 disc<1e8 | count",
  "enumerate deg=3 disc<1e6 | count by class_number" } do
  os.execute "(sleep 1; kill -INT $PPID) &"
  print((host.protect(function() require("nfsh.language.shell").run_line(line) end)))
end
]]

local function check_script(prefix)
  local script <close> = t.temporary(SCRIPT, ".lua")
  local output, errors, status = t.shell(prefix .. t.command { "--threads", "2", script.path })
  t.equal(status, 0, errors)
  t.equal(output, "S3\ttrue\n" .. ("interrupted\n"):rep(3))
end

t.test("the program ends cleanly after errors and Ctrl-C", function()
  check_script ""
end)

-- FLINT's cache of large integers hides a leak of one from ASan, but not from valgrind.
t.capped_test("valgrind finds no leak after errors and Ctrl-C", function()
  check_script "valgrind -q --fair-sched=yes --leak-check=full --error-exitcode=9 "
end)
