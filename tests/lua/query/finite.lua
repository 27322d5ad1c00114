-- Searches whose subfields leave finitely many fields, or none, end without a bound.
local candidates = require "nfsh.query.candidates"
local nfsh = require "nfsh"
local t = require "tests.harness"

local function discs(filters)
  local line = ("enumerate %s | head 9 | select disc"):format(filters)
  local output, errors, status =
    t.shell("timeout 60 " .. t.command { "--format", "csv", "-c", line })
  t.equal(status, 0, line .. "\n" .. errors)
  return table.concat(t.lines(output), " ", 2)
end

t.test("a finite search ends with its last field", function()
  for filters, expected in pairs {
    ["deg=4 subfield=Qsqrt2 subfield=Qsqrt3"] = "2304",
    ["deg=2..4 subfield=Qsqrt2 subfield=Qsqrt3"] = "2304",
    ["deg=6 subfield=x^3-2 subfield=Qsqrt-3"] = "-34992",
    ["deg=6 subfield=x^3-2 galois=6T2"] = "-34992",
    ["deg=8 subfield=Qsqrt2 subfield=Qsqrt3 subfield=Qi"] = "5308416",
    ["deg=8 subfield=x^4-2 galois=8T4"] = "16777216",
    ["deg=8 subfield=x^4-x-1 galois=8T14"] = "6414247921",
    ["deg=10 subfield=x^5-2 galois=10T4"] = "12500000000",
    ["deg=4 subfield=Qsqrt2 subfield=Qsqrt1000000000039"] = "256000000019968000000389376",
  } do
    t.equal(discs(filters), expected, filters)
  end
  t.equal(#nfsh.enumerate "deg=4 subfield=Qsqrt2 subfield=Qsqrt3", 1)
end)

t.test("an empty search ends", function()
  for _, filters in ipairs {
    "deg=4 subfield=Qsqrt2 subfield=Qsqrt3 subfield=Qsqrt5",
    "deg=4 subfield=Qsqrt2 subfield=Qsqrt3 galois=D4",
    "deg=4 subfield=Qsqrt2 subfield=Qsqrt3 disc>2304",
    "deg=4 subfield=Qsqrt2 subfield=Qsqrt3 totallycomplex",
    "deg=4 subfield=Qi totallyreal",
    "deg=4 subfield=Qi galois=C4",
    "deg=4 subfield=Qsqrt3 galois=C4",
    "deg=6 subfield=x^3-2 galois=C6",
    "deg=8 subfield=Qsqrt5 galois=C8",
    "deg=8 subfield=Qsqrt2 subfield=Qsqrt5 galois=Q8",
    "deg=9 subfield=x^3-x^2-2x+1 galois=C9",
    "deg=5 subfield=Qsqrt5",
    "deg=3 galois=C3 r2=1",
  } do
    t.equal(discs(filters), "", filters)
  end
end)

t.test("an infinite search still asks for a bound", function()
  t.contains(t.failure "enumerate deg=4 subfield=Qsqrt5 galois=C4", "needs a bound")
  t.contains(t.failure "enumerate deg=8 subfield=Qsqrt2 subfield=Qsqrt3 galois=Q8", "needs a bound")
end)

-- Whatever the ordinary search finds must survive the test of groups, over each of its subfields.
t.test("no field of a bounded search is ruled out", function()
  local finite, infinite = 0, 0
  for _, filters in ipairs {
    "deg=4 disc<2500",
    t.long and "deg=6 imprimitive disc<2e6" or "deg=6 imprimitive disc<1e5",
    t.long and "deg=8 imprimitive r1=0 disc<3e7" or "deg=8 imprimitive r1=0 disc<2e6",
  } do
    for K in nfsh.enumerate(filters) do
      local range = { degree = K:degree(), signatures = 1 << select(2, K:signature()) }
      range.groups = 1 << tonumber(nfsh.galois(K).galois:match "T(%d+)")
      for row in nfsh.subfields(K) do
        if row.degree > 1 and row.degree < K:degree() then
          range.subfields = { nfsh.field(row.poly) }
          local found, is_listed = candidates.of(range), false
          for _, L in ipairs(found or {}) do
            is_listed = is_listed or nfsh.isom(K, L).isomorphic
          end
          assert(not found or is_listed, ("%s over %s"):format(K, row.poly))
          finite, infinite = finite + (found and 1 or 0), infinite + (found and 0 or 1)
        end
      end
    end
  end
  assert(finite > 3 and infinite > 100, finite .. " " .. infinite)
end)
