-- Class groups and regulators beside gp, one thread each.
local t = require "tests.harness"
local timing = require "tests.bench.timing"

local parts = {}

-- nfsh's time includes listing the fields, and gp's does not.
function parts.table()
  local search = "enumerate sig=2,1 disc<=1e6"
  local line = search .. " | with class_group, regulator, torsion, proof"
  local polys <close> = t.temporary(t.rows_where "sig=2,1 disc<=1e6")
  local cpu = timing.measure(timing.nfsh(1, line), 1)
  local memory = timing.megabytes(timing.nfsh(2, line))
  local script = [[L = readvec("%s"); t = getabstime(); n = 0; ]]
    .. [[foreach(L, f, B = bnfinit(f, 1); bnfcertify(B); n += B.no == 1); ]]
    .. [[print(n, " ", getabstime() - t)]]
  local trivial, milliseconds = t.gp(script:format(polys.path)):match("(%d+) (%d+)")
  t.contains(t.output(search .. " | count by class_number", "csv"), "\n1," .. trivial .. "\n")
  local ratio = milliseconds / 1000 / cpu
  print(line)
  local report = "  nfsh %.1f s, bnfinit and bnfcertify %.1f s: %.1fx (target 10x: %s)"
  print(report:format(cpu, milliseconds / 1000, ratio, timing.verdict(ratio >= 10)))
  report = "  peak memory on two threads %.0f MB (target 200 MB: %s)"
  print(report:format(memory, timing.verdict(memory < 200)))
end

local LARGE = {
  "x^2 + 3141592653589793238462643",
  "x^2 - 2718281828459045235360289",
  "x^3 - 2345678*x - 1234567",
  "x^4 - 31415*x + 92653",
  "Qzeta23",
  "x^12 - 7*x + 11",
}

local function gp_seconds(call)
  return t.gp("t = getabstime(); " .. call .. "; print(getabstime() - t)") / 1000
end

-- For quadratic fields gp has a quicker function than bnfinit, which is shown too.
function parts.large()
  for _, f in ipairs(LARGE) do
    local K = require("nfsh").field(f)
    local line = ("classgroup %s proof=grh; regulator %s proof=grh"):format(f, f)
    local cpu, peer = timing.measure(timing.nfsh(1, line)), gp_seconds(("bnfinit(%s)"):format(K))
    local digits = #tostring(K:disc()):gsub("-", "")
    local report = "%s, %d digits: nfsh %.3f s, bnfinit %.3f s: %.1fx (target 1/3: %s)"
    print(report:format(f, digits, cpu, peer, peer / cpu, timing.verdict(cpu <= 3 * peer)))
    if K:degree() == 2 then
      print(("  quadclassunit %.3f s"):format(gp_seconds(("quadclassunit(%s)"):format(K:disc()))))
    end
  end
end

-- nfsh's time includes listing the fields; gp's leaves out choosing the fundamental discriminants.
function parts.imaginary()
  for _, range in ipairs { { 1, 10000000, 10 }, { 1000000000, 1000100000, 1 } } do
    local low, high, target = table.unpack(range)
    local line = ("enumerate sig=0,1 %d<=disc<=%d | stats class_number"):format(low, high)
    local script = "v = [-d | d <- [%d..%d], isfundamental(-d)]; t = getabstime(); "
      .. [[s = sum(i = 1, #v, qfbclassno(v[i])); print(#v, ",", s, " ", getabstime() - t)]]
    local cpu = timing.measure(timing.nfsh(1, line))
    local totals, milliseconds = t.gp(script:format(low, high)):match("(%S+) (%d+)")
    t.contains(t.output(line, "csv"), "\n" .. totals .. ",")
    local ratio = milliseconds / 1000 / cpu
    local report = "%s\n  %s fields: nfsh %.2f s, qfbclassno %.2f s: %.1fx (target %dx: %s)"
    local count, met = totals:match "%d+", timing.verdict(ratio >= target)
    print(report:format(line, count, cpu, milliseconds / 1000, ratio, target, met))
  end
  local line = "enumerate sig=0,1 disc<=1e7 | count by class_group"
  local _, wall = timing.measure(timing.nfsh(2, line), 1)
  local report = "%s\n  %.1f s on two threads (target 60 s: %s)"
  print(report:format(line, wall, timing.verdict(wall <= 60)))
end

return parts
