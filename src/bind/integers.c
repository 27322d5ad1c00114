/* Primality, factors, gcds and roots of integers. */
#include "arith/integer/prime_divisors.h"
#include "bind/job.h"

/* Up to here a proof of primality is too brief to need a thread. */
enum { QUICK_BITS = 64 };

const fmpz *number_check_whole(lua_State *L, int index)
{
    const fmpq *number = number_check(L, index);
    bind_require(L, fmpz_is_one(fmpq_denref(number)), "expected a whole number");
    return fmpq_numref(number);
}

/* Pushes a job on the first argument. */
static job *begin(lua_State *L)
{
    const fmpz *n = number_check_whole(L, 1);
    job *j = job_new(L, 0);
    fmpz_set(j->integer, n);
    j->effort = fmpz_bits(n) <= QUICK_BITS ? JOB_QUICK : JOB_SLOW;
    return j;
}

static bool run_is_prime(job *j)
{
    fmpz_set_ui(j->integer, fmpz_sgn(j->integer) > 0 && fmpz_is_prime(j->integer) == 1);
    return true;
}

/* is_prime(n), with proof. */
static int is_prime(lua_State *L)
{
    if (lua_isinteger(L, 1)) {
        lua_pushboolean(L, lua_tointeger(L, 1) > 0 && n_is_prime(lua_tointeger(L, 1)));
        return 1;
    }
    const job *j = begin(L);
    job_run(L, run_is_prime);
    lua_pushboolean(L, fmpz_is_one(j->integer));
    return 1;
}

static void clear_primes(void *primes)
{
    integer_list_clear(primes);
}

static bool run_prime_divisors(job *j)
{
    return prime_divisors(j->extra, j->integer, &j->st);
}

/* prime_divisors(n): ascending, and each proved prime. */
static int list_prime_divisors(lua_State *L)
{
    job *j = begin(L);
    bind_require(L, !fmpz_is_zero(j->integer), "0 has no factorisation");
    const integer_list *primes = job_attach(j, sizeof *primes, clear_primes);
    job_run(L, run_prime_divisors);
    number_push_list(L, primes);
    return 1;
}

/* gcd(a, b): for fractions, the largest number of which both are whole multiples. */
static int gcd(lua_State *L)
{
    const fmpq *a = number_check(L, 1), *b = number_check(L, 2);
    fmpq_gcd(number_new(L), a, b);
    return number_finish(L);
}

/* multiplicity(a, p): how often p > 1 divides the number a != 0; negative in a denominator. */
static int multiplicity(lua_State *L)
{
    const fmpq *a = number_check(L, 1);
    const fmpz *p = number_check_whole(L, 2);
    bind_require(L, !fmpq_is_zero(a), "0 has no valuation");
    bind_require(L, fmpz_cmp_ui(p, 1) > 0, "expected a number above 1");
    fmpz *rest = fmpq_numref(number_new(L));
    const slong above = fmpz_remove(rest, fmpq_numref(a), p);
    lua_pushinteger(L, above - fmpz_remove(rest, fmpq_denref(a), p));
    return 1;
}

/* rational_root(a, n): the real n-th root if that is rational, and else nothing. */
static int rational_root(lua_State *L)
{
    const fmpq *a = number_check(L, 1);
    const lua_Integer n = luaL_checkinteger(L, 2);
    bind_require(L, n > 0, "the index of a root is positive");
    if (n % 2 == 0 && fmpq_sgn(a) < 0)
        return 0;
    fmpq *root = number_new(L);
    const bool is_exact = fmpz_root(fmpq_numref(root), fmpq_numref(a), n) &&
                          fmpz_root(fmpq_denref(root), fmpq_denref(a), n);
    return is_exact ? number_finish(L) : 0;
}

void bind_open_integers(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"is_prime", is_prime},         {"prime_divisors", list_prime_divisors}, {"gcd", gcd},
        {"multiplicity", multiplicity}, {"rational_root", rational_root},        {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
