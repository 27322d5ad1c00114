/* Columns of any values; and a column of either storage as Lua values or as text. */
#include <stdlib.h>

#include "bind/table.h"
#include "table/literal.h"
#include "table/formats/value_read.h"

#define CELLS "nfsh.cells"

cell_column *cells_new(lua_State *L)
{
    return bind_new_object(L, CELLS, sizeof(cell_column));
}

cell_column *cells_check(lua_State *L, int index)
{
    return luaL_checkudata(L, index, CELLS);
}

size_t view_check(column_view *view, lua_State *L, int index)
{
    index = lua_absindex(L, index);
    luaL_checktype(L, index, LUA_TTABLE);
    lua_getfield(L, index, "name");
    lua_getfield(L, index, "storage");
    lua_getfield(L, index, "has_formulas");
    const field_table *rows = rows_test(L, -2);
    *view = (column_view){.kind = lua_toboolean(L, -1) ? KIND_FORMULA
                                                       : column_kind_of(luaL_checkstring(L, -3))};
    if (rows != NULL) {
        view->rows = rows->rows;
        view->stored = (stored_column)luaL_checkoption(L, -3, NULL, stored_column_names);
    } else {
        view->cells = cells_check(L, -2);
    }
    lua_pop(L, 3);
    return rows != NULL ? rows->count : view->cells->count;
}

size_t views_check(column_view **views, size_t *count, lua_State *L, int index)
{
    luaL_checktype(L, index, LUA_TTABLE);
    *count = lua_rawlen(L, index);
    *views = lua_newuserdatauv(L, *count * sizeof **views, 0);
    size_t least = SIZE_MAX;
    for (size_t k = 0; k < *count; k++) {
        lua_rawgeti(L, index, (lua_Integer)k + 1);
        const size_t length = view_check(*views + k, L, -1);
        least = FLINT_MIN(least, length);
        lua_pop(L, 1);
    }
    return least;
}

static int new_cells(lua_State *L)
{
    cells_new(L);
    return 1;
}

static int cells_gc(lua_State *L)
{
    cells_clear(cells_check(L, 1));
    return 0;
}

static int cells_len(lua_State *L)
{
    lua_pushinteger(L, (lua_Integer)cells_check(L, 1)->count);
    return 1;
}

/* cells:push(literal, column's name). The spelling need not be the one of a cell. */
static int push(lua_State *L)
{
    cell_column *column = cells_check(L, 1);
    const column_kind kind = column_kind_of(luaL_checkstring(L, 3));
    status st;
    if (!cells_append_any(column, bind_check_text(L, 2), kind, &st))
        bind_raise(L, &st);
    return 0;
}

static int append_cells(lua_State *L, const size_t *places, size_t first, size_t count)
{
    cell_column *column = cells_check(L, 1);
    const cell_column *source = cells_check(L, 2);
    const size_t before = column->text.length;
    status st;
    bind_require(L, column != source, "expected other cells");
    for (size_t i = 0; i < count; i++)
        if (!cells_append(column, cells_get(source, places != NULL ? places[i] : first + i), &st))
            bind_raise(L, &st);
    bind_account(L, column->text.length - before + count * sizeof(size_t));
    return 0;
}

/* cells:append(source, places) */
static int append(lua_State *L)
{
    size_t count;
    const size_t *places = places_check(&count, L, 3, cells_check(L, 2)->count);
    return append_cells(L, places, 0, count);
}

/* cells:append_span(source, first, last) */
static int append_span(lua_State *L)
{
    size_t first;
    const size_t count = span_check(&first, L, 3, cells_check(L, 2)->count);
    return append_cells(L, NULL, first, count);
}

static void push_number(lua_State *L, text_slice text)
{
    const char *digits = lua_pushlstring(L, text.start, text.length);
    if (!literal_is_integer(text) || text.length < strlen("9223372036854775807")) {
        lua_stringtonumber(L, digits);
    } else {
        fmpz_set_str(fmpq_numref(number_new(L)), digits, 10);
        number_finish(L);
    }
    lua_remove(L, -2);
}

/* A formula becomes a string, and an ideal a list. Returns the place after the value. */
static const char *push_value(lua_State *L, const char *at, text_buffer *scratch)
{
    const char c = *at;
    luaL_checkstack(L, 4, NULL);
    if (c == '[' || c == '(' || c == '{') {
        lua_newtable(L);
        at++;
        for (lua_Integer i = 1; strchr("])}", *at) == NULL; i++) {
            if (c == '{')
                at = push_value(L, at, scratch) + strlen(": ");
            else
                lua_pushinteger(L, i);
            at = push_value(L, at, scratch);
            lua_rawset(L, -3);
            at += *at == ',' ? strlen(", ") : 0;
        }
        return at + 1;
    }
    if (c == '"' || c == '`') {
        scratch->length = 0;
        literal_unquote(scratch, &at);
        lua_pushlstring(L, scratch->bytes, scratch->length);
        return at;
    }
    const text_slice word = {at, strcspn(at, ",])}")};
    if (c == 't' || c == 'f')
        lua_pushboolean(L, c == 't');
    else if (c == 'n' || c == '\0')
        lua_pushnil(L);
    else
        push_number(L, word);
    return slice_end(word);
}

static int push_column(lua_State *L, bool as_literals)
{
    column_view view;
    size_t first;
    const size_t count = span_check(&first, L, 2, view_check(&view, L, 1));
    text_buffer *scratch = &cells_new(L)->text;
    char cell[CELL_SIZE];
    lua_createtable(L, (int)FLINT_MIN(count, INT32_MAX), 0);
    for (size_t i = first; i < first + count; i++) {
        if (as_literals)
            lua_pushstring(L, view_literal(&view, i, cell).start);
        else if (view.cells == NULL && stored_is_number(view.stored))
            lua_pushinteger(L, stored_number(view.rows + i, view.stored));
        else
            push_value(L, view_literal(&view, i, cell).start, scratch);
        lua_rawseti(L, -2, (lua_Integer)(i - first) + 1);
    }
    status st;
    if (!buffer_check(scratch, &st))
        bind_raise(L, &st);
    return 1;
}

/* values(view, first, last): a list, with holes for the empty cells. */
static int values(lua_State *L)
{
    return push_column(L, false);
}

/* literals(view, first, last) */
static int literals(lua_State *L)
{
    return push_column(L, true);
}

/* width(view, first, last) */
static int width(lua_State *L)
{
    column_view view;
    size_t first;
    const size_t count = span_check(&first, L, 2, view_check(&view, L, 1));
    lua_pushinteger(L, (lua_Integer)view_width(&view, first, count));
    return 1;
}

/* lines(views, first, last, threads, format, ending). Each view also has a prefix and a width. */
static int lines(lua_State *L)
{
    line_layout layout = {.format = (cell_format)luaL_checkoption(L, 5, NULL, cell_format_names),
                          .ending = slice_of(luaL_checkstring(L, 6))};
    const int threads = bind_check_threads(L, 4);
    column_view *views;
    size_t first;
    const size_t count = span_check(&first, L, 2, views_check(&views, &layout.cell_count, L, 1));
    cell_layout *cells = lua_newuserdatauv(L, layout.cell_count * sizeof *cells, 0);
    for (size_t k = 0; k < layout.cell_count; k++) {
        lua_rawgeti(L, 1, (lua_Integer)k + 1);
        bind_require(L, lua_getfield(L, -1, "prefix") == LUA_TSTRING, "expected a prefix");
        lua_getfield(L, -2, "width");
        cells[k] = (cell_layout){slice_of(lua_tostring(L, -2)), views[k], lua_tointeger(L, -1)};
        lua_pop(L, 3);
    }
    layout.cells = cells;
    text_buffer *text = &cells_new(L)->text;
    status st;
    if (!table_format_lines(text, &layout, first, count, threads, &st))
        bind_raise(L, &st);
    lua_pushlstring(L, text->bytes, text->length);
    buffer_clear(text);
    return 1;
}

/* describe_columns(texts): see column_names_set. */
static int describe_columns(lua_State *L)
{
    cell_column *descriptions = cells_new(L);
    texts_check(descriptions, L, 1);
    status st;
    if (!column_names_set(descriptions, &st))
        bind_raise(L, &st);
    return 0;
}

void bind_open_cells(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", cells_gc}, {"__len", cells_len}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"push", push}, {"append", append}, {"append_span", append_span}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"new_cells", new_cells},
                                         {"values", values},
                                         {"literals", literals},
                                         {"width", width},
                                         {"lines", lines},
                                         {"describe_columns", describe_columns},
                                         {NULL, NULL}};
    bind_define_type(L, CELLS, metamethods, "Cells", methods);
    luaL_setfuncs(L, functions, 0);
}
