/* Writes a literal as a format spells it. */
#ifndef NFSH_TABLE_FORMATS_VALUE_WRITE_H
#define NFSH_TABLE_FORMATS_VALUE_WRITE_H

#include "table/names.h"

typedef enum {
    FORMAT_TABLE, /* for people */
    FORMAT_CSV,
    FORMAT_TSV,
    FORMAT_STORE, /* a cell of CSV without the quotes, and not meant for spreadsheets */
    FORMAT_JSON,
    FORMAT_GP,
    FORMAT_SAGE,
    FORMAT_MAGMA,
    FORMAT_LATEX,
    FORMAT_COUNT
} cell_format;

/* Ends with NULL. */
extern const char *const cell_format_names[FORMAT_COUNT + 1];

/* The literal ends with a NUL. */
void value_write(text_buffer *out, text_slice literal, cell_format format, column_kind kind);

#endif
