/* Factoring integers in steps, so that a caller can stop as soon as it knows enough. */
#ifndef NFSH_ARITH_INTEGER_FACTOR_H
#define NFSH_ARITH_INTEGER_FACTOR_H

#include "arith/integer/integer_list.h"
#include "base/status.h"

enum { FACTOR_TRIAL_LIMIT = 1 << 13 };

/* The cheap part. Inserts prime factors of n != 0 in the ascending list, among them all those
 * below FACTOR_TRIAL_LIMIT, and sets rest to the positive part of n that is coprime to them. The
 * two may be the same. */
void factor_easy_part(integer_list *primes, fmpz_t rest, const fmpz_t n);

/* Replaces n > 1 by the least integer of which it is a power. */
void factor_remove_power(fmpz_t n);

/* A divisor strictly between 1 and n, for n composite and no perfect power. */
bool factor_split(fmpz_t divisor, const fmpz_t n, status *st);

#endif
