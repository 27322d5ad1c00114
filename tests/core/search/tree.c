/* The walk through real-rooted polynomials against a slow one in balls and integers. */
#include "walks.h"

#include "search/bounds/bounds.h"

/* F_k, as kernels/tree.h defines it. */
static void set_derivative(fmpz_poly_t F, const start *s, int n, int k)
{
    fmpz_poly_zero(F);
    for (int j = 0; j <= k; j++) {
        fmpz_t c;
        fmpz_init(c);
        fmpz_bin_uiui(c, n - j, k - j);
        fmpz_mul_si(c, c, j == 0 ? 1 : s->a[j - 1]);
        fmpz_poly_set_coeff_fmpz(F, k - j, c);
        fmpz_clear(c);
    }
}

static bool has_distinct_real_roots(const start *s, int n, int k)
{
    fmpz_poly_t F;
    fmpz_poly_init(F);
    set_derivative(F, s, n, k);
    const bool has = fmpz_poly_is_squarefree(F) && fmpz_poly_num_real_roots(F) == k;
    fmpz_poly_clear(F);
    return has;
}

/* The a_(k+1) that give distinct real roots: Rolle's theorem in balls, then Sturm's at the ends. */
static void exact_range(int64_t *low, int64_t *high, start s, int n, int k)
{
    fmpz_poly_t F;
    acb_ptr roots = _acb_vec_init(k + 1), value = roots + k;
    fmpz_poly_init(F);
    set_derivative(F, &s, n, k);
    roots_find(roots, F, BITS);
    s.a[k] = 0;
    set_derivative(F, &s, n, k + 1);
    *low = INT64_MIN;
    *high = INT64_MAX;
    for (int i = 0; i < k; i++) {
        arb_fmpz_poly_evaluate_acb(value, F, roots + i, BITS);
        require(mag_cmp_2exp_si(arb_radref(acb_realref(value)), -10) < 0);
        const int64_t nearest = -arf_get_si(arb_midref(acb_realref(value)), ARF_RND_NEAR);
        if ((k - i) % 2 == 0)
            *low = word_max(*low, nearest);
        else
            *high = word_min(*high, nearest);
    }
    for (s.a[k] = *low; *low <= *high && !has_distinct_real_roots(&s, n, k + 1); s.a[k] = *low)
        ++*low;
    for (s.a[k] = *high; *low <= *high && !has_distinct_real_roots(&s, n, k + 1); s.a[k] = *high)
        --*high;
    fmpz_poly_clear(F);
    _acb_vec_clear(roots, k + 1);
}

static void exact_walk(start s, int n, int k)
{
    int64_t low, high;
    exact_range(&low, &high, s, n, k);
    for (s.a[k] = low; s.a[k] <= high; s.a[k]++) {
        if (k + 1 == n)
            push(&exact, s);
        else
            exact_walk(s, n, k + 1);
    }
}

/* A node of that depth, within the bound of a search to that root discriminant. It leans to the
 * ends of the ranges, where roots nearly meet. */
static start random_node(int n, int depth, double root_disc)
{
    const double bound = martinet_norm_bound(n, 1, 1, pow(root_disc, n));
    for (;;) {
        start s = {{random_between(-n / 2, 0)}};
        s.a[1] = ceil_to_word(((double)(s.a[0] * s.a[0] * (n - 1)) / n - bound) / 2) +
                 random_between(0, 2);
        int k = 2;
        for (int64_t low, high; k < depth; k++) {
            exact_range(&low, &high, s, n, k);
            if (low > high)
                break;
            const int64_t place = random_between(0, 7);
            s.a[k] = place == 0 ? low : place == 1 ? high : random_between(low, high);
        }
        if (k == depth)
            return s;
    }
}

static tree_walk walk;

TEST(a_unit_holds_every_polynomial_of_the_exact_walk)
{
    static const double root_discs[] = {[5] = 30, 17, 12, 8.5, 6, 4.5, 3.5};
    for (int round = 0; round < rounds(42); round++) {
        const int n = 5 + round % 7;
        const start s = random_node(n, 3, root_discs[n]);
        exact.count = 0;
        exact_walk(s, n, 3);
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            walk.limits = (root_limits){.degree = n};
            walk_unit(&walk, *kernel, &s);
            check_nothing_is_lost();
        }
    }
    check_little_is_added(1.5);
}

/* Follows the path down to its depth, with the guesses that a search would have there. With `spoil`
 * they are nonsense instead. */
static void fast_walk(const search_kernel *kernel, const start *path, int path_depth, int n, int k,
                      bool spoil)
{
    node_batch *nodes = walk.batches + k;
    if (k == n) {
        collect(nodes, n);
        return;
    }
    for (int j = 0; spoil && j < k; j++) {
        const double junk[] = {NAN, INFINITY, 0, (double)random_between(-300, 300) / 100};
        nodes->root[j][random_between(0, 3)] = junk[random_between(0, 3)];
        nodes->value[j][random_between(0, 3)] = junk[random_between(0, 3)];
        nodes->reach[j][random_between(0, 3)] = junk[random_between(0, 3)];
    }
    tree_bound(nodes, walk.levels, k, kernel);
    if (k < path_depth) {
        nodes->low[0] = fmax(nodes->low[0], (double)path->a[k]);
        nodes->high[0] = fmin(nodes->high[0], (double)path->a[k]);
    }
    while (nodes->next < nodes->count) {
        nodes[1].count = 0;
        kernel->make_children(nodes + 1, nodes, k, true);
        if (nodes[1].count > 0)
            fast_walk(kernel, path, path_depth, n, k + 1, spoil);
    }
}

TEST(a_subtree_of_a_long_search_holds_every_polynomial_of_the_exact_walk)
{
    static const double root_discs[] = {[5] = 70, 40, 22, 18, 16, 15, 14.5};
    for (int round = 0; round < rounds(700); round++) {
        const int n = 5 + round % 7, depth = n - (n < 7 ? 1 : n < 9 ? 2 : 3);
        const start s = random_node(n, depth, root_discs[n]);
        exact.count = 0;
        exact_walk(s, n, depth);
        tree_levels_init(walk.levels, n, root_bounds_of(n, (double)s.a[0], (double)s.a[1], 0), 0);
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            walk.batches[1].a[0][0] = (double)s.a[0];
            walk.batches[1].count = 1;
            fast_walk(*kernel, &s, depth, n, 1, round % 5 == 0);
            check_nothing_is_lost();
        }
    }
    check_little_is_added(1.5);
}

/* At a multiple root G' and G'' both vanish, so the sign of G'' is unknown. The kernel's range must
 * keep the true coefficient even if every guess is exactly that root. */
TEST(laguerres_bound_is_safe_at_a_multiple_root)
{
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (int round = 0; round < rounds(700); round++) {
        const int n = 5 + round % 7, multiplicity = (int)random_between(3, n);
        fmpz roots[TREE_MAX_DEGREE];
        for (int j = 0; j < n; j++)
            roots[j] = j > 0 && j < multiplicity ? roots[0] : random_between(-2, 2);
        fmpz_poly_product_roots_fmpz_vec(f, roots, n);
        const fmpz *a = f->coeffs + n; /* a[-j] is a_j */
        tree_levels_init(walk.levels, n, root_bounds_of(n, fmpz_get_d(a - 1), fmpz_get_d(a - 2), 0),
                         0);
        for (const search_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
            for (int k = 2; k < n; k++) {
                node_batch *node = walk.batches + k;
                *node = (node_batch){.count = 1};
                for (int j = 0; j < k; j++) {
                    node->a[j][0] = fmpz_get_d(a - j - 1);
                    node->root[j][0] = (double)roots[0];
                }
                uint8_t loose[BATCH_SIZE];
                (*kernel)->bound_next(loose, node, walk.levels + k);
                const double next = fmpz_get_d(a - k - 1);
                assert_true(node->low[0] <= next && next <= node->high[0]);
            }
        }
    }
    fmpz_poly_clear(f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_unit_holds_every_polynomial_of_the_exact_walk),
        cmocka_unit_test(laguerres_bound_is_safe_at_a_multiple_root),
        cmocka_unit_test(a_subtree_of_a_long_search_holds_every_polynomial_of_the_exact_walk)};
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
