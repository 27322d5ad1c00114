-- Numbers that are written in radicals. Such a number starts in a tower, the field that its
-- radicals generate (src/read/tower.h). Towers grow as their elements meet, and an element moves
-- into any other field when it is wanted there.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field_polynomial = require "nfsh.math.field_polynomial"
local notation = require "nfsh.math.notation"
local real = require "nfsh.value.real"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local radicals = {}

local SHOWN_DECIMALS = 8

-- stylua: ignore
local CONSTANTS = { i = true, phi = true, varphi = true, ["\u{3C6}"] = true, ["\u{3D5}"] = true }

---Whether a name that is no variable's starts or belongs to a radical.
---@param name string
---@param following string the byte after it
---@return boolean
function radicals.is_name(name, following)
  local word, opens = name:lower(), following:find "^[(%[{\\]" ~= nil
  local is_zeta = word:find "^zeta" ~= nil or name == "\u{3B6}"
  return CONSTANTS[word] ~= nil
    or (word:find "^%a?sqrt" or word:find "^%a?cbrt") ~= nil and not word:find "^q"
    or name:find "^\xE2\x88[\x9A-\x9C]" ~= nil
    or is_zeta and (word:find "^zeta[%d_]" or following:find "^[%d_(\xE2]") ~= nil
    or opens and util.contains({ "cos", "sin", "tan", "exp", "root", "rootof" }, word)
end

---@param name string
---@return boolean
function radicals.is_constant(name)
  return CONSTANTS[name:lower()] ~= nil
end

---@param K Field
---@return boolean
function radicals.is_tower(K)
  return (core.notation(K) or {}).is_tower or false
end

---Says which root K's generator was taken to be, if the function has made that choice.
---@param K Field
---@param body function
---@param ... any
---@return any ...
local function noting_choice(K, body, ...)
  local was_placed = (core.notation(K) or {}).place
  local results, now = table.pack(body(...)), core.notation(K)
  if not was_placed and now and now.is_chosen and now.place then
    local z = core.conjugates(K:gen(), SHOWN_DECIMALS)[now.place]
    local imaginary = z.im:find "[1-9]" and (" + %s*i"):format(z.im):gsub("%+ %-", "- ") or ""
    local root = notation.in_radicals(K:gen()) or "near " .. z.re .. imaginary
    console.note(("%s is taken to be the root %s of %s"):format(K:poly():variable(), root, K))
  end
  return table.unpack(results, 1, results.n)
end

---The element of a tower that a text means.
---@param span Span
---@param numbers table<string, Exact>|nil what some names stand for
---@return Element
function radicals.read(span, numbers)
  local a, message, offset = core.read_algebraic(span.text, numbers)
  return a or errors.at(span, message, offset)
end

---@param a Element
---@return Exact|nil
function radicals.rational(a)
  local coefficients = a:coefficients()
  for k = 2, #coefficients do
    if coefficients[k] ~= 0 then
      return nil
    end
  end
  return coefficients[1] or 0
end

---The principal value; the real one, for an odd root of a real number.
---@param a Element|Exact
---@param exponent Exact
---@return Element|Exact
function radicals.power(a, exponent)
  local is_number = values.is_number(a)
  a = is_number and core.element(radicals.read({ text = "0" }):field(), a) or a
  local power = noting_choice(a:field(), core.algebraic_power, a, exponent)
  return is_number and radicals.rational(power) or power
end

---@param value Element|Ideal|FieldPolynomial
---@param K Field
---@return Element|Ideal|FieldPolynomial|nil the same over K, or nil if it does not lie there
function radicals.into(value, K)
  if values.kind(value) == "element" then
    return (noting_choice(K, core.into_field, value, K))
  end
  local parts = values.is_ideal(value) and value:generators() or value:coefficients()
  for k, part in ipairs(parts) do
    parts[k] = radicals.into(part, K)
    if not parts[k] then
      return nil
    end
  end
  return values.is_ideal(value) and core.ideal(K, parts)
    or field_polynomial.new(K, parts, value:variable())
end

---Moves a value of a tower into K, and leaves any other as it is.
---@param value any
---@param K Field
---@return any
function radicals.bring(value, K)
  local own = values.field_of(value)
  if not own or not radicals.is_tower(own) then
    return value
  end
  local moved = radicals.into(value, K)
  if not moved then
    local has_name = notation.text(own:gen()) ~= nil
    local name = has_name and notation.during(tostring, value) or "this number"
    errors.at(nil, ("%s does not lie in the field of %s"):format(name, K))
  end
  return moved
end

---Brings two operands into one field if one of them is in a tower.
---@param a Operand
---@param b Operand
---@return Operand, Operand
function radicals.together(a, b)
  local K, F = values.field_of(a), values.field_of(b)
  if not (K and F) or not radicals.is_tower(K) and not radicals.is_tower(F) then
    return a, b
  elseif not radicals.is_tower(F) then
    b, a = radicals.together(b, a)
    return a, b
  end
  local moved = radicals.into(b, K)
  if moved then
    return a, moved
  elseif values.is_ideal(a) and not radicals.is_tower(K) then
    return a, radicals.bring(b, K)
  end
  local tower = noting_choice(K, core.unify, K:gen(), F:gen()):field()
  return radicals.into(a, tower), radicals.into(b, tower)
end

---An irrational number that stands alone belongs to the field that it generates.
---@param a Element of a tower
---@return Element
function radicals.settled(a)
  local degree = a:minpoly():degree()
  return (degree == 1 or degree == a:field():degree()) and a or core.generated_field(a):gen()
end

---@param a Element
---@return Exact|RealNumber
function radicals.to_real(a)
  local rational = radicals.rational(a)
  if rational then
    return rational
  elseif not core.notation(a:field()) then
    errors.at(
      nil,
      ("%s has several conjugates, so it is no one real number; see 'conjugates'"):format(a)
    )
  end
  a = core.algebraic_power(a, 1)
  local place = core.notation(a:field()).place
  if core.conjugates(a, 1)[place].im:find "[1-9]" then
    errors.at(nil, ("%s is not real"):format(notation.during(tostring, a)))
  end
  return real.of_digits(function(digits)
    return core.conjugates(a, digits)[place].re
  end)
end

return radicals
