#include "search/bounds/complex_bounds.h"
#include "search/bounds/bounds.h"

#include <math.h>

/* Multiplied by the sum of the sizes of a polynomial's terms, this exceeds the error of Horner's
 * rule in complex numbers. */
#define HORNER_ERROR 0x1p-45

static double choices(int n, int k)
{
    double count = 1;
    for (int j = 1; j <= k; j++)
        count = count * (n - j + 1) / j;
    return count;
}

spread_test spread_test_of(root_limits limits, int k, double mean, double doubt)
{
    const int n = limits.degree;
    spread_test test = {.degree = k,
                        .most_spread = OUTWARD * spread_share(n, k) * limits.spread,
                        .most_off_axis = 2 * limits.most_pairs,
                        .size = OUTWARD * sqrt(limits.spread / n + mean * mean),
                        .error = HORNER_ERROR + 2 * doubt};
    for (int j = 0; j < k; j++)
        test.weights[j] = (j == 0 ? 1 : test.weights[j - 1]) * (k - j) / (n - j);
    return test;
}

/* |F_k(x)|^2 is a constant times the product of the |x - root|^2, which the inequality of the means
 * bounds by their sum. */
double norm_bound_at(int n, int k, double spread, double distance)
{
    const double square = spread_share(n, k) * spread / k + distance * distance;
    double bound = OUTWARD * choices(n, k) * (k % 2 == 1 ? sqrt(square) : 1);
    for (int j = 0; j < k / 2; j++)
        bound *= square;
    return bound;
}

/* The spread is the sum of the centred squares and 4 y^2 for each pair x + iy, x - iy. */
complex_level complex_level_of(root_limits limits, int k, double a1, double a2)
{
    const int n = limits.degree, m = k + 1;
    const double mean = -a1 / n, spread = OUTWARD * spread_share(n, m) * limits.spread;
    const double squares = spread_share(n, m) * (a1 * a1 * (n - 1) / n - 2 * a2);
    /* The bound holds on any line above the roots, but is weak on one that nearly touches the real
     * axis. So the height has a floor. */
    const double height = sqrt(fmax((spread - squares) / 4, 1e-5 * spread));
    complex_level level = {.test = spread_test_of(limits, k, mean, 0),
                           .weights = {choices(n, m)},
                           .left = mean - sqrt(spread),
                           .right = mean + sqrt(spread),
                           .height = height,
                           .is_positive = m == n && limits.has_no_real_root};
    for (int j = 1; j <= k; j++)
        level.weights[j] = level.weights[j - 1] * (m - j + 1) / (n - j + 1);
    const double size = fabs(mean) + sqrt(spread) + height + level.test.size;
    level.error = HORNER_ERROR * choices(n, m) * pow(size, m) * fmax(1, m / size);
    for (int i = 0; i < NORM_POINTS; i++) {
        const double distance = (i - 1) * sqrt(spread / m) / 2;
        level.points[i] = mean + distance;
        level.norms[i] = norm_bound_at(n, m, limits.spread, distance) + level.error;
    }
    level.most = OUTWARD * choices(n, m) * pow(level.test.size, m);
    level.least = -level.most;
    return level;
}
