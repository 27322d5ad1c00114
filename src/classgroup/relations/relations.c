#include "classgroup/relations/relations.h"

#include <string.h>

void relation_list_clear(relation_list *list)
{
    for (relation *r = list->items; r < list->items + list->length; r++) {
        if (r->logs != NULL)
            _arb_vec_clear(r->logs, list->embedded->places);
        flint_free(r->x);
    }
    flint_free(list->items);
}

static bool agree_up_to_sign(const coordinate *x, const coordinate *y, int n)
{
    bool same = true, opposite = true;
    for (int i = 0; i < n && (same || opposite); i++) {
        same = same && x[i] == y[i];
        opposite = opposite && x[i] == -y[i];
    }
    return same || opposite;
}

bool relation_list_add(relation_list *list, const coordinate *x, const measure *sizes,
                       const factorisation *factors)
{
    const size_t n = list->embedded->degree, places = list->embedded->places,
                 length = factors->length;
    for (const relation *r = list->items; r < list->items + list->length; r++)
        if (r->length == factors->length && agree_up_to_sign(r->x, x, (int)n))
            return false;
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 32;
        list->items = flint_realloc(list->items, list->capacity * sizeof *list->items);
    }
    relation *r = list->items + list->length++;
    *r = (relation){.signs = sizes->signs, .length = factors->length};
    r->x = flint_malloc(n * sizeof *x + places * sizeof(double) + length * sizeof(prime_power));
    r->rough_logs = (double *)(r->x + n);
    r->powers = (prime_power *)(r->rough_logs + places);
    memcpy(r->x, x, n * sizeof *x);
    memcpy(r->powers, factors->items, length * sizeof *r->powers);
    for (size_t place = 0; place < places; place++)
        r->rough_logs[place] = log(sizes->sizes[place]);
    return true;
}

void coordinate_logs(arb_ptr logs, embedded_ring *F, const coordinate *x, slong accuracy)
{
    fmpz *large = coordinate_vector(x, F->degree);
    embedded_logs(logs, F, large, accuracy);
    _fmpz_vec_clear(large, F->degree);
}

/* The logarithms are kept with some spare accuracy, so that the next product can mostly reuse
 * them. */
arb_srcptr relation_logs(relation_list *list, slong i, slong accuracy)
{
    relation *r = list->items + i;
    if (r->logs == NULL)
        r->logs = _arb_vec_init(list->embedded->places);
    if (r->accuracy < accuracy) {
        r->accuracy = accuracy + (accuracy > 100 ? accuracy / 4 : 4);
        coordinate_logs(r->logs, list->embedded, r->x, r->accuracy);
    }
    return r->logs;
}

void relation_product_logs(arb_ptr logs, relation_list *list, const fmpz *exponents, slong count,
                           slong accuracy)
{
    const int places = list->embedded->places;
    const slong needed =
        accuracy + FLINT_ABS(_fmpz_vec_max_bits(exponents, count)) + FLINT_BIT_COUNT(count);
    _arb_vec_zero(logs, places);
    for (slong i = 0; i < count; i++) {
        arb_srcptr own = fmpz_is_zero(exponents + i) ? NULL : relation_logs(list, i, needed);
        for (int place = 0; own != NULL && place < places; place++)
            arb_addmul_fmpz(logs + place, own + place, exponents + i, needed + 16);
    }
}
