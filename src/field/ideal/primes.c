/* Where Z[theta] is maximal at p, the factors of its polynomial mod p give the primes (Kummer and
 * Dedekind). Elsewhere the algebra O / pO is split by random elements: if g is an irreducible
 * factor of the characteristic polynomial of a, each prime above J contains one such g(a), and
 * J + (g(a)) is prime once its quotient has the degree of g. */
#include "field/ideal/primes.h"

#include <stdlib.h>

#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "arith/integer/prime_divisors.h"
#include "base/cancel.h"
#include "base/task.h"
#include "base/trace.h"
#include "base/word.h"
#include "field/element.h"
#include "field/ideal/ideal_forms.h"
#include "field/order/round2.h"

enum { RANDOM_COORDINATE_LIMIT = 1 << 10 };

typedef struct {
    const fmpz *p;
    ring_context ring;
    flint_rand_t random;
    prime_list *found;
    status *st;
} splitting;

void prime_list_clear(prime_list *list)
{
    for (slong i = 0; i < list->length; i++)
        prime_ideal_clear(list->items + i);
    flint_free(list->items);
    flint_free(list->exponents);
    *list = (prime_list){0};
}

static prime_ideal *add_prime(prime_list *list, const fmpz_t p, slong f)
{
    list->items = flint_realloc(list->items, (list->length + 1) * sizeof *list->items);
    list->exponents = flint_realloc(list->exponents, (list->length + 1) * sizeof *list->exponents);
    prime_ideal *P = list->items + list->length++;
    prime_ideal_init(P);
    fmpz_set(P->p, p);
    P->f = f;
    return P;
}

void factor_mod_init(fmpz_poly_factor_t factors, const fmpz_poly_t f, const fmpz_t p)
{
    fmpz_mod_ctx_t modulus;
    fmpz_mod_poly_t reduced;
    fmpz_mod_poly_factor_t found;
    fmpz_poly_t lifted;
    fmpz_mod_ctx_init(modulus, p);
    fmpz_mod_poly_init(reduced, modulus);
    fmpz_mod_poly_factor_init(found, modulus);
    fmpz_poly_init(lifted);
    fmpz_poly_factor_init(factors);
    fmpz_mod_poly_set_fmpz_poly(reduced, f, modulus);
    fmpz_mod_poly_factor(found, reduced, modulus);
    for (slong i = 0; i < found->num; i++) {
        fmpz_mod_poly_get_fmpz_poly(lifted, found->poly + i, modulus);
        fmpz_poly_scalar_smod_fmpz(lifted, lifted, p);
        fmpz_poly_factor_insert(factors, lifted, found->exp[i]);
    }
    fmpz_poly_clear(lifted);
    fmpz_mod_poly_factor_clear(found, modulus);
    fmpz_mod_poly_clear(reduced, modulus);
    fmpz_mod_ctx_clear(modulus);
}

/* The anti-uniformiser is (f / g)(theta) / p. */
void prime_ideal_set_factor(prime_ideal *P, const fmpz_poly_t g, const number_field *K)
{
    fmpz_poly_t cofactor;
    fmpz_poly_init(cofactor);
    if (P->f == K->degree)
        fmpq_poly_set_fmpz(P->generator, P->p);
    else
        element_from_theta(P->generator, g, K);
    fmpz_poly_div(cofactor, K->monic, g);
    fmpz_poly_scalar_smod_fmpz(cofactor, cofactor, P->p);
    element_from_theta(P->anti_uniformiser, cofactor, K);
    fmpq_poly_scalar_div_fmpz(P->anti_uniformiser, P->anti_uniformiser, P->p);
    fmpz_poly_clear(cofactor);
}

static void split_by_kummer(prime_list *list, const number_field *K, const fmpz_t p)
{
    fmpz_poly_factor_t factors;
    factor_mod_init(factors, K->monic, p);
    for (slong i = 0; i < factors->num; i++) {
        prime_ideal *P = add_prime(list, p, fmpz_poly_degree(factors->p + i));
        P->e = factors->exp[i];
        prime_ideal_set_factor(P, factors->p + i, K);
    }
    fmpz_poly_factor_clear(factors);
}

/* The dimension of O / J over F_p, for a J that contains p. */
static slong codimension(const ideal *J)
{
    slong count = 0;
    for (slong i = 0; i < fmpz_mat_nrows(J->basis); i++)
        count += !fmpz_is_one(fmpz_mat_entry(J->basis, i, i));
    return count;
}

/* The coordinates of g(a) mod p. */
static void evaluate(fmpz *value, const fmpz_poly_t g, const fmpz_mat_t times_a, const fmpz_t p)
{
    const slong n = fmpz_mat_nrows(times_a);
    fmpz *product = _fmpz_vec_init(n);
    _fmpz_vec_zero(value, n);
    for (slong k = fmpz_poly_degree(g); k >= 0; k--) {
        linear_apply(product, value, times_a);
        fmpz_add(product, product, g->coeffs + k);
        _fmpz_vec_scalar_mod_fmpz(value, product, n, p);
    }
    _fmpz_vec_clear(product, n);
}

/* Any member of the inverse that is not integral is an anti-uniformiser. */
static bool describe_prime(splitting *s, const ideal *J)
{
    const ring_context *R = &s->ring;
    prime_ideal *P = add_prime(s->found, s->p, codimension(J));
    ideal inverse;
    valuation v;
    fmpq_t least;
    ideal_init(&inverse, R->degree);
    fmpq_init(least);
    ideal_invert(&inverse, J, R);
    slong row = 0;
    while (!fmpz_is_one(fmpz_mat_entry(inverse.basis, row, row)))
        row++;
    coordinates_to_element(P->anti_uniformiser, matrix_row(inverse.basis, row), s->p, R);
    valuation_init(&v, P, R);
    P->e = valuation_of_vector(&v, matrix_row(J->basis, 0));
    const bool ok = ideal_two_element(least, P->generator, J, R, s->st);
    valuation_clear(&v);
    ideal_clear(&inverse);
    fmpq_clear(least);
    return ok;
}

static bool find_primes_above(splitting *s, const ideal *J)
{
    const slong n = s->ring.degree;
    fmpz *x = _fmpz_vec_init(n);
    ideal larger;
    fmpz_mat_t times_a;
    fmpz_poly_t charpoly;
    fmpz_poly_factor_t factors;
    ideal_init(&larger, n);
    fmpz_mat_init(times_a, n, n);
    fmpz_poly_init(charpoly);
    for (slong i = 0; i < n; i++)
        fmpz_set_ui(x + i, n_randint(s->random, RANDOM_COORDINATE_LIMIT));
    TRACE(TRACE_PRIMES, "element", "coordinates=Z", x, n);
    coordinates_multiplier(times_a, x, &s->ring);
    fmpz_mat_scalar_mod_fmpz(times_a, times_a, s->p);
    fmpz_mat_charpoly(charpoly, times_a);
    factor_mod_init(factors, charpoly, s->p);
    bool ok = cancel_poll(s->st);
    for (slong k = 0; ok && k < factors->num; k++) {
        evaluate(x, factors->p + k, times_a, s->p);
        ideal_set(&larger, J);
        ideal_add_vector(&larger, x, &s->ring);
        TRACE(TRACE_PRIMES, "piece", "factor=p within=i dimension=i", factors->p + k,
              codimension(J), codimension(&larger));
        if (codimension(&larger) == fmpz_poly_degree(factors->p + k))
            ok = describe_prime(s, &larger);
        else if (codimension(&larger) > 0)
            ok = find_primes_above(s, &larger);
    }
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(charpoly);
    fmpz_mat_clear(times_a);
    ideal_clear(&larger);
    _fmpz_vec_clear(x, n);
    return ok;
}

static bool split_in_ring(prime_list *list, number_field *K, const fmpz_t p, status *st)
{
    splitting s = {.p = p, .found = list, .st = st};
    if (!ring_context_init(&s.ring, K, st))
        return false;
    ideal whole;
    ideal_init(&whole, K->degree);
    ideal_set_integer(&whole, p);
    flint_rand_init(s.random);
    const bool ok = find_primes_above(&s, &whole);
    flint_rand_clear(s.random);
    ideal_clear(&whole);
    return ok;
}

static bool theta_is_maximal_at(const number_field *K, const fmpz_t p)
{
    if (!fmpz_abs_fits_ui(p))
        return !fmpz_divisible(K->poly_disc, p) && !fmpz_divisible(field_leading_coefficient(K), p);
    ring_order O;
    order_init(&O, K->monic);
    const bool maximal = order_dedekind(&O, fmpz_get_ui(p)) == 0;
    order_clear(&O);
    return maximal;
}

static int compare_primes(const void *left, const void *right)
{
    const prime_ideal *a = left, *b = right;
    const int by_degrees = a->f != b->f ? COMPARE(a->f, b->f) : COMPARE(a->e, b->e);
    return by_degrees != 0 ? by_degrees : poly_compare_simplicity(a->generator, b->generator);
}

/* For a p that is known to be prime. */
static bool split(prime_list *list, number_field *K, const fmpz_t p, status *st)
{
    const slong first = list->length;
    const bool is_maximal = theta_is_maximal_at(K, p);
    TRACE(TRACE_PRIMES, "criterion", "is_maximal=b", is_maximal);
    if (is_maximal)
        split_by_kummer(list, K, p);
    else if (!split_in_ring(list, K, p, st))
        return false;
    qsort(list->items + first, list->length - first, sizeof *list->items, compare_primes);
    for (slong i = first; i < list->length; i++)
        list->exponents[i] = list->items[i].e;
    return cancel_poll(st);
}

bool field_primes_above(prime_list *list, number_field *K, const fmpz_t p, status *st)
{
    const char *activity = task_describe("splitting a prime");
    const bool ok = fmpz_sgn(p) > 0 && fmpz_is_prime(p) == 1
                        ? split(list, K, p, st)
                        : status_fail(st, STATUS_INVALID, "the number is not prime");
    task_describe(activity);
    return ok;
}

/* Sets the exponents to the valuations of A, and drops the primes where that is 0. */
static void keep_divisors(prime_list *list, const ideal *A, const ring_context *R)
{
    slong kept = 0;
    for (slong i = 0; i < list->length; i++) {
        valuation v;
        valuation_init(&v, list->items + i, R);
        list->exponents[kept] = valuation_of_ideal(&v, A);
        valuation_clear(&v);
        if (list->exponents[kept] != 0)
            list->items[kept++] = list->items[i];
        else
            prime_ideal_clear(list->items + i);
    }
    list->length = kept;
}

bool ideal_factor(prime_list *list, const ideal *A, number_field *K, status *st)
{
    ring_context R;
    if (!ring_context_init(&R, K, st))
        return false;
    /* The ramified primes are known, and the diagonal often shows divisors of the least integer:
     * each of its entries divides that. */
    const char *activity = task_describe("factoring an ideal");
    integer_list primes = {0};
    for (slong i = 0; i < R.integers->ramified.length; i++) {
        const fmpz *p = R.integers->ramified.items + i;
        if (fmpz_divisible(ideal_least_integer(A), p) || fmpz_divisible(A->denominator, p))
            integer_list_insert(&primes, p);
    }
    bool ok = true;
    for (slong i = K->degree - 1; ok && i >= 0; i--)
        ok = prime_divisors(&primes, fmpz_mat_entry(A->basis, i, i), st);
    ok = ok && prime_divisors(&primes, A->denominator, st);
    for (slong i = 0; ok && i < primes.length; i++)
        ok = split(list, K, primes.items + i, st);
    if (ok)
        keep_divisors(list, A, &R);
    integer_list_clear(&primes);
    task_describe(activity);
    return ok;
}

bool ideal_set_factors(ideal *A, const prime_list *factors, const ring_context *R, status *st)
{
    fmpz_one(A->denominator);
    fmpz_mat_one(A->basis);
    bool ok = true;
    for (slong i = 0; ok && i < factors->length; i++)
        ok = ideal_mul_prime_power(A, factors->items + i, factors->exponents[i], R, st);
    return ok;
}

bool ideal_test_prime(prime_list *list, const ideal *A, number_field *K, status *st)
{
    const fmpz *p = ideal_least_integer(A);
    if (!fmpz_is_one(A->denominator) || fmpz_is_prime(p) != 1)
        return true;
    ring_context R;
    if (!ring_context_init(&R, K, st) || !split(list, K, p, st))
        return false;
    keep_divisors(list, A, &R);
    if (list->length != 1 || list->exponents[0] != 1)
        prime_list_clear(list);
    return true;
}
