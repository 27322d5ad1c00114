/* Lists or counts all number fields in a range. man/methods/ proves each search complete. */
#ifndef NFSH_SEARCH_SEARCH_H
#define NFSH_SEARCH_SEARCH_H

#include "arith/poly/word_poly.h"
#include "field/field.h"
#include "search/engine/journal.h"
#include "search/kernels/kernels.h"
#include "search/row.h"

enum {
    SEARCH_MAX_DEGREE = ROW_MAX_DEGREE,
    SEARCH_SMALL_DEGREE = 4, /* up to here each degree has methods of its own */
    SEARCH_MAX_GROUPS = 50,  /* in one degree */
    SEARCH_MAX_SUBFIELDS = 8,
    SEARCH_MAX_CANDIDATES = 16,
    SEARCH_MAX_STAGES = 8, /* of one method */
    SEARCH_METHOD_COUNT = 7
};

/* The fields of one degree that meet every condition. */
typedef struct {
    int degree;
    int64_t min_disc, max_disc; /* inclusive, on the absolute value */
    uint32_t signatures;        /* bit r2 */
    uint64_t groups;            /* bit k for the group nTk */
    number_field *subfields[SEARCH_MAX_SUBFIELDS];
    int subfield_count;
    bool is_refereed; /* its proof may use no preprint */

    /* If it has candidates, no other field meets the conditions, and no two are isomorphic. */
    bool has_candidates;
    int candidate_count;
    number_field *candidates[SEARCH_MAX_CANDIDATES];
} search_range;

/* Takes the fields of one window of discriminants, unordered and in several parts. Windows come
 * in ascending order. */
typedef bool search_sink(void *context, const field_rows *parts, int part_count, int64_t min_disc,
                         int64_t max_disc, status *st);

typedef struct {
    int threads;
    const search_kernel *kernel;
    search_sink *sink; /* NULL to count only */
    void *sink_context;
    search_share share;
    search_journal *journal; /* or NULL */
    bool with_polys;
    bool time_stages;
    bool is_nested; /* in another search, which reports the progress */

    /* For tests of the bounds, from degree 5 on: the bounds of Hunter and Martinet are widened, and
     * neither Poitou's budget nor the symmetries of a base are used. */
    bool is_loose;
} search_options;

typedef struct {
    const char *method, *name; /* NULL if the stage did not run */
    uint64_t passed;
    double seconds; /* summed over threads */
} search_stage;

/* Zero-initialise it. Each search adds to it. */
typedef struct {
    uint64_t fields[SEARCH_MAX_DEGREE + 1][SEARCH_MAX_DEGREE / 2 + 1][SEARCH_MAX_GROUPS + 1];
    search_stage stages[SEARCH_METHOD_COUNT][SEARCH_MAX_STAGES];
} search_tally; /* fields by degree, r2 and group */

/* The largest max_disc that the range's methods allow. */
int64_t search_disc_limit(const search_range *range);

/* Whether the proof that the range's list is complete uses a preprint. */
bool search_uses_preprint(const search_range *range);

/* Refuses at once if a range is past its limit, or its rows would not fit in memory. */
bool search_run(search_tally *tally, const search_range *ranges, size_t range_count,
                const search_options *options, status *st);

/* The passes of a search, in the order in which it runs them; the caller frees them. It refuses
 * what search_run would. */
bool search_list_passes(search_pass **passes, size_t *count, const search_range *ranges,
                        size_t range_count, const search_options *options, status *st);

/* A low count of the fields, from a formula. */
double search_rough_fields(const search_range *ranges, size_t range_count);

/* The seconds that one thread would take, from a formula: good to a factor of 10 or so. */
double search_rough_seconds(const search_range *ranges, size_t range_count);

/* The seconds that one thread would take, from samples of the work that are timed for about
 * `effort` seconds. It refuses what search_run would; the options' sink only says whether rows are
 * wanted. */
bool search_estimate(double *seconds, const search_range *ranges, size_t range_count,
                     const search_options *options, double effort, status *st);

#endif
