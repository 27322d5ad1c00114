/* The primes of a word. Unlike n_factor, it builds no table on each new thread. */
#ifndef NFSH_ARITH_INTEGER_WORD_FACTOR_H
#define NFSH_ARITH_INTEGER_WORD_FACTOR_H

#include <stdint.h>

/* The product of the first 16 primes exceeds 2^64. */
enum { WORD_MAX_PRIMES = 15 };

/* Writes the distinct primes of n > 0 in ascending order, and returns their number. */
int word_factor(uint64_t primes[WORD_MAX_PRIMES], uint64_t n);

/* The least prime above p. */
uint64_t word_next_prime(uint64_t p);

#endif
