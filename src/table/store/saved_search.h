/* A search that keeps its progress in a store, and goes on from what the store has. */
#ifndef NFSH_TABLE_STORE_SAVED_SEARCH_H
#define NFSH_TABLE_STORE_SAVED_SEARCH_H

#include "table/store/record.h"
#include "table/table.h"

typedef struct {
    const char *path, *filters, *definition; /* as in search_record */
    field_table *table;                      /* empty; gets all the fields. NULL to count only */

    search_record *record;  /* set even on failure, and then the caller's */
    uint64_t earlier_count; /* of the fields that the store had already */
} saved_search;

/* The tally too covers all the fields. The options' sink and journal are ignored. */
bool saved_search_run(saved_search *saved, search_tally *tally, const search_range *ranges,
                      size_t range_count, search_options options, status *st);

#endif
