/* The index of an integer of a field, as a form in its coordinates on the integral basis. */
#ifndef NFSH_DIOPHANTINE_INDEX_FORM_H
#define NFSH_DIOPHANTINE_INDEX_FORM_H

#include "arith/poly/poly.h"
#include "field/coordinates.h"

enum { INDEX_FORM_MOST_DEGREE = 7 };

/* The determinant of the powers of x: its index with a sign, or 0 if it lies in a subfield. */
void index_form_value(fmpz_t value, const fmpz *x, const ring_context *R);

/* In x1, x2, ..., the coordinates after the first. Free it with flint_free. NULL on failure. */
char *index_form_text(const ring_context *R, status *st);

/* The integers of one index that have been found, up to sign and a shift by Z. */
typedef struct {
    ring_context ring;
    const fmpz *index;
    poly_list elements; /* with a positive leading coefficient, and a constant term in [0, 1) */
    bool assumed_grh;
} index_finds;

/* Keeps x if it has the index and is new. */
void index_finds_try(index_finds *finds, const fmpz *x);

#endif
