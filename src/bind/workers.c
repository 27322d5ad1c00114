/* Computes columns on all threads. Each thread has a Lua state of its own, which calls `answer` of
 * lua/nfsh/table/invariants.lua on a row's field. The cells come back as text (table/literal.h), so
 * the states share no value. */
#include <lualib.h>
#include <stdlib.h>

#include "base/assert.h"
#include "base/cancel.h"
#include "base/progress.h"
#include "base/threads.h"
#include "bind/job.h"
#include "bind/table.h"
#include "table/formats/value_read.h"

#define WORKERS "nfsh.workers"

typedef struct {
    lua_State *states[THREADS_MAX];
    cell_column *answers; /* for each row: its error message or "", and then its cells */
    size_t answer_count;
} workers;

typedef struct {
    workers *pool;
    column_view polys;
    size_t first, total;
    const char *request, *activity;
    const column_view *targets;
    size_t target_count;
} batch;

typedef struct {
    const batch *b;
    size_t item;
} row_call;

static void clear_answers(workers *pool)
{
    for (size_t i = 0; i < pool->answer_count; i++)
        cells_clear(pool->answers + i);
    free(pool->answers);
    pool->answers = NULL;
    pool->answer_count = 0;
}

static int workers_gc(lua_State *L)
{
    workers *pool = lua_touserdata(L, 1);
    for (int i = 0; i < THREADS_MAX; i++) {
        if (pool->states[i] != NULL)
            lua_close(pool->states[i]);
        pool->states[i] = NULL;
    }
    clear_answers(pool);
    return 0;
}

/* Pushes the function `answer`. The first call in a state loads nfsh into it. */
static void push_answer_function(lua_State *L)
{
    if (lua_getfield(L, LUA_REGISTRYINDEX, "nfsh.answer") != LUA_TNIL)
        return;
    lua_pop(L, 1);
    luaL_openlibs(L);
    bind_install(L, NULL);
    lua_getglobal(L, "require");
    lua_pushstring(L, "nfsh.table.invariants");
    lua_call(L, 1, 1);
    lua_getfield(L, -1, "answer");
    lua_pushvalue(L, -1);
    lua_setfield(L, LUA_REGISTRYINDEX, "nfsh.answer");
}

/* Fills one row's answer. It runs in the worker's Lua state, under the pcall of run_row. */
static int answer_row(lua_State *L)
{
    const row_call *call = lua_touserdata(L, 1);
    const batch *b = call->b;
    const size_t i = b->first + call->item;
    push_answer_function(L);
    if (b->polys.cells != NULL) {
        /* The cell is the polynomial's text in quotes, or empty if the row has none. */
        const text_slice literal = cells_get(b->polys.cells, i);
        lua_pushlstring(L, literal.start + (literal.length > 0),
                        literal.length < 2 ? 0 : literal.length - 2);
    } else {
        number_field **slot = field_new(L);
        *slot = row_field(b->polys.rows + i);
    }
    lua_pushstring(L, b->request);
    luaL_checkstack(L, (int)b->target_count + LUA_MINSTACK, NULL);
    lua_call(L, 2, (int)b->target_count + 1);
    cell_column *answer = b->pool->answers + call->item;
    const int base = lua_gettop(L) - (int)b->target_count;
    status st;
    bool ok = cells_append(answer, slice_of(luaL_checkstring(L, base)), &st);
    for (int k = 0; ok && k < (int)b->target_count; k++)
        ok = cells_append_any(answer, luaL_checkstring(L, base + 1 + k), b->targets[k].kind, &st);
    if (!ok)
        bind_raise(L, &st);
    return 0;
}

static bool run_row(void *context, uint64_t item, int worker, status *st)
{
    const batch *b = context;
    ASSERT(worker < THREADS_MAX && item < b->pool->answer_count);
    lua_State **state = b->pool->states + worker;
    if (*state == NULL && (*state = luaL_newstate()) == NULL)
        return status_out_of_memory(st);
    progress_report(b->activity, (double)(b->first + item) / (double)b->total);
    /* The row's own work must not draw over the progress of the batch. */
    progress_observer *observer = progress_observe(NULL);
    job_assume_quick(b->polys.cells == NULL);
    lua_State *L = *state;
    lua_pushcfunction(L, answer_row);
    lua_pushlightuserdata(L, &(row_call){b, item});
    const bool ok =
        lua_pcall(L, 1, 0, 0) == LUA_OK ||
        status_fail(st, STATUS_SYSTEM, "%s", lua_isstring(L, -1) ? lua_tostring(L, -1) : "failed");
    lua_settop(L, 0);
    job_assume_quick(false);
    progress_observe(observer);
    return ok;
}

/* workers:compute(polys, first, last, threads, request, activity, targets). `polys` is a view of
 * the fields and `targets` a list of views (bind/table.h); `request` goes to `answer`, and
 * `activity` to the progress line. For each row from first to last, it appends a cell to each
 * target. Returns the error messages of the rows that failed, by row number. */
static int compute(lua_State *L)
{
    batch b = {.pool = luaL_checkudata(L, 1, WORKERS),
               .request = luaL_checkstring(L, 6),
               .activity = luaL_checkstring(L, 7)};
    b.total = view_check(&b.polys, L, 2);
    const size_t count = span_check(&b.first, L, 3, b.total);
    const int threads = bind_check_threads(L, 5);
    column_view *targets;
    views_check(&targets, &b.target_count, L, 8);
    b.targets = targets;
    status st;
    clear_answers(b.pool);
    b.pool->answers = calloc(count + 1, sizeof(cell_column));
    b.pool->answer_count = b.pool->answers != NULL ? count : 0;
    if (!(b.pool->answers != NULL || status_out_of_memory(&st)) ||
        !parallel_for(count, threads, run_row, &b, &st) || !cancel_poll(&st))
        bind_raise(L, &st);
    for (size_t k = 0; k < b.target_count; k++) {
        lua_geti(L, 8, (lua_Integer)k + 1);
        lua_getfield(L, -1, "storage");
        cell_column *target = cells_check(L, -1);
        for (size_t i = 0; i < count; i++)
            if (!cells_append(target, cells_get(b.pool->answers + i, k + 1), &st))
                bind_raise(L, &st);
        lua_pop(L, 2);
    }
    lua_newtable(L);
    for (size_t i = 0; i < count; i++) {
        if (cells_get(b.pool->answers + i, 0).length > 0) {
            lua_pushstring(L, cells_get(b.pool->answers + i, 0).start);
            lua_seti(L, -2, (lua_Integer)(b.first + i) + 1);
        }
    }
    clear_answers(b.pool);
    return 1;
}

static int new_workers(lua_State *L)
{
    bind_new_object(L, WORKERS, sizeof(workers));
    return 1;
}

void bind_open_workers(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", workers_gc}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"compute", compute}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"new_workers", new_workers}, {NULL, NULL}};
    bind_define_type(L, WORKERS, metamethods, "Workers", methods);
    luaL_setfuncs(L, functions, 0);
}
