/* Factored elements against their expansions, and the class data that a field keeps. */
#include "../support.h"

#include <pthread.h>
#include <string.h>

#include "classgroup/kept.h"
#include "field/element.h"
#include "field/ideal/primes.h"

/* The factors have denominators, and share the primes above 2 and 3. */
static void random_product(factored_element *a, const number_field *K)
{
    fmpq_poly_t factor;
    fmpq_poly_init(factor);
    for (int64_t left = random_between(0, 4); left > 0; left--) {
        do
            random_poly(factor, K->degree, 6);
        while (fmpq_poly_is_zero(factor));
        fmpq_poly_scalar_div_si(factor, factor, random_between(1, 6));
        factored_push(a, factor, &(fmpz){random_between(-7, 7)});
    }
    fmpq_poly_clear(factor);
}

static void multiply_by_power(fmpq_poly_t result, const fmpq_poly_t a, slong exponent,
                              const number_field *K)
{
    fmpq_poly_t power;
    status st;
    fmpq_poly_init(power);
    require(element_pow(power, a, exponent, K, &st));
    element_mul(result, result, power, K);
    fmpq_poly_clear(power);
}

static void check_places(const factored_element *a, const fmpq_poly_t whole, embedded_ring *F)
{
    factored_element single = {0};
    arb_ptr logs = _arb_vec_init(2 * F->places + 2), wanted = logs + F->places,
            turns = wanted + F->places;
    factored_push(&single, whole, &(fmpz){1});
    CHECK(F->field, factored_signs(F, a) == element_signs(F, whole));
    factored_logs(logs, F, a, 100);
    element_logs(wanted, F, whole, 200);
    for (int place = 0; place < F->places; place++) {
        CHECK(F->field, arb_overlaps(logs + place, wanted + place));
        CHECK(F->field, mag_cmp_2exp_si(arb_radref(logs + place), -100) < 0);
        factored_turns(turns, F, a, place, 100);
        factored_turns(turns + 1, F, &single, place, 100);
        arb_sub(turns, turns, turns + 1, 200);
        CHECK(F->field, arb_contains_int(turns) && mag_cmp_2exp_si(arb_radref(turns), -98) < 0);
    }
    _arb_vec_clear(logs, 2 * F->places + 2);
    factored_clear(&single);
}

/* Returns whether the product is prime to P although a factor is not. */
static bool check_prime(const factored_element *a, const fmpq_poly_t whole, const prime_ideal *P,
                        const ring_context *R)
{
    const slong k = random_between(1, 4);
    fmpz *x = _fmpz_vec_init(R->degree + 1), *found = x + R->degree;
    fmpq_poly_t residue, unit;
    valuation v;
    ideal modulus;
    status st;
    fmpq_poly_init(residue);
    fmpq_poly_init(unit);
    valuation_init(&v, P, R);
    ideal_init(&modulus, R->degree);
    ideal_set_prime(&modulus, P, R);
    require(ideal_pow(&modulus, &modulus, k, R, &st));
    const slong m = valuation_of_element(&v, whole);
    factored_valuation(found, a, &v);
    CHECK(R->field, fmpz_equal_si(found, m));
    require(factored_residue(x, a, &v, &modulus, &st));
    for (slong i = 0; i < R->degree; i++)
        CHECK(R->field,
              fmpz_sgn(x + i) >= 0 && fmpz_cmp(x + i, fmpz_mat_entry(modulus.basis, i, i)) < 0);
    coordinates_to_element(residue, x, &(fmpz){1}, R);
    fmpq_poly_set(unit, whole);
    multiply_by_power(unit, P->anti_uniformiser, m, R->field);
    fmpq_poly_sub(unit, unit, residue);
    CHECK(R->field, fmpq_poly_is_zero(unit) || valuation_of_element(&v, unit) >= k);
    bool cancels = false;
    for (slong i = 0; i < factored_length(a); i++)
        cancels = cancels || (m == 0 && valuation_of_element(&v, a->factors.items + i) != 0);
    _fmpz_vec_clear(x, R->degree + 1);
    fmpq_poly_clear(residue);
    fmpq_poly_clear(unit);
    valuation_clear(&v);
    ideal_clear(&modulus);
    return cancels;
}

TEST(a_product_has_the_invariants_of_its_expansion)
{
    int cancelled = 0;
    for (int round = 0; round < rounds(300); round++) {
        number_field *K = random_field(1 + round % 5, 9, round % 4 != 0);
        factored_element a = {0}, b = {0};
        prime_list primes = {0};
        fmpq_poly_t whole, expanded;
        embedded_ring F;
        ideal A, B;
        status st;
        fmpq_poly_init(whole);
        fmpq_poly_init(expanded);
        ideal_init(&A, K->degree);
        ideal_init(&B, K->degree);
        require(embedded_ring_init(&F, K, &st));
        random_product(&a, K);
        random_product(&b, K);
        fmpq_poly_one(whole);
        for (slong i = 0; i < factored_length(&a); i++)
            multiply_by_power(whole, a.factors.items + i, a.exponents.items[i], K);
        for (slong i = 0; i < factored_length(&b); i++)
            multiply_by_power(whole, b.factors.items + i, -b.exponents.items[i], K);
        factored_mul_power(&a, &b, &(fmpz){2});
        const slong length = factored_length(&a);
        factored_mul_power(&a, &b, &(fmpz){-3});
        CHECK(K, factored_length(&a) == length);
        CHECK(K, factored_expand(expanded, &a, K, &st) && fmpq_poly_equal(expanded, whole));
        require(ideal_set_generators(&B, whole, 1, &F.ring, &st));
        CHECK(K, factored_ideal(&A, &a, &F.ring, &st) && ideal_equal(&A, &B));
        check_places(&a, whole, &F);
        require(field_primes_above(&primes, K, &(fmpz){2}, &st) &&
                field_primes_above(&primes, K, &(fmpz){3}, &st));
        for (slong i = 0; i < primes.length; i++)
            cancelled += check_prime(&a, whole, primes.items + i, &F.ring);
        factored_clear(&a);
        factored_clear(&b);
        prime_list_clear(&primes);
        fmpq_poly_clear(whole);
        fmpq_poly_clear(expanded);
        ideal_clear(&A);
        ideal_clear(&B);
        embedded_ring_clear(&F);
        field_release(K);
    }
    assert_true(cancelled > 20);
}

/* 2 + x over 1 + x is the root x of x^2 - 2, and (1 + x)^3 is 7 + 5x. */
TEST(exponents_too_large_to_expand_cancel_exactly)
{
    number_field *K = read_field("x^2 - 2");
    static const slong terms[][3] = {{2, 1, 3}, {0, 1, -3}, {7, 5, -1}};
    status st;
    class_data *D = class_data_create(K, &(class_options){0}, &st);
    require(D != NULL);
    factored_element one = {0}, a = {0};
    fmpq_poly_t factor;
    fmpz *numbers = _fmpz_vec_init(3), *huge = numbers + 2;
    fmpq_poly_init(factor);
    for (int i = 0; i < 3; i++) {
        fmpq_poly_set_coeff_si(factor, 0, terms[i][0]);
        fmpq_poly_set_coeff_si(factor, 1, terms[i][1]);
        factored_push(&one, factor, &(fmpz){terms[i][2]});
    }
    fmpz_set_str(huge, "1000000000000000000000000000000000000000000000000000000000007", 10);
    factored_mul_power(&a, &one, huge);
    fmpq_poly_one(factor);
    check_places(&a, factor, &D->embedded);
    prime_list primes = {0};
    require(field_primes_above(&primes, K, &(fmpz){2}, &st));
    assert_true(check_prime(&a, factor, primes.items, &D->embedded.ring));
    require(class_units(D, &st));
    factored_mul_power(&a, D->units, huge);
    require(class_unit_exponents(numbers, D, &a, &st));
    assert_true(fmpz_is_zero(numbers) && fmpz_equal(numbers + 1, huge));
    assert_false(factored_expand(factor, &a, K, &st));
    assert_int_equal(st.code, STATUS_LIMIT);
    prime_list_clear(&primes);
    factored_clear(&one);
    factored_clear(&a);
    fmpq_poly_clear(factor);
    _fmpz_vec_clear(numbers, 3);
    class_data_free(D);
    field_release(K);
}

TEST(a_field_keeps_its_class_data_for_each_choice_of_options)
{
    number_field *K = read_field("x^3 - 11");
    const class_options plain = {0}, assumed = {.proof = PROOF_GRH};
    status st;
    class_data *first = class_data_borrow(K, &plain, &st);
    require(first != NULL);
    assert_false(field_keeps_classes(K));
    class_data_give_back(first);
    assert_true(field_keeps_classes(K));
    assert_int_equal(atomic_load(&K->references), 1);
    assert_null(class_data_borrow_kept(K, &assumed));
    assert_ptr_equal(class_data_borrow_kept(K, &plain), first);
    assert_null(class_data_borrow_kept(K, &plain));
    class_data_give_back(first);
    field_forget_classes(K);
    assert_null(class_data_borrow_kept(K, &plain));
    first = class_data_borrow(K, &assumed, &st);
    field_release(K); /* the loan keeps it alive, and both go when the loan ends */
    assert_true(first != NULL && class_units(first, &st));
    class_data_give_back(first);
}

/* Returns NULL if an answer was wrong. */
static void *ask_many_times(void *field)
{
    bool ok = true;
    for (slong digits = 20; ok && digits < 400; digits += 4) {
        status st;
        char *text = NULL;
        class_data *D = class_data_borrow(field, &(class_options){0}, &st);
        ok = D != NULL && fmpz_equal_ui(D->ordinary.presented.order, 2) &&
             class_regulator_text(&text, D, digits, &st) && strncmp(text, "5.58720662", 10) == 0;
        flint_free(text);
        class_data_give_back(D);
    }
    flint_cleanup();
    return ok ? field : NULL;
}

TEST(threads_that_share_a_field_compute_its_data_once_each_at_most)
{
    enum { THREADS = 4 };
    number_field *K = read_field("x^3 - 11");
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        require(pthread_create(threads + i, NULL, ask_many_times, K) == 0);
    for (int i = 0; i < THREADS; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        assert_non_null(result);
    }
    int copies = 0;
    for (class_data *D; (D = class_data_borrow_kept(K, &(class_options){0})) != NULL; copies++)
        class_data_free(D);
    assert_in_range(copies, 1, THREADS);
    field_release(K);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_product_has_the_invariants_of_its_expansion),
        cmocka_unit_test(exponents_too_large_to_expand_cancel_exactly),
        cmocka_unit_test(a_field_keeps_its_class_data_for_each_choice_of_options),
        cmocka_unit_test(threads_that_share_a_field_compute_its_data_once_each_at_most)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
