/* The levels of a tree of polynomials whose roots may be complex; see kernels/complex_tree.h. */
#ifndef NFSH_SEARCH_BOUNDS_COMPLEX_BOUNDS_H
#define NFSH_SEARCH_BOUNDS_COMPLEX_BOUNDS_H

#include "search/kernels/complex_tree.h"

/* The limits on the roots of the whole polynomial f. */
typedef struct {
    int degree;
    double spread;
    int most_pairs; /* of complex roots */
    bool has_no_real_root;
} root_limits;

/* The spread of F_k is at most this times that of f. */
static inline double spread_share(int n, int k)
{
    return (double)(k * (k - 1)) / (n * (n - 1));
}

/* The limits that F_k must meet. The mean of the roots is at most `mean` in size, and each
 * coefficient a_j may be off by `doubt` times its largest possible size. */
spread_test spread_test_of(root_limits limits, int k, double mean, double doubt);

/* An upper bound on |F_k(x)|, for an x at that distance from the mean of the roots, if f has at
 * most that spread. */
double norm_bound_at(int n, int k, double spread, double distance);

/* What the nodes of depth k >= 2 share, in the tree whose first coefficients are the given
 * integers. */
complex_level complex_level_of(root_limits limits, int k, double a1, double a2);

#endif
