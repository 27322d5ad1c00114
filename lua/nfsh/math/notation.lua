-- Elements in radicals, as people write them. What is written here reads back as the same number.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local maps = require "nfsh.math.maps"
local settings = require "nfsh.value.settings"

local notation = {}

---Set while a statement has used a field's generator by its name. It is then answered in that.
notation.uses_generator = false

---@class Radical see src/bind/radicals.c
---@field kind "root"|"zeta"|"phi"|"cos"|"sin"|"root_of"|"generator"
---@field degree integer over the field of the earlier ones
---@field index integer
---@field radicand Element
---@field angle Exact
---@field poly Polynomial|nil

local write

---@param index integer
---@param inside string
---@return string
local function root_text(index, inside)
  local is_bare = inside:find "^%d+$"
  inside = is_bare and inside or "(" .. inside .. ")"
  if index > 3 then
    return ("%s^(1/%d)"):format(inside, index)
  end
  return inside == "(-1)" and "i" or (index == 2 and "sqrt" or "cbrt") .. inside
end

---@param r Radical
---@param exponent integer
---@return string
local function power_text(r, exponent)
  local base
  if r.kind == "root" then
    local inside = write(r.radicand)
    local common = core.gcd(exponent, r.index)
    if inside:find "^%d+$" and r.index // common <= 3 then
      return root_text(
        r.index // common,
        tostring(core.power(core.read_number(inside), exponent // common))
      )
    elseif r.index > 3 then
      return (root_text(r.index, inside):gsub("1/%d+%)$", core.divide(exponent, r.index) .. ")"))
    end
    base = root_text(r.index, inside)
  elseif r.kind == "cos" or r.kind == "sin" then
    local above, below = core.Number.numerator(r.angle), core.Number.denominator(r.angle)
    base = ("%s(%spi/%s)"):format(r.kind, above == 1 and "" or above, below)
  elseif r.kind == "root_of" then
    base = ("Root[%s &, %d]"):format(r.poly:text "#", r.index)
  else
    base = r.kind == "phi" and "phi" or r.kind == "zeta" and "zeta" .. r.index or r.poly:variable()
  end
  return exponent == 1 and base or base .. "^" .. exponent
end

---A member of a tower's basis, with the square roots of integers joined in one.
---@param list Radical[]
---@param number integer its place in the basis, from 0
---@return Exact factor, string product
local function monomial(list, number)
  local factor, square, parts = 1, 1, {}
  for _, r in ipairs(list) do
    local exponent = number % r.degree
    local inside = exponent > 0 and r.kind == "root" and r.index == 2 and write(r.radicand)
    local whole = inside and inside ~= "-1" and inside:find "^%-?%d+$" and core.read_number(inside)
    if whole then
      local common = core.gcd(square, whole)
      factor = core.multiply(factor, square < 0 and whole < 0 and -common or common)
      square = core.multiply(square // common, whole // common)
    elseif exponent > 0 then
      parts[#parts + 1] = power_text(r, exponent)
    end
    number = number // r.degree
  end
  parts[#parts + 1] = square ~= 1 and root_text(2, tostring(square)) or nil
  return factor, table.concat(parts, "*")
end

---@param a Element
---@return string
function write(a)
  local tower, coordinates = core.on_monomials(a)
  local list, terms, denominator = core.notation(tower, true), {}, 1
  for k, coordinate in ipairs(coordinates:coefficients()) do
    if coordinate ~= 0 then
      local factor, product = monomial(list, k - 1)
      terms[#terms + 1] = { core.multiply(factor, coordinate), product }
      denominator = core.multiply(
        denominator,
        core.Number.denominator(core.multiply(terms[#terms][1], denominator))
      )
    end
  end
  local parts = {}
  for k, term in ipairs(terms) do
    local sign, size = tostring(core.multiply(term[1], denominator)):match "(%-?)(.*)"
    parts[k] = (k == 1 and sign or sign == "" and " + " or " - ")
      .. (term[2] == "" and size or size == "1" and term[2] or size .. "*" .. term[2])
  end
  local sum = #parts > 0 and table.concat(parts) or "0"
  return denominator == 1 and sum or (#parts > 1 and "(%s)/%s" or "%s/%s"):format(sum, denominator)
end

---@param a Element of a field that has a notation
---@return string|nil nil if its field's generator has no name but its own
function notation.in_radicals(a)
  local first = core.notation(core.on_monomials(a:field():gen()), true)[1]
  return first and first.kind ~= "generator" and write(a) or nil
end

---Gives a quadratic or a pure field, which has no notation, that of its radical.
---@param K Field
local function find_radical(K)
  local f, n = K:gen():minpoly():coefficients(), K:degree()
  local radicand = n == 2 and K:poly_disc() or core.subtract(0, f[1])
  for k = 2, n > 2 and n or 0 do
    radicand = f[k] == 0 and radicand
  end
  local root = radicand and core.read_algebraic(("(%s)^(1/%d)"):format(radicand, n))
  if root then
    core.into_field(root, K)
  end
end

---@param a Element
---@return string|nil nil if it is to be written as a polynomial
function notation.text(a)
  local choice, K = settings.values.notation, a:field()
  if choice == "polynomial" or maps.source(a) or K:degree() == 1 then
    return nil
  elseif choice == "radicals" and not core.notation(K) then
    find_radical(K)
  end
  local known = core.notation(K)
  if
    not known
    or not known.is_tower and choice == "auto" and (not known.is_asked or notation.uses_generator)
  then
    return nil
  end
  local is_within_limits, written = errors.try(notation.in_radicals, a)
  return is_within_limits and written or nil
end

---Runs the function, while tostring writes elements as the user asked for them.
---@param body function
---@param ... any
---@return any ...
function notation.during(body, ...)
  local before = core.write_elements_with(notation.text)
  local _ <close> = setmetatable({}, {
    __close = function()
      core.write_elements_with(before)
    end,
  })
  return body(...)
end

return notation
