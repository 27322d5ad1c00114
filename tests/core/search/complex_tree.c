/* The walk through polynomials with complex roots, against roots in balls. */
#include "walks.h"

#include "search/bounds/bounds.h"

static tree_walk walk;

/* The limits that the polynomial only just meets. */
static root_limits sharp_limits(const start *s, int n)
{
    double re[TREE_MAX_DEGREE] = {0};
    int real_roots;
    for (int j = 0; j < n; j++)
        re[j] = (double)s->a[j];
    const double spread = spread_of(&real_roots, re, (const double[TREE_MAX_DEGREE]){0}, n);
    return (root_limits){.degree = n,
                         .spread = spread * (1 + 1e-12),
                         .most_pairs = (n - real_roots) / 2,
                         .has_no_real_root = real_roots == 0};
}

/* Products of small factors have roots that meet, or lie on a circle or a line, where the bounds
 * are sharp. */
static start random_product(fmpz_poly_t f, int n)
{
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpz_poly_one(f);
    const int64_t height = random_between(1, 4), longest = random_between(2, n + 4);
    while (fmpz_poly_degree(f) < n) {
        const slong room = n - fmpz_poly_degree(f);
        if (fmpz_poly_is_zero(factor) || fmpz_poly_degree(factor) > room || random_bits() % 4 > 0) {
            const slong degree = word_min(random_between(1, longest), room);
            const bool is_sparse = random_bits() % 4 == 0;
            fmpz_poly_zero(factor);
            fmpz_poly_set_coeff_si(factor, degree, 1);
            for (slong i = 0; i < (is_sparse ? 1 : degree); i++)
                fmpz_poly_set_coeff_si(factor, i, random_between(-height, height));
        }
        fmpz_poly_mul(f, f, factor);
    }
    start s = {{0}};
    for (int j = 0; j < n; j++)
        s.a[j] = fmpz_poly_get_coeff_si(f, n - 1 - j);
    fmpz_poly_clear(factor);
    return s;
}

TEST(the_path_to_a_polynomial_on_the_limits_stays_open)
{
    fmpz_poly_t f;
    fmpz_t disc;
    fmpz_poly_init(f);
    fmpz_init(disc);
    node_batch *node = walk.batches;
    int tested = 0, close = 0; /* a spread of 0 would be a valid bound, and useless */
    for (int round = 0; round < rounds(700); round++) {
        const int n = 5 + round % 7;
        const start s = random_product(f, n);
        const root_limits limits = sharp_limits(&s, n);
        if (limits.spread < 1)
            continue;
        fmpz_poly_discriminant(disc, f);
        assert_true(fabs(fmpz_get_d(disc)) <= complex_disc_bound(n, limits.spread));
        node->count = 1;
        for (int j = 0; j < n; j++)
            node->a[j][0] = (double)s.a[j];
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            for (int k = 2; k < n; k++) {
                const complex_level level =
                    complex_level_of(limits, k, node->a[0][0], node->a[1][0]);
                (*kernel)->find_spreads(&walk.roots, node, NULL, &level.test);
                (*kernel)->bound_complex(node, &walk.roots, &level);
                if (!(node->low[0] <= node->a[k][0] && node->a[k][0] <= node->high[0]))
                    fail_msg("lost at depth %d: %s", k, fmpz_poly_get_str_pretty(f, "x"));
            }
            const spread_test test = spread_test_of(limits, n, node->a[0][0] / n, 0);
            (*kernel)->find_spreads(&walk.roots, node, NULL, &test);
            assert_true(walk.roots.spread[0] <= limits.spread);
            tested += !fmpz_is_zero(disc);
            close += !fmpz_is_zero(disc) && walk.roots.spread[0] > 0.8 * limits.spread;
        }
    }
    assert_true(close > 0.9 * tested);
    fmpz_poly_clear(f);
    fmpz_clear(disc);
}

/* Tries all that Maclaurin's inequality allows for the centred coefficients. */
static void exact_walk(start s, root_limits limits, int k)
{
    const int n = limits.degree;
    if (k == n) {
        const root_limits own = sharp_limits(&s, n);
        if (own.spread <= limits.spread && own.most_pairs <= limits.most_pairs)
            push(&exact, s);
        return;
    }
    double centre = 0, power = 1, weight = 1;
    for (int j = k; j >= 0; j--) {
        weight = weight * (n - j) / (k + 1 - j);
        power *= -(double)s.a[0] / n;
        centre -= weight * power * (j == 0 ? 1 : (double)s.a[j - 1]);
    }
    const double reach = weight * pow(limits.spread / n, (k + 1) / 2.0);
    for (s.a[k] = ceil_to_word(centre - reach); (double)s.a[k] <= centre + reach; s.a[k]++)
        exact_walk(s, limits, k + 1);
}

TEST(a_unit_holds_every_polynomial_of_a_plain_search)
{
    for (int round = 0; round < rounds(12); round++) {
        const int n = round % 4 == 0 ? 6 : 5;
        const start s = {{random_between(-2, 0), random_between(-3, 2), random_between(-3, 3)}};
        walk.limits =
            (root_limits){.degree = n, .spread = n == 5 ? 14 : 7, .most_pairs = 1 + round % 3};
        exact.count = 0;
        exact_walk(s, walk.limits, 3);
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            walk_unit(&walk, *kernel, &s);
            check_nothing_is_lost();
        }
    }
    check_little_is_added(2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_path_to_a_polynomial_on_the_limits_stays_open),
        cmocka_unit_test(a_unit_holds_every_polynomial_of_a_plain_search)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
