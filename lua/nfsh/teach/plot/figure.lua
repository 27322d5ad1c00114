-- A figure, whatever draws it; and its axes.
local util = require "nfsh.value.util"

local figure = {}

---@alias Point number[] x and y

---@class Layer
---@field kind "points"|"line"|"bars"|"edges"|"region" an edge and a bar have two points each
---@field name string|nil in the legend
---@field points Point[]
---@field labels string[]|nil of the points

---@class Axis
---@field label string
---@field is_log boolean|nil
---@field is_whole boolean|nil it has no ticks between the integers
---@field ticks {[1]: number, [2]: string}[]|nil to take the place of round numbers
---@field low number|nil
---@field high number|nil

---@class Figure
---@field title string
---@field x Axis
---@field y Axis
---@field layers Layer[]
---@field is_square boolean|nil a unit is as long on both axes
---@field notes string[]|nil lines under it

---@param value number
---@return string
function figure.number(value)
  local size = math.abs(value)
  if size >= 1e5 or 0 < size and size < 1e-3 then
    return (("%.6e"):format(value):gsub("%.?0*e%+?(%-?)0*", "e%1"))
  end
  return ("%.7g"):format(value + 0.0 == 0 and 0 or value)
end

---@param axis Axis
---@param value number
---@return number
local function scaled(axis, value)
  return axis.is_log and math.log(value, 10) or value
end

---From an axis to a length.
---@class Scale
---@field low number
---@field high number
---@field axis Axis
local Scale = {}
Scale.__index = Scale

---@param value number
---@return number 0 at the axis's start, and 1 at its end
function Scale:share(value)
  return (scaled(self.axis, value) - self.low) / (self.high - self.low)
end

---@param most integer
---@return {[1]: number, [2]: string}[] each tick's share and text
function Scale:ticks(most)
  local axis, ticks = self.axis, {}
  if axis.ticks then
    return util.map(axis.ticks, function(tick)
      return { self:share(tick[1]), tick[2] }
    end)
  end
  local by_decade = axis.is_log and self.high - self.low >= 1.5
  local low, high = self.low, self.high
  if axis.is_log and not by_decade then
    low, high = 10 ^ low, 10 ^ high
  end
  local rough = math.max((high - low) / most, (by_decade or axis.is_whole) and 1 or 0)
  local unit = 10 ^ math.floor(math.log(rough, 10))
  local step = unit
    * (rough <= unit and 1 or rough <= 2 * unit and 2 or rough <= 5 * unit and 5 or 10)
  for k = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) do
    local value = by_decade and 10 ^ (k * step) or k * step
    ticks[#ticks + 1] = { self:share(value), figure.number(value) }
  end
  return ticks
end

---@param F Figure
---@param k integer 1 for x, 2 for y
---@return Scale
local function scale_of(F, k)
  local axis, low, high = k == 1 and F.x or F.y, math.huge, -math.huge
  for _, layer in ipairs(F.layers) do
    for _, point in ipairs(layer.points) do
      low, high = math.min(low, scaled(axis, point[k])), math.max(high, scaled(axis, point[k]))
    end
  end
  if low > high then
    low, high = 0, 1
  end
  local margin = math.max(high - low, 1e-6 * math.abs(high)) * 0.03 + (low == high and 0.5 or 0)
  low = axis.low and scaled(axis, axis.low) or low == 0 and not axis.is_log and 0 or low - margin
  return setmetatable(
    { axis = axis, low = low, high = axis.high and scaled(axis, axis.high) or high + margin },
    Scale
  )
end

---@param F Figure
---@param aspect number the width of the room for the data, over its height
---@return Scale x, Scale y
function figure.scales(F, aspect)
  local x, y = scale_of(F, 1), scale_of(F, 2)
  if F.is_square then
    local height = math.max(y.high - y.low, (x.high - x.low) / aspect)
    for scale, length in pairs { [x] = height * aspect, [y] = height } do
      scale.low, scale.high =
        (scale.low + scale.high - length) / 2, (scale.low + scale.high + length) / 2
    end
  end
  return x, y
end

return figure
