/* Finding primes: those above p, those that divide an ideal, and how often one does. */
#include "field/ideal/primes.h"

#include "bind/ideal.h"

typedef struct {
    ideal operand;
    prime_ideal prime;
    prime_list found;
} prime_work;

static void clear_work(void *extra)
{
    prime_work *w = extra;
    ideal_clear(&w->operand);
    prime_ideal_clear(&w->prime);
    prime_list_clear(&w->found);
}

static job *begin(lua_State *L, number_field *K, double bits)
{
    job *j = ideal_job(L, K, bits);
    prime_work *w = job_attach(j, sizeof *w, clear_work);
    ideal_init(&w->operand, K->degree);
    prime_ideal_init(&w->prime);
    return j;
}

/* Pushes a job whose operand is the first argument. */
static job *begin_on_ideal(lua_State *L, number_field *K)
{
    const ideal *A = ideal_check(L, 1, K);
    job *j = begin(L, K, ideal_bits(A));
    ideal_set(&((prime_work *)j->extra)->operand, A);
    return j;
}

/* Runs a job that finds primes, and pushes them and their exponents as two lists. */
static int finish(lua_State *L, job *j, job_function *find, double bits)
{
    const prime_list *list = &((const prime_work *)j->extra)->found;
    if (bits > FIELD_SMALL_BITS)
        j->effort = JOB_SLOW;
    job_run(L, find);
    lua_createtable(L, (int)list->length, 0);
    lua_createtable(L, (int)list->length, 0);
    for (slong i = 0; i < list->length; i++) {
        prime_push(L, list->items + i, j->fields[0]);
        lua_seti(L, -3, i + 1);
        lua_pushinteger(L, list->exponents[i]);
        lua_seti(L, -2, i + 1);
    }
    return 2;
}

static bool run_primes(job *j)
{
    return field_primes_above(&((prime_work *)j->extra)->found, j->fields[0], j->integer, &j->st);
}

/* primes(K, p) */
static int primes_above(lua_State *L)
{
    const fmpq *p = number_check(L, 2);
    bind_require(L, fmpz_is_one(fmpq_denref(p)), "expected a whole number");
    job *j = begin(L, field_check(L, 1), 0);
    fmpz_set(j->integer, fmpq_numref(p));
    return finish(L, j, run_primes, (double)fmpz_bits(j->integer));
}

static int find_in_ideal(lua_State *L, job_function *find)
{
    job *j = begin_on_ideal(L, ideal_field(L, 1));
    return finish(L, j, find, ideal_bits(&((prime_work *)j->extra)->operand));
}

static bool run_factor(job *j)
{
    prime_work *w = j->extra;
    return ideal_factor(&w->found, &w->operand, j->fields[0], &j->st);
}

static int factor(lua_State *L)
{
    return find_in_ideal(L, run_factor);
}

static bool run_test_prime(job *j)
{
    prime_work *w = j->extra;
    return ideal_test_prime(&w->found, &w->operand, j->fields[0], &j->st);
}

/* test_prime(I): a list that holds I as a prime, or is empty. */
static int test_prime(lua_State *L)
{
    return find_in_ideal(L, run_test_prime);
}

static bool run_valuation(job *j)
{
    const prime_work *w = j->extra;
    ring_context ring;
    if (!ring_context_init(&ring, j->fields[0], &j->st))
        return false;
    valuation v;
    valuation_init(&v, &w->prime, &ring);
    fmpz_set_si(j->integer, fmpq_poly_is_zero(j->polys[0]) ? valuation_of_ideal(&v, &w->operand)
                                                           : valuation_of_element(&v, j->polys[0]));
    valuation_clear(&v);
    return true;
}

/* valuation(x, P), for a number, an element or an ideal. */
static int get_valuation(lua_State *L)
{
    const prime_ideal *P = prime_check(L, 2);
    number_field *K = ideal_field(L, 2);
    job *j;
    if (is_ideal(L, 1)) {
        j = begin_on_ideal(L, K);
    } else {
        const fmpq_poly_struct *a = element_check(L, 1, K);
        if (fmpq_poly_is_zero(a))
            bind_fail(L, "the valuation of 0 is infinite");
        j = begin(L, K, poly_bits(a));
        fmpq_poly_set(j->polys[0], a);
    }
    prime_ideal_set(&((prime_work *)j->extra)->prime, P);
    job_run(L, run_valuation);
    number_push_integer(L, j->integer);
    return 1;
}

void bind_open_primes(lua_State *L)
{
    static const luaL_Reg functions[] = {{"primes", primes_above},
                                         {"factor_ideal", factor},
                                         {"test_prime", test_prime},
                                         {"valuation", get_valuation},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
