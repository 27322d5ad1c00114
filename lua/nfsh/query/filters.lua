-- Reads the filters of enumerate, from a line or a Lua table, into conditions.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local groups = require "nfsh.math.groups"
local spans = require "nfsh.value.spans"
local typed = require("nfsh.value.text").typed
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local filters = {}

---@class Comparison
---@field operator "<"|"<="|">"|">="
---@field value Exact

---All must hold.
---@class Conditions
---@field deg Comparison[]
---@field disc Comparison[]
---@field rd Comparison[]
---@field r1 Comparison[]
---@field r2 Comparison[]
---@field degree_lists integer[][] the degree is in each of these
---@field group_lists Group[][][] for each filter, for each name in it, the groups of that name
---@field subfields Field[]
---@field subdegrees integer[]
---@field flags table<string, boolean>
---@field disc_sign integer|nil
---@field proof "refereed"|nil
---@field shard integer[]|nil the index and the count
---@field save string|nil
---@field written string[] the filters that choose fields, as they were given

---@alias FieldReader fun(span: Span): Field

local FLAGS = { "totallyreal", "totallycomplex", "primitive", "imprimitive", "force" }
local SYNONYMS = { degree = "deg", signature = "sig", ["|disc|"] = "disc", ["abs(disc)"] = "disc" }
local MIRRORED = { ["<"] = ">", ["<="] = ">=", [">"] = "<", [">="] = "<=", ["="] = "=" }
local OPERATORS = {
  { "<=", "<=" },
  { ">=", ">=" },
  { "==", "=" },
  { "\u{2264}", "<=" },
  { "\u{2265}", ">=" },
  { "<", "<" },
  { ">", ">" },
  { "=", "=" },
}
local EXAMPLES = {
  deg = "deg=4",
  disc = "disc<1e6",
  rd = "rd<=14",
  r1 = "r1=2",
  r2 = "r2=1",
  sig = "sig=2,1",
  galois = "galois=D4",
  subfield = "subfield=Qsqrt5",
  subdeg = "subdeg=2",
  proof = "proof=refereed",
  shard = "shard=3/16",
  save = "save=fields.db",
}

---What completion offers.
filters.WORDS = {
  "deg=",
  "disc<",
  "rd<",
  "sig=",
  "r1=",
  "r2=",
  "galois=",
  "subfield=",
  "subdeg=",
  "proof=",
  "shard=",
  "save=",
  table.unpack(FLAGS),
}

---@return string[]
local function filter_names()
  return util.map(filters.WORDS, function(word)
    return word:match("%w+")
  end)
end

---@param word string
---@return string|nil
local function known_name(word)
  word = word:lower()
  word = SYNONYMS[word] or word
  return util.contains(filter_names(), word) and word or nil
end

---@param span Span
---@param least integer
---@return integer
local function read_count(span, least)
  local number = spans.number(span)
  if math.type(number) ~= "integer" or number < least or number > 1e9 then
    errors.at(span, ("expected a whole number from %d on, not %s"):format(least, span.text))
  end
  return number
end

---@param span Span
---@return Span[]
local function split_commas(span)
  if span.text:find("^%b()$") or span.text:find("^%b[]$") then
    span = errors.part(span, 2, -2)
  end
  local parts = {}
  local outside = span.text:gsub("%b()", function(bracket) -- PSL(2,7) is one name
    return ("_"):rep(#bracket)
  end)
  for first, last in (outside .. ","):gmatch("()[^,]*(),") do
    parts[#parts + 1] = errors.part(span, first, last - 1)
  end
  return parts
end

---@param comparisons Comparison[]
---@param low Exact
---@param high Exact
local function add_between(comparisons, low, high)
  comparisons[#comparisons + 1] = { operator = ">=", value = low }
  comparisons[#comparisons + 1] = { operator = "<=", value = high }
end

---@param name string
---@param span Span
---@return Exact
local function read_bound(name, span)
  if name ~= "disc" and name ~= "rd" then
    return read_count(span, name == "deg" and 1 or 0)
  end
  local number = spans.number(span)
  if number < 0 then
    errors.at(span, "bounds are on the absolute value; sig= or r2= chooses the sign")
  end
  return number
end

---@param conditions Conditions
---@param name "deg"|"disc"|"rd"|"r1"|"r2"
---@param operator string
---@param span Span
local function add_comparison(conditions, name, operator, span)
  local dots = span.text:find("..", 1, true)
  if operator ~= "=" then
    table.insert(conditions[name], { operator = operator, value = read_bound(name, span) })
  elseif dots then
    local low = read_bound(name, errors.part(span, 1, dots - 1))
    add_between(conditions[name], low, read_bound(name, errors.part(span, dots + 2)))
  elseif name == "deg" then
    table.insert(
      conditions.degree_lists,
      util.map(split_commas(span), function(part)
        return read_count(part, 1)
      end)
    )
  elseif name == "disc" and spans.number(span) < 0 then
    conditions.disc_sign = -1
    local size = core.subtract(0, spans.number(span)) -- Lua's minus wraps at -2^63
    add_between(conditions.disc, size, size)
  else
    add_between(conditions[name], read_bound(name, span), read_bound(name, span))
  end
end

---@param span Span
---@return Group[]
local function read_group(span)
  local found = groups.named(span.text)
  if #found == 0 then
    local hint = ("give a name like S5 or a label like 4T3, of degree up to %d"):format(
      core.max_search_degree
    )
    errors.at(span, ("unknown group '%s': %s"):format(span.text, hint))
  end
  return found
end

---The filters that take only `=`.
---@type table<string, fun(conditions: Conditions, span: Span, read_field: FieldReader)>
local setters = {}

---@param conditions Conditions
---@param span Span
function setters.sig(conditions, span)
  local parts = split_commas(span)
  if #parts ~= 2 then
    errors.at(span, "a signature is two numbers r1,r2, as in sig=2,1")
  end
  local r1, r2 = read_count(parts[1], 0), read_count(parts[2], 0)
  if r1 + r2 == 0 then
    errors.at(span, "the signature 0,0 has degree 0")
  end
  add_between(conditions.r2, r2, r2)
  table.insert(conditions.degree_lists, { r1 + 2 * r2 })
end

---@param conditions Conditions
---@param span Span
function setters.galois(conditions, span)
  table.insert(conditions.group_lists, util.map(split_commas(span), read_group))
end

---@param conditions Conditions
---@param span Span
---@param read_field FieldReader
function setters.subfield(conditions, span, read_field)
  table.insert(conditions.subfields, read_field(span))
end

---@param conditions Conditions
---@param span Span
function setters.subdeg(conditions, span)
  table.insert(conditions.subdegrees, read_count(span, 1))
end

---@param conditions Conditions
---@param span Span
function setters.proof(conditions, span)
  if span.text:lower() ~= "refereed" then
    errors.at(span, "a search takes only proof=refereed, which avoids preprints; none assumes GRH")
  end
  conditions.proof = "refereed"
end

---@param conditions Conditions
---@param span Span
function setters.shard(conditions, span)
  local index, count = span.text:match("^(%d+)%s*[/,]%s*(%d+)$")
  index, count = tonumber(index or ""), tonumber(count or "")
  if conditions.shard then
    errors.at(span, "shard is given twice")
  elseif not index or index < 1 or index > count or count > core.max_shards then
    local message = "write shard=i/n, with i from 1 to n and n at most %d, as in shard=3/16"
    errors.at(span, message:format(core.max_shards))
  end
  conditions.shard = { index, count }
end

---@param conditions Conditions
---@param span Span
function setters.save(conditions, span)
  local path = spans.unquoted(span).text
  if conditions.save or path == "" then
    errors.at(
      span,
      path == "" and "save needs a file, as in save=fields.db" or "save is given twice"
    )
  end
  conditions.save = util.expand_home(path)
end

---Cuts "1e5<disc<=2e5" at its operators.
---@param span Span
---@return Span[] operands, string[] operators
local function split_chain(span)
  local operands, operators, start, at = {}, {}, 1, 1
  while at <= #span.text do
    local step = 1
    for _, operator in ipairs(OPERATORS) do
      if span.text:sub(at, at + #operator[1] - 1) == operator[1] then
        step = #operator[1]
        operands[#operands + 1], operators[#operators + 1] =
          errors.part(span, start, at - 1), operator[2]
        start = at + step
        break
      end
    end
    at = at + step
  end
  operands[#operands + 1] = errors.part(span, start)
  return operands, operators
end

---@param conditions Conditions
---@param span Span one filter
---@param read_field FieldReader
local function add_filter(conditions, span, read_field)
  local operands, operators = split_chain(span)
  local place = operands[2] and not operands[1].text:find("^[%a|]") and 2 or 1
  local name = known_name(operands[place].text)
  if name ~= "shard" and name ~= "save" and name ~= "force" then
    table.insert(conditions.written, span.text)
  end
  if not name then
    errors.unknown(operands[place], "filter", filter_names())
  elseif not EXAMPLES[name] then
    if operators[1] then
      errors.at(span, name .. " takes no value")
    end
    conditions.flags[name] = true
  elseif setters[name] and place == 1 and operators[1] == "=" then
    setters[name](conditions, errors.part(span, span.text:match("=+()")), read_field)
  elseif setters[name] or not operators[1] or #operands > place + 1 then
    errors.at(span, ("write this filter as in %s"):format(EXAMPLES[name]))
  else
    if place == 2 then
      add_comparison(conditions, name, MIRRORED[operators[1]], operands[1])
    end
    if operators[place] then
      add_comparison(conditions, name, operators[place], operands[place + 1])
    end
  end
end

---Whether the word, with the text after it, goes on with the filter read so far. Blanks may stand
---around operators, and anywhere in a subfield's polynomial.
---@param sofar string
---@param rest string
---@return boolean
local function continues(sofar, rest)
  if sofar:lower():find("^save%s*=%s*%S") then
    return false
  elseif sofar:find("[<>=]$") or sofar:find("\u{2264}$") or sofar:find("\u{2265}$") then
    return true
  end
  if known_name(rest:match("^[%w|]*")) or rest:find("^[%d.][^%s<>]*%s*[<>]") then
    return sofar:find("[*/^(%-]$") ~= nil
  end
  return sofar:lower():find("^subfield") ~= nil
    or sofar:find("[,(*/^+%-.]$") ~= nil
    or rest:find("^[<>=,)*/^+%-.\226]") ~= nil
end

---@return Conditions that every field meets
function filters.none()
  return {
    deg = {},
    disc = {},
    rd = {},
    r1 = {},
    r2 = {},
    degree_lists = {},
    group_lists = {},
    subfields = {},
    subdegrees = {},
    flags = {},
    written = {},
  }
end

---@param span Span
---@param read_field FieldReader
---@return Conditions
function filters.read(span, read_field)
  local text = spans.with_plain_blanks(span.text)
  local line, bounds = { text = text, position = span.position }, {}
  for first, after in spans.masked(text):gmatch("()[^ \t]+()") do
    local last = bounds[#bounds]
    if last and continues(text:sub(last[1], last[2]), text:sub(first)) then
      last[2] = after - 1
    else
      bounds[#bounds + 1] = { first, after - 1 }
    end
  end
  local conditions = filters.none()
  for _, bound in ipairs(bounds) do
    local comma = text:sub(bound[2], bound[2]) == "," and 1 or 0
    add_filter(conditions, errors.part(line, bound[1], bound[2] - comma), read_field)
  end
  return conditions
end

---@param value any
---@return string
local function written(value)
  return type(value) == "table" and table.concat(util.map(value, typed), ",") or typed(value)
end

---@param spec table<string, any> as man/lua.md describes
---@param to_field fun(value: any): Field
---@return Conditions
function filters.from_table(spec, to_field)
  local conditions = filters.none()
  for _, key in ipairs(util.sorted_keys(spec)) do
    local name, value = known_name(tostring(key)), spec[key]
    local is_bound = name == "disc" or name == "rd"
    if not name then
      errors.unknown({ text = tostring(key) }, "filter", filter_names())
    elseif not value or not EXAMPLES[name] then -- false leaves any filter out
      conditions.flags[name] = value and true or nil
      conditions.written[#conditions.written + 1] = value and name ~= "force" and name or nil
    elseif name == "subfield" then
      table.insert(conditions.subfields, to_field(value))
      table.insert(conditions.written, "subfield=" .. conditions.subfields[#conditions.subfields])
    elseif is_bound and values.kind(value) == "table" then
      if #value ~= 2 then
        errors.at(nil, name .. " takes a bound, or a window {low, high}")
      end
      add_filter(conditions, { text = name .. ">=" .. written(value[1]) }, to_field)
      add_filter(conditions, { text = name .. "<=" .. written(value[2]) }, to_field)
    else
      add_filter(
        conditions,
        { text = name .. (is_bound and "<=" or "=") .. written(value) },
        to_field
      )
    end
  end
  return conditions
end

return filters
