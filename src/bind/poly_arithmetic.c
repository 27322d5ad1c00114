/* The operators of polynomials over Q. The limits are those of a typed expression, and
 * are checked before the work, so no operation here is long. */
#include <math.h>
#include <string.h>

#include "bind/job.h"

typedef void poly_operation(fmpq_poly_t, const fmpq_poly_t, const fmpq_poly_t);

typedef struct {
    const fmpq_poly_struct *f, *g;
    const char *variable;
} operands;

static const fmpq_poly_struct *operand(lua_State *L, int index, const char **variable)
{
    if (luaL_testudata(L, index, BIND_POLYNOMIAL) == NULL) {
        const fmpq *constant = number_check(L, index);
        fmpq_poly_set_fmpq(polynomial_new(L, "x"), constant);
        lua_replace(L, index);
    }
    return polynomial_check(L, index, variable);
}

static operands check_operands(lua_State *L)
{
    const char *first, *second;
    const fmpq_poly_struct *f = operand(L, 1, &first), *g = operand(L, 2, &second);
    if (f->length > 1 && g->length > 1 && strcmp(first, second) != 0)
        bind_fail(L, "one polynomial is in %s and the other in %s", first, second);
    return (operands){f, g, f->length > 1 ? first : second};
}

static void check_size(lua_State *L, double degree, double bits)
{
    status st;
    if (degree > FIELD_MAX_DEGREE)
        bind_fail(L, "this is past the degree limit of %d", FIELD_MAX_DEGREE);
    if (!poly_check_size(degree + 1, bits, &st))
        bind_raise(L, &st);
}

static double degree_of(const fmpq_poly_t f)
{
    return (double)FLINT_MAX(f->length - 1, 0);
}

/* The bits that each further factor f adds to a product, at most. */
static double growth_of(const fmpq_poly_t f)
{
    return poly_bits(f) + log2(degree_of(f) + 1);
}

static int apply(lua_State *L, operands x, poly_operation *operation)
{
    fmpq_poly_struct *result = polynomial_new(L, x.variable);
    operation(result, x.f, x.g);
    check_size(L, degree_of(result), poly_bits(result));
    return 1;
}

static int add(lua_State *L)
{
    return apply(L, check_operands(L), fmpq_poly_add);
}

static int subtract(lua_State *L)
{
    return apply(L, check_operands(L), fmpq_poly_sub);
}

static int multiply(lua_State *L)
{
    const operands x = check_operands(L);
    check_size(L, degree_of(x.f) + degree_of(x.g), growth_of(x.f) + poly_bits(x.g));
    return apply(L, x, fmpq_poly_mul);
}

static operands check_division(lua_State *L)
{
    const operands x = check_operands(L);
    if (fmpq_poly_is_zero(x.g))
        bind_fail(L, "division by zero");
    const double steps = x.g->length == 1 ? 1 : fmax(degree_of(x.f) - degree_of(x.g) + 1, 0);
    check_size(L, degree_of(x.f), poly_bits(x.f) + steps * poly_bits(x.g));
    return x;
}

static int quotient(lua_State *L)
{
    return apply(L, check_division(L), fmpq_poly_div);
}

static int modulo(lua_State *L)
{
    return apply(L, check_division(L), fmpq_poly_rem);
}

static int divide(lua_State *L)
{
    const operands x = check_division(L);
    if (x.g->length > 1)
        bind_fail(L, "/ divides a polynomial by a number; use // and %% for a polynomial");
    return apply(L, x, fmpq_poly_div);
}

static int negate(lua_State *L)
{
    const char *variable;
    const fmpq_poly_struct *f = polynomial_check(L, 1, &variable);
    fmpq_poly_neg(polynomial_new(L, variable), f);
    return 1;
}

static int power(lua_State *L)
{
    const char *variable;
    const fmpq_poly_struct *f = polynomial_check(L, 1, &variable);
    const lua_Integer exponent = luaL_checkinteger(L, 2);
    if (exponent < 0)
        bind_fail(L, "a polynomial has no negative powers");
    check_size(L, degree_of(f) * (double)exponent, growth_of(f) * (double)exponent);
    fmpq_poly_pow(polynomial_new(L, variable), f, (ulong)exponent);
    return 1;
}

/* f(a), for a number, an element or a polynomial. */
static int call(lua_State *L)
{
    const char *variable;
    const fmpq_poly_struct *f = polynomial_check(L, 1, &variable);
    if (luaL_testudata(L, 2, BIND_ELEMENT) != NULL) {
        number_field *K = element_field(L, 2);
        const fmpq_poly_struct *a = element_check(L, 2, K);
        check_size(L, (double)K->degree - 1, poly_bits(f) + degree_of(f) * growth_of(a));
        poly_compose_mod(element_new(L, K), f, a, K->given);
        return 1;
    }
    if (luaL_testudata(L, 2, BIND_POLYNOMIAL) != NULL) {
        const fmpq_poly_struct *g = polynomial_check(L, 2, &variable);
        check_size(L, degree_of(f) * degree_of(g), poly_bits(f) + degree_of(f) * growth_of(g));
        fmpq_poly_compose(polynomial_new(L, variable), f, g);
        return 1;
    }
    const fmpq *a = number_check(L, 2);
    check_size(L, 0, poly_bits(f) + degree_of(f) * (double)fmpq_height_bits(a));
    fmpq_poly_evaluate_fmpq(number_new(L), f, a);
    return number_finish(L);
}

void bind_open_poly_arithmetic(lua_State *L)
{
    static const luaL_Reg metamethods[] = {
        {"__add", add},       {"__sub", subtract}, {"__mul", multiply}, {"__div", divide},
        {"__idiv", quotient}, {"__mod", modulo},   {"__unm", negate},   {"__pow", power},
        {"__call", call},     {NULL, NULL}};
    luaL_getmetatable(L, BIND_POLYNOMIAL);
    luaL_setfuncs(L, metamethods, 0);
    lua_pop(L, 1);
}
