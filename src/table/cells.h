/* Columns of any values. A cell is the text of a literal, in the one spelling that literal.h gives.
 */
#ifndef NFSH_TABLE_CELLS_H
#define NFSH_TABLE_CELLS_H

#include "base/buffer.h"

/* Zero-initialise it. To add a cell, write to `text` and call cells_close. */
typedef struct {
    text_buffer text; /* each cell ends with a NUL */
    size_t *ends;
    size_t count, capacity;
} cell_column;

void cells_clear(cell_column *column);
bool cells_close(cell_column *column, status *st);
bool cells_append(cell_column *column, text_slice literal, status *st);
bool cells_append_all(cell_column *column, const cell_column *source, status *st);

/* Keeps the cells at these places, in this order. */
bool cells_permute(cell_column *column, const size_t *places, size_t count, status *st);

static inline text_slice cells_get(const cell_column *column, size_t i)
{
    const size_t start = i == 0 ? 0 : column->ends[i - 1];
    return (text_slice){column->text.bytes + start, column->ends[i] - start - 1};
}

enum { TABLE_MAX_COLUMNS = 1000 };

/* Zero-initialise it. */
typedef struct {
    cell_column names; /* as plain text */
    cell_column *columns;
    size_t row_count;
} cell_table;

void cell_table_clear(cell_table *table);

/* The column of that name in any letter case, or NULL. */
cell_column *cell_table_find(const cell_table *table, const char *name);

/* A new last column, with an empty cell in each row; NULL on failure. It may move the others. */
cell_column *cell_table_add(cell_table *table, text_slice name, status *st);

/* Drops what was written for a row that has not been counted. */
void cell_table_drop_row(cell_table *table);

/* The index of the column must be below the count of names. */
bool cell_table_rename(cell_table *table, size_t k, const char *name, status *st);

/* Counts a row, and gives an empty cell to each column that has none for it. */
bool cell_table_end_row(cell_table *table, status *st);

#endif
