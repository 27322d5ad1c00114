/* Writes rows into a store, and a whole table into a new one. */
#ifndef NFSH_TABLE_STORE_STORE_WRITE_H
#define NFSH_TABLE_STORE_STORE_WRITE_H

#include "table/replacement.h"
#include "table/formats/text.h"

/* Adds rows to the store's first columns, one for each view. It belongs in a transaction. */
bool store_insert(const store *s, const cell_column *names, const column_view *views, size_t count,
                  status *st);

/* A store that replaces the file when it is committed. */
typedef struct store_draft store_draft;

/* The content's record must outlive the draft. NULL on failure. */
store_draft *store_draft_open(const char *path, const replacement *content, status *st);

bool store_draft_add(store_draft *draft, const column_view *views, size_t count, status *st);

/* The warning is that of replacement_check. */
bool store_draft_commit(store_draft *draft, text_buffer *warning, status *st);

/* draft may be NULL. */
void store_draft_close(store_draft *draft);

#endif
