/* As a4 grows, f has 2 real roots, then perhaps 4, then 2 again, and at last none. The places of
 * change are found exactly, by bisection. The centred T2 is the sum of |u| over the roots of the
 * resolvent, and a positive root u gives 4 r = (u + p)^2 - q^2 / u; that bounds the outer ends. */
#include "search/methods/quartic/quartic_runs.h"

#include "base/assert.h"

enum { NEWTON_STEPS = 6 };

#define A4_MARGIN 1e-3 /* on a4, far above the rounding error */

typedef struct {
    int128 disc[4]; /* as a polynomial in a4 */
    centred_quartic at_zero;
} family;

static int r2_at(const family *F, int64_t a4)
{
    const int128 disc = ((F->disc[3] * a4 + F->disc[2]) * a4 + F->disc[1]) * a4 + F->disc[0];
    if (disc <= 0)
        return 1;
    const centred_quartic *c = &F->at_zero;
    return c->P < 0 && c->P * c->P > c->R + 256 * a4 ? 0 : 2;
}

/* Finds by bisection the a4 nearest to `outside` for which f has this r2. `inside` must have it,
 * and the a4 that have it must form an interval. `outside` itself is not tested. */
static int64_t edge(const family *F, int r2, int64_t inside, int64_t outside)
{
    while (word_abs(outside - inside) > 1) {
        const int64_t middle = inside + (outside - inside) / 2;
        *(r2_at(F, middle) == r2 ? &inside : &outside) = middle;
    }
    return inside;
}

static double a4_at_root(const family *F, double u)
{
    const double p = (double)F->at_zero.P / 8, q = (double)F->at_zero.Q / 8;
    return ((u + p) * (u + p) - q * q / u) / 4 - (double)F->at_zero.R / 256;
}

static quartic_run real_run(const family *F, int64_t limit)
{
    const quartic_run none = {limit + 1, limit, 0};
    const int64_t P = F->at_zero.P, Q = F->at_zero.Q;
    if (P * P * P + 27 * Q * Q >= 0) /* f' has one real root */
        return none;
    /* As a function of r, the discriminant has its local maximum inside the run of four real roots,
     * at 12 r = 2 p^2 - sqrt(p^4 - 27 p q^2). */
    const double p = (double)P / 8, q = (double)Q / 8;
    const double peak = (2 * p * p - sqrt(p * (p * p * p - 27 * q * q))) / 12;
    const int64_t near = floor_to_word(peak - (double)F->at_zero.R / 256);
    for (int64_t a4 = near - 1; a4 <= near + 2; a4++)
        if (r2_at(F, a4) == 0)
            return (quartic_run){edge(F, 0, a4, -limit - 1), edge(F, 0, a4, limit + 1), 0};
    return none;
}

/* With one complex pair, T2 = s^2 + 2 |q| / s for s^2 = u. Newton's method approaches the two
 * solutions of T2 = bound from outside, since s^3 - bound s + 2 |q| is convex. */
static quartic_run mixed_span(const family *F, double bound)
{
    const double q = fabs((double)F->at_zero.Q) / 8, turning = sqrt(bound / 3);
    double low = 0, high = sqrt(bound);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        if (low < 0.9 * turning)
            low = fmin((2 * q - 2 * low * low * low) / (bound - 3 * low * low), turning);
        if (high > 1.1 * turning)
            high = fmax((2 * high * high * high - 2 * q) / (3 * high * high - bound), turning);
    }
    return (quartic_run){ceil_to_word(a4_at_root(F, low * low) - A4_MARGIN),
                         floor_to_word(a4_at_root(F, high * high) + A4_MARGIN), 1};
}

static int add_run(quartic_run *runs, int count, int64_t first, int64_t last, int r2)
{
    runs[count] = (quartic_run){first, last, r2};
    return count + (first <= last);
}

int quartic_runs(quartic_run runs[QUARTIC_MAX_RUNS], const word_poly *f, uint32_t signatures,
                 double bound)
{
    family F = {.at_zero = quartic_centre(&(word_poly){{f->a[0], f->a[1], f->a[2], 0}})};
    ASSERT(F.at_zero.Q != 0);
    quartic_disc_in_constant(F.disc, f);
    /* |a4| <= (T2 / 4)^2, by the inequality of the means. */
    const double quarter = (bound + (double)(f->a[0] * f->a[0]) / 4) / 4;
    const int64_t limit = floor_to_word(quarter * quarter) + 1;
    const quartic_run real = (signatures & 3) != 0 ? real_run(&F, limit) : (quartic_run){1, 0, 0};
    int count = 0;
    if (signatures & 1)
        count = add_run(runs, count, real.first, real.last, 0);
    if ((signatures & 6) == 0)
        return count;

    const int64_t first_complex =
        r2_at(&F, limit) == 2 ? edge(&F, 2, limit, -limit - 1) : limit + 1;
    if (signatures & 2) {
        const quartic_run span = mixed_span(&F, bound);
        const int64_t first = word_max(span.first, -limit),
                      last = word_min(span.last, first_complex - 1);
        count = add_run(runs, count, first, word_min(last, real.first - 1), 1);
        count = add_run(runs, count, word_max(first, real.last + 1), last, 1);
    }
    /* With no real root, T2 = 2 u + 2 p. */
    const double largest_root = bound / 2 - (double)F.at_zero.P / 8;
    if ((signatures & 4) && largest_root > 0) {
        const double last = fmin(fmax(a4_at_root(&F, largest_root), -1) + A4_MARGIN, (double)limit);
        count = add_run(runs, count, first_complex, floor_to_word(last), 2);
    }
    return count;
}
