#include "field/ideal/ideal_forms.h"

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "field/element.h"
#include "field/places.h"

enum { PLAIN_TRIES = 6, GUARD_BITS = 32 };

/* Sets span to (m, x), for the least integer m of the integral ideal A; true if that is A. */
static bool generates(ideal *span, const fmpz *x, const ideal *A, const ring_context *R)
{
    ideal_set_integer(span, ideal_least_integer(A));
    ideal_add_vector(span, x, R);
    return ideal_equal(span, A);
}

static void add_random_member(fmpz *x, const ideal *A, flint_rand_t random)
{
    const slong n = fmpz_mat_nrows(A->basis);
    for (slong i = 0; i < n; i++)
        if (n_randint(random, 2) == 1)
            _fmpz_vec_add(x, x, matrix_row(A->basis, i), n);
}

/* span = (m, x) is A times the primes at which x is too divisible. Sets corrections to A times the
 * part of m / A that is coprime to those: adding a member to x then spoils no other prime. */
static void find_corrections(ideal *corrections, const ideal *span, const ideal *A,
                             const ring_context *R)
{
    ideal excess;
    ideal_init(&excess, R->degree);
    ideal_div(&excess, span, A, R);
    ideal_set_integer(corrections, ideal_least_integer(A));
    ideal_div(corrections, corrections, A, R);
    while (!ideal_is_one(&excess) && !cancel_requested()) {
        ideal_div(corrections, corrections, &excess, R);
        ideal_mul(&excess, &excess, &excess, R);
        ideal_add(&excess, &excess, corrections);
    }
    ideal_mul(corrections, corrections, A, R);
    ideal_clear(&excess);
}

/* Basis elements read best, so they are tried first. A random member can fail at each prime above m
 * with probability up to 1/2, which is why the later tries keep what is already right. */
static void find_second_generator(fmpz *x, const ideal *A, const ring_context *R)
{
    const slong n = R->degree;
    ideal span, corrections;
    flint_rand_t random;
    ideal_init(&span, n);
    ideal_init_set(&corrections, A);
    flint_rand_init(random);
    bool found = false;
    for (slong i = 0; i < n && !found && !cancel_requested(); i++) {
        _fmpz_vec_set(x, matrix_row(A->basis, i), n);
        if (i == 0 || !fmpz_equal(x + i, ideal_least_integer(A)))
            found = generates(&span, x, A, R);
    }
    for (slong tries = 0; !found && !cancel_requested(); tries++) {
        if (tries < PLAIN_TRIES)
            _fmpz_vec_zero(x, n);
        else
            find_corrections(&corrections, &span, A, R);
        add_random_member(x, &corrections, random);
        found = generates(&span, x, A, R);
    }
    ideal_clear(&span);
    ideal_clear(&corrections);
    flint_rand_clear(random);
}

bool ideal_two_element(fmpq_t least, fmpq_poly_t second, const ideal *A, const ring_context *R,
                       status *st)
{
    fmpz *x = _fmpz_vec_init(R->degree);
    ideal numerator;
    ideal_init_set(&numerator, A);
    fmpz_one(numerator.denominator);
    find_second_generator(x, &numerator, R);
    _fmpz_vec_scalar_smod_fmpz(x, x, R->degree, ideal_least_integer(A));
    if (_fmpz_vec_is_zero(x, R->degree))
        fmpz_set(x, ideal_least_integer(A));
    coordinates_to_element(second, x, A->denominator, R);
    fmpq_set_fmpz_frac(least, ideal_least_integer(A), A->denominator);
    ideal_clear(&numerator);
    _fmpz_vec_clear(x, R->degree);
    return cancel_poll(st);
}

/* Row i becomes the real coordinates of the integer vectors[i], scaled so that T2 is the sum of
 * their squares. */
static void embed(arb_mat_t rows, const fmpz_mat_t vectors, const ring_context *R, slong precision)
{
    const slong n = R->degree, r1 = R->field->r1;
    acb_srcptr roots = field_places(R->field, precision);
    fmpz_mat_t numerators;
    acb_t value;
    arb_t sqrt2;
    fmpz_mat_init(numerators, n, n);
    acb_init(value);
    arb_init(sqrt2);
    arb_sqrt_ui(sqrt2, 2, precision);
    fmpz_mat_mul(numerators, vectors, R->integers->basis);
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < n; j += j < r1 ? 1 : 2) {
            _arb_fmpz_poly_evaluate_acb(value, matrix_row(numerators, i), n, roots + j, precision);
            acb_div_fmpz(value, value, R->integers->denominator, precision);
            if (j >= r1) {
                acb_mul_arb(value, value, sqrt2, precision);
                arb_set(arb_mat_entry(rows, i, j + 1), acb_imagref(value));
            }
            arb_set(arb_mat_entry(rows, i, j), acb_realref(value));
        }
    }
    fmpz_mat_clear(numerators);
    acb_clear(value);
    arb_clear(sqrt2);
}

/* To how many binary places the rows must be seen, or 0 if their balls are too wide for that. By
 * Cramer's rule the transform's entries are at most about the product of the rows' lengths over the
 * determinant, which is at least the norm. */
static slong places_needed(const arb_mat_t rows, slong norm_bits)
{
    const slong n = arb_mat_nrows(rows);
    slong places = -norm_bits;
    mag_t error;
    mag_init(error);
    for (slong i = 0; i < n; i++) {
        slong longest = 0;
        for (slong j = 0; j < n; j++) {
            const arb_struct *entry = arb_mat_entry(rows, i, j);
            longest = FLINT_MAX(longest, arf_abs_bound_lt_2exp_si(arb_midref(entry)));
            mag_max(error, error, arb_radref(entry));
        }
        places += longest + (slong)FLINT_BIT_COUNT(n);
    }
    places = FLINT_MAX(places, 0) + GUARD_BITS;
    const bool accurate = mag_cmp_2exp_si(error, -places) < 0;
    mag_clear(error);
    return accurate ? places : 0;
}

/* A basis of the numerator of A that is LLL-reduced for T2. */
static bool reduce_basis(fmpz_mat_t vectors, const ideal *A, const ring_context *R, status *st)
{
    const slong n = R->degree;
    slong norm_bits = 0, places = 0;
    for (slong i = 0; i < n; i++)
        norm_bits += (slong)fmpz_bits(fmpz_mat_entry(A->basis, i, i)) - 1;
    arb_mat_t rows;
    fmpz_mat_t transform;
    arb_mat_init(rows, n, n);
    fmpz_mat_init(transform, n, n);
    fmpz_mat_set(vectors, A->basis);
    lattice_reduce_integral(vectors);
    slong precision = 4 * (slong)GUARD_BITS + FLINT_ABS(fmpz_mat_max_bits(vectors));
    for (; places == 0 && cancel_poll(st); precision *= 2) {
        embed(rows, vectors, R, precision);
        places = places_needed(rows, norm_bits);
    }
    if (places > 0) {
        lattice_reduce(transform, rows, places);
        fmpz_mat_mul(vectors, transform, vectors);
    }
    arb_mat_clear(rows);
    fmpz_mat_clear(transform);
    return places > 0;
}

/* Replaces best by a if the norm of a is smaller in size. */
static void keep_least_norm(fmpq_poly_t best, fmpq_t least, const fmpq_poly_t a,
                            const number_field *K)
{
    fmpq_t norm;
    fmpq_init(norm);
    element_norm(norm, a, K);
    fmpq_abs(norm, norm);
    if (fmpq_poly_is_zero(best) || fmpq_cmp(norm, least) < 0) {
        fmpq_poly_set(best, a);
        fmpq_swap(least, norm);
    }
    fmpq_clear(norm);
}

/* a A is integral for each a in the inverse of A, and small when a is short. The least rational
 * number there competes too, so that an ideal which is already small stays. */
bool ideal_reduce(ideal *reduced, fmpq_poly_t factor, const ideal *A, const ring_context *R,
                  status *st)
{
    const slong n = R->degree;
    fmpz_mat_t vectors;
    fmpq_poly_t best, candidate;
    fmpq_t least;
    fmpz_mat_init(vectors, n, n);
    fmpq_poly_init(best);
    fmpq_poly_init(candidate);
    fmpq_init(least);
    ideal_invert(reduced, A, R);
    bool ok = reduce_basis(vectors, reduced, R, st);
    for (slong i = -1; ok && i < n; i++) {
        const fmpz *x = i < 0 ? matrix_row(reduced->basis, 0) : matrix_row(vectors, i);
        coordinates_to_element(candidate, x, reduced->denominator, R);
        keep_least_norm(best, least, candidate, R->field);
    }
    ok = ok && ideal_set_generators(reduced, best, 1, R, st) &&
         element_invert(factor, best, R->field, st);
    if (ok) {
        ideal_mul(reduced, reduced, A, R);
        if (fmpz_sgn(factor->coeffs + factor->length - 1) < 0)
            fmpq_poly_neg(factor, factor);
    }
    fmpz_mat_clear(vectors);
    fmpq_poly_clear(best);
    fmpq_poly_clear(candidate);
    fmpq_clear(least);
    return ok;
}
