-- The pages of `help`.
local columns = require "nfsh.table.columns"
local errors = require "nfsh.value.errors"
local registry = require "nfsh.language.registry"
local util = require "nfsh.value.util"

local help = {}

---@type {name: string, title: string, text: string}[]
help.TOPICS = {
  {
    name = "fields",
    title = "ways to write a field",
    text = [[
a polynomial      x^4 - 2   2t^3+t/3-1   (x^2-1)^2-2   x^2 = 2   Q[x]/(x^2+1)
                  irreducible over Q, in any one variable; pasted Unicode and
                  LaTeX work
coefficients      [-2,0,0,0,1]   the constant first, as in the LMFDB
a nickname        Q  Qi  Qsqrt5  Qsqrt-163  Qcbrt2  Qzeta7  Qzeta7+
                  Q(sqrt2,sqrt3)   in any letter case
a label           4.4.725.1   degree.real places.|disc|.index, found by a
                  search if that is quick; fields that share the first three
                  parts are listed instead
a variable        f = x^4-2   then: galois f
a row of a table  T[3]   T[-1] is the last
the last result   _

Elements are polynomials in the root of the polynomial that you gave.]],
  },
  {
    name = "elements",
    title = "computing with elements and ideals",
    text = [[
K = x^2 + 5               a field; x is its generator
a = element K, 1 + x      an element
(a^2 - 1)/a               + - * / ^ and ==, with numbers and the generator
norm a   norm K, 1 + x    a command takes a variable, or the field first
norm(a) + trace(a)        a call in brackets can stand in an expression
I = ideal K, 2, 1 + x     an ideal, by any number of generators
I^2 == 2   I + a   1/I    + * / ^ and ==; an element stands for its ideal
I * (3, 1 + x)            beside a variable, a list in brackets is an ideal
L = primes K 3; L[1]      an item of a list of primes, factors, roots or maps
factor K, y^2 + 5         any other letter makes a polynomial over the field

An ideal is printed in its two-element form: its least positive rational
number, and one more generator. In JSON and CSV it is the list of these.]],
  },
  {
    name = "proof",
    title = "how units and class groups are found and proved",
    text = [[
proof=unconditional  insists on a proof, whose time grows as sqrt |disc|
proof=grh            skips it, and assumes the generalised Riemann hypothesis
method=relations     any field: relations between small primes, checked by the
                     class number formula; the default
method=forms         quadratic fields: binary forms and the continued fraction;
                     their default whenever they are proved
method=voronoi       unit rank up to 2: Buchmann's walk through reduced ideals

Without proof=, a result is proved when that takes about a second or less. Its
key proof says "unconditional" or "GRH". forms and voronoi always prove it.]],
  },
  {
    name = "filters",
    title = "what enumerate can ask for",
    text = [[
deg=4  deg=2..4  deg=2,4     the degree, from 1 to 11
totallyreal  totallycomplex  the signature; all of them unless one is given
sig=2,1  r1=2  r2=1          sig implies the degree
disc<1e6  1e5<disc<=2e5      bounds on |disc|, decided exactly
disc=725  disc=-275          one value; a minus sign asks for that sign
rd<=14                       the root discriminant |disc|^(1/degree)
galois=D4  galois=4T3,4T4    any of these groups, which imply the degree;
                             Dn has order 2n
primitive  imprimitive       without or with a subfield between Q and itself
subfield=Qsqrt5  subdeg=2    contains that field, or one of that degree; a
                             field contains itself
proof=refereed               use no preprint; only degree 10 does otherwise
force                        run even if that would take more than a day
save=FILE  shard=3/16        keep the work, or do a share; see 'help shards'

All filters must hold. Without a degree the search takes every degree from 2 on
that Odlyzko's bound allows (see 'help bounds'), and refuses if that passes the
limit. Q is listed only when deg asks for degree 1.]],
  },
  {
    name = "columns",
    title = "the invariants that a table can compute",
    text = [[
poly  degree  r1  r2  disc  galois    what a search gives
root_disc  ramified_primes  different
poly_disc  index  basis               of the row's own polynomial
reduced_poly                          as 'reduce' gives it
field_index  inessential_primes
galois_name  galois_order  even  solvable
subfields  automorphisms              lists of polynomials, and of maps
class_number  class_group  class_generators  proof
narrow_class_number  narrow_class_group
rank  regulator  units  signs  torsion  torsion_generator
monogenic  generators  complete  obstruction  index_form
base  base_disc  relative_degree  relative_poly  relative_index
relative_disc  relative_disc_norm  resolvent_disc  conductor  quartic_disc
                                      over the first subfield; see 'relative'

Naming one in with, where, sort, select, count by or histogram computes it.
A script can add more. A file's column "My notes" can be written my_notes.]],
  },
  {
    name = "conditions",
    title = "what where can ask",
    text = [[
class_number > 1   10 < regulator <= 20   = != < <= > >=, which may be chained
disc % 4 = 1   abs(disc) < 10^6           + - * / % ^, all exact
root_disc^2 <= 5                          the real number, not the digits shown
disc < 0                                  the column has a sign; |disc| has not
galois = D4   galois in [C4, 4T2]         a group by any name
proof = GRH   note = "see table 2"        text; one word needs no quotes
class_group = [2, 2]                      a list
class_group[1] > 4   length(units) = 2    its items, from 1, or -1 at the end
2 in ramified_primes   5 not in ...
monogenic   not monogenic                 true or false
monogenic = null                          an empty cell; it fails other tests
poly = "t^2 + 1"   "x^2-2" in subfields   a polynomial, in any letter
A and (B or not C)                        a comma is 'and' too

Real numbers that agree to 1000 digits count as equal. A comparison that can
never hold, as of a list with a number, is an error, and so is a division by
zero in every row. One in some rows gives them an empty value, and a warning.]],
  },
  {
    name = "files",
    title = "the formats of export and load",
    text = [[
.csv  .tsv    a header, and a line for each row
.jsonl        an object on each line
.gp           read("FILE") in gp sets columns and data, the list of rows
.sage  .m     load does the same in Sage and in Magma
.tex          a longtable; load does not read it
.db           a store: SQLite, with the search that made it
.gz           after any but the last: packed by gzip

load also reads polynomials, lists of coefficients or labels, on lines or in a
vector; rows without a header that hold one of those; and what the LMFDB gives.
In any other file it takes the column poly, polynomial or coeffs for the
fields, and keeps the others. Text that a spreadsheet would run, or that looks
like a number, is written after an apostrophe, which load takes off.

A store and a file of another kind never replace each other, nor does a table
replace a store whose work or columns it would lose. 'force' insists.]],
  },
  {
    name = "shards",
    title = "searches that resume, or run on many machines",
    text = [[
enumerate ... save=q.db              commits its work as it goes; after a crash
                                     or Ctrl-C the same command resumes
load q.db | with regulator | export q.db          keeps a column in the store
enumerate ... shard=3/16 save=3.db   does the third of 16 shares of the work
merge *.db save=all.db               joins the shards, or names what is missing

A store is refused by any other search. The script nfsh-cluster runs all the
shards under GNU parallel or Slurm, and merges them.]],
  },
  {
    name = "syntax",
    title = "variables, pipelines and comments",
    text = [[
T = enumerate deg=3 disc<1e4  keeps a result; _ is the last result
T | count by r2               passes a table on to the next step
reduce Qzeta8 | galois        passes a field on
disc Qi; disc Qsqrt2          ';' separates commands
# a remark                    runs to the end of the line

A line that ends in '|' or '\' goes on in the next. Ctrl-C stops a command and
keeps the variables.]],
  },
}

---@return string[]
function help.subjects()
  local subjects = registry.names()
  for _, topic in ipairs(help.TOPICS) do
    subjects[#subjects + 1] = topic.name
  end
  return util.joined(subjects, util.sorted_keys(columns.help))
end

---Without the options, for which the overview has no room.
---@param command Command
---@return string
local function short_usage(command)
  return (registry.usage(command):gsub(" %[%w+=%w+%]", ""))
end

---@return string
local function overview()
  local lines, width = { "Commands" }, 0
  for _, command in ipairs(registry.list) do
    width = math.max(width, #short_usage(command))
  end
  for _, command in ipairs(registry.list) do
    lines[#lines + 1] = ("  %s  %s"):format(util.pad(short_usage(command), -width), command.help)
  end
  lines[#lines + 1] = "Topics"
  for _, topic in ipairs(help.TOPICS) do
    lines[#lines + 1] = ("  %s  %s"):format(util.pad("help " .. topic.name, -width), topic.title)
  end
  lines[#lines + 1] = "Try: enumerate totallyreal deg=4 disc<1e6 | count by galois"
  return table.concat(lines, "\n")
end

---Refills the paragraphs for a terminal. Indented lines stay as they are, and Keys starts a line.
---@param text string
---@return string
local function wrapped(text)
  local lines, open = {}, false
  for line in text:gmatch("[^\n]+") do
    open = open and not line:find("^Key")
    for word in line:gmatch(line:find("^ ") and ".+" or "%S+") do
      if open and not line:find("^ ") and #lines[#lines] + #word < 79 then
        lines[#lines] = lines[#lines] .. " " .. word
      else
        lines[#lines + 1], open = word, not line:find("^ ")
      end
    end
  end
  return table.concat(lines, "\n")
end

---@param command Command
---@return string
local function command_page(command)
  local parts = { registry.usage(command) .. "\n  " .. command.help }
  parts[#parts + 1] = command.details and wrapped(command.details)
  parts[#parts + 1] = command.examples and "Examples\n  " .. table.concat(command.examples, "\n  ")
  return table.concat(parts, "\n\n")
end

---@return string
local function added_columns()
  local lines = util.map(util.sorted_keys(columns.help), function(name)
    return ("\n%s  %s"):format(util.pad(name, -20), columns.help[name])
  end)
  return (#lines > 0 and "\n\nFrom scripts:" or "") .. table.concat(lines)
end

---@param subject Span|nil
---@return string
function help.page(subject)
  if not subject then
    return overview()
  elseif registry.by_name[subject.text] then
    return command_page(registry.by_name[subject.text])
  end
  for _, topic in ipairs(help.TOPICS) do
    if topic.name == subject.text then
      return topic.text .. (topic.name == "columns" and added_columns() or "")
    end
  end
  if columns.help[subject.text] then
    return ("TABLE | with %s\n  %s"):format(subject.text, columns.help[subject.text])
  end
  local command = registry.known_elsewhere_as(subject.text)
  if command or util.contains(columns.names(), subject.text) then
    return help.page { text = command and command.name or "columns" }
  end
  return errors.unknown(subject, "topic", help.subjects())
end

return help
