/* Non-zero fractional ideals of the ring of integers. Results may alias inputs. */
#ifndef NFSH_FIELD_IDEAL_IDEAL_H
#define NFSH_FIELD_IDEAL_IDEAL_H

#include "field/coordinates.h"

/* The rows of basis over the denominator, on the integral basis. The matrix is in the Hermite form
 * of arith/lattice/hermite.h and the fraction in lowest terms, so equal ideals are stored alike. */
typedef struct {
    fmpz_mat_t basis;
    fmpz_t denominator;
} ideal;

/* Starts as the whole ring. */
void ideal_init(ideal *A, slong degree);
void ideal_init_set(ideal *A, const ideal *source);
void ideal_clear(ideal *A);
void ideal_set(ideal *A, const ideal *source);
void ideal_swap(ideal *A, ideal *B);

/* The least positive integer in the ideal's numerator. */
static inline const fmpz *ideal_least_integer(const ideal *A)
{
    return fmpz_mat_entry(A->basis, 0, 0);
}

bool ideal_equal(const ideal *A, const ideal *B);
bool ideal_is_one(const ideal *A);
void ideal_norm(fmpq_t norm, const ideal *A);

/* Bits in the larger of the least integer and the denominator. */
double ideal_bits(const ideal *A);

/* The ideal (m), for m > 0. */
void ideal_set_integer(ideal *A, const fmpz_t m);

/* Fails if all of them are zero. */
bool ideal_set_generators(ideal *A, const fmpq_poly_struct *generators, slong count,
                          const ring_context *R, status *st);

/* Adds a generator, given by its coordinates, to the numerator of A. */
void ideal_add_vector(ideal *A, const fmpz *x, const ring_context *R);

bool ideal_contains(const ideal *A, const fmpq_poly_t a, const ring_context *R);

void ideal_add(ideal *sum, const ideal *A, const ideal *B);
void ideal_mul(ideal *product, const ideal *A, const ideal *B, const ring_context *R);
void ideal_invert(ideal *inverse, const ideal *A, const ring_context *R);
void ideal_div(ideal *quotient, const ideal *A, const ideal *B, const ring_context *R);

/* Fails when the result grows past the size limit. */
bool ideal_pow(ideal *power, const ideal *A, slong exponent, const ring_context *R, status *st);

void ideal_different(ideal *different, const ring_context *R);

#endif
