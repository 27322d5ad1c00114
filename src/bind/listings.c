/* Complete lists: the ideals of a norm, the classes of forms, and the ways to factor an element. */
#include "arith/abelian/zero_sums.h"
#include "bind/ideal.h"
#include "classgroup/form_classes.h"
#include "field/ideal/of_norm.h"

enum { MOST_IDEALS = 500000 };

static void clear_ideals(void *list)
{
    ideal_list_clear(list);
}

static bool run_ideals(job *j)
{
    return ideals_of_norm(j->extra, j->fields[0], j->integer, MOST_IDEALS, &j->st);
}

/* ideals_of_norm(K, m) */
static int list_ideals(lua_State *L)
{
    const fmpz *m = number_check_whole(L, 2);
    bind_require(L, fmpz_sgn(m) > 0, "the norm of an ideal is positive");
    job *j = job_new(L, 1);
    const ideal_list *list = job_attach(j, sizeof *list, clear_ideals);
    fmpz_set(j->integer, m);
    job_run(L, run_ideals);
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        ideal_push(L, list->items + i, j->fields[0]);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

static void clear_forms(void *list)
{
    form_class_list_clear(list);
}

static bool run_forms(job *j)
{
    return form_classes(j->extra, j->integer, &j->st);
}

/* form_classes(D): a list of {form = {a, b, c}, order=}. */
static int list_forms(lua_State *L)
{
    const fmpz *D = number_check_whole(L, 1);
    job *j = job_new(L, 0);
    const form_class_list *list = job_attach(j, sizeof *list, clear_forms);
    fmpz_set(j->integer, D);
    j->effort = JOB_QUICK; /* it polls */
    job_run(L, run_forms);
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        const form_class f = list->items[i];
        const int64_t coefficients[] = {f.form.a, f.form.b, f.form.c};
        lua_createtable(L, 0, 2);
        lua_createtable(L, 3, 0);
        for (int k = 0; k < 3; k++) {
            lua_pushinteger(L, coefficients[k]);
            lua_seti(L, -2, k + 1);
        }
        lua_setfield(L, -2, "form");
        bind_set_integer(L, "order", f.order);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

typedef struct {
    group_multiset given;
    multiset_list atoms, cuts;
} cut_work;

static void clear_cuts(void *extra)
{
    cut_work *w = extra;
    integer_list_clear(&w->given.orders);
    integer_list_clear(&w->given.classes);
    integer_list_clear(&w->given.counts);
    multiset_list_clear(&w->atoms);
    multiset_list_clear(&w->cuts);
}

static void check_integers(integer_list *list, lua_State *L, int index, bool must_be_positive)
{
    luaL_checktype(L, index, LUA_TTABLE);
    for (lua_Integer i = 1; i <= luaL_len(L, index); i++) {
        lua_geti(L, index, i);
        const fmpz *value = number_check_whole(L, lua_gettop(L));
        bind_require(L, !must_be_positive || fmpz_sgn(value) > 0, "expected a positive number");
        integer_list_push(list, value);
        lua_pop(L, 1);
    }
}

/* Each multiset becomes a table from indices, which count from 1, to their counts. */
static void push_multisets(lua_State *L, const multiset_list *list)
{
    lua_createtable(L, (int)list->length, 0);
    for (slong k = 0; k < list->length; k++) {
        lua_newtable(L);
        for (slong e = multiset_list_start(list, k); e < list->ends[k]; e++) {
            lua_pushinteger(L, list->entries[e].count);
            lua_seti(L, -2, list->entries[e].index + 1);
        }
        lua_seti(L, -2, k + 1);
    }
}

static bool run_cuts(job *j)
{
    cut_work *w = j->extra;
    return zero_sum_cuts(&w->atoms, &w->cuts, &w->given, &j->st);
}

/* zero_sum_cuts(orders, classes, counts): the atoms and the cuts. */
static int list_cuts(lua_State *L)
{
    lua_settop(L, 3);
    job *j = job_new(L, 0);
    cut_work *w = job_attach(j, sizeof *w, clear_cuts);
    group_multiset *S = &w->given;
    check_integers(&S->orders, L, 1, true);
    check_integers(&S->classes, L, 2, false);
    check_integers(&S->counts, L, 3, true);
    bind_require(L, S->classes.length == S->orders.length * S->counts.length,
                 "expected a class for each count");
    j->effort = JOB_QUICK; /* it polls */
    job_run(L, run_cuts);
    push_multisets(L, &w->atoms);
    push_multisets(L, &w->cuts);
    return 2;
}

void bind_open_listings(lua_State *L)
{
    static const luaL_Reg functions[] = {{"ideals_of_norm", list_ideals},
                                         {"form_classes", list_forms},
                                         {"zero_sum_cuts", list_cuts},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "most_ideals", MOST_IDEALS);
}
