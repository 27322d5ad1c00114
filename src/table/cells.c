#include "table/cells.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

void cells_clear(cell_column *column)
{
    buffer_clear(&column->text);
    free(column->ends);
    *column = (cell_column){0};
}

bool cells_close(cell_column *column, status *st)
{
    buffer_put_char(&column->text, '\0');
    if (!buffer_check(&column->text, st))
        return false;
    if (column->count == column->capacity) {
        const size_t capacity = column->capacity + column->capacity / 2 + FIRST_CAPACITY;
        size_t *ends = realloc(column->ends, capacity * sizeof *ends);
        if (ends == NULL)
            return status_out_of_memory(st);
        column->ends = ends;
        column->capacity = capacity;
    }
    column->ends[column->count++] = column->text.length;
    return true;
}

bool cells_append(cell_column *column, text_slice literal, status *st)
{
    buffer_put_slice(&column->text, literal);
    return cells_close(column, st);
}

bool cells_append_all(cell_column *column, const cell_column *source, status *st)
{
    for (size_t i = 0; i < source->count; i++)
        if (!cells_append(column, cells_get(source, i), st))
            return false;
    return true;
}

/* Adds empty cells until it has so many. */
static bool pad(cell_column *column, size_t count, status *st)
{
    while (column->count < count)
        if (!cells_close(column, st))
            return false;
    return true;
}

bool cells_permute(cell_column *column, const size_t *places, size_t count, status *st)
{
    cell_column source = *column;
    *column = (cell_column){0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = cells_append(column, cells_get(&source, places[i]), st);
    cells_clear(&source);
    return ok;
}

void cell_table_clear(cell_table *table)
{
    for (size_t k = 0; k < table->names.count; k++)
        cells_clear(table->columns + k);
    cells_clear(&table->names);
    free(table->columns);
    *table = (cell_table){0};
}

cell_column *cell_table_find(const cell_table *table, const char *name)
{
    for (size_t k = 0; k < table->names.count; k++)
        if (slice_is(cells_get(&table->names, k), name))
            return table->columns + k;
    return NULL;
}

cell_column *cell_table_add(cell_table *table, text_slice name, status *st)
{
    const size_t k = table->names.count;
    if (k == TABLE_MAX_COLUMNS) {
        (void)status_fail(st, STATUS_LIMIT, "a table has at most %d columns", TABLE_MAX_COLUMNS);
        return NULL;
    }
    cell_column *columns = realloc(table->columns, (k + 1) * sizeof *columns);
    if (columns == NULL) {
        status_out_of_memory(st);
        return NULL;
    }
    table->columns = columns;
    columns[k] = (cell_column){0};
    return cells_append(&table->names, name, st) && pad(columns + k, table->row_count, st)
               ? columns + k
               : NULL;
}

void cell_table_drop_row(cell_table *table)
{
    for (cell_column *column = table->columns; column < table->columns + table->names.count;
         column++) {
        column->count = table->row_count;
        column->text.length = column->count == 0 ? 0 : column->ends[column->count - 1];
    }
}

bool cell_table_rename(cell_table *table, size_t k, const char *name, status *st)
{
    cell_column old = table->names;
    table->names = (cell_column){0};
    bool ok = true;
    for (size_t i = 0; ok && i < old.count; i++)
        ok = cells_append(&table->names, i == k ? slice_of(name) : cells_get(&old, i), st);
    cells_clear(ok ? &old : &table->names);
    table->names = ok ? table->names : old;
    return ok;
}

bool cell_table_end_row(cell_table *table, status *st)
{
    table->row_count++;
    for (size_t k = 0; k < table->names.count; k++)
        if (!pad(table->columns + k, table->row_count, st))
            return false;
    return true;
}
