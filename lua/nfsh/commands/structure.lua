-- Galois groups, subfields, extensions and composita, and the hint for hard discriminants.
local core = require "nfsh.core"
local maps = require "nfsh.math.maps"
local hints = require "nfsh.math.hints"
local values = require "nfsh.value.values"
require "nfsh.math.algebra"
require "nfsh.math.galois"

---@class Field
local Field = core.Field

local SUBFIELD_COLUMNS = { "poly", "degree", "disc", "map" }

---Each row stands for its subfield where a field is wanted.
---@return Listing
function Field:subfields()
  local fields, images = core.subfields(self)
  local rows = {}
  for i, L in ipairs(fields) do
    local parts =
      { poly = L:poly(), degree = L:degree(), disc = L:disc(), map = maps.mark(images[i], L) }
    rows[i] = values.result(SUBFIELD_COLUMNS, parts, L)
  end
  return values.listing({ table.unpack(SUBFIELD_COLUMNS) }, rows)
end

---@param over Field|Polynomial|string|nil
---@return Listing
function Field:relative(over)
  return require("nfsh.math.relative").table(self, over)
end

---@type Command[]
return {
  {
    name = "galois",
    help = "the Galois group of the normal closure",
    args = { "field" },
    elsewhere = { "polgalois", "galois_group" },
    details = [[
The answer is proved, for all 174 transitive groups up to degree 11. Past that, the symmetric,
alternating and cyclic groups are recognised (cyclic ones to degree 64), and any other is an error.
galois is the label nTk, or null where the degree's groups are not numbered. Dn has order 2n. even
says whether the group lies in the alternating group. The generators act on the roots in some order.
The groups come from GAP's library TransGrp, by Alexander Hulpke.
Keys: galois, name, order, even, solvable, generators.]],
    examples = { "galois x^4 - 2", "galois x^7 - 7x + 3", "galois x^20 - x - 1" },
    run = Field.galois,
  },
  {
    name = "subfields",
    help = "all subfields, with Q and the field itself",
    args = { "field" },
    elsewhere = { "nfsubfields" },
    details = [[
The list is proved complete. map is a root of poly in the field. Conjugate subfields each have a
row, with the same poly. The field itself keeps the polynomial given; the others have their
canonical one.
Columns: poly, degree, disc, map.]],
    examples = { "subfields x^4 - 2", "subfields Qzeta24 | count by degree" },
    run = Field.subfields,
  },
  {
    name = "relative",
    help = "the field as an extension of each subfield",
    args = { "field" },
    options = { over = "field" },
    usage = "relative FIELD [over=FIELD]",
    elsewhere = { "rnfdisc", "relativize" },
    details = [[
There is a row for each subfield between Q and the field, or for the one that over names, which may
be Q. map is a root of base in the field, and generator one of relative_poly. relative_index is the
index of the order that it generates over the base: the least among a few thousand short integers.
relative_disc is an ideal of the base. For a cubic extension it is resolvent_disc, that of the
quadratic resolvent, times the square of conductor. Over a quadratic base that resolvent is a
quartic field, with quartic_disc; if the extension is cyclic, it is the base itself.
The columns up to quartic_disc are also columns of any table of fields, as in 'count by conductor';
they then describe the subfield of least degree and |disc|.
Columns: base, base_disc, relative_degree, relative_poly, relative_index, relative_disc,
relative_disc_norm, resolvent_disc, conductor, quartic_disc, map, generator.]],
    examples = {
      "relative 6.6.485125.1",
      "relative x^4 - 2 over=Qsqrt2",
      "enumerate sig=0,3 subdeg=2 disc<2e4 | count by base_disc",
    },
    run = function(K, options)
      return K:relative(options.over)
    end,
  },
  {
    name = "compositum",
    help = "the fields that two fields generate together",
    args = { "field", "field" },
    usage = "compositum FIELD, FIELD",
    elsewhere = { "polcompositum", "composite_fields" },
    details = [[
There is a row for each factor of the tensor product, so one field can occur several times, with
other maps. first and second are roots of the two polynomials in it, and have been verified exactly.
poly is not reduced, so that nothing has to be factored; 'reduce' takes a row.
Columns: poly, degree, first, second.]],
    examples = { "compositum Qsqrt2, Qsqrt3", "C = compositum Qcbrt2, Qcbrt2; reduce C[2]" },
    run = Field.compositum,
  },
  {
    name = "addprimes",
    help = "give known primes, to spare hard factoring",
    args = { "words" },
    usage = "addprimes P, ...",
    keeps_last = true,
    details = [[
They are tried first whenever a large integer has to be factored, until the shell ends. Writing
primes=P,Q after any command on a field does the same. A hint is never trusted: it is used only if
it divides, and is then proved prime or factored further. So a composite factor helps too.]],
    examples = {
      "addprimes 10^60 + 7; disc x^2 - (10^60+7)*(10^61+93)",
      "basis x^2 - (10^60+7)*(10^61+93) primes=10^61+93",
    },
    run = hints.add,
  },
}
