/* Minkowski's bound (4 / pi)^r2 (n! / n^n) sqrt |disc|: every ideal class holds an integral ideal
 * whose norm is at most that. */
#ifndef NFSH_FIELD_MINKOWSKI_H
#define NFSH_FIELD_MINKOWSKI_H

#include "field/field.h"

/* The integer part of 10^decimals times the bound. */
bool minkowski_digits(fmpz_t digits, number_field *K, ulong decimals, status *st);

#endif
