#ifndef NFSH_FIELD_ORDER_MAXIMAL_ORDER_H
#define NFSH_FIELD_ORDER_MAXIMAL_ORDER_H

#include "field/field.h"

/* Fills a ring that starts as Z[theta] and zeros. Callers want field_ring, which keeps the result.
 */
bool maximal_order_compute(ring_of_integers *ring, const number_field *K, status *st);

#endif
