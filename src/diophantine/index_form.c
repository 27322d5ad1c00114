#include "diophantine/index_form.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/flint_multivariate.h"

void index_form_value(fmpz_t value, const fmpz *x, const ring_context *R)
{
    const slong n = R->degree;
    fmpz_mat_t times_x, powers;
    fmpz_mat_init(times_x, n, n);
    fmpz_mat_init(powers, n, n);
    coordinates_multiplier(times_x, x, R);
    fmpz_one(fmpz_mat_entry(powers, 0, 0));
    for (slong i = 1; i < n; i++)
        linear_apply(matrix_row(powers, i), matrix_row(powers, i - 1), times_x);
    fmpz_mat_det(value, powers);
    fmpz_mat_clear(times_x);
    fmpz_mat_clear(powers);
}

/* Sets next to power times the general element x1 w_1 + x2 w_2 + ..., both as coordinates on the
 * integral basis w. */
static void multiply_by_general(fmpz_mpoly_struct *next, const fmpz_mpoly_struct *power,
                                const ring_context *R, const fmpz_mpoly_ctx_t context)
{
    fmpz_mpoly_t term, multiple;
    fmpz_mpoly_init(term, context);
    fmpz_mpoly_init(multiple, context);
    for (slong i = 1; i < R->degree; i++) {
        for (slong j = 0; j < R->degree; j++) {
            fmpz_mpoly_gen(term, i - 1, context);
            fmpz_mpoly_mul(term, term, power + j, context);
            for (slong k = 0; k < R->degree; k++) {
                fmpz_mpoly_scalar_mul_fmpz(multiple, term, fmpz_mat_entry(R->table + i, j, k),
                                           context);
                fmpz_mpoly_add(next + k, next + k, multiple, context);
            }
        }
    }
    fmpz_mpoly_clear(term, context);
    fmpz_mpoly_clear(multiple, context);
}

/* Sets minors[set] to the minor of the coordinates of the first powers x, x^2, ... on that set of
 * columns, up to its sign, by expanding along the last row. Bit j stands for column j + 1. */
static void expand_minor(fmpz_mpoly_struct *minors, ulong set, const fmpz_mpoly_struct *powers,
                         slong n, const fmpz_mpoly_ctx_t context)
{
    const fmpz_mpoly_struct *row = powers + __builtin_popcountl(set) * n + 1;
    fmpz_mpoly_t term;
    fmpz_mpoly_init(term, context);
    for (slong j = 0; j < n - 1; j++) {
        if (set >> j & 1) {
            fmpz_mpoly_mul(term, row + j, minors + (set ^ UWORD(1) << j), context);
            fmpz_mpoly_sub(minors + set, term, minors + set, context);
        }
    }
    fmpz_mpoly_clear(term, context);
}

char *index_form_text(const ring_context *R, status *st)
{
    const slong n = R->degree;
    if (n > INDEX_FORM_MOST_DEGREE) {
        status_set(
            st, STATUS_LIMIT, STATUS_NO_POSITION,
            "the index form is written out up to degree %d; in degree 8 it has a million terms",
            INDEX_FORM_MOST_DEGREE);
        return NULL;
    }
    const slong sets = (slong)1 << (n - 1), count = n * n + sets;
    const char *names[] = {"x1", "x2", "x3", "x4", "x5", "x6"};
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_ctx_init(context, FLINT_MAX(n - 1, 1), ORD_LEX);
    fmpz_mpoly_struct *powers = flint_malloc(count * sizeof *powers), *minors = powers + n * n;
    for (slong k = 0; k < count; k++)
        fmpz_mpoly_init(powers + k, context);
    fmpz_mpoly_one(powers, context);
    fmpz_mpoly_one(minors, context);
    for (slong i = 1; i < n; i++)
        multiply_by_general(powers + i * n, powers + (i - 1) * n, R, context);
    for (slong set = 1; set < sets && !cancel_requested(); set++)
        expand_minor(minors, set, powers, n, context);
    char *text =
        cancel_poll(st) ? fmpz_mpoly_get_str_pretty(minors + sets - 1, names, context) : NULL;
    for (slong k = 0; k < count; k++)
        fmpz_mpoly_clear(powers + k, context);
    flint_free(powers);
    fmpz_mpoly_ctx_clear(context);
    return text;
}

/* Chooses the sign and the shift by Z that index_finds describes. `whole` is scratch space. */
static void normalise(fmpq_poly_t a, fmpz_t whole)
{
    if (fmpq_poly_is_zero(a))
        return;
    if (fmpz_sgn(a->coeffs + a->length - 1) < 0)
        fmpq_poly_neg(a, a);
    fmpz_fdiv_q(whole, a->coeffs, fmpq_poly_denref(a));
    fmpq_poly_sub_fmpz(a, a, whole);
}

void index_finds_try(index_finds *finds, const fmpz *x)
{
    fmpz_t value;
    fmpq_poly_t a;
    fmpz_init(value);
    fmpq_poly_init(a);
    index_form_value(value, x, &finds->ring);
    bool is_wanted = fmpz_cmpabs(value, finds->index) == 0;
    coordinates_to_element(a, x, &(fmpz){1}, &finds->ring);
    normalise(a, value);
    for (slong i = 0; is_wanted && i < finds->elements.length; i++)
        is_wanted = !fmpq_poly_equal(a, finds->elements.items + i);
    if (is_wanted)
        poly_list_push(&finds->elements, a);
    fmpz_clear(value);
    fmpq_poly_clear(a);
}
