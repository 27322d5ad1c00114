/* The word-size code for rings and ideals against the general code, and the field's index by two
 * routes. */
#include "../support.h"

#include "arith/lattice/hermite.h"
#include "field/order/field_index.h"
#include "field/order/index_power.h"
#include "field/order/round2.h"
#include "field/order/word_round2.h"

/* Coefficients that are often divisible by powers of p make every kind of index. */
static number_field *field_with_index_at(slong degree, ulong p, int most_exponent)
{
    fmpq_poly_t f;
    fmpq_poly_init(f);
    number_field *K = NULL;
    status st;
    while (K == NULL) {
        fmpq_poly_one(f);
        fmpq_poly_t factor;
        fmpq_poly_init(factor);
        while (fmpq_poly_degree(f) < degree) {
            const slong part = random_between(1, FLINT_MIN(2, degree - fmpq_poly_degree(f)));
            random_poly(factor, part, 3);
            fmpq_poly_set_coeff_si(factor, part, 1);
            fmpq_poly_mul(f, f, factor);
        }
        random_poly(factor, degree, 2);
        for (int64_t k = random_between(1, most_exponent); k > 0; k--)
            fmpq_poly_scalar_mul_ui(factor, factor, p);
        fmpq_poly_add(f, f, factor);
        fmpq_poly_clear(factor);
        K = field_create(f, "x", &st);
    }
    fmpq_poly_clear(f);
    return K;
}

TEST(hermite_forms_in_words_are_those_of_flint)
{
    for (int round = 0; round < rounds(400); round++) {
        const slong n = 1 + round % 18, count = random_between(1, 2 * n);
        const fmpz modulus = random_between(1, round % 2 == 0 ? 64 : (1 << 30) - 1);
        fmpz_mat_t rows, padded, fast, general;
        fmpz_t multiple;
        fmpz_mat_init(rows, count, n);
        fmpz_mat_init(padded, count + n, n);
        fmpz_mat_init(fast, n, n);
        fmpz_mat_init(general, n, n);
        for (slong i = 0; i < count * n; i++)
            fmpz_set_si(fmpz_mat_entry(rows, i / n, i % n),
                        random_between(-2, 2) * random_between(0, modulus) * (1 + round % 4));
        fmpz_mat_one(fast);
        fmpz_mat_scalar_mul_fmpz(fast, fast, &modulus);
        fmpz_mat_concat_vertical(padded, rows, fast);
        fmpz_init(multiple);
        fmpz_mul_2exp(multiple, &modulus, 40);
        hermite_span(general, padded, count + n, multiple);
        hermite_add_rows(fast, rows, &modulus);
        assert_true(fmpz_mat_equal(fast, general));
        hermite_span(fast, rows, count, &modulus);
        assert_true(fmpz_mat_equal(fast, general));
        fmpz_mat_clear(rows);
        fmpz_mat_clear(padded);
        fmpz_mat_clear(fast);
        fmpz_mat_clear(general);
        fmpz_clear(multiple);
    }
}

/* Few rows, and a modulus of one or two words with many small primes. */
TEST(hermite_forms_modulo_a_large_number_are_the_plain_ones)
{
    for (int round = 0; round < rounds(400); round++) {
        const slong n = 1 + round % 7, count = random_between(1, 2 * n);
        fmpz_mat_t rows, reversed, plain, modular;
        fmpz_t modulus;
        fmpz_mat_init(rows, count, n);
        fmpz_mat_init(reversed, count + n, n);
        fmpz_mat_init(plain, count + n, n);
        fmpz_mat_init(modular, n, n);
        fmpz_init_set_ui(modulus, 1);
        for (const ulong bits = random_between(31, 90); fmpz_bits(modulus) < bits;)
            fmpz_mul_si(modulus, modulus, random_between(2, 7));
        for (slong i = 0; i < count * n; i++) {
            fmpz *entry = fmpz_mat_entry(rows, i / n, i % n);
            fmpz_set_si(entry, random_between(-2, 2));
            for (int64_t k = random_between(0, 40); k > 0; k--)
                fmpz_mul_si(entry, entry, random_between(2, 7));
            fmpz_set(fmpz_mat_entry(reversed, i / n, n - 1 - i % n), entry);
        }
        for (slong j = 0; j < n; j++)
            fmpz_set(fmpz_mat_entry(reversed, count + j, j), modulus);
        fmpz_mat_hnf_classical(plain, reversed);
        hermite_span(modular, rows, count, modulus);
        for (slong i = 0; i < n * n; i++)
            assert_true(fmpz_equal(fmpz_mat_entry(modular, i / n, i % n),
                                   fmpz_mat_entry(plain, n - 1 - i / n, n - 1 - i % n)));
        fmpz_mat_clear(rows);
        fmpz_mat_clear(reversed);
        fmpz_mat_clear(plain);
        fmpz_mat_clear(modular);
        fmpz_clear(modulus);
    }
}

/* Every tenth field has an index that outlasts the precision of a word. */
TEST(round_2_in_words_finds_the_order_of_the_general_code)
{
    static const uint32_t primes[] = {2, 2, 3, 5, 7, 31, 1009};
    int enlarged = 0, resumed = 0;
    for (int round = 0; round < rounds(900); round++) {
        const fmpz p = primes[round % ARRAY_LENGTH(primes)];
        number_field *K = field_with_index_at(2 + round % 11, p, round % 10 == 0 ? 80 : 6);
        fmpz_t rest;
        ring_order general, fast;
        status st;
        fmpz_init(rest);
        order_init(&general, K->monic);
        order_init(&fast, K->monic);
        assert_true(order_round2(&general, rest, &p, K->poly_disc, &st));
        const int exponent = (int)fmpz_remove(rest, K->poly_disc, &p);
        if (exponent >= 2) {
            uint32_t f[WORD_ORDER_MAX_DEGREE];
            for (slong i = 0; i < K->degree; i++)
                f[i] =
                    (uint32_t)fmpz_fdiv_ui(K->monic->coeffs + i, word_round2_modulus(p, exponent));
            word_order first;
            const bool is_maximal = word_round2(&first, f, (int)K->degree, (uint32_t)p, exponent);
            order_add_words(&fast, &first, NULL);
            CHECK(K, is_maximal || order_round2_in_words(&fast, (uint32_t)p,
                                                         exponent - 2 * first.index_exponent, &st));
            enlarged += first.index_exponent > 1;
            resumed += !is_maximal;
        }
        CHECK(K, fmpz_mat_equal(fast.basis, general.basis));
        order_clear(&general);
        order_clear(&fast);
        fmpz_clear(rest);
        field_release(K);
    }
    assert_true(enlarged > 200 && resumed > 30);
}

TEST(the_splitting_and_the_index_form_give_the_same_index)
{
    int inessential = 0;
    for (int round = 0; round < rounds(150); round++) {
        const fmpz p = round % 4 == 0 ? 3 : 2;
        number_field *K = field_with_index_at(3 + round % 5, p, 6);
        integer_list primes = {0};
        fmpz_t index;
        status st;
        slong exponent;
        fmpz_init(index);
        assert_true(field_index(index, &primes, K, &st));
        assert_true(index_power_exponent(&exponent, K, p, 0, &st));
        if (exponent >= 0)
            CHECK(K, !fmpz_is_zero(index) && fmpz_remove(index, index, &p) == exponent);
        inessential += exponent > 0;
        integer_list_clear(&primes);
        fmpz_clear(index);
        field_release(K);
    }
    assert_true(inessential > 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hermite_forms_in_words_are_those_of_flint),
        cmocka_unit_test(hermite_forms_modulo_a_large_number_are_the_plain_ones),
        cmocka_unit_test(round_2_in_words_finds_the_order_of_the_general_code),
        cmocka_unit_test(the_splitting_and_the_index_form_give_the_same_index)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
