-- The commands on elements, ideals and polynomials over a field.
local core = require "nfsh.core"
local residues = require "nfsh.math.residues"
require "nfsh.math.algebra"
require "nfsh.math.polynomial"

local Element, Field = core.Element, core.Field

---Calls the method of that name, whatever the type of the first argument.
---@param name string
---@return function
local function method(name)
  return function(value, ...)
    return value[name](value, ...)
  end
end

---@type Command[]
return {
  {
    name = "element",
    help = "an element, as a polynomial in the generator",
    args = { "field", "element" },
    usage = "element FIELD, EXPR",
    elsewhere = { "mod" },
    details = [[
A line with variables that hold elements is computed in their field: see 'help elements'. Each
command that takes an element or an ideal also takes 'FIELD, EXPR' in its place.
Key: element.]],
    examples = { "element x^3 - 2, 1/(x - 1)", "a = element Qsqrt2, 1 + x; a^10" },
    run = Field.element,
  },
  {
    name = "norm",
    help = "the norm of an element or an ideal",
    args = { "operand" },
    usage = "norm ELEMENT|IDEAL",
    elsewhere = { "nfeltnorm", "idealnorm" },
    details = "Key: norm.",
    examples = { "norm Qi, 2 + i", "norm x^3 - 2, x - 1", "I = ideal Qsqrt-5, 2, 1 + x; norm I" },
    run = method "norm",
  },
  {
    name = "trace",
    help = "the trace of an element",
    args = { "element" },
    elsewhere = { "nfelttrace" },
    details = "Key: trace.",
    examples = { "trace Qzeta7, x" },
    run = Element.trace,
  },
  {
    name = "minpoly",
    help = "the minimal polynomial of an element",
    args = { "element" },
    details = [[
It is monic, and stands for the field that the element generates where a field is wanted.
Key: minpoly.]],
    examples = { "minpoly sqrt2 + sqrt3", "minpoly Qzeta7, x + x^2 + x^4 | disc" },
    run = Element.minpoly,
  },
  {
    name = "charpoly",
    help = "the characteristic polynomial of an element",
    args = { "element" },
    details = "Key: charpoly.",
    examples = { "charpoly Qzeta7, x + 1/x" },
    run = Element.charpoly,
  },
  {
    name = "integral",
    help = "whether it lies in the ring of integers",
    args = { "operand" },
    usage = "integral ELEMENT|IDEAL",
    elsewhere = { "is_integral" },
    details = "Key: integral.",
    examples = { "integral x^2 - 5, (1 + x)/2" },
    run = method "is_integral",
  },
  {
    name = "coordinates",
    help = "an element on the integral basis",
    args = { "element" },
    elsewhere = { "nfalgtobasis" },
    details = [[
The basis is the one that 'basis' prints.
Key: coordinates.]],
    examples = { "coordinates x^2 - 5, x" },
    run = Element.coordinates,
  },
  {
    name = "conjugates",
    help = "the complex values of an element",
    args = { "element", "integer?" },
    usage = "conjugates ELEMENT [, N]",
    elsewhere = { "nfeltembed", "polroots" },
    field_alone = true,
    details = [[
They have N decimals, 20 unless given, and more if a part is small: only an exact zero is printed as
zero. They are cut off, not rounded, and every digit is proved. The real embeddings come first, by
ascending root; each other root is followed by its complex conjugate. A field alone stands for its
generator, also before N.
Key: conjugates, a list of re and im.]],
    examples = { "conjugates x^3 - 2", "conjugates Qsqrt5, (1 + x)/2, 50" },
    run = Element.conjugates,
  },
  {
    name = "apply",
    help = "the image under a map between fields",
    args = { "element", "operand" },
    mixes_fields = true,
    usage = "apply MAP, EXPR",
    elsewhere = { "nfgaloisapply" },
    details = [[
A map is the image of a field's generator. One that a command gave can be applied as in s(a) and
s(I); this is for any other element too.
Key: apply.]],
    examples = { "s = element Qzeta7, x^2; apply s, 1 + x", "A = automorphisms Qi; A[2](2 + i)" },
    run = Element.apply,
  },
  {
    name = "ideal",
    help = "the ideal that some elements generate",
    args = { "field", "operand" },
    repeats = true,
    usage = "ideal FIELD, EXPR, ...",
    elsewhere = { "idealhnf", "idealtwoelt" },
    details = [[
It may be fractional, but not zero. It is printed in its two-element form. 'help elements' shows the
arithmetic; 'norm', 'basis', 'reduce' and 'factor' take ideals too.
Key: ideal, a list of one or two generators.]],
    examples = { "ideal x^2 + 5, 2, 1 + x", "I = ideal x^2 + 5, 2, 1 + x; I^2; 1/I" },
    run = Field.ideal,
  },
  {
    name = "contains",
    help = "whether an ideal holds an element or an ideal",
    args = { "ideal", "operand" },
    usage = "contains IDEAL, EXPR",
    details = "Key: contains.",
    examples = { "I = ideal x^2 + 5, 2, 1 + x; contains I, 1 - x" },
    run = method "contains",
  },
  {
    name = "valuation",
    help = "the exponent of a prime ideal",
    args = { "operand", "ideal" },
    usage = "valuation EXPR, PRIME",
    elsewhere = { "idealval", "nfeltval" },
    details = "Key: valuation.",
    examples = { "L = primes x^2 + 5, 2; valuation 12, L[1]", "valuation Qi, 10, (5, x + 2)" },
    run = method "valuation",
  },
  {
    name = "different",
    help = "the different of the field, as an ideal",
    args = { "field" },
    details = [[
Its norm is |disc|.
Key: different.]],
    examples = { "different x^3 - 2", "different Qzeta12 | factor" },
    run = Field.different,
  },
  {
    name = "factor",
    help = "factor an ideal, an element or a polynomial",
    args = { "expression" },
    options = { mod = "modulus" },
    has_formulas = true,
    usage = "factor [FIELD,] EXPR [mod P]",
    elsewhere = { "idealfactor", "nffactor" },
    details = [[
An element stands for its ideal, and is factored into prime ideals. A polynomial over the field is
written in a new letter, since the field's own stands for its generator. Without a field, it is Q.
With mod, a polynomial is factored modulo a prime number or a prime ideal.
Keys: factors, a list of p, e, f, generator and exponent. For a polynomial: leading, and factors, a
list of a monic factor and its exponent.]],
    examples = {
      "factor x^2 + 5, 6",
      "factor Qi, 3 + i",
      "factor Qsqrt2, y^4 + 1",
      "factor x^4 + 1 mod 17",
    },
    run = function(value, options)
      return options.mod and residues.factor(value, options.mod) or value:factor()
    end,
  },
  {
    name = "roots",
    help = "the roots of a polynomial in a field",
    args = { "polynomial" },
    usage = "roots [FIELD,] POLY",
    elsewhere = { "nfroots" },
    details = [[
Coefficients may lie in the field if the polynomial is written in a new letter. For complex
roots, see 'help conjugates'.
Keys: roots, multiplicities.]],
    examples = { "roots Qzeta8, y^2 - 2", "roots Qsqrt2, y^2 - 3 - 2x" },
    run = method "roots",
  },
}
