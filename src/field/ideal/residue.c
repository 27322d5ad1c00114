#include "field/ideal/residue.h"

#include "arith/lattice/linear.h"
#include "base/assert.h"

void residue_reduce(fmpz *x, const ideal *A)
{
    fmpz_t quotient;
    fmpz_init(quotient);
    for (slong i = fmpz_mat_nrows(A->basis) - 1; i >= 0; i--) {
        fmpz_fdiv_q(quotient, x + i, fmpz_mat_entry(A->basis, i, i));
        _fmpz_vec_scalar_submul_fmpz(x, matrix_row(A->basis, i), i + 1, quotient);
    }
    fmpz_clear(quotient);
}

/* A member t of D with t = 1 mod A. False if there is none, so that the two are not coprime. The
 * first row of the Hermite form of both bases is then not that of 1. */
static bool find_one_modulo(fmpz *t, const ideal *D, const ideal *A)
{
    const slong n = fmpz_mat_nrows(A->basis);
    fmpz_mat_t both, hermite, transform;
    fmpz_mat_init(both, 2 * n, n);
    fmpz_mat_init(hermite, 2 * n, n);
    fmpz_mat_init(transform, 2 * n, 2 * n);
    fmpz_mat_concat_vertical(both, D->basis, A->basis);
    fmpz_mat_hnf_transform(hermite, transform, both);
    const fmpz *first = matrix_row(hermite, 0);
    const bool found = fmpz_is_one(first) && _fmpz_vec_is_zero(first + 1, n - 1);
    linear_apply(t, matrix_row(transform, 0), D->basis);
    fmpz_mat_clear(both);
    fmpz_mat_clear(hermite);
    fmpz_mat_clear(transform);
    return found;
}

/* Replaces x by an integer that is congruent to x / d. The ideal D = (d) / (d, x) holds the t for
 * which t x / d is integral, and one of them is 1 mod A just when x / d has a residue. */
static bool clear_denominator(fmpz *x, const fmpz_t d, const ideal *A, const ring_context *R)
{
    const slong n = R->degree;
    fmpz *t = _fmpz_vec_init(n);
    ideal D, common;
    fmpz_mat_t times_x;
    ideal_init(&D, n);
    ideal_set_integer(&D, d);
    ideal_init_set(&common, &D);
    fmpz_mat_init(times_x, n, n);
    ideal_add_vector(&common, x, R);
    ideal_div(&D, &D, &common, R);
    ASSERT(fmpz_is_one(D.denominator));
    const bool found = find_one_modulo(t, &D, A);
    if (found) {
        coordinates_multiplier(times_x, x, R);
        linear_apply(x, t, times_x);
        _fmpz_vec_scalar_divexact_fmpz(x, x, n, d);
    }
    fmpz_mat_clear(times_x);
    ideal_clear(&common);
    ideal_clear(&D);
    _fmpz_vec_clear(t, n);
    return found;
}

bool residue_coordinates(fmpz *x, const fmpq_poly_t a, const ideal *A, const ring_context *R,
                         status *st)
{
    if (!fmpz_is_one(A->denominator))
        return status_fail(st, STATUS_INVALID, "a modulus must be an integral ideal");
    fmpz_t d, inverse;
    fmpz_init(d);
    fmpz_init(inverse);
    coordinates_of_element(x, d, a, R->field, R->integers);
    bool ok = true;
    if (ideal_is_one(A))
        _fmpz_vec_zero(x, R->degree);
    else if (fmpz_invmod(inverse, d, ideal_least_integer(A)))
        _fmpz_vec_scalar_mul_fmpz(x, x, R->degree, inverse);
    else
        ok = clear_denominator(x, d, A, R);
    residue_reduce(x, A);
    fmpz_clear(d);
    fmpz_clear(inverse);
    return ok || status_fail(st, STATUS_INVALID, "a denominator is not coprime to the modulus");
}

bool residue_of_element(fmpq_poly_t residue, const fmpq_poly_t a, const ideal *A,
                        const ring_context *R, status *st)
{
    fmpz *x = _fmpz_vec_init(R->degree);
    const bool ok = residue_coordinates(x, a, A, R, st);
    if (ok)
        coordinates_to_element(residue, x, A->denominator, R);
    _fmpz_vec_clear(x, R->degree);
    return ok;
}
