/* The base of a relative search: its ring of integers on a reduced basis that starts with 1, and
 * exact arithmetic on monic polynomials over that ring. Nothing here depends on the signature. */
#ifndef NFSH_SEARCH_METHODS_MARTINET_BASE_FIELD_H
#define NFSH_SEARCH_METHODS_MARTINET_BASE_FIELD_H

#include "search/methods/martinet/box.h"

enum { BASE_MAX_DEGREE = BOX_MAX_RANK, RELATIVE_MAX_DEGREE = SEARCH_MAX_DEGREE / 2 };

/* The most symmetries that are kept. Q(i) and Q(sqrt -3) have the most, and leaving one out would
 * only cost time. */
enum { BASE_MAX_SYMMETRIES = 11 };

/* An automorphism s and a root of unity u take an extension and its generator a to an isomorphic
 * one and u s(a). These are the matrices of x -> u s(x) and x -> u^2 s(x), on rows. */
typedef struct {
    int64_t on_first[BASE_MAX_DEGREE][BASE_MAX_DEGREE], on_second[BASE_MAX_DEGREE][BASE_MAX_DEGREE];
} base_symmetry;

typedef struct {
    int degree, r1;
    double disc; /* its size */
    int64_t products[BASE_MAX_DEGREE][BASE_MAX_DEGREE][BASE_MAX_DEGREE];
    int64_t traces[BASE_MAX_DEGREE];

    /* The forms are the real places, the two parts of each complex place, and last the trace. */
    box_lattice lattice;
    /* A bound on the error of a point's value at a place, relative to its largest such value. */
    double doubt;

    int symmetry_count; /* the first is the change of sign */
    base_symmetry symmetries[BASE_MAX_SYMMETRIES];
} base_field;

/* For a degree of at least 2. Symmetries other than the sign take a while to find. */
bool base_field_init(base_field *k, const field_row *row, bool with_symmetries, status *st);

/* x^degree + a[0] x^(degree - 1) + ... */
typedef struct {
    int degree;
    box_point a[RELATIVE_MAX_DEGREE];
} relative_poly;

/* Sets c to the coordinates of m times the sum of the squares of the centred roots of f, where m is
 * the degree of f. */
void relative_centred_squares(int64_t *c, const relative_poly *f, const base_field *k);

/* The norm to Q of the discriminant of f, modulo 2^128. */
int128 relative_disc_norm(const relative_poly *f, const base_field *k);

/* For an f without repeated roots: the polynomial over Q, and its discriminant, of an integer that
 * generates the same algebra and lies in the order of f. */
void relative_absolute_poly(fmpz_poly_t absolute, fmpz_t disc, const relative_poly *f,
                            const base_field *k);

#endif
