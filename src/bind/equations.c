/* Thue equations, and the integers of a given norm or index. lua/nfsh/math/equations.lua wraps
 * them. */
#include "base/cancel.h"
#include "bind/classes.h"
#include "bind/job.h"
#include "classgroup/kept.h"
#include "diophantine/equation_read.h"
#include "diophantine/monogenic.h"
#include "diophantine/norm_equation.h"
#include "diophantine/thue.h"

typedef struct {
    binary_form form;
    proof_wish proof;
    thue_solutions solutions;
    bool assumed_grh;
} thue_work;

static void clear_thue(void *extra)
{
    thue_work *w = extra;
    form_clear(&w->form);
    integer_list_clear(&w->solutions.points);
}

static bool run_thue(job *j)
{
    thue_work *w = j->extra;
    if (!equation_read(&w->form, j->integer, j->text, &j->st))
        return false;
    thue_form T;
    thue_form_init(&T, &w->form, w->proof);
    const bool ok = thue_solve(&w->solutions, &T, j->integer, false, &j->st);
    w->assumed_grh = thue_assumed_grh(&T);
    thue_form_clear(&T);
    return ok;
}

/* thue(text, proof): the points, infinite and proof; or nil, a message and its position. */
static int thue(lua_State *L)
{
    const char *text = bind_check_text(L, 1);
    const proof_wish proof = check_proof(L, 2);
    job *j = job_new(L, 0);
    thue_work *w = job_attach(j, sizeof *w, clear_thue);
    form_init(&w->form, 0);
    w->proof = proof;
    job_set_text(j, text);
    j->effort = JOB_SLOW;
    job_run(L, run_thue);
    const point_list *points = &w->solutions.points;
    lua_createtable(L, 0, 3);
    set_proof(L, w->assumed_grh);
    bind_set_boolean(L, "infinite", w->solutions.is_infinite);
    lua_createtable(L, (int)(points->length / 2), 0);
    for (slong i = 0; i < points->length; i += 2) {
        number_push_list(L, &(integer_list){.items = points->items + i, .length = 2});
        lua_seti(L, -2, i / 2 + 1);
    }
    lua_setfield(L, -2, "points");
    return 1;
}

typedef struct {
    class_options options;
    norm_solutions solutions;
} norm_work;

static void clear_norm(void *extra)
{
    norm_solutions_clear(&((norm_work *)extra)->solutions);
}

static bool run_norm(job *j)
{
    norm_work *w = j->extra;
    class_data *D = class_data_borrow(j->fields[0], &w->options, &j->st);
    const bool ok = D != NULL && norm_equation_solve(&w->solutions, D, j->integer, &j->st);
    (cancel_requested() ? class_data_free : class_data_give_back)(D);
    return ok;
}

/* elements_of_norm(K, m, proof): a list of products. */
static int of_norm(lua_State *L)
{
    const fmpq *m = number_check(L, 2);
    const proof_wish proof = check_proof(L, 3);
    bind_require(L, fmpz_is_one(fmpq_denref(m)), "the norm is no integer");
    job *j = job_new(L, 1);
    norm_work *w = job_attach(j, sizeof *w, clear_norm);
    w->options.proof = proof;
    fmpz_set(j->integer, fmpq_numref(m));
    j->effort = JOB_SLOW;
    job_run(L, run_norm);
    lua_newtable(L);
    for (slong i = 0; i < w->solutions.length; i++) {
        factored_push_table(L, w->solutions.items + i, j->fields[0]);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

typedef struct {
    proof_wish proof;
    index_report report;
} index_work;

static void clear_index(void *extra)
{
    index_report *report = &((index_work *)extra)->report;
    poly_list_clear(&report->elements);
    fmpz_clear(report->modulus);
}

static void push_index_report(lua_State *L, index_report *report, number_field *K)
{
    lua_createtable(L, 0, 5);
    set_proof(L, report->assumed_grh);
    bind_set_boolean(L, "complete", report->is_complete);
    bind_set_boolean(L, "is_common_divisor", report->is_common_divisor);
    number_push_integer(L, report->modulus);
    lua_setfield(L, -2, "modulus");
    element_push_list(L, &report->elements, K);
    lua_setfield(L, -2, "generators");
}

static bool run_index(job *j)
{
    index_work *w = j->extra;
    return elements_of_index(&w->report, j->fields[0], j->integer, w->proof, &j->st);
}

/* elements_of_index(K, index, proof) */
static int of_index(lua_State *L)
{
    const fmpq *index = number_check(L, 2);
    const proof_wish proof = check_proof(L, 3);
    bind_require(L, fmpq_sgn(index) > 0 && fmpz_is_one(fmpq_denref(index)), "not an index");
    job *j = job_new(L, 1);
    index_work *w = job_attach(j, sizeof *w, clear_index);
    w->proof = proof;
    fmpz_set(j->integer, fmpq_numref(index));
    j->effort = JOB_SLOW;
    job_run(L, run_index);
    push_index_report(L, &w->report, j->fields[0]);
    return 1;
}

static bool run_index_form(job *j)
{
    ring_context R;
    return ring_context_init(&R, j->fields[0], &j->st) &&
           (j->text = index_form_text(&R, &j->st)) != NULL;
}

static int index_form(lua_State *L)
{
    job *j = job_new(L, 1);
    j->effort = JOB_SLOW;
    job_run(L, run_index_form);
    lua_pushstring(L, j->text);
    return 1;
}

void bind_open_equations(lua_State *L)
{
    static const luaL_Reg functions[] = {{"elements_of_norm", of_norm},
                                         {"elements_of_index", of_index},
                                         {"index_form", index_form},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_add_reader(L, "thue", thue);
}
