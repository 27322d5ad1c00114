/* Fields. The module's functions return bare values, which lua/nfsh/math/field.lua wraps as
 * results. */
#include <string.h>

#include "bind/job.h"
#include "field/element.h"
#include "field/maps/embed.h"
#include "field/order/field_index.h"
#include "field/maps/isom.h"
#include "read/tower.h"
#include "field/reduce.h"

#define FIELD "nfsh.field"

enum { MAX_DECIMALS = 10000 };

number_field **field_new(lua_State *L)
{
    return bind_new_object(L, FIELD, sizeof(number_field *));
}

number_field *field_check(lua_State *L, int index)
{
    number_field *K = *(number_field **)luaL_checkudata(L, index, FIELD);
    bind_require(L, K != NULL, "the field was collected");
    return K;
}

void field_push(lua_State *L, number_field *K)
{
    number_field **slot = field_new(L);
    *slot = field_retain(K);
}

bool field_same(const number_field *K, const number_field *F)
{
    return K == F || (fmpz_poly_equal(K->poly, F->poly) && !field_lies_elsewhere(K, F));
}

void field_check_same(lua_State *L, const number_field *K, const number_field *F)
{
    if (!field_same(K, F))
        bind_fail(L, "these belong to different fields");
}

static int field_gc(lua_State *L)
{
    number_field **slot = lua_touserdata(L, 1);
    field_release(*slot);
    *slot = NULL;
    return 0;
}

static int field_eq(lua_State *L)
{
    lua_pushboolean(L, luaL_testudata(L, 1, FIELD) != NULL && luaL_testudata(L, 2, FIELD) != NULL &&
                           field_same(field_check(L, 1), field_check(L, 2)));
    return 1;
}

static int get_poly(lua_State *L)
{
    const number_field *K = field_check(L, 1);
    fmpq_poly_set(polynomial_new(L, K->variable), K->given);
    return 1;
}

static int field_tostring(lua_State *L)
{
    get_poly(L);
    luaL_tolstring(L, -1, NULL);
    return 1;
}

static int get_degree(lua_State *L)
{
    lua_pushinteger(L, field_check(L, 1)->degree);
    return 1;
}

static int get_signature(lua_State *L)
{
    const number_field *K = field_check(L, 1);
    lua_pushinteger(L, K->r1);
    lua_pushinteger(L, K->r2);
    return 2;
}

static int get_generator(lua_State *L)
{
    number_field *K = field_check(L, 1);
    element_generator(element_new(L, K), K);
    return 1;
}

static int get_poly_disc(lua_State *L)
{
    number_push_integer(L, field_check(L, 1)->poly_disc);
    return 1;
}

static bool run_create(job *j)
{
    j->fields[0] = field_create(j->polys[0], j->text, &j->st);
    return j->fields[0] != NULL;
}

static int field_of_polynomial(lua_State *L)
{
    const char *variable;
    const fmpq_poly_struct *f = polynomial_check(L, 1, &variable);
    if (fmpq_poly_degree(f) <= FIELD_SMALL_DEGREE && poly_bits(f) <= FIELD_SMALL_BITS) {
        status st;
        number_field **slot = field_new(L);
        *slot = field_create(f, variable, &st);
        if (*slot == NULL)
            bind_raise(L, &st);
        return 1;
    }
    job *j = job_new(L, 0);
    j->effort = JOB_SLOW;
    job_set_text(j, variable);
    fmpq_poly_set(j->polys[0], f);
    job_run(L, run_create);
    field_push(L, j->fields[0]);
    return 1;
}

static bool run_ring(job *j)
{
    return field_ring(j->fields[0], &j->st) != NULL;
}

const ring_of_integers *field_need_ring(lua_State *L, number_field *K)
{
    status st;
    if (atomic_load(&K->ring) == NULL && job_field_is_small(K) && field_ring(K, &st) == NULL)
        bind_raise(L, &st);
    if (atomic_load(&K->ring) == NULL) {
        job_on_field(L, K);
        job_run(L, run_ring);
        job_pop(L);
    }
    return atomic_load(&K->ring);
}

static const ring_of_integers *check_ring(lua_State *L)
{
    return field_need_ring(L, field_check(L, 1));
}

static int get_disc(lua_State *L)
{
    number_push_integer(L, check_ring(L)->disc);
    return 1;
}

static int get_poly_index(lua_State *L)
{
    number_push_integer(L, check_ring(L)->index);
    return 1;
}

static int get_basis(lua_State *L)
{
    const ring_of_integers *ring = check_ring(L);
    number_field *K = field_check(L, 1);
    lua_createtable(L, (int)K->degree, 0);
    for (slong i = 0; i < K->degree; i++) {
        ring_basis_element(element_new(L, K), ring, i);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

static int get_ramified_primes(lua_State *L)
{
    number_push_list(L, &check_ring(L)->ramified);
    return 1;
}

static void clear_integer_list(void *list)
{
    integer_list_clear(list);
}

static bool run_field_index(job *j)
{
    return field_index(j->integer, j->extra, j->fields[0], &j->st);
}

/* Returns the index, or nil where it is not proved; and the primes that divide it. */
static int get_field_index(lua_State *L)
{
    job *j = job_new(L, 1);
    const integer_list *primes = job_attach(j, sizeof *primes, clear_integer_list);
    job_run(L, run_field_index);
    if (fmpz_is_zero(j->integer))
        lua_pushnil(L);
    else
        number_push_integer(L, j->integer);
    number_push_list(L, primes);
    return 2;
}

/* K:root_disc([decimals]): cut off, not rounded, so that every digit is correct. */
static int get_root_disc(lua_State *L)
{
    const lua_Integer decimals = luaL_optinteger(L, 2, 6);
    bind_require(L, 1 <= decimals && decimals <= MAX_DECIMALS, "expected 1 to 10000 decimals");
    const ring_of_integers *ring = check_ring(L);
    const slong n = field_check(L, 1)->degree;
    fmpz *scaled = fmpq_numref(number_new(L));
    fmpz_set_ui(scaled, 10);
    fmpz_pow_ui(scaled, scaled, n * decimals);
    fmpz_mul(scaled, scaled, ring->disc);
    fmpz_abs(scaled, scaled);
    fmpz_root(scaled, scaled, n);
    size_t length;
    const char *digits = luaL_tolstring(L, -1, &length);
    lua_pushlstring(L, digits, length - decimals);
    lua_pushfstring(L, ".%s", digits + length - decimals);
    lua_concat(L, 2);
    return 1;
}

static bool run_reduce(job *j)
{
    if (!field_reduce(j->polys[0], j->polys[1], j->fields[0], &j->st))
        return false;
    element_reverse(j->polys[2], j->polys[1], j->fields[0]);
    j->fields[1] = field_create_unchecked(j->polys[0], j->fields[0]->variable);
    return true;
}

/* Returns the reduced field, its generator in K, and K's generator in it. */
static int reduce(lua_State *L)
{
    job *j = job_new(L, 1);
    job_run(L, run_reduce);
    field_push(L, j->fields[1]);
    fmpq_poly_swap(element_new(L, j->fields[0]), j->polys[1]);
    fmpq_poly_swap(element_new(L, j->fields[1]), j->polys[2]);
    return 3;
}

static bool run_isom(job *j)
{
    return field_isomorphism(j->extra, j->polys[0], j->fields[0], j->fields[1], &j->st);
}

/* Returns the map; or nil, the kind of witness, and its prime. */
static int isom(lua_State *L)
{
    static const char *const reasons[] = {
        [ISOM_DEGREE] = "degree", [ISOM_SIGNATURE] = "signature",       [ISOM_DISC] = "disc",
        [ISOM_PRIME] = "prime",   [ISOM_SQUARE_CLASS] = "square_class", [ISOM_NO_ROOT] = "no_root"};
    job *j = job_new(L, 2);
    const isom_result *result = job_attach(j, sizeof *result, NULL);
    job_run(L, run_isom);
    if (result->verdict == ISOM_YES) {
        fmpq_poly_swap(element_new(L, j->fields[1]), j->polys[0]);
        return 1;
    }
    lua_pushnil(L);
    lua_pushstring(L, reasons[result->verdict]);
    lua_pushinteger(L, (lua_Integer)result->prime);
    return 3;
}

static bool run_embeddings(job *j)
{
    return field_embeddings(&j->maps, j->fields[0], j->fields[1], &j->st);
}

/* embeddings(F, K): the roots in K of F's polynomial. */
static int embeddings(lua_State *L)
{
    job *j = job_new(L, 2);
    job_run(L, run_embeddings);
    element_push_list(L, &j->maps, j->fields[1]);
    return 1;
}

/* The residue degrees above a prime that isom gave as its witness, ascending. */
static int residue_degrees(lua_State *L)
{
    const number_field *K = field_check(L, 1);
    const lua_Integer p = luaL_checkinteger(L, 2);
    slong counts[FIELD_MAX_DEGREE + 1] = {0};
    bind_require(L, p > 1 && n_is_prime(p) && field_residue_degrees(counts, K, p),
                 "expected a prime that does not divide the polynomial's discriminant");
    lua_newtable(L);
    lua_Integer length = 0;
    for (slong d = 1; d <= K->degree; d++) {
        for (slong k = 0; k < counts[d]; k++) {
            lua_pushinteger(L, d);
            lua_seti(L, -2, ++length);
        }
    }
    return 1;
}

void bind_open_fields(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", field_gc},
                                           {"__eq", field_eq},
                                           {"__tostring", field_tostring},
                                           {"__concat", bind_concat},
                                           {NULL, NULL}};
    static const luaL_Reg methods[] = {{"poly", get_poly},
                                       {"degree", get_degree},
                                       {"signature", get_signature},
                                       {"gen", get_generator},
                                       {"poly_disc", get_poly_disc},
                                       {"disc", get_disc},
                                       {"poly_index", get_poly_index},
                                       {"field_index", get_field_index},
                                       {"basis", get_basis},
                                       {"ramified_primes", get_ramified_primes},
                                       {"root_disc", get_root_disc},
                                       {NULL, NULL}};
    static const luaL_Reg functions[] = {{"reduce", reduce},
                                         {"isom", isom},
                                         {"embeddings", embeddings},
                                         {"residue_degrees", residue_degrees},
                                         {NULL, NULL}};
    job_register(L);
    bind_define_type(L, FIELD, metamethods, "Field", methods);
    luaL_setfuncs(L, functions, 0);
    bind_add_reader(L, "field_of_polynomial", field_of_polynomial);
}
