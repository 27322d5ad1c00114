/* Reads a table from a file of any format that man/tables.md lists. The content decides the format.
 */
#ifndef NFSH_TABLE_FORMATS_IMPORT_H
#define NFSH_TABLE_FORMATS_IMPORT_H

#include "table/cells.h"
#include "table/store/record.h"
#include "table/table.h"

/* Zero-initialise it. */
typedef struct {
    search_record *record; /* of a saved search, or NULL */
    bool has_rows; /* its first columns are those of `rows`, and the cells have the others */
    field_table rows;
    cell_table cells;
    text_buffer notes; /* a line for each thing that was guessed or passed over */
    size_t skipped;    /* the bad rows, if those are to be skipped */
    /* Some cells of poly are the LMFDB's labels, as text, which only a search can resolve. */
    bool has_labels;
    bool is_poly_added; /* the file had no such column, so it is a copy of the column label */
} loaded_table;

typedef struct {
    int threads;
    bool skips_bad_rows;
} import_options;

void loaded_table_clear(loaded_table *table);

/* The path "-" means standard input. */
bool import_file(loaded_table *table, const char *path, import_options options, status *st);

/* The same from a file's bytes, which it changes. The path is for messages. */
bool import_bytes(loaded_table *table, text_buffer *bytes, const char *path, import_options options,
                  status *st);

#endif
