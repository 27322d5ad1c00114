#ifndef NFSH_BIND_TABLE_H
#define NFSH_BIND_TABLE_H

#include "bind/bind.h"
#include "table/store/record.h"
#include "table/formats/text.h"

/* Each pushes an empty one. */
field_table *rows_new(lua_State *L);
cell_column *cells_new(lua_State *L);

/* Pushes a search's record, and returns the slot that takes it over. */
search_record **record_new(lua_State *L);

const search_record *record_check(lua_State *L, int index);
field_table *rows_check(lua_State *L, int index);
cell_column *cells_check(lua_State *L, int index);

/* Appends a Lua list of strings, which must not be empty. */
void texts_check(cell_column *texts, lua_State *L, int index);

/* NULL if the value is something else. */
field_table *rows_test(lua_State *L, int index);

/* A view is a Lua table {name=, storage=}, whose storage is rows or cells. Returns its length. */
size_t view_check(column_view *view, lua_State *L, int index);

/* Reads a Lua list of views into an array, which it pushes. Returns their least length. */
size_t views_check(column_view **views, size_t *count, lua_State *L, int index);

/* Reads the numbers (from 1) of a first and a last row, at index and index + 1, in a table of
 * `length` rows. Sets *first (from 0) and returns the count of rows, which may be 0. */
size_t span_check(size_t *first, lua_State *L, int index, size_t length);

/* Reads a Lua list of row numbers (from 1). Pushes and returns an array of them, from 0. */
size_t *places_check(size_t *count, lua_State *L, int index, size_t length);

#endif
