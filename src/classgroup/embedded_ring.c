#include "classgroup/embedded_ring.h"

#include <string.h>

#include "arith/lattice/linear.h"
#include "field/places.h"
#include "field/t2_lattice.h"

/* An integral basis whose values at the places are below this is reduced in doubles, and any other
 * in balls. */
#define SMALL_VALUE 0x1p16

enum { FIRST_GUARD = 16, FIRST_ACCURACY = PLACES_FIRST_PRECISION - FIRST_GUARD };

/* The error of a value in embedded_measure, over the sum of |coordinate| times length. It allows
 * 128 operations of wide.h for each value, which also covers the product and its divisor. */
#define MEASURE_ERROR 0x1p-95

static bool is_accurate(const arb_mat_t A, slong accuracy)
{
    for (slong i = 0; i < arb_mat_nrows(A); i++)
        for (slong j = 0; j < arb_mat_ncols(A); j++)
            if (mag_cmp_2exp_si(arb_radref(arb_mat_entry(A, i, j)), -accuracy) > 0)
                return false;
    return true;
}

static void evaluate_basis(embedded_ring *F, slong precision)
{
    const int n = F->degree;
    const fmpz *denominator = F->ring.integers->denominator;
    acb_srcptr roots = field_places(F->field, precision);
    acb_ptr powers = _acb_vec_init(n);
    fmpz_mat_t numerators;
    fmpz_mat_init(numerators, n, n);
    fmpz_mat_mul(numerators, F->basis, F->ring.integers->basis);
    for (int place = 0; place < F->places; place++) {
        const int column = place_column(F, place);
        _acb_vec_set_powers(powers, roots + column, n, precision);
        for (int part = 0; part < place_weight(F, place); part++) {
            for (int i = 0; i < n; i++) {
                arb_struct *value = arb_mat_entry(F->values, i, column + part);
                arb_dot_fmpz(value, NULL, 0, acb_realref(powers) + part, 2,
                             matrix_row(numerators, i), 1, n, precision);
                if (!fmpz_is_one(denominator))
                    arb_div_fmpz(value, value, denominator, precision);
            }
        }
    }
    _acb_vec_clear(powers, n);
    fmpz_mat_clear(numerators);
}

static void embed(embedded_ring *F, slong accuracy)
{
    for (slong guard = FIRST_GUARD; guard == FIRST_GUARD || !is_accurate(F->values, accuracy);
         guard *= 4)
        evaluate_basis(F, accuracy + guard);
    F->accuracy = accuracy;
}

static double round_values(embedded_ring *F)
{
    const int n = F->degree;
    double longest = 0;
    for (int i = 0; i < n; i++) {
        double square = 0;
        for (int j = 0; j < n; j++) {
            const wide value = wide_of_ball(arb_mat_entry(F->values, i, j));
            F->rough[i * n + j] = value.hi;
            F->fine[i * n + j] = value.lo;
            square += value.hi * value.hi;
        }
        F->lengths[i] = 1.001 * sqrt(square);
        longest = fmax(longest, F->lengths[i]);
    }
    return longest;
}

/* Sets F->basis by reducing the integral basis in doubles. False if they are too coarse. */
static bool reduce_in_doubles(embedded_ring *F)
{
    const int n = F->degree;
    double *work = flint_malloc(2 * (size_t)(n * n) * sizeof *work), *rows[CLASS_MAX_DEGREE];
    for (int i = 0; i < n; i++) {
        rows[i] = work + 2 * (ptrdiff_t)(i * n);
        for (int j = 0; j < n; j++)
            rows[i][j] = F->rough[i * n + j] * (j < F->r1 ? 1 : M_SQRT2);
    }
    const bool ok = givens_reduce(rows, n) < GIVENS_TRUSTED_STEP;
    for (int i = 0; ok && i < n; i++)
        for (int j = 0; j < n; j++)
            fmpz_set_d(fmpz_mat_entry(F->basis, i, j), rows[i][n + j]);
    flint_free(work);
    return ok;
}

static bool reduce_in_balls(embedded_ring *F, status *st)
{
    t2_lattice L;
    fmpq_poly_t element;
    fmpz_t one;
    fmpq_poly_init(element);
    fmpz_init(one);
    const bool ok = t2_lattice_init(&L, F->field, F->ring.integers, st);
    for (int i = 1; ok && i < F->degree; i++) {
        slong x[CLASS_MAX_DEGREE] = {0};
        x[i - 1] = 1;
        t2_lattice_element(element, &L, x);
        coordinates_of_element(matrix_row(F->basis, i), one, element, F->field, F->ring.integers);
    }
    t2_lattice_clear(&L);
    fmpq_poly_clear(element);
    fmpz_clear(one);
    return ok;
}

bool embedded_ring_init(embedded_ring *F, number_field *K, status *st)
{
    const int n = K->degree <= CLASS_MAX_DEGREE ? (int)K->degree : 1;
    *F = (embedded_ring){.field = K,
                         .degree = n,
                         .r1 = (int)K->r1,
                         .places = (int)(K->r1 + K->r2),
                         .rough = flint_malloc(2 * (size_t)(n * n) * sizeof(double))};
    F->fine = F->rough + (ptrdiff_t)n * n;
    fmpz_mat_init(F->basis, n, n);
    fmpz_mat_init(F->inverse, n, n);
    arb_mat_init(F->values, n, n);
    if (K->degree > CLASS_MAX_DEGREE)
        return status_fail(st, STATUS_LIMIT, "units and class groups are limited to degree %d",
                           CLASS_MAX_DEGREE);
    if (!ring_context_init(&F->ring, K, st))
        return false;
    fmpz_t scratch;
    fmpz_init(scratch);
    fmpz_abs(scratch, F->ring.integers->disc);
    F->log_disc = fmpz_dlog(scratch);
    fmpz_mat_one(F->basis);
    embed(F, FIRST_ACCURACY);
    const bool ok =
        (round_values(F) < SMALL_VALUE && reduce_in_doubles(F)) || reduce_in_balls(F, st);
    fmpz_mat_inv(F->inverse, scratch, F->basis);
    fmpz_mat_scalar_divexact_fmpz(F->inverse, F->inverse, scratch);
    fmpz_clear(scratch);
    if (!ok)
        return false;
    evaluate_basis(F, FIRST_ACCURACY + FIRST_GUARD);
    if (!is_accurate(F->values, FIRST_ACCURACY))
        embed(F, FIRST_ACCURACY);
    round_values(F);
    return true;
}

void embedded_ring_clear(embedded_ring *F)
{
    fmpz_mat_clear(F->basis);
    fmpz_mat_clear(F->inverse);
    arb_mat_clear(F->values);
    flint_free(F->rough);
}

fmpz *coordinate_vector(const coordinate *x, int length)
{
    fmpz *vector = _fmpz_vec_init(length);
    for (int i = 0; i < length; i++)
        fmpz_set_int128(vector + i, x[i]);
    return vector;
}

void embedded_coordinates(fmpz *x, fmpz_t denominator, const fmpq_poly_t a, const embedded_ring *F)
{
    fmpz *integral = _fmpz_vec_init(F->degree);
    coordinates_of_element(integral, denominator, a, F->field, F->ring.integers);
    linear_apply(x, integral, F->inverse);
    _fmpz_vec_clear(integral, F->degree);
}

void embedded_element(fmpq_poly_t a, const fmpz *x, const fmpz_t denominator,
                      const embedded_ring *F)
{
    fmpz *integral = _fmpz_vec_init(F->degree);
    linear_apply(integral, x, F->basis);
    coordinates_to_element(a, integral, denominator, &F->ring);
    _fmpz_vec_clear(integral, F->degree);
}

void embedded_values(arb_ptr values, embedded_ring *F, const fmpz *x, slong accuracy)
{
    const int n = F->degree;
    const slong needed = accuracy + FLINT_ABS(_fmpz_vec_max_bits(x, n)) + FLINT_BIT_COUNT(n);
    if (needed > F->accuracy)
        embed(F, needed + needed / 2);
    const slong precision = needed + ilogb(F->lengths[n - 1]) + 8;
    for (int j = 0; j < n; j++)
        arb_dot_fmpz(values + j, NULL, 0, arb_mat_entry(F->values, 0, j), n, x, 1, n, precision);
}

static bool are_sharp(arb_srcptr values, const embedded_ring *F, slong bits)
{
    for (int place = 0; place < F->places; place++) {
        const arb_struct *re = values + place_column(F, place), *im = re + (place >= F->r1);
        const acb_struct value = {*re, *im};
        if (acb_rel_accuracy_bits(&value) < bits)
            return false;
    }
    return true;
}

void embedded_sharp_values(arb_ptr values, embedded_ring *F, const fmpz *x, slong bits)
{
    for (slong guard = 4; guard == 4 || !are_sharp(values, F, bits); guard *= 4)
        embedded_values(values, F, x, bits + guard);
}

void embedded_square_at(arb_t square, arb_srcptr values, const embedded_ring *F, int place,
                        slong precision)
{
    arb_srcptr value = values + place_column(F, place);
    arb_dot(square, NULL, 0, value, 1, value, 1, place_weight(F, place), precision);
}

void embedded_logs(arb_ptr logs, embedded_ring *F, const fmpz *x, slong accuracy)
{
    const slong precision = accuracy + 16;
    arb_ptr values = _arb_vec_init(F->degree);
    embedded_sharp_values(values, F, x, accuracy + 3);
    for (int place = 0; place < F->places; place++) {
        if (place < F->r1)
            arb_abs(logs + place, values + place);
        else
            embedded_square_at(logs + place, values, F, place, precision);
        arb_log(logs + place, logs + place, precision);
    }
    _arb_vec_clear(values, F->degree);
}

bool embedded_measure(measure *result, const embedded_ring *F, const coordinate *x, wide divisor)
{
    const int n = F->degree;
    wide values[CLASS_MAX_DEGREE], norm = {1, 0};
    double error = 0, doubt = MEASURE_ERROR;
    memset(values, 0, (size_t)n * sizeof *values);
    for (int i = 0; i < n; i++) {
        const wide c = wide_of_integer(x[i]);
        error += MEASURE_ERROR * fabs(c.hi) * F->lengths[i];
        for (int j = 0; c.hi != 0 && j < n; j++)
            values[j] =
                wide_add(values[j], wide_mul(c, (wide){F->rough[i * n + j], F->fine[i * n + j]}));
    }
    result->signs = 0;
    for (int place = 0; place < F->places; place++) {
        const wide *value = values + place_column(F, place);
        const wide size =
            place < F->r1 ? *value
                          : wide_add(wide_mul(value[0], value[0]), wide_mul(value[1], value[1]));
        result->signs |= (sign_mask)(size.hi < 0) << place;
        result->sizes[place] = fabs(size.hi);
        doubt += place < F->r1 ? error / fabs(size.hi) : 3 * error / sqrt(size.hi);
        norm = wide_mul(norm, size);
    }
    norm = wide_div(norm, divisor);
    if (!(doubt < 0x1p-52 && doubt * fabs(norm.hi) < 0.25))
        return false;
    const int128 cofactor = wide_round(norm);
    result->cofactor = (uint128)(cofactor < 0 ? -cofactor : cofactor);
    return true;
}
