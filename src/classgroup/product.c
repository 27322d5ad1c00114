/* An element is found from its logarithms by halving them until they are small, and then squaring
 * back, with a reduction at each step (Thiel). The generators of an ideal with given sizes are its
 * shortest vectors under those weights, by the inequality of the means. */
#include "classgroup/product.h"

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "classgroup/twisted.h"
#include "field/element.h"
#include "arith/doubles.h"

/* The first factor has logarithms up to 2^FIRST_BITS. */
enum { FIRST_BITS = 5, ACCURACY = 64 };

static void element_logs(arb_ptr logs, embedded_ring *F, const fmpq_poly_t a, slong accuracy)
{
    fmpz *x = _fmpz_vec_init(F->degree + 1), *denominator = x + F->degree;
    arb_t below;
    arb_init(below);
    embedded_coordinates(x, denominator, a, F);
    embedded_logs(logs, F, x, accuracy + 1);
    arb_log_fmpz(below, denominator, accuracy + 24);
    for (int place = 0; place < F->places; place++)
        arb_submul_si(logs + place, below, place_weight(F, place), accuracy + 24);
    arb_clear(below);
    _fmpz_vec_clear(x, F->degree + 1);
}

/* logs = 2 logs + those of a */
static void append_logs(arb_ptr logs, embedded_ring *F, const fmpq_poly_t a, slong accuracy)
{
    arb_ptr own = _arb_vec_init(F->places);
    element_logs(own, F, a, accuracy);
    _arb_vec_scalar_mul_2exp_si(logs, logs, F->places, 1);
    _arb_vec_add(logs, logs, own, F->places, accuracy + 24);
    _arb_vec_clear(own, F->places);
}

void product_logs(arb_ptr logs, embedded_ring *F, const square_product *product, slong accuracy)
{
    _arb_vec_zero(logs, F->places);
    for (slong i = 0; i < product->length; i++)
        append_logs(logs, F, product->items + i, accuracy + product->length + 1);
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

/* A short element of J near the logarithms, or for the last factor the shortest; and J over it. */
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

bool product_from_logs(square_product *result, embedded_ring *F, const ideal *A, arb_srcptr logs,
                       status *st)
{
    const slong halvings = FLINT_MAX(balls_size_bits(logs, F->places) - FIRST_BITS, 0);
    const slong accuracy = ACCURACY + halvings;
    arb_ptr reached = _arb_vec_init(F->places);
    ideal J; /* the inverse of the product so far */
    fmpq_poly_t factor;
    arb_t gap;
    ideal_init(&J, F->degree);
    fmpq_poly_init(factor);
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
        poly_list_push(result, factor);
    }
    _arb_vec_clear(reached, F->places);
    ideal_clear(&J);
    fmpq_poly_clear(factor);
    arb_clear(gap);
    return ok;
}

void product_expand(square_product *product, embedded_ring *F, double most_digits)
{
    if (product->length == 1)
        return;
    arb_ptr logs = _arb_vec_init(F->places);
    product_logs(logs, F, product, 10);
    bool fits = true;
    for (int place = 0; place < F->places; place++)
        fits = fits && ball_midpoint(logs + place) < most_digits * M_LN10 * place_weight(F, place);
    _arb_vec_clear(logs, F->places);
    if (!fits)
        return;
    square_product whole = {0};
    poly_list_push(&whole, product->items);
    for (slong i = 1; i < product->length; i++) {
        element_mul(whole.items, whole.items, whole.items, F->field);
        element_mul(whole.items, whole.items, product->items + i, F->field);
    }
    poly_list_clear(product);
    *product = whole;
}

static void sharp_values(arb_ptr values, embedded_ring *F, const fmpq_poly_t a, slong bits)
{
    fmpz *x = _fmpz_vec_init(F->degree + 1);
    embedded_coordinates(x, x + F->degree, a, F);
    embedded_sharp_values(values, F, x, bits);
    _fmpz_vec_clear(x, F->degree + 1);
}

/* The value is turned by a half if need be, to keep it off the cut of the argument. */
void ball_turns(arb_t turns, acb_t z, slong precision)
{
    const bool is_left = arf_sgn(arb_midref(acb_realref(z))) < 0;
    if (is_left)
        acb_neg(z, z);
    acb_arg(turns, z, precision);
    arb_const_pi(acb_realref(z), precision);
    arb_div(turns, turns, acb_realref(z), precision);
    arb_add_si(turns, turns, is_left, precision);
    arb_mul_2exp_si(turns, turns, -1);
}

void product_turns(arb_t turns, embedded_ring *F, const square_product *product, int place,
                   slong accuracy)
{
    const slong precision = accuracy + product->length + 8;
    arb_ptr values = _arb_vec_init(F->degree + 1), own = values + F->degree;
    acb_t z;
    acb_init(z);
    arb_zero(turns);
    for (slong i = 0; i < product->length; i++) {
        sharp_values(values, F, product->items + i, precision);
        acb_set_arb(z, values + place_column(F, place));
        if (place >= F->r1)
            arb_set(acb_imagref(z), values + place_column(F, place) + 1);
        ball_turns(own, z, precision);
        arb_mul_2exp_si(turns, turns, 1);
        arb_add(turns, turns, own, precision);
    }
    arf_floor(arb_midref(own), arb_midref(turns));
    arb_sub_arf(turns, turns, arb_midref(own), precision);
    acb_clear(z);
    _arb_vec_clear(values, F->degree + 1);
}

sign_mask element_signs(embedded_ring *F, const fmpq_poly_t a)
{
    arb_ptr values = _arb_vec_init(F->degree);
    sign_mask signs = 0;
    sharp_values(values, F, a, 4);
    for (int place = 0; place < F->r1; place++)
        signs |= (sign_mask)arb_is_negative(values + place) << place;
    _arb_vec_clear(values, F->degree);
    return signs;
}
