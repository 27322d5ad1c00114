-- How a failure gets from the core to the user.
local core = require "nfsh.core"
local t = require "tests.harness"

t.test("the bindings fail only through bind_raise", function()
  local found, _, status = t.shell "grep -rnE 'luaL_(error|argcheck|argerror)' src"
  t.equal(status, 1, found)
end)

t.test("only the modules that report every error use pcall", function()
  local found = t.shell [[cd lua/nfsh; grep -rE '\<x?pcall\(' . | grep -v 'solution =' |
    cut -d: -f1 | LC_ALL=C sort -u | tr '\n' ' ']]
  local reporting = "./language/scripts.lua ./language/shell.lua ./terminal/cli.lua "
    .. "./terminal/config.lua ./value/errors.lua ./value/guard.lua ./value/host.lua "
  t.equal(found, reporting, "the others need errors.try")
end)

t.test("a refusal is its message alone, and a reader answers with it", function()
  t.equal(select(2, pcall(core.divide, 1, 0)), "division by zero")
  t.equal(select(2, pcall(core.add, 1, math.huge)), "expected a finite number")
  local answer = table.pack(core.read_polynomial "x^2 + )")
  t.equal(answer[1], nil)
  t.equal(answer[3], 7, answer[2])
  t.equal(select("#", core.read_field "x^2 - 1"), 2, "a fault without a position")
  local ok, message = pcall(core.read_field, {})
  t.equal(ok, false, "a wrong type, after a wrong text")
  t.contains(message, "string expected")
end)

-- Runs the line after Lua in which `fail` raises that message.
local function run_failing(message, setup, line)
  local script <close> =
    t.temporary(("local function fail() error(%q, 0) end\n%s"):format(message, setup), ".lua")
  return t.nfsh { "--format", "csv", "-c", ("run %s; %s"):format(script.path, line) }
end

t.test("a failed self-check ends a command that goes on after other failures", function()
  local defect = "a self-check failed: planted. " .. core.REPORT_REQUEST
  for setup, line in pairs {
    ["require('nfsh').column { name = 'planted', run = fail }"] = "enumerate deg=2 disc<6"
      .. " | with planted",
    ["require('nfsh.core').Field.root_disc = fail"] = "enumerate deg=2 disc=5 | with root_disc"
      .. " | where root_disc < 2.2360679775",
    ["require('nfsh.math.field').from = fail"] = "lua require('nfsh.table.invariants')"
      .. ".answer('x^2+1', 'disc')",
    ["K = require('nfsh').field 'Qi'; require('nfsh.core').Field.galois = fail"] = "lua "
      .. "require('nfsh.table.invariants').of(K, { 'galois_order' }, {})",
  } do
    local _, errors, status = run_failing("it is too hard", setup, line)
    t.equal(status, 0, line .. "\n" .. errors)
    _, errors, status = run_failing(defect, setup, line)
    t.equal(status, 1, line)
    t.contains(errors, defect)
  end
end)
