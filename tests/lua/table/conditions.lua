-- A condition is answered for the values themselves, or refused; and a label fits its cells.
local t = require "tests.harness"

local QUADRATIC = "enumerate deg=2 disc<30"

local function discs(source, condition, folder)
  local line = ("%s | where %s | select disc"):format(source, condition)
  local output = folder and folder.output(line) or t.output(line, "csv")
  return table.concat(t.lines(output), " ", 2)
end

t.test("a condition that can never hold, or never be computed, is an error", function()
  for condition, message in pairs {
    ["class_group = 2"] = "class_group is a list, and the other side is a number",
    ["2 != ramified_primes"] = "can never fail here",
    ["class_group in [2, 3]"] = "the list holds a number",
    ["[2] in ramified_primes"] = "can never hold",
    ["class_number = [2]"] = "can never hold",
    ["class_number = class_group"] = "can never hold",
    ["monogenic = 1"] = "monogenic is true or false",
    ['disc = "five"'] = "the other side is text",
    ["galois = 1"] = "galois is text",
    ['galois = "Z7x"'] = "unknown group",
    ["galois = 2T7"] = "unknown group",
    ["proof = proved"] = "GRH or unconditional",
    ["disc % 0 = 1"] = "division by zero",
    ["disc > 99 and disc / (1 - 1) = 1"] = "division by zero",
    ["0^-1 = disc"] = "division by zero",
    ["disc < null"] = "null stands only beside",
    ["disc + null = 1"] = "null stands only beside",
    ["class_group[0] = 2"] = "a place from 1 on",
    ["class_group[1/2] = 2"] = "a place from 1 on",
  } do
    t.contains(t.failure(QUADRATIC .. " | where " .. condition), message)
  end
  t.contains(t.failure "enumerate deg=2 | where class_group = 2 | head", "can never hold")
  local output, said = t.nfsh { "-c", QUADRATIC .. " | where disc / r2 < -20 | count" }
  t.equal(output, "2\n")
  t.equal(select(2, said:gsub("divides by zero in some rows", "")), 1)
end)

t.test("a file's column may mix sorts of values, but some row must fit the comparison", function()
  local folder <close> = t.folder()
  folder.write("t.csv", 'poly,disc,mixed,list\nx^2+1,-4,[1],[1]\nx^2+2,-8,7,[2]\nx^2+3,-3,"a",[]\n')
  t.equal(discs("load t.csv", "mixed = 7", folder), "-8")
  t.contains(folder.failure "load t.csv | where list = 2", "list is a list")
end)

t.test("a real column is compared by its value, not by the digits that are shown", function()
  local folder <close> = t.folder()
  folder.output(QUADRATIC .. " | with root_disc, regulator digits=3 | export t.csv")
  local sqrt5 = "2.236067977499789696409173668731276235440618359611525724270897245410520925"
  for condition, expected in pairs {
    ["root_disc <= 2.236067"] = "-3 -4",
    ["root_disc < 2.236068"] = "-3 -4 5",
    ["2 < root_disc <= " .. sqrt5] = "",
    ["2 < root_disc <= " .. sqrt5 .. " + 10^-72"] = "5",
    ["root_disc = 2.236067"] = "",
    ["root_disc in [2, 3]"] = "-4",
    ["root_disc^2 = 5 or 1/root_disc^2 = 1/8"] = "5 -8 8",
    ["root_disc^2 % 7 = 0"] = "-7 21 28",
    ["abs(root_disc - 2) * 10^6 > 236067 and abs(disc) <= 5"] = "-3 5",
    ["regulator <= 0.48121182505960344749"] = "",
    ["regulator <= 0.48121182505960344750"] = "5",
    ["regulator = 1 and disc > -8"] = "-3 -4 -7",
  } do
    for _, source in ipairs { QUADRATIC, "load t.csv" } do
      local found = {}
      for disc in discs(source, condition, folder):gmatch "%S+" do
        found[#found + 1] = tonumber(disc)
      end
      table.sort(found, function(a, b)
        return math.abs(a) < math.abs(b) or a == -b and a < b
      end)
      t.equal(table.concat(found, " "), expected, source .. " | where " .. condition)
    end
  end
  local window = "enumerate deg=2 totallyreal 1e15<disc<1e15+40"
  t.equal(
    t.output(window .. " | sort -root_disc | select disc"),
    t.output(window .. " | sort -disc | select disc")
  )
end)

t.test("a polynomial is the same in any letter, and a group in any spelling", function()
  local folder <close> = t.folder()
  folder.write("t.txt", "t^2 + 1\nx^2 - 2\ny^4 - 2\n")
  for condition, expected in pairs {
    ['poly = "x^2+1"'] = "-4",
    ['"z**2-2" = poly'] = "8",
    ['poly in ["Qi", "t^4-2"]'] = "-4 -2048",
    ['poly != "a^2+1"'] = "8 -2048",
    ['reduced_poly = "u^4-2"'] = "-2048",
    ['"t^2-2" in subfields'] = "8 -2048",
    ['base = "t^2-2"'] = "-2048",
    ['torsion_generator = -1 and proof = "UNCONDITIONAL"'] = "8 -2048",
  } do
    t.equal(discs("load t.txt | with disc", condition, folder), expected, condition)
  end
  local source = "enumerate sig=0,1 disc<300"
  t.equal(discs(source, "class_group = [2, 4]"), "-260 -264 -276")
  t.equal(discs(source, "class_group = [2, 3]"), discs(source, "class_number = 6"))
  t.equal(discs(source, "class_group = [1]"), "-3 -4 -7 -8 -11 -19 -43 -67 -163")
  t.equal(discs(source, "ramified_primes = [5, 3]"), "-15")
end)

t.test("proof describes the cells beside it, and a file's wrong cell gets a warning", function()
  local folder <close> = t.folder()
  folder.write(
    "t.csv",
    "poly,class_number,class_group,regulator\nx^2+5,7,[2],1\nx^2-5,1,[],0.4812\nx^2-2,1,[3],0.5\n"
  )
  local right = "poly,class_number,class_group,regulator,proof\n"
    .. "x^2 + 5,2,[2],1,unconditional\n"
    .. "x^2 - 5,1,[],0.48121182505960344749,unconditional\n"
    .. "x^2 - 2,1,[],0.88137358701954302523,unconditional\n"
  for _, steps in ipairs {
    "with proof",
    "where proof = unconditional",
    "sort proof",
    "with torsion | select poly, class_number, class_group, regulator, proof",
  } do
    local output, said = folder.output("load t.csv | " .. steps)
    t.equal(output, right, steps)
    t.contains(said, "x^2 + 5: the table had class_number 7, but it is 2")
    t.contains(said, "x^2 - 2: the table had class_group [3], but it is []")
    t.contains(said, "x^2 - 2: the table had regulator 0.5, but it is 0.8813")
    t.equal(select(2, said:gsub("warning", "")), 3)
  end
  folder.write("m.csv", "poly,monogenic\nx^3-x^2-2x-8,true\n")
  t.contains(folder.output "load m.csv | with complete", "false,true")
  folder.write("p.csv", "poly,class_number,proof\nx^2+5,7,GRH\n")
  t.contains(folder.output "load p.csv | with torsion", "x^2 + 5,2,unconditional,2")
end)

t.test("a column that was computed under GRH is not relabelled", function()
  local field = "enumerate deg=3 disc=-1572 | "
  local function shown(steps)
    return t.lines(t.output(field .. steps .. " | select class_number, proof", "csv"))[2]
  end
  t.equal(shown "with class_number proof=grh | with proof", "5,GRH")
  t.equal(shown "with class_number, proof | with regulator proof=grh", "5,GRH")
  t.equal(shown "with class_number proof=grh | with proof proof=unconditional", "5,unconditional")
  local digits = t.output(field .. "with regulator digits=40 | with torsion, proof", "csv")
  t.equal(#digits:match "%d+%.%d+", 41)
end)
