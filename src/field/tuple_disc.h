/* The discriminant of n elements of a field of degree n. */
#ifndef NFSH_FIELD_TUPLE_DISC_H
#define NFSH_FIELD_TUPLE_DISC_H

#include "arith/poly/poly.h"
#include "field/field.h"

/* The determinant of the traces of their products. Fails unless there are n of them. */
bool tuple_discriminant(fmpq_t disc, const poly_list *tuple, const number_field *K, status *st);

#endif
