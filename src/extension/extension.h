/* A field K over a field k. Each is given over Q by its own polynomial, and an embedding joins
 * them.
 *
 * An extension holds a reference to both fields and does not change, so any thread may use it. A
 * tower is a chain of extensions, where the field of one is the base of the next. */
#ifndef NFSH_EXTENSION_EXTENSION_H
#define NFSH_EXTENSION_EXTENSION_H

#include "field/ideal/primes.h"

typedef struct {
    number_field *field, *base; /* K and k */
    fmpq_poly_t map;            /* the image in K of the generator of k */
} field_extension;

/* For a map that is known to be a root in the field of the base's polynomial. */
void extension_init(field_extension *E, number_field *field, number_field *base,
                    const fmpq_poly_t map);

/* A zeroed extension may be cleared too. */
void extension_clear(field_extension *E);

/* Whether the map is such a root, by an exact computation. */
bool extension_is_valid(const field_extension *E);

/* [K : k] */
static inline slong extension_degree(const field_extension *E)
{
    return E->field->degree / E->base->degree;
}

/* The image in K of an element of k. The result must differ from a. */
void extension_lift(fmpq_poly_t image, const fmpq_poly_t a, const field_extension *E);

/* Whether the prime P of K divides the prime `below` of k. R is the ring of K. */
bool extension_lies_above(const prime_ideal *P, const prime_ideal *below, const field_extension *E,
                          const ring_context *R);

/* Zero-initialise it. */
typedef struct {
    field_extension *items;
    slong length;
} extension_list;

/* Appends what extension_init makes of the arguments. */
void extension_list_push(extension_list *list, number_field *field, number_field *base,
                         const fmpq_poly_t map);
void extension_list_clear(extension_list *list);

/* Fills an empty list with K over each of its subfields that is isomorphic to k. Of the embeddings
 * of k with one image, it takes the simplest. */
bool field_extensions_over(extension_list *list, number_field *K, number_field *k, status *st);

#endif
