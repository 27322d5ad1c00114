#ifndef NFSH_SEARCH_METHODS_QUADRATIC_QUADRATIC_H
#define NFSH_SEARCH_METHODS_QUADRATIC_QUADRATIC_H

#include <stdint.h>

/* Bit i of the result: start + i lies in [min_disc, max_disc] and is the |discriminant| of a
 * quadratic field with this r2. start is a multiple of 64, and bit i of square_multiples says
 * whether start + i has an odd square factor. */
uint64_t fundamental_bits(uint64_t square_multiples, int64_t start, int r2, int64_t min_disc,
                          int64_t max_disc);

#endif
