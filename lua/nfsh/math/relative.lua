-- A field over each of its subfields, as in the tables of Bergé, Martinet and Olivier.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local field_polynomial = require "nfsh.math.field_polynomial"
local maps = require "nfsh.math.maps"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local relative = {}

relative.COLUMNS = {
  "base",
  "base_disc",
  "relative_degree",
  "relative_poly",
  "relative_index",
  "relative_disc",
  "relative_disc_norm",
  "resolvent_disc",
  "conductor",
  "quartic_disc",
  "map",
  "generator",
}

---@param K Field
---@param k Field
---@param map Element the root of k in K
---@return Result
local function describe(K, k, map)
  local row = core.relative(K, k, map)
  row.base, row.base_disc, row.map = k:poly(), k:disc(), maps.mark(map, k)
  row.relative_poly = field_polynomial.new(k, row.relative_poly, "x")
  row.relative_disc_norm = row.relative_disc:norm()
  return values.result(relative.COLUMNS, row, k)
end

---gp wants the base in a variable that comes after x.
---@param k Field
---@return Field
local function in_y(k)
  return field.from(k:poly():text("y"))
end

---@param K Field
---@param over Field|Polynomial|string|nil
---@return Listing
function relative.table(K, over)
  local rows = {}
  if over then
    local k = field.from(over)
    local images = k:degree() < K:degree() and select(2, core.isomorphic_subfields(K, k)) or {}
    if #images == 0 then
      errors.at(nil, ("%s is not a proper subfield; 'subfields' lists those"):format(k))
    end
    for i, map in ipairs(images) do
      rows[i] = describe(K, k, map)
    end
  else
    local fields, images = core.subfields(K)
    for i = 2, #fields - 1 do
      rows[i - 1] = describe(K, in_y(fields[i]), images[i])
    end
  end
  return values.listing(util.copy(relative.COLUMNS), rows)
end

---The row of the first subfield, which has the least degree and |disc|. Without one it has only the
---conductor, over Q.
---@param K Field
---@return table<string, any>
function relative.first_row(K)
  local fields, images = core.subfields(K)
  if #fields > 2 then
    return describe(K, in_y(fields[2]), images[2])
  end
  local n = K:degree()
  if n > 3 and #K:automorphisms().maps == n or n == 2 then
    -- It is cyclic of prime degree, and each of its n - 1 characters has that conductor.
    return { conductor = fields[1]:ideal(core.rational_root(values.abs(K:disc()), n - 1)) }
  end
  return { conductor = fields[2] and describe(K, in_y(fields[1]), images[1]).conductor }
end

return relative
