-- load: lists without a header, the LMFDB's dialects, standard input, and skipping bad rows.
local t = require "tests.harness"

local function check_loads(cases, step)
  local folder <close> = t.folder()
  for content, expected in pairs(cases) do
    for _, name in ipairs { "f.txt", "f.csv" } do
      folder.write(name, content)
      t.equal(folder.output("load " .. name .. (step or "")), expected, content)
    end
  end
end

local function all_give(expected, contents)
  local cases = {}
  for _, content in ipairs(contents) do
    cases[content] = expected
  end
  return cases
end

t.test("a list of fields loads from any program, page or line", function()
  check_loads(all_give("poly\nx^3 - x^2 + 1\nx^2 + 1\n", {
    "x = var('x')\npols = [x^3 - x^2 + 1, x^2 + 1]\n",
    "R.<x> = QQ[]\nL = [\n x^3 - x^2 + 1,\n x^2 + 1,\n]\ndef f():\n    return L\n",
    "R<x> := PolynomialRing(Rationals()); L := [x^3 - x^2 + 1, x^2 + 1];\n",
    'using Oscar\nQx, x = QQ["x"]\nL = [x^3 - x^2 + 1, x^2 + 1]\n',
    'x := Indeterminate(Rationals, "x");;\nL := [x^3 - x^2 + 1, x^2 + 1];;\n',
    "from sage.all import *\nx = polygen(QQ)\nx^3 - x^2 + 1\nx^2 + 1\n",
    "pols = (x^3 - x^2 + 1, x^2 + 1)\n",
    "x^3 - x^2 + 1, x^2 + 1\n",
    "x^3-x^2+1; Qi # two\n",
    "x^3-x^2+1\tx^2+1\n",
    "[1,0,-1,1], [1,0,1]\n",
    "3.1.23.1\n2.0.4.1\n",
    "3.1.23.1 2.0.2e2.1\n",
    '["3.1.23.1", "2.0.4.1"]',
    "x^3 - x^2 + 1\n2.0.4.1\n",
    "```\nx^3 - x^2 + 1\nx^2 + 1\n```\n",
    "Here are 2 fields, like x^2+2:\n\n```python\n[x^3 - x^2 + 1, x^2 + 1]\n```\nEnjoy, x^2!\n",
    "```csv\npoly\nx^3 - x^2 + 1\nx^2 + 1\n",
    "| poly |\n|:---|\n| x^3 - x^2 + 1 |\n| x^2 + 1 |\n",
  }))
  check_loads {
    ["x^2+1 x^2+2 x^3-2\n"] = "poly\nx^2 + 1\nx^2 + 2\nx^3 - 2\n",
    ["x^3  -  2\nx^2  + 1\n"] = "poly\nx^3 - 2\nx^2 + 1\n",
    ["x^3+2 x^2+1\n"] = "poly\nx^3 + 2*x^2 + 1\n",
  }
end)

t.test("rows without a header have their field anywhere", function()
  check_loads(all_give("disc,poly\n49,x^3 - x^2 - 2*x + 1\n81,x^3 - 3*x - 1\n", {
    "[[49, x^3 - x^2 - 2*x + 1],\n [81, x^3 - 3*x - 1]]",
    "T = [(49, x^3 - x^2 - 2*x + 1), (81, x^3 - 3*x - 1)];",
    "T := [<49, [1,-2,-1,1]>, <81, [-1,-3,0,1]>];",
    "a = [[49, [1,-2,-1,1]]]\nb = [[81, [-1,-3,0,1]]]\n",
    "[49, x^3 - x^2 - 2*x + 1]\n[81, x^3 - 3*x - 1]\n",
    "(49, x^3 - x^2 - 2*x + 1),\n(81, x^3 - 3*x - 1)\n",
    "49,x^3 - x^2 - 2*x + 1\n81,x^3 - 3*x - 1\n",
    "Cyclic cubics\n49\t[1, -2, -1, 1]\n81\t[-1, -3, 0, 1]\n",
    "49  x^3 - x^2 - 2*x + 1\n81  x^3 - 3*x - 1\n",
    "| disc | poly |\n|---|---|\n| 49 | x^3 - x^2 - 2*x + 1 |\n| 81 | x^3 - 3*x - 1 |\n",
  }))
  check_loads {
    -- 20 is the discriminant of the polynomial, and 2 divides 8 with a square quotient.
    ["x^2 - 5,20\n"] = "poly,column_2\nx^2 - 5,20\n",
    ["x^2 - 2,2\n"] = "poly,column_2\nx^2 - 2,2\n",
    ["r = [[x^2 - 2, x^4 - 2, 1]]"] = "column_1,poly,column_3\nx^2 - 2,x^4 - 2,1\n",
    ['"3.1.23.1"\t[1, 0, -1, 1]\n'] = "label,poly\n3.1.23.1,x^3 - x^2 + 1\n",
    ["3.1.23.1,-23,3T2\n"] = "label,poly,disc,galois\n3.1.23.1,x^3 - x^2 + 1,-23,3T2\n",
  }
  local folder <close> = t.folder()
  folder.write("f", "x^2+1,-4,S2\n")
  t.contains(select(2, folder.output "load f"), "the columns were named poly, disc, column_3")
  folder.write("f", "-23 x^3 - x - 1\n")
  t.contains(select(2, folder.output "load f"), "f:1: the first number was read as a coefficient")
  for content, message in pairs {
    ['[[1, "a"], [2, "b"]]'] = "f:1: no header names the columns, and no cell of this row is",
    ["x^2+1,-4\nx^2+2\n"] = "f:2: this row has 1 cell, but the first has 2",
    ["[x^2+1, 1]\nx^2+2\n"] = "f:2: expected a row in brackets",
    ["[[x^2+1, 1],\n[x^2-1, 1]]\n"] = "f:2: the polynomial is reducible",
    ["3.1.23.1\n3.3.3969.1\n"] = "f: 3.3.3969.1: 2 fields share this discriminant",
  } do
    folder.write("f", content)
    t.contains(folder.failure "load f", message)
  end
end)

local REMARK = "# Each entry has the form:\n#   [%s]\n"

t.test("the LMFDB's default columns load from its old lists and from its tool", function()
  local old = REMARK:format "label, polynomial, discriminant, t-number, class group"
  check_loads(
    all_give('label,poly,disc,galois,class_group\n2.0.260.1,x^2 + 65,-260,2T1,"[4, 2]"\n', {
      old .. 'x = polygen(QQ)\ndata = [\n("2.0.260.1", x^2 + 65, -260, 1, [2, 4]),\n];',
      old .. 'mine = [\\\n["2.0.260.1", x^2 + 65, -260, 1, [2, 4]]]',
      'data = \n[\n["2.0.260.1", [65, 0, 1], -260, "2T1", [2, 4]]\n\n]\n',
      'data = \n{[\n["2.0.260.1", [65, 0, 1], -260, "2T1", [2, 4]]\n\n]}\n;\n',
      'data := \n[\n[*"2.0.260.1", [65, 0, 1], -260, "2T1", [2, 4]*]\n\n]\n;\n',
      '2.0.260.1,"[65, 0, 1]",-260,2T1,"[2, 4]"\r\n',
      '"2.0.260.1"\t[65, 0, 1]\t-260\t"2T1"\t[2, 4]\n',
      REMARK:format "Label, Discriminant, Galois group, Class group"
        .. '"2.0.260.1"\t-260\t"2T1"\t[2, 4]\n',
    })
  )
end)

t.test("its database loads from the API and the tool, with its three truth values", function()
  local rows = '[{"label": "3.1.23.1", "coeffs": [1, 0, -1, 1], "is_galois": false, "galt": 2, '
    .. '"galois_label": "3T2", "monogenic": 1, "index": 1, '
    .. '"regulator": {"__RealLiteral__": 0, "data": "0.281", "prec": 14}},\n'
    .. '{"label": "3.1.503.1", "coeffs": [-8, -2, -1, 1], "is_galois": false, "galt": 2, '
    .. '"galois_label": "3T2", "monogenic": 0, "index": 2, "regulator": null}]'
  local header = "label|coeffs|is_galois|galois_label|monogenic|index|regulator\n"
  local expected = "poly,is_galois,galois,monogenic,field_index,regulator\n"
    .. "x^3 - x^2 + 1,false,3T2,true,1,0.281\nx^3 - x^2 - 2*x - 8,false,3T2,,2,\n"
  check_loads(
    all_give(expected, {
      rows,
      '{"table": "nf_fields", "data": ' .. rows .. ', "start": 0}',
      '{"complete": true, "completeness_msg": "all, [nearly]", "results": ' .. rows .. "}",
      "Complete, since the LMFDB contains all\n"
        .. header
        .. "text|numeric[]|boolean|text|smallint|integer|numeric\n\n"
        .. "3.1.23.1|{1,0,-1,1}|f|3T2|1|1|0.281\n3.1.503.1|{-8,-2,-1,1}|f|3T2|0|2|\\N\n",
    }),
    " | select poly, is_galois, galois, monogenic, field_index, regulator"
  )
  check_loads {
    ['{"poly": "x", "data": [{"a": 1}]}'] = 'poly,data\nx,"[{""a"": 1}]"\n',
    ["coeffs,monogenic\n[1,0,1],-1\n"] = "poly,monogenic\nx^2 + 1,false\n",
    ["poly,cm,index\nx^2+1,1,1\n"] = "poly,cm,index\nx^2 + 1,1,1\n",
  }
end)

t.test("its downloads keep truth values, missing values and the group apart", function()
  local names = '["coeffs", "is_galois", "monogenic", "grd", "class_number", "class_group"]'
  local script = "columns %s "
    .. names
    .. ";\ndata %s [\n[[1, 0, 1], %s, 2.0, 1, []],\n[[-2, 0, 0, 1], %s]];"
  check_loads(
    all_give(
      "poly,is_galois,monogenic,grd,class_number,class_group\n"
        .. "x^2 + 1,true,true,2.0,1,[]\nx^3 - 2,false,,,,\n",
      {
        script:format("=", "=", "1, 1", "0, null, null, null, null"),
        script:format(":=", ":=", "true, true", "false, [], [], [], []"),
      }
    )
  )
  check_loads(all_give("poly,is_galois,galois\nx^3 - 2,false,3T2\n", {
    REMARK:format "Polynomial, Galois, Galois group" .. '[-2, 0, 0, 1]\tfalse\t"3T2"\n',
    'Polynomial,Galois,Galois group\n"[-2, 0, 0, 1]",False,3T2\n',
  }))
  local folder <close> = t.folder()
  folder.write("f", 'columns := ["coeffs", "class_group"];\ndata := [[[5, 0, 1], []]];')
  t.contains(
    select(2, folder.output "load f"),
    "[] for a trivial class_group and for a missing one"
  )
  folder.write("f", "label,note\n3.1.23.1,a\n3.3.3969.1,b\n")
  local output, errors = folder.output "load f"
  t.equal(output, folder.read "f")
  t.contains(errors, "3.3.3969.1: 2 fields share")
  t.equal(folder.output "load f skip", "label,poly,note\n3.1.23.1,x^3 - x^2 + 1,a\n")
end)

t.test("many labels give the fields that they give one by one", function()
  local nfsh, folder <close> = require "nfsh", t.folder()
  local labels, polys = {}, { "poly\n" }
  for K in nfsh.enumerate "sig=1,1 disc<500" do
    labels[#labels + 1], polys[#polys + 1] = ("3.1.%d.1\n"):format(-K:disc()), K .. "\n"
  end
  folder.write("f", table.concat(labels))
  t.equal(folder.output "load f", table.concat(polys))
end)

t.test("skip leaves out bad rows of every format, and counts them", function()
  local folder <close> = t.folder()
  for _, content in ipairs {
    'poly,n\nx^2+1,1\nx^2-1,2\nx^2+3\n"x^2+5"a,4\nx^2+2,5\n',
    '{"poly": "x^2+1", "n": 1}\n{"poly": "x^2-1"}\n{"poly": x}\n'
      .. '{"poly": "x\n{"poly": "x^2+2", "n": 5}',
    '[{"poly": "x^2+1", "n": 1}, {"poly": "x^2-1"}, {"poly": x}, 7, {"poly": "x^2+2", "n": 5}]',
    'columns = ["poly", "n"]\ndata = [[x^2+1, 1], [x^2-1, 2], [x^2+3], [x, f(1)], [x^2+2, 5]]',
  } do
    folder.write("f", content)
    folder.failure "load f"
    local output, errors = folder.output "load f skip"
    t.equal(output, "poly,n\nx^2 + 1,1\nx^2 + 2,5\n", content)
    t.contains(errors, "f: 3 bad rows skipped")
    t.contains(errors, "the polynomial is reducible")
  end
  folder.write("skip", ("x^2-1\nx^2+1\n"):rep(3000) .. "2.0.5.1\n")
  local output, errors = folder.output "load skip skip | count"
  t.equal(output, "count\n3000\n")
  t.contains(errors, "3,001 bad rows skipped")
  t.equal(select(2, errors:gsub("skipped skip:", "")), 5)
  t.contains(folder.failure "load skip", "skip:1: the polynomial is reducible")
end)

t.test("load - reads standard input, unless the commands come from there", function()
  local command = t.command { "--format", "csv", "-c", "load - | with disc" }
  t.equal(t.shell(command, "x^2+1\n"), "poly,disc\nx^2 + 1,-4\n")
  t.equal(t.shell("gzip | " .. command, "x^2+1\n"), "poly,disc\nx^2 + 1,-4\n")
  t.contains(select(2, t.shell(command, "x^2-1\n")), "standard input:1: ")
  t.contains(select(2, t.nfsh({}, "load -\n")), "standard input holds the commands")
  local stalled = "sleep 3 | timeout --preserve-status -s INT 0.5 " .. command
  t.equal(select(3, t.shell(stalled)), 130)
end)

t.test("an endless line is refused", function()
  t.contains(t.failure "load /dev/zero", "a line is longer than the limit of 128000000 bytes")
  local packed = "head -c 130000000 /dev/zero | gzip -1 | " .. t.command { "-c", "load -" }
  t.contains(select(2, t.shell(packed)), "a line is longer than the limit")
end)

t.test("gp reads a large export with the stack that it is installed with", function()
  local folder <close> = t.folder()
  folder.output "enumerate totallyreal deg=4 disc<1e6 | export a.gp"
  folder.output "enumerate deg=3 disc<3e5 | export b.gp"
  folder.write("read.gp", 'print(#read("a.gp"))\nread("b.gp");\nprint(#data)\n')
  local count = t.output "enumerate deg=3 disc<3e5 | count"
  t.equal(folder.shell "gp -q -f -D parisize=8000000 -D parisizemax=0 <read.gp", "13073\n" .. count)
  folder.write("cut.gp", folder.read("a.gp"):match "^(.*\n)data = ")
  t.contains(folder.failure "load cut.gp", "is it cut short?")
end)

t.test("text that a spreadsheet would take for a number has its apostrophe", function()
  local folder <close> = t.folder()
  for text, is_number in pairs {
    ["007"] = true,
    [".5"] = true,
    ["5."] = true,
    ["01e5"] = true,
    ["50%"] = true,
    ["4T5"] = false,
    ["3.1.23.1"] = false,
    ["."] = false,
  } do
    folder.write("f", ('{"poly": "x", "note": "%s"}'):format(text))
    t.equal(folder.output "load f", ("poly,note\nx,%s%s\n"):format(is_number and "'" or "", text))
  end
end)
