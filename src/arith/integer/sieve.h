/* Tables of primes, and the sieve for square factors. */
#ifndef NFSH_ARITH_INTEGER_SIEVE_H
#define NFSH_ARITH_INTEGER_SIEVE_H

#include <stddef.h>
#include <stdint.h>

#include "base/status.h"

typedef struct {
    uint32_t *primes; /* ascending, from 2 */
    size_t count;
} prime_table;

/* All primes up to limit < 2^32. */
bool prime_table_init(prime_table *table, int64_t limit, status *st);
void prime_table_clear(prime_table *table);

/* How many of the table's primes are at most limit. */
size_t prime_table_count(const prime_table *table, int64_t limit);

/* Sets bit i of bits[0 .. words) just when start + i is divisible by the square of a prime
 * >= smallest_prime. The table must reach the square root of the last number of interest. */
void sieve_square_multiples(uint64_t *bits, size_t words, int64_t start, const prime_table *table,
                            uint32_t smallest_prime);

#endif
