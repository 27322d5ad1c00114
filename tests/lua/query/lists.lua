-- The lists against published counts, against digests of PARI's lists, and against each other.
local nfsh = require "nfsh"
local t = require "tests.harness"

local digest, rows_where = t.digest, t.rows_where

local function count(filters)
  return nfsh.count(nfsh.enumerate(filters))
end

-- The bounds of a search are then as tight as they can be on that field.
t.test("each field is found again by its own discriminant", function()
  for degree, bound in pairs { [2] = 300, [3] = 4000, [4] = 15000 } do
    local counts = {}
    for K in nfsh.enumerate { deg = degree, disc = 4 * bound } do
      counts[math.abs(K:disc())] = (counts[math.abs(K:disc())] or 0) + 1
    end
    for size = 1, bound do
      if counts[size] then
        t.equal(count { deg = degree, disc = { size, size } }, counts[size], "disc " .. size)
      end
    end
  end
end)

-- The polynomials with four real roots in Hunter's region, by a plain search, and how many of them
-- are small enough to be the canonical one of a primitive field in range.
local function hunter_region(bound)
  local most, polys, fitting = (bound / 2) ^ (1 / 3) + 1, 0, 0
  local function visit(a, b, c, d)
    local P, Q = 8 * b - 3 * a * a, a ^ 3 - 4 * a * b + 8 * c
    local I, J =
      b * b - 3 * a * c + 12 * d, 72 * b * d + 9 * a * b * c - 27 * (c * c + a * a * d) - 2 * b ^ 3
    local is_real = 4 * I ^ 3 > J * J
      and P < 0
      and 64 * d - 16 * (b * b - a * a * b + a * c) < 3 * a ^ 4
    if is_real and (a == -1 or Q > 0) then
      local ok, K = pcall(nfsh.field, { d, c, b, a, 1 })
      local disc = ok and #K:subfields() == 2 and K:disc()
      polys = polys + 1
      fitting = fitting
        + (disc and 2 * (a * a - 2 * b - 1) ^ 3 <= disc and disc <= bound and 1 or 0)
    end
  end
  for a = -2, 0 do
    for b = math.ceil((a * a - most) / 2), 1 do
      for c = -math.floor(most ^ 1.5 / 2), math.floor(most ^ 1.5 / 2) do
        for d = -math.floor(most ^ 2 / 16), math.floor(most ^ 2 / 16) do
          visit(a, b, c, d)
        end
      end
    end
  end
  return polys, fitting
end

-- No field is known to need the edge of that region, so no list would miss it.
t.test("the search for primitive quartics covers Hunter's whole region", function()
  local line = "enumerate totallyreal deg=4 primitive disc<=%d"
  local _, stages = t.nfsh { "--stages", "-c", line:format(2 * 35 ^ 3) }
  local polys, fitting = hunter_region(2 * 35 ^ 3 + 0.1)
  t.equal(tonumber(stages:match "polynomials +(%d+)"), polys)
  t.equal(tonumber(stages:match "maximal order in range +(%d+)"), fitting)
end)

t.test("the search for imprimitive quartics reaches Martinet's bound", function()
  local steps = nfsh.explain("enumerate totallyreal deg=4 imprimitive disc<=3375").steps
  t.contains(steps[1].text, "disc k = 5    |D| + |D'| <= 30.0") -- 3 * 5 * 30^2 = 4 * 3375
end)

-- SHA-256 of the lists of PARI 2.15.2's nflist and polredabs, sorted and written as our CSV.
local QUARTICS = {
  ["sig=4,0"] = "44eedcf6f1c2e80145a95f7143cf86cdc0dd881b25b851d75229d3651954548e",
  ["sig=2,1"] = "33aa3cafcef801497998ebca7488797bb7cebf3db8b2e38519e19bf68e1fd23a",
  ["sig=0,2"] = "721a28c376ded02bbd1a853ea9a9eb6af515a7227f9efb3ce5c55013efe2db78",
}

for signature, expected in pairs(QUARTICS) do
  t.test("quartics to 1e6 with " .. signature .. " are PARI's, row for row", function()
    t.equal(digest("enumerate disc<=1e6 " .. signature), expected)
  end)
end

t.test("the totally real quartics have the groups that Buchmann and Ford found", function()
  local expected = "galois,count\n4T1,59\n4T2,196\n4T3,4486\n4T4,31\n4T5,8301\n"
  t.equal(t.output("enumerate totallyreal deg=4 disc<1e6 | count by galois", "csv"), expected)
  t.equal(
    t.output("T = enumerate totallyreal deg=4 disc<1e6; T | count by galois", "csv"),
    expected
  )
end)

-- Belabas, A fast algorithm to compute cubic fields; OEIS A278790 and A278791.
local REAL_CUBICS = { 2, 27, 382, 4804, 54600, 592922, 6248290, 64659361, 661448081 }
local COMPLEX_CUBICS = { 7, 127, 1520, 17041, 182417, 1905514, 19609185, 199884780, 2024660098 }

t.test("cubic counts are those of Belabas", function()
  for k = 2, t.long and 10 or 8 do
    t.equal(count { sig = { 3, 0 }, disc = 10 ^ k }, REAL_CUBICS[k - 1])
    t.equal(count { sig = { 1, 1 }, disc = 10 ^ k }, COMPLEX_CUBICS[k - 1])
  end
end)

t.test("every kernel and thread count gives the same bytes", function()
  local line = "enumerate deg=1..4 disc<=1e5"
  local expected = digest(line)
  for _, kernel in ipairs { "scalar", "avx2", "avx512" } do
    for _, threads in ipairs { 1, 2, 7 } do
      local forced = ("set threads %d; %s"):format(threads, line)
      t.equal(digest(forced, "NFSH_KERNEL=" .. kernel .. " "), expected, kernel .. forced)
    end
  end
  t.equal(#t.lines(t.output(line, "csv")), count "deg=1..4 disc<=1e5" + 1)
end)

t.test("a window gives the rows of the full list", function()
  local expected = rows_where("sig=4,0 disc<1e6", function(K)
    return 9e5 < K:disc() and K:disc() <= 9.1e5
  end)
  t.same_lines(rows_where("sig=4,0 9e5<disc<=9.1e5"), expected, "window")
end)

t.test("counts add up across the seams of a search", function()
  for degree, seam in pairs { [2] = 1 << 40, [3] = 1 << 30 } do
    local function between(low, high)
      return count { deg = degree, disc = { low, high } }
    end
    local low, high = seam - 700001, seam + 600003
    t.equal(between(low, seam) + between(seam + 1, high), between(low, high))
  end
end)

t.long_test("a cubic range of several windows is counted whole", function()
  t.equal(count "deg=3 1e9<disc<=3e9" + 264544141, count "deg=3 disc<=3e9")
end)

t.test("bounds that land on a discriminant are decided exactly", function()
  for filters, expected in pairs {
    ["sig=4,0 disc<725"] = 0,
    ["sig=4,0 disc<=725"] = 1,
    ["sig=4,0 725<disc<1125"] = 0,
    ["sig=4,0 725<=disc<=1125"] = 2,
    ["sig=4,0 disc<725.5"] = 1,
    ["sig=4,0 1125>=disc>724.9"] = 2,
    ["rd<=2"] = 2,
    ["rd<2"] = 1,
    ["deg=4 rd=4"] = 1,
    ["deg=2 rd<=1.7320508075688772"] = 0,
    ["deg=2 rd<=1.7320508075688773"] = 1,
    ["deg=2 disc=8"] = 2,
    ["deg=2 disc=-8"] = 1,
    ["deg=1 disc<1"] = 0,
    ["deg=1"] = 1,
    ["deg=1..4 disc<=1"] = 1,
    ["deg=4 disc<0"] = 0,
    ["deg=3 100<disc<50"] = 0,
    ["totallyreal deg=2..4 rd<=14"] = 59 + 86 + 277,
  } do
    t.equal(count(filters), expected, filters)
  end
end)

-- Says of each row of the full list in turn whether it holds Q(sqrt d), according to gp.
local function contains_root(d)
  local script = "foreach([%s], f, print(nfisincl(x^2 - (%d), f) != 0))"
  local all = rows_where("deg=2,4 disc<2e4"):gsub("\n", ","):sub(1, -2)
  local verdicts, i = t.lines(t.gp(script:format(all, d))), 0
  return function()
    i = i + 1
    return verdicts[i] == "1"
  end
end

t.test("each filter picks its rows of the full list", function()
  local function group_in(names)
    return function(K)
      return names:find(K:galois().name, 1, true)
    end
  end
  for filter, wanted in pairs {
    primitive = group_in "C2 A4 S4",
    imprimitive = group_in "C4 V4 D4",
    ["subdeg=2"] = group_in "C2 C4 V4 D4",
    ["galois=4T1,a4,S2"] = group_in "C2 C4 A4",
    ["subfield=Q"] = tostring,
    ["subfield=Qsqrt5"] = contains_root(5),
    ["subfield=x^2 + 12"] = contains_root(-3),
    totallycomplex = function(K)
      return K:signature() == 0
    end,
    ["r1=2"] = function(K)
      return K:signature() == 2
    end,
  } do
    local full = "deg=2,4 disc<2e4"
    t.same_lines(rows_where(full .. " " .. filter), rows_where(full, wanted), filter)
  end
  t.equal(rows_where "deg=4 subfield=Qi subfield=Qsqrt2 disc<1e6", "x^4 + 1\n")
  t.equal(rows_where "deg=2..4 subfield=x^3-16 disc<1e6", "x^3 - 2\n")
  t.equal(rows_where "deg=4 subfield=Qzeta5 subfield=Qi disc<1e6", "")
  t.equal(rows_where "deg=4 subfield=Qzeta5 subfield=Qsqrt5", "x^4 - x^3 + x^2 - x + 1\n")
end)

t.test("a window past the limits is refused, never called empty", function()
  for _, window in ipairs {
    "1e19<disc<2e19",
    "1e19<=disc<2e19",
    "1e19<disc<=2e19",
    "2^63-1<disc<1e30",
    "1e19<rd<2e19",
  } do
    t.contains(t.failure("enumerate deg=2 " .. window .. " | count"), "past the limit")
    t.contains(t.failure("enumerate deg=3 " .. window .. " | head"), "past the limit")
  end
end)

t.test("a given field is listed, however large it is", function()
  t.equal(rows_where "deg=2 subfield=Qsqrt(10^17+3)", "x^2 - 100000000000000003\n")
  t.equal(rows_where "deg=2 subfield=Qsqrt(10^20+39) disc<1e6", "")
  t.equal(rows_where "deg=2 subfield=Qsqrt(10^20+39)", "x^2 - 100000000000000000039\n")
  t.contains(t.failure "enumerate deg=2 subfield=Qsqrt(10^20+39) shard=1/2", "past the limit")
  t.equal(rows_where "sig=2,1 galois=A4", "")
end)

t.test("head gives the first rows of the full list", function()
  for _, case in ipairs {
    { "deg=1..4 disc<3000", 2500 },
    { "galois=A4 disc<1e5", 5 },
    { "deg=3 5e4<disc<7e4", 1000 },
    { "deg=4 disc<200", 50 },
  } do
    local filters, rows = table.unpack(case)
    local expected = t.output(("T = enumerate %s; T | head %d"):format(filters, rows))
    t.same_lines(t.output(("enumerate %s | head %d"):format(filters, rows)), expected, filters)
  end
  t.contains(t.output("enumerate deg=4 disc<1e50 | head 1"), "117")
end)

t.test("counting builds no polynomials", function()
  local function polynomials(line)
    return select(2, t.nfsh { "--stages", "-c", line }):match("canonical polynomial +(%d+)")
  end
  t.equal(polynomials "enumerate galois=C4 disc<1e6 | count", "0")
  t.equal(polynomials "enumerate galois=C4 disc<1e6 | count by disc", "0")
  t.equal(polynomials "enumerate galois=C4 disc<1e6", "113")
end)
