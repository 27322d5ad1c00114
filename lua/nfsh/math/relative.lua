-- A field over each of its subfields, as in the tables of Bergé, Martinet and Olivier.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local field_polynomial = require "nfsh.math.field_polynomial"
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

---The exponent of a prime of k in the relative discriminant, which is the norm of the quotient of
---the two differents; and whether it is totally ramified.
---@param prime Prime
---@param K Field
---@param map Element the root of k in K
---@param differents Ideal[] of k and of K
---@return integer, boolean
local function local_discriminant(prime, K, map, differents)
  local exponent, is_total = 0, false
  local generator = K:polynomial(prime.generator:coefficients())(map)
  local below, degree = differents[1]:valuation(prime), K:degree() // prime:field():degree()
  for _, P in ipairs(core.primes(K, prime.p)) do
    if P:contains(generator) then
      local e = P.e // prime.e
      exponent = exponent + P.f // prime.f * (differents[2]:valuation(P) - e * below)
      is_total = e == degree
    end
  end
  return exponent, is_total
end

---The relative discriminant. For a cubic extension it is that of the quadratic resolvent times the
---square of the conductor, whose primes are the totally ramified ones. These ramify in the
---resolvent at most tamely, so the parity of the exponent decides (sections 4.1 and 4.2).
---@param K Field
---@param k Field
---@param map Element
---@return Ideal disc, Ideal conductor
local function discriminant(K, k, map)
  local disc, conductor, differents = k:ideal(1), k:ideal(1), { k:different(), K:different() }
  for _, p in ipairs(K:ramified_primes()) do
    for _, prime in ipairs(core.primes(k, p)) do
      local exponent, is_total = local_discriminant(prime, K, map, differents)
      disc = disc * prime ^ exponent
      conductor = conductor * prime ^ (is_total and exponent // 2 or 0)
    end
  end
  return disc, conductor
end

---@param f FieldPolynomial monic, of degree 3
---@return boolean whether its discriminant is a square
local function is_cyclic(f)
  local c, b, a = table.unpack(f:coefficients())
  local disc = (a * b) ^ 2 - 4 * b ^ 3 - 4 * a ^ 3 * c - 27 * c ^ 2 + 18 * a * b * c
  return #f:field():roots({ -disc, 0, 1 }).roots > 0
end

---The discriminant over Q of the resolvent. It has the sign of the norm of the polynomial's
---discriminant, which is that of the two fields' discriminants together.
---@param row Result
---@param K Field
---@return Exact
local function quartic_disc(row, K)
  local norm, base = row.resolvent_disc:norm(), row.base_disc
  if norm == 1 and is_cyclic(row.relative_poly) then
    return base
  end
  local size = (row.resolvent_disc * base):norm() -- as an ideal's norm, it cannot overflow
  return (K:disc() < 0) == (base < 0) and size or -size
end

---@param K Field
---@param k Field
---@param map Element
---@return Result
local function describe(K, k, map)
  local coefficients, generator, index = core.relative_generator(K, k, map)
  local disc, conductor = discriminant(K, k, map)
  local row = {
    base = k:poly(),
    base_disc = k:disc(),
    relative_degree = #coefficients - 1,
    relative_poly = field_polynomial.new(k, coefficients, "x"),
    relative_index = index,
    relative_disc = disc,
    relative_disc_norm = disc:norm(),
    map = map,
    generator = generator,
  }
  if row.relative_degree == 3 then
    row.conductor, row.resolvent_disc = conductor, disc / conductor ^ 2
    row.quartic_disc = k:degree() == 2 and quartic_disc(row, K) or nil
  end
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
    local maps = k:degree() < K:degree() and core.embeddings(k, K) or {}
    if #maps == 0 then
      errors.at(nil, ("%s is not a proper subfield; 'subfields' lists those"):format(k))
    end
    -- Embeddings with one image differ by an automorphism of k, and would repeat a row.
    local seen, automorphisms = {}, core.embeddings(k, k)
    for _, map in ipairs(maps) do
      if not seen[tostring(map)] then
        rows[#rows + 1] = describe(K, k, map)
        for _, image in ipairs(automorphisms) do
          seen[tostring(K:polynomial(image:coefficients())(map))] = true
        end
      end
    end
  else
    local fields, maps = core.subfields(K)
    for i = 2, #fields - 1 do
      rows[i - 1] = describe(K, in_y(fields[i]), maps[i])
    end
  end
  return values.listing(util.copy(relative.COLUMNS), rows)
end

---The row of the first subfield, which has the least degree and |disc|; empty if there is none.
---@param K Field
---@return table<string, any>
function relative.first_row(K)
  local fields, maps = core.subfields(K)
  return #fields > 2 and describe(K, in_y(fields[2]), maps[2]) or {}
end

return relative
