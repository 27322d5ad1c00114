/* Exact arithmetic on complex algebraic numbers, and finding them in a given field. */
#ifndef NFSH_READ_ALGEBRAIC_H
#define NFSH_READ_ALGEBRAIC_H

#include "read/tower.h"

/* Sets a to the radical, whose radicand lies in the tower of a. */
bool algebraic_set_radical(algebraic *a, const radical *r, status *st);

/* Replaces a by its principal root; the real one, for an odd root of a real number. */
bool algebraic_root(algebraic *a, slong index, status *st);

/* Replaces a by that root of it, to the power of the exponent's numerator. */
bool algebraic_pow(algebraic *a, const fmpq_t exponent, status *st);

/* Brings the two into one tower, which starts with that of a unless a is rational. */
bool algebraic_unify(algebraic *a, algebraic *b, status *st);

/* The field that the numbers generate, whose own generator is a sum of multiples of them; for one
 * number, that itself. NULL on failure. */
number_field *algebraic_field(const algebraic *numbers, slong count, status *st);

/* The next two need the generator of a nickname's notation to be set (see radicals.h). If K has no
 * notation, they choose one of its polynomial's roots, for good: the first that serves, taking the
 * real ones first, and then by descending real and imaginary part. */

bool algebraic_set_element(algebraic *a, const fmpq_poly_t element, number_field *K, status *st);

/* *is_inside says whether a lies in K, and then `element` is it. */
bool algebraic_get_element(fmpq_poly_t element, bool *is_inside, const algebraic *a,
                           number_field *K, status *st);

#endif
