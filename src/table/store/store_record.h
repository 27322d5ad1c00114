/* The record of a search in a store's tables search, passes and units. Each function belongs in a
 * transaction. */
#ifndef NFSH_TABLE_STORE_STORE_RECORD_H
#define NFSH_TABLE_STORE_STORE_RECORD_H

#include "table/store/record.h"
#include "table/store/store.h"

/* *record is NULL if the store holds a table without a search. */
bool store_read_record(search_record **record, const store *s, status *st);

/* Writes the search's own row, and its passes from `first` up to `end`. */
bool store_write_record(const store *s, const search_record *record, size_t first, size_t end,
                        status *st);

#endif
