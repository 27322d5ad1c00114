/* A growing list of big integers. Zero-initialise it. */
#ifndef NFSH_ARITH_INTEGER_INTEGER_LIST_H
#define NFSH_ARITH_INTEGER_INTEGER_LIST_H

#include <stdbool.h>

#include "base/flint.h"

typedef struct {
    fmpz *items;
    slong length, capacity;
} integer_list;

void integer_list_clear(integer_list *list);
void integer_list_push(integer_list *list, const fmpz_t value);

/* Moves the last item to value. False if the list is empty. */
bool integer_list_pop(fmpz_t value, integer_list *list);

/* Adds value to an ascending list, unless it is there. */
void integer_list_insert(integer_list *list, const fmpz_t value);

#endif
