#include "bind/bind.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/threads.h"
#include "bind/modules.h"

/* The pause and the step multiplier of Lua's collector are percentages. */
enum { GC_PAUSE = 140, GC_STEP_MULTIPLIER = 400, MAX_STEP_KILOBYTES = 1 << 20 };

void bind_define_type(lua_State *L, const char *name, const luaL_Reg *metamethods,
                      const char *methods_key, const luaL_Reg *methods)
{
    luaL_newmetatable(L, name);
    luaL_setfuncs(L, metamethods, 0);
    bind_set_string(L, "__metatable", name); /* scripts must not reach __gc */
    if (methods != NULL) {
        lua_newtable(L);
        luaL_setfuncs(L, methods, 0);
        lua_pushvalue(L, -1);
        lua_setfield(L, -4, methods_key);
        lua_setfield(L, -2, "__index");
    }
    lua_pop(L, 1);
}

void *bind_new_object(lua_State *L, const char *type, size_t size)
{
    void *object = memset(lua_newuserdatauv(L, size, 0), 0, size);
    luaL_setmetatable(L, type);
    return object;
}

/* The code and position of the status that this thread raised last. A Lua error carries only the
 * message, and call_reader needs these too. */
static _Thread_local struct {
    status_code code;
    long position;
} last_raised;

void bind_raise(lua_State *L, const status *st)
{
    lua_pushstring(L, st->message);
    last_raised.code = st->code;
    last_raised.position = st->position;
    lua_error(L);
    abort();
}

void bind_fail(lua_State *L, const char *format, ...)
{
    status st = {.code = STATUS_INVALID, .position = STATUS_NO_POSITION};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(st.message, sizeof st.message, format, arguments);
    va_end(arguments);
    bind_raise(L, &st);
}

/* Calls the function in its upvalue, and turns a fault of the input into results; see bind.h. */
static int call_reader(lua_State *L)
{
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_insert(L, 1);
    last_raised.code = STATUS_OK;
    if (lua_pcall(L, lua_gettop(L) - 1, LUA_MULTRET, 0) == LUA_OK)
        return lua_gettop(L);
    if (last_raised.code != STATUS_INVALID && last_raised.code != STATUS_LIMIT)
        return lua_error(L);
    lua_pushnil(L);
    lua_insert(L, 1);
    if (last_raised.position != STATUS_NO_POSITION)
        lua_pushinteger(L, last_raised.position + 1);
    return lua_gettop(L);
}

void bind_add_reader(lua_State *L, const char *name, lua_CFunction read)
{
    lua_pushcfunction(L, read);
    lua_pushcclosure(L, call_reader, 1);
    lua_setfield(L, -2, name);
}

const char *bind_check_text(lua_State *L, int index)
{
    size_t length;
    const char *text = luaL_checklstring(L, index, &length);
    bind_require(L, strlen(text) == length, "the text holds a NUL byte");
    return text;
}

void bind_account(lua_State *L, size_t bytes)
{
    if (bytes >= 1024)
        lua_gc(L, LUA_GCSTEP, (int)FLINT_MIN(bytes / 1024, MAX_STEP_KILOBYTES));
}

int bind_check_threads(lua_State *L, int index)
{
    const lua_Integer threads = luaL_checkinteger(L, index);
    bind_require(L, 1 <= threads && threads <= THREADS_MAX, "expected a count of threads");
    return (int)threads;
}

void bind_push_owned_text(lua_State *L, char *text)
{
    lua_pushstring(L, text);
    flint_free(text);
}

bool bind_defer(lua_State *L, const char *event, const char *own_type)
{
    if ((lua_type(L, 2) != LUA_TUSERDATA && !lua_istable(L, 2)) ||
        luaL_testudata(L, 2, own_type) != NULL || luaL_testudata(L, 2, BIND_NUMBER) != NULL ||
        luaL_getmetafield(L, 2, event) == LUA_TNIL)
        return false;
    lua_insert(L, 1);
    lua_call(L, 2, 1);
    return true;
}

int bind_concat(lua_State *L)
{
    luaL_tolstring(L, 1, NULL);
    luaL_tolstring(L, 2, NULL);
    lua_concat(L, 2);
    return 1;
}

bool bind_get_boolean(lua_State *L, int index, const char *key)
{
    lua_getfield(L, index, key);
    const bool value = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return value;
}

void bind_set_integer(lua_State *L, const char *key, lua_Integer value)
{
    lua_pushinteger(L, value);
    lua_setfield(L, -2, key);
}

void bind_set_boolean(lua_State *L, const char *key, bool value)
{
    lua_pushboolean(L, value);
    lua_setfield(L, -2, key);
}

void bind_set_string(lua_State *L, const char *key, const char *value)
{
    lua_pushstring(L, value);
    lua_setfield(L, -2, key);
}

static int load_embedded(lua_State *L)
{
    const embedded_module *module = embedded_modules + lua_tointeger(L, lua_upvalueindex(1));
    if (luaL_loadbufferx(L, (const char *)module->code, module->size, module->name, "b") != LUA_OK)
        return lua_error(L);
    lua_call(L, 0, 1);
    return 1;
}

void bind_install(lua_State *L, const search_kernel *kernel)
{
    /* At its default pace, the collector falls behind a loop that makes objects with finalisers. */
    lua_gc(L, LUA_GCINC, GC_PAUSE, GC_STEP_MULTIPLIER, 0);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    for (lua_Integer i = 0; embedded_modules[i].name != NULL; i++) {
        lua_pushinteger(L, i);
        lua_pushcclosure(L, load_embedded, 1);
        lua_setfield(L, -2, embedded_modules[i].name);
    }
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
    lua_newtable(L);
    bind_set_string(L, "REPORT_REQUEST", STATUS_REPORT_REQUEST);
    bind_open_numbers(L);
    bind_open_integers(L);
    bind_open_balls(L);
    bind_open_syntax(L);
    bind_open_reading(L);
    bind_open_radicals(L);
    bind_open_polys(L);
    bind_open_poly_arithmetic(L);
    bind_open_fields(L);
    bind_open_structure(L);
    bind_open_classes(L);
    bind_open_equations(L);
    bind_open_elements(L);
    bind_open_ideals(L);
    bind_open_primes(L);
    bind_open_field_polys(L);
    bind_open_residues(L);
    bind_open_discriminants(L);
    bind_open_listings(L);
    bind_open_extensions(L);
    bind_open_bounds(L);
    bind_open_tables(L);
    bind_open_cells(L);
    bind_open_files(L);
    bind_open_output(L);
    bind_open_progress(L);
    bind_open_traces(L);
    bind_open_workers(L);
    bind_open_imaginary(L);
    if (kernel != NULL)
        bind_open_search(L, kernel);
    lua_setfield(L, -2, "nfsh.core");
    lua_pop(L, 2);
}
