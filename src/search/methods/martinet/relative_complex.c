/* The polynomials over any base whose roots may be complex. The spreads of the F_k at the places
 * bound the centred norm from below; what is left of the bound confines the next coefficient to an
 * interval or a square at each place. The points of that box are tested in batches. */
#include <complex.h>

#include "base/cancel.h"
#include "search/bounds/complex_bounds.h"
#include "search/methods/martinet/relative.h"

typedef struct {
    relative_work_unit *work_unit;
    relative_scratch *scratch;
    int places;
    int depth;                               /* of the node whose children are being listed */
    double complex centres[BASE_MAX_DEGREE]; /* F_2 at the mean, without a_2 */
    /* The largest size of the mean of the roots at any place; and a bound on the error of the
     * spread at a place. */
    double mean, margin;
} complex_walk;

static int form_of(const base_field *k, int place)
{
    return place < k->r1 ? place : 2 * place - k->r1;
}

static double weight_of(const base_field *k, int place)
{
    return place < k->r1 ? 1 : 2;
}

static double complex value_at(const box_point *a, const base_field *k, int place)
{
    const double *value = a->values + form_of(k, place);
    return place < k->r1 ? value[0] : value[0] + value[1] * I;
}

/* F_m at the mean of the roots, without its constant term; the weights are those of tree.h. */
static double complex value_at_mean(const relative_work_unit *u, int m, int place)
{
    const int n = u->f.degree;
    const double complex mean = -value_at(u->f.a, u->base, place) / n;
    double complex value = 0, power = mean;
    double weight = 1;
    for (int j = m - 1; j >= 0; j--, power *= mean) {
        weight = weight * (n - j) / (m - j);
        value += weight * power * (j == 0 ? 1 : value_at(u->f.a + j - 1, u->base, place));
    }
    return value;
}

static double size_of(double complex z)
{
    return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));
}

/* The box of a_m, when the places are known to have at least these spreads. */
static void set_box(box *B, const complex_walk *w, int m, const double *spreads, double norm)
{
    const relative_work_unit *u = w->work_unit;
    const base_field *k = u->base;
    const int n = u->f.degree;
    const double error =
        (1e-12 + 4 * k->doubt) * norm_bound_at(n, m, u->norm_bound * n * n, 2 * w->mean);
    for (int place = 0; place < w->places; place++) {
        const double weight = weight_of(k, place),
                     room = spreads[place] + (u->norm_bound - norm) / weight;
        const double complex centre = -value_at_mean(u, m, place);
        const double reach = norm_bound_at(n, m, room, 0) + error;
        const int r = form_of(k, place);
        for (int part = 0; part < weight; part++) {
            B->low[r + part] = (part == 0 ? creal(centre) : cimag(centre)) - reach;
            B->high[r + part] = B->low[r + part] + 2 * reach;
        }
        if (m == 2 && place < k->r1 && u->most_pairs == 0)
            B->high[r] = creal(centre) + error;
        if (m == 3 && place == 0 && u->is_symmetric)
            B->low[r] = creal(centre) - error;
        B->low[k->degree] += weight * B->low[r];
        B->high[k->degree] += weight * B->high[r];
    }
}

static bool descend(complex_walk *w, int depth, const double *spreads, double norm);

/* Tests the waiting values of a_m at every place, and descends to those that pass. */
static bool flush(complex_walk *w, int m)
{
    relative_work_unit *u = w->work_unit;
    const base_field *k = u->base;
    relative_candidates *list = w->scratch->candidates + m;
    node_batch *real = w->scratch->batches, *imaginary = real + 1;
    const root_batch *roots = &w->scratch->roots;
    const double scale = (1 - 1e-9) / spread_share(u->f.degree, m);
    double spreads[BATCH_SIZE][BASE_MAX_DEGREE], norms[BATCH_SIZE] = {0};
    int pairs[BATCH_SIZE] = {0};
    uint8_t alive[BATCH_SIZE];
    size_t count = list->count;
    for (size_t i = 0; i < count; i++)
        alive[i] = (uint8_t)i;
    list->count = 0;
    for (int place = 0; place < w->places && count > 0; place++) {
        const bool is_real = place < k->r1;
        const root_limits limits = {.degree = u->f.degree,
                                    .spread = u->norm_bound / weight_of(k, place),
                                    .most_pairs = is_real ? u->most_pairs : m};
        const spread_test test = spread_test_of(limits, m, w->mean, 2 * k->doubt * pow(2, m / 2.0));
        for (int j = 0; j < m; j++) {
            for (size_t i = 0; i < count; i++) {
                const double complex a =
                    value_at(j < m - 1 ? u->f.a + j : list->points + alive[i], k, place);
                real->a[j][i] = creal(a);
                imaginary->a[j][i] = cimag(a);
            }
        }
        real->count = count;
        u->worker->options->kernel->find_spreads(&w->scratch->roots, real,
                                                 is_real ? NULL : imaginary, &test);
        count = 0;
        for (size_t i = 0; i < real->count; i++) {
            const uint8_t at = alive[count] = alive[i];
            spreads[at][place] = scale * roots->spread[i];
            norms[at] += weight_of(k, place) * spreads[at][place];
            pairs[at] += is_real ? ((int)roots->off_axis[i] + 1) / 2 : 0;
            count += norms[at] <= u->norm_bound && pairs[at] <= u->most_pairs;
        }
    }
    worker_end_stage(u->worker, RELATIVE_STAGE_NODES, 0);
    const double weight = u->worker->weight;
    if (u->worker->is_sampling && m < u->f.degree && count > 0) {
        alive[0] = alive[worker_choose(u->worker, count)];
        count = 1;
    }
    for (size_t i = 0; i < count; i++) {
        u->f.a[m - 1] = list->points[alive[i]];
        if (!descend(w, m, spreads[alive[i]], norms[alive[i]]))
            return false;
    }
    u->worker->weight = weight;
    return cancel_poll(u->st);
}

static bool end_run(void *context)
{
    complex_walk *w = context;
    return flush(w, w->depth + 1);
}

static bool visit_later(void *context, const box_point *point)
{
    complex_walk *w = context;
    relative_candidates *list = w->scratch->candidates + w->depth + 1;
    list->points[list->count++] = *point;
    w->work_unit->worker->passed[RELATIVE_STAGE_NODES]++;
    return list->count < BATCH_SIZE || flush(w, w->depth + 1);
}

/* Takes a value of a_2. At each place, the spread of F_2 is proportional to the size of the sum of
 * the centred squares of the roots, so it needs no root finding. */
static bool visit_second(void *context, const box_point *point)
{
    complex_walk *w = context;
    relative_work_unit *u = w->work_unit;
    const base_field *k = u->base;
    double spreads[BASE_MAX_DEGREE] = {0}, norm = 0;
    int pairs = 0, perhaps_pairs = 0;
    for (int place = 0; place < w->places; place++) {
        const double complex squares = -2 * (value_at(point, k, place) + w->centres[place]);
        spreads[place] = fmax(size_of(squares) - w->margin, 0);
        norm += weight_of(k, place) * spreads[place];
        pairs += place < k->r1 && creal(squares) < -w->margin;
        perhaps_pairs += place < k->r1 && creal(squares) < w->margin;
    }
    if (norm > u->norm_bound || pairs > u->most_pairs ||
        (u->f.degree == 2 && perhaps_pairs < u->least_pairs))
        return true;
    u->f.a[1] = *point;
    return !relative_takes_second(u) || (descend(w, 2, spreads, norm) && cancel_poll(u->st));
}

static bool descend(complex_walk *w, int depth, const double *spreads, double norm)
{
    const relative_work_unit *u = w->work_unit;
    if (depth == u->f.degree)
        return u->visit(u, norm);
    box B = {.visit = depth == 1 ? visit_second : visit_later,
             .end_run = depth > 1 ? end_run : NULL,
             .context = w,
             .worker = u->worker};
    set_box(&B, w, depth + 1, spreads, norm);
    worker_end_stage(u->worker, RELATIVE_STAGE_NODES, 1);
    w->depth = depth;
    w->scratch->candidates[depth + 1].count = 0;
    const bool ok = box_walk(&u->base->lattice, &B) && (depth == 1 || flush(w, depth + 1));
    w->depth = depth - 1;
    return ok;
}

bool relative_walk_complex(relative_work_unit *u)
{
    const base_field *k = u->base;
    complex_walk w = {
        .work_unit = u, .scratch = u->worker->scratch, .places = (k->degree + k->r1) / 2};
    for (int place = 0; place < w.places; place++) {
        w.mean = fmax(w.mean, size_of(value_at(u->f.a, k, place)) / u->f.degree);
        w.centres[place] = value_at_mean(u, 2, place);
    }
    w.mean *= 1 + 1e-9;
    w.margin =
        (16 * k->doubt + 1e-9) * (u->norm_bound + u->f.degree * u->f.degree * w.mean * w.mean);
    return descend(&w, 1, (const double[BASE_MAX_DEGREE]){0}, 0);
}
