/* The integers of a field that have a given norm, up to units of norm 1. */
#ifndef NFSH_DIOPHANTINE_NORM_EQUATION_H
#define NFSH_DIOPHANTINE_NORM_EQUATION_H

#include "classgroup/class_data.h"

/* Zero-initialise it. */
typedef struct {
    factored_element *items;
    slong length, capacity;
} norm_solutions;

void norm_solutions_clear(norm_solutions *solutions);

/* Fills an empty list with one integer of norm m for each ideal that has such a generator, in the
 * order of norm_ideals_visit. Each is in the compact form of classgroup/compact.h, with a single
 * factor if it is small. That none is missing assumes GRH unless D is unconditional. Fails for
 * m = 0. */
bool norm_equation_solve(norm_solutions *solutions, class_data *D, const fmpz_t m, status *st);

#endif
