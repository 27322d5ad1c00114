/* The word-size paths against the general code. */
#include "../support.h"

#include <string.h>

#include "field/element.h"
#include "galois/groups.h"
#include "search/engine/general.h"
#include "search/engine/method.h"
#include "search/methods/quartic/quartic_runs.h"
#include "search/methods/quartic/quartic_shortest.h"
#include "table/table.h"

static field_table search_range_with(search_range range, int threads, bool is_loose)
{
    field_table table = {0};
    const search_options options = {.threads = threads,
                                    .kernel = kernel_choose(NULL, cpu_detect()),
                                    .sink = table_append_window,
                                    .sink_context = &table,
                                    .with_polys = true,
                                    .is_loose = is_loose};
    search_tally tally = {0};
    status st;
    require(search_run(&tally, &range, 1, &options, &st));
    require(table.count > 0);
    return table;
}

static field_table search(int degree, int64_t min_disc, int64_t max_disc, uint64_t groups,
                          int threads)
{
    const search_range range = {.degree = degree,
                                .min_disc = min_disc,
                                .max_disc = max_disc,
                                .signatures = UINT32_MAX >> (31 - degree / 2),
                                .groups = groups};
    return search_range_with(range, threads, false);
}

static bool same_row(const field_row *a, const field_row *b)
{
    return a->disc == b->disc && a->degree == b->degree && a->r2 == b->r2 && a->group == b->group &&
           row_compare(a, b) == 0;
}

static number_field *field_of(const word_poly *f, int degree)
{
    fmpq_poly_t poly;
    status st;
    fmpq_poly_init(poly);
    word_poly_get_fmpq_poly(poly, f->a, degree);
    number_field *K = field_create(poly, "x", &st);
    fmpq_poly_clear(poly);
    return K;
}

static void check_rows(field_table table, size_t samples)
{
    for (size_t i = 0; i < table.count; i += table.count / samples + 1) {
        field_row general;
        status st;
        number_field *K = row_field(table.rows + i);
        require(K != NULL);
        CHECK(K, general_row(&general, K, &st) && same_row(&general, table.rows + i));
        field_release(K);
    }
    table_clear(&table);
}

TEST(rows_are_what_the_general_code_makes_of_them)
{
    const size_t samples = rounds(1500);
    const uint64_t imprimitive = 1 << QUARTIC_C4 | 1 << QUARTIC_V4 | 1 << QUARTIC_D4;
    check_rows(search(2, 1, 2000, UINT64_MAX, 2), samples);
    check_rows(search(2, 999999999000, 1000000000000, UINT64_MAX, 2), samples);
    check_rows(search(3, 1, 5000, UINT64_MAX, 2), samples);
    check_rows(search(3, 2000000000, 2000005000, UINT64_MAX, 2), samples);
    check_rows(search(4, 1, 10000, UINT64_MAX, 2), samples);
    check_rows(search(4, 400000, 410000, UINT64_MAX, 2), samples);
    check_rows(search(4, 19980000, 20000000, imprimitive, 2), samples);
    check_rows(search(4, 1, 5000000, 1 << QUARTIC_C4 | 1 << QUARTIC_V4, 2), samples);
}

static void check_listed_once(const field_table *table, number_field *K)
{
    field_row row;
    status st;
    int copies = 0;
    require(general_row(&row, K, &st));
    for (size_t i = 0; i < table->count; i++)
        copies += same_row(&row, table->rows + i);
    CHECK(K, copies == 1);
}

static double disc_size(number_field *K)
{
    status st;
    return fabs(fmpz_get_d(field_ring(K, &st)->disc));
}

TEST(the_field_of_any_small_polynomial_is_listed_once)
{
    const int64_t bound = 30000;
    for (int degree = 2; degree <= 4; degree++) {
        field_table table = search(degree, 1, bound, UINT64_MAX, 2);
        for (int met = 0; met < rounds(500);) {
            number_field *K = random_field(degree, degree == 4 ? 6 : 20, met % 2 == 0);
            if (disc_size(K) <= (double)bound) {
                check_listed_once(&table, K);
                met++;
            }
            field_release(K);
        }
        table_clear(&table);
    }
}

/* Each step changes two coefficients, and is the likelier to stand the smaller the new field is.
 * A small field among large ones can hold the walk for good, so it starts afresh when it stalls. */
TEST(every_field_on_a_random_walk_is_listed_once)
{
    static const int64_t bounds[] = {[5] = 100000, 200000, 700000};
    fmpq_poly_t f;
    fmpq_poly_init(f);
    for (int degree = 5; degree <= 7; degree++) {
        const double bound = (double)bounds[degree];
        field_table table = search(degree, 1, bounds[degree], UINT64_MAX, 2);
        number_field *K = random_field(degree, 1, true);
        int refusals = 0;
        for (int met = 0; met < rounds(degree == 5 ? 2000 : degree == 6 ? 500 : 60);) {
            status st;
            if (refusals == 5000) {
                field_release(K);
                K = random_field(degree, 1, true);
                refusals = 0;
            }
            fmpq_poly_set(f, K->given);
            for (int change = 0; change < 2; change++) {
                fmpz *c = f->coeffs + random_between(0, degree - 1);
                fmpz_add_si(c, c, random_between(-2, 2));
            }
            number_field *next = fmpq_poly_equal(f, K->given) ? NULL : field_create(f, "x", &st);
            if (next == NULL ||
                disc_size(next) >
                    fmax(disc_size(K), bound) * pow(100 / (double)random_between(1, 100), 0.7)) {
                field_release(next);
                refusals++;
                continue;
            }
            refusals = 0;
            field_release(K);
            K = next;
            if (disc_size(K) <= bound) {
                check_listed_once(&table, K);
                met++;
            }
        }
        field_release(K);
        table_clear(&table);
    }
    fmpq_poly_clear(f);
}

TEST(loosened_bounds_find_nothing_more)
{
    static const struct {
        int degree, r2;
        int64_t max_disc;
        bool is_imprimitive, is_long;
    } cases[] = {
        {5, 0, 500000, false, false},  {5, 1, 60000, false, false},   {5, 2, 30000, false, false},
        {6, 0, 2000000, false, false}, {6, 1, 200000, false, false},  {6, 2, 70000, false, false},
        {6, 3, 40000, false, false},   {6, 2, 1000000, true, false},  {6, 3, 500000, true, false},
        {7, 3, 200000, false, false},  {8, 4, 4000000, true, false},  {8, 3, 8000000, true, false},
        {9, 4, 50000000, true, false}, {7, 2, 700000, false, true},   {7, 1, 2500000, false, true},
        {8, 2, 25000000, true, true},  {10, 5, 300000000, true, true}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (cases[i].is_long && rounds(1) == 1)
            continue;
        search_range range = {.degree = cases[i].degree,
                              .max_disc = cases[i].max_disc,
                              .signatures = 1U << cases[i].r2,
                              .groups = UINT64_MAX};
        if (cases[i].is_imprimitive)
            range.groups = range_groups(&range, false);
        field_table sharp = search_range_with(range, 2, false),
                    loose = search_range_with(range, 2, true);
        assert_int_equal(sharp.count, loose.count);
        for (size_t k = 0; k < sharp.count; k++)
            assert_true(same_row(sharp.rows + k, loose.rows + k));
        table_clear(&sharp);
        table_clear(&loose);
    }
}

/* Both ends lie on discriminants, and small upper bounds make each proved bound nearly sharp. */
TEST(a_window_gives_the_rows_of_the_full_list)
{
    for (int degree = 2; degree <= 4; degree++) {
        field_table full = search(degree, 1, 20000, UINT64_MAX, 1);
        for (int round = 0; round < rounds(300); round++) {
            size_t last =
                round < 200 ? (size_t)round : (size_t)random_between(0, (int64_t)full.count - 1);
            size_t first = round % 2 == 0 ? last : (size_t)random_between(0, (int64_t)last);
            const int64_t low = word_abs(full.rows[first].disc),
                          high = word_abs(full.rows[last].disc);
            while (first > 0 && word_abs(full.rows[first - 1].disc) == low)
                first--;
            while (last + 1 < full.count && word_abs(full.rows[last + 1].disc) == high)
                last++;
            field_table window = search(degree, low, high, UINT64_MAX, 1 + round % 3);
            assert_int_equal(window.count, last - first + 1);
            for (size_t i = 0; i < window.count; i++)
                assert_true(same_row(window.rows + i, full.rows + first + i));
            table_clear(&window);
        }
        table_clear(&full);
    }
}

/* A polynomial as the search meets them, up to the largest that it allows. */
static word_poly random_quartic(int64_t t2)
{
    const int64_t a3 = t2 * word_sqrt(t2) / 6, a4 = t2 * t2 / 16;
    return (word_poly){{random_between(-2, 0), random_between(-t2 / 2, t2 / 2),
                        random_between(-a3, a3), random_between(-a4, a4) / random_between(1, 8)}};
}

static void conjugates(acb_ptr roots, const number_field *K)
{
    arb_fmpz_poly_complex_roots(roots, K->poly, 0, 128);
}

/* The centred T2 of c1 alpha + c2 alpha^2 + c3 alpha^3, from the roots themselves. */
static double centred_t2(acb_srcptr roots, const double c[3])
{
    acb_ptr values = _acb_vec_init(7);
    acb_ptr mean = values + 4, coefficient = values + 5, sum = values + 6;
    for (int i = 0; i < 4; i++) {
        for (int k = 2; k >= 0; k--) {
            acb_set_d(coefficient, c[k]);
            acb_add(values + i, values + i, coefficient, 128);
            acb_mul(values + i, values + i, roots + i, 128);
        }
        acb_add(mean, mean, values + i, 128);
    }
    acb_mul_2exp_si(mean, mean, -2);
    for (int i = 0; i < 4; i++) {
        acb_sub(values + i, values + i, mean, 128);
        acb_conj(coefficient, values + i);
        acb_addmul(sum, values + i, coefficient, 128);
    }
    const double t2 = arf_get_d(arb_midref(acb_realref(sum)), ARF_RND_NEAR);
    _acb_vec_clear(values, 7);
    return t2;
}

TEST(runs_cover_every_short_polynomial_with_its_signature)
{
    acb_ptr roots = _acb_vec_init(4);
    for (int round = 0; round < rounds(4000); round++) {
        const word_poly f = random_quartic(round % 2 == 0 ? 20 : 1700);
        number_field *K = field_of(&f, 4);
        if (K != NULL && quartic_centre(&f).Q != 0) {
            conjugates(roots, K);
            quartic_run runs[QUARTIC_MAX_RUNS];
            const double bound = centred_t2(roots, (const double[]){1, 0, 0}) * (1 + 1e-9);
            const int count = quartic_runs(runs, &f, round % 3 == 0 ? 7 : 1U << K->r2, bound);
            int covering = 0;
            for (int i = 0; i < count; i++) {
                const bool inside = runs[i].first <= f.a[3] && f.a[3] <= runs[i].last;
                covering += inside;
                CHECK(K, !inside || runs[i].r2 == K->r2);
            }
            CHECK(K, covering == 1);
        }
        field_release(K);
    }
    _acb_vec_clear(roots, 4);
}

TEST(the_gram_matrix_is_within_its_stated_error)
{
    acb_ptr roots = _acb_vec_init(4);
    for (int round = 0; round < rounds(4000); round++) {
        const word_poly f = random_quartic(round % 2 == 0 ? 20 : 1000);
        number_field *K = field_of(&f, 4);
        if (K != NULL && quartic_centre(&f).Q != 0) {
            quartic_norm norm;
            quartic_norm_init(&norm, &f, (int)K->r2, word_abs(fmpz_get_si(K->poly_disc)));
            conjugates(roots, K);
            /* The direction of most cancellation: v3 minus its projection on v1 and v2. */
            double(*g)[3] = norm.gram;
            const double minor = g[0][0] * g[1][1] - g[0][1] * g[0][1];
            const double v[3] = {round % 3 + rint((g[0][1] * g[1][2] - g[1][1] * g[0][2]) / minor),
                                 rint((g[0][1] * g[0][2] - g[0][0] * g[1][2]) / minor), 1};
            long double fast = 0;
            for (int i = 0; i < 3; i++)
                for (int j = 0; j < 3; j++)
                    fast += (long double)v[i] * v[j] * g[i < j ? i : j][i < j ? j : i];
            /* v1 = beta, v2 = beta^2, v3 = beta^3 + 3 p beta / 2, with beta = alpha + shift */
            const double shift = (double)f.a[0] / 4,
                         linear = v[0] + 3 * (double)quartic_centre(&f).P / 16;
            const double exact =
                centred_t2(roots, (const double[]){linear + shift * (2 * v[1] + 3 * shift),
                                                   v[1] + 3 * shift, 1});
            CHECK(K, fabsl(fast - exact) <= norm.error * exact);
            CHECK(K, norm.error < 1e-3 || fmpz_bits(K->poly_disc) < 34);
        }
        field_release(K);
    }
    _acb_vec_clear(roots, 4);
}

/* The index by the word-size code; 0 if it gave up. */
static int64_t word_index(quartic_order *O, const word_poly *f, const number_field *K)
{
    const uint64_t size = word_abs(fmpz_get_si(K->poly_disc));
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, size, 1);
    quartic_order_init(O);
    int64_t pending = 1;
    for (int i = 0; i < factors.num; i++) {
        const int64_t p = (int64_t)factors.p[i];
        const int k = factors.exp[i] / 2;
        const local_index kind = k == 0 ? INDEX_NONE : quartic_local_index(f, size, p);
        if (kind == INDEX_FULL)
            pending *= (int64_t)n_pow(p, k);
        else if (kind != INDEX_NONE && !quartic_order_round2(O, f, p, k, QUARTIC_MAX_INDEX))
            return 0;
    }
    if (pending * quartic_order_index(O) > QUARTIC_MAX_INDEX)
        return 0;
    if (pending > 1)
        quartic_order_add_double_root(O, f, pending);
    return quartic_order_index(O);
}

TEST(word_orders_are_the_maximal_orders)
{
    static const int64_t primes[] = {1, 2, 2, 4, 3, 5, 7, 11};
    fmpq_poly_t element, charpoly;
    fmpq_poly_init(element);
    fmpq_poly_init(charpoly);
    for (int round = 0; round < rounds(6000); round++) {
        word_poly f = random_quartic(round % 2 == 0 ? 60 : 1000);
        const int64_t p = primes[random_between(0, 7)];
        for (int i = 1; i < 4; i++) /* make ramification and a large index likely */
            f.a[i] -= f.a[i] % (int64_t)n_pow(p, random_between(i / 2, i));
        number_field *K = field_of(&f, 4);
        if (K == NULL)
            continue;
        status st;
        quartic_order O;
        const ring_of_integers *ring = field_ring(K, &st);
        const int64_t index = word_index(&O, &f, K);
        const bool divisible = !fmpz_equal(fmpz_mat_entry(ring->basis, 1, 1), ring->denominator);
        CHECK(K, index != 0 ? fmpz_equal_si(ring->index, index)
                            : divisible || fmpz_cmp_si(ring->index, QUARTIC_MAX_INDEX) > 0);
        for (int i = 2; index != 0 && i < 4; i++) {
            fmpq_poly_zero(element);
            for (int k = 0; k <= i; k++)
                fmpq_poly_set_coeff_si(element, k, O.h[i][k]);
            fmpq_poly_scalar_div_si(element, element, O.d[i]);
            element_charpoly(charpoly, element, K);
            CHECK(K, fmpz_is_one(charpoly->den));
            word_poly general;
            if (round % 2 == 0 && word_poly_set_fmpq_poly(general.a, charpoly)) {
                const word_poly fast =
                    quartic_order_charpoly(&O, &f, (const int64_t[]){0, 0, i == 2, i == 3});
                CHECK(K, memcmp(&fast, &general, sizeof fast) == 0);
            }
        }
        field_release(K);
    }
    fmpq_poly_clear(element);
    fmpq_poly_clear(charpoly);
}

/* The real cubic fields of the forms (1, b, c, d) in a window. */
static field_rows cubic_rows(int64_t b, int64_t min_disc, int64_t max_disc)
{
    const search_range range = {3, min_disc, max_disc, .signatures = 1, .groups = 6};
    const search_options options = {.threads = 1, .sink = table_append_window};
    search_worker worker = {.range = &range, .options = &options};
    void *plan = calloc(1, method_cubic.plan_size);
    uint64_t count;
    status st;
    require(method_cubic.prepare(plan, &count, &range, &options, &st));
    require(method_cubic.run_work_unit(plan, 2 * (uint64_t)b, &worker, &st));
    method_cubic.release(plan);
    free(plan);
    return worker.found;
}

/* The ends of the ranges of d have terms near 2 b^3 / 27, here 3.4e8. In a window of one
 * discriminant those ends are integers, so any rounding inward would lose the field. */
TEST(the_cubic_ranges_hold_at_the_limit)
{
    const int64_t limit = method_cubic.max_disc, b = 1660;
    field_rows wide = cubic_rows(b, limit - (1 << 27), limit);
    assert_true(wide.count >= 4);
    for (size_t i = 0; i < wide.count; i++) {
        const int64_t disc = wide.rows[i].disc;
        field_rows narrow = cubic_rows(b, disc, disc);
        assert_true(narrow.count >= 1);
        free(narrow.rows);
    }
    free(wide.rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_are_what_the_general_code_makes_of_them),
        cmocka_unit_test(the_field_of_any_small_polynomial_is_listed_once),
        cmocka_unit_test(every_field_on_a_random_walk_is_listed_once),
        cmocka_unit_test(loosened_bounds_find_nothing_more),
        cmocka_unit_test(a_window_gives_the_rows_of_the_full_list),
        cmocka_unit_test(the_cubic_ranges_hold_at_the_limit),
        cmocka_unit_test(runs_cover_every_short_polynomial_with_its_signature),
        cmocka_unit_test(the_gram_matrix_is_within_its_stated_error),
        cmocka_unit_test(word_orders_are_the_maximal_orders)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
