/* All prime ideals up to a norm, in the order of their norms; and factoring over them. */
#ifndef NFSH_CLASSGROUP_RELATIONS_FACTOR_BASE_H
#define NFSH_CLASSGROUP_RELATIONS_FACTOR_BASE_H

#include "classgroup/relations/ideal_lattice.h"

/* A rational prime below some ideal of the base. */
typedef struct {
    uint32_t p;
    int32_t first; /* the index of an ideal above it; the rest follow through next_above */
    int missing;   /* the degree less the e f of those ideals */
    uint128 inverse,
        /* For odd p, `inverse` is 1/p mod 2^128 and most_quotient is (2^128 - 1) / p. Then p
         * divides m just when m * inverse mod 2^128 is at most most_quotient. */
        most_quotient;
} base_divisor;

typedef struct {
    const embedded_ring *embedded;
    splitter splitter;
    uint64_t bound;
    small_primes primes;
    int32_t *next_above; /* or -1 */
    slong divisor_count;
    base_divisor *divisors;
    uint64_t *word_tests; /* the same pairs for a word */
} factor_base;

typedef struct {
    int32_t prime, exponent;
} prime_power;

/* The most prime powers in a factorisation: one for each bit of the cofactor, each prime of the
 * lattice, and each prime above one p. */
enum { MOST_PRIME_POWERS = 100 + LATTICE_MOST_PRIMES + CLASS_MAX_DEGREE };

typedef struct {
    int length;
    prime_power items[MOST_PRIME_POWERS];
} factorisation;

/* Starts empty. */
void factor_base_init(factor_base *S, const embedded_ring *F);
void factor_base_clear(factor_base *S);

/* Raises the bound until there are at least so many primes. The old ones keep their indices. */
bool factor_base_grow(factor_base *S, slong count, status *st);

/* What is left of m > 0 without the base's rational primes. */
uint128 factor_base_strip(uint128 m, const factor_base *S);

/* An element of a lattice, and what is asked of it. */
typedef struct {
    const coordinate *x;
    const ideal_lattice *lattice;
    uint128 cofactor; /* its norm over the lattice's */
    /* The factor of the lattice that is no product of base primes, if it may share primes with the
     * base; or NULL. */
    const ideal *outer;
    uint64_t free_below; /* ideals of a smaller norm may be left out of the result */
} factoring_task;

/* Factors (x) over the lattice's other factor. False if a prime outside the base takes part. */
bool factor_base_factor(factorisation *result, factor_base *S, const factoring_task *task);

/* The prime as a general ideal. */
void factor_base_ideal(ideal *A, const factor_base *S, slong index);

#endif
