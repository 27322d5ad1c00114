/* Balls of real numbers, each of which holds the true result. lua/nfsh/value/real.lua chooses their
 * precision. No operation fails for want of it: the ball is then the whole line. */
#include <math.h>
#include <string.h>

#include "base/word.h"
#include "bind/bind.h"

#define BALL "nfsh.ball"

/* A little over POLY_MAX_DIGITS. It bounds both the precision and the binary exponent. */
enum { MAX_BITS = 1 << 19 };

static arb_ptr ball_new(lua_State *L)
{
    arb_ptr x = bind_new_object(L, BALL, sizeof *x);
    arb_init(x);
    return x;
}

static arb_srcptr ball_check(lua_State *L, int index)
{
    return luaL_checkudata(L, index, BALL);
}

static int ball_gc(lua_State *L)
{
    arb_ptr x = lua_touserdata(L, 1);
    arb_clear(x);
    arb_init(x); /* another finaliser may still look at it */
    return 0;
}

static slong check_precision(lua_State *L, int index)
{
    const lua_Integer bits = luaL_checkinteger(L, index);
    bind_require(L, 2 <= bits && bits <= MAX_BITS, "the precision is out of range");
    return bits;
}

/* ball(bits, centre [, radius]), from exact numbers. */
static int create(lua_State *L)
{
    const slong bits = check_precision(L, 1);
    const fmpq *centre = number_check(L, 2);
    const fmpq *radius = lua_isnoneornil(L, 3) ? NULL : number_check(L, 3);
    arb_ptr x = ball_new(L);
    arb_set_fmpq(x, centre, bits);
    if (radius != NULL) {
        arb_t error;
        arb_init(error);
        arb_set_fmpq(error, radius, MAG_BITS);
        arb_add_error(x, error);
        arb_clear(error);
    }
    return 1;
}

static int pi(lua_State *L)
{
    const slong bits = check_precision(L, 1);
    arb_const_pi(ball_new(L), bits);
    return 1;
}

typedef struct {
    const char *name;
    void (*unary)(arb_t, const arb_t, slong);
    void (*binary)(arb_t, const arb_t, const arb_t, slong);
} operation;

static const operation OPERATIONS[] = {
    {"+", NULL, arb_add},   {"-", NULL, arb_sub},     {"*", NULL, arb_mul},
    {"/", NULL, arb_div},   {"^", NULL, arb_pow},     {"sqrt", arb_sqrt, NULL},
    {"log", arb_log, NULL}, {"exp", arb_exp, NULL},   {"sin", arb_sin, NULL},
    {"cos", arb_cos, NULL}, {"atan", arb_atan, NULL},
};

static const operation *check_operation(lua_State *L, int index)
{
    const char *name = luaL_checkstring(L, index);
    for (size_t i = 0; i < ARRAY_LENGTH(OPERATIONS); i++)
        if (strcmp(OPERATIONS[i].name, name) == 0)
            return OPERATIONS + i;
    bind_fail(L, "balls have no operation %s", name);
}

/* ball_apply(bits, name, x [, y]) */
static int apply(lua_State *L)
{
    const slong bits = check_precision(L, 1);
    const operation *op = check_operation(L, 2);
    arb_srcptr x = ball_check(L, 3), y = op->binary != NULL ? ball_check(L, 4) : NULL;
    arb_ptr result = ball_new(L);
    if (op->binary != NULL)
        op->binary(result, x, y, bits);
    else
        op->unary(result, x, bits);
    if (arb_is_finite(result) && !arb_contains_zero(result) &&
        (arf_cmpabs_2exp_si(arb_midref(result), MAX_BITS) > 0 ||
         arf_cmpabs_2exp_si(arb_midref(result), -MAX_BITS) < 0))
        bind_fail(L, "a real number must lie between 2^-%d and 2^%d in size", MAX_BITS, MAX_BITS);
    return 1;
}

/* x:compare(y): the sign of x - y, or nil if the balls do not show it. */
static int compare(lua_State *L)
{
    arb_srcptr x = ball_check(L, 1), y = ball_check(L, 2);
    if (arb_eq(x, y))
        lua_pushinteger(L, 0);
    else if (!arb_is_finite(x) || !arb_is_finite(y) || arb_overlaps(x, y))
        lua_pushnil(L);
    else
        lua_pushinteger(L, arb_lt(x, y) ? -1 : 1);
    return 1;
}

static bool has_radius_below(arb_srcptr x, slong exponent)
{
    return arb_is_finite(x) && mag_cmp_2exp_si(arb_radref(x), exponent) < 0;
}

/* x:is_sharp(bits): whether so many bits are known. Around 0 they are counted from the point. */
static int is_sharp(lua_State *L)
{
    arb_srcptr x = ball_check(L, 1);
    const slong bits = check_precision(L, 2);
    lua_pushboolean(L, arb_contains_zero(x) ? has_radius_below(x, -bits)
                                            : arb_rel_accuracy_bits(x) >= bits);
    return 1;
}

/* x:floor(bits): that of all its points, or an integer in it if the radius is below 2^-bits. Else
 * nil. */
static int get_floor(lua_State *L)
{
    arb_srcptr x = ball_check(L, 1);
    const slong bits = check_precision(L, 2);
    const bool holds_integer = has_radius_below(x, -1) && arb_contains_int(x);
    if (!has_radius_below(x, holds_integer ? -bits : -1))
        return 0;
    arf_get_fmpz(fmpq_numref(number_new(L)), arb_midref(x),
                 holds_integer ? ARF_RND_NEAR : ARF_RND_FLOOR);
    return number_finish(L);
}

/* x:centre(): the nearest float, and an e with 2^(e-1) <= |centre| < 2^e. */
static int centre(lua_State *L)
{
    arb_srcptr x = ball_check(L, 1);
    lua_pushnumber(L, arf_get_d(arb_midref(x), ARF_RND_NEAR));
    lua_pushinteger(L, arf_abs_bound_lt_2exp_si(arb_midref(x)));
    return 2;
}

/* x:digits(most): the leading digits that all its points share, up to so many, and the power of ten
 * that the first stands for. Nothing if it holds 0. */
static int shared_digits(lua_State *L)
{
    arb_srcptr x = ball_check(L, 1);
    const slong most = luaL_checkinteger(L, 2), bits = 4 * FLINT_MIN(most, MAX_BITS) + 64;
    bind_require(L, most > 0 && bits <= MAX_BITS, "the number of digits is out of range");
    if (!arb_is_finite(x) || arb_contains_zero(x))
        return 0;
    const slong shift =
        most + 2 - (slong)((double)arf_abs_bound_lt_2exp_si(arb_midref(x)) * M_LN2 / M_LN10);
    arb_t scaled;
    arf_t bound;
    fmpz_t whole;
    arb_init(scaled);
    arf_init(bound);
    fmpz_init(whole);
    arb_ui_pow_ui(scaled, 10, FLINT_ABS(shift), bits);
    (shift < 0 ? arb_div : arb_mul)(scaled, x, scaled, bits);
    char *ends[2];
    for (int k = 0; k < 2; k++) {
        (k == 0 ? arb_get_abs_lbound_arf : arb_get_abs_ubound_arf)(bound, scaled, bits);
        arf_get_fmpz(whole, bound, ARF_RND_FLOOR);
        ends[k] = flint_malloc(fmpz_sizeinbase(whole, 10) + 2);
        fmpz_get_str(ends[k], 10, whole);
    }
    const slong length = (slong)strlen(ends[1]);
    slong count = 0;
    while ((slong)strlen(ends[0]) == length && count < FLINT_MIN(most, length) &&
           ends[0][count] == ends[1][count])
        count++;
    ends[0][count] = '\0';
    flint_free(ends[1]);
    arb_clear(scaled);
    arf_clear(bound);
    fmpz_clear(whole);
    bind_push_owned_text(L, ends[0]);
    lua_pushinteger(L, length - 1 - shift);
    return 2;
}

void bind_open_balls(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", ball_gc}, {NULL, NULL}};
    static const luaL_Reg methods[] = {{"compare", compare},      {"is_sharp", is_sharp},
                                       {"floor", get_floor},      {"centre", centre},
                                       {"digits", shared_digits}, {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"ball", create}, {"ball_pi", pi}, {"ball_apply", apply}, {NULL, NULL}};
    bind_define_type(L, BALL, metamethods, "Ball", methods);
    luaL_setfuncs(L, functions, 0);
}
