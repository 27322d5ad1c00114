/* The arithmetic and the invariants of elements. */
#include "field/element.h"
#include "bind/job.h"
#include "field/conjugates.h"
#include "field/coordinates.h"

enum { DEFAULT_DIGITS = 20 };

typedef void poly_operation(fmpq_poly_t, const fmpq_poly_t, const fmpq_poly_t);

static number_field *field_of_operands(lua_State *L)
{
    return element_field(L, luaL_testudata(L, 1, BIND_ELEMENT) != NULL ? 1 : 2);
}

/* Pushes a job whose first polynomials are the first `count` arguments, as elements of K. */
static job *begin(lua_State *L, number_field *K, int count)
{
    const fmpq_poly_struct *operands[2];
    for (int i = 0; i < count; i++)
        operands[i] = element_check(L, i + 1, K);
    job *j = job_on_field(L, K);
    double bits = 0;
    for (int i = 0; i < count; i++) {
        fmpq_poly_set(j->polys[i], operands[i]);
        bits += poly_bits(operands[i]);
    }
    j->effort = job_element_effort(K, bits);
    return j;
}

/* Runs the job, which leaves an element as its first polynomial. */
static int finish(lua_State *L, job *j, job_function *run)
{
    job_run(L, run);
    fmpq_poly_swap(element_new(L, j->fields[0]), j->polys[0]);
    return 1;
}

static int add_or_subtract(lua_State *L, const char *event, poly_operation *operation)
{
    if (bind_defer(L, event, BIND_ELEMENT))
        return 1;
    number_field *K = field_of_operands(L);
    const fmpq_poly_struct *a = element_check(L, 1, K), *b = element_check(L, 2, K);
    operation(element_new(L, K), a, b);
    return 1;
}

static int add(lua_State *L)
{
    return add_or_subtract(L, "__add", fmpq_poly_add);
}

static int subtract(lua_State *L)
{
    return add_or_subtract(L, "__sub", fmpq_poly_sub);
}

static int negate(lua_State *L)
{
    number_field *K = element_field(L, 1);
    const fmpq_poly_struct *a = element_check(L, 1, K);
    fmpq_poly_neg(element_new(L, K), a);
    return 1;
}

static bool run_multiply(job *j)
{
    element_mul(j->polys[0], j->polys[0], j->polys[1], j->fields[0]);
    return poly_check_size((double)j->polys[0]->length, poly_bits(j->polys[0]), &j->st);
}

static int multiply(lua_State *L)
{
    if (bind_defer(L, "__mul", BIND_ELEMENT))
        return 1;
    return finish(L, begin(L, field_of_operands(L), 2), run_multiply);
}

static bool run_divide(job *j)
{
    return element_invert(j->polys[1], j->polys[1], j->fields[0], &j->st) && run_multiply(j);
}

static int divide(lua_State *L)
{
    if (bind_defer(L, "__div", BIND_ELEMENT))
        return 1;
    return finish(L, begin(L, field_of_operands(L), 2), run_divide);
}

static bool run_power(job *j)
{
    return element_pow(j->polys[0], j->polys[0], fmpz_get_si(j->integer), j->fields[0], &j->st);
}

static int power(lua_State *L)
{
    const lua_Integer exponent = luaL_checkinteger(L, 2);
    job *j = begin(L, element_field(L, 1), 1);
    fmpz_set_si(j->integer, exponent);
    return finish(L, j, run_power);
}

static bool run_norm(job *j)
{
    fmpq_t norm;
    fmpq_init(norm);
    element_norm(norm, j->polys[0], j->fields[0]);
    fmpq_poly_set_fmpq(j->polys[0], norm);
    fmpq_clear(norm);
    return true;
}

static int get_norm(lua_State *L)
{
    const job *j = begin(L, element_field(L, 1), 1);
    job_run(L, run_norm);
    fmpq_poly_get_coeff_fmpq(number_new(L), j->polys[0], 0);
    return number_finish(L);
}

static int get_trace(lua_State *L)
{
    number_field *K = element_field(L, 1);
    const fmpq_poly_struct *a = element_check(L, 1, K);
    element_trace(number_new(L), a, K);
    return number_finish(L);
}

static bool run_minpoly(job *j)
{
    element_minpoly(j->polys[1], j->polys[0], j->fields[0]);
    return true;
}

static bool run_charpoly(job *j)
{
    element_charpoly(j->polys[1], j->polys[0], j->fields[0]);
    return true;
}

static const fmpq_poly_struct *push_polynomial(lua_State *L, job_function *run)
{
    job *j = begin(L, element_field(L, 1), 1);
    job_run(L, run);
    fmpq_poly_struct *result = polynomial_new(L, j->fields[0]->variable);
    fmpq_poly_swap(result, j->polys[1]);
    return result;
}

static int get_minpoly(lua_State *L)
{
    push_polynomial(L, run_minpoly);
    return 1;
}

static int get_charpoly(lua_State *L)
{
    push_polynomial(L, run_charpoly);
    return 1;
}

/* By the characteristic polynomial, which needs no discriminant factored. */
static int is_integral(lua_State *L)
{
    lua_pushboolean(L, fmpz_is_one(push_polynomial(L, run_charpoly)->den));
    return 1;
}

static int get_coordinates(lua_State *L)
{
    number_field *K = element_field(L, 1);
    const fmpq_poly_struct *a = element_check(L, 1, K);
    const ring_of_integers *ring = field_need_ring(L, K);
    fmpq_poly_struct *x = polynomial_new(L, K->variable); /* as room that Lua owns */
    fmpq_poly_fit_length(x, K->degree);
    coordinates_of_element(x->coeffs, x->den, a, K, ring);
    lua_createtable(L, (int)K->degree, 0);
    for (slong i = 0; i < K->degree; i++) {
        fmpq_set_fmpz_frac(number_new(L), x->coeffs + i, x->den);
        number_finish(L);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

/* The texts end with a NULL. */
static void clear_texts(void *texts)
{
    for (char **text = texts; *text != NULL; text++)
        flint_free(*text);
}

static bool run_conjugates(job *j)
{
    return element_conjugates(j->extra, j->polys[0], fmpz_get_si(j->integer), j->fields[0], &j->st);
}

/* conjugates(a [, digits]): a list of {re=, im=}. */
static int conjugates(lua_State *L)
{
    number_field *K = element_field(L, 1);
    const lua_Integer digits = luaL_optinteger(L, 2, DEFAULT_DIGITS);
    bind_require(L, 1 <= digits && digits <= CONJUGATES_MAX_DIGITS, "too few or many digits");
    job *j = begin(L, K, 1);
    char *const *texts = job_attach(j, (2 * K->degree + 1) * sizeof *texts, clear_texts);
    fmpz_set_si(j->integer, digits);
    j->effort = JOB_SLOW;
    job_run(L, run_conjugates);
    lua_createtable(L, (int)K->degree, 0);
    for (slong i = 0; i < K->degree; i++) {
        lua_createtable(L, 0, 2);
        bind_set_string(L, "re", texts[2 * i]);
        bind_set_string(L, "im", texts[2 * i + 1]);
        lua_seti(L, -2, i + 1);
    }
    return 1;
}

static int get_field(lua_State *L)
{
    field_push(L, element_field(L, 1));
    return 1;
}

/* element(K, a): a number as an element; an element is checked. */
static int convert(lua_State *L)
{
    element_check(L, 2, field_check(L, 1));
    lua_settop(L, 2);
    return 1;
}

void bind_open_elements(lua_State *L)
{
    static const luaL_Reg metamethods[] = {
        {"__add", add},    {"__sub", subtract}, {"__mul", multiply}, {"__div", divide},
        {"__unm", negate}, {"__pow", power},    {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"norm", get_norm},           {"trace", get_trace},
        {"minpoly", get_minpoly},     {"charpoly", get_charpoly},
        {"is_integral", is_integral}, {"coordinates", get_coordinates},
        {"field", get_field},         {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"conjugates", conjugates}, {"element", convert}, {NULL, NULL}};
    luaL_getmetatable(L, BIND_ELEMENT);
    luaL_setfuncs(L, metamethods, 0);
    lua_getfield(L, -1, "__index");
    luaL_setfuncs(L, methods, 0);
    lua_pop(L, 2);
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_digits", CONJUGATES_MAX_DIGITS);
}
