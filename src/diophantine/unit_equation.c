/* A solution has a small v, or u / v is a convergent of a real root. baker.c says how far those
 * must be followed. man/methods/thue.md has the inequalities. */
#include "diophantine/unit_equation.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/task.h"
#include "diophantine/baker.h"
#include "field/element.h"
#include "field/places.h"

enum { FIRST_ACCURACY = 40, MOST_SMALL_BITS = 30 };

void norm_form_init(norm_form *F, const binary_form *form, proof_wish proof)
{
    fmpq_poly_t f;
    fmpq_poly_init(f);
    fmpq_poly_set_fmpz_poly(f, form->poly);
    *F = (norm_form){.form = form,
                     .field = field_create_unchecked(f, "x"),
                     .precision = 2 * (slong)FIRST_ACCURACY,
                     .proof = proof};
    form_covariant(F->covariant, form);
    fmpq_poly_clear(f);
}

void norm_form_clear(norm_form *F)
{
    _fmpz_vec_zero(F->covariant, 3);
    class_data_free(F->classes);
    field_release(F->field);
}

static bool roots_are_sharp(const unit_equation *E, slong accuracy)
{
    acb_t gap;
    acb_init(gap);
    bool is_sharp = true;
    for (slong i = 0; is_sharp && i < E->form.degree; i++) {
        is_sharp = mag_cmp_2exp_si(arb_radref(acb_realref(E->roots + i)), -accuracy) < 0;
        for (slong j = 0; is_sharp && j < i; j++) {
            acb_sub(gap, E->roots + i, E->roots + j, accuracy + 8);
            is_sharp = acb_rel_accuracy_bits(gap) >= accuracy;
        }
    }
    acb_clear(gap);
    return is_sharp;
}

/* Sets the roots of G from those of F. For row k = (x, y) of the lattice, let b_k = x - root y. The
 * point with the coordinates (u, v) has x - root y = u b_0 + v b_1, so the root of G is
 * -b_1 / b_0. */
static void map_roots(unit_equation *E)
{
    const slong precision = E->source->precision;
    acb_srcptr roots = field_places(E->source->field, precision);
    acb_ptr b = _acb_vec_init(2);
    for (slong i = 0; i < E->form.degree; i++) {
        for (slong k = 0; k < 2; k++) {
            acb_set_fmpz(b + k, fmpz_mat_entry(E->lattice, k, 0));
            acb_submul_fmpz(b + k, roots + i, fmpz_mat_entry(E->lattice, k, 1), precision);
        }
        acb_div(E->roots + i, b + 1, b, precision);
        acb_neg(E->roots + i, E->roots + i);
    }
    _acb_vec_clear(b, 2);
}

void unit_equation_sharpen(unit_equation *E, slong accuracy)
{
    norm_form *F = E->source;
    if (accuracy <= E->accuracy)
        return;
    for (map_roots(E); !roots_are_sharp(E, accuracy); map_roots(E))
        F->precision = FLINT_MAX(F->precision, accuracy) + F->precision / 2;
    E->accuracy = accuracy;
}

void unit_equation_constants(mag_t c, mag_t gap, const unit_equation *E, slong root)
{
    const slong n = E->form.degree;
    acb_t difference;
    mag_t size;
    acb_init(difference);
    mag_init(size);
    mag_inf(gap);
    mag_set_ui_2exp_si(c, 1, n - 1);
    for (slong i = 0; i < n; i++) {
        acb_sub(difference, E->roots + root, E->roots + i, FIRST_ACCURACY);
        if (i == root) {
            mag_set_fmpz_lower(size, E->form.poly->coeffs + n);
        } else {
            acb_get_mag_lower(size, difference);
            mag_min(gap, gap, size);
        }
        mag_div(c, c, size);
    }
    acb_clear(difference);
    mag_clear(size);
}

static void try_point(point_list *points, const unit_equation *E, const fmpz *point)
{
    fmpz_t value;
    fmpz_init(value);
    form_value(value, &E->form, point);
    if (fmpz_is_pm1(value))
        points_push(points, point, E->lattice);
    fmpz_clear(value);
}

/* A bound on the v that must be tried one by one. For a larger v, no solution has u / v nearest to
 * this root if it is complex; if it is real, such a u / v is within 1 / (4 v^2) of it. */
static double small_bound(const unit_equation *E, slong root)
{
    mag_t c, other;
    mag_init(c);
    mag_init(other);
    unit_equation_constants(c, other, E, root);
    if (root < E->source->field->r1) {
        mag_mul_2exp_si(c, c, 2);
        mag_root(c, c, E->form.degree - 2);
    } else {
        arb_get_mag_lower(other, acb_imagref(E->roots + root));
        mag_div(c, c, other);
        mag_root(c, c, E->form.degree);
    }
    const double bound = mag_get_d(c);
    mag_clear(c);
    mag_clear(other);
    return bound;
}

/* The factors u - root v of a solution have a product of size at most 1. So for the nearest root, u
 * is within 1 of v times its real part, which leaves three values for each v. */
static bool search_small(point_list *points, const unit_equation *E, slong root, status *st)
{
    const double bound = small_bound(E, root);
    if (bound > ldexp(1, MOST_SMALL_BITS))
        return status_fail(st, STATUS_LIMIT,
                           "the form's roots are too close: %.1e small values would "
                           "have to be tried, and the limit is 1e9",
                           bound);
    fmpz *point = _fmpz_vec_init(2);
    arf_t centre;
    arf_init(centre);
    for (slong v = 1; v <= (slong)bound && !cancel_requested(); v++) {
        arf_mul_si(centre, arb_midref(acb_realref(E->roots + root)), v, ARF_PREC_EXACT,
                   ARF_RND_NEAR);
        arf_get_fmpz(point, centre, ARF_RND_NEAR);
        fmpz_sub_ui(point, point, 1);
        fmpz_set_si(point + 1, v);
        for (int k = 0; k < 3; k++, fmpz_add_ui(point, point, 1))
            try_point(points, E, point);
    }
    _fmpz_vec_clear(point, 2);
    arf_clear(centre);
    return cancel_poll(st);
}

/* Tries the convergents with v < 2^bits. The ball's midpoint is within 1 / (4 v^2) of the root, so
 * a solution is within 1 / (2 v^2) of the midpoint, and is one of its convergents (Legendre). */
static void search_convergents(point_list *points, unit_equation *E, slong root, slong bits)
{
    fmpz *last = _fmpz_vec_init(5), *before = last + 2, *quotient = last + 4;
    fmpq_t rest;
    fmpq_init(rest);
    unit_equation_sharpen(E, 2 * bits + 3);
    arf_get_fmpq(rest, arb_midref(acb_realref(E->roots + root)));
    fmpz_one(last);
    fmpz_one(before + 1);
    while (!fmpz_is_zero(fmpq_denref(rest)) && (slong)fmpz_bits(last + 1) <= bits) {
        fmpz_fdiv_qr(quotient, fmpq_numref(rest), fmpq_numref(rest), fmpq_denref(rest));
        fmpz_swap(fmpq_numref(rest), fmpq_denref(rest));
        _fmpz_vec_scalar_addmul_fmpz(before, last, 2, quotient);
        _fmpz_vec_swap(before, last, 2);
        try_point(points, E, last);
    }
    _fmpz_vec_clear(last, 5);
    fmpq_clear(rest);
}

static bool add_classes(norm_form *F, status *st)
{
    F->classes = class_data_create(F->field, &(class_options){.proof = F->proof}, st);
    return F->classes != NULL;
}

/* x - root y */
static void push_element(poly_list *list, const fmpz *point)
{
    fmpq_poly_t element;
    fmpq_poly_init(element);
    fmpq_poly_set_coeff_fmpz(element, 1, point + 1);
    fmpq_poly_neg(element, element);
    fmpq_poly_set_coeff_fmpz(element, 0, point);
    poly_list_push(list, element);
    fmpq_poly_clear(element);
}

/* Finds the solutions past the small bound. The element x - root y of a solution generates the
 * ideal A that these elements generate for the two rows of the lattice. So there is none unless A
 * is principal. `known` is NULL, or a solution, whose element then serves as the generator. */
static bool search_large(point_list *points, unit_equation *E, const fmpz *known, status *st)
{
    norm_form *F = E->source;
    factored_element generator = {0}, first = {0};
    poly_list basis = {0};
    ideal A;
    ideal_init(&A, E->form.degree);
    push_element(&basis, matrix_row(E->lattice, 0));
    push_element(&basis, matrix_row(E->lattice, 1));
    factored_push(&first, basis.items, &(fmpz){1});
    if (known != NULL) {
        push_element(&basis, known);
        factored_push(&generator, basis.items + 2, &(fmpz){1});
    }
    bool ok = (F->classes != NULL || add_classes(F, st)) && class_units(F->classes, st) &&
              (known != NULL ||
               (ideal_set_generators(&A, basis.items, 2, &F->classes->embedded.ring, st) &&
                class_generator(&generator, F->classes, &A, st)));
    slong bits[CLASS_MAX_DEGREE];
    if (ok && factored_length(&generator) > 0) {
        ok = baker_bounds(bits, E, &generator, &first, st);
        for (slong root = 0; ok && root < F->field->r1; root++)
            search_convergents(points, E, root, bits[root]);
    }
    factored_clear(&generator);
    factored_clear(&first);
    poly_list_clear(&basis);
    ideal_clear(&A);
    return ok;
}

bool unit_equation_solve(point_list *points, norm_form *F, fmpz_mat_t lattice, status *st)
{
    const slong n = F->form->degree, first = points->length;
    unit_equation E = {.source = F, .lattice = lattice, .roots = _acb_vec_init(n)};
    form_reduce_lattice(lattice, F->covariant);
    form_restrict_init(&E.form, NULL, F->form, lattice);
    unit_equation_sharpen(&E, FIRST_ACCURACY);
    try_point(points, &E, (const fmpz[]){1, 0});
    bool ok = true;
    for (slong root = 0; ok && root < n; root += root < F->field->r1 ? 1 : 2)
        ok = search_small(points, &E, root, st);
    ok =
        ok && (F->field->r1 == 0 ||
               search_large(points, &E, points->length > first ? points->items + first : NULL, st));
    form_clear(&E.form);
    _acb_vec_clear(E.roots, n);
    return ok;
}
