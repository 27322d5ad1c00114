/* Reads a value as a file spells it, and writes its literal. Nothing is ever evaluated. */
#ifndef NFSH_TABLE_FORMATS_VALUE_READ_H
#define NFSH_TABLE_FORMATS_VALUE_READ_H

#include "table/cells.h"
#include "table/names.h"

typedef enum {
    SYNTAX_LITERAL,
    SYNTAX_JSON,
    SYNTAX_CELL, /* inside a cell of CSV: JSON, and bare formulas in a column of those */
    SYNTAX_CODE  /* gp, Sage, Magma and Oscar */
} value_syntax;

/* Clear its scratch when done. After a failure, `at` is the place of the fault. */
typedef struct {
    const char *at; /* the text ends with a NUL */
    value_syntax syntax;
    status *st;
    text_buffer scratch;
} value_reader;

bool value_read(text_buffer *out, value_reader *r, column_kind kind);

/* Adds a cell for a literal in any spelling. */
bool cells_append_any(cell_column *column, const char *literal, column_kind kind, status *st);

/* Reads a quoted string as plain text. */
bool value_read_string(text_buffer *out, value_reader *r);

/* The length of the mark that starts a remark in one of the formats, or 0. */
size_t remark_mark(const char *at);

/* Skips white space, and in code the comments too. */
void value_skip_blanks(value_reader *r);

/* Moves past the marks if they come next, with any blanks between. */
bool value_accept(value_reader *r, const char *marks);
bool value_fail_expecting(value_reader *r, const char *wanted);

/* The end of the item of a list that starts here, by its brackets and quotes alone. */
const char *value_past_item(const char *at);
bool value_is_tuple(const char *at);

/* If a list opens next, moves past that and returns the marks that will close it; else NULL. */
const char *value_open_list(value_reader *r);

typedef enum { LIST_FAILED, LIST_ITEM, LIST_ENDED } list_step;

/* Moves to the next item of a list that has had `count`, or past its end. */
list_step value_next_item(value_reader *r, const char *closing, size_t count);

/* The whole text of a cell in CSV or in a store, which ends with a NUL. Text that would be misread,
 * or that a spreadsheet would run, has an apostrophe before it. */
void value_read_cell(text_buffer *out, text_slice text, column_kind kind, bool for_spreadsheets);
bool value_needs_apostrophe(text_slice text, column_kind kind, bool for_spreadsheets);

#endif
