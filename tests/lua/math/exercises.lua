-- The exercises of a first course, against gp and against searches by brute force.
local nfsh = require "nfsh"
local t = require "tests.harness"
local util = require "nfsh.value.util"

local FIELDS = { "x^2 + 5", "x^2 - 79", "x^3 - x^2 - 2*x - 8", "x^4 + 1", "x^5 - x - 1", "x^6 + 3" }

-- Collects our lines, and the statements by which gp must print the same.
local function comparison()
  local ours, script = {}, {}
  return function(answer, statement, ...)
    ours[#ours + 1], script[#script + 1] = tostring(answer) .. "\n", statement:format(...)
  end, function()
    t.same_lines(table.concat(ours), t.gp(table.concat(script, "\n")), "against gp")
  end
end

local function listed(items, write)
  return "[" .. table.concat(util.map(items, write or tostring), ", ") .. "]"
end

local function random_polynomial(degree, letter)
  local terms = { ("%d*%s^%d"):format(math.random(1, 3), letter, degree) }
  for k = 0, degree - 1 do
    terms[#terms + 1] = ("(%d)*%s^%d"):format(math.random(-9, 9), letter, k)
  end
  return table.concat(terms, " + ")
end

t.test("the ideals up to a norm are those of gp's ideallist", function()
  local expect, compare = comparison()
  for _, f in ipairs(FIELDS) do
    local ideals = util.map(nfsh.ideals(f, "norm<=100"), function(row)
      t.equal(row.ideal:norm(), row.norm)
      return listed(row.ideal:generators())
    end)
    local theirs = "K = nfinit(%s); print(vecsort(concat(ideallist(K, 100)), cmp) == "
      .. "vecsort([idealadd(K, v[1], v[#v]) | v <- %s], cmp))"
    expect(1, theirs, f, listed(ideals))
  end
  compare()
end)

t.test("forms are one of each class, with its order", function()
  local expect, compare = comparison()
  local narrow = "h(D) = my(u); quadclassunit(D).no * if(D > 0 && norm(quadunit(D)) > 0, 2, 1);"
  local same = "same(f, g) = my(r = qfbred(f), s = qfbred(g), e = r); if(f.disc < 0, "
    .. "return(r == s)); until(r == e, if(r == s, return(1)); r = qfbred(r, 1)); 0;"
  local order = "ord(f) = my(k = 1); while(!same(f^k, f^0), k++); k;"
  expect(1, "%s\n%s\n%s\nprint(1)", narrow, same, order)
  for D = -300, 300 do
    if D % 4 < 2 and (D < 0 or math.sqrt(D) % 1 ~= 0) then
      local rows = nfsh.forms(D)
      local forms = listed(rows, function(row)
        return ("Qfb(%d, %d, %d)"):format(table.unpack(row.form))
      end)
      local orders = listed(rows, function(row)
        return row.order
      end)
      local theirs = "v = %s; print(v[1].disc, ' ', h(%d), ' ', apply(ord, v), ' ', "
        .. "sum(i = 1, #v, sum(k = 1, #v, same(v[i], v[k]))))"
      expect(("%d %d %s %d"):format(D, #rows, orders, #rows), theirs:gsub("'", '"'), forms, D)
    end
  end
  compare()
end)

t.test("discriminants, resultants, gcds and factors modulo p are gp's", function()
  math.randomseed(3)
  local expect, compare = comparison()
  for _ = 1, 60 do
    local f, g, h = table.unpack(util.map({ 6, 4, 2 }, function(most)
      return nfsh.polynomial(random_polynomial(math.random(1, most), "x"))
    end))
    local p = ({ 5, 7, 101, nfsh.number "2^89 - 1" })[math.random(4)]
    expect(nfsh.polydisc(f * g), "print(poldisc(%s))", f * g)
    expect(f:resultant(g), "print(polresultant(%s, %s))", f, g)
    expect((f * h):gcd(g * h), "d = gcd(%s, %s); print(d / pollead(d))", f * h, g * h)
    local factors = listed((f * h * h):factor(p).factors, function(item)
      return ("[%s, %d]"):format(item.factor, item.exponent)
    end)
    local theirs = "F = lift(factormod(%s, %s)); "
      .. "print(Set([F[i, ] | i <- [1..#F~]]) == Set(lift([[v[1] * Mod(1, %s), v[2]] | v <- %s])))"
    expect(1, theirs, f * h * h, p, p, factors)
  end
  compare()
end)

t.test("tuples, Minkowski's bound, residues and factors modulo a prime ideal are gp's", function()
  math.randomseed(4)
  local expect, compare = comparison()
  for _, f in ipairs(FIELDS) do
    local K, tuple = nfsh.field(f), {}
    for i = 1, K:degree() do
      tuple[i] = K:element(random_polynomial(K:degree() - 1, "x")) / i
    end
    local traces = "K = nfinit(%s); n = poldegree(K.pol); v = Mod(%s, K.pol); "
      .. "print(matdet(matrix(n, n, i, k, trace(v[i] * v[k]))))"
    expect(nfsh.polydisc(table.unpack(tuple)), traces, f, listed(tuple))
    local bound = "print(floor((4/Pi)^K.r2 * n!/n^n * sqrt(abs(K.disc)) * 10^20))"
    expect(K:minkowski(20):gsub("%.", ""), bound)
    for _, P in ipairs(util.joined(K:primes(2).primes, K:primes(7).primes)) do
      local I, a = P ^ 3, tuple[1]
      local least = a:mod(I)
      assert(I:contains(a - least) and (a + I:basis()[K:degree()]):mod(I) == least)
      local g = K:polynomial(("y^5 + (%s)*y + (%s)"):format(a, a * a + 1))
      local degrees = util.map(nfsh.factor(g, { mod = P }).factors, function(item)
        return ("[%d, %d]"):format(item.factor:degree(), item.exponent)
      end)
      local theirs = "L = nfinit(subst(K.pol, x, t)); "
        .. "P = idealfactor(L, idealadd(L, %s, %s))[1, 1];"
        .. " F = nffactormod(L, subst(subst(%s, x, t), y, x), P);"
        .. " print(vecsort([[poldegree(F[i, 1]), F[i, 2]] | i <- [1..#F~]]) == vecsort(%s))"
      expect(1, theirs, P.p, P.generator:text "t", g, listed(degrees))
    end
  end
  compare()
end)

-- The factorisations in Z[sqrt -d] by trial division, each as the sorted norms of its factors.
local function by_trial(d, u, v)
  local size, divisors, irreducibles, found = u * u + d * v * v, {}, {}, {}
  local function quotient(a, b)
    local x, y = a[1] * b[1] + d * a[2] * b[2], a[2] * b[1] - a[1] * b[2]
    return x % b[3] == 0 and y % b[3] == 0 and { x // b[3], y // b[3], a[3] // b[3] }
  end
  for y = 0, math.floor(math.sqrt(size / d)) do
    for x = y == 0 and 2 or -math.floor(math.sqrt(size)), math.floor(math.sqrt(size)) do
      local b = { x, y, x * x + d * y * y }
      divisors[#divisors + 1] = quotient({ u, v, size }, b) and b or nil
    end
  end
  table.sort(divisors, function(a, b)
    return a[3] < b[3]
  end)
  for _, a in ipairs(divisors) do
    local splits = false
    for _, b in ipairs(irreducibles) do
      splits = splits or quotient(a, b)
    end
    irreducibles[#irreducibles + 1] = not splits and a or nil
  end
  local function extend(rest, first, norms)
    found[#found + 1] = rest[3] == 1 and norms or nil
    for k = first, #irreducibles do
      local smaller = quotient(rest, irreducibles[k])
      if smaller then
        extend(smaller, k, norms .. " " .. irreducibles[k][3])
      end
    end
  end
  extend({ u, v, size }, 1, "")
  table.sort(found)
  return table.concat(found, ",")
end

t.test("all factorisations are those that trial division finds", function()
  math.randomseed(5)
  local most = 0
  for _, d in ipairs { 2, 5, 14, 21, 26, 30, 65 } do
    for case = 1, 12 do
      local u, v = 6 * math.random(1, 30), case % 2 * 6 * math.random(-4, 4)
      local a = nfsh.field("x^2 + " .. d):element { u, v }
      local result, found = a:factorisations(), {}
      for i, factors in ipairs(result.factorisations) do
        local product = result.units[i]
        found[i] = ""
        for _, factor in ipairs(factors) do
          product, found[i] = product * factor, found[i] .. " " .. factor:norm()
        end
        t.equal(product, a)
      end
      table.sort(found)
      t.equal(table.concat(found, ","), by_trial(d, u, v), ("%s for d = %d"):format(a, d))
      most = math.max(most, #found)
    end
  end
  assert(most > 10)
end)

t.test("integers are tested and factored as in gp", function()
  local expect, compare = comparison()
  for _, text in ipairs { "1", "-12", "561", "2^61 - 1", "2^67 - 1", "2^101 + 1" } do
    local n = nfsh.number(text)
    expect(nfsh.isprime(n) and 1 or 0, "print(isprime(%s))", n)
    local factors = listed(nfsh.factorint(n).factors, function(item)
      return ("[%s, %d]"):format(item.p, item.exponent)
    end)
    expect(factors, "F = factor(abs(%s)); print([F[i, ] | i <- [1..#F~]])", n)
  end
  compare()
end)

t.test("Lua has a safe form beside each trap", function()
  local K = nfsh.field "x^2 + 5"
  local I = K:ideal(2, K:gen() + 1)
  t.equal(I:is_principal(), false)
  t.equal((I ^ 2):is_principal(), true)
  assert((I ^ 2):equals(2) and not I:equals(2) and (K:gen() ^ 2):equals(-5))
  t.equal(K:is_isomorphic "Qsqrt5", false)
  t.equal(K:is_isomorphic "Qsqrt-20", true)
  local line = "lua local d = nfsh.disc 'x^31 - 2' "
    .. "print(('%.6f %.6e'):format(math.log(math.abs(d)), math.sqrt(-d)), math.floor(d / d / 2))"
  local log = 31 * math.log(31) + 30 * math.log(2)
  t.equal(t.output(line), ("%.6f %.6e\t0\n"):format(log, math.exp(log / 2)))
end)
