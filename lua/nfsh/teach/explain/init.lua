-- explain: runs a command's own algorithm under a trace, and puts its steps into words.
local arguments = require "nfsh.language.arguments"
local classes = require "nfsh.teach.explain.classes"
local equations = require "nfsh.teach.explain.equations"
local errors = require "nfsh.value.errors"
local ideals = require "nfsh.teach.explain.ideals"
local notation = require "nfsh.math.notation"
local registry = require "nfsh.language.registry"
local rings = require "nfsh.teach.explain.rings"
local settings = require "nfsh.value.settings"
local shell = require "nfsh.language.shell"
local story = require "nfsh.teach.explain.story"
local structure = require "nfsh.teach.explain.structure"
local units = require "nfsh.teach.explain.units"
local util = require "nfsh.value.util"

local explain = {}

---Each gets a story, and then what its command's function would get.
---@type table<string, fun(S: Story, ...: any)>
local TELLERS = {
  enumerate = require "nfsh.teach.explain.search",
  basis = rings.integers,
  disc = rings.integers,
  field = rings.integers,
  primes = rings.primes,
  factor = ideals.factor,
  principal = ideals.principal,
  ideals = ideals.of_norm,
  factorisations = ideals.factorisations,
  factorizations = ideals.factorisations,
  isom = structure.isom,
  galois = structure.galois,
  units = units,
  regulator = units,
  classgroup = classes.classgroup,
  monogenic = equations.monogenic,
  thue = equations.thue,
}

explain.COMMANDS = util.sorted_keys(TELLERS)

---@param line Span a command and its arguments
---@return Result
function explain.run(line)
  local name = line.text:match("^[%w_]*")
  local command = registry.by_name[name]
  if command and not TELLERS[name] then
    errors.at(
      line,
      ("%s has no explanation; these have: %s"):format(name, table.concat(explain.COMMANDS, ", "))
    )
  elseif not command then
    errors.unknown(errors.part(line, 1, #line.text:match("^%S*")), "command", explain.COMMANDS)
  end
  local rest, options = shell.take_options(command, line)
  if command.on_word and command.on_word[rest.text] then
    errors.at(rest, "explain takes one field here")
  end
  local S, takes_operands = story.new(), arguments.takes_operands(command)
  local given = takes_operands and shell.read_operands(command, rest, options)
    or arguments.read(command, rest).values
  if not takes_operands then
    given[#command.args + 1] = options
  end
  if settings.values.format == "table" or settings.values.format == "latex" then
    notation.during(TELLERS[name], S, arguments.unpack(command, given))
  else
    TELLERS[name](S, arguments.unpack(command, given))
  end
  return S:result(line.text)
end

return explain
