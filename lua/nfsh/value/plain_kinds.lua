-- The kinds of argument that need no session: texts, integers, words from a list, and flags. And
-- the checking of a script's table of options against such kinds.
local errors = require "nfsh.value.errors"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local plain_kinds = {}

---@class Kind
---@field noun string
---@field read (fun(span: Span): any)|nil from the line; operand_arguments.lua reads those without
---@field convert (fun(value: any): any)|nil from Lua or from a pipe
---@field choices string[]|nil
---@field takes_rest boolean|nil it takes the rest of the stage, whatever that holds

---@param value any
---@return string
function plain_kinds.check_string(value)
  local kind = values.kind(value)
  local plain = kind == "string" or kind == "number" or kind == "boolean" or kind == "exact"
  return plain and text.typed(value) or errors.at(nil, "expected a string, not " .. kind)
end

---@param value any
---@param span Span|nil
---@return Exact
function plain_kinds.check_integer(value, span)
  value = values.exact(value)
  return values.is_number(value) and value % 1 == 0 and value
    or errors.at(span, "expected a whole number")
end

---A word among some, in any letter case.
---@param noun string
---@param choices string[]
---@return Kind
function plain_kinds.choice_of(noun, choices)
  ---@param span Span
  ---@return string
  local function read(span)
    local word = span.text:lower()
    return util.contains(choices, word) and word or errors.unknown(span, noun, choices)
  end
  return {
    noun = "one of " .. table.concat(choices, ", "),
    choices = choices,
    read = read,
    convert = function(value)
      return read { text = plain_kinds.check_string(value) }
    end,
  }
end

---As an option it is written alone, without a value.
plain_kinds.flag = {
  noun = "true or false",
  read = function(span)
    return plain_kinds.choice_of("value", { "true", "false" }).read(span) == "true"
  end,
  convert = function(value)
    return value and true or false
  end,
}

---@param given any what a script passed
---@param place integer which argument of the call it is
---@param allowed table<string, Kind> by the names of the options
---@return table<string, any>
function plain_kinds.convert_options(given, place, allowed)
  local options = {}
  if given ~= nil and values.kind(given) ~= "table" then
    errors.at(nil, ("argument %d must be a table of options"):format(place))
  end
  for name, value in pairs(given or {}) do
    local kind = allowed[name]
      or errors.unknown({ text = tostring(name) }, "option", util.sorted_keys(allowed))
    options[name] = kind.convert(value)
  end
  return options
end

return plain_kinds
