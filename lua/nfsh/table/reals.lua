-- The columns of real numbers. A cell shows their first digits, and its field gives more.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local order = require "nfsh.value.order"
local real = require "nfsh.value.real"
local values = require "nfsh.value.values"

local reals = {}

---In a frame's `made`: a column that an expression gave, whose decimals are cut off.
---@type ClassOptions
reals.CUT_OFF = {}

---Each gives the number itself if it is an integer, and else its decimal to so many digits.
---@type table<string, fun(K: Field, digits: integer): Exact|string>
local COMPUTE = {
  root_disc = function(K, digits)
    return core.rational_root(values.abs(K:disc()), K:degree()) or K:root_disc(digits)
  end,
  regulator = function(K, digits)
    local r1, r2 = K:signature()
    return r1 + r2 == 1 and 1 or K:units({ digits = digits }).regulator
  end,
  minkowski = function(K, digits)
    return K:minkowski(digits)
  end,
}

---@param frame Frame
---@param name string
---@return boolean
function reals.has(frame, name)
  return frame.made[name] == reals.CUT_OFF
    or COMPUTE[name] ~= nil and frame.columns.poly ~= nil and type(frame.columns[name]) ~= "table"
end

---@param decimal string
---@return integer
function reals.significant_digits(decimal)
  return #decimal:gsub("[eE].*", ""):gsub("%D", ""):gsub("^0+", "")
end

---One unit of the last digit to either side, since a file's digits may be cut off or rounded.
---@param value any
---@return RealNumber|nil nil unless it is a decimal with a point
function reals.enclosure(value)
  return type(value) == "string" and value:find("^%-?%d+%.%d+[-+%deE]*$") and real.rounded(value)
    or nil
end

---The number that a cell of such a column stands for. A cell is taken at its word if the
---computation of more digits fails, or if it came from a file that was wrong.
---@param frame Frame
---@param name string
---@param i integer
---@param cell any
---@return any a RealNumber, or the cell
function reals.value(frame, name, i, cell)
  if
    frame.made[name] == reals.CUT_OFF
    or type(cell) ~= "string"
    or not cell:find("^%-?%d+%.%d+$")
  then
    return reals.enclosure(cell) or cell
  end
  return real.of_digits(function(digits)
    local ok, computed = errors.try(function()
      return COMPUTE[name](frames.field(frame, i), digits)
    end)
    return ok and real.rounded(cell):equals(computed) and computed or order.number(cell)
  end, cell)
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
    local value = is_tied and reals.value(frame, name, i, cell) or cell
    return real.is(value) and value:text(DIGITS_TO_TELL_APART) or value
  end, frame.count, descends)
end

return reals
