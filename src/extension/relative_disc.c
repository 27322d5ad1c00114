/* The relative different is the quotient of the differents of K and k over Q, and the relative
 * discriminant is its norm. Both are taken prime by prime, so no relative integral basis is needed.
 * man/methods/relative-discriminants.md has the proofs. */
#include "extension/relative_disc.h"

#include "base/assert.h"
#include "base/cancel.h"
#include "extension/trager.h"
#include "field/element.h"

/* One of the two fields. */
typedef struct {
    number_field *field;
    ring_context ring;
    ideal different;
    prime_list primes; /* above one p, each with its exponent in the different */
} level;

/* Call level_clear even after a failure. */
static bool level_init(level *F, number_field *field, status *st)
{
    *F = (level){.field = field};
    ideal_init(&F->different, field->degree);
    if (!ring_context_init(&F->ring, field, st))
        return false;
    ideal_different(&F->different, &F->ring);
    return cancel_poll(st);
}

static void level_clear(level *F)
{
    ideal_clear(&F->different);
    prime_list_clear(&F->primes);
}

static bool level_split(level *F, const fmpz_t p, status *st)
{
    prime_list_clear(&F->primes);
    if (!field_primes_above(&F->primes, F->field, p, st))
        return false;
    for (slong i = 0; i < F->primes.length; i++) {
        valuation v;
        valuation_init(&v, F->primes.items + i, &F->ring);
        F->primes.exponents[i] = valuation_of_ideal(&v, &F->different);
        valuation_clear(&v);
    }
    return cancel_poll(st);
}

/* How a prime of k ramifies in K. */
typedef struct {
    slong exponent; /* in the relative discriminant */
    bool is_total;
} ramification;

static bool find_ramification(ramification *found, slong index, const level *top, const level *base,
                              const field_extension *E, status *st)
{
    const prime_ideal *below = base->primes.items + index;
    slong degree = 0;
    *found = (ramification){0};
    for (slong i = 0; i < top->primes.length; i++) {
        const prime_ideal *P = top->primes.items + i;
        if (!cancel_poll(st))
            return false;
        if (!extension_lies_above(P, below, E, &top->ring))
            continue;
        const slong e = P->e / below->e, f = P->f / below->f;
        const slong in_different = top->primes.exponents[i] - e * base->primes.exponents[index];
        ASSERT(in_different >= e - 1);
        found->exponent += f * in_different;
        found->is_total = e == extension_degree(E);
        degree += e * f;
    }
    return degree == extension_degree(E) ||
           status_defect(st, "the local degrees of an extension do not add up to its degree");
}

/* The conductor may be NULL. */
static bool multiply_at_p(ideal *disc, ideal *conductor, const level *top, const level *base,
                          const field_extension *E, status *st)
{
    for (slong i = 0; i < base->primes.length; i++) {
        const prime_ideal *below = base->primes.items + i;
        ramification local;
        if (!find_ramification(&local, i, top, base, E, st) ||
            !ideal_mul_prime_power(disc, below, local.exponent, &base->ring, st))
            return false;
        /* In a cubic extension the conductor's primes are the totally ramified ones. Such a prime
         * divides the resolvent's discriminant at most once. */
        if (conductor != NULL && local.is_total &&
            !ideal_mul_prime_power(conductor, below, local.exponent / 2, &base->ring, st))
            return false;
    }
    return true;
}

static bool find_discriminant(ideal *disc, ideal *conductor, const field_extension *E, status *st)
{
    const ring_of_integers *integers = field_ring(E->field, st);
    if (integers == NULL)
        return false;
    level top, base;
    bool ok = level_init(&top, E->field, st);
    ok = level_init(&base, E->base, st) && ok;
    ideal_set_integer(disc, &(fmpz){1});
    if (conductor != NULL)
        ideal_set(conductor, disc);
    for (slong i = 0; ok && i < integers->ramified.length; i++) {
        const fmpz *p = integers->ramified.items + i;
        ok = level_split(&top, p, st) && level_split(&base, p, st) &&
             multiply_at_p(disc, conductor, &top, &base, E, st);
    }
    level_clear(&top);
    level_clear(&base);
    return ok;
}

bool extension_discriminant(ideal *disc, const field_extension *E, status *st)
{
    return find_discriminant(disc, NULL, E, st);
}

bool extension_cubic_discriminant(ideal *disc, ideal *resolvent_disc, ideal *conductor,
                                  const field_extension *E, status *st)
{
    ASSERT(extension_degree(E) == 3);
    ring_context R;
    if (!find_discriminant(disc, conductor, E, st) || !ring_context_init(&R, E->base, st))
        return false;
    ideal_mul(resolvent_disc, conductor, conductor, &R);
    ideal_div(resolvent_disc, disc, resolvent_disc, &R);
    return true;
}

/* The discriminant of x^3 + a x^2 + b x + c is (a b)^2 - 4 b^3 - 4 a^3 c - 27 c^2 + 18 a b c. */
static void cubic_poly_disc(fmpq_poly_t disc, const field_poly *f, const number_field *k)
{
    static const struct {
        slong coefficient;
        int powers[3]; /* of c, b and a */
    } terms[] = {
        {1, {0, 2, 2}}, {-4, {0, 3, 0}}, {-4, {1, 0, 3}}, {-27, {2, 0, 0}}, {18, {1, 1, 1}}};
    fmpq_poly_t term;
    fmpq_poly_init(term);
    fmpq_poly_zero(disc);
    for (size_t t = 0; t < sizeof terms / sizeof *terms; t++) {
        fmpq_poly_set_si(term, terms[t].coefficient);
        for (int i = 0; i < 3; i++)
            for (int power = 0; power < terms[t].powers[i]; power++)
                element_mul(term, term, f->items + i, k);
        fmpq_poly_add(disc, disc, term);
    }
    fmpq_poly_clear(term);
}

/* An irreducible cubic is cyclic just when its discriminant D is a square: y^2 - D has a root. */
static bool test_cyclic(bool *is_cyclic, const field_poly *cubic, const number_field *k, status *st)
{
    field_poly quadratic = {0};
    field_factor_list roots = {0};
    field_poly_set_monomial(&quadratic, 2);
    cubic_poly_disc(quadratic.items, cubic, k);
    fmpq_poly_neg(quadratic.items, quadratic.items);
    const bool ok = field_poly_linear_factors(&roots, &quadratic, k, st);
    *is_cyclic = roots.length > 0;
    field_factor_list_clear(&roots);
    poly_list_clear(&quadratic);
    return ok;
}

bool extension_resolvent_field_disc(fmpz_t disc, const field_extension *E,
                                    const ideal *resolvent_disc, const field_poly *poly, status *st)
{
    ASSERT(extension_degree(E) == 3 && field_poly_degree(poly) == 3);
    const ring_of_integers *base = field_ring(E->base, st);
    bool is_cyclic = false;
    if (base == NULL ||
        (ideal_is_one(resolvent_disc) && !test_cyclic(&is_cyclic, poly, E->base, st)))
        return false;
    if (is_cyclic) {
        fmpz_set(disc, base->disc);
        return true;
    }
    fmpq_t norm;
    fmpq_init(norm);
    ideal_norm(norm, resolvent_disc);
    fmpz_mul(disc, base->disc, base->disc);
    fmpz_mul(disc, disc, fmpq_numref(norm));
    /* The sign is (-1)^r2, and the resolvent has r2(K) - r2(k) complex places. */
    if ((E->field->r2 - E->base->r2) % 2 != 0)
        fmpz_neg(disc, disc);
    fmpq_clear(norm);
    return true;
}
