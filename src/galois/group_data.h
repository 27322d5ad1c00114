/* The tables that scripts/transitive-groups.g generates. */
#ifndef NFSH_GALOIS_GROUP_DATA_H
#define NFSH_GALOIS_GROUP_DATA_H

#include <stdatomic.h>

#include "galois/groups.h"

/* The sum of the roots in one set less the sum of those in another. Bit i is root i. */
typedef struct {
    uint16_t plus, minus;
} linear_form;
_Static_assert(GROUPS_MAX_DEGREE <= 16, "a set of roots must fit a linear_form");

/* A class of maximal transitive subgroups of a group G, of the same parity as G. Let H be the
 * table's group with the number `subgroup`, and c the conjugator; then c H c^-1 lies in G. The seed
 * is a product of linear forms in the roots. The invariant is the sum of the seed's images under H,
 * and its stabiliser in c^-1 G c is H. */
typedef struct {
    int subgroup;
    permutation_text conjugator;
    int index;
    int terms; /* how many images; 0 where the index is too large for a resolvent */
    int first_form, form_count; /* the seed, in group_forms */
} group_descent;

extern const int group_counts[GROUPS_MAX_COUNTED_DEGREE + 1];
extern const transitive_group group_table[];
extern const group_descent group_descents[];
extern const linear_form group_forms[];

/* One for each descent, filled on first use. */
extern _Atomic(struct resolvent_plan *) group_plans[];

#endif
