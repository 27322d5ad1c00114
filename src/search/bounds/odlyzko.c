/* man/methods/discriminant-bounds.md states the formula. Its integrals are sums of Laplace
 * transforms of 1 - F, which are elementary. Each transform is its leading term less a remainder of
 * known sign and size, so the leading terms are summed exactly, and only the remainders are cut
 * off. */
#include "search/bounds/odlyzko.h"

#include "base/word.h"
#include "arith/doubles.h"

enum { BITS = ODLYZKO_PRECISION, ROUGH_TERMS = 6, SEARCH_STEPS = 16, PRIME_POWERS = 12 };

/* The parameter of the budget is chosen to make a prime ideal of this norm dear. It is near the
 * largest norm that a budget can exclude. */
enum { TUNED_NORM = 5 };

typedef struct {
    ulong degree, r1;
    bool assume_grh;
    double log_limit; /* for a budget; otherwise 0 */
} problem;

static void add_fraction(arb_t sum, const arb_t x, slong numerator, ulong denominator)
{
    arb_t term;
    arb_init(term);
    arb_mul_si(term, x, numerator, BITS);
    arb_div_ui(term, term, denominator, BITS);
    arb_add(sum, sum, term, BITS);
    arb_clear(term);
}

/* For Tartar's function f(t) = (3 (sin t - t cos t) / t^3)^2 and y = root^2, twice the integral of
 * (1 - f(root x)) e^-x is 4y/5 less this remainder, which lies between 0 and y^2. */
static void tartar_remainder(arb_t remainder, const arb_t root)
{
    arb_ptr t = _arb_vec_init(5), y = t, u = t + 1, power = t + 2, factor = t + 3, term = t + 4;
    arb_sqr(y, root, BITS);
    arb_inv(u, y, BITS);
    arb_sqr(power, u, BITS);
    arb_set_si(remainder, -2);
    add_fraction(remainder, y, 4, 5);
    add_fraction(remainder, u, -33, 10);
    add_fraction(remainder, power, 3, 20);

    arb_mul_2exp_si(term, y, 2);
    arb_log1p(term, term, BITS);
    arb_add_ui(factor, u, 20, BITS);
    arb_mul(factor, factor, power, BITS);
    arb_mul(term, term, factor, BITS);
    add_fraction(remainder, term, -3, 80);

    arb_mul_2exp_si(term, root, 1);
    arb_atan(term, term, BITS);
    arb_div(term, term, root, BITS);
    add_fraction(remainder, term, 12, 5);
    arb_mul(term, term, u, BITS);
    add_fraction(remainder, term, 3, 1);
    _arb_vec_clear(t, 5);
}

/* For Odlyzko's function F(x) = G(w x / pi), with G(t) = (1 - t) cos(pi t) + sin(pi t) / pi up to
 * t = 1: the Laplace transform at s. */
static void odlyzko_transform(arb_t transform, const arb_t w, const arb_t s)
{
    arb_ptr t = _arb_vec_init(3), length = t, squares = t + 1, term = t + 2;
    arb_const_pi(length, BITS);
    arb_div(length, length, w, BITS);
    arb_sqr(squares, s, BITS);
    arb_addmul(squares, w, w, BITS);
    arb_mul(term, s, length, BITS);
    arb_neg(term, term);
    arb_exp(term, term, BITS);
    arb_add_ui(term, term, 1, BITS);
    arb_mul(term, term, w, BITS);
    arb_mul(term, term, w, BITS);
    arb_mul_2exp_si(term, term, 1);
    arb_div(term, term, length, BITS);
    arb_div(term, term, squares, BITS);
    arb_add(term, term, s, BITS);
    arb_div(transform, term, squares, BITS);
    _arb_vec_clear(t, 3);
}

/* The bound is degree * per_degree + r1 * per_real_place - pole. */
typedef struct {
    arb_t per_degree, per_real_place, pole;
} formula;

static void add_tail(formula *F, const arb_t tail)
{
    arb_add_error(F->per_degree, tail);
    arb_add_error(F->per_real_place, tail);
}

static void unconditional_formula(formula *F, const arb_t root, slong terms, bool with_tail)
{
    arb_ptr t = _arb_vec_init(4), y = t, pi = t + 1, x = t + 2, remainder = t + 3;
    arb_sqr(y, root, BITS);
    arb_const_pi(pi, BITS);
    arb_div(x, pi, root, BITS);
    add_fraction(F->pole, x, 12, 5);

    arb_mul_2exp_si(x, pi, 2);
    arb_log(x, x, BITS);
    arb_add(F->per_degree, F->per_degree, x, BITS);
    arb_zeta_ui(x, 3, BITS);
    arb_mul(x, x, y, BITS);
    add_fraction(F->per_degree, x, -7, 10);
    arb_one(F->per_real_place);
    arb_sqr(x, pi, BITS);
    arb_mul(x, x, y, BITS);
    add_fraction(F->per_real_place, x, -1, 15);
    for (slong k = 1; k <= terms; k++) {
        arb_div_si(x, root, k, BITS);
        tartar_remainder(remainder, x);
        add_fraction(F->per_degree, remainder, k % 2, k);
        add_fraction(F->per_real_place, remainder, k % 2 == 1 ? 1 : -1, 1);
    }
    arb_sqr(x, y, BITS);
    arb_div_si(x, x, 3 * terms * terms * terms, BITS);
    if (with_tail)
        add_tail(F, x);
    _arb_vec_clear(t, 4);
}

/* The transform of 1 - F at s is w^2 / s^3 less a remainder from 0 to w^4 / s^5 + 2 w^3 / s^4. */
static void grh_formula(formula *F, const arb_t w, slong terms, bool with_tail)
{
    arb_ptr t = _arb_vec_init(5), square = t, pi = t + 1, x = t + 2, s = t + 3, remainder = t + 4;
    arb_sqr(square, w, BITS);
    arb_const_pi(pi, BITS);
    for (int sign = -1; sign <= 1; sign += 2) {
        arb_set_d(s, sign * 0.5);
        odlyzko_transform(x, w, s);
        arb_addmul_ui(F->pole, x, 2, BITS);
    }
    arb_mul_2exp_si(x, pi, 3);
    arb_log(x, x, BITS);
    arb_add(F->per_degree, F->per_degree, x, BITS);
    arb_zeta_ui(x, 3, BITS);
    arb_mul(x, x, square, BITS);
    arb_submul_ui(F->per_degree, x, 7, BITS);
    arb_mul_2exp_si(F->per_real_place, pi, -1);
    arb_pow_ui(x, pi, 3, BITS);
    arb_mul(x, x, square, BITS);
    add_fraction(F->per_real_place, x, -1, 4);
    for (slong k = 0; k < terms; k++) {
        arb_set_d(s, (double)k + 0.5);
        odlyzko_transform(remainder, w, s);
        arb_div(x, square, s, BITS);
        arb_div(x, x, s, BITS);
        arb_sub_ui(x, x, 1, BITS);
        arb_div(x, x, s, BITS);
        arb_add(remainder, remainder, x, BITS);
        arb_add(F->per_degree, F->per_degree, remainder, BITS);
        arb_addmul_si(F->per_real_place, remainder, k % 2 == 0 ? 1 : -1, BITS);
    }
    arb_add_ui(x, w, 2, BITS);
    arb_mul(x, x, w, BITS);
    arb_mul(x, x, square, BITS);
    arb_div_si(x, x, 3 * (terms - 1) * (terms - 1) * (terms - 1), BITS);
    if (with_tail)
        add_tail(F, x);
    _arb_vec_clear(t, 5);
}

/* Sets the bound for this parameter. The ball holds the true value only if `rigorous`; its radius
 * is then near 1e-7 times the degree. */
static void evaluate(arb_t bound, const problem *P, double parameter, bool rigorous)
{
    const slong terms = rigorous ? 30 + (slong)(150 * pow(parameter, 4.0 / 3))
                                 : ROUGH_TERMS + (slong)(2 * parameter);
    formula F;
    arb_init(F.per_degree);
    arb_init(F.per_real_place);
    arb_init(F.pole);
    arb_const_euler(F.per_degree, BITS);
    arb_set_d(bound, parameter);
    (P->assume_grh ? grh_formula : unconditional_formula)(&F, bound, terms, rigorous);
    arb_neg(bound, F.pole);
    arb_addmul_ui(bound, F.per_degree, P->degree, BITS);
    arb_addmul_ui(bound, F.per_real_place, P->r1, BITS);
    arb_clear(F.per_degree);
    arb_clear(F.per_real_place);
    arb_clear(F.pole);
}

/* The cost of a prime ideal of norm N: the sum over m of 4 log N f(root m log N) / (1 + N^m). Every
 * term is positive, so a partial sum is a lower bound. */
static void prime_cost(arb_t cost, double root, ulong norm, int powers)
{
    arb_ptr v = _arb_vec_init(4), logarithm = v, t = v + 1, sine = v + 2, x = v + 3;
    arb_log_ui(logarithm, norm, BITS);
    arb_zero(cost);
    for (int m = 1; m <= powers; m++) {
        arb_set_d(t, root);
        arb_mul(t, t, logarithm, BITS);
        arb_mul_ui(t, t, m, BITS);
        arb_sin_cos(sine, x, t, BITS);
        arb_submul(sine, x, t, BITS);
        arb_pow_ui(x, t, 3, BITS);
        arb_div(sine, sine, x, BITS);
        arb_ui_pow_ui(x, norm, m, BITS);
        arb_add_ui(x, x, 1, BITS);
        arb_div(x, sine, x, BITS);
        arb_addmul(cost, x, sine, BITS);
    }
    arb_mul(cost, cost, logarithm, BITS);
    arb_mul_ui(cost, cost, 36, BITS);
    _arb_vec_clear(v, 4);
}

/* The quantity that best_parameter maximises. */
static double merit(const problem *P, double log_parameter)
{
    arb_t x;
    arb_init(x);
    evaluate(x, P, exp(log_parameter), false);
    double value = ball_midpoint(x);
    if (P->log_limit > 0) {
        prime_cost(x, exp(log_parameter), TUNED_NORM, 2);
        value =
            value < P->log_limit ? (value - P->log_limit) / ball_midpoint(x) : value - P->log_limit;
    }
    arb_clear(x);
    return value;
}

/* Maximises the merit by a golden-section search around a first guess. */
static double best_parameter(const problem *P)
{
    const double ratio = 0.6180339887, guess = P->assume_grh
                                                   ? log(3.0 / log(2.0 + (double)P->degree))
                                                   : 0.8 - log((double)P->degree) / 2.8;
    double low = guess - 1, high = guess + 1.6, inner = low + ratio * (high - low);
    double best = merit(P, inner);
    for (int step = 0; step < SEARCH_STEPS; step++) {
        const double other = low + high - inner, value = merit(P, other);
        const double worse = value > best ? inner : other;
        inner = value > best ? other : inner;
        best = fmax(best, value);
        *(worse < inner ? &low : &high) = worse;
    }
    return exp(inner);
}

void odlyzko_log_bound(arb_t bound, ulong degree, ulong r1, bool assume_grh)
{
    const problem P = {.degree = degree, .r1 = r1, .assume_grh = assume_grh};
    evaluate(bound, &P, best_parameter(&P), true);
}

static double rounded_down(const arb_t x)
{
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, x, BITS);
    const double value = arf_get_d(end, ARF_RND_FLOOR);
    arf_clear(end);
    return value;
}

void prime_budget_init(prime_budget *B, ulong degree, ulong r1, double max_disc)
{
    const problem P = {.degree = degree, .r1 = r1, .log_limit = log(max_disc + 1)};
    arb_t bound, x;
    arb_init(bound);
    arb_init(x);
    B->parameter = best_parameter(&P);
    evaluate(bound, &P, B->parameter, true);
    arb_exp(x, bound, BITS);
    B->least_disc = rounded_down(x);
    arb_set_d(x, max_disc);
    arb_log(x, x, BITS);
    arb_sub(x, bound, x, BITS);
    B->budget = 1e-9 - rounded_down(x); /* the margin covers a sum of costs in doubles */
    arb_clear(bound);
    arb_clear(x);
}

double prime_budget_cost(const prime_budget *B, ulong norm)
{
    arb_t cost;
    arb_init(cost);
    prime_cost(cost, B->parameter, norm, PRIME_POWERS);
    const double value = rounded_down(cost);
    arb_clear(cost);
    return value;
}
