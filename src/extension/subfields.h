/* The subfields of a field. */
#ifndef NFSH_EXTENSION_SUBFIELDS_H
#define NFSH_EXTENSION_SUBFIELDS_H

#include "extension/extension.h"

/* Fills an empty list with K over each subfield, conjugate ones too, by the degree and |disc| of
 * the subfield. The last base is K itself, and the others have their canonical polynomials. If
 * cycle types show K primitive, no integer is factored. */
bool field_subfields(extension_list *list, number_field *K, status *st);

#endif
