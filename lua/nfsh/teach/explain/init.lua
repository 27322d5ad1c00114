-- explain: runs a command's own algorithm under a trace, and puts its steps into words.
local arguments = require "nfsh.language.arguments"
local classes = require "nfsh.teach.explain.classes"
local equations = require "nfsh.teach.explain.equations"
local errors = require "nfsh.value.errors"
local hints = require "nfsh.math.hints"
local registry = require "nfsh.language.registry"
local rings = require "nfsh.teach.explain.rings"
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
  local command, rest, options = registry.by_name[name], errors.part(line, #name + 1), nil
  if command and not TELLERS[name] then
    errors.at(
      line,
      ("%s has no explanation; these have: %s"):format(name, table.concat(explain.COMMANDS, ", "))
    )
  elseif not command then
    errors.unknown(errors.part(line, 1, #line.text:match("^%S*")), "command", explain.COMMANDS)
  end
  rest = command.args[1] == "field" and hints.take(rest) or rest
  if command.options then
    rest, options = arguments.take_options(command, rest)
  end
  if command.on_word and command.on_word[rest.text] then
    errors.at(rest, "explain takes one field here")
  end
  local given, S = arguments.read(command, rest).values, story.new()
  given[#command.args + 1] = options
  TELLERS[name](S, arguments.unpack(command, given))
  return S:result(line.text)
end

return explain
