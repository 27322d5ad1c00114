-- Units and class groups.
local classes = require "nfsh.math.classes"
local core = require "nfsh.core"

local Element, Field, Ideal = core.Element, core.Field, core.Ideal

---@type Command[]
return {
  {
    name = "units",
    help = "torsion, fundamental units and the regulator",
    args = { "field" },
    options = { proof = "proof", method = "method", digits = "digits" },
    usage = "units FIELD [digits=N] [proof=P] [method=M]",
    elsewhere = { "unit_group", "unitgroup", "nfrootsof1" },
    details = [[
The units are reduced, and are the same for every method. One with more than about 1000 digits is
given as a product of powers. signs has, for each unit, its sign at each real place, by ascending
root. The regulator has N significant digits, 20 unless given; they are cut off, not rounded, and
each is proved. After 'U = units f', U[1] is the first unit. 'help proof' explains the options.
Keys: rank, torsion, torsion_generator, units, signs, regulator, proof.]],
    examples = { "units x^2 - 94", "units x^4 - x - 1 method=voronoi", "units Qzeta12 digits=40" },
    run = Field.units,
  },
  {
    name = "regulator",
    help = "the regulator alone",
    args = { "field" },
    options = { proof = "proof", method = "method", digits = "digits" },
    usage = "regulator FIELD [digits=N] [proof=P] [method=M]",
    details = [[
As in 'units', which it spares writing the units out.
Keys: regulator, proof.]],
    examples = { "regulator x^3 - 2 digits=50" },
    run = classes.regulator,
  },
  {
    name = "classgroup",
    help = "the class group, with ideals that generate it",
    args = { "field" },
    options = { narrow = "flag", proof = "proof", method = "method" },
    usage = "classgroup FIELD [narrow] [proof=P] [method=M]",
    elsewhere = { "bnfinit", "class_group", "class_number", "classnumber", "bnfnarrow" },
    details = [[
class_group lists the orders of cyclic factors, the largest first, and generators has an ideal for
each. With narrow, only totally positive elements make an ideal trivial. After 'C = classgroup f',
C[1] is the first generator. 'help proof' explains the options.
Keys: class_number, class_group, generators, proof.]],
    examples = {
      "classgroup x^2 + 5",
      "classgroup Qsqrt3 narrow",
      "C = classgroup x^3 - 65; principal C[2]^3",
    },
    run = Field.classgroup,
  },
  {
    name = "class",
    help = "the class of an ideal",
    args = { "ideal" },
    options = { narrow = "flag", proof = "proof", method = "method" },
    usage = "class IDEAL [narrow] [proof=P] [method=M]",
    elsewhere = { "idealclass", "ideal_class_log" },
    details = [[
class lists the exponents on the generators that 'classgroup' gives.
Keys: class, class_group, proof.]],
    examples = { "class x^2 + 14, (3, x + 1)", "class Qsqrt3, x narrow" },
    run = Ideal.class,
  },
  {
    name = "principal",
    help = "whether an ideal is principal, and a generator",
    args = { "ideal" },
    options = { proof = "proof", method = "method" },
    usage = "principal IDEAL [proof=P] [method=M]",
    elsewhere = { "bnfisprincipal", "is_principal" },
    details = [[
The generator is reduced by the units and checked exactly; a large one is given as a product.
Keys: principal, generator, proof.]],
    examples = { "principal x^2 + 5, (29, x + 13)", "L = primes x^2 + 5, 3; principal L[1]" },
    run = Ideal.principal,
  },
  {
    name = "exponents",
    help = "a unit as a product of the fundamental units",
    args = { "element" },
    options = { proof = "proof", method = "method" },
    usage = "exponents UNIT [proof=P] [method=M]",
    elsewhere = { "bnfisunit" },
    details = [[
The unit is torsion_generator to the power torsion_exponent, times the units that 'units' gives to
these exponents.
Keys: exponents, torsion_exponent, proof.]],
    examples = { "exponents Qsqrt2, 5x - 7" },
    run = Element.exponents,
  },
}
