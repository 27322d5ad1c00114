/* Lists the reduced forms with a > 0. For D > 0 the signs of a alternate along a cycle, so each
 * cycle has such forms, at every second step. */
#include "classgroup/form_classes.h"

#include <stdlib.h>

#include "arith/integer/word_factor.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/word.h"

typedef struct {
    int64_t D, root; /* the root is rounded down, and 0 if D < 0 */
    bool is_square;
    form_class_list *forms; /* all that are reduced, sorted */
    slong *leaders;         /* for each, the place of the first form of its class */
} form_group;

void form_class_list_clear(form_class_list *list)
{
    flint_free(list->items);
    *list = (form_class_list){0};
}

static void push_if_primitive(form_class_list *list, word_form f)
{
    if (n_gcd(n_gcd(f.a, word_abs(f.b)), word_abs(f.c)) != 1)
        return;
    if (list->length == list->room) {
        list->room = 2 * list->room + 16;
        list->items = flint_realloc(list->items, list->room * sizeof *list->items);
    }
    list->items[list->length++] = (form_class){f, 0};
}

/* Tries as first coefficients the products of a with divisors of `rest` made of these primes. */
static void try_divisors(form_group *G, int64_t a, int64_t b, int64_t rest, const uint64_t *primes,
                         int count)
{
    if (count == 0) {
        for (int sign = 1; sign >= (b == 0 ? 1 : -1); sign -= 2) {
            const word_form f = {a, sign * b, G->D < 0 ? rest : -rest};
            if (word_form_is_reduced(f, G->root))
                push_if_primitive(G->forms, f);
        }
        return;
    }
    const int64_t p = (int64_t)primes[0];
    for (;; a *= p, rest /= p) {
        try_divisors(G, a, b, rest, primes + 1, count - 1);
        if (rest % p != 0)
            return;
    }
}

static bool list_reduced_forms(form_group *G, status *st)
{
    if (G->is_square) {
        for (int64_t a = 1; a <= G->root; a++)
            push_if_primitive(G->forms, (word_form){a, G->root, 0});
        return true;
    }
    const int64_t top = G->D < 0 ? word_sqrt(-G->D / 3) : G->root;
    for (int64_t b = G->D & 1; b <= top; b += 2) {
        if (!cancel_poll(st))
            return false;
        uint64_t primes[WORD_MAX_PRIMES];
        const int64_t product = word_abs(b * b - G->D) / 4;
        try_divisors(G, 1, b, product, primes, word_factor(primes, product));
    }
    return true;
}

static int compare_forms(const void *left, const void *right)
{
    const word_form *f = left, *g = right; /* a form_class starts with its form */
    if (f->a != g->a)
        return COMPARE(f->a, g->a);
    return f->b == -g->b ? COMPARE(g->b, f->b) : COMPARE(word_abs(f->b), word_abs(g->b));
}

static slong place_of(word_form f, const form_group *G)
{
    const form_class *found =
        bsearch(&f, G->forms->items, G->forms->length, sizeof *G->forms->items, compare_forms);
    ASSERT(found != NULL);
    return found - G->forms->items;
}

/* The form itself if its a is positive, and else its right neighbour, whose a then is. */
static word_form with_positive_lead(word_form f, const form_group *G)
{
    if (f.a < 0)
        word_form_step(&f, G->root);
    return f;
}

static word_form next_in_cycle(word_form f, const form_group *G)
{
    word_form_step(&f, G->root);
    return with_positive_lead(f, G);
}

static void find_leaders(form_group *G)
{
    const form_class_list *forms = G->forms;
    for (slong i = 0; i < forms->length; i++)
        G->leaders[i] = G->D < 0 || G->is_square ? i : -1;
    for (slong i = 0; i < forms->length; i++)
        for (slong k = i; G->leaders[k] < 0;
             k = place_of(next_in_cycle(forms->items[k].form, G), G))
            G->leaders[k] = i;
}

/* The place of the leader of the composite of two forms. */
static slong composite(slong i, slong k, const form_group *G)
{
    const word_form f = G->forms->items[i].form, g = G->forms->items[k].form;
    if (G->is_square)
        return place_of((word_form){.a = (f.a * g.a - 1) % G->root + 1, .b = G->root}, G);
    return G->leaders[place_of(with_positive_lead(word_form_compose(f, g, G->D, G->root), G), G)];
}

/* One walk through the powers of a class gives the orders of them all. Form 0 is principal. */
static bool find_orders(const form_group *G, status *st)
{
    form_class *forms = G->forms->items;
    slong *powers = flint_malloc(G->forms->length * sizeof *powers);
    for (slong i = 0; i < G->forms->length && !cancel_requested(); i++) {
        if (G->leaders[i] != i || forms[i].order != 0)
            continue;
        slong order = 1;
        for (powers[0] = i; powers[order - 1] != 0; order++)
            powers[order] = composite(powers[order - 1], i, G);
        for (slong k = 1; k <= order; k++)
            forms[powers[k - 1]].order = order / (slong)n_gcd(order, k);
    }
    flint_free(powers);
    return cancel_poll(st);
}

bool form_classes(form_class_list *list, const fmpz_t D, status *st)
{
    if (fmpz_is_zero(D) || fmpz_fdiv_ui(D, 4) > 1)
        return status_fail(st, STATUS_INVALID, "a discriminant is 0 or 1 mod 4, and is not 0");
    if (fmpz_cmp_si(D, FORM_CLASSES_MAX_DISC) > 0 || fmpz_cmp_si(D, -FORM_CLASSES_MAX_DISC) < 0)
        return status_fail(st, STATUS_LIMIT, "the list of forms is limited to |D| <= 1e10");
    form_group G = {.D = fmpz_get_si(D), .forms = list};
    G.root = word_form_root(G.D);
    G.is_square = word_is_square(G.D);
    if (!list_reduced_forms(&G, st))
        return false;
    qsort(list->items, list->length, sizeof *list->items, compare_forms);
    G.leaders = flint_malloc(list->length * sizeof *G.leaders);
    find_leaders(&G);
    const bool ok = find_orders(&G, st);
    slong kept = 0;
    for (slong i = 0; i < list->length; i++)
        if (G.leaders[i] == i)
            list->items[kept++] = list->items[i];
    list->length = kept;
    flint_free(G.leaders);
    return ok;
}
