/* Monic integer polynomials of small degree whose coefficients fit a word. */
#ifndef NFSH_ARITH_POLY_WORD_POLY_H
#define NFSH_ARITH_POLY_WORD_POLY_H

#include <stddef.h>

#include "base/flint.h"
#include "base/word.h"

/* The text has room for degree 11 if the coefficients fit 32 bits. */
enum { WORD_POLY_MAX_DEGREE = 4, WORD_POLY_TEXT_SIZE = 208 };

/* x^n + a[0] x^(n-1) + ... + a[n-1]. The degree n is passed beside it. */
typedef struct {
    int64_t a[WORD_POLY_MAX_DEGREE];
} word_poly;

/* The order that picks the canonical polynomial: by |a[0]|, a[0], |a[1]|, a[1], ... */
int word_poly_compare_canonical(const word_poly *f, const word_poly *g, int n);

/* Replaces the polynomial of alpha by the canonically first among those of +-alpha + k, k in Z. */
void word_poly_normalise(word_poly *f, int n);

/* The discriminant of x^4 + a[0] x^3 + a[1] x^2 + a[2] x + e is the sum of coefficients[i] e^i. */
void quartic_disc_in_constant(int128 coefficients[4], const word_poly *f);
int128 quartic_disc(const word_poly *f);

/* The canonical order on quartics of equal T2 norm: by |discriminant|, then by coefficients. */
int quartic_compare_tied(const word_poly *f, const word_poly *g);

/* The next three take the array a of a polynomial of any degree. */
void word_poly_get_fmpq_poly(fmpq_poly_t result, const int64_t *a, int n);

/* False if g is not monic and integral, or does not fit. */
bool word_poly_set_fmpq_poly(int64_t *a, const fmpq_poly_t g);

/* Writes it in x as gp prints it, without a final NUL, and returns the length. */
size_t word_poly_format(char text[WORD_POLY_TEXT_SIZE], const int64_t *a, int n);

/* Its inverse, for a degree of at most `most`. Returns the degree, or 0 for any other text. */
int word_poly_parse(int64_t *a, int most, const char *text, size_t length);

/* Writes up to 20 characters, without a final NUL, and returns the length. */
size_t word_format(char *text, int64_t value);

#endif
