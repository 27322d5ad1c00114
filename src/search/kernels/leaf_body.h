/* The tests of whole polynomials. All are exact: doubles hold integers below 2^53 here. */

/* The distance from the integer a < 2^51 to the nearest multiple of m; so 0 just when m divides
 * a. */
LANE_FUNCTION reals distance_to_multiple(reals a, double m)
{
    return magnitude(mul_add(round_product(a, all_lanes(1 / m)), all_lanes(-m), a));
}

/* If p divides f(r), some prime ideal holds p and alpha - r. Its norm is p if the root is simple
 * mod p or p^2 does not divide f(r), and at most p^2 if p^3 does not. */
LANE_FUNCTION reals cost_of_root(reals value, reals slope, const leaf_sieve *sieve, int index)
{
    static const double primes[SIFT_PRIME_COUNT] = {2, 3, 5, 7};
    const double p = primes[index];
    const reals zero = {0}, half = all_lanes(0.5);
    const reals not_linear = distance_to_multiple(slope, p) + distance_to_multiple(value, p * p);
    const reals otherwise = if_less(distance_to_multiple(value, p * p * p), half, zero,
                                    all_lanes(sieve->square_cost[index]));
    const reals cost = if_less(not_linear, half, otherwise, all_lanes(sieve->cost[index]));
    return if_less(distance_to_multiple(value, p), half, cost, zero);
}

LANE_FUNCTION reals cost_of_primes(const node_batch *b, size_t at, const leaf_sieve *sieve)
{
    reals total = {0};
#pragma GCC unroll 7
    for (int r = -3; r <= 3; r++) {
        const reals x = all_lanes(r);
        reals value = all_lanes(1), slope = {0};
        for (int j = 0; j < sieve->degree; j++) {
            slope = mul_add(slope, x, value);
            value = mul_add(value, x, load(b->a[j] + at));
        }
        /* The residues r are taken as 0 and 1 mod 2, and from -i to i mod the prime 2 i + 1. */
#pragma GCC unroll 4
        for (int i = 0; i < SIFT_PRIME_COUNT; i++)
            if (i == 0 ? r == 0 || r == 1 : -i <= r && r <= i)
                total += cost_of_root(value, slope, sieve, i);
    }
    return total;
}

/* The least remainder of f on division by three quadratics x^2 - t x - s; so 0 just when one of
 * them divides f. After the linear factors, the commonest are x^2 +- x - 1 and x^2 - 2, and then
 * x^2 +- x + 1 and x^2 + 1. */
LANE_FUNCTION reals least_quadratic_remainder(const node_batch *b, size_t at, int degree,
                                              bool is_complex)
{
    const double t[3] = {1, -1, 0},
                 s[3] = {is_complex ? -1 : 1, is_complex ? -1 : 1, is_complex ? -1 : 2};
    const reals one = all_lanes(1);
    reals linear[3] = {{0}}, constant[3] = {one, one, one};
    for (int j = 0; j < degree; j++) {
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            const reals old = linear[i];
            linear[i] = t[i] == 0 ? constant[i] : constant[i] + old * t[i];
            constant[i] = mul_add(old, all_lanes(s[i]), load(b->a[j] + at));
        }
    }
    reals least = one;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        least = lesser(magnitude(linear[i]) + magnitude(constant[i]), least);
    return least;
}

KERNEL_TARGET static void sift_leaves(node_batch *b, const leaf_sieve *sieve)
{
    const int n = sieve->degree;
    for (size_t at = 0; at < b->count; at += LANES) {
        const reals last = load(b->a[n - 1] + at);
        reals least = least_quadratic_remainder(b, at, n, false);
        if (sieve->may_be_complex)
            least = lesser(least_quadratic_remainder(b, at, n, true), least);
        for (int r = sieve->first; r <= sieve->last; r++) {
            reals value = all_lanes(1);
            for (int j = 0; j < n; j++)
                value = mul_add(value, all_lanes(r), load(b->a[j] + at));
            least = lesser(magnitude(value), least);
        }
        if (sieve->has_budget)
            least = if_less(all_lanes(sieve->budget), cost_of_primes(b, at, sieve), all_lanes(0),
                            least);
        store(b->low + at, last);
        store(b->high + at, last + least - 1);
    }
    b->next = 0;
}

/* Residues modulo a prime P below 2^50 are kept within 3P/4 of 0. A product is then below
 * 2^100 9/16, and its quotient is found to within 1/2 + 3 2^-53 P 9/16 < 3/4. The remainder is
 * exact, since the fused operations give the product's low part and then round an integer below
 * 2^53. */
typedef struct {
    reals prime, reciprocal;
} modulus;

LANE_FUNCTION reals reduce(reals a, modulus m)
{
    return mul_add(-round_product(a, m.reciprocal), m.prime, a);
}

LANE_FUNCTION reals times(reals a, reals b, modulus m)
{
    const reals high = a * b;
    return fused(-round_product(high, m.reciprocal), m.prime, high) + fused(a, b, -high);
}

LANE_FUNCTION reals least_residue(reals a, modulus m)
{
    a = reduce(a, m);
    return if_less(a, all_lanes(0), a + m.prime, a);
}

/* Euclid's algorithm on f and f' without division. Its last remainder is the discriminant times the
 * square of *scale, unless a leading coefficient on the way was 0; then so is *scale. */
LANE_FUNCTION reals scaled_discriminant(reals *scale, const node_batch *b, size_t at, int n,
                                        modulus m)
{
    reals rows[2][TREE_MAX_DEGREE + 1], *f = rows[0], *g = rows[1], growth = all_lanes(1);
    f[0] = *scale = growth;
    g[0] = all_lanes(n);
    for (int j = 1; j <= n; j++) {
        f[j] = load(b->a[j - 1] + at);
        g[j] = f[j] * (n - j);
    }
    for (int degree = n - 1; degree > 0; degree--) { /* of g, which is followed by a 0 */
        const reals on_f = times(g[0], g[0], m), on_shifted = times(g[0], f[0], m);
        const reals on_g = reduce(times(g[0], f[1], m) - times(f[0], g[1], m), m);
        growth = times(growth, f[0], m);
        *scale = times(*scale, growth, m);
        for (int j = 0; j < degree; j++)
            f[j] = reduce(times(on_shifted, g[j + 2], m) + times(on_g, g[j + 1], m) -
                              times(on_f, f[j + 2], m),
                          m);
        f[degree] = all_lanes(0);
        reals *const remainder = f;
        f = g;
        g = remainder;
    }
    return g[0];
}

LANE_FUNCTION reals invert(reals a, double prime, modulus m)
{
    reals power = a;
    for (uint64_t exponent = ((uint64_t)prime - 2) >> 1; exponent != 0; exponent >>= 1) {
        a = times(a, a, m);
        if (exponent & 1)
            power = times(power, a, m);
    }
    return power;
}

/* The discriminants of a batch modulo one prime, or -1 where Euclid's algorithm broke down. All
 * vectors share one modular inversion, by Montgomery's trick. */
KERNEL_TARGET static void disc_residues(double *residues, const node_batch *b, int n, double prime)
{
    const modulus m = {all_lanes(prime), all_lanes(1 / prime)};
    const reals one = all_lanes(1), half = all_lanes(0.5);
    reals scales[BATCH_SIZE / LANES], before[BATCH_SIZE / LANES], product = one;
    size_t v = 0;
    for (; v * LANES < b->count; v++) {
        store(residues + v * LANES, scaled_discriminant(scales + v, b, v * LANES, n, m));
        before[v] = product;
        product = times(product, if_less(magnitude(scales[v]), half, one, scales[v]), m);
    }
    for (product = invert(product, prime, m); v-- > 0;) {
        const reals inverse = times(product, before[v], m);
        const reals disc = times(times(inverse, inverse, m), load(residues + v * LANES), m);
        store(residues + v * LANES,
              if_less(magnitude(scales[v]), half, -one, least_residue(disc, m)));
        product = times(product, if_less(magnitude(scales[v]), half, one, scales[v]), m);
    }
}

KERNEL_TARGET static void discriminants(leaf_discs *discs, const node_batch *b, int degree,
                                        bool is_wide)
{
    const modulus m = {all_lanes(SECOND_MODULUS), all_lanes(1 / SECOND_MODULUS)};
    disc_residues(discs->low, b, degree, FIRST_MODULUS);
    if (is_wide)
        disc_residues(discs->high, b, degree, SECOND_MODULUS);
    for (size_t at = 0; at < b->count; at += LANES) {
        const reals zero = {0}, low = load(discs->low + at),
                    second = is_wide ? load(discs->high + at) : zero;
        const reals high =
            is_wide ? least_residue(
                          times(reduce(second - low, m), all_lanes(FIRST_MODULUS_INVERSE), m), m)
                    : zero;
        const reals half = all_lanes((is_wide ? SECOND_MODULUS : FIRST_MODULUS) / 2),
                    top = is_wide ? high : low;
        store(discs->sign + at, if_less(top, half, all_lanes(1), all_lanes(-1)));
        store(discs->high + at,
              if_less(top, half, high, is_wide ? SECOND_MODULUS - 1 - high : zero));
        store(discs->low + at, if_less(lesser(low, second), zero, all_lanes(-1),
                                       if_less(top, half, low, FIRST_MODULUS - low)));
    }
}

/* The square part of one number, with a divisor in each lane. A number of two words, below 2^100,
 * is first brought below 2^53 by subtracting a multiple of the divisor's square. */
LANE_FUNCTION double square_part(double low, double high, const power_table *table, double limit)
{
    const reals one = all_lanes(1), upper = all_lanes(high) * FIRST_MODULUS;
    const reals lower = fused(all_lanes(high), all_lanes(FIRST_MODULUS), -upper) + low;
    reals part = one;
    for (size_t k = 0; table->square[k] <= limit; k += LANES) {
        const reals square = load(table->square + k), reciprocal = load(table->reciprocal + k);
        const reals rest =
            high == 0 ? lower : fused(-round_product(upper, reciprocal), square, upper) + lower;
        const reals distance = magnitude(mul_add(-round_product(rest, reciprocal), square, rest));
        part = if_less(distance, one, part * load(table->prime + k), part);
    }
#pragma GCC unroll 3
    for (int64_t width = LANES / 2; width > 0; width /= 2)
        part *= permute(part, lane_numbers() ^ width);
    return part[0];
}

KERNEL_TARGET static void square_parts(leaf_discs *discs, size_t count, const power_table *table,
                                       square_limits limits)
{
    const double scale = (1 + 1e-9) / limits.least_cofactor, most = fmin(limits.most_disc, 0x1p100);
    for (size_t i = 0; i < count; i++) {
        const double size = discs->low[i] + discs->high[i] * FIRST_MODULUS;
        const bool possible = discs->low[i] >= 0 && size <= most && size * scale >= 1;
        const double limit = size * scale < limits.most_square ? size * scale : limits.most_square;
        discs->square_part[i] =
            possible ? square_part(discs->low[i], discs->high[i], table, limit) : 0;
    }
}
