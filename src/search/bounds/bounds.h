/* Bounds from the geometry of numbers, and on the discriminants of polynomials. */
#ifndef NFSH_SEARCH_BOUNDS_BOUNDS_H
#define NFSH_SEARCH_BOUNDS_BOUNDS_H

#include <stdbool.h>

#include "base/flint.h"

/* An upper bound is multiplied by this, and a lower one divided, to cover a few roundings. */
#define OUTWARD (1 + 1e-9)

/* Minkowski's bound (pi/4)^(2 r2) (n^n / n!)^2 on |disc|. */
void minkowski_bound(arb_t bound, ulong n, ulong r2, slong precision);

/* The theorem of Hunter and Martinet, for a field K of degree n over one of degree d and |disc|
 * base_disc: some integer of K outside the base has a centred norm of at most this. Rounded up. */
double martinet_norm_bound(int n, int d, double base_disc, double disc);

/* The same theorem read backwards: the least |disc| of a K whose integers outside the base all have
 * at least this centred norm. Rounded down. */
double martinet_least_disc(int n, int d, double base_disc, double norm);

/* The two functions above use a preprint's value of Hermite's constant if n - d is 9. Among the
 * searches, that happens only in this degree, over Q. */
enum { PREPRINT_DEGREE = 10 };

/* The value of base_disc that stands for Q in those functions, lowered so that they give the bound
 * of a refereed constant in the place of the preprint's. */
double refereed_base_disc(int n);

/* The least sum of squares that the conjugates of a totally real integer of that degree have. */
int smyth_least_norm(int degree);

/* The largest discriminant of a polynomial with n real roots and that centred norm. Rounded up. */
double schur_disc_bound(int n, double norm);

/* The largest |discriminant| of a polynomial with n complex roots and that centred norm. Rounded
 * up. */
double complex_disc_bound(int n, double norm);

#endif
