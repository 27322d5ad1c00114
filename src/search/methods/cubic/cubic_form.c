/* The pairs (x, y) are the classes of O_K / Z. Moving a pair to (1, 0) by GL2(Z) gives a form
 * whose a theta, a root of X^3 + b X^2 + a c X + a^2 d, lies in that class; |a| is its index. */
#include "search/methods/cubic/cubic_form.h"

#include <float.h>

#include "arith/poly/cubic_root.h"
#include "search/engine/general.h"

/* The classes (x, y) that can hold the shortest generator when the form is reduced, each with a
 * pair (u, v) that completes it to a basis. */
static const struct {
    int64_t x, y, other_x, other_y;
} classes[] = {{1, 0, 0, 1}, {0, 1, 1, 0},  {1, 1, 1, 0}, {1, -1, 1, 0},
               {2, 1, 1, 0}, {2, -1, 1, 0}, {1, 2, 0, 1}, {1, -2, 0, 1}};

enum { CLASS_COUNT = ARRAY_LENGTH(classes) };

static int64_t evaluate(const cubic_form *F, int64_t x, int64_t y)
{
    return (F->a * x + F->b * y) * x * x + (F->c * x + F->d * y) * y * y;
}

/* The derivative of F at (x, y) in the direction (u, v). */
static int64_t derivative(const cubic_form *F, int64_t x, int64_t y, int64_t u, int64_t v)
{
    return u * (3 * F->a * x * x + 2 * F->b * x * y + F->c * y * y) +
           v * (F->b * x * x + 2 * F->c * x * y + 3 * F->d * y * y);
}

bool cubic_form_is_maximal_at(const cubic_form *F, int64_t p)
{
    if (F->a % p == 0 && F->b % p == 0 && F->c % p == 0 && F->d % p == 0)
        return false;
    for (int64_t k = 0; k <= p; k++) {
        const int64_t x = k < p ? k : 1, y = k < p;
        if (evaluate(F, x, y) % (p * p) == 0 && derivative(F, x, y, 1, 0) % p == 0 &&
            derivative(F, x, y, 0, 1) % p == 0)
            return false;
    }
    return true;
}

static word_poly class_poly(const cubic_form *F, size_t k)
{
    const int64_t x = classes[k].x, y = classes[k].y, u = classes[k].other_x,
                  v = classes[k].other_y;
    const int64_t a = evaluate(F, x, y);
    word_poly poly = {
        {derivative(F, x, y, u, v), a * derivative(F, u, v, x, y), a * a * evaluate(F, u, v)}};
    word_poly_normalise(&poly, 3);
    return poly;
}

/* The least T2 in class k exceeds its centred norm by 1/3 unless the trace +-(b x - c y) is 0 mod
 * 3. Returns three times that excess. */
static int64_t trace_cost(const cubic_form *F, size_t k)
{
    return (F->b * classes[k].x - F->c * classes[k].y) % 3 != 0;
}

/* In a real field, 3 T2 is twice the value of the Hessian plus trace_cost, so the shortest class is
 * found in integers. */
static void real_canonical_poly(word_poly *poly, const cubic_form *F)
{
    const hessian H = cubic_form_hessian(F);
    int64_t least_norm = INT64_MAX, least_index = 0;
    for (size_t k = 0; k < CLASS_COUNT; k++) {
        const int64_t x = classes[k].x, y = classes[k].y;
        const int64_t norm = 2 * (H.p * x * x + H.q * x * y + H.r * y * y) + trace_cost(F, k);
        if (norm > least_norm)
            continue;
        const int64_t index = word_abs(evaluate(F, x, y));
        const word_poly candidate = class_poly(F, k);
        if (norm < least_norm || index < least_index ||
            (index == least_index && word_poly_compare_canonical(&candidate, poly, 3) < 0)) {
            least_norm = norm;
            least_index = index;
            *poly = candidate;
        }
    }
}

/* With F = a (x - theta y)(x^2 + B x y + C y^2), 3 T2 is the sum of the |differences of
 * conjugates|^2 plus the trace's cost. False if the least is not clear of the rounding error. */
static bool complex_shortest_class(size_t *shortest, const cubic_form *F)
{
    const double a = (double)F->a, mean = -(double)F->b / a;
    double radius;
    const double theta =
        cubic_root(&radius, (const double[]){(double)F->d, (double)F->c, (double)F->b, a},
                   mean - 1.5, mean + 1.5);
    const double B = theta - mean, C = (double)F->c / a + B * theta;
    const double linear_weight = a * a * (4 * C - B * B);
    const double quadratic_weight = 2 * a * a * ((theta + B) * theta + C);
    const double size = 2 + fabs(theta);
    const double error = 256 * size * (radius + 4 * DBL_EPSILON * size);

    double least = INFINITY, second = INFINITY;
    for (size_t k = 0; k < CLASS_COUNT; k++) {
        const double x = (double)classes[k].x, y = (double)classes[k].y, linear = x - theta * y;
        const double norm = linear_weight * linear * linear +
                            quadratic_weight * ((x + B * y) * x + C * y * y) +
                            (double)trace_cost(F, k);
        if (norm < least) {
            second = least;
            least = norm;
            *shortest = k;
        } else if (norm < second) {
            second = norm;
        }
    }
    return least * (1 + error) < second * (1 - error);
}

bool cubic_form_canonical_poly(word_poly *poly, const cubic_form *F, int r2, status *st)
{
    size_t shortest = 0;
    if (r2 == 0) {
        real_canonical_poly(poly, F);
        return true;
    }
    const bool decided = complex_shortest_class(&shortest, F);
    *poly = class_poly(F, shortest);
    if (decided)
        return true;
    field_row row;
    if (!general_row_of_poly(&row, poly, 3, st))
        return false;
    row_get_poly(poly->a, &row);
    return true;
}
