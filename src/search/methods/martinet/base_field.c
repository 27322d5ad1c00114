#include "search/methods/martinet/base_field.h"

#include "arith/lattice/linear.h"
#include "field/element.h"
#include "field/maps/embed.h"
#include "field/places.h"
#include "read/read.h"
#include "field/t2_lattice.h"

enum { D = BASE_MAX_DEGREE, M = RELATIVE_MAX_DEGREE, PRECISION = 256 };

/* The reduced basis, and the matrix that takes the coefficients of an element to its coordinates.
 */
typedef struct {
    const number_field *field;
    fmpq_poly_struct elements[D];
    fmpq_mat_t inverse;
} base_basis;

static void basis_init(base_basis *B, const t2_lattice *reduced)
{
    const slong d = reduced->field->degree;
    B->field = reduced->field;
    fmpq_mat_init(B->inverse, d, d);
    for (slong i = 0; i < d; i++) {
        slong x[D + 1] = {0};
        x[i] = 1;
        fmpq_poly_init(B->elements + i);
        fmpq_poly_one(B->elements + i);
        if (i > 0)
            t2_lattice_element(B->elements + i, reduced, x + 1);
        for (slong j = 0; j < d; j++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(B->inverse, i, j), B->elements + i, j);
    }
    fmpq_mat_inv(B->inverse, B->inverse);
}

static void basis_clear(base_basis *B)
{
    for (slong i = 0; i < B->field->degree; i++)
        fmpq_poly_clear(B->elements + i);
    fmpq_mat_clear(B->inverse);
}

/* Sets c to the coordinates of the product of two integers of the base. */
static void product_coordinates(int64_t *c, const fmpq_poly_t a, const fmpq_poly_t b,
                                const base_basis *B)
{
    fmpq_poly_t product;
    fmpq_t sum;
    fmpq_poly_init(product);
    fmpq_init(sum);
    element_mul(product, a, b, B->field);
    for (slong j = 0; j < B->field->degree; j++) {
        fmpq_zero(sum);
        for (slong i = 0; i < product->length; i++)
            fmpq_addmul(sum, fmpq_mat_entry(B->inverse, i, j), &(fmpq){product->coeffs[i], 1});
        fmpq_div_fmpz(sum, sum, product->den);
        c[j] = fmpz_get_si(fmpq_numref(sum));
    }
    fmpq_poly_clear(product);
    fmpq_clear(sum);
}

static void set_products(base_field *k, const base_basis *B)
{
    for (int i = 0; i < k->degree; i++) {
        for (int j = 0; j < k->degree; j++) {
            product_coordinates(k->products[i][j], B->elements + i, B->elements + j, B);
            k->traces[i] += k->products[i][j][j];
        }
    }
}

static void add_symmetry(base_field *k, const fmpq_poly_t map, const fmpq_poly_t work_unit,
                         const base_basis *B)
{
    base_symmetry *s = k->symmetries + k->symmetry_count++;
    fmpq_poly_t image;
    fmpq_poly_init(image);
    for (int i = 0; i < k->degree; i++) {
        poly_compose_mod(image, B->elements + i, map, B->field->given);
        product_coordinates(s->on_first[i], image, work_unit, B);
        element_mul(image, image, work_unit, B->field);
        product_coordinates(s->on_second[i], image, work_unit, B);
    }
    fmpq_poly_clear(image);
}

static bool push_roots(poly_list *list, const char *field, const number_field *K, status *st)
{
    number_field *F = field_read(field, st);
    poly_list roots = {0};
    const bool ok = F != NULL && field_embeddings(&roots, F, K, st);
    for (slong i = 0; i < roots.length; i++)
        poly_list_push(list, roots.items + i);
    poly_list_clear(&roots);
    field_release(F);
    return ok;
}

static bool set_symmetries(base_field *k, const base_basis *B, bool with_all, status *st)
{
    const number_field *K = B->field;
    poly_list work_units = {0}, maps = {0};
    fmpq_poly_t x;
    fmpq_poly_init(x);
    for (slong sign = -1; sign <= 1; sign += 2) {
        fmpq_poly_set_si(x, sign);
        poly_list_push(&work_units, x);
    }
    element_generator(x, K);
    add_symmetry(k, x, work_units.items, B);
    const bool ok = !with_all || (field_embeddings(&maps, K, K, st) &&
                                  (K->r1 > 0 || (push_roots(&work_units, "x^2 + 1", K, st) &&
                                                 push_roots(&work_units, "x^2 + x + 1", K, st) &&
                                                 push_roots(&work_units, "x^2 - x + 1", K, st))));
    for (slong i = 0;
         ok && i < maps.length * work_units.length && k->symmetry_count < BASE_MAX_SYMMETRIES;
         i++) {
        const fmpq_poly_struct *map = maps.items + i / work_units.length,
                               *work_unit = work_units.items + i % work_units.length;
        if (!fmpq_poly_equal(map, x) || fmpq_poly_degree(work_unit) > 0)
            add_symmetry(k, map, work_unit, B);
    }
    poly_list_clear(&work_units);
    poly_list_clear(&maps);
    fmpq_poly_clear(x);
    return ok;
}

/* Sets k->doubt. A point's coordinate is at most its largest value at a place times the sum of the
 * sizes of one row of the inverse of `forms`, and that bounds the terms of each value. */
static void set_doubt(base_field *k, const arb_mat_t forms)
{
    const slong d = k->degree;
    arb_mat_t places, inverse;
    arb_mat_window_init(places, forms, 0, 0, d, d);
    arb_mat_init(inverse, d, d);
    (void)arb_mat_inv(inverse, places, PRECISION); /* a reduced basis loses under half the bits */
    for (slong i = 0; i < d; i++) {
        double coordinate = 0, value = 0;
        for (slong r = 0; r < d; r++) {
            coordinate += fabs(arf_get_d(arb_midref(arb_mat_entry(inverse, i, r)), ARF_RND_UP));
            value = fmax(value, fabs(k->lattice.forms[r][i]));
        }
        k->doubt += 0x1p-48 * coordinate * value;
    }
    arb_mat_window_clear(places);
    arb_mat_clear(inverse);
}

static void set_lattice(base_field *k, const fmpq_poly_struct *basis, const number_field *K)
{
    const slong d = k->degree;
    acb_srcptr roots = field_places(K, PRECISION);
    acb_t value;
    arb_mat_t forms;
    acb_init(value);
    arb_mat_init(forms, d + 1, d);
    for (slong i = 0; i < d; i++) {
        for (slong r = 0; r < d; r++) {
            _arb_fmpz_poly_evaluate_acb(value, basis[i].coeffs, basis[i].length, roots + r,
                                        PRECISION);
            const bool imaginary = r >= K->r1 && (r - K->r1) % 2 == 1;
            arb_div_fmpz(arb_mat_entry(forms, r, i),
                         imaginary ? acb_imagref(value) : acb_realref(value), basis[i].den,
                         PRECISION);
        }
        arb_set_si(arb_mat_entry(forms, d, i), k->traces[i]);
    }
    box_lattice_init(&k->lattice, forms, PRECISION);
    set_doubt(k, forms);
    acb_clear(value);
    arb_mat_clear(forms);
}

bool base_field_init(base_field *k, const field_row *row, bool with_symmetries, status *st)
{
    *k = (base_field){.degree = row->degree,
                      .r1 = row->degree - 2 * row->r2,
                      .disc = (double)word_abs(row->disc)};
    number_field *K = row_field(row);
    const ring_of_integers *ring = field_ring(K, st);
    t2_lattice reduced;
    bool ok = ring != NULL && t2_lattice_init(&reduced, K, ring, st);
    if (ok) {
        base_basis B = {0};
        basis_init(&B, &reduced);
        set_products(k, &B);
        set_lattice(k, B.elements, K);
        ok = set_symmetries(k, &B, with_symmetries, st);
        basis_clear(&B);
    }
    if (ring != NULL)
        t2_lattice_clear(&reduced);
    field_release(K);
    return ok;
}

void relative_centred_squares(int64_t *c, const relative_poly *f, const base_field *k)
{
    const int64_t *a1 = f->a[0].c, m = f->degree;
    for (int l = 0; l < k->degree; l++) {
        c[l] = -2 * m * f->a[1].c[l];
        for (int i = 0; i < k->degree; i++)
            for (int j = 0; j < k->degree; j++)
                c[l] += (m - 1) * a1[i] * a1[j] * k->products[i][j][l];
    }
}

/* An integer of the base, modulo 2^128. */
typedef struct {
    uint128 c[D];
} residue;

static void add_product(residue *sum, int64_t sign, const residue *a, const residue *b,
                        const base_field *k, int d)
{
    for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
            const uint128 product = sign * a->c[i] * b->c[j];
            for (int l = 0; l < d; l++)
                sum->c[l] += product * (uint128)(int128)k->products[i][j][l];
        }
    }
}

/* A determinant over the base's ring modulo 2^128. It expands by minors, since that ring has no
 * division. Entry (i, j) is entries[i * stride + j]. With d = 1 the entries are rational
 * integers. */
static residue determinant(const residue *entries, int size, int stride, const base_field *k, int d)
{
    residue minors[1 << M];
    const unsigned all = (1U << (unsigned)size) - 1;
    for (unsigned columns = 1; columns <= all; columns++) {
        const residue *row = entries + (ptrdiff_t)(__builtin_popcount(columns) - 1) * stride;
        residue *minor = minors + columns;
        *minor = (columns & (columns - 1)) == 0 ? row[__builtin_ctz(columns)] : (residue){{0}};
        for (int j = M - 1, sign = 1; j >= 0 && (columns & (columns - 1)) != 0; j--) {
            if ((columns >> j) & 1) {
                add_product(minor, sign, row + j, minors + (columns ^ 1U << j), k, d);
                sign = -sign;
            }
        }
    }
    return minors[all];
}

/* The discriminant is the Hankel determinant of the power sums. */
int128 relative_disc_norm(const relative_poly *f, const base_field *k)
{
    const int m = f->degree, d = k->degree;
    residue a[M] = {{{0}}}, sums[2 * M - 1], times_disc[D * D];
    for (int j = 0; j < m; j++)
        for (int i = 0; i < d; i++)
            a[j].c[i] = (uint128)(int128)f->a[j].c[i];
    sums[0] = (residue){{(uint128)m}};
    for (int power = 1; power < 2 * m - 1; power++) {
        for (int i = 0; i < d; i++)
            sums[power].c[i] = power <= m ? -a[power - 1].c[i] * power : 0;
        for (int j = 1; j < power && j <= m; j++)
            add_product(sums + power, -1, a + j - 1, sums + power - j, k, d);
    }
    const residue disc = determinant(sums, m, 1, k, d);
    for (int i = 0; i < d * d; i++) {
        times_disc[i].c[0] = 0;
        for (int j = 0; j < d; j++)
            times_disc[i].c[0] += disc.c[j] * (uint128)(int128)k->products[i / d][j][i % d];
    }
    return (int128)determinant(times_disc, d, d, k, 1).c[0];
}

/* sum -= a b, on vectors of coordinates. */
static void subtract_product(fmpz *sum, const fmpz *a, const fmpz *b, const base_field *k)
{
    fmpz_t product;
    fmpz_init(product);
    for (int i = 0; i < k->degree; i++) {
        for (int j = 0; j < k->degree; j++) {
            fmpz_mul(product, a + i, b + j);
            for (int l = 0; l < k->degree; l++)
                if (k->products[i][j][l] != 0)
                    integer_subtract_product(sum + l, product, k->products[i][j][l]);
        }
    }
    fmpz_clear(product);
}

/* The norm to Q[x] of a polynomial over the base, whose coefficient of x^(m - j) is row j of a. The
 * power sums of the norm are the traces of those of the polynomial. */
static void norm_of(fmpz_poly_t norm, const fmpz_mat_t a, const base_field *k)
{
    const slong m = fmpz_mat_nrows(a) - 1, d = k->degree, n = m * d;
    fmpz_mat_t sums;
    fmpz *traces = _fmpz_vec_init(n + 1);
    fmpz_mat_init(sums, n + 1, d);
    fmpz_set_si(traces, n);
    for (slong power = 1; power <= n; power++) {
        fmpz *sum = matrix_row(sums, power);
        if (power <= m)
            _fmpz_vec_scalar_mul_si(sum, matrix_row(a, power), d, -power);
        for (slong j = 1; j < power && j <= m; j++)
            subtract_product(sum, matrix_row(a, j), matrix_row(sums, power - j), k);
        for (slong i = 0; i < d; i++)
            integer_add_product(traces + power, sum + i, k->traces[i]);
    }
    fmpz_poly_fit_length(norm, n + 1);
    _fmpz_poly_power_sums_to_poly(norm->coeffs, traces, n + 1);
    _fmpz_poly_set_length(norm, n + 1);
    _fmpz_vec_clear(traces, n + 1);
    fmpz_mat_clear(sums);
}

/* The norm of f has repeated roots if f has a root in common with a conjugate. Then the roots are
 * shifted by the element w_1 + t w_2 + t^2 w_3 + ... of the base, for t = 1, 2, ... in turn. The
 * total shift is a polynomial in t whose values at two places differ for all but a few t, so this
 * ends. */
void relative_absolute_poly(fmpz_poly_t absolute, fmpz_t disc, const relative_poly *f,
                            const base_field *k)
{
    const slong m = f->degree, d = k->degree;
    fmpz_mat_t a;
    fmpz shift[D] = {0};
    fmpz_mat_init(a, m + 1, d);
    fmpz_one(matrix_row(a, 0));
    for (slong j = 0; j < m * d; j++)
        fmpz_set_si(fmpz_mat_entry(a, j / d + 1, j % d), f->a[j / d].c[j % d]);
    for (ulong t = 0;; t++) {
        norm_of(absolute, a, k);
        fmpz_poly_discriminant(disc, absolute);
        if (!fmpz_is_zero(disc))
            break;
        for (slong i = 1; i < d; i++)
            shift[i] = i == 1 ? 1 : shift[i - 1] * (slong)t;
        for (slong last = m; last > 0; last--)
            for (slong j = 1; j <= last; j++)
                subtract_product(matrix_row(a, j), shift, matrix_row(a, j - 1), k);
    }
    fmpz_mat_clear(a);
}
