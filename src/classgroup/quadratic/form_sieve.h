/* Counts the reduced forms of all discriminants in a window at once. */
#ifndef NFSH_CLASSGROUP_QUADRATIC_FORM_SIEVE_H
#define NFSH_CLASSGROUP_QUADRATIC_FORM_SIEVE_H

#include <stdint.h>

#include "base/status.h"

/* A size is 0 or 3 mod 4, so half of it, rounded down, tells it from the others. */
static inline int64_t form_slot(int64_t size)
{
    return size / 2;
}

/* The forms (a, b, c) with a size from `least` to `most`, and a = part + 1 mod `parts`. */
typedef struct {
    int64_t least, most;
    int64_t part, parts;
} form_window;

/* Returns the number of those that are reduced, for each slot from that of the least size on; or
 * NULL. It is right for the sizes of fields, and has no meaning for others. The caller frees it. */
uint32_t *form_sieve(form_window window, status *st);

/* What all parts of a window take together. */
double form_sieve_nanoseconds(int64_t least, int64_t most);

#endif
