/* How long a search would take. Work units are timed in an order that makes any start of it a fair
 * sample. A method whose work units can be long does a random part of each, and weighs its time by
 * the inverse of that part's chance, which is Knuth's estimate of a tree. */
#include <stdlib.h>

#include "base/cancel.h"
#include "search/engine/plan.h"

enum { SAMPLED_WINDOWS = 3, LEAST_SAMPLES = 24 };

/* The seconds by which an estimate may overrun its deadline to get the least number of samples. */
#define MOST_OVERTIME 0.5

/* The seconds that it takes to sort one row and to print it. */
#define ROW_SECONDS 2.5e-7

/* In a search that is longer than this, even one sample could take long. So a smaller range is
 * sampled, and its time is scaled up. */
#define MOST_SAMPLED_SECONDS 1e6

/* The smaller range ends at least this factor above the least possible discriminant, since near
 * that there is hardly any work to sample. */
#define LEAST_SAMPLED_RATIO 30

static double seconds_of_work_unit(search_worker *worker, double plain_seconds)
{
    double weighted = 0;
    for (int k = 0; k < SEARCH_MAX_STAGES; k++)
        weighted += worker->seconds[k];
    memset(worker->seconds, 0, sizeof worker->seconds);
    const double rows = ROW_SECONDS * (double)worker->found.count;
    worker->found.count = 0;
    return rows + (worker->options->time_stages ? weighted : plain_seconds);
}

/* Times work units until the deadline. If it gets through them all, it starts again only if they do
 * a random part of their work. */
static bool sample_work_units(double *seconds, const search_method *method, const void *plan,
                              uint64_t work_unit_count, search_worker *worker, double deadline,
                              status *st)
{
    const uint64_t stride = plan_stride(work_unit_count), seed = worker->random;
    uint64_t done = 0, fruitful = 0;
    double sum = 0, now = clock_seconds();
    const double last_call = deadline + MOST_OVERTIME;
    for (uint64_t work_unit = work_unit_count / 2;
         done == 0 || now < (fruitful < LEAST_SAMPLES ? last_call : deadline);) {
        const uint64_t before = worker->passed[0];
        const double start = worker->stage_start = clock_seconds();
        worker->weight = 1;
        if (!cancel_poll(st) || !method->run_work_unit(plan, work_unit, worker, st))
            return false;
        worker_end_stage(worker, 0, 0);
        now = clock_seconds();
        sum += seconds_of_work_unit(worker, now - start);
        fruitful += !method->thins_work_units || worker->passed[0] > before;
        work_unit = (work_unit + stride) % work_unit_count;
        if (++done == work_unit_count && worker->random == seed)
            break;
    }
    *seconds += sum / (double)done * (double)work_unit_count;
    return true;
}

static bool sample_window(double *seconds, const search_method *method, const search_range *window,
                          const search_options *options, double effort, status *st)
{
    search_options alone = *options;
    alone.threads = 1;
    alone.time_stages = method->thins_work_units;
    search_worker worker = {.range = window, .options = &alone, .is_sampling = true, .random = 1};
    void *plan = calloc(1, method->plan_size);
    if (plan == NULL)
        return status_out_of_memory(st);
    uint64_t work_unit_count = 0;
    const double start = clock_seconds();
    bool ok = plan_equip(&worker, method, st) &&
              (method->prepare_sample != NULL
                   ? method->prepare_sample(plan, &work_unit_count, seconds, window, &alone, st)
                   : method->prepare(plan, &work_unit_count, window, &alone, st));
    const double prepared = clock_seconds();
    *seconds += prepared - start;
    ok = ok && (work_unit_count == 0 || sample_work_units(seconds, method, plan, work_unit_count,
                                                          &worker, prepared + effort, st));
    method->release(plan);
    free(plan);
    free(worker.scratch);
    free(worker.found.rows);
    return ok;
}

static bool sample_method(double *seconds, const search_method *method, const search_range *range,
                          const search_options *options, double effort, status *st)
{
    const int64_t width = plan_window_width(range);
    const int64_t windows = (range->max_disc - range->min_disc) / width + 1;
    const int64_t samples = word_min(windows, SAMPLED_WINDOWS);
    double sum = 0, covered = 0;
    for (int64_t i = 0; i < samples; i++) {
        search_range window = *range;
        window.min_disc += (2 * i + 1) * windows / (2 * samples) * width;
        window.max_disc = window.min_disc + word_min(width - 1, range->max_disc - window.min_disc);
        covered += range_width(&window);
        if (!sample_window(&sum, method, &window, options, effort / (double)samples, st))
            return false;
    }
    *seconds += sum * range_width(range) / covered;
    return true;
}

static bool estimate_method(double *seconds, const search_method *method, const search_range *range,
                            const search_options *options, double effort, status *st)
{
    search_range sampled = *range;
    const double least = method->seconds(range) > MOST_SAMPLED_SECONDS
                             ? LEAST_SAMPLED_RATIO * range_budget(range, options).least_disc
                             : 0;
    while (method->seconds(&sampled) > MOST_SAMPLED_SECONDS && (double)sampled.max_disc > least) {
        sampled.min_disc -= sampled.min_disc / 8;
        sampled.max_disc -= sampled.max_disc / 8;
    }
    double sum = 0;
    const bool ok = sample_method(&sum, method, &sampled, options, effort, st);
    *seconds += sampled.max_disc == range->max_disc
                    ? sum
                    : sum * method->seconds(range) / method->seconds(&sampled);
    return ok;
}

bool search_estimate(double *seconds, const search_range *ranges, size_t range_count,
                     const search_options *options, double effort, status *st)
{
    /* Each method gets some of the effort, and the slow ones most. */
    const double rough = search_rough_seconds(ranges, range_count);
    bool ok = plan_check(ranges, range_count, options, st);
    *seconds = 0;
    for (size_t i = 0; ok && i < range_count; i++) {
        const search_range range = plan_narrow(ranges + i);
        for (int m = 0; ok && m < SEARCH_METHOD_COUNT; m++) {
            const search_method *method = plan_methods[m];
            if (plan_uses(method, &range))
                ok = estimate_method(seconds, method, &range, options,
                                     effort * (0.02 + method->seconds(&range) / rough), st);
        }
    }
    return ok;
}
