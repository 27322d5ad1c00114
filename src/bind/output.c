/* Files that are written: text, or a store. */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "bind/table.h"
#include "table/output.h"
#include "table/store/store_write.h"

#define OUTPUT "nfsh.output"

/* One of the two is open, until it is committed or closed. */
typedef struct {
    output_file *file;
    store_draft *draft;
    size_t column_count;
    bool is_forced;
} output;

static int output_gc(lua_State *L)
{
    output *out = lua_touserdata(L, 1);
    output_close(out->file);
    store_draft_close(out->draft);
    *out = (output){0};
    return 0;
}

static output *output_new(lua_State *L)
{
    output *out = memset(lua_newuserdatauv(L, sizeof *out, 1), 0, sizeof *out);
    luaL_setmetatable(L, OUTPUT);
    return out;
}

/* The descriptor that the path names, or -1. Linux would open /dev/stdout anew, with an offset of
 * its own, and later output would overwrite the table. */
static int descriptor_named(const char *path)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    for (int k = 0; k <= STDERR_FILENO; k++)
        if (strcmp(path, streams[k]) == 0)
            return k;
    if (strncmp(path, "/dev/fd/", strlen("/dev/fd/")) != 0)
        return -1;
    const char *digits = path + strlen("/dev/fd/");
    char *end;
    const long number = strtol(digits, &end, 10);
    return end > digits && *end == '\0' && 0 <= number && number <= INT_MAX ? (int)number : -1;
}

/* open_text(path, is_forced) */
static int open_text(lua_State *L)
{
    const char *path = bind_check_text(L, 1);
    const replacement content = {.is_forced = lua_toboolean(L, 2)};
    output *out = output_new(L);
    out->is_forced = content.is_forced;
    status st;
    if ((out->file = output_open(path, descriptor_named(path), &content, &st)) == NULL)
        bind_raise(L, &st);
    return 1;
}

/* open_store(path, names, record or nil, is_forced) */
static int open_store(lua_State *L)
{
    const char *path = bind_check_text(L, 1);
    if (descriptor_named(path) >= 0)
        bind_fail(L, "%s is no plain file, as a store must be", path);
    lua_settop(L, 4);
    const search_record *record = lua_isnil(L, 3) ? NULL : record_check(L, 3);
    cell_column *names = cells_new(L);
    texts_check(names, L, 2);
    bind_require(L, names->count <= TABLE_MAX_COLUMNS, "too many columns");
    output *out = output_new(L);
    lua_pushvalue(L, 3);
    lua_setiuservalue(L, -2, 1);
    out->column_count = names->count;
    const replacement content = {
        .names = names, .record = record, .is_forced = lua_toboolean(L, 4)};
    status st;
    if ((out->draft = store_draft_open(path, &content, &st)) == NULL)
        bind_raise(L, &st);
    return 1;
}

/* output:write(text) */
static int write_text(lua_State *L)
{
    const output *out = luaL_checkudata(L, 1, OUTPUT);
    text_slice text;
    text.start = luaL_checklstring(L, 2, &text.length);
    bind_require(L, out->file != NULL, "expected an open text file");
    status st;
    if (!output_write(out->file, text, &st))
        bind_raise(L, &st);
    return 0;
}

/* output:add(views) */
static int add_rows(lua_State *L)
{
    const output *out = luaL_checkudata(L, 1, OUTPUT);
    column_view *views;
    size_t view_count;
    const size_t count = views_check(&views, &view_count, L, 2);
    bind_require(L, out->draft != NULL && view_count == out->column_count,
                 "expected an open store with these columns");
    status st;
    if (!store_draft_add(out->draft, views, count, &st))
        bind_raise(L, &st);
    return 0;
}

/* output:commit(): perhaps a warning. */
static int commit(lua_State *L)
{
    const output *out = luaL_checkudata(L, 1, OUTPUT);
    bind_require(L, out->file != NULL || out->draft != NULL, "it is closed");
    text_buffer *warning = &cells_new(L)->text;
    const replacement text = {.is_forced = out->is_forced};
    status st;
    const bool ok = out->file != NULL ? output_commit(out->file, warning, &text, &st)
                                      : store_draft_commit(out->draft, warning, &st);
    output_gc(L);
    if (!ok)
        bind_raise(L, &st);
    lua_pushstring(L, warning->length > 0 ? buffer_text(warning).start : NULL);
    return 1;
}

void bind_open_output(lua_State *L)
{
    static const luaL_Reg output_metamethods[] = {
        {"__gc", output_gc}, {"__close", output_gc}, {NULL, NULL}};
    static const luaL_Reg output_methods[] = {
        {"write", write_text}, {"add", add_rows}, {"commit", commit}, {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"open_text", open_text}, {"open_store", open_store}, {NULL, NULL}};
    bind_define_type(L, OUTPUT, output_metamethods, "Output", output_methods);
    luaL_setfuncs(L, functions, 0);
}
