/* The rule for near ties gives isomorphic fields one polynomial, however coarse the rounding. */
#include "field/reduce.h"
#include "field/element.h"
#include "../support.h"

/* The same field, by the polynomial of a random generator. */
static number_field *disguised(const number_field *K)
{
    fmpq_poly_t a, f;
    fmpq_poly_init(a);
    fmpq_poly_init(f);
    while (fmpq_poly_degree(f) < K->degree) {
        random_poly(a, K->degree, 3);
        element_minpoly(f, a, K);
    }
    status st;
    number_field *F = field_create(f, "x", &st);
    require(F != NULL);
    fmpq_poly_clear(a);
    fmpq_poly_clear(f);
    return F;
}

TEST(near_ties_are_settled_alike_in_isomorphic_fields)
{
    fmpq_poly_t canonical, first, second, root;
    fmpq_poly_init(canonical);
    fmpq_poly_init(first);
    fmpq_poly_init(second);
    fmpq_poly_init(root);
    status st;
    int decided_by_a_tie = 0;
    for (int round = 0; round < rounds(150); round++) {
        const norm_rounding coarse = {.places = round % 3};
        number_field *K = random_field(5 + round % 2, 2, true), *F = disguised(K);
        CHECK(K, field_reduce(canonical, root, K, &st));
        CHECK(K, field_reduce_rounded(first, root, K, coarse, &st));
        CHECK(F, field_reduce_rounded(second, root, F, coarse, &st));
        CHECK(F, fmpq_poly_equal(first, second) && element_is_root(root, second, F));
        decided_by_a_tie += !fmpq_poly_equal(first, canonical);
        field_release(K);
        field_release(F);
    }
    assert_true(decided_by_a_tie >= 3);
    fmpq_poly_clear(canonical);
    fmpq_poly_clear(first);
    fmpq_poly_clear(second);
    fmpq_poly_clear(root);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(near_ties_are_settled_alike_in_isomorphic_fields)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
