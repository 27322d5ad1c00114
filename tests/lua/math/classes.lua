-- Units and class groups: gp on seeded fields, the methods against each other, and identities.
local nfsh = require "nfsh"
local t = require "tests.harness"

local SCALE = t.long and 20 or 1

-- Short elements of a field with subfields tend to lie in them, so half of the fields have some.
local FAMILIES = [[
rnd(n, h) = x^n + sum(i = 0, n - 1, (random(2 * h + 1) - h) * x^i);
height(n) = [0, 3000, 150, 25, 8, 4, 3, 2][n];
irreducible(n, h) = my(f); until(polisirreducible(f), f = rnd(n, h)); f;
composed(n) = {my(d = divisors(n)[2], k = random(4));
  if(k == 0 || d == n, x^n - (2 + random(10 * height(n))) * (-1)^random(2),
     k == 1, subst(rnd(n / d, 2 * height(n)), x, x^d),
     k == 2, polcompositum(irreducible(d, 2 * height(n)), irreducible(n / d, height(n)))[1],
     polcompositum(polcyclo(3 + random(2)), irreducible(n / 2, 3 * height(n)))[1])};
]]

local function random_fields(seed, count, top_degree)
  return t.gp_fields(seed, count, FAMILIES .. ([[
    {setrand(%d); for(i = 1, %d, n = 2 + random(%d - 1);
      until(poldegree(f) == n && polisirreducible(f),
        f = if(i %% 2, rnd(n, height(n)), composed(n)));
      print(if(i %% 7, f, subst(f, x, 2 * x / 3))))}
  ]]):format(seed, count, top_degree))
end

local function listed(items)
  local texts = {}
  for i, item in ipairs(items) do
    texts[i] = type(item) == "table" and not getmetatable(item) and listed(item) or tostring(item)
  end
  return "[" .. table.concat(texts, ", ") .. "]"
end

local function expanded(element)
  return element.expand and element:expand() or element
end

local function random_ideal(K)
  local I = K:ideal(1)
  for _ = 1, 3 do
    local primes = K:primes(({ 2, 3, 5, 7, 11, 101, 1009, 1000003 })[math.random(8)]).primes
    I = I * primes[math.random(#primes)] ^ math.random(-3, 5)
  end
  return I
end

local AGAINST_GP = [[
default(realprecision, 60);
check(f, cyc, narrow, R, w, zeta, units, generators) = {
  my([g, a] = polredbest(f, 1), B = bnfinit(g, 1), r = #units, at(u) = subst(u, x, a));
  my(ideal(v) = fold((I, J) -> idealadd(B, I, J), [idealhnf(B, at(u)) | u <- v]));
  my(logs = Mat([bnfisprincipal(B, ideal(v), 0) | v <- generators]));
  if(B.cyc != cyc || bnfnarrow(B)[2] != narrow, return("group"));
  if(abs(B.reg / R - 1) > 1e-29, return("regulator"));
  if(B.tu[1] != w || gcd(lift(bnfisunit(B, at(zeta))[r + 1]), w) != 1, return("torsion"));
  if(r && abs(matdet(Mat([bnfisunit(B, at(u))[1..r] | u <- units]))) != 1, return("units"));
  if(#cyc && mathnf(concat(logs, matdiagonal(cyc))) != 1, return("generators"));
  for(i = 1, #cyc, if(lcm([cyc[j] / gcd(cyc[j], logs[j, i]) | j <- [1..#cyc] ]) != cyc[i],
    return("order")));
  "ok"};
]]

t.test("random fields agree with gp in groups, generators, units and regulator", function()
  local script, expected = { AGAINST_GP }, {}
  for _, K in ipairs(random_fields(1, 150 * SCALE, 8)) do
    local U, C = K:units { digits = 30 }, K:classgroup()
    local units, generators = {}, {}
    for i, unit in ipairs(U.units) do
      units[i] = expanded(unit)
      t.equal(math.abs(units[i]:norm()), 1, tostring(K))
    end
    for i, I in ipairs(C.generators) do
      generators[i] = I:generators()
    end
    local call = { K, C.class_group, K:narrow_class_group(), U.regulator, U.torsion }
    table.move({ U.torsion_generator, units, generators }, 1, 3, #call + 1, call)
    script[#script + 1] = ('print("%s ", call(check, %s))'):format(K, listed(call))
    expected[#expected + 1] = K .. " ok\n"
  end
  t.same_lines(t.gp(table.concat(script, "\n")), table.concat(expected), "gp")
end)

local function everything(K, options)
  local U, C = K:units(options), K:classgroup(options)
  local narrow = K:classgroup { narrow = true, method = options.method, proof = options.proof }
  local parts = { K, U.torsion_generator, U.units, U.signs, U.regulator, C.class_group }
  return listed(parts) .. listed { C.generators, narrow.class_group, narrow.generators }
end

t.test("every method and either proof give the same units and generators", function()
  local walked = 0
  for _, K in ipairs(random_fields(2, 90 * SCALE, 6)) do
    local r1, r2 = K:signature()
    local wanted = everything(K, { method = "relations", proof = "unconditional" })
    t.equal(everything(K, { method = "relations", proof = "grh" }), wanted)
    if r1 + r2 <= 3 and tonumber(K:regulator()) < 2000 then
      t.equal(everything(K, { method = "voronoi" }), wanted)
      walked = walked + 1
    end
    if K:degree() == 2 then
      t.equal(everything(K, { method = "forms" }), wanted)
    end
  end
  assert(walked > 40)
end)

t.test("the walk and the relations agree on whole tables, on any number of threads", function()
  for _, filters in ipairs { "deg=2 disc<3000", "deg=3 disc<3000", "sig=2,1 disc<8000" } do
    local line = "enumerate " .. filters .. " | with class_group, narrow_class_group, units, proof"
    local wanted = t.digest("set threads 1; " .. line .. " method=relations")
    t.equal(t.digest("set threads 3; " .. line), wanted, filters)
    t.equal(t.digest(line .. " method=voronoi"), wanted, filters)
    t.contains(t.output(line .. " | head 1"), "unconditional")
  end
end)

t.test("classes add, and a principal ideal has its generator", function()
  for _, K in ipairs(random_fields(3, 60 * SCALE, 6)) do
    for _, narrow in ipairs { false, true } do
      local C, I, J = K:classgroup { narrow = narrow }, random_ideal(K), random_ideal(K)
      local options, rest = { narrow = narrow }, I
      local a, b, sum = I:class(options).class, J:class(options).class, (I * J):class(options).class
      for i, order in ipairs(C.class_group) do
        t.equal(sum[i], (a[i] + b[i]) % order, tostring(K))
        for j, exponent in ipairs(C.generators[i]:class(options).class) do
          t.equal(exponent, i == j and 1 or 0, tostring(K))
        end
        t.equal(narrow or C.generators[i]:principal().principal, narrow, tostring(K))
        rest = rest / C.generators[i] ^ a[i]
      end
      t.equal(K:ideal(expanded(rest:principal().generator)), rest, tostring(K))
    end
  end
end)

t.test("a unit's exponents and signs are those it was made with", function()
  for _, K in ipairs(random_fields(4, 50 * SCALE, 7)) do
    local U = K:units()
    local power, exponents = math.random(0, U.torsion - 1), {}
    local product = U.torsion_generator ^ power
    for i, unit in ipairs(U.units) do
      exponents[i] = math.random(-3, 3)
      product = product * expanded(unit) ^ exponents[i]
      t.equal(unit:exponents().exponents[i], 1, tostring(K))
      for place, value in ipairs(expanded(unit):conjugates(3)) do
        local sign = place <= K:signature() and (tostring(value):find "^%-" and -1 or 1) or nil
        t.equal(U.signs[i][place], sign, tostring(K))
      end
    end
    local found = product:exponents()
    t.equal(listed { found.torsion_exponent, found.exponents }, listed { power, exponents })
  end
end)

t.test("every digit of a long regulator is gp's", function()
  for _, f in ipairs { "x^2 - 1000003", "x^3 - 2", "x^5 - x - 1", "x^2 - 10^13 - 37" } do
    local regulator = nfsh.field(f):regulator { digits = 500 }
    local script = "default(realprecision, 600); print(bnfinit(%s, 1).reg)"
    t.equal(t.gp(script:format(f)):sub(1, #regulator), regulator, f)
    t.equal(#regulator:gsub("^0", ""), 501, f)
  end
end)

t.test("a huge unit is a product of norm 1 or -1", function()
  local K = nfsh.field "x^2 - 281474976710677"
  local unit = K:units().units[1]
  t.equal(K:regulator(), "7239454.6612937875633")
  assert(#unit:factors() > 10 and #tostring(unit) < 5000)
  t.equal(unit:exponents().exponents[1], 1)
  t.equal(math.abs(unit:norm()), 1)
end)

t.test("hard fields have their groups and regulators", function()
  for _, line in ipairs(t.lines(t.read_file("tests/data/classes.tsv"))) do
    local f, group, regulator, torsion = line:match("^([^#\t]+)\t(.-)\t(.-)\t(%d+)")
    if f then
      local K = nfsh.field(f)
      t.equal(listed(K:class_group()), group, f)
      t.equal(K:regulator { digits = 12 }, regulator, f)
      t.equal(#K:units().units + 1 + select(2, K:signature()), K:degree(), f)
      t.equal(K:torsion(), tonumber(torsion), f)
    end
  end
end)

t.test("the proof is named, and can be insisted on", function()
  local K = nfsh.field "x^3 - 12346*x - 67891"
  t.equal(K:classgroup().proof, "GRH")
  t.equal(K:classgroup { proof = "unconditional" }.proof, "unconditional")
  t.equal(nfsh.classgroup("x^3 - 2").proof, "unconditional")
  t.equal(nfsh.classgroup("x^3 - 2", { proof = "grh" }).proof, "GRH")
  t.contains(t.failure "classgroup x^2 + 10^24 + 7 proof=unconditional", "Minkowski's bound")
end)

t.test("the first bare value that assumes GRH unasked brings a warning", function()
  local function warnings(calls)
    local line = "lua local K = nfsh.field 'x^3 - 12346*x - 67891' " .. calls
    return (select(2, t.nfsh { "-c", line }))
  end
  local warned = warnings "K:class_number() K:regulator()"
  t.contains(warned, "the class number of x^3 - 12346*x - 67891 assumes GRH")
  t.equal(select(2, warned:gsub("warning", "")), 1)
  t.equal(warnings "K:torsion() K:class_group { proof = 'grh' } nfsh.field 'Qi':regulator()", "")
end)

t.long_test("the quartic fields with two real places to 1e6 have their published counts", function()
  local ones, others, largest = 0, 0, 0
  local T = nfsh.with(nfsh.enumerate "sig=2,1 disc<1e6", "class_number, class_group, proof")
  for i = 1, #T do
    local row = T:row(i)
    ones = ones + (row.class_number == 1 and 1 or 0)
    others = others + (#row.class_group > 1 and 1 or 0)
    largest = math.max(largest, row.class_number)
    t.equal(row.proof, "unconditional")
  end
  t.equal(listed { ones, others, largest }, "[73825, 363, 16]")
end)
