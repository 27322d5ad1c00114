/* Aberth's iteration in doubles guesses the roots. For any distinct points z_i, put
 * W_i = f(z_i) / (a_n prod (z_i - z_j)): if the discs of radius n |W_i| about the z_i are disjoint,
 * each holds one root (Braess and Hadeler, 1973), and z_i - W_i is a better guess. For roots that
 * lie well apart the denominator is known from the doubles, so a step costs one value of f. What
 * this cannot do goes to Arb, which is ten times slower on small polynomials. */
#include "arith/poly/roots.h"

#include <math.h>
#include <stdlib.h>

#include "base/word.h"

enum {
    QUICK_DEGREE = ROOTS_GUESS_DEGREE,
    QUICK_BITS = 200,
    QUICK_PRECISION = 400,
    ABERTH_ROUNDS = 80
};
enum { GUARD_BITS = 16, LEAST_GAIN_BITS = 8 };

#define SETTLED 0x1p-60 /* the square of a relative step after which one more is not worth it */
#define APART 0x1p-20   /* the least relative distance of two roots */
#define DRIFT 0x1p-28   /* how far, relatively, a root may move from its guess */

typedef rough_root point;

static inline point minus(point a, point b)
{
    return (point){a.re - b.re, a.im - b.im};
}

static inline point times(point a, point b)
{
    return (point){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline double norm(point a)
{
    return a.re * a.re + a.im * a.im;
}

static inline point inverse(point a)
{
    const double scale = 1 / norm(a);
    return (point){a.re * scale, -a.im * scale};
}

/* On a circle about the roots' mean, as wide as their geometric mean distance from it. */
static void first_guesses(point *z, const double *a, int n)
{
    const double mean = -a[n - 1] / (n * a[n]);
    double value = 0;
    for (int k = n; k >= 0; k--)
        value = value * mean + a[k];
    const double radius = value == 0 ? 1 : 1.2 * pow(fabs(value / a[n]), 1.0 / n);
    const point turn = {cos(2 * M_PI / n), sin(2 * M_PI / n)};
    point spoke = {0.92 * radius, 0.39 * radius}; /* not symmetric about the real axis */
    for (int i = 0; i < n; i++, spoke = times(spoke, turn))
        z[i] = (point){mean + spoke.re, spoke.im};
}

static point aberth_step(const point *z, int i, const double *a, int n)
{
    point value = {a[n], 0}, slope = {0, 0}, pull = {0, 0};
    for (int k = n - 1; k >= 0; k--) {
        slope = times(slope, z[i]);
        slope = (point){slope.re + value.re, slope.im + value.im};
        value = times(value, z[i]);
        value.re += a[k];
    }
    for (int j = 0; j < n; j++)
        if (j != i)
            pull = minus(pull, inverse(minus(z[j], z[i])));
    return times(value, inverse(minus(slope, times(value, pull))));
}

static bool aberth(point *z, const fmpz_poly_t f, int n)
{
    double a[QUICK_DEGREE + 1] = {0};
    bool settled[QUICK_DEGREE] = {false};
    for (int k = 0; k <= n; k++)
        a[k] = fmpz_get_d(f->coeffs + k);
    first_guesses(z, a, n);
    int moving = n;
    for (int round = 0; moving > 0 && round < ABERTH_ROUNDS; round++) {
        for (int i = 0; i < n; i++) {
            if (settled[i])
                continue;
            const point step = aberth_step(z, i, a, n);
            z[i] = minus(z[i], step);
            settled[i] = norm(step) < SETTLED * norm(z[i]);
            moving -= settled[i];
        }
    }
    return moving == 0;
}

static int compare_points(const void *left, const void *right)
{
    const point *a = left, *b = right;
    const int complex_last = COMPARE(a->im != 0, b->im != 0);
    return complex_last != 0 ? complex_last : COMPARE(a->re, b->re);
}

/* Puts the guesses in the order of roots_find, exactly symmetric about the real axis. */
static bool arrange(point *z, int n)
{
    point kept[QUICK_DEGREE];
    int count = 0, filled = 0;
    for (int i = 0; i < n; i++) {
        const bool real = fabs(z[i].im) < DRIFT * fabs(z[i].re);
        if (real || z[i].im > 0) {
            kept[count++] = (point){z[i].re, real ? 0 : z[i].im};
            filled += real ? 1 : 2;
        }
    }
    if (filled != n)
        return false;
    qsort(kept, count, sizeof *kept, compare_points);
    for (int i = 0; i < count; i++) {
        *z++ = kept[i];
        if (kept[i].im != 0)
            *z++ = (point){kept[i].re, -kept[i].im};
    }
    return true;
}

/* 1 / (a_n prod (z_i - z_j)). While every point stays within DRIFT of its guess, each factor
 * changes by under 2 DRIFT / APART, so the true value is less than twice this one. */
static bool weight(point *w, const point *z, int i, const fmpz_poly_t f, int n)
{
    point product = {fmpz_get_d(f->coeffs + n), 0};
    for (int j = 0; j < n; j++) {
        if (j == i)
            continue;
        const point difference = minus(z[i], z[j]);
        product = times(product, difference);
        if (!(norm(difference) > APART * APART * fmax(norm(z[i]), norm(z[j])) &&
              norm(product) > 0x1p-900 && norm(product) < 0x1p900))
            return false;
    }
    *w = inverse(product);
    return true;
}

/* Leaves a disc of radius 2 n |w f(centre)|, within DRIFT of the guess. */
static bool polish(acb_t root, point guess, point w, const fmpz_poly_t f, slong precision)
{
    const slong working = precision + (slong)2 * GUARD_BITS;
    const double size = sqrt(norm(guess));
    acb_t step, factor;
    mag_t radius;
    acb_init(step);
    acb_init(factor);
    mag_init(radius);
    acb_set_d_d(root, guess.re, guess.im);
    acb_set_d_d(factor, w.re, guess.im == 0 ? 0 : w.im);
    double last = DRIFT * size, error;
    for (;;) {
        arb_fmpz_poly_evaluate_acb_horner(step, f, root, working);
        acb_mul(step, step, factor, working);
        acb_get_mag(radius, step);
        mag_mul_ui(radius, radius, 2 * fmpz_poly_degree(f));
        error = mag_get_d(radius);
        if (!(error < last) || error < ldexp(size, (int)-precision))
            break;
        last = ldexp(error, -LEAST_GAIN_BITS);
        acb_sub(root, root, step, working);
        acb_get_mid(root, root);
    }
    mag_set(arb_radref(acb_realref(root)), radius);
    if (guess.im != 0)
        mag_set(arb_radref(acb_imagref(root)), radius);
    acb_clear(step);
    acb_clear(factor);
    mag_clear(radius);
    return error < last && error < ldexp(size, (int)-precision);
}

bool roots_guess(rough_root *roots, const fmpz_poly_t f)
{
    const slong n = fmpz_poly_degree(f);
    return 2 <= n && n <= QUICK_DEGREE && FLINT_ABS(fmpz_poly_max_bits(f)) <= QUICK_BITS &&
           aberth(roots, f, (int)n) && arrange(roots, (int)n);
}

/* A disc about a real point that holds one root holds a real one. */
static bool find_quickly(acb_ptr roots, const fmpz_poly_t f, slong precision)
{
    const int n = (int)fmpz_poly_degree(f);
    point z[QUICK_DEGREE], w;
    if (!roots_guess(z, f))
        return false;
    for (int i = 0; i < n; i++) {
        if (z[i].im < 0)
            acb_conj(roots + i, roots + i - 1);
        else if (!weight(&w, z, i, f, n) || !polish(roots + i, z[i], w, f, precision))
            return false;
    }
    return true;
}

/* Arb's iteration starts about zero, and crawls towards roots that crowd far from it. */
void roots_isolate(acb_ptr roots, const fmpz_poly_t f, slong precision)
{
    enum { FAR_BITS = 32 };
    const slong n = fmpz_poly_degree(f);
    fmpz_t mean, radius;
    fmpz_poly_t centred;
    fmpz_init(mean);
    fmpz_init(radius);
    fmpz_poly_init(centred);
    fmpz_mul_si(mean, f->coeffs + n, -n);
    fmpz_tdiv_q(mean, f->coeffs + n - 1, mean);
    bool is_crowded = fmpz_bits(mean) > FAR_BITS;
    if (is_crowded) {
        fmpz_poly_taylor_shift(centred, f, mean);
        fmpz_poly_bound_roots(radius, centred);
        /* Then each root is further from zero than from the mean, and gains in accuracy. */
        is_crowded = fmpz_bits(radius) + 2 <= fmpz_bits(mean);
    }
    arb_fmpz_poly_complex_roots(roots, is_crowded ? centred : f, 0, precision);
    for (slong i = 0; is_crowded && i < n; i++) {
        arf_struct *centre = arb_midref(acb_realref(roots + i));
        arf_add_fmpz(centre, centre, mean, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    fmpz_clear(mean);
    fmpz_clear(radius);
    fmpz_poly_clear(centred);
}

void roots_find(acb_ptr roots, const fmpz_poly_t f, slong precision)
{
    const bool long_way = precision > QUICK_PRECISION;
    if (!find_quickly(roots, f, long_way ? QUICK_PRECISION / 4 : precision))
        roots_isolate(roots, f, precision);
    else if (long_way)
        roots_refine(roots, f, precision);
}

slong roots_locate(const acb_t ball, acb_srcptr balls, slong n)
{
    slong found = -1;
    for (slong i = 0; i < n; i++) {
        if (acb_overlaps(ball, balls + i)) {
            if (found >= 0)
                return -1;
            found = i;
        }
    }
    return found;
}

/* Newton's iteration from the old ball's centre, at a precision that doubles. Any z has a root
 * within n |f(z) / f'(z)|. The slope needs only half the precision. */
static void newton(acb_t root, const fmpz_poly_t f, const fmpz_poly_t derivative, slong precision)
{
    const bool real = arb_is_zero(acb_imagref(root));
    const slong guard = (slong)4 * GUARD_BITS + FLINT_ABS(fmpz_poly_max_bits(f));
    slong halvings = 0;
    while (precision >> halvings > FLINT_MAX(acb_rel_accuracy_bits(root), GUARD_BITS))
        halvings++;
    acb_t step, slope;
    mag_t radius;
    acb_init(step);
    acb_init(slope);
    mag_init(radius);
    acb_get_mid(root, root);
    for (; halvings >= 0; halvings--) {
        const slong working = (precision >> FLINT_MAX(halvings - 1, 0)) + guard;
        const slong rough = (halvings == 0 ? 0 : working / 2) + guard;
        arb_fmpz_poly_evaluate_acb(step, f, root, working);
        arb_fmpz_poly_evaluate_acb(slope, derivative, root, rough);
        acb_div(step, step, slope, rough);
        if (halvings > 0) {
            acb_sub(root, root, step, working);
            acb_get_mid(root, root);
        }
    }
    acb_get_mag(radius, step);
    mag_mul_ui(radius, radius, fmpz_poly_degree(f));
    mag_set(arb_radref(acb_realref(root)), radius);
    if (!real)
        mag_set(arb_radref(acb_imagref(root)), radius);
    acb_clear(step);
    acb_clear(slope);
    mag_clear(radius);
}

/* A disc that holds a root and meets only one of the old balls holds that ball's root. */
static bool refine_by_newton(acb_ptr narrow, acb_srcptr roots, const fmpz_poly_t f, slong precision)
{
    const slong n = fmpz_poly_degree(f);
    fmpz_poly_t derivative;
    acb_t other;
    fmpz_poly_init(derivative);
    acb_init(other);
    fmpz_poly_derivative(derivative, f);
    bool ok = true;
    for (slong i = 0; ok && i < n; i++) {
        acb_conj(other, roots + i);
        const slong mirror = roots_locate(other, roots, n);
        if (0 <= mirror && mirror < i) {
            acb_conj(narrow + i, narrow + mirror);
            continue;
        }
        acb_set(narrow + i, roots + i);
        newton(narrow + i, f, derivative, precision + GUARD_BITS);
        acb_set(other, narrow + i);
        mag_set(arb_radref(acb_imagref(other)), arb_radref(acb_realref(other)));
        ok = acb_rel_accuracy_bits(other) >= precision && roots_locate(other, roots, n) == i;
    }
    fmpz_poly_clear(derivative);
    acb_clear(other);
    return ok;
}

void roots_refine(acb_ptr roots, const fmpz_poly_t f, slong precision)
{
    const slong n = fmpz_poly_degree(f);
    acb_ptr narrow = _acb_vec_init(n);
    slong done = 0;
    if (refine_by_newton(narrow, roots, f, precision)) {
        _acb_vec_set(roots, narrow, n);
        done = n;
    }
    for (; done < n; precision *= 2) {
        roots_isolate(narrow, f, precision);
        for (slong place; done < n && (place = roots_locate(roots + done, narrow, n)) >= 0; done++)
            acb_set(roots + done, narrow + place);
    }
    _acb_vec_clear(narrow, n);
}
