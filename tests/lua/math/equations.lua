-- Thue and norm equations against gp and against boxes; power integral bases against the paper.
local nfsh = require "nfsh"
local t = require "tests.harness"

local SCALE = t.long and 20 or 1

local function listed(points)
  local texts = {}
  for i, point in ipairs(points) do
    texts[i] = ("[%s, %s]"):format(point[1], point[2])
  end
  return "[" .. table.concat(texts, ", ") .. "]"
end

-- The right side is small, or the value at a small point, or that at a far convergent of a root.
-- gp 2.15's thue misses solutions of forms without real roots. There |F(x, y)| is at least
-- |y|^n times the product of the roots' imaginary parts, so every y can be tried instead.
local EQUATIONS = [[
rnd(n, h) = {(1 + random(3)) * (-1)^random(2) * x^n
  + sum(i = 0, n - 1, (random(2 * h + 1) - h) * x^i)};
value(f, p, q) = subst(f, x, p / q) * q^poldegree(f);
far(f) = {my(r = polrootsreal(f), size = 10^(12 \ (poldegree(f) - 2)));
  my(b = if(#r, bestappr(r[1], size), 1001 / 7));
  value(f, numerator(b), denominator(b))};
every_y(f, m) = {my(n = poldegree(f), found = List());
  my(top = ceil(sqrtn(abs(m / vecprod(imag(polroots(f)))), n)) + 1);
  for(y = -top, top, foreach(nfroots(, if(y, value(f, x, y), pollead(f) * x^n) - m), r,
    if(denominator(r) == 1, listput(found, [r, y]))));
  Vec(found)};
solutions(f, m) = vecsort(if(#polrootsreal(f), thue(thueinit(f, 1), m), every_y(f, m)));
]]

local function agree_with_gp(generator, seed, count)
  local lines = t.lines(t.gp(EQUATIONS .. ([[
    {setrand(%d); for(i = 1, %d, %s; print(f, " = ", m, "; ", solutions(f, m)))}
  ]]):format(seed, count, generator)))
  t.equal(#lines, count)
  local solved = 0
  for _, line in ipairs(lines) do
    local equation, solutions = line:match("(.*); (.*)")
    t.equal(listed(nfsh.thue(equation).solutions), solutions, equation)
    solved = solved + (solutions == "[]" and 0 or 1)
  end
  assert(solved > count / 2)
end

t.test("irreducible forms of degree 3 to 6 agree with gp, with planted solutions too", function()
  agree_with_gp(
    [[n = 3 + i % 4; until(polisirreducible(f), f = rnd(n, [0, 0, 20, 7, 3, 2][n]));
      m = if(i % 3 == 0, (1 + random(4)) * (-1)^random(2), i % 3 == 1, far(f),
        value(f, random(21) - 10, 1 + random(8)))]],
    1,
    150 * SCALE
  )
end)

t.test("reducible forms agree with gp", function()
  agree_with_gp(
    [[until(m && #factor(f)~ > 1, f = rnd(1 + random(2), 4)^(1 + random(2)) * rnd(2 + random(2), 4);
      m = value(f, random(11) - 5, 1 + random(4)))]],
    2,
    100 * SCALE
  )
end)

t.test("small forms of every kind have the solutions that a box shows", function()
  math.randomseed(3)
  local infinite = {}
  for _ = 1, 400 * SCALE do
    local factors, terms, power = {}, {}, math.random(4) == 1 and math.random(2, 3) or 1
    for k = 1, math.random(2) do
      factors[k], terms[k] = {}, {}
      local degree = math.random(3)
      for i = 0, degree do
        factors[k][i] = i == 1 and math.random(3) or math.random(-3, 3)
        table.insert(terms[k], ("(%d)*x^%d*y^%d"):format(factors[k][i], i, degree - i))
      end
      terms[k] = "(" .. table.concat(terms[k], " + ") .. ")"
    end
    local function value(x, y)
      local product = 1
      for _, factor in ipairs(factors) do
        local sum = 0
        for i = 0, #factor do
          sum = sum + factor[i] * x ^ i * y ^ (#factor - i)
        end
        product = product * sum
      end
      return product ^ power
    end
    local m = math.tointeger(value(math.random(-3, 3), math.random(-3, 3))) * math.random(-1, 2)
    local form = ("(%s)^%d"):format(table.concat(terms, "*"), power)
    local result, in_box, found = nfsh.thue(form, m), {}, {}
    for x = -25, 25 do
      for y = -25, 25 do
        in_box[#in_box + 1] = value(x, y) == m and { x, y } or nil
      end
    end
    for _, point in ipairs(result.solutions or {}) do
      found[#found + 1] = math.max(math.abs(point[1]), math.abs(point[2])) <= 25 and point or nil
    end
    if result.infinite then
      infinite[#infinite + 1] = ("print(may_be_infinite(%s, %d))"):format(form, m)
      t.equal(value(table.unpack(result.example)), m, form)
    else
      t.equal(listed(found), listed(in_box), form .. " = " .. m)
    end
  end
  assert(#infinite > 40)
  -- Only a form with a rational zero takes 0 infinitely often, and only a power of a linear or an
  -- indefinite quadratic form takes another value so often.
  local check = [[may_be_infinite(F, m) = {my(f = subst(F, y, 100 * x + 1), P = factor(f)[, 1]);
    if(m == 0, poldegree(P[1]) == 1, #P == 1 && poldegree(P[1]) <= 2 && polsturm(P[1]) > 0)};
  ]]
  t.same_lines(t.gp(check .. table.concat(infinite, "\n")), ("1\n"):rep(#infinite), "infinite")
end)

t.test("solutions far past the small ones are found", function()
  -- Ziegler's family has the solution (1 - t^3, t^8 - 3 t^5 + 3 t^2); here t is 20.
  local ziegler = nfsh.thue "x^3 - (20^4 - 20)*x^2*y + (20^5 - 2*20^2)*x*y^2 + y^3 = 1"
  t.equal(listed(ziegler.solutions), "[[-7999, 25590401200], [0, 1], [1, 0], [20, 1], [159960, 1]]")
  t.equal(listed(nfsh.thue("x^3 - 48 = 320").solutions), "[[-4, -2], [1868, 514]]")
  t.equal(listed(nfsh.thue("-74x^3 + 236x^2 + 1500x - 469 = 1").solutions), "[[739, -219]]")
  t.equal(listed(nfsh.thue("x^19 + 2y^19 = 1").solutions), "[[-1, 1], [1, 0]]")
end)

t.test("a form whose field has a huge unit is solved", function()
  local result = nfsh.thue "x^3 + 123457*x*y^2 - 98765431*y^3 = 1"
  t.equal(listed(result.solutions) .. result.proof, "[[1, 0]]GRH")
  t.equal(tostring(nfsh.monogenic("x^4 - 31415*x + 92653").generators[1]), "x")
end)

t.test("solutions that gp 2.15 misses, of forms without real roots, are found", function()
  local solutions = nfsh.thue("x^4 - 2x^3 + 9x^2 - 8x + 2 = 1").solutions
  t.equal(listed(solutions), "[[-1, -2], [-1, 0], [1, 0], [1, 2]]")
  solutions = nfsh.thue("x^6 + x^4 + x^3 + x^2 + 2x + 1 = 73").solutions
  t.equal(listed(solutions), "[[-2, 1], [-2, 3], [2, -3], [2, -1]]")
end)

t.test("norm equations have as many solutions as in gp, and each has the norm", function()
  local lines = t.lines(t.gp(EQUATIONS .. ([[
    {setrand(4); for(i = 1, %d, n = 2 + i %% 4;
      until(pollead(f) == 1 && polisirreducible(f), f = rnd(n, [0, 60, 12, 5, 3][n]));
      until(m, m = norm(Mod(rnd(n - 1, 3), f)) * (1 + random(2)) * (-1)^random(2));
      print(f, "; ", m, "; ", #bnfisintnorm(bnfinit(f, 1), m)))}
  ]]):format(80 * SCALE)))
  for _, line in ipairs(lines) do
    local f, m, count = line:match("(.*); (.*); (.*)")
    local elements = nfsh.normeq(f, tonumber(m)).elements
    t.equal(#elements, tonumber(count), line)
    for _, element in ipairs(elements) do
      t.equal(element:norm(), tonumber(m), line)
    end
  end
  t.equal(#lines, 80 * SCALE)
end)

t.test("the index form is gp's root of the quotient of discriminants", function()
  for _, f in ipairs { "2x^2 - 9", "x^3 - 175", "x^4 - 40x^2 + 36", "x^5 - 12", "x^6 + 108" } do
    local result, script = nfsh.indexform(f), {}
    for i = 2, #result.basis do
      local term = "x%d = %d; a += x%d * (%s);"
      script[i - 1] = term:format(i - 1, i * i - 7, i - 1, result.basis[i])
    end
    local check = "a = 0; %s print((%s)^2 * nfdisc(f) == poldisc(charpoly(Mod(a, f))))"
    check = ("f = %s; "):format(nfsh.field(f)) .. check:format(table.concat(script), result.form)
    t.equal(t.gp(check), "1\n", f)
  end
end)

t.test("past degree 4 an answer is proved or null", function()
  local T = nfsh.with(nfsh.enumerate "deg=5 disc<12000", "monogenic, complete")
  assert(#T > 50)
  for i = 1, #T do
    assert(T:row(i).monogenic == true and T:row(i).complete == false, tostring(T[i]))
  end
  t.equal(nfsh.monogenic("x^5 - x^4 - 12x^3 + 21x^2 + x - 5").complete, false)
  t.equal(nfsh.monogenic("x^5 - x^4 - 16x^3 - 5x^2 + 21x + 9").monogenic, false)
end)

t.long_test("5,589 totally real quartic fields up to 1e6 are monogenic", function()
  local counts = t.output("enumerate totallyreal deg=4 disc<1e6 | count by monogenic", "csv")
  t.equal(counts, "monogenic,count\nfalse,7484\ntrue,5589\n")
end)
