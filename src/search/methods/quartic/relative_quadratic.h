/* A quartic field K = k(sqrt(delta)) over a quadratic field k of discriminant d, in words.
 *
 * delta is a discriminant of k: an integer of k that is a square mod 4. The gamma in k for which
 * gamma^2 delta is again one form the lattice Z + Z (omega - w) / f, the inverse of the conductor,
 * where omega = (d mod 2 + sqrt(d)) / 2. The size of gamma is the sum of the absolute values of
 * the two conjugates of gamma^2 delta. */
#ifndef NFSH_SEARCH_METHODS_QUARTIC_RELATIVE_QUADRATIC_H
#define NFSH_SEARCH_METHODS_QUARTIC_RELATIVE_QUADRATIC_H

#include "arith/poly/word_poly.h"
#include "search/engine/square_test.h"

/* (u + v sqrt(d)) / 2 */
typedef struct {
    int64_t u, v;
} quadratic_integer;

typedef struct {
    int64_t d;
    /* Entry [x][v] is t0 + 2 t1 if x + v omega = (t0 + t1 omega)^2 mod 4, and -1 if it is no square
     * mod 4. */
    int8_t root[4][4];
} quadratic_base;

typedef struct {
    quadratic_integer delta;
    int64_t norm; /* of delta */
    int64_t f, w;
} extension;

void quadratic_base_init(quadratic_base *k, int64_t d);

/* The entry of `root` for x, which is negative unless x is a square mod 4. */
static inline int quadratic_base_root(const quadratic_base *k, quadratic_integer x)
{
    return k->root[((x.u - (k->d & 1) * x.v) >> 1) & 3][x.v & 3];
}

/* Sets f and w, given the factors of the largest square in the norm. False if it shows on the way
 * that 1 is not a shortest vector of the lattice. */
bool extension_find_conductor(extension *K, const quadratic_base *k, const word_factors *root);

/* Whether delta is the one that stands for its field: of least size, then least trace, then least
 * norm. Conjugates tie, and the search takes only v >= 0. */
bool extension_is_canonical(const extension *K, const quadratic_base *k);

word_poly extension_canonical_poly(const extension *K, const quadratic_base *k);

#endif
