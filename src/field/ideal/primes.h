/* The prime ideals above a rational prime, and those that divide an ideal. */
#ifndef NFSH_FIELD_IDEAL_PRIMES_H
#define NFSH_FIELD_IDEAL_PRIMES_H

#include "field/ideal/valuation.h"

/* The product of the items to their exponents. Zero-initialise it. */
typedef struct {
    prime_ideal *items;
    slong *exponents;
    slong length;
} prime_list;

void prime_list_clear(prime_list *list);

/* Completes a prime that has its p, e and f, from a monic factor g of the polynomial of theta mod
 * p. p must not divide the index of theta. */
void prime_ideal_set_factor(prime_ideal *P, const fmpz_poly_t g, const number_field *K);

/* Appends the factors of (p), sorted by f, e and generator, and the same on every run. Fails if p
 * is not prime. The ring of integers is needed only if p divides the index of theta. */
bool field_primes_above(prime_list *list, number_field *K, const fmpz_t p, status *st);

/* Fills an empty list with the factors of A, by p and then in the order above. */
bool ideal_factor(prime_list *list, const ideal *A, number_field *K, status *st);

/* Multiplies the factors out. Fails when a prime's power is past the size limit. */
bool ideal_set_factors(ideal *A, const prime_list *factors, const ring_context *R, status *st);

/* If A is prime, puts it in the empty list. No integer is factored. */
bool ideal_test_prime(prime_list *list, const ideal *A, number_field *K, status *st);

/* The factors of a monic f mod p, lifted with the smallest coefficients. Initialises factors. */
void factor_mod_init(fmpz_poly_factor_t factors, const fmpz_poly_t f, const fmpz_t p);

#endif
