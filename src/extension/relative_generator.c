/* Let w_0, ..., w_(d-1) be an integral basis of k, and m = [K : k]. For an integer a of K, the
 * products w_i a^j with j < m span O_k[a]. The determinant of their coordinates is its index in O_K
 * up to sign, or 0 if a does not generate K. Writing a^m on these products gives the polynomial of
 * a over k. */
#include "extension/relative_generator.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "field/coordinates.h"
#include "field/element.h"
#include "field/t2_lattice.h"

/* In degree n, SEARCH_WORK / n^3 candidates are tried. Each is a sum of at most MOST_STEPS vectors
 * of a reduced basis, with signs. Both limits give way until a generator is found. */
enum { SEARCH_WORK = 500000, MOST_STEPS = 5 };

typedef struct {
    ring_context ring;
    slong base_degree;
    fmpz_mat_t base;  /* the coordinates of the integral basis of k */
    fmpz_mat_t order; /* row j d + i holds the coordinates of w_i a^j, for j <= m */
    fmpz_mat_t short_basis, times;
    fmpz *best, *index; /* the index is 0 until a generator is found */
    slong tries_left;
} generator_search;

static void set_order(generator_search *s, const fmpz *a)
{
    const slong n = s->ring.degree, d = s->base_degree;
    coordinates_multiplier(s->times, a, &s->ring);
    for (slong i = 0; i < n + d; i++) {
        if (i < d)
            _fmpz_vec_set(matrix_row(s->order, i), matrix_row(s->base, i), n);
        else
            linear_apply(matrix_row(s->order, i), matrix_row(s->order, i - d), s->times);
    }
}

static void try_generator(generator_search *s, const fmpz *a)
{
    const slong n = s->ring.degree;
    fmpz_mat_t square;
    fmpz_t index;
    fmpz_init(index);
    set_order(s, a);
    fmpz_mat_window_init(square, s->order, 0, 0, n, n);
    fmpz_mat_det(index, square);
    if (!fmpz_is_zero(index) && (fmpz_is_zero(s->index) || fmpz_cmpabs(index, s->index) < 0)) {
        fmpz_abs(s->index, index);
        _fmpz_vec_set(s->best, a, n);
    }
    s->tries_left--;
    fmpz_mat_window_clear(square);
    fmpz_clear(index);
}

static bool is_finished(const generator_search *s)
{
    return cancel_requested() || fmpz_is_one(s->index) ||
           (s->tries_left <= 0 && !fmpz_is_zero(s->index));
}

/* Tries each a + sum c_i b_i with sum |c_i| = steps, over the first `rank` short vectors b_i. Since
 * a and -a have one index, is_first asks that the last nonzero c_i be positive. */
static void try_steps(generator_search *s, fmpz *a, slong steps, slong rank, bool is_first)
{
    const slong n = s->ring.degree;
    if (steps == 0)
        try_generator(s, a);
    for (slong i = 0; steps > 0 && i < rank && !is_finished(s); i++) {
        for (slong c = steps; c >= (is_first ? 1 : -steps) && !is_finished(s); c--) {
            _fmpz_vec_scalar_addmul_si(a, matrix_row(s->short_basis, i), n, c);
            if (c != 0)
                try_steps(s, a, steps - FLINT_ABS(c), i, false);
            _fmpz_vec_scalar_submul_si(a, matrix_row(s->short_basis, i), n, c);
        }
    }
}

/* False if the element is no integer. */
static bool set_coordinates(fmpz *x, const fmpq_poly_t a, const ring_context *R)
{
    fmpz_t denominator;
    fmpz_init(denominator);
    coordinates_of_element(x, denominator, a, R->field, R->integers);
    const bool is_integral = fmpz_is_one(denominator);
    fmpz_clear(denominator);
    return is_integral;
}

/* The field's own generator goes first, so that it stays if no other is better. */
static bool choose_generator(generator_search *s, status *st)
{
    const number_field *K = s->ring.field;
    const slong n = K->degree;
    fmpz *a = _fmpz_vec_init(n);
    fmpq_poly_t element;
    t2_lattice reduced;
    fmpq_poly_init(element);
    element_generator(element, K);
    if (set_coordinates(a, element, &s->ring))
        try_generator(s, a);
    const bool ok = t2_lattice_init(&reduced, K, s->ring.integers, st);
    for (slong i = 0; ok && i < n - 1; i++) {
        poly_set_fraction(element, matrix_row(reduced.basis, i), n, reduced.denominator);
        set_coordinates(matrix_row(s->short_basis, i), element, &s->ring);
    }
    _fmpz_vec_zero(a, n);
    for (slong steps = 1; ok && !is_finished(s) && (steps <= MOST_STEPS || fmpz_is_zero(s->index));
         steps++)
        try_steps(s, a, steps, n - 1, true);
    t2_lattice_clear(&reduced);
    fmpq_poly_clear(element);
    _fmpz_vec_clear(a, n);
    return ok && cancel_poll(st);
}

/* For the best generator a, writes a^m as the sum of the c[j d + i] w_i a^j. */
static void express_power(fmpz *c, generator_search *s)
{
    const slong n = s->ring.degree;
    fmpz_mat_t system, power, solution;
    fmpz_t denominator;
    fmpz_mat_init(system, n, n);
    fmpz_mat_init(power, n, 1);
    fmpz_mat_init(solution, n, 1);
    fmpz_init(denominator);
    set_order(s, s->best);
    for (slong j = 0; j < n; j++) {
        for (slong i = 0; i < n; i++)
            fmpz_set(fmpz_mat_entry(system, j, i), fmpz_mat_entry(s->order, i, j));
        fmpz_set(fmpz_mat_entry(power, j, 0), fmpz_mat_entry(s->order, n, j));
    }
    fmpz_mat_solve(solution, denominator, system, power);
    for (slong i = 0; i < n; i++)
        fmpz_divexact(c + i, fmpz_mat_entry(solution, i, 0), denominator);
    fmpz_mat_clear(system);
    fmpz_mat_clear(power);
    fmpz_mat_clear(solution);
    fmpz_clear(denominator);
}

/* First subtracts an integer of k from the generator, so that the coordinates of its trace to k are
 * at most m / 2 in size. That does not change the index. */
static void set_poly(field_poly *poly, generator_search *s, const ring_context *base)
{
    const slong n = s->ring.degree, d = s->base_degree, m = n / d;
    fmpz *c = _fmpz_vec_init(n);
    express_power(c, s);
    for (slong i = 0; i < d; i++) {
        fmpz *shift = c + n - d + i;
        fmpz_add_si(shift, shift, (m - 1) / 2);
        fmpz_fdiv_q_si(shift, shift, m);
        _fmpz_vec_scalar_submul_fmpz(s->best, matrix_row(s->base, i), n, shift);
    }
    express_power(c, s);
    _fmpz_vec_neg(c, c, n);
    fmpq_poly_t coefficient;
    fmpq_poly_init(coefficient);
    for (slong j = 0; j <= m; j++) {
        fmpq_poly_one(coefficient);
        if (j < m)
            coordinates_to_element(coefficient, c + j * d, &(fmpz){1}, base);
        poly_list_push(poly, coefficient);
    }
    fmpq_poly_clear(coefficient);
    _fmpz_vec_clear(c, n);
}

static void embed_base(generator_search *s, const ring_context *base, const field_extension *E)
{
    fmpq_poly_t element, image;
    fmpq_poly_init(element);
    fmpq_poly_init(image);
    for (slong i = 0; i < base->degree; i++) {
        ring_basis_element(element, base->integers, i);
        extension_lift(image, element, E);
        set_coordinates(matrix_row(s->base, i), image, &s->ring);
    }
    fmpq_poly_clear(element);
    fmpq_poly_clear(image);
}

bool extension_generator(field_poly *poly, fmpq_poly_t generator, fmpz_t index,
                         const field_extension *E, status *st)
{
    const slong n = E->field->degree, d = E->base->degree;
    generator_search s = {
        .base_degree = d, .index = index, .tries_left = SEARCH_WORK / (n * n * n)};
    ring_context base;
    if (d == n)
        return status_fail(st, STATUS_INVALID, "the base is not a proper subfield");
    if (!ring_context_init(&s.ring, E->field, st) || !ring_context_init(&base, E->base, st))
        return false;
    fmpz_mat_init(s.base, d, n);
    fmpz_mat_init(s.order, n + d, n);
    fmpz_mat_init(s.short_basis, n - 1, n);
    fmpz_mat_init(s.times, n, n);
    s.best = _fmpz_vec_init(n);
    fmpz_zero(index);
    embed_base(&s, &base, E);
    const bool ok = choose_generator(&s, st);
    if (ok) {
        set_poly(poly, &s, &base);
        coordinates_to_element(generator, s.best, &(fmpz){1}, &s.ring);
    }
    fmpz_mat_clear(s.base);
    fmpz_mat_clear(s.order);
    fmpz_mat_clear(s.short_basis);
    fmpz_mat_clear(s.times);
    _fmpz_vec_clear(s.best, n);
    return ok;
}
