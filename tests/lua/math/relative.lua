-- A field over its subfields, against gp and the tables of Bergé, Martinet and Olivier.
local nfsh = require "nfsh"
local t = require "tests.harness"

-- Prints how many rows fail, and how many were checked. A row is the field, the base,
-- the relative polynomial, map, generator, the index, and the discriminant's generators.
local CHECK = [[
  holds(r) = my(k = nfinit(r[2]), d = rnfdisc(k, r[3])[1], ours = idealhnf(k, 0)); \
    foreach(r[7], g, ours = idealadd(k, ours, g)); \
    d == ours && subst(r[2], y, Mod(r[4], r[1])) == 0 \
    && substvec(r[3], [x, y], [Mod(r[5], r[1]), Mod(r[4], r[1])]) == 0 \
    && abs(nfeltnorm(k, poldisc(r[3]))) == r[6]^2 * idealnorm(k, d);
  print(#[r | r <- rows, !holds(r)], " of ", #rows)]]

t.test("relative polynomials, indices and discriminants are gp's", function()
  local rows = {}
  for _, filters in ipairs {
    "deg=4 imprimitive disc<=3000",
    "deg=6 imprimitive disc<=2e5",
    "sig=6,0 imprimitive disc<=4e6",
    "sig=0,4 imprimitive disc<=3e6",
    "sig=1,4 imprimitive disc<=4e7",
  } do
    for K in nfsh.enumerate(filters) do
      for row in K:relative() do
        local generators = {}
        for i, generator in ipairs(row.relative_disc:generators()) do
          generators[i] = tostring(generator)
        end
        local power = nfsh.number(row.base_disc) ^ row.relative_degree
        t.equal(math.abs(K:disc() // power), row.relative_disc_norm)
        rows[#rows + 1] = ("[%s, %s, %s, %s, %s, %s, [%s]]"):format(
          K,
          row.base,
          row.relative_poly,
          row.map,
          row.generator,
          row.relative_index,
          table.concat(generators, ", ")
        )
      end
    end
  end
  assert(#rows > 500)
  local script = ("rows = [%s];\n%s"):format(table.concat(rows, ", "), CHECK)
  t.equal(t.gp(script), "0 of " .. #rows .. "\n")
end)

-- gp makes the resolvent from the square root of the polynomial's discriminant. A row is the base,
-- the relative polynomial, and two generators each of the resolvent's discriminant and the
-- conductor.
local RESOLVENT = [[
  foreach(rows, r, k = nfinit(r[1]); g = x^2 - lift(Mod(poldisc(r[2]), r[1])); \
    cyclic = #nfroots(k, g); d = if(cyclic, matid(2), rnfdisc(k, g)[1]); \
    print(if(cyclic, k.disc, nfdisc(rnfequation(k, g))), " ", d == idealadd(k, r[3], r[4]), " ", \
      idealmul(k, d, idealpow(k, idealadd(k, r[5], r[6]), 2)) == rnfdisc(k, r[2])[1]))]]

t.test("the resolvent and conductor of a cubic extension of a quadratic field are gp's", function()
  local rows, found = {}, {}
  for K in nfsh.enumerate "deg=6 subdeg=2 disc<=1e6" do
    local row = K:relative()[1]
    local least, second = row.resolvent_disc:two_element()
    rows[#rows + 1] = ("[%s, %s, %s, %s, %s, %s]"):format(
      row.base,
      row.relative_poly,
      least,
      second,
      row.conductor:two_element()
    )
    found[#rows] = row.quartic_disc .. " 1 1\n"
  end
  local script = ("rows = [%s];\n%s"):format(table.concat(rows, ", "), RESOLVENT)
  t.same_lines(table.concat(found), t.gp(script), "resolvents")
end)

t.test("the paper's names of groups are accepted", function()
  local names = { C6 = 1, D3 = 2, D6 = 3, G18 = 5, ["G36-"] = 9, ["G36+"] = 10, G72 = 13 }
  for name, number in pairs(names) do
    local filters = "deg=6 disc<=6e5 galois="
    t.same_lines(t.rows_where(filters .. name), t.rows_where(filters .. "6T" .. number), name)
  end
end)

t.test("the example script finds the quartic fields of section 7.1", function()
  local output = t.nfsh { "examples/class_number_three.lua" }
  t.contains(output, "97025  135232  193225  196025  230009\n")
  t.equal(#t.lines(output), 4)
end)
