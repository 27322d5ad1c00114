-- The columns of real numbers. A cell shows their first digits, and its field gives more.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local interval = require "nfsh.value.interval"
local order = require "nfsh.value.order"

local reals = {}

---The digits that a comparison asks for in turn, where 0 is the cell's own. Two numbers that agree
---to the last of them count as equal.
reals.DIGITS = { 0, 40, 1000 }

---Each gives the number itself if it is an integer, and else its decimal to so many digits.
---@type table<string, fun(K: Field, digits: integer): Exact|string>
local COMPUTE = {
  root_disc = function(K, digits)
    local decimal, disc = K:root_disc(digits), K:disc()
    local whole = order.number(decimal) // 1
    return core.power(whole, K:degree()) == (disc < 0 and core.subtract(0, disc) or disc) and whole
      or decimal
  end,
  regulator = function(K, digits)
    local r1, r2 = K:signature()
    return r1 + r2 == 1 and 1 or K:units({ digits = digits }).regulator
  end,
}

---@param name string
---@return boolean
function reals.has(name)
  return COMPUTE[name] ~= nil
end

---@param decimal string
---@return integer
function reals.significant_digits(decimal)
  return #decimal:gsub("[eE].*", ""):gsub("%D", ""):gsub("^0+", "")
end

---One unit of the last digit to either side, since a file's digits may be cut off or rounded.
---@param value any
---@param is_last boolean|nil
---@return Interval|nil nil unless it is a decimal with a point
function reals.enclosure(value, is_last)
  local centre = type(value) == "string" and value:find(".", 1, true) and order.number(value)
  if not centre then
    return nil
  end
  local exponent = tonumber(value:match "[eE]([-+]?%d+)$" or 0) - #value:match "%.(%d*)"
  local step = core.power(10, exponent)
  return interval.new(core.subtract(centre, step), core.add(centre, step), is_last)
end

---The number that a cell stands for. A cell is taken at its word if it has no field, if the
---computation fails, or if it came from a file that was wrong.
---@param frame Frame
---@param name string
---@param i integer
---@param cell any
---@param digits integer one of reals.DIGITS
---@return any a Real, or the cell
function reals.value(frame, name, i, cell, digits)
  local shown = frame.columns.poly and reals.enclosure(cell)
  if not shown or digits == 0 then
    return shown or cell
  end
  local ok, computed = errors.try(function()
    return COMPUTE[name](frames.field(frame, i), digits)
  end)
  local sharp = ok
    and (reals.enclosure(computed, digits == reals.DIGITS[#reals.DIGITS]) or computed)
  return sharp and (interval.compare(sharp, shown) or 0) == 0 and sharp or cell
end

---Cells with so many digits that are equal are left in their order by `sort`.
local DIGITS_TO_TELL_APART = 20

---Ranks for `sort`, in which short cells that look the same are told apart by further digits.
---@param frame Frame
---@param name string
---@param descends boolean|nil
---@return integer[] as from order.ranks
function reals.ranks(frame, name, descends)
  local cells, times = frames.values(frame, name), {}
  for _, cell in pairs(cells) do
    times[cell] = (times[cell] or 0) + 1
  end
  return order.ranks(function(i)
    local cell = cells[i]
    local is_tied = type(cell) == "string"
      and times[cell] > 1
      and reals.significant_digits(cell) < DIGITS_TO_TELL_APART
    local value = is_tied and reals.value(frame, name, i, cell, reals.DIGITS[2]) or cell
    return interval.is(value) and value.high or value
  end, frame.count, descends)
end

return reals
