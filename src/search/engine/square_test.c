#include "search/engine/square_test.h"

#include <stdlib.h>

#include "base/word.h"

bool square_table_init(square_table *table, int64_t limit, status *st)
{
    table->divisors = NULL;
    if (!prime_table_init(&table->primes, word_max(limit, 3), st))
        return false;
    table->divisors = malloc(table->primes.count * sizeof *table->divisors);
    if (table->divisors == NULL)
        return status_out_of_memory(st);
    for (size_t k = 1; k < table->primes.count; k++)
        square_divisor_init(table->divisors + k - 1, table->primes.primes[k]);
    return true;
}

void square_table_clear(square_table *table)
{
    prime_table_clear(&table->primes);
    free(table->divisors);
}

size_t square_table_count(const square_table *table, int64_t limit)
{
    return prime_table_count(&table->primes, word_max(limit, 2)) - 1;
}

static void add_factor(word_factors *factors, uint64_t p, int exponent)
{
    factors->primes[factors->count] = (int64_t)p;
    factors->exponents[factors->count++] = exponent;
}

void square_table_factor(word_factors *root, const square_table *table, uint64_t value,
                         uint64_t stripped)
{
    const int twos = __builtin_ctzll(value) / 2;
    root->count = 0;
    if (twos > 0)
        add_factor(root, 2, twos);
    value >>= 2 * twos;
    for (const square_divisor *divisor = table->divisors; value != stripped; divisor++) {
        int exponent = 0;
        for (; value * divisor->square_inverse <= divisor->square_limit; exponent++)
            value *= divisor->square_inverse;
        if (exponent > 0)
            add_factor(root, divisor->prime, exponent);
    }
}

size_t square_table_find(const square_table *table, uint64_t value, size_t start)
{
    const size_t count = square_table_count(table, word_sqrt((int64_t)value));
    for (size_t k = start; k < count; k++)
        if (value * table->divisors[k].square_inverse <= table->divisors[k].square_limit)
            return k;
    return SIZE_MAX;
}
