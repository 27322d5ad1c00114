-- Totally real fields from degree 5 on, the bounds on discriminants, and estimates.
local nfsh = require "nfsh"
local t = require "tests.harness"

-- SHA-256 of the lists of Voight (2008), reduced by PARI's polredabs and written as our CSV. His
-- octics hold one row twice, which is taken out.
local LISTS = {
  { "deg=5 rd<=17", "2353a2b1314375ae1a2362f03e6ea4556fcbd48bf39921cb5bd25293bff5a690" },
  { "deg=6 rd<=16", "70cc327842ee0107882554f0f7604ca636384fc75fa239b017990388127da430" },
  { "deg=7 rd<=15.5", "36f057e02df05b0362fe2326ec276babc6cad5cdd79cd17250a93937ab538569" },
  { "deg=8 rd<=14", "9ac4e566c6e96b20d18519e1b64ae93ccde79b06fb2302834505d1f2f50a62d8" },
  {
    "deg=8 rd<=15",
    "99c550c9d3d6fa017c4e6b4c20ceb692863d8bcd38f05232c2397fc0e21ee9f6",
    long = true,
  },
  {
    "deg=9 rd<=14",
    "96145bd80cefe2fc47a3992e77ced9fadc04e28a01f86585c9fbcf6f0100d386",
    long = true,
  },
}

for _, list in ipairs(LISTS) do
  t[list.long and "long_test" or "test"](list[1] .. " is Voight's list, row for row", function()
    t.equal(t.digest("enumerate totallyreal " .. list[1]), list[2])
  end)
end

local function count(filters)
  return nfsh.count(nfsh.enumerate("totallyreal " .. filters))
end

local function rows(filters, wanted)
  return t.rows_where("totallyreal " .. filters, wanted)
end

t.long_test("there are 15 nonic fields to root discriminant 14.5", function()
  t.equal(count "deg=9 rd<=14.5", 15)
end)

-- Voight's Table 3, but for the septics: its 301 is the count to 15.5.
t.test("the primitive and imprimitive fields to root discriminant 14 are Voight's", function()
  local function by_degree(filters)
    local line = ("enumerate totallyreal rd<=14 %s | count by degree"):format(filters)
    return (t.output(line, "csv"):gsub("\n", " "))
  end
  t.equal(by_degree "deg=2..7 primitive", "degree,count 2,59 3,86 4,117 5,170 6,104 7,80 ")
  t.equal(by_degree "imprimitive", "degree,count 4,160 6,159 8,43 9,5 ")
end)

t.test("Odlyzko's bound ends the degrees", function()
  local line = "enumerate totallyreal rd<=10 | count by degree"
  t.equal(t.output(line, "csv"), t.output(line:gsub("rd", "deg=2..11 rd"), "csv"))
  t.contains(t.failure "enumerate totallyreal rd<=16", "degree 12 is out of range")
end)

t.test("the least fields come first, and a bound on them is exact", function()
  for degree, disc in pairs { [5] = 14641, [6] = 300125, [7] = 20134393, [8] = 282300416 } do
    t.equal(count(("deg=%d disc<%d"):format(degree, disc)), 0)
    t.equal(count(("deg=%d disc=%d"):format(degree, disc)), 1)
    t.contains(t.output(("enumerate totallyreal deg=%d | head 1"):format(degree)), tostring(disc))
  end
  t.equal(nfsh.field("6.6.300125.1"):galois().galois, "6T1")
end)

t.test("large coefficients survive in a table", function()
  local K = nfsh.compositum("Qsqrt6005", "Qzeta7+")[1]
  local filters = ("deg=6 subfield=Qsqrt6005 disc=%d"):format(nfsh.disc(K.poly))
  t.contains(rows(filters), nfsh.reduce(K.poly).poly .. "\n")
end)

-- The paper's guess at the least field of degree 10.
t.test("the least imprimitive field of degree 10 is the one that Voight found", function()
  local K = nfsh.field "x^10 - 11x^8 - 3x^7 + 37x^6 + 14x^5 - 48x^4 - 22x^3 + 20x^2 + 12x + 1"
  t.equal(rows "deg=10 subdeg=5 disc<=443952558373", K:reduce().poly .. "\n")
end)

-- A window on one discriminant makes each bound as sharp as it gets.
t.test("each field is found again by its own discriminant", function()
  for _, filters in ipairs { "deg=5 rd<=13", "deg=6 rd<=12", "deg=8 imprimitive rd<=12.3" } do
    for K in nfsh.enumerate("totallyreal " .. filters) do
      t.contains(rows(("%s disc=%d"):format(filters, K:disc())), K .. "\n")
    end
  end
end)

t.test("every kernel and thread count gives the same bytes", function()
  local line = "enumerate totallyreal deg=5..8 rd<=12.2"
  t.same_on_every_kernel(line)
end)

t.test("each filter picks its rows of the full list", function()
  local function holds(text)
    return function(K)
      return #nfsh.embed(text, K).maps > 0
    end
  end
  local function has_subdegree(d)
    return function(K)
      return t.output(("subfields %s"):format(K), "json"):find('"degree": ?' .. d)
    end
  end
  local function group_in(labels)
    return function(K)
      return (labels .. ","):find(K:galois().galois .. ",", 1, true)
    end
  end
  for _, case in ipairs {
    { "deg=6 rd<=13", "subfield=Qsqrt5", holds "Qsqrt5" },
    { "deg=6 rd<=13", "subfield=Qzeta7+", holds "Qzeta7+" },
    { "deg=6 rd<=11.5", "subdeg=2", has_subdegree(2) },
    { "deg=6 rd<=11.5", "subdeg=3", has_subdegree(3) },
    { "deg=6 rd<=13", "galois=6T1,6T3,6T13", group_in "6T1,6T3,6T13" },
    { "deg=6 rd<=13", "galois=6T6,6T16", group_in "6T6,6T16" },
    { "deg=5 rd<=17", "galois=D5", group_in "5T2" },
    { "deg=8 imprimitive rd<=13.5", "subfield=Qsqrt2", holds "Qsqrt2" },
    { "deg=8 imprimitive rd<=13.5", "subfield=4.4.725.1", holds "4.4.725.1" },
    { "deg=8 imprimitive rd<=14", "galois=8T47,8T17", group_in "8T47,8T17" },
  } do
    t.same_lines(rows(case[1] .. " " .. case[2]), rows(case[1], case[3]), case[2])
  end
end)

t.test("past the published bounds, the groups that gp can list agree", function()
  for _, case in ipairs {
    { degree = 5, bound = t.long and 3e7 or 4e6, groups = { 1, 2, 3 } },
    { degree = 6, bound = t.long and 2e8 or 4e7, groups = { 1, 2, 3, 4, 6, 7, 8 } },
  } do
    local labels, script = {}, "L = [];"
    for i, number in ipairs(case.groups) do
      labels[i] = case.degree .. "T" .. number
      script = ("%s L = concat(L, nflist([%d, %d], [1, %d], 0));"):format(
        script,
        case.degree,
        number,
        case.bound
      )
    end
    script = script
      .. "foreach(vecsort([[nfdisc(f), Vec(polredabs(f))] | f <- L]), v, print(Pol(v[2])))"
    local filters = ("galois=%s disc<=%d"):format(table.concat(labels, ","), case.bound)
    t.same_lines(rows(filters), t.gp(script), filters)
  end
end)

-- Voight's Table 1, cut to three places.
local UNCONDITIONAL = { nil, 2.223, 3.610, 5.067, 6.523, 7.941, 9.301, 10.596, 11.823, 12.985 }
local UNDER_GRH = { nil, 2.227, 3.633, 5.127, 6.644, 8.148, 9.617, 11.042, 12.418, 13.736 }

t.test("the bounds are those of Voight's table", function()
  for row in nfsh.bounds "totallyreal" do
    t.equal(row.odlyzko:sub(1, -2), ("%.3f"):format(UNCONDITIONAL[row.degree]))
    local gain = tonumber(row.odlyzko_grh) - UNDER_GRH[row.degree]
    assert(0 <= gain and gain < (row.degree < 10 and 0.001 or 0.01), row.odlyzko_grh)
  end
end)

-- In degree 10 the table has 13.736. Here gp integrates the explicit formula numerically.
t.test("the bound under GRH is that of the explicit formula", function()
  local script = [[
    n = 10; G(t) = (1 - t) * cos(Pi * t) + sin(Pi * t) / Pi;
    tail(w, f) = intnum(x = 0, Pi / w, (1 - G(w * x / Pi)) * f(x)) \
      + intnum(x = Pi / w, [oo, 1/2], f(x));
    B(w) = exp(Euler + log(8 * Pi) + Pi / 2 \
      - 4 / n * intnum(x = 0, Pi / w, G(w * x / Pi) * cosh(x / 2)) \
      - tail(w, x -> 1 / sinh(x / 2) + 1 / cosh(x / 2)) / 2);
    printf("%.3f", floor(1000 * vecmax([B(w / 200) | w <- [120..200] ])) / 1000)]]
  t.equal(nfsh.bounds("sig=10,0")[1].odlyzko_grh:sub(1, -2) .. "\n", t.gp(script))
end)

-- The least |disc| by degree and r2 + 1, from OEIS A343290.
local LEAST = {
  [2] = { 5, 3 },
  [3] = { 49, 23 },
  [4] = { 725, 275, 117 },
  [5] = { 14641, 4511, 1609 },
  [6] = { 300125, 92779, 28037, 9747 },
  [7] = { 20134393, 2306599, 612233, 184607 },
  [8] = { 282300416, 65106259, 15243125, 4286875, 1257728 },
}

t.test("in every signature the bounds lie just below the least field", function()
  for row in nfsh.bounds "deg=2..8" do
    local least = LEAST[row.degree][row.r2 + 1]
    local root, odlyzko, grh =
      least ^ (1 / row.degree), tonumber(row.odlyzko), tonumber(row.odlyzko_grh)
    assert(
      tonumber(row.minkowski) < odlyzko and odlyzko < grh and grh < root and row.min_disc <= least
    )
    assert(odlyzko > (row.degree == 7 and 0.84 or 0.92) * root, row.degree .. " " .. row.r2)
  end
  t.contains(t.failure "bounds deg=4 disc<10", "only the degree and the signature")
  t.contains(t.failure "bounds deg=10^9", "degree limit")
end)

-- Only orders of magnitude: 'make bench' compares estimates with real times.
t.test("an estimate tells a quick search from a hopeless one, which is refused", function()
  assert(
    nfsh.estimate("totallyreal deg=5 rd<=10").cpu_seconds
      < nfsh.estimate("totallyreal deg=10 rd<=14").cpu_seconds
  )
  for _, filters in ipairs {
    "totallyreal deg=10 rd<=25",
    "totallyreal deg=5 disc<1e14",
    "deg=2 disc<1e16",
    "totallyreal deg=6 imprimitive disc<1e17",
  } do
    local line = ("enumerate %s | count"):format(filters)
    t.contains(t.failure(line), "add 'force' to insist")
    local _, errors, status =
      t.shell("timeout 1.5 " .. t.command { "-c", (line:gsub(" |", " force |")) })
    t.equal(status, 124, errors)
  end
  t.contains(t.failure "estimate enumerate deg=4", "needs a bound")
  t.contains(t.failure "estimate galois x^2+1", "enumerate")
end)
