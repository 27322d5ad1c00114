/* Class groups and units. lua/nfsh/math/classes.lua wraps them.
 *
 * A job takes the data out of its userdata and gives it back at the end. So an abandoned job shares
 * nothing, and leaves the userdata empty. */
#include "bind/classes.h"

#include "arith/lattice/linear.h"
#include "bind/ideal.h"
#include "bind/job.h"

#define CLASS_DATA "nfsh.class_data"

enum { QUICK_DEGREE = 6, QUICK_DISC_BITS = 30 };

/* What a report has besides the proof, the torsion and the class number. */
typedef struct {
    bool group, narrow_group, generators, units;
    slong digits; /* of the regulator, or 0 */
} wishes;

typedef struct {
    class_data *data;
    class_options options;
    wishes wanted;
    status st;
    char *regulator;
    ideal *ideals; /* the generators, or one argument */
    slong ideal_count, exponent_count;
    fmpz *exponents;
    square_product product;
    sign_mask signs[CLASS_MAX_DEGREE];
} class_work;

static void clear_work(void *extra)
{
    class_work *w = extra;
    class_data_free(w->data);
    flint_free(w->regulator);
    for (slong i = 0; i < w->ideal_count; i++)
        ideal_clear(w->ideals + i);
    flint_free(w->ideals);
    _fmpz_vec_clear(w->exponents, w->exponent_count);
    poly_list_clear(&w->product);
}

static class_data **check_slot(lua_State *L)
{
    class_data **slot = luaL_checkudata(L, 1, CLASS_DATA);
    if (*slot == NULL)
        bind_fail(L, "the computation was interrupted");
    return slot;
}

static int data_gc(lua_State *L)
{
    class_data **slot = luaL_checkudata(L, 1, CLASS_DATA);
    class_data_free(*slot);
    *slot = NULL;
    return 0;
}

static int is_alive(lua_State *L)
{
    lua_pushboolean(L, *(class_data **)luaL_checkudata(L, 1, CLASS_DATA) != NULL);
    return 1;
}

static job *begin(lua_State *L, number_field *K, bool may_be_quick)
{
    job *j = job_on_field(L, K);
    job_attach(j, sizeof(class_work), clear_work);
    j->effort =
        may_be_quick && K->degree <= QUICK_DEGREE && fmpz_bits(K->poly_disc) <= QUICK_DISC_BITS
            ? JOB_BY_INPUT
            : JOB_SLOW;
    return j;
}

/* Runs the job on the data of the first argument. */
static class_work *run_on_data(lua_State *L, job *j, job_function *run)
{
    class_work *w = j->extra;
    class_data **slot = check_slot(L);
    w->data = *slot;
    *slot = NULL;
    const bool ok = job_try(L, run);
    *slot = w->data;
    w->data = NULL;
    if (!ok)
        bind_raise(L, &j->st);
    return w;
}

proof_wish check_proof(lua_State *L, int index)
{
    static const char *const proofs[] = {"any", "unconditional", "grh", NULL};
    return (proof_wish)luaL_checkoption(L, index, "any", proofs);
}

void set_proof(lua_State *L, bool assumes_grh)
{
    bind_set_string(L, "proof", assumes_grh ? "GRH" : "unconditional");
}

static class_options check_options(lua_State *L, int index)
{
    static const char *const methods[] = {"any", "relations", "voronoi", "forms", NULL};
    return (class_options){.proof = check_proof(L, index),
                           .method = (class_method)luaL_checkoption(L, index + 1, "any", methods)};
}

static wishes check_wishes(lua_State *L, int index)
{
    luaL_checktype(L, index, LUA_TTABLE);
    lua_getfield(L, index, "digits");
    const lua_Integer digits = lua_tointeger(L, -1);
    bind_require(L, 0 <= digits && digits <= CLASS_MOST_DIGITS, "too many digits");
    lua_pop(L, 1);
    return (wishes){bind_get_boolean(L, index, "group"), bind_get_boolean(L, index, "narrow_group"),
                    bind_get_boolean(L, index, "generators"), bind_get_boolean(L, index, "units"),
                    digits};
}

static bool run_create(job *j)
{
    class_work *w = j->extra;
    w->data = class_data_create(j->fields[0], &w->options, &j->st);
    return w->data != NULL;
}

/* class_data(K, proof, method) */
static int create(lua_State *L)
{
    const class_options options = check_options(L, 2);
    class_data **slot = bind_new_object(L, CLASS_DATA, sizeof(class_data *));
    job *j = begin(L, field_check(L, 1), options.method != METHOD_VORONOI);
    class_work *w = j->extra;
    w->options = options;
    job_run(L, run_create);
    *slot = w->data;
    w->data = NULL;
    lua_pushvalue(L, -2);
    return 1;
}

/* The generators are those of the narrow group if that is wanted. */
static bool fulfil(class_work *w, status *st)
{
    class_data *D = w->data;
    const wishes wanted = w->wanted;
    const abelian_group *A = NULL;
    if ((wanted.group && (A = class_structure(D, false, st)) == NULL) ||
        (wanted.narrow_group && (A = class_structure(D, true, st)) == NULL) ||
        (wanted.units && !class_units(D, st)) ||
        (wanted.digits > 0 && !class_regulator_text(&w->regulator, D, wanted.digits, st)))
        return false;
    for (slong i = 0; wanted.units && i < class_unit_rank(D); i++)
        w->signs[i] = product_signs(&D->embedded, D->units + i);
    if (!wanted.generators || A == NULL)
        return true;
    w->ideals = flint_malloc((A->invariants.length + 1) * sizeof *w->ideals);
    for (slong i = 0; i < A->invariants.length; i++) {
        ideal_init(w->ideals + w->ideal_count++, D->embedded.degree);
        if (!class_ideal(w->ideals + i, D, matrix_row(A->generators, i), wanted.narrow_group, st))
            return false;
    }
    return true;
}

static void push_product(lua_State *L, const square_product *product, number_field *K)
{
    lua_createtable(L, (int)product->length, 0);
    for (slong i = 0; i < product->length; i++) {
        fmpq_poly_set(element_new(L, K), product->items + i);
        lua_seti(L, -2, i + 1);
    }
}

static void set_units(lua_State *L, const class_work *w, const class_data *D)
{
    number_field *K = D->embedded.field;
    lua_createtable(L, (int)class_unit_rank(D), 0);
    lua_createtable(L, (int)class_unit_rank(D), 0);
    for (slong i = 0; i < class_unit_rank(D); i++) {
        push_product(L, D->units + i, K);
        lua_seti(L, -3, i + 1);
        lua_pushinteger(L, (lua_Integer)w->signs[i]);
        lua_seti(L, -2, i + 1);
    }
    lua_setfield(L, -3, "signs");
    lua_setfield(L, -2, "units");
    fmpq_poly_set(element_new(L, K), D->root_of_unity);
    lua_setfield(L, -2, "torsion_generator");
}

static void push_report(lua_State *L, class_work *w, const class_data *D)
{
    lua_createtable(L, 0, 6);
    set_proof(L, !D->is_unconditional);
    bind_set_integer(L, "torsion", D->torsion);
    number_push_integer(L, D->ordinary.presented.order);
    lua_setfield(L, -2, "class_number");
    for (int narrow = 0; narrow < 2; narrow++) {
        if (narrow ? w->wanted.narrow_group : w->wanted.group) {
            number_push_list(
                L,
                &(narrow && D->embedded.r1 > 0 ? &D->narrow : &D->ordinary)->structure.invariants);
            lua_setfield(L, -2, narrow ? "narrow_class_group" : "class_group");
        }
    }
    if (w->regulator != NULL)
        bind_set_string(L, "regulator", w->regulator);
    if (w->wanted.units)
        set_units(L, w, D);
    if (w->wanted.generators) {
        lua_createtable(L, (int)w->ideal_count, 0);
        for (slong i = 0; i < w->ideal_count; i++) {
            ideal_push(L, w->ideals + i, D->embedded.field);
            lua_seti(L, -2, i + 1);
        }
        lua_setfield(L, -2, "generators");
    }
}

static bool run_report(job *j)
{
    return fulfil(j->extra, &j->st);
}

/* data:report(wishes). A unit is the list of the factors of a square_product. */
static int report(lua_State *L)
{
    const wishes wanted = check_wishes(L, 2);
    job *j = begin(L, (*check_slot(L))->embedded.field, wanted.digits < CLASS_EXPANDED_DIGITS);
    ((class_work *)j->extra)->wanted = wanted;
    class_work *w = run_on_data(L, j, run_report);
    push_report(L, w, *check_slot(L));
    return 1;
}

/* Pushes a job that holds the second argument as its ideal. */
static job *begin_on_ideal(lua_State *L)
{
    number_field *K = (*check_slot(L))->embedded.field;
    const ideal *A = ideal_check(L, 2, K);
    job *j = begin(L, K, ideal_bits(A) < FIELD_SMALL_BITS);
    class_work *w = j->extra;
    w->ideals = flint_malloc(sizeof *w->ideals);
    ideal_init_set(w->ideals + w->ideal_count++, A);
    return j;
}

static int push_exponents(lua_State *L, const class_work *w, slong count)
{
    number_push_list(L, &(integer_list){.items = w->exponents, .length = count});
    return 1;
}

static bool run_class(job *j)
{
    class_work *w = j->extra;
    const abelian_group *A = class_structure(w->data, w->wanted.narrow_group, &j->st);
    w->exponent_count = A == NULL ? 1 : A->invariants.length + 1;
    w->exponents = _fmpz_vec_init(w->exponent_count);
    return A != NULL &&
           class_of_ideal(w->exponents, w->data, w->ideals, w->wanted.narrow_group, &j->st);
}

/* data:class(I, narrow): the exponents on the generators. */
static int ideal_class(lua_State *L)
{
    const bool narrow = lua_toboolean(L, 3);
    job *j = begin_on_ideal(L);
    ((class_work *)j->extra)->wanted.narrow_group = narrow;
    const class_work *w = run_on_data(L, j, run_class);
    return push_exponents(L, w, w->exponent_count - 1);
}

static bool run_generator(job *j)
{
    class_work *w = j->extra;
    return class_generator(&w->product, w->data, w->ideals, &j->st);
}

/* data:generator(I): its factors; none if I is not principal. */
static int generator(lua_State *L)
{
    job *j = begin_on_ideal(L);
    push_product(L, &run_on_data(L, j, run_generator)->product, j->fields[0]);
    return 1;
}

static bool run_exponents(job *j)
{
    class_work *w = j->extra;
    w->exponent_count = class_unit_rank(w->data) + 1;
    w->exponents = _fmpz_vec_init(w->exponent_count);
    return class_unit_exponents(w->exponents, w->data, &w->product, &j->st);
}

/* data:exponents(factors): that of the root of unity, and those of the units. */
static int exponents(lua_State *L)
{
    job *j = begin(L, (*check_slot(L))->embedded.field, false);
    element_check_list(&((class_work *)j->extra)->product, L, 2, j->fields[0]);
    const class_work *w = run_on_data(L, j, run_exponents);
    return push_exponents(L, w, w->exponent_count);
}

void bind_open_classes(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", data_gc}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"report", report},
                                       {"class", ideal_class},
                                       {"generator", generator},
                                       {"exponents", exponents},
                                       {"is_alive", is_alive},
                                       {"free", data_gc},
                                       {NULL, NULL}};
    static const luaL_Reg functions[] = {{"class_data", create}, {NULL, NULL}};
    bind_define_type(L, CLASS_DATA, metamethods, "ClassData", methods);
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_regulator_digits", CLASS_MOST_DIGITS);
}
