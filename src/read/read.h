/* Reads a field from text: a polynomial, an equation, Q[x]/(f), a coefficient list or a nickname.
 */
#ifndef NFSH_READ_READ_H
#define NFSH_READ_READ_H

#include "read/expression.h"

/* NULL on failure. */
number_field *field_read(const char *text, status *st);

/* The same, where some names stand for numbers or polynomials. */
number_field *field_read_with(const char *text, const name_bindings *bound, status *st);

/* Any of those spellings but a nickname, for a polynomial that may be reducible or constant. */
bool polynomial_read(fmpq_poly_t poly, char variable[FIELD_VARIABLE_SIZE], const char *text,
                     const name_bindings *bound, status *st);

/* Whether the text is plainly that of a small field, which is read in a moment. */
bool field_text_is_small(const char *text);

#endif
