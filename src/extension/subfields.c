#include "extension/subfields.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/task.h"
#include "base/word.h"
#include "field/maps/block_types.h"
#include "field/maps/blocks.h"
#include "field/element.h"
#include "field/reduce.h"

static number_field *create_rationals(const char *variable)
{
    fmpq_poly_t x;
    fmpq_poly_init(x);
    fmpq_poly_set_coeff_si(x, 1, 1);
    number_field *Q = field_create_unchecked(x, variable);
    fmpq_poly_clear(x);
    return Q;
}

/* Q in the variable x is made once and kept: for a primitive field, making it would be a third of
 * all the work. */
static number_field *usual_rationals;

static void create_usual_rationals(void)
{
    usual_rationals = create_rationals("x");
}

/* Q is given by the polynomial x, so its generator is 0. */
static void append_rationals(extension_list *list, number_field *K)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_usual_rationals);
    number_field *Q = strcmp(K->variable, "x") == 0 ? field_retain(usual_rationals)
                                                    : create_rationals(K->variable);
    fmpq_poly_t zero;
    fmpq_poly_init(zero);
    extension_list_push(list, K, Q, zero);
    fmpq_poly_clear(zero);
    field_release(Q);
}

static void append_whole(extension_list *list, number_field *K)
{
    fmpq_poly_t identity;
    fmpq_poly_init(identity);
    element_generator(identity, K);
    extension_list_push(list, K, K, identity);
    fmpq_poly_clear(identity);
}

/* Appends the subfield that the generator generates, under its canonical polynomial. */
static bool append_reduced(extension_list *list, const fmpq_poly_t generator,
                           const fmpq_poly_t minpoly, number_field *K, status *st)
{
    number_field *L = field_create_unchecked(minpoly, K->variable);
    fmpq_poly_t poly, root, map;
    fmpq_poly_init(poly);
    fmpq_poly_init(root);
    fmpq_poly_init(map);
    const bool ok = field_reduce(poly, root, L, st);
    if (ok) {
        number_field *canonical = field_create_unchecked(poly, K->variable);
        poly_compose_mod(map, root, generator, K->given);
        extension_list_push(list, K, canonical, map);
        field_release(canonical);
    }
    fmpq_poly_clear(poly);
    fmpq_poly_clear(root);
    fmpq_poly_clear(map);
    field_release(L);
    return ok;
}

static bool append_proper(extension_list *list, number_field *K, status *st)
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
    const field_extension *a = left, *b = right;
    int order = COMPARE(a->base->degree, b->base->degree);
    if (order == 0)
        order = fmpz_cmpabs(atomic_load(&a->base->ring)->disc, atomic_load(&b->base->ring)->disc);
    if (order == 0)
        order = COMPARE(a->base->r2, b->base->r2);
    if (order == 0)
        order = poly_compare_canonical(a->base->poly, b->base->poly);
    return order != 0 ? order : poly_compare_simplicity(a->map, b->map);
}

bool field_subfields(extension_list *list, number_field *K, status *st)
{
    if (K->degree > 1)
        append_rationals(list, K);
    append_whole(list, K);
    bool ok = !field_may_be_imprimitive(K) || append_proper(list, K, st);
    /* The list starts with Q and K. Only the other subfields can share a degree, so the order needs
     * only their discriminants. */
    for (slong i = 2; ok && i < list->length; i++)
        ok = field_ring(list->items[i].base, st) != NULL;
    if (ok)
        qsort(list->items, list->length, sizeof *list->items, compare_subfields);
    return ok;
}
