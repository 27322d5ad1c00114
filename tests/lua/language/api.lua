-- The Lua module.
local nfsh = require "nfsh"
local t = require "tests.harness"

local function raised(body, ...)
  local ok, message = pcall(body, ...)
  t.equal(ok, false)
  t.equal(type(message), "string")
  return message
end

t.test("commands are functions that return Lua values", function()
  local K = nfsh.field "x^3 - 2"
  t.equal(K:disc(), -108)
  t.equal(nfsh.disc { -2, 0, 0, 1 }, -108)
  t.equal(nfsh.galois(K).order, 6)
  t.equal(K:galois().name, "S3")
  t.equal(select(2, K:signature()), 1)
  t.equal(nfsh.basis("x^2-5").index, 2)
  t.equal(K:ramified_primes()[2], 3)
  t.equal(K:root_disc(12), "4.762203155904")
  t.equal(nfsh.reduce("x^3-16").poly, K:poly())
  t.equal(nfsh.field(nfsh.reduce "x^3-16"), K)
  t.equal(K:poly()(nfsh.isom(K, "y^3-4").map):norm(), 0)
  t.equal(nfsh.isom(K, "Qcbrt3").isomorphic, false)
end)

t.test("a table has a length and rows, and drives nested loops", function()
  local T = nfsh.enumerate { deg = 4, totallyreal = true, disc = 1957 }
  t.equal(nfsh.count(T), 4)
  t.equal(#T, 4)
  t.equal(T[4]:disc(), 1957)
  t.equal(T[5], nil)
  local pairs_seen = 0
  for K in T do
    for F in T do
      pairs_seen = pairs_seen + (K == F and 100 or 1)
    end
  end
  t.equal(pairs_seen, 412)
  t.equal(#nfsh.head(T, 2), 2)
  t.equal(nfsh.count(T, "galois")[4].galois, "4T5")
  t.equal(#nfsh.enumerate { sig = { 0, 1 }, rd = 2.0, subfield = nfsh.field "Qi" }, 1)
  t.equal(#nfsh.enumerate { galois = { "C4", "V4" }, disc = { 125, 144 } }, 2)
end)

t.test("false leaves a filter out", function()
  local folder <close> = t.folder()
  local line = "lua #nfsh.enumerate { deg = 2, disc = 8, save = false, r2 = false, force = false }"
  t.equal(folder.output(line, "table"), "6\n")
  t.equal(folder.shell "ls", "")
end)

t.test("elements and numbers are exact", function()
  local a = nfsh.field("x^3 - 2"):gen()
  t.equal((a - 1):norm(), 1)
  t.equal(1 / (a - 1), a ^ 2 + a + 1)
  t.equal((-a + 5):trace(), 15)
  t.equal(tostring((a ^ 2 / 2):minpoly()), "x^3 - 1/2")
  t.equal((a / 3):coefficients()[2], nfsh.number "1/3")
  t.equal(nfsh.number "1/2" * a, a / 2)
  local big = nfsh.disc "Qzeta23"
  t.equal(tostring(big), "-39471584120695485887249589623")
  t.equal(big % 23, 0)
  t.equal(big // nfsh.number "23^20", -23)
  assert(big < math.mininteger and big > -math.huge and -big >= 1e28)
  t.equal((big / 46):denominator(), 2)
end)

t.test("a wrong argument raises a message that names the function", function()
  local a, b = nfsh.field("Qi"):gen(), nfsh.field("Qsqrt2"):gen()
  t.contains(raised(nfsh.disc), "nfsh.disc: argument 1 must be a field")
  t.contains(raised(nfsh.disc, 5), "nfsh.disc: expected a field")
  t.contains(raised(nfsh.field, "x^2\0+1"), "NUL")
  t.contains(raised(nfsh.enumerate, { degre = 4 }), "did you mean 'deg'?")
  t.contains(raised(nfsh.enumerate, { deg = 4, disc = { 1 } }), "window")
  t.contains(raised(nfsh.head, 5), "nfsh.head: expected a table")
  t.contains(raised(nfsh.command, { name = "disc", run = print }), "built in")
  t.contains(raised(nfsh.command, { name = "f", args = { "matrix" }, run = print }), "unknown kind")
  t.contains(raised(nfsh.column, { name = "disc", run = print }), "built-in column")
  t.contains(raised(nfsh.field("Qi").disc, a), "nfsh.field expected")
  for cause, body in pairs {
    ["different fields"] = function()
      return a + b
    end,
    ["division by zero"] = function()
      return a / 0
    end,
    ["size limit"] = function()
      return (b + 1) ^ (1 << 40)
    end,
    ["finite"] = function()
      return a * (0 / 0)
    end,
  } do
    t.contains(raised(body), cause)
  end
end)

t.test("a script's commands and columns work like the built-in ones", function()
  local run = "run examples/plugin.lua; "
  t.equal(t.output(run .. "ramified Qzeta12", "json"), '{"ramified": [2, 3]}\n')
  t.contains(t.output(run .. "help ramified"), "ramified FIELD")
  t.equal(t.output(run .. "lua nfsh.ramified('Qi')[1]"), "2\n")
  t.equal(
    t.output(run .. "enumerate deg=2 disc<=12 | count by even_disc", "csv"),
    "even_disc,count\nfalse,4\ntrue,4\n"
  )
end)

t.test("a loop over many fields does not fill the memory", function()
  local script <close> = t.temporary(
    [[
    local nfsh, most = require "nfsh", 0
    local f = nfsh.field("x^3 - 2"):poly()
    for _ = 1, 300000 do
      nfsh.disc(f)
      most = math.max(most, collectgarbage "count")
    end
    print(most < 4000)]],
    ".lua"
  )
  t.equal(t.nfsh { script.path }, "true\n")
end)

t.test("the options keep their place when an argument is left out", function()
  local T = nfsh.enumerate "deg=2 disc<20"
  t.equal(nfsh.plot(T).title, "Fields up to a bound: deg=2 disc<20")
  t.equal(nfsh.plot(T, nil, { title = "Quadratic" }).title, "Quadratic")
end)

t.test("a script's command may have options alone, or an optional first argument", function()
  local plugin <close> = t.temporary(
    [[
    local nfsh = require "nfsh"
    nfsh.command { name = "twice", options = { n = "integer" },
      run = function(options) return 2 * options.n end }
    nfsh.command { name = "size", args = { "field?" },
      run = function(K) return K and K:degree() or 0 end }
    nfsh.command { name = "rows", args = { "table?" }, run = function(T) return T and #T or 0 end }
    ]],
    ".lua"
  )
  local lines = "; twice n=21; size; reduce Qzeta5 | size; rows; subfields Qzeta5 | rows"
  t.equal(t.output("run " .. plugin.path .. lines), "42\n0\n4\n0\n3\n")
  t.contains(raised(nfsh.command, { name = "f", details = 5, run = print }), "details must be a")
end)

t.test("an operator's error is a string too, and none names a line of nfsh itself", function()
  local function fault_in(code)
    local T = nfsh.where(nfsh.enumerate "deg=2 disc<9", "disc")
    return raised(load("local T, f = ...; " .. code, "=mine"), T, nfsh.field("Qi"):polynomial "y")
  end
  for _, code in ipairs { "return #T", "return T[1]", "for _ in T do end" } do
    t.contains(fault_in(code), "mine:1: Table: expected true or false")
  end
  t.contains(fault_in "return 1 / f", "mine:1: FieldPolynomial: a polynomial over a field can be")
  t.contains(t.failure "lua do return nfsh.disc() end", "error: nfsh.disc: argument 1")
  t.contains(t.failure "K = Qi; lua K:ideal(print)", "error: lua:1: Field:ideal: expected")
end)

t.test("a table with holes or mixed keys is printed whole, the numbers first", function()
  t.equal(t.output("lua { 7, nil, 8, a = 9 }", "csv"), "'1,'3,a\n7,8,9\n")
  t.equal(t.output("lua { [9] = 1, [10] = 2, ['5a'] = 3 }"), "9   1\n10  2\n5a  3\n")
end)

t.test("a whole float stands for exactly its integer", function()
  local K, big = nfsh.field "Qi", nfsh.number "2^70"
  t.equal(nfsh.number(2 ^ 70), big)
  t.equal(tostring(nfsh.field { 2 ^ 50 + 1, 0, 1 }), "x^2 + 1125899906842625")
  t.equal(nfsh.polynomial { 2 ^ 70, 0.1, 1e-5 }, nfsh.polynomial "2^70 + x/10 + x^2/10^5")
  t.equal(K:ideal(2 ^ 3):norm(), 64)
  t.equal(nfsh.norm(K, 2 ^ 35), big)
  t.equal(K:normeq(2 ^ 70).elements[1]:norm(), big)
  t.equal(#nfsh.thue("x^3 - 2*y^3", 2 ^ 0).solutions, 2)
  t.equal(nfsh.enumerate({ deg = 2, family = { { 2 ^ 70, 0, 1 } } })[1], K)
  t.contains(raised(K.element, K, 0.5), "not the float 0.5")
end)

t.test("an exact number becomes the nearest float", function()
  for text, float in pairs {
    ["1/10"] = 0.1,
    ["-1/5"] = -0.2,
    ["10^25"] = 1e25,
    ["10^400"] = math.huge,
  } do
    t.equal(nfsh.number(text):tofloat(), float, text)
  end
end)

t.test("an error of the core names no line of the program's own Lua", function()
  local subfields = (" subfield=Qsqrt%d"):rep(9):format(2, 3, 5, 6, 7, 10, 11, 13, 14)
  for line, message in pairs {
    ["1/0"] = "division by zero",
    ["norm Qi, 0^-1"] = "division by zero",
    ["enumerate deg=4 disc<99" .. subfields] = "a search takes at most 8 subfields",
  } do
    t.contains(t.failure(line), "error: " .. message)
  end
end)
