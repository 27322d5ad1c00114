/* The polynomials over a totally real base that are real-rooted at every place. The second
 * coefficient lies in a simplex, and each later one in the box that Rolle's theorem gives. The
 * places are the lanes of a batch. */
#include "base/cancel.h"
#include "search/bounds/bounds.h"
#include "search/methods/martinet/relative.h"
#include "search/bounds/rolle_bounds.h"

typedef struct {
    relative_work_unit *work_unit;
    node_batch *batches; /* by depth */
    tree_level levels[RELATIVE_MAX_DEGREE];
    int depth; /* of the node whose children are being visited */
    double norm;
} real_walk;

/* The least a_3 that is needed at the first place when the change of sign is a symmetry. F_3 at the
 * mean of the roots is the third coefficient of the centred polynomial, and that symmetry negates
 * it, so it may be taken to have one sign. */
static double least_symmetric_third(const relative_poly *f, double error)
{
    const int m = f->degree;
    const double a1 = f->a[0].values[0], mean = -a1 / m;
    return -mean * (m - 2) * ((m - 1) * mean * (m * mean / 6 + a1 / 2) + f->a[1].values[0]) - error;
}

static box_visitor visit_later;

/* Makes the node of this depth from its parent, and bounds its next coefficient. */
static void enter(real_walk *w, int depth)
{
    const relative_work_unit *u = w->work_unit;
    node_batch *node = w->batches + depth;
    const node_batch *parent = node - 1;
    const size_t size = BASE_MAX_DEGREE * sizeof(double);
    node->count = (size_t)u->base->degree;
    for (int j = 0; j < depth; j++) {
        memcpy(node->a[j], u->f.a[j].values, size);
        memcpy(node->root[j], parent->root[j], size);
        memcpy(node->value[j], parent->value[j], size);
        memcpy(node->reach[j], parent->reach[j], size);
    }
    for (size_t r = 0; depth == 2 && r < node->count; r++)
        tree_bound_afresh(node, r, w->levels, depth);
    if (depth > 2)
        tree_bound(node, w->levels, depth, u->worker->options->kernel);
}

static bool descend(real_walk *w, int depth)
{
    const relative_work_unit *u = w->work_unit;
    const int d = u->base->degree;
    if (depth == u->f.degree)
        return u->visit(u, w->norm);
    enter(w, depth);
    box B = {.visit = visit_later, .context = w, .worker = u->worker};
    for (int r = 0; r < d; r++) {
        B.low[r] = w->batches[depth].low[r];
        B.high[r] = w->batches[depth].high[r];
        if (r == 0 && depth == 2 && u->is_symmetric)
            B.low[r] = fmax(B.low[r], least_symmetric_third(&u->f, w->levels[2].error));
        B.low[d] += B.low[r] - w->levels[depth].error;
        B.high[d] += B.high[r] + w->levels[depth].error;
    }
    worker_end_stage(u->worker, RELATIVE_STAGE_NODES, 1);
    w->depth = depth;
    const bool ok = box_walk(&u->base->lattice, &B);
    w->depth = depth - 1;
    return ok && cancel_poll(u->st);
}

static bool visit_later(void *context, const box_point *point)
{
    real_walk *w = context;
    w->work_unit->f.a[w->depth] = *point;
    return descend(w, w->depth + 1);
}

/* The places share one set of levels, which has room for the roots at all of them. */
static void set_levels(real_walk *w)
{
    const relative_poly *f = &w->work_unit->f;
    const base_field *k = w->work_unit->base;
    double size = 1;
    for (int r = 0; r < k->degree; r++)
        size = fmax(size, fmax(f->a[0].values[r] * f->a[0].values[r], fabs(f->a[1].values[r])));
    root_bounds all = {INFINITY, -INFINITY, 0};
    for (int r = 0; r < k->degree; r++) {
        const root_bounds here =
            root_bounds_of(f->degree, f->a[0].values[r], f->a[1].values[r], k->doubt * size);
        all = (root_bounds){fmin(all.left, here.left), fmax(all.right, here.right),
                            fmax(all.spread, here.spread)};
    }
    tree_levels_init(w->levels, f->degree, all, k->doubt);
    for (int depth = 1; depth < f->degree; depth++) {
        w->levels[depth].keeps_fractions = true;
        w->levels[depth].tolerance = 1;
    }
}

static double squares_of_trace(const relative_work_unit *u)
{
    double sum = 0;
    for (int r = 0; r < u->base->degree; r++)
        sum += u->f.a[0].values[r] * u->f.a[0].values[r];
    return sum;
}

static bool visit_second(void *context, const box_point *point)
{
    real_walk *w = context;
    relative_work_unit *u = w->work_unit;
    const int m = u->f.degree;
    u->f.a[1] = *point;
    if (!relative_takes_second(u))
        return true;
    const double squares = squares_of_trace(u);
    w->norm = squares * (m - 1) / m - 2 * point->values[u->base->degree] - 1e-9 * (1 + squares);
    if (m > 2)
        set_levels(w);
    return descend(w, 2) && cancel_poll(u->st);
}

/* Smyth's lower bound on T2(alpha), for an alpha whose degree over Q may be any divisor of n that
 * is at least m. */
static int least_norm(int n, int m)
{
    int least = smyth_least_norm(n);
    for (int degree = m; degree < n; degree++)
        if (n % degree == 0)
            least = (int)word_min(least, (int64_t)smyth_least_norm(degree) * (n / degree));
    return least;
}

/* At each place the centred norm is a_1^2 (m - 1) / m - 2 a_2, and is positive. */
bool relative_walk_real(relative_work_unit *u)
{
    const int m = u->f.degree, d = u->base->degree;
    real_walk w = {.work_unit = u, .batches = ((relative_scratch *)u->worker->scratch)->batches};
    const double squares = squares_of_trace(u),
                 margin = (4 * u->base->doubt + 1e-9) * (1 + squares);
    box B = {.visit = visit_second, .context = &w, .worker = u->worker};
    for (int r = 0; r <= d; r++) {
        const double square = r < d ? u->f.a[0].values[r] * u->f.a[0].values[r] : squares;
        B.high[r] = square * (m - 1) / m / 2 + margin;
        B.low[r] = B.high[r] - u->norm_bound / 2 - 2 * margin;
    }
    B.high[d] = fmin(B.high[d], (squares - least_norm(m * d, m)) / 2 + margin);
    return box_walk(&u->base->lattice, &B);
}
