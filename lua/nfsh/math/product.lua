-- An element too large to write out: the product of parts[i] to the power 2^(#parts - i).
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local util = require "nfsh.value.util"

local product = {}

---@class Product
---@field parts Element[]
local Product = { __name = "nfsh.product" }
Product.__index = Product
product.methods = Product

---@param parts Element[]
---@return Element|Product the element itself, if there is one part
function product.of(parts)
  return #parts == 1 and parts[1] or setmetatable({ parts = parts }, Product)
end

---@param value Element|Product
---@return Element[]
function product.parts(value)
  return getmetatable(value) == Product and value.parts or { value }
end

---@param a Element|Product
---@param b Element|Product
---@return Element|Product
function product.multiply(a, b)
  local long, short = product.parts(a), product.parts(b)
  if #long < #short then
    long, short = short, long
  end
  local parts = util.copy(long)
  for i, part in ipairs(short) do
    parts[#long - #short + i] = parts[#long - #short + i] * part
  end
  return product.of(parts)
end

---@return {factor: Element, exponent: Exact}[]
function Product:factors()
  local factors = {}
  for i, part in ipairs(self.parts) do
    factors[i] = { factor = part, exponent = core.power(2, #self.parts - i) }
  end
  return factors
end

---@return Field
function Product:field()
  return self.parts[1]:field()
end

---@param list any[]
---@return any
local function multiply_out(list)
  local result = list[1]
  for i = 2, #list do
    result = result ^ 2 * list[i]
  end
  return result
end

---@return Element
function Product:expand()
  local ok, element = errors.try(multiply_out, self.parts)
  if not ok and tostring(element):find("limit") then
    error("the product is too large to multiply out: " .. errors.as_fault(element).message, 0)
  end
  return ok and element or error(element, 0)
end

---The norms are multiplied as elements, since Lua's integers would wrap.
---@return Exact
function Product:norm()
  local Q = core.read_field("Q")
  return multiply_out(util.map(self.parts, function(part)
    return Q:element(part:norm())
  end)):norm()
end

---@param show (fun(element: Element): string)|nil
---@return string
function Product:text(show)
  assert(show == nil or type(show) == "function", "it takes no argument")
  local texts = {}
  for i, item in ipairs(self:factors()) do
    local power = item.exponent ~= 1 and "^" .. item.exponent or ""
    texts[i] = ("(%s)%s"):format((show or tostring)(item.factor), power)
  end
  return table.concat(texts, " * ")
end

---@return string
function Product:__tostring()
  return self:text()
end

---@param a any
---@param b any
---@return string
function Product.__concat(a, b)
  return tostring(a) .. tostring(b)
end

return product
