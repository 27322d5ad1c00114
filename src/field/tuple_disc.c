/* If a matrix M takes the powers of alpha to the tuple, the discriminant is det(M)^2 times that of
 * the powers, which is the discriminant of alpha's monic polynomial. */
#include "field/tuple_disc.h"

bool tuple_discriminant(fmpq_t disc, const poly_list *tuple, const number_field *K, status *st)
{
    const slong n = K->degree;
    if (tuple->length != n)
        return status_fail(st, STATUS_INVALID,
                           "in a field of degree %ld a discriminant takes %ld element%s, not %ld",
                           (long)n, (long)n, n == 1 ? "" : "s", (long)tuple->length);
    fmpq_mat_t M;
    fmpz_t scale;
    fmpq_mat_init(M, n, n);
    fmpz_init(scale);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(M, i, j), tuple->items + i, j);
    fmpq_mat_det(disc, M);
    fmpz_pow_ui(scale, field_leading_coefficient(K), n - 1);
    fmpq_div_fmpz(disc, disc, scale);
    fmpq_mul(disc, disc, disc);
    fmpq_mul_fmpz(disc, disc, K->poly_disc);
    fmpz_clear(scale);
    fmpq_mat_clear(M);
    return true;
}
