#include "classgroup/units/unit_lattice.h"

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "arith/doubles.h"

/* A vector counts as zero if it is this many bits below the scale. */
enum { ZERO_BITS = 8, MOST_DOUBLINGS = 4 };

/* Closer than this, relative to their size, two lengths or logarithms count as equal. */
#define TIE 1e-9

/* The logarithms of the dense rows at the first places, times 2^bits. */
static void dense_logs_init(fmpz_mat_t result, relation_list *relations, const presentation *G,
                            slong rank, slong bits)
{
    const elimination *E = &G->sparse;
    arb_ptr logs = _arb_vec_init(rank + 1);
    fmpz_mat_t all;
    fmpz_mat_init(all, E->rows, rank);
    fmpz_mat_init(result, E->rows - E->pivot_count, rank);
    for (slong i = 0; i < E->rows; i++) {
        const bool is_rough = bits <= RELATION_ROUGH_BITS;
        if (!is_rough)
            _arb_vec_set(logs, relation_logs(relations, i, bits), rank);
        for (slong j = 0; j < rank; j++) {
            if (is_rough)
                fmpz_set_si(fmpz_mat_entry(all, i, j),
                            (slong)ldexp(relations->items[i].rough_logs[j], (int)bits));
            else
                arf_get_fmpz_fixed_si(fmpz_mat_entry(all, i, j), arb_midref(logs + j), -bits);
        }
    }
    elimination_apply(all, E);
    for (slong i = E->pivot_count; i < E->rows; i++)
        _fmpz_vec_swap(matrix_row(result, i - E->pivot_count), matrix_row(all, E->row_order[i]),
                       rank);
    fmpz_mat_clear(all);
    _arb_vec_clear(logs, rank + 1);
}

/* Finds a basis among dependent units. LLL on the rows (scaled logarithms, identity) puts first the
 * rows whose logarithms vanish. Returns how many other rows there are; if that is the unit rank, it
 * sets their exponents. */
static slong separate(fmpz_mat_t exponents, relation_list *relations, const presentation *G,
                      slong scale_bits, slong noise_bits)
{
    const slong rank = fmpz_mat_nrows(exponents), spare = fmpz_mat_nrows(G->kernel);
    fmpz_mat_t dense, logs, rows;
    dense_logs_init(dense, relations, G, rank, scale_bits + noise_bits);
    fmpz_mat_init(logs, spare, rank);
    fmpz_mat_init(rows, spare, rank + spare);
    fmpz_mat_mul(logs, G->kernel, dense);
    for (slong i = 0; i < spare; i++) {
        _fmpz_vec_scalar_tdiv_q_2exp(matrix_row(rows, i), matrix_row(logs, i), rank, noise_bits);
        fmpz_one(fmpz_mat_entry(rows, i, rank + i));
    }
    lattice_reduce_quickly(rows);
    slong first = 0;
    while (first < spare && FLINT_ABS(_fmpz_vec_max_bits(matrix_row(rows, first), rank + spare)) <=
                                scale_bits - ZERO_BITS)
        first++;
    fmpz *on_dense = _fmpz_vec_init(fmpz_mat_ncols(G->kernel));
    for (slong i = 0; spare - first == rank && i < rank; i++) {
        linear_apply(on_dense, matrix_row(rows, first + i) + rank, G->kernel);
        presentation_lift(matrix_row(exponents, i), on_dense, G);
    }
    _fmpz_vec_clear(on_dense, fmpz_mat_ncols(G->kernel));
    fmpz_mat_clear(dense);
    fmpz_mat_clear(logs);
    fmpz_mat_clear(rows);
    return spare - first;
}

bool units_from_kernel(fmpz_mat_t exponents, relation_list *relations, const presentation *G)
{
    const slong rank = fmpz_mat_nrows(exponents), spare = fmpz_mat_nrows(G->kernel);
    if (rank == 0 || spare < rank)
        return rank == 0;
    const slong noise_bits = ilogb(G->sparse.growth) + FLINT_ABS(fmpz_mat_max_bits(G->kernel)) +
                             FLINT_BIT_COUNT(fmpz_mat_ncols(G->kernel));
    slong scale_bits = ZERO_BITS + 10 + rank * noise_bits / FLINT_MAX(spare - rank, 1), left;
    for (int tries = 0; (left = separate(exponents, relations, G, scale_bits, noise_bits)) > rank &&
                        tries < MOST_DOUBLINGS && !cancel_requested();
         tries++)
        scale_bits *= 2;
    return left == rank;
}

void unit_lattice_regulator(arb_t regulator, const arb_mat_t logs, slong precision)
{
    const slong rank = arb_mat_nrows(logs);
    arb_one(regulator);
    if (rank == 0)
        return;
    arb_mat_t square;
    arb_mat_window_init(square, logs, 0, 0, rank, rank);
    arb_mat_det(regulator, square, precision);
    arb_abs(regulator, regulator);
    arb_mat_window_clear(square);
}

void unit_lattice_solve(arb_ptr coefficients, const arb_mat_t logs, arb_srcptr vector,
                        slong precision)
{
    const slong rank = arb_mat_nrows(logs);
    arb_mat_t A, b;
    arb_mat_init(A, rank, rank);
    arb_mat_init(b, rank, 1);
    for (slong i = 0; i < rank; i++) {
        arb_set(arb_mat_entry(b, i, 0), vector + i);
        for (slong j = 0; j < rank; j++)
            arb_set(arb_mat_entry(A, i, j), arb_mat_entry(logs, j, i));
    }
    if (rank > 0 && !arb_mat_solve(b, A, b, precision))
        arb_mat_indeterminate(b);
    for (slong i = 0; i < rank; i++)
        arb_swap(coefficients + i, arb_mat_entry(b, i, 0));
    arb_mat_clear(A);
    arb_mat_clear(b);
}

void nearest_integer(fmpz_t result, const arb_t x)
{
    arf_t shifted;
    arf_init(shifted);
    arf_set_d(shifted, 0.5 - 1e-6);
    arf_add(shifted, shifted, arb_midref(x), ARF_PREC_EXACT, ARF_RND_NEAR);
    arf_get_fmpz(result, shifted, ARF_RND_FLOOR);
    arf_clear(shifted);
}

/* The search for the first of the shortest vectors among the projected rows. */
typedef struct {
    const embedded_ring *embedded;
    const arb_mat_struct *rows, *ldl;
    slong steps[CLASS_MAX_DEGREE];
    double length, logs[CLASS_MAX_DEGREE]; /* in the order of the places that breaks ties */
} shortest_search;

static int compare_logs(const double *a, const double *b, int places, double length)
{
    for (int j = 0; j < places; j++)
        if (fabs(a[j] - b[j]) > TIE * sqrt(length))
            return a[j] > b[j] ? 1 : -1;
    return 0;
}

static void note_vector(void *context, const slong *steps)
{
    shortest_search *s = context;
    const int places = s->embedded->places;
    const double length = lattice_length(s->ldl, steps), zero[CLASS_MAX_DEGREE] = {0};
    double logs[CLASS_MAX_DEGREE] = {0};
    for (slong i = 0; i < arb_mat_nrows(s->rows); i++)
        for (int j = 0; steps[i] != 0 && j < places; j++)
            logs[j] += (double)steps[i] *
                       ball_midpoint(
                           arb_mat_entry(s->rows, i, (s->embedded->r1 - 1 - j + places) % places));
    const int sign = compare_logs(logs, zero, places, length);
    for (int j = 0; j < places; j++)
        logs[j] *= sign;
    if (length > s->length * (1 + TIE) ||
        (length > s->length * (1 - TIE) && compare_logs(logs, s->logs, places, length) <= 0))
        return;
    s->length = length;
    for (int j = 0; j < places; j++)
        s->logs[j] = logs[j];
    for (slong i = 0; i < arb_mat_nrows(s->rows); i++)
        s->steps[i] = sign * steps[i];
}

/* rows = transform rows, from the row `first` on. */
static void transform_rows(arb_mat_t rows, slong first, const fmpz_mat_t transform, slong precision)
{
    const slong count = fmpz_mat_nrows(transform), places = arb_mat_ncols(rows);
    arb_mat_t tail, factor, product;
    arb_mat_window_init(tail, rows, first, 0, first + count, places);
    arb_mat_init(factor, count, count);
    arb_mat_init(product, count, places);
    arb_mat_set_fmpz_mat(factor, transform);
    arb_mat_mul(product, factor, tail, precision);
    arb_mat_set(tail, product);
    arb_mat_window_clear(tail);
    arb_mat_clear(factor);
    arb_mat_clear(product);
}

/* Completes a primitive vector of coefficients to a unimodular matrix that has it as its first row,
 * by Euclid's algorithm. */
static void complete_basis(fmpz_mat_t transform, slong *steps)
{
    const slong count = fmpz_mat_nrows(transform);
    fmpz_mat_one(transform);
    for (slong i = 1; i < count; i++) {
        while (steps[i] != 0) {
            const slong quotient = steps[0] / steps[i], rest = steps[0] % steps[i];
            _fmpz_vec_scalar_addmul_si(matrix_row(transform, i), matrix_row(transform, 0), count,
                                       quotient);
            _fmpz_vec_swap(matrix_row(transform, 0), matrix_row(transform, i), count);
            steps[0] = steps[i];
            steps[i] = rest;
        }
    }
    _fmpz_vec_scalar_mul_si(matrix_row(transform, 0), matrix_row(transform, 0), count, steps[0]);
}

/* Puts the shortest vector of the projected rows from `first` on in the place `first`. */
static bool lead_with_shortest(arb_mat_t logs, arb_mat_t projected, slong first,
                               const embedded_ring *F, slong precision, status *st)
{
    const slong count = arb_mat_nrows(logs) - first;
    fmpz_mat_t transform;
    arb_mat_t tail, columns, gram, ldl;
    arf_t bound;
    fmpz_mat_init(transform, count, count);
    arb_mat_window_init(tail, projected, first, 0, first + count, F->places);
    arb_mat_init(columns, F->places, count);
    arb_mat_init(gram, count, count);
    arb_mat_init(ldl, count, count);
    arf_init(bound);
    lattice_reduce(transform, tail, precision / 4);
    transform_rows(logs, first, transform, precision);
    transform_rows(projected, first, transform, precision);
    arb_mat_transpose(columns, tail);
    arb_mat_mul(gram, tail, columns, precision);
    for (slong i = 0; i < count * count; i++) /* only the choice of a basis depends on it */
        mag_zero(arb_radref(arb_mat_entry(gram, i / count, i % count)));
    lattice_decompose(ldl, gram, precision);
    arf_set_d(bound, ball_midpoint(arb_mat_entry(gram, 0, 0)) * (1 + 2 * TIE));
    shortest_search search = {.embedded = F, .rows = tail, .ldl = ldl, .length = INFINITY};
    const lattice_visitor visitor = {.visit = note_vector, .context = &search, .bound = bound};
    const bool ok = lattice_search(ldl, &visitor, precision, st);
    if (ok) {
        complete_basis(transform, search.steps);
        transform_rows(logs, first, transform, precision);
        transform_rows(projected, first, transform, precision);
    }
    fmpz_mat_clear(transform);
    arb_mat_window_clear(tail);
    arb_mat_clear(columns);
    arb_mat_clear(gram);
    arb_mat_clear(ldl);
    arf_clear(bound);
    return ok;
}

/* The coefficient of v along the direction. */
static void share_along(arb_t share, arb_srcptr v, arb_srcptr direction, int places,
                        slong precision)
{
    arb_t square;
    arb_init(square);
    arb_dot(share, NULL, 0, v, 1, direction, 1, places, precision);
    arb_dot(square, NULL, 0, direction, 1, direction, 1, places, precision);
    arb_div(share, share, square, precision);
    arb_clear(square);
}

bool unit_lattice_reduce(arb_mat_t logs, const embedded_ring *F, status *st)
{
    const slong rank = arb_mat_nrows(logs), precision = 320 + 4 * rank;
    arb_mat_t projected;
    arb_t share;
    fmpz_t multiple;
    arb_mat_init(projected, rank, F->places);
    arb_init(share);
    fmpz_init(multiple);
    arb_mat_get_mid(projected, logs);
    bool ok = true;
    for (slong i = 0; i < rank && (ok = lead_with_shortest(logs, projected, i, F, precision, st));
         i++) {
        arb_ptr row = arb_mat_entry(logs, i, 0), direction = arb_mat_entry(projected, i, 0);
        for (slong k = i + 1; k < rank; k++) {
            share_along(share, arb_mat_entry(projected, k, 0), direction, F->places, precision);
            arb_neg(share, share);
            _arb_vec_scalar_addmul(arb_mat_entry(projected, k, 0), direction, F->places, share,
                                   precision);
        }
        arb_mat_get_mid(projected, projected);
        for (slong k = i - 1; k >= 0; k--) {
            share_along(share, row, arb_mat_entry(projected, k, 0), F->places, precision);
            nearest_integer(multiple, share);
            for (int j = 0; j < F->places; j++)
                arb_submul_fmpz(row + j, arb_mat_entry(logs, k, j), multiple, precision);
        }
    }
    arb_mat_clear(projected);
    arb_clear(share);
    fmpz_clear(multiple);
    return ok;
}
