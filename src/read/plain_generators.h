/* Fields of plain generators: i, square and cube roots of rationals, roots of unity and their real
 * parts. Their polynomial is found by composed sums over Q, without a tower, so that it may have
 * any degree that a field may have. */
#ifndef NFSH_READ_PLAIN_GENERATORS_H
#define NFSH_READ_PLAIN_GENERATORS_H

#include "base/buffer.h"
#include "read/expression.h"

bool generator_is_plain(const reader *r, int node);

/* For the node `first` and its later siblings, which are all plain: the polynomial of a sum of
 * multiples of them that generates their field. That sum is appended to `sum`. */
bool plain_generators_poly(fmpq_poly_t poly, text_buffer *sum, reader *r, int first);

#endif
