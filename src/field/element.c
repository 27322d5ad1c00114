#include "field/element.h"

#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"

void element_generator(fmpq_poly_t result, const number_field *K)
{
    fmpq_poly_zero(result);
    fmpq_poly_set_coeff_si(result, 1, 1);
    fmpq_poly_rem(result, result, K->given);
}

void element_from_theta(fmpq_poly_t element, const fmpz_poly_t h, const number_field *K)
{
    fmpq_t scale;
    fmpq_init(scale);
    fmpz_set(fmpq_numref(scale), field_leading_coefficient(K));
    fmpq_poly_set_fmpz_poly(element, h);
    fmpq_poly_rescale(element, element, scale);
    fmpq_clear(scale);
}

void element_mul(fmpq_poly_t result, const fmpq_poly_t a, const fmpq_poly_t b,
                 const number_field *K)
{
    fmpq_poly_mul(result, a, b);
    fmpq_poly_rem(result, result, K->given);
}

bool element_invert(fmpq_poly_t result, const fmpq_poly_t a, const number_field *K, status *st)
{
    if (fmpq_poly_is_zero(a))
        return status_fail(st, STATUS_INVALID, "division by zero");
    fmpq_poly_t gcd, inverse, unused;
    fmpq_poly_init(gcd);
    fmpq_poly_init(inverse);
    fmpq_poly_init(unused);
    fmpq_poly_xgcd(gcd, unused, inverse, K->given, a);
    fmpq_poly_swap(result, inverse);
    fmpq_poly_clear(gcd);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(unused);
    return true;
}

bool element_pow(fmpq_poly_t result, const fmpq_poly_t a, slong exponent, const number_field *K,
                 status *st)
{
    fmpq_poly_t base;
    fmpq_poly_init(base);
    fmpq_poly_set(base, a);
    bool ok = exponent >= 0 || element_invert(base, base, K, st);
    const ulong magnitude = exponent < 0 ? -(ulong)exponent : (ulong)exponent;
    fmpq_poly_one(result);
    for (int bit = (int)FLINT_BIT_COUNT(magnitude) - 1; ok && bit >= 0; bit--) {
        element_mul(result, result, result, K);
        if ((magnitude >> bit) & 1)
            element_mul(result, result, base, K);
        ok = cancel_poll(st) && poly_check_size((double)result->length, poly_bits(result), st);
    }
    fmpq_poly_clear(base);
    return ok;
}

bool element_is_root(const fmpq_poly_t a, const fmpq_poly_t f, const number_field *K)
{
    fmpq_poly_t value;
    fmpq_poly_init(value);
    poly_compose_mod(value, f, a, K->given);
    const bool is_root = fmpq_poly_is_zero(value);
    fmpq_poly_clear(value);
    return is_root;
}

void element_norm(fmpq_t norm, const fmpq_poly_t a, const number_field *K)
{
    fmpq_poly_t monic;
    fmpq_poly_init(monic);
    fmpq_poly_make_monic(monic, K->given);
    fmpq_poly_resultant(norm, monic, a);
    fmpq_poly_clear(monic);
}

/* traces holds the trace of alpha^i as its coefficient i. */
static void apply_trace(fmpq_t trace, const fmpq_poly_t a, const fmpq_poly_t traces)
{
    _fmpz_vec_dot(fmpq_numref(trace), a->coeffs, traces->coeffs,
                  FLINT_MIN(a->length, traces->length));
    fmpz_mul(fmpq_denref(trace), a->den, traces->den);
    fmpq_canonicalise(trace);
}

void element_trace(fmpq_t trace, const fmpq_poly_t a, const number_field *K)
{
    fmpq_poly_t traces;
    fmpq_poly_init(traces);
    fmpq_poly_power_sums(traces, K->given, K->degree);
    apply_trace(trace, a, traces);
    fmpq_poly_clear(traces);
}

void element_charpoly(fmpq_poly_t result, const fmpq_poly_t a, const number_field *K)
{
    /* Newton's identities on the traces of the powers of a. */
    fmpq_poly_t traces, sums, power;
    fmpq_t trace;
    fmpq_poly_init(traces);
    fmpq_poly_init(sums);
    fmpq_poly_init(power);
    fmpq_init(trace);
    fmpq_poly_power_sums(traces, K->given, K->degree);
    fmpq_poly_set_si(sums, K->degree);
    fmpq_poly_one(power);
    for (slong k = 1; k <= K->degree; k++) {
        element_mul(power, power, a, K);
        apply_trace(trace, power, traces);
        fmpq_poly_set_coeff_fmpq(sums, k, trace);
    }
    fmpq_poly_power_sums_to_poly(result, sums);
    fmpq_poly_clear(traces);
    fmpq_poly_clear(sums);
    fmpq_poly_clear(power);
    fmpq_clear(trace);
}

void element_minpoly(fmpq_poly_t result, const fmpq_poly_t a, const number_field *K)
{
    fmpq_poly_t repeated;
    fmpq_poly_init(repeated);
    element_charpoly(result, a, K);
    fmpq_poly_derivative(repeated, result);
    fmpq_poly_gcd(repeated, result, repeated);
    fmpq_poly_div(result, result, repeated);
    fmpq_poly_clear(repeated);
}

void element_powers(fmpz_mat_t powers, fmpz_t denominator, const fmpq_poly_t a,
                    const number_field *K)
{
    fmpq_mat_t rational;
    fmpq_poly_t power;
    fmpq_mat_init(rational, fmpz_mat_nrows(powers), K->degree);
    fmpq_poly_init(power);
    fmpq_poly_one(power);
    for (slong i = 0; i < fmpz_mat_nrows(powers); i++) {
        if (i > 0)
            element_mul(power, power, a, K);
        for (slong j = 0; j < K->degree; j++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(rational, i, j), power, j);
    }
    fmpq_mat_get_fmpz_mat_matwise(powers, denominator, rational);
    fmpq_poly_clear(power);
    fmpq_mat_clear(rational);
}

void element_reverse(fmpq_poly_t g, const fmpq_poly_t a, const number_field *K)
{
    const slong n = K->degree;
    if (n == 1) {
        element_generator(g, K);
        return;
    }
    fmpz_mat_t powers, target, solution, row;
    fmpz_t denominator;
    fmpz_mat_init(powers, n, n);
    fmpz_mat_init(target, n, 1);
    fmpz_mat_init(solution, n, 1);
    fmpz_mat_init(row, 1, n);
    fmpz_init(denominator);
    element_powers(powers, fmpz_mat_entry(target, 1, 0), a, K);
    fmpz_mat_transpose(powers, powers);
    fmpz_mat_solve(solution, denominator, powers, target);
    fmpz_mat_transpose(row, solution);
    poly_set_fraction(g, matrix_row(row, 0), n, denominator);
    fmpz_mat_clear(powers);
    fmpz_mat_clear(target);
    fmpz_mat_clear(solution);
    fmpz_mat_clear(row);
    fmpz_clear(denominator);
}
