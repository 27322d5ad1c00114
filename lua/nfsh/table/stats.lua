-- The count, sum, mean, least and largest of an expression, in all or by groups of rows.
local condition = require "nfsh.table.condition"
local core = require "nfsh.core"
local counts = require "nfsh.table.counts"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local order = require "nfsh.value.order"
local real = require "nfsh.value.real"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"
local verbs = require "nfsh.table.verbs"

local stats = {}

local COLUMNS = { "count", "sum", "mean", "min", "max" }
local MEAN_DIGITS = 10

---@class Tally
---@field count integer
---@field sum Exact of the exact values
---@field real_sum RealNumber|nil of the others
---@field min Real|nil
---@field max Real|nil

---@param value any not empty
---@param place Span
---@return Real true counts as 1, so that its mean is a proportion
local function number_of(value, place)
  if type(value) == "boolean" then
    return value and 1 or 0
  end
  return order.real(value)
    or errors.at(place, ("stats needs numbers, not %s"):format(text.plain(value):sub(1, 60)))
end

---Real numbers are compared by the digits at hand, so that ties cost nothing.
---@param tally Tally
---@param x Real
local function add(tally, x)
  if real.is(x) then
    tally.real_sum = real.accumulate(tally.real_sum or 0, x)
    x = real.accumulate(0, x)
  else
    tally.sum = core.add(tally.sum, x)
  end
  tally.count = tally.count + 1
  tally.min, tally.max =
    tally.min and tally.min <= x and tally.min or x, tally.max and tally.max >= x and tally.max or x
end

---@param x Real|nil
---@return any
local function cell_of(x)
  return real.is(x) and values.numeral(x:text()) or x
end

---@param row table<string, any> a tally, which becomes the row
local function finish(row)
  local sum = row.real_sum and row.real_sum + row.sum or row.sum
  local mean = row.count > 0 and (row.real_sum and sum / row.count or core.divide(sum, row.count))
    or nil
  row.sum, row.mean, row.min, row.max, row.real_sum =
    cell_of(sum), cell_of(mean), cell_of(row.min), cell_of(row.max), nil
end

---People compare decimals more easily than fractions.
---@param listing Listing
---@return Listing
local function with_decimal_means(listing)
  return values.listing(
    listing.columns,
    util.map(listing, function(row)
      local shown = util.copy(row)
      if values.kind(row.mean) == "exact" and row.mean % 1 ~= 0 then
        shown.mean =
          values.numeral((real.from(row.mean):text(MEAN_DIGITS):gsub("(%.%d-)0+$", "%1")))
      end
      return shown
    end)
  )
end

---Empty cells are not counted.
---@param T FieldTable|Listing
---@param words Span the expression
---@param by Span|nil the columns or expressions that make the groups
---@return Listing
function stats.of(T, words, by)
  local names = {}
  if by then
    T, names = verbs.with_formulas(T, verbs.read_keys(T, by))
  end
  if #util.joined(names, COLUMNS) < #names + #COLUMNS then
    errors.at(
      by,
      "the result would have two columns of one name; rename this, as in 'by n = count'"
    )
  end
  local formula = condition.read_formula(words, tables.known_names(T))
  local rows = { not by and { count = 0, sum = 0 } or nil }
  local by_key = {}
  verbs.flow_with(T, util.joined(formula.names, names))(function(frame)
    local value_at, keys = formula.on(frame, true), by and frames.keys(frame, names)
    for i = 1, frame.count do
      local row, value = by and by_key[keys[i]] or not by and rows[1], value_at(i)
      if not row then
        row = frames.row(frame, i, names)
        rows[#rows + 1], by_key[keys[i]], row.count, row.sum = row, row, 0, 0
      end
      if value ~= nil then
        add(row, number_of(value, words))
      end
    end
  end, { skips_polys = true })
  formula.finish()
  for _, row in ipairs(rows) do
    finish(row)
  end
  local listing = values.listing(util.joined(names, COLUMNS), counts.sorted_by(rows, names))
  return values.annotate_listing(listing, { for_people = with_decimal_means })
end

return stats
