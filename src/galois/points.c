#include "galois/points.h"

#include "field/places.h"

enum { FIRST_PRECISION = 120, GUARD_BITS = 32 };

void points_clear(galois_points *P)
{
    if (P->values != NULL)
        _acb_vec_clear(P->values, P->field->degree);
    fmpz_poly_clear(&P->transform);
}

static void set_values(galois_points *P)
{
    acb_srcptr roots = field_places(P->field, P->precision);
    acb_t theta;
    acb_init(theta);
    for (slong i = 0; i < P->field->degree; i++) {
        acb_mul_fmpz(theta, roots + P->order.at[i], field_leading_coefficient(P->field),
                     P->precision + GUARD_BITS);
        if (P->changes == 0)
            acb_swap(P->values + i, theta);
        else
            arb_fmpz_poly_evaluate_acb(P->values + i, &P->transform, theta, P->precision);
    }
    acb_clear(theta);
}

acb_srcptr points_get(galois_points *P, slong precision)
{
    if (precision <= P->precision)
        return P->values;
    P->precision = FLINT_MAX(precision + precision / 4, FIRST_PRECISION);
    if (P->values == NULL) {
        P->values = _acb_vec_init(P->field->degree);
        for (slong i = 0; i < P->field->degree; i++)
            P->order.at[i] = (uint8_t)i;
    }
    set_values(P);
    return P->values;
}

void points_permute(galois_points *P, const permutation *p)
{
    const permutation old_order = P->order;
    acb_struct old[GROUPS_MAX_DEGREE];
    for (slong i = 0; i < P->field->degree; i++)
        old[i] = P->values[i];
    for (slong i = 0; i < P->field->degree; i++) {
        P->order.at[i] = old_order.at[p->at[i]];
        P->values[i] = old[p->at[i]];
    }
}

void points_change(galois_points *P)
{
    const slong n = P->field->degree;
    const slong degree = FLINT_MIN(2 + P->changes / 2, n - 1), reach = 1 + P->changes / 3;
    uint64_t state = (uint64_t)++P->changes;
    fmpz_poly_zero(&P->transform);
    for (slong k = 0; k <= degree; k++) {
        state = (state ^ (state >> 31)) * UINT64_C(0x9e3779b97f4a7c15) + 1;
        const slong size = 1 + (slong)((state >> 40) % (uint64_t)reach);
        fmpz_poly_set_coeff_si(&P->transform, k, state >> 63 ? size : -size);
    }
    set_values(P);
}
