/* What a search over subfields costs, as a fit to measurements. */
#include "arith/doubles.h"
#include "search/methods/martinet/relative_plan.h"

/* Measured on totally real fields at root discriminant 14, with a fit for complex places. Over one
 * base of discriminant d, the polynomials of degree m number X^((m + 2)/4) / d^(3m/4). */
double relative_seconds(const search_range *range)
{
    static const double at_14[SEARCH_MAX_DEGREE + 1] = {[6] = 0.15, [8] = 1, 0.2, 15};
    static const double growth[SEARCH_MAX_DEGREE + 1] = {[6] = 1.25, [8] = 1.5, 1.25, 1.75};
    static const double first_pair[SEARCH_MAX_DEGREE + 1] = {[6] = 7, [8] = 25, 18, 125};
    const int n = range->degree;
    const double all = at_14[n] * pow(first_pair[n], pow(range_most_pairs(range), 0.6)) *
                       pow((double)range->max_disc / pow(14, n), growth[n]);
    const ring_of_integers *ring = range->subfield_count > 0 ? range->subfields[0]->ring : NULL;
    if (ring == NULL)
        return all;
    const double d = (double)range->subfields[0]->degree;
    return all * fmin(1, pow(integer_size(ring->disc) / pow(5, d - 1), -0.75 * n / d));
}

double relative_fields(const search_range *range)
{
    return range->degree == 6 && range->subfield_count == 0 ? 1e-6 * range_width(range) : 0;
}
