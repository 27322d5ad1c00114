/* The discriminant of a tuple, and Minkowski's bound. lua/nfsh/math/exercises.lua wraps them.
 */
#include "bind/job.h"
#include "field/minkowski.h"
#include "field/tuple_disc.h"

enum { MOST_DECIMALS = 100000, QUICK_DECIMALS = 1000 };

static bool run_tuple(job *j)
{
    fmpq_t disc;
    fmpq_init(disc);
    const bool ok = tuple_discriminant(disc, &j->maps, j->fields[0], &j->st);
    fmpq_poly_set_fmpq(j->polys[0], disc);
    fmpq_clear(disc);
    return ok;
}

/* tuple_discriminant(K, elements) */
static int of_tuple(lua_State *L)
{
    lua_settop(L, 2);
    job *j = job_new(L, 1);
    element_check_list(&j->maps, L, 2, j->fields[0]);
    j->effort = JOB_SLOW;
    job_run(L, run_tuple);
    fmpq_poly_get_coeff_fmpq(number_new(L), j->polys[0], 0);
    return number_finish(L);
}

static bool run_minkowski(job *j)
{
    return minkowski_digits(j->integer, j->fields[0], fmpz_get_ui(j->integer), &j->st);
}

/* minkowski_digits(K, decimals) */
static int minkowski(lua_State *L)
{
    const lua_Integer decimals = luaL_checkinteger(L, 2);
    if (decimals < 1 || decimals > MOST_DECIMALS)
        bind_fail(L, "expected 1 to %d decimals", MOST_DECIMALS);
    job *j = job_new(L, 1);
    fmpz_set_si(j->integer, decimals);
    j->effort = decimals > QUICK_DECIMALS ? JOB_SLOW : JOB_BY_INPUT;
    job_run(L, run_minkowski);
    number_push_integer(L, j->integer);
    return 1;
}

void bind_open_discriminants(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"tuple_discriminant", of_tuple}, {"minkowski_digits", minkowski}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
