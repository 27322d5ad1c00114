#include "classgroup/relations/small_prime.h"

#include <stdlib.h>
#include <string.h>

#include "arith/lattice/linear.h"
#include "arith/poly/word_roots.h"
#include "base/assert.h"

void small_primes_reset(small_primes *list)
{
    for (small_prime *P = list->items; P < list->items + list->length; P++) {
        flint_free(P->forms);
        if (P->general != NULL) {
            valuation_clear(&P->general->valuation);
            prime_ideal_clear(&P->general->prime);
            flint_free(P->general);
        }
    }
    list->length = 0;
}

void small_primes_clear(small_primes *list)
{
    small_primes_reset(list);
    flint_free(list->items);
    *list = (small_primes){0};
}

void splitter_init(splitter *S, const embedded_ring *F)
{
    *S = (splitter){.embedded = F};
    fmpz_mat_init(S->on_powers, F->degree, F->degree);
    fmpz_mat_mul(S->on_powers, F->basis, F->ring.integers->maximal.basis);
}

void splitter_clear(splitter *S)
{
    fmpz_mat_clear(S->on_powers);
    prime_list_clear(&S->at_index);
}

/* The norm p^f, or 0 if that exceeds `most`. */
static uint64_t norm_within(uint64_t p, slong f, uint64_t most)
{
    uint64_t norm = 1;
    for (slong i = 0; i < f && norm <= most; i++)
        norm *= p;
    return norm <= most ? norm : 0;
}

static small_prime *append(small_primes *list, uint32_t p, slong e, slong f, int n)
{
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 16;
        list->items = flint_realloc(list->items, list->capacity * sizeof *list->items);
    }
    small_prime *P = list->items + list->length++;
    *P = (small_prime){.p = p,
                       .norm = (uint32_t)n_pow(p, f),
                       .e = (int)e,
                       .f = (int)f,
                       .forms = flint_calloc(f * n + f + 1, sizeof *P->forms)};
    return P;
}

static void set_general(small_prime *P, const prime_ideal *source, const embedded_ring *F)
{
    P->general = flint_malloc(sizeof *P->general);
    prime_ideal_init(&P->general->prime);
    prime_ideal_set(&P->general->prime, source);
    valuation_init(&P->general->valuation, &P->general->prime, &F->ring);
}

/* Finds the linear forms from the ideal's Hermite basis. Modulo the ideal, each basis element of
 * the ring whose diagonal entry is 1 is a combination of those whose diagonal entry is p. */
static void set_forms_from_ideal(small_prime *P, const prime_ideal *source, const embedded_ring *F)
{
    const int n = F->degree;
    ideal A;
    fmpz_t sum;
    ideal_init(&A, n);
    fmpz_init(sum);
    ideal_set_prime(&A, source, &F->ring);
    for (int column = 0, k = 0; column < n; column++) {
        if (fmpz_is_one(fmpz_mat_entry(A.basis, column, column)))
            continue;
        for (int i = 0; i < n; i++) {
            fmpz_set(sum, fmpz_mat_entry(F->basis, i, column));
            for (int j = column + 1; j < n; j++)
                fmpz_submul(sum, fmpz_mat_entry(F->basis, i, j),
                            fmpz_mat_entry(A.basis, j, column));
            P->forms[k * n + i] = (uint32_t)fmpz_fdiv_ui(sum, P->p);
        }
        k++;
    }
    ideal_clear(&A);
    fmpz_clear(sum);
}

static bool split_at_index(small_primes *list, splitter *S, uint32_t p, uint64_t least,
                           uint64_t most, status *st)
{
    prime_list *known = &S->at_index;
    slong first = 0;
    while (first < known->length && !fmpz_equal_ui(known->items[first].p, p))
        first++;
    if (first == known->length && !field_primes_above(known, S->embedded->field, &(fmpz){p}, st))
        return false;
    for (slong i = first; i < known->length && fmpz_equal_ui(known->items[i].p, p); i++) {
        const prime_ideal *source = known->items + i;
        if (norm_within(p, source->f, most) > least) {
            small_prime *P = append(list, p, source->e, source->f, S->embedded->degree);
            set_forms_from_ideal(P, source, S->embedded);
            set_general(P, source, S->embedded);
        }
    }
    return true;
}

/* Finds the linear forms from a factor of the field's polynomial mod p: form k takes an element to
 * its coefficient of x^k modulo that factor. */
static void set_forms_from_factor(small_prime *P, const uint32_t *factor, const splitter *S)
{
    const int n = S->embedded->degree, f = P->f;
    const uint64_t p = P->p;
    const fmpz *denominator = S->embedded->ring.integers->maximal.denominator;
    uint64_t powers[CLASS_MAX_DEGREE + 1][32];
    P->factor = P->forms + (ptrdiff_t)f * n;
    memcpy(P->factor, factor, (size_t)(f + 1) * sizeof *factor);
    memset(powers[0], 0, (size_t)f * sizeof **powers);
    powers[0][0] = fmpz_is_one(denominator) ? 1 : n_invmod(fmpz_fdiv_ui(denominator, p), p);
    for (int j = 1; j < n; j++)
        for (int k = 0; k < f; k++)
            powers[j][k] =
                ((k > 0 ? powers[j - 1][k - 1] : 0) + powers[j - 1][f - 1] * (p - factor[k])) % p;
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < f; k++) {
            int128 sum = 0;
            for (int j = 0; j < n; j++) {
                const fmpz *entry = fmpz_mat_entry(S->on_powers, i, j);
                sum += (int128)powers[j][k] *
                       (COEFF_IS_MPZ(*entry) ? (slong)fmpz_fdiv_ui(entry, p) : *entry);
            }
            P->forms[k * n + i] = residue_of(sum, P->p);
        }
    }
}

static int compare_factors(const void *left, const void *right)
{
    const small_prime *a = left, *b = right;
    int order = COMPARE(a->f, b->f);
    for (int k = a->f; order == 0 && k >= 0; k--)
        order = COMPARE(a->factor[k], b->factor[k]);
    return order;
}

static void append_factors(small_primes *list, const splitter *S, uint32_t p, uint64_t least,
                           uint64_t most)
{
    const slong first = list->length;
    nmod_poly_t f;
    nmod_poly_factor_t factors;
    nmod_poly_init(f, p);
    nmod_poly_factor_init(factors);
    fmpz_poly_get_nmod_poly(f, S->embedded->field->monic);
    nmod_poly_factor(factors, f);
    for (slong i = 0; i < factors->num; i++) {
        const slong degree = nmod_poly_degree(factors->p + i);
        uint32_t factor[CLASS_MAX_DEGREE + 1] = {0};
        if (degree == 1 || norm_within(p, degree, most) <= least)
            continue;
        for (slong k = 0; k <= degree; k++)
            factor[k] = (uint32_t)nmod_poly_get_coeff_ui(factors->p + i, k);
        set_forms_from_factor(append(list, p, factors->exp[i], degree, S->embedded->degree), factor,
                              S);
    }
    if (list->length > first)
        qsort(list->items + first, list->length - first, sizeof *list->items, compare_factors);
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(f);
}

bool small_primes_above(small_primes *list, splitter *S, uint32_t p, uint64_t least, uint64_t most,
                        status *st)
{
    ASSERT(most >> 32 == 0);
    uint64_t largest = p;
    while (largest * p <= most)
        largest *= p;
    if (largest <= least || largest > most)
        return true;
    if (fmpz_fdiv_ui(S->embedded->ring.integers->maximal.denominator, p) == 0)
        return split_at_index(list, S, p, least, most, st);
    word_root roots[CLASS_MAX_DEGREE];
    const int count = word_roots(roots, S->embedded->field->monic, p);
    int rest = S->embedded->degree;
    for (int i = 0; i < count; i++) {
        rest -= roots[i].multiplicity;
        if (p > least)
            set_forms_from_factor(append(list, p, roots[i].multiplicity, 1, S->embedded->degree),
                                  (const uint32_t[]){(p - roots[i].value) % p, 1}, S);
    }
    if (largest > p && rest > 0)
        append_factors(list, S, p, least, most);
    return true;
}

bool small_prime_contains(const small_prime *P, const coordinate *x, int n)
{
    for (int k = 0; k < P->f; k++)
        if (small_prime_form(P, k, x, n) != 0)
            return false;
    return true;
}

const valuation *small_prime_general(small_prime *P, const embedded_ring *F)
{
    if (P->general != NULL)
        return &P->general->valuation;
    prime_ideal source;
    fmpz_poly_t factor;
    prime_ideal_init(&source);
    fmpz_poly_init(factor);
    for (int k = P->f; k >= 0; k--)
        fmpz_poly_set_coeff_ui(factor, k, P->factor[k]);
    fmpz_set_ui(source.p, P->p);
    source.e = P->e;
    source.f = P->f;
    prime_ideal_set_factor(&source, factor, F->field);
    set_general(P, &source, F);
    prime_ideal_clear(&source);
    fmpz_poly_clear(factor);
    return &P->general->valuation;
}

slong small_prime_valuation(small_prime *P, const coordinate *x, const embedded_ring *F)
{
    const int n = F->degree;
    fmpz *on_reduced = coordinate_vector(x, n), *integral = _fmpz_vec_init(n);
    linear_apply(integral, on_reduced, F->basis);
    const slong count = valuation_of_vector(small_prime_general(P, F), integral);
    _fmpz_vec_clear(on_reduced, n);
    _fmpz_vec_clear(integral, n);
    return count;
}
