#include "field/coordinates.h"

#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"

bool ring_context_init(ring_context *R, number_field *K, status *st)
{
    *R = (ring_context){.field = K, .degree = K->degree, .table = field_ring_table(K, st)};
    R->integers = R->table == NULL ? NULL : field_ring(K, st);
    return R->integers != NULL;
}

void coordinates_of_element(fmpz *x, fmpz_t denominator, const fmpq_poly_t a, const number_field *K,
                            const ring_of_integers *integers)
{
    /* On powers of theta the numerator lies in the ring, so the triangular system is integral. */
    const slong n = K->degree;
    fmpq_poly_t in_theta;
    fmpq_t scale;
    fmpz_t common;
    fmpq_poly_init(in_theta);
    fmpq_init(scale);
    fmpz_init(common);
    fmpz_one(fmpq_numref(scale));
    fmpz_set(fmpq_denref(scale), field_leading_coefficient(K));
    fmpq_poly_rescale(in_theta, a, scale);
    _fmpz_vec_zero(x, n);
    _fmpz_vec_scalar_mul_fmpz(x, in_theta->coeffs, in_theta->length, integers->maximal.denominator);
    linear_solve_triangular(x, integers->maximal.basis);
    _fmpz_vec_content(common, x, n);
    fmpz_gcd(common, common, in_theta->den);
    _fmpz_vec_scalar_divexact_fmpz(x, x, n, common);
    fmpz_divexact(denominator, in_theta->den, common);
    fmpq_poly_clear(in_theta);
    fmpq_clear(scale);
    fmpz_clear(common);
}

void coordinates_to_element(fmpq_poly_t a, const fmpz *x, const fmpz_t denominator,
                            const ring_context *R)
{
    fmpz *numerators = _fmpz_vec_init(R->degree);
    linear_apply(numerators, x, R->integers->basis);
    poly_set_fraction(a, numerators, R->degree, R->integers->denominator);
    fmpq_poly_scalar_div_fmpz(a, a, denominator);
    _fmpz_vec_clear(numerators, R->degree);
}

void coordinates_multiplier(fmpz_mat_t times_x, const fmpz *x, const ring_context *R)
{
    for (slong i = 0; i < R->degree; i++)
        linear_apply(matrix_row(times_x, i), x, R->table + i);
}
