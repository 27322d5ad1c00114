/* A field's Galois group, and hints for factoring its discriminant. */
#include "arith/integer/known_factors.h"
#include "bind/job.h"
#include "galois/galois.h"
#include "galois/large_degree.h"

/* Pushes a list of generators, each the list of the images of 1 to n. */
static void push_generators(lua_State *L, const transitive_group *group)
{
    lua_createtable(L, group->generator_count, 0);
    for (int g = 0; g < group->generator_count; g++) {
        const permutation p = permutation_read(group->generators[g]);
        lua_createtable(L, group->degree, 0);
        for (int i = 0; i < group->degree; i++) {
            lua_pushinteger(L, p.at[i] + 1);
            lua_seti(L, -2, i + 1);
        }
        lua_seti(L, -2, g + 1);
    }
}

/* group(n, k): the group nTk, or nothing. */
static int group(lua_State *L)
{
    const lua_Integer degree = luaL_checkinteger(L, 1), number = luaL_checkinteger(L, 2);
    const transitive_group *G =
        degree == (int)degree && number == (int)number ? group_get((int)degree, (int)number) : NULL;
    if (G == NULL)
        return 0;
    lua_createtable(L, 0, 9);
    bind_set_integer(L, "degree", G->degree);
    bind_set_integer(L, "number", G->number);
    bind_set_string(L, "name", G->name);
    bind_set_string(L, "aliases", G->aliases);
    bind_set_integer(L, "order", G->order);
    bind_set_boolean(L, "even", G->even);
    bind_set_boolean(L, "solvable", G->solvable);
    bind_set_integer(L, "subfield_degrees", G->subfield_degrees);
    push_generators(L, G);
    lua_setfield(L, -2, "generators");
    return 1;
}

static bool run_galois(job *j)
{
    const transitive_group *G = field_galois_group(j->fields[0], &j->st);
    if (G != NULL)
        fmpz_set_si(j->integer, G->number);
    return G != NULL;
}

/* galois_number(K): the k of its group nTk. */
static int galois_number(lua_State *L)
{
    const job *j = job_new(L, 1);
    job_run(L, run_galois);
    number_push_integer(L, j->integer);
    return 1;
}

static bool run_family(job *j)
{
    return field_galois_family(j->extra, j->fields[0], &j->st);
}

/* galois_family(K): "S", "A" or "C", the order, and the k of nTk or 0; or nothing. */
static int galois_family(lua_State *L)
{
    static const char *const letters[] = {
        [FAMILY_SYMMETRIC] = "S", [FAMILY_ALTERNATING] = "A", [FAMILY_CYCLIC] = "C"};
    const slong degree = field_check(L, 1)->degree;
    bind_require(L, degree > GROUPS_MAX_DEGREE, "expected a field past the table of groups");
    const group_family *family = job_attach(job_new(L, 1), sizeof *family, NULL);
    job_run(L, run_family);
    if (*family == FAMILY_UNKNOWN)
        return 0;
    lua_pushstring(L, letters[*family]);
    family_order(fmpq_numref(number_new(L)), *family, degree);
    number_finish(L);
    lua_pushinteger(L, family_number(*family, degree));
    return 3;
}

static int add_known_factor(lua_State *L)
{
    const fmpq *factor = number_check(L, 1);
    bind_require(L, fmpz_is_one(fmpq_denref(factor)), "expected a whole number");
    known_factors_add(fmpq_numref(factor));
    return 0;
}

void bind_open_structure(lua_State *L)
{
    static const luaL_Reg functions[] = {{"group", group},
                                         {"galois_number", galois_number},
                                         {"galois_family", galois_family},
                                         {"add_known_factor", add_known_factor},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_galois_degree", GROUPS_MAX_DEGREE);
}
