-- The commands on one field or two.
local core = require "nfsh.core"
local values = require "nfsh.value.values"
require "nfsh.math.algebra"
require "nfsh.math.summary"

local Field = core.Field

---@param K Field
---@return Result
local function basis(K)
  local parts = { poly = K:poly(), basis = K:basis(), index = K:poly_index() }
  local result = values.result({ "poly", "basis", "index" }, parts, K)
  return values.annotate(result, { items = parts.basis })
end

---@type Command[]
return {
  {
    name = "field",
    help = "summarise a field",
    args = { "field" },
    elsewhere = { "nfinit", "numberfield" },
    details = [[
A field on a line of its own shows the same. 'help fields' lists the ways to write one. root_disc is
cut off, not rounded. galois and galois_name are null where 'galois' has no answer. The polynomial's
index, with the key index, is that of Z[x] in the ring of integers. The field's index, field_index,
is the gcd of those of all integral generators, and is what the LMFDB calls the index; the primes
that divide it are inessential_primes. field_index is null if their exponents were not proved in
about a second, which needs a high degree and a small prime that both ramifies and splits.
Keys: poly, degree, r1, r2, disc, ramified_primes, root_disc, galois, galois_name, index,
field_index, inessential_primes, basis.]],
    examples = { "field x^3 - x^2 - 2x - 8", "field Q(sqrt2,sqrt3)", "field 4.4.725.1" },
    run = function(K)
      return K
    end,
  },
  {
    name = "disc",
    help = "the discriminant of the field, with its sign",
    args = { "field" },
    elsewhere = { "nfdisc", "discriminant" },
    details = [[
It comes from a ring of integers that is proved maximal. That needs the discriminant factored, which
can take long when it has two prime factors of 30 digits or more. Ctrl-C stops it, and primes=P,Q
after the field gives primes that you know (see 'help addprimes').
Key: disc.]],
    examples = { "disc x^4 - 2", "disc Qzeta7" },
    run = Field.disc,
  },
  {
    name = "basis",
    help = "a basis of the ring of integers, or of an ideal",
    args = { "field" },
    usage = "basis FIELD|IDEAL",
    elsewhere = { "nfbasis", "integral_basis", "maximal_order" },
    details = [[
The basis is in Hermite form: one element of each degree, in the root of poly. index is the index of
Z[x] in the ring. For any polynomial, made primitive and integral, its discriminant is index^2 times
that of the field.
Keys: poly, basis, index; for an ideal, basis alone.]],
    examples = { "basis x^2 - 5", "basis 2t^3 + t/3 - 1" },
    run = basis,
    on_ideal = function(I)
      local elements = I:basis()
      return values.annotate(values.result({ "basis" }, { basis = elements }), { items = elements })
    end,
  },
  {
    name = "reduce",
    help = "the canonical polynomial, or a small ideal",
    args = { "field" },
    usage = "reduce FIELD|IDEAL",
    elsewhere = { "polredabs", "polredbest", "polred" },
    details = [[
This is PARI's polredabs, which the LMFDB uses: among the integers that generate the field, take
those with the least sum of |conjugates|^2, then the least |discriminant|, then the smallest
coefficients. map is a root of the new polynomial in terms of the old root, and inverse is the old
root in terms of the new one.
An ideal is written as multiplier times an integral ideal of small norm, which is in the same class.
It comes from LLL, and need not be the smallest.
Keys: poly, map, inverse; for an ideal: ideal, norm, multiplier.]],
    examples = {
      "reduce x^2 - 45",
      "reduce Q(sqrt2,sqrt3)",
      "I = ideal Qsqrt-5, 3, x+1; reduce I^5",
    },
    run = Field.reduce,
    on_ideal = core.Ideal.reduce,
  },
  {
    name = "primes",
    help = "the prime ideals above a prime number",
    args = { "field", "integer" },
    usage = "primes FIELD P",
    elsewhere = { "idealprimedec" },
    details = [[
Each is the ideal (P, generator), with ramification index e and residue degree f. Primes that divide
the index of the polynomial are covered too. After L = primes K 2, L[1] is the first as an ideal.
Key: primes, a list of e, f and generator.]],
    examples = { "primes Qi 5", "primes x^3 - x^2 - 2x - 8, 2" },
    run = Field.primes,
  },
  {
    name = "isom",
    help = "an isomorphism, or the reason that there is none",
    args = { "field", "field" },
    usage = "isom FIELD, FIELD",
    elsewhere = { "nfisisom", "is_isomorphic" },
    details = [[
map is a root of the first polynomial in terms of a root of the second, and has been verified
exactly. A blank may stand for the comma where only one reading exists.
Keys: isomorphic, and map or witness.]],
    examples = { "isom x^2-5 x^2-x-1", "isom x^3 - 6, x^3 - 12", "isom x^8-3 x^8-48" },
    run = Field.isom,
  },
  {
    name = "embed",
    help = "all embeddings of the first field in the second",
    args = { "field", "field" },
    usage = "embed FIELD, FIELD",
    elsewhere = { "nfisincl", "embeddings" },
    details = [[
Each map is a root of the first polynomial in terms of a root of the second, and has been verified
exactly. The simplest come first; an empty list proves that there is none.
Key: maps.]],
    examples = { "embed Qsqrt5, Qzeta5" },
    run = Field.embed,
  },
  {
    name = "automorphisms",
    help = "all automorphisms of the field",
    args = { "field" },
    elsewhere = { "nfgaloisconj" },
    details = [[
Each map is the image of the polynomial's root, and has been verified exactly.
Key: maps.]],
    examples = { "automorphisms x^4 - 2" },
    run = Field.automorphisms,
  },
}
