#include "arith/abelian/abelian.h"

#include "arith/lattice/hermite.h"
#include "arith/lattice/linear.h"
#include "arith/abelian/smith.h"

/* Lists the columns that the earlier ones do not generate, and sets their classes. */
static slong choose_columns(slong *chosen, fmpz_mat_t classes, const presentation *G)
{
    const slong keys = G->key_count;
    fmpz *v = _fmpz_vec_init(G->sparse.columns);
    fmpz_mat_t span, before, row;
    fmpz_mat_init_set(span, G->key_relations);
    fmpz_mat_init(before, keys, keys);
    fmpz_mat_init(row, 1, keys);
    slong count = 0;
    for (slong j = 0; !fmpz_mat_is_one(span); j++) {
        fmpz_one(v + j);
        presentation_class(matrix_row(row, 0), v, G);
        fmpz_zero(v + j);
        fmpz_mat_set(before, span);
        hermite_add_rows(span, row, G->order);
        if (!fmpz_mat_equal(before, span)) {
            _fmpz_vec_set(matrix_row(classes, count), matrix_row(row, 0), keys);
            chosen[count++] = j;
        }
    }
    _fmpz_vec_clear(v, G->sparse.columns);
    fmpz_mat_clear(span);
    fmpz_mat_clear(before);
    fmpz_mat_clear(row);
    return count;
}

/* The pairs of a vector on the chosen columns and its class. Their Hermite form starts with the
 * relations of those columns, and ends with each key on them. */
static void graph_init(fmpz_mat_t H, const fmpz_mat_t classes, slong count, const presentation *G)
{
    const slong keys = G->key_count, size = count + keys;
    fmpz_mat_t pairs;
    fmpz_mat_init(pairs, size, size);
    fmpz_mat_init(H, size, size);
    for (slong i = 0; i < size; i++) {
        if (i < count)
            fmpz_one(fmpz_mat_entry(pairs, i, i));
        _fmpz_vec_set(matrix_row(pairs, i) + count,
                      i < count ? matrix_row(classes, i) : matrix_row(G->key_relations, i - count),
                      keys);
    }
    hermite_span(H, pairs, size, G->order);
    fmpz_mat_clear(pairs);
}

static void describe(abelian_group *A, const slong *chosen, slong count, const fmpz_mat_t H,
                     const presentation *G)
{
    fmpz_mat_t relations, generators, coordinates;
    fmpz *image = _fmpz_vec_init(count);
    fmpz_mat_init(relations, count, count);
    fmpz_mat_init(generators, count, count);
    fmpz_mat_init(coordinates, count, count);
    for (slong i = 0; i < count; i++)
        _fmpz_vec_set(matrix_row(relations, i), matrix_row(H, i), count);
    smith_form(&A->invariants, generators, coordinates, relations, G->order);
    const slong rank = A->invariants.length;
    matrix_resize(A->generators, rank, G->sparse.columns);
    matrix_resize(A->from_keys, G->key_count, rank);
    for (slong i = 0; i < rank; i++) {
        fmpz *exponents = matrix_row(generators, i);
        for (slong j = count - 1; j >= 0; j--) { /* the least exponents in the class */
            fmpz_fdiv_q(image, exponents + j, fmpz_mat_entry(H, j, j));
            _fmpz_vec_scalar_submul_fmpz(exponents, matrix_row(H, j), j + 1, image);
            fmpz_set(fmpz_mat_entry(A->generators, i, chosen[j]), exponents + j);
        }
    }
    for (slong k = 0; k < G->key_count; k++) {
        linear_apply(image, matrix_row(H, count + k), coordinates);
        _fmpz_vec_set(matrix_row(A->from_keys, k), image, rank);
    }
    _fmpz_vec_clear(image, count);
    fmpz_mat_clear(relations);
    fmpz_mat_clear(generators);
    fmpz_mat_clear(coordinates);
}

void abelian_init(abelian_group *A, const presentation *G)
{
    A->invariants = (integer_list){0};
    fmpz_mat_init(A->generators, 0, 0);
    fmpz_mat_init(A->from_keys, 0, 0);
    if (G->key_count == 0)
        return;
    const slong most = (slong)fmpz_bits(G->order); /* each chosen column halves what is left */
    slong *chosen = flint_malloc(most * sizeof *chosen);
    fmpz_mat_t classes, H;
    fmpz_mat_init(classes, most, G->key_count);
    const slong count = choose_columns(chosen, classes, G);
    graph_init(H, classes, count, G);
    describe(A, chosen, count, H, G);
    fmpz_mat_clear(classes);
    fmpz_mat_clear(H);
    flint_free(chosen);
}

void abelian_clear(abelian_group *A)
{
    integer_list_clear(&A->invariants);
    fmpz_mat_clear(A->generators);
    fmpz_mat_clear(A->from_keys);
}

void abelian_class(fmpz *exponents, const fmpz *v, const abelian_group *A, const presentation *G)
{
    if (G->key_count == 0)
        return;
    fmpz *on_keys = _fmpz_vec_init(G->key_count);
    presentation_class(on_keys, v, G);
    linear_apply(exponents, on_keys, A->from_keys);
    for (slong i = 0; i < A->invariants.length; i++)
        fmpz_mod(exponents + i, exponents + i, A->invariants.items + i);
    _fmpz_vec_clear(on_keys, G->key_count);
}
