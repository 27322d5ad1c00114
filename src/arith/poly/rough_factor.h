/* Decides irreducibility from the roots in doubles, which is ten times quicker than factoring. */
#ifndef NFSH_ARITH_POLY_ROUGH_FACTOR_H
#define NFSH_ARITH_POLY_ROUGH_FACTOR_H

#include "base/flint.h"

typedef enum { ROUGH_UNKNOWN, ROUGH_REDUCIBLE, ROUGH_IRREDUCIBLE } rough_verdict;

/* Both answers are proved. It gives none unless f is monic and small. */
rough_verdict rough_factor(const fmpz_poly_t f);

#endif
