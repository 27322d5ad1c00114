-- Elements, ideals and polynomials over a field: identities, and gp on seeded input.
local nfsh = require "nfsh"
local t = require "tests.harness"

local SCALE = t.long and 20 or 1

local PRELUDE = [[
rnd(n, h) = x^n + sum(i = 0, n - 1, (random(2 * h + 1) - h) * x^i);
]]

-- Monic ones have large indices in two cases of three; the others are scaled and rational.
local function random_fields(seed, count, top_degree, monic)
  return t.gp_fields(seed, count, PRELUDE .. ([[
    {setrand(%d); for(i = 1, %d,
      until(polisirreducible(f), g = rnd(1 + random(%d), 4); n = poldegree(g);
        f = if(i %% 3, charpoly(Mod(rnd(n - 1, 5) * (1 + random(6)), g)), g));
      print(if(%d, f, subst(f, x, x * (1 + random(6)) / (1 + random(4))))))}
  ]]):format(seed, count, top_degree, monic and 1 or 0))
end

local function random_element(K, height)
  local a = K:element(0)
  for _, w in ipairs(K:basis()) do
    a = a + w * math.random(-height, height)
  end
  return a == K:element(0) and a + 1 or a
end

local function random_ideal(K)
  local a = random_element(K, 3)
  local I = K:ideal(a * random_element(K, 2), a:norm() * math.random(12))
  return math.random(3) == 1 and I / math.random(6) or I
end

local function all_true(script, what)
  assert(#script > 0)
  t.same_lines(t.gp(table.concat(script, "\n")), ("1\n"):rep(#script), what)
end

local function listed(items, show)
  local texts = {}
  for i, item in ipairs(items) do
    texts[i] = (show or tostring)(item)
  end
  return "[" .. table.concat(texts, ", ") .. "]"
end

t.test("e f sums to n, the primes multiply to p, and the different has norm |disc|", function()
  for _, K in ipairs(random_fields(1, 60 * SCALE, 9)) do
    for _, p in ipairs { 2, 3, 5, 97, table.unpack(K:ramified_primes()) } do
      local sum, product = 0, K:ideal(1)
      for _, P in ipairs(K:primes(p).primes) do
        sum, product = sum + P.e * P.f, product * P ^ P.e
        t.equal(K:ideal(p, P.generator):norm(), nfsh.number(p .. "^" .. P.f), K .. " at " .. p)
        t.equal(K:element(p):valuation(P), P.e, K .. " at " .. p)
        assert(K:different():valuation(P) >= P.e - 1)
        t.equal(K:different():valuation(P) == P.e - 1, P.e % p ~= 0, "tame at " .. p .. " in " .. K)
      end
      t.equal(sum, K:degree(), K .. " at " .. p)
      t.equal(product, K:ideal(p), K .. " at " .. p)
    end
    t.equal(K:different():norm(), K:disc() < 0 and -K:disc() or K:disc(), tostring(K))
  end
end)

t.test("fractional ideals form a group, and each of their forms gives them back", function()
  for _, K in ipairs(random_fields(2, 60 * SCALE, 7)) do
    local I, J, a, where = random_ideal(K), random_ideal(K), random_element(K, 9), tostring(K)
    t.equal(I * I:inverse(), K:ideal(1), where)
    t.equal(I * J / I, J, where)
    t.equal((I * J) ^ -2, 1 / (I * I * J * J), where)
    t.equal(K:element((I * J):norm()), K:element(I:norm()) * J:norm(), where)
    t.equal(I * (J + a), I * J + I * a, where)
    t.equal(K:ideal(I:two_element()), I, where)
    t.equal(K:ideal(I:basis()), I, where)
    t.equal(I:contains(a), (a / I):is_integral(), where)
    assert((I + J):contains(I) and I:contains(I:basis()[K:degree()] * a), where)
    local product = K:ideal(1)
    for _, item in ipairs(I:factor().factors) do
      product = product * item.prime ^ item.exponent
      assert((item.prime * 1):is_prime() and not (item.prime ^ 2):is_prime(), where)
    end
    t.equal(product, I, where)
    local reduced = (I ^ 9):reduce()
    t.equal(reduced.ideal * reduced.multiplier, I ^ 9, where)
    -- LLL finds a vector within 2^((n - 1)/4) of the root of the determinant.
    local n, size = K:degree(), math.abs(tonumber(tostring(K:disc())))
    assert(reduced.ideal:is_integral(), where)
    assert(reduced.norm <= 2 ^ (n * (n - 1) / 4) * n ^ (-n / 2) * math.sqrt(size) + 1, where)
  end
end)

t.test("ideal arithmetic, valuations and the different are those of gp", function()
  local script = {}
  local function ideal(I)
    return ("idealadd(K, %s, %s)"):format(I:two_element())
  end
  for _, K in ipairs(random_fields(3, 50 * SCALE, 7, true)) do
    local I, J, a = random_ideal(K), random_ideal(K), random_element(K, 9) / math.random(4)
    local factors = listed(I:factor().factors, function(item)
      return ("[%s, %d]"):format(ideal(item.prime), item.exponent)
    end)
    script[#script + 1] = ([[K = nfinit(%s); A = %s; B = %s; F = idealfactor(K, A); print(
      [idealmul(K, A, B), idealadd(K, A, B), idealpow(K, A, -3), idealhnf(K, %s), idealnorm(K, A),
        K.diff, Set(vector(#F~, i, [idealhnf(K, F[i, 1]), F[i, 2] ]))] ==
      [%s, %s, %s, %s, %s, %s, Set(%s)])]]):gsub("\n", " "):format(
      K,
      ideal(I),
      ideal(J),
      a,
      ideal(I * J),
      ideal(I + J),
      ideal(I ^ -3),
      ideal(K:ideal(a)),
      I:norm(),
      ideal(K:different()),
      factors
    )
  end
  all_true(script, "ideals")
end)

t.test("the invariants of elements are those of gp", function()
  local script = {}
  for _, K in ipairs(random_fields(4, 80 * SCALE, 9)) do
    local a = random_element(K, 20) ^ 2 / math.random(3) / random_element(K, 1) ^ math.random(0, 1)
    script[#script + 1] = ([[a = Mod(%s, %s); m = minpoly(a);
      print([norm(a), trace(a), m / pollead(m), charpoly(a),
      denominator(content(charpoly(a))) == 1, a] == [%s, %s, %s, %s, %d, %s * %s~])]]):gsub(
      "\n",
      " "
    ):format(
      a,
      K,
      a:norm(),
      a:trace(),
      a:minpoly(),
      a:charpoly(),
      a:is_integral() and 1 or 0,
      listed(a:coordinates()),
      listed(K:basis())
    )
  end
  all_true(script, "elements")
end)

t.test("every digit of a conjugate is right, also where a part is a short decimal", function()
  -- gp's roots have far more digits, so a part that close to a decimal is equal to it.
  local check = [[default(realprecision, 900);
    cut(v, s) = my(d = #strsplit(s, ".")[2]); \
      truncate(v * 10^d + sign(v) * 1e-600) == round(eval(s) * 10^d);
    check(f, a, L) = my(r = polroots(f), z = [subst(a, x, v) | v <- r], seen = vector(#r)); \
      foreach(L, w, for(i = 1, #r, if(!seen[i] && cut(real(z[i]), w[1]) && cut(imag(z[i]), w[2]), \
        seen[i] = 1; break))); vecmin(seen);
  ]]
  local cases, script = {}, {}
  for _, K in ipairs(random_fields(5, 40 * SCALE, 8)) do
    cases[#cases + 1] = random_element(K, 5) ^ math.random(-9, 9)
  end
  local names = { "Qzeta12", "Qzeta20", "x^6 + 108", "x^4 - 2", "x^8 - 2*(10^9*x - 1)^2" }
  for _, name in ipairs(names) do
    local a = nfsh.field(name):gen()
    table.move({ a, a ^ 2, a ^ 3 / 8 + 1, a + 1 / a }, 1, 4, #cases + 1, cases)
  end
  for _, a in ipairs(cases) do
    local parts = listed(a:conjugates(math.random(200)).conjugates, function(z)
      return ('["%s", "%s"]'):format(z.re, z.im)
    end)
    script[#script + 1] = ("print(check(%s, %s, %s))"):format(a:field(), a, parts)
  end
  script[1] = check .. script[1]
  all_true(script, "conjugates")
end)

t.test("factors and roots over a field are those of nffactor and nfroots", function()
  local script = {}
  for i, K in ipairs(random_fields(6, 40 * SCALE, 6, true)) do
    local f = K:polynomial(i % 2 == 0 and random_element(K, 2):charpoly() or { 3 })
    for _ = 1, math.random(0, 3) do
      local terms = { random_element(K, 2), random_element(K, 2), math.random(0, 2) }
      f = f * K:polynomial(terms) ^ math.random(2)
    end
    local function in_gp(g)
      return g:text("x", function(a)
        return a:text("y")
      end)
    end
    local found, product = f:factor(), 1
    local factors = listed(found.factors, function(item)
      product = item.factor ^ item.exponent * product
      return ("[%s, %d]"):format(in_gp(item.factor), item.exponent)
    end)
    t.equal(K:polynomial(product * found.leading):text("z"), f:text("z"), tostring(K))
    script[#script + 1] = ([[T = %s; f = %s; F = nffactor(T, Pol(f)); print(
      Set(vector(#F~, i, [Str(lift(F[i, 1] / pollead(F[i, 1] * Mod(1, T)))), F[i, 2] ])) ==
      Set([ [Str(v[1]), v[2] ] | v <- %s]) &&
      Set([Str(lift(r)) | r <- nfroots(T, Pol(f))])
      == Set([Str(r) | r <- %s]))]]):gsub("\n", " "):format(
      K:poly():text("y"),
      in_gp(f),
      factors,
      listed(f:roots().roots, function(a)
        return a:text("y")
      end)
    )
  end
  all_true(script, "nffactor")
end)

t.test("composita are those of polcompositum, and hold both roots", function()
  local fields, script = random_fields(7, 30 * SCALE, 4, true), {}
  for i, F in ipairs(fields) do
    local K = i % 3 == 0 and F or fields[i % #fields + 1]
    local polys = listed(F:compositum(K), function(row)
      local L = nfsh.field(row)
      t.equal(F:poly()(row.first), L:element(0))
      t.equal(K:poly()(row.second), L:element(0))
      return tostring(row.poly)
    end)
    local check = "print(vecsort(apply(polredabs, polcompositum(%s, %s)), cmp) == "
      .. "vecsort(apply(polredabs, %s), cmp))"
    script[#script + 1] = check:format(F, K, polys)
  end
  all_true(script, "polcompositum")
end)

t.test("the field's index is that of Engstrom's table where p splits completely", function()
  -- The exponent is the sum over k of j (n - p^k (j + 1) / 2), for j = floor(n / p^k).
  for n = 2, 9 do
    for _, p in ipairs { 2, 3 } do
      local factors, exponent, power = {}, 0, p
      for i = 1, n do
        factors[i] = ("(x - %d)"):format(i)
      end
      while power < n do
        local j = n // power
        exponent, power = exponent + j * n - power * j * (j + 1) // 2, power * p
      end
      local K = nfsh.field(("%s + %d^17"):format(table.concat(factors), p))
      t.equal(#K:primes(p).primes, n)
      t.equal(nfsh.valuation(K:field_index(), p), exponent, tostring(K))
    end
  end
end)

t.test("the commands are functions, which take texts and name themselves in errors", function()
  local K = nfsh.field "x^2 + 5"
  local I = nfsh.ideal(K, 2, "1 + x")
  t.equal(nfsh.norm(I), 2)
  t.equal(nfsh.norm("x^2 + 5", "1 + x"), 6)
  t.equal(nfsh.element(K, "x^3"), K:gen() * -5)
  t.equal(nfsh.valuation(K:gen() + 1, I), 1)
  t.equal(nfsh.contains(I, "x"), false)
  t.equal(nfsh.reduce(I ^ 3).norm, 2)
  t.equal(#nfsh.basis(I).basis, 2)
  t.equal(#nfsh.factor(K, 6).factors, 3)
  t.equal(#nfsh.factor(K, "y^2 + 5").factors, 2)
  t.equal(nfsh.roots("x^2 - 4").roots[1]:norm() ^ 2, 4)
  t.equal(nfsh.conjugates(K:gen(), 3).conjugates[1].im, "2.236")
  local crowded = nfsh.conjugates(nfsh.field("(x - 10^400)^3 - 2"):gen(), 3).conjugates
  t.equal(crowded[1].re, "1" .. ("0"):rep(399) .. "1.259")
  t.equal(crowded[2].re .. " " .. crowded[2].im, ("9"):rep(400) .. ".370 1.091")
  for _, call in ipairs {
    { "trace", I },
    { "trace" },
    { "norm", K, {}, 1 },
    { "ideal", K, 0 },
    { "ideal", K, nfsh.field("Qi"):gen() },
    { "valuation", 2, I ^ 2 },
    { "factor", K, print },
    { "conjugates", K:gen(), -1 },
    { "element", K, "y" },
  } do
    t.contains(select(2, pcall(nfsh[call[1]], table.unpack(call, 2))), "nfsh." .. call[1] .. ": ")
  end
end)
