/* Runs a search: pass by pass, with the work units on all threads. */
#include <stdlib.h>

#include "base/progress.h"
#include "base/threads.h"
#include "search/engine/plan.h"

typedef struct {
    const search_options *options;
    search_tally *tally;
    search_worker *workers;
    double total_seconds, seconds_done; /* as the methods foresee them */

    /* The pass at work. */
    size_t pass;
    const search_method *method;
    const void *plan;
    uint64_t work_unit_count, stride;
    work_unit_span share;
    const work_unit_set *finished; /* by earlier runs; or NULL */
    double method_seconds;
} search;

static bool run_work_unit(void *context, uint64_t item, int worker_number, status *st)
{
    search *s = context;
    search_worker *worker = s->workers + worker_number;
    const uint64_t work_unit = s->share.first + item;
    if (s->finished != NULL &&
        work_unit_set_has(s->finished, (work_unit_span){work_unit, work_unit + 1}))
        return true;
    if (worker_number == 0 && !s->options->is_nested) {
        const double done = s->seconds_done + s->method_seconds * (double)item /
                                                  (double)(s->share.end - s->share.first);
        progress_report(s->method->activity, fmin(done / s->total_seconds, 1));
    }
    if (worker->scratch == NULL && !plan_equip(worker, s->method, st))
        return false;
    if (s->options->time_stages)
        worker->stage_start = clock_seconds();
    const uint64_t own_number = (uint64_t)((uint128)work_unit * s->stride % s->work_unit_count);
    return s->method->run_work_unit(s->plan, own_number, worker, st) &&
           worker_publish(worker, work_unit, st);
}

static void collect_counts(search *s, int m, int degree, double preparing_seconds)
{
    search_stage *stages = s->tally->stages[m];
    stages[0].seconds += preparing_seconds;
    for (int t = 0; t < s->options->threads; t++) {
        search_worker *worker = s->workers + t;
        for (int k = 0; k < SEARCH_MAX_STAGES && plan_methods[m]->stages[k] != NULL; k++) {
            stages[k].method = plan_methods[m]->name;
            stages[k].name = plan_methods[m]->stages[k];
            stages[k].passed += worker->passed[k];
            stages[k].seconds += worker->seconds[k];
        }
        for (int r2 = 0; 2 * r2 <= degree; r2++)
            for (int group = 1; group <= SEARCH_MAX_GROUPS; group++)
                s->tally->fields[degree][r2][group] += worker->fields[r2][group];
        free(worker->scratch);
        *worker = (search_worker){.range = worker->range,
                                  .options = s->options,
                                  .found = worker->found,
                                  .published = worker->published,
                                  .weight = 1};
    }
}

static bool run_method(search *s, int m, const search_range *window, status *st)
{
    const search_method *method = s->method = plan_methods[m];
    void *plan = calloc(1, method->plan_size);
    if (plan == NULL)
        return status_out_of_memory(st);
    s->plan = plan;
    const double start = clock_seconds();
    bool ok = method->prepare(plan, &s->work_unit_count, window, s->options, st);
    const double preparing_seconds = clock_seconds() - start;
    if (ok && trace_wants(TRACE_SEARCH) && !s->options->is_nested) {
        trace_step("pass", "method=s degree=i least=i most=i unit_count=i", method->name,
                   (slong)window->degree, window->min_disc, window->max_disc,
                   (slong)s->work_unit_count);
        if (method->describe != NULL)
            method->describe(plan, window);
    }
    search_journal *journal = s->options->journal;
    if (ok && journal != NULL) {
        const uint64_t fingerprint = method->fingerprint != NULL ? method->fingerprint(plan) : 0;
        s->finished = journal->begin_pass(journal, s->pass, s->work_unit_count, fingerprint, st);
        ok = s->finished != NULL;
    }
    if (ok && s->work_unit_count > 0) {
        s->stride = plan_stride(s->work_unit_count);
        s->share = share_work_units(s->options->share, s->work_unit_count);
        ok = parallel_for(s->share.end - s->share.first, s->options->threads, run_work_unit, s, st);
    }
    method->release(plan);
    free(plan);
    collect_counts(s, m, window->degree, preparing_seconds);
    return ok;
}

static bool deliver(search *s, const search_range *window, status *st)
{
    field_rows parts[THREADS_MAX];
    for (int t = 0; t < s->options->threads; t++) {
        parts[t] = s->workers[t].found;
        s->workers[t].found.count = s->workers[t].published = 0;
    }
    return s->options->sink == NULL ||
           s->options->sink(s->options->sink_context, parts, s->options->threads, window->min_disc,
                            window->max_disc, st);
}

static bool run_range(search *s, const search_range *range, status *st)
{
    search_journal *journal = s->options->journal;
    search_range window = *range;
    for (int t = 0; t < s->options->threads; t++)
        s->workers[t].range = &window;
    for (window.max_disc = 0; plan_next_window(&window, range);) {
        for (int m = 0; m < SEARCH_METHOD_COUNT; m++) {
            if (!plan_uses(plan_methods[m], range))
                continue;
            s->method_seconds =
                plan_methods[m]->seconds(range) * range_width(&window) / range_width(range);
            const bool is_done = journal != NULL && journal->is_finished(journal, s->pass);
            if (!is_done && !run_method(s, m, &window, st))
                return false;
            s->seconds_done += s->method_seconds;
            s->pass++;
        }
        if (!deliver(s, &window, st))
            return false;
    }
    return true;
}

bool search_run(search_tally *tally, const search_range *ranges, size_t range_count,
                const search_options *options, status *st)
{
    if (!plan_check(ranges, range_count, options, st))
        return false;
    search s = {.options = options,
                .tally = tally,
                .total_seconds = search_rough_seconds(ranges, range_count)};
    s.workers = aligned_alloc(_Alignof(search_worker), options->threads * sizeof *s.workers);
    if (s.workers == NULL)
        return status_out_of_memory(st);
    for (int t = 0; t < options->threads; t++)
        s.workers[t] = (search_worker){.options = options, .weight = 1};

    if (!options->is_nested)
        progress_begin();
    bool ok = true;
    for (size_t i = 0; ok && i < range_count; i++) {
        const search_range range = plan_narrow(ranges + i);
        ok = run_range(&s, &range, st);
    }
    if (!options->is_nested)
        progress_end();
    for (int t = 0; t < options->threads; t++)
        free(s.workers[t].found.rows);
    free(s.workers);
    return ok;
}
