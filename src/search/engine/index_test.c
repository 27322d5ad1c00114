#include "search/engine/index_test.h"

#include <stdlib.h>

#include "arith/integer/sieve.h"
#include "arith/integer/word_factor.h"
#include "base/assert.h"
#include "field/order/word_round2.h"

/* The kernels need the square of each prime power to be below 2^50. */
enum { MOST_REACH = 1 << 24, MOST_HIGHER_POWERS = 1 << 12 };

#define PADDING 0x1p200

typedef struct {
    uint32_t power, prime;
} prime_power;

static int compare_powers(const void *left, const void *right)
{
    return COMPARE(((const prime_power *)left)->power, ((const prime_power *)right)->power);
}

static void fill(const power_table *table, const prime_table *primes, uint64_t reach)
{
    prime_power higher[MOST_HIGHER_POWERS];
    size_t count = 0;
    for (size_t i = 0; i < primes->count; i++)
        for (uint64_t p = primes->primes[i], q = p * p; q <= reach; q *= p)
            higher[count++] = (prime_power){(uint32_t)q, (uint32_t)p};
    qsort(higher, count, sizeof *higher, compare_powers);
    for (size_t k = 0, i = 0, h = 0; k < primes->count + count + MOST_LANES; k++) {
        prime_power next = {0, 1};
        if (h < count && (i == primes->count || higher[h].power < primes->primes[i]))
            next = higher[h++];
        else if (i < primes->count)
            next.power = next.prime = primes->primes[i++];
        table->prime[k] = next.prime;
        table->square[k] = next.power == 0 ? PADDING : (double)next.power * next.power;
        table->reciprocal[k] = 1 / table->square[k];
    }
}

bool index_table_init(index_table *table, double wanted, status *st)
{
    *table = (index_table){.reach = fmin(ceil(wanted) + 2, MOST_REACH)};
    ASSERT(table->reach * table->reach < 0x1p50);
    prime_table primes;
    if (!prime_table_init(&primes, (int64_t)table->reach, st))
        return false;
    const size_t room = (primes.count + MOST_HIGHER_POWERS + MOST_LANES) / MOST_LANES * MOST_LANES;
    double *all = aligned_alloc(MOST_LANES * sizeof *all, 3 * room * sizeof *all);
    if (all != NULL) {
        table->powers = (power_table){all, all + room, all + 2 * room};
        fill(&table->powers, &primes, (uint64_t)table->reach);
    }
    prime_table_clear(&primes);
    return all != NULL || status_out_of_memory(st);
}

void index_table_clear(index_table *table)
{
    free(table->powers.prime);
}

double index_square_part(uint128 size, double least_cofactor, const index_table *table,
                         const search_kernel *kernel)
{
    const uint64_t modulus = (uint64_t)FIRST_MODULUS;
    const uint64_t high = size < modulus ? 0 : (uint64_t)(size / modulus);
    leaf_discs discs;
    discs.low[0] = (double)(uint64_t)(size - (uint128)high * modulus);
    discs.high[0] = (double)high;
    const square_limits limits = {(table->reach - 1) * (table->reach - 1) * least_cofactor,
                                  least_cofactor, INFINITY};
    kernel->square_parts(&discs, 1, &table->powers, limits);
    return discs.square_part[0];
}

static int exponent_of(uint64_t p, const fmpz_t n)
{
    const fmpz prime = (fmpz)p;
    fmpz_t rest;
    fmpz_init(rest);
    const int exponent = (int)fmpz_remove(rest, n, &prime);
    fmpz_clear(rest);
    return exponent;
}

/* The exponent of p in the field's discriminant, or -1 if words are too small to find it. */
static int field_exponent(const fmpz_poly_t f, const fmpz_t poly_disc, uint64_t p)
{
    const int n = (int)fmpz_poly_degree(f), exponent = exponent_of(p, poly_disc);
    const uint32_t modulus = word_round2_modulus(p, exponent);
    uint32_t residues[WORD_ORDER_MAX_DEGREE];
    for (int i = 0; modulus != 0 && i < n; i++)
        residues[i] = (uint32_t)fmpz_fdiv_ui(f->coeffs + i, modulus);
    const int index = modulus == 0 ? -1 : word_index_exponent(residues, n, (uint32_t)p, exponent);
    return index < 0 ? -1 : exponent - 2 * index;
}

bool index_may_fit(const fmpz_poly_t f, const fmpz_t poly_disc, const fmpz_t order_disc,
                   uint64_t square_part, disc_window window)
{
    uint64_t primes[WORD_MAX_PRIMES];
    double upper = fabs(fmpz_get_d(order_disc)) * (1 + 1e-9);
    double lower = upper / (double)square_part / (double)square_part * (1 - 3e-9);
    const int count = word_factor(primes, square_part);
    /* The primes are taken from the largest down: a large one is the cheapest to test, and moves
     * the bounds on the field's discriminant most. */
    for (int i = count - 1; i >= 0 && lower <= window.most && upper >= window.least; i--) {
        const int left = field_exponent(f, poly_disc, primes[i]);
        if (left < 0)
            continue;
        const double p = (double)primes[i];
        for (; square_part % primes[i] == 0; square_part /= primes[i])
            lower *= p * p;
        for (int k = exponent_of(primes[i], order_disc); k > left; k--)
            lower /= p, upper /= p;
    }
    return lower <= window.most && upper >= window.least;
}
