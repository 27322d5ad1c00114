/* The general field code, for the few candidates that words and doubles cannot decide. */
#ifndef NFSH_SEARCH_ENGINE_GENERAL_H
#define NFSH_SEARCH_ENGINE_GENERAL_H

#include "search/search.h"

/* The row of K, whose discriminant must fit a word. */
bool general_row(field_row *row, number_field *K, status *st);

/* The row of K with its canonical polynomial, but without its Galois group. */
bool general_reduced_row(field_row *row, number_field *K, status *st);

/* Whether K contains each subfield that the range asks for. */
bool general_has_subfields(bool *has, const number_field *K, const search_range *range, status *st);

/* The row of the field of f. Its degree is 0 if f is reducible. */
bool general_row_of_poly(field_row *row, const word_poly *f, int degree, status *st);

#endif
