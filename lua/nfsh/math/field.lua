-- Fields: finding the one that a text or a Lua value means, and their results.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local search = require "nfsh.query.search"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local field = {}

---@class Field
local Field = core.Field

field.NICKNAMES = { "Qi", "Qsqrt", "Qcbrt", "Qzeta" }

---By degree, the largest |disc| for which the search behind a label takes a minute or so at most.
local QUICK_LABEL_DISC = { math.maxinteger, 1e16, 1e10, 1e7, 1e7, 1e8, 1e9, 2e9, 1e10 }
local QUICK_COMPLEX_LABEL_DISC = { [5] = 1e6, [6] = 2e6, [7] = 3e6, [8] = 3e6, [9] = 1e7 }

---@param span Span
---@param degree integer
---@param r1 integer
---@param size number
---@return Rows
local function fields_of_label(span, degree, r1, size)
  if degree < 1 or r1 > degree or (degree - r1) % 2 ~= 0 then
    errors.at(span, ("no such field: none of degree %d has %d real places"):format(degree, r1))
  end
  local limit = (r1 < degree and QUICK_COMPLEX_LABEL_DISC or {})[degree] or QUICK_LABEL_DISC[degree]
  if size > (limit or 0) then
    local reach = limit and ("here up to |disc| = %.0e"):format(limit):gsub("%+0?", "")
      or ("up to degree %d"):format(#QUICK_LABEL_DISC)
    errors.at(span, ("labels are resolved by a search, %s; give a polynomial"):format(reach))
  end
  local range = { degree = degree, min_disc = size, max_disc = size, subfields = {} }
  range.signatures, range.groups = 1 << (degree - r1) // 2, math.maxinteger
  range.max_disc = math.min(size, core.disc_limit(range))
  return search.rows { ranges = { range } }
end

---@param span Span such as 4.4.725.1
---@return Field
local function resolve_label(span)
  local parts = util.map({ span.text:match("^(%d+)%.(%d+)%.(%d+)%.(%d+)$") }, tonumber)
  if math.max(parts[1], parts[2], parts[4]) > 1e9 then
    errors.at(span, "no such field: a label is degree.real places.|disc|.index")
  end
  local rows = fields_of_label(span, parts[1], parts[2], parts[3])
  local shared = ("degree %d, %s and |disc| %d"):format(
    parts[1],
    util.counted(parts[2], "real place"),
    parts[3]
  )
  local polys = {}
  for i = 1, #rows do
    polys[i] = tostring(rows:field(i))
  end
  if #rows == 0 then
    errors.at(span, "no such field: none has " .. shared)
  elseif #rows > 1 then
    local message = "%s share this discriminant (%s), and a label's last index follows no rule; "
      .. "give one of: %s"
    errors.at(span, message:format(util.counted(#rows, "field"), shared, table.concat(polys, ", ")))
  elseif parts[4] ~= 1 then
    errors.at(span, ("no such field: only %s has %s, and its index is 1"):format(polys[1], shared))
  end
  return rows:field(1)
end

---A polynomial, a coefficient list, a nickname or a label.
---@param span Span
---@param names string[]|nil further names to suggest
---@return Field
function field.read(span, names)
  if span.text:find("^%d+%.%d+%.%d+%.%d+$") then
    return resolve_label(span)
  elseif span.text:find("^%d+%.%d+%.%d+%.?$") then
    errors.at(span, "incomplete label: it has four parts, as in 4.4.725.1", #span.text + 1)
  end
  local K, message, offset = core.read_field(span.text)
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

---@return Result
function Field:reduce()
  local reduced, map, inverse = core.reduce(self)
  local parts = { poly = reduced:poly(), map = map, inverse = inverse }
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
    return values.result({ "isomorphic", "map" }, { isomorphic = true, map = map })
  end
  local parts = { isomorphic = false, witness = witness(reason, self, other, prime) }
  return values.result({ "isomorphic", "witness" }, parts)
end

---@param maps Element[]
---@param K Field|nil
---@return Result
local function maps_result(maps, K)
  return values.annotate(values.result({ "maps" }, { maps = maps }, K), { items = maps })
end

---@param target Field|Polynomial|string
---@return Result
function Field:embed(target)
  return maps_result(core.embeddings(self, field.from(target)))
end

---@return Result
function Field:automorphisms()
  return maps_result(core.embeddings(self, self), self)
end

---What the command `field` shows.
---@return Result
function Field:summary()
  return require("nfsh.math.summary").of(self)
end

return field
