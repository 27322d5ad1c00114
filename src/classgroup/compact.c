/* An element is found from its logarithms L as in Thiel's compact representation. For k from some
 * h down to 0, the product so far is squared and multiplied by one small factor, which brings its
 * logarithms near L / 2^k. That factor is a short element of the inverse of the square, under
 * weights at the places that are the logarithms still missing. In the last step the ideal is
 * principal, and by the inequality of the means its generators with the missing logarithms are its
 * shortest elements under those weights. */
#include "classgroup/compact.h"

#include "arith/doubles.h"
#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "base/assert.h"
#include "classgroup/twisted.h"

/* The first factor has logarithms up to 2^FIRST_BITS. */
enum { FIRST_BITS = 5, ACCURACY = 64 };

/* Updates the logarithms of a product that is squared and multiplied by a. */
static void append_logs(arb_ptr logs, embedded_ring *F, const fmpq_poly_t a, slong accuracy)
{
    arb_ptr own = _arb_vec_init(F->places);
    element_logs(own, F, a, accuracy);
    _arb_vec_scalar_mul_2exp_si(logs, logs, F->places, 1);
    _arb_vec_add(logs, logs, own, F->places, accuracy + 24);
    _arb_vec_clear(own, F->places);
}

typedef struct {
    fmpz *x;
    int degree;
} first_vector;

static void keep_first(void *context, const fmpz *x)
{
    const first_vector *first = context;
    if (_fmpz_vec_is_zero(first->x, first->degree))
        _fmpz_vec_set(first->x, x, first->degree);
}

/* Sets factor to a short element of J whose logarithms are near the given ones, and divides J by
 * it. The last factor is the shortest element, and must generate J. */
static bool divide_by_short(fmpq_poly_t factor, ideal *J, embedded_ring *F, double *logs,
                            bool is_last, status *st)
{
    first_vector first = {_fmpz_vec_init(F->degree), F->degree};
    twisted_lattice L;
    ideal principal;
    ideal_init(&principal, F->degree);
    twisted_balance(logs, J, F);
    bool ok = twisted_init(&L, F, J, logs, st) &&
              (!is_last || twisted_visit_short(&L, keep_first, &first, st));
    if (ok) {
        keep_first(&first, matrix_row(L.basis, 0));
        embedded_element(factor, first.x, J->denominator, F);
        ok = ideal_set_generators(&principal, factor, 1, &F->ring, st);
    }
    if (ok && is_last)
        ok = ideal_equal(J, &principal) || status_defect(st, "a generator was not recovered");
    else if (ok)
        ideal_div(J, J, &principal, &F->ring);
    twisted_clear(&L);
    ideal_clear(&principal);
    _fmpz_vec_clear(first.x, F->degree);
    return ok;
}

bool compact_from_logs(factored_element *result, embedded_ring *F, const ideal *A, arb_srcptr logs,
                       status *st)
{
    const slong halvings = FLINT_MAX(balls_size_bits(logs, F->places) - FIRST_BITS, 0);
    const slong accuracy = ACCURACY + halvings;
    arb_ptr reached = _arb_vec_init(F->places);
    ideal J; /* the inverse of the product so far */
    fmpq_poly_t factor;
    fmpz_t exponent;
    arb_t gap;
    ideal_init(&J, F->degree);
    fmpq_poly_init(factor);
    fmpz_init(exponent);
    arb_init(gap);
    bool ok = true;
    for (slong k = halvings; ok && k >= 0; k--) {
        double gaps[CLASS_MAX_DEGREE];
        for (int place = 0; place < F->places; place++) {
            arb_mul_2exp_si(gap, logs + place, -k);
            arb_submul_si(gap, reached + place, 2, accuracy);
            gaps[place] = ball_midpoint(gap);
        }
        ideal_mul(&J, &J, &J, &F->ring);
        if (k == 0)
            ideal_mul(&J, &J, A, &F->ring);
        ok = divide_by_short(factor, &J, F, gaps, k == 0, st);
        if (ok && k > 0)
            append_logs(reached, F, factor, accuracy);
        fmpz_one_2exp(exponent, k);
        if (ok)
            factored_push(result, factor, exponent);
    }
    _arb_vec_clear(reached, F->places);
    ideal_clear(&J);
    fmpq_poly_clear(factor);
    fmpz_clear(exponent);
    arb_clear(gap);
    return ok;
}

bool compact_expand_if_small(factored_element *a, embedded_ring *F, double most_digits, status *st)
{
    if (factored_length(a) == 1)
        return true;
    arb_ptr logs = _arb_vec_init(F->places);
    factored_logs(logs, F, a, 10);
    bool fits = true;
    for (int place = 0; place < F->places; place++)
        fits = fits && ball_midpoint(logs + place) < most_digits * M_LN10 * place_weight(F, place);
    _arb_vec_clear(logs, F->places);
    if (!fits)
        return true;
    fmpq_poly_t whole;
    fmpq_poly_init(whole);
    const bool ok = factored_expand(whole, a, F->field, st);
    if (ok) {
        factored_clear(a);
        factored_push(a, whole, &(fmpz){1});
    }
    fmpq_poly_clear(whole);
    return ok;
}

fmpq_poly_struct *compact_last_factor(const factored_element *a)
{
    ASSERT(fmpz_is_one(a->exponents.items + factored_length(a) - 1));
    return a->factors.items + factored_length(a) - 1;
}
