#include "arith/poly/cubic_root.h"

#include <float.h>
#include <math.h>

enum { MAX_STEPS = 100 };

static double value_at(const double c[4], double x)
{
    return ((c[3] * x + c[2]) * x + c[1]) * x + c[0];
}

/* Horner's rule makes six roundings of DBL_EPSILON / 2 each, relative to the sum of the terms'
 * absolute values (Higham, Accuracy and Stability of Numerical Algorithms, 5.1). */
static double rounding_at(const double c[4], double x)
{
    const double y = fabs(x);
    return 4 * DBL_EPSILON * (((fabs(c[3]) * y + fabs(c[2])) * y + fabs(c[1])) * y + fabs(c[0]));
}

double cubic_root(double *radius, const double c[4], double low, double high)
{
    double x = high, slope = 0;
    /* Newton's method, with bisection whenever a step would leave the bracket. */
    for (int step = 0; step < MAX_STEPS; step++) {
        const double value = value_at(c, x);
        slope = (3 * c[3] * x + 2 * c[2]) * x + c[1];
        if (fabs(value) <= rounding_at(c, x))
            break;
        if (value < 0)
            low = x;
        else
            high = x;
        x -= value / slope;
        if (!(low < x && x < high))
            x = (low + high) / 2;
    }
    const double reach = 4 * rounding_at(c, x) / fabs(slope) + 2 * DBL_EPSILON * fabs(x);
    const double left = x - reach, right = x + reach;
    const int proved =
        value_at(c, left) < -rounding_at(c, left) && value_at(c, right) > rounding_at(c, right);
    *radius = proved ? 1.5 * reach : INFINITY;
    return x;
}
