/* Reads a text as a field, a rational or an algebraic number. Each function may be given a table of
 * names, with the number or the polynomial over Q that each stands for. */
#include "bind/job.h"
#include "bind/radicals.h"
#include "read/radicals.h"
#include "read/read.h"

enum { TEXT = 1, NAMES };

static void clear_bindings(void *bound)
{
    name_bindings_clear(bound);
}

/* Pushes a job that holds the text, and the names as its extra. */
static job *begin(lua_State *L)
{
    const char *text = bind_check_text(L, TEXT), *variable;
    lua_settop(L, NAMES);
    job *j = job_new(L, 0);
    job_set_text(j, text);
    if (lua_isnil(L, NAMES))
        return j;
    luaL_checktype(L, NAMES, LUA_TTABLE);
    name_bindings *bound = job_attach(j, sizeof *bound, clear_bindings);
    for (lua_pushnil(L); lua_next(L, NAMES) != 0; lua_pop(L, 1)) {
        const int value = lua_gettop(L);
        luaL_checktype(L, value - 1, LUA_TSTRING);
        if (luaL_testudata(L, value, BIND_POLYNOMIAL) != NULL)
            fmpq_poly_set(j->polys[0], polynomial_check(L, value, &variable));
        else
            fmpq_poly_set_fmpq(j->polys[0], number_check(L, value));
        name_bindings_add(bound, lua_tostring(L, value - 1), j->polys[0]);
    }
    j->effort = JOB_SLOW;
    return j;
}

static bool run_read_field(job *j)
{
    j->fields[0] = field_read_with(j->text, j->extra, &j->st);
    return j->fields[0] != NULL;
}

static int read_field(lua_State *L)
{
    const job *j = begin(L);
    job_run(L, run_read_field);
    field_push(L, j->fields[0]);
    return 1;
}

static int read_number(lua_State *L)
{
    const char *text = bind_check_text(L, TEXT);
    const name_bindings *bound = lua_isnoneornil(L, NAMES) ? NULL : begin(L)->extra;
    status st;
    if (!expression_read_number(number_new(L), text, bound, &st))
        bind_raise(L, &st);
    return number_finish(L);
}

static bool run_read_algebraic(job *j)
{
    algebraic a;
    algebraic_init(&a);
    return job_keep_algebraic(j, 0, &a, radicals_read(&a, j->text, j->extra, &j->st));
}

/* Gives an element of a tower. */
static int read_algebraic(lua_State *L)
{
    job *j = begin(L);
    j->effort = JOB_SLOW;
    job_run(L, run_read_algebraic);
    job_push_element(L, j, 0);
    return 1;
}

void bind_open_reading(lua_State *L)
{
    bind_add_reader(L, "read_field", read_field);
    bind_add_reader(L, "read_number", read_number);
    bind_add_reader(L, "read_algebraic", read_algebraic);
}
