#include "read/root_order.h"

#include "arith/poly/poly.h"
#include "field/places.h"

/* Two keys that agree to this many bits, and some more for large coefficients, count as equal. That
 * could only change which root a number names; the root itself is exact. */
enum { KEY_COUNT = 4, TIE_PRECISION = 512, TIE_BITS_PER_BIT = 8 };

static slong tie_precision(const fmpq_poly_t f)
{
    return TIE_PRECISION + TIE_BITS_PER_BIT * (slong)poly_bits(f);
}

static void set_keys(arb_ptr keys, const number_field *K, slong place, root_order order,
                     slong precision)
{
    acb_srcptr z = field_places(K, precision) + place;
    if (order == ORDER_OF_MATHEMATICA) {
        arb_set_si(keys, place >= K->r1);
        arb_set(keys + 1, acb_realref(z));
        arb_abs(keys + 2, acb_imagref(z));
        arb_set(keys + 3, acb_imagref(z));
        return;
    }
    arb_set_si(keys, arf_sgn(arb_midref(acb_imagref(z))) < 0);
    acb_arg(keys + 1, z, precision);
    acb_abs(keys + 2, z, precision);
}

/* How many of the roots come before the one at `index`. Equal ones keep their order. */
static slong rank_of(arb_srcptr keys, slong count, slong index)
{
    slong rank = 0;
    for (slong other = 0; other < count; other++) {
        arb_srcptr a = keys + other * KEY_COUNT, b = keys + index * KEY_COUNT;
        slong k = 0;
        while (k < KEY_COUNT && arb_overlaps(a + k, b + k))
            k++;
        rank += k < KEY_COUNT ? arb_lt(a + k, b + k) : other < index;
    }
    return rank;
}

slong root_number(const number_field *K, slong place, root_order order)
{
    arb_ptr keys = _arb_vec_init(K->degree * KEY_COUNT);
    for (slong j = 0; j < K->degree; j++)
        set_keys(keys + j * KEY_COUNT, K, j, order, tie_precision(K->given));
    const slong number = rank_of(keys, K->degree, place) + 1;
    _arb_vec_clear(keys, K->degree * KEY_COUNT);
    return number;
}

typedef struct {
    number_field *field;
    slong place;
} root_entry;

/* All roots of f, each as often as it occurs, with a reference each. */
static void list_roots(root_entry *roots, const fmpz_poly_factor_t factors)
{
    fmpq_poly_t g;
    fmpq_poly_init(g);
    for (slong i = 0; i < factors->num; i++) {
        fmpq_poly_set_fmpz_poly(g, factors->p + i);
        number_field *K = field_create_unchecked(g, "x");
        for (slong j = 0; j < K->degree * factors->exp[i]; j++)
            *roots++ = (root_entry){field_retain(K), j % K->degree};
        field_release(K);
    }
    fmpq_poly_clear(g);
}

bool numbered_root(number_field **field, slong *place, const fmpq_poly_t f, slong number,
                   root_order order, status *st)
{
    const slong degree = fmpq_poly_degree(f);
    if (degree < FLINT_MAX(number, 1))
        return status_fail(st, STATUS_INVALID, "this polynomial has no root number %ld",
                           (long)FLINT_MAX(number, 1));
    fmpz_poly_factor_t factors;
    poly_factor_init(factors, f);
    if (number == 0 && factors->num > 1) {
        fmpz_poly_factor_clear(factors);
        return status_fail(st, STATUS_INVALID,
                           "this polynomial is reducible, so the root needs its number");
    }
    root_entry *roots = flint_calloc(degree, sizeof *roots);
    arb_ptr keys = _arb_vec_init(degree * KEY_COUNT);
    list_roots(roots, factors);
    for (slong i = 0; i < degree; i++)
        set_keys(keys + i * KEY_COUNT, roots[i].field, roots[i].place, order, tie_precision(f));
    *field = NULL;
    for (slong i = 0; i < degree; i++) {
        if (*field == NULL && rank_of(keys, degree, i) == FLINT_MAX(number, 1) - 1) {
            *field = field_retain(roots[i].field);
            *place = roots[i].place;
        }
        field_release(roots[i].field);
    }
    flint_free(roots);
    _arb_vec_clear(keys, degree * KEY_COUNT);
    fmpz_poly_factor_clear(factors);
    return *field != NULL ||
           status_fail(st, STATUS_LIMIT, "these roots are too close to be numbered");
}
