/* Lower bounds on discriminants. */
#include "search/bounds/bounds.h"
#include "bind/bind.h"
#include "search/bounds/odlyzko.h"

enum { MAX_BOUND_DEGREE = 10000, DECIMAL_SCALE = 10000 };

/* The least integer that the ball does not rule out. */
static void set_least_integer(fmpz_t least, const arb_t bound, arf_rnd_t rounding)
{
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, bound, ODLYZKO_PRECISION);
    arf_get_fmpz(least, end, rounding);
    arf_clear(end);
}

/* disc_bound(kind, degree, r1): a bound on |disc|, and one on its root as a whole number of
 * ten-thousandths. */
static int disc_bound(lua_State *L)
{
    static const char *const kinds[] = {"minkowski", "unconditional", "GRH", NULL};
    const int kind = luaL_checkoption(L, 1, NULL, kinds);
    const lua_Integer n = luaL_checkinteger(L, 2), r1 = luaL_checkinteger(L, 3);
    bind_require(L, 1 <= n && n <= MAX_BOUND_DEGREE, "degree out of range");
    bind_require(L, 0 <= r1 && r1 <= n && (kind > 0 || (n - r1) % 2 == 0), "no such signature");
    fmpz *least = fmpq_numref(number_new(L));
    arb_t bound;
    fmpz_t root;
    arb_init(bound);
    fmpz_init(root);
    if (kind == 0) {
        minkowski_bound(bound, n, (n - r1) / 2, ODLYZKO_PRECISION);
    } else {
        odlyzko_log_bound(bound, n, r1, kind == 2);
        arb_exp(bound, bound, ODLYZKO_PRECISION);
    }
    set_least_integer(least, bound, ARF_RND_CEIL);
    arb_root_ui(bound, bound, n, ODLYZKO_PRECISION);
    arb_mul_ui(bound, bound, DECIMAL_SCALE, ODLYZKO_PRECISION);
    set_least_integer(root, bound, ARF_RND_FLOOR);
    const slong scaled = fmpz_get_si(root);
    arb_clear(bound);
    fmpz_clear(root);
    number_finish(L);
    lua_pushinteger(L, scaled);
    return 2;
}

void bind_open_bounds(lua_State *L)
{
    lua_pushcfunction(L, disc_bound);
    lua_setfield(L, -2, "disc_bound");
    bind_set_integer(L, "max_bound_degree", MAX_BOUND_DEGREE);
}
