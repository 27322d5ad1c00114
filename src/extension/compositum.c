/* Let a and b run through the roots of the two polynomials, and take an integer k for which the
 * a + k b are distinct. The tensor product is then Q[x] modulo the polynomial of these sums, and
 * each irreducible factor of it defines one compositum. See man/methods/composita.md. */
#include "extension/compositum.h"

#include "arith/poly/composed_sum.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"
#include "base/task.h"
#include "field/element.h"

void compositum_list_clear(compositum_list *list)
{
    for (slong i = 0; i < list->length; i++) {
        extension_clear(&list->items[i].first);
        extension_clear(&list->items[i].second);
    }
    flint_free(list->items);
    *list = (compositum_list){0};
}

/* Both maps are left 0, for find_maps to fill. */
static void compositum_init(compositum *C, const fmpz_poly_t factor, number_field *F,
                            number_field *K)
{
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    fmpq_poly_set_fmpz_poly(poly, factor);
    number_field *L = field_create_unchecked(poly, F->variable);
    fmpq_poly_zero(poly);
    extension_init(&C->first, L, F, poly);
    extension_init(&C->second, L, K, poly);
    field_release(L);
    fmpq_poly_clear(poly);
}

/* The compositum's generator is c = a + k b, a root of `sum`. So a = numerator(c) / sum'(c), and
 * b = (c - a) / k. */
static bool find_maps(compositum *C, const fmpq_poly_t sum, const fmpq_poly_t numerator, slong k,
                      status *st)
{
    const number_field *L = C->first.field;
    fmpq_poly_struct *a = C->first.map, *b = C->second.map;
    fmpq_poly_derivative(a, sum);
    fmpq_poly_rem(a, a, L->given);
    if (!element_invert(a, a, L, st))
        return false;
    element_mul(a, a, numerator, L);
    element_generator(b, L);
    fmpq_poly_sub(b, b, a);
    fmpq_poly_scalar_div_si(b, b, k);
    return (extension_is_valid(&C->first) && extension_is_valid(&C->second)) ||
           status_defect(st, "a map into the compositum failed its check");
}

bool field_composita(compositum_list *list, number_field *F, number_field *K, status *st)
{
    if (F->degree * K->degree > FIELD_MAX_DEGREE)
        return status_fail(st, STATUS_LIMIT,
                           "the product of the degrees is past the degree limit of %d",
                           FIELD_MAX_DEGREE);
    const char *activity = task_describe("building the composita");
    fmpq_poly_t sum, numerator;
    fmpz_poly_factor_t factors;
    fmpq_poly_init(sum);
    fmpq_poly_init(numerator);
    const slong k = composed_sum_squarefree(sum, F->given, K->given);
    composed_sum_first_part(numerator, sum, F->given, K->given, k);
    poly_factor_init(factors, sum);
    list->items = flint_malloc(factors->num * sizeof *list->items);
    bool ok = true;
    for (slong i = 0; ok && i < factors->num; i++) {
        compositum *C = list->items + list->length++;
        compositum_init(C, factors->p + i, F, K);
        ok = cancel_poll(st) && find_maps(C, sum, numerator, k, st);
    }
    fmpz_poly_factor_clear(factors);
    fmpq_poly_clear(sum);
    fmpq_poly_clear(numerator);
    task_describe(activity);
    return ok;
}
