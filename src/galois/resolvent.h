/* The values of a descent's invariant F on the roots: one for each coset of the subgroup. */
#ifndef NFSH_GALOIS_RESOLVENT_H
#define NFSH_GALOIS_RESOLVENT_H

#include "galois/group_data.h"

/* F(x) is the sum of seed(x o h) over the terms h, and the values are F(x o p) over the cosets p.
 * Here (x o p)_i is x_p(i). */
typedef struct resolvent_plan {
    int degree, form_count, term_count, coset_count;
    const linear_form *forms;
    permutation *cosets;
    permutation terms[];
} resolvent_plan;

/* For a descent whose `terms` is not 0. The plan lasts as long as the process. */
const resolvent_plan *resolvent_plan_get(const transitive_group *G, const group_descent *descent);

/* An upper bound on log2 |F| at any order of the points. */
slong resolvent_size_bits(const resolvent_plan *plan, acb_srcptr points);

void resolvent_value(acb_t value, const resolvent_plan *plan, int coset, acb_srcptr points,
                     slong precision);

/* All values, in doubles if those leave a radius below 2^-RESOLVENT_ROUGH_BITS; else false. */
enum { RESOLVENT_ROUGH_BITS = 12 };
bool resolvent_rough_values(acb_ptr values, const resolvent_plan *plan, acb_srcptr points);

#endif
