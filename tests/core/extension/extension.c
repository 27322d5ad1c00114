/* Extensions and polynomials over a field, by identities that they must satisfy. */
#include "../support.h"

#include "extension/compositum.h"
#include "extension/relative_disc.h"
#include "extension/relative_generator.h"
#include "extension/subfields.h"
#include "field/element.h"

static void random_field_poly(field_poly *f, slong degree, const number_field *K)
{
    field_poly_set_monomial(f, degree);
    for (slong i = 0; i <= degree; i++) {
        do
            random_poly(f->items + i, K->degree, 3);
        while (i == degree && fmpq_poly_is_zero(f->items + i));
        fmpq_poly_scalar_div_si(f->items + i, f->items + i, random_between(1, 4));
    }
}

TEST(evaluation_respects_the_arithmetic_of_polynomials)
{
    field_poly f = {0}, g = {0}, h = {0};
    fmpq_poly_t a, at_f, at_g, expected, found;
    fmpq_poly_struct *const all[] = {a, at_f, at_g, expected, found};
    status st;
    for (int i = 0; i < 5; i++)
        fmpq_poly_init(all[i]);
    for (int round = 0; round < rounds(100); round++) {
        number_field *K = random_field(random_between(1, 5), 9, round % 2);
        const slong exponent = random_between(0, 5);
        random_field_poly(&f, random_between(0, 4), K);
        random_field_poly(&g, random_between(0, 4), K);
        random_poly(a, K->degree, 5);
        require(field_poly_evaluate(at_f, &f, a, K, &st) &&
                field_poly_evaluate(at_g, &g, a, K, &st));

        /* h = f^exponent g + f - g, with results that alias their inputs */
        field_poly_set(&h, &f);
        require(field_poly_pow(&h, &h, exponent, K, &st) && field_poly_mul(&h, &g, &h, K, &st));
        CHECK(K, field_poly_degree(&h) == exponent * field_poly_degree(&f) + field_poly_degree(&g));
        field_poly_add(&h, &f, &h);
        field_poly_sub(&h, &h, &g);
        require(field_poly_evaluate(found, &h, a, K, &st));
        require(element_pow(expected, at_f, exponent, K, &st));
        element_mul(expected, expected, at_g, K);
        fmpq_poly_add(expected, expected, at_f);
        fmpq_poly_sub(expected, expected, at_g);
        CHECK(K, fmpq_poly_equal(found, expected));

        field_poly_sub(&h, &f, &f);
        require(field_poly_mul(&g, &g, &h, K, &st));
        CHECK(K, h.length == 0 && g.length == 0);
        field_release(K);
    }
    for (int i = 0; i < 5; i++)
        fmpq_poly_clear(all[i]);
    poly_list_clear(&f);
    poly_list_clear(&g);
    poly_list_clear(&h);
}

/* Whether |disc K| = |disc k|^[K : k] N(relative discriminant). */
static bool tower_formula_holds(const field_extension *E)
{
    ideal disc;
    fmpq_t norm;
    fmpz_t product;
    status st;
    ideal_init(&disc, E->base->degree);
    fmpq_init(norm);
    fmpz_init(product);
    require(extension_discriminant(&disc, E, &st));
    ideal_norm(norm, &disc);
    fmpz_pow_ui(product, field_ring(E->base, &st)->disc, extension_degree(E));
    fmpz_mul(product, product, fmpq_numref(norm));
    const bool holds = fmpz_cmpabs(product, field_ring(E->field, &st)->disc) == 0;
    ideal_clear(&disc);
    fmpq_clear(norm);
    fmpz_clear(product);
    return holds;
}

TEST(discriminants_multiply_along_the_towers_of_a_compositum)
{
    for (int round = 0; round < rounds(20); round++) {
        number_field *F = random_field(2, 9, round % 2), *K = random_field(2 + round % 3, 4, true);
        compositum_list composita = {0};
        extension_list subfields = {0};
        status st;
        require(field_composita(&composita, F, K, &st));
        const compositum *C = composita.items;
        number_field *L = C->first.field;
        CHECK(L, C->second.field == L && C->first.base == F && C->second.base == K);
        CHECK(L, tower_formula_holds(&C->first) && tower_formula_holds(&C->second));
        require(field_subfields(&subfields, L, &st));
        for (slong i = 0; i < subfields.length; i++)
            CHECK(L, extension_is_valid(subfields.items + i) &&
                         tower_formula_holds(subfields.items + i));
        extension_list_clear(&subfields);
        compositum_list_clear(&composita);
        field_release(F);
        field_release(K);
    }
}

/* The norm cannot tell conjugate primes apart. But if O_K = O_k[a] for a root a of y^2 + b y + c,
 * the relative discriminant is (b^2 - 4c). */
TEST(a_relative_power_basis_gives_the_discriminant)
{
    int compared = 0;
    for (int round = 0; round < rounds(40); round++) {
        number_field *k = random_field(2 + round % 2, 3, true);
        field_poly f = {0}, poly = {0};
        extension_list list = {0};
        fmpq_poly_t a;
        fmpz_t index;
        ideal disc, expected;
        ring_context R;
        status st;
        fmpq_poly_init(a);
        fmpz_init(index);
        ideal_init(&disc, k->degree);
        ideal_init(&expected, k->degree);
        field_poly_set_monomial(&f, 2);
        random_poly(f.items, k->degree, 4);
        fmpq_poly_one(f.items + 1);
        require(field_poly_norm(a, &f, k, &st));
        number_field *K = field_create(a, "x", &st);
        require(K == NULL || (field_extensions_over(&list, K, k, &st) && list.length > 0));
        require(K == NULL || extension_generator(&poly, a, index, list.items, &st));
        if (fmpz_is_one(index)) {
            element_mul(a, poly.items + 1, poly.items + 1, k);
            fmpq_poly_scalar_mul_si(poly.items, poly.items, 4);
            fmpq_poly_sub(a, a, poly.items);
            require(ring_context_init(&R, k, &st) &&
                    ideal_set_generators(&expected, a, 1, &R, &st));
            require(extension_discriminant(&disc, list.items, &st));
            CHECK(K, ideal_equal(&disc, &expected));
            compared++;
        }
        poly_list_clear(&f);
        poly_list_clear(&poly);
        extension_list_clear(&list);
        fmpq_poly_clear(a);
        fmpz_clear(index);
        ideal_clear(&disc);
        ideal_clear(&expected);
        field_release(K);
        field_release(k);
    }
    assert_true(compared >= 15);
}

/* Over Q the resolvent of a cubic field is Q(sqrt disc). */
TEST(the_resolvent_of_a_cubic_field_is_that_of_its_discriminant)
{
    static const char *const special[] = {"x^3 - 3x - 1", "x^3 - x^2 - 2x + 1", "x^3 - 3",
                                          "x^3 - 10"};
    for (int round = 0; round < rounds(60); round++) {
        number_field *K = round < 4 ? read_field(special[round]) : random_field(3, 12, true);
        extension_list list = {0};
        field_poly poly = {0};
        ideal disc, resolvent, conductor;
        fmpz_t found;
        fmpq_poly_t quadratic;
        status st;
        ideal_init(&disc, 1);
        ideal_init(&resolvent, 1);
        ideal_init(&conductor, 1);
        fmpz_init(found);
        fmpq_poly_init(quadratic);
        field_poly_set_integral(&poly, K->monic);
        require(field_subfields(&list, K, &st));
        require(extension_cubic_discriminant(&disc, &resolvent, &conductor, list.items, &st));
        require(extension_resolvent_field_disc(found, list.items, &resolvent, &poly, &st));
        fmpq_poly_set_fmpz(quadratic, K->poly_disc);
        fmpq_poly_set_coeff_si(quadratic, 2, -1);
        number_field *M = field_create(quadratic, "x", &st);
        CHECK(K, M == NULL ? fmpz_is_one(found) : fmpz_equal(found, field_ring(M, &st)->disc));
        fmpz_mul(found, found, ideal_least_integer(&conductor));
        fmpz_mul(found, found, ideal_least_integer(&conductor));
        CHECK(K, fmpz_equal(found, field_ring(K, &st)->disc));
        extension_list_clear(&list);
        poly_list_clear(&poly);
        ideal_clear(&disc);
        ideal_clear(&resolvent);
        ideal_clear(&conductor);
        fmpz_clear(found);
        fmpq_poly_clear(quadratic);
        field_release(M);
        field_release(K);
    }
}

static slong count_copies(const char *field, const char *base)
{
    number_field *K = read_field(field), *k = read_field(base);
    extension_list list = {0};
    status st;
    require(field_extensions_over(&list, K, k, &st));
    const slong count = list.length;
    extension_list_clear(&list);
    field_release(K);
    field_release(k);
    return count;
}

TEST(embeddings_with_one_image_give_one_extension)
{
    assert_int_equal(count_copies("x^6 + 108", "x^3 - 2"), 3);
    assert_int_equal(count_copies("x^6 + 108", "x^2 + 3"), 1);
    assert_int_equal(count_copies("x^8 + 28x^4 + 2500", "x^4 - 2"), 2);
    assert_int_equal(count_copies("x^6 + 108", "x^2 + 1"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(evaluation_respects_the_arithmetic_of_polynomials),
        cmocka_unit_test(discriminants_multiply_along_the_towers_of_a_compositum),
        cmocka_unit_test(a_relative_power_basis_gives_the_discriminant),
        cmocka_unit_test(the_resolvent_of_a_cubic_field_is_that_of_its_discriminant),
        cmocka_unit_test(embeddings_with_one_image_give_one_extension),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
