#ifndef NFSH_ARITH_INTEGER_PRIME_DIVISORS_H
#define NFSH_ARITH_INTEGER_PRIME_DIVISORS_H

#include "arith/integer/integer_list.h"
#include "base/status.h"

/* Inserts all prime factors of n != 0, each proved prime, in the ascending list. */
bool prime_divisors(integer_list *primes, const fmpz_t n, status *st);

/* Fills the empty list with the divisors of n != 0, in no order. */
bool positive_divisors(integer_list *divisors, const fmpz_t n, status *st);

#endif
