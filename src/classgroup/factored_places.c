/* A factored element at the infinite places: its signs, logarithms and arguments. */
#include "classgroup/factored.h"

/* The bits that a sum over the factors, weighted by the exponents, can lose. */
static slong lost_bits(const factored_element *a)
{
    return FLINT_ABS(_fmpz_vec_max_bits(a->exponents.items, factored_length(a))) +
           (slong)FLINT_BIT_COUNT(factored_length(a));
}

/* The values of a positive rational multiple of a, each to that many bits of its own size. */
static void sharp_values(arb_ptr values, embedded_ring *F, const fmpq_poly_t a, slong bits)
{
    fmpz *x = _fmpz_vec_init(F->degree + 1);
    embedded_coordinates(x, x + F->degree, a, F);
    embedded_sharp_values(values, F, x, bits);
    _fmpz_vec_clear(x, F->degree + 1);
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

sign_mask factored_signs(embedded_ring *F, const factored_element *a)
{
    sign_mask signs = 0;
    for (slong i = 0; i < factored_length(a); i++)
        if (fmpz_is_odd(a->exponents.items + i))
            signs ^= element_signs(F, a->factors.items + i);
    return signs;
}

void element_logs(arb_ptr logs, embedded_ring *F, const fmpq_poly_t a, slong accuracy)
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

void factored_logs(arb_ptr logs, embedded_ring *F, const factored_element *a, slong accuracy)
{
    const slong needed = accuracy + lost_bits(a);
    arb_ptr own = _arb_vec_init(F->places);
    _arb_vec_zero(logs, F->places);
    for (slong i = 0; i < factored_length(a); i++) {
        element_logs(own, F, a->factors.items + i, needed);
        for (int place = 0; place < F->places; place++)
            arb_addmul_fmpz(logs + place, own + place, a->exponents.items + i, needed + 24);
    }
    _arb_vec_clear(own, F->places);
}

/* The argument jumps on the negative real axis, so a z in the left half-plane is negated first. */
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

void factored_turns(arb_t turns, embedded_ring *F, const factored_element *a, int place,
                    slong accuracy)
{
    const slong precision = accuracy + lost_bits(a) + 8;
    arb_ptr values = _arb_vec_init(F->degree + 1), own = values + F->degree;
    acb_t z;
    acb_init(z);
    arb_zero(turns);
    for (slong i = 0; i < factored_length(a); i++) {
        sharp_values(values, F, a->factors.items + i, precision);
        acb_set_arb(z, values + place_column(F, place));
        if (place >= F->r1)
            arb_set(acb_imagref(z), values + place_column(F, place) + 1);
        ball_turns(own, z, precision);
        arb_addmul_fmpz(turns, own, a->exponents.items + i, precision);
    }
    arf_floor(arb_midref(own), arb_midref(turns));
    arb_sub_arf(turns, turns, arb_midref(own), precision);
    acb_clear(z);
    _arb_vec_clear(values, F->degree + 1);
}
