/* The step of binary quadratic forms in words against the general one, and the group law. */
#include "../support.h"

#include "arith/forms/quadratic_form.h"

static word_form random_form(int64_t *D, int64_t size)
{
    for (;;) {
        const word_form f = {random_between(1, size), random_between(-size, size),
                             random_between(-size, size)};
        *D = f.b * f.b - 4 * f.a * f.c;
        if (!word_is_square(*D) && n_gcd(n_gcd(f.a, word_abs(f.b)), word_abs(f.c)) == 1)
            return f;
    }
}

/* A multiple of a form takes the same steps, and is too large for words. */
TEST(the_step_in_words_is_the_general_one)
{
    fmpz *large = _fmpz_vec_init(5), *root = large + 3, *multiple = large + 4;
    for (int round = 0; round < rounds(500); round++) {
        int64_t D;
        word_form f = random_form(&D, (int64_t)1 << random_between(2, 23));
        _fmpz_vec_scalar_mul_2exp(large, (const fmpz[]){f.c, f.b, f.a}, 3, 80);
        fmpz_set_si(root, word_max(D, 0));
        fmpz_mul_2exp(root, root, 160);
        fmpz_sqrt(root, root);
        for (int step = 0; step < 60; step++) {
            quadratic_form_step(large, multiple, root);
            assert_true(fmpz_equal_si(multiple, word_form_step(&f, word_form_root(D))));
            assert_true((int128)f.b * f.b - (int128)4 * f.a * f.c == D);
            fmpz_fdiv_q_2exp(multiple, large + 1, 80);
            assert_true(fmpz_equal_si(multiple, f.b));
        }
        assert_true(D < 0 || word_form_is_reduced(f, word_form_root(D)));
    }
    _fmpz_vec_clear(large, 5);
}

TEST(a_definite_form_times_its_opposite_is_principal)
{
    for (int round = 0; round < rounds(2000); round++) {
        int64_t D;
        word_form f = random_form(&D, (int64_t)1 << random_between(2, 23));
        if (D > 0)
            continue;
        f = word_form_reduced(word_form_of(f.a, f.b, D, 0), 0);
        const word_form opposite = word_form_reduced(word_form_of(f.a, -f.b, D, 0), 0);
        const word_form back = word_form_compose(word_form_compose(f, f, D, 0), opposite, D, 0);
        assert_int_equal(word_form_compose(f, opposite, D, 0).a, 1);
        assert_true(back.a == f.a && back.b == f.b);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_step_in_words_is_the_general_one),
        cmocka_unit_test(a_definite_form_times_its_opposite_is_principal)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
