/* The last stage of a method that can meet a field many times: the general code decides on a
 * polynomial exactly, and a set that the threads share lets each field through once. */
#ifndef NFSH_SEARCH_ENGINE_FOUND_H
#define NFSH_SEARCH_ENGINE_FOUND_H

#include <pthread.h>

#include "search/engine/method.h"

typedef struct {
    pthread_mutex_t lock;
    /* A hash set of each field's canonical polynomial, and of short polynomials that define it
     * too. */
    field_row *slots;
    size_t count, capacity;
    uint64_t groups;      /* the method reports these alone */
    uint64_t cycle_types; /* of those groups; 0 if they rule none out */
    bool must_be_even;
    /* This stage counts the polynomials whose field is in range, and the next one the distinct
     * fields. */
    int stage;
} found_fields;

/* It starts with the fields that the search's journal has. NULL on failure. */
found_fields *found_create(int degree, uint64_t groups, int stage, const search_options *options,
                           status *st);

/* found may be NULL. */
void found_free(found_fields *found);

/* False if the discriminant of f, or a few cycle types, show that it has no wanted field. */
bool found_may_want(const found_fields *found, const fmpz_poly_t f, const fmpz_t disc);

/* Reports the field of f if it has one, and that is wanted and new. */
bool found_offer(found_fields *found, const fmpz_poly_t f, search_worker *worker, status *st);

#endif
