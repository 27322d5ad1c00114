-- Faults that the tests must notice, for scripts/mutate.lua: a file of src/, a piece of it, and
-- what takes its place. Each tightens a bound, breaks a symmetry or spoils a stage.
local SMALL = "query/lists search/search"
local REAL = "query/totally_real search/tree search/kernels search/search"
local COMPLEX = "query/signatures search/complex_tree search/relative search/search"
local RELATIVE = "query/totally_real search/relative search/search"
local BOUNDS = "search/bounds"

return {
  {
    SMALL,
    "search/methods/quadratic/quadratic.c",
    "UINT64_MAX >> (63 - high)",
    "UINT64_MAX >> (63 - high) >> 1",
  },
  { SMALL, "search/methods/cubic/cubic.c", "4 * root / 27 :", "3.8 * root / 27 :" },
  { SMALL, "search/methods/cubic/cubic.c", "1.5 * a + sqrt(fmax(square", "a + sqrt(fmax(square" },
  { SMALL, "search/methods/cubic/cubic.c", "(interval){1 - w->b,", "(interval){3 - w->b," },
  { SMALL, "search/methods/cubic/cubic.c", "H->q == 0 && F->d >= 0", "H->q == 0" },
  { SMALL, "search/methods/cubic/cubic.c", "END_MARGIN 1e-6", "END_MARGIN -1e-6" },
  {
    SMALL,
    "search/methods/quartic/quartic_primitive.c",
    "/ 2) + 1) * OUTWARD",
    "/ 2) + 0.5) * OUTWARD",
  },
  {
    SMALL,
    "search/methods/quartic/quartic_primitive.c",
    "hunter = 2 * (t2 - 1)",
    "hunter = 2.1 * (t2 - 1)",
  },
  { SMALL, "search/methods/quartic/quartic_primitive.c", "a1 == -1 ? -max_Q : 1", "1" },
  { SMALL, "search/methods/quartic/quartic_primitive.c", "|| has_larger_index(c, w)", "" },
  {
    SMALL,
    "search/methods/quartic/quartic_primitive.c",
    "8 * mean * sqrt(mean)",
    "7.8 * mean * sqrt(mean)",
  },
  { SMALL, "search/methods/quartic/quartic_runs.c", "A4_MARGIN 1e-3", "A4_MARGIN -0.5" },
  {
    SMALL,
    "search/methods/quartic/quartic_relative.c",
    "/ (3 * word_abs(d));",
    "/ (3 * word_abs(d)) - 1;",
  },
  { SMALL, "search/methods/quartic/quartic_relative.c", " && comes_before(d, third)", "" },
  {
    SMALL,
    "search/methods/quartic/quartic_relative.c",
    "<= (uint64_t)max_norm",
    "< (uint64_t)max_norm",
  },
  { BOUNDS, "search/bounds/bounds.c", "64.0 / 3, 64, 256", "64.0 / 3, 63, 256" },
  { BOUNDS, "search/bounds/bounds.h", "OUTWARD (1 + 1e-9)", "OUTWARD (1 - 1e-9)" },
  { BOUNDS, "search/bounds/bounds.c", "EXCEPTIONAL_DEGREES = 4", "EXCEPTIONAL_DEGREES = 3" },
  { BOUNDS, "search/bounds/bounds.c", "17719 * degree", "18500 * degree" },
  { REAL, "search/methods/hunter/primitive.c", "a1 >= -n / 2;", "a1 > -n / 2;" },
  { REAL, "search/methods/hunter/primitive.c", "2 * b->a1 % n == 0 ? 0", "true ? 0" },
  {
    REAL,
    "search/methods/hunter/primitive.c",
    "pow(limits.spread, 1.5) / 3",
    "pow(limits.spread, 1.5) / 6",
  },
  { REAL, "search/engine/index_test.c", "lower *= p * p;", "lower *= p * p * p;" },
  { BOUNDS, "search/bounds/rolle_bounds.c", "HORNER_ERROR 0x1p-46", "HORNER_ERROR -0x1p-46" },
  {
    RELATIVE,
    "search/methods/martinet/relative_real.c",
    "u->norm_bound / 2 -",
    "u->norm_bound / 2.2 -",
  },
  { RELATIVE, "search/methods/martinet/relative.c", "if (order < 0)", "if (order != 0)" },
  { RELATIVE, "search/methods/martinet/box.c", "MARGIN 1e-12", "MARGIN -1e-12" },
  {
    COMPLEX,
    "search/bounds/complex_bounds.c",
    "(spread - squares) / 4,",
    "(spread - squares) / 4.4,",
  },
  {
    COMPLEX,
    "search/bounds/complex_bounds.c",
    "= 2 * limits.most_pairs",
    "= 2 * limits.most_pairs - 1",
  },
  {
    COMPLEX,
    "search/methods/martinet/relative_complex.c",
    "room, 0) + error",
    "0.9 * room, 0) + error",
  },
}
