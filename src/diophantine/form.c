#include "diophantine/form.h"

#include <stdlib.h>

#include "arith/lattice/linear.h"
#include "arith/poly/roots.h"

enum { COVARIANT_BITS = 16 };

void form_init(binary_form *F, slong degree)
{
    fmpz_poly_init(F->poly);
    F->degree = degree;
}

void form_init_set(binary_form *F, const binary_form *source)
{
    form_init(F, source->degree);
    fmpz_poly_set(F->poly, source->poly);
}

void form_clear(binary_form *F)
{
    fmpz_poly_clear(F->poly);
}

void form_value(fmpz_t value, const binary_form *F, const fmpz *point)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    fmpz_zero(value);
    for (slong i = F->degree; i >= 0; i--) {
        fmpz_mul(value, value, point);
        if (i < fmpz_poly_length(F->poly))
            fmpz_addmul(value, F->poly->coeffs + i, power);
        fmpz_mul(power, power, point + 1);
    }
    fmpz_clear(power);
}

void form_restrict_init(binary_form *G, fmpz *content, const binary_form *F,
                        const fmpz_mat_t lattice)
{
    fmpz_poly_t x, y, power;
    fmpz_t common;
    form_init(G, F->degree);
    fmpz_poly_init(x);
    fmpz_poly_init(y);
    fmpz_poly_init(power);
    fmpz_init(common);
    for (slong k = 0; k < 2; k++) {
        fmpz_poly_set_coeff_fmpz(x, 1 - k, fmpz_mat_entry(lattice, k, 0));
        fmpz_poly_set_coeff_fmpz(y, 1 - k, fmpz_mat_entry(lattice, k, 1));
    }
    fmpz_poly_one(power);
    for (slong i = F->degree; i >= 0; i--) {
        fmpz_poly_mul(G->poly, G->poly, x);
        if (i < fmpz_poly_length(F->poly))
            fmpz_poly_scalar_addmul_fmpz(G->poly, power, F->poly->coeffs + i);
        fmpz_poly_mul(power, power, y);
    }
    fmpz_poly_content(common, G->poly);
    fmpz_poly_scalar_divexact_fmpz(G->poly, G->poly, common);
    if (content != NULL)
        fmpz_swap(content, common);
    fmpz_poly_clear(x);
    fmpz_poly_clear(y);
    fmpz_poly_clear(power);
    fmpz_clear(common);
}

void form_zeros(point_list *zeros, const binary_form *F)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, F->poly);
    for (fmpz_poly_struct *f = factors->p; f < factors->p + factors->num; f++) {
        if (fmpz_poly_degree(f) == 1) {
            fmpz_neg(f->coeffs, f->coeffs);
            integer_list_push(zeros, f->coeffs);
            integer_list_push(zeros, f->coeffs + 1);
        }
    }
    if (fmpz_poly_degree(F->poly) < F->degree) {
        integer_list_push(zeros, &(fmpz){1});
        integer_list_push(zeros, &(fmpz){0});
    }
    fmpz_poly_factor_clear(factors);
}

/* The covariant is the sum over the roots of |x - root y|^2 / |F'(root)|^(2 / (n - 2)). Sets its a,
 * b and c. */
static void sum_covariant(arb_ptr gram, const binary_form *F, slong precision)
{
    const slong n = F->degree;
    acb_ptr roots = _acb_vec_init(n + 1), slope = roots + n;
    arb_ptr weight = _arb_vec_init(2), square = weight + 1;
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, F->poly);
    roots_find(roots, F->poly, precision);
    _arb_vec_zero(gram, 3);
    for (slong i = 0; i < n; i++) {
        arb_fmpz_poly_evaluate_acb(slope, derivative, roots + i, precision);
        acb_abs(weight, slope, precision);
        arb_root_ui(weight, weight, FLINT_MAX(n - 2, 1), precision);
        arb_sqr(weight, weight, precision);
        arb_inv(weight, weight, precision);
        acb_abs(square, roots + i, precision);
        arb_sqr(square, square, precision);
        arb_add(gram, gram, weight, precision);
        arb_submul(gram + 1, weight, acb_realref(roots + i), precision);
        arb_addmul(gram + 2, weight, square, precision);
    }
    _acb_vec_clear(roots, n + 1);
    _arb_vec_clear(weight, 2);
    fmpz_poly_clear(derivative);
}

/* Rounds a, b and c to integers in a unit 2^-COVARIANT_BITS times determinant / trace. The least
 * eigenvalue exceeds that quotient, so the rounded form is still positive definite. */
void form_covariant(fmpz *gram, const binary_form *F)
{
    arb_ptr sums = _arb_vec_init(5), least = sums + 3, trace = sums + 4;
    bool is_sharp = false;
    for (slong precision = 50; !is_sharp; precision *= 2) {
        sum_covariant(sums, F, precision);
        arb_mul(least, sums, sums + 2, precision);
        arb_submul(least, sums + 1, sums + 1, precision);
        arb_add(trace, sums, sums + 2, precision);
        arb_div(least, least, trace, precision);
        is_sharp = arb_is_positive(least);
        const slong unit =
            is_sharp ? arf_abs_bound_lt_2exp_si(arb_midref(least)) - COVARIANT_BITS : 0;
        for (int k = 0; is_sharp && k < 3; k++) {
            is_sharp = mag_cmp_2exp_si(arb_radref(sums + k), unit) < 0;
            arf_get_fmpz_fixed_si(gram + k, arb_midref(sums + k), unit);
        }
    }
    _arb_vec_clear(sums, 5);
}

static void inner_product(fmpz_t result, const fmpz *u, const fmpz *v, const fmpz *gram)
{
    fmpz_t part;
    fmpz_init(part);
    fmpz_zero(result);
    for (int k = 0; k < 2; k++) {
        _fmpz_vec_dot(part, gram + k, v, 2);
        fmpz_addmul(result, part, u + k);
    }
    fmpz_clear(part);
}

void form_reduce_lattice(fmpz_mat_t lattice, const fmpz *gram)
{
    fmpz *first = matrix_row(lattice, 0), *second = matrix_row(lattice, 1);
    fmpz *length = _fmpz_vec_init(2), *other = length + 1;
    for (inner_product(length, first, first, gram);; fmpz_swap(length, other)) {
        inner_product(other, first, second, gram);
        nearest_quotient(other, other, length);
        _fmpz_vec_scalar_submul_fmpz(second, first, 2, other);
        inner_product(other, second, second, gram);
        if (fmpz_cmp(other, length) >= 0)
            break;
        _fmpz_vec_swap(first, second, 2);
    }
    _fmpz_vec_clear(length, 2);
}

void points_push(point_list *points, const fmpz *on_lattice, const fmpz_mat_t lattice)
{
    fmpz *point = _fmpz_vec_init(2);
    linear_apply(point, on_lattice, lattice);
    integer_list_push(points, point);
    integer_list_push(points, point + 1);
    _fmpz_vec_clear(point, 2);
}

static int compare_points(const void *left, const void *right)
{
    const fmpz *a = left, *b = right;
    const int order = fmpz_cmp(a, b);
    return order != 0 ? order : fmpz_cmp(a + 1, b + 1);
}

void points_sort(point_list *points)
{
    slong kept = 0;
    if (points->length > 0)
        qsort(points->items, points->length / 2, 2 * sizeof(fmpz), compare_points);
    for (slong i = 0; i < points->length; i += 2) {
        if (kept == 0 || compare_points(points->items + kept - 2, points->items + i) != 0) {
            _fmpz_vec_swap(points->items + kept, points->items + i, 2);
            kept += 2;
        }
    }
    _fmpz_vec_zero(points->items + kept, points->length - kept);
    points->length = kept;
}
