/* The ideals of a given norm, against all sublattices of the ring. */
#include "../support.h"

#include "arith/lattice/linear.h"
#include "field/ideal/of_norm.h"

/* Whether the lattice is closed under multiplication by the ring: with B its basis and M a matrix
 * of multiplication, B M B^-1 must be integral. */
static bool is_ideal(const fmpz_mat_t B, const ring_context *R)
{
    fmpz_mat_t inverse, product;
    fmpz_t denominator, content;
    fmpz_mat_init(inverse, R->degree, R->degree);
    fmpz_mat_init(product, R->degree, R->degree);
    fmpz_init(denominator);
    fmpz_init(content);
    fmpz_mat_inv(inverse, denominator, B);
    bool is_closed = true;
    for (slong i = 1; is_closed && i < R->degree; i++) {
        fmpz_mat_mul(product, B, R->table + i);
        fmpz_mat_mul(product, product, inverse);
        fmpz_mat_content(content, product);
        is_closed = fmpz_divisible(content, denominator);
    }
    fmpz_mat_clear(inverse);
    fmpz_mat_clear(product);
    fmpz_clear(denominator);
    fmpz_clear(content);
    return is_closed;
}

/* Goes through the lower triangular Hermite forms of determinant m, from entry `place` on. */
static slong count_ideals(fmpz_mat_t B, slong place, slong m, const ring_context *R)
{
    const slong n = R->degree, i = place / n, j = place % n;
    if (i == n)
        return m == 1 && is_ideal(B, R);
    if (j > i)
        return count_ideals(B, place + 1, m, R);
    slong count = 0;
    for (slong k = 1; k <= (i == j ? m : *fmpz_mat_entry(B, j, j)); k++) {
        fmpz_set_si(fmpz_mat_entry(B, i, j), k);
        if (i != j || m % k == 0)
            count += count_ideals(B, place + 1, i == j ? m / k : m, R);
    }
    return count;
}

TEST(the_ideals_of_a_norm_are_the_sublattices_that_are_ideals)
{
    slong total = 0;
    for (int round = 0; round < rounds(12); round++) {
        number_field *K = round == 0 ? read_field("x^3 - x^2 - 2x - 8")
                                     : random_field(1 + round % 4, 9, round % 3);
        ring_context R;
        fmpz_mat_t B;
        fmpq_t norm;
        status st;
        require(ring_context_init(&R, K, &st));
        fmpz_mat_init(B, K->degree, K->degree);
        fmpq_init(norm);
        for (slong m = 1; m <= (K->degree < 4 ? 27 : 9); m++) {
            ideal_list list = {0};
            require(ideals_of_norm(&list, K, &(fmpz){m}, 1000, &st));
            CHECK(K, list.length == count_ideals(B, 0, m, &R));
            for (slong i = 0; i < list.length; i++) {
                ideal_norm(norm, list.items + i);
                CHECK(K, fmpq_equal_si(norm, m) && is_ideal(list.items[i].basis, &R));
                for (slong j = 0; j < i; j++)
                    CHECK(K, !ideal_equal(list.items + i, list.items + j));
            }
            total += list.length;
            ideal_list_clear(&list);
        }
        fmpz_mat_clear(B);
        fmpq_clear(norm);
        field_release(K);
    }
    assert_true(total > 100);
}

TEST(a_norm_with_too_many_ideals_or_none_is_settled_at_once)
{
    number_field *K = read_field("x^2 + 1");
    ideal_list list = {0};
    fmpz_t m;
    status st;
    fmpz_init_set_ui(m, 1);
    for (ulong p = 5; p < 1000; p += 4)
        fmpz_mul_ui(m, m, n_is_prime(p) ? p : 1);
    assert_false(ideals_of_norm(&list, K, m, 1000, &st));
    assert_int_equal(st.code, STATUS_LIMIT);
    fmpz_mul_ui(m, m, 1019); /* inert, and after 80 split primes */
    assert_true(ideals_of_norm(&list, K, m, 1000, &st) && list.length == 0);
    fmpz_clear(m);
    field_release(K);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ideals_of_a_norm_are_the_sublattices_that_are_ideals),
        cmocka_unit_test(a_norm_with_too_many_ideals_or_none_is_settled_at_once),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
