/* What the kernels of the search for real-rooted polynomials work on.
 *
 * A node of depth k is the start x^n + a_1 x^(n-1) + ... + a_k x^(n-k) of a polynomial f. It
 * determines F_k, the (n - k)-th derivative of f over (n - k)!, whose constant term is a_k; and
 * F_(k+1) = G + a_(k+1) up to that term. By Rolle's theorem each F_k is real-rooted if f is. */
#ifndef NFSH_SEARCH_KERNELS_TREE_H
#define NFSH_SEARCH_KERNELS_TREE_H

#include <stdbool.h>
#include <stddef.h>

/* A row has room for a whole vector past its last node. */
enum {
    TREE_MAX_DEGREE = 11,
    MOST_LANES = 8,
    BATCH_SIZE = 64,
    BATCH_ROOM = BATCH_SIZE + MOST_LANES
};

typedef double batch_row[BATCH_ROOM];

/* Nodes of one depth k, a column each. The rows of roots are guesses: they steer the work, and no
 * bound depends on their being right. */
typedef struct {
    _Alignas(64) batch_row a[TREE_MAX_DEGREE]; /* a[j] is a_(j+1) */

    /* For each node: its guesses at the k roots of F_k, the values of G at them, and 2 / |G''| at
     * them. Until bound_next has run, they are those of the parent. */
    batch_row root[TREE_MAX_DEGREE], value[TREE_MAX_DEGREE], reach[TREE_MAX_DEGREE];

    batch_row low, high; /* the values of a_(k+1) that are still to be tried */
    size_t count;
    size_t next; /* no earlier node has any */
} node_batch;

/* What the nodes of one depth share. */
typedef struct {
    int depth;
    bool is_last;                    /* the children need no guesses */
    bool tests_ends;                 /* also use the sign of F_(k+1) at left and right */
    bool keeps_fractions;            /* low and high are not rounded to integers */
    double weights[TREE_MAX_DEGREE]; /* G is the sum of weights[j] a_j x^(k+1-j), with a_0 = 1 */
    double left, right;              /* all roots lie between these */
    /* A range that is wider by this than the values of G suggest is computed afresh. */
    double tolerance;
    double limit; /* on |a_(k+1)| */
    /* A bound on the error of the computed G, G' and G''/2, at any point between left and right. */
    double error;
} tree_level;

/* The tests of a whole polynomial by its values at small integers. */
enum { SIFT_PRIME_COUNT = 4, SIFT_REACH = 6 };
typedef struct {
    int degree;
    int first, last; /* the integers to try as roots; within SIFT_REACH of 0 */
    bool may_be_complex;

    /* A prime ideal of norm p or p^2, for p = 2, 3, 5 and 7, takes so much from Poitou's budget. A
     * polynomial passes if the prime ideals that its values reveal stay within the budget. */
    bool has_budget;
    double budget, cost[SIFT_PRIME_COUNT], square_cost[SIFT_PRIME_COUNT];
} leaf_sieve;

/* Two primes below 2^50, and the inverse of the first modulo the second. */
#define FIRST_MODULUS 1125899906842597.0
#define SECOND_MODULUS 1125899906842589.0
#define FIRST_MODULUS_INVERSE 422212465065971.0

/* The discriminants of a batch of whole polynomials. */
typedef struct {
    _Alignas(64) batch_row low,
        high; /* the size is low + high FIRST_MODULUS; low is -1 if unknown */
    batch_row sign, square_part;
} leaf_discs;

/* The prime powers q, ascending, in three arrays that end with at least one vector of padding,
 * whose squares are larger than any that is asked for. */
typedef struct {
    double *prime, *square, *reciprocal; /* p, q^2 and 1 / q^2 */
} power_table;

/* Limits on the discriminant D of a polynomial, on the discriminant D / i^2 of its field, and on
 * the square of its index i. */
typedef struct {
    double most_disc, least_cofactor, most_square;
} square_limits;

#endif
