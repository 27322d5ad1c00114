/* Traces of the algorithms, and what their wording needs. See lua/nfsh/teach/explain/. */
#include "base/trace.h"

#include "bind/job.h"
#include "bind/table.h"
#include "field/ideal/primes.h"
#include "table/formats/value_read.h"

/* trace_begin(topic, ...) */
static int begin(lua_State *L)
{
    static const char *const topics[] = {
        [TRACE_SEARCH] = "search", [TRACE_ORDER] = "order",         [TRACE_PRIMES] = "primes",
        [TRACE_ISOM] = "isom",     [TRACE_GALOIS] = "galois",       [TRACE_CLASSES] = "classes",
        [TRACE_WALK] = "walk",     [TRACE_EQUATIONS] = "equations", NULL};
    unsigned bits = 0;
    for (int i = 1; i <= lua_gettop(L); i++)
        bits |= 1U << luaL_checkoption(L, i, NULL, topics);
    trace_begin(bits);
    return 0;
}

/* trace_end(): cells, with a step in each. */
static int end(lua_State *L)
{
    text_buffer *lines = &cells_new(L)->text;
    cell_column *steps = cells_new(L);
    *lines = trace_end();
    status st;
    bool ok = buffer_check(lines, &st);
    for (const char *line = buffer_text(lines).start; ok && *line != '\0';
         line = strchr(line, '\n') + 1)
        ok = cells_append_any(steps, line, KIND_ANY, &st);
    if (!ok)
        bind_raise(L, &st);
    return 1;
}

static void clear_factors(void *factors)
{
    fmpz_poly_factor_clear(factors);
}

static bool run_factor_mod(job *j)
{
    factor_mod_init(j->extra, j->fields[0]->monic, j->integer);
    return true;
}

/* factor_mod(K, p): of the polynomial of theta, the factors as lists of coefficients, each with its
 * exponent at the key 0. */
static int factor_mod(lua_State *L)
{
    const fmpq *p = number_check(L, 2);
    bind_require(L,
                 fmpz_is_one(fmpq_denref(p)) && fmpz_sgn(fmpq_numref(p)) > 0 &&
                     fmpz_is_probabprime(fmpq_numref(p)),
                 "expected a prime");
    job *j = job_new(L, 1);
    const fmpz_poly_factor_struct *factors = job_attach(j, sizeof *factors, clear_factors);
    fmpz_set(j->integer, fmpq_numref(p));
    job_run(L, run_factor_mod);
    lua_newtable(L);
    for (slong i = 0; i < factors->num; i++) {
        number_push_list(
            L, &(integer_list){.items = factors->p[i].coeffs, .length = factors->p[i].length});
        lua_pushinteger(L, factors->exp[i]);
        lua_seti(L, -2, 0);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

void bind_open_traces(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"trace_begin", begin}, {"trace_end", end}, {"factor_mod", factor_mod}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
