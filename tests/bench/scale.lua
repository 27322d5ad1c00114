-- The largest searches, the growth of each method, and what the LMFDB's other ranges would cost.
local nfsh = require "nfsh"
local t = require "tests.harness"
local timing = require "tests.bench.timing"

-- CPU seconds, wall seconds, megabytes, and the number of fields.
local function run(filters, is_count)
  local line = ("enumerate %s%s"):format(filters, is_count and " | count" or "")
  local command = t.command { "--threads", "2", "--format", "csv", "-c", line }
  local _, report, status = t.shell("/usr/bin/time -f '%U %S %e %M' " .. command .. " >/dev/null")
  assert(status == 0, report)
  local user, system, wall, peak = report:match "([%d.]+) ([%d.]+) ([%d.]+) (%d+)\n$"
  return user + system, tonumber(wall), peak / 1024, report:match "([%d,]+) fields? found"
end

local function largest()
  for _, case in ipairs {
    { "totallyreal deg=4 disc<=1e7", seconds = 15, fields = "169,371" },
    { "totallyreal deg=4 disc<=1e8", seconds = 240, fields = "2,020,664" },
    { "deg=3 disc<=1e9", seconds = 60, is_count = true, fields = "264,544,141" },
    { "totallyreal deg=5 disc<=1e8", seconds = 300, fields = "162,239" },
  } do
    local cpu, wall, megabytes, fields = run(case[1], case.is_count)
    t.equal(fields, case.fields, case[1])
    local met = timing.verdict(wall <= case.seconds and megabytes < 2048)
    local report = "%s: %s fields in %.1f s (%.1f s of CPU) and %.0f MB (target %d s, 2 GB: %s)"
    print(report:format(case[1], fields, wall, cpu, megabytes, case.seconds, met))
  end
end

local function growth()
  for _, case in ipairs {
    { "deg=2", 1e9, is_count = true },
    { "deg=3", 1e7, is_count = true },
    { "totallyreal deg=4 primitive", 2e6 },
    { "deg=4 imprimitive", 2e6 },
    { "totallyreal deg=5", 1e6 },
    { "deg=5", 3e4 },
    { "totallyreal deg=6 imprimitive", 1e7 },
    { "deg=6 imprimitive", 5e4 },
  } do
    local before = run(("%s disc<=%.0f"):format(case[1], case[2]), case.is_count)
    local after = run(("%s disc<=%.0f"):format(case[1], 10 * case[2]), case.is_count)
    local report = "%s from %.0e: %.2f s to %.2f s of CPU, %.0fx"
    print(report:format(case[1], case[2], before, after, after / before))
  end
  for _, filters in ipairs { "4 disc<=4e6", "5 disc<=1.2e7", "6 disc<=1e7", "7 disc<=2e8" } do
    print(("deg=%s would take %s"):format(filters, nfsh.estimate("deg=" .. filters).time))
  end
end

return { largest = largest, growth = growth }
