-- Maps between fields. A map is an element: the image of its source's generator.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field_polynomial = require "nfsh.math.field_polynomial"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local maps = {}

---The elements that a command gave as maps.
---@type table<Element, Field>
local sources = setmetatable({}, { __mode = "k" })

---@param image Element
---@param source Field
---@return Element the image
function maps.mark(image, source)
  sources[image] = source
  return image
end

---@param value any
---@return Field|nil
function maps.source(value)
  return sources[value]
end

---@param image Element
---@param source Field
---@return boolean
function maps.is_root(image, source)
  return source:poly()(image) == core.element(image:field(), 0)
end

---The image of a map is the composite map.
---@param image Element
---@param value Operand
---@return Operand
function maps.apply(image, value)
  local source, target = values.field_of(value), image:field()
  if values.is_number(value) then
    return core.element(target, value)
  elseif not source then
    errors.at(nil, "a map takes an element, an ideal or a polynomial, not " .. values.kind(value))
  elseif source:degree() > 1 and source ~= sources[image] and not maps.is_root(image, source) then
    errors.at(
      nil,
      ("%s is no root of %s, so it gives no map from that field"):format(image, source)
    )
  elseif values.kind(value) == "element" then
    local result = field_polynomial.new(target, value:coefficients())(image)
    return sources[value] and maps.mark(result, sources[value]) or result
  end
  local images = util.map(
    values.is_ideal(value) and value:generators() or value:coefficients(),
    function(a)
      return maps.apply(image, a)
    end
  )
  return values.is_ideal(value) and core.ideal(target, images)
    or field_polynomial.new(target, images, value:variable())
end

return maps
