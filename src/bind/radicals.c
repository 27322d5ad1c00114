/* Elements as complex numbers: their roots, their common tower, and how they are written in
 * radicals. A function that needs an element's value may choose its field's root (see
 * read/algebraic.h). */
#include "bind/radicals.h"

#include "field/element.h"
#include "field/conjugates.h"
#include "read/radicals.h"
#include "read/root_order.h"

bool job_keep_algebraic(job *j, int k, algebraic *a, bool ok)
{
    fmpq_poly_swap(j->polys[k], a->value);
    field_release(j->fields[k]);
    j->fields[k] = field_retain(a->tower);
    algebraic_clear(a);
    return ok;
}

void job_push_element(lua_State *L, const job *j, int k)
{
    fmpq_poly_set(element_new(L, j->fields[k]), j->polys[k]);
}

/* Pushes a job whose numbers are the first `count` arguments, which are elements. */
static job *begin(lua_State *L, int count)
{
    job *j = job_new(L, 0);
    j->effort = JOB_SLOW;
    for (int k = 0; k < count; k++) {
        j->fields[k] = field_retain(element_field(L, k + 1));
        fmpq_poly_set(j->polys[k], element_check(L, k + 1, j->fields[k]));
    }
    return j;
}

/* For an initialised a. */
static bool get_number(algebraic *a, job *j, int k)
{
    return (j->polys[k]->length <= 1 || field_expand_nickname(j->fields[k], &j->st)) &&
           algebraic_set_element(a, j->polys[k], j->fields[k], &j->st);
}

static bool run_power(job *j)
{
    algebraic a;
    fmpq_t exponent;
    algebraic_init(&a);
    fmpq_init(exponent);
    fmpq_poly_get_coeff_fmpq(exponent, j->polys[1], 0);
    const bool ok = get_number(&a, j, 0) && algebraic_pow(&a, exponent, &j->st);
    fmpq_clear(exponent);
    return job_keep_algebraic(j, 0, &a, ok);
}

/* algebraic_power(a, exponent): an element of a tower, for any rational exponent. */
static int power(lua_State *L)
{
    const fmpq *exponent = number_check(L, 2);
    job *j = begin(L, 1);
    fmpq_poly_set_fmpq(j->polys[1], exponent);
    job_run(L, run_power);
    job_push_element(L, j, 0);
    return 1;
}

static bool run_unify(job *j)
{
    algebraic a, b;
    algebraic_init(&a);
    algebraic_init(&b);
    const bool ok = get_number(&a, j, 0) && get_number(&b, j, 1) && algebraic_unify(&a, &b, &j->st);
    job_keep_algebraic(j, 1, &b, ok);
    return job_keep_algebraic(j, 0, &a, ok);
}

/* unify(a, b): the two as elements of one tower. */
static int unify(lua_State *L)
{
    const job *j = begin(L, 2);
    job_run(L, run_unify);
    job_push_element(L, j, 0);
    job_push_element(L, j, 1);
    return 2;
}

static bool run_into_field(job *j)
{
    algebraic a;
    algebraic_init(&a);
    const bool ok = get_number(&a, j, 0) && field_expand_nickname(j->fields[1], &j->st) &&
                    algebraic_get_element(j->polys[1], j->extra, &a, j->fields[1], &j->st);
    algebraic_clear(&a);
    return ok;
}

/* into_field(a, K): a as an element of K, which is then asked in radicals; or nil. */
static int into_field(lua_State *L)
{
    number_field *K = field_check(L, 2);
    job *j = begin(L, 1);
    const bool *is_inside = job_attach(j, sizeof *is_inside, NULL);
    j->fields[1] = field_retain(K);
    job_run(L, run_into_field);
    if (!*is_inside)
        return 0;
    if (field_get_notation(K) != NULL)
        atomic_store(&field_get_notation(K)->is_asked, true);
    job_push_element(L, j, 1);
    return 1;
}

static bool run_generated_field(job *j)
{
    algebraic a;
    algebraic_init(&a);
    j->fields[1] = get_number(&a, j, 0) ? algebraic_field(&a, 1, &j->st) : NULL;
    algebraic_clear(&a);
    return j->fields[1] != NULL;
}

/* generated_field(a): the field whose generator is a. */
static int generated_field(lua_State *L)
{
    const job *j = begin(L, 1);
    job_run(L, run_generated_field);
    field_push(L, j->fields[1]);
    return 1;
}

static bool run_monomials(job *j)
{
    algebraic a;
    algebraic_init(&a);
    const bool ok = get_number(&a, j, 0);
    if (ok)
        tower_coordinates(j->polys[1], a.value, a.tower);
    return job_keep_algebraic(j, 0, &a, ok);
}

/* on_monomials(a): its tower, and a polynomial whose coefficients are its coordinates there. */
static int on_monomials(lua_State *L)
{
    job *j = begin(L, 1);
    const field_notation *notation = field_get_notation(j->fields[0]);
    if (notation != NULL && (notation->is_tower || atomic_load(&notation->generator) != NULL))
        j->effort = job_element_effort(j->fields[0], poly_bits(j->polys[0]));
    job_run(L, run_monomials);
    field_push(L, j->fields[0]);
    fmpq_poly_swap(polynomial_new(L, "x"), j->polys[1]);
    return 2;
}

static void push_radical(lua_State *L, const radical *r, number_field *tower)
{
    static const char *const kinds[] = {[RADICAL_ROOT] = "root",
                                        [RADICAL_ZETA] = "zeta",
                                        [RADICAL_PHI] = "phi",
                                        [RADICAL_COS] = "cos",
                                        [RADICAL_SIN] = "sin",
                                        [RADICAL_ROOT_OF] = "root_of",
                                        [RADICAL_GENERATOR] = "generator"};
    lua_newtable(L);
    bind_set_string(L, "kind", kinds[r->kind]);
    bind_set_integer(L, "degree", r->degree);
    bind_set_integer(L, "index",
                     r->kind == RADICAL_ROOT_OF ? root_number(r->of, r->index, ORDER_OF_MATHEMATICA)
                                                : r->index);
    fmpq_poly_set(element_new(L, tower), r->radicand);
    lua_setfield(L, -2, "radicand");
    fmpq_set(number_new(L), r->angle);
    number_finish(L);
    lua_setfield(L, -2, "angle");
    if (r->of != NULL) {
        fmpq_poly_set_fmpz_poly(polynomial_new(L, r->of->variable), r->of->poly);
        lua_setfield(L, -2, "poly");
    }
}

/* notation(K [, with_radicals]): nil, or a table with is_tower, is_asked, is_chosen, and the place
 * (from 1, as conjugates counts) if that is known. A tower's radicals are its items. */
static int get_notation(lua_State *L)
{
    number_field *K = field_check(L, 1);
    const field_notation *notation = field_get_notation(K);
    if (notation == NULL)
        return 0;
    lua_newtable(L);
    bind_set_boolean(L, "is_tower", notation->is_tower);
    bind_set_boolean(L, "is_asked", notation->is_asked);
    bind_set_boolean(L, "is_chosen", notation->is_chosen);
    if (notation->place >= 0)
        bind_set_integer(L, "place", conjugate_of_place(K, notation->place) + 1);
    for (slong k = 0; lua_toboolean(L, 2) && k < notation->count; k++) {
        push_radical(L, notation->radicals + k, K);
        lua_seti(L, -2, k + 1);
    }
    return 1;
}

void bind_open_radicals(lua_State *L)
{
    static const luaL_Reg functions[] = {{"algebraic_power", power},
                                         {"unify", unify},
                                         {"into_field", into_field},
                                         {"generated_field", generated_field},
                                         {"on_monomials", on_monomials},
                                         {"notation", get_notation},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
