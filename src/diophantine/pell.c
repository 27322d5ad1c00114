/* A value below half the root of the discriminant leads a form in the cycle of reduced forms
 * (Lagrange). The end of the cycle is found by Brent's method. */
#include "diophantine/pell.h"

#include "arith/forms/quadratic_form.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"

enum { MOST_POINT_BITS = 3322, MOST_STEPS = 1 << 28 };

bool pell_solve(bool *is_taken, point_list *points, const binary_form *F, fmpz_mat_t lattice,
                int sign, status *st)
{
    fmpz *saved = _fmpz_vec_init(5), *root = saved + 3, *multiple = saved + 4;
    fmpz *first = matrix_row(lattice, 0), *second = matrix_row(lattice, 1);
    binary_form G;
    form_restrict_init(&G, NULL, F, lattice);
    fmpz *f = G.poly->coeffs;
    fmpz_poly_discriminant(root, G.poly);
    fmpz_sqrt(root, root);
    bool has_point = true, ok = true;
    for (slong steps = 1; ok && !_fmpz_vec_equal(saved, f, 3); steps++) {
        if (fmpz_is_pm1(f + 2) && sign != -fmpz_sgn(f + 2)) {
            *is_taken = true;
            if (has_point)
                points_push(points, (const fmpz[]){1, 0}, lattice);
            break;
        }
        if ((steps & (steps - 1)) == 0)
            _fmpz_vec_set(saved, f, 3);
        quadratic_form_step(f, multiple, root);
        has_point = has_point && FLINT_ABS(_fmpz_vec_max_bits(second, 2)) <= MOST_POINT_BITS;
        if (has_point) {
            _fmpz_vec_neg(first, first, 2);
            _fmpz_vec_scalar_addmul_fmpz(first, second, 2, multiple);
            _fmpz_vec_swap(first, second, 2);
        }
        ok = steps < MOST_STEPS
                 ? cancel_poll(st)
                 : status_fail(st, STATUS_LIMIT,
                               "the cycle of the quadratic form is too long to walk");
    }
    form_clear(&G);
    _fmpz_vec_clear(saved, 5);
    return ok;
}
