-- The main searches in this build and in the last release, on one thread, by CPU time. It fails if
-- a list differs, or if a search has slowed by more than the noise of a shared machine.
-- usage: release.lua PROGRAM [WORD], where the word keeps only the lines that hold it.
package.path = "./?.lua;" .. package.path
local t = require "tests.harness"
local timing = require "tests.bench.timing"

local MOST_RATIO = 1.15

-- One for each method, and one with columns. Each takes about a second.
local LINES = {
  "enumerate deg=2 disc<=2e9 | count",
  "enumerate deg=3 disc<=5e7 | count",
  "enumerate deg=3 disc<=4e6",
  "enumerate deg=4 primitive totallyreal disc<=5e6",
  "enumerate deg=4 primitive sig=2,1 disc<=7e5",
  "enumerate deg=4 imprimitive disc<=1e7",
  "enumerate deg=5 totallyreal disc<=3e6",
  "enumerate deg=7 totallyreal rd<=14",
  "enumerate deg=5 disc<=1e5",
  "enumerate deg=6 imprimitive totallyreal disc<=4e7",
  "enumerate deg=6 imprimitive disc<=6e5",
  "enumerate deg=4 disc<=2e4 | with class_group, regulator",
}

---@param program string
---@param line string
---@return string
local function command(program, line)
  return ("%s --quiet --threads 1 --format csv -c %s"):format(t.quote(program), t.quote(line))
end

---@param program string
---@param line string
---@return string
local function output_of(program, line)
  local output, errors, status = t.shell(command(program, line))
  assert(status == 0 and output:find "\n.", ("%s fails on '%s'\n%s"):format(program, line, errors))
  return output
end

---The runs alternate, so that a change in the machine's load falls on both programs. Load only
---ever adds time, so the least of each is kept.
---@param release string
---@param line string
---@return number released, number current
local function least_seconds(release, line)
  local released, current = math.huge, math.huge
  for _ = 1, timing.RUNS do
    released = math.min(released, (timing.measure(command(release, line), 1)))
    current = math.min(current, (timing.measure(command(t.program, line), 1)))
  end
  return released, current
end

local release = assert(arg[1], "usage: release.lua PROGRAM [WORD]")
local compared, failed = 0, 0
print(("%-56s %9s %9s %6s"):format("", "release", "now", "ratio"))
for _, line in ipairs(LINES) do
  if line:find(arg[2] or "", 1, true) then
    local is_same = output_of(release, line) == output_of(t.program, line)
    local released, current = least_seconds(release, line)
    local ratio = current / released
    local fault = not is_same and "  THE OUTPUT DIFFERS" or ratio > MOST_RATIO and "  SLOWER"
    print(("%-56s %7.3f s %7.3f s %6.2f%s"):format(line, released, current, ratio, fault or ""))
    io.stdout:flush()
    compared, failed = compared + 1, failed + (fault and 1 or 0)
  end
end
print(("%d compared, %d slower or different"):format(compared, failed))
os.exit(compared > 0 and failed == 0, true)
