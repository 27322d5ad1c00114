/* A walk through the tree of polynomials of bounded spread, in batches. */
#ifndef NFSH_SEARCH_METHODS_HUNTER_TREE_WALK_H
#define NFSH_SEARCH_METHODS_HUNTER_TREE_WALK_H

#include "search/bounds/complex_bounds.h"
#include "search/engine/method.h"
#include "search/bounds/rolle_bounds.h"

typedef struct tree_walk tree_walk;

/* Takes a batch of whole polynomials. It may keep some for a later batch, unless is_final. */
typedef bool leaf_visitor(tree_walk *walk, node_batch *leaves, bool is_final);

/* Large: a method keeps it in its workers' scratch. */
struct tree_walk {
    node_batch batches[TREE_MAX_DEGREE + 1]; /* by depth */
    root_batch roots;                        /* of the last batch that was tested */
    tree_level levels[TREE_MAX_DEGREE];
    complex_level complex_levels[TREE_MAX_DEGREE];
    root_limits limits;
    /* If slice_count > 1, the walk takes only the a_4 that are `slice` modulo slice_count. */
    int64_t slice, slice_count;
    /* This stage counts the nodes, and the next one the polynomials. */
    int stage;
    leaf_visitor *visit;
    search_worker *worker;
    status *st;
};

/* Visits every polynomial within the limits, of degree at least 4, that starts with these three
 * coefficients; and some others. The members from `limits` on must be set. */
bool tree_walk_run(tree_walk *walk, const int64_t start[3]);

#endif
