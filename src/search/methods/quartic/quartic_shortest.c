/* The centred roots are (+-s1 +-s2 +-s3) / 2, where the u = s^2 are the roots of the resolvent
 * u^3 - e1 u^2 + e2 u - q^2, with e1 = -2 p and e2 = p^2 - 4 r. In those coordinates the centred
 * powers of the root span v1 = s, v2 = -q / s and v3 = -s^3 / 2, so their Gram matrix needs one
 * real root of the resolvent and nothing else. */
#include "search/methods/quartic/quartic_shortest.h"

#include <float.h>
#include <string.h>

#include "arith/poly/cubic_root.h"

#define ERROR_FLOOR 1e-9 /* covers the coordinates and the sums of the search */
#define ERROR_CEILING 0.05

/* Adds weight times the term of a root u of the resolvent, of modulus m and argument phi. */
static void add_root(double gram[3][3], double weight, double m, double cos_phi, double sigma)
{
    gram[0][0] += weight * m;
    gram[0][1] += weight * sigma * cos_phi;
    gram[1][1] += weight * sigma * sigma / m;
    gram[0][2] -= weight * m * m * cos_phi / 2;
    gram[1][2] -= weight * sigma * m * (cos_phi * cos_phi - 0.5);
    gram[2][2] += weight * m * m * m / 4;
}

void quartic_norm_init(quartic_norm *norm, const word_poly *f, int r2, uint64_t size)
{
    const centred_quartic c = quartic_centre(f);
    const double sigma = -(double)c.Q / 8, e3 = sigma * sigma;
    const double e1 = -(double)c.P / 4, e2 = (double)(c.P * c.P - c.R) / 64;
    double(*gram)[3] = norm->gram;
    *norm = (quartic_norm){.error = 64 * DBL_EPSILON};

    if (r2 != 1) { /* the trace form, which is exact; negative roots u count with a minus in it */
        const double sign = r2 == 0 ? 1 : -1;
        gram[0][0] = sign * e1;
        gram[0][1] = sign * 3 * sigma;
        gram[1][1] = sign * e2;
        gram[0][2] = sign * (e2 - e1 * e1 / 2);
        gram[1][2] = sign * -sigma * e1 / 2;
        gram[2][2] = sign * (e1 * (e1 * e1 - 3 * e2) + 3 * e3) / 4;
    }
    if (r2 != 0) {
        /* The one positive root lies below Fujiwara's bound. */
        const double above = 2 * fmax(fmax(e1, sqrt(fmax(-e2, 0))), cbrt(e3)) + 1;
        double radius;
        const double u = cubic_root(&radius, (const double[]){-e3, e2, -e1, 1}, 0, above);
        double amplification = 1;
        add_root(gram, r2, u, 1, sigma);
        if (r2 == 1) {
            const double m = fabs(sigma) / sqrt(u);
            add_root(gram, 2, m, (e1 - u) / (2 * m), sigma);
            amplification += u / m;
        }
        norm->error = 16 * amplification * (radius / u + 8 * DBL_EPSILON);
    }
    /* Turns the relative error of an entry into that of a value of the form, whose determinant is
     * |disc f| / 4; see man/methods/floating-point.md. */
    norm->error =
        ERROR_FLOOR + 64 * norm->error * gram[0][0] * gram[1][1] * gram[2][2] / (double)size;
    if (!(norm->error < ERROR_CEILING))
        norm->error = INFINITY;
    norm->t2 = gram[0][0] + (double)(f->a[0] * f->a[0]) / 4;
}

typedef struct {
    const quartic_order *order;
    const word_poly *f;
    int r2;
    double surely_shorter, maybe_as_short;
    int64_t traces[4];
    shortest_verdict verdict;
} contest;

/* With no real root, T2 = 2 u - e1 + a1^2 / 4 for the largest root u of the resolvent. So two are
 * equal if the cubics that they satisfy have the same trace and the same invariants I and J. */
static bool complex_norms_are_equal(const word_poly *f, const word_poly *g)
{
    int64_t invariants[2][3];
    for (int i = 0; i < 2; i++) {
        const word_poly *h = i == 0 ? f : g;
        const centred_quartic c = quartic_centre(h);
        invariants[i][0] = c.P + 3 * h->a[0] * h->a[0];
        invariants[i][1] = c.P * c.P + 3 * c.R;
        invariants[i][2] = c.P * (c.P * c.P - 9 * c.R) + 108 * c.Q * c.Q;
    }
    return memcmp(invariants[0], invariants[1], sizeof invariants[0]) == 0;
}

/* Compares the element z, of centred norm `centred`, with alpha, and records whether it is a better
 * generator or too close to call. */
static void challenge(contest *c, int64_t z[4], double centred)
{
    static const double trace_cost[4] = {0, 0.25, 1, 0.25};
    const int64_t trace = z[1] * c->traces[1] + z[2] * c->traces[2] + z[3] * c->traces[3];
    const double t2 = centred + trace_cost[trace & 3];
    if (t2 > c->maybe_as_short)
        return;
    if (t2 < c->surely_shorter) {
        c->verdict = SHORTEST_NO;
        return;
    }
    z[0] = -floor_div(trace, 4);
    word_poly rival = quartic_order_charpoly(c->order, c->f, z), own = *c->f;
    word_poly_normalise(&rival, 4);
    word_poly_normalise(&own, 4);
    const int64_t real_gap =
        rival.a[0] * rival.a[0] - own.a[0] * own.a[0] - 2 * (rival.a[1] - own.a[1]);
    const bool tied =
        c->r2 == 0 ? real_gap == 0 : c->r2 == 2 && complex_norms_are_equal(&rival, &own);
    if (!tied)
        c->verdict = SHORTEST_UNDECIDED;
    else if (quartic_compare_tied(&rival, &own) < 0)
        c->verdict = SHORTEST_NO;
}

shortest_verdict quartic_is_shortest(const quartic_order *O, const word_poly *f, int r2,
                                     const quartic_norm *norm)
{
    if (isinf(norm->error))
        return SHORTEST_UNDECIDED;
    const double(*gram)[3] = norm->gram;
    const double weight1 = gram[0][0], mu12 = gram[0][1] / weight1, mu13 = gram[0][2] / weight1;
    const double weight2 = gram[1][1] - mu12 * gram[0][1];
    const double mu23 = (gram[1][2] - mu12 * gram[0][2]) / weight2;
    const double weight3 = gram[2][2] - mu13 * gram[0][2] - mu23 * mu23 * weight2;

    /* Writes the order's basis first on v1, v2 and v3, using alpha = beta + shift, and then on the
     * orthogonal directions of the Gram matrix. */
    const double shift = -(double)f->a[0] / 4, e1 = -(double)quartic_centre(f).P / 4;
    const double scale2 = 1 / (double)O->d[2], scale3 = 1 / (double)O->d[3];
    const double w2_v1 = 2 * shift + (double)O->h[2][1], w3_v2 = 3 * shift + (double)O->h[3][2];
    const double w3_v1 =
        shift * (3 * shift + 2 * (double)O->h[3][2]) + (double)O->h[3][1] + 0.75 * e1;
    const double w2_first = (w2_v1 + mu12) * scale2;
    const double w3_first = (w3_v1 + mu12 * w3_v2 + mu13) * scale3,
                 w3_second = (w3_v2 + mu23) * scale3;

    contest c = {.order = O, .f = f, .r2 = r2, .verdict = SHORTEST_YES};
    c.surely_shorter = norm->t2 * (1 - 3 * norm->error);
    c.maybe_as_short = norm->t2 * (1 + 3 * norm->error);
    for (int i = 1; i < 4; i++)
        c.traces[i] = quartic_order_trace(O, f, i);

    /* The multiples of alpha are longer than alpha, so only the z with (z2, z3) != 0 are searched,
     * one of z and -z. */
    int64_t z[4];
    for (z[3] = 0;; z[3]++) {
        const double z3 = (double)z[3], third = weight3 * z3 * z3 * scale3 * scale3;
        if (third > c.maybe_as_short)
            return c.verdict;
        const double centre = -z3 * w3_second * (double)O->d[2];
        const double reach = sqrt((c.maybe_as_short - third) / weight2) * (double)O->d[2];
        for (z[2] = z[3] == 0 ? 1 : ceil_to_word(centre - reach); (double)z[2] <= centre + reach;
             z[2]++) {
            const double across = ((double)z[2] - centre) * scale2;
            const double rest = third + weight2 * across * across;
            const double along = (double)z[2] * w2_first + z3 * w3_first;
            const double room = sqrt(fmax(c.maybe_as_short - rest, 0) / weight1);
            for (z[1] = ceil_to_word(-along - room); (double)z[1] <= room - along; z[1]++) {
                const double offset = (double)z[1] + along;
                challenge(&c, z, rest + weight1 * offset * offset);
                if (c.verdict == SHORTEST_NO)
                    return SHORTEST_NO;
            }
        }
    }
}
