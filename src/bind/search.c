/* Searches. A range is a Lua table with the members of search_range. */
#include "base/clock.h"
#include "base/threads.h"
#include "bind/job.h"
#include "bind/table.h"
#include "search/engine/family.h"
#include "table/store/saved_search.h"

static const search_kernel *chosen_kernel;

static lua_Integer integer_member(lua_State *L, int index, const char *key, lua_Integer low,
                                  lua_Integer high)
{
    lua_getfield(L, index, key);
    const lua_Integer value = lua_tointeger(L, -1);
    if (!lua_isinteger(L, -1) || value < low || value > high)
        bind_fail(L, "%s must be an integer from %lld to %lld", key, (long long)low,
                  (long long)high);
    lua_pop(L, 1);
    return value;
}

/* Borrows the fields of a list, and returns their number. */
static int fields_member(number_field **fields, int most, lua_State *L, int index, const char *key)
{
    lua_getfield(L, index, key);
    const lua_Integer count = luaL_len(L, -1);
    if (count > most)
        bind_fail(L, "a search takes at most %d %s", most, key);
    for (int i = 0; i < count; i++) {
        lua_geti(L, -1, i + 1);
        fields[i] = field_check(L, lua_gettop(L));
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
    return (int)count;
}

static search_range check_range(lua_State *L, int index)
{
    luaL_checktype(L, index, LUA_TTABLE);
    search_range range = {.degree = (int)integer_member(L, index, "degree", 1, SEARCH_MAX_DEGREE),
                          .min_disc = integer_member(L, index, "min_disc", 0, INT64_MAX),
                          .max_disc = integer_member(L, index, "max_disc", 0, INT64_MAX),
                          .signatures =
                              (uint32_t)integer_member(L, index, "signatures", 0, UINT32_MAX),
                          .groups = integer_member(L, index, "groups", 0, INT64_MAX)};
    range.is_refereed = bind_get_boolean(L, index, "is_refereed");
    range.subfield_count =
        fields_member(range.subfields, SEARCH_MAX_SUBFIELDS, L, index, "subfields");
    range.has_candidates = lua_getfield(L, index, "candidates") != LUA_TNIL;
    lua_pop(L, 1);
    if (range.has_candidates)
        range.candidate_count =
            fields_member(range.candidates, SEARCH_MAX_CANDIDATES, L, index, "candidates");
    return range;
}

static void push_counts(lua_State *L, const search_tally *tally)
{
    lua_Integer length = 0;
    lua_newtable(L);
    for (int degree = 1; degree <= SEARCH_MAX_DEGREE; degree++) {
        for (int r2 = 0; 2 * r2 <= degree; r2++) {
            for (int group = 1; group <= SEARCH_MAX_GROUPS; group++) {
                if (tally->fields[degree][r2][group] == 0)
                    continue;
                lua_newtable(L);
                bind_set_integer(L, "degree", degree);
                bind_set_integer(L, "r1", degree - 2 * r2);
                bind_set_integer(L, "r2", r2);
                bind_set_integer(L, "count", (lua_Integer)tally->fields[degree][r2][group]);
                lua_pushfstring(L, "%dT%d", degree, group);
                lua_setfield(L, -2, "galois");
                lua_seti(L, -2, ++length);
            }
        }
    }
}

static void push_stage(lua_State *L, const search_stage *stage)
{
    lua_newtable(L);
    bind_set_string(L, "method", stage->method);
    bind_set_string(L, "name", stage->name);
    bind_set_integer(L, "passed", (lua_Integer)stage->passed);
    lua_pushnumber(L, stage->seconds);
    lua_setfield(L, -2, "seconds");
}

static void push_stages(lua_State *L, const search_tally *tally)
{
    lua_Integer length = 0;
    lua_newtable(L);
    for (int m = 0; m < SEARCH_METHOD_COUNT; m++) {
        for (int k = 0; k < SEARCH_MAX_STAGES && tally->stages[m][k].name != NULL; k++) {
            push_stage(L, &tally->stages[m][k]);
            lua_seti(L, -2, ++length);
        }
    }
}

/* The list in the first argument; returns its length. */
static size_t check_ranges(search_range ranges[SEARCH_MAX_DEGREE], lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTABLE);
    const size_t count = lua_rawlen(L, 1);
    bind_require(L, count <= SEARCH_MAX_DEGREE, "too many ranges");
    for (size_t i = 0; i < count; i++) {
        lua_geti(L, 1, (lua_Integer)i + 1);
        ranges[i] = check_range(L, lua_gettop(L));
        lua_pop(L, 1);
    }
    return count;
}

static search_options check_options(lua_State *L, bool with_rows)
{
    luaL_checktype(L, 2, LUA_TTABLE);
    const int shards = (int)integer_member(L, 2, "shards", 1, MOST_SHARDS);
    return (search_options){.share = {(int)integer_member(L, 2, "shard", 1, shards), shards},
                            .threads = (int)integer_member(L, 2, "threads", 1, THREADS_MAX),
                            .kernel = chosen_kernel,
                            .sink = with_rows ? table_append_window : NULL,
                            .with_polys = bind_get_boolean(L, 2, "polys"),
                            .time_stages = bind_get_boolean(L, 2, "stages")};
}

/* search(ranges, options, rows [, path, filters, definition]) fills the rows, unless they are nil.
 * The options are threads, shard, shards, polys and stages. Returns the counts by degree, signature
 * and group, and the stages; with a path also the record, and how many fields the store had before.
 */
static int search(lua_State *L)
{
    search_range ranges[SEARCH_MAX_DEGREE];
    const size_t count = check_ranges(ranges, L);
    field_table *table = lua_isnoneornil(L, 3) ? NULL : rows_check(L, 3);
    search_options options = check_options(L, table != NULL);
    options.sink_context = table;
    search_tally tally = {0};
    status st;
    saved_search saved = {.table = table};
    bool ok;
    if (lua_isnoneornil(L, 4)) {
        ok = search_run(&tally, ranges, count, &options, &st);
        lua_pushnil(L);
    } else {
        saved.path = bind_check_text(L, 4);
        saved.filters = bind_check_text(L, 5);
        saved.definition = bind_check_text(L, 6);
        search_record **slot = record_new(L);
        ok = saved_search_run(&saved, &tally, ranges, count, options, &st);
        *slot = saved.record;
    }
    if (!ok) {
        if (table != NULL)
            table_clear(table);
        bind_raise(L, &st);
    }
    if (table != NULL)
        bind_account(L, table->count * sizeof(field_row));
    push_counts(L, &tally);
    push_stages(L, &tally);
    lua_pushvalue(L, -3);
    lua_pushinteger(L, (lua_Integer)saved.earlier_count);
    return 4;
}

typedef struct {
    search_range range;
    search_options options;
    fmpz_poly_struct *polys;
    size_t count;
    field_table found;
    uint64_t passed[FAMILY_STAGE_COUNT];
} family_work;

static void clear_family(void *extra)
{
    family_work *w = extra;
    for (size_t i = 0; i < w->count; i++)
        fmpz_poly_clear(w->polys + i);
    for (int i = 0; i < w->range.subfield_count; i++)
        field_release(w->range.subfields[i]);
    flint_free(w->polys);
    table_clear(&w->found);
}

static bool run_family(job *j)
{
    family_work *w = j->extra;
    return family_search(w->passed, w->polys, w->count, &w->range, &w->options, &j->st);
}

/* Reads the coefficients of a monic polynomial, constant first, from this place in a list on. */
static void check_monic(fmpz_poly_t f, int degree, lua_State *L, int index, lua_Integer place)
{
    fmpz_poly_set_coeff_si(f, degree, 1);
    for (int i = 0; i < degree; i++, lua_pop(L, 1)) {
        lua_geti(L, index, place + i);
        if (lua_isinteger(L, -1))
            fmpz_set_si(f->coeffs + i, lua_tointeger(L, -1));
        else
            fmpz_set(f->coeffs + i, fmpq_numref(number_check(L, lua_gettop(L))));
    }
}

/* sift(range, options, coefficients, rows): the list has those of monic polynomials one after
 * another, without the leading ones. Appends their fields to the rows, and returns the stages. */
static int sift(lua_State *L)
{
    const search_range range = check_range(L, 1);
    const search_options options = check_options(L, true);
    const size_t count = (size_t)luaL_len(L, 3) / range.degree;
    field_table *table = rows_check(L, 4);
    job *j = job_new(L, 0);
    family_work *w = job_attach(j, sizeof *w, clear_family);
    *w = (family_work){range, options, flint_malloc((count + 1) * sizeof *w->polys), 0, {0}, {0}};
    w->options.sink_context = &w->found;
    for (int i = 0; i < range.subfield_count; i++)
        field_retain(range.subfields[i]);
    while (w->count < count) {
        fmpz_poly_init(w->polys + w->count++);
        check_monic(w->polys + w->count - 1, range.degree, L, 3,
                    (lua_Integer)(w->count - 1) * range.degree + 1);
    }
    j->effort = JOB_SLOW;
    job_run(L, run_family);
    if (!table_append_rows(table, w->found.rows, w->found.count, &j->st))
        bind_raise(L, &j->st);
    lua_newtable(L);
    for (int k = 0; k < FAMILY_STAGE_COUNT; k++) {
        push_stage(L, &(search_stage){"a family", family_stage_names[k], w->passed[k], 0});
        lua_seti(L, -2, k + 1);
    }
    return 1;
}

/* sort_distinct(rows) */
static int sort_distinct(lua_State *L)
{
    status st;
    if (!table_sort_distinct(rows_check(L, 1), NULL, &st))
        bind_raise(L, &st);
    return 0;
}

/* estimate(ranges, options, with_rows, effort): the seconds of one thread. */
static int estimate(lua_State *L)
{
    search_range ranges[SEARCH_MAX_DEGREE];
    const size_t count = check_ranges(ranges, L);
    const search_options options = check_options(L, lua_toboolean(L, 3));
    double seconds;
    status st;
    if (!search_estimate(&seconds, ranges, count, &options, luaL_checknumber(L, 4), &st))
        bind_raise(L, &st);
    lua_pushnumber(L, seconds);
    return 1;
}

/* rough_cost(ranges): the seconds of one thread, and a low count of the fields. */
static int rough_cost(lua_State *L)
{
    search_range ranges[SEARCH_MAX_DEGREE];
    const size_t count = check_ranges(ranges, L);
    lua_pushnumber(L, search_rough_seconds(ranges, count));
    lua_pushnumber(L, search_rough_fields(ranges, count));
    return 2;
}

static int disc_limit(lua_State *L)
{
    const search_range range = check_range(L, 1);
    lua_pushinteger(L, search_disc_limit(&range));
    return 1;
}

static int uses_preprint(lua_State *L)
{
    const search_range range = check_range(L, 1);
    lua_pushboolean(L, search_uses_preprint(&range));
    return 1;
}

static int wall_clock(lua_State *L)
{
    lua_pushnumber(L, clock_seconds());
    return 1;
}

void bind_open_search(lua_State *L, const search_kernel *kernel)
{
    static const luaL_Reg functions[] = {
        {"search", search},     {"disc_limit", disc_limit},       {"uses_preprint", uses_preprint},
        {"estimate", estimate}, {"rough_cost", rough_cost},       {"clock", wall_clock},
        {"sift", sift},         {"sort_distinct", sort_distinct}, {NULL, NULL}};
    chosen_kernel = kernel;
    luaL_setfuncs(L, functions, 0);
    bind_set_string(L, "kernel", kernel->name);
    bind_set_integer(L, "max_search_degree", SEARCH_MAX_DEGREE);
    bind_set_integer(L, "small_search_degree", SEARCH_SMALL_DEGREE);
    bind_set_integer(L, "max_threads", THREADS_MAX);
    bind_set_integer(L, "available_threads", threads_available());
}
