/* The range of the next coefficient of a real-rooted polynomial; kernels/tree.h has the terms. */
#ifndef NFSH_SEARCH_BOUNDS_ROLLE_BOUNDS_H
#define NFSH_SEARCH_BOUNDS_ROLLE_BOUNDS_H

#include "search/kernels/kernels.h"

/* What is known of the n roots from their sum and their centred norm. */
typedef struct {
    double left, right; /* Lagrange's bounds */
    double spread;      /* at least their root mean square */
} root_bounds;

/* The bounds that a1 and a2 give. Each of the two may be off by `doubt` times the largest of 1,
 * a1^2 and |a2|. */
root_bounds root_bounds_of(int n, double a1, double a2, double doubt);

/* Fills the levels of depth 1 to n - 1. Each coefficient a_j may be off by `doubt` times its
 * largest possible size. */
void tree_levels_init(tree_level *levels, int n, root_bounds bounds, double doubt);

/* Sets the range (low, high) of the next coefficient for each node of that depth, and guesses the
 * node's roots from those of its parent. */
void tree_bound(node_batch *nodes, const tree_level *levels, int depth,
                const search_kernel *kernel);

/* Sets that range for one node from its coefficients alone, without guesses. It is slow, but tight
 * at multiple roots too. */
void tree_bound_afresh(node_batch *nodes, size_t i, const tree_level *levels, int depth);

#endif
