#include "arith/lattice/linear.h"

static slong kernel_mod_word_prime(fmpz_mat_t kernel, const fmpz_mat_t A, ulong p)
{
    const slong n = fmpz_mat_nrows(A), columns = fmpz_mat_ncols(A);
    nmod_mat_t transpose, solutions;
    nmod_mat_init(transpose, columns, n, p);
    nmod_mat_init(solutions, n, n, p);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < columns; j++)
            nmod_mat_entry(transpose, j, i) = fmpz_fdiv_ui(fmpz_mat_entry(A, i, j), p);
    const slong dimension = nmod_mat_nullspace(solutions, transpose);
    for (slong i = 0; i < dimension; i++)
        for (slong j = 0; j < n; j++)
            fmpz_set_ui(fmpz_mat_entry(kernel, i, j), nmod_mat_entry(solutions, j, i));
    nmod_mat_clear(transpose);
    nmod_mat_clear(solutions);
    return dimension;
}

slong linear_kernel_mod(fmpz_mat_t kernel, fmpz_t divisor, const fmpz_mat_t A, const fmpz_t q)
{
    if (fmpz_bits(q) <= 32)
        return kernel_mod_word_prime(kernel, A, fmpz_get_ui(q));

    /* Eliminate on (A | I): a row that vanishes on the left holds a kernel vector on the right. */
    const slong n = fmpz_mat_nrows(A), columns = fmpz_mat_ncols(A), width = columns + n;
    fmpz_mat_t work;
    fmpz_t factor, inverse;
    fmpz_mat_init(work, n, width);
    fmpz_init(factor);
    fmpz_init(inverse);
    for (slong i = 0; i < n; i++) {
        _fmpz_vec_set(matrix_row(work, i), matrix_row(A, i), columns);
        fmpz_one(fmpz_mat_entry(work, i, columns + i));
    }
    slong dimension = 0;
    for (slong i = 0; i < n && dimension >= 0; i++) {
        fmpz *row = matrix_row(work, i);
        _fmpz_vec_scalar_mod_fmpz(row, row, width, q);
        slong pivot = 0;
        while (pivot < columns && fmpz_is_zero(row + pivot))
            pivot++;
        if (pivot == columns) {
            _fmpz_vec_set(matrix_row(kernel, dimension++), row + columns, n);
        } else if (!fmpz_invmod(inverse, row + pivot, q)) {
            fmpz_gcd(divisor, row + pivot, q);
            dimension = -1;
        } else {
            for (slong k = i + 1; k < n; k++) {
                fmpz_mul(factor, fmpz_mat_entry(work, k, pivot), inverse);
                fmpz_mod(factor, factor, q);
                _fmpz_vec_scalar_submul_fmpz(matrix_row(work, k), row, width, factor);
            }
        }
    }
    fmpz_clear(factor);
    fmpz_clear(inverse);
    fmpz_mat_clear(work);
    return dimension;
}

bool linear_solve_triangular(fmpz *v, const fmpz_mat_t L)
{
    for (slong i = fmpz_mat_nrows(L) - 1; i >= 0; i--) {
        if (fmpz_is_zero(v + i))
            continue;
        if (!fmpz_divisible(v + i, fmpz_mat_entry(L, i, i)))
            return false;
        fmpz_divexact(v + i, v + i, fmpz_mat_entry(L, i, i));
        _fmpz_vec_scalar_submul_fmpz(v, matrix_row(L, i), i, v + i);
    }
    return true;
}

void linear_apply(fmpz *result, const fmpz *v, const fmpz_mat_t A)
{
    _fmpz_vec_zero(result, fmpz_mat_ncols(A));
    for (slong i = 0; i < fmpz_mat_nrows(A); i++)
        if (!fmpz_is_zero(v + i))
            _fmpz_vec_scalar_addmul_fmpz(result, matrix_row(A, i), fmpz_mat_ncols(A), v + i);
}

void nearest_quotient(fmpz_t quotient, const fmpz_t a, const fmpz_t b)
{
    fmpz_mul_2exp(quotient, a, 1);
    fmpz_fdiv_q(quotient, quotient, b);
    fmpz_cdiv_q_2exp(quotient, quotient, 1);
}
