/* Congruences y^2 = (a product of small primes) mod n, and the divisor of n that they lead to. */
#ifndef NFSH_ARITH_INTEGER_CONGRUENCES_H
#define NFSH_ARITH_INTEGER_CONGRUENCES_H

#include <stdint.h>

#include "arith/integer/integer_list.h"
#include "base/status.h"

/* Open addressing. Zero-initialise it. */
typedef struct {
    struct word_map_slot {
        uint64_t key;
        size_t value;
    } * slots;
    size_t count, capacity;
} word_map;

/* The value of the key != 0, which becomes `value` if the key is new. */
size_t word_map_claim(word_map *map, uint64_t key, size_t value);

/* Set the first three members and zero the rest. */
typedef struct {
    const fmpz *n;
    const uint32_t *primes; /* the factor base; entry 0 stands for -1 */
    size_t prime_count;
    integer_list roots; /* each congruence's y */
    struct congruence *items;
    uint16_t *factors;
    struct congruence_pair *smooth; /* those without a large prime, and pairs that share theirs */
    size_t factor_count, smooth_count, item_room, factor_room, smooth_room;
    word_map by_root, by_large_prime;
} congruences;

void congruences_clear(congruences *C);

/* Records that y^2 is congruent to `large` times the primes at these places of the factor base. */
void congruences_add(congruences *C, const fmpz_t y, const uint16_t *places, size_t count,
                     uint64_t large);

/* Multiplies congruences into 64 of the form x^2 = y^2. Sets the divisor to gcd(x - y, n) if that
 * is a proper one for any of them, and otherwise to 1. */
bool congruences_split(fmpz_t divisor, const congruences *C, status *st);

#endif
