/* Rows of a table as text. The caller lays a line out; this fills it in, fast. */
#ifndef NFSH_TABLE_FORMATS_TEXT_H
#define NFSH_TABLE_FORMATS_TEXT_H

#include "table/cells.h"
#include "table/table.h"
#include "table/formats/value_write.h"

/* The columns that a field_row holds. */
typedef enum {
    COLUMN_POLY,
    COLUMN_DEGREE,
    COLUMN_R1,
    COLUMN_R2,
    COLUMN_DISC,
    COLUMN_GALOIS,
    COLUMN_COUNT
} stored_column;

/* Ends with NULL. */
extern const char *const stored_column_names[COLUMN_COUNT + 1];

enum { CELL_SIZE = WORD_POLY_TEXT_SIZE + 3 };

static inline bool stored_is_number(stored_column column)
{
    return column != COLUMN_POLY && column != COLUMN_GALOIS;
}

int64_t stored_number(const field_row *row, stored_column column);

/* Writes no final NUL, and returns the length. */
size_t stored_cell_text(char *text, const field_row *row, stored_column column);

/* A column of either storage. */
typedef struct {
    const cell_column *cells; /* or NULL, and then the next two */
    const field_row *rows;
    stored_column stored;
    column_kind kind;
} column_view;

/* The literal of a cell, which may be put in the scratch. */
text_slice view_literal(const column_view *view, size_t i, char scratch[CELL_SIZE]);

/* The characters in the longest of some cells, as people see them. */
size_t view_width(const column_view *view, size_t first, size_t count);

/* Literal text, then a cell padded to a width: on the left if that is positive, else on the right.
 */
typedef struct {
    text_slice prefix;
    column_view view;
    long width;
} cell_layout;

typedef struct {
    const cell_layout *cells;
    size_t cell_count;
    text_slice ending;
    cell_format format;
} line_layout;

bool table_format_lines(text_buffer *out, const line_layout *layout, size_t first, size_t count,
                        int threads, status *st);

#endif
