-- Any line runs, or fails with a message for the user. Commands read their arguments as always, but
-- those that could take long or touch a file then give a fixed result.
local nfsh = require "nfsh"
local errors = require "nfsh.value.errors"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local shell = require "nfsh.language.shell"

local KEPT = [[ with where sort select head all count histogram help element ideal norm trace
  minpoly charpoly integral contains ]]

local K, T = nfsh.field "x^2 + 5", nfsh.enumerate { deg = 3, disc = 50 }
assert(#T == 4)
io.stderr = assert(io.open("/dev/null", "w")) -- luacheck: ignore 122
require("nfsh.value.settings").values.threads = 1
require("nfsh.value.settings").values.quiet = true

for _, command in ipairs(registry.list) do
  if not KEPT:find("%s" .. command.name .. "%s") then
    command.on_word, command.on_count, command.remark = nil, nil, nil
    command.run = function()
      return command.name == "enumerate" and T or 1
    end
  end
end

return function(line)
  if line:find "%d%.%d+%.%d%d%d%d%d" then -- such a label starts a long search
    return
  end
  session.variables = { K = K, T = T, a = K:gen(), I = K:ideal(2, K:gen() + 1), _ = T }
  local ok, raised = pcall(shell.run_line, line)
  local fault = not ok and errors.as_fault(raised)
  if fault then
    assert(
      not fault.message:find "^lua/nfsh/" and not fault.message:find "^attempt to",
      fault.message
    )
    assert(not fault.message:find "^bad argument", fault.message)
    require("nfsh.value.console").report(fault)
  end
end
