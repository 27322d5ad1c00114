/* How a search is shared out and resumed.
 *
 * A search is a list of passes: one method on one window of discriminants. A pass has work units,
 * numbered from 0 in the order in which they run, so that any run of them is a fair sample of the
 * work. Which fields a work unit must find depends on neither the threads nor the kernel. */
#ifndef NFSH_SEARCH_ENGINE_JOURNAL_H
#define NFSH_SEARCH_ENGINE_JOURNAL_H

#include "search/row.h"

/* Raise it with any change to the passes, or to what a work unit's number means: finished work
 * units of one plan say nothing about those of another. */
enum { SEARCH_PLAN_VERSION = 1 };

enum { MOST_SHARDS = 1000000 };

#define NO_WORK_UNIT UINT64_MAX

typedef struct {
    int degree;
    int64_t min_disc, max_disc;
    const char *method;
} search_pass;

/* Shard number `index` of `count`, counted from 1. A count below 2 means the whole search. */
typedef struct {
    int index, count;
} search_share;

typedef struct {
    uint64_t first, end; /* end is past the last */
} work_unit_span;

/* Ascending spans that do not touch. Zero-initialise it, and free its spans. */
typedef struct {
    work_unit_span *spans;
    size_t count;
} work_unit_set;

work_unit_span share_work_units(search_share share, uint64_t work_unit_count);

bool work_unit_set_add(work_unit_set *set, work_unit_span span, status *st);
bool work_unit_set_add_all(work_unit_set *set, const work_unit_set *other, status *st);

/* Whether it has the whole span. */
bool work_unit_set_has(const work_unit_set *set, work_unit_span span);

/* Keeps a search's progress. An implementation has this as its first member. */
typedef struct search_journal search_journal;
struct search_journal {
    /* Whether earlier runs have finished all work units of this pass that belong to the shard. */
    bool (*is_finished)(const search_journal *journal, size_t pass);

    /* Returns the work units that earlier runs finished, or NULL on failure. */
    const work_unit_set *(*begin_pass)(search_journal *journal, size_t pass,
                                       uint64_t work_unit_count, uint64_t fingerprint, status *st);

    /* Called by any thread. A work unit must never be kept without all the rows that came with it
     * or before it. */
    bool (*record)(search_journal *journal, const field_rows *rows, uint64_t work_unit, status *st);

    /* The fields of earlier runs, at least from degree 5 on, where several work units can meet one.
     */
    field_rows known;
};

#endif
