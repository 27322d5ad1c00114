/* Dedekind's criterion and round 2 in words, for a small degree and a small power of a prime. */
#ifndef NFSH_FIELD_ORDER_WORD_ROUND2_H
#define NFSH_FIELD_ORDER_WORD_ROUND2_H

#include "base/word.h"

enum { WORD_ORDER_MAX_DEGREE = 12, WORD_ORDER_MAX_MODULUS = 1 << 29 };

/* A larger order: the old one, and the rows on its basis over the denominator. */
typedef struct {
    int index_exponent;
    uint32_t denominator;
    uint32_t rows[WORD_ORDER_MAX_DEGREE][WORD_ORDER_MAX_DEGREE];
} word_order;

/* The power of p mod which word_round2 needs the polynomial, or 0 if p is too large. */
uint32_t word_round2_modulus(uint64_t p, int disc_exponent);

/* Enlarges Z[theta] until it is maximal at p. f holds the coefficients of a monic polynomial mod
 * that modulus, which is not 0, constant first and without the leading one; its discriminant is
 * exactly divisible by p^disc_exponent, with an exponent of at least 2. The rows are set only if
 * the index is not 1. False if the precision ran out; O has then grown, but may not be maximal. */
bool word_round2(word_order *O, const uint32_t *f, int n, uint32_t p, int disc_exponent);

/* The same for any order, from the n^3 entries of its multiplication table mod the modulus. */
bool word_round2_on_table(word_order *O, const uint32_t *table, int n, uint32_t p,
                          int disc_exponent);

/* Just the exponent of p in the index, or -1. */
int word_index_exponent(const uint32_t *f, int n, uint32_t p, int disc_exponent);

#endif
