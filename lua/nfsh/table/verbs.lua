-- The steps of a pipeline that give a table of the same rows, or of some of them.
local columns = require "nfsh.table.columns"
local condition = require "nfsh.table.condition"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local order = require "nfsh.value.order"
local reals = require "nfsh.table.reals"
local spans = require "nfsh.value.spans"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"

local verbs = {}

---@param names string[]
---@return boolean
local function needs_polys(names)
  for _, name in ipairs(names) do
    if name == "poly" or not util.contains(frames.STORED, name) then
      return true
    end
  end
  return false
end

---The flow of a table, with these columns too.
---@param T FieldTable|Listing
---@param names string[]
---@param options ClassOptions|nil as in columns.compute
---@return Flow
function verbs.flow_with(T, names, options)
  return function(visit, demand)
    local assumed = 0
    tables.each_frame(T, function(frame)
      local wider, count = columns.compute(frame, names, options, tables.names(T))
      assumed = assumed + count
      return visit(wider)
    end, {
      rows = demand.rows,
      is_loop = demand.is_loop,
      skips_polys = demand.skips_polys and not needs_polys(names),
    })
    if assumed > 0 and not (options or {}).proof then
      local message = "the units and class groups of %s assume GRH; 'with proof' shows which"
      console.warn(message:format(util.counted(assumed, "field")))
    end
  end
end

---Reads names between commas or blanks.
---@param T FieldTable|Listing
---@param words Span
---@return string[]
function verbs.read_names(T, words)
  local names, known = {}, tables.known_names(T)
  for _, piece in ipairs(spans.words(words)) do
    names = util.joined(names, { columns.resolve(spans.unquoted(piece), known) })
  end
  return #names > 0 and names or errors.at(words, "expected the name of a column")
end

---@param T FieldTable|Listing
---@param names string[]
---@param options ClassOptions
---@return FieldTable|Listing
function verbs.with(T, names, options)
  return tables.derived(
    T,
    util.joined(tables.names(T), names),
    verbs.flow_with(T, names, options),
    true
  )
end

---@param T FieldTable|Listing
---@param names string[]
---@return FieldTable|Listing
function verbs.select(T, names)
  return tables.derived(T, names, verbs.flow_with(T, names))
end

---@param T FieldTable|Listing
---@param count Exact
---@return FieldTable|Listing
function verbs.head(T, count)
  if count < 0 then
    errors.at(nil, "head takes a number of rows from 0 on")
  end
  count = math.type(count) == "integer" and count or math.maxinteger
  return tables.derived(T, tables.names(T), function(visit, demand)
    local left = count
    tables.each_frame(T, function(frame)
      local part = frame.count > left and frames.append(nil, frame, 1, left) or frame
      left = left - part.count
      return visit(part) or left == 0
    end, { rows = math.min(count, demand.rows or count), skips_polys = demand.skips_polys })
  end)
end

---@param T FieldTable|Listing
---@param formula Formula
---@return FieldTable|Listing
local function filtered(T, formula)
  local flow = verbs.flow_with(T, formula.names)
  local shown = util.joined(tables.names(T), formula.names)
  return tables.derived(T, shown, function(visit, demand)
    flow(function(frame)
      local kept, test = {}, formula.on(frame)
      for i = 1, frame.count do
        kept[#kept + 1] = test(i) and i or nil
      end
      return visit(frames.append(nil, frame, kept))
    end, demand)
    formula.finish()
  end)
end

---@param T FieldTable|Listing
---@param predicate fun(first: any, row: table<string, any>): any gets what T[i] and T:row(i) give
---@return FieldTable|Listing
local function where_function(T, predicate)
  local names = tables.names(T)
  local source = tables.derived(T, names, function(visit, demand)
    tables.each_frame(T, visit, { rows = demand.rows, is_loop = demand.is_loop })
  end)
  local formula = { names = {}, finish = function() end }
  function formula.on(frame)
    local shape = debug.getinfo(predicate, "u")
    local wants_row = shape.nparams > 1 or shape.isvararg or not frame.columns.poly
    return function(i)
      local row = wants_row and frames.row(frame, i, names) or nil
      return predicate(frame.columns.poly and frames.field(frame, i) or row, row)
    end
  end
  return filtered(source, formula)
end

---Each part of `a and b` is a step, so that b's columns are computed only where a holds.
---@param T FieldTable|Listing
---@param test Span|function
---@return FieldTable|Listing
function verbs.where(T, test)
  if type(test) == "function" then
    return where_function(T, test)
  end
  for _, part in ipairs(condition.read_tests(test, tables.known_names(T))) do
    T = filtered(T, part)
  end
  return T
end

---@class SortKey: Formula
---@field descends boolean|nil

local DIRECTIONS = { asc = false, ascending = false, desc = true, descending = true }

---@param T FieldTable|Listing
---@param words Span
---@return SortKey[]
local function read_keys(T, words)
  local keys, known = {}, tables.known_names(T)
  for _, part in ipairs(spans.pieces(errors.part(words, words.text:match("^by%s+()") or 1))) do
    for _, piece in ipairs(spans.pieces(part)) do
      local direction = DIRECTIONS[piece.text:lower()]
      local minus = piece.text:find("^%-[^+-]*$") -- in a sum it belongs to the first term
      if direction ~= nil and keys[1] then
        keys[#keys].descends = direction
      else
        keys[#keys + 1] = condition.read_formula(errors.part(piece, minus and 2 or 1), known)
        keys[#keys].descends = minus and true
      end
    end
  end
  return #keys > 0 and keys or errors.at(words, "expected the name of a column")
end

---@param T FieldTable|Listing
---@param words Span
---@return FieldTable|Listing
function verbs.sort(T, words)
  local keys, names = read_keys(T, words), {}
  for _, key in ipairs(keys) do
    names = util.joined(names, key.names)
  end
  local shown = util.joined(tables.names(T), names)
  local source = tables.derived(T, shown, verbs.flow_with(T, names))
  return tables.derived(source, shown, function(visit, demand)
    local frame, ranks = tables.frame(source), {}
    for k, key in ipairs(keys) do
      ranks[k] = key.column
          and reals.has(key.column)
          and reals.ranks(frame, key.column, key.descends)
        or order.ranks(key.on(frame), frame.count, key.descends)
    end
    local sorted = frames.append(nil, frame, core.order(frame.count, table.unpack(ranks)))
    tables.each_frame(tables.of_frame(sorted, shown), visit, demand)
  end)
end

return verbs
