/* The rows of a table of fields, and what all storage shares. lua/nfsh/table/frames.lua wraps them.
 */
#include "bind/table.h"

#include <stdlib.h>

#define ROWS "nfsh.rows"

field_table *rows_new(lua_State *L)
{
    return bind_new_object(L, ROWS, sizeof(field_table));
}

field_table *rows_check(lua_State *L, int index)
{
    return luaL_checkudata(L, index, ROWS);
}

field_table *rows_test(lua_State *L, int index)
{
    return luaL_testudata(L, index, ROWS);
}

size_t span_check(size_t *first, lua_State *L, int index, size_t length)
{
    const lua_Integer from = luaL_checkinteger(L, index), to = luaL_checkinteger(L, index + 1);
    bind_require(L, 1 <= from && from - 1 <= to && (size_t)to <= length, "no such rows");
    *first = (size_t)from - 1;
    return (size_t)to - *first;
}

size_t *places_check(size_t *count, lua_State *L, int index, size_t length)
{
    luaL_checktype(L, index, LUA_TTABLE);
    *count = lua_rawlen(L, index);
    size_t *places = lua_newuserdatauv(L, *count * sizeof *places, 0);
    for (size_t i = 0; i < *count; i++) {
        lua_rawgeti(L, index, (lua_Integer)i + 1);
        places[i] = (size_t)lua_tointeger(L, -1) - 1;
        bind_require(L, places[i] < length, "no such row");
        lua_pop(L, 1);
    }
    return places;
}

static int new_rows(lua_State *L)
{
    rows_new(L);
    return 1;
}

static int rows_gc(lua_State *L)
{
    table_clear(rows_check(L, 1));
    return 0;
}

static int rows_len(lua_State *L)
{
    lua_pushinteger(L, (lua_Integer)rows_check(L, 1)->count);
    return 1;
}

/* rows:field(i) */
static int rows_field(lua_State *L)
{
    const field_table *table = rows_check(L, 1);
    const lua_Integer i = luaL_checkinteger(L, 2);
    bind_require(L, i >= 1 && (size_t)i <= table->count, "no such row");
    number_field **slot = field_new(L);
    *slot = row_field(table->rows + i - 1);
    return 1;
}

/* rows:append(source, places) */
static int append(lua_State *L)
{
    field_table *table = rows_check(L, 1);
    const field_table *source = rows_check(L, 2);
    size_t count;
    const size_t *places = places_check(&count, L, 3, source->count);
    status st;
    if (!table_reserve(table, count, &st))
        bind_raise(L, &st);
    for (size_t i = 0; i < count; i++)
        table->rows[table->count++] = source->rows[places[i]];
    bind_account(L, count * sizeof(field_row));
    return 0;
}

/* rows:append_span(source, first, last) */
static int append_span(lua_State *L)
{
    field_table *table = rows_check(L, 1);
    const field_table *source = rows_check(L, 2);
    size_t first;
    const size_t count = span_check(&first, L, 3, source->count);
    status st;
    bind_require(L, table != source, "expected other rows");
    if (count > 0 && !table_append_rows(table, source->rows + first, count, &st))
        bind_raise(L, &st);
    bind_account(L, count * sizeof(field_row));
    return 0;
}

/* The integers in each entry that this thread is sorting; qsort cannot pass it to compare_keys. */
static _Thread_local size_t sorted_width;

/* An entry holds a row's keys, and last its number, which keeps the sort stable. */
static int compare_keys(const void *left, const void *right)
{
    const lua_Integer *a = left, *b = right;
    size_t k = 0;
    while (k + 1 < sorted_width && a[k] == b[k])
        k++;
    return COMPARE(a[k], b[k]);
}

/* order(count, keys, ...): the row numbers, sorted by lists of integers. A missing key comes last.
 */
static int order(lua_State *L)
{
    const lua_Integer count = luaL_checkinteger(L, 1);
    const size_t width = lua_gettop(L);
    bind_require(L, 0 <= count && count <= INT32_MAX, "too many rows to sort");
    lua_Integer *entries = lua_newuserdatauv(L, count * width * sizeof *entries, 0),
                *next = entries;
    for (lua_Integer i = 1; i <= count; i++) {
        for (int k = 2; k <= (int)width; k++) {
            *next++ = lua_geti(L, k, i) == LUA_TNIL ? LUA_MAXINTEGER : lua_tointeger(L, -1);
            lua_pop(L, 1);
        }
        *next++ = i;
    }
    sorted_width = width;
    qsort(entries, count, width * sizeof *entries, compare_keys);
    lua_createtable(L, (int)count, 0);
    for (lua_Integer i = 1; i <= count; i++) {
        lua_pushinteger(L, entries[i * width - 1]);
        lua_rawseti(L, -2, i);
    }
    return 1;
}

void bind_open_tables(lua_State *L)
{
    static const luaL_Reg metamethods[] = {
        {"__gc", rows_gc}, {"__close", rows_gc}, {"__len", rows_len}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"field", rows_field}, {"append", append}, {"append_span", append_span}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"new_rows", new_rows}, {"order", order}, {NULL, NULL}};
    bind_define_type(L, ROWS, metamethods, "Rows", methods);
    luaL_setfuncs(L, functions, 0);
}
