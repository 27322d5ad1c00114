/* The parts of the class group computation whose failure a right answer would hide. */
#include "../support.h"

#include "classgroup/proof/analytic.h"
#include "classgroup/class_data.h"
#include "classgroup/proof/saturation.h"

static void random_relations(presentation *G, fmpz_mat_t A, slong rows, slong columns)
{
    presentation_init(G, rows, columns);
    fmpz_mat_init(A, rows, columns);
    for (slong j = 0; j < columns; j++) {
        const int64_t scale = random_between(0, 2) == 0 ? random_between(2, 6) : 1;
        for (slong i = 0; i < rows; i++) {
            elimination_row(&G->sparse, i)[j] =
                random_between(0, 1) * random_between(-3, 3) * scale;
            fmpz_set_si(fmpz_mat_entry(A, i, j), elimination_row(&G->sparse, i)[j]);
        }
    }
}

TEST(a_presentation_has_the_smith_form_of_flint)
{
    int finite = 0;
    for (int round = 0; round < rounds(300); round++) {
        const slong columns = random_between(1, 9), rows = columns + random_between(0, 4);
        presentation G;
        fmpz_mat_t A, S;
        status st;
        random_relations(&G, A, rows, columns);
        fmpz_mat_init(S, rows, columns);
        fmpz_mat_snf(S, A);
        require(presentation_solve(&G, &st));
        assert_int_equal(fmpz_is_zero(G.order), fmpz_mat_rank(A) < columns);
        if (!fmpz_is_zero(G.order)) {
            abelian_group group;
            abelian_init(&group, &G);
            for (slong k = 0; k < columns; k++) {
                const fmpz *wanted = fmpz_mat_entry(S, columns - 1 - k, columns - 1 - k);
                assert_true(k < group.invariants.length
                                ? fmpz_equal(group.invariants.items + k, wanted)
                                : fmpz_is_one(wanted));
            }
            finite++;
            abelian_clear(&group);
        }
        presentation_clear(&G);
        fmpz_mat_clear(A);
        fmpz_mat_clear(S);
    }
    assert_true(finite > 100);
}

/* The rank is found modulo a prime near 2^29. Where the order hides it, one more row shows it. */
TEST(no_order_stays_hidden_by_the_prime_of_the_rank)
{
    int hidden = 0;
    for (ulong p = n_nextprime(1 << 29, 1); p < (1 << 29) + 1000; p = n_nextprime(p, 1)) {
        int found = 0;
        for (slong rows = 1; rows <= 2; rows++) {
            presentation G;
            status st;
            presentation_init(&G, rows, 1);
            elimination_row(&G.sparse, 0)[0] = (int64_t)p;
            require(presentation_solve(&G, &st));
            found += fmpz_equal_ui(G.order, p);
            presentation_clear(&G);
        }
        assert_true(found > 0);
        hidden += found < 2;
    }
    assert_true(hidden > 0);
}

static class_data *data_of(number_field *K, class_options options)
{
    status st;
    class_data *D = class_data_create(K, &options, &st);
    require(D != NULL);
    return D;
}

static number_field *small_field(void)
{
    static const slong heights[] = {0, 0, 5000, 60, 12, 5, 3, 2};
    const slong degree = random_between(2, 7);
    return random_field(degree, heights[degree], true);
}

static double log_residue(const class_data *D)
{
    return log(arf_get_d(arb_midref(D->regulator), ARF_RND_NEAR) / (double)D->torsion) +
           fmpz_dlog(D->ordinary.presented.order) - log_residue_factor(&D->embedded);
}

/* The result under GRH does not use the series, so it can judge it. */
TEST(the_series_stays_below_the_residue_and_comes_near_it)
{
    for (int round = 0; round < rounds(150); round++) {
        number_field *K = small_field();
        class_data *D = data_of(K, (class_options){.proof = PROOF_GRH});
        prime_norms norms = {0};
        status st;
        double gap = 0;
        for (uint64_t X = 2; X < 100 + 8 * (uint64_t)minkowski_class_bound(&D->embedded); X *= 2) {
            require(prime_norms_extend(&norms, &D->collector.base.splitter, X, &st));
            gap = log_residue(D) - log(theta_residue_bound(&norms, &D->embedded));
            CHECK(K, gap > 0);
        }
        CHECK(K, gap < 0.15);
        flint_free(norms.norms);
        class_data_free(D);
        field_release(K);
    }
}

TEST(a_short_series_and_saturation_give_the_same_result)
{
    for (int round = 0; round < rounds(100); round++) {
        number_field *K = small_field();
        class_options options = {PROOF_UNCONDITIONAL, METHOD_RELATIONS, 0};
        class_data *whole = data_of(K, options);
        options.most_ideals = 3;
        class_data *cut = data_of(K, options);
        CHECK(K, fmpz_equal(whole->ordinary.presented.order, cut->ordinary.presented.order));
        CHECK(K, arb_overlaps(whole->regulator, cut->regulator));
        class_data_free(whole);
        class_data_free(cut);
        field_release(K);
    }
}

/* The first two relations of this field generate different prime ideals. */
TEST(saturation_finds_a_planted_power)
{
    number_field *K = read_field("x^3 - x - 1");
    class_data *D = data_of(K, (class_options){0});
    const fmpz orders[2] = {0, 0};
    fmpz_mat_t exponents;
    fmpz_mat_init(exponents, 2, D->collector.relations.length);
    const saturation_task task = {&D->collector, exponents, orders, D->root_of_unity, D->torsion};
    for (ulong l = 2; l < 200; l = n_nextprime(l, 0)) {
        bool answer = false;
        status st;
        fmpz_one(fmpz_mat_entry(exponents, 0, 0));
        fmpz_one(fmpz_mat_entry(exponents, 1, 0));
        fmpz_set_ui(fmpz_mat_entry(exponents, 1, 1), l);
        assert_true(is_saturated(&answer, &task, l - 1, &st) && answer);
        assert_true(is_saturated(&answer, &task, l, &st) && !answer);
    }
    fmpz_mat_clear(exponents);
    class_data_free(D);
    field_release(K);
}

TEST(units_of_the_wrong_logarithms_are_refused)
{
    number_field *K = read_field("x^3 - 3x - 1");
    class_data *D = data_of(K, (class_options){0});
    arb_ptr row = arb_mat_entry(D->unit_logs, 1, 0);
    status st;
    _arb_vec_scalar_mul_2exp_si(row, row, D->embedded.places, 1);
    assert_false(class_units(D, &st));
    _arb_vec_scalar_mul_2exp_si(row, row, D->embedded.places, -1);
    assert_true(class_units(D, &st));
    class_data_free(D);
    field_release(K);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_presentation_has_the_smith_form_of_flint),
        cmocka_unit_test(no_order_stays_hidden_by_the_prime_of_the_rank),
        cmocka_unit_test(the_series_stays_below_the_residue_and_comes_near_it),
        cmocka_unit_test(a_short_series_and_saturation_give_the_same_result),
        cmocka_unit_test(saturation_finds_a_planted_power),
        cmocka_unit_test(units_of_the_wrong_logarithms_are_refused)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
