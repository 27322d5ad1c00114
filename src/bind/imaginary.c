/* The class numbers and class groups of the imaginary quadratic fields in a column, as cells. */
#include "classgroup/quadratic/imaginary.h"

#include <stdlib.h>

#include "base/cancel.h"
#include "base/progress.h"
#include "base/threads.h"
#include "bind/table.h"

#define BATCH "nfsh.imaginary_batch"

enum { BLOCK_ROWS = 1 << 12 };

typedef enum { CELL_CLASS_NUMBER, CELL_CLASS_GROUP, CELL_TORSION, CELL_CONSTANT } cell_content;

typedef struct {
    size_t count;
    bool has_class_numbers;
    imaginary_field fields[];
} batch;

/* A column in the making. Each block of rows has cells of its own, for one thread to write. */
typedef struct {
    const batch *source;
    cell_content content;
    text_slice constant;
    cell_column *blocks;
} column_work;

/* |disc| of the row's polynomial, if that is x^2 + bx + c with complex roots and within the limit;
 * else 0. The column disc is not read, since it may come from a file. */
static int64_t size_of_row(const column_view *polys, size_t i)
{
    int64_t a[ROW_MAX_DEGREE];
    if (polys->cells != NULL) {
        const text_slice literal = cells_get(polys->cells, i);
        if (literal.length < 2 || word_poly_parse(a, 2, literal.start + 1, literal.length - 2) != 2)
            return 0;
    } else if (polys->rows[i].degree == 2) {
        row_get_poly(a, polys->rows + i);
    } else {
        return 0;
    }
    const int128 size = 4 * (int128)a[1] - (int128)a[0] * a[0];
    return 0 < size && size <= IMAGINARY_MAX_SIZE ? (int64_t)size : 0;
}

/* imaginary_batch(polys): the rows that are such fields, and a list of the numbers of the other
 * rows; or nothing if there is no such field. */
static int new_batch(lua_State *L)
{
    column_view polys;
    const size_t total = view_check(&polys, L, 1);
    size_t first = 0;
    while (first < total && size_of_row(&polys, first) == 0)
        first++;
    if (first == total)
        return 0;
    batch *b = bind_new_object(L, BATCH, sizeof *b + (total - first) * sizeof *b->fields);
    lua_newtable(L);
    for (size_t i = 0; i < total; i++) {
        const int64_t size = i < first ? 0 : size_of_row(&polys, i);
        if (size > 0) {
            b->fields[b->count++].size = size;
        } else {
            lua_pushinteger(L, (lua_Integer)i + 1);
            lua_rawseti(L, -2, (lua_Integer)(i + 1 - b->count));
        }
    }
    status st;
    if (!imaginary_make_fundamental(b->fields, b->count, &st))
        bind_raise(L, &st);
    return 2;
}

static void put_number(text_buffer *text, int64_t number)
{
    char digits[sizeof "-9223372036854775808"];
    buffer_put_slice(text, (text_slice){digits, word_format(digits, number)});
}

static bool put_group(text_buffer *text, imaginary_field field, status *st)
{
    imaginary_group group;
    if (!imaginary_class_group(&group, field, st))
        return false;
    buffer_put_char(text, '[');
    for (int i = 0; i < group.rank; i++) {
        buffer_put(text, i > 0 ? ", " : "");
        put_number(text, group.invariants[i]);
    }
    buffer_put_char(text, ']');
    return true;
}

static bool write_block(void *context, uint64_t block, int worker, status *st)
{
    (void)worker;
    const column_work *w = context;
    const size_t first = block * BLOCK_ROWS, end = FLINT_MIN(first + BLOCK_ROWS, w->source->count);
    cell_column cells = {0};
    bool ok = true;
    if (w->content == CELL_CLASS_GROUP)
        progress_report("computing class_group", (double)first / (double)w->source->count);
    for (size_t i = first; ok && i < end; i++) {
        const imaginary_field field = w->source->fields[i];
        if (w->content == CELL_CLASS_NUMBER)
            put_number(&cells.text, field.class_number);
        else if (w->content == CELL_CLASS_GROUP)
            ok = put_group(&cells.text, field, st);
        else if (w->content == CELL_TORSION)
            put_number(&cells.text, field.size == 3 ? 6 : field.size == 4 ? 4 : 2);
        else
            buffer_put_slice(&cells.text, w->constant);
        ok = ok && cells_close(&cells, st);
    }
    w->blocks[block] = cells;
    return ok;
}

static bool write_column(cell_column *column, column_work *w, int threads, status *st)
{
    const size_t block_count = (w->source->count + BLOCK_ROWS - 1) / BLOCK_ROWS;
    w->blocks = calloc(block_count, sizeof *w->blocks);
    if (w->blocks == NULL)
        return status_out_of_memory(st);
    bool ok = parallel_for(block_count, threads, write_block, w, st) && cancel_poll(st);
    for (size_t k = 0; k < block_count; k++) {
        ok = ok && cells_append_all(column, w->blocks + k, st);
        cells_clear(w->blocks + k);
    }
    free(w->blocks);
    return ok;
}

/* batch:cells(threads, content [, literal]): a cell for each field. A constant is that literal. */
static int cells(lua_State *L)
{
    static const char *const contents[] = {"class_number", "class_group", "torsion", "constant",
                                           NULL};
    batch *b = luaL_checkudata(L, 1, BATCH);
    const int threads = bind_check_threads(L, 2);
    column_work w = {.source = b, .content = (cell_content)luaL_checkoption(L, 3, NULL, contents)};
    if (w.content == CELL_CONSTANT)
        w.constant = slice_of(bind_check_text(L, 4));
    status st;
    if (!b->has_class_numbers &&
        (w.content == CELL_CLASS_NUMBER || w.content == CELL_CLASS_GROUP)) {
        if (!imaginary_class_numbers(b->fields, b->count, threads, &st))
            bind_raise(L, &st);
        b->has_class_numbers = true;
    }
    cell_column *column = cells_new(L);
    if (!write_column(column, &w, threads, &st))
        bind_raise(L, &st);
    bind_account(L, column->text.length + column->count * sizeof *column->ends);
    return 1;
}

void bind_open_imaginary(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{NULL, NULL}};
    static const luaL_Reg methods[] = {{"cells", cells}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"imaginary_batch", new_batch}, {NULL, NULL}};
    bind_define_type(L, BATCH, metamethods, "ImaginaryBatch", methods);
    luaL_setfuncs(L, functions, 0);
}
