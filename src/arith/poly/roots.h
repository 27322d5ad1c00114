/* The complex roots of a squarefree polynomial, in disjoint balls. */
#ifndef NFSH_ARITH_POLY_ROOTS_H
#define NFSH_ARITH_POLY_ROOTS_H

#include <stdbool.h>

#include "base/flint.h"

typedef struct {
    double re, im;
} rough_root;

enum { ROOTS_GUESS_DEGREE = 32 };

/* Doubles near the roots, in the order of roots_find, with nothing proved. False if it has none. */
bool roots_guess(rough_root *roots, const fmpz_poly_t f);

/* Each root to about `precision` bits. The real ones come first, ascending and with an imaginary
 * part of exactly zero; then conjugate pairs, the upper root first. The order of the pairs can
 * depend on the precision, so for more digits call roots_refine. */
void roots_find(acb_ptr roots, const fmpz_poly_t f, slong precision);

/* The same by Arb alone, with the pairs in Arb's order. */
void roots_isolate(acb_ptr roots, const fmpz_poly_t f, slong precision);

/* Narrows the balls of roots_find, which may have been permuted, and keeps each in its place. */
void roots_refine(acb_ptr roots, const fmpz_poly_t f, slong precision);

/* The one ball among the n that meets the given one, or -1. */
slong roots_locate(const acb_t ball, acb_srcptr balls, slong n);

#endif
