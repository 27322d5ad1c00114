#include "field/maps/subfields.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/task.h"
#include "base/word.h"
#include "field/maps/block_types.h"
#include "field/maps/blocks.h"
#include "field/element.h"
#include "field/reduce.h"

void subfield_list_clear(subfield_list *list)
{
    for (slong i = 0; i < list->length; i++) {
        field_release(list->items[i].field);
        fmpq_poly_clear(list->items[i].map);
    }
    flint_free(list->items);
    *list = (subfield_list){0};
}

/* Takes over the reference. The map is left zero. */
static embedded_field *append(subfield_list *list, number_field *field)
{
    list->items = flint_realloc(list->items, (list->length + 1) * sizeof *list->items);
    embedded_field *item = list->items + list->length++;
    item->field = field;
    fmpq_poly_init(item->map);
    return item;
}

static number_field *create_rationals(const char *variable)
{
    fmpq_poly_t x;
    fmpq_poly_init(x);
    fmpq_poly_set_coeff_si(x, 1, 1);
    number_field *Q = field_create_unchecked(x, variable);
    fmpq_poly_clear(x);
    return Q;
}

/* Q in the usual variable is kept for good: making it would be a third of a primitive field's work.
 */
static number_field *usual_rationals;

static void create_usual_rationals(void)
{
    usual_rationals = create_rationals("x");
}

static void append_rationals(subfield_list *list, const number_field *K)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_usual_rationals);
    append(list, strcmp(K->variable, "x") == 0 ? field_retain(usual_rationals)
                                               : create_rationals(K->variable));
}

static bool append_reduced(subfield_list *list, const fmpq_poly_t generator,
                           const fmpq_poly_t minpoly, const number_field *K, status *st)
{
    number_field *L = field_create_unchecked(minpoly, K->variable);
    fmpq_poly_t poly, root;
    fmpq_poly_init(poly);
    fmpq_poly_init(root);
    const bool ok = field_reduce(poly, root, L, st);
    if (ok)
        poly_compose_mod(append(list, field_create_unchecked(poly, K->variable))->map, root,
                         generator, K->given);
    fmpq_poly_clear(poly);
    fmpq_poly_clear(root);
    field_release(L);
    return ok;
}

static bool append_proper(subfield_list *list, number_field *K, status *st)
{
    poly_list generators = {0}, minpolys = {0};
    const char *activity = task_describe("searching for subfields");
    bool ok = field_subfield_generators(&generators, &minpolys, K, st);
    task_describe(activity);
    for (slong i = 0; ok && i < generators.length; i++)
        ok = append_reduced(list, generators.items + i, minpolys.items + i, K, st);
    poly_list_clear(&generators);
    poly_list_clear(&minpolys);
    return ok;
}

static int compare_subfields(const void *left, const void *right)
{
    const embedded_field *a = left, *b = right;
    int order = COMPARE(a->field->degree, b->field->degree);
    if (order == 0)
        order = fmpz_cmpabs(atomic_load(&a->field->ring)->disc, atomic_load(&b->field->ring)->disc);
    if (order == 0)
        order = COMPARE(a->field->r2, b->field->r2);
    if (order == 0)
        order = poly_compare_canonical(a->field->poly, b->field->poly);
    return order != 0 ? order : poly_compare_simplicity(a->map, b->map);
}

bool field_subfields(subfield_list *list, number_field *K, status *st)
{
    if (K->degree > 1)
        append_rationals(list, K);
    element_generator(append(list, field_retain(K))->map, K);
    bool ok = !field_may_be_imprimitive(K) || append_proper(list, K, st);
    /* Only the proper ones, which follow Q and K, can share a degree and so need their disc. */
    for (slong i = 2; ok && i < list->length; i++)
        ok = field_ring(list->items[i].field, st) != NULL;
    if (ok)
        qsort(list->items, list->length, sizeof *list->items, compare_subfields);
    return ok;
}
