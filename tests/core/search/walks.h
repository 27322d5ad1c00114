/* What the tests of the walks share: the polynomials of a slow, exact walk, and of a fast one. */
#ifndef NFSH_TESTS_WALKS_H
#define NFSH_TESTS_WALKS_H

#include "../support.h"

#include "all_kernels.h"
#include "arith/poly/roots.h"
#include "search/methods/hunter/tree_walk.h"

enum { BITS = 128, MOST_LEAVES = 1 << 17 };

typedef struct {
    int64_t a[TREE_MAX_DEGREE];
} start;

typedef struct {
    start items[MOST_LEAVES];
    size_t count;
} leaf_list;

static leaf_list exact, fast;

static inline void push(leaf_list *list, start leaf)
{
    require(list->count < MOST_LEAVES);
    list->items[list->count++] = leaf;
}

static inline int compare_starts(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(start));
}

static inline void collect(const node_batch *leaves, int n)
{
    for (size_t i = 0; i < leaves->count; i++) {
        start leaf = {{0}};
        for (int j = 0; j < n; j++)
            leaf.a[j] = (int64_t)leaves->a[j][i];
        push(&fast, leaf);
    }
}

static size_t total_exact, total_fast;

static inline void check_nothing_is_lost(void)
{
    qsort(fast.items, fast.count, sizeof(start), compare_starts);
    for (size_t i = 0; i < exact.count; i++)
        require(bsearch(exact.items + i, fast.items, fast.count, sizeof(start), compare_starts));
    total_exact += exact.count;
    total_fast += fast.count;
    fast.count = 0;
}

/* Bounds that only err outwards would pass the test above however loose they were. */
static inline void check_little_is_added(double most_ratio)
{
    assert_true(total_exact > 3000 && (double)total_fast < most_ratio * (double)total_exact);
    total_exact = total_fast = 0;
}

static inline bool collect_leaves(tree_walk *w, node_batch *leaves, bool is_final)
{
    (void)is_final;
    collect(leaves, w->limits.degree);
    return true;
}

/* The walk's limits must be set. */
static inline void walk_unit(tree_walk *walk, const search_kernel *kernel, const start *s)
{
    static search_options options;
    static search_worker worker = {.options = &options};
    static status st;
    options.kernel = kernel;
    walk->visit = collect_leaves;
    walk->worker = &worker;
    walk->st = &st;
    require(tree_walk_run(walk, s->a));
}

/* The sum of |root - mean|^2 over the roots of x^n + a[0] x^(n - 1) + ..., from balls. The number
 * of real roots is right if they are simple. */
static inline double spread_of(int *real_roots, const double *re, const double *im, int n)
{
    acb_poly_t f;
    acb_ptr roots = _acb_vec_init(n + 1), c = roots + n;
    acb_poly_init(f);
    acb_poly_set_coeff_si(f, n, 1);
    for (int j = 0; j < n; j++) {
        acb_set_d_d(c, re[j], im[j]);
        acb_poly_set_coeff_acb(f, n - 1 - j, c);
    }
    /* A root of multiplicity n needs n times the bits. */
    if (acb_poly_find_roots(roots, f, NULL, 0, BITS) < n)
        acb_poly_find_roots(roots, f, NULL, 1000, (slong)BITS * n);
    double spread = 0;
    *real_roots = 0;
    for (int i = 0; i < n; i++) {
        const double x = arf_get_d(arb_midref(acb_realref(roots + i)), ARF_RND_NEAR) + re[0] / n,
                     y = arf_get_d(arb_midref(acb_imagref(roots + i)), ARF_RND_NEAR);
        spread += x * x + (y + im[0] / n) * (y + im[0] / n);
        *real_roots += fabs(y) < 1e-9;
    }
    acb_poly_clear(f);
    _acb_vec_clear(roots, n + 1);
    return spread;
}

#endif
