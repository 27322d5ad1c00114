#include "search/methods/martinet/relative.h"

#include <stdlib.h>

#include "base/threads.h"
#include "galois/groups.h"
#include "search/bounds/bounds.h"
#include "search/engine/found.h"
#include "search/engine/index_test.h"
#include "arith/doubles.h"

enum { STAGE_SQUARES = RELATIVE_STAGE_POLYS + 1, STAGE_INDEX, STAGE_FIELD };

enum { MOST_SLICES = 64, SAMPLED_BASES = 50 };

/* An estimate spends about this long on listing the bases. */
#define SAMPLED_BASE_SECONDS 0.05

typedef struct {
    base_field field; /* first, so that a unit's base leads here */
    field_row row;
    double norm_bound, most_norm; /* the second is of a polynomial's discriminant */
    uint64_t first_unit, slice_count;
    double weight; /* in an estimate: how many bases it stands for */
} base;

struct relative_plan {
    field_rows rows; /* of the bases, by degree and in the order of a table */
    base *bases;
    size_t base_count;
    const search_options *options;
    int degree, least_pairs, most_pairs;
    disc_window window;
    index_table indices;
    found_fields *found;
};

static bool applies(const search_range *range)
{
    return range->degree > SEARCH_SMALL_DEGREE && range_groups(range, false) != 0;
}

/* Measured on totally real fields at root discriminant 14, with a fit for complex places. Over one
 * base of discriminant d, the polynomials of degree m number X^((m + 2)/4) / d^(3m/4). */
static double seconds(const search_range *range)
{
    static const double at_14[SEARCH_MAX_DEGREE + 1] = {[6] = 0.15, [8] = 1, 0.2, 15};
    static const double growth[SEARCH_MAX_DEGREE + 1] = {[6] = 1.25, [8] = 1.5, 1.25, 1.75};
    static const double first_pair[SEARCH_MAX_DEGREE + 1] = {[6] = 7, [8] = 25, 18, 125};
    const int n = range->degree;
    const double all = at_14[n] * pow(first_pair[n], pow(range_most_pairs(range), 0.6)) *
                       pow((double)range->max_disc / pow(14, n), growth[n]);
    const ring_of_integers *ring = range->subfield_count > 0 ? range->subfields[0]->ring : NULL;
    if (ring == NULL)
        return all;
    const double d = (double)range->subfields[0]->degree;
    return all * fmin(1, pow(integer_size(ring->disc) / pow(5, d - 1), -0.75 * n / d));
}

static double fields(const search_range *range)
{
    return range->degree == 6 && range->subfield_count == 0 ? 1e-6 * range_width(range) : 0;
}

/* Bit d: bases of degree d are needed. A subfield is maximal if its index is prime or no larger
 * degree occurs. One degree that serves every wanted group is enough. */
static uint32_t base_degrees(const search_range *range)
{
    const int n = range->degree;
    uint32_t common = UINT32_MAX, largest = 0;
    for (int number = 1; number <= group_count(n); number++) {
        uint32_t maximal = 0;
        for (int d = n / 2; d > 1 && range_has_group(range, number); d--) {
            if ((group_get(n, number)->subfield_degrees >> d) & 1) {
                largest |= (uint32_t)(maximal == 0) << d;
                maximal |= (uint32_t)(maximal == 0 || n_is_prime(n / d)) << d;
            }
        }
        common &= maximal != 0 ? maximal : UINT32_MAX;
    }
    return common != 0 ? common & -common : largest;
}

static bool append_rows(void *context, const field_rows *parts, int part_count, int64_t min_disc,
                        int64_t max_disc, status *st)
{
    (void)min_disc;
    (void)max_disc;
    for (int k = 0; k < part_count; k++)
        if (!rows_append(context, parts[k].rows, parts[k].count, st))
            return false;
    return true;
}

/* The bases of degree d: the power n / d of their discriminant divides the field's. A required
 * subfield lies in some maximal one, so the bases contain the first. */
static search_range base_range(const search_range *range, int d)
{
    /* A complex place of the base gives m pairs, and a real one up to m / 2. */
    const int m = range->degree / d;
    uint32_t signatures = 0;
    for (int r2 = 0; 2 * r2 <= d; r2++)
        for (int pairs = 0; pairs <= (d - 2 * r2) * (m / 2); pairs++)
            signatures |= (uint32_t)range_has_signature(range, m * r2 + pairs) << r2;
    return (search_range){.degree = d,
                          .max_disc = (int64_t)n_root(range->max_disc, range->degree / d),
                          .signatures = signatures,
                          .groups = UINT64_MAX,
                          .subfields = {range->subfields[0]},
                          .subfield_count = range->subfield_count > 0};
}

/* For an estimate, left_out gains the seconds of the bases that would take too long to list. */
static bool list_bases(relative_plan *plan, double *left_out, const search_range *range,
                       const search_options *options, status *st)
{
    const uint32_t degrees = range->subfield_count > 0 ? UINT32_MAX : base_degrees(range);
    const search_options nested = {.threads = options->threads,
                                   .kernel = options->kernel,
                                   .sink = append_rows,
                                   .sink_context = &plan->rows,
                                   .with_polys = true,
                                   .is_nested = true};
    search_tally *tally = calloc(1, sizeof *tally);
    bool ok = tally != NULL || status_out_of_memory(st);
    for (int d = 2; ok && d <= range->degree / 2; d++) {
        if (range->degree % d != 0 || !((degrees >> d) & 1))
            continue;
        search_range below = base_range(range, d);
        if (left_out != NULL && search_rough_seconds(&below, 1) > SAMPLED_BASE_SECONDS)
            *left_out += search_rough_seconds(&below, 1);
        while (left_out != NULL && search_rough_seconds(&below, 1) > SAMPLED_BASE_SECONDS)
            below.max_disc /= 2;
        const size_t first = plan->rows.count;
        ok = search_run(tally, &below, 1, &nested, st);
        if (plan->rows.count > first)
            qsort(plan->rows.rows + first, plan->rows.count - first, sizeof(field_row),
                  row_compare);
    }
    free(tally);
    return ok;
}

static bool prepare_base(void *context, uint64_t item, int worker, status *st)
{
    (void)worker;
    const relative_plan *plan = context;
    base *b = plan->bases + item;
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

static double base_part(const base *b, int degree)
{
    const int relative_degree = degree / b->field.degree;
    return pow(b->field.disc, relative_degree);
}

/* An estimate takes the first bases of each degree, and an even sample of the rest. */
static bool choose_bases(relative_plan *plan, bool is_sample, status *st)
{
    const field_rows *list = &plan->rows;
    const size_t stride = is_sample ? list->count / SAMPLED_BASES + 1 : 1;
    plan->bases =
        calloc(list->count / stride + (size_t)BASE_MAX_DEGREE * SAMPLED_BASES, sizeof(base));
    if (plan->bases == NULL)
        return status_out_of_memory(st);
    for (size_t i = 0, first = 0; i < list->count; i++) {
        first = list->rows[i].degree == list->rows[first].degree ? first : i;
        const size_t weight = i - first < SAMPLED_BASES ? 1 : stride;
        if (i % weight == 0) {
            plan->bases[plan->base_count].row = list->rows[i];
            plan->bases[plan->base_count++].weight = (double)weight;
        }
    }
    return true;
}

static bool prepare_sample(void *opaque, uint64_t *unit_count, double *left_out,
                           const search_range *range, const search_options *options, status *st)
{
    relative_plan *plan = opaque;
    const prime_budget budget = range_budget(range, options);
    plan->options = options;
    plan->least_pairs = range_least_pairs(range);
    plan->most_pairs = range_most_pairs(range);
    *unit_count = 0;
    if (budget.budget < 0)
        return true;
    plan->degree = range->degree;
    plan->window =
        (disc_window){fmax(budget.least_disc, (double)range->min_disc), (double)range->max_disc};
    if (!list_bases(plan, left_out, range, options, st) ||
        !choose_bases(plan, left_out != NULL, st) ||
        !parallel_for(plan->base_count, options->threads, prepare_base, plan, st))
        return false;
    double index = 1;
    for (base *b = plan->bases; b < plan->bases + plan->base_count; b++) {
        const int d = b->field.degree;
        b->first_unit = *unit_count;
        *unit_count += n_pow(range->degree / d, d) * (left_out != NULL ? 1 : b->slice_count);
        index = fmax(
            index, sqrt(b->most_norm / fmax(1, plan->window.least / base_part(b, range->degree))));
    }
    plan->found = found_create(range->degree, range_groups(range, false), STAGE_FIELD, options, st);
    return plan->found != NULL && index_table_init(&plan->indices, index, st);
}

static bool prepare(void *plan, uint64_t *unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    return prepare_sample(plan, unit_count, NULL, range, options, st);
}

/* The order of f has the discriminant of the base to the power m, times the norm of that of f. */
static bool examine(const relative_unit *u, double centred_norm)
{
    const relative_plan *plan = u->plan;
    const base *b = (const base *)u->base;
    const int128 signed_norm = relative_disc_norm(&u->f, u->base);
    const uint128 norm = signed_norm < 0 ? -(uint128)signed_norm : (uint128)signed_norm;
    const int sign = (signed_norm < 0) == (b->row.disc < 0 && u->f.degree % 2 == 1) ? 1 : -1;
    const double part = base_part(b, plan->degree), size = (double)norm * part;
    const double least =
        martinet_least_disc(plan->degree, b->field.degree,
                            options_base_disc(plan->options, b->field.disc), fmax(centred_norm, 0));
    const disc_window window = {fmax(plan->window.least, least), plan->window.most};
    worker_end_stage(u->worker, RELATIVE_STAGE_POLYS, 1);
    if (sign == range_unwanted_sign(u->worker->range) || (double)norm > b->most_norm ||
        size * (1 + 1e-9) < window.least)
        return true;
    const double square_part = index_square_part(norm, fmax(1, window.least / part), &plan->indices,
                                                 u->worker->options->kernel);
    const bool passes = square_part == 0 || square_part_suffices(size, square_part, window);
    worker_end_stage(u->worker, STAGE_SQUARES, passes);
    if (!passes)
        return true;
    fmpz_poly_t f;
    fmpz_t poly_disc, order_disc;
    fmpz_poly_init(f);
    fmpz_init(poly_disc);
    fmpz_init(order_disc);
    relative_absolute_poly(f, poly_disc, &u->f, u->base);
    fmpz_set_uiui(order_disc, (ulong)(norm >> 64), (ulong)norm);
    for (int i = 0; i < u->f.degree; i++)
        fmpz_mul_ui(order_disc, order_disc, (ulong)b->field.disc);
    const bool fits = found_may_want(plan->found, f, poly_disc) &&
                      (square_part == 0 ||
                       index_may_fit(f, poly_disc, order_disc, (uint64_t)square_part, window));
    worker_end_stage(u->worker, STAGE_INDEX, fits);
    const bool ok = !fits || found_offer(plan->found, f, u->worker, u->st);
    fmpz_poly_clear(f);
    fmpz_clear(poly_disc);
    fmpz_clear(order_disc);
    return ok;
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

/* The trace of alpha counts modulo m. Its class has the digits of the number as coordinates. False
 * if a symmetry takes it to an earlier class. */
static bool set_trace(relative_unit *u, uint64_t number)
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

bool relative_takes_second(const relative_unit *u)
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

static bool run_unit(const void *opaque, uint64_t unit, search_worker *worker, status *st)
{
    const relative_plan *plan = opaque;
    const base *b = plan->bases;
    b += unit_group(&b->first_unit, sizeof *b, plan->base_count, unit);
    const uint64_t slice_count = worker->is_sampling ? 1 : b->slice_count;
    relative_unit u = {.visit = examine,
                       .plan = plan,
                       .base = &b->field,
                       .f.degree = plan->degree / b->field.degree,
                       .norm_bound = b->norm_bound,
                       .least_pairs = plan->least_pairs - plan->degree / b->row.degree * b->row.r2,
                       .most_pairs = plan->most_pairs - plan->degree / b->row.degree * b->row.r2,
                       .slice = (unit - b->first_unit) % slice_count,
                       .slice_count = slice_count,
                       .worker = worker,
                       .st = st};
    worker->weight = b->weight;
    return !set_trace(&u, (unit - b->first_unit) / slice_count) ||
           (plan->most_pairs == 0 ? relative_walk_real : relative_walk_complex)(&u);
}

static uint64_t fingerprint(const void *opaque)
{
    const relative_plan *plan = opaque;
    uint64_t hash = 0;
    for (size_t i = 0; i < plan->base_count; i++) {
        const base *b = plan->bases + i;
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
        const base *b = plan->bases + i;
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
                                       .thins_units = true,
                                       .applies = applies,
                                       .seconds = seconds,
                                       .fields = fields,
                                       .prepare = prepare,
                                       .prepare_sample = prepare_sample,
                                       .run_unit = run_unit,
                                       .fingerprint = fingerprint,
                                       .describe = describe,
                                       .release = release};
