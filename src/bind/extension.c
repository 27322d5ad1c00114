/* Subfields, composita, and a field over a subfield. In Lua an extension is its base and its map,
 * an element that knows its field. */
#include "bind/ideal.h"
#include "extension/compositum.h"
#include "extension/relative_disc.h"
#include "extension/relative_generator.h"
#include "extension/subfields.h"

static void clear_extensions(void *list)
{
    extension_list_clear(list);
}

/* Runs a job that finds extensions, and pushes their bases and their maps as two lists. */
static int find_extensions(lua_State *L, job *j, job_function *find)
{
    const extension_list *list = job_attach(j, sizeof *list, clear_extensions);
    job_run(L, find);
    lua_createtable(L, (int)list->length, 0);
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        field_extension *E = list->items + i;
        field_push(L, E->base);
        lua_seti(L, -3, i + 1);
        fmpq_poly_swap(element_new(L, E->field), E->map);
        lua_seti(L, -2, i + 1);
    }
    return 2;
}

static bool run_subfields(job *j)
{
    return field_subfields(j->extra, j->fields[0], &j->st);
}

/* subfields(K): a list of fields, and a list of their generators in K. */
static int subfields(lua_State *L)
{
    return find_extensions(L, job_new(L, 1), run_subfields);
}

static bool run_copies(job *j)
{
    return field_extensions_over(j->extra, j->fields[0], j->fields[1], &j->st);
}

/* isomorphic_subfields(K, k): the same for the subfields that are isomorphic to k. */
static int isomorphic_subfields(lua_State *L)
{
    return find_extensions(L, job_new(L, 2), run_copies);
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
        fmpq_poly_swap(element_new(L, C->first.field), C->first.map);
        lua_setfield(L, -2, "first");
        fmpq_poly_swap(element_new(L, C->second.field), C->second.map);
        lua_setfield(L, -2, "second");
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

typedef struct {
    field_extension extension;
    field_poly poly;
    fmpq_poly_t generator;
    fmpz_t index, quartic_disc;
    ideal disc, resolvent_disc, conductor;
} relative_work;

static void clear_relative(void *extra)
{
    relative_work *w = extra;
    extension_clear(&w->extension);
    poly_list_clear(&w->poly);
    fmpq_poly_clear(w->generator);
    fmpz_clear(w->index);
    fmpz_clear(w->quartic_disc);
    ideal_clear(&w->disc);
    ideal_clear(&w->resolvent_disc);
    ideal_clear(&w->conductor);
}

static bool has_quartic_resolvent(const field_extension *E)
{
    return E->base->degree == 2 && extension_degree(E) == 3;
}

static bool run_relative(job *j)
{
    relative_work *w = j->extra;
    const field_extension *E = &w->extension;
    if (!extension_is_valid(E))
        return status_fail(&j->st, STATUS_INVALID, "the base is not a proper subfield");
    if (!extension_generator(&w->poly, w->generator, w->index, E, &j->st))
        return false;
    if (extension_degree(E) != 3)
        return extension_discriminant(&w->disc, E, &j->st);
    return extension_cubic_discriminant(&w->disc, &w->resolvent_disc, &w->conductor, E, &j->st) &&
           (!has_quartic_resolvent(E) ||
            extension_resolvent_field_disc(w->quartic_disc, E, &w->resolvent_disc, &w->poly,
                                           &j->st));
}

static void set_ideal(lua_State *L, const char *key, ideal *A, number_field *K)
{
    ideal_push(L, A, K);
    lua_setfield(L, -2, key);
}

/* relative(K, k, map): a table with the keys of a row of `relative` that need computing. Its
 * relative_poly is a list of coefficients. */
static int relative(lua_State *L)
{
    lua_settop(L, 3);
    job *j = job_new(L, 2);
    number_field *K = j->fields[0], *k = j->fields[1];
    const fmpq_poly_struct *map = element_check(L, 3, K);
    relative_work *w = job_attach(j, sizeof *w, clear_relative);
    extension_init(&w->extension, K, k, map);
    fmpq_poly_init(w->generator);
    ideal_init(&w->disc, k->degree);
    ideal_init(&w->resolvent_disc, k->degree);
    ideal_init(&w->conductor, k->degree);
    job_run(L, run_relative);
    lua_createtable(L, 0, 12);
    bind_set_integer(L, "relative_degree", extension_degree(&w->extension));
    element_push_list(L, &w->poly, k);
    lua_setfield(L, -2, "relative_poly");
    fmpq_poly_swap(element_new(L, K), w->generator);
    lua_setfield(L, -2, "generator");
    number_push_integer(L, w->index);
    lua_setfield(L, -2, "relative_index");
    set_ideal(L, "relative_disc", &w->disc, k);
    if (extension_degree(&w->extension) == 3) {
        set_ideal(L, "resolvent_disc", &w->resolvent_disc, k);
        set_ideal(L, "conductor", &w->conductor, k);
    }
    if (has_quartic_resolvent(&w->extension)) {
        number_push_integer(L, w->quartic_disc);
        lua_setfield(L, -2, "quartic_disc");
    }
    return 1;
}

void bind_open_extensions(lua_State *L)
{
    static const luaL_Reg functions[] = {{"subfields", subfields},
                                         {"isomorphic_subfields", isomorphic_subfields},
                                         {"composita", composita},
                                         {"relative", relative},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
