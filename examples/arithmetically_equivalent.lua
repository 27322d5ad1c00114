-- Fields that are not isomorphic, but have the same zeta function. Perlis showed that the least
-- degree is 7. The octic fields of x^8 - a and x^8 - 16a are a family of them.
-- usage: nfsh examples/arithmetically_equivalent.lua [LAST]
local nfsh = require "nfsh"

---How the primes up to 100 split. It is evidence, and no proof, of an equal zeta function.
---@param K Field
---@return string
local function splitting(K)
  local parts = {}
  for p = 2, 100 do
    for _, P in ipairs(nfsh.isprime(p) and K:primes(p).primes or {}) do
      parts[#parts + 1] = p .. "^" .. P.f
    end
  end
  return table.concat(parts, " ")
end

---@param K Field
---@param L Field
local function compare(K, L)
  if not K:is_isomorphic(L) and splitting(K) == splitting(L) then
    print(
      ("%s and %s: disc %s, class numbers %s and %s"):format(
        K,
        L,
        K:disc(),
        K:class_number(),
        L:class_number()
      )
    )
  end
end

compare(nfsh.field "x^7 - 7x + 3", nfsh.field "x^7 + 14x^4 - 42x^2 - 21x + 9")
for a = 2, tonumber(arg[1] or 7) do
  local f = nfsh.polynomial("x^8 - " .. a)
  if f:is_irreducible() then
    compare(nfsh.field(f), nfsh.field("x^8 - " .. 16 * a))
  end
end
