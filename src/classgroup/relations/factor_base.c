#include "classgroup/relations/factor_base.h"

#include <stdlib.h>
#include <string.h>

#include "arith/lattice/hermite.h"
#include "arith/integer/word_factor.h"
#include "base/assert.h"
#include "base/cancel.h"

void factor_base_init(factor_base *S, const embedded_ring *F)
{
    *S = (factor_base){.embedded = F, .bound = 1};
    splitter_init(&S->splitter, F);
}

void factor_base_clear(factor_base *S)
{
    small_primes_clear(&S->primes);
    splitter_clear(&S->splitter);
    flint_free(S->next_above);
    flint_free(S->divisors);
    flint_free(S->word_tests);
}

/* An insertion sort, since it must be stable and the list is nearly in order. */
static void sort_by_norm(small_prime *first, const small_prime *end)
{
    for (small_prime *P = first + 1; P < end; P++) {
        const small_prime moved = *P;
        small_prime *place = P;
        for (; place > first && place[-1].norm > moved.norm; place--)
            place[0] = place[-1];
        *place = moved;
    }
}

static base_divisor *divisor_of(factor_base *S, uint32_t p)
{
    base_divisor *d = S->divisors + S->divisor_count;
    while (d > S->divisors && d[-1].p > p)
        d--;
    if (d > S->divisors && d[-1].p == p)
        return d - 1;
    memmove(d + 1, d, (size_t)(S->divisors + S->divisor_count++ - d) * sizeof *d);
    const uint128 half = p == 2 ? 0 : word_invert_odd(p); /* 2 is divided out by shifts */
    *d = (base_divisor){.p = p,
                        .first = -1,
                        .missing = S->embedded->degree,
                        .inverse = half * (2 - p * half),
                        .most_quotient = ~(uint128)0 / p};
    return d;
}

static void index_primes(factor_base *S, slong first)
{
    const size_t count = S->primes.length;
    S->next_above = flint_realloc(S->next_above, count * sizeof *S->next_above);
    S->divisors = flint_realloc(S->divisors, count * sizeof *S->divisors);
    S->word_tests = flint_realloc(S->word_tests, 2 * count * sizeof *S->word_tests);
    for (slong i = first; i < S->primes.length; i++) {
        const small_prime *P = S->primes.items + i;
        base_divisor *d = divisor_of(S, P->p);
        S->next_above[i] = d->first;
        d->first = (int32_t)i;
        d->missing -= P->e * P->f;
    }
    for (slong k = 0; k < S->divisor_count; k++) {
        S->word_tests[2 * k] = (uint64_t)S->divisors[k].inverse;
        S->word_tests[2 * k + 1] = (uint64_t)(S->divisors[k].most_quotient >> 64);
    }
}

bool factor_base_grow(factor_base *S, slong count, status *st)
{
    const slong first = S->primes.length;
    while (S->primes.length < count) {
        const uint64_t bound = S->bound + S->bound / 8 + (S->bound == 1 ? 12 : 6);
        const slong before = S->primes.length;
        for (uint64_t p = 2; p <= bound; p = word_next_prime(p))
            if (!cancel_poll(st) ||
                !small_primes_above(&S->primes, &S->splitter, (uint32_t)p, S->bound, bound, st))
                return false;
        if (S->primes.length > before)
            sort_by_norm(S->primes.items + before, S->primes.items + S->primes.length);
        S->bound = bound;
    }
    index_primes(S, first);
    return true;
}

static int remove_divisor(uint128 *m, const base_divisor *d)
{
    int count = 0;
    for (; d->p == 2 && *m % 2 == 0; count++)
        *m /= 2;
    for (; d->p > 2 && *m * d->inverse <= d->most_quotient; count++)
        *m *= d->inverse;
    return count;
}

uint128 factor_base_strip(uint128 m, const factor_base *S)
{
    slong k = 0;
    for (; k < S->divisor_count && (m >> 64 != 0 || S->divisors[k].p == 2); k++)
        remove_divisor(&m, S->divisors + k);
    if (m >> 64 != 0)
        return m;
    uint64_t word = (uint64_t)m;
    for (const uint64_t *test = S->word_tests + 2 * k, *end = S->word_tests + 2 * S->divisor_count;
         test < end; test += 2)
        while (__builtin_expect(word * test[0] <= test[1], 0))
            word *= test[0];
    return word;
}

static bool lattice_has(const ideal_lattice *L, int32_t prime)
{
    for (int i = 0; i < L->prime_count; i++)
        if (L->primes[i] == prime)
            return true;
    return false;
}

/* The least degree of a prime above p that is outside the base. */
static int least_other_degree(const base_divisor *d, uint64_t bound)
{
    int degree = 1;
    for (uint64_t norm = d->p; norm <= bound; norm *= d->p)
        degree++;
    return d->missing == 0 ? INT32_MAX : degree;
}

/* Appends the exponents of the base primes above d->p, if they account for all of p^k in the
 * cofactor. A valuation is computed only if membership in the primes does not already decide the
 * exponents. */
static bool factor_above(factorisation *result, factor_base *S, const factoring_task *task,
                         const base_divisor *d, int k)
{
    prime_power *first = result->items + result->length, *end = first;
    const bool is_shared =
        task->outer != NULL && fmpz_fdiv_ui(ideal_least_integer(task->outer), d->p) == 0;
    int least = 0;
    for (int32_t i = d->first; i >= 0; i = S->next_above[i]) {
        const small_prime *P = S->primes.items + i;
        k += lattice_has(task->lattice, i) ? P->f : 0;
        if (small_prime_contains(P, task->x, S->embedded->degree)) {
            *end++ = (prime_power){i, 1};
            least += P->f;
        }
    }
    if (!is_shared && end == first + 1 && k - least < least_other_degree(d, S->bound)) {
        first->exponent = k / least;
        least *= first->exponent;
    } else if (is_shared || least < k) {
        least = 0;
        for (prime_power *power = first; power < end; power++) {
            small_prime *P = S->primes.items + power->prime;
            power->exponent = (int32_t)small_prime_valuation(P, task->x, S->embedded);
            if (is_shared)
                power->exponent -=
                    (int32_t)valuation_of_ideal(small_prime_general(P, S->embedded), task->outer);
            least += power->exponent * P->f;
        }
    }
    for (const prime_power *power = first; power < end; power++)
        if (power->exponent != 0)
            result->items[result->length++] = *power;
    return least == k;
}

bool factor_base_factor(factorisation *result, factor_base *S, const factoring_task *task)
{
    const ideal_lattice *L = task->lattice;
    uint128 rest = task->cofactor;
    result->length = 0;
    for (const base_divisor *d = S->divisors; rest > 1 && d < S->divisors + S->divisor_count; d++) {
        const uint128 before = rest;
        const int k = remove_divisor(&rest, d);
        if (k > 0 && before >= rest * task->free_below && !factor_above(result, S, task, d, k))
            return false;
    }
    for (int i = 0; i < L->prime_count; i++)
        if (task->cofactor % S->primes.items[L->primes[i]].p != 0)
            result->items[result->length++] = (prime_power){L->primes[i], 1};
    ASSERT(result->length <= MOST_PRIME_POWERS);
    return rest == 1 || rest < task->free_below;
}

void factor_base_ideal(ideal *A, const factor_base *S, slong index)
{
    const embedded_ring *F = S->embedded;
    const int n = F->degree;
    const small_prime *P = S->primes.items + index;
    ideal_lattice L;
    fmpz_mat_t rows;
    ideal_lattice_init(&L, F);
    fmpz_mat_init(rows, n, n);
    ideal_lattice_restrict(&L, P, n);
    for (int i = 0; i < n * n; i++)
        fmpz_set_int128(fmpz_mat_entry(rows, i / n, i % n), L.basis[i]);
    fmpz_mat_mul(rows, rows, F->basis);
    hermite_span(A->basis, rows, n, &(fmpz){P->p});
    fmpz_one(A->denominator);
    fmpz_mat_clear(rows);
    flint_free(L.basis);
}
