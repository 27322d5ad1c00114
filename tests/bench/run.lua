-- nfsh beside gp and Sage, one thread each, by CPU time; then threads, start-up and Ctrl-C.
-- An argument runs only the parts that have it in their name, whichever tier they are in.
package.path = "./?.lua;" .. package.path
local t = require "tests.harness"
local classes = require "tests.bench.classes"
local equations = require "tests.bench.equations"
local past_limits = require "tests.support.past_limits"
local scale = require "tests.bench.scale"
local signatures = require "tests.bench.signatures"
local tables = require "tests.bench.tables"
local timing = require "tests.bench.timing"
local totally_real = require "tests.bench.totally_real"

local RUNS, median, measure = timing.RUNS, timing.median, timing.measure
local nfsh, megabytes, verdict = timing.nfsh, timing.megabytes, timing.verdict

local function against_gp(line, groups, bound, r2, target)
  local cpu = measure(nfsh(1, line))
  local count, milliseconds = t.gp(([[n = 0; t = getabstime();
    foreach(%s, G, n += #nflist(G, [1, %s], %d)); print(n, " ", getabstime() - t)
  ]]):gsub("\n", " "):format(groups, bound, r2)):match("(%d+) (%d+)")
  t.equal(t.output(line:gsub(" | count", "") .. " | count"), count .. "\n", "nfsh and gp disagree")
  local ratio, memory = milliseconds / 1000 / cpu, megabytes(nfsh(2, line))
  print(line)
  print(
    ("  %s fields: nfsh %.3f s, gp %.1f s: %.0fx (target %dx: %s)"):format(
      count,
      cpu,
      milliseconds / 1000,
      ratio,
      target,
      verdict(ratio >= target)
    )
  )
  print(
    ("  peak memory on two threads %.0f MB (target 100 MB: %s)"):format(
      memory,
      verdict(memory < 100)
    )
  )
  timing.show_stages(line)
end

local function quartics(signature, r2, target)
  local groups = '["C4", "V4", "D4", "A4", "S4"]'
  against_gp(("enumerate sig=%s disc<=1e6"):format(signature), groups, "10^6", r2, target)
end

local function wall_time(command, runs)
  return select(2, measure(command, runs))
end

-- The runs alternate, so that a change in the machine's load falls on both.
local function threads()
  local start = wall_time(nfsh(1, "quit"), 21)
  for _, line in ipairs {
    "enumerate sig=4,0 disc<=1e6",
    "enumerate sig=2,1 disc<=1e6",
    "enumerate sig=0,2 disc<=1e6",
    "enumerate sig=4,0 disc<=1e7",
    "enumerate deg=3 disc<=1e8 | count",
  } do
    local ones, twos = {}, {}
    for run = 1, 2 * RUNS + 1 do
      ones[run], twos[run] = wall_time(nfsh(1, line), 1), wall_time(nfsh(2, line), 1)
    end
    local one, two = median(ones), median(twos)
    local ratio, without_start = one / two, (one - start) / (two - start)
    print(line)
    print(("  wall time %.3f s on one thread, %.3f s on two"):format(one, two))
    local report = "  %.2fx (target 1.8x: %s); %.2fx without the start-up"
    print(report:format(ratio, verdict(ratio >= 1.8), without_start))
  end
end

local function kernels(line)
  print(line)
  for _, kernel in ipairs { "scalar", "avx2", "avx512" } do
    local command = "NFSH_KERNEL=" .. kernel .. " " .. nfsh(1, line)
    local absent = select(2, t.shell(command)):find("lacks")
    print(
      ("  %-7s %s"):format(
        kernel,
        absent and "not on this CPU" or ("%.3f s"):format((measure(command)))
      )
    )
  end
end

local function start_up()
  local wall = wall_time(nfsh(1, "disc Qi"), 51) * 1000
  print(("start-up, with 'disc Qi': %.0f ms (target 20 ms: %s)"):format(wall, verdict(wall < 20)))
end

local function interrupts()
  local slowest = 0
  for _, line in ipairs {
    "enumerate deg=4 disc<1e10 force | count",
    "enumerate deg=3 disc<1e8",
    "enumerate deg=2 disc<1e16 force | count",
    "enumerate totallyreal deg=10 rd<=14",
    "disc x^2 - (10^60+7)*(10^61+93)",
    "reduce Qzeta211",
  } do
    local command = "{ timeout --preserve-status -s INT 1 " .. nfsh(2, line) .. "; [ $? = 130 ]; }"
    slowest = math.max(slowest, wall_time(command, 1) - 1)
  end
  print(
    ("from Ctrl-C to exit, slowest of six commands: %.0f ms (target 500 ms: %s)"):format(
      slowest * 1000,
      verdict(slowest < 0.5)
    )
  )
end

local function refusals()
  local slowest, which = 0, nil
  for _, case in ipairs(past_limits.refused) do
    local file <close> = t.temporary(case[1] .. "\n")
    local seconds = wall_time(("{ %s <%s; [ $? = 1 ]; }"):format(t.command {}, t.quote(file.path)))
    if seconds > slowest then
      slowest, which = seconds, case[2]
    end
  end
  local report = "the slowest of %d refusals ('%s'): %.0f ms (target 1000 ms: %s)"
  print(report:format(#past_limits.refused, which, slowest * 1000, verdict(slowest < 1)))
end

local PARTS = {
  { "threads", threads },
  { "kernels-quartic", kernels, "enumerate deg=4 disc<=1e6 | count" },
  { "kernels-octic", kernels, "enumerate totallyreal deg=8 rd<=13" },
  { "start-up", start_up },
  { "interrupts", interrupts },
  { "refusals", refusals },
  { "calls", (require "tests.bench.calls") },
  { "cubics", against_gp, "enumerate deg=3 disc<=1e7 | count", '["C3", "S3"]', "10^7", -1, 3 },
  { "quartics-real", quartics, "4,0", 0, 100 },
  { "quartics-mixed", quartics, "2,1", 1, 100 },
  { "quartics-complex", quartics, "0,2", 2, 30 },
  { "sage-sextics", totally_real.against_sage, 6 },
  { "sage-septics", totally_real.against_sage, 7 },
  {
    "signatures-tables",
    signatures.within,
    5,
    "sig=6,0 subdeg=2 disc<=6e7",
    "sig=4,1 subdeg=2 disc<=2e7",
    "sig=2,2 subdeg=2 disc<=8e6",
    "sig=0,3 subdeg=2 disc<=4e6",
  },
  { "signatures-quintics", signatures.within, 20, "deg=5 disc<=1e6" },
  { "signatures-sextics", signatures.within, 180, "deg=6 disc<=1e6" },
  { "signatures-septics", signatures.within, 30, "sig=1,3 disc<=6e5" },
  { "signatures-octics", signatures.within, 1800, "sig=0,4 disc<=1257728" },
  { "signatures-nflist", signatures.nflist },
  { "classes-table", classes.table },
  { "classes-large", classes.large },
  { "classes-imaginary", classes.imaginary },
  { "equations-dihedral", equations.dihedral },
  { "equations-thue", equations.thue },
  { "equations-quartics", equations.quartics },
  { "tables-saving", tables.saving },
  { "tables-files", tables.files },
  { "tables-memory", tables.memory },
  { "tables-shards", tables.shards },
  { "scale-largest", scale.largest },
  { "scale-growth", scale.growth },
  { "estimates", totally_real.estimates, long = true },
  { "theorem", totally_real.theorem, long = true },
}

print(t.shell("grep -m 1 'model name' /proc/cpuinfo"):match(": ([^\n]*)") or "unknown CPU")
io.write("gp ", (t.shell("gp --version-short")))
for _, part in ipairs(PARTS) do
  if part[1]:find(arg[1] or "", 1, true) and (arg[1] or t.long or not part.long) then
    print()
    part[2](table.unpack(part, 3))
    io.stdout:flush()
  end
end
