-- Arithmetic statistics on tables, against gp and against plain loops.
local nfsh = require "nfsh"
local t = require "tests.harness"

local function rows(line)
  return (t.output(line, "tsv"):gsub("^[^\n]*\n", ""))
end

local IMAGINARY = "v = [-d | d <- [%d..%d], isfundamental(-d)]; "

t.test("the class groups of a range of imaginary quadratic fields are gp's", function()
  local width = t.long and 20000 or 1000
  for _, low in ipairs { 1, 9999000, 999990000, 123456789012 } do
    local high = low + (low == 1 and 10 * width or width)
    local search = ("enumerate sig=0,1 %d<=disc<=%d | "):format(low, high)
    local theirs = IMAGINARY:format(low, high)
      .. 'foreach(v, D, G = quadclassunit(D); print(D, "\\t", G.no, "\\t", G.cyc))'
    t.same_lines(rows(search .. "select disc, class_number, class_group"), t.gp(theirs), search)
  end
end)

t.test("a batch gives the cells that each field gives, among other fields too", function()
  local line = "enumerate deg=2..3 disc<1500 | with class_number, narrow_class_group, torsion, "
    .. "regulator, units, signs, proof"
  t.same_lines(rows(line), rows(line .. " method=relations proof=unconditional"), line)
  local sparse = "enumerate sig=0,1 disc<3e6 | where disc % 10007 = 1 | with class_number"
  t.same_lines(rows(sparse), rows(sparse .. " method=forms"), sparse)
end)

t.test("stats and counts by an expression are gp's", function()
  local search, v = "enumerate sig=0,1 disc<=5000 | ", IMAGINARY:format(1, 5000)
  local stats = "foreach([0, 1], r, h = [qfbclassno(D) | D <- v, D % 2 == r]; "
    .. 'print(strjoin([r, #h, vecsum(h), vecsum(h) / #h, vecmin(h), vecmax(h)], "\\t")))'
  t.same_lines(rows(search .. "stats class_number by disc % 2"), t.gp(v .. stats), "stats")
  local counts = 'foreach([0..2], r, print(r, "\\t", '
    .. "#[D | D <- v, #[c | c <- quadclassunit(D).cyc, c % 3 == 0] == r]))"
  t.same_lines(rows(search .. "count by rank(class_group, 3)"), t.gp(v .. counts), "3-rank")
end)

t.test("every digit of a sum and a mean of real numbers is right", function()
  local line = "enumerate sig=2,0 disc<=2000 | with hR = class_number * regulator | stats hR"
  local count, sum, mean = rows(line):match "^(%S+)\t(%S+)\t(%S+)"
  local script = "v = [qfbclassno(D) * quadregulator(D) | D <- [2..2000], isfundamental(D)]; "
    .. "ok(x, s, n) = 0 <= x - s && x - s < 10^-n;\n"
    .. "print(#v, ok(vecsum(v), %s, %d), ok(vecsum(v) / #v, %s, %d))"
  local places = { #sum:match "%.(%d+)", #mean:match "%.(%d+)" }
  assert(places[1] > 8)
  t.equal(t.gp(script:format(sum, places[1], mean, places[2])), count .. "11\n")
end)

t.test("tail, unique and head by keep the rows that a loop keeps", function()
  local search, all, firsts, seen = "enumerate deg=4 disc<3e4", {}, {}, {}
  for K in nfsh.enumerate "deg=4 disc<3e4" do
    local group = K:galois().galois
    all[#all + 1], seen[group] = K .. "\n", (seen[group] or 0) + 1
    firsts[#firsts + 1] = seen[group] <= 2 and K .. "\n" or nil
  end
  t.equal(rows(search .. " | tail 700 | select poly"), table.concat(all, "", #all - 699))
  t.equal(rows(search .. " | head 2 by galois | select poly"), table.concat(firsts))
  local squarefree = t.gp "print(#[n | n <- [2..300], issquarefree(n)])"
  t.equal(rows "family x^2 - n for n=1..300 | unique | count", squarefree)
  t.equal(rows "[x^3 - 6, x^3 - 12, x^3 - 36] | unique | count", "2\n") -- all of disc -972
end)

-- The 18 million rows would take 1 GB.
t.long_test("the steps that need no whole table stream", function()
  local line = "enumerate deg=2 disc<3e7 | with s = disc % 7 | "
  for _, step in ipairs { "tail 1", "head 1 by s", "unique s", "stats disc by s" } do
    local command = t.command { "--threads", "1", "-c", line .. step }
    local _, errors, status = t.shell("ulimit -v 800000; " .. command)
    t.equal(status, 0, errors)
  end
end)

t.test("a script's own rows can be exported and loaded", function()
  local folder <close> = t.folder()
  local T = nfsh.table { { poly = "x^2 + 1", note = "a, b" }, { poly = "Qsqrt5", n = 7 } }
  nfsh.export(nfsh.with(T, "disc"), folder.path .. "/t.csv")
  t.equal(folder.output "load t.csv", 'poly,note,n,disc\nx^2 + 1,"a, b",,-4\nx^2 - 5,,7,5\n')
end)

t.test("the conductor of a cyclic field of prime degree is that over Q", function()
  local line = "[Qsqrt-5, x^3 - 3x - 1, Qzeta11+] | select conductor"
  t.equal(rows(line), "[20]\n[9]\n[11]\n")
end)
