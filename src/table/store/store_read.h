/* Reads the rows of stores, and joins those of one search. */
#ifndef NFSH_TABLE_STORE_STORE_READ_H
#define NFSH_TABLE_STORE_STORE_READ_H

#include "table/formats/import.h"
#include "table/store/store_record.h"

typedef bool row_visitor(void *context, const field_row *row, status *st);

/* Visits the fields of a saved search, and adds its further columns to the cells unless those are
 * NULL. *is_intact says whether the fields are the ones that the record counted. */
bool store_read_fields(bool *is_intact, const store *s, const search_record *record,
                       row_visitor *visit, void *context, cell_table *cells, status *st);

bool store_fail_changed(const store *s, status *st);

bool store_load(loaded_table *table, const char *path, int threads, status *st);

/* The table's record has the work units of them all. *shard_count is that of the files if they
 * agree on one, and else 1. */
bool store_merge(loaded_table *table, int *shard_count, const cell_column *paths, status *st);

#endif
