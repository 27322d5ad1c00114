-- One field for each of the 174 groups, and the groups past them.
local nfsh = require "nfsh"
local t = require "tests.harness"

local CASES = {}
for label, poly in t.read_file("tests/data/groups.tsv"):gmatch("\n(%d+T%d+)\t([^\n]+)") do
  CASES[#CASES + 1] = { label = label, field = nfsh.field(poly) }
end

-- The field again, by the polynomial of a random generator, often not an integer.
local function disguised(K)
  while true do
    local a = K:gen() * 0
    for i = 0, K:degree() - 1 do
      a = a + K:gen() ^ i * math.random(-2, 2)
    end
    local poly = (a / math.random(1, 3)):minpoly()
    if poly:degree() == K:degree() then
      return nfsh.field(poly)
    end
  end
end

local function subfield_discs(K)
  local discs = {}
  for i, row in ipairs(K:subfields()) do
    discs[i] = row.degree .. ":" .. tostring(row.disc)
  end
  return table.concat(discs, " ")
end

t.test("each of the 174 groups is found, also after a change of generator", function()
  math.randomseed(174)
  local seen, count = {}, 0
  for _, case in ipairs(CASES) do
    count, seen[case.label] = count + (seen[case.label] and 0 or 1), true
    t.equal(case.field:galois().galois, case.label, tostring(case.field))
    for _ = 1, t.long and 5 or 1 do
      local K = disguised(case.field)
      t.equal(K:galois().galois, case.label, tostring(K))
    end
  end
  t.equal(count, 174)
end)

t.test("each group's field has gp's subfields, also after a change of generator", function()
  math.randomseed(175)
  local script, ours = {}, {}
  for i, case in ipairs(CASES) do
    ours[i] = subfield_discs(case.field) .. "\n"
    t.equal(subfield_discs(disguised(case.field)) .. "\n", ours[i], case.label)
    script[i] = ([[v = vecsort([[poldegree(s[1]), abs(nfdisc(s[1])), -polsturm(s[1]), nfdisc(s[1])]
      | s <- nfsubfields(%s)]); print(strjoin([Str(s[1], ":", s[4]) | s <- v], " "))]]):gsub(
      "\n",
      " "
    ):format(case.field)
  end
  t.same_lines(table.concat(ours), t.gp(table.concat(script, "\n")), "subfields")
end)

local function images(cycles, n)
  local image = {}
  for i = 1, n do
    image[i] = i
  end
  for cycle in cycles:gmatch("%b()") do
    local points = load("return {" .. cycle:sub(2, -2) .. "}")()
    for i, point in ipairs(points) do
      image[point] = points[i % #points + 1]
    end
  end
  return image
end

local function generated_order(generators, n)
  local queue, seen = { string.char(table.unpack(images("", n))) }, {}
  seen[queue[1]] = true
  for _, cycles in ipairs(generators) do
    local map = {}
    for i, image in ipairs(images(cycles, n)) do
      map[string.char(i)] = string.char(image)
    end
    generators[_] = map
  end
  for _, element in ipairs(queue) do
    for _, map in ipairs(generators) do
      local product = element:gsub(".", map)
      queue[#queue + 1], seen[product] = not seen[product] and product or nil, true
    end
  end
  return #queue
end

t.test("order and parity are gp's, and the generators give that order", function()
  local script, ours, unsolvable = {}, {}, 0
  for i, case in ipairs(CASES) do
    local group = case.field:galois()
    script[i] = ("print(polgalois(%s)[1..2])"):format(case.field)
    ours[i] = ("[%d, %d]\n"):format(group.order, group.even and 1 or -1)
    if group.order <= 50000 then
      t.equal(generated_order(group.generators, case.field:degree()), group.order, case.label)
    end
    -- Below degree 12 an unsolvable group involves a simple group of order divisible by 60 or 168.
    t.equal(
      group.solvable,
      group.order % 60 ~= 0 and group.order % 168 ~= 0 or case.label == "8T36"
    )
    unsolvable = unsolvable + (group.solvable and 0 or 1)
  end
  t.same_lines(table.concat(ours), t.gp(table.concat(script, "\n")), "polgalois")
  assert(unsolvable > 30)
end)

t.test("past degree 11, the symmetric, alternating and cyclic groups are proved", function()
  local function summary(f)
    local group = nfsh.galois(f)
    return ("%s %s %s %s"):format(group.galois, group.name, group.order, group.even)
  end
  -- Selmer's trinomials have the group Sn (Osada), and for 4 | n the Taylor polynomials of exp An.
  t.equal(summary "x^12 - x - 1", "12T301 S12 479001600 false")
  t.equal(summary "x^23 - x - 1", "23T7 S23 25852016738884976640000 false")
  t.equal(nfsh.galois("x^50 - x - 1").galois, nil)
  t.equal(nfsh.galois("x^50 - x - 1").name, "S50")
  t.equal(summary(t.gp "print1(sum(k = 0, 12, x^k / k!))"), "12T300 A12 239500800 true")
  t.equal(summary "Qzeta13", "12T1 C12 12 false")
  t.equal(summary "Qzeta31+", "15T1 C15 15 true")
  t.equal(generated_order(nfsh.galois("Qzeta13").generators, 12), 12)
  for _, f in ipairs { "x^12 - 2", "Qzeta21", "x^13 - 2", "x^14 - x^2 - 1" } do
    t.contains(t.failure("galois " .. f), "is out of range")
  end
end)

t.test("subfields are found past degree 11", function()
  t.equal(#nfsh.subfields "Q(sqrt2,sqrt3,sqrt5,sqrt7)", 67) -- the subspaces of F_2^4
  t.equal(#nfsh.subfields "x^24 - 2", 8)
  t.equal(#nfsh.subfields "Qzeta37", 9)
  t.equal(#nfsh.subfields "Q(cbrt2,cbrt3,zeta3)", 28) -- the subgroups of C3^2 : C2
  t.equal(#nfsh.subfields "x^30 - x - 1", 2)
end)

t.test("hard inputs from reports against other systems", function()
  for f, label in pairs {
    ["x^6 - 3*x^4 + 3"] = "6T6",
    ["x^8 - 264*x^6 + 25410*x^4 - 1054152*x^2 + 15856203"] = "8T8",
    ["x^8 + 162644002617632464507038884216211529274267271168000002"] = "8T15",
    ["x^10 - 29080*x^5 - 25772600"] = "10T17",
    ["x^5 - 2*1000003^5"] = "5T3",
    ["x^7 - 2*(10^30*x - 1)^2"] = "7T7", -- two roots within 10^-130
    ["(x - 10^40)^6 - 2"] = "6T3",
  } do
    t.equal(nfsh.galois(f).galois, label, f)
  end
end)

t.test("isom and embed on hard pairs from reports against other systems", function()
  for _, case in ipairs {
    { "x^2 - 2", "x^8 - 48*x^6 + 536*x^4 - 1728*x^2 + 400", 2 },
    { "x^3 + 243", "x^6 + 1594323", 3 },
    { "x^2 - 32", "x^4 - 2", 2 },
    { "16*x^4 + 1", "16*x^4 + 1", 4 },
    { "x^3 + 3*x^2 + 3*x - 2", "x^6 + 3*x^4 - 6*x^3 + 3*x^2 + 18*x + 10", 1 },
    { "x^3 - 21*x - 35", "x^6 - 48*x^4 - 56*x^3 + 453*x^2 + 840*x + 62", 0 },
    { "x^3 - 65637*x - 5630196", "x^3 - 65637*x - 87516", 1 },
    { "x^7 - 7*x + 3", "x^7 + 14*x^4 - 42*x^2 - 21*x + 9", 0 },
    { "x^8 + 15", "x^8 + 240", 0 },
    { "x^8 - x^4 + 1", "x^24 - x^12 + 1", 8 },
  } do
    local F, K = nfsh.field(case[1]), nfsh.field(case[2])
    local maps = F:embed(K).maps
    t.equal(#maps, case[3], case[1])
    t.equal(F:isom(K).isomorphic, case[3] > 0 and F:degree() == K:degree(), case[1])
    for _, map in ipairs(maps) do
      t.equal(F:poly()(map), K:element(0), case[1])
    end
  end
end)

t.test("known primes spare the factoring, and wrong ones do no harm", function()
  local f, p, q = "x^2 - (10^60+7)*(10^61+93)", "10^60+7", "10^61+93"
  local disc = tostring(nfsh.number "4*(10^60+7)*(10^61+93)") .. "\n"
  for _, line in ipairs {
    ("addprimes %s; disc %s"):format(p, f),
    ("addprimes 11 13; addprimes [17, 3*(%s)]; disc %s"):format(q, f),
    ("disc %s primes=%s,%s"):format(f, p, q),
    ("f = %s; f | disc primes = %s"):format(f, q),
    ("lua nfsh.addprimes(nfsh.number '%s') return nfsh.disc '%s'"):format(p, f),
  } do
    local command = "timeout 60 " .. t.command { "-c", line }
    t.equal(t.shell(command):match("%d+\n$"), disc, line)
  end
  -- A composite hint is factored further.
  local hint = "(10^20+39)^2*(10^21+117)"
  t.equal(
    t.output(("disc x^2 - %s*(10^22+9) primes=%s"):format(hint, hint)),
    t.gp "print(quaddisc((10^21+117)*(10^22+9)))"
  )
  t.contains(t.failure "addprimes 1", "expected a prime")
  t.contains(t.failure "disc x^2-2 primes=3/2", "expected a prime")
  t.contains(t.failure "disc x^2-2 primes=", "expected one prime or more")
end)
