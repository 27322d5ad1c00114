/* What a search method gives the planner, and what the planner gives it.
 *
 * A method cuts a range into numbered work units. Each field of the range is reported by exactly
 * one method, and once; a method whose work units can meet the same field sees to that with
 * found.h. */
#ifndef NFSH_SEARCH_ENGINE_METHOD_H
#define NFSH_SEARCH_ENGINE_METHOD_H

#include "base/clock.h"
#include "base/trace.h"
#include "search/bounds/odlyzko.h"
#include "search/search.h"

/* One thread's state, on cache lines of its own. */
typedef struct {
    _Alignas(64) const search_range *range;
    const search_options *options;
    field_rows found;
    size_t published; /* so many of those rows are with the journal */
    uint64_t fields[SEARCH_MAX_DEGREE / 2 + 1][SEARCH_MAX_GROUPS + 1];
    uint64_t passed[SEARCH_MAX_STAGES];
    double seconds[SEARCH_MAX_STAGES], stage_start;
    void *scratch; /* of the method's scratch_size, aligned to 64 bytes; it starts as zeros */

    /* For an estimate, a work unit may do a random part of its work: see worker_choose. */
    bool is_sampling;
    double weight;
    uint64_t random;
} search_worker;

typedef struct {
    const char *name, *activity;
    const char *stages[SEARCH_MAX_STAGES]; /* time spent in prepare counts for the first */
    int64_t max_disc;
    int64_t max_window; /* wider ranges are searched a window at a time */
    size_t plan_size, scratch_size;
    /* Whether an estimate does only a random part of each work unit. If so, the weighted times of
     * the stages are the estimate, so they must cover all of the work unit's time. */
    bool thins_work_units;

    bool (*applies)(const search_range *range);
    /* Rough figures for a range: its seconds, which weigh the progress bar; and a low count of its
     * fields, which foresees the memory. */
    double (*seconds)(const search_range *range);
    double (*fields)(const search_range *range);

    /* The plan starts as zeros, and release is called even if prepare fails. */
    bool (*prepare)(void *plan, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st);
    /* Optional: stands in for prepare in an estimate, where that could take long. It adds the
     * seconds of the work that it leaves out. */
    bool (*prepare_sample)(void *plan, uint64_t *work_unit_count, double *seconds,
                           const search_range *range, const search_options *options, status *st);
    bool (*run_work_unit)(const void *plan, uint64_t work_unit, search_worker *worker, status *st);
    /* A hash of those parts of the plan that were computed in floating point and that decide what a
     * work unit's number means. Machines that round differently then refuse to merge. NULL if the
     * plan has no such part. */
    uint64_t (*fingerprint)(const void *plan);
    /* Optional: records the plan's bounds as steps of a trace. */
    void (*describe)(const void *plan, const search_range *range);
    void (*release)(void *plan);
} search_method;

extern const search_method method_given, method_quadratic, method_cubic, method_quartic_primitive,
    method_quartic_relative, method_primitive, method_relative;

static inline bool range_has_signature(const search_range *range, int r2)
{
    return (range->signatures >> r2) & 1;
}

/* The largest and the least r2 of a range that has some. */
static inline int range_most_pairs(const search_range *range)
{
    return 31 - __builtin_clz(range->signatures);
}

static inline int range_least_pairs(const search_range *range)
{
    return __builtin_ctz(range->signatures);
}

/* The sign that no discriminant of the range has, or 0. */
static inline int range_unwanted_sign(const search_range *range)
{
    return ((range->signatures & 0x55) == 0) - ((range->signatures & 0xAA) == 0);
}

static inline bool range_has_group(const search_range *range, int group)
{
    return (range->groups >> group) & 1;
}

static inline bool range_has_disc(const search_range *range, int64_t size)
{
    return range->min_disc <= size && size <= range->max_disc;
}

static inline double range_width(const search_range *range)
{
    return (double)(range->max_disc - range->min_disc + 1);
}

/* The |disc| of the base as the bounds of Hunter and Martinet are to take it: lowered, if a test
 * asks for loose bounds. */
static inline double options_base_disc(const search_options *options, double disc)
{
    return options->is_loose ? disc / 3 : disc;
}

/* That value for the base Q, lowered also if the range asks for a refereed value of Hermite's
 * constant. */
double range_rational_base_disc(const search_range *range, const search_options *options);

/* The sum of weights[r2] over the range's signatures. */
double range_weight(const search_range *range, const double *weights);

/* Poitou's budget for the fields of the range. */
prime_budget range_budget(const search_range *range, const search_options *options);

/* The range's primitive groups, or its other ones. */
uint64_t range_groups(const search_range *range, bool primitive);

/* Finds the group of a work unit, among `count` groups of consecutive work units. The numbers of
 * their first work units ascend, and lie `size` bytes apart in memory. */
size_t work_unit_group(const uint64_t *first_work_units, size_t size, size_t count,
                       uint64_t work_unit);

/* A required subfield that has the range's own degree, and so is the only field that the range can
 * hold; or NULL. */
number_field *range_given_field(const search_range *range);

static inline bool worker_wants_rows(const search_worker *worker)
{
    return worker->options->sink != NULL || worker->options->journal != NULL;
}

static inline bool worker_wants_polys(const search_worker *worker)
{
    return (worker->options->sink != NULL && worker->options->with_polys) ||
           worker->options->journal != NULL;
}

/* Closes a stage that let `passed` candidates through; the time since the last call is its own. */
static inline void worker_end_stage(search_worker *worker, int stage, uint64_t passed)
{
    worker->passed[stage] += passed;
    if (worker->options->time_stages) {
        const double now = clock_seconds();
        worker->seconds[stage] += worker->weight * (now - worker->stage_start);
        worker->stage_start = now;
    }
}

/* Picks one of `count` equal parts of some work at random, and multiplies the worker's weight by
 * `count`, so that the part's time stands for all. The caller restores the weight. */
uint64_t worker_choose(search_worker *worker, uint64_t count);

/* Counts a field of |discriminant| size, and keeps its row if rows are wanted. */
bool worker_report(search_worker *worker, int64_t size, int r2, int group, const int64_t *poly,
                   status *st);

/* Hands the new rows to the journal, if there is one, with the work unit that has ended or
 * NO_WORK_UNIT. */
bool worker_publish(search_worker *worker, uint64_t work_unit, status *st);

#endif
