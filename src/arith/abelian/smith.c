/* Euclid's algorithm on rows and columns, modulo the order, from the last position up. */
#include "arith/abelian/smith.h"

#include "arith/lattice/linear.h"

typedef struct {
    fmpz_mat_struct *A, *generators, *coordinates;
    const fmpz *order;
    slong size;
} reduction;

static void subtract_column(fmpz_mat_t A, slong to, slong from, const fmpz_t q, const fmpz_t order)
{
    for (slong i = 0; i < fmpz_mat_nrows(A); i++) {
        fmpz_submul(fmpz_mat_entry(A, i, to), fmpz_mat_entry(A, i, from), q);
        fmpz_mod(fmpz_mat_entry(A, i, to), fmpz_mat_entry(A, i, to), order);
    }
}

static void add_row(fmpz_mat_t A, slong to, slong from, const fmpz_t q, const fmpz_t order)
{
    const slong n = fmpz_mat_ncols(A);
    _fmpz_vec_scalar_addmul_fmpz(matrix_row(A, to), matrix_row(A, from), n, q);
    _fmpz_vec_scalar_mod_fmpz(matrix_row(A, to), matrix_row(A, to), n, order);
}

static void swap_columns(const reduction *r, slong i, slong j)
{
    for (slong k = 0; k < r->size; k++) {
        fmpz_swap(fmpz_mat_entry(r->A, k, i), fmpz_mat_entry(r->A, k, j));
        fmpz_swap(fmpz_mat_entry(r->coordinates, k, i), fmpz_mat_entry(r->coordinates, k, j));
        fmpz_swap(fmpz_mat_entry(r->generators, i, k), fmpz_mat_entry(r->generators, j, k));
    }
}

/* Leaves position k alone in its row and its column. */
static void isolate(const reduction *r, slong k, fmpz_t q)
{
    const fmpz *pivot = fmpz_mat_entry(r->A, k, k);
    for (bool is_alone = false; !is_alone;) {
        for (slong i = 0; i < k; i++) {
            while (!fmpz_is_zero(fmpz_mat_entry(r->A, i, k))) {
                if (!fmpz_is_zero(pivot)) {
                    fmpz_fdiv_q(q, fmpz_mat_entry(r->A, i, k), pivot);
                    fmpz_neg(q, q);
                    add_row(r->A, i, k, q, r->order);
                }
                if (!fmpz_is_zero(fmpz_mat_entry(r->A, i, k)))
                    _fmpz_vec_swap(matrix_row(r->A, i), matrix_row(r->A, k), r->size);
            }
        }
        is_alone = true;
        for (slong j = 0; j < k; j++) {
            while (!fmpz_is_zero(fmpz_mat_entry(r->A, k, j))) {
                if (!fmpz_is_zero(pivot)) {
                    fmpz_fdiv_q(q, fmpz_mat_entry(r->A, k, j), pivot);
                    subtract_column(r->A, j, k, q, r->order);
                    subtract_column(r->coordinates, j, k, q, r->order);
                    add_row(r->generators, k, j, q, r->order);
                }
                if (!fmpz_is_zero(fmpz_mat_entry(r->A, k, j))) {
                    swap_columns(r, j, k);
                    is_alone = false;
                }
            }
        }
    }
}

/* A row above k with an entry that the divisor does not divide, or -1. */
static slong offending_row(const fmpz_mat_t A, slong k, const fmpz_t divisor)
{
    for (slong i = 0; i < k; i++)
        for (slong j = 0; j < k; j++)
            if (!fmpz_divisible(fmpz_mat_entry(A, i, j), divisor))
                return i;
    return -1;
}

void smith_form(integer_list *invariants, fmpz_mat_t generators, fmpz_mat_t coordinates,
                fmpz_mat_t relations, const fmpz_t order)
{
    const reduction r = {relations, generators, coordinates, order, fmpz_mat_nrows(relations)};
    fmpz_t q;
    fmpz_init(q);
    fmpz_mat_one(generators);
    fmpz_mat_one(coordinates);
    fmpz_mat_scalar_mod_fmpz(relations, relations, order);
    for (slong k = r.size - 1; k >= 0;) {
        fmpz *pivot = fmpz_mat_entry(relations, k, k);
        isolate(&r, k, q);
        fmpz_gcd(pivot, pivot, order);
        const slong row = offending_row(relations, k, pivot);
        fmpz_one(q);
        if (row < 0)
            k--;
        else
            add_row(relations, k, row, q, order);
    }
    for (slong k = 0; k < r.size && !fmpz_is_one(fmpz_mat_entry(relations, k, k)); k++)
        integer_list_push(invariants, fmpz_mat_entry(relations, k, k));
    fmpz_clear(q);
}
