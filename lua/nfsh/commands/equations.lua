-- Diophantine equations.
local arguments = require "nfsh.language.arguments"
local core = require "nfsh.core"
local dihedral = require "nfsh.table.dihedral"
local equations = require "nfsh.math.equations"

local Field = core.Field

---@type Command[]
local commands = {
  {
    name = "thue",
    help = "all integer solutions of F(x, y) = m",
    args = { "equation" },
    options = { proof = "proof" },
    usage = "thue FORM = NUMBER [proof=P]",
    elsewhere = { "thueinit" },
    details = [[
The form is any homogeneous polynomial in x and y; as in gp, a polynomial in x alone stands for
F(x, 1). solutions has every pair [x, y], coprime or not, in ascending order. If there are
infinitely many, as for Pell's equation, then infinite is true, solutions is null, and example is
one of them unless that has over 1000 digits. The proof needs the units of a root's field: see
'help proof'.
Keys: solutions, infinite, example, proof.]],
    examples = {
      "thue x^3 - 2y^3 = 1",
      "thue x^3 + x^2*y + 3xy^2 - y^3 = -4",
      "thue x^2 - 61y^2 = 1",
    },
    on_number = function(form, m)
      return ("%s = %s"):format(form, m)
    end,
    run = equations.thue,
  },
  {
    name = "normeq",
    help = "the integers of a field that have a given norm",
    args = { "field", "integer" },
    options = { proof = "proof" },
    usage = "normeq FIELD, NORM [proof=P]",
    elsewhere = { "bnfisintnorm", "elements_of_norm" },
    details = [[
Every integer of that norm is exactly one of the elements times a unit of norm 1.
Keys: elements, proof.]],
    examples = { "normeq Qi, 65", "normeq x^3 - 2, 31" },
    run = equations.normeq,
  },
  {
    name = "monogenic",
    help = "the generators of all power integral bases",
    args = { "field" },
    options = { index = "integer", over = "field", proof = "proof" },
    usage = "monogenic FIELD [index=M] [proof=P]",
    elsewhere = { "is_monogenic" },
    details = [[
generators has each a for which Z[a] is the ring of integers, up to its sign and adding an integer;
with index, each a for which Z[a] has that index. Up to degree 4 the list is complete. Above that it
is what a search finds: monogenic is then false only if an obstruction proves it, and null if
nothing is known. 'monogenic dihedral over=FIELD' lists the dihedral quartic fields with two real
places over a real quadratic field, up to Kable's bound, past which none is monogenic. monogenic,
generators and complete are also columns of any table of fields; those never assume GRH.
Keys: monogenic, index, generators, complete, obstruction, proof.]],
    examples = {
      "monogenic x^4 - 2",
      "monogenic x^3 - x^2 - 2x - 8 index=2",
      "monogenic dihedral over=Qsqrt5",
      "enumerate totallyreal deg=3 disc<1e4 | count by monogenic",
    },
    on_word = { dihedral = dihedral.table },
    run = equations.monogenic,
  },
  {
    name = "indexform",
    help = "the index, as a form in an integer's coordinates",
    args = { "field" },
    details = [[
The index of x0 + x1 w1 + x2 w2 + ..., on the basis 1, w1, w2, ..., is the size of the form. It is
written out up to degree 7.
Keys: form, basis.]],
    examples = { "indexform x^3 - 175" },
    run = equations.index_form,
  },
}

for _, command in ipairs { table.unpack(commands, 2) } do
  Field[command.name] = function(...)
    return command.run(arguments.unpack(command, arguments.convert(command, ...)))
  end
end

return commands
