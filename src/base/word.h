/* Small integer helpers for the word-size code. */
#ifndef NFSH_BASE_WORD_H
#define NFSH_BASE_WORD_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/assert.h"

__extension__ typedef __int128 int128;
__extension__ typedef unsigned __int128 uint128;

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static inline int64_t word_abs(int64_t a)
{
    ASSERT(a != INT64_MIN);
    return a < 0 ? -a : a;
}

static inline int64_t word_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t word_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t floor_div(int64_t a, int64_t b)
{
    ASSERT(b > 0);
    return a / b - (a % b < 0);
}

static inline int64_t ceil_div(int64_t a, int64_t b)
{
    ASSERT(b > 0);
    return a / b + (a % b > 0);
}

static inline int64_t floor_mod(int64_t a, int64_t b)
{
    ASSERT(b > 0);
    const int64_t remainder = a % b;
    return remainder < 0 ? remainder + b : remainder;
}

/* Unlike floor and ceil, these two need no call to libm on plain x86-64. */
static inline int64_t floor_to_word(double x)
{
    ASSERT(fabs(x) < 0x1p63);
    const int64_t truncated = (int64_t)x;
    return truncated - ((double)truncated > x);
}

static inline int64_t ceil_to_word(double x)
{
    return -floor_to_word(-x);
}

/* A modulus with its reciprocal, for remainders without a division. */
typedef struct {
    uint64_t n, reciprocal;
} word_modulus;

static inline word_modulus word_modulus_of(uint64_t n)
{
    return (word_modulus){n, UINT64_MAX / n};
}

/* a mod m.n. For a < 2^63 the quotient from the reciprocal is too small by at most 1. */
static inline uint64_t word_reduce(uint64_t a, word_modulus m)
{
    ASSERT(a <= INT64_MAX);
    const uint64_t rest = a - (uint64_t)(((uint128)a * m.reciprocal) >> 64) * m.n;
    return rest >= m.n ? rest - m.n : rest;
}

/* The inverse of an odd a mod 2^64. */
static inline uint64_t word_invert_odd(uint64_t a)
{
    ASSERT(a % 2 == 1);
    uint64_t inverse = (3 * a) ^ 2; /* right to 5 bits; each Newton step doubles that */
    for (int step = 0; step < 4; step++)
        inverse *= 2 - a * inverse;
    return inverse;
}

/* Folds a value into a hash, by the finaliser of SplitMix64. Stores keep such hashes, so it must
 * not change. */
static inline uint64_t word_hash(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) + UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ (hash >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    hash = (hash ^ (hash >> 27)) * UINT64_C(0x94D049BB133111EB);
    return hash ^ (hash >> 31);
}

static inline uint64_t word_hash_all(uint64_t hash, const int64_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = word_hash(hash, (uint64_t)values[i]);
    return hash;
}

/* floor(sqrt(a)). */
static inline int64_t word_sqrt(int64_t a)
{
    ASSERT(0 <= a && a < INT64_C(1) << 62);
    int64_t root = (int64_t)sqrt((double)a);
    root -= root * root > a;
    return root + ((root + 1) * (root + 1) <= a);
}

static inline bool word_is_square(int64_t a)
{
    if (a < 0)
        return false;
    const int64_t root = word_sqrt(a);
    return root * root == a;
}

#endif
