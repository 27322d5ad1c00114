-- Chebotarev's theorem: the primes split in each way as often as the Galois group has that cycle
-- type.
-- usage: nfsh examples/chebotarev.lua [FIELD [BOUND]]
local nfsh = require "nfsh"

local K, bound = nfsh.field(arg[1] or "x^4 - 2"), tonumber(arg[2] or 2e4)
local order, counts, types, total = K:galois().order, {}, {}, 0
for p = 2, math.floor(bound) do
  if nfsh.isprime(p) and K:disc() % p ~= 0 then
    local degrees = {}
    for i, P in ipairs(K:primes(p).primes) do
      degrees[i] = P.f
    end
    local key = table.concat(degrees, "+")
    types[#types + 1] = not counts[key] and key or nil
    counts[key], total = (counts[key] or 0) + 1, total + 1
  end
end

table.sort(types)
print(("%s has the group %s, of order %s"):format(K, K:galois().name, order))
for _, key in ipairs(types) do
  local share = counts[key] / total
  print(
    ("%-12s %.3f of the primes, or about %.0f of the elements"):format(key, share, share * order)
  )
end
