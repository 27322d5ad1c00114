/* A solution generates a principal ideal of norm |m|. The classes of the primes above m show which
 * of those ideals are principal, so only these are multiplied out. A generator whose norm has the
 * wrong sign is multiplied by a unit of norm -1, if there is one. man/methods/norm-equations.md has
 * the proof. */
#include "diophantine/norm_equation.h"

#include "arith/lattice/linear.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/task.h"
#include "field/element.h"
#include "field/ideal/of_norm.h"

typedef struct {
    norm_solutions *solutions;
    class_data *data;
    const integer_list *invariants; /* of the class group */
    fmpz_mat_t classes;             /* row i is the class of the i-th prime above m */
    bool wants_negative;
    factored_element negative_unit; /* has the norm -1; it has no factors if no unit does */
} norm_search;

void norm_solutions_clear(norm_solutions *solutions)
{
    for (slong i = 0; i < solutions->length; i++)
        factored_clear(solutions->items + i);
    flint_free(solutions->items);
    *solutions = (norm_solutions){0};
}

/* Moves the element to the end of the list, and leaves the empty product. */
static void take_solution(norm_solutions *list, factored_element *a)
{
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 4;
        list->items = flint_realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = *a;
    *a = (factored_element){0};
}

/* A pair of complex conjugates has a positive product, so only the real places count. */
static bool has_negative_norm(const factored_element *a, class_data *D)
{
    return __builtin_parityll(factored_signs(&D->embedded, a));
}

/* Tries -1, whose norm is (-1)^degree, and then the fundamental units. */
static bool find_negative_unit(factored_element *unit, class_data *D, status *st)
{
    if (D->embedded.degree % 2 == 1) {
        fmpq_poly_t minus_one;
        fmpq_poly_init(minus_one);
        fmpq_poly_set_si(minus_one, -1);
        factored_push(unit, minus_one, &(fmpz){1});
        fmpq_poly_clear(minus_one);
    } else if (D->embedded.r1 > 0) {
        if (!class_units(D, st))
            return false;
        const factored_element *eta = D->units, *end = eta + class_unit_rank(D);
        while (eta < end && !has_negative_norm(eta, D))
            eta++;
        for (slong i = 0; eta < end && i < factored_length(eta); i++)
            factored_push(unit, eta->factors.items + i, eta->exponents.items + i);
    }
    return true;
}

/* Sets the empty product to a b. The exponents of both are 2^k, ..., 2, 1, so multiplying the
 * factors that have equal exponents keeps that form. */
static void multiply_compact(factored_element *product, const factored_element *a,
                             const factored_element *b, const number_field *K)
{
    const bool a_is_longer = factored_length(a) >= factored_length(b);
    const factored_element *longer = a_is_longer ? a : b, *shorter = a_is_longer ? b : a;
    const slong offset = factored_length(longer) - factored_length(shorter);
    for (slong i = 0; i < factored_length(longer); i++)
        factored_push(product, longer->factors.items + i, longer->exponents.items + i);
    for (slong i = 0; i < factored_length(shorter); i++) {
        fmpq_poly_struct *factor = product->factors.items + offset + i;
        ASSERT(fmpz_equal(product->exponents.items + offset + i, shorter->exponents.items + i));
        element_mul(factor, factor, shorter->factors.items + i, K);
    }
}

static bool find_classes(norm_search *s, const prime_list *primes, status *st)
{
    const ring_context *R = &s->data->embedded.ring;
    ideal P;
    ideal_init(&P, R->degree);
    bool ok = true;
    for (slong i = 0; ok && s->invariants->length > 0 && i < primes->length; i++) {
        ideal_set_prime(&P, primes->items + i, R);
        ok = class_of_ideal(matrix_row(s->classes, i), s->data, &P, false, st);
    }
    ideal_clear(&P);
    return ok;
}

static bool is_principal(const norm_search *s, const prime_list *factors)
{
    fmpz_t sum;
    fmpz_init(sum);
    bool is_zero = true;
    for (slong j = 0; is_zero && j < s->invariants->length; j++) {
        fmpz_zero(sum);
        for (slong i = 0; i < factors->length; i++)
            fmpz_addmul_ui(sum, fmpz_mat_entry(s->classes, i, j), factors->exponents[i]);
        is_zero = fmpz_divisible(sum, s->invariants->items + j);
    }
    fmpz_clear(sum);
    return is_zero;
}

static bool try_ideal(void *context, const prime_list *factors, status *st)
{
    const norm_search *s = context;
    if (!is_principal(s, factors))
        return true;
    class_data *D = s->data;
    factored_element generator = {0}, mended = {0};
    ideal A;
    ideal_init(&A, D->embedded.degree);
    const bool ok = ideal_set_factors(&A, factors, &D->embedded.ring, st) &&
                    class_generator(&generator, D, &A, st) && cancel_poll(st) &&
                    (factored_length(&generator) > 0 ||
                     status_defect(st, "an ideal of the principal class has no generator"));
    if (ok && has_negative_norm(&generator, D) == s->wants_negative) {
        take_solution(s->solutions, &generator);
    } else if (ok && factored_length(&s->negative_unit) > 0) {
        multiply_compact(&mended, &generator, &s->negative_unit, D->embedded.field);
        take_solution(s->solutions, &mended);
    }
    factored_clear(&generator);
    ideal_clear(&A);
    return ok;
}

bool norm_equation_solve(norm_solutions *solutions, class_data *D, const fmpz_t m, status *st)
{
    if (fmpz_is_zero(m))
        return status_fail(st, STATUS_INVALID, "only 0 has the norm 0");
    const abelian_group *group = class_structure(D, false, st);
    if (group == NULL)
        return false;
    norm_search s = {.solutions = solutions,
                     .data = D,
                     .invariants = &group->invariants,
                     .wants_negative = fmpz_sgn(m) < 0};
    const char *activity = task_describe("solving a norm equation");
    prime_list primes = {0};
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, m);
    bool ok = norm_primes(&primes, D->embedded.field, size, st);
    fmpz_mat_init(s.classes, primes.length, s.invariants->length);
    ok = ok && find_negative_unit(&s.negative_unit, D, st) && find_classes(&s, &primes, st) &&
         norm_ideals_visit(&primes, try_ideal, &s, st);
    fmpz_mat_clear(s.classes);
    factored_clear(&s.negative_unit);
    prime_list_clear(&primes);
    fmpz_clear(size);
    task_describe(activity);
    return ok;
}
