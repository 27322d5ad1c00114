#include "arith/integer/congruences.h"

#include <stdlib.h>

#include "base/assert.h"
#include "base/cancel.h"
#include "base/word.h"

#define NO_PARTNER SIZE_MAX

typedef struct congruence {
    size_t first_factor, end_factor;
    uint64_t large;
} congruence;

typedef struct congruence_pair {
    size_t members[2]; /* the second may be NO_PARTNER */
} congruence_pair;

static struct word_map_slot *find_slot(const word_map *map, uint64_t key)
{
    ASSERT(map->count < map->capacity && (map->capacity & (map->capacity - 1)) == 0);
    size_t i = word_hash(0, key) & (map->capacity - 1);
    while (map->slots[i].key != 0 && map->slots[i].key != key)
        i = (i + 1) & (map->capacity - 1);
    return map->slots + i;
}

size_t word_map_claim(word_map *map, uint64_t key, size_t value)
{
    ASSERT(key != 0);
    if (2 * map->count >= map->capacity) {
        const word_map old = *map;
        map->capacity = FLINT_MAX(2 * old.capacity, 256);
        map->slots = flint_calloc(map->capacity, sizeof *map->slots);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].key != 0)
                *find_slot(map, old.slots[i].key) = old.slots[i];
        flint_free(old.slots);
    }
    struct word_map_slot *slot = find_slot(map, key);
    if (slot->key == 0) {
        *slot = (struct word_map_slot){key, value};
        map->count++;
    }
    return slot->value;
}

void congruences_clear(congruences *C)
{
    integer_list_clear(&C->roots);
    flint_free(C->items);
    flint_free(C->factors);
    flint_free(C->smooth);
    flint_free(C->by_root.slots);
    flint_free(C->by_large_prime.slots);
}

static void *with_room(void *array, size_t *room, size_t count, size_t size)
{
    if (count <= *room)
        return array;
    *room = 2 * count;
    return flint_realloc(array, *room * size);
}

void congruences_add(congruences *C, const fmpz_t y, const uint16_t *places, size_t count,
                     uint64_t large)
{
    const size_t index = C->roots.length;
    /* Two polynomials of the sieve can give the same y up to sign. Such a repeat is dropped, since
     * the product of a congruence with itself has x = y and splits nothing. */
    const uint64_t modulus = UINT64_MAX >> 1, residue = fmpz_fdiv_ui(y, modulus);
    if (word_map_claim(&C->by_root, FLINT_MIN(residue, modulus - residue) + 1, index) != index)
        return;
    integer_list_push(&C->roots, y);
    C->items = with_room(C->items, &C->item_room, index + 1, sizeof *C->items);
    C->items[index] = (congruence){C->factor_count, C->factor_count + count, large};
    C->factors = with_room(C->factors, &C->factor_room, C->factor_count + count, sizeof *places);
    for (size_t i = 0; i < count; i++) {
        ASSERT(places[i] < C->prime_count);
        C->factors[C->factor_count++] = places[i];
    }
    const size_t partner =
        large == 1 ? NO_PARTNER : word_map_claim(&C->by_large_prime, large, index);
    if (partner != index) {
        C->smooth = with_room(C->smooth, &C->smooth_room, C->smooth_count + 1, sizeof *C->smooth);
        C->smooth[C->smooth_count++] = (congruence_pair){{index, partner}};
    }
}

/* The matrix has a row of `words` words for each prime, and a column for each entry of C->smooth.
 * Its bits are the exponents mod 2. */
static void fill_matrix(uint64_t *matrix, size_t words, const congruences *C)
{
    for (size_t j = 0; j < C->smooth_count; j++) {
        for (int m = 0; m < 2 && C->smooth[j].members[m] != NO_PARTNER; m++) {
            const congruence *c = C->items + C->smooth[j].members[m];
            for (size_t f = c->first_factor; f < c->end_factor; f++)
                matrix[C->factors[f] * words + j / 64] ^= UINT64_C(1) << (j % 64);
        }
    }
}

/* The first column in which the row has a 1, or 64 * words. */
static size_t leading_column(const uint64_t *row, size_t words)
{
    for (size_t w = 0; w < words; w++)
        if (row[w] != 0)
            return 64 * w + __builtin_ctzll(row[w]);
    return 64 * words;
}

/* Gaussian elimination: each row clears its leading column in the rows above it. It starts from the
 * last row, since those of the largest primes are sparse and so fill the others slowly. */
static bool eliminate(uint64_t *matrix, size_t rows, size_t words, status *st)
{
    for (size_t i = rows; i-- > 0;) {
        const uint64_t *pivot = matrix + i * words;
        const size_t column = leading_column(pivot, words), first = column / 64;
        for (uint64_t *row = matrix; first < words && row < pivot; row += words)
            if (row[first] >> (column % 64) & 1)
                for (size_t w = first; w < words; w++)
                    row[w] ^= pivot[w];
        if (!cancel_poll(st))
            return false;
    }
    return true;
}

/* Makes 64 random vectors in the kernel of the eliminated matrix: bit k of choices[j] is entry j of
 * vector k. Each row in turn corrects the entry at its leading column, which no row above it has.
 */
static void choose_in_kernel(uint64_t *choices, const uint64_t *matrix, size_t rows, size_t words)
{
    for (size_t j = 0; j < 64 * words; j++)
        choices[j] = word_hash(words, j);
    for (const uint64_t *row = matrix; row < matrix + rows * words; row += words) {
        uint64_t sum = 0;
        for (size_t w = 0; w < words; w++)
            for (uint64_t bits = row[w]; bits != 0; bits &= bits - 1)
                sum ^= choices[64 * w + __builtin_ctzll(bits)];
        if (sum != 0)
            choices[leading_column(row, words)] ^= sum;
    }
}

/* Multiplies the congruences that kernel vector number `bit` selects into x^2 = y^2 mod n, and sets
 * the divisor to gcd(x - y, n). */
static void try_square(fmpz_t divisor, const congruences *C, const uint64_t *choices, int bit)
{
    uint32_t *exponents = flint_calloc(C->prime_count, sizeof *exponents);
    fmpz_t x, y;
    fmpz_init_set_ui(x, 1);
    fmpz_init_set_ui(y, 1);
    for (size_t j = 0; j < C->smooth_count; j++) {
        if (!(choices[j] >> bit & 1))
            continue;
        const size_t *members = C->smooth[j].members;
        for (int m = 0; m < 2 && members[m] != NO_PARTNER; m++) {
            const congruence *c = C->items + members[m];
            for (size_t f = c->first_factor; f < c->end_factor; f++)
                exponents[C->factors[f]]++;
            fmpz_mul(y, y, C->roots.items + members[m]);
        }
        fmpz_mul_ui(x, x, C->items[members[0]].large);
        fmpz_mod(x, x, C->n);
        fmpz_mod(y, y, C->n);
    }
    for (size_t i = 1; i < C->prime_count; i++) {
        ASSERT(exponents[i] % 2 == 0);
        fmpz_set_ui(divisor, C->primes[i]);
        fmpz_powm_ui(divisor, divisor, exponents[i] / 2, C->n);
        fmpz_mul(x, x, divisor);
        fmpz_mod(x, x, C->n);
    }
    fmpz_sub(x, x, y);
    fmpz_gcd(divisor, x, C->n);
    fmpz_clear(x);
    fmpz_clear(y);
    flint_free(exponents);
}

bool congruences_split(fmpz_t divisor, const congruences *C, status *st)
{
    const size_t rows = C->prime_count, words = C->smooth_count / 64 + 1;
    uint64_t *matrix = calloc((rows + 64) * words, sizeof *matrix);
    if (matrix == NULL)
        return status_out_of_memory(st);
    uint64_t *choices = matrix + rows * words;
    fill_matrix(matrix, words, C);
    const bool ok = eliminate(matrix, rows, words, st);
    if (ok)
        choose_in_kernel(choices, matrix, rows, words);
    fmpz_one(divisor);
    for (int bit = 0; ok && bit < 64 && fmpz_is_one(divisor); bit++) {
        try_square(divisor, C, choices, bit);
        if (fmpz_equal(divisor, C->n))
            fmpz_one(divisor);
    }
    free(matrix);
    return ok;
}
