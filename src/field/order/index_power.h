/* The power of p in the index of every generator, from the values of the index form. */
#ifndef NFSH_FIELD_ORDER_INDEX_POWER_H
#define NFSH_FIELD_ORDER_INDEX_POWER_H

#include "field/field.h"

enum { INDEX_EXPONENT_UNKNOWN = -1 };

/* The exponent must be at least `bound`. It stays unknown if too many values are needed. */
bool index_power_exponent(slong *exponent, number_field *K, ulong p, slong bound, status *st);

#endif
