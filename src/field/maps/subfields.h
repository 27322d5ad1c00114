#ifndef NFSH_FIELD_MAPS_SUBFIELDS_H
#define NFSH_FIELD_MAPS_SUBFIELDS_H

#include "field/field.h"

typedef struct {
    number_field *field;
    fmpq_poly_t map; /* the root of its polynomial, in the larger field */
} embedded_field;

/* Zero-initialise it. */
typedef struct {
    embedded_field *items;
    slong length;
} subfield_list;

void subfield_list_clear(subfield_list *list);

/* All subfields, conjugate ones too, by degree and |disc|. The last is K itself, and the others
 * have their canonical polynomials. If cycle types show K primitive, no integer is factored. */
bool field_subfields(subfield_list *list, number_field *K, status *st);

#endif
