/* The dense part has more rows than columns. Fraction-free elimination writes d times each spare
 * row on a basis among the rows, of determinant d. So the kernel is a lattice of congruences modulo
 * d, and its index gives the order; the Hermite form is then taken modulo that. */
#include "arith/abelian/presentation.h"

#include "arith/lattice/hermite.h"
#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"

/* A kernel of a smaller index is short enough as it is. */
enum { UNREDUCED_BITS = 10 };

void presentation_init(presentation *G, slong rows, slong columns)
{
    *G = (presentation){0};
    elimination_init(&G->sparse, rows, columns);
    fmpz_mat_init(G->dense, 0, 0);
    fmpz_mat_init(G->kernel, 0, 0);
    fmpz_mat_init(G->key_relations, 0, 0);
    fmpz_mat_init(G->on_keys, 0, 0);
}

void presentation_clear(presentation *G)
{
    elimination_clear(&G->sparse);
    fmpz_mat_clear(G->dense);
    fmpz_mat_clear(G->kernel);
    fmpz_mat_clear(G->key_relations);
    fmpz_mat_clear(G->on_keys);
    fmpz_clear(G->order);
    flint_free(G->keys);
}

/* The combinations y of the spare rows with X y = 0 mod d, as an upper triangular basis. Sets
 * `order` to d over their index. */
static void solve_congruences(fmpz_mat_t Y, fmpz_t order, const fmpz_mat_t X, const fmpz_t d)
{
    const slong spare = fmpz_mat_ncols(X);
    fmpz_mat_t H;
    fmpz_mat_init(H, spare, spare);
    hermite_span(H, X, fmpz_mat_nrows(X), d);
    fmpz_set(order, d);
    for (slong i = 0; i < spare; i++) {
        fmpz_set(fmpz_mat_entry(Y, i, i), d);
        linear_solve_triangular(matrix_row(Y, i), H);
        fmpz_divexact(order, order, fmpz_mat_entry(Y, i, i));
    }
    fmpz_mat_transpose(Y, Y);
    fmpz_mat_clear(H);
}

/* For an A of full column rank, and a kernel of the right size. Unless it is reduced, only its
 * first row involves the last row of A. */
static void find_kernel(fmpz_mat_t kernel, fmpz_t order, const fmpz_mat_t A, bool reduce)
{
    const slong rows = fmpz_mat_nrows(A), rank = fmpz_mat_ncols(A), spare = rows - rank;
    slong *places = flint_malloc((rows + 1) * sizeof *places); /* basis rows, then spare ones */
    fmpz_mat_t echelon, X, Y;
    fmpz_t den, d;
    fmpz_mat_init(echelon, rank, rows);
    fmpz_mat_init(X, rank, spare);
    fmpz_mat_init(Y, spare, spare);
    fmpz_init_set_ui(den, 1);
    fmpz_init(d);
    if (rank > 0) {
        fmpz_mat_transpose(echelon, A);
        fmpz_mat_rref_fflu(echelon, den, echelon);
    }
    for (slong j = 0, i = 0, last = rows; j < rows; j++)
        places[i < rank && !fmpz_is_zero(fmpz_mat_entry(echelon, i, j)) ? i++ : --last] = j;
    for (slong i = 0; i < rank; i++)
        for (slong j = 0; j < spare; j++)
            fmpz_swap(fmpz_mat_entry(X, i, j), fmpz_mat_entry(echelon, i, places[rank + j]));
    fmpz_abs(d, den);
    fmpz_set(order, d);
    if (spare > 0)
        solve_congruences(Y, order, X, d);
    if (reduce && spare > 0 && fmpz_bits(d) > UNREDUCED_BITS)
        lattice_reduce_quickly(Y);
    fmpz_neg(den, den);
    for (slong k = 0; k < spare; k++) {
        for (slong i = 0; i < rank; i++) {
            fmpz *entry = fmpz_mat_entry(kernel, k, places[i]);
            _fmpz_vec_dot(entry, matrix_row(X, i), matrix_row(Y, k), spare);
            fmpz_divexact(entry, entry, den);
        }
        for (slong j = 0; j < spare; j++)
            fmpz_swap(fmpz_mat_entry(kernel, k, places[rank + j]), fmpz_mat_entry(Y, k, j));
    }
    fmpz_mat_clear(echelon);
    fmpz_mat_clear(X);
    fmpz_mat_clear(Y);
    fmpz_clear(den);
    fmpz_clear(d);
    flint_free(places);
}

static slong dense_column(const presentation *G, slong j)
{
    return G->sparse.column_order[G->sparse.pivot_count + j];
}

static ulong rank_prime(slong rows)
{
    enum { FIRST = 1 << 29, GAP = 300 }; /* no gap between primes below 2^31 is as long */
    return n_nextprime(FIRST + GAP * (ulong)rows, 0);
}

/* Lists the columns without a pivot modulo a prime. One that divides the order seems to leave a
 * column missing, so each count of rows has another prime. */
static void find_missing(presentation *G)
{
    const slong rows = fmpz_mat_nrows(G->dense), columns = fmpz_mat_ncols(G->dense);
    nmod_mat_t A;
    nmod_mat_init(A, rows, columns, rank_prime(G->sparse.rows));
    fmpz_mat_get_nmod_mat(A, G->dense);
    const slong rank = rows > 0 && columns > 0 ? nmod_mat_rref(A) : 0;
    for (slong j = 0, i = 0; j < columns; j++) {
        if (i < rank && nmod_mat_entry(A, i, j) != 0)
            i++;
        else
            G->keys[G->key_count++] = dense_column(G, j);
    }
    nmod_mat_clear(A);
}

static void find_keys(presentation *G)
{
    const slong columns = fmpz_mat_ncols(G->dense);
    fmpz_mat_t H;
    fmpz_mat_init(H, columns, columns);
    fmpz_mat_one(H);
    if (!fmpz_is_one(G->order))
        hermite_span(H, G->dense, fmpz_mat_nrows(G->dense), G->order);
    for (slong j = 0; j < columns; j++)
        if (!fmpz_is_one(fmpz_mat_entry(H, j, j)))
            G->keys[G->key_count++] = j;
    matrix_resize(G->key_relations, G->key_count, G->key_count);
    matrix_resize(G->on_keys, columns, G->key_count);
    for (slong k = 0; k < G->key_count; k++) {
        const slong key = G->keys[k];
        for (slong j = 0; j < columns; j++)
            if (fmpz_is_one(fmpz_mat_entry(H, j, j)))
                fmpz_neg(fmpz_mat_entry(G->on_keys, j, k), fmpz_mat_entry(H, j, key));
        fmpz_one(fmpz_mat_entry(G->on_keys, key, k));
        for (slong i = 0; i < G->key_count; i++)
            fmpz_set(fmpz_mat_entry(G->key_relations, i, k), fmpz_mat_entry(H, G->keys[i], key));
    }
    for (slong k = 0; k < G->key_count; k++)
        G->keys[k] = dense_column(G, G->keys[k]);
    fmpz_mat_clear(H);
}

bool presentation_solve(presentation *G, status *st)
{
    if (!elimination_run(&G->sparse, st))
        return false;
    fmpz_mat_clear(G->dense);
    elimination_rest_init(G->dense, &G->sparse);
    const slong rows = fmpz_mat_nrows(G->dense), columns = fmpz_mat_ncols(G->dense);
    G->keys = flint_malloc((columns + 1) * sizeof *G->keys);
    find_missing(G);
    if (G->key_count == 0) {
        matrix_resize(G->kernel, rows - columns, rows);
        find_kernel(G->kernel, G->order, G->dense, true);
        find_keys(G);
    }
    return cancel_poll(st);
}

/* v without the pivots' columns, on the dense ones. */
static void reduce_to_dense(fmpz *dense, fmpz *used, const fmpz *v, const presentation *G)
{
    fmpz *work = _fmpz_vec_init(G->sparse.columns);
    _fmpz_vec_set(work, v, G->sparse.columns);
    elimination_reduce(work, used, &G->sparse);
    for (slong j = 0; j < fmpz_mat_ncols(G->dense); j++)
        fmpz_swap(dense + j, work + dense_column(G, j));
    _fmpz_vec_clear(work, G->sparse.columns);
}

void presentation_class(fmpz *on_keys, const fmpz *v, const presentation *G)
{
    const slong columns = fmpz_mat_ncols(G->dense);
    if (G->key_count == 0)
        return;
    fmpz *dense = _fmpz_vec_init(columns);
    reduce_to_dense(dense, NULL, v, G);
    linear_apply(on_keys, dense, G->on_keys);
    _fmpz_vec_scalar_mod_fmpz(on_keys, on_keys, G->key_count, G->order);
    _fmpz_vec_clear(dense, columns);
}

void presentation_lift(fmpz *coefficients, const fmpz *on_dense, const presentation *G)
{
    for (slong i = 0; i < fmpz_mat_nrows(G->dense); i++)
        fmpz_set(coefficients + G->sparse.row_order[G->sparse.pivot_count + i], on_dense + i);
    elimination_undo(coefficients, &G->sparse);
}

/* With -v as one more row, a dependency must have the coefficient 1 on it. */
bool presentation_express(fmpz *coefficients, const fmpz *v, const presentation *G)
{
    const slong rows = fmpz_mat_nrows(G->dense), columns = fmpz_mat_ncols(G->dense);
    fmpz_mat_t longer, kernel;
    fmpz_t order;
    fmpz_mat_init(longer, rows + 1, columns);
    fmpz_mat_init(kernel, rows + 1 - columns, rows + 1);
    fmpz_init(order);
    _fmpz_vec_zero(coefficients, G->sparse.rows);
    reduce_to_dense(matrix_row(longer, rows), coefficients, v, G);
    for (slong j = 0; j < columns; j++) {
        fmpz_neg(fmpz_mat_entry(longer, rows, j), fmpz_mat_entry(longer, rows, j));
        for (slong i = 0; i < rows; i++)
            fmpz_set(fmpz_mat_entry(longer, i, j), fmpz_mat_entry(G->dense, i, j));
    }
    find_kernel(kernel, order, longer, false);
    const bool is_solved = fmpz_is_one(fmpz_mat_entry(kernel, 0, rows));
    presentation_lift(coefficients, matrix_row(kernel, 0), G);
    fmpz_mat_clear(longer);
    fmpz_mat_clear(kernel);
    fmpz_clear(order);
    return is_solved;
}
