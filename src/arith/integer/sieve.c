#include "arith/integer/sieve.h"

#include <stdlib.h>
#include <string.h>

#include "base/assert.h"
#include "base/cancel.h"
#include "base/flint.h"
#include "base/word.h"

enum { PRIMES_PER_POLL = 1 << 16 };

bool prime_table_init(prime_table *table, int64_t limit, status *st)
{
    ASSERT(limit <= UINT32_MAX);
    /* pi(x) < 1.26 x / log x for x > 1 (Rosser and Schoenfeld). */
    const double x = (double)word_max(limit, 2);
    table->count = 0;
    table->primes = malloc((size_t)(1.26 * x / log(x) + 1) * sizeof *table->primes);
    if (table->primes == NULL)
        return status_out_of_memory(st);
    bool ok = true;
    n_primes_t iterator;
    n_primes_init(iterator);
    for (ulong p = n_primes_next(iterator); ok && p <= (ulong)limit; p = n_primes_next(iterator)) {
        table->primes[table->count++] = (uint32_t)p;
        ok = table->count % PRIMES_PER_POLL != 0 || cancel_poll(st);
    }
    n_primes_clear(iterator);
    return ok;
}

void prime_table_clear(prime_table *table)
{
    free(table->primes);
}

size_t prime_table_count(const prime_table *table, int64_t limit)
{
    size_t low = 0, high = table->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (table->primes[middle] <= limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void sieve_square_multiples(uint64_t *bits, size_t words, int64_t start, const prime_table *table,
                            uint32_t smallest_prime)
{
    const int64_t length = 64 * (int64_t)words;
    const size_t count = prime_table_count(table, word_sqrt(start + length));
    memset(bits, 0, words * sizeof *bits);
    for (size_t k = prime_table_count(table, smallest_prime - 1); k < count; k++) {
        const int64_t square = (int64_t)table->primes[k] * table->primes[k];
        for (int64_t i = floor_mod(-start, square); i < length; i += square)
            bits[i >> 6] |= UINT64_C(1) << (i & 63);
    }
}
