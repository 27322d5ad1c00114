/* The rule for what may replace a file. Every writer passes it, and the option `force` waives it.
 *
 * A store and a file of another kind never replace each other. A store is not replaced by a table
 * that lacks its finished work units, a column of its search, or a column of the same fields; nor
 * while it has an SQL table of its user's. Columns that `select` has dropped from a store without a
 * search get a warning instead. Not even `force` replaces a store that is being written.
 */
#ifndef NFSH_TABLE_REPLACEMENT_H
#define NFSH_TABLE_REPLACEMENT_H

#include "table/store/store_record.h"

/* What is to be written. */
typedef struct {
    const cell_column *names;    /* the columns of a store; NULL for any other file */
    const search_record *record; /* of the search whose table the store is, or NULL */
    const store *draft;          /* the store with all its rows, once they are written */
    bool is_forced;
} replacement;

/* The part of the rule that goes by the kind of file, for a search that writes its store in place.
 */
bool replacement_check_kind(const char *path, bool writes_store, status *st);

/* If the path holds a store, *old keeps it locked until the caller closes it; call it again with
 * the same one to check again. The warning is set if a whole search gives way to another table. */
bool replacement_check(store *old, text_buffer *warning, const char *path, const replacement *next,
                       status *st);

#endif
