/* Cuts the search over subfields into work units, and starts the walk of each. */
#include <stdlib.h>

#include "base/threads.h"
#include "search/bounds/bounds.h"
#include "search/methods/martinet/relative_plan.h"

enum { MOST_SLICES = 64 };

static bool applies(const search_range *range)
{
    return range->degree > SEARCH_SMALL_DEGREE && range_groups(range, false) != 0;
}

static bool prepare_base(void *context, uint64_t item, int worker, status *st)
{
    (void)worker;
    const relative_plan *plan = context;
    relative_base *b = plan->bases + item;
    const int d = b->row.degree, m = plan->degree / d;
    if (!base_field_init(&b->field, &b->row, m > 2 && !plan->options->is_loose, st))
        return false;
    b->norm_bound = martinet_norm_bound(
        plan->degree, d, options_base_disc(plan->options, b->field.disc), plan->window.most);
    b->most_norm = pow(
        (plan->most_pairs == 0 ? schur_disc_bound : complex_disc_bound)(m, b->norm_bound / d), d);
    const double second_coefficients = pow(b->norm_bound / 2, d) / tgamma(d + 1) /
                                       sqrt(b->field.disc) * (plan->most_pairs == 0 ? 1 : 16);
    b->slice_count =
        m == 2 ? 1 : (uint64_t)fmin(1 + second_coefficients / (m == 3 ? 64 : 4), MOST_SLICES);
    return true;
}

static bool prepare_sample(void *opaque, uint64_t *work_unit_count, double *left_out,
                           const search_range *range, const search_options *options, status *st)
{
    relative_plan *plan = opaque;
    const prime_budget budget = range_budget(range, options);
    plan->options = options;
    plan->least_pairs = range_least_pairs(range);
    plan->most_pairs = range_most_pairs(range);
    *work_unit_count = 0;
    if (budget.budget < 0)
        return true;
    plan->degree = range->degree;
    plan->window =
        (disc_window){fmax(budget.least_disc, (double)range->min_disc), (double)range->max_disc};
    if (!relative_list_bases(plan, left_out, range, options, st) ||
        !relative_choose_bases(plan, left_out != NULL, st) ||
        !parallel_for(plan->base_count, options->threads, prepare_base, plan, st))
        return false;
    double index = 1;
    for (relative_base *b = plan->bases; b < plan->bases + plan->base_count; b++) {
        const int d = b->field.degree;
        b->first_work_unit = *work_unit_count;
        *work_unit_count += n_pow(range->degree / d, d) * (left_out != NULL ? 1 : b->slice_count);
        index = fmax(index, sqrt(b->most_norm / fmax(1, plan->window.least /
                                                            relative_base_part(b, range->degree))));
    }
    plan->found =
        found_create(range->degree, range_groups(range, false), RELATIVE_STAGE_FIELD, options, st);
    return plan->found != NULL && index_table_init(&plan->indices, index, st);
}

static bool prepare(void *plan, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    return prepare_sample(plan, work_unit_count, NULL, range, options, st);
}

/* Compares the image of c with c, from the last coordinate; modulo m unless that is 0. */
static int compare_image(const int64_t *c, const int64_t (*matrix)[BASE_MAX_DEGREE], int d,
                         int64_t m)
{
    for (int j = d - 1; j >= 0; j--) {
        int64_t image = 0;
        for (int i = 0; i < d; i++)
            image += c[i] * matrix[i][j];
        const int order =
            m == 0 ? COMPARE(image, c[j]) : COMPARE((image % m + m) % m, (c[j] % m + m) % m);
        if (order != 0)
            return order;
    }
    return 0;
}

/* Sets a_1, which is minus the trace of alpha and counts modulo m. Its coordinates are the digits
 * of the number in base m. False if a symmetry of the base takes its class to an earlier one, which
 * then stands for it. */
static bool set_trace(relative_work_unit *u, uint64_t number)
{
    const int m = u->f.degree, d = u->base->degree;
    box_point *a1 = u->f.a;
    for (int i = 0; i < d; i++, number /= m) {
        const int64_t digit = (int64_t)(number % m);
        a1->c[i] = 2 * digit > m ? m - digit : -digit;
        for (int r = 0; r <= d; r++)
            a1->values[r] += (double)a1->c[i] * u->base->lattice.forms[r][i];
    }
    for (int s = 0; s < u->base->symmetry_count; s++) {
        const int order = compare_image(a1->c, u->base->symmetries[s].on_first, d, m);
        if (order < 0)
            return false;
        u->symmetries |= (uint32_t)(order == 0) << s;
    }
    u->is_symmetric = u->symmetries & 1;
    return true;
}

bool relative_takes_second(const relative_work_unit *u)
{
    int64_t squares[BASE_MAX_DEGREE];
    if (u->slice_count > 1 &&
        word_hash_all(0, u->f.a[1].c, u->base->degree) % u->slice_count != u->slice)
        return false;
    if (u->symmetries > 1)
        relative_centred_squares(squares, &u->f, u->base);
    for (int s = 1; u->symmetries >> s != 0; s++)
        if (((u->symmetries >> s) & 1) &&
            compare_image(squares, u->base->symmetries[s].on_second, u->base->degree, 0) < 0)
            return false;
    return true;
}

static bool run_work_unit(const void *opaque, uint64_t work_unit, search_worker *worker, status *st)
{
    const relative_plan *plan = opaque;
    const relative_base *b = plan->bases;
    b += work_unit_group(&b->first_work_unit, sizeof *b, plan->base_count, work_unit);
    const uint64_t slice_count = worker->is_sampling ? 1 : b->slice_count;
    relative_work_unit u = {
        .visit = relative_judge,
        .plan = plan,
        .base = &b->field,
        .f.degree = plan->degree / b->field.degree,
        .norm_bound = b->norm_bound,
        .least_pairs = plan->least_pairs - plan->degree / b->row.degree * b->row.r2,
        .most_pairs = plan->most_pairs - plan->degree / b->row.degree * b->row.r2,
        .slice = (work_unit - b->first_work_unit) % slice_count,
        .slice_count = slice_count,
        .worker = worker,
        .st = st};
    worker->weight = b->weight;
    return !set_trace(&u, (work_unit - b->first_work_unit) / slice_count) ||
           (plan->most_pairs == 0 ? relative_walk_real : relative_walk_complex)(&u);
}

static uint64_t fingerprint(const void *opaque)
{
    const relative_plan *plan = opaque;
    uint64_t hash = 0;
    for (size_t i = 0; i < plan->base_count; i++) {
        const relative_base *b = plan->bases + i;
        const int d = b->field.degree;
        hash = word_hash(hash, b->slice_count);
        for (int k = 0; k < d * d; k++)
            hash = word_hash_all(hash, b->field.products[k / d][k % d], d);
        for (int k = 0; k < d * b->field.symmetry_count; k++)
            hash = word_hash_all(hash, b->field.symmetries[k / d].on_first[k % d], d);
    }
    return hash;
}

static void describe(const void *opaque, const search_range *range)
{
    (void)range;
    const relative_plan *plan = opaque;
    for (size_t i = 0; i < plan->base_count; i++) {
        const relative_base *b = plan->bases + i;
        int64_t poly[ROW_MAX_DEGREE];
        row_get_poly(poly, &b->row);
        trace_step("subfield", "poly=l disc=i spread=d", poly, (slong)b->row.degree, b->row.disc,
                   b->norm_bound);
    }
}

static void release(void *opaque)
{
    relative_plan *plan = opaque;
    free(plan->rows.rows);
    free(plan->bases);
    index_table_clear(&plan->indices);
    found_free(plan->found);
}

const search_method method_relative = {.name = "imprimitive fields",
                                       .activity = "searching over subfields",
                                       .stages = {"nodes of the tree", "polynomials", "square test",
                                                  "index test", "field in range",
                                                  "distinct fields"},
                                       .max_disc = INT64_C(1000000000000000000),
                                       .plan_size = sizeof(relative_plan),
                                       .scratch_size = sizeof(relative_scratch),
                                       .thins_work_units = true,
                                       .applies = applies,
                                       .seconds = relative_seconds,
                                       .fields = relative_fields,
                                       .prepare = prepare,
                                       .prepare_sample = prepare_sample,
                                       .run_work_unit = run_work_unit,
                                       .fingerprint = fingerprint,
                                       .describe = describe,
                                       .release = release};
