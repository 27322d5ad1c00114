#include "extension/field_poly.h"

#include "base/assert.h"
#include "base/cancel.h"
#include "field/element.h"

static void set_zeros(field_poly *f, slong length)
{
    poly_list_clear(f);
    f->items = flint_malloc(FLINT_MAX(length, 1) * sizeof *f->items);
    for (; f->length < length; f->length++)
        fmpq_poly_init(f->items + f->length);
}

static void swap(field_poly *f, field_poly *g)
{
    const field_poly kept = *f;
    *f = *g;
    *g = kept;
}

static void drop_leading_zeros(field_poly *f)
{
    while (f->length > 0 && fmpq_poly_is_zero(f->items + f->length - 1))
        fmpq_poly_clear(f->items + --f->length);
}

/* sum -= a b, without reducing modulo the field's polynomial. */
static void subtract_product(fmpq_poly_t sum, const fmpq_poly_t a, const fmpq_poly_t b)
{
    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_mul(product, a, b);
    fmpq_poly_sub(sum, sum, product);
    fmpq_poly_clear(product);
}

void field_poly_set(field_poly *f, const field_poly *source)
{
    set_zeros(f, source->length);
    for (slong i = 0; i < f->length; i++)
        fmpq_poly_set(f->items + i, source->items + i);
}

void field_poly_set_integral(field_poly *f, const fmpz_poly_t source)
{
    set_zeros(f, source->length);
    for (slong i = 0; i < f->length; i++)
        fmpq_poly_set_fmpz(f->items + i, source->coeffs + i);
}

void field_poly_set_monomial(field_poly *f, slong degree)
{
    set_zeros(f, degree + 1);
    fmpq_poly_one(f->items + degree);
}

static void combine(field_poly *result, const field_poly *f, const field_poly *g,
                    void (*operation)(fmpq_poly_t, const fmpq_poly_t, const fmpq_poly_t))
{
    field_poly combined = {0};
    set_zeros(&combined, FLINT_MAX(f->length, g->length));
    for (slong i = 0; i < f->length; i++)
        fmpq_poly_set(combined.items + i, f->items + i);
    for (slong i = 0; i < g->length; i++)
        operation(combined.items + i, combined.items + i, g->items + i);
    drop_leading_zeros(&combined);
    swap(result, &combined);
    poly_list_clear(&combined);
}

void field_poly_add(field_poly *sum, const field_poly *f, const field_poly *g)
{
    combine(sum, f, g, fmpq_poly_add);
}

void field_poly_sub(field_poly *difference, const field_poly *f, const field_poly *g)
{
    combine(difference, f, g, fmpq_poly_sub);
}

static bool multiply_within_limit(fmpq_poly_t product, const fmpq_poly_t a, const fmpq_poly_t b,
                                  const number_field *K, status *st)
{
    element_mul(product, a, b, K);
    return cancel_poll(st) && poly_check_size((double)product->length, poly_bits(product), st);
}

bool field_poly_mul(field_poly *product, const field_poly *f, const field_poly *g,
                    const number_field *K, status *st)
{
    field_poly sum = {0};
    fmpq_poly_t term;
    fmpq_poly_init(term);
    set_zeros(&sum, f->length == 0 || g->length == 0 ? 0 : f->length + g->length - 1);
    bool ok = true;
    for (slong i = 0; ok && i < f->length; i++) {
        for (slong j = 0; ok && j < g->length && !fmpq_poly_is_zero(f->items + i); j++) {
            ok = multiply_within_limit(term, f->items + i, g->items + j, K, st);
            fmpq_poly_add(sum.items + i + j, sum.items + i + j, term);
        }
    }
    swap(product, &sum);
    poly_list_clear(&sum);
    fmpq_poly_clear(term);
    return ok;
}

bool field_poly_pow(field_poly *power, const field_poly *f, ulong exponent, const number_field *K,
                    status *st)
{
    field_poly result = {0};
    field_poly_set_monomial(&result, 0);
    bool ok = true;
    for (int bit = (int)FLINT_BIT_COUNT(exponent) - 1; ok && bit >= 0; bit--)
        ok = field_poly_mul(&result, &result, &result, K, st) &&
             (((exponent >> bit) & 1) == 0 || field_poly_mul(&result, &result, f, K, st));
    swap(power, &result);
    poly_list_clear(&result);
    return ok;
}

bool field_poly_evaluate(fmpq_poly_t value, const field_poly *f, const fmpq_poly_t a,
                         const number_field *K, status *st)
{
    ASSERT(value != a);
    fmpq_poly_zero(value);
    for (slong i = f->length - 1; i >= 0; i--) {
        if (!multiply_within_limit(value, value, a, K, st))
            return false;
        fmpq_poly_add(value, value, f->items + i);
    }
    return true;
}

bool field_poly_get_rational(fmpq_poly_t rational, const field_poly *f)
{
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_poly_zero(rational);
    slong i = f->length - 1;
    for (; i >= 0 && f->items[i].length <= 1; i--) {
        fmpq_poly_get_coeff_fmpq(coefficient, f->items + i, 0);
        fmpq_poly_set_coeff_fmpq(rational, i, coefficient);
    }
    fmpq_clear(coefficient);
    return i < 0;
}

void field_poly_make_monic(field_poly *f, const number_field *K)
{
    if (f->length == 0)
        return;
    fmpq_poly_struct *leading = f->items + f->length - 1;
    status never_fails;
    element_invert(leading, leading, K, &never_fails);
    for (slong i = 0; i < f->length - 1; i++)
        element_mul(f->items + i, f->items + i, leading, K);
    fmpq_poly_one(leading);
}

void field_poly_derivative(field_poly *result, const field_poly *f)
{
    set_zeros(result, f->length - 1);
    for (slong i = 1; i < f->length; i++)
        fmpq_poly_scalar_mul_si(result->items + i - 1, f->items + i, i);
}

void field_poly_shift(field_poly *f, slong k, const number_field *K)
{
    fmpq_poly_t negated;
    fmpq_poly_init(negated);
    element_generator(negated, K);
    fmpq_poly_scalar_mul_si(negated, negated, -k);
    for (slong i = 0; k != 0 && i < f->length - 1; i++) {
        for (slong j = f->length - 2; j >= i; j--) {
            subtract_product(f->items + j, f->items + j + 1, negated);
            fmpq_poly_rem(f->items + j, f->items + j, K->given);
        }
    }
    fmpq_poly_clear(negated);
}

/* Replaces f by its remainder, for a monic divisor. The quotient may be NULL. */
static void reduce(field_poly *quotient, field_poly *f, const field_poly *divisor,
                   const number_field *K)
{
    const slong m = field_poly_degree(divisor);
    ASSERT(m >= 0 && fmpq_poly_is_one(divisor->items + m));
    if (quotient != NULL)
        set_zeros(quotient, f->length - m);
    for (slong i = f->length - 1; i >= 0; i--) {
        fmpq_poly_rem(f->items + i, f->items + i, K->given);
        if (i < m)
            continue;
        for (slong j = 0; j < m; j++)
            subtract_product(f->items + i - m + j, f->items + i, divisor->items + j);
        if (quotient != NULL)
            fmpq_poly_swap(quotient->items + i - m, f->items + i);
        fmpq_poly_zero(f->items + i);
    }
    drop_leading_zeros(f);
}

bool field_poly_divide(field_poly *f, const field_poly *divisor, const number_field *K)
{
    field_poly quotient = {0}, remainder = {0};
    field_poly_set(&remainder, f);
    reduce(&quotient, &remainder, divisor, K);
    const bool exact = remainder.length == 0;
    if (exact)
        swap(f, &quotient);
    poly_list_clear(&quotient);
    poly_list_clear(&remainder);
    return exact;
}

void field_poly_remainder(field_poly *f, const field_poly *g, const number_field *K)
{
    field_poly divisor = {0};
    field_poly_set(&divisor, g);
    field_poly_make_monic(&divisor, K);
    reduce(NULL, f, &divisor, K);
    poly_list_clear(&divisor);
}

/* FLINT's modular methods are far quicker than Euclid's algorithm. False unless both are rational.
 */
static bool with_rational(fmpq_poly_t result, const field_poly *f, const field_poly *g, bool is_gcd)
{
    fmpq_poly_t second;
    fmpq_t resultant;
    fmpq_poly_init(second);
    fmpq_init(resultant);
    const bool are_rational =
        field_poly_get_rational(result, f) && field_poly_get_rational(second, g);
    if (are_rational && is_gcd) {
        fmpq_poly_gcd(result, result, second);
    } else if (are_rational) {
        fmpq_poly_resultant(resultant, result, second);
        fmpq_poly_set_fmpq(result, resultant);
    }
    fmpq_poly_clear(second);
    fmpq_clear(resultant);
    return are_rational;
}

/* If r is the remainder of a by b, then Res(a, b) is (-1)^(deg a deg b) lc(b)^(deg a - deg r)
 * Res(b, r); and Res(a, c) is c^(deg a) for a constant c. */
bool field_poly_resultant(fmpq_poly_t resultant, const field_poly *f, const field_poly *g,
                          const number_field *K, status *st)
{
    if (with_rational(resultant, f, g, false))
        return cancel_poll(st);
    field_poly a = {0}, b = {0};
    fmpq_poly_t power;
    fmpq_poly_init(power);
    field_poly_set(&a, f);
    field_poly_set(&b, g);
    fmpq_poly_set_si(resultant, a.length > 0 && b.length > 0);
    bool ok = true;
    for (; ok && a.length > 0 && b.length > 0; swap(&a, &b)) {
        const slong m = field_poly_degree(&a), n = field_poly_degree(&b);
        field_poly_remainder(&a, &b, K);
        ok = cancel_poll(st) &&
             element_pow(power, b.items + n, m - FLINT_MAX(a.length - 1, 0), K, st);
        element_mul(resultant, resultant, power, K);
        fmpq_poly_scalar_mul_si(resultant, resultant,
                                a.length == 0 && n > 0 ? 0
                                : m * n % 2 == 0       ? 1
                                                       : -1);
    }
    poly_list_clear(&a);
    poly_list_clear(&b);
    fmpq_poly_clear(power);
    return ok;
}

static bool gcd_of_rational(field_poly *f, const field_poly *g)
{
    fmpq_poly_t gcd;
    fmpq_poly_init(gcd);
    const bool are_rational = with_rational(gcd, f, g, true);
    if (are_rational)
        set_zeros(f, gcd->length);
    for (slong i = 0; are_rational && i < gcd->length; i++)
        poly_set_fraction(f->items + i, gcd->coeffs + i, 1, gcd->den);
    fmpq_poly_clear(gcd);
    return are_rational;
}

bool field_poly_gcd(field_poly *f, const field_poly *g, const number_field *K, status *st)
{
    if (gcd_of_rational(f, g))
        return cancel_poll(st);
    field_poly divisor = {0};
    field_poly_set(&divisor, g);
    while (divisor.length > 0 && !cancel_requested()) {
        field_poly_make_monic(&divisor, K);
        reduce(NULL, f, &divisor, K);
        swap(f, &divisor);
    }
    field_poly_make_monic(f, K);
    poly_list_clear(&divisor);
    return cancel_poll(st);
}

/* Newton's identities give the power sums of the roots of f, and their traces are the power sums
 * of the roots of the norm. */
bool field_poly_norm(fmpq_poly_t norm, const field_poly *f, const number_field *K, status *st)
{
    const slong m = field_poly_degree(f), degree = m * K->degree;
    ASSERT(m >= 0 && fmpq_poly_is_one(f->items + m));
    poly_list sums = {0};
    fmpq_poly_t traces;
    fmpq_t trace;
    set_zeros(&sums, degree + 1);
    fmpq_poly_init(traces);
    fmpq_init(trace);
    fmpq_poly_set_si(traces, degree);
    for (slong k = 1; k <= degree && !cancel_requested(); k++) {
        fmpq_poly_struct *sum = sums.items + k;
        if (k <= m)
            fmpq_poly_scalar_mul_si(sum, f->items + m - k, -k);
        for (slong i = 1; i < k && i <= m; i++)
            subtract_product(sum, f->items + m - i, sum - i);
        fmpq_poly_rem(sum, sum, K->given);
        element_trace(trace, sum, K);
        fmpq_poly_set_coeff_fmpq(traces, k, trace);
    }
    const bool ok = cancel_poll(st);
    if (ok)
        fmpq_poly_power_sums_to_poly(norm, traces);
    poly_list_clear(&sums);
    fmpq_poly_clear(traces);
    fmpq_clear(trace);
    return ok;
}
