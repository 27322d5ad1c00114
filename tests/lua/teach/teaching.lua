-- explain, plot, tutorial, lecture and reproduce. tests/transcripts/teaching.txt has their words.
local nfsh = require "nfsh"
local t = require "tests.harness"

local function explained(line)
  local parts = {}
  for _, step in ipairs(nfsh.explain(line).steps) do
    parts[#parts + 1] = step.title .. "\n" .. step.text
  end
  local text = table.concat(parts, "\n"):gsub("%s+", " ")
  assert(not text:find "%f[%w]nil%f[%W]" and not text:find "table: 0x", line .. "\n" .. text)
  return text, parts[#parts]:gsub("%s+", " ")
end

local function random_field(degree, size)
  while true do
    local f = { [degree + 1] = math.random(4) == 1 and math.random(3) or 1 }
    for i = 1, degree do
      f[i] = math.random(-size, size) * (math.random(3) == 1 and 4 or 1)
    end
    local ok, K = pcall(nfsh.field, f)
    if ok then
      return K
    end
  end
end

t.test("explain reaches the command's own answer on random fields", function()
  math.randomseed(9)
  for i = 1, t.long and 1200 or 60 do
    local K = random_field(i % 6 + 1, i % 6 < 3 and 30 or 3)
    local function concludes(line, answer)
      local ok, text, last = pcall(explained, line)
      assert(ok and last:find(tostring(answer), 1, true), ("%s\n%s\n%s"):format(line, answer, text))
    end
    concludes("basis " .. K, K:disc())
    concludes("galois " .. K, K:galois().name)
    concludes("classgroup " .. K, ("class number is %d."):format(K:class_number()))
    explained("units " .. K)
    explained(("isom %s, %s"):format(K, K:reduce().poly))
    explained(("isom %s, %s"):format(K, random_field(K:degree(), 3)))
    for _, p in ipairs { 2, 3, 7 } do
      explained(("primes %s, %d"):format(K, p))
    end
    if K:degree() <= 4 then
      explained("monogenic " .. K)
    end
  end
end)

t.test("explain counts the fields of every method of search", function()
  for _, filters in ipairs {
    "deg=1..3 disc<500",
    "deg=4 disc<3000",
    "deg=5 disc<5000",
    "deg=6 disc<12000",
    "totallyreal deg=6 disc<5e5",
    "deg=4 galois=C4 disc<1e4",
  } do
    local _, last = explained("enumerate " .. filters)
    t.contains(last, ("%d fields"):format(nfsh.count(nfsh.enumerate(filters))))
  end
end)

t.test("explain concludes from the steps that it has shown", function()
  t.contains(select(2, explained "isom x^3 - 2, x^3 - 3"), "the prime 31 splits differently")
  t.contains(explained "monogenic x^4 - 2 index=2", "There is no element of index 2")
  t.contains(explained "thue x^2 - 2y^2 = 1", "at least three distinct roots")
  t.contains(t.failure "explain monogenic x^3 - 2 index=0", "an index is at least 1")
end)

t.test("explain says what it cannot explain", function()
  t.contains(t.failure "explain help", "classgroup")
  t.contains(t.failure "explain classgroup x^2 - 1", "reducible")
end)

local PLOTS = {
  ["enumerate deg=3 disc<1e4 | plot counts by r2"] = "r2",
  ["enumerate deg=2 disc<1e3 | plot histogram class_number"] = "class_number",
  ["enumerate sig=3,0 disc<1e4 | plot disc, regulator by class_number logy"] = "regulator",
  ["enumerate deg=4 disc<1e4 | count by galois | plot"] = "4T5",
  ["plot lattice Qsqrt-7"] = "imaginary part",
  ["plot lattice Qsqrt5"] = "real embedding",
  ["plot units x^3 - 3x - 1"] = "log",
  ["plot subfields Qzeta24"] = "x^2 + 1",
}

t.test("every plot is labelled, fits the terminal, and is well-formed SVG", function()
  local folder <close> = t.folder()
  for line, label in pairs(PLOTS) do
    local shown = t.output(line)
    t.contains(shown, label)
    for _, row in ipairs(t.lines(shown)) do
      assert(utf8.len(row) <= 80, row)
    end
    folder.output(line .. ' title="a < b & c" save=p.svg')
    local svg, open = folder.read "p.svg", {}
    t.contains(svg, label)
    t.contains(svg, "a &lt; b &amp; c")
    assert(not svg:find "nan" and not svg:find "inf%f[%W]", line)
    for closes, name, is_empty in svg:gmatch "<(/?)(%a+)[^<>]-(/?)>" do
      if closes ~= "" then
        t.equal(table.remove(open), name, line)
      elseif is_empty == "" then
        open[#open + 1] = name
      end
    end
    t.equal(#open, 0, line)
  end
end)

t.test("a plot of counts ends at the count", function()
  local T = nfsh.enumerate { deg = 3, disc = 2000 }
  local points = nfsh.plot(T, "counts").series[1].points
  t.equal(points[#points][2], #T)
end)

t.test("a lattice does not depend on how far its polynomial is shifted", function()
  for _, case in ipairs { { "+ 1", "1" }, { "- 2", "2.828" } } do
    local series = nfsh.plot("(x - 10^40)^2 " .. case[1], "lattice").series
    t.equal(series[2].name, "a cell, of area " .. case[2])
    t.equal(series[4].name, "x - 1" .. ("0"):rep(40))
  end
end)

t.test("a file's counts make bars, without the empty ones", function()
  local file <close> = t.temporary("poly,count\nx^2+1,3\nx^2+2,\n")
  local figure = nfsh.plot(nfsh.load(file.path))
  t.equal(figure.series[1].points[2][2], 3)
  t.equal(figure.notes[1], "1 row left out, for an empty cell")
end)

t.test("what cannot be plotted is refused", function()
  t.contains(t.failure "plot lattice x^3 - 2", "degree")
  t.contains(t.failure "plot units Qi", "rank")
  t.contains(t.failure "plot lattice Qi logx", "for the plots of a table")
  t.contains(t.failure "enumerate deg=2 disc<20 | plot counts by r2, galois", "one column only")
  t.contains(t.failure "enumerate deg=2 disc<20 | plot disc, nonsense", "nonsense")
end)

t.test("the tutorial takes each task's solution, and no wrong answer", function()
  local lines, tasks = { "tutorial" }, 0
  for _, lesson in ipairs(require "nfsh.teach.lessons") do
    for _, task in ipairs(lesson.tasks) do
      tasks = tasks + 1
      lines[#lines + 1] = "disc x^2 - 10007\n" .. task.solution
    end
  end
  local output, errors, status = t.nfsh({}, table.concat(lines, "\n") .. "\n")
  t.equal(status, 0, errors)
  t.equal(select(2, output:gsub("\nRight%.", "")), tasks)
  t.equal(select(2, output:gsub("not yet the answer", "")), tasks)
  t.contains(output, "That was the last task.")
end)

t.test("a lecture waits, skips, takes questions and outlives an error", function()
  local file <close> =
    t.temporary("# Gauss\ndisc Qi\ndisc Qzeta5\ndisc x^\ndisc Qzeta7\ndisc Qzeta8\n", ".nf")
  local output, errors = t.nfsh({ "--step", file.path }, "\ns\n\ndisc Qsqrt5\n\nq\n")
  t.equal(output:gsub("nfsh>[^\n]*\n", ""), "Gauss\n-4\n5\n-16807\n")
  t.contains(errors, file.path .. ":4")
end)

t.test("a lecture joins lines as a script does, in the file and in a question", function()
  local file <close> = t.temporary("# a \\\nreduce Qi |\n  disc\ndisc \\\n  x^\n", ".nf")
  local output, errors = t.nfsh({ "--step", file.path }, "reduce Qsqrt5 |\ndisc\n")
  local waiting = "nfsh> reduce Qi | disc\n"
  t.equal(output, "a \\\n" .. waiting .. "  ...\n5\n" .. waiting .. "-4\nnfsh> disc  x^\n")
  t.contains(errors, file.path .. ":4:")
end)

local function check_paper(line, at_least)
  local agreeing = 0
  for row in
    nfsh.reproduce(
      line:match "%S+",
      { quick = line:find "quick" ~= nil, full = line:find "full" ~= nil }
    )
  do
    agreeing = agreeing + (row.agrees == true and 1 or 0)
    local reason = tostring(row.reason or "")
    assert(
      (row.agrees ~= false or reason ~= "") and not reason:find "unexplained",
      row.table .. ": " .. row.row
    )
  end
  t.equal(agreeing, at_least, line)
end

for line, agreeing in pairs {
  ["buchmann-ford"] = 165,
  ["gaal-nyul"] = 44,
  ["berge-martinet-olivier quick"] = 94,
  ["buchmann-pohst-schmettow quick"] = 14,
  ["voight quick"] = 109,
} do
  t.test("reproduce " .. line, function()
    check_paper(line, agreeing)
  end)
end

t.long_test("reproduce buchmann-pohst-schmettow", function()
  check_paper("buchmann-pohst-schmettow", 69)
end)

t.test("reproduce blames nfsh for a difference that is not the known one", function()
  local paper = require "nfsh.teach.papers.gaal_nyul"
  local compare, known = paper.compare, { value = 7, reason = "A misprint." }
  paper.compare = function(report)
    report:add("table", "corrected", 5, 7, known)
    report:add("table", "a third value", 5, 8, known)
    report:add("table", "the misprint itself", 5, 5, known)
    report:add("table", "no correction", 5, 7)
    report:add("table", "right", 5, 5)
  end
  local ok, rows = pcall(nfsh.reproduce, "gaal-nyul")
  paper.compare = compare
  assert(ok, rows)
  t.equal(rows[1].reason, "A misprint.")
  for i, expected in ipairs { 7, 7, 5 } do
    t.contains(rows[i + 1].reason, "fault in nfsh: the figure should be " .. expected)
  end
  t.equal(rows[5].reason, nil)
end)

t.long_test("LaTeX takes the handout of every example, without a package but longtable", function()
  local folder <close> = t.folder()
  t.shell('ln -s "$PWD/examples" "$PWD/tests" ' .. folder.path)
  local parts = { "\\documentclass{article}\\usepackage{longtable}\\begin{document}" }
  for _, name in ipairs(t.lines((t.shell "ls examples/sheet*"))) do
    parts[#parts + 1] = folder.output("run " .. name, "latex")
  end
  for _, name in ipairs { "explain", "factor", "field", "galois", "units", "thue", "monogenic" } do
    for _, example in ipairs(require("nfsh.language.registry").by_name[name].examples) do
      parts[#parts + 1] = folder.output(example, "latex")
    end
  end
  folder.write("main.tex", table.concat(parts, "\n") .. "\\end{document}\n")
  local log, _, status = folder.shell "pdflatex -halt-on-error main.tex"
  t.equal(status, 0, log:sub(-800))
end)
