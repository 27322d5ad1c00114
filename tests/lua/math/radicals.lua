-- Numbers in radicals: their values and minimal polynomials against gp's, and how they are written.
local t = require "tests.harness"

local CASES = t.long and 2000 or 100

local function pick(list)
  return list[math.random(#list)]
end

-- Our text, and gp's, whose R is the root as we define it.
local function random_leaf()
  local n = pick { -7, -3, -2, 2, 3, 5, 6, 8, 12 }
  local order, angle = pick { 3, 4, 5, 6, 8, 12 }, math.random(1, 5)
  return table.unpack(pick {
    { tostring(math.abs(n)), tostring(math.abs(n)) },
    { ("(%d/4)"):format(n), ("(%d/4)"):format(n) },
    { ("sqrt(%d)"):format(n), ("R(%d,2)"):format(n) },
    { "\u{221A}" .. math.abs(n), ("R(%d,2)"):format(math.abs(n)) },
    { ("cbrt(%d)"):format(n), ("R(%d,3)"):format(n) },
    { "i", "I" },
    { "phi", "((1+sqrt(5))/2)" },
    { "zeta" .. order, ("exp(2*Pi*I/%d)"):format(order) },
    { ("cos(%dpi/%d)"):format(angle, order), ("cos(%d*Pi/%d)"):format(angle, order) },
    { ("sin(%dpi/6)"):format(angle), ("sin(%d*Pi/6)"):format(angle) },
  })
end

local function random_expression(depth)
  if depth == 0 then
    return random_leaf()
  end
  local a, A = random_expression(depth - 1)
  local b, B = random_expression(math.random(0, depth - 1))
  local ours, theirs = table.unpack(pick {
    { "(%s + %s)", "(%s+%s)" },
    { "(%s - 2*%s)", "(%s-2*%s)" },
    { "(%s * %s)", "(%s*%s)" },
    { "(%s / (17 + %s))", "(%s/(17+%s))" },
    { "sqrt(%s)", "R(%s,2)" },
    { "sqrt(%s + %s)", "R(%s+%s,2)" },
    { "cbrt(%s)", "R(%s,3)" },
    { "(%s)^(3/2)", "(R(%s,2)^3)" },
  })
  return ours:format(a, b), theirs:format(A, B)
end

local DRIVER = [[
local notation, shell = require "nfsh.math.notation", require "nfsh.language.shell"
local core, nfsh = require "nfsh.core", require "nfsh"
for line in io.lines() do
  local ok, a = pcall(shell.evaluate, line)
  if not ok then
    print(tostring(a):find "degree limit for radicals" and "limit" or a)
  elseif not pcall(core.Element.field, a) then
    print(("x - (%s)"):format(a), a, a, true)
  else
    local z = a:conjugates(40).conjugates[core.notation(a:field()).place]
    local written = notation.during(tostring, a)
    local same = shell.evaluate(("%s == %s"):format(written, line))
    print(a:minpoly(), ("%s + (%s)*I"):format(z.re, z.im), written, same)
  end
end
]]

-- A polynomial that is irreducible and vanishes to 900 digits is the minimal one.
local GP_CHECK = [[
default(realprecision, 3000); tiny = 1e-900;
R(z, n) = if(abs(z) < tiny, 0, abs(imag(z)) > tiny, sqrtn(z, n), real(z) < 0 && n % 2, \
  -sqrtn(-real(z), n), sqrtn(real(z), n));
C(z, f, w) = [abs(z - w) < 1e-35, polisirreducible(f) && abs(subst(f, x, z)) < tiny];
]]

t.test("random radicals have gp's values and minimal polynomials, and read back", function()
  math.randomseed(1712)
  local lines, values, script, expected = {}, {}, { GP_CHECK }, {}
  for i = 1, CASES do
    lines[i], values[i] = random_expression(math.random(1, 3))
  end
  local driver <close> = t.temporary(DRIVER, ".lua")
  local output, errors, status = t.nfsh({ driver.path }, table.concat(lines, "\n") .. "\n")
  t.equal(status, 0, errors)
  for i, line in ipairs(t.lines(output)) do
    local f, z, written, same = line:match "(.*)\t(.*)\t(.*)\t(.*)"
    if line ~= "limit" then
      t.equal(same, "true", ("%s gave %s"):format(lines[i], written or line))
      script[#script + 1] = ('print("%d ", C(%s, %s, %s))'):format(i, values[i], f, z)
      expected[#expected + 1] = i .. " [1, 1]\n"
    end
  end
  assert(#expected > 0.8 * CASES, "too many were past the limit")
  t.same_lines(t.gp(table.concat(script, "\n")), table.concat(expected), "case")
end)

t.test("identities are decided exactly, and near misses are not identities", function()
  for line, answer in pairs {
    ["cbrt(7 + 5sqrt2) == 1 + sqrt2"] = true,
    ["sqrt(5 + 2sqrt6) == sqrt2 + sqrt3"] = true,
    ["cbrt(cbrt2 - 1) == cbrt(1/9) - cbrt(2/9) + cbrt(4/9)"] = true,
    ["cbrt(2 + sqrt5) + cbrt(2 - sqrt5) == 1"] = true,
    ["zeta7 + zeta7^2 + zeta7^4 == (-1 + sqrt-7)/2"] = true,
    ["cos(pi/7) - cos(2pi/7) + cos(3pi/7) == 1/2"] = true,
    ["sqrt-2 * sqrt-3 == sqrt6"] = false,
    ["-3.55 < (3sqrt7 - 6cbrt5)^(3/2) / i < -3.53"] = true,
    ["sqrt(10^60 + 1) == 10^30 + 1/(2*10^30)"] = false,
    ["sqrt(10^60 + 1) < 10^30 + 1/(2*10^30)"] = true,
  } do
    t.equal(t.output(line), tostring(answer) .. "\n", line)
  end
end)

t.test("a field in radicals is the one that its generators give in gp", function()
  local ours, script = {}, {}
  for written, generator in pairs {
    ["Q(sqrt2 + sqrt3)"] = "sqrt(2) + sqrt(3), 4",
    ["Q(2^(1/5))"] = "2^(1/5), 5",
    ["Q(sqrt(2 + sqrt2), i)"] = "sqrt(2 + sqrt(2)) + I, 8",
    ["Q(cos(2pi/7))"] = "cos(2*Pi/7), 3",
    ["Q(sin(pi/5))"] = "sin(Pi/5), 4",
    ["Q(cbrt(7 + 5sqrt2))"] = "sqrt(2), 2",
    ["Q(cbrt2, zeta3)"] = "2^(1/3) + sqrt(-3), 6",
    ["Q(sqrt(1 + i), phi)"] = "sqrt(1 + I) + sqrt(5), 8",
    ["Root[#^3 - # - 1 &, 1]"] = "polrootsreal(x^3 - x - 1)[1], 3",
    ["RootOf(_Z^4 - 2)"] = "2^(1/4), 4",
    ["$.1^2 - 1//2"] = "sqrt(2), 2",
  } do
    ours[#ours + 1] = t.output("reduce " .. written, "json"):match '"poly": "(.-)"' .. "\n"
    script[#script + 1] = ("print(polredabs(algdep(%s)))"):format(generator)
  end
  local theirs = t.gp("default(realprecision, 200);\n" .. table.concat(script, "\n"))
  t.same_lines(table.concat(ours), theirs, "field")
end)
