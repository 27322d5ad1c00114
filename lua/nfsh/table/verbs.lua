-- The steps of a pipeline that give a table of the same rows, or of some of them.
local columns = require "nfsh.table.columns"
local condition = require "nfsh.table.condition"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local invariants = require "nfsh.table.invariants"
local order = require "nfsh.value.order"
local real = require "nfsh.value.real"
local reals = require "nfsh.table.reals"
local spans = require "nfsh.value.spans"
local syntax = require "nfsh.value.syntax"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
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

---Keeps track of the computed columns that have been empty in every row so far.
---@param empty table<string, boolean>
---@param names string[]
---@param before Frame
---@param after Frame
local function watch_empty(empty, names, before, after)
  for _, name in ipairs(after.count > 0 and names or {}) do
    if
      empty[name] ~= false
      and after.made[name]
      and not before.columns[name]
      and invariants.has(name)
    then
      local view = frames.view(after, name)
      empty[name] = core.literals(view, 1, 1)[1] == ""
        and table.concat(core.literals(view, 1, after.count)) == ""
    end
  end
end

---The flow of a table, with these columns too.
---@param T FieldTable|Listing
---@param names string[]
---@param options ClassOptions|nil as in columns.compute
---@return Flow
function verbs.flow_with(T, names, options)
  return function(visit, demand)
    local assumed, empty = 0, {}
    tables.each_frame(T, function(frame)
      local wider, count = columns.compute(frame, names, options, tables.names(T))
      assumed = assumed + count
      watch_empty(empty, names, frame, wider)
      return visit(wider)
    end, {
      rows = demand.rows,
      is_loop = demand.is_loop,
      skips_polys = demand.skips_polys and not needs_polys(names),
    })
    for _, name in ipairs(names) do
      if empty[name] then
        console.note(("%s is empty in every row: %s"):format(name, invariants.why_empty(name)))
      end
    end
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

---A column that a step asks for: one that is known, or one that an expression gives.
---@class Key
---@field name string
---@field formula Formula|nil

---@param piece Span
---@param known string[]
---@return boolean whether each of its words is a column, as a file's may be with any signs in it
local function are_columns(piece, known)
  for _, word in ipairs(spans.words(piece)) do
    if
      not util.contains(known, spans.unquoted(word).text)
      and not (word.text:find "^%a[%w-]*%w$" and columns.find(word.text, known))
    then
      return false
    end
  end
  return true
end

---Reads columns and expressions between commas, each perhaps after NAME =. Blanks part columns too.
---@param T FieldTable|Listing
---@param words Span
---@return Key[]
function verbs.read_keys(T, words)
  local keys, known = {}, tables.known_names(T)
  for _, piece in ipairs(spans.between_commas(words)) do
    local name, start = piece.text:match("^([%a_][%w_]*)%s*=()[^=]")
    local is_plain = piece.text ~= ""
      and not spans.masked(piece.text):find("[-+*/^%%<>=!(%[|\128-\255]")
    for word in piece.text:gmatch("%S+") do
      is_plain = is_plain
        and not syntax.is_keyword(word)
        and not (tonumber(word) and not columns.find(word, known))
    end
    if name and (name == "poly" or invariants.is_released(name)) then
      errors.at(
        piece,
        ("'%s' is a built-in column; choose another name, or compare with =="):format(name)
      )
    elseif is_plain or not name and are_columns(piece, known) then
      for _, word in ipairs(spans.words(piece)) do
        keys[#keys + 1] = { name = columns.resolve(spans.unquoted(word), known) }
      end
    elseif piece.text ~= "" then
      local formula = condition.read_formula(errors.part(piece, start or 1), known)
      keys[#keys + 1] = { name = name or piece.text, formula = formula }
      known = util.joined(known, { name })
    end
  end
  return #keys > 0 and keys or errors.at(words, "expected the name of a column")
end

---@param value any
---@return string
local function literal_of(value)
  return real.is(value) and "`" .. real.known_text(value) .. "`" or text.literal(value)
end

---@param T FieldTable|Listing
---@param key Key with a formula
---@param options ClassOptions|nil
---@return FieldTable|Listing
local function with_formula(T, key, options)
  local formula = key.formula
  local flow = verbs.flow_with(T, formula.names, options)
  return tables.derived(T, util.joined(tables.names(T), { key.name }), function(visit, demand)
    flow(function(frame)
      local wider, cells, value_at = frames.copy(frame), core.new_cells(), formula.on(frame, true)
      for i = 1, frame.count do
        cells:push(literal_of(value_at(i)), "")
      end
      wider.columns[key.name], wider.made[key.name] =
        cells, formula.is_real(frame) and reals.CUT_OFF or nil
      return visit(wider)
    end, demand)
    formula.finish()
  end, true)
end

---The table with the columns that the keys' expressions give.
---@param T FieldTable|Listing
---@param keys Key[]
---@param options ClassOptions|nil for the columns that those read
---@return FieldTable|Listing, string[] the names of all the keys
function verbs.with_formulas(T, keys, options)
  local names = {}
  for _, key in ipairs(keys) do
    T, names = key.formula and with_formula(T, key, options) or T, util.joined(names, { key.name })
  end
  return T, names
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

---The built-in columns come first, so that an expression finds them computed with the options.
---@param T FieldTable|Listing
---@param words Span
---@param options ClassOptions
---@return FieldTable|Listing
function verbs.with_keys(T, words, options)
  local keys, plain, defined = verbs.read_keys(T, words), {}, {}
  for _, key in ipairs(keys) do
    defined[key.name] = defined[key.name] or key.formula
    plain[#plain + 1] = not defined[key.name] and key.name or nil
  end
  local wider, names = verbs.with_formulas(
    plain[1] and verbs.with(T, plain, options) or T,
    keys,
    next(options) and options
  )
  if #plain == #keys or #plain == 0 then
    return wider
  end
  return tables.derived(
    wider,
    util.joined(tables.names(T), names),
    verbs.flow_with(wider, {}),
    true
  )
end

---@param T FieldTable|Listing
---@param words Span
---@return FieldTable|Listing
function verbs.select(T, words)
  local wider, names = verbs.with_formulas(T, verbs.read_keys(T, words))
  return tables.derived(wider, names, verbs.flow_with(wider, names))
end

---@param count Exact
---@param step string its name
---@return integer
local function row_count(count, step)
  if count < 0 then
    errors.at(nil, step .. " takes a number of rows from 0 on")
  end
  return math.type(count) == "integer" and count or math.maxinteger
end

---@param T FieldTable|Listing
---@param count Exact
---@return FieldTable|Listing
function verbs.head(T, count)
  count = row_count(count, "head")
  return tables.derived(T, tables.names(T), function(visit, demand)
    local left = count
    tables.each_frame(T, function(frame)
      local part = frame.count > left and frames.append(nil, frame, 1, left) or frame
      left = left - part.count
      return visit(part) or left == 0
    end, { rows = math.min(count, demand.rows or count), skips_polys = demand.skips_polys })
  end)
end

---Keeps the first rows for each value of some columns. It remembers the values, and no row.
---@param T FieldTable|Listing
---@param count integer
---@param names string[]
---@param shown string[]
---@return FieldTable|Listing
local function first_of_each(T, count, names, shown)
  local flow = verbs.flow_with(T, names)
  return tables.derived(T, shown, function(visit, demand)
    local seen = {}
    flow(function(frame)
      local kept = {}
      for i, key in ipairs(frames.keys(frame, names)) do
        seen[key] = (seen[key] or 0) + 1
        kept[#kept + 1] = seen[key] <= count and i or nil
      end
      return visit(frames.append(nil, frame, kept))
    end, demand)
  end)
end

---@param T FieldTable|Listing
---@param count Exact
---@param words Span the columns or expressions
---@return FieldTable|Listing
function verbs.head_by(T, count, words)
  local wider, names = verbs.with_formulas(T, verbs.read_keys(T, words))
  return first_of_each(
    wider,
    row_count(count, "head"),
    names,
    util.joined(tables.names(wider), names)
  )
end

---One row for each field up to isomorphism; in a table without fields, one of each row.
---@param T FieldTable|Listing
---@return FieldTable|Listing
function verbs.unique(T)
  local names = tables.names(T)
  return first_of_each(T, 1, tables.has_fields(T) and { "reduced_poly" } or names, names)
end

---It holds no more than twice the rows that it keeps, and a frame.
---@param T FieldTable|Listing
---@param count Exact
---@return FieldTable|Listing
function verbs.tail(T, count)
  count = row_count(count, "tail")
  ---@param target Frame|nil
  ---@param frame Frame
  ---@return Frame
  local function append_end(target, frame)
    return frames.append(target, frame, math.max(frame.count - count, 0) + 1, frame.count)
  end
  return tables.derived(T, tables.names(T), function(visit, demand)
    local held
    tables.each_frame(T, function(frame)
      held = append_end(held, frame)
      held = held.count // 2 > count and append_end(nil, held) or held
    end, { skips_polys = demand.skips_polys })
    tables.each_frame(tables.of_frame(append_end(nil, held), tables.names(T)), visit, demand)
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
local function read_sort_keys(T, words)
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
  if words.position and not words.text:find(",") and words.text:find("%w%s+%-%a") and #keys > 1 then
    console.note("the minus starts a key that descends; a difference has a blank on both sides")
  end
  return #keys > 0 and keys or errors.at(words, "expected the name of a column")
end

---@param T FieldTable|Listing
---@param words Span
---@return FieldTable|Listing
function verbs.sort(T, words)
  local keys, names = read_sort_keys(T, words), {}
  for _, key in ipairs(keys) do
    names = util.joined(names, key.names)
  end
  local shown = util.joined(tables.names(T), names)
  local source = tables.derived(T, shown, verbs.flow_with(T, names))
  return tables.derived(source, shown, function(visit, demand)
    local frame, ranks = tables.frame(source), {}
    for k, key in ipairs(keys) do
      ranks[k] = key.column
          and reals.has(frame, key.column)
          and reals.ranks(frame, key.column, key.descends)
        or order.ranks(key.on(frame), frame.count, key.descends)
    end
    local sorted = frames.append(nil, frame, core.order(frame.count, table.unpack(ranks)))
    tables.each_frame(tables.of_frame(sorted, shown), visit, demand)
  end)
end

return verbs
