/* If the a + k b are distinct for all pairs of roots, the tensor product is Q[x] modulo their
 * polynomial, and each irreducible factor of that defines one compositum. */
#include "extension/compositum.h"

#include "arith/poly/composed_sum.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"
#include "base/task.h"
#include "field/element.h"

void compositum_list_clear(compositum_list *list)
{
    for (slong i = 0; i < list->length; i++) {
        field_release(list->items[i].field);
        fmpq_poly_clear(list->items[i].first);
        fmpq_poly_clear(list->items[i].second);
    }
    flint_free(list->items);
    *list = (compositum_list){0};
}

static void compositum_init(compositum *C, const fmpz_poly_t factor, const char *variable)
{
    fmpq_poly_init(C->first);
    fmpq_poly_init(C->second);
    fmpq_poly_set_fmpz_poly(C->first, factor);
    C->field = field_create_unchecked(C->first, variable);
}

/* The generator is first + k second, and first is the numerator over the derivative of sum. */
static bool find_roots(compositum *C, const fmpq_poly_t sum, const fmpq_poly_t numerator, slong k,
                       status *st)
{
    const number_field *L = C->field;
    fmpq_poly_derivative(C->first, sum);
    fmpq_poly_rem(C->first, C->first, L->given);
    if (!element_invert(C->first, C->first, L, st))
        return false;
    element_mul(C->first, C->first, numerator, L);
    element_generator(C->second, L);
    fmpq_poly_sub(C->second, C->second, C->first);
    fmpq_poly_scalar_div_si(C->second, C->second, k);
    return true;
}

static bool verify_root(const fmpq_poly_t root, const number_field *source, const number_field *L,
                        status *st)
{
    return element_is_root(root, source->given, L) ||
           status_defect(st, "a map into the compositum failed its check");
}

bool field_composita(compositum_list *list, const number_field *F, const number_field *K,
                     status *st)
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
        compositum_init(C, factors->p + i, F->variable);
        ok = cancel_poll(st) && find_roots(C, sum, numerator, k, st) &&
             verify_root(C->first, F, C->field, st) && verify_root(C->second, K, C->field, st);
    }
    fmpz_poly_factor_clear(factors);
    fmpq_poly_clear(sum);
    fmpq_poly_clear(numerator);
    task_describe(activity);
    return ok;
}
