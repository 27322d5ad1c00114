#include "extension/extension.h"

#include "base/assert.h"
#include "base/cancel.h"
#include "field/element.h"
#include "field/maps/embed.h"

void extension_init(field_extension *E, number_field *field, number_field *base,
                    const fmpq_poly_t map)
{
    E->field = field_retain(field);
    E->base = field_retain(base);
    fmpq_poly_init(E->map);
    fmpq_poly_set(E->map, map);
}

void extension_clear(field_extension *E)
{
    if (E->field == NULL)
        return;
    field_release(E->field);
    field_release(E->base);
    fmpq_poly_clear(E->map);
}

bool extension_is_valid(const field_extension *E)
{
    return element_is_root(E->map, E->base->given, E->field);
}

void extension_lift(fmpq_poly_t image, const fmpq_poly_t a, const field_extension *E)
{
    ASSERT(image != a);
    poly_compose_mod(image, a, E->map, E->field->given);
}

/* The prime below is (p, g). A prime P above p contains the integer g just when g times the
 * anti-uniformiser of P is an integer. */
bool extension_lies_above(const prime_ideal *P, const prime_ideal *below, const field_extension *E,
                          const ring_context *R)
{
    if (!fmpz_equal(P->p, below->p))
        return false;
    fmpq_poly_t product;
    fmpz_t denominator;
    fmpz *x = _fmpz_vec_init(R->degree);
    fmpq_poly_init(product);
    fmpz_init(denominator);
    extension_lift(product, below->generator, E);
    element_mul(product, product, P->anti_uniformiser, E->field);
    coordinates_of_element(x, denominator, product, E->field, R->integers);
    const bool is_integral = fmpz_is_one(denominator);
    fmpq_poly_clear(product);
    fmpz_clear(denominator);
    _fmpz_vec_clear(x, R->degree);
    return is_integral;
}

void extension_list_push(extension_list *list, number_field *field, number_field *base,
                         const fmpq_poly_t map)
{
    list->items = flint_realloc(list->items, (list->length + 1) * sizeof *list->items);
    extension_init(list->items + list->length++, field, base, map);
}

void extension_list_clear(extension_list *list)
{
    for (slong i = 0; i < list->length; i++)
        extension_clear(list->items + i);
    flint_free(list->items);
    *list = (extension_list){0};
}

static bool contains(const poly_list *list, const fmpq_poly_t f)
{
    for (slong i = 0; i < list->length; i++)
        if (fmpq_poly_equal(list->items + i, f))
            return true;
    return false;
}

/* Two embeddings have one image just when they differ by an automorphism of k. */
bool field_extensions_over(extension_list *list, number_field *K, number_field *k, status *st)
{
    poly_list maps = {0}, automorphisms = {0}, seen = {0};
    fmpq_poly_t twisted;
    fmpq_poly_init(twisted);
    bool ok = field_embeddings(&maps, k, K, st) &&
              (maps.length < 2 || field_embeddings(&automorphisms, k, k, st));
    for (slong i = 0; ok && i < maps.length; i++) {
        if (contains(&seen, maps.items + i))
            continue;
        extension_list_push(list, K, k, maps.items + i);
        for (slong j = 0; ok && j < automorphisms.length; j++) {
            extension_lift(twisted, automorphisms.items + j, list->items + list->length - 1);
            poly_list_push(&seen, twisted);
            ok = cancel_poll(st);
        }
    }
    poly_list_clear(&maps);
    poly_list_clear(&automorphisms);
    poly_list_clear(&seen);
    fmpq_poly_clear(twisted);
    return ok;
}
