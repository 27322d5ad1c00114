-- Whether a field can lie in one with a given Galois group and signature. The conditions are
-- proved in man/methods/finite-searches.md.
local core = require "nfsh.core"
local groups = require "nfsh.math.groups"
local util = require "nfsh.value.util"

local embedding = {}

---The images of 1, 2, ...
---@alias Permutation integer[]

---A partition of the points that the group keeps: the number of each point's block.
---@class Blocks
---@field count integer
---@field [integer] integer

---@param a Permutation
---@param b Permutation
---@return Permutation a, and then b
local function product(a, b)
  local result = {}
  for i = 1, #a do
    result[i] = b[a[i]]
  end
  return result
end

---@param n integer
---@return Permutation
local function identity(n)
  local result = {}
  for i = 1, n do
    result[i] = i
  end
  return result
end

---@param list integer[]
---@return string
local function key_of(list)
  return string.char(table.unpack(list))
end

---All that the moves reach from the start.
---@param start integer[]
---@param generators Permutation[]
---@param move fun(list: integer[], generator: Permutation): integer[]
---@param seen table<string, boolean>|nil gains their keys
---@return integer[][]
local function orbit(start, generators, move, seen)
  local found = { start }
  seen = seen or {}
  seen[key_of(start)] = true
  for _, list in ipairs(found) do
    for _, generator in ipairs(generators) do
      local image = move(list, generator)
      local key = key_of(image)
      found[#found + 1], seen[key] = not seen[key] and image or nil, true
    end
  end
  return found
end

---@param set integer[] ascending
---@param g Permutation
---@return integer[]
local function image_of_set(set, g)
  local image = product(set, g)
  table.sort(image)
  return image
end

---Every such partition but the two trivial ones.
---@param group Group
---@return Blocks[]
local function block_systems(group)
  local n, systems = group.degree, {}
  for bits = 3, (1 << n) - 3, 2 do
    local block = {}
    for point = 1, n do
      block[#block + 1] = bits >> (point - 1) & 1 == 1 and point or nil
    end
    local images = n % #block == 0 and orbit(block, group.generators, image_of_set) or {}
    if #images * #block == n then
      local blocks = { count = #images }
      for number, image in ipairs(images) do
        for _, point in ipairs(image) do
          blocks[point] = number
        end
      end
      systems[#systems + 1] = blocks
    end
  end
  return systems
end

---What g does to the points' labels: its action on blocks, or its conjugate by a permutation.
---@param g Permutation
---@param labels Blocks|Permutation
---@return Permutation
local function relabelled(g, labels)
  local result = {}
  for point = 1, #g do
    result[labels[point]] = labels[g[point]]
  end
  return result
end

---Up to degree 5 the order and the parity name a transitive group.
---@param group Group
---@param blocks Blocks
---@param wanted Group
---@return boolean
local function acts_as(group, blocks, wanted)
  local generators, is_even = {}, true
  for k, g in ipairs(group.generators) do
    generators[k] = relabelled(g, blocks)
    local inversions = 0
    for i, image in ipairs(generators[k]) do
      for j = 1, i - 1 do
        inversions = inversions + (generators[k][j] > image and 1 or 0)
      end
    end
    is_even = is_even and inversions % 2 == 0
  end
  return is_even == wanted.even
    and #orbit(identity(blocks.count), generators, product) == wanted.order
end

---@param primes {e: integer, f: integer}[]
---@return string
local function splitting_text(primes)
  local parts = util.map(primes, function(P)
    return P.e .. "," .. P.f
  end)
  table.sort(parts)
  return table.concat(parts, " ")
end

---How a place with this generator of inertia and this Frobenius splits in the blocks' field.
---@param inertia Permutation
---@param frobenius Permutation
---@param blocks Blocks
---@return string
local function splitting_on(inertia, frobenius, blocks)
  local generators = { relabelled(inertia, blocks), relabelled(frobenius, blocks) }
  local primes, seen = {}, {}
  for block = 1, blocks.count do
    if not seen[key_of { block }] then
      local e = #orbit({ block }, { generators[1] }, product)
      primes[#primes + 1] = { e = e, f = #orbit({ block }, generators, product, seen) // e }
    end
  end
  return splitting_text(primes)
end

---A complex place counts as ramified.
---@param K Field
---@param p Exact|nil nil for the infinite place
---@return {e: integer, f: integer}[]
local function places_above(K, p)
  if p then
    return core.primes(K, p)
  end
  local places, r1, r2 = {}, K:signature()
  for i = 1, r1 + r2 do
    places[i] = { e = i <= r1 and 1 or 2, f = 1 }
  end
  return places
end

---A prime, or the infinite place, and how it splits in each of some fields.
---@class Place
---@field p Exact|nil
---@field splittings string[]

---The infinite place, and the primes that ramify tamely in the first of the fields.
---@param fields Field[]
---@return Place[]
local function tame_places(fields)
  local places = { {} }
  for _, p in ipairs(fields[1]:ramified_primes()) do
    local is_tame = true
    for _, P in ipairs(core.primes(fields[1], p)) do
      is_tame = is_tame and (p > P.e or P.e % p ~= 0)
    end
    places[#places + 1] = is_tame and { p = p } or nil
  end
  for _, place in ipairs(places) do
    place.splittings = util.map(fields, function(K)
      return splitting_text(places_above(K, place.p))
    end)
  end
  return places
end

---The ways to give each field a partition that is its own. The first field gets `blocks`, and the
---others, which are its quadratic subfields, get coarser ones.
---@param count integer of the fields
---@param blocks Blocks
---@param systems Blocks[]
---@return Blocks[][]
local function matchings(count, blocks, systems)
  local found = { { blocks } }
  for _ = 2, count do
    local longer = {}
    for _, start in ipairs(found) do
      for _, other in ipairs(systems) do
        local fits, holder = not util.contains(start, other), {}
        for point, block in ipairs(blocks) do
          holder[block] = holder[block] or other[point]
          fits = fits and holder[block] == other[point]
        end
        longer[#longer + 1] = fits and util.joined(start, { other }) or nil
      end
    end
    found = longer
  end
  return found
end

---@param group Group
---@return Permutation[] all, Permutation[] classes one element of each conjugacy class
local function elements_of(group)
  local all, classes, seen = orbit(identity(group.degree), group.generators, product), {}, {}
  for _, g in ipairs(all) do
    if not seen[key_of(g)] then
      classes[#classes + 1] = orbit(g, group.generators, relabelled, seen)[1]
    end
  end
  return all, classes
end

---The elements that can be the Frobenius beside this generator of inertia. At the infinite place
---that is the identity, if the generator is a complex conjugation of a wanted signature.
---@param inertia Permutation
---@param p Exact|nil
---@param signatures integer bit r2
---@param all Permutation[] the group, from the identity on
---@return Permutation[]
local function frobenius_choices(inertia, p, signatures, all)
  local powers, choices = orbit(all[1], { inertia }, product), {}
  if not p then
    local moved = 0
    for point, image in ipairs(inertia) do
      moved = moved + (image ~= point and 1 or 0)
    end
    return { #powers <= 2 and signatures >> (moved // 2) & 1 == 1 and all[1] or nil }
  end
  local power = powers[p % #powers + 1]
  for _, g in ipairs(all) do
    local point = 1
    while g[point] and g[inertia[point]] == power[g[point]] do
      point = point + 1
    end
    choices[#choices + 1] = not g[point] and g or nil
  end
  return choices
end

---@param place Place
---@param matching Blocks[]
---@param signatures integer
---@param all Permutation[]
---@param classes Permutation[]
---@return boolean
local function has_lift(place, matching, signatures, all, classes)
  for _, inertia in ipairs(classes) do
    local tried = {}
    for _, frobenius in ipairs(frobenius_choices(inertia, place.p, signatures, all)) do
      local key = key_of(relabelled(frobenius, matching[1]))
      local fits = not tried[key]
      tried[key] = true
      for k, blocks in ipairs(matching) do
        fits = fits and splitting_on(inertia, frobenius, blocks) == place.splittings[k]
      end
      if fits then
        return true
      end
    end
  end
  return false
end

---@param L Field
---@return Group
function embedding.group_of(L)
  return groups.of_degree(L:degree())[core.galois_number(L)]
end

---A test of groups for a field L of degree 2 to 5. If it fails, no field of that group and of those
---signatures has L as a proper subfield.
---@param L Field
---@param signatures integer bit r2
---@return fun(group: Group): boolean
function embedding.test_for(L, signatures)
  local fields, own_group = { L }, embedding.group_of(L)
  for _, k in ipairs(L:degree() == 4 and core.subfields(L) or {}) do
    fields[#fields + 1] = k:degree() == 2 and k or nil
  end
  local places = tame_places(fields)
  return function(group)
    local systems, all, classes = block_systems(group), nil, nil
    for _, blocks in ipairs(systems) do
      local is_quotient = blocks.count == L:degree() and acts_as(group, blocks, own_group)
      for _, matching in ipairs(is_quotient and matchings(#fields, blocks, systems) or {}) do
        if not all then
          all, classes = elements_of(group)
        end
        local lifts = true
        for _, place in ipairs(places) do
          lifts = lifts and has_lift(place, matching, signatures, all, classes)
        end
        if lifts then
          return true
        end
      end
    end
    return false
  end
end

return embedding
