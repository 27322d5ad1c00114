#include "search/methods/hunter/primitive_leaves.h"

#include "search/bounds/bounds.h"

/* Runs the index test on polynomial i of the batch, and offers its field. A square part of 0 means
 * that the kernels could not judge the polynomial. */
static bool examine(const primitive_walk *w, size_t i, disc_window window)
{
    const int n = w->walk.limits.degree;
    const leaf_discs *discs = &w->squareful_discs;
    const uint64_t square_part = (uint64_t)discs->square_part[i];
    fmpz coefficients[TREE_MAX_DEGREE + 1];
    for (int j = 0; j <= n; j++)
        coefficients[n - j] = j == 0 ? 1 : (fmpz)w->squareful.a[j - 1][i];
    const fmpz_poly_struct f = {.coeffs = coefficients, .alloc = n + 1, .length = n + 1};
    fmpz_t disc;
    fmpz_init_set_ui(disc, (ulong)discs->high[i]);
    if (square_part == 0) {
        fmpz_poly_discriminant(disc, &f);
    } else {
        fmpz_mul_ui(disc, disc, (ulong)FIRST_MODULUS);
        fmpz_add_ui(disc, disc, (ulong)discs->low[i]);
        fmpz_mul_si(disc, disc, (slong)discs->sign[i]);
    }
    const bool fits = found_may_want(w->found, &f, disc) &&
                      (square_part == 0 || index_may_fit(&f, disc, disc, square_part, window));
    fmpz_clear(disc);
    worker_end_stage(w->walk.worker, STAGE_INDEX, fits);
    return !fits || found_offer(w->found, &f, w->walk.worker, w->walk.st);
}

/* Goes on with the polynomials that have passed the square test. The spread of a real-rooted one is
 * known from a_1 and a_2. That of another is computed only here, since it costs more than the
 * square test; by Hunter's bound it then narrows the window. */
static bool test_squareful(primitive_walk *w)
{
    const root_limits limits = w->walk.limits;
    const bool is_real = limits.most_pairs == 0;
    search_worker *worker = w->walk.worker;
    if (!is_real) {
        const double mean = w->squareful.a[0][0] / limits.degree;
        const spread_test test = spread_test_of(limits, limits.degree, mean, 0);
        worker->options->kernel->find_spreads(&w->walk.roots, &w->squareful, NULL, &test);
        worker_end_stage(worker, STAGE_ROOTS, 0);
    }
    for (size_t i = 0; i < w->squareful.count; i++) {
        disc_window window = w->window;
        if (!is_real && isinf(w->walk.roots.spread[i]))
            continue;
        if (!is_real)
            window.least = fmax(window.least, martinet_least_disc(limits.degree, 1, w->base_disc,
                                                                  w->walk.roots.spread[i]));
        worker->passed[STAGE_ROOTS]++;
        if (!examine(w, i, window))
            return false;
    }
    w->squareful.count = 0;
    return true;
}

static bool keep(primitive_walk *w, size_t i)
{
    const size_t place = w->squareful.count++;
    for (int j = 0; j < w->walk.limits.degree; j++)
        w->squareful.a[j][place] = w->sifted.a[j][i];
    w->squareful_discs.low[place] = w->discs.low[i];
    w->squareful_discs.high[place] = w->discs.high[i];
    w->squareful_discs.sign[place] = w->discs.sign[i];
    w->squareful_discs.square_part[place] = w->discs.square_part[i];
    return w->squareful.count < BATCH_SIZE || test_squareful(w);
}

/* An upper bound on the square of the index for the whole batch. A polynomial of large discriminant
 * has a large spread, so by Hunter's bound its field has a large discriminant too. The quotient of
 * the two grows with the polynomial's discriminant, so the largest in the batch gives the bound. */
static double most_index_square(const primitive_walk *w)
{
    const root_limits limits = w->walk.limits;
    const int n = limits.degree;
    if (limits.most_pairs == 0)
        return INFINITY;
    double largest = 1;
    for (size_t i = 0; i < w->sifted.count; i++) {
        const double size = w->discs.low[i] + w->discs.high[i] * FIRST_MODULUS;
        largest = size > largest ? size : largest;
    }
    const double spread = limits.spread * pow(largest / w->most_disc, 2.0 / (n * (n - 1)));
    return largest / martinet_least_disc(n, 1, w->base_disc, spread);
}

static bool test_sifted(primitive_walk *w)
{
    const search_kernel *kernel = w->walk.worker->options->kernel;
    const double reach = w->indices->reach - 1, most = w->most_disc;
    const bool is_known = 2.01 * most < FIRST_MODULUS * SECOND_MODULUS;
    const double judged = is_known ? fmin(most, reach * reach * w->window.least) : 0;
    const double unwanted_sign = range_unwanted_sign(w->walk.worker->range);
    const size_t count = w->sifted.count;
    kernel->discriminants(&w->discs, &w->sifted, w->walk.limits.degree,
                          2.01 * most >= FIRST_MODULUS);
    for (size_t i = 0; is_known && i < count; i++) /* such a one passes for 0 from here on */
        if (w->discs.sign[i] == unwanted_sign && w->discs.low[i] >= 0)
            w->discs.low[i] = w->discs.high[i] = 0;
    kernel->square_parts(&w->discs, count, &w->indices->powers,
                         (square_limits){judged, w->window.least, most_index_square(w)});
    uint8_t kept[BATCH_SIZE] = {0};
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        const double size = w->discs.low[i] + w->discs.high[i] * FIRST_MODULUS;
        kept[kept_count] = (uint8_t)i;
        kept_count += !is_known | (w->discs.low[i] < 0) | ((judged < size) & (size <= most)) |
                      ((size > 0) & square_part_suffices(size, w->discs.square_part[i], w->window));
    }
    worker_end_stage(w->walk.worker, STAGE_SQUARES, kept_count);
    for (size_t k = 0; k < kept_count; k++)
        if (!keep(w, kept[k]))
            return false;
    w->sifted.count = 0;
    return true;
}

static bool visit(tree_walk *walk, node_batch *leaves, bool is_final)
{
    primitive_walk *w = (primitive_walk *)walk;
    const search_kernel *kernel = walk->worker->options->kernel;
    kernel->sift_leaves(leaves, &w->sieve);
    while (leaves->next < leaves->count) {
        const size_t before = w->sifted.count;
        kernel->make_children(&w->sifted, leaves, walk->limits.degree - 1, false);
        worker_end_stage(walk->worker, STAGE_SIFT, w->sifted.count - before);
        if (w->sifted.count == BATCH_SIZE && !test_sifted(w))
            return false;
    }
    return !is_final || ((w->sifted.count == 0 || test_sifted(w)) &&
                         (w->squareful.count == 0 || test_squareful(w)));
}

bool primitive_walk_run(primitive_walk *w, const int64_t start[3], search_worker *worker,
                        status *st)
{
    w->sifted.count = w->squareful.count = 0;
    w->walk.stage = STAGE_NODES;
    w->walk.visit = visit;
    w->walk.worker = worker;
    w->walk.st = st;
    return tree_walk_run(&w->walk, start);
}
