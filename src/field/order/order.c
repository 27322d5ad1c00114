#include "field/order/order.h"

#include "arith/lattice/hermite.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"

void order_init(ring_order *O, const fmpz_poly_t monic)
{
    O->degree = fmpz_poly_degree(monic);
    O->monic = monic;
    fmpz_mat_init(O->basis, O->degree, O->degree);
    for (slong i = 0; i < O->degree; i++)
        fmpz_one(fmpz_mat_entry(O->basis, i, i));
    fmpz_init_set_ui(O->denominator, 1);
}

void order_clear(ring_order *O)
{
    fmpz_mat_clear(O->basis);
    fmpz_clear(O->denominator);
}

void order_add(ring_order *O, const fmpz_mat_t rows, slong count, const fmpz_t denominator)
{
    const slong n = O->degree;
    if (count == 0 || fmpz_is_one(denominator))
        return;
    fmpz_t common, scale;
    fmpz_mat_t generators;
    fmpz_init(common);
    fmpz_init(scale);
    fmpz_mat_init(generators, n + count, n);
    fmpz_lcm(common, O->denominator, denominator);
    fmpz_divexact(scale, common, O->denominator);
    for (slong i = 0; i < n; i++)
        _fmpz_vec_scalar_mul_fmpz(matrix_row(generators, i), matrix_row(O->basis, i), n, scale);
    fmpz_divexact(scale, common, denominator);
    for (slong i = 0; i < count; i++)
        _fmpz_vec_scalar_mul_fmpz(matrix_row(generators, n + i), matrix_row(rows, i), n, scale);
    hermite_span(O->basis, generators, n + count, common);

    fmpz_mat_content(scale, O->basis);
    fmpz_mat_scalar_divexact_fmpz(O->basis, O->basis, scale);
    fmpz_divexact(O->denominator, common, scale);
    fmpz_mat_clear(generators);
    fmpz_clear(common);
    fmpz_clear(scale);
}

void order_index(fmpz_t index, const ring_order *O)
{
    fmpz_one(index);
    for (slong i = 0; i < O->degree; i++) {
        if (fmpz_equal(O->denominator, fmpz_mat_entry(O->basis, i, i)))
            continue;
        fmpz_mul(index, index, O->denominator);
        fmpz_divexact(index, index, fmpz_mat_entry(O->basis, i, i));
    }
}

/* product has room for 2n - 1 coefficients. */
static void multiply_basis_elements(fmpz *coordinates, const ring_order *O, slong i, slong j,
                                    fmpz *product)
{
    const slong n = O->degree;
    _fmpz_vec_zero(product, 2 * n - 1);
    _fmpz_poly_mul(product, matrix_row(O->basis, i), i + 1, matrix_row(O->basis, j), j + 1);
    for (slong k = i + j; k >= n; k--)
        _fmpz_vec_scalar_submul_fmpz(product + k - n, O->monic->coeffs, n, product + k);
    _fmpz_vec_scalar_divexact_fmpz(coordinates, product, n, O->denominator);
    linear_solve_triangular(coordinates, O->basis);
}

fmpz_mat_struct *order_table_create(const ring_order *O, status *st)
{
    const slong n = O->degree;
    if (n > ORDER_TABLE_MAX_DEGREE) {
        status_set(st, STATUS_LIMIT, STATUS_NO_POSITION,
                   "this needs the ring's multiplication table, whose degree limit is %d",
                   ORDER_TABLE_MAX_DEGREE);
        return NULL;
    }
    fmpz_mat_struct *table = flint_malloc(n * sizeof *table);
    for (slong i = 0; i < n; i++)
        fmpz_mat_init(table + i, n, n);
    fmpz *product = _fmpz_vec_init(2 * n - 1);
    bool ok = true;
    for (slong i = 0; i < n && (ok = cancel_poll(st)); i++) {
        for (slong j = 0; j <= i; j++) {
            multiply_basis_elements(matrix_row(table + i, j), O, i, j, product);
            _fmpz_vec_set(matrix_row(table + j, i), matrix_row(table + i, j), n);
        }
    }
    _fmpz_vec_clear(product, 2 * n - 1);
    if (ok)
        return table;
    order_table_free(table, n);
    return NULL;
}

void order_table_free(fmpz_mat_struct *table, slong degree)
{
    for (slong i = 0; i < degree; i++)
        fmpz_mat_clear(table + i);
    flint_free(table);
}

void order_trace_form(fmpz_mat_t form, const fmpz_mat_struct *table, slong n)
{
    fmpz *traces = _fmpz_vec_init(n);
    for (slong i = 0; i < n; i++)
        fmpz_mat_trace(traces + i, table + i);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            _fmpz_vec_dot(fmpz_mat_entry(form, i, j), matrix_row(table + i, j), traces, n);
    _fmpz_vec_clear(traces, n);
}
