-- Fields with complex places from degree 5 on, and the tables of Bergé, Martinet and Olivier.
local nfsh = require "nfsh"
local t = require "tests.harness"

-- SHA-256 of lists from other searches, reduced by PARI's polredabs and written as our CSV. Those
-- without `subdeg` come from a box search and from the LMFDB (CC BY-SA 4.0).
for _, list in ipairs {
  { "6,0 subdeg=2 disc<=6e7", "0dbf0cdb2f13139c51a6af40693d39f1e30c93e128a01e51a3027eb347fe9690" },
  { "4,1 subdeg=2 disc<=2e7", "4279396b64852a0ae12bc744eae446d8773392cb92deec5cdb66c5c55b98050f" },
  { "2,2 subdeg=2 disc<=8e6", "17107dcb28c3ab5ea8c1d5ad0164b918d44633b2fc1cbaf0b9414ebe58f911ba" },
  { "0,3 subdeg=2 disc<=4e6", "6d5b0ca95032d91be71acaed7a88dd553d5e317b31178e1eab9d83f2e9335654" },
  { "1,2 disc<=20000", "70d20edbc3c17dab00130d268c7c945caf1e7ca462e8c0e9dfa324bfa1cf929c" },
  { "3,1 disc<=36000", "6cd1743c90b0e124a06790b8e0084b5eeeb70111d489ca4275cd43c2f18926c2" },
  { "4,1 disc<=139000", "433a88061c4c5e054f179f544118a978f1f1946a15bc8a3a9293707a8c4fc5aa" },
  { "1,3 disc<=600000", "d3fd874b91d2894f5e2ef116933341be954da3555f65b919b4586a414064d667" },
} do
  t.test(("sig=%s is the known list, row for row"):format(list[1]), function()
    t.equal(t.digest("enumerate sig=" .. list[1]), list[2])
  end)
end

t.test("the totally complex sextics hold one field that the box search missed", function()
  local extra = "x^6 - x^5 + x^4 + x^3 - x^2 + x + 5"
  local list = t.output("enumerate sig=0,3 disc<=1e5", "csv")
  local first, last = list:find(extra .. ",6,0,3,-92575,6T11\n", 1, true)
  t.equal(
    t.shell("sha256sum", list:sub(1, first - 1) .. list:sub(last + 1)):match("%x+"),
    "fb9859346004d135d52f647e7aa26ea08f1300497b5624ba5863f0e48bff4333"
  )
  t.equal(t.gp(("f = %s; print(nfdisc(f), polredabs(f) == f)"):format(extra)), "-925751\n")
end)

-- From OEIS A343290.
for _, least in ipairs {
  { "3,1", -4511 },
  { "1,2", 1609 },
  { "4,1", -92779 },
  { "2,2", 28037 },
  { "0,3", -9747 },
  { "1,3", -184607 },
  { "3,2", 612233 },
  { "5,1", -2306599, long = true },
  { "0,4", 1257728, long = true },
} do
  t[least.long and "long_test" or "test"]("the least field of signature " .. least[1], function()
    t.equal(nfsh.head(nfsh.enumerate("sig=" .. least[1]), 1)[1]:disc(), least[2])
  end)
end

-- PARI 2.15 and 2.17 leave out these totally complex fields. They are confirmed one by one.
local NOT_IN_NFLIST = {
  ["6T5"] = { 177147, 419904 },
  ["6T6"] = { 400967, 465831, 573839, 602651, 909979 },
}

local AGAINST_NFLIST = [[
  theirs = Set([polredabs(f) | f <- nflist([%d, %d], [1, %d])]); ours = Set([%s]);
  default(new_galois_format, 1);
  print(#setminus(theirs, ours), " missing");
  foreach(vecsort([[abs(nfdisc(f)), polgalois(f)[3], polredabs(f) == f] \
    | f <- setminus(ours, theirs)]), extra, print(extra))]]

t.test("the groups that gp can list agree, in every signature", function()
  local bound = t.long and 1000000 or 450000
  local listed = { [5] = { 1, 2, 3, 4 }, [6] = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 } }
  for degree, numbers in pairs(listed) do
    local groups = degree .. "T" .. table.concat(numbers, "," .. degree .. "T")
    local polys = {}
    for K in nfsh.enumerate(("galois=%s disc<=%d"):format(groups, bound)) do
      polys[K:galois().galois] = polys[K:galois().galois] or {}
      table.insert(polys[K:galois().galois], tostring(K))
    end
    for _, number in ipairs(numbers) do
      local label, expected = degree .. "T" .. number, "0 missing\n"
      local ours = table.concat(polys[label] or {}, ", ")
      local found = t.gp(AGAINST_NFLIST:format(degree, number, bound, ours))
      for _, disc in ipairs(found ~= expected and NOT_IN_NFLIST[label] or {}) do
        expected = expected .. (disc <= bound and ("[%d, %d, 1]\n"):format(disc, number) or "")
      end
      t.equal(found, expected, label)
    end
  end
end)

-- gp takes minutes for this group at larger bounds.
t.test("the sextics of group G72 agree with gp's", function()
  local bound = t.long and 100000 or 30000
  local ours = t.lines(t.rows_where("galois=6T13 disc<=" .. bound))
  assert(#ours > 3)
  t.equal(t.gp(AGAINST_NFLIST:format(6, 13, bound, table.concat(ours, ", "))), "0 missing\n")
end)

t.test("every kernel and thread count gives the same bytes", function()
  local octics = t.long and "deg=8 disc<=1257728" or "deg=8 imprimitive disc<=2e6"
  local line = "enumerate deg=5..7 rd<=5.9; enumerate " .. octics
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
      local found = false
      for row in K:subfields() do
        found = found or row.degree == d
      end
      return found
    end
  end
  local function has_real_places(r1)
    return function(K)
      return K:signature() == r1
    end
  end
  local sextics, octics = "deg=6 disc<=1e5", "deg=8 imprimitive disc<=4.5e6"
  for _, case in ipairs {
    { sextics, "subfield=Qsqrt-3", holds "Qsqrt-3" },
    { sextics, "subfield=x^3-x-1", holds "x^3-x-1" },
    { sextics, "subdeg=2", has_subdegree(2) },
    { sextics, "subdeg=3", has_subdegree(3) },
    { sextics, "r1=2", has_real_places(2) },
    { sextics, "totallycomplex", has_real_places(0) },
    { "deg=5 disc<=3e4", "r1=3", has_real_places(3) },
    { octics, "subfield=Qi", holds "Qi" },
    { octics, "subdeg=4", has_subdegree(4) },
    { octics, "r1=2", has_real_places(2) },
  } do
    t.same_lines(t.rows_where(case[1] .. " " .. case[2]), t.rows_where(case[1], case[3]), case[2])
  end
end)

-- A window on one discriminant makes each bound as sharp as it gets.
t.test("each field is found again by its own discriminant", function()
  for _, filters in ipairs { "deg=5 disc<=9000", "deg=6 disc<=32000" } do
    for K in nfsh.enumerate(filters) do
      local own = ("sig=%d,%d"):format(K:signature()) .. " disc=" .. math.abs(K:disc())
      t.contains(t.rows_where(own), K .. "\n")
    end
  end
end)

t.test("a hopeless search is refused, and a narrow question within it is answered", function()
  for _, filters in ipairs { "sig=7,1 disc<=2e9", "sig=1,5 disc<=6e9", "deg=10 disc<=1e12" } do
    local _, errors = t.shell("timeout 60 " .. t.command { "-c", "enumerate " .. filters })
    t.contains(errors, "add 'force' to insist")
  end
  local narrow = t.rows_where "deg=10 subfield=Qzeta11+ disc<=2357947691"
  t.contains(narrow, nfsh.reduce("Qzeta11").poly .. "\n")
end)
