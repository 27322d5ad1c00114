/* A value below half the root of the discriminant leads a form in the cycle of reduced forms
 * (Lagrange). The end of the cycle is found by Brent's method. */
#include "diophantine/pell.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"

enum { MOST_POINT_BITS = 3322, MOST_STEPS = 1 << 28 };

/* f holds c, b and a. Replaces them by the next form's, and sets the multiple that this took. */
static void step(fmpz *f, fmpz_t multiple, const fmpz_t root, fmpz_t scratch)
{
    fmpz *c = f, *b = f + 1, *a = f + 2;
    fmpz_abs(scratch, c);
    fmpz_add(multiple, b, fmpz_cmp(scratch, root) > 0 ? scratch : root);
    fmpz_mul_2exp(scratch, scratch, 1);
    fmpz_fdiv_q(multiple, multiple, scratch);
    fmpz_mul_si(multiple, multiple, fmpz_sgn(c));
    fmpz_neg(b, b);
    fmpz_addmul(b, c, multiple);
    fmpz_addmul(a, b, multiple);
    fmpz_addmul(b, c, multiple);
    fmpz_swap(a, c);
}

bool pell_solve(bool *is_taken, point_list *points, const binary_form *F, fmpz_mat_t lattice,
                int sign, status *st)
{
    fmpz *saved = _fmpz_vec_init(6), *root = saved + 3, *multiple = saved + 4, *scratch = saved + 5;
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
        step(f, multiple, root, scratch);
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
    _fmpz_vec_clear(saved, 6);
    return ok;
}
