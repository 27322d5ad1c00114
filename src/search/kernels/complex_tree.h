/* What the kernels work on when roots may be complex. The terms are those of tree.h.
 *
 * The spread of a polynomial is the sum of |root - mean|^2. By Schoenberg's inequality that of F_k
 * is at most k (k - 1) / (n (n - 1)) times that of f, and by Rolle's theorem F_k has no more roots
 * off the real axis than f. */
#ifndef NFSH_SEARCH_KERNELS_COMPLEX_TREE_H
#define NFSH_SEARCH_KERNELS_COMPLEX_TREE_H

#include "search/kernels/tree.h"

/* What is found about the roots of each F_k of a batch. The bounds hold if its spread is within the
 * limit of the spread_test. */
typedef struct {
    _Alignas(64) batch_row re[TREE_MAX_DEGREE], im[TREE_MAX_DEGREE]; /* guesses at the roots */
    /* A lower bound on the spread; infinite if the polynomial fails the test. */
    batch_row spread;
    batch_row off_axis; /* at least so many roots are not real */
} root_batch;

typedef struct {
    int degree;                      /* k */
    double weights[TREE_MAX_DEGREE]; /* F_k, made monic, has the coefficients weights[j] a_(j+1) */
    double most_spread, most_off_axis;
    double size;  /* at least the root mean square of |root| */
    double error; /* on a value at z, over (size + |z|)^k */
} spread_test;

enum { NORM_POINTS = 3 };

/* What the nodes of one depth share, if their coefficients are real. */
typedef struct {
    spread_test test;
    double weights[TREE_MAX_DEGREE]; /* as in a tree_level */
    double left, right, height; /* the roots of F_(k+1) lie in this box, and its mirror image */
    double error;               /* on the computed G and G' in that box */
    double points[NORM_POINTS], norms[NORM_POINTS]; /* |F_(k+1)| at a point is at most its norm */
    double least, most;                             /* of a_(k+1), whatever the node */
    bool is_positive;                               /* F_(k+1) has no real root */
} complex_level;

#endif
