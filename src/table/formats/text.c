#include "table/formats/text.h"

#include <stdlib.h>

#include "base/threads.h"

enum { MOST_CHUNKS = 16, LEAST_CHUNK_ROWS = 512 };

const char *const stored_column_names[COLUMN_COUNT + 1] = {"poly", "degree", "r1", "r2",
                                                           "disc", "galois", NULL};

int64_t stored_number(const field_row *row, stored_column column)
{
    switch (column) {
    case COLUMN_DEGREE:
        return row->degree;
    case COLUMN_R1:
        return row->degree - 2 * row->r2;
    case COLUMN_R2:
        return row->r2;
    default:
        return row->disc;
    }
}

size_t stored_cell_text(char *text, const field_row *row, stored_column column)
{
    if (stored_is_number(column))
        return word_format(text, stored_number(row, column));
    if (column == COLUMN_POLY) {
        int64_t poly[ROW_MAX_DEGREE];
        row_get_poly(poly, row);
        return word_poly_format(text, poly, row->degree);
    }
    size_t length = word_format(text, row->degree);
    text[length++] = 'T';
    return length + word_format(text + length, row->group);
}

text_slice view_literal(const column_view *view, size_t i, char scratch[CELL_SIZE])
{
    if (view->cells != NULL)
        return cells_get(view->cells, i);
    const size_t quotes = stored_is_number(view->stored) ? 0 : 1;
    const size_t length =
        stored_cell_text(scratch + quotes, view->rows + i, view->stored) + 2 * quotes;
    if (quotes > 0)
        scratch[0] = scratch[length - 1] = view->stored == COLUMN_POLY ? '`' : '"';
    scratch[length] = '\0';
    return (text_slice){scratch, length};
}

/* Returns the characters that it wrote, if the format is the one for people. */
static size_t put_cell(text_buffer *out, const column_view *view, size_t i, cell_format format)
{
    const size_t start = out->length;
    if (view->cells == NULL &&
        (format < FORMAT_JSON || (format < FORMAT_LATEX && stored_is_number(view->stored)))) {
        if (buffer_reserve(out, CELL_SIZE))
            out->length += stored_cell_text(out->bytes + start, view->rows + i, view->stored);
        return out->length - start;
    }
    char scratch[CELL_SIZE];
    value_write(out, view_literal(view, i, scratch), format, view->kind);
    size_t width = 0;
    for (size_t k = start; format == FORMAT_TABLE && k < out->length; k++)
        width += (out->bytes[k] & 0xC0) != 0x80;
    return width;
}

size_t view_width(const column_view *view, size_t first, size_t count)
{
    text_buffer text = {0};
    size_t longest = 0;
    for (size_t i = first; i < first + count; i++, text.length = 0) {
        const size_t width = put_cell(&text, view, i, FORMAT_TABLE);
        longest = FLINT_MAX(longest, width);
    }
    buffer_clear(&text);
    return longest;
}

static void put_line(text_buffer *out, const line_layout *layout, size_t i)
{
    size_t filled = 0;
    for (const cell_layout *cell = layout->cells; cell < layout->cells + layout->cell_count;
         cell++) {
        buffer_put_slice(out, cell->prefix);
        const size_t start = out->length, width = labs(cell->width);
        const size_t used = put_cell(out, &cell->view, i, layout->format),
                     length = out->length - start;
        filled += length;
        if (width <= used || !buffer_reserve(out, width - used))
            continue;
        char *text = out->bytes + start;
        if (cell->width > 0)
            memmove(text + width - used, text, length);
        memset(cell->width > 0 ? text : text + length, ' ', width - used);
        out->length += width - used;
    }
    if (filled == 0 && layout->format != FORMAT_TABLE)
        buffer_put(out, "null"); /* or it would be read as no row */
    buffer_put_slice(out, layout->ending);
}

/* Rows cut into chunks, which threads write apart. */
typedef struct {
    const line_layout *layout;
    size_t first, count, chunk_count;
    text_buffer texts[MOST_CHUNKS];
} chunks;

static bool write_chunk(void *context, uint64_t chunk, int worker, status *st)
{
    (void)worker;
    chunks *c = context;
    text_buffer text = c->texts[chunk];
    const size_t end = c->count * (chunk + 1) / c->chunk_count;
    for (size_t i = c->count * chunk / c->chunk_count; i < end; i++)
        put_line(&text, c->layout, c->first + i);
    c->texts[chunk] = text;
    return buffer_check(&text, st);
}

bool table_format_lines(text_buffer *out, const line_layout *layout, size_t first, size_t count,
                        int threads, status *st)
{
    const size_t most = FLINT_MIN(threads, MOST_CHUNKS);
    chunks c = {layout, first, count, FLINT_MIN(count / LEAST_CHUNK_ROWS + 1, most), {*out}};
    const bool ok = parallel_for(c.chunk_count, threads, write_chunk, &c, st);
    *out = c.texts[0];
    for (size_t chunk = 1; chunk < c.chunk_count; chunk++) {
        buffer_put_slice(out, buffer_text(c.texts + chunk));
        buffer_clear(c.texts + chunk);
    }
    return ok && buffer_check(out, st);
}
