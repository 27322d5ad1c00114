-- Turns a command's arguments into Lua values: from the text of a line, or from a Lua call.
local errors = require "nfsh.value.errors"
local kinds = require "nfsh.language.kinds"
local plain_kinds = require "nfsh.value.plain_kinds"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local spans = require "nfsh.value.spans"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local arguments = {}

---@param command Command
---@param text string
---@return integer|nil start, string|nil name
---@return integer|nil where its value starts, unless it is a flag
local function last_option(command, text)
  local start, name = text:match("%f[^%s,\0]()([%a_]+)$")
  local is_file_name = start == 1
    and (name == "force" or name == "skip") -- as in 'export force'
    and (command.args[#command.args] or ""):find("^file")
  if command.options[name] == "flag" and not is_file_name then
    return start, name
  end
  local value
  start, name, value = text:match("^.*%f[^%s\0]()%-%-([%a_]+)[%s=]+()%S+$")
  if command.options[name] then
    return start, name, value
  end
  return text:match(
    (command.args[#command.args] or ""):find("^file") and "^.*%s()([%a_]+)=()"
      or "^.*%f[%w_]()([%a_]+)%s*=()"
  )
end

---Takes off an option that follows its name after a blank, as in 'by galois' or '(mod 5)'.
---@param command Command
---@param span Span
---@param options table<string, any>
---@return Span rest
local function take_phrase(command, span, options)
  for name, kind in pairs(command.options) do
    local bare = kinds[kind].is_phrase and spans.masked(span.text)
    local start, first = (bare or ""):match("()%s%(" .. name .. "%s().*%)$")
    local last = start and -2
    if bare and not start then
      start, first = (" " .. bare:gsub("%b()", function(inside)
        return ("?"):rep(#inside)
      end) .. " "):match("^.*[%s,]()" .. name .. "%s()")
      start, first = start and start - 1, first and first - 1
    end
    if start then
      local value = errors.part(span, first, last)
      if value.text == "" or options[name] then
        errors.at(
          value,
          options[name] and name .. " is given twice"
            or ("%s needs %s"):format(name, kinds[kind].noun)
        )
      end
      options[name] = value
      span = errors.part(span, 1, #span.text:sub(1, start - 1):gsub("[%s,]+$", ""))
    end
  end
  return span
end

---Reads the NAME=VALUE and the flags at the end of a command's arguments.
---@param command Command
---@param span Span
---@return Span rest, table<string, any> options
function arguments.take_options(command, span)
  local options = {}
  while true do
    local last, name, first = last_option(command, spans.masked(span.text))
    local kind = kinds[command.options[name]]
    local is_word = name and #name > 1 and name:find("[^xyXY]") -- xy = 6 is an equation
    if not kind and is_word and not command.has_formulas then
      local word = errors.part(span, last, last + #name - 1)
      errors.unknown(word, "option", util.sorted_keys(command.options))
    elseif not kind then
      return take_phrase(command, span, options), options
    elseif options[name] ~= nil then
      errors.at(errors.part(span, last), name .. " is given twice")
    end
    local value = first and errors.part(span, first)
    if value and value.text == "" then
      errors.at(value, ("%s needs %s"):format(name, kind.noun))
    end
    options[name] = not value or kind.read(value)
    span = errors.part(span, 1, #span.text:sub(1, last - 1):gsub("[%s,]+$", ""))
  end
end

---@param command Command
---@param given any what a script passed
---@return table<string, any>
function arguments.convert_options(command, given)
  local allowed = {}
  for name, kind in pairs(command.options) do
    allowed[name] = kinds[kind]
  end
  return plain_kinds.convert_options(given, #command.args + 1, allowed)
end

---@param spec string such as "field" or "integer?"
---@return Kind|nil kind, boolean optional
function arguments.kind_of(spec)
  return kinds[spec:match("^(.-)%??$")], spec:sub(-1) == "?"
end

---Whether some argument is an element, an ideal or a polynomial over a field.
---@param command Command
---@return boolean
function arguments.takes_operands(command)
  for _, spec in ipairs(command.args) do
    if not arguments.kind_of(spec).read then
      return true
    end
  end
  return false
end

---@class Reading
---@field values any[]
---@field spans Span[]

---@class ReadingSearch
---@field command Command
---@field readings Reading[]
---@field fault Fault|nil the likeliest cause, if there is no reading
---@field rank integer how unlikely that is

---@param found ReadingSearch
---@param raised any
---@param rank integer
local function note_fault(found, raised, rank)
  if rank < found.rank then
    found.fault, found.rank = errors.as_fault(raised), rank
  end
end

---Collects every way to read the span as the arguments from `index` on.
---@param found ReadingSearch
---@param span Span
---@param index integer
---@param sofar Reading
---@param rank integer counts the cuts so far that look like the middle of an expression
local function collect_readings(found, span, index, sofar, rank)
  local specs = found.command.args
  local kind, optional = arguments.kind_of(specs[index] or "")
  if span.text == "" and (optional or not kind) then
    table.insert(found.readings, sofar)
    return
  elseif span.text == "" or not kind then
    local article = specs[index] == specs[index - 1] and "another " or "a "
    local cause = kind and "needs " .. kind.noun:gsub("^a ", article) or "takes no more arguments"
    local message = ("%s %s; usage: %s"):format(
      found.command.name,
      cause,
      registry.usage(found.command)
    )
    note_fault(found, select(2, errors.try(errors.at, span, message)), rank + 1)
    return
  end
  local cuts, at_commas = {}, false
  if index < #specs and not kind.takes_rest then
    cuts, at_commas = spans.cuts(span.text)
  end
  cuts = at_commas and { cuts[1] } or table.move({ #span.text + 1 }, 1, 1, #cuts + 1, cuts)
  for _, cut in ipairs(cuts) do
    local first, rest = errors.part(span, 1, cut - 1), errors.part(span, cut + 1)
    local cut_rank = rank + (not at_commas and rest.text:find("^%-") and 2 or 0)
    local ok, value = errors.try(kind.read, first)
    if ok then
      local longer = { values = util.copy(sofar.values), spans = util.copy(sofar.spans) }
      longer.values[index], longer.spans[index] = value, first
      collect_readings(found, rest, index + 1, longer, cut_rank)
    else
      note_fault(found, value, cut_rank + (rest.text == "" and index < #specs and 1 or 0))
    end
  end
end

---The reading, with commas between its arguments.
---@param reading Reading
---@return string
function arguments.written(reading)
  local texts = util.map(util.sorted_keys(reading.spans), function(index)
    return reading.spans[index].text
  end)
  return table.concat(texts, ", ")
end

---Reads the arguments from the text after a command's name. Blanks may separate them where only
---one reading exists.
---@param command Command
---@param span Span
---@param piped any the value of the stage before, which becomes the first argument
---@return Reading
function arguments.read(command, span, piped)
  local given, first = { values = {}, spans = {} }, command.args[1]
  local name = first and first:match("[%a_]+")
  local takes_table = name == "table" or name == "table_or_figure"
  local needs_table = takes_table and name == first
  if piped == nil and needs_table and session.variables[span.text:match("^[%w_]*")] == nil then
    piped = session.variables._
    if not values.is_table(piped) then
      errors.at(span, ("%s needs a table; usage: %s"):format(command.name, registry.usage(command)))
    end
  end
  if first == "anything?" then
    given.values[1] = piped or false
  elseif piped ~= nil and first == "search" then
    given.values[1] = errors.within(span, kinds.search.convert, piped)
  elseif piped ~= nil and first == "integer" then
    given.values[1] = errors.within(span, kinds.integer.convert, values.operand(piped) or piped)
  elseif piped ~= nil then
    if not takes_table and name ~= "field" then
      errors.at(span, command.name .. " cannot follow '|'")
    end
    local place = { text = "", position = span.position }
    given.values[1] = (takes_table and kinds[name].convert or session.to_field)(piped, place)
  elseif (#command.args > 1 or first == "field") and span.text:find("^%b()$") then
    span = errors.part(span, 2, -2)
  end
  local found = { command = command, readings = {}, rank = math.maxinteger }
  collect_readings(found, span, #given.values + 1, given, 0)
  if #found.readings > 1 then
    local ways = util.map(found.readings, arguments.written)
    errors.at(
      span,
      ("this can be read as '%s' or as '%s'; put in the comma"):format(ways[1], ways[2])
    )
  end
  return found.readings[1] or error(found.fault)
end

---@param command Command
---@param ... any the arguments of a Lua call
---@return any[]
function arguments.convert(command, ...)
  local given, converted = table.pack(...), {}
  for index, spec in ipairs(command.args) do
    local kind, optional = arguments.kind_of(spec)
    if given[index] ~= nil then
      converted[index] = kind.convert(given[index])
    elseif not optional then
      errors.at(nil, ("argument %d must be %s"):format(index, kind.noun))
    end
  end
  -- Words may come as several strings: nfsh.set("threads", 1).
  local last = #command.args
  for index = last + 1, command.options and 0 or given.n do
    if converted[last] and arguments.kind_of(command.args[last]) == kinds.words then
      converted[last].text = converted[last].text .. " " .. kinds.text.convert(given[index])
    end
  end
  if command.options then
    converted[last + 1] = arguments.convert_options(command, given[last + 1])
  end
  return converted
end

---What a command's function is called with. An optional argument that was left out is a hole, so
---the length of the list does not say where the options stand.
---@param command Command
---@param given any[] the arguments, and in the place after the command's last one the options
---@return any ...
function arguments.unpack(command, given)
  return table.unpack(given, 1, math.max(#command.args + (command.options and 1 or 0), #given))
end

return arguments
