-- The records of the commands. They feed the parser, completion, help and the command reference.
local util = require "nfsh.value.util"

local registry = {}

---@class Command
---@field name string
---@field help string one line
---@field args string[] from kinds.lua; a final ? makes one optional
---@field run function
---@field options table<string, string>|nil kinds by name, for NAME=VALUE after the arguments; `run`
---gets those that were given in a table, after the arguments
---@field usage string|nil how a call is written, if the kinds do not say it well
---@field details string|nil
---@field examples string[]|nil lines that the tests run
---@field elsewhere string[]|nil what other systems call it
---@field choices (fun(earlier: string[]): string[])|nil completions after these words
---@field repeats boolean|nil its last argument, an element or an ideal, may be given many times
---@field mixes_fields boolean|nil its operands need not belong to one field
---@field has_formulas boolean|nil a NAME= that is none of its options belongs to its arguments
---@field title string|nil the key of a result without parts, if that is not its name
---@field is_synonym boolean|nil another spelling of a command, which lists leave out
---@field on_ideal (fun(I: Ideal): any)|nil what it does with an ideal in the place of its field
---@field on_word table<string, fun(options: table): any>|nil what it does with a word there
---@field on_number (fun(first: any, number: Exact): any)|nil joins a script's two arguments in one
---@field on_count function|nil runs in the place of `run` and of a `count` that follows it
---@field field_alone boolean|nil a field without an element stands for its generator
---@field keeps_last boolean|nil its result does not replace `_`
---@field is_silent boolean|nil the shell does not print its result
---@field remark (fun(value: any): string)|nil what the shell says of it on standard error
---@field shows_all boolean|nil its table is never shortened

---@type Command[] in the order of registration
registry.list = {}

---@type table<string, Command>
registry.by_name = {}

---A command of the same name is replaced, so that a script can be run again.
---@param command Command
function registry.add(command)
  local place = #registry.list + 1
  for i, other in ipairs(registry.list) do
    place = other.name == command.name and i or place
  end
  registry.list[place], registry.by_name[command.name] = command, command
end

---@return string[]
function registry.names()
  return util.sorted_keys(registry.by_name)
end

---@param word string
---@return Command|nil the one that another system calls so
function registry.known_elsewhere_as(word)
  for _, command in ipairs(registry.list) do
    if util.contains(command.elsewhere or {}, word:lower()) then
      return command
    end
  end
  return nil
end

---@param command Command
---@return string
function registry.usage(command)
  local words = { command.name }
  for _, kind in ipairs(command.args) do
    local word = kind:match("%a+"):upper()
    words[#words + 1] = kind:find("?", 1, true) and "[" .. word .. "]" or word
  end
  return command.usage or table.concat(words, " ")
end

return registry
