-- The options of the commands and methods that rest on a class group.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local plain_kinds = require "nfsh.value.plain_kinds"
local spans = require "nfsh.value.spans"

---@type table<string, Kind>
local class_options = {
  proof = plain_kinds.choice_of("proof", { "unconditional", "grh" }),
  method = plain_kinds.choice_of("method", { "relations", "voronoi", "forms" }),
}

---@param value any
---@param span Span|nil
---@return integer
local function check_digits(value, span)
  value = plain_kinds.check_integer(value, span)
  return 1 <= value and value <= core.max_regulator_digits and value
    or errors.at(span, "digits must be from 1 to " .. core.max_regulator_digits)
end

class_options.digits = {
  noun = "a number of digits",
  read = function(span)
    return check_digits(spans.number(span), span)
  end,
  convert = check_digits,
}

return class_options
