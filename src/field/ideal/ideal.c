/* An integral ideal contains its least integer m times the ring, so every Hermite form is taken
 * modulo a known m. Products and inverses take in one generator at a time and stop when the norm
 * is the known one, which is most often after the first. */
#include "field/ideal/ideal.h"

#include "arith/lattice/hermite.h"
#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"

static slong degree_of(const ideal *A)
{
    return fmpz_mat_nrows(A->basis);
}

void ideal_init(ideal *A, slong degree)
{
    fmpz_mat_init(A->basis, degree, degree);
    fmpz_mat_one(A->basis);
    fmpz_init_set_ui(A->denominator, 1);
}

void ideal_init_set(ideal *A, const ideal *source)
{
    fmpz_mat_init_set(A->basis, source->basis);
    fmpz_init_set(A->denominator, source->denominator);
}

void ideal_clear(ideal *A)
{
    fmpz_mat_clear(A->basis);
    fmpz_clear(A->denominator);
}

void ideal_set(ideal *A, const ideal *source)
{
    fmpz_mat_set(A->basis, source->basis);
    fmpz_set(A->denominator, source->denominator);
}

void ideal_swap(ideal *A, ideal *B)
{
    fmpz_mat_swap(A->basis, B->basis);
    fmpz_swap(A->denominator, B->denominator);
}

bool ideal_equal(const ideal *A, const ideal *B)
{
    return fmpz_equal(A->denominator, B->denominator) && fmpz_mat_equal(A->basis, B->basis);
}

bool ideal_is_one(const ideal *A)
{
    return fmpz_is_one(A->denominator) && fmpz_is_one(ideal_least_integer(A));
}

static void multiply_by_diagonal(fmpz_t product, const fmpz_mat_t H)
{
    for (slong i = 0; i < fmpz_mat_nrows(H); i++)
        fmpz_mul(product, product, fmpz_mat_entry(H, i, i));
}

static bool has_determinant(const fmpz_mat_t H, const fmpz_t expected)
{
    fmpz_t determinant;
    fmpz_init_set_ui(determinant, 1);
    multiply_by_diagonal(determinant, H);
    const bool equal = fmpz_equal(determinant, expected);
    fmpz_clear(determinant);
    return equal;
}

void ideal_norm(fmpq_t norm, const ideal *A)
{
    fmpq_one(norm);
    multiply_by_diagonal(fmpq_numref(norm), A->basis);
    fmpz_pow_ui(fmpq_denref(norm), A->denominator, degree_of(A));
    fmpq_canonicalise(norm);
}

double ideal_bits(const ideal *A)
{
    return (double)FLINT_MAX(fmpz_bits(ideal_least_integer(A)), fmpz_bits(A->denominator));
}

static void to_lowest_terms(ideal *A)
{
    if (fmpz_is_one(A->denominator))
        return;
    fmpz_t common;
    fmpz_init(common);
    fmpz_mat_content(common, A->basis);
    fmpz_gcd(common, common, A->denominator);
    fmpz_mat_scalar_divexact_fmpz(A->basis, A->basis, common);
    fmpz_divexact(A->denominator, A->denominator, common);
    fmpz_clear(common);
}

static void set_scalar(fmpz_mat_t H, const fmpz_t m)
{
    fmpz_mat_one(H);
    fmpz_mat_scalar_mul_fmpz(H, H, m);
}

void ideal_set_integer(ideal *A, const fmpz_t m)
{
    set_scalar(A->basis, m);
    fmpz_one(A->denominator);
}

void ideal_add_vector(ideal *A, const fmpz *x, const ring_context *R)
{
    fmpz_mat_t times_x;
    fmpz_mat_init(times_x, R->degree, R->degree);
    coordinates_multiplier(times_x, x, R);
    hermite_add_rows(A->basis, times_x, ideal_least_integer(A));
    to_lowest_terms(A);
    fmpz_mat_clear(times_x);
}

/* For a != 0. The least integer in (x) is the denominator of 1 / x. */
static void set_principal(ideal *A, const fmpq_poly_t a, const ring_context *R)
{
    const slong n = R->degree;
    fmpz *x = _fmpz_vec_init(n);
    fmpz_mat_t times_x, transpose, one, inverse;
    fmpz_t least, common;
    fmpz_mat_init(times_x, n, n);
    fmpz_mat_init(transpose, n, n);
    fmpz_mat_init(one, n, 1);
    fmpz_mat_init(inverse, n, 1);
    fmpz_init(least);
    fmpz_init(common);
    coordinates_of_element(x, A->denominator, a, R->field, R->integers);
    coordinates_multiplier(times_x, x, R);
    fmpz_mat_transpose(transpose, times_x);
    fmpz_one(fmpz_mat_entry(one, 0, 0));
    fmpz_mat_solve(inverse, least, transpose, one);
    fmpz_mat_content(common, inverse);
    fmpz_gcd(common, common, least);
    fmpz_divexact(least, least, common);
    fmpz_abs(least, least);
    hermite_span(A->basis, times_x, n, least);
    _fmpz_vec_clear(x, n);
    fmpz_mat_clear(times_x);
    fmpz_mat_clear(transpose);
    fmpz_mat_clear(one);
    fmpz_mat_clear(inverse);
    fmpz_clear(least);
    fmpz_clear(common);
}

/* Writes A over the least common multiple of its denominator and another. scale becomes what the
 * other fraction must be expanded by. */
static void share_denominator(ideal *A, fmpz_t scale, const fmpz_t other)
{
    fmpz_gcd(scale, A->denominator, other);
    fmpz_divexact(scale, other, scale);
    fmpz_mat_scalar_mul_fmpz(A->basis, A->basis, scale);
    fmpz_mul(A->denominator, A->denominator, scale);
    fmpz_divexact(scale, A->denominator, other);
}

static void add_element(ideal *A, const fmpq_poly_t a, const ring_context *R)
{
    fmpz *x = _fmpz_vec_init(R->degree);
    fmpz_t denominator, scale;
    fmpz_init(denominator);
    fmpz_init(scale);
    coordinates_of_element(x, denominator, a, R->field, R->integers);
    share_denominator(A, scale, denominator);
    _fmpz_vec_scalar_mul_fmpz(x, x, R->degree, scale);
    ideal_add_vector(A, x, R);
    _fmpz_vec_clear(x, R->degree);
    fmpz_clear(denominator);
    fmpz_clear(scale);
}

bool ideal_set_generators(ideal *A, const fmpq_poly_struct *generators, slong count,
                          const ring_context *R, status *st)
{
    bool started = false;
    for (slong i = 0; i < count; i++) {
        if (!cancel_poll(st))
            return false;
        if (fmpq_poly_is_zero(generators + i))
            continue;
        (started ? add_element : set_principal)(A, generators + i, R);
        started = true;
    }
    return started || status_fail(st, STATUS_INVALID,
                                  "this is the zero ideal, which is no fractional ideal: "
                                  "give a generator other than 0");
}

bool ideal_contains(const ideal *A, const fmpq_poly_t a, const ring_context *R)
{
    fmpz *x = _fmpz_vec_init(R->degree);
    fmpz_t scale;
    fmpz_init(scale);
    coordinates_of_element(x, scale, a, R->field, R->integers);
    bool inside = fmpz_divisible(A->denominator, scale);
    if (inside) {
        fmpz_divexact(scale, A->denominator, scale);
        _fmpz_vec_scalar_mul_fmpz(x, x, R->degree, scale);
        inside = linear_solve_triangular(x, A->basis);
    }
    _fmpz_vec_clear(x, R->degree);
    fmpz_clear(scale);
    return inside;
}

void ideal_add(ideal *sum, const ideal *A, const ideal *B)
{
    ideal other;
    fmpz_t scale;
    ideal_init_set(&other, B);
    fmpz_init(scale);
    ideal_set(sum, A);
    share_denominator(sum, scale, other.denominator);
    fmpz_mat_scalar_mul_fmpz(other.basis, other.basis, scale);
    hermite_add_rows(sum->basis, other.basis, ideal_least_integer(sum));
    to_lowest_terms(sum);
    ideal_clear(&other);
    fmpz_clear(scale);
}

/* Whether basis element i is a multiple of the least integer, and so needless as a generator. */
static bool is_needless(const ideal *A, slong i)
{
    return fmpz_equal(fmpz_mat_entry(A->basis, i, i), ideal_least_integer(A)) &&
           _fmpz_vec_is_zero(matrix_row(A->basis, i), i);
}

void ideal_mul(ideal *product, const ideal *A, const ideal *B, const ring_context *R)
{
    const slong n = R->degree;
    ideal result;
    fmpz_mat_t times_x, rows;
    fmpz_t determinant;
    ideal_init(&result, n);
    fmpz_mat_init(times_x, n, n);
    fmpz_mat_init(rows, n, n);
    fmpz_init_set_ui(determinant, 1);
    multiply_by_diagonal(determinant, A->basis);
    multiply_by_diagonal(determinant, B->basis);
    fmpz_mat_scalar_mul_fmpz(result.basis, A->basis, ideal_least_integer(B));
    for (slong i = 1; i < n && !has_determinant(result.basis, determinant); i++) {
        if (is_needless(B, i))
            continue;
        coordinates_multiplier(times_x, matrix_row(B->basis, i), R);
        fmpz_mat_mul(rows, A->basis, times_x);
        hermite_add_rows(result.basis, rows, ideal_least_integer(&result));
    }
    fmpz_mul(result.denominator, A->denominator, B->denominator);
    to_lowest_terms(&result);
    ideal_swap(product, &result);
    ideal_clear(&result);
    fmpz_mat_clear(times_x);
    fmpz_mat_clear(rows);
    fmpz_clear(determinant);
}

/* y A is integral just when y has integral products with the columns of the multipliers of A's
 * generators. So the inverse is the dual of the lattice that those columns span. */
void ideal_invert(ideal *inverse, const ideal *A, const ring_context *R)
{
    const slong n = R->degree;
    fmpz_mat_t columns, work;
    fmpz_t least, determinant;
    fmpz_mat_init(columns, n, n);
    fmpz_mat_init(work, n, n);
    fmpz_init_set(least, ideal_least_integer(A));
    fmpz_init_set_ui(determinant, 1);
    multiply_by_diagonal(determinant, A->basis);
    set_scalar(columns, least);
    for (slong i = 1; i < n && !has_determinant(columns, determinant); i++) {
        if (is_needless(A, i))
            continue;
        coordinates_multiplier(work, matrix_row(A->basis, i), R);
        fmpz_mat_transpose(work, work);
        hermite_add_rows(columns, work, least);
    }
    fmpz_mat_zero(work);
    for (slong i = 0; i < n; i++) {
        fmpz_set(fmpz_mat_entry(work, i, i), least);
        linear_solve_triangular(matrix_row(work, i), columns);
    }
    fmpz_mat_transpose(work, work);
    hermite_span(columns, work, n, least);
    fmpz_mat_scalar_mul_fmpz(inverse->basis, columns, A->denominator);
    fmpz_set(inverse->denominator, least);
    to_lowest_terms(inverse);
    fmpz_mat_clear(columns);
    fmpz_mat_clear(work);
    fmpz_clear(least);
    fmpz_clear(determinant);
}

void ideal_div(ideal *quotient, const ideal *A, const ideal *B, const ring_context *R)
{
    ideal inverse;
    ideal_init(&inverse, R->degree);
    ideal_invert(&inverse, B, R);
    ideal_mul(quotient, A, &inverse, R);
    ideal_clear(&inverse);
}

bool ideal_pow(ideal *power, const ideal *A, slong exponent, const ring_context *R, status *st)
{
    ideal base, result;
    ideal_init_set(&base, A);
    ideal_init(&result, R->degree);
    if (exponent < 0)
        ideal_invert(&base, &base, R);
    const ulong magnitude = exponent < 0 ? -(ulong)exponent : (ulong)exponent;
    /* The least integer or the denominator of a k-th power is at least 2^(k / n). */
    const double n = (double)R->degree;
    bool ok = ideal_is_one(&base) || poly_check_size(n, (double)magnitude / n, st);
    for (int bit = (int)FLINT_BIT_COUNT(magnitude) - 1; ok && bit >= 0; bit--) {
        ideal_mul(&result, &result, &result, R);
        if ((magnitude >> bit) & 1)
            ideal_mul(&result, &result, &base, R);
        ok = cancel_poll(st) && poly_check_size(n, ideal_bits(&result), st);
    }
    ideal_swap(power, &result);
    ideal_clear(&base);
    ideal_clear(&result);
    return ok;
}

/* The inverse of the dual of the ring under the trace form. */
void ideal_different(ideal *different, const ring_context *R)
{
    const slong n = R->degree;
    fmpz_mat_t form, dual;
    fmpz_mat_init(form, n, n);
    fmpz_mat_init(dual, n, n);
    order_trace_form(form, R->table, n);
    fmpz_mat_inv(dual, different->denominator, form);
    fmpz_abs(different->denominator, different->denominator);
    hermite_span(different->basis, dual, n, different->denominator);
    to_lowest_terms(different);
    ideal_invert(different, different, R);
    fmpz_mat_clear(form);
    fmpz_mat_clear(dual);
}
