/* Arithmetic and factoring in K[y]. A polynomial is the list of its coefficients, the constant
 * first; lua/nfsh/math/field_polynomial.lua wraps it as a value. */
#include "bind/field_poly.h"

#include <math.h>

#include "bind/job.h"

void field_poly_check(field_poly *f, lua_State *L, int index, number_field *K)
{
    element_check_list(f, L, index, K);
    bind_require(L, f->length == 0 || !fmpq_poly_is_zero(f->items + f->length - 1),
                 "the last coefficient is 0");
}

typedef struct {
    field_poly f, g; /* the result replaces f */
} operands;

static void clear_operands(void *extra)
{
    operands *x = extra;
    poly_list_clear(&x->f);
    poly_list_clear(&x->g);
}

/* Pushes a job on the arguments K and f, and on g too if that is a polynomial. */
static job *begin(lua_State *L, bool has_g)
{
    lua_settop(L, 3);
    job *j = job_new(L, 1);
    operands *x = job_attach(j, sizeof *x, clear_operands);
    field_poly_check(&x->f, L, 2, j->fields[0]);
    if (has_g)
        field_poly_check(&x->g, L, 3, j->fields[0]);
    return j;
}

static int push_result(lua_State *L, const job *j)
{
    element_push_list(L, &((operands *)j->extra)->f, j->fields[0]);
    return 1;
}

static double coefficient_bits(const field_poly *f)
{
    double bits = 0;
    for (slong i = 0; i < f->length; i++)
        bits = fmax(bits, poly_bits(f->items + i));
    return bits;
}

static int add(lua_State *L)
{
    const job *j = begin(L, true);
    operands *x = j->extra;
    field_poly_add(&x->f, &x->f, &x->g);
    return push_result(L, j);
}

static int subtract(lua_State *L)
{
    const job *j = begin(L, true);
    operands *x = j->extra;
    field_poly_sub(&x->f, &x->f, &x->g);
    return push_result(L, j);
}

static bool run_multiply(job *j)
{
    operands *x = j->extra;
    return field_poly_mul(&x->f, &x->f, &x->g, j->fields[0], &j->st);
}

/* The core polls after each product of two elements, so only their size decides the effort. */
static int multiply(lua_State *L)
{
    job *j = begin(L, true);
    const operands *x = j->extra;
    j->effort = job_element_effort(j->fields[0], coefficient_bits(&x->f) + coefficient_bits(&x->g));
    job_run(L, run_multiply);
    return push_result(L, j);
}

static bool run_power(job *j)
{
    operands *x = j->extra;
    return field_poly_pow(&x->f, &x->f, fmpz_get_ui(j->integer), j->fields[0], &j->st);
}

static int power(lua_State *L)
{
    const lua_Integer exponent = luaL_checkinteger(L, 3);
    bind_require(L, exponent >= 0, "the exponent is negative");
    job *j = begin(L, false);
    const operands *x = j->extra;
    fmpz_set_si(j->integer, exponent);
    j->effort = job_element_effort(j->fields[0], (double)exponent * coefficient_bits(&x->f));
    job_run(L, run_power);
    return push_result(L, j);
}

static const job *run_on_two(lua_State *L, job_function *run)
{
    job *j = begin(L, true);
    j->effort = JOB_SLOW;
    job_run(L, run);
    return j;
}

static bool run_gcd(job *j)
{
    operands *x = j->extra;
    return field_poly_gcd(&x->f, &x->g, j->fields[0], &j->st);
}

static int gcd(lua_State *L)
{
    return push_result(L, run_on_two(L, run_gcd));
}

static bool run_remainder(job *j)
{
    operands *x = j->extra;
    if (x->g.length == 0)
        return status_fail(&j->st, STATUS_INVALID, "division by zero");
    field_poly_remainder(&x->f, &x->g, j->fields[0]);
    return true;
}

static int get_remainder(lua_State *L)
{
    return push_result(L, run_on_two(L, run_remainder));
}

static bool run_resultant(job *j)
{
    const operands *x = j->extra;
    return field_poly_resultant(j->polys[0], &x->f, &x->g, j->fields[0], &j->st);
}

static int resultant(lua_State *L)
{
    const job *j = run_on_two(L, run_resultant);
    fmpq_poly_set(element_new(L, j->fields[0]), j->polys[0]);
    return 1;
}

static bool run_evaluate(job *j)
{
    const operands *x = j->extra;
    return field_poly_evaluate(j->polys[1], &x->f, j->polys[0], j->fields[0], &j->st);
}

static int evaluate(lua_State *L)
{
    job *j = begin(L, false);
    const field_poly *f = &((const operands *)j->extra)->f;
    fmpq_poly_set(j->polys[0], element_check(L, 3, j->fields[0]));
    j->effort = job_element_effort(j->fields[0], coefficient_bits(f) +
                                                     (double)f->length * poly_bits(j->polys[0]));
    job_run(L, run_evaluate);
    fmpq_poly_swap(element_new(L, j->fields[0]), j->polys[1]);
    return 1;
}

typedef struct {
    field_poly poly;
    bool linear_only;
    field_factor_list factors;
} factor_work;

static void clear_factor_work(void *extra)
{
    factor_work *w = extra;
    poly_list_clear(&w->poly);
    field_factor_list_clear(&w->factors);
}

static bool run_factor(job *j)
{
    factor_work *w = j->extra;
    return (w->linear_only ? field_poly_linear_factors : field_poly_factor)(&w->factors, &w->poly,
                                                                            j->fields[0], &j->st);
}

void field_factor_list_push(lua_State *L, field_factor_list *factors, number_field *K)
{
    lua_createtable(L, (int)factors->length, 0);
    for (slong i = 0; i < factors->length; i++) {
        lua_createtable(L, 0, 2);
        element_push_list(L, &factors->items[i].poly, K);
        lua_setfield(L, -2, "coefficients");
        bind_set_integer(L, "exponent", factors->items[i].exponent);
        lua_seti(L, -2, i + 1);
    }
}

/* factor_polynomial(K, coefficients, linear_only): a list of {coefficients=, exponent=}. */
static int factor_polynomial(lua_State *L)
{
    lua_settop(L, 3);
    job *j = job_new(L, 1);
    factor_work *w = job_attach(j, sizeof *w, clear_factor_work);
    field_poly_check(&w->poly, L, 2, j->fields[0]);
    w->linear_only = lua_toboolean(L, 3);
    j->effort = JOB_SLOW;
    job_run(L, run_factor);
    field_factor_list_push(L, &w->factors, j->fields[0]);
    return 1;
}

/* Each takes the field and then a polynomial. */
void bind_open_field_polys(lua_State *L)
{
    static const luaL_Reg functions[] = {{"add_polynomials", add},
                                         {"subtract_polynomials", subtract},
                                         {"multiply_polynomials", multiply},
                                         {"polynomial_power", power},
                                         {"polynomial_gcd", gcd},
                                         {"polynomial_remainder", get_remainder},
                                         {"polynomial_resultant", resultant},
                                         {"evaluate_polynomial", evaluate},
                                         {"factor_polynomial", factor_polynomial},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_set_integer(L, "max_degree", FIELD_MAX_DEGREE);
}
