/* From the discriminant of an order to that of its field, by trial division up to the cube root. */
#include <stdlib.h>

#include "arith/integer/sieve.h"
#include "base/cancel.h"
#include "base/word.h"
#include "classgroup/quadratic/imaginary.h"

enum { FIELDS_PER_POLL = 1 << 12 };

/* An odd p divides n just when n * inverse is at most largest_quotient; it is then n / p. */
typedef struct {
    uint64_t p, cube, inverse, largest_quotient;
} trial_prime;

/* The trials end with one whose cube is above n. */
static uint64_t squarefree_part(uint64_t n, const trial_prime *trials)
{
    const int twos = __builtin_ctzll(n);
    uint64_t part = twos % 2 == 1 ? 2 : 1, rest = n >> twos;
    for (const trial_prime *t = trials; t->cube <= rest; t++) {
        if (rest * t->inverse > t->largest_quotient)
            continue;
        bool has_odd_power = false;
        for (; rest * t->inverse <= t->largest_quotient; rest *= t->inverse)
            has_odd_power = !has_odd_power;
        part *= has_odd_power ? t->p : 1;
    }
    /* The rest has at most two prime factors. */
    return word_is_square((int64_t)rest) ? part : part * rest;
}

bool imaginary_make_fundamental(imaginary_field *fields, size_t count, status *st)
{
    int64_t largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = word_max(largest, fields[i].size);
    prime_table table;
    if (!prime_table_init(&table, (int64_t)cbrt((double)largest) + 3, st))
        return false;
    trial_prime *trials = calloc(table.count, sizeof *trials);
    bool ok = trials != NULL || status_out_of_memory(st);
    for (size_t k = 1; ok && k < table.count; k++) {
        const uint64_t p = table.primes[k];
        trials[k - 1] = (trial_prime){p, p * p * p, word_invert_odd(p), UINT64_MAX / p};
    }
    if (ok)
        trials[table.count - 1].cube = UINT64_MAX;
    for (size_t i = 0; ok && i < count; i++) {
        const int64_t part = (int64_t)squarefree_part(fields[i].size, trials);
        fields[i].size = part % 4 == 3 ? part : 4 * part;
        ok = i % FIELDS_PER_POLL != 0 || cancel_poll(st);
    }
    free(trials);
    prime_table_clear(&table);
    return ok;
}
