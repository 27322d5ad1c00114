/* Vectors of doubles, for kernels that are written once for any width. The file that includes this
 * defines LANES and KERNEL_TARGET, a function attribute. If it defines NATIVE_LANES too, it has its
 * own version of each function below; otherwise nothing names an instruction, so the tests also
 * build every width for the plain CPU. */
#include <math.h>
#include <string.h>

#include "search/kernels/kernels.h"

typedef double reals __attribute__((vector_size(8 * LANES)));
typedef int64_t words __attribute__((vector_size(8 * LANES)));

#define LANE_FUNCTION KERNEL_TARGET static inline __attribute__((always_inline))

#define TINY 1e-30

#ifndef NATIVE_LANES

#define EACH_LANE(expression)                                                                      \
    reals result = {0};                                                                            \
    for (int i = 0; i < LANES; i++)                                                                \
        result[i] = (expression);                                                                  \
    return result

/* a b + c, rounded once. */
LANE_FUNCTION reals fused(reals a, reals b, reals c)
{
    EACH_LANE(fma(a[i], b[i], c[i]));
}

/* a b + c, rounded once or twice. */
LANE_FUNCTION reals mul_add(reals a, reals b, reals c)
{
    return a * b + c;
}

/* These two give b where a is not a number. */
LANE_FUNCTION reals lesser(reals a, reals b)
{
    EACH_LANE(a[i] < b[i] ? a[i] : b[i]);
}

LANE_FUNCTION reals greater(reals a, reals b)
{
    EACH_LANE(a[i] > b[i] ? a[i] : b[i]);
}

LANE_FUNCTION reals if_less(reals a, reals b, reals then, reals otherwise)
{
    EACH_LANE(a[i] < b[i] ? then[i] : otherwise[i]);
}

/* Bit i says that a[i] <= b[i]. */
LANE_FUNCTION unsigned at_most(reals a, reals b)
{
    unsigned bits = 0;
    for (int i = 0; i < LANES; i++)
        bits |= (unsigned)(a[i] <= b[i]) << i;
    return bits;
}

LANE_FUNCTION reals round_down(reals a)
{
    EACH_LANE(floor(a[i]));
}

/* Within a factor 1 + 2^-11, for a from 1e-30 to 1e30. */
LANE_FUNCTION reals rough_reciprocal(reals a)
{
    return 1 / a;
}

LANE_FUNCTION reals rough_inverse_root(reals a)
{
    EACH_LANE(1 / sqrt(a[i]));
}

/* Lane i of the result is lane places[i] mod LANES of a. */
LANE_FUNCTION reals permute(reals a, words places)
{
    EACH_LANE(a[places[i] & (LANES - 1)]);
}

#endif

LANE_FUNCTION reals all_lanes(double x)
{
    return x - (reals){0};
}

LANE_FUNCTION reals load(const double *place)
{
    reals a;
    memcpy(&a, place, sizeof a);
    return a;
}

LANE_FUNCTION void store(double *place, reals a)
{
    memcpy(place, &a, sizeof a);
}

LANE_FUNCTION reals magnitude(reals a)
{
    return (reals)((words)a & INT64_MAX);
}

LANE_FUNCTION words lane_numbers(void)
{
    words numbers = {0};
    for (int i = 0; i < LANES; i++)
        numbers[i] = i;
    return numbers;
}

/* An integer near a b: within 1/2 and the rounding of the product, if that is below 2^51. */
LANE_FUNCTION reals round_product(reals a, reals b)
{
    const reals shift = all_lanes(0x1.8p52);
    return mul_add(a, b, shift) - shift;
}
