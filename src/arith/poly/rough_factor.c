#include "arith/poly/rough_factor.h"

#include <math.h>

#include "arith/poly/roots.h"

enum { MOST_DEGREE = 12 };

/* A computed coefficient of a factor is trusted to within this. */
#define TOLERANCE 1e-4

static double distance_to_integer(double x)
{
    return fabs(x - ((x + 0x1.8p52) - 0x1.8p52));
}

/* Each guess is within the radius of its own root (see roots.c). The coefficients of a product of
 * factors x - z then move by less than n radius times the product of the 1 + |z|, and their
 * roundings by far less. */
static bool are_accurate(const rough_root *roots, const fmpz_poly_t f)
{
    const int n = (int)fmpz_poly_degree(f);
    double radius = 1e-13, least_gap = INFINITY, growth = 1;
    for (int i = 0; i < n; i++) {
        const rough_root z = roots[i];
        const double size = fabs(z.re) + fabs(z.im);
        rough_root value = {1, 0};
        double terms = 1, gaps = 1;
        for (int j = n - 1; j >= 0; j--) {
            const double a = fmpz_get_d(f->coeffs + j);
            const double re = z.re - roots[j].re, im = z.im - roots[j].im, gap = re * re + im * im;
            value = (rough_root){value.re * z.re - value.im * z.im + a,
                                 value.re * z.im + value.im * z.re};
            terms = terms * size + fabs(a);
            gaps *= j == i ? 1 : gap;
            least_gap = j == i || least_gap < gap ? least_gap : gap;
        }
        radius += 2 * n * (fabs(value.re) + fabs(value.im) + 0x1p-46 * terms) / sqrt(gaps);
        growth *= 1.001 + size;
    }
    return 4 * radius * radius < least_gap && n * radius * growth < TOLERANCE;
}

/* Bit i of the set chooses root i. */
static bool is_factor(const fmpz_poly_t f, const rough_root *roots, unsigned set)
{
    rough_root c[MOST_DEGREE + 1] = {{1, 0}}; /* the leading coefficient first */
    int degree = 0;
    for (; set != 0; set &= set - 1) {
        const rough_root z = roots[__builtin_ctz(set)];
        for (int j = ++degree; j > 0; j--) {
            c[j].re -= c[j - 1].re * z.re - c[j - 1].im * z.im;
            c[j].im -= c[j - 1].re * z.im + c[j - 1].im * z.re;
        }
    }
    fmpz coefficients[MOST_DEGREE + 1];
    for (int j = 0; j <= degree; j++) {
        if (!(fabs(c[j].re) < 0x1p40) || distance_to_integer(c[j].re) > TOLERANCE ||
            fabs(c[j].im) > TOLERANCE)
            return false;
        coefficients[degree - j] = (fmpz)round(c[j].re);
    }
    const fmpz_poly_struct g = {.coeffs = coefficients, .alloc = degree + 1, .length = degree + 1};
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    const bool exact = fmpz_poly_divides(quotient, f, &g);
    fmpz_poly_clear(quotient);
    return exact;
}

/* One of two factors lacks the last root, and the sum of its own is an integer. */
rough_verdict rough_factor(const fmpz_poly_t f)
{
    const slong n = fmpz_poly_degree(f);
    rough_root roots[MOST_DEGREE];
    if (n > MOST_DEGREE || !fmpz_is_one(f->coeffs + n) || !roots_guess(roots, f))
        return ROUGH_UNKNOWN;
    double sums[1 << (MOST_DEGREE - 1)];
    sums[0] = 0;
    for (unsigned set = 1; set < 1U << (n - 1); set++) {
        sums[set] = sums[set & (set - 1)] + roots[__builtin_ctz(set)].re;
        if (distance_to_integer(sums[set]) <= TOLERANCE && is_factor(f, roots, set))
            return ROUGH_REDUCIBLE;
    }
    return are_accurate(roots, f) ? ROUGH_IRREDUCIBLE : ROUGH_UNKNOWN;
}
