/* The roots of a monic polynomial modulo a prime below 2^32. */
#ifndef NFSH_ARITH_POLY_WORD_ROOTS_H
#define NFSH_ARITH_POLY_WORD_ROOTS_H

#include <stdint.h>

#include "base/flint.h"

typedef struct {
    uint32_t value;
    int multiplicity;
} word_root;

/* Writes them in ascending order, and returns their number. */
int word_roots(word_root *roots, const fmpz_poly_t f, uint32_t p);

#endif
