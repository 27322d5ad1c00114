/* The table of divisors that the kernels strip from discriminants. */
#ifndef NFSH_SEARCH_ENGINE_SQUARE_TEST_H
#define NFSH_SEARCH_ENGINE_SQUARE_TEST_H

#include "arith/integer/sieve.h"
#include "search/kernels/kernels.h"

enum { WORD_MAX_PRIMES = 15 }; /* distinct prime factors of a 64-bit integer */

typedef struct {
    prime_table primes;
    square_divisor *divisors; /* for the odd primes */
} square_table;

typedef struct {
    int count;
    int64_t primes[WORD_MAX_PRIMES];
    int exponents[WORD_MAX_PRIMES];
} word_factors;

/* For the primes up to limit. Call square_table_clear even after a failure. */
bool square_table_init(square_table *table, int64_t limit, status *st);
void square_table_clear(square_table *table);

/* How many divisors have a prime up to limit. */
size_t square_table_count(const square_table *table, int64_t limit);

/* A kernel has made `stripped` by dividing `value` by squares. Factors the square root of their
 * quotient. */
void square_table_factor(word_factors *root, const square_table *table, uint64_t value,
                         uint64_t stripped);

/* The index of the first divisor, from `start` on, whose square divides the value; or SIZE_MAX. The
 * table must reach the square root of the value. */
size_t square_table_find(const square_table *table, uint64_t value, size_t start);

#endif
