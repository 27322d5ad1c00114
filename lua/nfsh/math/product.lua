-- An element too large to write out: the product of parts[i] to the power powers[i].
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local util = require "nfsh.value.util"

local product = {}

---@class Product
---@field parts Element[]
---@field powers Exact[] any integers
local Product = { __name = "nfsh.product" }
Product.__index = Product
product.methods = Product

---@param raw {parts: Element[], powers: Exact[]}
---@return Element|Product the element itself, if there is one part and its power is 1
function product.of(raw)
  return #raw.parts == 1 and raw.powers[1] == 1 and raw.parts[1] or setmetatable(raw, Product)
end

---@param value Element|Product
---@return Element[] parts, Exact[] powers
function product.parts(value)
  if getmetatable(value) == Product then
    return value.parts, value.powers
  end
  return { value }, { 1 }
end

---@return {factor: Element, exponent: Exact}[]
function Product:factors()
  local factors = {}
  for i, part in ipairs(self.parts) do
    factors[i] = { factor = part, exponent = self.powers[i] }
  end
  return factors
end

---@return Field
function Product:field()
  return self.parts[1]:field()
end

---@return Element
function Product:expand()
  local ok, element = errors.try(core.expand_product, self:field(), self.parts, self.powers)
  if not ok and tostring(element):find("limit") then
    error("the product is too large to multiply out: " .. errors.as_fault(element).message, 0)
  end
  return ok and element or error(element, 0)
end

---The norms are multiplied as elements, since Lua's integers would wrap.
---@return Exact
function Product:norm()
  local Q = core.read_field("Q")
  local norms = util.map(self.parts, function(part)
    return Q:element(part:norm())
  end)
  return core.expand_product(Q, norms, self.powers):norm()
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
