#include "galois/points.h"

#include "arith/poly/roots.h"

enum { FIRST_PRECISION = 120 };

void points_clear(galois_points *P)
{
    if (P->roots != NULL)
        _acb_vec_clear(P->roots, 2 * fmpz_poly_degree(P->monic));
    fmpz_poly_clear(&P->transform);
}

static void set_values(galois_points *P)
{
    for (slong i = 0; i < fmpz_poly_degree(P->monic); i++) {
        if (P->changes == 0)
            acb_set(P->values + i, P->roots + i);
        else
            arb_fmpz_poly_evaluate_acb(P->values + i, &P->transform, P->roots + i, P->precision);
    }
}

acb_srcptr points_get(galois_points *P, slong precision)
{
    if (precision <= P->precision)
        return P->values;
    const slong n = fmpz_poly_degree(P->monic);
    P->precision = FLINT_MAX(precision + precision / 4, FIRST_PRECISION);
    if (P->roots == NULL) {
        P->roots = _acb_vec_init(2 * n);
        P->values = P->roots + n;
        roots_find(P->roots, P->monic, P->precision);
    } else {
        roots_refine(P->roots, P->monic, P->precision);
    }
    set_values(P);
    return P->values;
}

void points_permute(galois_points *P, const permutation *p)
{
    const slong n = fmpz_poly_degree(P->monic);
    acb_struct old[2 * GROUPS_MAX_DEGREE];
    for (slong i = 0; i < 2 * n; i++)
        old[i] = P->roots[i];
    for (slong i = 0; i < n; i++) {
        P->roots[i] = old[p->at[i]];
        P->values[i] = old[n + p->at[i]];
    }
}

void points_change(galois_points *P)
{
    const slong n = fmpz_poly_degree(P->monic);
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
