#include "../support.h"

#include "arith/poly/irreducible.h"
#include "arith/poly/rough_factor.h"
#include "arith/poly/word_sturm.h"
#include "arith/poly/cubic_root.h"
#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "arith/integer/sieve.h"
#include "arith/poly/word_poly.h"

TEST(sieve_marks_exactly_the_multiples_of_squares)
{
    prime_table primes;
    status st;
    require(prime_table_init(&primes, 100000, &st));
    assert_int_equal(primes.count, 9592);
    for (int round = 0; round < rounds(20); round++) {
        uint64_t bits[4];
        const int64_t start = random_between(1, 9000000000);
        sieve_square_multiples(bits, 4, start, &primes, 5);
        for (int i = 0; i < 256; i++) {
            ulong n = start + i;
            n_remove(&n, 2);
            n_remove(&n, 3);
            assert_int_equal((bits[i / 64] >> (i % 64)) & 1, !n_is_squarefree(n));
        }
    }
    prime_table_clear(&primes);
}

TEST(word_square_roots_are_exact)
{
    for (int round = 0; round < 10000; round++) {
        const int64_t root = random_between(1, 2000000000);
        assert_int_equal(word_sqrt(root * root), root);
        assert_int_equal(word_sqrt(root * root - 1), root - 1);
    }
}

TEST(word_polys_agree_with_flint)
{
    fmpq_poly_t general;
    fmpz_poly_t integral;
    fmpz_t disc;
    fmpq_poly_init(general);
    fmpz_poly_init(integral);
    fmpz_init(disc);
    for (int round = 0; round < rounds(2000); round++) {
        word_poly f, back;
        const int64_t height = round % 2 == 0 ? 2 : 300;
        for (int i = 0; i < 4; i++)
            f.a[i] = random_between(-height, height);
        word_poly_get_fmpq_poly(general, f.a, 4);
        fmpq_poly_get_numerator(integral, general);
        fmpz_poly_discriminant(disc, integral);
        assert_true(fmpz_equal_si(disc, (slong)quartic_disc(&f)));
        assert_true(word_poly_set_fmpq_poly(back.a, general));
        assert_memory_equal(&back, &f, sizeof f);

        char fast[WORD_POLY_TEXT_SIZE + 1], *slow = poly_get_text(general, "x");
        fast[word_poly_format(fast, f.a, 4)] = '\0';
        assert_string_equal(fast, slow);
        flint_free(slow);

        /* k - alpha has the same normal form. */
        const fmpz shift = random_between(-9, 9);
        fmpz_poly_taylor_shift(integral, integral, &shift);
        fmpq_poly_set_fmpz_poly(general, integral);
        assert_true(word_poly_set_fmpq_poly(back.a, general));
        back.a[0] = -back.a[0];
        back.a[2] = -back.a[2];
        word_poly_normalise(&f, 4);
        word_poly_normalise(&back, 4);
        assert_memory_equal(&back, &f, sizeof f);
        assert_in_range(-f.a[0], 0, 2);
    }
    fmpq_poly_clear(general);
    fmpz_poly_clear(integral);
    fmpz_clear(disc);
}

TEST(cubic_root_encloses_a_planted_root)
{
    for (int round = 0; round < rounds(5000); round++) {
        /* (7 x - r)(x^2 + b x + c) with no other real root */
        const double r = (double)random_between(-9999, 9999), b = (double)random_between(-999, 999);
        const double c = floor(b * b / 4) + (double)random_between(1, 50);
        double radius;
        const double x =
            cubic_root(&radius, (const double[]){-r * c, 7 * c - r * b, 7 * b - r, 7}, -2000, 2000);
        assert_true(fabsl(7 * (long double)x - r) <= 7 * (long double)radius || x == r / 7);
        assert_true(radius < 1e-4 || r == 0);
    }
}

static void check_product_with_word(const fmpz_t start, const fmpz_t a, slong b, bool subtracts)
{
    fmpz_t sum, expected;
    fmpz_init_set(sum, start);
    fmpz_init_set_si(expected, b);
    fmpz_mul(expected, expected, a);
    (subtracts ? fmpz_sub : fmpz_add)(expected, start, expected);
    (subtracts ? integer_subtract_product : integer_add_product)(sum, a, b);
    assert_true(fmpz_equal(sum, expected));
    assert_int_equal(fmpz_is_zero(sum), fmpz_is_zero(expected));
    assert_int_equal(COEFF_IS_MPZ(*sum), COEFF_IS_MPZ(*expected));
    fmpz_clear(sum);
    fmpz_clear(expected);
}

TEST(products_with_a_signed_word_leave_small_sums_in_small_form)
{
    const slong words[] = {0, 1, -1, 3, -7, COEFF_MAX, COEFF_MIN - 1, WORD_MAX, WORD_MIN};
    const size_t count = sizeof words / sizeof *words;
    fmpz_t a, start;
    fmpz_init(a);
    fmpz_init(start);
    for (size_t i = 0; i < count * count * count; i++) {
        const slong b = words[i % count], rest = words[i / count % count];
        for (ulong shift = 0; shift <= 128; shift += 32) {
            fmpz_set_si(a, words[i / count / count]);
            fmpz_mul_2exp(a, a, shift);
            fmpz_set_si(start, b);
            fmpz_mul(start, start, a);
            fmpz_t
                last; /* FLINT's own sum with a word negates it, which the least word overflows */
            fmpz_init_set_si(last, rest);
            fmpz_add(start, start, last);
            fmpz_clear(last);
            for (int signs = 0; signs < 4; signs++) {
                check_product_with_word(start, a, b, signs / 2);
                fmpz_neg(start, start);
            }
        }
    }
    fmpz_clear(a);
    fmpz_clear(start);
}

TEST(kernel_modulo_a_composite_finds_a_vector_or_a_divisor)
{
    const ulong p = 1000003, q = 1000033;
    fmpz_mat_t A, kernel;
    fmpz_t modulus, divisor;
    fmpz_mat_init(A, 2, 2);
    fmpz_mat_init(kernel, 2, 2);
    fmpz_init_set_ui(modulus, p * q);
    fmpz_init(divisor);
    fmpz_set_ui(fmpz_mat_entry(A, 0, 0), 1);
    fmpz_set_ui(fmpz_mat_entry(A, 0, 1), 2);
    fmpz_set_ui(fmpz_mat_entry(A, 1, 0), 3);
    fmpz_set_ui(fmpz_mat_entry(A, 1, 1), 6 + p * q);
    assert_int_equal(linear_kernel_mod(kernel, divisor, A, modulus), 1);
    assert_true(fmpz_equal_ui(fmpz_mat_entry(kernel, 0, 0), p * q - 3));
    assert_true(fmpz_is_one(fmpz_mat_entry(kernel, 0, 1)));
    fmpz_set_ui(fmpz_mat_entry(A, 1, 1), 6 + p);
    assert_int_equal(linear_kernel_mod(kernel, divisor, A, modulus), -1);
    assert_true(fmpz_equal_ui(divisor, p));
    fmpz_mat_clear(A);
    fmpz_mat_clear(kernel);
    fmpz_clear(modulus);
    fmpz_clear(divisor);
}

typedef struct {
    slong count, bound;
    const slong (*gram)[4];
} counter;

static void count_if_short(void *context, const slong *x)
{
    counter *c = context;
    slong norm = 0;
    for (int i = 0; i < 16; i++)
        norm += x[i / 4] * c->gram[i / 4][i % 4] * x[i % 4];
    c->count += norm <= c->bound;
}

/* D4 has 24 vectors of norm 2, 24 of norm 4 and 96 of norm 6. With one direction stretched far
 * past doubles, its sublattice A3 is left: 12, 6 and 24. */
TEST(lattice_search_counts_theta_series)
{
    static const slong d4[4][4] = {{2, -1, 0, 0}, {-1, 2, -1, -1}, {0, -1, 2, 0}, {0, -1, 0, 2}};
    for (int stretched = 0; stretched <= 1; stretched++) {
        arb_mat_t gram, ldl;
        arf_t bound;
        arb_mat_init(gram, 4, 4);
        arb_mat_init(ldl, 4, 4);
        arf_init_set_si(bound, 6);
        for (int i = 0; i < 16; i++)
            arb_set_si(arb_mat_entry(gram, i / 4, i % 4), d4[i / 4][i % 4]);
        arb_mul_2exp_si(arb_mat_entry(gram, 3, 3), arb_mat_entry(gram, 3, 3), stretched ? 2000 : 0);
        assert_true(arb_mat_ldl(ldl, gram, 3000));
        counter c = {.bound = 6, .gram = d4};
        status st;
        assert_true(lattice_search(
            ldl, &(lattice_visitor){.visit = count_if_short, .context = &c, .bound = bound}, 3000,
            &st));
        assert_int_equal(2 * c.count, stretched ? 12 + 6 + 24 : 24 + 24 + 96);
        arb_mat_clear(gram);
        arb_mat_clear(ldl);
        arf_clear(bound);
    }
}

TEST(remainders_in_words_give_the_discriminant_the_real_roots_and_no_false_proof)
{
    fmpq_poly_t random;
    fmpz_poly_t f;
    fmpz_t disc, expected;
    fmpq_poly_init(random);
    fmpz_poly_init(f);
    fmpz_init(disc);
    fmpz_init(expected);
    int answered = 0, proved = 0;
    for (int round = 0; round < rounds(20000); round++) {
        const slong n = random_between(1, 12);
        random_poly(random, n, (slong)1 << (round % 3 == 0 ? random_between(0, 60 / n) : 0));
        for (int zeros = round % 8; zeros > 0; zeros--)
            fmpq_poly_set_coeff_si(random, random_between(0, n), 0);
        fmpq_poly_set_coeff_si(random, n, round % 2 == 0 ? 1 : random_between(1, 6));
        fmpq_poly_get_numerator(f, random);
        fmpz_poly_discriminant(expected, f);
        slong real_roots;
        if (word_sturm(disc, &real_roots, f)) {
            answered++;
            assert_true(fmpz_equal(disc, expected));
            assert_int_equal(real_roots, fmpz_poly_num_real_roots_sturm(f));
        }
        if (poly_is_plainly_irreducible(f, expected)) {
            fmpz_poly_factor_t factors;
            poly_factor_init(factors, random);
            proved++;
            assert_true(factors->num == 1 && factors->exp[0] == 1);
            fmpz_poly_factor_clear(factors);
        }
    }
    assert_true(answered > rounds(8000) && proved > rounds(3000));
    fmpq_poly_clear(random);
    fmpz_poly_clear(f);
    fmpz_clear(disc);
    fmpz_clear(expected);
}

TEST(roots_in_doubles_never_misjudge_a_product)
{
    fmpq_poly_t f, g;
    fmpz_poly_t product;
    fmpq_poly_init(f);
    fmpq_poly_init(g);
    fmpz_poly_init(product);
    int verdicts[3] = {0};
    for (int round = 0; round < rounds(4000); round++) {
        const slong m = random_between(1, 6), n = random_between(1, 6);
        random_poly(f, m, (slong)1 << random_between(0, round % 2 == 0 ? 2 : 24));
        random_poly(g, n, 3);
        fmpq_poly_set_coeff_si(f, m, 1);
        fmpq_poly_set_coeff_si(g, n, 1);
        if (round % 5 == 0) /* so that roots lie close together */
            fmpq_poly_add_si(g, f, 1);
        fmpq_poly_mul(f, f, g);
        fmpq_poly_add_si(f, f, round % 3 == 0);
        fmpq_poly_get_numerator(product, f);
        fmpz_poly_factor_t factors;
        poly_factor_init(factors, f);
        const rough_verdict verdict = rough_factor(product);
        verdicts[verdict]++;
        assert_true(verdict != (factors->num == 1 && factors->exp[0] == 1 ? ROUGH_REDUCIBLE
                                                                          : ROUGH_IRREDUCIBLE));
        fmpz_poly_factor_clear(factors);
    }
    assert_true(verdicts[ROUGH_REDUCIBLE] > rounds(1000) &&
                verdicts[ROUGH_IRREDUCIBLE] > rounds(300));
    fmpq_poly_clear(f);
    fmpq_poly_clear(g);
    fmpz_poly_clear(product);
}

/* Products of polynomials with one slope at 2 and at 3, and their neighbours. */
TEST(newton_polygons_never_misjudge_a_product)
{
    fmpz_poly_t f, part;
    fmpz_t disc;
    fmpz_poly_init(f);
    fmpz_poly_init(part);
    fmpz_init(disc);
    int proved = 0;
    for (int round = 0; round < rounds(2000); round++) {
        fmpz_poly_one(f);
        for (int k = 0; k <= round % 2; k++) {
            const slong degree = random_between(1, 6);
            fmpz_poly_zero(part);
            fmpz_poly_set_coeff_si(part, degree, random_between(0, 5) > 0 ? 1 : 2);
            for (slong i = 0; i < degree; i++)
                fmpz_poly_set_coeff_si(part, i,
                                       (random_between(-1, 1) + (i == 0)) *
                                           (slong)n_pow(2, random_between(0, 4)) *
                                           (slong)n_pow(3, random_between(0, 3)));
            fmpz_poly_mul(f, f, part);
        }
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, f);
        fmpz_poly_discriminant(disc, f);
        const bool is_irreducible = factors->num == 1 && factors->exp[0] == 1;
        assert_true(is_irreducible ||
                    !(polygons_prove_irreducible(f) || poly_is_plainly_irreducible(f, disc)));
        proved += fmpz_poly_degree(f) > 1 && polygons_prove_irreducible(f);
        fmpz_poly_factor_clear(factors);
    }
    assert_true(proved > rounds(200));
    /* 2^2 3^5: neither prime suffices alone. */
    fmpz_poly_set_si(f, -972);
    fmpz_poly_set_coeff_si(f, 820, 1);
    assert_true(polygons_prove_irreducible(f));
    fmpz_poly_clear(f);
    fmpz_poly_clear(part);
    fmpz_clear(disc);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roots_in_doubles_never_misjudge_a_product),
        cmocka_unit_test(newton_polygons_never_misjudge_a_product),
        cmocka_unit_test(
            remainders_in_words_give_the_discriminant_the_real_roots_and_no_false_proof),
        cmocka_unit_test(sieve_marks_exactly_the_multiples_of_squares),
        cmocka_unit_test(word_square_roots_are_exact),
        cmocka_unit_test(word_polys_agree_with_flint),
        cmocka_unit_test(cubic_root_encloses_a_planted_root),
        cmocka_unit_test(products_with_a_signed_word_leave_small_sums_in_small_form),
        cmocka_unit_test(kernel_modulo_a_composite_finds_a_vector_or_a_divisor),
        cmocka_unit_test(lattice_search_counts_theta_series)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
