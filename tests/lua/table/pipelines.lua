-- The steps of a pipeline, against the same questions put to each field by itself.
local nfsh = require "nfsh"
local t = require "tests.harness"
local text = require "nfsh.value.text"

local function polys(T)
  local list = {}
  for K in T do
    list[#list + 1] = K .. "\n"
  end
  return table.concat(list)
end

t.test("every built-in column is what the field's own command gives", function()
  local function relative(name)
    return function(K)
      return (K:relative()[1] or {})[name]
    end
  end
  local function key(command, name, options)
    return function(K)
      local result = nfsh[command](K, options)
      return (command == "field" and result:summary() or result)[name]
    end
  end
  local expected = {
    poly = tostring,
    poly_disc = function(K)
      return K:poly_disc()
    end,
    different = function(K)
      return K:different()
    end,
    subfields = function(K)
      local list = {}
      for row in K:subfields() do
        list[#list + 1] = row.poly
      end
      return list
    end,
    reduced_poly = key("reduce", "poly"),
    galois_order = key("galois", "order"),
    automorphisms = key("automorphisms", "maps"),
    class_generators = key("classgroup", "generators"),
    narrow_class_number = key("classgroup", "class_number", { narrow = true }),
    narrow_class_group = key("classgroup", "class_group", { narrow = true }),
    minkowski = key("minkowski", "bound"),
    conductor = function(K)
      local base = K:subfields()[2].degree == K:degree() and "Q" or nil
      return K:degree() == 2 and nfsh.ideal("Q", K:disc()) or K:relative(base)[1].conductor
    end,
    index_form = key("indexform", "form"),
  }
  for command, names in pairs {
    field = "degree r1 r2 disc galois galois_name root_disc ramified_primes index field_index "
      .. "inessential_primes basis",
    galois = "even solvable",
    classgroup = "class_number class_group proof",
    units = "rank regulator units signs torsion torsion_generator",
    monogenic = "monogenic generators complete obstruction",
    relative = "base base_disc relative_degree relative_poly relative_index relative_disc "
      .. "relative_disc_norm resolvent_disc quartic_disc",
  } do
    for name in names:gmatch("%S+") do
      expected[name] = command == "relative" and relative(name) or key(command, name)
    end
  end
  local file <close> = t.temporary("x^2+21\nx^2-210\n2t^3-t-7\nx^3-x^2-2x-8\nx^4-10\nx^6+3\n")
  local names = require("nfsh.table.invariants").names
  local T, help = nfsh.with(nfsh.load(file.path), names), t.output "help columns"
  for i = 1, #T do
    local row = T:row(i)
    local frame = require("nfsh.table.tables").frame(T)
    for _, name in ipairs(names) do
      local wanted = assert(expected[name], name)(T[i])
      t.equal(text.plain(row[name]), text.plain(wanted), name .. " of " .. T[i])
      -- The row computes elements again, so the cell that the threads made is checked too.
      local cell = { name = name, storage = require("nfsh.core").new_cells() }
      cell.storage:push(text.literal(wanted), name)
      local literals = require("nfsh.core").literals
      t.equal(
        literals({ name = name, storage = frame.columns[name] }, i, i)[1],
        literals(cell, 1, 1)[1],
        name
      )
      assert(help:find("%f[%w_]" .. name .. "%f[^%w_]"), name .. " is not in the help")
    end
  end
  t.equal(#T, 6)
end)

t.test("columns do not depend on the threads", function()
  local line = "enumerate deg=2..4 disc<3000 | with class_group, units, basis, base, monogenic"
  t.equal(t.digest("set threads 1; " .. line), t.digest("set threads 5; " .. line))
end)

t.test("where keeps the rows that a loop would", function()
  local filters = "deg=2..4 disc<2500"
  local function size(K)
    return math.abs(K:disc())
  end
  for condition, wanted in pairs {
    ["class_number > 2"] = function(K)
      return K:class_number() > 2
    end,
    ["disc < 0 and |disc| % 4 = 3, degree != 2"] = function(K)
      return K:disc() < 0 and size(K) % 4 == 3 and K:degree() ~= 2
    end,
    ["degree = 3 and r2 = 0 or disc = -4"] = function(K)
      return K:degree() == 3 and K:disc() > 0 or K:disc() == -4
    end,
    ["not (degree = 2 or galois in [D4, 3T2])"] = function(K)
      local name = K:galois().name
      return K:degree() > 2 and name ~= "D4" and name ~= "S3"
    end,
    ["1.5 < regulator <= 5/2"] = function(K)
      return 1.5 < tonumber(K:regulator()) and tonumber(K:regulator()) <= 2.5
    end,
    ["class_group = [4, 2] or length(class_group) > 2"] = function(K)
      return table.concat(K:class_group(), " ") == "4 2" or #K:class_group() > 2
    end,
    ["7 in ramified_primes and ramified_primes[-1] = 7"] = function(K)
      return K:ramified_primes()[#K:ramified_primes()] == 7
    end,
    ["disc^20 > 2400^20 - 1"] = function(K) -- which no word or double holds
      return size(K) >= 2400
    end,
    ["base_disc = null and degree = 4"] = function(K)
      return K:degree() == 4 and #K:subfields() == 2
    end,
    ["not base_disc > 0"] = function(K)
      return #K:subfields() > 2 and K:subfields()[2].disc < 0
    end,
  } do
    local T = nfsh.enumerate(filters)
    t.same_lines(polys(nfsh.where(T, condition)), t.rows_where(filters, wanted), condition)
    t.same_lines(polys(nfsh.where(T, wanted)), t.rows_where(filters, wanted), "as a function")
  end
end)

t.test("sort is stable, exact, and puts empty cells last", function()
  local T, list = nfsh.enumerate "deg=4 disc<4000", {}
  for i = 1, #T do
    local subfields = T[i]:subfields()
    list[i] = { i, T[i], #subfields > 2 and subfields[2].disc, tonumber(T[i]:regulator()) }
  end
  local function sorted(precedes)
    table.sort(list, function(a, b)
      return precedes(a, b) or not precedes(b, a) and a[1] < b[1]
    end)
    local lines = {}
    for i, entry in ipairs(list) do
      lines[i] = entry[2] .. "\n"
    end
    return table.concat(lines)
  end
  local expected = sorted(function(a, b)
    return (a[3] or -1e9) > (b[3] or -1e9) or a[3] == b[3] and a[4] < b[4]
  end)
  t.same_lines(polys(nfsh.sort(T, "-base_disc, regulator")), expected, "with a minus")
  t.same_lines(polys(nfsh.sort(T, "base_disc desc", "regulator")), expected, "with desc")
  local sum = polys(nfsh.sort(T, "-r1 + disc"))
  t.same_lines(sum, polys(nfsh.sort(T, "disc - r1")), "with a minus on a term")
end)

t.test("head stops the steps before it, and 'and' spares the later columns", function()
  local calls = 0
  nfsh.column {
    name = "counted",
    run = function(K)
      calls = calls + 1
      return K:disc() % 10 == 1
    end,
  }
  t.equal(#nfsh.head(nfsh.with(nfsh.enumerate "deg=2", "counted"), 7), 7)
  t.equal(calls, 7)
  calls = 0
  local first = nfsh.head(nfsh.where(nfsh.enumerate "deg=2", "counted"), 100)
  local needed = nfsh.count(nfsh.enumerate { deg = 2, disc = math.abs(first[100]:disc()) })
  assert(needed - 1 <= calls and calls <= 1.25 * needed + 1, calls .. " calls for " .. needed)
  calls = 0
  t.equal(nfsh.count(nfsh.where(nfsh.enumerate "deg=2 disc<1000", "disc = 41 and counted")), 1)
  t.equal(calls, 1)
end)

t.test("a row that fails is reported with its field, and the others are kept", function()
  local folder <close> = t.folder()
  folder.write("f.txt", "x^2 + 1\nx^12 - 2\nx^3 - 2\n")
  local output, errors = folder.output "load f.txt | with galois, disc"
  t.equal(
    output,
    "poly,galois,disc\nx^2 + 1,2T1,-4\nx^12 - 2,,-18260173718028288\nx^3 - 2,3T2,-108\n"
  )
  t.contains(errors, "warning: x^12 - 2: degree 12 is out of range")
  output, errors =
    folder.output [[lua nfsh.column{name = "c", run = function(K) return 12 // (K:degree() - 2) end}
    load f.txt | where c > 0 | select c]]
  t.equal(output, "c\n1\n12\n")
  t.contains(errors, "warning: x^2 + 1: ")
end)

t.test("a table says when it rests on GRH", function()
  local folder <close> = t.folder()
  folder.write("f.txt", "x^2 + 1\nx^3 - 10^9*x - 7\n")
  t.contains(select(2, folder.output "load f.txt | with class_number"), "1 field assume GRH")
  local output, errors = folder.output "load f.txt | with class_number, proof | select proof"
  t.equal(output, "proof\nunconditional\nGRH\n")
  assert(not errors:find("GRH"), errors)
end)

t.test("a histogram puts each row in the bin that holds it", function()
  local T = nfsh.with(nfsh.enumerate "deg=3 disc<3000", "regulator")
  local cases = { { "regulator", 20 }, { "regulator", 300 }, { "disc", 7 }, { "r2", 20 } }
  for _, case in ipairs(cases) do
    local bins, total = nfsh.histogram(T, case[1], { bins = case[2] }), 0
    assert(#bins <= case[2] and #bins >= 2, #bins .. " bins")
    for row in bins do
      local condition = ("%s <= %s < %s"):format(row.bin_start, case[1], row.bin_end)
      t.equal(row.count, nfsh.count(nfsh.where(T, condition)), condition)
      total = total + row.count
    end
    t.equal(total, #T)
  end
end)

t.test("rows that pass in windows are the rows of the whole search", function()
  local folder <close> = t.folder()
  local search = "enumerate deg=2..3 disc<4.5e6"
  folder.output(search .. " | export t.csv")
  local whole = t.command { "-q", "--format", "csv", "-c", search }
  t.equal(select(3, folder.shell(whole .. " | cmp - t.csv")), 0)
end)

t.test("and, or and not follow Kleene's tables, whichever side is empty", function()
  local file <close> =
    t.temporary("id,a,b\n1,1,1\n2,1,0\n3,1,\n4,0,1\n5,0,0\n6,0,\n7,,1\n8,,0\n9,,\n", ".csv")
  for condition, kept in pairs {
    ["(a = 1 and b = 1)"] = "1",
    ["not (a = 1 and b = 1)"] = "24568",
    ["a = 1 or b = 1"] = "12347",
    ["not (a = 1 or b = 1)"] = "5",
    ["0 < a <= b"] = "1",
    ["a = 1 and b = 1 or id = 9"] = "19",
  } do
    local T, ids = nfsh.where(nfsh.load(file.path), condition), {}
    for row in T do
      ids[#ids + 1] = row.id
    end
    t.equal(table.concat(ids), kept, condition)
  end
end)

t.test("a number may have a signed exponent, in a cell, a condition or a filter", function()
  local file <close> = t.temporary("id,v\n1,2.5E+3\n2,7\n3,1e-5\n", ".csv")
  local loaded = "load " .. file.path
  t.equal(t.output(loaded .. " | sort v | select id", "csv"), "id\n3\n2\n1\n")
  t.equal(t.output(loaded .. " | where 1e-7 < v < .5 | select id", "csv"), "id\n3\n")
  t.equal(t.output "enumerate deg=2 disc<1e+01 | count", "6\n")
end)

t.test("any table keeps its fields through select, and one without has none to compute", function()
  local line = "subfields Qzeta5 | select degree | sort -degree | head 2 | with disc"
  t.equal(t.output(line, "csv"), "degree,disc\n4,125\n2,5\n")
  line = "subfields Qzeta8 | count by degree | with degree"
  t.equal(t.output(line, "csv"), "degree,count\n1,1\n2,3\n4,1\n")
end)

t.test("a predicate gets the row among its varargs too", function()
  local function is_real(_, ...)
    return (...).r2 == 0
  end
  t.equal(#nfsh.where(nfsh.enumerate "deg=2 disc<9", is_real), 2)
end)

t.test("a value means the same on either side of =, and in a list", function()
  local T = nfsh.enumerate "deg=2 disc<9"
  for condition, count in pairs {
    ["'1+x^2' = poly"] = 1,
    ["'C2' = galois"] = 6,
    ["null = base"] = 6,
    ["null != disc"] = 6,
    ["-4 = disc = -4"] = 1,
    ["proof in [GRH, Unconditional]"] = 6,
  } do
    t.equal(nfsh.count(nfsh.where(T, condition)), count, condition)
  end
  for condition, cause in pairs {
    ["galois in [C2, C44x]"] = "unknown group 'C44x'",
    ["disc in [5, foo]"] = "'foo' is no column",
    ["poly = x^2+1"] = "needs quotes",
  } do
    t.contains(t.failure("enumerate deg=2 disc<9 | where " .. condition), cause)
  end
end)
