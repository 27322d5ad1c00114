/* Transitive permutation groups, numbered nTk as by Butler and McKay. */
#ifndef NFSH_GALOIS_GROUPS_H
#define NFSH_GALOIS_GROUPS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/flint.h"

enum { GROUPS_MAX_DEGREE = 11, GROUPS_MAX_COUNTED_DEGREE = 47, GROUPS_MAX_GENERATORS = 4 };

/* The numbers k of the groups in degrees 3 and 4. */
enum { CUBIC_C3 = 1, CUBIC_S3 };
enum { QUARTIC_C4 = 1, QUARTIC_V4, QUARTIC_D4, QUARTIC_A4, QUARTIC_S4 };

/* The images of 1, 2, ... as the digits 1 to 9, A and B. */
typedef char permutation_text[GROUPS_MAX_DEGREE + 1];

/* i goes to at[i], counted from 0. */
typedef struct {
    uint8_t at[GROUPS_MAX_DEGREE];
} permutation;

typedef struct {
    int degree, number;
    const char *name;
    const char *aliases; /* separated by spaces */
    int64_t order;
    bool even, solvable;
    uint32_t subfield_degrees; /* bit d: its fields have a subfield of degree d */
    uint32_t signatures;       /* bit r2: some element is a product of r2 disjoint transpositions */
    uint64_t cycle_types;      /* of its elements, as bits from cycle_type_bit */
    int generator_count;
    permutation_text generators[GROUPS_MAX_GENERATORS];
    int first_descent, descent_count; /* in group_descents */
} transitive_group;

/* NULL if there is no such group in the table. */
const transitive_group *group_get(int degree, int number);

/* How many transitive groups the degree has, or 0 if that is not in the table. The last is the
 * symmetric group, and from degree 3 on the one before it is the alternating group. */
int group_count(slong degree);

permutation permutation_read(const permutation_text text);

/* The bit of the cycle type with counts[d] cycles of length d. */
uint64_t cycle_type_bit(const slong *counts, int degree);

#endif
