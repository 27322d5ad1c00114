/* Tables that are read from files, and the records of their searches. */
#include <glob.h>
#include <stdlib.h>

#include "base/task.h"
#include "bind/job.h"
#include "bind/table.h"
#include "table/store/store_read.h"

#define RECORD "nfsh.record"

search_record **record_new(lua_State *L)
{
    return bind_new_object(L, RECORD, sizeof(search_record *));
}

const search_record *record_check(lua_State *L, int index)
{
    const search_record *record = *(search_record **)luaL_checkudata(L, index, RECORD);
    bind_require(L, record != NULL, "the record was collected");
    return record;
}

static int record_gc(lua_State *L)
{
    search_record **slot = lua_touserdata(L, 1);
    record_free(*slot);
    *slot = NULL;
    return 0;
}

/* complete_record(filters, definition): that of a whole search which kept no journal. */
static int complete_record(lua_State *L)
{
    const char *filters = bind_check_text(L, 1), *definition = bind_check_text(L, 2);
    search_record **slot = record_new(L);
    status st;
    if ((*slot = record_create(filters, definition, 0, &st)) == NULL)
        bind_raise(L, &st);
    (*slot)->is_complete = true;
    return 1;
}

/* record:describe(shard count): a table with filters, shard, shards, finished and perhaps missing.
 */
static int describe(lua_State *L)
{
    const search_record *record = record_check(L, 1);
    const lua_Integer shard_count = luaL_checkinteger(L, 2);
    bind_require(L, 1 <= shard_count && shard_count <= MOST_SHARDS, "not a count of shards");
    text_buffer *missing = &cells_new(L)->text;
    lua_newtable(L);
    bind_set_string(L, "filters", record->filters);
    bind_set_string(L, "definition", record->definition);
    bind_set_integer(L, "shard", record->share.index);
    bind_set_integer(L, "shards", record->share.count);
    bind_set_boolean(L, "finished", record_is_finished(record, record->share));
    if (!record->is_complete) {
        record_describe_missing(missing, record, (int)shard_count);
        bind_set_string(L, "missing", buffer_text(missing).start);
    }
    return 1;
}

typedef struct {
    cell_column paths;
    import_options options;
    int shard_count;
    loaded_table table;
} load_work;

static void clear_load(void *extra)
{
    load_work *w = extra;
    cells_clear(&w->paths);
    loaded_table_clear(&w->table);
}

static bool run_load(job *j)
{
    load_work *w = j->extra;
    task_describe("reading the table");
    return import_file(&w->table, cells_get(&w->paths, 0).start, w->options, &j->st);
}

static bool run_merge(job *j)
{
    load_work *w = j->extra;
    task_describe("merging");
    return store_merge(&w->table, &w->shard_count, &w->paths, &j->st);
}

void texts_check(cell_column *texts, lua_State *L, int index)
{
    luaL_checktype(L, index, LUA_TTABLE);
    status st;
    for (lua_Integer i = 1; lua_geti(L, index, i) != LUA_TNIL; i++) {
        if (!cells_append(texts, slice_of(bind_check_text(L, -1)), &st))
            bind_raise(L, &st);
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    bind_require(L, texts->count > 0, "expected a list that is not empty");
}

/* The result takes over the table's storage. */
static void push_loaded(lua_State *L, loaded_table *table)
{
    size_t bytes = table->rows.count * sizeof(field_row);
    lua_newtable(L);
    bind_set_integer(L, "count", (lua_Integer)table->cells.row_count);
    bind_set_string(L, "notes", buffer_text(&table->notes).start);
    bind_set_integer(L, "skipped", (lua_Integer)table->skipped);
    bind_set_boolean(L, "has_labels", table->has_labels);
    bind_set_boolean(L, "is_poly_added", table->is_poly_added);
    if (table->record != NULL) {
        *record_new(L) = table->record;
        table->record = NULL;
        lua_setfield(L, -2, "record");
    }
    if (table->has_rows) {
        *rows_new(L) = table->rows;
        table->rows = (field_table){0};
        lua_setfield(L, -2, "rows");
    }
    for (size_t k = 0; k < table->cells.names.count; k++) {
        lua_newtable(L);
        bind_set_string(L, "name", cells_get(&table->cells.names, k).start);
        bytes += table->cells.columns[k].text.length;
        *cells_new(L) = table->cells.columns[k];
        table->cells.columns[k] = (cell_column){0};
        lua_setfield(L, -2, "storage");
        lua_seti(L, -2, (lua_Integer)k + 1);
    }
    bind_account(L, bytes);
}

static int read_files(lua_State *L, job_function *run)
{
    const int threads = bind_check_threads(L, 2);
    const bool skips_bad_rows = lua_toboolean(L, 3);
    job *j = job_new(L, 0);
    load_work *w = job_attach(j, sizeof *w, clear_load);
    texts_check(&w->paths, L, 1);
    w->options = (import_options){threads, skips_bad_rows};
    j->effort = JOB_SLOW;
    job_run(L, run);
    push_loaded(L, &w->table);
    bind_set_integer(L, "shards", FLINT_MAX(w->shard_count, 1));
    return 1;
}

/* load({path}, threads, skips bad rows): a list of views, with count, shards, and the other members
 * of a loaded_table. */
static int load(lua_State *L)
{
    return read_files(L, run_load);
}

/* merge(paths, threads): the same. */
static int merge(lua_State *L)
{
    return read_files(L, run_merge);
}

/* glob(pattern): the names that match, in order. That of a folder ends with a slash. */
static int match_files(lua_State *L)
{
    const char *pattern = bind_check_text(L, 1);
    cell_column *names = cells_new(L);
    glob_t found = {0};
    status st;
    bool ok = glob(pattern, GLOB_MARK, NULL, &found) != GLOB_NOSPACE || status_out_of_memory(&st);
    for (size_t i = 0; ok && i < found.gl_pathc; i++)
        ok = cells_append(names, slice_of(found.gl_pathv[i]), &st);
    globfree(&found);
    if (!ok)
        bind_raise(L, &st);
    lua_newtable(L);
    for (size_t i = 0; i < names->count; i++) {
        lua_pushstring(L, cells_get(names, i).start);
        lua_seti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

void bind_open_files(lua_State *L)
{
    static const luaL_Reg record_metamethods[] = {{"__gc", record_gc}, {NULL, NULL}};
    static const luaL_Reg record_methods[] = {{"describe", describe}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"load", load},
                                         {"merge", merge},
                                         {"complete_record", complete_record},
                                         {"glob", match_files},
                                         {NULL, NULL}};
    bind_define_type(L, RECORD, record_metamethods, "Record", record_methods);
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_shards", MOST_SHARDS);
}
