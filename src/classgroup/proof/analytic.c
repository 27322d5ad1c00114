/* The sums are in doubles. They have under 1e8 terms, each good to 1e-15 of its size, so SLACK
 * covers their errors. */
#include "classgroup/proof/analytic.h"

#include "arith/poly/cycle_type.h"
#include "base/cancel.h"

#define SLACK 1e-6

static void push_norm(prime_norms *list, uint64_t norm)
{
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 64;
        list->norms = flint_realloc(list->norms, list->capacity * sizeof *list->norms);
    }
    list->norms[list->length++] = (uint32_t)norm;
}

bool prime_norms_extend(prime_norms *list, splitter *S, uint64_t bound, status *st)
{
    const number_field *K = S->embedded->field;
    small_primes above = {0};
    n_primes_t primes;
    n_primes_init(primes);
    bool ok = true;
    for (uint64_t p; ok && bound > list->bound && (p = n_primes_next(primes)) <= bound;) {
        slong counts[CLASS_MAX_DEGREE + 1];
        if (p <= list->bound && p * p > bound)
            continue;
        if (K->degree <= CYCLE_QUICK_DEGREE && cycle_type(counts, K->poly, K->poly_disc, p)) {
            for (uint64_t f = 1, norm = p; f <= (uint64_t)K->degree && norm <= bound;
                 f++, norm *= p)
                for (slong i = 0; norm > list->bound && i < counts[f]; i++)
                    push_norm(list, norm);
        } else {
            ok = small_primes_above(&above, S, (uint32_t)p, list->bound, bound, st);
            for (slong i = 0; i < above.length; i++)
                push_norm(list, above.items[i].norm);
            small_primes_reset(&above);
        }
        ok = ok && cancel_poll(st);
    }
    list->bound = FLINT_MAX(list->bound, bound);
    n_primes_clear(primes);
    small_primes_clear(&above);
    return ok;
}

double minkowski_class_bound(const embedded_ring *F)
{
    double bound = (1 + SLACK) * exp(F->log_disc / 2) * pow(4 / M_PI, F->places - F->r1);
    for (int k = 1; k <= F->degree; k++)
        bound *= (double)k / F->degree;
    return bound;
}

/* The criterion of Belabas, Diaz y Diaz and Friedman, for the primes of norm below T. */
static bool generates_under_grh(const prime_norms *list, const embedded_ring *F, double T)
{
    const double gamma = 0.5772156649015329, catalan = 0.915965594177219, span = log(T);
    double sum = 0;
    for (slong i = 0; i < list->length; i++) {
        const double norm = list->norms[i], size = norm < T ? log(norm) : span;
        for (int m = 1; m * size < span; m++)
            sum += size * exp(-m * size / 2) * (1 - m * size / span);
    }
    return 2 * sum > SLACK + F->log_disc -
                         F->degree * (gamma + log(8 * M_PI) - M_PI * M_PI / (2 * span)) -
                         F->r1 * (M_PI / 2 - 4 * catalan / span);
}

bool grh_class_bound(uint64_t *bound, prime_norms *list, splitter *S, status *st)
{
    uint64_t low = 1, high = FLINT_MAX(list->bound, 64);
    for (;; low = high, high += high / 2) {
        if (!prime_norms_extend(list, S, high, st))
            return false;
        if (generates_under_grh(list, S->embedded, (double)high))
            break;
    }
    while (high - low > 1 + high / 32) {
        const uint64_t middle = (low + high) / 2;
        *(generates_under_grh(list, S->embedded, (double)middle) ? &high : &low) = middle;
    }
    *bound = high;
    return true;
}

double log_residue_factor(const embedded_ring *F)
{
    return F->log_disc / 2 - F->r1 * M_LN2 - (F->places - F->r1) * log(2 * M_PI);
}

/* The terms of one prime in the sum B(X) of Belabas and Friedman. */
static double weighted_powers(double norm, double X)
{
    const double size = log(norm), span = log(X);
    double sum = 0;
    for (int m = 1; m * size < span; m++) {
        const double root = exp(m * size / 2);
        sum += size / root * (sqrt(X) * span / (root * m * size) - 1);
    }
    return sum;
}

/* The error bound of Belabas and Friedman's Theorem 1, which holds for X >= 69. */
static double residue_error(const embedded_ring *F, double X)
{
    const double square = pow(1 + 2 / sqrt(F->log_disc), 2);
    return SLACK + 2.324 * F->log_disc / (sqrt(X) * log(3 * X)) *
                       ((1 + 3.88 / log(X / 9)) * square +
                        4.26 * (F->degree - 1) / (sqrt(X) * F->log_disc));
}

bool grh_residue(residue_estimate *estimate, prime_norms *list, splitter *S, double error,
                 status *st)
{
    double X = 72, sum = 0;
    while (residue_error(S->embedded, X) > error)
        X = ceil(1.05 * X);
    if (!prime_norms_extend(list, S, (uint64_t)X, st))
        return false;
    for (slong i = 0; i < list->length; i++)
        if (list->norms[i] < X)
            sum += weighted_powers(list->norms[i], X) - weighted_powers(list->norms[i], X / 9);
    n_primes_t primes;
    n_primes_init(primes);
    for (uint64_t p; (p = n_primes_next(primes)) < (uint64_t)X;)
        sum -= weighted_powers((double)p, X) - weighted_powers((double)p, X / 9);
    n_primes_clear(primes);
    *estimate =
        (residue_estimate){1.5 * sum / (sqrt(X) * log(3 * X)), residue_error(S->embedded, X)};
    return true;
}
