-- Every command that gp also has, on seeded random fields: 100,000 in the long tier.
local nfsh = require "nfsh"
local t = require "tests.harness"
local util = require "nfsh.value.util"

local BATCH_FIELDS, BATCHES = 250, t.long and 400 or 1

-- gp draws a field f, an element a and an integer m, and prints them with its answers.
local DRAW = [[
default(new_galois_format, 1);
rnd(n, h) = x^n + sum(i = 0, n - 1, (random(2 * h + 1) - h) * x^i);
draw(kind) = {if(kind == 0, rnd(2, 10^(1 + random(4))), kind == 1, rnd(3, 2 + random(60)),
  kind == 2, rnd(4, 2 + random(12)), kind == 3, rnd(5, 1 + random(4)),
  kind == 4, rnd(1 + random(8), 1),
  kind == 5, subst(rnd(2, 4), x, rnd(2 + random(2), 2)),
  kind == 6, subst(rnd(2 + random(2), 8), x, x^2),
  kind == 7, x^(2 + random(4)) - random(61) + 30,
  my(g = rnd(2 + random(3), 5)); charpoly(Mod(rnd(poldegree(g) - 1, 9) * (1 + random(6)), g)))};
primes_of(M) = vecsort([ [P.p, P.e, P.f, M[i, 2] ] | i <- [1 .. #M~]; P <- [ M[i, 1] ] ]);
answers(f, a, m) = {my(K = bnfinit(f, 1), n = poldegree(f), P = idealprimedec(K, m), b = Mod(a, f));
  [K.disc, K.index, K.sign, polredabs(f), polgalois(f)[3], #nfgaloisconj(K),
   vecsort([nfdisc(s[1]) | s <- nfsubfields(f)]), #nfroots(nfinit(subst(f, x, y)), x^2 - m),
   vecsort([nfdisc(g) | g <- polcompositum(f, x^2 + 3)]),
   !(nfisisom(f, charpoly(b + Mod(x, f))) === 0),
   vecsort([ [Q.e, Q.f, nfeltval(K, a, Q), bnfisprincipal(K, Q, 0) == 0] | Q <- P]),
   primes_of(idealfactor(K, K.diff)), primes_of(idealfactor(K, a)),
   norm(b), trace(b), minpoly(b), idealnorm(K, idealadd(K, a, 6 * m)),
   if(n > 5, [], vecsort(apply(poldegree, nffactor(subst(f, x, y), f)[, 1]~))),
   K.tu[1], K.cyc, bnfnarrow(K)[2], #bnfisintnorm(K, m) > 0,
   if(n == 3 && random(10) == 0, Set(thue(thueinit(f, 1), m)), -1), round(K.reg * 1e8)]};
{setrand(SEED); for(i = 1, COUNT,
  until(polisirreducible(f), f = draw(i % 9));
  until(a % f != 0 && polisirreducible(charpoly(Mod(a + x, f))),
    a = (rnd(poldegree(f), 3) - x^poldegree(f)) % f);
  m = prime(1 + random(6));
  print(f, ";", a, ";", m, ";", strjoin(answers(f, a, m), ";")))}
]]

local function spelled(value)
  if type(value) == "boolean" then
    return value and "1" or "0"
  elseif type(value) == "table" then
    return "[" .. table.concat(util.map(value, spelled), ", ") .. "]"
  end
  return tostring(value)
end

local function is_before(a, b)
  for i = 1, type(a) == "table" and #a or 0 do
    if a[i] ~= b[i] then
      return a[i] < b[i]
    end
  end
  return type(a) ~= "table" and a < b
end

local function sorted(list, part)
  local parts = {}
  for i = 1, #list do
    parts[i] = part(list[i])
  end
  table.sort(parts, is_before)
  return parts
end

local function primes_of(value)
  return sorted(value:factor().factors, function(item)
    return { item.prime.p, item.prime.e, item.prime.f, item.exponent }
  end)
end

local function discs(listing)
  return sorted(listing, function(row)
    return nfsh.disc(row.poly)
  end)
end

local function thue_solutions(K, m)
  local terms, n = {}, K:degree()
  for i, c in ipairs(K:poly():coefficients()) do
    terms[i] = ("(%s)*x^%d*y^%d"):format(c, i - 1, n + 1 - i)
  end
  return sorted(nfsh.thue(table.concat(terms, " + "), m).solutions, util.copy)
end

local function answers(K, a, m, wants_thue)
  local solutions = K:normeq(m).elements
  for _, solution in ipairs(solutions) do
    t.equal(solution:norm(), m, tostring(K))
  end
  return {
    K:disc(),
    K:poly_index(),
    { K:signature() },
    K:reduce().poly,
    K:galois().galois:match "%d+$",
    #K:automorphisms().maps,
    discs(K:subfields()),
    #nfsh.embed({ -m, 0, 1 }, K).maps,
    discs(K:compositum "x^2 + 3"),
    K:isom((a + K:gen()):charpoly()).isomorphic,
    sorted(K:primes(m).primes, function(P)
      return { P.e, P.f, a:valuation(P), P:principal().principal and 1 or 0 }
    end),
    primes_of(K:different()),
    primes_of(a),
    a:norm(),
    a:trace(),
    a:minpoly(),
    K:ideal(a, 6 * m):norm(),
    K:degree() > 5 and {} or sorted(K:factor(K:poly()).factors, function(item)
      return item.factor:degree()
    end),
    K:torsion(),
    K:class_group(),
    K:narrow_class_group(),
    #solutions > 0,
    wants_thue and thue_solutions(K, m) or -1,
  }
end

local function check(case)
  local f, a, m, expected, regulator = case:match "^(.-);(.-);(.-);(.*);(%d+)$"
  local K = nfsh.field(f)
  local ours = answers(K, K:element(a), math.tointeger(m), not expected:find ";%-1$")
  t.equal(table.concat(util.map(ours, spelled), ";"), expected, "the answers")
  assert(math.abs(K:regulator() * 1e8 - regulator) <= 1 + 1e-13 * regulator, "the regulator")
end

for seed = 1, BATCHES do
  t.test(("%d fields from the seed %d"):format(BATCH_FIELDS, seed), function()
    local cases, faults =
      t.lines(t.gp((DRAW:gsub("%u+", { SEED = seed, COUNT = BATCH_FIELDS })))), {}
    t.equal(#cases, BATCH_FIELDS)
    for _, case in ipairs(cases) do
      local ok, message = pcall(check, case)
      faults[#faults + 1] = not ok and case:match "^.-;.-;.-;" .. " " .. message or nil
    end
    t.equal(table.concat(faults, "\n"), "")
  end)
end
