/* Class groups and units. lua/nfsh/math/classes.lua wraps them.
 *
 * Each function takes a field and a table with the options proof and method. Its job borrows the
 * field's class data (classgroup/kept.h) and gives it back when the job is freed, so an abandoned
 * job shares nothing with the next question. */
#include "bind/classes.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "bind/ideal.h"
#include "bind/job.h"
#include "classgroup/kept.h"

enum { QUICK_DEGREE = 6, QUICK_DISC_BITS = 30 };

/* The collector is told of new data from this size on. Smaller data takes less time to compute
 * than a step of the collector, and classes.lua bounds how much of it is kept. */
enum { LEAST_ACCOUNTED_BYTES = 1 << 17 };

/* What a report has besides the proof, the torsion and the class number. */
typedef struct {
    bool group, narrow_group, generators, units;
    slong digits; /* of the regulator, or 0 */
} wishes;

typedef struct {
    class_data *data;
    class_options options;
    wishes wanted;
    job_function *question;
    bool is_spoiled; /* a cancelled question may have left the data half changed */
    char *regulator;
    ideal *ideals; /* the generators, or one argument */
    slong ideal_count, exponent_count;
    fmpz *exponents;
    factored_element product;
    sign_mask signs[CLASS_MAX_DEGREE];
} class_work;

static void clear_work(void *extra)
{
    class_work *w = extra;
    (w->is_spoiled ? class_data_free : class_data_give_back)(w->data);
    flint_free(w->regulator);
    for (slong i = 0; i < w->ideal_count; i++)
        ideal_clear(w->ideals + i);
    flint_free(w->ideals);
    _fmpz_vec_clear(w->exponents, w->exponent_count);
    factored_clear(&w->product);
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
    luaL_checktype(L, index, LUA_TTABLE);
    lua_getfield(L, index, "proof");
    lua_getfield(L, index, "method");
    const class_options options = {.proof = check_proof(L, -2),
                                   .method = (class_method)luaL_checkoption(L, -1, "any", methods)};
    lua_pop(L, 2);
    return options;
}

/* Pushes a job on the field and the options in the first two arguments. */
static job *begin(lua_State *L, bool may_be_quick)
{
    number_field *K = field_check(L, 1);
    const class_options options = check_options(L, 2);
    job *j = job_on_field(L, K);
    class_work *w = job_attach(j, sizeof *w, clear_work);
    w->options = options;
    w->data = class_data_borrow_kept(K, &options);
    const bool is_small = K->degree <= QUICK_DEGREE && fmpz_bits(K->poly_disc) <= QUICK_DISC_BITS;
    const bool must_walk = w->data == NULL && options.method == METHOD_VORONOI;
    j->effort = may_be_quick && is_small && !must_walk ? JOB_BY_INPUT : JOB_SLOW;
    return j;
}

static bool run_question(job *j)
{
    class_work *w = j->extra;
    if (w->data == NULL)
        w->data = class_data_borrow(j->fields[0], &w->options, &j->st);
    const bool ok = w->data != NULL && w->question(j);
    w->is_spoiled = cancel_requested();
    return ok;
}

/* Runs the question once the job has the class data. */
static class_work *ask(lua_State *L, job *j, job_function *question)
{
    class_work *w = j->extra;
    const bool is_new = w->data == NULL;
    w->question = question;
    job_run(L, run_question);
    if (is_new && class_data_bytes(w->data) >= LEAST_ACCOUNTED_BYTES)
        bind_account(L, class_data_bytes(w->data));
    return w;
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
        w->signs[i] = factored_signs(&D->embedded, D->units + i);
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

void factored_push_table(lua_State *L, const factored_element *a, number_field *K)
{
    lua_createtable(L, 0, 2);
    lua_createtable(L, (int)factored_length(a), 0);
    for (slong i = 0; i < factored_length(a); i++) {
        fmpq_poly_set(element_new(L, K), a->factors.items + i);
        lua_seti(L, -2, i + 1);
    }
    lua_setfield(L, -2, "parts");
    number_push_list(L, &a->exponents);
    lua_setfield(L, -2, "powers");
}

/* Fills the empty product from a list of parts at the index, and a list of powers after it. */
static void check_factored(factored_element *a, lua_State *L, int index, number_field *K)
{
    element_check_list(&a->factors, L, index, K);
    luaL_checktype(L, index + 1, LUA_TTABLE);
    for (slong i = 0; i < a->factors.length; i++) {
        lua_geti(L, index + 1, i + 1);
        const fmpq *power = number_check(L, lua_gettop(L));
        bind_require(L, fmpz_is_one(fmpq_denref(power)), "a power is no integer");
        bind_require(L, !fmpq_poly_is_zero(a->factors.items + i), "a part is 0");
        integer_list_push(&a->exponents, fmpq_numref(power));
        lua_pop(L, 1);
    }
}

static void set_units(lua_State *L, const class_work *w, const class_data *D)
{
    number_field *K = D->embedded.field;
    lua_createtable(L, (int)class_unit_rank(D), 0);
    lua_createtable(L, (int)class_unit_rank(D), 0);
    for (slong i = 0; i < class_unit_rank(D); i++) {
        factored_push_table(L, D->units + i, K);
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

/* class_report(K, options, wishes) */
static int report(lua_State *L)
{
    const wishes wanted = check_wishes(L, 3);
    job *j = begin(L, wanted.digits < CLASS_EXPANDED_DIGITS);
    ((class_work *)j->extra)->wanted = wanted;
    class_work *w = ask(L, j, run_report);
    push_report(L, w, w->data);
    return 1;
}

/* Pushes a job that holds the third argument as its ideal. */
static job *begin_on_ideal(lua_State *L)
{
    const ideal *A = ideal_check(L, 3, field_check(L, 1));
    job *j = begin(L, ideal_bits(A) < FIELD_SMALL_BITS);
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

/* ideal_class(K, options, I, narrow): the exponents on the generators. */
static int ideal_class(lua_State *L)
{
    const bool narrow = lua_toboolean(L, 4);
    job *j = begin_on_ideal(L);
    ((class_work *)j->extra)->wanted.narrow_group = narrow;
    const class_work *w = ask(L, j, run_class);
    return push_exponents(L, w, w->exponent_count - 1);
}

static bool run_generator(job *j)
{
    class_work *w = j->extra;
    return class_generator(&w->product, w->data, w->ideals, &j->st);
}

/* ideal_generator(K, options, I): a product, which has no parts if I is not principal. */
static int generator(lua_State *L)
{
    job *j = begin_on_ideal(L);
    factored_push_table(L, &ask(L, j, run_generator)->product, j->fields[0]);
    return 1;
}

static bool run_exponents(job *j)
{
    class_work *w = j->extra;
    w->exponent_count = class_unit_rank(w->data) + 1;
    w->exponents = _fmpz_vec_init(w->exponent_count);
    return class_unit_exponents(w->exponents, w->data, &w->product, &j->st);
}

/* unit_exponents(K, options, parts, powers): that of the root of unity, and those of the units. */
static int exponents(lua_State *L)
{
    job *j = begin(L, false);
    check_factored(&((class_work *)j->extra)->product, L, 3, j->fields[0]);
    const class_work *w = ask(L, j, run_exponents);
    return push_exponents(L, w, w->exponent_count);
}

static bool run_expand(job *j)
{
    return factored_expand(j->polys[0], j->extra, j->fields[0], &j->st);
}

static void clear_factored(void *extra)
{
    factored_clear(extra);
}

/* expand_product(K, parts, powers) */
static int expand(lua_State *L)
{
    enum { QUICK_BITS = 1 << 12 };
    job *j = job_new(L, 1);
    factored_element *a = job_attach(j, sizeof *a, clear_factored);
    check_factored(a, L, 2, j->fields[0]);
    double bits = 0;
    for (slong i = 0; i < factored_length(a); i++)
        bits += poly_bits(a->factors.items + i) * integer_size(a->exponents.items + i);
    j->effort = bits <= QUICK_BITS ? JOB_BY_INPUT : JOB_SLOW;
    job_run(L, run_expand);
    fmpq_poly_swap(element_new(L, j->fields[0]), j->polys[0]);
    return 1;
}

static int keeps_classes(lua_State *L)
{
    lua_pushboolean(L, field_keeps_classes(field_check(L, 1)));
    return 1;
}

static int forget_classes(lua_State *L)
{
    field_forget_classes(field_check(L, 1));
    return 0;
}

void bind_open_classes(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"class_report", report},           {"ideal_class", ideal_class},
        {"ideal_generator", generator},     {"unit_exponents", exponents},
        {"expand_product", expand},         {"keeps_classes", keeps_classes},
        {"forget_classes", forget_classes}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_regulator_digits", CLASS_MOST_DIGITS);
}
