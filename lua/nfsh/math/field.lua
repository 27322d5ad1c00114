-- Fields: finding the one that a text or a Lua value means, and their results.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local maps = require "nfsh.math.maps"
local real = require "nfsh.value.real"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local field = {}

---@class Field
local Field = core.Field

field.NICKNAMES = { "Qi", "Qsqrt", "Qcbrt", "Qzeta" }

---Reads a label, and gives nil for any other text. That takes a search, which rests on this module,
---so init.lua supplies it.
---@type fun(span: Span): Field|nil
field.read_label = function() end

---A polynomial, a coefficient list, a nickname or a label.
---@param span Span
---@param names string[]|nil further names to suggest
---@param bindings table<string, Exact|Polynomial>|nil what some names stand for
---@return Field
function field.read(span, names, bindings)
  local labelled = field.read_label(span)
  if labelled then
    return labelled
  end
  local K, message, offset = core.read_field(span.text, bindings)
  local stem, rest = span.text:match("^(%a+)(.*)")
  if not K and stem and message:find("^unknown name '[^']*'$") then
    local nicknames = util.map(field.NICKNAMES, function(nickname)
      return nickname .. rest
    end)
    message = message
      .. (
        errors.suggestion(span.text, names or {})
        or stem:find("^[Qq]") and errors.suggestion(span.text, nicknames)
        or ""
      )
  end
  return K or errors.at(span, message, offset)
end

---The field that a value stands for, or nil.
---@param value any
---@return Field|nil
function field.held_by(value)
  local shape = values.shape(value)
  return values.kind(value) == "field" and value or shape and shape.field or nil
end

---@param value Field|Polynomial|Result|string|Exact[]
---@return Field
function field.from(value)
  local kind = values.kind(value)
  if kind == "field" then
    return value
  elseif kind == "polynomial" then
    local K, message = core.field_of_polynomial(value)
    return K or errors.at(nil, message)
  elseif kind == "string" or (kind == "table" and #value > 0) then
    return field.read(errors.part({ text = text.typed(value) }, 1))
  end
  return field.held_by(value)
    or errors.at(
      nil,
      "expected a field, a polynomial, a text or a list of coefficients, not " .. kind
    )
end

---@return RealNumber
function Field:real_root_disc()
  return real.from(self:disc()):abs():root(self:degree())
end

---@return Result
function Field:reduce()
  local reduced, map, inverse = core.reduce(self)
  local parts =
    { poly = reduced:poly(), map = maps.mark(map, reduced), inverse = maps.mark(inverse, self) }
  return values.result({ "poly", "map", "inverse" }, parts, reduced)
end

---@param K Field
---@return string
local function signature_text(K)
  return ("(%d, %d)"):format(K:signature())
end

---@param reason string
---@param F Field
---@param K Field
---@param p integer
---@return string
local function witness(reason, F, K, p)
  if reason == "degree" then
    return ("the degrees differ: %d and %d"):format(F:degree(), K:degree())
  elseif reason == "signature" then
    return ("the signatures differ: %s and %s"):format(signature_text(F), signature_text(K))
  elseif reason == "disc" then
    return ("the discriminants differ: %s and %s"):format(F:disc(), K:disc())
  elseif reason == "square_class" then
    local message =
      "the discriminants differ: the polynomials have %s and %s, whose ratio is no square"
    return message:format(F:poly_disc(), K:poly_disc())
  elseif reason == "prime" then
    return ("the prime %d splits differently: its residue degrees are %s and %s"):format(
      p,
      text.plain(core.residue_degrees(F, p)),
      text.plain(core.residue_degrees(K, p))
    )
  end
  return "the first polynomial has no root in the second field, though the small primes split alike"
end

---@param other Field|Polynomial|string
---@return Result
function Field:isom(other)
  other = field.from(other)
  local map, reason, prime = core.isom(self, other)
  if map then
    return values.result({ "isomorphic", "map" }, { isomorphic = true, map = maps.mark(map, self) })
  end
  local parts = { isomorphic = false, witness = witness(reason, self, other, prime) }
  return values.result({ "isomorphic", "witness" }, parts)
end

---@param other Field|Polynomial|string
---@return boolean
function Field:is_isomorphic(other)
  return core.isom(self, field.from(other)) and true or false
end

---@param source Field
---@param target Field
---@param K Field|nil what the result stands for
---@return Result
local function maps_result(source, target, K)
  local images = core.embeddings(source, target)
  for _, image in ipairs(images) do
    maps.mark(image, source)
  end
  return values.annotate(values.result({ "maps" }, { maps = images }, K), { items = images })
end

---@param target Field|Polynomial|string
---@return Result
function Field:embed(target)
  return maps_result(self, field.from(target))
end

---@return Result
function Field:automorphisms()
  return maps_result(self, self, self)
end

return field
