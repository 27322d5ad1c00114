/* Each bound of search/bounds/bounds.h admits the case that attains it, and little more. A list of
 * fields cannot show that, since few fields come near a bound. */
#include <math.h>

#include "search/bounds/bounds.h"
#include "search/bounds/rolle_bounds.h"
#include "search/engine/method.h"
#include "../support.h"

static void assert_just_above(double bound, double attained)
{
    assert_true(bound >= attained * (1 + 1e-13) && bound < attained * (1 + 1e-6));
}

/* These are the determinants of the laminated lattices, whose least norm is 4. */
TEST(hunters_bound_admits_the_densest_lattices)
{
    static const double determinants[] = {1, 4, 12, 32, 64, 128, 192, 256, 256, 512, 768};
    for (int rank = 1; rank <= 10; rank++) {
        const int n = rank + 1;
        const double disc = n * determinants[rank], bound = martinet_norm_bound(n, 1, 1, disc);
        assert_true(bound > 4 && martinet_least_disc(n, 1, 1, 4) < disc);
        if (rank <= 9) {
            assert_just_above(bound, 4);
            assert_just_above(disc, martinet_least_disc(n, 1, 1, 4));
        }
    }
}

/* Cohn and Elkies bound the centre density in rank 9 by 0.05900, and gamma^9 is 4^9 times its
 * square. The plan of a refereed search must grow with that. */
TEST(a_refereed_search_takes_the_bound_of_cohn_and_elkies)
{
    const double gamma = martinet_norm_bound(10, 1, refereed_base_disc(10), 10);
    assert_true(gamma > 4 * pow(0.059, 2.0 / 9) && gamma < 2.1327);
    uint64_t counts[2];
    for (int is_refereed = 0; is_refereed <= 1; is_refereed++) {
        const search_range range = {.degree = 10,
                                    .min_disc = 1,
                                    .max_disc = INT64_C(289254654976), /* 14^10 */
                                    .signatures = 1,
                                    .groups = UINT64_C(1) << 45,
                                    .is_refereed = is_refereed};
        assert_int_equal(search_uses_preprint(&range), !is_refereed);
        void *plan = calloc(1, method_primitive.plan_size);
        double left_out = 0;
        status st;
        require(method_primitive.prepare_sample(plan, counts + is_refereed, &left_out, &range,
                                                &(search_options){.threads = 1}, &st));
        method_primitive.release(plan);
        free(plan);
    }
    assert_true(counts[1] > counts[0]);
}

/* The 2 cos(2 pi k / m) have the smallest squares, and those for m = 60 are an exception. */
TEST(smyths_bound_admits_the_real_cyclotomic_integers)
{
    for (ulong m = 3; m < 200; m++) {
        const int degree = (int)n_euler_phi(m) / 2;
        double squares = 0;
        for (ulong k = 1; 2 * k < m; k++)
            squares += n_gcd(k, m) == 1 ? pow(2 * cos(2 * M_PI * (double)k / (double)m), 2) : 0;
        assert_true(m == 4 || degree > 11 || smyth_least_norm(degree) < squares + 0.5);
    }
    /* The roots of x^10 - 18x^9 + 134x^8 - 538x^7 + 1273x^6 - 1822x^5 + 1560x^4 - 766x^3 + 200x^2
     * - 24x + 1 are positive, so the theorem on traces cannot give more. */
    assert_true(smyth_least_norm(10) <= 18);
}

TEST(schurs_bound_admits_the_hermite_polynomials)
{
    fmpz_poly_t f;
    fmpz_t disc;
    fmpz_poly_init(f);
    fmpz_init(disc);
    for (int n = 2; n <= 11; n++) {
        fmpz_poly_hermite_he(f, n);
        fmpz_poly_discriminant(disc, f);
        assert_just_above(schur_disc_bound(n, n * (n - 1)), fmpz_get_d(disc));
        assert_true(complex_disc_bound(n, n * (n - 1)) >= fmpz_get_d(disc));
        assert_true(complex_disc_bound(n, n) >= pow(n, n)); /* x^n - 1 */
    }
    assert_just_above(complex_disc_bound(3, 3), 27);
    fmpz_poly_clear(f);
    fmpz_clear(disc);
}

/* The allowance only matters to a polynomial within 1e-14 of a bound, which no list would show. */
TEST(the_trees_allowance_covers_horners_rule)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (int n = 5; n <= 11; n++) {
        fmpz_poly_hermite_he(f, n);
        const root_bounds roots = root_bounds_of(n, 0, fmpz_get_d(f->coeffs + n - 2), 0);
        tree_level levels[TREE_MAX_DEGREE];
        tree_levels_init(levels, n, roots, 0);
        for (int step = 0; step <= 100; step++) {
            const double x = roots.left + (roots.right - roots.left) * step / 100;
            double rough = 1;
            long double fine = 1;
            for (int j = n - 1; j >= 0; j--) {
                rough = rough * x + fmpz_get_d(f->coeffs + j);
                fine = fine * x + fmpz_get_d(f->coeffs + j);
            }
            assert_true(fabsl(rough - fine) <= levels[n - 1].error);
        }
    }
    fmpz_poly_clear(f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hunters_bound_admits_the_densest_lattices),
        cmocka_unit_test(a_refereed_search_takes_the_bound_of_cohn_and_elkies),
        cmocka_unit_test(smyths_bound_admits_the_real_cyclotomic_integers),
        cmocka_unit_test(the_trees_allowance_covers_horners_rule),
        cmocka_unit_test(schurs_bound_admits_the_hermite_polynomials)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
