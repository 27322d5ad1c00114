-- The ends of a pipeline that count its rows: in all, by value, or by range.
local condition = require "nfsh.table.condition"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local order = require "nfsh.value.order"
local search = require "nfsh.query.search"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"
local verbs = require "nfsh.table.verbs"

local counts = {}

---The columns by which a search counts without making rows.
local TALLIED = { "degree", "r1", "r2", "galois" }

local USUAL_BINS, MOST_BINS, BAR_WIDTH = 20, 10000, 40

---@param T FieldTable|Listing
---@return integer
function counts.rows(T)
  local query, total = tables.pending_query(T), 0
  if query then
    return search.total(search.tally(query))
  end
  tables.each_frame(T, function(frame)
    total = total + frame.count
  end, { skips_polys = true })
  return total
end

---@param T FieldTable|Listing
---@param names string[]
---@return table<string, any>[] a row for each value that the columns take, with its count
local function distinct_rows(T, names)
  local rows, by_key, query = {}, {}, tables.pending_query(T)
  ---@param frame Frame
  ---@param weights integer[]
  local function add(frame, weights)
    for i, key in ipairs(frames.keys(frame, names)) do
      local row = by_key[key]
      if not row then
        row = frames.row(frame, i, names)
        rows[#rows + 1], by_key[key], row.count = row, row, 0
      end
      row.count = row.count + (weights[i] or 1)
    end
  end
  if query and #util.joined(TALLIED, names) == #TALLIED then
    local tally =
      frames.of_listing(values.listing(util.joined(names, { "count" }), search.tally(query)))
    add(tally, tally.columns.count)
  else
    verbs.flow_with(T, names)(function(frame)
      add(frame, {})
    end, { skips_polys = true })
  end
  return rows
end

---@param rows table<string, any>[]
---@param names string[]
---@return table<string, any>[] in the order of those columns
function counts.sorted_by(rows, names)
  for k = #names, 1, -1 do
    rows = order.sorted(rows, function(row)
      return row[names[k]]
    end)
  end
  return rows
end

---@param T FieldTable|Listing
---@param words Span the columns or expressions
---@return Listing
function counts.by(T, words)
  local wider, names = verbs.with_formulas(T, verbs.read_keys(T, words))
  if util.contains(names, "count") then
    errors.at(words, "cannot count by 'count': the result would have two columns of that name")
  end
  return values.listing(
    util.joined(names, { "count" }),
    counts.sorted_by(distinct_rows(wider, names), names)
  )
end

---The least of 1, 2 or 5 times a power of ten that needs no more than so many bins.
---@param low Exact
---@param high Exact
---@param bins integer
---@param is_whole boolean the values are, and so the width must be
---@return Exact width, integer decimals
local function bin_width(low, high, bins, is_whole)
  local span, exponent = core.subtract(high, low), 0
  while not is_whole and span > 0 and core.multiply(core.power(10, exponent), bins) > span do
    exponent = exponent - 1
  end
  while true do
    for _, digit in ipairs { 1, 2, 5 } do
      local width = core.multiply(digit, core.power(10, exponent))
      if
        core.subtract(high // width, low // width)
        < math.max(bins, low < 0 and high >= 0 and 2 or 1)
      then
        return width, math.max(-exponent, 0)
      end
    end
    exponent = exponent + 1
  end
end

---@param number Exact a multiple of 10^-decimals
---@param decimals integer
---@return string
local function decimal_text(number, decimals)
  local sign, digits = tostring(core.multiply(number, core.power(10, decimals))):match("(%-?)(%d+)")
  digits = ("0"):rep(decimals + 1 - #digits) .. digits
  return sign
    .. digits:sub(1, -decimals - 1)
    .. (decimals > 0 and "." .. digits:sub(-decimals) or "")
end

---@param weights table<Exact, integer>
---@param bins integer
---@return Listing
local function binned(weights, bins)
  local rows, low, high, is_whole = {}, nil, nil, true
  for number in pairs(weights) do
    low, high =
      (not low or number < low) and number or low, (not high or number > high) and number or high
    is_whole = is_whole and number // 1 == number
  end
  if low then
    local width, decimals = bin_width(low, high, bins, is_whole)
    for k = 1, core.subtract(high // width, low // width) + 1 do
      local start = core.multiply(core.add(low // width, k - 1), width)
      rows[k] = { count = 0, bin_start = decimal_text(start, decimals) }
      rows[k].bin_end = decimal_text(core.add(start, width), decimals)
    end
    for number, weight in pairs(weights) do
      local row = rows[core.subtract(number // width, low // width) + 1]
      row.count = row.count + weight
    end
  end
  return values.listing({ "bin_start", "bin_end", "count" }, rows)
end

---@param listing Listing
---@return Listing with a column of bars
local function with_bars(listing)
  local rows, most = {}, 1
  for _, row in ipairs(listing) do
    most = math.max(most, row.count)
  end
  for i, row in ipairs(listing) do
    rows[i] = util.copy(row)
    rows[i][""] = ("#"):rep(-(-row.count * BAR_WIDTH // most))
    for _, name in ipairs { "bin_start", "bin_end" } do
      rows[i][name] = row[name] and values.numeral(row[name])
    end
  end
  return values.listing(util.joined(listing.columns, { "" }), rows)
end

---Numbers are counted in bins that hold their start and not their end; other values one by one.
---@param T FieldTable|Listing
---@param words Span
---@param bins integer|nil the most
---@return Listing
function counts.histogram(T, words, bins)
  if bins and (bins < 1 or bins > MOST_BINS) then
    errors.at(nil, "bins must be from 1 to " .. MOST_BINS)
  end
  local formula = condition.read_formula(words, tables.known_names(T))
  local weights, others, empty = {}, {}, 0
  verbs.flow_with(T, formula.names)(function(frame)
    local value_at = formula.on(frame)
    for i = 1, frame.count do
      local value = value_at(i)
      local number = math.type(value) == "integer" and value or order.number(value)
      if number then
        weights[number] = (weights[number] or 0) + 1
      elseif value ~= nil then
        local key = text.plain(value)
        others[key] = others[key] or { [words.text] = value, count = 0 }
        others[key].count = others[key].count + 1
      else
        empty = empty + 1
      end
    end
  end, { skips_polys = true })
  local result
  if not next(others) then
    result = binned(weights, bins or USUAL_BINS)
  elseif next(weights) then
    errors.at(words, ("this has both numbers and other values, such as %s"):format((next(others))))
  else
    local rows = util.map(util.sorted_keys(others), function(key)
      return others[key]
    end)
    result = values.listing(
      { words.text, "count" },
      order.sorted(rows, function(row)
        return row[words.text]
      end)
    )
  end
  result[#result + 1] = empty > 0 and { count = empty } or nil
  return values.annotate_listing(result, { for_people = with_bars })
end

return counts
