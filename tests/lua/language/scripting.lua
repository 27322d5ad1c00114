-- What a script's author relies on: custom searches, init files, the annotations and the examples.
local core = require "nfsh.core"
local nfsh = require "nfsh"
local t = require "tests.harness"
local util = require "nfsh.value.util"

local function fault_of(body, ...)
  local ok, message = pcall(body, ...)
  assert(not ok, "no error was raised")
  return tostring(message)
end

t.test("polynomials over Q have operators", function()
  local x = nfsh.polynomial "x"
  local f, g = (x + 1) ^ 3 - 2 * x / 3, 2 * x ^ 2 - 1
  t.equal(tostring(f), "x^3 + 3*x^2 + 7/3*x + 1")
  t.equal(f // g * g + f % g, f)
  t.equal(f(g)(5), f(g(5)))
  t.equal(-f + f, nfsh.polynomial { 0 })
  t.equal(nfsh.disc(x ^ 3 - 2), -108)
  local function fault_in(code)
    return fault_of(load("local x, t = ...; return " .. code), x, nfsh.polynomial "t")
  end
  t.contains(fault_in "x // 0", "division by zero")
  t.contains(fault_in "x + t", "one polynomial is in x and the other in t")
  t.contains(fault_in "x ^ 1001", "degree limit")
  t.contains(fault_in "(x + 10 ^ 15) ^ 1000", "size limit")
  t.contains(fault_in "x ^ -1", "no negative powers")
  t.contains(fault_in "1 / x", "use // and %")
end)

t.test("a predicate and a limit cut a search", function()
  local function has_odd_disc(K)
    return K:disc() % 2 == 1
  end
  local all = t.rows_where({ deg = 4, disc = 3000 }, has_odd_disc)
  t.same_lines(t.rows_where { deg = 4, disc = 3000, where = has_odd_disc }, all, "function")
  t.same_lines(t.rows_where { deg = 4, disc = 3000, where = "disc % 2 == 1" }, all, "text")
  local first = table.concat(t.lines(all), "\n", 1, 5) .. "\n"
  t.equal(t.rows_where { deg = 4, disc = 1e9, where = has_odd_disc, limit = 5 }, first)
end)

t.test("a loop that breaks does not run the rest of the search", function()
  local T = nfsh.enumerate { deg = 4, totallyreal = true, disc = 1e10 }
  for K in T do
    if K:disc() > 1000 then
      t.equal(K, T[2])
      break
    end
  end
  t.equal(T[2]:disc(), 1125)
end)

local function box(degree, size)
  local members = { {} }
  for _ = 1, degree do
    local longer = {}
    for _, f in ipairs(members) do
      for c = -size, size do
        longer[#longer + 1] = { c, table.unpack(f) }
      end
    end
    members = longer
  end
  for _, f in ipairs(members) do
    f[degree + 1] = 1
  end
  return members
end

t.test("a family gives the fields that its members define one by one", function()
  for degree, size in pairs { [2] = 12, [3] = 5, [4] = 3, [5] = 2, [6] = 1 } do
    local members, bound, expected, count = box(degree, size), 30 * 5 ^ degree, {}, 0
    for _, f in ipairs(members) do
      local ok, K = pcall(nfsh.field, f)
      local poly = ok and math.abs(K:disc()) <= bound and tostring(K:reduce().poly)
      if poly and not expected[poly] then
        expected[poly], count = true, count + 1
      end
    end
    local found = nfsh.enumerate { deg = degree, disc = bound, family = members }
    assert(count > 10)
    t.equal(#found, count, "degree " .. degree)
    for K in found do
      assert(expected[tostring(K)], tostring(K))
    end
  end
end)

t.test("a family may be an iterator, with large, fractional and reducible members", function()
  local members = { "2x^2 - 1", "x^2 - 2*10^40", "x^2 - 4", { 1, 1, 1 }, "x^3 - 2", "x^2/3 + 1/3" }
  local function next_member()
    return table.remove(members)
  end
  local rows = t.rows_where { deg = 2, disc = 100, family = next_member }
  t.equal(rows, "x^2 - x + 1\nx^2 + 1\nx^2 - 2\n")
  local broken = { deg = 2, disc = 100, family = { "x^2 + 1", true } }
  t.contains(fault_of(t.rows_where, broken), "member 2 of the family")
  t.contains(fault_of(nfsh.enumerate, { disc = 1e30, family = { "x^2 + 10^20 + 39" } }), "1e18")
end)

local function sample_values()
  local K = nfsh.field "x^2 + 5"
  return {
    Field = K,
    Element = K:gen() + 1,
    Ideal = K:ideal(2, K:gen() + 1),
    Polynomial = K:poly(),
    FieldPolynomial = K:polynomial "y^2 + 1",
    Number = nfsh.number "2/3",
    RealNumber = nfsh.real(2):sqrt(),
    Product = nfsh.units("x^2 - 100000000003").units[1],
    FieldTable = nfsh.enumerate { deg = 2, disc = 8 },
  }
end

local function annotated_fields()
  local classes, current = {}, nil
  for line in io.lines "lua/annotations.lua" do
    local class, field =
      line:match "^%-%-%-@class ([%w_]+)", line:match "^%-%-%-@field ([%w_]+) %(?fun"
    if class then
      current, classes[class] = class, {}
    elseif field then
      classes[current][field] = true
    end
  end
  return classes
end

-- Other tests add commands.
local BUILT_IN = t.nfsh { "lua", "for name in pairs(nfsh) do print(name) end" }

t.test("the annotations name every function and method, and no others", function()
  local classes, samples = annotated_fields(), sample_values()
  samples.nfsh = {}
  for _, name in ipairs(t.lines(BUILT_IN)) do
    samples.nfsh[name] = nfsh[name]
  end
  for class, value in pairs(samples) do
    for name in pairs(classes[class]) do
      assert(type(value[name]) == "function", class .. " lacks " .. name)
    end
    for name, method in pairs(class == "nfsh" and value or core[class] or {}) do
      assert(type(method) ~= "function" or classes[class][name], class .. "." .. name)
    end
  end
end)

t.test("a wrong argument raises an error that names the function", function()
  local samples, classes, wrong = sample_values(), annotated_fields(), {}
  local odd =
    { true, 0, -1, 1.5, 0 / 0, math.mininteger, "", "x^", "\0", {}, { {} }, error, io.stderr }
  for _, class in ipairs(util.sorted_keys(samples)) do
    odd[#odd + 1] = samples[class]
  end
  local function try(name, body, ...)
    local ok, message = pcall(body, ...)
    local cause = ok and "" or tostring(message)
    if
      not ok
      and (
        not cause:find(name, 1, true)
        or cause:find "attempt to"
        or cause:find "%.lua:%d+:.*%.lua:%d+:"
      )
    then
      wrong[name] = wrong[name] or cause
    end
  end
  local with_effects =
    " quit exit lua run set lecture tutorial export plot command column addprimes "
  for i = 1, #odd + 1 do
    for j = 1, #odd + 1 do
      for name in pairs(classes.nfsh) do
        if not with_effects:find(" " .. name .. " ") then
          try("nfsh." .. name, nfsh[name], odd[i], odd[j])
        end
      end
    end
    for class, value in pairs(samples) do
      for name in pairs(classes[class]) do
        try(":" .. name, value[name], odd[i])
        try(":" .. name, value[name], value, odd[i])
      end
    end
  end
  local lines = util.map(util.sorted_keys(wrong), function(name)
    return name .. " -> " .. wrong[name]
  end)
  t.equal(table.concat(lines, "\n"), "")
end)

local function configured(folder, words)
  return folder.shell(("XDG_CONFIG_HOME=%s/config %s"):format(folder.path, t.command(words)))
end

t.test("plug-ins and init files come from the configuration folder", function()
  local folder <close> = t.folder()
  folder.shell "mkdir -p config/nfsh/plugins"
  folder.write("config/nfsh/plugins/a.lua", t.read_file "examples/plugin.lua")
  folder.write("config/nfsh/plugins/b.lua", "error 'broken on purpose'")
  folder.write("config/nfsh/init.nf", "set format json\nK = Qzeta12\n")
  local output, errors, status = configured(folder, { "-c", "ramified K" })
  t.equal(output, '{"ramified": [2, 3]}\n')
  t.contains(errors, "b.lua:1: broken on purpose")
  t.equal(status, 0)
  t.equal(configured(folder, { "--format", "csv", "ramified", "-x^2+3" }), 'ramified\n"[2, 3]"\n')
  t.contains(configured(folder, { "--format", "table", "help", "ramified" }), "primes that ramify")
  t.contains(configured(folder, { "--format", "table", "help", "columns" }), "whether 2 ramifies")
  t.equal(select(3, configured(folder, { "--no-init", "-c", "ramified Qi" })), 1)
end)

t.test("nothing is read from the current folder", function()
  local folder <close> = t.folder()
  folder.shell "mkdir -p nfsh .config/nfsh config/nfsh"
  for _, name in ipairs { "init.lua", "nfsh/init.lua", ".config/nfsh/init.lua", "helper.lua" } do
    folder.write(name, "print 'read'")
  end
  local line = t.command { "disc", "Qi" }
  t.equal(folder.shell("HOME= XDG_CONFIG_HOME=. " .. line), "-4\n")
  t.equal(folder.shell("HOME=. XDG_CONFIG_HOME= " .. line), "-4\n")
  folder.write("config/nfsh/init.lua", "pcall(require, 'helper')")
  t.equal(configured(folder, { "disc", "Qi" }), "-4\n")
  t.equal(folder.shell("HOME=$PWD XDG_CONFIG_HOME= " .. line), "read\n-4\n")
end)

-- Arguments, and a known fact that the example must print.
local EXAMPLES = {
  ["arithmetically_equivalent.lua"] = { prints = "x^8 - 3 and x^8 - 48" },
  ["chebotarev.lua"] = { prints = "or about 3 of the elements" },
  ["class_number_three.lua"] = { prints = "97025" },
  ["cohen_lenstra.lua"] = { "1e4", prints = "0.440" },
  ["lecture_factorisation.nf"] = { prints = "(2, x + 1)^2" },
  ["lecture_galois.nf"] = { prints = "D4" },
  ["plugin.lua"] = { prints = "" },
  ["same_discriminant.lua"] = { "3", "1000", prints = "-972\tx^3 - 12\tx^3 - 6\n" },
  ["sheet1_integers.nf"] = { prints = "3 + sqrt2\n84\n21\n21\n-31\n" },
  ["sheet2_primes.nf"] = { prints = "(5, -2 + sqrt(-6))\ntrue\n3\n" },
  ["sheet3_classes.nf"] = { prints = "27 = (1 + sqrt(-26)) * (1 - sqrt(-26))\n27 = 3^3\n" },
  ["sheet4_units.nf"] = { prints = "(11 + 3*sqrt13)/2\n18 + 5*sqrt13\n1\n-1 + cbrt2\n1\ntrue\n" },
  ["simplest_cubics.lua"] = { prints = "11        163    4" },
  ["tour.nf"] = { prints = "4T3" },
  ["unramified.lua"] = { "3", "2000", "3", prints = "81\tC3\tx^3 - 3*x - 1\n-243\tS3\tx^3 - 3\n" },
}

for _, name in ipairs(t.lines((t.shell "ls examples"))) do
  t.test("examples/" .. name, function()
    local example = assert(EXAMPLES[name], "say what it must print")
    local output, errors, status = t.nfsh { "examples/" .. name, table.unpack(example) }
    t.equal(status, 0, errors)
    if example.prints == "" then
      t.equal(output, "")
    else
      t.contains(output, example.prints)
    end
  end)
end
