-- export and load: the round trip, what gp and Sage read, and files as people save them.
local t = require "tests.harness"

local LOADED = { "csv", "tsv", "jsonl", "gp", "sage", "m", "db", "csv.gz" }
local ALL_COLUMNS = table.concat(require("nfsh.table.invariants").names, ",")

-- Each is text, and would be something else, or would run, if it were written carelessly.
-- stylua: ignore
local TEXTS = {
  "=1+1", "+1", "-2", "@SUM(A1)", "\t=1", " =1", "\r=1", "'=1", "''", "'tis", "", " ", "123", "1.5",
  "007", "1,5", "1,234.5", "true", "NULL", "None", "[1, 2]", "[see", "a]", '{"a": 1}',
  "x^2 + 1", "#1", "data = [1]", "poly",
  'a "b", c; d', "two\nlines", "back\\slash\\n", "tab\there", "\27[31m", "é∞𝔽", "a;=1+1", "`x`",
  '"); system("touch ran"); ("', "]}; system(\"touch ran\")", "\\\\ /* */ // %",
}

local function json(text)
  return '"'
    .. text:gsub('[%c"\\]', function(c)
      return ("\\u%04x"):format(c:byte())
    end)
    .. '"'
end

local function write_texts(folder)
  local lines = {}
  for i, text in ipairs(TEXTS) do
    local line = '{"poly": "x^2 + %d", "=note, \\"a\\"": %s, "list": [%s, 1.5, null, [true]], '
      .. '"map": {"k": %s}, "big": 1%s}\n'
    lines[i] = line:format(i, json(text), json(text), json(text), ("0"):rep(i))
  end
  folder.write("texts.jsonl", table.concat(lines))
end

local function check_round_trip(folder, line, endings)
  local shown = "set format json; T; set format gp; T; set format csv; T"
  local expected = folder.output(("T = %s; %s"):format(line, shown))
  for _, ending in ipairs(endings or LOADED) do
    folder.output(("%s | export t.%s"):format(line, ending))
    local output, errors = folder.output(("T = load t.%s; %s"):format(ending, shown))
    t.same_lines(output, expected, line .. " in " .. ending)
    assert(not errors:find("warning") or errors:find("no rows"), errors)
  end
end

t.test("export and then load is the identity, for every column in every format", function()
  local folder <close> = t.folder()
  folder.write("f.txt", "Q\nx^2-1000099\n-2t^3+t/3-1\nθ^4-10\nx^6+3\nalpha^2+5\nx^2-10^40-121\n")
  check_round_trip(folder, "load f.txt | head 6 | with " .. ALL_COLUMNS)
  check_round_trip(folder, "load f.txt | with disc, ramified_primes")
  check_round_trip(folder, "enumerate deg=1..6 disc<1e4")
  check_round_trip(folder, "enumerate deg=4 disc<100")
end)

t.test("and for tables that are not of fields, or have one column", function()
  local folder <close> = t.folder()
  for _, line in ipairs {
    "enumerate deg=4 disc<2000 | count by galois",
    "enumerate deg=3 disc<2000 | histogram regulator",
    "enumerate deg=4 disc<600 | select base_disc",
    "enumerate deg=4 disc<600 | select poly",
    "enumerate deg=4 disc<600 | select even, base, conductor",
    "subfields x^6 - 2",
    "relative x^6 - 2",
    "bounds deg=4",
  } do
    check_round_trip(folder, line)
  end
end)

t.test("a user's text stays text in every format", function()
  local folder <close> = t.folder()
  write_texts(folder)
  check_round_trip(folder, "load texts.jsonl")
  check_round_trip(folder, "load texts.jsonl | select note_a")
  local nfsh = require "nfsh"
  local T = nfsh.load(folder.path .. "/texts.jsonl")
  for i, text in ipairs(TEXTS) do
    t.equal(T:row(i)['=note, "a"'], text)
  end
  for _, ending in ipairs { "csv", "tsv" } do
    folder.output("load texts.jsonl | select note_a | export t." .. ending)
    for line in folder.read("t." .. ending):gmatch("[^\n]+") do
      assert(not line:find('^"?%s*[=+@-]'), line)
    end
  end
end)

t.test("gp reads the gp form, and finds the same fields and text", function()
  local folder <close> = t.folder()
  write_texts(folder)
  folder.output [[load texts.jsonl | export texts.gp
    enumerate deg=2..4 disc<700 | with units, regulator, class_number, even |
    with relative_poly, base | export t.gp]]
  local checked = t.gp(([[
    v = read("%s/t.gp"); at(name) = [i | i <- [1..#columns], columns[i] == name][1];
    good(r) = my(K = bnfinit(r[1], 1), b = r[at("base")]); \
      K.disc == r[at("disc")] && K.no == r[at("class_number")] \
      && abs(K.reg - r[at("regulator")]) < 1e-18 \
      && r[at("even")] == issquare(K.disc) \
      && #[u | u <- r[at("units")], bnfisunit(K, u) != []~] == #K.fu \
      && (b == null || nfisisom(polresultant(r[at("relative_poly")], b, y), r[1]) != 0);
    print(v == data, " ", #v, " ", #select(good, v))]]):format(folder.path))
  local count = t.output("enumerate deg=2..4 disc<700 | count"):gsub("\n", "")
  t.equal(checked, ("1 %s %s\n"):format(count, count))
  local expected = {}
  for i, text in ipairs(TEXTS) do
    local bytes = table.concat({ text:byte(1, -1) }, ", ")
    expected[i] = ("[%s] 1 1 %d\n"):format(bytes, i + 1)
  end
  folder.write(
    "show.gp",
    [[foreach(read("texts.gp"), r, print(Vec(Vecsmall(r[2])), " ", r[3][1] == r[2], ]]
      .. [[" ", mapget(r[4], "k") == r[2], " ", #Str(r[5])))]]
      .. "\n"
  )
  t.same_lines(folder.shell("gp -q -f <show.gp"), table.concat(expected), "texts")
  assert(not io.open(folder.path .. "/ran"), "gp ran a cell")
end)

t.test("any result prints in a form that gp reads", function()
  local script = t.output("primes Qi 5", "gp") .. 'print(mapget(data[1][1][2], "generator"))\n'
  t.equal(
    t.gp(script .. t.output("norm Qi, 1/2", "gp") .. "print(data, columns)"),
    'x - 2\n[[1/4]]["norm"]\n'
  )
end)

t.long_test("Sage reads the Sage form", function()
  local folder <close> = t.folder()
  t.shell(". scripts/packages.sh && require_packages sagemath")
  write_texts(folder)
  folder.write("f.txt", "x^2+5\n2t^3-t/3-1\nx^6-2\n")
  folder.output [[load texts.jsonl | export texts.sage
    load f.txt | with disc, basis, even, base, relative_poly, regulator, index_form |
    export t.sage]]
  folder.write(
    "check.sage",
    [[
load("t.sage")
for f, disc, basis, even, base, g, regulator, form in data:
    K = NumberField(f, "a")
    assert K.discriminant() == disc and even == is_square(disc)
    assert abs(K.regulator() - regulator) < 1e-9
    assert K.discriminant([K(b(K.gen()) if b not in QQ else b) for b in basis]) == disc
    assert base is None or g.degree() * base.degree() == f.degree()
    print(f.variable_name(), form.parent())
load("texts.sage")
for row in data:
    assert row[2][0] == row[1] == row[3]["k"] and row[2][2] is None
    print(row[1].encode().hex())
]]
  )
  local output, errors = folder.shell("sage check.sage")
  local lines = t.lines(output)
  t.equal(#lines, 3 + #TEXTS, errors)
  t.contains(lines[2], "t Univariate Polynomial Ring in x2 over")
  for i, text in ipairs(TEXTS) do
    t.equal(lines[3 + i], (text:gsub(".", function(c)
      return ("%02x"):format(c:byte())
    end)))
  end
end)

t.long_test("LaTeX sets the LaTeX form", function()
  local folder <close> = t.folder()
  t.shell(". scripts/packages.sh && require_packages texlive-latex-base")
  write_texts(folder)
  folder.write("texts.jsonl", (folder.read("texts.jsonl"):gsub("∞𝔽", "")))
  folder.output(
    "load texts.jsonl | select note_a, list, map | export a.tex; "
      .. "enumerate deg=2..4 disc<300 | with "
      .. ALL_COLUMNS
      .. " | export b.tex"
  )
  folder.write(
    "main.tex",
    [[\documentclass{article}\usepackage{longtable}
    \begin{document}\input a \input b \end{document}]]
  )
  local log, _, status = folder.shell("pdflatex -halt-on-error main.tex")
  t.equal(status, 0, log:sub(-800))
end)

local CLEAN = 'poly,disc,class_group,note\nx^2 + 21,-84,"[2, 2]",café\nx^3 - 2,-108,[],\n'
  .. 'x^4 - 6*x^2 + 4,1600,[],"a, b"\n'

local function utf16(text, unit)
  return (text:gsub(utf8.charpattern, function(c)
    return unit:pack(utf8.codepoint(c))
  end))
end

t.test("files as people save them give the same table as a clean one", function()
  local folder <close> = t.folder()
  local semicolons = "poly;disc;class_group;note\nx^2 + 21;-84;[2, 2];café\nx^3 - 2;-108;[];\n"
    .. "x^4 - 6*x^2 + 4;1 600;[];a, b\n"
  for name, content in pairs {
    clean = CLEAN,
    mark = "\u{FEFF}" .. CLEAN,
    utf16 = utf16("\u{FEFF}" .. CLEAN:gsub("\n", "\r\n"), "<I2"),
    utf16_big_unmarked = utf16(CLEAN, ">I2"),
    utf32 = utf16("\u{FEFF}" .. CLEAN, "<I4"),
    windows_1252 = CLEAN:gsub("é", "\xE9"),
    crlf = CLEAN:gsub("\n", "\r\n") .. "\26",
    cr = CLEAN:gsub("\n", "\r"),
    no_last_end = CLEAN:sub(1, -2),
    semicolons = semicolons,
    excel_hint = "sep=;\n" .. semicolons,
    tabs = semicolons:gsub(";", "\t"),
    title = "Fields with disc < 10^6, by degree,,,\n2026-03-01\n\n" .. CLEAN,
    empty_rows = "\n,,,\n" .. CLEAN:gsub("\n", "\n\n , ,,\n"),
    remarks = "# mine\n" .. CLEAN .. "# the end\n",
    header_in_remark = "# " .. CLEAN,
    capitals = CLEAN:gsub("^[^\n]*", string.upper),
    other_names = CLEAN:gsub("^[^\n]*", "Polynomial,Discriminant,Class group,note"),
    spare_columns = CLEAN:gsub("\n", ",,\n"),
    joined = CLEAN:gsub("\nx^3", "\npoly,disc,class_group,note%0"),
    typed = 'poly , disc,class_group,note\n"[21,0,1]", −84 ,[2,2], café\nx³−2,"-108.0",[ ],\n'
      .. 'x**4-6x**2+4,"1,600",[],"a, b"\n',
    aligned = "poly             disc  class_group  note\nx^2 + 21          -84  [2, 2]       café\n"
      .. "x^3 - 2          -108  []           -\nx^4 - 6*x^2 + 4  1600  []           a, b\n",
    json_list = '[\n {"Poly": [21, 0, 1], "Disc": "-84", "Class_Group": [2,2],\n'
      .. '  "Note": "caf\\u00e9"},\n'
      .. '{"Disc": -108, "Poly": "x^3-2", "Class_Group": []},\n'
      .. '{"Poly": "x^4-6*x^2+4", "Disc": 1600, "Class_Group": [], "Note": "a, b"}]',
  } do
    folder.write(name, content)
    t.equal(folder.output("load " .. name), CLEAN, name)
    folder.shell("gzip " .. name)
    t.equal(folder.output("load " .. name .. ".gz"), CLEAN, name .. ".gz")
  end
  folder.write("commas.csv", "poly;regulator;weight\nx^2-2;0,881;-0,25\nx^2-3;1,3169;1.234,5\n")
  local output, errors = folder.output "load commas.csv"
  t.equal(output, "poly,regulator,weight\nx^2 - 2,0.881,-0.25\nx^2 - 3,1.3169,1234.5\n")
  t.contains(
    errors,
    "commas.csv:2: from here on, a comma between digits is read as a decimal point"
  )
  t.contains(select(2, folder.output "load title.gz"), "title.gz:2: passed over as a title")
end)

t.test("a list keeps its order, its polynomials and its repeats", function()
  local folder <close> = t.folder()
  for _, content in ipairs {
    "x^3-2\nx^2+4\nx^3-2\n",
    'My fields\n\n# three\nx^3 - 2, \\\\ pure\n"x^2 + 4";\n[-2, 0, 0, 1]',
    "poly\n[-2,0,0,1]\n[4,0,1]\nQcbrt2\n",
    "-2,0,0,1\n4 0 1\n-2\t0\t0\t1\n",
    "[x^3 - 2, x^2 + 4, x^3 - 2]\n",
    "L = {[\n[-2,0,0,1], /* here */\n[4,0,1],\n x**3 - 2]};\n",
  } do
    for _, name in ipairs { "list.txt", "list.csv" } do
      folder.write(name, content)
      t.equal(folder.output("load " .. name), "poly\nx^3 - 2\nx^2 + 4\nx^3 - 2\n", content)
    end
  end
end)

t.test("downloads of the LMFDB load, old and new, and none of their code runs", function()
  local folder <close> = t.folder()
  local expected = "label,poly,disc,galois,class_group\n3.1.23.1,x^3 - x^2 + 1,-23,3T2,[]\n"
    .. '2.0.260.1,x^2 + 65,-260,2T1,"[4, 2]"\n'
  local rows =
    '["3.1.23.1", [1, 0, -1, 1], -23, "3T2", []],\n["2.0.260.1", [65, 0, 1], -260, "2T1", [2, 4]]\n'
  local old =
    '["3.1.23.1", x^3 - x^2 + 1, -23, 2, []],\\\n["2.0.260.1", x^2 + 65, -260, 1, [2, 4]]\\\n'
  local remark = "\n# Two fields.\n\n# Each entry has the form:\n"
    .. "#    [Label, Polynomial, Discriminant, Galois group, Class group]\n\n"
  local old_remark = "/*\n Each entry has the form:\n"
    .. "   [label, polynomial, discriminant, t-number, class group]\n*/\n"
  local names = 'columns = ["label", "coeffs", "disc", "galois_label", "class_group"]'
  local code = '\n\nsystem("touch ran")\ndef make_data():\n    return [row for row in data]\n'
  local links = ("Label,Polynomial,Discriminant,Galois group,Class group"):gsub(
    "[^,]+",
    '"=HYPERLINK(""https://example.org/knowledge"", ""%0"")"'
  )
  for name, content in pairs {
    sage = remark .. names .. "\ndata = [\n" .. rows .. "]" .. code,
    gp = remark:gsub("#", "\\\\") .. names .. ";\ndata = {[\n" .. rows .. "]};" .. code,
    magma = remark:gsub("#", "//") .. names:gsub("=", ":=") .. ";\ndata := [\n" .. rows:gsub(
      '%[(".-)%](,?\n)',
      "[*%1*]%2"
    ) .. "];" .. code,
    text = remark
      .. '"3.1.23.1"\t[1, 0, -1, 1]\t-23\t"3T2"\t[]\n"2.0.260.1"\t[65, 0, 1]\t-260\t"2T1"\t[2, 4]\n'
      .. '\n\n# Label --\n#    The "label" of a field.\n',
    csv = links
      .. '\r\n3.1.23.1,"[1, 0, -1, 1]",-23,3T2,[]\r\n2.0.260.1,"[65, 0, 1]",-260,2T1,"[2, 4]"\r\n',
    old_gp = old_remark .. "data = [\\\n" .. old .. "];",
    old_sage = old_remark:gsub("[^\n]+", "# %0")
      .. "R.<x> = QQ[]\ndata = [\\\n"
      .. old
      .. "]"
      .. code,
    old_magma = old_remark .. "R<x> := PolynomialRing(Rationals());\ndata := [\n" .. old:gsub(
      '%[(".-)%](,?)\\',
      "<%1>%2"
    ) .. "];" .. code,
  } do
    folder.write(name, content)
    local output, errors = folder.output("load " .. name)
    t.equal(output, expected, name)
    t.equal(errors:find("warning") ~= nil, name == "magma", errors) -- its [] is ambiguous
  end
  folder.write("older", old_remark:gsub("label, ", "") .. "data = [[x^2 + 65, -260, 1, [-1]]]")
  t.equal(folder.output "load older", "poly,disc,galois,class_group\nx^2 + 65,-260,2T1,\n")
  assert(not io.open(folder.path .. "/ran"))
end)

t.test("what is broken or ambiguous gets its file, line and cause", function()
  local folder <close> = t.folder()
  local script = 'columns = ["poly", "note"];\ndata = {[\n[x^2 + 1, 1],\n'
  for content, message in pairs {
    [""] = "f: the file holds no table",
    ["just words\nand more\n"] = "f:1: found neither fields nor a header",
    ["x^2+1\n\nx^2-1\nx^2-4\n"] = "f:3: the polynomial is reducible",
    ["x^2+\nx^2+1\n"] = "f:1: ",
    ["x^2+1\nhello\n"] = "f:2: unknown name 'hello'",
    ["x^2+1\nx^2+2\npoly,disc\nx^2+3,-3\n"] = "f:3: ",
    ["poly,disc\nx^2+1\n"] = "f:2: this row has 1 cell, but the header has 2",
    ["poly,note\nx^2+1,a,b\n"] = "f:2: this row has 3 cells, but the header has 2",
    ['poly,note\nx^2+1,"a\nb"\nx^2+2,"c\n'] = "f:4: a quote is never closed",
    ['poly,note\nx^2+1,"a"b\n'] = "f:2: text follows a closing quote",
    ["poly,note\n,a\n"] = "f:2: this row has no polynomial",
    ["poly,note,Note\n"] = "f:1: two columns mean 'Note'",
    ["coeffs,polynomial\n"] = "f:1: two columns mean 'poly'",
    ["poly,disc\nx^2+1,4\n"] = "f:2: disc = 4 does not fit the polynomial",
    ["poly,disc\nx^2+1,1.2E+15\n"] = "not 1.2E+15; did a spreadsheet round it?",
    ["poly,r1\nx^2+1,0\nx^2-2,0\n"] = "f:3: r1 = 0 does not fit",
    ['{"poly": "x"}\n{"poly": "x", "poly": "x"}\n'] = "f:2: the key 'poly' comes twice",
    ['{"poly": "x"}\n{"poly": "x^2+1", "a": [1,'] = "f:2: expected a value, but the file ends",
    ['{"poly": "x"}\n17\n'] = "f:2: expected an object before '17'",
    ['{"poly": "x", "a": ' .. ("["):rep(100)] = "f:1: lists are nested more than 64 deep",
    [script] = "f:4: expected a list, but the file ends; is it cut short?",
    [script .. "[x^2 + 2]]}"] = "f:4: this row has fewer items than the 2 columns",
    [script .. '[x^2 + 2, system("ls")]]}'] = "f:4: 'system(\"ls\")' is not data",
    [script .. '[system("ls"), 1]]}'] = "f:4: ",
    [script .. "]};\ndata = [];"] = "f:5: a second list of data",
    ["x^2+1\nx\0"] = "f:2: a NUL byte",
    ["x^2+1 # é\n\xFF"] = "f:2: the UTF-8 text is damaged",
    ["\xFF\xFEx\0^"] = "f:1: the UTF-16LE text is damaged or cut short",
    ["PK\3\4"] = "f: this is a zip file or a workbook",
  } do
    folder.write("f", content)
    t.contains(folder.failure "load f", message)
  end
  folder.output "enumerate deg=3 disc<1e4 | export t.csv.gz; subfields Qi | export t.tex"
  folder.write("cut.gz", folder.read("t.csv.gz"):sub(1, 5000))
  t.contains(folder.failure "load cut.gz", "cut.gz: the gzip data is cut short")
  folder.shell "(echo x^2+1 | gzip; echo x^2+2 | gzip; head -c 9 /dev/zero) >two.gz"
  t.equal(folder.output "load two.gz | count", "count\n2\n")
  folder.write("more.gz", folder.read "t.csv.gz" .. "x^3 - 2\n")
  t.contains(folder.failure "load more.gz", "more.gz: 8 bytes that are not packed follow")
  folder.write("bad.gz", folder.read("t.csv.gz"):sub(1, -9) .. "checksum")
  t.contains(folder.failure "load bad.gz", "bad.gz: the gzip data is damaged")
  t.contains(folder.failure "load t.tex", "load does not read LaTeX")
  t.contains(folder.failure "load none", "cannot open none: No such file")
  t.contains(folder.failure "load .", "cannot read .: Is a directory")
end)

t.test("a file is replaced whole or not at all", function()
  local folder <close> = t.folder()
  for _, name in ipairs { "t.csv", "t.db", "t.gp.gz" } do
    folder.output("subfields Qi | export " .. name)
    local before = folder.read(name)
    local export = t.command { "-c", "enumerate deg=3 disc<1e6 | export " .. name }
    local _, errors, status = folder.shell("ulimit -f 100; " .. export)
    t.equal(status, 1, errors)
    t.contains(errors, name)
    folder.failure("enumerate deg=3 disc<1e3 | where galois > 1 | export " .. name)
    export = t.command { "-c", "enumerate deg=3 disc<1e9 | export " .. name }
    t.equal(select(3, folder.shell("timeout --preserve-status -s INT 0.4 " .. export)), 130)
    t.equal(folder.read(name), before, name)
  end
  t.equal(folder.shell "ls -A", "t.csv\nt.db\nt.gp.gz\n")
  folder.shell "chmod 640 t.csv; ln -s t.csv link.csv"
  folder.output "subfields Q | export link.csv"
  t.equal(folder.shell "stat -c '%a %F' t.csv link.csv", "640 regular file\n777 symbolic link\n")
  t.equal(folder.read "t.csv", "poly,degree,disc,map\nx,1,1,0\n")
end)

t.test("an export to standard output keeps its place among the other results", function()
  local folder <close> = t.folder()
  for _, name in ipairs { "/dev/stdout", "/dev/fd/1" } do
    local line = ("disc Q; subfields Q | export %s; disc Qi"):format(name)
    folder.shell(t.command { "--format", "csv", "-c", line } .. " >all")
    t.equal(folder.read "all", "disc\n1\npoly,degree,disc,map\nx,1,1,0\ndisc\n-4\n")
    t.contains(folder.failure("subfields Q | export " .. name .. " format=sqlite"), "no plain file")
  end
end)

t.test("an export into a pipe stops at Ctrl-C, and does not end as a whole one does", function()
  local folder <close> = t.folder()
  folder.shell "mkfifo p.csv p.csv.gz"
  local stalled = "timeout --foreground -s KILL 30 %s & exec 3<%s; head -c 70000 <&3 >/dev/null; "
    .. "kill -INT $!; wait $!"
  for _, name in ipairs { "p.csv", "p.csv.gz" } do
    local export = t.command { "-c", "enumerate deg=2 disc<2e5 | export " .. name }
    t.equal(select(3, folder.shell(stalled:format(export, name))), 130, name)
  end
  local failing = t.command { "-c", "enumerate deg=2 disc<9 | where galois > 1 | export p.csv.gz" }
  t.equal(select(3, folder.shell(failing .. " & gzip -t <p.csv.gz")), 1)
end)

t.test("a closed or unreadable standard stream is an error, and spoils no file", function()
  local folder <close> = t.folder()
  local column = 'lua nfsh.column{ name = "bad", run = function() error "no" end }'
  local export = "enumerate deg=1 | with bad | select poly, bad | export t.csv"
  folder.shell(t.command { "-c", column, "-c", export } .. " 2>&-")
  t.equal(folder.read "t.csv", "poly,bad\nx,\n")
  for redirection, message in pairs {
    [" <."] = "cannot read standard input: Is a directory",
    [" <&-"] = "cannot read standard input: Bad file descriptor",
    [" disc Qi >&-"] = "cannot write the output: Bad file descriptor",
  } do
    local _, errors, status = folder.shell(t.command {} .. redirection)
    t.equal(status, 1, redirection)
    t.contains(errors, message)
  end
end)

t.test("the ending gives the format, then the setting, and an option overrides both", function()
  local folder <close> = t.folder()
  folder.output(
    [[T = subfields Q; T | export a.CSV; T | export b; T | export "c d=1.csv" format=tsv
    T | export e --format csv]],
    "json"
  )
  t.equal(folder.shell "head -qc 6 a.CSV b c* e", 'poly,d{"polypoly\tdpoly,d')
  t.contains(select(2, folder.run("subfields Q | export b", "table")), "the name b gives no format")
end)
