#include "search/engine/general.h"

#include "base/assert.h"
#include "field/maps/embed.h"
#include "field/reduce.h"
#include "galois/galois.h"

bool general_reduced_row(field_row *row, number_field *K, status *st)
{
    const ring_of_integers *ring = field_ring(K, st);
    if (ring == NULL)
        return false;
    ASSERT(fmpz_fits_si(ring->disc));
    *row = (field_row){
        .disc = fmpz_get_si(ring->disc), .degree = (uint8_t)K->degree, .r2 = (uint8_t)K->r2};
    fmpq_poly_t poly, root;
    fmpq_poly_init(poly);
    fmpq_poly_init(root);
    const bool ok = field_reduce(poly, root, K, st) && row_set_fmpq_poly(row, poly, st);
    fmpq_poly_clear(poly);
    fmpq_poly_clear(root);
    return ok;
}

bool general_row(field_row *row, number_field *K, status *st)
{
    const transitive_group *group =
        general_reduced_row(row, K, st) ? field_galois_group(K, st) : NULL;
    if (group != NULL)
        row->group = (uint8_t)group->number;
    return group != NULL;
}

bool general_has_subfields(bool *has, const number_field *K, const search_range *range, status *st)
{
    bool ok = *has = true;
    for (int i = 0; ok && *has && i < range->subfield_count; i++) {
        poly_list roots = {0};
        ok = field_embeddings(&roots, range->subfields[i], K, st);
        *has = roots.length > 0;
        poly_list_clear(&roots);
    }
    return ok;
}

bool general_row_of_poly(field_row *row, const word_poly *f, int degree, status *st)
{
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    word_poly_get_fmpq_poly(poly, f->a, degree);
    number_field *K = field_create(poly, "x", st);
    *row = (field_row){0};
    const bool ok = K == NULL || general_row(row, K, st);
    field_release(K);
    fmpq_poly_clear(poly);
    return ok;
}
