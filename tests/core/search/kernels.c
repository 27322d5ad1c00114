#include "../support.h"

#include "all_kernels.h"
#include "field/ideal/primes.h"
#include "search/engine/index_test.h"
#include "search/engine/square_test.h"

enum { MOST_VALUES = 1100, PRIME_LIMIT = 300 };

static uint64_t strip_by_division(uint64_t value)
{
    for (uint64_t m = 2; m <= PRIME_LIMIT; m++)
        while (value % (m * m) == 0)
            value /= m * m;
    return value;
}

/* Rich in squares and their neighbours, and often just below the limit. */
static uint64_t random_value(int bits)
{
    const uint64_t limit = UINT64_MAX >> (64 - bits);
    uint64_t square = 1;
    for (int64_t k = random_between(0, 6); k > 0; k--) {
        const uint64_t m = random_between(2, k % 2 == 0 ? 9 : PRIME_LIMIT + 20);
        square *= square <= limit / (m * m) ? m * m : 1;
    }
    const uint64_t room = limit / square,
                   value = square * (random_between(0, 3) == 0 ? room : 1 + random_bits() % room);
    return value - (value > 1 && random_between(0, 4) == 0);
}

static void check_kernel(strip_squares_function *strip)
{
    static const int sizes[] = {8, 30, 51, 52, 53, 64};
    square_table table;
    status st;
    require(square_table_init(&table, PRIME_LIMIT, &st));
    for (int round = 0; round < rounds(120); round++) {
        uint64_t values[MOST_VALUES + 1] = {0}, stripped[MOST_VALUES + 1];
        const size_t count = round < 60 ? (size_t)round : (size_t)random_between(1, MOST_VALUES);
        for (size_t i = 0; i < count; i++)
            values[i] = random_value(sizes[round % 6]);
        values[count] = 36;
        memcpy(stripped, values, sizeof values);
        strip(stripped, count, table.divisors, square_table_count(&table, PRIME_LIMIT));
        assert_int_equal(stripped[count], 36);
        for (size_t i = 0; i < count; i++) {
            assert_int_equal(stripped[i], strip_by_division(values[i]));
            word_factors root;
            square_table_factor(&root, &table, values[i], stripped[i]);
            for (int k = 0; k < root.count; k++)
                stripped[i] *= n_pow(root.primes[k], 2 * (ulong)root.exponents[k]);
            assert_int_equal(stripped[i], values[i]);
        }
    }
    square_table_clear(&table);
}

TEST(every_kernel_strips_squares)
{
    for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++)
        check_kernel((*kernel)->strip_squares);
}

static node_batch batch;
static leaf_discs discs;

/* Near a product of small factors, so that roots are nearly real and squares are common. */
static void random_leaf(fmpz_poly_t f, size_t i, int n)
{
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpz_poly_one(f);
    while (fmpz_poly_degree(f) < n) {
        const slong degree = word_min(random_between(1, 3), n - fmpz_poly_degree(f));
        fmpz_poly_zero(factor);
        for (slong j = 0; j <= degree; j++)
            fmpz_poly_set_coeff_si(factor, j, j == degree ? 1 : random_between(-3, 2));
        fmpz_poly_mul(f, f, factor);
    }
    for (int j = 0; j < 3 && i % 4 != 0; j++)
        fmpz_add_si(f->coeffs + j, f->coeffs + j, random_between(-2, 2));
    for (int j = 0; j < n; j++)
        batch.a[j][i] = fmpz_get_d(f->coeffs + n - 1 - j);
    fmpz_poly_clear(factor);
}

static void check_discriminants(const search_kernel *kernel, int n, bool is_wide, int *known)
{
    fmpz_poly_t f;
    fmpz *expected = _fmpz_vec_init(BATCH_SIZE + 1), *product = expected + BATCH_SIZE;
    fmpz_poly_init(f);
    fmpz_set_d(product, FIRST_MODULUS);
    fmpz_mul_ui(product, product, is_wide ? (ulong)SECOND_MODULUS : 1);
    batch.count = (size_t)random_between(1, BATCH_SIZE);
    for (size_t i = 0; i < batch.count; i++) {
        random_leaf(f, i, n);
        fmpz_poly_discriminant(expected + i, f);
        fmpz_smod(expected + i, expected + i, product);
    }
    kernel->discriminants(&discs, &batch, n, is_wide);
    for (size_t i = 0; i < batch.count; i++) {
        if (discs.low[i] < 0)
            continue;
        ++*known;
        assert_true(discs.sign[i] * fmpz_sgn(expected + i) >= 0);
        fmpz_abs(expected + i, expected + i);
        assert_int_equal(discs.low[i], fmpz_fdiv_ui(expected + i, (ulong)FIRST_MODULUS));
        fmpz_fdiv_q_ui(expected + i, expected + i, (ulong)FIRST_MODULUS);
        assert_int_equal(discs.high[i], fmpz_get_ui(expected + i));
    }
    _fmpz_vec_clear(expected, BATCH_SIZE + 1);
    fmpz_poly_clear(f);
}

TEST(discriminants_are_exact)
{
    for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
        int known = 0;
        for (int round = 0; round < rounds(140); round++)
            check_discriminants(*kernel, 5 + round % 7, round % 2 == 0, &known);
        assert_true(known > rounds(140) * BATCH_SIZE / 4);
    }
}

/* The planted index is often the largest that the cofactor allows. */
TEST(square_parts_hold_every_index)
{
    enum { REACH = 1 << 20 };
    index_table table;
    status st;
    require(index_table_init(&table, REACH, &st));
    for (int round = 0; round < rounds(1000); round++) {
        const uint64_t index = 1 + (random_bits() % REACH >> random_between(0, 20));
        const uint64_t cofactor = 1 + (random_bits() >> random_between(5, 60));
        const uint128 disc = (uint128)(index * index) * cofactor;
        const uint128 high = disc / (uint64_t)FIRST_MODULUS;
        discs.low[0] = (double)(disc % (uint64_t)FIRST_MODULUS);
        discs.high[0] = (double)high;
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            (*kernel)->square_parts(
                &discs, 1, &table.powers,
                (square_limits){0x1p100, (double)cofactor,
                                round % 2 == 0 ? INFINITY : (double)(index * index)});
            const uint128 part = (uint128)discs.square_part[0];
            require(part != 0);
            assert_true(part % index == 0 && disc % (part * part) == 0);
        }
    }
    index_table_clear(&table);
}

static double cost_of_primes_of(number_field *K, const leaf_sieve *sieve)
{
    static const fmpz small[SIFT_PRIME_COUNT] = {2, 3, 5, 7};
    double cost = 0;
    for (int i = 0; i < SIFT_PRIME_COUNT; i++) {
        prime_list primes = {0};
        status st;
        require(field_primes_above(&primes, K, small + i, &st));
        for (slong k = 0; k < primes.length; k++)
            cost += primes.items[k].f == 1   ? sieve->cost[i]
                    : primes.items[k].f == 2 ? sieve->square_cost[i]
                                             : 0;
        prime_list_clear(&primes);
    }
    return cost;
}

static bool deserves_rejection(const fmpz_poly_t f, const leaf_sieve *sieve, int *over_budget)
{
    fmpq_poly_t poly;
    status st;
    fmpq_poly_init(poly);
    fmpq_poly_set_fmpz_poly(poly, f);
    number_field *K = field_create(poly, "x", &st);
    const bool deserves = K == NULL || cost_of_primes_of(K, sieve) > sieve->budget;
    *over_budget += K != NULL;
    field_release(K);
    fmpq_poly_clear(poly);
    return deserves;
}

TEST(the_sieve_rejects_only_for_a_factor_or_for_primes_that_are_there)
{
    leaf_sieve sieve = {.first = -SIFT_REACH,
                        .last = SIFT_REACH,
                        .has_budget = true,
                        .cost = {10, 8, 5, 3},
                        .square_cost = {6, 2, 0.5, 0.25}};
    fmpz_poly_t f;
    fmpz_poly_init(f);
    int over_budget = 0, kept = 0;
    for (int round = 0; round < rounds(3000); round++) {
        sieve.degree = 5 + round % 5;
        sieve.budget = (double)random_between(0, 25);
        random_leaf(f, (size_t)round % 4, sieve.degree);
        batch.count = 4;
        int rejections = 0, kernels = 0;
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL;
             kernel++, kernels++) {
            (*kernel)->sift_leaves(&batch, &sieve);
            rejections += batch.low[round % 4] > batch.high[round % 4];
        }
        kept += rejections == 0;
        assert_true(rejections == 0 ||
                    (rejections == kernels && deserves_rejection(f, &sieve, &over_budget)));
    }
    assert_true(over_budget > 300 && kept > 300);
    fmpz_poly_clear(f);
}

TEST(a_missing_kernel_falls_back_to_the_best_there_is)
{
    assert_string_equal(kernel_choose(NULL, CPU_AVX512)->name, "avx512");
    assert_string_equal(kernel_choose(kernel_by_name("avx512"), CPU_AVX2)->name, "avx2");
    assert_string_equal(kernel_choose(kernel_by_name("avx512"), CPU_SCALAR)->name, "scalar");
    assert_string_equal(kernel_choose(kernel_by_name("avx2"), CPU_SCALAR)->name, "scalar");
    assert_string_equal(kernel_choose(kernel_by_name("scalar"), CPU_AVX512)->name, "scalar");
    assert_null(kernel_by_name("neon"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_strips_squares), cmocka_unit_test(discriminants_are_exact),
        cmocka_unit_test(square_parts_hold_every_index),
        cmocka_unit_test(the_sieve_rejects_only_for_a_factor_or_for_primes_that_are_there),
        cmocka_unit_test(a_missing_kernel_falls_back_to_the_best_there_is)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
