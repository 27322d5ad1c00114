#include "field/t2_lattice.h"

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"
#include "field/element.h"
#include "field/places.h"

enum { FIRST_BITS = 40 };

/* Row j holds the real coordinates of alpha^j - Tr(alpha^j) / n, scaled so that T2 is the sum of
 * their squares. */
static void embed_powers(arb_mat_t powers, const number_field *K, slong precision)
{
    const slong n = K->degree;
    acb_srcptr roots = field_places(K, precision);
    fmpq_poly_t traces;
    acb_t power, centred;
    arb_t mean, sqrt2;
    fmpq_poly_init(traces);
    acb_init(power);
    acb_init(centred);
    arb_init(mean);
    arb_init(sqrt2);
    fmpq_poly_power_sums(traces, K->given, n);
    arb_sqrt_ui(sqrt2, 2, precision);
    for (slong i = 0; i < n; i += i < K->r1 ? 1 : 2) {
        acb_one(power);
        for (slong j = 1; j < n; j++) {
            acb_mul(power, power, roots + i, precision);
            arb_zero(mean);
            if (j < traces->length)
                arb_fmpz_div_fmpz(mean, traces->coeffs + j, traces->den, precision);
            arb_div_si(mean, mean, n, precision);
            acb_sub_arb(centred, power, mean, precision);
            if (i >= K->r1) {
                acb_mul_arb(centred, centred, sqrt2, precision);
                arb_set(arb_mat_entry(powers, j, i + 1), acb_imagref(centred));
            }
            arb_set(arb_mat_entry(powers, j, i), acb_realref(centred));
        }
    }
    fmpq_poly_clear(traces);
    acb_clear(power);
    acb_clear(centred);
    arb_clear(mean);
    arb_clear(sqrt2);
}

static void embed_basis(arb_mat_t rows, const t2_lattice *L, const arb_mat_t powers)
{
    arb_mat_set_fmpz_mat(rows, L->basis);
    arb_mat_mul(rows, rows, powers, L->precision);
    arb_mat_scalar_div_fmpz(rows, rows, L->denominator, L->precision);
}

/* Sets the Gram matrix at the lattice's precision, after reducing to lll_bits places if positive.
 */
static void compute_gram(t2_lattice *L, slong lll_bits)
{
    const slong n = L->field->degree;
    arb_mat_t powers, rows, columns;
    arb_mat_init(powers, n, n);
    arb_mat_init(rows, L->rank, n);
    arb_mat_init(columns, n, L->rank);
    embed_powers(powers, L->field, L->precision);
    embed_basis(rows, L, powers);
    if (lll_bits > 0) {
        fmpz_mat_t transform;
        fmpz_mat_init(transform, L->rank, L->rank);
        lattice_reduce(transform, rows, lll_bits);
        fmpz_mat_mul(L->basis, transform, L->basis);
        fmpz_mat_clear(transform);
        embed_basis(rows, L, powers);
    }
    arb_mat_transpose(columns, rows);
    arb_mat_mul(L->gram, rows, columns, L->precision);
    arb_mat_clear(powers);
    arb_mat_clear(rows);
    arb_mat_clear(columns);
}

slong t2_lattice_height_bits(const t2_lattice *L)
{
    fmpz_t root_bound;
    fmpz_init(root_bound);
    fmpz_poly_bound_roots(root_bound, L->field->poly);
    const slong bits = L->rank * (slong)fmpz_bits(root_bound) +
                       FLINT_ABS(fmpz_mat_max_bits(L->basis)) - (slong)fmpz_bits(L->denominator);
    fmpz_clear(root_bound);
    return FLINT_MAX(bits, 0);
}

static void set_traces(t2_lattice *L)
{
    fmpq_poly_t element;
    fmpq_t trace;
    fmpq_poly_init(element);
    fmpq_init(trace);
    for (slong i = 0; i < L->rank; i++) {
        poly_set_fraction(element, matrix_row(L->basis, i), L->field->degree, L->denominator);
        element_trace(trace, element, L->field);
        fmpz_set(L->traces + i, fmpq_numref(trace));
    }
    fmpq_poly_clear(element);
    fmpq_clear(trace);
}

bool t2_lattice_init(t2_lattice *L, const number_field *K, const ring_of_integers *ring, status *st)
{
    const slong n = K->degree;
    *L = (t2_lattice){.field = K, .denominator = ring->denominator, .rank = n - 1};
    fmpz_mat_init(L->basis, n - 1, n);
    arb_mat_init(L->gram, n - 1, n - 1);
    arb_mat_init(L->ldl, n - 1, n - 1);
    L->traces = _fmpz_vec_init(n - 1);
    for (slong i = 1; i < n; i++)
        _fmpz_vec_set(matrix_row(L->basis, i - 1), matrix_row(ring->basis, i), n);

    /* Each round starts from the basis of the last, so none is wasted. */
    for (slong bits = FIRST_BITS + t2_lattice_height_bits(L); cancel_poll(st); bits *= 2) {
        L->precision = 2 * bits + t2_lattice_height_bits(L) + 4 * n;
        compute_gram(L, bits);
        if (lattice_decompose(L->ldl, L->gram, L->precision)) {
            set_traces(L);
            return true;
        }
    }
    return false;
}

void t2_lattice_clear(t2_lattice *L)
{
    fmpz_mat_clear(L->basis);
    arb_mat_clear(L->gram);
    arb_mat_clear(L->ldl);
    _fmpz_vec_clear(L->traces, L->rank);
}

void t2_lattice_refine(t2_lattice *L)
{
    L->precision *= 2;
    compute_gram(L, 0);
}

slong t2_lattice_trace(const t2_lattice *L, const slong *x)
{
    const slong n = L->field->degree;
    slong trace = 0;
    for (slong i = 0; i < L->rank; i++)
        trace = (trace + (x[i] % n + n) * (slong)fmpz_fdiv_ui(L->traces + i, n)) % n;
    return 2 * trace > n ? trace - n : trace;
}

void t2_lattice_element_fmpz(fmpq_poly_t element, const t2_lattice *L, const fmpz *x)
{
    const fmpz n = L->field->degree;
    fmpz *numerators = _fmpz_vec_init(n);
    fmpz_t shift;
    fmpz_init(shift);
    linear_apply(numerators, x, L->basis);
    _fmpz_vec_dot(shift, x, L->traces, L->rank);
    fmpz_neg(shift, shift);
    nearest_quotient(shift, shift, &n);
    fmpz_addmul(numerators, shift, L->denominator);
    poly_set_fraction(element, numerators, n, L->denominator);
    fmpz_clear(shift);
    _fmpz_vec_clear(numerators, n);
}

void t2_lattice_element(fmpq_poly_t element, const t2_lattice *L, const slong *x)
{
    fmpz *coordinates = _fmpz_vec_init(L->rank);
    for (slong i = 0; i < L->rank; i++)
        fmpz_set_si(coordinates + i, x[i]);
    t2_lattice_element_fmpz(element, L, coordinates);
    _fmpz_vec_clear(coordinates, L->rank);
}

void t2_lattice_norm(arb_t t2, const t2_lattice *L, const slong *x)
{
    const slong trace = t2_lattice_trace(L, x);
    arb_t row;
    arb_init(row);
    arb_set_si(t2, trace * trace);
    arb_div_si(t2, t2, L->field->degree, L->precision);
    for (slong i = 0; i < L->rank; i++) {
        if (x[i] != 0) {
            arb_dot_si(row, NULL, 0, arb_mat_entry(L->gram, i, 0), 1, x, 1, L->rank, L->precision);
            arb_addmul_si(t2, row, x[i], L->precision);
        }
    }
    arb_clear(row);
}
