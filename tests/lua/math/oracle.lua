-- nfsh against gp, on seeded input.
local nfsh = require "nfsh"
local t = require "tests.harness"

local SCALE = t.long and 20 or 1

-- gp makes the cases, so that they owe nothing to our code.
local FAMILIES = {
  ["small polynomials"] = "rnd(1 + random(11), 6)",
  ["non-monic and rational polynomials"] = "subst(rnd(1 + random(6), 9), x, (1 + random(12)) * x"
    .. " / (1 + random(6))) + random(3) / 5",
  ["compositions"] = "subst(rnd(2 + random(2), 4), x, rnd(2 + random(2), 3))",
  ["even polynomials"] = "subst(rnd(1 + random(5), 30), x, x^2)",
  ["large indices"] = "my(f = rnd(2 + random(5), 3));"
    .. " charpoly(Mod(rnd(poldegree(f) - 1, 40) * 6, f))",
  ["pure fields"] = "x^(2 + random(10)) - (random(2000) - 1000) * 2^random(9) * 3^random(6)",
  ["abelian fields"] = "my(v = polsubcyclo(3 + random(120), 2 + random(7)));"
    .. ' if(type(v) == "t_POL", v, #v, v[1 + random(#v)], x^2)',
  ["composita"] = "polcompositum(x^2 - random(60) + 30, rnd(2 + random(3), 3), 2)",
  ["skewed lattices"] = "x^4 + (random(2) * 2 - 1) * (10^(3 + random(5)) + random(99)) * x^2"
    .. " + (1 + random(3))^2",
}

local PRELUDE = [[
default(new_galois_format, 1);
rnd(n, h) = x^n + sum(i = 0, n - 1, (random(2 * h + 1) - h) * x^i);
monic(f) = my(g = f / content(f), a = pollead(g)); subst(g, x, x / a) * a^(poldegree(g) - 1);
label(f) = Str(poldegree(f), "T", polgalois(f)[3]);
proper(f) = [polredabs(s[1]) | s <- nfsubfields(f), poldegree(s[1]) < poldegree(f)];
subs(f) = strjoin(vecsort([Str(s) | s <- proper(f)], \
  (a, b) -> lex(Vec(Vecsmall(a)), Vec(Vecsmall(b)))), ",");
]]

-- The proper subfields' polynomials, after checking each row's map and discriminant.
local function subfields(K)
  local texts = {}
  for _, row in ipairs(K:subfields()) do
    t.equal(row.disc, nfsh.field(row.poly):disc(), tostring(K))
    if row.degree < K:degree() then
      t.equal(row.map:minpoly(), row.poly, tostring(K))
      texts[#texts + 1] = tostring(row.poly)
    end
  end
  table.sort(texts)
  return table.concat(texts, ",")
end

for name, family in pairs(FAMILIES) do
  t.test("disc, reduce, galois and subfields agree on " .. name, function()
    local cases = t.lines(t.gp(PRELUDE .. ([[
      make() = %s;
      {setrand(1); for(i = 1, %d,
        until(f != 0 && polisirreducible(f), f = iferr(make(), error, 0));
        g = monic(f); print(f, ";", nfdisc(g), ";", polredabs(g), ";", label(g), ";", subs(g)))}
    ]]):format(family, 120 * SCALE)))
    t.equal(#cases, 120 * SCALE)
    for _, case in ipairs(cases) do
      local K = nfsh.field(case:match("^[^;]*"))
      local group = K:galois().galois
      t.equal(("%s;%s;%s;%s;%s"):format(K, K:disc(), K:reduce().poly, group, subfields(K)), case)
    end
  end)
end

t.test("isom agrees on fields that share a discriminant", function()
  local script, expected, previous = {}, {}, nil
  for K in nfsh.enumerate { deg = { 3, 4 }, disc = 6000 * SCALE } do
    if previous and previous:disc() == K:disc() then
      local a = K:gen()
      local other = nfsh.field((a ^ 2 * 3 + a / 2):charpoly())
      for _, F in ipairs { previous, K } do
        script[#script + 1] = ("print(nfisisom(%s, %s) != 0)"):format(F, other)
        expected[#expected + 1] = F:isom(other).isomorphic and "1\n" or "0\n"
      end
    end
    previous = K
  end
  assert(#script > 100)
  t.same_lines(table.concat(expected), t.gp(table.concat(script, "\n")), "nfisisom")
end)

t.test("primes are those of idealprimedec, index divisors included", function()
  local cases = t.lines(t.gp(PRELUDE .. ([[
    {setrand(2); for(i = 1, %d,
      until(polisirreducible(f), g = rnd(1 + random(8), 4); n = poldegree(g);
        f = if(i %% 3, charpoly(Mod(rnd(n - 1, 9) * (1 + random(6)), g)), g + random(12) * x^n));
      print(f))}
  ]]):format(100 * SCALE)))
  table.insert(cases, "x^3 - x^2 - 2*x - 8")
  table.insert(cases, "x^3 - 5*(2^89 - 1)^2")
  table.insert(cases, "x^4 - 17*(2^89 - 1)^4")
  -- With p, the generators must give exactly the primes of gp, with the same e and f.
  local script = {
    PRELUDE .. [[
    check(f, p, L) = {my(a = pollead(f / content(f)), K = nfinit(monic(f)));
      Set([[P.e, P.f, idealhnf(K, P)] | P <- idealprimedec(K, p)]) ==
        vecsort([[l[1], l[2], idealadd(K, p, subst(l[3], x, x / a))] | l <- L], cmp)};]],
  }
  for _, case in ipairs(cases) do
    local K = nfsh.field(case)
    for _, p in ipairs { 2, 3, 5, 101, nfsh.number "2^89 - 1" } do
      local items = {}
      for i, P in ipairs(K:primes(p).primes) do
        items[i] = ("[%d, %d, %s]"):format(P.e, P.f, P.generator)
      end
      script[#script + 1] = ("print(check(%s, %s, [%s]))"):format(K, p, table.concat(items, ", "))
    end
  end
  t.same_lines(t.gp(table.concat(script, "\n")), ("1\n"):rep(#script - 1), "primes")
end)

t.test("embed and automorphisms find the maps that gp finds", function()
  local script = {}
  local function add(maps, call)
    local texts = {}
    for i, map in ipairs(maps) do
      texts[i] = tostring(map)
    end
    local check = "v = %s; print(Set([%s]) == if(v === 0, [], Set(v)))"
    script[#script + 1] = check:format(call, table.concat(texts, ", "))
  end
  local targets = { "Qzeta24", "Q(cbrt2,zeta3)", "x^8-48", "Q(sqrt5,cbrt2)", "x^4-x-1", "Qzeta13+" }
  for _, name in ipairs(targets) do
    local K = nfsh.field(name)
    add(K:automorphisms().maps, ("nfgaloisconj(%s)~"):format(K))
    for F in nfsh.enumerate "deg=2..4 disc<300" do
      add(F:embed(K).maps, ("nfisincl(%s, %s)"):format(F, K))
    end
  end
  t.same_lines(t.gp(table.concat(script, "\n")), ("1\n"):rep(#script), "maps")
end)

t.test("gp reads the JSON strings, and the maps and bases are right", function()
  local script = {}
  for _, f in ipairs { "x^4 - 40*x^2 + 36", "2*t^3 + 1/3*t - 1", "x^6 + 108", "5*x - 3" } do
    local reduced = t.output("reduce " .. f, "json")
    local g, map, inverse = reduced:match('"poly": "(.-)", "map": "(.-)", "inverse": "(.-)"')
    local isom = t.output(("isom %s, %s"):format(f, g), "json"):match('"map": "(.-)"')
    local basis = t.output("basis " .. f, "json"):match('"basis": (%b[])'):gsub('"', "")
    script[#script + 1] = ([[f = %s; g = %s; v = variable(f); B = Mod(%s, f); print([
      subst(g, v, Mod(%s, f)), subst(f, v, Mod(%s, g)), subst(f, v, Mod(%s, g)),
      matdet(matrix(#B, #B, i, j, trace(B[i] * B[j]))) - nfdisc(g),
      denominator(content(apply(charpoly, B))) - 1] == 0)]]):gsub("\n", " "):format(
      f,
      g,
      basis,
      map,
      inverse,
      isom
    )
  end
  t.equal(t.gp(table.concat(script, "\n")), ("1\n"):rep(#script))
end)

local GROUPS = { [2] = '["C2"]', [3] = '["C3", "S3"]', [4] = '["C4", "V4", "D4", "A4", "S4"]' }

local function check_list(degree, low, high)
  local expected = t.gp(([[{
    n = %d; names = %s; rows = List();
    for(k = 1, #names, foreach(nflist(names[k], [%d, %d]), f,
      g = polredabs(f); d = nfdisc(g);
      if(abs(d) >= %d, listput(rows, [concat([abs(d), (n - polsturm(g)) / 2], Vec(g)), g, d, k]))));
    print("poly,degree,r1,r2,disc,galois");
    foreach(vecsort(Vec(rows), 1), r,
      print(r[2], ",", n, ",", n - 2 * r[1][2], ",", r[1][2], ",", r[3], ",", n, "T", r[4]))}
  ]]):format(degree, GROUPS[degree], low, high, low))
  local line = ("enumerate deg=%d %d<=disc<=%d"):format(degree, low, high)
  t.same_lines(t.output(line, "csv"), expected, line)
end

for _, case in ipairs {
  { 2, 1, 3000 },
  { 2, 10000000000, 10000002000 },
  { 3, 1, 30000 * SCALE },
  { 3, 30000000, 30003000 },
  { 4, 1, 10000 * SCALE },
} do
  t.test(
    ("the list of degree %d from %d to %d is that of nflist"):format(table.unpack(case)),
    function()
      check_list(table.unpack(case))
    end
  )
end

t.test("abelian quartics, and dihedral ones over a given field, are those of nflist", function()
  local bound, script, counts = 1000000 * SCALE, {}, {}
  local function add(filters, call)
    counts[#counts + 1] = nfsh.count(nfsh.enumerate(filters .. " disc<=" .. bound)) .. "\n"
    script[#script + 1] = "print(#" .. call:format(bound) .. ")"
  end
  add("galois=C4", 'nflist("C4", [1, %d])')
  add("galois=V4", 'nflist("V4", [1, %d])')
  for _, d in ipairs { 13, -5, 79, -23 } do
    add("galois=D4 subfield=Qsqrt" .. d, 'nflist("D4", [1, %d], -1, x^2 - (' .. d .. "))")
  end
  t.same_lines(table.concat(counts), t.gp(table.concat(script, "\n")), "counts")
end)
