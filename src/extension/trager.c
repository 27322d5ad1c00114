/* Trager's method. If the norm of g(y) = f(y + k alpha) is squarefree, its irreducible factors over
 * Q are the norms of those of g, and a gcd with g recovers each.
 * man/methods/factoring-over-a-field.md has the proof. */
#include "extension/trager.h"

#include <stdlib.h>

#include "base/task.h"
#include "base/word.h"
#include "field/maps/embed.h"

typedef struct {
    field_factor_list *found;
    const number_field *field;
    bool linear_only;
    status *st;
} factoring;

void field_factor_list_clear(field_factor_list *list)
{
    for (slong i = 0; i < list->length; i++)
        poly_list_clear(&list->items[i].poly);
    flint_free(list->items);
    *list = (field_factor_list){0};
}

static void add_factor(const factoring *w, const field_poly *f, slong exponent)
{
    field_factor_list *list = w->found;
    if (w->linear_only && field_poly_degree(f) > 1)
        return;
    list->items = flint_realloc(list->items, (list->length + 1) * sizeof *list->items);
    list->items[list->length] = (field_factor){.exponent = exponent};
    field_poly_set(&list->items[list->length++].poly, f);
}

static bool divide_exactly(field_poly *f, const field_poly *divisor, const factoring *w)
{
    return field_poly_divide(f, divisor, w->field) ||
           status_defect(w->st, "a gcd over a field does not divide its polynomial");
}

/* Replaces the squarefree f(y) by f(y + k alpha), for the least k >= 0 that makes its norm
 * squarefree. All but finitely many k do. */
static bool separate(fmpq_poly_t norm, slong *k, field_poly *f, const factoring *w)
{
    if (field_poly_degree(f) * w->field->degree > TRAGER_MAX_NORM_DEGREE)
        return status_fail(w->st, STATUS_LIMIT,
                           "the degree of the polynomial times that of the field is past the "
                           "limit of %d",
                           TRAGER_MAX_NORM_DEGREE);
    for (*k = 0; field_poly_norm(norm, f, w->field, w->st); ++*k) {
        if (fmpq_poly_is_squarefree(norm))
            return true;
        field_poly_shift(f, 1, w->field);
    }
    return false;
}

/* Adds the factors of a monic squarefree f, and spoils f. Each factor that a gcd finds is divided
 * out of f, so the last and largest one needs no gcd. */
static bool split_squarefree(const factoring *w, field_poly *f, slong exponent)
{
    const number_field *K = w->field;
    fmpq_poly_t norm;
    fmpq_poly_init(norm);
    slong k;
    bool ok = separate(norm, &k, f, w);
    if (ok) {
        fmpz_poly_factor_t norms;
        field_poly factor = {0};
        poly_factor_init(norms, norm);
        for (slong i = 0; ok && i < norms->num; i++) {
            if (w->linear_only && fmpz_poly_degree(norms->p + i) > K->degree)
                break;
            if (i == norms->num - 1) {
                field_poly_set(&factor, f);
            } else {
                field_poly_set_integral(&factor, norms->p + i);
                ok = field_poly_gcd(&factor, f, K, w->st) && divide_exactly(f, &factor, w);
            }
            field_poly_shift(&factor, -k, K);
            add_factor(w, &factor, exponent);
        }
        poly_list_clear(&factor);
        fmpz_poly_factor_clear(norms);
    }
    fmpq_poly_clear(norm);
    return ok;
}

/* Musser's squarefree decomposition. At the top of the loop, `distinct` is the product of the
 * irreducible factors whose exponent in f is at least `exponent`; `part` becomes the product of
 * those with exactly that exponent. */
static bool factor_monic(const factoring *w, const field_poly *f)
{
    const number_field *K = w->field;
    field_poly repeated = {0}, distinct = {0}, part = {0};
    field_poly_derivative(&repeated, f);
    field_poly_set(&distinct, f);
    bool ok = field_poly_gcd(&repeated, f, K, w->st) && divide_exactly(&distinct, &repeated, w);
    for (slong exponent = 1; ok && distinct.length > 1; exponent++) {
        field_poly_set(&part, &distinct);
        ok = field_poly_gcd(&distinct, &repeated, K, w->st) &&
             divide_exactly(&part, &distinct, w) && divide_exactly(&repeated, &distinct, w);
        if (ok && field_poly_degree(&part) == 1)
            add_factor(w, &part, exponent);
        else if (ok && field_poly_degree(&part) > 1)
            ok = split_squarefree(w, &part, exponent);
    }
    poly_list_clear(&repeated);
    poly_list_clear(&distinct);
    poly_list_clear(&part);
    return ok;
}

static bool add_roots(const factoring *w, const fmpz_poly_t irreducible, slong exponent)
{
    if (w->field->degree % fmpz_poly_degree(irreducible) != 0)
        return true;
    fmpq_poly_t coefficient;
    poly_list roots = {0};
    fmpq_poly_init(coefficient);
    fmpq_poly_set_fmpz_poly(coefficient, irreducible);
    number_field *F = field_create_unchecked(coefficient, "x");
    const bool ok = field_embeddings(&roots, F, w->field, w->st);
    for (slong i = 0; i < roots.length; i++) {
        field_poly linear = {0};
        fmpq_poly_neg(coefficient, roots.items + i);
        poly_list_push(&linear, coefficient);
        fmpq_poly_one(coefficient);
        poly_list_push(&linear, coefficient);
        add_factor(w, &linear, exponent);
        poly_list_clear(&linear);
    }
    field_release(F);
    poly_list_clear(&roots);
    fmpq_poly_clear(coefficient);
    return ok;
}

/* Factors over Q first. A factor whose degree is coprime to that of the field stays irreducible. */
static bool factor_rational(const factoring *w, const fmpq_poly_t f)
{
    fmpz_poly_factor_t factors;
    field_poly factor = {0};
    poly_factor_init(factors, f);
    bool ok = true;
    for (slong i = 0; ok && i < factors->num; i++) {
        field_poly_set_integral(&factor, factors->p + i);
        field_poly_make_monic(&factor, w->field);
        if (n_gcd(field_poly_degree(&factor), w->field->degree) == 1)
            add_factor(w, &factor, factors->exp[i]);
        else if (w->linear_only)
            ok = add_roots(w, factors->p + i, factors->exp[i]);
        else
            ok = split_squarefree(w, &factor, factors->exp[i]);
    }
    poly_list_clear(&factor);
    fmpz_poly_factor_clear(factors);
    return ok;
}

static int compare_factors(const void *left, const void *right)
{
    const field_poly *f = &((const field_factor *)left)->poly,
                     *g = &((const field_factor *)right)->poly;
    int order = COMPARE(f->length, g->length);
    for (slong i = f->length - 1; order == 0 && i >= 0; i--)
        order = poly_compare_simplicity(f->items + i, g->items + i);
    return order;
}

void field_factor_list_sort(field_factor_list *list)
{
    if (list->length > 1)
        qsort(list->items, list->length, sizeof *list->items, compare_factors);
}

static bool factor(const factoring *w, const field_poly *f)
{
    if (f->length == 0)
        return status_fail(w->st, STATUS_INVALID, "the polynomial is zero");
    const char *activity = task_describe("factoring over the field");
    field_poly monic = {0};
    fmpq_poly_t rational;
    fmpq_poly_init(rational);
    field_poly_set(&monic, f);
    field_poly_make_monic(&monic, w->field);
    const bool ok = field_poly_get_rational(rational, &monic) ? factor_rational(w, rational)
                                                              : factor_monic(w, &monic);
    field_factor_list_sort(w->found);
    poly_list_clear(&monic);
    fmpq_poly_clear(rational);
    task_describe(activity);
    return ok;
}

bool field_poly_factor(field_factor_list *list, const field_poly *f, const number_field *K,
                       status *st)
{
    return factor(&(factoring){list, K, false, st}, f);
}

bool field_poly_linear_factors(field_factor_list *list, const field_poly *f, const number_field *K,
                               status *st)
{
    return factor(&(factoring){list, K, true, st}, f);
}
