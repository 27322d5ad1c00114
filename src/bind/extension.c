/* Factors of polynomials over a field, composita, and a field over a subfield. lua/nfsh/ wraps them
 * as results. */
#include "bind/job.h"
#include "extension/compositum.h"
#include "extension/extension.h"
#include "extension/trager.h"

typedef struct {
    field_poly poly;
    bool linear_only;
    field_factor_list factors;
} factor_work;

static void clear_factor_work(void *extra)
{
    factor_work *w = extra;
    poly_list_clear(&w->poly);
    field_factor_list_clear(&w->factors);
}

static bool run_factor(job *j)
{
    factor_work *w = j->extra;
    return (w->linear_only ? field_poly_linear_factors : field_poly_factor)(&w->factors, &w->poly,
                                                                            j->fields[0], &j->st);
}

/* factor_polynomial(K, coefficients, linear_only): a list of {coefficients=, exponent=}. */
static int factor_polynomial(lua_State *L)
{
    lua_settop(L, 3);
    job *j = job_new(L, 1);
    factor_work *w = job_attach(j, sizeof *w, clear_factor_work);
    element_check_list(&w->poly, L, 2, j->fields[0]);
    luaL_argcheck(L, w->poly.length == 0 || !fmpq_poly_is_zero(w->poly.items + w->poly.length - 1),
                  2, "the last coefficient is 0");
    w->linear_only = lua_toboolean(L, 3);
    j->effort = JOB_SLOW;
    job_run(L, run_factor);
    lua_createtable(L, (int)w->factors.length, 0);
    for (slong i = 0; i < w->factors.length; i++) {
        lua_createtable(L, 0, 2);
        element_push_list(L, &w->factors.items[i].poly, j->fields[0]);
        lua_setfield(L, -2, "coefficients");
        bind_set_integer(L, "exponent", w->factors.items[i].exponent);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

static void clear_composita(void *list)
{
    compositum_list_clear(list);
}

static bool run_composita(job *j)
{
    return field_composita(j->extra, j->fields[0], j->fields[1], &j->st);
}

/* composita(F, K): a list of {first=, second=}, whose field is the compositum. */
static int composita(lua_State *L)
{
    job *j = job_new(L, 2);
    const compositum_list *list = job_attach(j, sizeof *list, clear_composita);
    j->effort = JOB_SLOW;
    job_run(L, run_composita);
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        compositum *C = list->items + i;
        lua_createtable(L, 0, 4);
        fmpq_poly_swap(element_new(L, C->field), C->first);
        lua_setfield(L, -2, "first");
        fmpq_poly_swap(element_new(L, C->field), C->second);
        lua_setfield(L, -2, "second");
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

static bool run_relative(job *j)
{
    return field_relative_generator(&j->maps, j->polys[1], j->integer, j->fields[0], j->fields[1],
                                    j->polys[0], &j->st);
}

/* relative_generator(K, k, map): the coefficients of its polynomial, the generator, and its index.
 */
static int relative_generator(lua_State *L)
{
    lua_settop(L, 3);
    job *j = job_new(L, 2);
    fmpq_poly_set(j->polys[0], element_check(L, 3, j->fields[0]));
    job_run(L, run_relative);
    element_push_list(L, &j->maps, j->fields[1]);
    fmpq_poly_swap(element_new(L, j->fields[0]), j->polys[1]);
    number_push_integer(L, j->integer);
    return 3;
}

void bind_open_extensions(lua_State *L)
{
    static const luaL_Reg functions[] = {{"factor_polynomial", factor_polynomial},
                                         {"composita", composita},
                                         {"relative_generator", relative_generator},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_degree", FIELD_MAX_DEGREE);
}
