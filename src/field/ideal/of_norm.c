/* A product of prime powers P^k has the norm m just when, for each p, the sum of k f(P) over the P
 * above p is the exponent of p in m. */
#include "field/ideal/of_norm.h"

#include "arith/integer/prime_divisors.h"
#include "base/assert.h"
#include "base/cancel.h"

void ideal_list_clear(ideal_list *list)
{
    for (slong i = 0; i < list->length; i++)
        ideal_clear(list->items + i);
    flint_free(list->items);
    *list = (ideal_list){0};
}

bool norm_primes(prime_list *primes, number_field *K, const fmpz_t m, status *st)
{
    ASSERT(fmpz_sgn(m) > 0);
    integer_list divisors = {0};
    fmpz_t rest;
    fmpz_init(rest);
    bool ok = prime_divisors(&divisors, m, st);
    for (slong i = 0; ok && i < divisors.length; i++) {
        const slong first = primes->length, exponent = fmpz_remove(rest, m, divisors.items + i);
        ok = field_primes_above(primes, K, divisors.items + i, st);
        for (slong j = first; ok && j < primes->length; j++)
            primes->exponents[j] *= exponent;
    }
    integer_list_clear(&divisors);
    fmpz_clear(rest);
    return ok;
}

typedef struct {
    const prime_list *of_m;
    prime_list factors; /* borrows its primes from of_m */
    norm_visitor *visit;
    void *context;
    bool has_visited, is_hopeless;
    status *st;
} norm_walk;

static bool walk_from_p(norm_walk *w, slong first);

/* Chooses the exponents from the i-th prime on. This prime and the later ones above the same p must
 * still bring p^left into the norm. */
static bool walk_within_p(norm_walk *w, slong i, slong left)
{
    const prime_ideal *P = w->factors.items + i;
    if (i + 1 == w->factors.length || !fmpz_equal(P[1].p, P->p)) {
        w->factors.exponents[i] = left / P->f;
        return left % P->f != 0 || walk_from_p(w, i + 1);
    }
    bool ok = cancel_poll(w->st);
    for (slong k = 0; ok && !w->is_hopeless && k * P->f <= left; k++) {
        w->factors.exponents[i] = k;
        ok = walk_within_p(w, i + 1, left - k * P->f);
    }
    return ok;
}

/* The same from the first prime above some p. The choices for different p are independent. So if
 * those from here on give no ideal, other choices for the earlier p give none either. */
static bool walk_from_p(norm_walk *w, slong first)
{
    if (first == w->factors.length) {
        w->has_visited = true;
        return cancel_poll(w->st) && w->visit(w->context, &w->factors, w->st);
    }
    const bool ok = walk_within_p(w, first, w->of_m->exponents[first] / w->of_m->items[first].e);
    w->is_hopeless = !w->has_visited;
    return ok;
}

bool norm_ideals_visit(const prime_list *primes, norm_visitor *visit, void *context, status *st)
{
    norm_walk w = {
        .of_m = primes, .factors = *primes, .visit = visit, .context = context, .st = st};
    w.factors.exponents = flint_malloc((primes->length + 1) * sizeof *w.factors.exponents);
    const bool ok = walk_from_p(&w, 0);
    flint_free(w.factors.exponents);
    return ok;
}

typedef struct {
    ideal_list *list;
    ring_context ring;
    slong most, count;
} listing;

static bool count_ideal(void *context, const prime_list *factors, status *st)
{
    (void)factors;
    listing *found = context;
    return ++found->count <= found->most ||
           status_fail(st, STATUS_LIMIT, "more than %ld ideals have this norm", (long)found->most);
}

static bool append_ideal(void *context, const prime_list *factors, status *st)
{
    const listing *found = context;
    ideal *A = found->list->items + found->list->length++;
    ideal_init(A, found->ring.degree);
    return ideal_set_factors(A, factors, &found->ring, st);
}

bool ideals_of_norm(ideal_list *list, number_field *K, const fmpz_t m, slong most, status *st)
{
    listing found = {.list = list, .most = most};
    prime_list primes = {0};
    bool ok = ring_context_init(&found.ring, K, st) && norm_primes(&primes, K, m, st) &&
              norm_ideals_visit(&primes, count_ideal, &found, st);
    if (ok && found.count > 0) {
        list->items = flint_malloc(found.count * sizeof *list->items);
        ok = norm_ideals_visit(&primes, append_ideal, &found, st);
    }
    prime_list_clear(&primes);
    return ok;
}
