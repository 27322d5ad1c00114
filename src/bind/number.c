/* Integers too large for Lua, and fractions. */
#include <float.h>
#include <math.h>

#include "arith/poly/poly.h"
#include "bind/bind.h"

fmpq *number_new(lua_State *L)
{
    fmpq *number = bind_new_object(L, BIND_NUMBER, sizeof *number);
    fmpq_init(number);
    return number;
}

int number_finish(lua_State *L)
{
    const fmpq *number = lua_touserdata(L, -1);
    if (fmpz_is_one(fmpq_denref(number)) && fmpz_fits_si(fmpq_numref(number))) {
        lua_pushinteger(L, fmpz_get_si(fmpq_numref(number)));
        lua_replace(L, -2);
    }
    return 1;
}

void number_push_integer(lua_State *L, const fmpz_t value)
{
    if (fmpz_fits_si(value))
        lua_pushinteger(L, fmpz_get_si(value));
    else
        fmpz_set(fmpq_numref(number_new(L)), value);
}

void number_push_list(lua_State *L, const integer_list *list)
{
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        number_push_integer(L, list->items + i);
        lua_seti(L, -2, i + 1);
    }
}

const fmpq *number_check(lua_State *L, int index)
{
    if (lua_type(L, index) != LUA_TNUMBER)
        return luaL_checkudata(L, index, BIND_NUMBER);
    const double real = lua_tonumber(L, index);
    bind_require(L, isfinite(real), "expected a finite number");
    fmpq *number = number_new(L);
    if (lua_isinteger(L, index)) {
        fmpq_set_si(number, lua_tointeger(L, index), 1);
    } else {
        arf_t exact;
        arf_init(exact);
        arf_set_d(exact, real);
        arf_get_fmpq(number, exact);
        arf_clear(exact);
    }
    lua_replace(L, index);
    return number;
}

static int operate(lua_State *L, const char *event,
                   void (*operation)(fmpq_t, const fmpq_t, const fmpq_t), bool divides)
{
    if (bind_defer(L, event, BIND_NUMBER))
        return 1;
    const fmpq *a = number_check(L, 1), *b = number_check(L, 2);
    if (divides && fmpq_is_zero(b))
        bind_fail(L, "division by zero");
    operation(number_new(L), a, b);
    return number_finish(L);
}

static void floor_quotient(fmpq_t result, const fmpq_t a, const fmpq_t b)
{
    fmpq_div(result, a, b);
    fmpz_fdiv_q(fmpq_numref(result), fmpq_numref(result), fmpq_denref(result));
    fmpz_one(fmpq_denref(result));
}

static void floor_remainder(fmpq_t result, const fmpq_t a, const fmpq_t b)
{
    floor_quotient(result, a, b);
    fmpq_mul(result, result, b);
    fmpq_sub(result, a, result);
}

static int number_add(lua_State *L)
{
    return operate(L, "__add", fmpq_add, false);
}

static int number_sub(lua_State *L)
{
    return operate(L, "__sub", fmpq_sub, false);
}

static int number_mul(lua_State *L)
{
    return operate(L, "__mul", fmpq_mul, false);
}

static int number_div(lua_State *L)
{
    return operate(L, "__div", fmpq_div, true);
}

static int number_idiv(lua_State *L)
{
    return operate(L, "__idiv", floor_quotient, true);
}

static int number_mod(lua_State *L)
{
    return operate(L, "__mod", floor_remainder, true);
}

static int number_unm(lua_State *L)
{
    const fmpq *a = number_check(L, 1);
    fmpq_neg(number_new(L), a);
    return number_finish(L);
}

static int number_pow(lua_State *L)
{
    const fmpq *base = number_check(L, 1);
    const lua_Integer exponent = luaL_checkinteger(L, 2);
    status st;
    if (exponent < 0 && fmpq_is_zero(base))
        bind_fail(L, "division by zero");
    if (!poly_check_size(1, (double)fmpq_height_bits(base) * fabs((double)exponent), &st))
        bind_raise(L, &st);
    fmpq_pow_si(number_new(L), base, exponent);
    return number_finish(L);
}

static int compare(lua_State *L)
{
    for (int side = 1; side <= 2; side++) /* math.huge is a common start for a minimum */
        if (lua_type(L, side) == LUA_TNUMBER && isinf(lua_tonumber(L, side)))
            return (lua_tonumber(L, side) > 0) == (side == 1) ? 1 : -1;
    return fmpq_cmp(number_check(L, 1), number_check(L, 2));
}

static int number_lt(lua_State *L)
{
    if (!bind_defer(L, "__lt", BIND_NUMBER))
        lua_pushboolean(L, compare(L) < 0);
    return 1;
}

static int number_le(lua_State *L)
{
    if (!bind_defer(L, "__le", BIND_NUMBER))
        lua_pushboolean(L, compare(L) <= 0);
    return 1;
}

static int number_eq(lua_State *L)
{
    const fmpq *a = luaL_testudata(L, 1, BIND_NUMBER), *b = luaL_testudata(L, 2, BIND_NUMBER);
    lua_pushboolean(L, a != NULL && b != NULL && fmpq_equal(a, b));
    return 1;
}

static int number_tostring(lua_State *L)
{
    bind_push_owned_text(L, fmpq_get_str(NULL, 10, number_check(L, 1)));
    return 1;
}

static int number_gc(lua_State *L)
{
    fmpq *number = lua_touserdata(L, 1);
    fmpq_clear(number);
    fmpq_init(number); /* another finaliser may still look at it */
    return 0;
}

static int number_numerator(lua_State *L)
{
    number_push_integer(L, fmpq_numref(number_check(L, 1)));
    return 1;
}

static int number_denominator(lua_State *L)
{
    number_push_integer(L, fmpq_denref(number_check(L, 1)));
    return 1;
}

/* The nearest float. fmpq_get_d would round towards zero, and make 1/10 less than 0.1. */
static int number_tofloat(lua_State *L)
{
    const fmpq *number = number_check(L, 1);
    arf_t nearest;
    arf_init(nearest);
    arf_set_fmpq(nearest, number, DBL_MANT_DIG, ARF_RND_NEAR);
    const double value = arf_get_d(nearest, ARF_RND_NEAR);
    arf_clear(nearest);
    lua_pushnumber(L, value);
    return 1;
}

void bind_open_numbers(lua_State *L)
{
    static const luaL_Reg metamethods[] = {
        {"__add", number_add},     {"__sub", number_sub}, {"__mul", number_mul},
        {"__div", number_div},     {"__mod", number_mod}, {"__idiv", number_idiv},
        {"__unm", number_unm},     {"__pow", number_pow}, {"__lt", number_lt},
        {"__le", number_le},       {"__eq", number_eq},   {"__tostring", number_tostring},
        {"__concat", bind_concat}, {"__gc", number_gc},   {NULL, NULL}};
    static const luaL_Reg methods[] = {{"numerator", number_numerator},
                                       {"denominator", number_denominator},
                                       {"tofloat", number_tofloat},
                                       {NULL, NULL}};
    /* These are exact on Lua integers too, whose own operators wrap or give a float. */
    static const luaL_Reg functions[] = {{"add", number_add},      {"subtract", number_sub},
                                         {"multiply", number_mul}, {"divide", number_div},
                                         {"power", number_pow},    {NULL, NULL}};
    bind_define_type(L, BIND_NUMBER, metamethods, "Number", methods);
    luaL_setfuncs(L, functions, 0);
}
