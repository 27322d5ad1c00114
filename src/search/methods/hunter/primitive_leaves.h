/* The tests that the search for primitive fields makes of whole polynomials, in batches. */
#ifndef NFSH_SEARCH_METHODS_HUNTER_PRIMITIVE_LEAVES_H
#define NFSH_SEARCH_METHODS_HUNTER_PRIMITIVE_LEAVES_H

#include "search/engine/found.h"
#include "search/engine/index_test.h"
#include "search/methods/hunter/tree_walk.h"

enum { STAGE_NODES, STAGE_POLYS, STAGE_SIFT, STAGE_SQUARES, STAGE_ROOTS, STAGE_INDEX, STAGE_FIELD };

/* A worker's scratch. The members from `sieve` on are set for each work unit. */
typedef struct {
    tree_walk walk; /* first, so that the visitor finds the rest */
    node_batch sifted, squareful;
    leaf_discs discs, squareful_discs;
    leaf_sieve sieve;
    const index_table *indices;
    found_fields *found;
    disc_window window;
    double most_disc; /* of a polynomial */
    double base_disc; /* for Hunter's bound */
} primitive_walk;

/* Walks the work unit that starts with these coefficients. The walk's limits must be set too. */
bool primitive_walk_run(primitive_walk *w, const int64_t start[3], search_worker *worker,
                        status *st);

#endif
