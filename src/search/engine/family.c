#include "search/engine/family.h"

#include <stdlib.h>

#include "arith/wide.h"
#include "arith/poly/word_sturm.h"
#include "base/threads.h"
#include "search/engine/found.h"
#include "search/engine/index_test.h"
#include "search/engine/plan.h"
#include "arith/doubles.h"

enum { STAGE_POLYS, STAGE_SIGNS, STAGE_SQUARES, STAGE_INDEX, STAGE_FIELD };
enum { POLYS_PER_WORK_UNIT = 64, MOST_INDEX = 1 << 20, SQUARE_TEST_BITS = 100 };

const char *const family_stage_names[FAMILY_STAGE_COUNT] = {"polynomials",    "signature and group",
                                                            "square test",    "index test",
                                                            "field in range", "distinct fields"};

typedef struct {
    const fmpz_poly_struct *polys;
    size_t count;
    search_worker *workers;
    disc_window window;
    index_table indices;
    found_fields *found;
} family;

static bool may_fit(const family *F, const fmpz_poly_t f, fmpz_t disc, search_worker *worker)
{
    const search_range *range = worker->range;
    slong r1 = -1;
    if (!word_sturm(disc, &r1, f))
        fmpz_poly_discriminant(disc, f);
    worker_end_stage(worker, STAGE_POLYS, 1);
    if (fmpz_sgn(disc) == range_unwanted_sign(range) ||
        (r1 >= 0 && !range_has_signature(range, (int)(range->degree - r1) / 2)) ||
        !found_may_want(F->found, f, disc))
        return false;
    worker_end_stage(worker, STAGE_SIGNS, 1);
    const double size = integer_size(disc);
    double square_part = 0; /* unknown, or of no use */
    if (size > F->window.most && fmpz_bits(disc) <= SQUARE_TEST_BITS) {
        const int128 word = fmpz_get_int128(disc);
        square_part = index_square_part(word < 0 ? -word : word, F->window.least, &F->indices,
                                        worker->options->kernel);
    }
    if (square_part != 0 && !square_part_suffices(size, square_part, F->window))
        return false;
    worker_end_stage(worker, STAGE_SQUARES, 1);
    const bool fits =
        square_part == 0 || index_may_fit(f, disc, disc, (uint64_t)square_part, F->window);
    worker_end_stage(worker, STAGE_INDEX, fits);
    return fits;
}

static bool run_work_unit(void *context, uint64_t work_unit, int worker, status *st)
{
    const family *F = context;
    fmpz_t disc;
    fmpz_init(disc);
    bool ok = true;
    for (size_t i = work_unit * POLYS_PER_WORK_UNIT;
         ok && i < FLINT_MIN((work_unit + 1) * POLYS_PER_WORK_UNIT, F->count); i++)
        ok = !may_fit(F, F->polys + i, disc, F->workers + worker) ||
             found_offer(F->found, F->polys + i, F->workers + worker, st);
    fmpz_clear(disc);
    return ok;
}

bool family_search(uint64_t passed[FAMILY_STAGE_COUNT], const fmpz_poly_struct *polys, size_t count,
                   const search_range *range, const search_options *options, status *st)
{
    const search_range narrow = plan_narrow(range);
    const int threads = options->threads;
    family F = {.polys = polys,
                .count = narrow.groups != 0 ? count : 0,
                .workers = aligned_alloc(_Alignof(search_worker), threads * sizeof(search_worker)),
                .window = {(double)narrow.min_disc, (double)narrow.max_disc}};
    if (F.count > 0 && narrow.degree > 1)
        F.window.least = fmax(F.window.least, range_budget(&narrow, options).least_disc);
    if (F.workers == NULL)
        return status_out_of_memory(st);
    for (int t = 0; t < threads; t++)
        F.workers[t] = (search_worker){.range = &narrow, .options = options, .weight = 1};
    F.found = found_create(narrow.degree, narrow.groups, STAGE_FIELD, options, st);
    bool ok = F.found != NULL && index_table_init(&F.indices, MOST_INDEX, st) &&
              parallel_for(ceil_div((int64_t)F.count, POLYS_PER_WORK_UNIT), threads, run_work_unit,
                           &F, st);
    for (int t = 0; t < threads; t++) {
        ok = ok && options->sink(options->sink_context, &F.workers[t].found, 1, narrow.min_disc,
                                 narrow.max_disc, st);
        for (int k = 0; k < FAMILY_STAGE_COUNT; k++)
            passed[k] += F.workers[t].passed[k];
        free(F.workers[t].found.rows);
    }
    index_table_clear(&F.indices);
    found_free(F.found);
    free(F.workers);
    return ok;
}
