/* The inner loops of the searches, once for each instruction set. All find the same fields. */
#ifndef NFSH_SEARCH_KERNELS_KERNELS_H
#define NFSH_SEARCH_KERNELS_KERNELS_H

#include <stddef.h>
#include <stdint.h>

#include "base/cpu.h"
#include "search/kernels/complex_tree.h"

/* An odd prime p, prepared for division without a divide instruction: n is a multiple of m = p^2
 * just when n * (1/m mod 2^64) is at most (2^64 - 1) / m, and that product is then n / m. */
typedef struct {
    uint64_t prime, square_inverse, square_limit;
    double square, reciprocal; /* p^2 and its rounded reciprocal */
} square_divisor;

/* Divides each of the positive values by 4 and by the divisors' squares, as often as it can. */
typedef void strip_squares_function(uint64_t *values, size_t count, const square_divisor *divisors,
                                    size_t divisor_count);

typedef struct {
    const char *name;
    cpu_level needs;
    strip_squares_function *strip_squares;

    /* Sets the range (low, high) of each node's next coefficient, so that no real-rooted polynomial
     * is lost. Lists in `loose` the nodes whose guesses seem to have failed, and returns their
     * number. */
    size_t (*bound_next)(uint8_t *loose, node_batch *nodes, const tree_level *level);

    /* Bounds the spread and the complex roots of each node's F_k, and applies the test. The batch
     * of imaginary parts of the coefficients may be NULL. */
    void (*find_spreads)(root_batch *roots, const node_batch *real, const node_batch *imaginary,
                         const spread_test *test);

    /* Sets low and high of each node from its roots, so that no polynomial within the limits is
     * lost. */
    void (*bound_complex)(node_batch *nodes, const root_batch *roots, const complex_level *level);

    /* Appends children of nodes of that depth, until none is left or the batch is full. */
    void (*make_children)(node_batch *children, node_batch *nodes, int depth, bool with_guesses);

    /* Applies the sieve to whole polynomials. It leaves the range (low, high) at the last
     * coefficient if a polynomial passes, and makes it empty if not. */
    void (*sift_leaves)(node_batch *leaves, const leaf_sieve *sieve);

    /* Computes the discriminants modulo FIRST_MODULUS, or if is_wide modulo its product with
     * SECOND_MODULUS. So they are exact if their size is below half of the modulus. */
    void (*discriminants)(leaf_discs *discs, const node_batch *leaves, int degree, bool is_wide);

    /* For each discriminant D, sets a number whose square divides D, and which is a multiple of
     * every index i within the limits that has i^2 | D. It is 0 if D is unknown, too large or too
     * small. */
    void (*square_parts)(leaf_discs *discs, size_t count, const power_table *table,
                         square_limits limits);
} search_kernel;

extern const search_kernel kernel_scalar, kernel_avx2, kernel_avx512;

/* The named kernel, or NULL. */
const search_kernel *kernel_by_name(const char *name);

/* The best kernel that is no better than `wanted` (which may be NULL) and runs on this level. */
const search_kernel *kernel_choose(const search_kernel *wanted, cpu_level available);

void square_divisor_init(square_divisor *divisor, uint32_t p);

strip_squares_function strip_squares_scalar;

static inline uint64_t strip_fours(uint64_t value)
{
    return value >> (__builtin_ctzll(value) & ~1);
}

#endif
