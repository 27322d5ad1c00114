#include "diophantine/thue.h"

#include "base/task.h"
#include "base/trace.h"
#include "diophantine/pell.h"
#include "diophantine/sublattices.h"

typedef struct {
    thue_form *form;
    int sign; /* the sign that the only factor must take, or 0 for either */
    point_list candidates;
    bool is_infinite;
} search;

/* Counts a factor of the form, and keeps the two of least degree in that order. */
static void note_factor(thue_form *T, const fmpz_poly_t f, slong degree, slong power)
{
    slong place = FLINT_MIN(T->factor_count, 2);
    for (; place > 0 && degree < T->factors[place - 1].degree; place--) {
        if (place == 1) {
            fmpz_poly_swap(T->factors[0].poly, T->factors[1].poly);
            T->factors[1].degree = T->factors[0].degree;
        }
    }
    if (place < 2) {
        fmpz_poly_set(T->factors[place].poly, f);
        T->factors[place].degree = degree;
    }
    T->power = place == 0 ? power : T->power;
    T->factor_count++;
}

static void find_factors(thue_form *T)
{
    const slong power_of_y = T->given.degree - fmpz_poly_degree(T->given.poly);
    fmpz_poly_factor_t factors;
    fmpz_poly_t one;
    fmpz_poly_factor_init(factors);
    fmpz_poly_init(one);
    fmpz_poly_one(one);
    fmpz_poly_factor(factors, T->given.poly);
    fmpz_set(T->content, &factors->c);
    if (power_of_y > 0)
        note_factor(T, one, 1, power_of_y);
    for (slong i = 0; i < factors->num; i++)
        note_factor(T, factors->p + i, fmpz_poly_degree(factors->p + i), factors->exp[i]);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(one);
}

static bool is_indefinite_quadratic(const binary_form *F)
{
    return F->degree == 2 && fmpz_poly_num_real_roots(F->poly) > 0;
}

void thue_form_init(thue_form *T, const binary_form *F, proof_wish proof)
{
    *T = (thue_form){0};
    form_init_set(&T->given, F);
    form_init(T->factors, 0);
    form_init(T->factors + 1, 0);
    fmpz_mat_init(T->basis, 2, 2);
    fmpz_mat_one(T->basis);
    find_factors(T);
    T->has_norm_form =
        T->factor_count == 1 && T->factors->degree > 1 && !is_indefinite_quadratic(T->factors);
    if (T->has_norm_form) {
        fmpz *covariant = _fmpz_vec_init(3);
        form_covariant(covariant, T->factors);
        form_reduce_lattice(T->basis, covariant);
        _fmpz_vec_clear(covariant, 3);
    }
    form_restrict_init(&T->walked, NULL, T->factor_count == 1 ? T->factors : F, T->basis);
    if (T->has_norm_form)
        norm_form_init(&T->norm, &T->walked, proof);
}

void thue_form_clear(thue_form *T)
{
    if (T->has_norm_form)
        norm_form_clear(&T->norm);
    form_clear(&T->given);
    form_clear(T->factors);
    form_clear(T->factors + 1);
    form_clear(&T->walked);
    fmpz_clear(T->content);
    fmpz_mat_clear(T->basis);
}

bool thue_assumed_grh(const thue_form *T)
{
    return T->has_norm_form && T->norm.classes != NULL && !T->norm.classes->is_unconditional;
}

/* At a solution, the two factors P and Q, made primitive on the lattice, both take the value 1 or
 * -1. So for powers of equal degree, the point is a zero of P^i + Q^j or of P^i - Q^j. */
static void solve_two_factors(point_list *points, const thue_form *T, const fmpz_mat_t lattice)
{
    const slong common = (slong)n_gcd(T->factors[0].degree, T->factors[1].degree);
    binary_form powers[2], sum;
    point_list zeros = {0};
    form_init(&sum, T->factors[0].degree * T->factors[1].degree / common);
    for (int k = 0; k < 2; k++) {
        form_restrict_init(powers + k, NULL, T->factors + k, lattice);
        fmpz_poly_pow(powers[k].poly, powers[k].poly, sum.degree / powers[k].degree);
    }
    for (int k = 0; k < 2; k++) {
        (k == 0 ? fmpz_poly_add : fmpz_poly_sub)(sum.poly, powers[0].poly, powers[1].poly);
        form_zeros(&zeros, &sum);
    }
    for (slong i = 0; i < zeros.length; i += 2)
        points_push(points, zeros.items + i, lattice);
    integer_list_clear(&zeros);
    form_clear(powers);
    form_clear(powers + 1);
    form_clear(&sum);
}

static bool solve_on_lattice(void *context, fmpz_mat_t lattice, status *st)
{
    search *s = context;
    thue_form *T = s->form;
    if (T->has_norm_form)
        return unit_equation_solve(&s->candidates, &T->norm, lattice, st);
    if (T->factor_count == 1)
        return s->candidates.length > 0 ||
               pell_solve(&s->is_infinite, &s->candidates, &T->walked, lattice, s->sign, st);
    solve_two_factors(&s->candidates, T, lattice);
    return true;
}

static void solve_linear(search *s, const fmpz_t value)
{
    fmpz *a = _fmpz_vec_init(5), *b = a + 1, *common = a + 2, *point = a + 3;
    fmpz_poly_get_coeff_fmpz(a, s->form->walked.poly, 1);
    fmpz_poly_get_coeff_fmpz(b, s->form->walked.poly, 0);
    fmpz_xgcd(common, point, point + 1, a, b);
    _fmpz_vec_scalar_mul_fmpz(point, point, 2, value);
    points_push(&s->candidates, point, s->form->basis);
    s->is_infinite = true;
    _fmpz_vec_clear(a, 5);
}

/* For m != 0. If F is its content times a power of one factor, this takes that root of m / content.
 * The candidates are then the points where the walked form takes that value, up to its sign. */
static bool find_candidates(search *s, const fmpz_t m, bool either_sign, status *st)
{
    const thue_form *T = s->form;
    const slong power = T->factor_count == 1 ? T->power : 1;
    const int sign = either_sign ? 0 : fmpz_sgn(m) * fmpz_sgn(T->content);
    fmpz *quotient = _fmpz_vec_init(3), *value = quotient + 1, *check = quotient + 2;
    fmpz_tdiv_q(quotient, m, T->content);
    fmpz_abs(quotient, quotient);
    fmpz_root(value, quotient, power);
    fmpz_pow_ui(check, value, power);
    s->sign = power % 2 == 0 ? 0 : sign;
    const bool is_possible = fmpz_divisible(m, T->content) && fmpz_equal(check, quotient) &&
                             (power % 2 == 1 || sign >= 0);
    bool ok = true;
    if (is_possible && T->walked.degree == 1)
        solve_linear(s, value);
    else if (is_possible)
        ok = sublattices_visit(&T->walked, value, solve_on_lattice, s, st);
    _fmpz_vec_clear(quotient, 3);
    return ok;
}

/* Tries each candidate and its negative in the given form. */
static void keep_solutions(point_list *solutions, const search *s, const fmpz_t m, bool either_sign)
{
    fmpz_t value;
    fmpz_init(value);
    for (slong i = 0; i < 2 * s->candidates.length; i += 2) {
        fmpz *candidate = s->candidates.items + i / 4 * 2;
        points_push(solutions, candidate, s->form->basis);
        _fmpz_vec_neg(candidate, candidate, 2);
        form_value(value, &s->form->given, solutions->items + solutions->length - 2);
        if (either_sign ? fmpz_cmpabs(value, m) != 0 : !fmpz_equal(value, m)) {
            integer_list_pop(value, solutions);
            integer_list_pop(value, solutions);
        }
    }
    points_sort(solutions);
    fmpz_clear(value);
}

bool thue_solve(thue_solutions *result, thue_form *T, const fmpz_t m, bool either_sign, status *st)
{
    if (fmpz_sizeinbase(m, 10) > THUE_MOST_DIGITS + 1)
        return status_fail(st, STATUS_LIMIT, "the right side is limited to %d digits",
                           THUE_MOST_DIGITS);
    const char *activity = task_describe("solving a Thue equation");
    search s = {.form = T};
    bool ok = true;
    if (fmpz_is_zero(m)) {
        form_zeros(&s.candidates, &T->given);
        s.is_infinite = s.candidates.length > 0;
        if (!s.is_infinite)
            points_push(&s.candidates, (const fmpz[]){0, 0}, T->basis);
    } else {
        ok = find_candidates(&s, m, either_sign, st);
    }
    keep_solutions(&result->points, &s, m, either_sign);
    result->is_infinite = s.is_infinite;
    TRACE(TRACE_EQUATIONS, "thue", "form=p degree=i m=z either_sign=b points=Z", T->given.poly,
          T->given.degree, m, either_sign, result->points.items, result->points.length);
    integer_list_clear(&s.candidates);
    task_describe(activity);
    return ok;
}
