/* The ring of integers is the sum of orders that are each maximal at some primes of the
 * polynomial's discriminant. A large factor of it is first used unfactored: if it belongs to the
 * index alone, it vanishes from the discriminant and is never factored. All that stays in the
 * discriminant is factored into proved primes, so the result is maximal. */
#include "field/order/maximal_order.h"

#include "arith/integer/factor.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/task.h"
#include "base/trace.h"
#include "field/order/round2.h"

_Static_assert((int)FACTOR_TRIAL_LIMIT > (int)FIELD_MAX_DEGREE,
               "round 2 modulo a composite needs its prime factors to exceed the degree");

typedef struct {
    const number_field *field;
    fmpz_t monic_disc;
    ring_order *sum;
    integer_list primes;  /* where sum is maximal */
    integer_list pending; /* factors of the discriminant still to be treated */
} maximisation;

/* The order of a polynomial a_n x^n + ... + a_0 is spanned by 1 and the elements
 * a_n alpha^i + ... + a_(n-i+1) alpha. Its discriminant is that of the polynomial. */
static void add_order_of_poly(ring_order *O, const number_field *K)
{
    const slong n = K->degree;
    const fmpz *lead = field_leading_coefficient(K);
    if (fmpz_is_one(lead))
        return;
    fmpz_mat_t rows;
    fmpz_t scale;
    fmpz_mat_init(rows, n, n);
    fmpz_init_set_ui(scale, 1);
    for (slong j = n - 1; j >= 1; j--) {
        for (slong i = j; i < n; i++)
            fmpz_mul(fmpz_mat_entry(rows, i, j), K->poly->coeffs + n - i + j, scale);
        fmpz_mul(scale, scale, lead);
    }
    order_add(O, rows, n, scale);
    fmpz_mat_clear(rows);
    fmpz_clear(scale);
}

static void order_disc(fmpz_t disc, const ring_order *O, const maximisation *m)
{
    order_index(disc, O);
    fmpz_mul(disc, disc, disc);
    fmpz_divexact(disc, m->monic_disc, disc);
}

/* The best order to start from at q. True if that is Z[theta]. */
static bool order_init_at(ring_order *O, const number_field *K, const fmpz_t q)
{
    fmpz_t common;
    fmpz_init(common);
    fmpz_gcd(common, q, field_leading_coefficient(K));
    order_init(O, K->monic);
    if (fmpz_is_one(common)) {
        order_scale_powers(O, q);
        if (!fmpz_is_one(O->denominator))
            TRACE(TRACE_ORDER, "scaled", "");
    } else {
        add_order_of_poly(O, K);
    }
    const bool is_plain = fmpz_is_one(common) && fmpz_is_one(O->denominator);
    fmpz_clear(common);
    return is_plain;
}

/* Enlarges the sum at q; divisor is as in order_round2. A q that fits a word is prime. */
static bool enlarge_at(maximisation *m, fmpz_t divisor, const fmpz_t q, status *st)
{
    ring_order local;
    const bool settled = order_init_at(&local, m->field, q) && fmpz_abs_fits_ui(q) &&
                         order_dedekind(&local, fmpz_get_ui(q)) == 0;
    fmpz_one(divisor);
    fmpz_t disc;
    fmpz_init(disc);
    order_disc(disc, &local, m);
    const bool ok = settled || order_round2(&local, divisor, q, disc, st);
    if (ok && fmpz_is_one(divisor))
        order_add(m->sum, local.basis, local.degree, local.denominator);
    TRACE(TRACE_ORDER, "local order", "p=z is_split=b denominator=z rows=Z", q,
          !fmpz_is_one(divisor), local.denominator, local.basis->entries,
          local.degree * local.degree);
    fmpz_clear(disc);
    order_clear(&local);
    return ok && cancel_poll(st);
}

static slong exponent_in(const fmpz_t n, const fmpz_t p)
{
    fmpz_t rest;
    fmpz_init(rest);
    const slong exponent = fmpz_remove(rest, n, p);
    fmpz_clear(rest);
    return exponent;
}

/* Goes on from the first rounds, unless the polynomial shows a larger order at once. */
static bool resume_in_words(maximisation *m, const word_order *first, const fmpz_t p,
                            slong exponent, status *st)
{
    ring_order local;
    fmpz_t index;
    fmpz_init(index);
    order_init_at(&local, m->field, p);
    order_index(index, &local);
    slong reached = exponent_in(index, p);
    if (reached < first->index_exponent) {
        order_clear(&local);
        order_init(&local, m->field->monic);
        order_add_words(&local, first, NULL);
        reached = first->index_exponent;
    }
    const bool ok =
        order_round2_in_words(&local, (uint32_t)fmpz_get_ui(p), exponent - 2 * reached, st);
    if (ok)
        order_add(m->sum, local.basis, local.degree, local.denominator);
    order_clear(&local);
    fmpz_clear(index);
    return ok;
}

/* The general code takes the same steps, and can tell of them. */
static bool suits_words(const number_field *K, const fmpz_t p)
{
    return K->degree <= WORD_ORDER_MAX_DEGREE && fmpz_abs_fits_ui(p) &&
           word_round2_modulus(fmpz_get_ui(p), 2) != 0 && !trace_wants(TRACE_ORDER);
}

static bool enlarge_in_words(maximisation *m, const fmpz_t p, status *st)
{
    const int n = (int)m->field->degree, exponent = (int)exponent_in(m->monic_disc, p);
    const uint32_t prime = (uint32_t)fmpz_get_ui(p), modulus = word_round2_modulus(prime, exponent);
    uint32_t f[WORD_ORDER_MAX_DEGREE];
    for (int i = 0; i < n; i++)
        f[i] = (uint32_t)fmpz_fdiv_ui(m->field->monic->coeffs + i, modulus);
    word_order local;
    if (!word_round2(&local, f, n, prime, exponent))
        return resume_in_words(m, &local, p, exponent, st);
    order_add_words(m->sum, &local, NULL);
    return true;
}

static bool treat_prime(maximisation *m, const fmpz_t p, status *st)
{
    fmpz_t scratch;
    fmpz_init(scratch);
    integer_list_insert(&m->primes, p);
    TRACE(TRACE_ORDER, "prime", "p=z", p);
    fmpz_mul(scratch, p, p);
    const bool ok =
        !fmpz_divisible(m->field->poly_disc, scratch) ||
        (suits_words(m->field, p) ? enlarge_in_words(m, p, st) : enlarge_at(m, scratch, p, st));
    fmpz_clear(scratch);
    return ok;
}

/* Treats the primes of n that are easy to find, and leaves the rest pending. */
static bool treat_easy_part(maximisation *m, const fmpz_t n, status *st)
{
    integer_list primes = {0};
    fmpz_t rest;
    fmpz_init(rest);
    factor_easy_part(&primes, rest, n);
    bool ok = true;
    for (slong i = 0; ok && i < primes.length; i++)
        ok = treat_prime(m, primes.items + i, st);
    if (!fmpz_is_one(rest))
        integer_list_push(&m->pending, rest);
    fmpz_clear(rest);
    integer_list_clear(&primes);
    return ok;
}

static bool is_proved_prime(const fmpz_t q)
{
    const char *activity = task_describe("proving a large integer prime");
    const bool prime = fmpz_is_prime(q) == 1;
    task_describe(activity);
    return prime;
}

/* q is larger than a word and no perfect power. */
static bool treat_large(maximisation *m, fmpz_t q, status *st)
{
    fmpz_t divisor;
    fmpz_init(divisor);
    bool ok = enlarge_at(m, divisor, q, st);
    if (ok && fmpz_is_one(divisor)) {
        order_disc(divisor, m->sum, m);
        fmpz_gcd(divisor, divisor, q);
    }
    if (ok && fmpz_equal(divisor, q)) {
        if (is_proved_prime(q)) {
            integer_list_insert(&m->primes, q);
            fmpz_one(divisor);
        } else {
            ok = factor_split(divisor, q, st);
        }
    }
    if (ok && !fmpz_is_one(divisor)) {
        fmpz_remove(q, q, divisor);
        integer_list_push(&m->pending, q);
        integer_list_push(&m->pending, divisor);
    }
    fmpz_clear(divisor);
    return ok;
}

static bool treat_pending(maximisation *m, status *st)
{
    fmpz_t q;
    fmpz_init(q);
    bool ok = true;
    while (ok && integer_list_pop(q, &m->pending)) {
        for (slong i = 0; i < m->primes.length; i++)
            fmpz_remove(q, q, m->primes.items + i);
        if (!fmpz_abs_fits_ui(q))
            factor_remove_power(q);
        ok = fmpz_abs_fits_ui(q) ? treat_easy_part(m, q, st) : treat_large(m, q, st);
    }
    fmpz_clear(q);
    return ok;
}

/* From powers of theta to powers of alpha. */
static void set_basis(ring_of_integers *ring, const number_field *K)
{
    const ring_order *O = &ring->maximal;
    fmpz_set(ring->denominator, O->denominator);
    for (slong i = 0; i < K->degree; i++)
        for (slong j = 0; j <= i; j++)
            if (!fmpz_is_zero(fmpz_mat_entry(O->basis, i, j)))
                fmpz_set(fmpz_mat_entry(ring->basis, i, j), fmpz_mat_entry(O->basis, i, j));
    if (fmpz_is_one(field_leading_coefficient(K)))
        return;
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    for (slong j = 1; j < K->degree; j++) {
        fmpz_mul(scale, scale, field_leading_coefficient(K));
        for (slong i = j; i < K->degree; i++)
            fmpz_mul(fmpz_mat_entry(ring->basis, i, j), fmpz_mat_entry(ring->basis, i, j), scale);
    }
    fmpz_mat_content(scale, ring->basis);
    fmpz_mat_scalar_divexact_fmpz(ring->basis, ring->basis, scale);
    fmpz_divexact(ring->denominator, ring->denominator, scale);
    fmpz_clear(scale);
}

static void publish(ring_of_integers *ring, const maximisation *m)
{
    order_disc(ring->disc, m->sum, m);
    fmpz_divexact(ring->index, m->field->poly_disc, ring->disc);
    fmpz_sqrt(ring->index, ring->index);
    for (slong i = 0; i < m->primes.length; i++)
        if (fmpz_divisible(ring->disc, m->primes.items + i))
            integer_list_push(&ring->ramified, m->primes.items + i);
    set_basis(ring, m->field);
}

bool maximal_order_compute(ring_of_integers *ring, const number_field *K, status *st)
{
    const char *activity = task_describe("finding the ring of integers");
    maximisation m = {.field = K, .sum = &ring->maximal};
    fmpz_init(m.monic_disc);
    fmpz_pow_ui(m.monic_disc, field_leading_coefficient(K), (K->degree - 1) * (K->degree - 2));
    fmpz_mul(m.monic_disc, m.monic_disc, K->poly_disc);
    add_order_of_poly(m.sum, K);

    const bool ok =
        cancel_poll(st) && treat_easy_part(&m, K->poly_disc, st) && treat_pending(&m, st);
    if (ok)
        publish(ring, &m);

    fmpz_clear(m.monic_disc);
    integer_list_clear(&m.primes);
    integer_list_clear(&m.pending);
    task_describe(activity);
    return ok;
}
