/* The degrees of a polynomial's factors mod p: the cycle type of Frobenius on its roots. */
#ifndef NFSH_ARITH_POLY_CYCLE_TYPE_H
#define NFSH_ARITH_POLY_CYCLE_TYPE_H

#include <stdbool.h>

#include "base/flint.h"

/* Up to this degree, and for p above the degree, a cycle type takes about a microsecond. */
enum { CYCLE_QUICK_DEGREE = 16 };

/* Sets counts[d], for d up to the degree, to the number of factors of degree d. False if p divides
 * the leading coefficient or disc, the discriminant of f. */
bool cycle_type(slong *counts, const fmpz_poly_t f, const fmpz_t disc, ulong p);

/* The cycle type at the next prime after *p, and above the degree, that has one. disc is not 0. */
void cycle_type_next(slong *counts, ulong *p, const fmpz_poly_t f, const fmpz_t disc);

/* Whether all cycles have one length, as they do in a normal field. */
bool cycle_type_is_regular(const slong *counts, slong degree);

#endif
