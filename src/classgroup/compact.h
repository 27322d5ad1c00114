/* The compact form of a large element: a product of small factors whose exponents are
 * 2^k, ..., 4, 2, 1, in that order. */
#ifndef NFSH_CLASSGROUP_COMPACT_H
#define NFSH_CLASSGROUP_COMPACT_H

#include "classgroup/factored.h"

/* Fills the empty product with a generator of A that has these logarithms, which must be right to
 * 40 binary places. They fix it up to a root of unity. That it generates A is checked exactly. */
bool compact_from_logs(factored_element *result, embedded_ring *F, const ideal *A, arb_srcptr logs,
                       status *st);

/* Multiplies the product out to a single factor if each of its conjugates is below
 * 10^most_digits. Fails only on cancellation. */
bool compact_expand_if_small(factored_element *a, embedded_ring *F, double most_digits, status *st);

/* The factor whose exponent is 1. Multiplying it by an element multiplies the product by that. */
fmpq_poly_struct *compact_last_factor(const factored_element *a);

#endif
