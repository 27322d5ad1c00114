/* The roots of a polynomial as other systems number them. */
#ifndef NFSH_READ_ROOT_ORDER_H
#define NFSH_READ_ROOT_ORDER_H

#include "field/field.h"
#include "read/syntax.h"

/* The root of f with that number, from 1 on and counted with multiplicity: the field of its
 * irreducible factor, and its place. The number 0 means the first root of an f that must then be
 * irreducible.
 *
 * Mathematica has the real roots first; then it goes by the real part, by the size of the imaginary
 * part and by its sign. Maple goes by the argument from 0 on, and then by the absolute value. */
bool numbered_root(number_field **field, slong *place, const fmpq_poly_t f, slong number,
                   root_order order, status *st);

/* The number of the root at that place of K, among those of K's polynomial. */
slong root_number(const number_field *K, slong place, root_order order);

#endif
