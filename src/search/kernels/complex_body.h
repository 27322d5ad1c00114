/* The walk through a tree of polynomials whose roots may be complex, a node to a lane. */

enum { MOST_ROOT_ROUNDS = 24 };

/* Covers the error of the rough reciprocals, and the roundings of the product that they enter. */
#define ROUGH_MARGIN (1 + 0x1p-9)

/* The guesses are good enough once their error is this share of the square root of the largest
 * allowed spread. */
#define SETTLED_SHARE 0.02

typedef struct {
    reals re, im;
} points;

/* a b + c */
LANE_FUNCTION points complex_mul_add(points a, points b, points c)
{
    return (points){mul_add(-a.im, b.im, mul_add(a.re, b.re, c.re)),
                    mul_add(a.im, b.re, mul_add(a.re, b.im, c.im))};
}

LANE_FUNCTION points complex_times(points a, points b)
{
    return (points){mul_add(-a.im, b.im, a.re * b.re), mul_add(a.im, b.re, a.re * b.im)};
}

LANE_FUNCTION reals complex_norm(points a)
{
    return mul_add(a.re, a.re, a.im * a.im);
}

/* Sets first guesses at the roots: points on an ellipse that have the right sum and sum of squares.
 * Returns their mean. */
LANE_FUNCTION points first_roots(points *z, const points *c, const points *spokes, int k,
                                 double spread)
{
    const points mean = {c[0].re * (-1.0 / k), c[0].im * (-1.0 / k)},
                 square = complex_times(mean, mean);
    const points product = {square.re * ((k - 1) / 2.0) - c[1].re * (1.0 / k),
                            square.im * ((k - 1) / 2.0) - c[1].im * (1.0 / k)};
    const reals size = greater(1.5 * (magnitude(product.re) + magnitude(product.im)),
                               all_lanes(0.6 * spread / k + TINY));
    const reals inverse = rough_inverse_root(size), major = size * inverse;
    const points minor = {product.re * inverse, product.im * inverse};
    for (int i = 0; i < k; i++)
        z[i] = complex_mul_add(
            minor, (points){spokes[i].re, -spokes[i].im},
            (points){mul_add(major, spokes[i].re, mean.re), mul_add(major, spokes[i].im, mean.im)});
    return mean;
}

/* Sets the steps W_i of Weierstrass, and returns an upper bound on the sum of their sizes. */
LANE_FUNCTION reals weierstrass_steps(points *steps, const points *z, const points *c,
                                      const spread_test *test)
{
    reals sum = {0};
    for (int i = 0; i < test->degree; i++) {
        const reals size = magnitude(z[i].re) + magnitude(z[i].im) + test->size;
        points value = {all_lanes(1), all_lanes(0)}, product = value;
        reals error = all_lanes(test->error);
        for (int j = 0; j < test->degree; j++) {
            value = complex_mul_add(value, z[i], c[j]);
            error *= size;
            if (j != i)
                product = complex_times(product, (points){z[i].re - z[j].re, z[i].im - z[j].im});
        }
        const reals norm = lesser(all_lanes(1 / TINY), complex_norm(product));
        const reals inverse =
            if_less(all_lanes(TINY), norm, rough_inverse_root(norm), all_lanes(INFINITY));
        steps[i] = complex_times(
            value, (points){product.re * inverse * inverse, -product.im * inverse * inverse});
        sum = mul_add(magnitude(value.re) + magnitude(value.im) + error, inverse, sum);
    }
    return sum * ROUGH_MARGIN;
}

/* The roots are the eigenvalues of diag(z) less a matrix of Frobenius norm sum |W_i|. So in some
 * order they lie within sqrt k times that of the z_i, in the sum of squares (Sun, 1996). */
LANE_FUNCTION void spread_vector(root_batch *roots, size_t at, const points *c,
                                 const points *spokes, const spread_test *test, unsigned lanes)
{
    const int k = test->degree;
    const reals zero = {0}, most = all_lanes(test->most_spread);
    const reals settled = all_lanes(SETTLED_SHARE * sqrt(test->most_spread));
    const double scale = sqrt(k);
    points z[TREE_MAX_DEGREE], steps[TREE_MAX_DEGREE];
    const points mean = first_roots(z, c, spokes, k, test->most_spread);
    reals spread = zero, off_axis = zero;
    for (int round = 0; lanes != 0 && round < MOST_ROOT_ROUNDS; round++) {
        const reals doubt = mul_add(weierstrass_steps(steps, z, c, test), all_lanes(scale),
                                    all_lanes(test->size * test->error * scale));
        reals squares = all_lanes(TINY), count = zero;
        for (int i = 0; i < k; i++) {
            squares += complex_norm((points){z[i].re - mean.re, z[i].im - mean.im});
            count += if_less(doubt, magnitude(z[i].im), all_lanes(1), zero);
            z[i] = (points){z[i].re - steps[i].re, z[i].im - steps[i].im};
        }
        squares = lesser(all_lanes(1 / TINY), squares);
        const reals length =
            greater(squares * rough_inverse_root(squares) * (1 / ROUGH_MARGIN) - doubt, zero);
        off_axis = greater(count, off_axis);
        spread = if_less(all_lanes(test->most_off_axis), off_axis, all_lanes(INFINITY),
                         greater(length * length, spread));
        lanes &= at_most(spread, most) & at_most(settled, doubt);
    }
    store(roots->spread + at, if_less(most, spread, all_lanes(INFINITY), spread));
    store(roots->off_axis + at, off_axis);
    for (int i = 0; i < k; i++) {
        store(roots->re[i] + at, z[i].re);
        store(roots->im[i] + at, z[i].im);
    }
}

KERNEL_TARGET static void find_spreads(root_batch *roots, const node_batch *real,
                                       const node_batch *imaginary, const spread_test *shared)
{
    const spread_test test = *shared; /* which no store can then change */
    const double angle = 2 * M_PI / test.degree;
    const points turn = {all_lanes(cos(angle)), all_lanes(sin(angle))};
    points c[TREE_MAX_DEGREE] = {0}, spokes[TREE_MAX_DEGREE];
    spokes[0] =
        (points){all_lanes(cos(angle / 4)), all_lanes(sin(angle / 4))}; /* no two are conjugate */
    for (int i = 1; i < test.degree; i++)
        spokes[i] = complex_times(spokes[i - 1], turn);
    for (size_t at = 0; at < real->count; at += LANES) {
        for (int j = 0; j < test.degree; j++) {
            c[j].re = load(real->a[j] + at) * test.weights[j];
            if (imaginary != NULL)
                c[j].im = load(imaginary->a[j] + at) * test.weights[j];
        }
        spread_vector(roots, at, c, spokes, &test,
                      (1U << (real->count - at < LANES ? real->count - at : LANES)) - 1);
    }
}

typedef struct {
    reals low, high;
} ranges;

/* No root of F = G + c lies above the line of the points z, so Im (F' / F) <= 0 on it. With
 * G = P + iQ that is c Q' <= P' Q - P Q', which is sharp where Q is 0. Returns Newton's step for Q.
 */
LANE_FUNCTION reals narrow_at(ranges *range, const reals *terms, int k, points z, reals error)
{
    const reals zero = {0};
    points value = {terms[0], zero}, slope = {zero, zero};
    for (int j = 1; j <= k + 1; j++) {
        slope = complex_mul_add(slope, z, value);
        value = complex_mul_add(value, z, (points){terms[j], zero});
    }
    const reals step = value.im / slope.im, shift = step * slope.re;
    const reals doubt = (magnitude(slope.re) + magnitude(value.im) + magnitude(shift) + error) *
                        rough_reciprocal(lesser(magnitude(slope.im), all_lanes(1 / TINY)));
    const reals slack =
        mul_add(mul_add(doubt, all_lanes(3), all_lanes(2)), error, magnitude(shift) * 0x1p-40);
    range->high =
        if_less(error * 2, slope.im, lesser(shift - value.re + slack, range->high), range->high);
    range->low =
        if_less(slope.im, error * -2, greater(shift - value.re - slack, range->low), range->low);
    return -step;
}

LANE_FUNCTION reals real_value(const reals *terms, int k, reals x)
{
    reals value = terms[0];
    for (int j = 1; j <= k + 1; j++)
        value = mul_add(value, x, terms[j]);
    return value;
}

KERNEL_TARGET static void bound_complex(node_batch *b, const root_batch *roots,
                                        const complex_level *shared)
{
    const complex_level level = *shared;
    const int k = level.test.degree;
    const reals left = all_lanes(level.left), right = all_lanes(level.right);
    const reals height = all_lanes(level.height), error = all_lanes(level.error);
    reals terms[TREE_MAX_DEGREE + 1] = {all_lanes(level.weights[0])};
    for (size_t at = 0; at < b->count; at += LANES) {
        const reals fails = if_less(load(roots->spread + at), all_lanes(INFINITY), all_lanes(0),
                                    all_lanes(INFINITY));
        ranges range = {all_lanes(level.least), level.most - fails};
        for (int j = 1; j <= k; j++)
            terms[j] = load(b->a[j - 1] + at) * level.weights[j];
        for (int i = 0; i < NORM_POINTS; i++) {
            const reals value = real_value(terms, k, all_lanes(level.points[i]));
            range.low = greater(-value - level.norms[i], range.low);
            range.high = lesser(-value + level.norms[i], range.high);
        }
        for (int i = 0; i < k && at_most(range.low, range.high) != 0; i++) {
            const reals re = load(roots->re[i] + at);
            reals x = lesser(greater(re + load(roots->im[i] + at), left), right);
            x += lesser(greater(narrow_at(&range, terms, k, (points){x, height}, error), -height),
                        height);
            narrow_at(&range, terms, k, (points){lesser(greater(x, left), right), height}, error);
            if (level.is_positive)
                range.low = greater(-real_value(terms, k, lesser(greater(re, left), right)) - error,
                                    range.low);
        }
        store(b->low + at, -round_down(-range.low));
        store(b->high + at, round_down(range.high));
    }
    b->next = 0;
}
