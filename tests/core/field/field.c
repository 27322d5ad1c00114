#include "../support.h"

#include "base/cancel.h"
#include "base/context.h"
#include "field/element.h"
#include "field/maps/embed.h"
#include "field/maps/isom.h"
#include "field/reduce.h"
#include "extension/subfields.h"
#include "galois/galois.h"

static number_field *some_field(int round)
{
    return random_field(1 + round % 7, round % 3 == 0 ? 2 : 12, round % 4 != 0);
}

/* The same field by a random generator, whose polynomial has a large index. */
static number_field *regenerate(const number_field *K)
{
    fmpq_poly_t a, poly;
    fmpq_poly_init(a);
    fmpq_poly_init(poly);
    do {
        random_poly(a, K->degree, 5);
        fmpq_poly_scalar_div_si(a, a, random_between(1, 3));
        element_minpoly(poly, a, K);
    } while (fmpq_poly_degree(poly) < K->degree);
    number_field *F = field_create_unchecked(poly, "x");
    fmpq_poly_clear(a);
    fmpq_poly_clear(poly);
    return F;
}

TEST(elements_obey_the_field_axioms)
{
    fmpq_poly_t a, b, c;
    fmpq_t x, y, z;
    fmpq_poly_init(a);
    fmpq_poly_init(b);
    fmpq_poly_init(c);
    fmpq_init(x);
    fmpq_init(y);
    fmpq_init(z);
    for (int round = 0; round < rounds(200); round++) {
        status st;
        number_field *K = some_field(round);
        random_poly(a, K->degree, 9);
        random_poly(b, K->degree, 9);
        element_mul(c, a, b, K);
        element_norm(x, a, K);
        element_norm(y, b, K);
        element_norm(z, c, K);
        fmpq_mul(y, x, y);
        CHECK(K, fmpq_equal(y, z));

        element_charpoly(c, a, K);
        CHECK(K, element_is_root(a, c, K));
        element_trace(x, a, K);
        fmpq_poly_get_coeff_fmpq(y, c, K->degree - 1);
        fmpq_add(x, x, y);
        CHECK(K, fmpq_is_zero(x));

        CHECK(K, element_pow(b, a, -3, K, &st) == !fmpq_poly_is_zero(a));
        CHECK(K, element_pow(c, a, 3, K, &st));
        element_mul(c, b, c, K);
        CHECK(K, fmpq_poly_is_one(c) || fmpq_poly_is_zero(a));
        field_release(K);
    }
    fmpq_poly_clear(a);
    fmpq_poly_clear(b);
    fmpq_poly_clear(c);
    fmpq_clear(x);
    fmpq_clear(y);
    fmpq_clear(z);
}

TEST(the_basis_is_integral_and_its_trace_form_has_the_discriminant)
{
    fmpq_poly_t a, b;
    fmpq_t value;
    fmpq_poly_init(a);
    fmpq_poly_init(b);
    fmpq_init(value);
    for (int round = 0; round < rounds(200); round++) {
        status st;
        number_field *first = some_field(round), *K = regenerate(first);
        const ring_of_integers *ring = field_ring(K, &st);
        require(ring != NULL);
        fmpq_mat_t form;
        fmpq_mat_init(form, K->degree, K->degree);
        for (slong i = 0; i < K->degree; i++) {
            ring_basis_element(a, ring, i);
            element_charpoly(b, a, K);
            CHECK(K, fmpz_is_one(b->den));
            for (slong j = 0; j < K->degree; j++) {
                ring_basis_element(b, ring, j);
                element_mul(b, a, b, K);
                element_trace(fmpq_mat_entry(form, i, j), b, K);
            }
        }
        fmpq_mat_det(value, form);
        CHECK(K, fmpz_equal(fmpq_numref(value), ring->disc));
        CHECK(K, fmpz_fdiv_ui(ring->disc, 4) <= 1);
        for (slong i = 0; i < ring->ramified.length; i++)
            CHECK(K, fmpz_remove(fmpq_numref(value), fmpq_numref(value), ring->ramified.items + i) >
                         0);
        CHECK(K, fmpz_is_pm1(fmpq_numref(value)));
        fmpq_mat_clear(form);
        field_release(first);
        field_release(K);
    }
    fmpq_poly_clear(a);
    fmpq_poly_clear(b);
    fmpq_clear(value);
}

TEST(invariants_do_not_depend_on_the_generator)
{
    fmpq_poly_t first, second, root, back;
    fmpq_poly_init(first);
    fmpq_poly_init(second);
    fmpq_poly_init(root);
    fmpq_poly_init(back);
    for (int round = 0; round < rounds(300); round++) {
        status st;
        number_field *K = some_field(round), *F = regenerate(K);
        CHECK(K, field_reduce(first, root, K, &st));
        CHECK(F, field_reduce(second, root, F, &st));
        CHECK(F, fmpq_poly_equal(first, second) && element_is_root(root, second, F));
        CHECK(F, fmpz_equal(field_ring(K, &st)->disc, field_ring(F, &st)->disc));
        CHECK(F, field_galois_group(K, &st) == field_galois_group(F, &st));

        element_reverse(back, root, F);
        poly_compose_mod(first, F->given, back, second);
        CHECK(F, fmpq_poly_is_zero(first));

        isom_result result;
        CHECK(F, field_isomorphism(&result, root, K, F, &st));
        CHECK(F, result.verdict == ISOM_YES && element_is_root(root, K->given, F));
        field_release(K);
        field_release(F);
    }
    fmpq_poly_clear(first);
    fmpq_poly_clear(second);
    fmpq_poly_clear(root);
    fmpq_poly_clear(back);
}

TEST(embeddings_are_all_found)
{
    static const struct {
        const char *source, *target;
        slong count;
    } cases[] = {
        {"Qzeta15", "Qzeta15", 8},       {"Qsqrt5", "Qzeta20", 2}, {"Qsqrt3", "Qzeta20", 0},
        {"x^4-2", "x^4-32", 2},          {"x^2-32", "x^4-2", 2},   {"x^3+243", "x^6+1594323", 3},
        {"16x^4+1", "16x^4+1", 4},       {"3x-1", "Qi", 1},        {"x^8-3", "x^8-48", 0},
        {"Qcbrt2", "Q(cbrt2,zeta3)", 3}, {"x+1", "2x+1", 1}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        number_field *F = read_field(cases[i].source), *K = read_field(cases[i].target);
        poly_list roots = {0};
        status st;
        CHECK(K, field_embeddings(&roots, F, K, &st) && roots.length == cases[i].count);
        poly_list_clear(&roots);
        field_release(F);
        field_release(K);
    }
}

static void check_disc(const char *text, slong disc)
{
    number_field *K = read_field(text);
    status st;
    const ring_of_integers *ring = field_ring(K, &st);
    require(ring != NULL);
    assert_true(fmpz_equal_si(ring->disc, disc));
    field_release(K);
}

/* Neither 10^50+151 nor 10^50+447 could be found by factoring. */
TEST(a_hard_factor_of_the_index_is_never_factored)
{
    check_disc("x^5 - 2*((10^50+151)*(10^50+447))^5", 50000);
}

TEST(the_subfields_of_a_primitive_field_need_no_ring)
{
    number_field *K = read_field("x^6 - x - 1");
    extension_list list = {0};
    status st;
    assert_true(field_subfields(&list, K, &st) && list.length == 2);
    assert_null(atomic_load(&K->ring));
    extension_list_clear(&list);
    field_release(K);
}

TEST(a_large_square_beside_a_large_prime_is_found)
{
    check_disc("x^2 - (10^15+37)^2 * (10^18+9)", 1000000000000000009);
}

TEST(a_cancelled_computation_leaves_no_ring_behind)
{
    number_field *K = read_field("x^4 - 48");
    status st;
    cancel_request(context_current());
    assert_null(field_ring(K, &st));
    assert_int_equal(st.code, STATUS_INTERRUPTED);
    cancel_reset();
    assert_true(fmpz_equal_si(field_ring(K, &st)->disc, -6912));
    field_release(K);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements_obey_the_field_axioms),
        cmocka_unit_test(the_basis_is_integral_and_its_trace_form_has_the_discriminant),
        cmocka_unit_test(invariants_do_not_depend_on_the_generator),
        cmocka_unit_test(embeddings_are_all_found),
        cmocka_unit_test(a_hard_factor_of_the_index_is_never_factored),
        cmocka_unit_test(the_subfields_of_a_primitive_field_need_no_ring),
        cmocka_unit_test(a_large_square_beside_a_large_prime_is_found),
        cmocka_unit_test(a_cancelled_computation_leaves_no_ring_behind)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
