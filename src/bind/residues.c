/* Elements and polynomials modulo an ideal. lua/nfsh/math/residues.lua wraps them. */
#include "bind/field_poly.h"
#include "bind/ideal.h"
#include "extension/residue_poly.h"
#include "field/ideal/residue.h"

typedef struct {
    ideal modulus;
    ring_context ring;
    field_poly f, g;
    field_factor_list factors;
} residue_work;

static void clear_work(void *extra)
{
    residue_work *w = extra;
    ideal_clear(&w->modulus);
    poly_list_clear(&w->f);
    poly_list_clear(&w->g);
    field_factor_list_clear(&w->factors);
}

/* Pushes a job whose modulus is the first argument. */
static job *begin(lua_State *L)
{
    lua_settop(L, 3);
    number_field *K = ideal_field(L, 1);
    const ideal *A = ideal_check(L, 1, K);
    job *j = ideal_job(L, K, ideal_bits(A));
    residue_work *w = job_attach(j, sizeof *w, clear_work);
    ideal_init_set(&w->modulus, A);
    return j;
}

static bool run_residues(job *j)
{
    residue_work *w = j->extra;
    bool ok = ring_context_init(&w->ring, j->fields[0], &j->st);
    for (slong i = 0; ok && i < w->f.length; i++)
        ok = residue_of_element(w->f.items + i, w->f.items + i, &w->modulus, &w->ring, &j->st);
    return ok;
}

/* least_residues(I, elements) */
static int least_residues(lua_State *L)
{
    job *j = begin(L);
    residue_work *w = j->extra;
    element_check_list(&w->f, L, 2, j->fields[0]);
    for (slong i = 0; i < w->f.length; i++)
        if (poly_bits(w->f.items + i) > FIELD_SMALL_BITS)
            j->effort = JOB_SLOW;
    job_run(L, run_residues);
    element_push_list(L, &w->f, j->fields[0]);
    return 1;
}

/* Pushes a job on a prime and a polynomial. */
static job *begin_on_polynomial(lua_State *L)
{
    prime_check(L, 1);
    job *j = begin(L);
    field_poly_check(&((residue_work *)j->extra)->f, L, 2, j->fields[0]);
    j->effort = JOB_SLOW;
    return j;
}

static bool run_factor(job *j)
{
    residue_work *w = j->extra;
    return ring_context_init(&w->ring, j->fields[0], &j->st) &&
           residue_poly_factor(&w->factors, &w->f, &w->modulus, &w->ring, &j->st);
}

/* factor_mod_prime(P, coefficients): as factor_polynomial. */
static int factor_mod_prime(lua_State *L)
{
    job *j = begin_on_polynomial(L);
    job_run(L, run_factor);
    field_factor_list_push(L, &((residue_work *)j->extra)->factors, j->fields[0]);
    return 1;
}

static bool run_gcd(job *j)
{
    residue_work *w = j->extra;
    return ring_context_init(&w->ring, j->fields[0], &j->st) &&
           residue_poly_gcd(&w->f, &w->g, &w->modulus, &w->ring, &j->st);
}

/* gcd_mod_prime(P, coefficients, coefficients) */
static int gcd_mod_prime(lua_State *L)
{
    job *j = begin_on_polynomial(L);
    residue_work *w = j->extra;
    field_poly_check(&w->g, L, 3, j->fields[0]);
    job_run(L, run_gcd);
    element_push_list(L, &w->f, j->fields[0]);
    return 1;
}

void bind_open_residues(lua_State *L)
{
    static const luaL_Reg functions[] = {{"least_residues", least_residues},
                                         {"factor_mod_prime", factor_mod_prime},
                                         {"gcd_mod_prime", gcd_mod_prime},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
