-- The program as other programs see it: arguments, streams and exit status.
local t = require "tests.harness"

local function expect(words, input, output, status)
  local got, errors, got_status = t.nfsh(words, input)
  t.equal(got, output, table.concat(words, " ") .. "\n" .. errors)
  t.equal(got_status, status, errors)
  return errors
end

t.test("commands come from -c, from words, from a file or from standard input", function()
  local file <close> = t.temporary("f = Qi  # a remark\n\ndisc f\nquit\ndisc Q\n", ".nf")
  expect({ "-c", "f = Qi; disc f", "-c", "disc Qsqrt2" }, "", "-4\n8\n", 0)
  expect({ "disc", "-x^2", "+", "3", "--format=json" }, "", '{"disc": 12}\n', 0)
  expect({ "disc Qi" }, "", "-4\n", 0)
  t.contains(t.nfsh { "isom", "x^2 - 5", "-x^2 + 20" }, "true")
  expect({ "-q", "enumerate", "deg=2", "disc<6", "|", "count" }, "", "3\n", 0)
  expect({ file.path }, "", "-4\n", 0)
  expect({ "run", file.path }, "", "-4\n", 0)
  expect({}, "disc Qi\nenumerate deg=2 \\\n disc<6 |\n count", "-4\n3\n", 0)
  expect({ "-" }, "disc Qi\n", "-4\n", 0)
  expect({}, "", "", 0)
end)

t.test("a script stops at its first error, and names file and line", function()
  local file <close> = t.temporary("disc Qi\n\ndisc x^2+\ndisc Q\n", ".nf")
  t.contains(expect({ file.path }, "", "-4\n", 1), file.path .. ":3: error: incomplete")
  t.contains(expect({ "-c", "run " .. file.path }, "", "-4\n", 1), file.path .. ":3:")
  t.contains(expect({}, "disc Qi\ngalios Qi\ndisc Q\n", "-4\n", 1), "<stdin>:2:")
  expect({ "-c", "disc 0; disc Q", "-c", "disc Q" }, "", "", 1)
  t.contains(expect({ "missing.nf" }, "", "", 1), "cannot open missing.nf")
  t.contains(expect({ "tests/lua" }, "", "", 1), "cannot read tests/lua")
end)

t.test("a line goes on after a backslash or a pipe, but not after one in a remark", function()
  expect({}, "# as in LaTeX \\\\\ndisc Qi # \\\ndisc Qsqrt2 # a |\ndisc Q\n", "-4\n8\n1\n", 0)
  expect({}, "lua #'ab' \\\n + 1\n", "3\n", 0)
  expect({}, "subfields Qzeta8 |\n\n where \\\n degree = 2 | \\\n\n count\n", "3\n", 0)
  expect({}, "enumerate deg=2 6>|disc|\ncount\n", t.output "enumerate deg=2 disc<6" .. "3\n", 0)
  t.contains(expect({}, "disc \\\nQ\nreduce Qi |\n\n", "1\n", 1), "<stdin>:3: error: incomplete")
end)

t.test("a pasted space is a blank everywhere but in quotes", function()
  local line = "\u{A0}K\u{A0}=\u{A0}Qi;\u{3000}norm\u{A0}K\u{A0}5;\u{2009}subfields K\u{A0}|"
  expect({ "-c", line .. "\u{202F}count" }, "", "25\n2\n", 0)
  expect({ "-c", "lua\u{A0}#'\u{A0}'" }, "", "2\n", 0)
end)

t.test("a script that runs itself is stopped", function()
  local file <close> = t.temporary("")
  local handle = assert(io.open(file.path, "w"))
  handle:write("run ", file.path):close()
  t.contains(expect({ file.path }, "", "", 1), "does one run itself?")
end)

t.test("a Lua script gets its arguments, and its errors name the line", function()
  local file <close> = t.temporary(
    '#!/usr/bin/env nfsh\nlocal K = require("nfsh").field(arg[1])\n'
      .. "print(K:disc(), ...)\nK:galois()",
    ".lua"
  )
  expect({ file.path, "Qi", "--help" }, "", "-4\tQi\t--help\n", 0)
  t.contains(expect({ file.path, "x^2-1" }, "", "", 1), file.path .. ":2: nfsh.field: the poly")
  local _, errors = t.nfsh { file.path, "x^12-2" }
  t.contains(errors, file.path .. ":4: Field:galois: degree 12 is out of range")
end)

t.test("a command file reads the same however it was saved", function()
  local text = "# Dedekind’s field\ndisc x³ − x² − 2x − 8\ndisc Qi\n"
  local function utf16(unit)
    return text:gsub(utf8.charpattern, function(c)
      return unit:pack(utf8.codepoint(c))
    end)
  end
  for _, saved in ipairs {
    "\u{FEFF}" .. text,
    text:gsub("\n", "\r\n"),
    (text:gsub("\n", "\r")),
    text:sub(1, -2),
    "\xFF\xFE" .. utf16 "<I2",
    "\xFE\xFF" .. utf16 ">I2",
    (utf16 "<I2"),
    (text:gsub("’", "\x92")),
  } do
    local file <close> = t.temporary(saved)
    expect({ file.path }, "", "-503\n-4\n", 0)
    expect({}, saved, "-503\n-4\n", 0)
  end
  t.contains(expect({}, "disc x^2+1\0+7\n", "", 1), "control character")
end)

t.test("wrong usage has status 2", function()
  for cause, words in pairs {
    ["did you mean '--threads'?"] = { "--thread", "2" },
    ["from 1 to"] = { "--threads", "0" },
    ["table, json, csv"] = { "--format", "xml" },
    ["needs a value"] = { "-c" },
    ["did you mean 'galois'?"] = { "galios", "x^4-2" },
    ["in quotes"] = { "-c", "disc", "Qi" },
  } do
    t.contains(expect(words, "", "", 2), cause)
  end
  local _, errors, status = t.shell("NFSH_KERNEL=sse9 " .. t.command { "disc", "Q" })
  t.contains(errors, "scalar, avx2 or avx512")
  t.equal(status, 2)
  t.contains(t.nfsh { "--help" }, "usage: nfsh")
  t.contains(t.nfsh { "--version" }, "nfsh 0.")
end)

t.test("a forced kernel is used, or falls back with a note", function()
  local flags = t.read_file("/proc/cpuinfo")
  for kernel, flag in pairs { scalar = "", avx2 = " avx2", avx512 = " avx512dq" } do
    local words = { "--stages", "-c", "enumerate deg=4 disc<1000 | count" }
    local output, errors = t.shell("NFSH_KERNEL=" .. kernel .. " " .. t.command(words))
    t.equal(output, "51\n")
    local present = flags:find(flag, 1, true)
    t.contains(errors, present and kernel .. " kernel" or "this CPU lacks " .. kernel)
  end
end)

t.test("in a pipe a table is whole, and only results are on standard output", function()
  local output, errors = t.nfsh { "-c", "enumerate totallyreal deg=4 disc<1e6" }
  t.equal(#t.lines(output), 1 + 13073)
  assert(errors:find("^13,073 fields found in [%d.]+ s; the list is proved complete\n$"), errors)
  t.equal(select(2, t.nfsh { "--quiet", "-c", "enumerate deg=2 disc<9" }), "")
end)

t.test("a full disk is an error, and a closed pipe is none", function()
  for _, line in ipairs { "disc Qi", "enumerate deg=3 disc<1e5" } do
    local _, errors, status = t.shell(t.command { "-c", line } .. " >/dev/full")
    t.contains(errors, "cannot write the output")
    t.equal(status, 1)
  end
  local output, errors = t.shell(t.command { "-c", "enumerate deg=3 disc<1e6" } .. " | head -n 1")
  t.contains(output, "poly")
  t.equal(errors, "")
end)

t.test("a list too long for memory is refused at once", function()
  t.contains(t.failure("enumerate deg=2 disc<1e15"), "would not fit in memory")
end)

t.test("a variable x does not hide a field that is written before its element", function()
  t.equal(t.output "x = 5; norm x^2 + 5, 1 + x; norm x^2", "6\n25\n")
  t.contains(t.output "x = element Qi, x; tutorial primes; 6", "Right.")
end)

t.test("help knows a column, and what other systems call a command", function()
  t.equal(t.output "help root_disc", t.output "help columns")
  t.equal(t.output "help polredabs", t.output "help reduce")
end)

t.test("bounds refuses a degree past its limit before it computes any other", function()
  for _, filters in ipairs { "deg=2..10^9", "sig=0,10^9" } do
    t.contains(t.failure("bounds " .. filters), "degree limit")
  end
end)

t.test("the least Lua integer is past the limit of a search, and false is an item", function()
  t.contains(t.failure "enumerate deg=2 disc=-2^63", "past the limit")
  expect({}, "L = lua { false }\nL[1]\n", "false\n", 0)
end)

t.test("an error from the core names no line of nfsh itself", function()
  for _, line in ipairs { "1/0", "0^-1", "element Qi, x/0", "factor Qi, y/0" } do
    t.contains(t.failure(line), "error: division by zero")
  end
end)
