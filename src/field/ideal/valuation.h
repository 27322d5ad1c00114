/* Prime ideals, and the valuation at one. */
#ifndef NFSH_FIELD_IDEAL_VALUATION_H
#define NFSH_FIELD_IDEAL_VALUATION_H

#include "field/ideal/ideal.h"

/* The ideal (p, generator), with its ramification index and residue degree. The anti-uniformiser
 * has valuation -1 there, and is integral at all other primes. */
typedef struct {
    fmpz_t p;
    slong e, f;
    fmpq_poly_t generator, anti_uniformiser;
} prime_ideal;

void prime_ideal_init(prime_ideal *P);
void prime_ideal_clear(prime_ideal *P);
void prime_ideal_set(prime_ideal *P, const prime_ideal *source);

void ideal_set_prime(ideal *A, const prime_ideal *P, const ring_context *R);

/* Multiplies A by a power of P. Fails when that power is past the size limit. */
bool ideal_mul_prime_power(ideal *A, const prime_ideal *P, slong exponent, const ring_context *R,
                           status *st);

/* What valuations at one prime share. It borrows the prime and the context. */
typedef struct {
    const prime_ideal *prime;
    const ring_context *ring;
    fmpz_mat_t multiplier; /* of p times the anti-uniformiser */
} valuation;

void valuation_init(valuation *v, const prime_ideal *P, const ring_context *R);
void valuation_clear(valuation *v);

/* Of an integer x != 0, given by its coordinates. This does not read the prime's e. */
slong valuation_of_vector(const valuation *v, const fmpz *x);

/* Returns the same valuation m, and multiplies x by the m-th power of the anti-uniformiser. That
 * leaves an integer outside the prime. */
slong valuation_remove(fmpz *x, const valuation *v);

/* For a != 0. */
slong valuation_of_element(const valuation *v, const fmpq_poly_t a);
slong valuation_of_ideal(const valuation *v, const ideal *A);

#endif
