/* Polynomials over the residue field of a prime ideal P. They come and go as polynomials over the
 * number field, and results have the least residues of field/ideal/residue.h as coefficients. Both
 * functions fail if a coefficient has no residue. */
#ifndef NFSH_EXTENSION_RESIDUE_POLY_H
#define NFSH_EXTENSION_RESIDUE_POLY_H

#include "extension/trager.h"
#include "field/ideal/ideal.h"

/* Fills an empty list with the monic factors of f mod P, by degree and then simplest first. Fails
 * if f is 0 mod P. */
bool residue_poly_factor(field_factor_list *list, const field_poly *f, const ideal *P,
                         const ring_context *R, status *st);

/* Replaces f by its monic gcd with g mod P. */
bool residue_poly_gcd(field_poly *f, const field_poly *g, const ideal *P, const ring_context *R,
                      status *st);

#endif
