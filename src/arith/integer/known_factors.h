/* Integers to try before any hard factoring: the user's hints, and what hard factoring has found.
 * They are only ever used as divisors, so a wrong one cannot spoil a result. They belong to the
 * calling thread's context (base/context.h), whose threads may use them side by side. */
#ifndef NFSH_ARITH_INTEGER_KNOWN_FACTORS_H
#define NFSH_ARITH_INTEGER_KNOWN_FACTORS_H

#include <stdbool.h>

#include "base/flint.h"

void known_factors_add(const fmpz_t factor);

/* Whether one of them gives a divisor strictly between 1 and n. */
bool known_factors_split(fmpz_t divisor, const fmpz_t n);

#endif
