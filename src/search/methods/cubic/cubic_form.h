/* Binary cubic forms a x^3 + b x^2 y + c x y^2 + d y^3, which stand for cubic rings. */
#ifndef NFSH_SEARCH_METHODS_CUBIC_CUBIC_FORM_H
#define NFSH_SEARCH_METHODS_CUBIC_CUBIC_FORM_H

#include "arith/poly/word_poly.h"
#include "base/status.h"

typedef struct {
    int64_t a, b, c, d;
} cubic_form;

/* The Hessian p x^2 + q x y + r y^2, of discriminant -3 disc. */
typedef struct {
    int64_t p, q, r;
} hessian;

static inline hessian cubic_form_hessian(const cubic_form *F)
{
    return (hessian){F->b * F->b - 3 * F->a * F->c, F->b * F->c - 9 * F->a * F->d,
                     F->c * F->c - 3 * F->b * F->d};
}

/* Whether the ring is maximal at the small prime p, by the definition; it depends on F mod p^2. */
bool cubic_form_is_maximal_at(const cubic_form *F, int64_t p);

/* The canonical polynomial of the field of a reduced, maximal form. */
bool cubic_form_canonical_poly(word_poly *poly, const cubic_form *F, int r2, status *st);

#endif
