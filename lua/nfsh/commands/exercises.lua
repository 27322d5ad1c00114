-- The commands for the exercises of a first course.
local core = require "nfsh.core"
local exercises = require "nfsh.math.exercises"
local residues = require "nfsh.math.residues"
local values = require "nfsh.value.values"

---A result of one part, which people see bare and an expression can use.
---@param key string
---@param value any
---@param notes table further fields of its ResultShape
---@return Result
local function single(key, value, notes)
  notes.for_people = function()
    return value
  end
  return values.annotate(values.result({ key }, { [key] = value }), notes)
end

---@param name string
---@return Command
local function factorisations(name)
  return {
    name = name,
    help = "all factorisations into irreducibles",
    args = { "element" },
    options = { proof = "proof" },
    usage = name .. " ELEMENT",
    details = [[
They are listed up to units and order. The irreducible divisors are the least products of the
element's prime ideals that are principal, so the list rests on the class group. The limits are
10,000 factorisations and 100,000 irreducible divisors. It can be spelled with a z too.
Keys: factorisations, lists of irreducibles; units, which complete each product; proof.]],
    examples = { name .. " Q(sqrt-5), 6", name .. " Qsqrt-47, 54" },
    run = function(a, options)
      return a:factorisations(options)
    end,
  }
end

local with_z = factorisations "factorizations"
with_z.is_synonym = true

---@type Command[]
return {
  {
    name = "ideals",
    help = "the integral ideals of a norm, or up to one",
    args = { "field", "norms" },
    usage = "ideals FIELD, N|norm<=N",
    elsewhere = { "ideallist", "ideals_of_bdd_norm" },
    details = [[
A range can have both ends, as in 10<norm<=20. A row stands for its ideal, as in 'principal L[2]'.
The limits are a million norms and 500,000 ideals.
Columns: ideal, norm.]],
    examples = { "ideals Q(sqrt-5), 6", "ideals Qcbrt2, norm<=50 | count by norm | head 4" },
    run = exercises.ideals,
  },
  factorisations "factorisations",
  with_z,
  {
    name = "polydisc",
    help = "the discriminant of a polynomial or a tuple",
    args = { "expression" },
    repeats = true,
    usage = "polydisc POLY|FIELD, A, ...",
    elsewhere = { "poldisc" },
    details = [[
The polynomial may be reducible, or have coefficients in a field that is given first. A tuple has as
many elements as the degree of the field, and its discriminant is the determinant of the traces of
their products. 'disc' gives that of the field itself.
Key: disc.]],
    examples = { "polydisc x^3 - x^2 - 2x - 8", "polydisc Q(sqrt5), 1, (1 + sqrt5)/2" },
    title = "disc",
    run = exercises.discriminant,
  },
  {
    name = "minkowski",
    help = "Minkowski's bound on the ideal classes",
    args = { "field" },
    options = { digits = "digits" },
    usage = "minkowski FIELD [digits=N]",
    elsewhere = { "minkowski_bound", "minkowskibound" },
    details = [[
It is (4/pi)^r2 * n!/n^n * sqrt |disc|. Every ideal class holds an integral ideal whose norm is at
most that. It is cut off after N decimals, or 6.
Key: bound.]],
    examples = { "minkowski Q(sqrt-5)", "enumerate deg=3 disc<50 | with minkowski" },
    run = function(K, options)
      return single("bound", K:minkowski(options.digits), { real = K:real_minkowski() })
    end,
  },
  {
    name = "gcd",
    help = "the greatest common divisor",
    args = { "expression", "expression" },
    repeats = true,
    options = { mod = "modulus" },
    has_formulas = true,
    usage = "gcd [FIELD,] A, B [mod P]",
    details = [[
That of polynomials is monic, and can be taken modulo a prime. That of ideals is their sum. That of
elements generates the ideal that they generate; if that is not principal, it is given instead.
Key: gcd.]],
    examples = { "gcd 84, 120", "gcd Qi, 11 + 3i, 1 + 8i", "gcd x^4 - 1, x^2 + 3x + 2 mod 5" },
    run = function(...)
      local operands = { ... }
      local options = table.remove(operands)
      return residues.gcd(operands, options.mod)
    end,
  },
  {
    name = "forms",
    help = "the classes of binary quadratic forms",
    args = { "integer" },
    usage = "forms D",
    elsewhere = { "qfbclassno", "binaryqf_reduced_representatives" },
    details = [[
A row [a, b, c] stands for the class of a x^2 + b x y + c y^2 under SL2(Z), with b^2 - 4ac = D. D
need not be fundamental; the forms are primitive, and for D < 0 positive. order is that of the class
under composition. The limit is |D| <= 1e10.
Columns: form, order.]],
    examples = { "forms -144", "forms 60" },
    run = exercises.forms,
  },
  {
    name = "isprime",
    help = "whether an integer is prime, with proof",
    args = { "integer" },
    usage = "isprime N",
    elsewhere = { "is_prime" },
    details = "A proof takes about a second at 300 digits.\nKey: isprime.",
    examples = { "isprime 2^61 - 1" },
    run = core.is_prime,
  },
  {
    name = "factorint",
    help = "factor an integer into primes",
    args = { "integer" },
    usage = "factorint N",
    details = [[
Each factor is proved prime. 'help addprimes' says what is within reach.
Keys: sign; factors, a list of p and exponent.]],
    examples = { "factorint 2^64 + 1" },
    run = exercises.factor_integer,
  },
}
