/* The discriminant and the real roots of a small polynomial, from one sequence of remainders. */
#ifndef NFSH_ARITH_POLY_WORD_STURM_H
#define NFSH_ARITH_POLY_WORD_STURM_H

#include <stdbool.h>

#include "base/flint.h"

/* False, with nothing set, if f has a repeated root or 128 bits do not suffice. */
bool word_sturm(fmpz_t disc, slong *real_roots, const fmpz_poly_t f);

#endif
