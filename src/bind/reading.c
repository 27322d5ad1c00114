/* Reads a text as a field, a polynomial, a rational or an algebraic number. Each function may be
 * given a table of names, with the number or the polynomial over Q that each stands for. */
#include "bind/job.h"
#include "bind/radicals.h"
#include "read/radicals.h"
#include "read/read.h"

enum { TEXT = 1, NAMES };

typedef struct {
    name_bindings bound;
    char variable[FIELD_VARIABLE_SIZE];
} reading;

static void clear_reading(void *extra)
{
    name_bindings_clear(&((reading *)extra)->bound);
}

static const name_bindings *bindings_of(const job *j)
{
    const reading *r = j->extra;
    return r->bound.values.length > 0 ? &r->bound : NULL;
}

/* Pushes a job that holds the text, and a reading as its extra. */
static job *begin(lua_State *L)
{
    const char *text = bind_check_text(L, TEXT), *variable;
    lua_settop(L, NAMES);
    job *j = job_new(L, 0);
    job_set_text(j, text);
    reading *r = job_attach(j, sizeof *r, clear_reading);
    if (lua_isnil(L, NAMES))
        return j;
    luaL_checktype(L, NAMES, LUA_TTABLE);
    for (lua_pushnil(L); lua_next(L, NAMES) != 0; lua_pop(L, 1)) {
        const int value = lua_gettop(L);
        luaL_checktype(L, value - 1, LUA_TSTRING);
        if (luaL_testudata(L, value, BIND_POLYNOMIAL) != NULL)
            fmpq_poly_set(j->polys[0], polynomial_check(L, value, &variable));
        else
            fmpq_poly_set_fmpq(j->polys[0], number_check(L, value));
        name_bindings_add(&r->bound, lua_tostring(L, value - 1), j->polys[0]);
    }
    j->effort = JOB_SLOW;
    return j;
}

static bool run_read_field(job *j)
{
    j->fields[0] = field_read_with(j->text, bindings_of(j), &j->st);
    return j->fields[0] != NULL;
}

static int read_field(lua_State *L)
{
    const job *j = begin(L);
    job_run(L, run_read_field);
    field_push(L, j->fields[0]);
    return 1;
}

static bool run_read_polynomial(job *j)
{
    return polynomial_read(j->polys[0], ((reading *)j->extra)->variable, j->text, bindings_of(j),
                           &j->st);
}

static int read_polynomial(lua_State *L)
{
    job *j = begin(L);
    job_run(L, run_read_polynomial);
    fmpq_poly_swap(polynomial_new(L, ((const reading *)j->extra)->variable), j->polys[0]);
    return 1;
}

static int read_number(lua_State *L)
{
    const char *text = bind_check_text(L, TEXT);
    const name_bindings *bound = lua_isnoneornil(L, NAMES) ? NULL : bindings_of(begin(L));
    status st;
    if (!expression_read_number(number_new(L), text, bound, &st))
        bind_raise(L, &st);
    return number_finish(L);
}

static bool run_read_algebraic(job *j)
{
    algebraic a;
    algebraic_init(&a);
    return job_keep_algebraic(j, 0, &a, radicals_read(&a, j->text, bindings_of(j), &j->st));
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
    bind_add_reader(L, "read_polynomial", read_polynomial);
    bind_add_reader(L, "read_number", read_number);
    bind_add_reader(L, "read_algebraic", read_algebraic);
}
