/* Factoring, against the primes that the numbers were made from. */
#include "../support.h"

#include "arith/integer/factor.h"
#include "arith/integer/prime_divisors.h"
#include "arith/integer/quadratic_sieve.h"
#include "base/cancel.h"
#include "base/context.h"
#include "base/threads.h"

/* Multiplies n by a power of a seeded prime of about so many bits, and lists that prime. */
static void plant_prime(fmpz_t n, integer_list *primes, slong bits, ulong exponent)
{
    fmpz_t p;
    fmpz_init_set_ui(p, 1);
    for (slong i = 1; i < bits; i++) {
        fmpz_mul_2exp(p, p, 1);
        fmpz_add_ui(p, p, random_bits() & 1);
    }
    fmpz_nextprime(p, p, 1);
    integer_list_insert(primes, p);
    fmpz_pow_ui(p, p, exponent);
    fmpz_mul(n, n, p);
    fmpz_clear(p);
}

enum { SHAPES = 6 };

/* p q, balanced and not; p q r; p^2 q; p^3 q; and (p q)^2. */
static void plant_product(fmpz_t n, integer_list *primes, slong bits, int shape)
{
    static const struct {
        slong percent;
        ulong exponent;
    } shapes[SHAPES][3] = {{{50, 1}, {50, 1}}, {{35, 1}, {65, 1}}, {{33, 1}, {33, 1}, {34, 1}},
                           {{33, 2}, {34, 1}}, {{24, 3}, {28, 1}}, {{25, 2}, {25, 2}}};
    fmpz_one(n);
    for (int k = 0; k < 3 && shapes[shape][k].percent > 0; k++)
        plant_prime(n, primes, bits * shapes[shape][k].percent / 100 + 1,
                    shapes[shape][k].exponent);
}

static bool has_primes(const fmpz_t n, const integer_list *expected)
{
    integer_list found = {0};
    status st;
    const bool same = prime_divisors(&found, n, &st) && found.length == expected->length &&
                      _fmpz_vec_equal(found.items, expected->items, found.length);
    integer_list_clear(&found);
    return same;
}

static void check_product(slong bits, int shape)
{
    integer_list primes = {0};
    fmpz_t n;
    fmpz_init(n);
    plant_product(n, &primes, bits, shape);
    if (!has_primes(n, &primes))
        fail_msg("wrong primes for %s", fmpz_get_str(NULL, 10, n));
    integer_list_clear(&primes);
    fmpz_clear(n);
}

TEST(products_of_12_to_55_digits_give_their_primes_back)
{
    for (int round = 0; round < rounds(1); round++) {
        for (slong bits = 40; bits < 130; bits++)
            for (int shape = 0; shape < SHAPES; shape++)
                check_product(bits, shape);
        for (slong bits = 182; bits >= 130; bits -= 4)
            check_product(bits, (int)(round + (182 - bits) / 4) % SHAPES);
    }
}

TEST(past_the_sieve_small_primes_are_still_found)
{
    for (slong bits = 14; bits <= 44; bits += 6) {
        integer_list primes = {0};
        fmpz_t n;
        fmpz_init_set_ui(n, 1);
        while (fmpz_bits(n) < QUADRATIC_SIEVE_MAX_BITS + 50)
            plant_prime(n, &primes, bits, 1 + random_bits() % 2);
        assert_true(has_primes(n, &primes));
        integer_list_clear(&primes);
        fmpz_clear(n);
    }
}

/* A later attempt would hide a fault that spoils only some congruences. */
TEST(every_attempt_of_the_sieve_alone_splits_a_product)
{
    fmpz_t n, divisor;
    fmpz_init(n);
    fmpz_init(divisor);
    for (int round = 0; round < rounds(400); round++) {
        integer_list primes = {0};
        plant_product(n, &primes, random_between(68, 100), round % (SHAPES - 1));
        if (round % 7 == 0)
            fmpz_mul_ui(n, n, random_between(2, 500));
        status st;
        assert_true(quadratic_sieve(divisor, n, round % 3, &st));
        assert_true(fmpz_cmp_ui(divisor, 1) > 0 && fmpz_cmp(divisor, n) < 0);
        assert_true(fmpz_divisible(n, divisor));
        integer_list_clear(&primes);
    }
    fmpz_clear(n);
    fmpz_clear(divisor);
}

TEST(the_sieve_ends_where_it_cannot_succeed_and_when_it_is_cancelled)
{
    integer_list primes = {0};
    fmpz_t n, divisor;
    fmpz_init(n);
    fmpz_init(divisor);
    status st;
    for (ulong exponent = 1; exponent <= 3; exponent++) {
        fmpz_one(n);
        plant_prime(n, &primes, 84 / (slong)exponent, exponent);
        assert_true(quadratic_sieve(divisor, n, 0, &st) && fmpz_is_one(divisor));
        factor_remove_power(n);
        assert_true(fmpz_equal(n, primes.items));
    }
    plant_product(n, &primes, QUADRATIC_SIEVE_MAX_BITS - 2, 0);
    cancel_request(context_current());
    const bool sieved = quadratic_sieve(divisor, n, 0, &st), split = factor_split(divisor, n, &st);
    cancel_reset();
    assert_false(sieved || split);
    assert_int_equal(st.code, STATUS_INTERRUPTED);
    integer_list_clear(&primes);
    fmpz_clear(n);
    fmpz_clear(divisor);
}

typedef struct {
    fmpz_t n;
    integer_list primes;
} planted;

static bool factor_planted(void *context, uint64_t item, int worker, status *st)
{
    (void)worker;
    const planted *product = (const planted *)context + item;
    return has_primes(product->n, &product->primes) || status_fail(st, STATUS_INVALID, "wrong");
}

TEST(threads_factor_side_by_side)
{
    enum { COUNT = 24 };
    planted products[COUNT] = {0};
    for (int i = 0; i < COUNT; i++)
        plant_product(products[i].n, &products[i].primes, 110 + i, 0);
    status st;
    assert_true(parallel_for(COUNT, 6, factor_planted, products, &st));
    for (int i = 0; i < COUNT; i++) {
        fmpz_clear(products[i].n);
        integer_list_clear(&products[i].primes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_of_12_to_55_digits_give_their_primes_back),
        cmocka_unit_test(past_the_sieve_small_primes_are_still_found),
        cmocka_unit_test(every_attempt_of_the_sieve_alone_splits_a_product),
        cmocka_unit_test(the_sieve_ends_where_it_cannot_succeed_and_when_it_is_cancelled),
        cmocka_unit_test(threads_factor_side_by_side)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
