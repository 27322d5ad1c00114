/* An integer x lies in P just when x times the anti-uniformiser is an integer again. */
#include "field/ideal/valuation.h"

#include "arith/lattice/linear.h"

/* After so many single steps, the rest is removed by squares. */
enum { STEPS_BEFORE_SQUARING = 4 };

void prime_ideal_init(prime_ideal *P)
{
    P->e = P->f = 0;
    fmpz_init(P->p);
    fmpq_poly_init(P->generator);
    fmpq_poly_init(P->anti_uniformiser);
}

void prime_ideal_clear(prime_ideal *P)
{
    fmpz_clear(P->p);
    fmpq_poly_clear(P->generator);
    fmpq_poly_clear(P->anti_uniformiser);
}

void prime_ideal_set(prime_ideal *P, const prime_ideal *source)
{
    P->e = source->e;
    P->f = source->f;
    fmpz_set(P->p, source->p);
    fmpq_poly_set(P->generator, source->generator);
    fmpq_poly_set(P->anti_uniformiser, source->anti_uniformiser);
}

void ideal_set_prime(ideal *A, const prime_ideal *P, const ring_context *R)
{
    fmpz *x = _fmpz_vec_init(R->degree);
    coordinates_of_element(x, A->denominator, P->generator, R->field, R->integers);
    ideal_set_integer(A, P->p);
    ideal_add_vector(A, x, R);
    _fmpz_vec_clear(x, R->degree);
}

bool ideal_mul_prime_power(ideal *A, const prime_ideal *P, slong exponent, const ring_context *R,
                           status *st)
{
    if (exponent == 0)
        return true;
    ideal power;
    ideal_init(&power, R->degree);
    ideal_set_prime(&power, P, R);
    const bool ok = exponent == 1 || ideal_pow(&power, &power, exponent, R, st);
    if (ok)
        ideal_mul(A, A, &power, R);
    ideal_clear(&power);
    return ok;
}

void valuation_init(valuation *v, const prime_ideal *P, const ring_context *R)
{
    fmpz *x = _fmpz_vec_init(R->degree);
    fmpz_t denominator; /* comes out as p */
    fmpz_init(denominator);
    v->prime = P;
    v->ring = R;
    fmpz_mat_init(v->multiplier, R->degree, R->degree);
    coordinates_of_element(x, denominator, P->anti_uniformiser, R->field, R->integers);
    coordinates_multiplier(v->multiplier, x, R);
    _fmpz_vec_clear(x, R->degree);
    fmpz_clear(denominator);
}

void valuation_clear(valuation *v)
{
    fmpz_mat_clear(v->multiplier);
}

/* Replaces x by x M / q if that is integral. */
static bool step(fmpz *x, fmpz *scratch, const fmpz_mat_t M, const fmpz_t q)
{
    const slong n = fmpz_mat_nrows(M);
    linear_apply(scratch, x, M);
    for (slong i = 0; i < n; i++)
        if (!fmpz_divisible(scratch + i, q))
            return false;
    _fmpz_vec_scalar_divexact_fmpz(x, scratch, n, q);
    return true;
}

/* Takes as many steps as there are, and counts them. */
static slong count_steps(fmpz *x, fmpz *scratch, const fmpz_mat_t M, const fmpz_t q)
{
    slong count = 0;
    while (step(x, scratch, M, q)) {
        if (++count != STEPS_BEFORE_SQUARING)
            continue;
        fmpz_mat_t square;
        fmpz_t q_squared;
        fmpz_mat_init(square, fmpz_mat_nrows(M), fmpz_mat_nrows(M));
        fmpz_init(q_squared);
        fmpz_mat_mul(square, M, M);
        fmpz_mul(q_squared, q, q);
        count += 2 * count_steps(x, scratch, square, q_squared);
        fmpz_mat_clear(square);
        fmpz_clear(q_squared);
    }
    return count;
}

slong valuation_of_vector(const valuation *v, const fmpz *x)
{
    const slong n = v->ring->degree;
    fmpz *work = _fmpz_vec_init(2 * n);
    _fmpz_vec_set(work, x, n);
    const slong count = count_steps(work, work + n, v->multiplier, v->prime->p);
    _fmpz_vec_clear(work, 2 * n);
    return count;
}

slong valuation_remove(fmpz *x, const valuation *v)
{
    fmpz *scratch = _fmpz_vec_init(v->ring->degree);
    const slong count = count_steps(x, scratch, v->multiplier, v->prime->p);
    _fmpz_vec_clear(scratch, v->ring->degree);
    return count;
}

static slong valuation_of_integer(const valuation *v, const fmpz_t m)
{
    fmpz_t rest;
    fmpz_init(rest);
    const slong count = fmpz_remove(rest, m, v->prime->p);
    fmpz_clear(rest);
    return count * v->prime->e;
}

slong valuation_of_element(const valuation *v, const fmpq_poly_t a)
{
    const ring_context *R = v->ring;
    fmpz *x = _fmpz_vec_init(R->degree);
    fmpz_t denominator;
    fmpz_init(denominator);
    coordinates_of_element(x, denominator, a, R->field, R->integers);
    const slong result = valuation_of_vector(v, x) - valuation_of_integer(v, denominator);
    _fmpz_vec_clear(x, R->degree);
    fmpz_clear(denominator);
    return result;
}

slong valuation_of_ideal(const valuation *v, const ideal *A)
{
    slong least = valuation_of_integer(v, ideal_least_integer(A));
    for (slong i = 1; i < v->ring->degree && least > 0; i++) {
        const slong of_row = valuation_of_vector(v, matrix_row(A->basis, i));
        least = FLINT_MIN(least, of_row);
    }
    return least - valuation_of_integer(v, A->denominator);
}
