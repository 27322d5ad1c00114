-- The kinds of argument and option that a command's record can name, and how a value of each is
-- read from the line or taken from Lua.
local class_options = require "nfsh.math.class_options"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local family = require "nfsh.query.family"
local field = require "nfsh.math.field"
local files = require "nfsh.table.files"
local filters = require "nfsh.query.filters"
local lists = require "nfsh.table.lists"
local plain_kinds = require "nfsh.value.plain_kinds"
local query = require "nfsh.query.ranges"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local spans = require "nfsh.value.spans"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local check_integer, check_string = plain_kinds.check_integer, plain_kinds.check_string

---@type table<string, Kind>
local kinds

---@param value any
---@param span Span|nil
---@return FieldTable|Listing
local function check_table(value, span)
  if values.kind(value) == "table" and not span then
    return lists.to_table(value)
  end
  return values.is_table(value) and value or errors.at(span, "expected a table of fields or counts")
end

---@param span Span
---@return string
local function unquoted(span)
  return spans.unquoted(span).text
end

---@param value any
---@return string
local function check_path(value)
  local path = check_string(value)
  return path ~= "" and util.expand_home(path) or errors.at(nil, "a file needs a name")
end

---@param span Span
---@return string
local function read_path(span)
  return errors.within(span, check_path, unquoted(span))
end

---@param value any filters from Lua, as a table or a text
---@return Conditions
local function convert_conditions(value)
  if values.kind(value) == "table" then
    return filters.from_table(value, field.from)
  end
  return filters.read({ text = check_string(value) }, field.read)
end

---A script may add a predicate, a limit and its own polynomials.
---@param value any
---@return Query
local function convert_query(value)
  if values.kind(value) ~= "table" then
    return query.of(convert_conditions(value))
  end
  local spec, test, members = util.copy(value), value.where, value.family
  spec.where, spec.limit, spec.family = nil, nil, nil
  if members and (spec.shard or spec.save) then
    errors.at(nil, "a family takes neither shard nor save")
  elseif members and type(members) ~= "function" and values.kind(members) ~= "table" then
    errors.at(nil, "family must be a list of polynomials, or a function that gives one each time")
  end
  local conditions = convert_conditions(spec)
  if members then
    family.bound(conditions)
  end
  local result = query.of(conditions)
  result.family, result.limit = members, value.limit and check_integer(value.limit)
  result.where = test and kinds.condition.convert(test)
  return result
end

kinds = {
  field = { noun = "a field", read = session.read_field, convert = field.from },
  element = { noun = "an element" },
  ideal = { noun = "an ideal" },
  operand = { noun = "an element or an ideal" },
  polynomial = { noun = "a polynomial" },
  expression = { noun = "an element, an ideal or a polynomial" },
  table = {
    noun = "a table",
    read = function(span)
      return check_table(session.look_up(span), span)
    end,
    convert = check_table,
  },
  -- What is piped in, if anything is; it is never read from the line.
  anything = {
    noun = "a value",
    read = function() end,
    convert = function(value)
      return value
    end,
  },
  integer = {
    noun = "a whole number",
    read = function(span)
      local called = span.text:find("%a%b()") and session.evaluate(span) -- as in disc(K)
      return check_integer(called or spans.number(span), span)
    end,
    convert = check_integer,
  },
  text = { noun = "some text", read = unquoted, convert = check_string, takes_rest = true },
  file = { noun = "a file name", read = read_path, convert = check_path, takes_rest = true },
  files = {
    noun = "the names of files",
    read = function(span)
      return util.map(spans.words(span), read_path)
    end,
    convert = function(value)
      return util.map(values.kind(value) == "table" and value or { value }, check_path)
    end,
    takes_rest = true,
  },
  -- The command reads these itself, and gets a Span to point into.
  words = {
    noun = "some words",
    read = util.copy,
    convert = function(value)
      if values.kind(value) == "table" then
        return { text = table.concat(util.map(value, check_string), " ") }
      end
      return { text = check_string(value) }
    end,
    takes_rest = true,
  },
  filters = {
    noun = "filters, as in 'enumerate deg=4 disc<1e6'",
    read = function(span)
      local result = query.of(filters.read(span, session.read_field))
      result.announce = function(time)
        console.note("this search will take about " .. time)
      end
      result.report = function(report)
        table.insert(session.reports, report)
      end
      return result
    end,
    convert = convert_query,
    takes_rest = true,
  },
  signatures = {
    noun = "filters on the degree and the signature",
    read = function(span)
      return filters.read(span, session.read_field)
    end,
    convert = convert_conditions,
    takes_rest = true,
  },
}

kinds.equation = util.copy(kinds.words)
kinds.equation.noun = "an equation"

---The variables that hold numbers are written into it.
---@param span Span
---@return Span
function kinds.equation.read(span)
  local numbers = session.numbers()
  numbers.y, numbers.X, numbers.Y = nil, nil, nil
  local text = span.text:gsub("%a[%w_]*", function(name)
    return numbers[name] and "(" .. numbers[name] .. ")"
  end)
  return { text = text, position = text == span.text and span.position or nil }
end

-- As options, these two may follow their name after a blank.
kinds.keys = util.copy(kinds.words)
kinds.keys.noun, kinds.keys.is_phrase = "a column or an expression", true

kinds.modulus =
  { noun = "a modulus", is_phrase = true, read = util.copy, convert = kinds.anything.convert }

---One norm, or a range such as norm<=50.
---@param span Span
---@return Norms
local function read_norms(span)
  local before, lower, upper, after = span.text:match("^.-()%s*([<=]*)%s*norm%s*([<=]*)%s*()")
  if span.text:find "\u{2264}" then
    return read_norms { text = span.text:gsub("\u{2264}", "<=") }
  elseif not before or before == 1 and upper == "=" then
    local norm = check_integer(spans.number(errors.part(span, after or 1)), span)
    return norm > 0 and { low = norm, high = norm }
      or errors.at(span, "the norm of an ideal is positive")
  elseif not upper:find "^<=?$" or before > 1 and not lower:find "^<=?$" then
    errors.at(span, "write a norm, norm<=50, or 10<norm<=50")
  end
  local low, high =
    before > 1 and spans.number(errors.part(span, 1, before - 1)) or 0,
    spans.number(errors.part(span, after))
  return {
    low = math.max(core.add(low // 1, (lower == "<=" and low % 1 == 0) and 0 or 1), 1),
    high = core.subtract(high // 1, (upper == "<" and high % 1 == 0) and 1 or 0),
  }
end

kinds.norms = {
  noun = "a norm, or a bound as in norm<=50",
  read = read_norms,
  convert = function(value)
    return read_norms { text = check_string(value) }
  end,
}

kinds.table_or_figure = util.copy(kinds.table)

---@param value any
---@param span Span|nil
---@return FieldTable|Listing|Result
function kinds.table_or_figure.convert(value, span)
  return (values.shape(value) or {}).figure and value or check_table(value, span)
end

---From Lua it may be a function.
kinds.condition = {
  noun = "a condition, as in 'where class_number > 1'",
  read = util.copy,
  convert = function(value)
    return type(value) == "function" and value or { text = check_string(value) }
  end,
  takes_rest = true,
}

---A search that has not run: its filters, perhaps after the word enumerate.
kinds.search = {
  noun = "a search, as in 'estimate enumerate deg=4 disc<1e8'",
  read = function(span)
    local word = span.text:match("^(%a+)%s+[^%s<>=]")
    if word ~= "enumerate" and registry.by_name[word] then
      errors.at(span, "only a search can be estimated, as in 'estimate enumerate deg=4 disc<1e8'")
    end
    return kinds.filters.read(errors.part(span, span.text:match("^enumerate%f[%s\0]()") or 1))
  end,
  convert = function(value)
    if values.kind(value) == "fields" then
      return tables.query_of(value) or errors.at(nil, "this table is not that of a whole search")
    end
    return kinds.filters.convert(
      type(value) == "string" and value:gsub("^%s*enumerate", "") or value
    )
  end,
  takes_rest = true,
}

kinds.proof, kinds.method = class_options.proof, class_options.method
kinds.digits, kinds.flag = class_options.digits, plain_kinds.flag
kinds.file_format = plain_kinds.choice_of("format", files.FORMATS)

return kinds
