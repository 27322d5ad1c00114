/* An element of a field as a product of powers, with integer exponents of any size and sign.
 *
 * Units and generators of ideals are often too large to write out. All that is asked of them here
 * is found factor by factor, at a cost that grows with the exponents' digits; only factored_expand
 * multiplies out. The functions keep no state, but those on an embedded ring may refine it. */
#ifndef NFSH_CLASSGROUP_FACTORED_H
#define NFSH_CLASSGROUP_FACTORED_H

#include "arith/poly/poly.h"
#include "classgroup/embedded_ring.h"
#include "field/ideal/valuation.h"

/* The product of factors[i] to the power exponents[i]. No factor is 0. Zero-initialise it; the
 * empty product is 1. */
typedef struct {
    poly_list factors;
    integer_list exponents;
} factored_element;

/* Leaves the empty product. */
void factored_clear(factored_element *a);

static inline slong factored_length(const factored_element *a)
{
    return a->factors.length;
}

/* Appends factor^exponent to the product. */
void factored_push(factored_element *a, const fmpq_poly_t factor, const fmpz_t exponent);

/* Multiplies a by b^exponent, for a b that is not a itself. A factor that a already has gains in
 * its exponent, so products of the same elements stay short. */
void factored_mul_power(factored_element *a, const factored_element *b, const fmpz_t exponent);

/* These two fail on cancellation, and when a partial product is past the size limit. The partial
 * products of the ideal stay small if the ideal itself is small, as for a unit. */
bool factored_expand(fmpq_poly_t result, const factored_element *a, const number_field *K,
                     status *st);
bool factored_ideal(ideal *A, const factored_element *a, const ring_context *R, status *st);

void factored_valuation(fmpz_t result, const factored_element *a, const valuation *v);

/* Let P be the prime of v, t its anti-uniformiser, and m the valuation of a at P; `modulus` is P^k
 * for some k > 0. Sets x to the coordinates of the residue of a t^m modulo P^k, reduced by the
 * Hermite basis of P^k. So if a is prime to P, this is the residue of a, even if its factors are
 * not prime to P. Fails only on cancellation. */
bool factored_residue(fmpz *x, const factored_element *a, const valuation *v, const ideal *modulus,
                      status *st);

/* factored_places.c */

/* The signs of an element a != 0 at the real places. */
sign_mask element_signs(embedded_ring *F, const fmpq_poly_t a);
sign_mask factored_signs(embedded_ring *F, const factored_element *a);

/* The vector of logarithms of a != 0 (see embedded_ring.h), to `accuracy` binary places. */
void element_logs(arb_ptr logs, embedded_ring *F, const fmpq_poly_t a, slong accuracy);
void factored_logs(arb_ptr logs, embedded_ring *F, const factored_element *a, slong accuracy);

/* Sets turns to an argument of z != 0, divided by 2 pi. Overwrites z. */
void ball_turns(arb_t turns, acb_t z, slong precision);

/* An argument of the value of a at the place, divided by 2 pi, to `accuracy` binary places. The
 * ball's midpoint is in [0, 1). */
void factored_turns(arb_t turns, embedded_ring *F, const factored_element *a, int place,
                    slong accuracy);

#endif
