#include "search/bounds/bounds.h"

#include "base/word.h"

void minkowski_bound(arb_t bound, ulong n, ulong r2, slong precision)
{
    arb_t factor;
    arb_init(factor);
    arb_ui_pow_ui(bound, n, n, precision);
    arb_fac_ui(factor, n, precision);
    arb_div(bound, bound, factor, precision);
    arb_const_pi(factor, precision);
    arb_mul_2exp_si(factor, factor, -2);
    arb_pow_ui(factor, factor, r2, precision);
    arb_mul(bound, bound, factor, precision);
    arb_sqr(bound, bound, precision);
    arb_clear(factor);
}

/* The bounds of Cohn and Elkies on Hermite's constant, rounded up. */
#define COHN_ELKIES_RANK_9 2.13264
#define COHN_ELKIES_RANK_10 2.26364

/* Hermite's constant to the power of the rank, or a bound on that. The value for rank 9 is from a
 * preprint of Dutour Sikiric and van Woerden. */
static double hermite_power(int rank)
{
    static const double known[] = {1, 1, 4.0 / 3, 2, 4, 8, 64.0 / 3, 64, 256, 512};
    return rank <= 9 ? known[rank] : pow(COHN_ELKIES_RANK_10, rank);
}

double refereed_base_disc(int n)
{
    return n == PREPRINT_DEGREE ? hermite_power(n - 1) / pow(COHN_ELKIES_RANK_9, n - 1) : 1;
}

/* The determinant of the centred norm on O_K / O_k is |disc K| / (m^d |disc k|), with m = n / d.
 * This is that denominator, divided by Hermite's constant to the power n - d. */
static double martinet_scale(int n, int d, double base_disc)
{
    const int relative_degree = n / d;
    return pow(relative_degree, d) * base_disc / hermite_power(n - d);
}

double martinet_norm_bound(int n, int d, double base_disc, double disc)
{
    return OUTWARD * pow(disc / martinet_scale(n, d, base_disc), 1.0 / (n - d));
}

double martinet_least_disc(int n, int d, double base_disc, double norm)
{
    return martinet_scale(n, d, base_disc) * pow(norm, n - d) / OUTWARD;
}

/* The square of a totally real integer is totally positive, and has the same degree or half of it.
 * By Smyth's theorem its trace is above 1.7719 times its degree, except for five polynomials: of
 * degree k and trace 2k - 1, for k up to 4. */
int smyth_least_norm(int degree)
{
    enum { EXCEPTIONAL_DEGREES = 4 };
    int least = 17719 * degree / 10000 + 1;
    for (int k = 1; k <= EXCEPTIONAL_DEGREES; k++)
        if (degree == k || degree == 2 * k)
            least = (int)word_min(least, (2 * k - 1) * degree / k);
    return least;
}

/* Schur's bound, which the roots of a Hermite polynomial attain. */
double schur_disc_bound(int n, double norm)
{
    double bound = OUTWARD * pow(norm / (n * (n - 1)), n * (n - 1) / 2.0);
    for (int k = 2; k <= n; k++)
        bound *= pow(k, k);
    return bound;
}

/* The lesser of two bounds. One is the inequality of the means, for the squared differences of the
 * roots. The other is Hadamard's inequality for Vandermonde's matrix with the entries z^k / sqrt
 * k!, whose rows have squared lengths of at most exp |z|^2, after the best rescaling of the
 * roots. */
double complex_disc_bound(int n, double norm)
{
    const double pairs = n * (n - 1) / 2.0;
    double bound = pow(M_E * norm / pairs, pairs);
    for (int k = 2; k < n; k++)
        bound *= pow(k, n - k);
    return OUTWARD * fmin(bound, pow(n * norm / pairs, pairs));
}
