/* Elements modulo an integral ideal A. Each class has one least member: its i-th coordinate lies
 * from 0 to below the i-th diagonal entry of A's basis. */
#ifndef NFSH_FIELD_IDEAL_RESIDUE_H
#define NFSH_FIELD_IDEAL_RESIDUE_H

#include "field/ideal/ideal.h"

/* The coordinates of the least member of the class of a. Fails if A is not integral, or if a has a
 * negative valuation at a prime factor of A. */
bool residue_coordinates(fmpz *x, const fmpq_poly_t a, const ideal *A, const ring_context *R,
                         status *st);

/* The same as an element, which may alias a. */
bool residue_of_element(fmpq_poly_t residue, const fmpq_poly_t a, const ideal *A,
                        const ring_context *R, status *st);

/* Replaces the coordinates of an integer by those of the least member of its class. */
void residue_reduce(fmpz *x, const ideal *A);

#endif
