/* The self-initialising quadratic sieve with one large prime. It works in memory, polls for
 * cancellation and shares no state between calls. */
#ifndef NFSH_ARITH_INTEGER_QUADRATIC_SIEVE_H
#define NFSH_ARITH_INTEGER_QUADRATIC_SIEVE_H

#include "base/flint.h"
#include "base/status.h"

enum { QUADRATIC_SIEVE_MAX_BITS = 300 };

/* For n of 65 to QUADRATIC_SIEVE_MAX_BITS bits. Sets the divisor to a proper one of n, or to 1 if
 * the attempt finds none: always for a large prime's power, and otherwise hardly ever. Each later
 * attempt has other polynomials and a larger factor base. */
bool quadratic_sieve(fmpz_t divisor, const fmpz_t n, unsigned attempt, status *st);

#endif
