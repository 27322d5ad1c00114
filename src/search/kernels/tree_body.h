/* The walk through the tree of real-rooted polynomials, a node to a lane.
 *
 * A real-rooted F of degree m has m F F'' <= (m - 1) F'^2 at every real x (Laguerre). With
 * F = G + c this bounds c from one side, wherever x is. At a root of G' it is Rolle's bound, and
 * near one it is weaker by the square of the distance. So roots are only guessed. */

#define LEAST_HEIGHT 1e-3

/* Covers the error of the rough reciprocal, and the roundings of the product that it enters. */
#define LAGUERRE_MARGIN (1 + 0x1p-10)

typedef struct {
    reals value, slope, half_bend; /* G, G' and G''/2 */
} jet;

LANE_FUNCTION jet evaluate(const reals *terms, int k, reals x)
{
    jet at = {.value = mul_add(terms[0], x, terms[1]), .slope = terms[0]};
#pragma GCC unroll 12
    for (int j = 2; j <= k + 1; j++) {
        at.half_bend = j == 2 ? at.slope : mul_add(at.half_bend, x, at.slope);
        at.slope = mul_add(at.slope, x, at.value);
        at.value = j <= k ? mul_add(at.value, x, terms[j]) : at.value * x;
    }
    return at;
}

/* The step of Newton's method for G', whose terms these are. */
LANE_FUNCTION reals newton_step(const reals *terms, int k, reals x)
{
    reals value = mul_add(terms[0], x, terms[1]), slope = terms[0];
#pragma GCC unroll 12
    for (int j = 2; j <= k; j++) {
        slope = mul_add(slope, x, value);
        value = mul_add(value, x, terms[j]);
    }
    return -value * rough_reciprocal(slope);
}

/* Guesses the roots of F_k from the parent's roots, which are the critical points of F_k. The
 * parabola at a critical point gives the distance to the next root. A root between two critical
 * points is the mean of their two guesses, each weighted by |F_k| at the other point. */
LANE_FUNCTION void guess_roots(reals *roots, const node_batch *b, size_t at, int k)
{
    const reals constant = load(b->a[k - 1] + at);
    reals last_height = {0};
    roots[0] = all_lanes(0);
#pragma GCC unroll 12
    for (int i = 0; i < k - 1; i++) {
        const reals height = magnitude(load(b->value[i] + at) + constant) + LEAST_HEIGHT;
        const reals squared = mul_add(height, load(b->reach[i] + at), all_lanes(TINY));
        const reals distance = squared * rough_inverse_root(squared), x = load(b->root[i] + at);
        const reals share = last_height * rough_reciprocal(last_height + height);
        roots[i] = i == 0 ? x - distance : mul_add(share, x - distance - roots[i], roots[i]);
        roots[i + 1] = x + distance;
        last_height = height;
    }
}

LANE_FUNCTION reals clamp(reals x, const tree_level *level)
{
    return lesser(greater(x, all_lanes(level->left)), all_lanes(level->right));
}

/* Limits a step of Newton's method to half the way to the critical point on either side. So the
 * guesses stay apart, and away from the multiple roots, where Laguerre's inequality says
 * nothing. */
LANE_FUNCTION reals damp(reals step, reals x, const reals *fences)
{
    return lesser(greater(step, (fences[0] - x) * 0.5), (fences[1] - x) * 0.5);
}

/* Sets the ranges of one vector of nodes. Returns the lanes whose range is far wider than the
 * values of G at the guesses suggest. */
LANE_FUNCTION unsigned bound_vector(node_batch *b, size_t at, const tree_level *level, int k,
                                    bool is_last)
{
    const reals zero = {0}, error = all_lanes(level->error);
    const double laguerre = LAGUERRE_MARGIN * k / (2 * (k + 1));
    reals terms[TREE_MAX_DEGREE], roots[TREE_MAX_DEGREE], fences[TREE_MAX_DEGREE + 1];
    terms[0] = all_lanes(level->weights[0]);
#pragma GCC unroll 12
    for (int j = 1; j <= k; j++)
        terms[j] = load(b->a[j - 1] + at) * level->weights[j];
    guess_roots(roots, b, at, k);
#pragma GCC unroll 12
    for (int i = 0; i <= k; i++)
        fences[i] = i == 0   ? all_lanes(2 * level->left - level->right)
                    : i == k ? all_lanes(2 * level->right - level->left)
                             : load(b->root[i - 1] + at);
    if (!is_last) {
        reals slopes[TREE_MAX_DEGREE];
#pragma GCC unroll 12
        for (int j = 0; j <= k; j++)
            slopes[j] = terms[j] * (k + 1 - j);
#pragma GCC unroll 12
        for (int i = 0; i < k; i++)
            roots[i] += damp(newton_step(slopes, k, roots[i]), roots[i], fences + i);
    }

    /* The constant term c of F = G + c lies between -top and -bottom, up to the level's error. */
    reals top = all_lanes(level->limit), bottom = -top, likely_top = top, likely_bottom = bottom;
#pragma GCC unroll 12
    for (int i = 0; i < k; i++) {
        const reals x = clamp(roots[i], level);
        const jet G = evaluate(terms, k, x);
        const reals slope = magnitude(G.slope) + error;
        /* Where the sign of G'' is unknown, TINY puts the bound past every possible c. */
        const reals reach =
            rough_reciprocal(greater(magnitude(G.half_bend) - error, all_lanes(TINY)));
        const reals slack = slope * laguerre * slope;
        top = if_less(G.half_bend, zero, lesser(mul_add(slack, reach, G.value), top), top);
        bottom =
            if_less(G.half_bend, zero, bottom, greater(mul_add(-slack, reach, G.value), bottom));
        if ((k - i) % 2 == 0)
            likely_top = lesser(G.value, likely_top);
        else
            likely_bottom = greater(G.value, likely_bottom);
        if (!is_last) {
            const reals step =
                damp(G.slope * if_less(G.half_bend, zero, reach, -reach) * 0.5, x, fences + i);
            store(b->root[i] + at, x + step);
            store(b->value[i] + at, mul_add(G.slope * 0.5, step, G.value));
            store(b->reach[i] + at, reach);
        }
    }
    if (!is_last && level->tests_ends) {
        const reals at_left = evaluate(terms, k, all_lanes(level->left)).value;
        top = lesser(evaluate(terms, k, all_lanes(level->right)).value, top);
        if (k % 2 == 1)
            top = lesser(at_left, top);
        else
            bottom = greater(at_left, bottom);
    }
    top += error;
    bottom -= error;
    store(b->low + at, level->keeps_fractions ? -top : -round_down(top));
    store(b->high + at, level->keeps_fractions ? -bottom : round_down(-bottom));
    const reals likely = greater(likely_top - likely_bottom, zero);
    return at_most(mul_add(likely, all_lanes(1.25), all_lanes(level->tolerance)), top - bottom);
}

LANE_FUNCTION size_t bound_batch(uint8_t *loose, node_batch *b, const tree_level *level, int k,
                                 bool is_last)
{
    size_t count = 0;
    for (size_t at = 0; at < b->count; at += LANES) {
        unsigned lanes = bound_vector(b, at, level, k, is_last);
        for (; lanes != 0 && at + (size_t)__builtin_ctz(lanes) < b->count; lanes &= lanes - 1)
            loose[count++] = (uint8_t)(at + (size_t)__builtin_ctz(lanes));
    }
    return count;
}

#define BOUND_CASE(k)                                                                              \
    case k:                                                                                        \
        return level.is_last ? bound_batch(loose, b, &level, k, true)                              \
                             : bound_batch(loose, b, &level, k, false)

KERNEL_TARGET static size_t bound_next(uint8_t *loose, node_batch *b, const tree_level *shared)
{
    const tree_level level = *shared; /* which no store can then change */
    b->next = 0;
    switch (level.depth) {
        BOUND_CASE(1);
        BOUND_CASE(2);
        BOUND_CASE(3);
        BOUND_CASE(4);
        BOUND_CASE(5);
        BOUND_CASE(6);
        BOUND_CASE(7);
        BOUND_CASE(8);
        BOUND_CASE(9);
        BOUND_CASE(10);
    default:
        return 0;
    }
}

/* Writes the last coefficient of as many children as fit, and the number of each one's parent. */
LANE_FUNCTION size_t list_children(double *last, double *parents, size_t count, node_batch *b)
{
    const reals steps = __builtin_convertvector(lane_numbers(), reals);
    for (size_t base = b->next; base < b->count; base += LANES) {
        const size_t lanes = b->count - base < LANES ? b->count - base : LANES;
        unsigned fertile = at_most(load(b->low + base), load(b->high + base)) & ((1U << lanes) - 1);
        for (; fertile != 0; fertile &= fertile - 1) {
            const size_t p = base + (size_t)__builtin_ctz(fertile), room = BATCH_SIZE - count;
            const size_t run = (size_t)(int64_t)(b->high[p] - b->low[p]) + 1;
            const size_t taken = run < room ? run : room;
            size_t done = 0;
            do {
                store(last + count + done, steps + (b->low[p] + (double)(int64_t)done));
                store(parents + count + done, all_lanes((double)(int64_t)p));
                done += LANES;
            } while (done < taken);
            count += taken;
            if (count == BATCH_SIZE) {
                b->low[p] += (double)(int64_t)taken;
                b->next = p;
                return count;
            }
        }
    }
    b->next = b->count;
    return count;
}

/* Children inherit the columns of their parents. Each round loads one vector of neighbouring
 * parents, and permutes it into all the children of those parents. */
KERNEL_TARGET static void make_children(node_batch *children, node_batch *b, int depth,
                                        bool with_guesses)
{
    double parents[BATCH_ROOM];
    const size_t count = list_children(children->a[depth], parents, children->count, b);
    store(parents + count, all_lanes(2 * BATCH_ROOM));
    for (size_t at = children->count; at < count;) {
        const size_t from = (size_t)(int64_t)parents[at];
        const reals offsets = load(parents + at) - parents[at];
        const words places = (words)(offsets + 0x1p52) & (LANES - 1);
        for (int j = 0; j < depth; j++)
            store(children->a[j] + at, permute(load(b->a[j] + from), places));
        for (int j = 0; with_guesses && j < depth; j++) {
            store(children->root[j] + at, permute(load(b->root[j] + from), places));
            store(children->value[j] + at, permute(load(b->value[j] + from), places));
            store(children->reach[j] + at, permute(load(b->reach[j] + from), places));
        }
        at += (size_t)__builtin_popcount(at_most(offsets, all_lanes(LANES - 1)));
    }
    children->count = count;
}
