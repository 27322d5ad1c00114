#include "search/methods/hunter/tree_walk.h"

#include "base/assert.h"
#include "base/cancel.h"

/* A sample takes this many batches in a row near the leaves, so that later batches are as full as
 * they are in a whole search. */
enum { SAMPLED_BATCHES = 4 };

static bool descend(tree_walk *w, int depth);

/* Works off the nodes that wait in the batches of this depth and of all greater ones. */
static bool flush(tree_walk *w, int depth)
{
    for (; depth < w->limits.degree; depth++)
        if (w->batches[depth].count > 0 && !descend(w, depth))
            return false;
    node_batch *leaves = w->batches + depth;
    worker_end_stage(w->worker, w->stage + 1, leaves->count);
    const bool ok = w->visit(w, leaves, true);
    leaves->count = 0;
    return ok;
}

/* Makes the children of a batch, up to so many full batches of them. */
static bool expand(tree_walk *w, int depth, uint64_t most)
{
    node_batch *nodes = w->batches + depth, *children = nodes + 1;
    while (nodes->next < nodes->count && most > 0) {
        w->worker->options->kernel->make_children(
            children, nodes, depth, depth + 1 < w->limits.degree && w->limits.most_pairs == 0);
        if (children->count < BATCH_SIZE)
            continue;
        most--;
        if (!descend(w, depth + 1))
            return false;
    }
    return true;
}

static uint64_t children_of(const node_batch *nodes, size_t i)
{
    return (uint64_t)fmax(nodes->high[i] - nodes->low[i] + 1, 0);
}

/* Expands one random group of the children. */
static bool expand_sample(tree_walk *w, int depth)
{
    node_batch *nodes = w->batches + depth;
    const uint64_t batches = depth + 2 >= w->limits.degree ? SAMPLED_BATCHES : 1,
                   size = batches * BATCH_SIZE;
    uint64_t total = 0;
    for (size_t i = 0; i < nodes->count; i++)
        total += children_of(nodes, i);
    if (total <= size)
        return expand(w, depth, UINT64_MAX);
    if (!flush(w, depth + 1))
        return false;
    const double weight = w->worker->weight;
    uint64_t skipped = size * worker_choose(w->worker, (total - 1) / size + 1);
    for (; skipped >= children_of(nodes, nodes->next); nodes->next++)
        skipped -= children_of(nodes, nodes->next);
    nodes->low[nodes->next] += (double)skipped;
    w->worker->stage_start = clock_seconds();
    const bool ok = expand(w, depth, batches) && flush(w, depth + 1);
    w->worker->weight = weight;
    return ok;
}

static void bound(tree_walk *w, int depth)
{
    const search_kernel *kernel = w->worker->options->kernel;
    node_batch *nodes = w->batches + depth;
    if (w->limits.most_pairs == 0) {
        tree_bound(nodes, w->levels, depth, kernel);
    } else {
        kernel->find_spreads(&w->roots, nodes, NULL, &w->complex_levels[depth].test);
        kernel->bound_complex(nodes, &w->roots, w->complex_levels + depth);
    }
}

/* Works off the batch of this depth. Children that fill no batch wait for more. */
static bool descend(tree_walk *w, int depth)
{
    node_batch *nodes = w->batches + depth;
    bool ok;
    if (depth == w->limits.degree) {
        worker_end_stage(w->worker, w->stage + 1, nodes->count);
        ok = w->visit(w, nodes, false);
    } else {
        bound(w, depth);
        worker_end_stage(w->worker, w->stage, nodes->count);
        ok = (depth + 1 == w->limits.degree || cancel_poll(w->st)) &&
             (w->worker->is_sampling ? expand_sample(w, depth) : expand(w, depth, UINT64_MAX));
    }
    nodes->count = 0;
    return ok;
}

/* Expands the one node of depth 3, a child at a time. */
static bool descend_slice(tree_walk *w)
{
    node_batch *node = w->batches + 3;
    bound(w, 3);
    worker_end_stage(w->worker, w->stage, w->slice == 0);
    if (children_of(node, 0) == 0)
        return true;
    const int64_t low = (int64_t)node->low[0], high = (int64_t)node->high[0];
    for (int64_t a4 = low + floor_mod(w->slice - low, w->slice_count); a4 <= high;
         a4 += w->slice_count) {
        node->low[0] = node->high[0] = (double)a4;
        node->next = 0;
        if (!expand(w, 3, UINT64_MAX))
            return false;
    }
    return true;
}

bool tree_walk_run(tree_walk *w, const int64_t start[3])
{
    const int n = w->limits.degree;
    ASSERT(4 <= n && n <= TREE_MAX_DEGREE);
    const double a1 = (double)start[0], a2 = (double)start[1], a3 = (double)start[2];
    for (int depth = 2; depth <= n; depth++)
        w->batches[depth].count = 0;
    node_batch *top = w->batches + 2;
    top->a[0][0] = a1;
    top->a[1][0] = a2;
    top->count = 1;
    top->next = 0;
    if (w->limits.most_pairs == 0) {
        tree_levels_init(w->levels, n, root_bounds_of(n, a1, a2, 0), 0);
        tree_bound_afresh(top, 0, w->levels, 2);
    } else {
        for (int depth = 2; depth < n; depth++)
            w->complex_levels[depth] = complex_level_of(w->limits, depth, a1, a2);
        bound(w, 2);
    }
    top->low[0] = fmax(top->low[0], a3);
    top->high[0] = fmin(top->high[0], a3);
    w->worker->options->kernel->make_children(top + 1, top, 2, true);
    if (w->slice_count > 1 && top[1].count > 0)
        return descend_slice(w) && flush(w, 4);
    return flush(w, 3);
}
