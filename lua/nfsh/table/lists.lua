-- Tables from a list of fields or of rows, and from a family of polynomials.
local columns = require "nfsh.table.columns"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local frames = require "nfsh.table.frames"
local invariants = require "nfsh.table.invariants"
local spans = require "nfsh.value.spans"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local lists = {}

local FIRST_BATCH, MOST_BATCH = 16, 4096

---@param item any
---@return boolean whether it has named cells, and is no way to give a field
local function is_row(item)
  return values.kind(item) == "table" and item[1] == nil or values.kind(item) == "result"
end

---@param items any[] fields in any spelling, or rows: tables of values by name
---@param options {columns: string[]|nil}|nil their order; otherwise poly is first, and the others
---sorted
---@return FieldTable
function lists.to_table(items, options)
  if values.kind(items) ~= "table" or text.keys(items) then
    errors.at(nil, "expected a list of fields or of rows")
  elseif options ~= nil and values.kind(options) ~= "table" then
    errors.at(nil, "argument 2 must be a table of options")
  end
  local frame, names = { count = #items, columns = {}, made = {} }, {}
  for i, item in ipairs(items) do
    local row = is_row(item) and values.as_shown(item) or { poly = item }
    for _, name in ipairs(text.keys(row) or {}) do
      if type(name) ~= "string" then
        errors.at(nil, ("row %d has the key %s; a column's name is a text"):format(i, name))
      elseif not frame.columns[name] then
        names[#names + 1], frame.columns[name] = name, {}
      end
      frame.columns[name][i] = row[name]
    end
  end
  for i = 1, frame.columns.poly and #items or 0 do
    local ok, K = errors.try(field.from, frame.columns.poly[i])
    frame.columns.poly[i] = ok and K
      or errors.at(nil, ("row %d: %s"):format(i, errors.as_fault(K).message))
  end
  names = (options or {}).columns
    or util.joined({ (frame.columns.poly or not names[1]) and "poly" or nil }, names)
  for _, name in ipairs(names) do
    frame.columns[name] = frame.columns[name]
      or (#items == 0 and {})
      or errors.at(nil, ("no row has the column '%s'"):format(name))
  end
  return tables.of_frame(frame, util.copy(names))
end

---@class Parameter
---@field name string
---@field count integer
---@field at fun(k: integer): Exact its k-th value

---@param span Span such as n=1..30, or n in [2, 3, 5]
---@return Parameter
local function read_parameter(span)
  local name, start = span.text:match("^(%a[%w_]*)%s*=()")
  if not name then
    name, start = span.text:match("^(%a[%w_]*)%s+in%f[%W]()")
  end
  if not name or name == "x" or name == "poly" or invariants.is_released(name) then
    errors.at(
      span,
      name and ("%s cannot be a parameter; choose another name"):format(name)
        or "expected a parameter, as in n=1..30"
    )
  end
  local range = errors.part(span, start)
  if range.text:find("^%b[]$") then
    local members = util.map(spans.pieces(errors.part(range, 2, -2)), spans.number)
    return {
      name = name,
      count = #members,
      at = function(k)
        return members[k]
      end,
    }
  end
  local dots = range.text:find("..", 1, true)
    or errors.at(range, "expected a range such as 1..30, or a list")
  local low, high =
    spans.number(errors.part(range, 1, dots - 1)), spans.number(errors.part(range, dots + 2))
  local count = math.max(core.add(core.subtract(high, low) // 1, 1), 0)
  return {
    name = name,
    count = math.type(count) == "integer" and count or math.maxinteger,
    at = function(k)
      return core.add(low, k - 1)
    end,
  }
end

---@class FamilyCounts
---@field fields integer
---@field reducible integer
---@field other integer constant, or without a value

---@param span Span such as x^2 - n for n=1..30
---@param variables table<string, Exact|Polynomial> others that the polynomial may use
---@param report fun(counts: FamilyCounts)|nil is told when the rows have been made
---@return FieldTable
function lists.family(span, variables, report)
  local last, first = span.text:match("^.*()%sfor%s()")
  if not last then
    errors.at(span, "write the polynomial and then its range, as in 'family x^2 - n for n=2..30'")
  end
  local formula, ranges = errors.part(span, 1, last), errors.part(span, first)
  local parameters = util.map(spans.between_commas(ranges), read_parameter)
  local names, total = {}, 1.0
  for k, parameter in ipairs(parameters) do
    names[k], total = parameter.name, total * parameter.count
  end
  if #util.joined(names) < #names then
    errors.at(ranges, "a parameter is given twice")
  end
  ---@param number integer from 0; the last parameter changes fastest
  ---@return Field|nil, table<string, any> the parameters' values, string|nil why it is no field
  local function member(number)
    local bindings = util.copy(variables)
    for k = #parameters, 1, -1 do
      bindings[names[k]] = parameters[k].at(number % parameters[k].count + 1)
      number = number // parameters[k].count
    end
    local K, message, offset = core.read_field(formula.text, bindings)
    local fault = not K
      and (message:match("reducible") or message:match("constant") or message:match("zero"))
    return K or not fault and errors.at(formula, message, offset) or nil, bindings, fault
  end
  local sample = total > 0 and member(0)
  local stored = {
    table.unpack(frames.STORED, 1, sample and sample:degree() > core.max_search_degree and 5 or 6),
  }
  return tables.of_flow(function(visit, demand)
    local tally, number, size =
      { fields = 0, reducible = 0, other = 0 }, 0, math.min(demand.rows or FIRST_BATCH, MOST_BATCH)
    repeat
      local frame = { count = 0, columns = { poly = core.new_cells() }, made = {} }
      for _, name in ipairs(names) do
        frame.columns[name] = core.new_cells()
      end
      while frame.count < size and number < total do
        local K, bindings, fault = member(number)
        local kind = K and "fields" or fault == "reducible" and fault or "other"
        number, tally[kind], frame.count = number + 1, tally[kind] + 1, frame.count + (K and 1 or 0)
        bindings.poly = K
        for name, cells in pairs(K and frame.columns or {}) do
          cells:push(text.literal(bindings[name]), name == "poly" and name or "")
        end
      end
      size = math.min(2 * size, MOST_BATCH)
    until visit(demand.skips_polys and frame or columns.compute(frame, stored, nil, {}))
      or number >= total
      or size == 0
    if report then
      report(tally)
    end
  end, util.joined(names, stored))
end

return lists
