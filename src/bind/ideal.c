/* Ideals. A prime is an ideal that also knows p, e, f and a generator; it gets its basis only when
 * arithmetic needs one, so that `primes` can do without the ring of integers. */
#include "bind/ideal.h"

#include <math.h>
#include <string.h>

#include "arith/lattice/linear.h"
#include "field/ideal/ideal_forms.h"

#define IDEAL "nfsh.ideal"
#define PRIME "nfsh.prime"

/* Up to here arithmetic takes milliseconds, once the ring's table is known. */
enum { QUICK_DEGREE = 12, QUICK_BITS = 512 };

typedef struct {
    number_field *field;
    bool has_basis, is_prime;
    ideal value;
    prime_ideal prime;
} ideal_object;

/* What a job on ideals owns. Its result replaces the first operand. */
typedef struct {
    ideal operands[2];
    prime_ideal prime;
    ring_context ring;
    job_function *operation;
    slong number;
} ideal_work;

static ideal_object *new_object(lua_State *L, number_field *K, bool is_prime)
{
    ideal_object *I = bind_new_object(L, is_prime ? PRIME : IDEAL, sizeof *I);
    ideal_init(&I->value, 0);
    prime_ideal_init(&I->prime);
    I->field = field_retain(K);
    I->is_prime = is_prime;
    return I;
}

static int ideal_gc(lua_State *L)
{
    ideal_object *I = lua_touserdata(L, 1);
    if (I->field != NULL) {
        ideal_clear(&I->value);
        prime_ideal_clear(&I->prime);
        field_release(I->field);
        I->field = NULL;
    }
    return 0;
}

static ideal_object *test_object(lua_State *L, int index)
{
    ideal_object *I = luaL_testudata(L, index, IDEAL);
    return I != NULL ? I : luaL_testudata(L, index, PRIME);
}

static ideal_object *check_object(lua_State *L, int index)
{
    ideal_object *I = test_object(L, index);
    if (I == NULL)
        I = luaL_checkudata(L, index, IDEAL);
    bind_require(L, I->field != NULL, "the ideal was collected");
    return I;
}

number_field *ideal_field(lua_State *L, int index)
{
    return check_object(L, index)->field;
}

bool is_ideal(lua_State *L, int index)
{
    return test_object(L, index) != NULL;
}

const prime_ideal *prime_check(lua_State *L, int index)
{
    const ideal_object *P = check_object(L, index);
    luaL_argexpected(L, P->is_prime, index, PRIME);
    return &P->prime;
}

void prime_push(lua_State *L, const prime_ideal *P, number_field *K)
{
    prime_ideal_set(&new_object(L, K, true)->prime, P);
}

static void clear_work(void *extra)
{
    ideal_work *w = extra;
    ideal_clear(w->operands);
    ideal_clear(w->operands + 1);
    prime_ideal_clear(&w->prime);
}

job *ideal_job(lua_State *L, number_field *K, double bits)
{
    job *j = job_on_field(L, K);
    if (K->degree > QUICK_DEGREE || bits > QUICK_BITS)
        j->effort = JOB_SLOW;
    else if (atomic_load(&K->table) != NULL)
        j->effort = JOB_QUICK;
    return j;
}

static job *begin(lua_State *L, number_field *K, double bits)
{
    job *j = ideal_job(L, K, bits);
    ideal_work *w = job_attach(j, sizeof *w, clear_work);
    ideal_init(w->operands, K->degree);
    ideal_init(w->operands + 1, K->degree);
    prime_ideal_init(&w->prime);
    return j;
}

static bool run_in_ring(job *j)
{
    ideal_work *w = j->extra;
    return ring_context_init(&w->ring, j->fields[0], &j->st) && w->operation(j);
}

static ideal_work *run(lua_State *L, job *j, job_function *operation)
{
    ideal_work *w = j->extra;
    w->operation = operation;
    job_run(L, run_in_ring);
    return w;
}

void ideal_push(lua_State *L, ideal *A, number_field *K)
{
    ideal_object *I = new_object(L, K, false);
    ideal_swap(&I->value, A);
    I->has_basis = true;
}

/* Runs the job and pushes the ideal that it leaves. */
static int finish(lua_State *L, job *j, job_function *operation)
{
    ideal_push(L, run(L, j, operation)->operands, j->fields[0]);
    return 1;
}

static bool run_prime_basis(job *j)
{
    ideal_work *w = j->extra;
    ideal_set_prime(w->operands, &w->prime, &w->ring);
    return true;
}

static bool run_generate(job *j)
{
    ideal_work *w = j->extra;
    return ideal_set_generators(w->operands, j->maps.items, j->maps.length, &w->ring, &j->st);
}

const ideal *ideal_check(lua_State *L, int index, number_field *K)
{
    if (test_object(L, index) == NULL) {
        const fmpq_poly_struct *a = element_check(L, index, K);
        job *j = begin(L, K, poly_bits(a) + poly_bits(K->given));
        poly_list_push(&j->maps, a);
        finish(L, j, run_generate);
        lua_replace(L, index);
        job_pop(L);
    }
    ideal_object *I = check_object(L, index);
    field_check_same(L, K, I->field);
    if (!I->has_basis) {
        job *j = begin(L, K, (double)fmpz_bits(I->prime.p));
        prime_ideal_set(&((ideal_work *)j->extra)->prime, &I->prime);
        ideal_swap(&I->value, run(L, j, run_prime_basis)->operands);
        I->has_basis = true;
        job_pop(L);
    }
    return &I->value;
}

static const ideal *check_self(lua_State *L)
{
    return ideal_check(L, 1, check_object(L, 1)->field);
}

/* Pushes a job whose operands are the first `count` arguments, of which one is an ideal. */
static job *begin_with(lua_State *L, int count)
{
    number_field *K = check_object(L, test_object(L, 1) != NULL ? 1 : count)->field;
    const ideal *A = ideal_check(L, 1, K), *B = ideal_check(L, count, K);
    job *j = begin(L, K, fmax(ideal_bits(A), ideal_bits(B)));
    ideal_work *w = j->extra;
    ideal_set(w->operands, A);
    ideal_set(w->operands + 1, B);
    return j;
}

/* ideal(K, generators) */
static int generate(lua_State *L)
{
    lua_settop(L, 2);
    number_field *K = field_check(L, 1);
    job *j = begin(L, K, poly_bits(K->given));
    element_check_list(&j->maps, L, 2, K);
    for (slong i = 0; i < j->maps.length; i++)
        if (poly_bits(j->maps.items + i) > QUICK_BITS)
            j->effort = JOB_SLOW;
    return finish(L, j, run_generate);
}

static bool run_different(job *j)
{
    ideal_work *w = j->extra;
    ideal_different(w->operands, &w->ring);
    return true;
}

static int different(lua_State *L)
{
    number_field *K = field_check(L, 1);
    return finish(L, begin(L, K, (double)fmpz_bits(K->poly_disc)), run_different);
}

static bool run_add(job *j)
{
    ideal_work *w = j->extra;
    ideal_add(w->operands, w->operands, w->operands + 1);
    return true;
}

static bool within_limit(job *j)
{
    const ideal_work *w = j->extra;
    return poly_check_size((double)w->ring.degree, ideal_bits(w->operands), &j->st);
}

static bool run_multiply(job *j)
{
    ideal_work *w = j->extra;
    ideal_mul(w->operands, w->operands, w->operands + 1, &w->ring);
    return within_limit(j);
}

static bool run_divide(job *j)
{
    ideal_work *w = j->extra;
    ideal_div(w->operands, w->operands, w->operands + 1, &w->ring);
    return within_limit(j);
}

static bool run_power(job *j)
{
    ideal_work *w = j->extra;
    return ideal_pow(w->operands, w->operands, w->number, &w->ring, &j->st);
}

static int add(lua_State *L)
{
    return finish(L, begin_with(L, 2), run_add);
}

static int multiply(lua_State *L)
{
    return finish(L, begin_with(L, 2), run_multiply);
}

static int divide(lua_State *L)
{
    return finish(L, begin_with(L, 2), run_divide);
}

static int power(lua_State *L)
{
    const lua_Integer exponent = luaL_checkinteger(L, 2);
    job *j = begin_with(L, 1);
    ideal_work *w = j->extra;
    w->number = exponent;
    if (fabs((double)exponent) * ideal_bits(w->operands) > QUICK_BITS)
        j->effort = JOB_SLOW;
    return finish(L, j, run_power);
}

static int equal(lua_State *L)
{
    bool same = test_object(L, 1) != NULL && test_object(L, 2) != NULL &&
                field_same(check_object(L, 1)->field, check_object(L, 2)->field);
    if (same) {
        const ideal *A = check_self(L), *B = ideal_check(L, 2, check_object(L, 1)->field);
        same = ideal_equal(A, B);
    }
    lua_pushboolean(L, same);
    return 1;
}

static int get_norm(lua_State *L)
{
    const ideal_object *I = check_object(L, 1);
    if (I->is_prime)
        fmpz_pow_ui(fmpq_numref(number_new(L)), I->prime.p, I->prime.f);
    else
        ideal_norm(number_new(L), &I->value);
    return number_finish(L);
}

static int is_integral(lua_State *L)
{
    lua_pushboolean(L, fmpz_is_one(check_object(L, 1)->value.denominator));
    return 1;
}

static int get_field(lua_State *L)
{
    field_push(L, check_object(L, 1)->field);
    return 1;
}

static bool run_basis(job *j)
{
    const ideal_work *w = j->extra;
    for (slong i = 0; i < w->ring.degree; i++) {
        coordinates_to_element(j->polys[0], matrix_row(w->operands->basis, i),
                               w->operands->denominator, &w->ring);
        poly_list_push(&j->maps, j->polys[0]);
    }
    return true;
}

static int get_basis(lua_State *L)
{
    job *j = begin_with(L, 1);
    run(L, j, run_basis);
    element_push_list(L, &j->maps, j->fields[0]);
    return 1;
}

static bool run_two_element(job *j)
{
    const ideal_work *w = j->extra;
    fmpq_t least;
    fmpq_init(least);
    const bool ok = ideal_two_element(least, j->polys[1], w->operands, &w->ring, &j->st);
    fmpq_poly_set_fmpq(j->polys[0], least);
    fmpq_clear(least);
    return ok;
}

/* Returns the least positive rational number in the ideal, and an element that generates the ideal
 * with it. */
static int two_element(lua_State *L)
{
    const ideal_object *I = check_object(L, 1);
    if (I->is_prime) {
        number_push_integer(L, I->prime.p);
        fmpq_poly_set(element_new(L, I->field), I->prime.generator);
        return 2;
    }
    job *j = begin_with(L, 1);
    run(L, j, run_two_element);
    fmpq_poly_get_coeff_fmpq(number_new(L), j->polys[0], 0);
    number_finish(L);
    fmpq_poly_swap(element_new(L, I->field), j->polys[1]);
    return 2;
}

static bool run_contains(job *j)
{
    ideal_work *w = j->extra;
    w->number = ideal_contains(w->operands, j->polys[0], &w->ring);
    return true;
}

/* ideal_contains(I, a) */
static int contains(lua_State *L)
{
    const fmpq_poly_struct *a = element_check(L, 2, check_object(L, 1)->field);
    job *j = begin_with(L, 1);
    fmpq_poly_set(j->polys[0], a);
    lua_pushboolean(L, run(L, j, run_contains)->number != 0);
    return 1;
}

static bool run_reduce(job *j)
{
    ideal_work *w = j->extra;
    return ideal_reduce(w->operands, j->polys[0], w->operands + 1, &w->ring, &j->st);
}

/* reduce_ideal(I): J and a, with I = a J. */
static int reduce(lua_State *L)
{
    job *j = begin_with(L, 1);
    if (poly_bits(j->fields[0]->given) > FIELD_SMALL_BITS)
        j->effort = JOB_SLOW;
    finish(L, j, run_reduce);
    fmpq_poly_swap(element_new(L, j->fields[0]), j->polys[0]);
    return 2;
}

/* The parts of a prime, and otherwise the methods, which are the upvalue. */
static int prime_index(lua_State *L)
{
    const ideal_object *I = check_object(L, 1);
    const char *key = lua_type(L, 2) == LUA_TSTRING ? lua_tostring(L, 2) : "";
    if (strcmp(key, "p") == 0)
        number_push_integer(L, I->prime.p);
    else if (strcmp(key, "e") == 0 || strcmp(key, "f") == 0)
        lua_pushinteger(L, *key == 'e' ? I->prime.e : I->prime.f);
    else if (strcmp(key, "generator") == 0)
        fmpq_poly_set(element_new(L, I->field), I->prime.generator);
    else
        lua_getfield(L, lua_upvalueindex(1), key);
    return 1;
}

static int to_text(lua_State *L)
{
    two_element(L);
    const char *least = luaL_tolstring(L, -2, NULL), *second = luaL_tolstring(L, -2, NULL);
    lua_pushfstring(L, strcmp(least, second) == 0 ? "(%s)" : "(%s, %s)", least, second);
    return 1;
}

void bind_open_ideals(lua_State *L)
{
    static const luaL_Reg metamethods[] = {
        {"__gc", ideal_gc},        {"__eq", equal},  {"__tostring", to_text},
        {"__concat", bind_concat}, {"__add", add},   {"__mul", multiply},
        {"__div", divide},         {"__pow", power}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"norm", get_norm},           {"is_integral", is_integral},
                                       {"field", get_field},         {"basis", get_basis},
                                       {"two_element", two_element}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"ideal", generate},
                                         {"different", different},
                                         {"ideal_contains", contains},
                                         {"reduce_ideal", reduce},
                                         {NULL, NULL}};
    bind_define_type(L, IDEAL, metamethods, "Ideal", methods);
    bind_define_type(L, PRIME, metamethods, NULL, NULL);
    luaL_getmetatable(L, PRIME);
    lua_getfield(L, -2, "Ideal");
    lua_pushcclosure(L, prime_index, 1);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
    luaL_setfuncs(L, functions, 0);
}
