#include "search/bounds/rolle_bounds.h"
#include "search/bounds/bounds.h"

#include <math.h>

/* Multiplied by the sum S of the sizes of the terms of G, this exceeds the error of Horner's rule
 * for G, G' and G''/2, and of the sums that follow. */
#define HORNER_ERROR 0x1p-46

/* Multiplied by sqrt S, this is the least error for which the kernels' Laguerre bound excludes
 * nothing where the sign of G'' is unknown. See man/methods/floating-point.md. */
#define LEAST_ERROR 0x1p-48

enum { MOST_ROOT_STEPS = 60 };

root_bounds root_bounds_of(int n, double a1, double a2, double doubt)
{
    const double margin = (4 * doubt + 1e-12) * fmax(1, fmax(a1 * a1, fabs(a2)));
    const double norm = fmax(a1 * a1 * (n - 1) / n - 2 * a2, 0) + margin;
    const double reach = sqrt(norm * (n - 1) / n) + margin;
    return (root_bounds){-a1 / n - reach, -a1 / n + reach, sqrt((norm + a1 * a1 / n) / n) + margin};
}

/* Maclaurin's inequality gives |a_j| <= C(n, j) spread^j. With it the sizes of the terms of
 * F_m at x sum to at most C(n, m) (|x| + spread)^m. */
void tree_levels_init(tree_level *levels, int n, root_bounds bounds, double doubt)
{
    const double size = fmax(-bounds.left, bounds.right) + bounds.spread;
    double choices = n, spread_power = bounds.spread, size_power = size;
    for (int k = 1; k < n; k++) {
        const int m = k + 1;
        const double growth = fmax(1, m / size); /* of that sum, with each derivative */
        choices = choices * (n - k) / m;
        spread_power *= bounds.spread;
        size_power *= size;
        tree_level *level = levels + k;
        *level = (tree_level){.depth = k,
                              .is_last = m == n,
                              .tests_ends = k < n - 2,
                              .weights = {choices},
                              .left = bounds.left,
                              .right = bounds.right,
                              .tolerance = m == n ? 30 : 2,
                              .limit = choices * spread_power * (1 + 1e-12),
                              .error = (HORNER_ERROR + 2 * doubt) * choices * size_power * growth *
                                       growth};
        level->error = fmax(level->error, LEAST_ERROR * sqrt(choices * size_power));
        for (int j = 1; j <= k; j++)
            level->weights[j] = level->weights[j - 1] * (m - j + 1) / (n - j + 1);
    }
}

typedef struct {
    double value, slope, half_bend; /* G, G' and G''/2 */
} jet;

static jet evaluate(const tree_level *level, const double *a, double x)
{
    jet at = {.value = level->weights[0]};
    for (int j = 1; j <= level->depth + 1; j++) {
        at.half_bend = at.half_bend * x + at.slope;
        at.slope = at.slope * x + at.value;
        at.value = at.value * x + (j <= level->depth ? level->weights[j] * a[j - 1] : 0);
    }
    return at;
}

/* The root of G' between two points between which G' is monotonic. If it has none there, the end at
 * which G' is nearer to 0. */
static double root_between(const tree_level *level, const double *a, double left, double right)
{
    const double at_left = evaluate(level, a, left).slope,
                 at_right = evaluate(level, a, right).slope;
    if (at_left * at_right >= 0)
        return fabs(at_left) < fabs(at_right) ? left : right;
    double x = (left + right) / 2;
    for (int step = 0; step < MOST_ROOT_STEPS; step++) {
        const jet G = evaluate(level, a, x);
        const double next = x - G.slope / (2 * G.half_bend);
        if (fabs(G.slope) < level->error)
            break;
        *((G.slope < 0) == (at_left < 0) ? &left : &right) = x;
        x = left < next && next < right ? next : (left + right) / 2;
    }
    return x;
}

/* Let F(x + t) = c_0 + c_1 t + ... + c_m t^m have real roots. The mean of their inverse squares is
 * at least the geometric one: m |c_m|^(2/m) |c_0|^(2 - 2/m) <= c_1^2 + 2 |c_0 c_2|. So F is small
 * wherever c_1 and c_2 are. */
static double most_value(const tree_level *level, double slope, double half_bend)
{
    const double m = level->depth + 1, scale = m * pow(level->weights[0], 2 / m);
    return OUTWARD * fmax(pow(2 * slope * slope / scale, m / (2 * m - 2)),
                          pow(4 * half_bend / scale, m / (m - 2)));
}

typedef struct {
    double low, high;
} interval;

/* Narrows the range of the constant term by the inequalities at x. */
static void narrow(interval *range, const tree_level *level, jet G)
{
    const double m = level->depth + 1, slope = fabs(G.slope) + level->error;
    const double bend = fabs(G.half_bend) - level->error;
    double below = INFINITY, above = INFINITY; /* on how far F(x) is from 0 */
    if (m > 2 && bend < 1)
        below = above = most_value(level, slope, fabs(G.half_bend) + level->error);
    double *side = G.half_bend < 0 ? &below : &above;
    if (bend > 0)
        *side = fmin(*side, OUTWARD * (m - 1) / (2 * m) * slope * slope / bend);
    range->low = fmax(range->low, -G.value - below - level->error);
    range->high = fmin(range->high, -G.value + above + level->error);
}

void tree_bound_afresh(node_batch *nodes, size_t i, const tree_level *levels, int depth)
{
    double a[TREE_MAX_DEGREE] = {0}, roots[TREE_MAX_DEGREE] = {0};
    interval range = {0, 0};
    for (int k = 1; k <= depth; k++) {
        const tree_level *level = levels + k;
        a[k - 1] = nodes->a[k - 1][i];
        /* The constant term of F_k is known only to within the error of the level above. */
        const double doubt = k == 1 ? INFINITY : level[-1].error;
        if (a[k - 1] < range.low - doubt || a[k - 1] > range.high + doubt) {
            range = (interval){1, 0};
            break;
        }
        range = (interval){-level->limit, level->limit};
        for (int j = k - 1; j >= 0; j--) {
            roots[j] = root_between(level, a, j == 0 ? level->left : roots[j - 1],
                                    j == k - 1 ? level->right : roots[j]);
            const jet G = evaluate(level, a, roots[j]);
            narrow(&range, level, G);
            nodes->root[j][i] = roots[j];
            nodes->value[j][i] = G.value;
            nodes->reach[j][i] = 1 / (fabs(G.half_bend) + level->error);
        }
    }
    nodes->low[i] = levels[depth].keeps_fractions ? range.low : ceil(range.low);
    nodes->high[i] = levels[depth].keeps_fractions ? range.high : floor(range.high);
}

void tree_bound(node_batch *nodes, const tree_level *levels, int depth, const search_kernel *kernel)
{
    uint8_t loose[BATCH_SIZE];
    const size_t count = kernel->bound_next(loose, nodes, levels + depth);
    for (size_t k = 0; k < count; k++)
        tree_bound_afresh(nodes, loose[k], levels, depth);
}
