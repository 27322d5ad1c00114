/* The table of groups, and the word-size and floating-point routines under Galois groups. */
#include "../support.h"

#include "arith/poly/cycle_type.h"
#include "arith/poly/roots.h"
#include "arith/integer/word_factor.h"
#include "galois/resolvent.h"

static void for_each_descent(void (*check)(const transitive_group *, const group_descent *))
{
    for (int n = 1; n <= GROUPS_MAX_DEGREE; n++) {
        for (int k = 1; k <= group_count(n); k++) {
            const transitive_group *G = group_get(n, k);
            require(G->degree == n && G->number == k);
            for (int i = 0; i < G->descent_count; i++)
                check(G, group_descents + G->first_descent + i);
        }
    }
}

/* Whether each generator of the group, applied first or last, takes the point of the coset to one
 * with a value among the first `among`. */
static bool permutes_values(const transitive_group *group, bool first, const resolvent_plan *plan,
                            int coset, acb_srcptr points, acb_srcptr values, int among)
{
    resolvent_plan *moved = malloc(sizeof *plan + plan->term_count * sizeof(permutation));
    require(moved != NULL);
    permutation p;
    acb_t value;
    acb_init(value);
    *moved = *plan;
    moved->cosets = &p;
    for (int t = 0; t < plan->term_count; t++)
        moved->terms[t] = plan->terms[t];
    bool found = true;
    for (int g = 0; found && g < group->generator_count; g++) {
        const permutation q = permutation_read(group->generators[g]), c = plan->cosets[coset];
        for (int i = 0; i < plan->degree; i++)
            p.at[i] = first ? c.at[q.at[i]] : q.at[c.at[i]];
        resolvent_value(value, moved, 0, points, ARF_PREC_EXACT);
        found = false;
        for (int j = 0; j < among; j++)
            found = found || acb_equal(value, values + j);
    }
    acb_clear(value);
    free(moved);
    return found;
}

static void check_descent(const transitive_group *G, const group_descent *descent)
{
    const transitive_group *H = group_get(G->degree, descent->subgroup);
    require(H->order * descent->index == G->order && H->even == G->even);
    require((H->cycle_types & ~G->cycle_types) == 0);
    if (descent->terms == 0)
        return;
    const resolvent_plan *plan = resolvent_plan_get(G, descent);
    require(plan->coset_count == descent->index && plan->term_count == descent->terms);
    acb_ptr points = _acb_vec_init(G->degree), values = _acb_vec_init(plan->coset_count);
    for (int i = 0; i < G->degree; i++)
        acb_set_si(points + i, random_between(-1000000, 1000000));
    for (int j = 0; j < plan->coset_count; j++)
        resolvent_value(values + j, plan, j, points, ARF_PREC_EXACT);
    require(permutes_values(H, true, plan, 0, points, values, 1));
    for (int j = 0; j < plan->coset_count; j += 1 + plan->coset_count / 20)
        require(permutes_values(G, false, plan, j, points, values, plan->coset_count));
    _acb_vec_clear(points, G->degree);
    _acb_vec_clear(values, plan->coset_count);
}

TEST(each_invariant_has_its_subgroup_as_stabiliser)
{
    for_each_descent(check_descent);
}

static int rough_checks;

static void check_rough_values(const transitive_group *G, const group_descent *descent)
{
    if (descent->terms == 0 || descent->index > 200)
        return;
    const resolvent_plan *plan = resolvent_plan_get(G, descent);
    number_field *K = random_field(G->degree, 2, true);
    acb_ptr roots = _acb_vec_init(G->degree), values = _acb_vec_init(plan->coset_count + 1);
    roots_find(roots, K->poly, 200);
    for (int j = 0; j < 2 && resolvent_rough_values(values, plan, roots); j++, rough_checks++) {
        resolvent_value(values + plan->coset_count, plan, j, roots, 200);
        CHECK(K, acb_contains(values + j, values + plan->coset_count));
    }
    _acb_vec_clear(roots, G->degree);
    _acb_vec_clear(values, plan->coset_count + 1);
    field_release(K);
}

TEST(values_in_doubles_are_within_their_stated_error)
{
    for_each_descent(check_rough_values);
    require(rough_checks > 400);
}

TEST(roots_are_those_of_arb_at_every_precision)
{
    for (int round = 0; round < rounds(200); round++) {
        const slong n = random_between(1, 14), precision = random_between(20, 900);
        number_field *K = random_field(n, WORD(1) << random_between(1, 40), round % 2);
        acb_ptr ours = _acb_vec_init(n), theirs = _acb_vec_init(n);
        roots_find(ours, K->poly, precision);
        arb_fmpz_poly_complex_roots(theirs, K->poly, 0, 8 * precision + 1000);
        for (slong i = 0; i < n; i++) {
            slong place = -1;
            for (slong j = 0; j < n; j++)
                place = acb_contains(ours + i, theirs + j) ? j : place;
            CHECK(K, place >= 0 && acb_rel_accuracy_bits(ours + i) >= precision - 2);
            CHECK(K, i >= K->r1 || (place == i && acb_is_real(ours + i)));
            acb_swap(theirs + i, theirs + place);
        }
        roots_refine(ours, K->poly, 3 * precision);
        for (slong i = 0; i < n; i++)
            CHECK(K, acb_overlaps(ours + i, theirs + i) &&
                         acb_rel_accuracy_bits(ours + i) >= 3 * precision);
        _acb_vec_clear(ours, n);
        _acb_vec_clear(theirs, n);
        field_release(K);
    }
}

TEST(cycle_types_are_the_degrees_of_the_factors)
{
    for (int round = 0; round < rounds(1000); round++) {
        number_field *K = random_field(random_between(1, 18), 50, round % 2);
        slong counts[20];
        ulong p = random_between(1, round % 3 ? 100 : 9000);
        cycle_type_next(counts, &p, K->poly, K->poly_disc);
        nmod_poly_t reduced;
        nmod_poly_factor_t factors;
        nmod_poly_init(reduced, p);
        nmod_poly_factor_init(factors);
        fmpz_poly_get_nmod_poly(reduced, K->poly);
        nmod_poly_factor(factors, reduced);
        for (slong i = 0; i < factors->num; i++)
            counts[nmod_poly_degree(factors->p + i)]--;
        for (slong d = 1; d <= K->degree; d++)
            CHECK(K, counts[d] == 0);
        nmod_poly_clear(reduced);
        nmod_poly_factor_clear(factors);
        field_release(K);
    }
}

TEST(word_factors_are_the_primes_of_the_word)
{
    for (int round = 0; round < rounds(3000); round++) {
        const uint64_t root = 1 + (random_bits() >> random_between(44, 63));
        uint64_t n = 1 + (random_bits() >> random_between(1, 63)), primes[WORD_MAX_PRIMES];
        n = round % 3 ? n : root * root * (round % 2 ? root : 1 + n % 1000);
        const int count = word_factor(primes, n);
        for (int i = 0; i < count; i++)
            require(n_is_prime(primes[i]) && (i == 0 || primes[i - 1] < primes[i]) &&
                    n_remove(&n, primes[i]) > 0);
        require(n == 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_invariant_has_its_subgroup_as_stabiliser),
        cmocka_unit_test(values_in_doubles_are_within_their_stated_error),
        cmocka_unit_test(roots_are_those_of_arb_at_every_precision),
        cmocka_unit_test(cycle_types_are_the_degrees_of_the_factors),
        cmocka_unit_test(word_factors_are_the_primes_of_the_word),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
