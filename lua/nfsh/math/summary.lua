-- The summary of a field: its keys, and its layout for people, which follows the LMFDB's.
local core = require "nfsh.core"
local galois = require "nfsh.math.galois"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local summary = {}

local KEYS = {
  "poly",
  "degree",
  "r1",
  "r2",
  "disc",
  "ramified_primes",
  "root_disc",
  "galois",
  "galois_name",
  "index",
  "field_index",
  "inessential_primes",
  "basis",
}

---@param list any[]
---@return string
local function listed(list)
  return #list > 0 and table.concat(util.map(list, tostring), ", ") or "none"
end

---"-108 = -2^2 * 3^3"
---@param disc Exact
---@param primes Exact[] what they leave is shown as it is
---@return string
function summary.factored(disc, primes)
  local powers, rest = {}, disc
  for i, p in ipairs(primes) do
    local exponent = 0
    while rest % p == 0 do
      rest, exponent = rest // p, exponent + 1
    end
    powers[i] = util.power_text(tostring(p), exponent)
  end
  powers[#powers + 1] = rest ~= 1 and rest ~= -1 and tostring(rest):gsub("-", "") or nil
  local product = (disc < 0 and "-" or "") .. table.concat(powers, " * ")
  return (#primes == 0 or product == tostring(disc)) and tostring(disc) or disc .. " = " .. product
end

---@param s Result
---@return Result
local function layout(s)
  local lines = {
    { "polynomial", s.poly },
    { "degree", s.degree },
    { "signature", ("[%d, %d]"):format(s.r1, s.r2) },
    { "discriminant", summary.factored(s.disc, s.ramified_primes) },
    { "root discriminant", s.root_disc },
    { "ramified primes", listed(s.ramified_primes) },
    {
      "Galois group",
      s.galois and ("%s (%s)"):format(s.galois_name, s.galois) or s.galois_name or "not determined",
    },
    { "polynomial's index", s.index },
    { "field's index", s.field_index or "not determined" },
    {
      "inessential primes",
      s.inessential_primes and listed(s.inessential_primes) or "not determined",
    },
    { "integral basis", s.basis },
  }
  local labels, parts = {}, {}
  for i, line in ipairs(lines) do
    labels[i], parts[line[1]] = line[1], line[2]
  end
  return values.result(labels, parts)
end

---What the command `field` shows.
---@param K Field
---@return Result
function summary.of(K)
  local parts = { poly = K:poly(), degree = K:degree(), disc = K:disc() }
  local group = galois.describe(K) or {}
  parts.r1, parts.r2 = K:signature()
  parts.ramified_primes, parts.root_disc = K:ramified_primes(), K:root_disc()
  parts.galois, parts.galois_name = group.galois, group.name
  parts.index, parts.basis = K:poly_index(), K:basis()
  parts.field_index, parts.inessential_primes = K:field_index()
  return values.annotate(values.result(KEYS, parts, K), { for_people = layout })
end

core.Field.summary = summary.of

return summary
