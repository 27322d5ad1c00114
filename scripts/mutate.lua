-- Shows that the tests can fail: puts each fault of tests/mutants.lua into a copy of the tree, and
-- runs that fault's tests until one notices. usage: build/nfsh scripts/mutate.lua [NUMBER...]
local mutants = dofile "tests/mutants.lua"

---@param command string
---@return string output, boolean|nil ok
local function run(command)
  local pipe = assert(io.popen(command .. " 2>&1"))
  return pipe:read "a", pipe:close()
end

local copy = run("mktemp -d"):match "[^\n]+"
assert(select(2, run(("cp -a Makefile src lua scripts tests examples %s"):format(copy))))
run(("mkdir %s/build && cp -a build/src build/tests build/*lua* %s/build"):format(copy, copy))

---@param path string
---@param text string
local function write(path, text)
  local file <close> = assert(io.open(path, "w"))
  file:write(text)
end

---The first test that fails. One that hangs or crashes has noticed too.
---@param suites string
---@return string|nil
local function first_failure(suites)
  for suite in suites:gmatch "%S+" do
    local test = suite:find "^search/" and "build/tests/core/" .. suite
      or ("tests/lua/%s.lua"):format(suite)
    local errors, is_built =
      run(("make -s -C %s CFLAGS=-O2 WARNINGS= build/nfsh %s"):format(copy, test))
    assert(is_built, errors)
    local command =
      "cd %s && NFSH=$PWD/build/nfsh NFSH_STOP_EARLY=1 timeout 600 build/nfsh tests/run.lua %s"
    local output, ok = run(command:format(copy, test))
    if not ok then
      return output:match "FAIL ([^\n]*)" or suite
    end
  end
  return nil
end

local chosen, survivors = {}, 0
for i = 1, #arg > 0 and #arg or #mutants do
  chosen[i] = arg[i] and math.tointeger(arg[i]) or i
end
for _, number in ipairs(chosen) do
  local suites, name, old, new = table.unpack(mutants[number])
  local file <close> = assert(io.open("src/" .. name))
  local source = file:read "a"
  local first, last = source:find(old, 1, true)
  assert(first, ("%s no longer has '%s'"):format(name, old))
  write(copy .. "/src/" .. name, source:sub(1, first - 1) .. new .. source:sub(last + 1))
  local failure = first_failure(suites)
  write(copy .. "/src/" .. name, source)
  survivors = survivors + (failure and 0 or 1)
  print(("%2d %s: %s"):format(number, name, failure or "SURVIVES: " .. new))
  io.stdout:flush()
end
run("rm -rf " .. copy)
os.exit(survivors == 0)
