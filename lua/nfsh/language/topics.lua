-- The pages of `help` that are about no one command.

---@type {name: string, title: string, text: string}[]
return {
  {
    name = "fields",
    title = "ways to write a field",
    text = [[
a polynomial      x^4 - 2   2t^3+t/3-1   (x^2-1)^2-2   x^2 = 2   Q[x]/(x^2+1)
                  irreducible over Q, in any one variable; pasted Unicode and
                  LaTeX work
coefficients      [-2,0,0,0,1]   the constant first, as in the LMFDB
a nickname        Q  Qi  Qsqrt5  Qsqrt-163  Qcbrt2  Qzeta7  Qzeta7+
                  Qphi   in any letter case
radicals          Q(sqrt2,sqrt3)   Q(sqrt(2+sqrt2), i)   Q(cos(2pi/7))   Z[i]
                  see 'help radicals'
a label           4.4.725.1   degree.real places.|disc|.index, found by a
                  search if that is quick; fields that share the first three
                  parts are listed instead. 3.3.7e2.1 has |disc| = 7^2
a variable        f = x^4-2   then: galois f      n = 5   then: disc x^2+n
a row of a table  T[3]   T[-1] is the last
the last result   _

Elements are polynomials in the root of the polynomial that you gave. A list of
fields, such as [x^2+1, Qsqrt5], is a table.]],
  },
  {
    name = "radicals",
    title = "numbers as they are written on paper",
    text = [[
i   phi   sqrt2   sqrt-5   sqrt(2+sqrt2)   cbrt2   2^(1/5)   zeta7
cos(2pi/7)   sin(pi/5)   exp(2pi i/3)   Root[#^3-#-1&, 1]   RootOf(_Z^2-2)

norm Q(sqrt-5), 1+sqrt-5    in a field; a number outside it is an error
minpoly sqrt2+sqrt3         alone, in the field that it generates
cbrt(7+5sqrt2) == 1+sqrt2   every such equality is decided exactly
set notation radicals       or polynomial; auto answers as it was asked

A root is the principal one, but an odd root of a real number is real. A field
that was given by a polynomial says which of its roots it took. In a field
without a square root of -1, i is a letter for polynomials. One radical may
have degree 256, and several together 64.

The formats table and latex answer in radicals if the line has some, or the
field was written as Q(...), unless the line uses the generator x. The formats
for programs always give polynomials in x, and so do maps.]],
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
a mod I   a == 1 mod I    the least residue; a congruence
a in I                    membership
A = automorphisms K       a map can be applied: A[2](a), or s = A[2]; s(I)
f = x^3 - 2; f(2); f(a)   and so can a polynomial
factor K, y^2 + 5         any other letter makes a polynomial over the field

An ideal is printed in its two-element form: its least positive rational
number, and one more generator. In JSON and CSV it is the list of these. The
functions of 'help conditions' work here too. A blank parts two arguments only
where the text does not read as one.]],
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
root_disc  ramified_primes  different  minkowski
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
                                      over the first subfield; see relative.
                                      Without one, conductor is that over Q

Naming one in with, where, sort, select, count by or stats computes it.
A script can add more. A file's column "My notes" can be written my_notes.]],
  },
  {
    name = "conditions",
    title = "expressions on the rows of a table",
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

sqrt  cbrt  log  exp  sin  cos  pi        real numbers, as exact as is needed
abs  sign  floor  ceil  round  gcd  lcm  isprime  issquare  valuation(n, p)
min  max  sum  product                    of a list, or of several numbers
length(list)   subset(ramified_primes, [2, 3])   rank(class_group, 3)

They serve where, with, select, sort, count by, stats, histogram and plot.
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
