/* Proofs of irreducibility over Q that are far quicker than factoring. False proves nothing. */
#ifndef NFSH_ARITH_POLY_IRREDUCIBLE_H
#define NFSH_ARITH_POLY_IRREDUCIBLE_H

#include <stdbool.h>

#include "base/flint.h"

/* Eisenstein's criterion in Dumas's form, for any positive degree. */
bool polygons_prove_irreducible(const fmpz_poly_t f);

/* That and more, for a degree up to CYCLE_QUICK_DEGREE. disc is the discriminant of f. */
bool poly_is_plainly_irreducible(const fmpz_poly_t f, const fmpz_t disc);

#endif
