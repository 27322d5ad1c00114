/* Elements too large to write out, as the product of factors[i] to the power 2^(length - 1 - i). */
#ifndef NFSH_CLASSGROUP_PRODUCT_H
#define NFSH_CLASSGROUP_PRODUCT_H

#include "arith/poly/poly.h"
#include "classgroup/embedded_ring.h"

typedef poly_list square_product;

/* Fills the empty product with the generator of A that has these logarithms, up to a root of unity.
 * They must be right to 40 binary places. That it generates A is checked exactly. */
bool product_from_logs(square_product *result, embedded_ring *F, const ideal *A, arb_srcptr logs,
                       status *st);

/* Makes it a single factor, if that has at most so many digits in a coefficient. */
void product_expand(square_product *product, embedded_ring *F, double most_digits);

/* To so many binary places. */
void product_logs(arb_ptr logs, embedded_ring *F, const square_product *product, slong accuracy);

/* An argument of z != 0, over 2 pi. Spoils z. */
void ball_turns(arb_t turns, acb_t z, slong precision);

/* The same for its value at the place, about between 0 and 1. */
void product_turns(arb_t turns, embedded_ring *F, const square_product *product, int place,
                   slong accuracy);

/* For a != 0. */
sign_mask element_signs(embedded_ring *F, const fmpq_poly_t a);

static inline sign_mask product_signs(embedded_ring *F, const square_product *product)
{
    return element_signs(F, product->items + product->length - 1);
}

#endif
