#include "classgroup/relations/collector.h"

#include <stdlib.h>

#include "base/cancel.h"

enum { MOST_BASE = 6000, MOST_TESTED = 48, LEAST_SMALL = 6, DESCENT_PATIENCE = 40 };

#define MOST_COFACTOR 0x1p84
/* A cofactor below this is mostly guessed right in plain doubles. */
#define ROUGH_COFACTOR 0x1p46
#define MOST_UNREDUCED 0x1p16
#define MOST_TWIST 1.0
#define FIRST_VARIETY 3.0
#define MOST_VARIETY 24.0

/* One search for a relation: the ideal that it must involve, and the element that was found. */
typedef struct {
    const small_prime *prime; /* outside the base, or NULL */
    slong index;              /* of a prime of the base, or -1 */
    const ideal *outer;
    bool is_kept; /* it must be a new relation */
    coordinate x[CLASS_MAX_DEGREE];
    measure sizes;
    factorisation factors;
} quest;

void collector_init(collector *C, embedded_ring *F)
{
    C->embedded = F;
    C->relations = (relation_list){.embedded = F};
    C->pool = NULL;
    C->pool_count = 0;
    C->small_count = C->served = C->trials = C->found = 0;
    C->random = 1;
    C->variety = FIRST_VARIETY;
    factor_base_init(&C->base, F);
    lattice_bench_init(&C->bench, F);
    ideal_lattice_init(&C->ring, F);
    ideal_lattice_init(&C->trial, F);
}

void collector_drop_pool(collector *C)
{
    while (C->pool_count > 0)
        flint_free(C->pool[--C->pool_count].basis);
    flint_free(C->pool);
    C->pool = NULL;
}

void collector_clear(collector *C)
{
    collector_drop_pool(C);
    flint_free(C->ring.basis);
    flint_free(C->trial.basis);
    lattice_bench_clear(&C->bench);
    relation_list_clear(&C->relations);
    factor_base_clear(&C->base);
}

/* In [0, 1), by Knuth's multiplier. */
static double next_random(collector *C)
{
    C->random = C->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(C->random >> 11) * 0x1p-53;
}

static bool has_prime_above(const ideal_lattice *L, const factor_base *S, uint32_t p)
{
    for (int i = 0; i < L->prime_count; i++)
        if (S->primes.items[L->primes[i]].p == p)
            return true;
    return false;
}

/* How much multiplying by P helps to outweigh the skew of the lattice. A prime with e f > 1 counts
 * for less: it may come from a subfield, and the short elements then stay in that subfield. */
static double mixing(const small_prime *P, int degree)
{
    return P->f == degree && degree > 1 ? 0 : log(P->p) / (P->e * P->f);
}

/* Multiplies L by random small primes until their mixing adds up to `wanted`, and gives it random
 * weights at the places. Two primes above the same p are taken only as a last resort, since
 * together they could be an ideal of a subfield. */
static bool randomise(ideal_lattice *L, collector *C, double wanted, const ideal *outer)
{
    const embedded_ring *F = C->embedded;
    for (int place = 0; F->places > 1 && place < F->places; place++) {
        const double factor = exp(MOST_TWIST * (2 * next_random(C) - 1));
        for (int part = 0; part < place_weight(F, place); part++)
            L->twist[place_column(F, place) + part] *= factor;
    }
    const slong most_tries = (next_random(C) < 0.5 ? 4 : 8) * C->small_count;
    for (slong tries = 0; wanted > 0 && tries < most_tries; tries++) {
        const int32_t index = (int32_t)(next_random(C) * (double)C->small_count);
        const small_prime *P = C->base.primes.items + index;
        bool is_usable = L->prime_count + 1 < LATTICE_MOST_PRIMES && P->f < F->degree &&
                         (outer == NULL || fmpz_fdiv_ui(ideal_least_integer(outer), P->p) != 0);
        for (int i = 0; i < L->prime_count; i++)
            is_usable = is_usable && L->primes[i] != index;
        if (!is_usable || (tries < 4 * C->small_count && has_prime_above(L, &C->base, P->p)))
            continue;
        if (!ideal_lattice_restrict(L, P, F->degree) ||
            (L->unreduced > MOST_UNREDUCED && !ideal_lattice_reduce(L, &C->bench)))
            return false;
        L->primes[L->prime_count++] = index;
        wanted -= mixing(P, F->degree);
    }
    return true;
}

static bool is_promising(double guess, const collector *C, const quest *q)
{
    if (guess >= ROUGH_COFACTOR)
        return guess < MOST_COFACTOR;
    const uint64_t cofactor = (uint64_t)(guess + 0.5),
                   limit = q->prime != NULL ? q->prime->norm : 2;
    return cofactor > 0 && (cofactor < limit || factor_base_strip(cofactor, &C->base) < limit);
}

static bool is_wanted(collector *C, quest *q)
{
    if (!embedded_measure(&q->sizes, C->embedded, q->x, C->trial.norm))
        return false;
    const factoring_task task = {.x = q->x,
                                 .lattice = &C->trial,
                                 .cofactor = q->sizes.cofactor,
                                 .outer = q->outer,
                                 .free_below = q->prime != NULL ? q->prime->norm : 0};
    if (task.cofactor < task.free_below)
        return true;
    if (task.cofactor >= (uint64_t)ROUGH_COFACTOR &&
        factor_base_strip(task.cofactor, &C->base) >= FLINT_MAX(task.free_below, 2))
        return false;
    return factor_base_factor(&q->factors, &C->base, &task) &&
           (!q->is_kept || relation_list_add(&C->relations, q->x, &q->sizes, &q->factors));
}

/* Tests the best elements of the trial lattice. */
static bool test_trial(collector *C, quest *q)
{
    const int count = FLINT_MIN((C->bench.combination_count + 1) / 2, MOST_TESTED);
    if (!ideal_lattice_reduce(&C->trial, &C->bench))
        return false;
    ideal_lattice_measure(&C->trial, &C->bench);
    for (int k = 0; k < count; k++) {
        C->trials++;
        if (is_promising(ideal_lattice_take(q->x, &C->trial, &C->bench), C, q) && is_wanted(C, q))
            return true;
    }
    return false;
}

/* Tries one random ideal for a quest. The first attempts take it from the pool that all quests
 * share, which saves its reduction. */
static bool attempt(collector *C, quest *q, slong number)
{
    const int n = C->embedded->degree;
    const small_prime *P = q->index >= 0 ? C->base.primes.items + q->index : q->prime;
    ideal_lattice *L = &C->trial;
    C->trials++;
    if (number < C->pool_count) {
        ideal_lattice_set(L, C->pool + number, n);
    } else {
        ideal_lattice_set(L, &C->ring, n);
        const double more = number == 0 ? -1.5 : C->variety * next_random(C);
        if (!randomise(L, C, C->skew + more, NULL))
            return false;
        if (number < COLLECTOR_POOL) {
            if (!ideal_lattice_reduce(L, &C->bench))
                return false;
            if (C->pool == NULL)
                C->pool = flint_malloc(COLLECTOR_POOL * sizeof *C->pool);
            ideal_lattice_init(C->pool + C->pool_count, C->embedded);
            ideal_lattice_set(C->pool + C->pool_count++, L, n);
        }
    }
    if (!ideal_lattice_restrict(L, P, n))
        return false;
    if (q->index >= 0)
        L->primes[L->prime_count++] = (int32_t)q->index;
    return test_trial(C, q);
}

/* How many trials a relation may take before the factor base is enlarged. A larger base needs fewer
 * trials, but makes the linear algebra dearer. */
static slong patience(const collector *C)
{
    return 20 + C->base.primes.length;
}

/* Chooses the primes of which random ideals are made. There must be enough for many different
 * products to outweigh the skew. */
static bool choose_small_primes(collector *C)
{
    const small_prime *primes = C->base.primes.items;
    double sum = 0;
    for (C->small_count = 0; C->small_count < C->base.primes.length; C->small_count++) {
        const small_prime *P = primes + C->small_count;
        if (C->small_count >= LEAST_SMALL && sum > 2.5 * C->skew)
            return true;
        sum += mixing(P, C->embedded->degree);
    }
    return sum > 2.5 * C->skew;
}

static bool grow(collector *C, slong count, status *st)
{
    if (count > MOST_BASE)
        return status_fail(st, STATUS_LIMIT,
                           "the field is too large: it needs a factor base of more than %d primes",
                           MOST_BASE);
    C->trials = C->found = 0;
    return factor_base_grow(&C->base, count, st);
}

static bool grow_a_step(collector *C, status *st)
{
    return grow(C, C->base.primes.length + C->base.primes.length / 6 + 1, st);
}

static bool start(collector *C, status *st)
{
    const embedded_ring *F = C->embedded;
    coordinate x[CLASS_MAX_DEGREE];
    bool fits = F->log_disc < 4 * log(MOST_COFACTOR) && ideal_lattice_reduce(&C->ring, &C->bench);
    C->skew = fits ? lattice_bench_skew(&C->bench) : 0;
    for (slong count = LEAST_SMALL + F->places / 2; fits && !choose_small_primes(C); count += 4)
        if (!grow(C, FLINT_MAX(count, C->base.primes.length + 1), st))
            return false;
    if (fits && C->base.primes.length == 0 && !grow(C, LEAST_SMALL, st))
        return false;
    if (fits && F->log_disc > log(MOST_COFACTOR)) {
        ideal_lattice_set(&C->trial, &C->ring, F->degree);
        fits = randomise(&C->trial, C, C->skew + 3, NULL) &&
               ideal_lattice_reduce(&C->trial, &C->bench);
        ideal_lattice_measure(&C->trial, &C->bench);
        fits = fits && ideal_lattice_take(x, &C->trial, &C->bench) < MOST_COFACTOR / 16;
    }
    return fits || status_fail(st, STATUS_LIMIT,
                               "the field is too large: its reduced ideals have norms past 1e24");
}

static bool find_relation(collector *C, slong prime, slong first_attempt, status *st)
{
    quest q;
    q.prime = NULL;
    q.outer = NULL;
    q.index = prime;
    q.is_kept = true;
    for (slong number = first_attempt; !attempt(C, &q, number); number++)
        if (!cancel_poll(st) || (C->trials > (C->found + 4) * patience(C) && !grow_a_step(C, st)))
            return false;
    C->found++;
    return true;
}

/* Adds the relation that factors the rational prime p, if the prime of this index is the last above
 * p and all of those are in the base. */
static bool add_rational(collector *C, slong index)
{
    const embedded_ring *F = C->embedded;
    const factor_base *S = &C->base;
    const base_divisor *d = S->divisors;
    while (d->p != S->primes.items[index].p)
        d++;
    if (d->first != index || d->missing > 0)
        return false;
    coordinate x[CLASS_MAX_DEGREE];
    measure sizes = {0};
    factorisation factors = {0};
    for (int i = 0; i < F->degree; i++)
        x[i] = d->p * fmpz_get_int128(fmpz_mat_entry(F->inverse, 0, i));
    for (int place = 0; place < F->places; place++)
        sizes.sizes[place] = place < F->r1 ? d->p : (double)d->p * d->p;
    for (int32_t i = d->first; i >= 0; i = S->next_above[i])
        factors.items[factors.length++] = (prime_power){i, S->primes.items[i].e};
    return relation_list_add(&C->relations, x, &sizes, &factors);
}

bool collector_serve_base(collector *C, status *st)
{
    if (C->base.primes.length == 0 && !start(C, st))
        return false;
    for (; C->served < C->base.primes.length; C->served++)
        if (!add_rational(C, C->served) && !find_relation(C, C->served, C->served % 4, st))
            return false;
    return true;
}

void collector_add_smallest(collector *C)
{
    enum { MOST_TRIED = 4000, MOST_ADDED = 200 };
    const int n = C->embedded->degree;
    const slong most = C->relations.length + MOST_ADDED;
    quest q = {.index = -1, .is_kept = true};
    ideal_lattice_set(&C->trial, &C->ring, n);
    for (slong reach = 1; n > 1 && pow((double)(2 * reach + 1), n) <= MOST_TRIED; reach++) {
        const slong side = 2 * reach + 1, count = (slong)n_pow(side, n);
        for (slong number = count / 2 + 1; number < count && C->relations.length < most; number++) {
            ulong content = 0, height = 0;
            for (slong i = 0, rest = number; i < n; i++, rest /= side) {
                q.x[i] = rest % side - reach;
                content = n_gcd(content, FLINT_ABS(rest % side - reach));
                height = FLINT_MAX(height, (ulong)FLINT_ABS(rest % side - reach));
            }
            if (content == 1 && height == (ulong)reach)
                is_wanted(C, &q);
        }
    }
}

bool collector_add(collector *C, slong prime, status *st)
{
    const slong chosen = (slong)(next_random(C) * (double)C->base.primes.length);
    return find_relation(C, prime >= 0 ? prime : chosen, COLLECTOR_POOL, st);
}

bool collector_widen(collector *C, status *st)
{
    C->small_count = FLINT_MIN(C->small_count + C->small_count / 2, MOST_BASE);
    C->variety = fmin(C->variety + FIRST_VARIETY, MOST_VARIETY);
    return C->small_count <= C->base.primes.length || grow(C, C->small_count, st);
}

/* Looks for an element that writes the class of P as a product of smaller primes. If none is found,
 * P may be a needed generator, and the factor base grows towards it. */
static bool descend(collector *C, const small_prime *P, status *st)
{
    quest q;
    q.prime = P;
    q.outer = NULL;
    q.index = -1;
    q.is_kept = false;
    C->trials = 0;
    for (slong number = 0; P->norm > C->base.bound && !attempt(C, &q, number); number++)
        if (!cancel_poll(st) || (C->trials > DESCENT_PATIENCE * patience(C) && !grow_a_step(C, st)))
            return false;
    return true;
}

bool collector_descend(collector *C, uint64_t bound, status *st)
{
    const int n = C->embedded->degree;
    small_primes above = {0};
    n_primes_t primes;
    n_primes_init(primes);
    bool ok = true;
    for (uint64_t p; ok && (p = n_primes_next(primes)) <= bound; small_primes_reset(&above)) {
        ok = cancel_poll(st) &&
             small_primes_above(&above, &C->base.splitter, (uint32_t)p, C->base.bound, bound, st);
        /* If all primes above p are within the bound, the factorisation of p writes the last of
         * them in terms of the others. None of those has a larger norm, so the descent cannot go
         * round in a circle. */
        int degree = 0;
        for (slong i = 0; i < above.length; i++)
            degree += above.items[i].e * above.items[i].f;
        const bool skips_last =
            degree == n && above.length > 0 && above.items[above.length - 1].e == 1;
        for (slong i = 0; ok && i < above.length - skips_last; i++)
            ok = descend(C, above.items + i, st);
    }
    C->trials = C->found = 0;
    n_primes_clear(primes);
    small_primes_clear(&above);
    return ok;
}

bool collector_factor_ideal(coordinate *x, sign_mask *signs, factorisation *factors, collector *C,
                            const ideal *A, const fmpz_mat_t basis, status *st)
{
    const int n = C->embedded->degree;
    quest q = {.index = -1, .outer = A};
    ideal_lattice start;
    ideal_lattice_init(&start, C->embedded);
    for (int i = 0; i < n * n; i++)
        start.basis[i] = fmpz_get_int128(fmpz_mat_entry(basis, i / n, i % n));
    for (int i = 0; i < n; i++)
        start.norm =
            wide_mul(start.norm, wide_of_integer(fmpz_get_int128(fmpz_mat_entry(A->basis, i, i))));
    /* The random choices are seeded by the ideal alone, so the result does not depend on earlier
     * questions. After many failures they range over the whole factor base. */
    const slong small_count = C->small_count;
    bool is_found = false;
    C->random = 1;
    for (slong number = 0; !is_found && cancel_poll(st); number++) {
        const double wanted = fmax(C->skew - log(start.norm.hi), 0) + 6 * next_random(C);
        C->small_count = FLINT_MIN(small_count + number / 4, C->base.primes.length);
        ideal_lattice_set(&C->trial, &start, n);
        is_found = randomise(&C->trial, C, number == 0 ? 0 : wanted, A) && test_trial(C, &q);
    }
    C->small_count = small_count;
    flint_free(start.basis);
    for (int i = 0; i < n; i++)
        x[i] = q.x[i];
    *signs = q.sizes.signs;
    *factors = q.factors;
    return is_found;
}
