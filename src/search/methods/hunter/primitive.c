/* Primitive fields from degree 5 on, after Hunter, Pohst and Voight. The search looks for the
 * integer of each field that has the least centred norm outside Z. Hunter's theorem bounds that
 * norm by the discriminant, and so also bounds the discriminant from below by the norm of each
 * polynomial that is met. A work unit is a choice of the first three coefficients, and in a long
 * search a residue class of the fourth. */
#include <stdlib.h>

#include "search/bounds/bounds.h"
#include "search/methods/hunter/primitive_leaves.h"

enum { MOST_SLICES = 32 };

/* The work units that share a_1 and a_2. */
typedef struct {
    int64_t a1, a2, first_a3, slice_count;
    uint64_t first_work_unit;
    disc_window window;
    double most_disc; /* of a polynomial */
    /* a_3 lies within a3_reach of a3_centre. `share` is the branch's rough amount of work, over
     * that of the largest branch. */
    double a3_centre, a3_reach, share;
} branch;

typedef struct {
    branch *branches;
    size_t branch_count;
    root_limits limits;
    double most_slices;
    double base_disc; /* 1, unless the search is loose or refereed */
    leaf_sieve sieve;
    index_table indices;
    found_fields *found;
} primitive_plan;

static bool applies(const search_range *range)
{
    return range->degree > SEARCH_SMALL_DEGREE && range_groups(range, true) != 0;
}

/* Measured on totally real fields at root discriminant 14, with a fit for complex places. The
 * number of polynomials grows as the power n (n + 2) / 4 of the root discriminant. */
static double seconds(const search_range *range)
{
    static const double at_14[SEARCH_MAX_DEGREE + 1] = {[5] = 0.03, 0.15, 0.7, 5, 120, 600, 1e4};
    const int n = range->degree, pairs = range_most_pairs(range);
    const double base_disc = range_rational_base_disc(range, &(search_options){0});
    return at_14[n] * (pairs == 0 ? 1 : pow(10, (n - 3.4) * (1.9 - 0.6 / pairs))) *
           pow((double)range->max_disc / base_disc / pow(14, n), (n + 2) / 4.0);
}

static double fields(const search_range *range)
{
    return range->degree == 5
               ? range_weight(range, (const double[]){1e-3, 1e-2, 2e-2}) * range_width(range)
               : 0;
}

/* Sets the range of a_3. The cubes of the centred roots sum to -3 F_3(mean). That sum is at most
 * the centred norm to the power 3/2 in size; for real roots it is largest when all but one are
 * equal. If the trace is 0 or n/2, negating the centred roots gives the same field, so one sign of
 * the sum is enough. */
static uint64_t set_third_coefficients(branch *b, root_limits limits)
{
    const int n = limits.degree;
    const double a1 = (double)b->a1, mean = -a1 / n;
    b->a3_centre = -mean * (n - 2) * ((n - 1) * mean * (n * mean / 6 + a1 / 2) + (double)b->a2);
    b->a3_reach =
        pow(limits.spread, 1.5) / 3 * (limits.most_pairs > 0 ? 1 : (n - 2) / sqrt(n * (n - 1)));
    const double margin = 1e-9 * (1 + b->a3_reach + fabs(b->a3_centre));
    b->first_a3 = ceil_to_word(b->a3_centre - (2 * b->a1 % n == 0 ? 0 : b->a3_reach) - margin);
    return (uint64_t)(floor_to_word(b->a3_centre + b->a3_reach + margin) - b->first_a3 + 1);
}

/* The sum of the centred squares is the centred norm if all roots are real, and at most that in
 * size otherwise. */
static bool list_branches(primitive_plan *plan, uint64_t *work_unit_count, disc_window window,
                          status *st)
{
    const int n = plan->limits.degree;
    const bool is_real = plan->limits.most_pairs == 0;
    const double bound = plan->limits.spread;
    plan->branches = calloc((size_t)(n * (bound + 2)), sizeof *plan->branches);
    if (plan->branches == NULL)
        return status_out_of_memory(st);
    for (int64_t a1 = 0; a1 >= -n / 2; a1--) {
        const int64_t least_squares = is_real ? smyth_least_norm(n) : -floor_to_word(bound);
        for (int64_t a2 = floor_div(a1 * a1 - least_squares, 2);; a2--) {
            const double squares = (double)(a1 * a1 * (n - 1) - 2 * a2 * n) / n;
            if (squares > bound)
                break;
            branch *b = plan->branches + plan->branch_count;
            *b = (branch){
                .a1 = a1,
                .a2 = a2,
                .first_work_unit = *work_unit_count,
                .window = {fmax(window.least,
                                martinet_least_disc(n, 1, plan->base_disc, fabs(squares))),
                           window.most},
                .most_disc = is_real ? schur_disc_bound(n, squares) : complex_disc_bound(n, bound),
                .share = is_real ? pow(squares / bound, n * (n + 1) / 4.0 - 3) : 1};
            root_limits limits = plan->limits;
            limits.spread = is_real ? squares : bound;
            if (squares >= -bound && b->most_disc >= b->window.least) {
                b->slice_count = 1 + (int64_t)fmin(plan->most_slices * b->share, MOST_SLICES - 1);
                *work_unit_count += b->slice_count * set_third_coefficients(b, limits);
                plan->branch_count++;
            }
        }
    }
    return true;
}

/* Turns the test of Poitou's budget on, but only if it is tight enough to reject a fair share of
 * the polynomials. */
static void set_budget(leaf_sieve *sieve, const prime_budget *budget)
{
    static const ulong primes[SIFT_PRIME_COUNT] = {2, 3, 5, 7};
    double typical = 0;
    for (int i = 0; i < SIFT_PRIME_COUNT; i++) {
        sieve->cost[i] = prime_budget_cost(budget, primes[i]);
        sieve->square_cost[i] =
            fmin(sieve->cost[i], prime_budget_cost(budget, primes[i] * primes[i]));
        typical += sieve->cost[i];
    }
    sieve->budget = budget->budget;
    sieve->has_budget = budget->budget < 1.2 * typical;
}

/* An estimate does a random part of each work unit, so it need not cut them into residue classes of
 * a_4. */
static bool prepare_sample(void *opaque, uint64_t *work_unit_count, double *left_out,
                           const search_range *range, const search_options *options, status *st)
{
    primitive_plan *plan = opaque;
    plan->most_slices = left_out != NULL ? 0 : 2.1 * seconds(range);
    const prime_budget budget = range_budget(range, options);
    const int n = range->degree;
    const double most = (double)range->max_disc;
    plan->base_disc = range_rational_base_disc(range, options);
    plan->limits = (root_limits){.degree = n,
                                 .spread = martinet_norm_bound(n, 1, plan->base_disc, most),
                                 .most_pairs = range_most_pairs(range),
                                 .has_no_real_root = 2 * range_least_pairs(range) == n};
    plan->sieve = (leaf_sieve){.degree = n, .may_be_complex = plan->limits.most_pairs > 0};
    *work_unit_count = 0;
    if (budget.budget < 0)
        return true;
    set_budget(&plan->sieve, &budget);
    if (!list_branches(plan, work_unit_count,
                       (disc_window){fmax(budget.least_disc, (double)range->min_disc), most}, st))
        return false;
    double index = 1;
    for (const branch *b = plan->branches; b < plan->branches + plan->branch_count; b++)
        index = fmax(index, sqrt(b->most_disc / b->window.least));
    plan->found = found_create(n, range_groups(range, true), STAGE_FIELD, options, st);
    return plan->found != NULL && index_table_init(&plan->indices, index, st);
}

static bool prepare(void *plan, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    return prepare_sample(plan, work_unit_count, NULL, range, options, st);
}

/* Whether an estimate times this work unit. A few of them hold most of the work, so it chooses
 * those more often, and weighs the others up. */
static bool is_sampled(const branch *b, int64_t a3, search_worker *worker)
{
    enum { MOST_ODDS = 200 };
    const double x = ((double)a3 - b->a3_centre) / b->a3_reach;
    const double chance = b->share * pow(fmax(1 - x * x, 0), 2 * (worker->range->degree - 4));
    return worker_choose(worker, (uint64_t)(1 / fmax(chance, 1.0 / MOST_ODDS))) == 0;
}

static bool run_work_unit(const void *opaque, uint64_t work_unit, search_worker *worker, status *st)
{
    const primitive_plan *plan = opaque;
    const branch *b = plan->branches;
    b += work_unit_group(&b->first_work_unit, sizeof *b, plan->branch_count, work_unit);
    const int64_t number = (int64_t)(work_unit - b->first_work_unit),
                  a3 = b->first_a3 + number / b->slice_count;
    if (worker->is_sampling && !is_sampled(b, a3, worker))
        return true;
    const int n = plan->limits.degree;
    const double mean = -(double)b->a1 / n, reach = sqrt(plan->limits.spread * (n - 1) / n);
    primitive_walk *w = worker->scratch;
    w->walk.limits = plan->limits;
    w->walk.slice = number % b->slice_count;
    w->walk.slice_count = b->slice_count;
    w->sieve = plan->sieve;
    w->sieve.first = (int)ceil(fmax(mean - reach, -SIFT_REACH));
    w->sieve.last = (int)floor(fmin(mean + reach, SIFT_REACH));
    w->indices = &plan->indices;
    w->found = plan->found;
    w->window = b->window;
    w->base_disc = plan->base_disc;
    w->most_disc = b->most_disc;
    return primitive_walk_run(w, (int64_t[]){b->a1, b->a2, a3}, worker, st);
}

static uint64_t fingerprint(const void *opaque)
{
    const primitive_plan *plan = opaque;
    uint64_t hash = 0;
    for (size_t i = 0; i < plan->branch_count; i++) {
        const branch *b = plan->branches + i;
        hash = word_hash_all(hash, (int64_t[]){b->a1, b->a2, b->first_a3, b->slice_count}, 4);
        hash = word_hash(hash, b->first_work_unit);
    }
    return hash;
}

static void describe(const void *opaque, const search_range *range)
{
    const primitive_plan *plan = opaque;
    trace_step("hunter", "spread=d least=d has_budget=b", plan->limits.spread,
               range_budget(range, &(search_options){0}).least_disc, plan->sieve.has_budget);
    for (size_t i = 0; i < plan->branch_count; i++) {
        const branch *b = plan->branches + i;
        trace_step("branch", "a1=i a2=i first=i last=i", b->a1, b->a2, b->first_a3,
                   floor_to_word(b->a3_centre + b->a3_reach));
    }
}

static void release(void *opaque)
{
    primitive_plan *plan = opaque;
    free(plan->branches);
    index_table_clear(&plan->indices);
    found_free(plan->found);
}

const search_method method_primitive = {
    .name = "primitive fields",
    .activity = "searching primitive fields",
    .stages = {"nodes of the tree", "polynomials", "small factors and primes", "square test",
               "roots", "index test", "field in range", "distinct fields"},
    .max_disc = INT64_C(1000000000000000000),
    .plan_size = sizeof(primitive_plan),
    .scratch_size = sizeof(primitive_walk),
    .thins_work_units = true,
    .applies = applies,
    .seconds = seconds,
    .fields = fields,
    .prepare = prepare,
    .prepare_sample = prepare_sample,
    .run_work_unit = run_work_unit,
    .fingerprint = fingerprint,
    .describe = describe,
    .release = release};
