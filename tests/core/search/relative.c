/* The walks over a base field against slow ones. */
#include "walks.h"

#include "search/bounds/bounds.h"
#include "search/engine/general.h"
#include "search/methods/martinet/relative.h"

static relative_scratch scratch;

static base_field base_of(const char *text)
{
    number_field *K = read_field(text);
    field_row row;
    base_field k;
    status st;
    require(general_row(&row, K, &st) && base_field_init(&k, &row, true, &st));
    field_release(K);
    return k;
}

static bool count_point(void *context, const box_point *point)
{
    start found = {{0}};
    memcpy(found.a, point->c, sizeof point->c);
    push(context, found);
    return true;
}

/* The faces of the box pass through points of the lattice. */
TEST(a_box_holds_every_point_of_a_plain_search)
{
    enum { REACH = 5, SIDE = 2 * REACH + 1 };
    for (int round = 0; round < rounds(80); round++) {
        const base_field k = base_of(round % 2 == 0 ? "Qsqrt5" : "x^5 - 5x^3 - x^2 + 3x + 1");
        const int d = k.degree;
        box B = {.visit = count_point, .context = &fast};
        for (int r = 0; r <= d; r++) {
            double ends[2] = {0, 0};
            for (int i = 0; i < 2 * d; i++)
                ends[i % 2] += (double)random_between(0, 1) * k.lattice.forms[r][i / 2];
            B.low[r] = fmin(ends[0], ends[1]) - (double)random_between(0, 6);
            B.high[r] = fmax(ends[0], ends[1]) + (double)random_between(0, 6);
        }
        exact.count = 0;
        for (uint64_t number = 0; number < n_pow(SIDE, d); number++) {
            start c = {{0}};
            for (uint64_t i = 0, rest = number; i < (uint64_t)d; i++, rest /= SIDE)
                c.a[i] = (int64_t)(rest % SIDE) - REACH;
            bool inside = true;
            for (int r = 0; inside && r <= d; r++) {
                double value = 0;
                for (int i = 0; i < d; i++)
                    value += (double)c.a[i] * k.lattice.forms[r][i];
                inside = B.low[r] - 1e-13 <= value && value <= B.high[r] + 1e-13;
            }
            if (inside)
                push(&exact, c);
        }
        require(box_walk(&k.lattice, &B));
        check_nothing_is_lost();
    }
    check_little_is_added(1.5);
}

static box_point random_point(const base_field *k, int64_t low, int64_t high)
{
    box_point point = {0};
    for (int i = 0; i < k->degree; i++) {
        point.c[i] = random_between(low, high);
        for (int r = 0; r <= k->degree; r++)
            point.values[r] += (double)point.c[i] * k->lattice.forms[r][i];
    }
    return point;
}

static start coordinates_of(const relative_poly *f, int d)
{
    start s = {{0}};
    for (int j = 0; j < f->degree * d; j++)
        s.a[j] = f->a[j / d].c[j % d];
    return s;
}

static bool collect_relative(const relative_work_unit *work_unit, double norm)
{
    (void)norm;
    push(&fast, coordinates_of(&work_unit->f, work_unit->base->degree));
    return true;
}

/* F_depth, scaled to be monic, has distinct real roots at every place. */
static bool is_totally_real(const relative_poly *f, int depth, const base_field *k)
{
    relative_poly F = {.degree = depth};
    int64_t lead = 1, scale = 1;
    for (int j = 1; j <= depth; j++)
        lead = lead * (f->degree - j + 1) / j;
    for (int64_t j = 1, weight = lead; j <= depth; j++, scale *= lead) {
        weight = weight * (depth - j + 1) / (f->degree - j + 1);
        for (int i = 0; i < k->degree; i++)
            F.a[j - 1].c[i] = f->a[j - 1].c[i] * weight * scale;
    }
    if (relative_disc_norm(&F, k) <= 0)
        return false;
    fmpz_poly_t absolute;
    fmpz_t disc;
    fmpz_poly_init(absolute);
    fmpz_init(disc);
    relative_absolute_poly(absolute, disc, &F, k);
    const bool is_real = fmpz_poly_num_real_roots(absolute) == fmpz_poly_degree(absolute);
    fmpz_poly_clear(absolute);
    fmpz_clear(disc);
    return is_real;
}

/* Tries every coefficient in a cube. Below Smyth's bound there are only reducible polynomials. */
static void exact_relative_walk(relative_work_unit u, int depth, int64_t reach)
{
    const int m = u.f.degree, d = u.base->degree;
    const uint64_t side = 2 * reach + 1;
    require(depth < RELATIVE_MAX_DEGREE);
    for (uint64_t number = 0; number < n_pow(side, d); number++) {
        int64_t squares = 0, trace = 0;
        for (uint64_t i = 0, rest = number; i < (uint64_t)d; i++, rest /= side) {
            u.f.a[depth].c[i] = (int64_t)(rest % side) - reach;
            trace += u.f.a[1].c[i] * u.base->traces[i];
        }
        for (int i = 0; i < d * d * d; i++)
            squares += u.f.a[0].c[i % d] * u.f.a[0].c[i / d % d] *
                       u.base->products[i % d][i / d % d][i / d / d] * u.base->traces[i / d / d];
        if ((double)(squares * (m - 1) - 2 * trace * m) > u.norm_bound * m ||
            squares - 2 * trace < smyth_least_norm(m * d) ||
            !is_totally_real(&u.f, depth + 1, u.base))
            continue;
        if (depth + 1 == m)
            push(&exact, coordinates_of(&u.f, d));
        else
            exact_relative_walk(u, depth + 1, reach);
    }
}

TEST(a_relative_unit_holds_every_polynomial_of_the_exact_walk)
{
    static const struct {
        const char *base;
        int degree, norm_bound, reach;
    } cases[] = {{"Qsqrt5", 3, 36, 14}, {"Qsqrt7", 3, 44, 12}, {"Qsqrt2", 4, 19, 6},
                 {"Qsqrt5", 5, 18, 4},  {"Qzeta7+", 3, 22, 4}, {"Qzeta15+", 2, 50, 4}};
    for (int round = 0; round < rounds(6); round++) {
        const base_field k = base_of(cases[round % 6].base);
        search_options options = {0};
        search_worker worker = {.options = &options, .scratch = &scratch};
        status st;
        relative_work_unit u = {.visit = collect_relative,
                                .base = &k,
                                .f.degree = cases[round % 6].degree,
                                .norm_bound = cases[round % 6].norm_bound,
                                .slice_count = 1,
                                .worker = &worker,
                                .st = &st};
        u.f.a[0] = random_point(&k, -1, 0);
        exact.count = 0;
        exact_relative_walk(u, 1, cases[round % 6].reach);
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            options.kernel = *kernel;
            require(relative_walk_real(&u));
            check_nothing_is_lost();
        }
    }
    check_little_is_added(1.5);
}

/* The bounds that the work unit's polynomial only just meets. */
static void set_sharp_bounds(relative_work_unit *u)
{
    const base_field *k = u->base;
    const int m = u->f.degree;
    for (int r = 0; r < k->degree; r += r < k->r1 ? 1 : 2) {
        double re[RELATIVE_MAX_DEGREE] = {0}, im[RELATIVE_MAX_DEGREE] = {0};
        int real_roots;
        for (int j = 0; j < m; j++) {
            re[j] = u->f.a[j].values[r];
            im[j] = r < k->r1 ? 0 : u->f.a[j].values[r + 1];
        }
        u->norm_bound += (r < k->r1 ? 1 : 2) * (1 + 1e-12) * spread_of(&real_roots, re, im, m);
        u->most_pairs += r < k->r1 ? (m - real_roots) / 2 : 0;
    }
    u->least_pairs = u->most_pairs;
}

static start wanted;
static int meetings;

static bool meet(const relative_work_unit *work_unit, double norm)
{
    const start met = coordinates_of(&work_unit->f, work_unit->base->degree);
    if (compare_starts(&met, &wanted) == 0) {
        assert_true(norm <= work_unit->norm_bound);
        meetings++;
    }
    return true;
}

TEST(a_complex_unit_meets_a_polynomial_on_its_bounds_once)
{
    static const struct {
        const char *base;
        int degree, height;
        double most_norm;
    } cases[] = {{"Qsqrt5", 3, 2, 25},      {"Qsqrt-3", 3, 3, 25},     {"Qsqrt-23", 3, 1, 30},
                 {"Qsqrt-1", 4, 1, 13},     {"Qsqrt2", 4, 1, 14},      {"Qsqrt-3", 5, 1, 11},
                 {"x^3 - x - 1", 3, 1, 15}, {"x^3 + x - 1", 2, 3, 40}, {"Qzeta5", 2, 2, 30},
                 {"x^5 - x - 1", 2, 1, 25}};
    for (int round = 0; round < rounds(60); round++) {
        const base_field k = base_of(cases[round % 10].base);
        search_options options = {0};
        search_worker worker = {.options = &options, .scratch = &scratch};
        status st;
        relative_work_unit u;
        do {
            u = (relative_work_unit){.visit = meet,
                                     .base = &k,
                                     .f.degree = cases[round % 10].degree,
                                     .slice_count = 1,
                                     .worker = &worker,
                                     .st = &st};
            for (int j = 0; j < u.f.degree; j++)
                u.f.a[j] = random_point(&k, -cases[round % 10].height, cases[round % 10].height);
            if (relative_disc_norm(&u.f, &k) != 0)
                set_sharp_bounds(&u);
        } while (u.norm_bound == 0 || u.norm_bound > cases[round % 10].most_norm);
        wanted = coordinates_of(&u.f, k.degree);
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            options.kernel = *kernel;
            meetings = 0;
            require(relative_walk_complex(&u));
            assert_int_equal(meetings, 1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_box_holds_every_point_of_a_plain_search),
        cmocka_unit_test(a_relative_unit_holds_every_polynomial_of_the_exact_walk),
        cmocka_unit_test(a_complex_unit_meets_a_polynomial_on_its_bounds_once)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
