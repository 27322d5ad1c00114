/* A quartic f = x^4 + a1 x^3 + a2 x^2 + a3 x + a4 with root alpha, seen from the centre of its
 * roots: beta = alpha + a1/4 is a root of x^4 + p x^2 + q x + r. */
#ifndef NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_H
#define NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_H

#include "arith/poly/word_poly.h"

/* The integers 8 p, 8 q and 256 r. */
typedef struct {
    int64_t P, Q, R;
} centred_quartic;

static inline centred_quartic quartic_centre(const word_poly *f)
{
    const int64_t a1 = f->a[0], a2 = f->a[1], a3 = f->a[2], square = a1 * a1;
    return (centred_quartic){8 * a2 - 3 * square, 8 * a3 + a1 * (square - 4 * a2),
                             256 * f->a[3] - 64 * a1 * a3 + square * (16 * a2 - 3 * square)};
}

#endif
