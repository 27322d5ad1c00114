-- The table that scripts know as nfsh, with the means to add commands and columns. init.lua adds
-- the built-in commands.
local arguments = require "nfsh.language.arguments"
local columns = require "nfsh.table.columns"
local core = require "nfsh.core"
local guard = require "nfsh.value.guard"
local kinds = require "nfsh.language.kinds"
local lists = require "nfsh.table.lists"
local operand_arguments = require "nfsh.language.operand_arguments"
local real = require "nfsh.value.real"
local registry = require "nfsh.language.registry"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local nfsh = { version = "0.1.0" }

---The names of the first release, which a script's command may not take. Every later name gives way
---to a script's own, so this list never grows.
local RESERVED = [[
addprimes all automorphisms basis bounds charpoly class classgroup column command compositum
conjugates contains coordinates count different disc element embed enumerate estimate exit explain
exponents export factor field galois head help histogram ideal indexform integral isom lecture load
lua merge minpoly monogenic norm normeq number plot polynomial primes principal quit reduce
regulator relative reproduce roots run select set sort subfields thue trace tutorial units valuation
version where with]]

---@param name string
---@param body function
---@return function
local function public(name, body)
  return guard.named("nfsh." .. name, body)
end

-- stylua: ignore
local PART_TYPES = {
  args = "table", options = "table", examples = "table", usage = "string", details = "string",
}

---@param record any
local function check_record(record)
  if type(record) ~= "table" then
    error("expected a table with a name and a function run", 0)
  elseif type(record.name) ~= "string" or not record.name:find("^%a[%w_]*$") then
    error("name must be a word of letters, digits and underscores", 0)
  elseif type(record.run) ~= "function" then
    error("run must be a function", 0)
  end
  for _, part in ipairs(util.sorted_keys(PART_TYPES)) do
    if record[part] ~= nil and type(record[part]) ~= PART_TYPES[part] then
      error(("%s must be a %s"):format(part, PART_TYPES[part]), 0)
    end
  end
end

---Adds a command to the shell, and a function of its name to this module.
---@type fun(record: Command)
nfsh.command = public("command", function(record)
  check_record(record)
  if nfsh[record.name] and RESERVED:find("%f[%w_]" .. record.name .. "%f[^%w_]") then
    error(("'%s' is built in; choose another name"):format(record.name), 0)
  end
  local command = util.copy(record)
  command.args, command.help = util.copy(record.args or {}), tostring(record.help or "")
  command.examples = record.examples and util.map(record.examples, tostring)
  for _, spec in ipairs(command.args) do
    if not arguments.kind_of(tostring(spec)) then
      local choices = table.concat(util.sorted_keys(kinds), ", ")
      error(("unknown kind of argument '%s'; the kinds are %s"):format(spec, choices), 0)
    end
  end
  for name, spec in pairs(command.options or {}) do
    if not (kinds[spec] or {}).read then
      error(("the option %s cannot be of the kind '%s'"):format(name, spec), 0)
    end
  end
  registry.add(command)
  local takes_operands = arguments.takes_operands(command)
  local takes_one_field = #command.args == 1 and command.args[1] == "field" and not command.options
  nfsh[command.name] = public(command.name, function(...)
    if command.on_ideal and values.is_ideal(values.operand((...))) then
      return command.on_ideal(values.operand((...)))
    elseif command.on_word and command.on_word[(...)] then
      return command.on_word[(...)](arguments.convert_options(command, (select(2, ...))))
    elseif command.on_number and values.is_number(values.exact((select(2, ...)))) then
      local given, number, options = ...
      local equation = command.on_number(given, values.exact(number))
      local joined = arguments.convert(command, equation, options)
      return command.run(arguments.unpack(command, joined))
    elseif takes_one_field and (...) ~= nil then -- the commonest call in a loop
      return command.run(kinds.field.convert((...)))
    end
    local reader = takes_operands and operand_arguments or arguments
    return command.run(arguments.unpack(command, reader.convert(command, ...)))
  end)
end)

---Adds a column that is computed from each field of a table.
---@type fun(record: {name: string, help: string|nil, run: fun(K: Field): any})
nfsh.column = public("column", function(record)
  check_record(record)
  columns.add(record.name, record.run, record.help and tostring(record.help))
end)

---The exact value of a text such as "10^30 + 1" or "2/3".
---@type fun(value: string|number): Exact
nfsh.number = public("number", function(value)
  if type(value) ~= "string" and type(value) ~= "number" and not values.is_number(value) then
    error("expected a text or a number, not " .. values.kind(value), 0)
  end
  local number, message = values.read_number(text.typed(value))
  return number or error(message, 0)
end)

---A real number, from an exact one, a decimal or "pi".
---@type fun(value: RealLike): RealNumber
nfsh.real = public("real", real.from)

---A table from a list of fields, or of rows by name.
---@type fun(items: any[], options: {columns: string[]|nil}|nil): FieldTable
nfsh.table = public("table", lists.to_table)

---A polynomial over Q, from a text or from its coefficients. It need not be irreducible.
---@type fun(value: string|Exact[]): Polynomial
nfsh.polynomial = public("polynomial", function(value)
  local kind = values.kind(value)
  if kind ~= "string" and kind ~= "table" then
    error("expected a text or a list of coefficients, not " .. kind, 0)
  end
  local f, message = core.read_polynomial(text.typed(value))
  return f or error(message, 0)
end)

return nfsh
