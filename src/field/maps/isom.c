#include "field/maps/isom.h"

#include <string.h>

#include "arith/poly/cycle_type.h"
#include "base/cancel.h"
#include "base/trace.h"
#include "field/element.h"
#include "field/maps/embed.h"

/* The primes up to the early limit are tried before the search for a root. The later ones are tried
 * only after that has failed, to give the user a plain reason. */
enum { EARLY_PRIME_LIMIT = 30, LATE_PRIME_LIMIT = 2000 };

bool field_residue_degrees(slong *counts, const number_field *K, ulong p)
{
    return cycle_type(counts, K->poly, K->poly_disc, p);
}

/* A prime in (low, high] that splits differently, or 0. */
static ulong separating_prime(const number_field *F, const number_field *K, ulong low, ulong high)
{
    const size_t size = (K->degree + 1) * sizeof(slong);
    slong *in_f = flint_malloc(size), *in_k = flint_malloc(size);
    ulong found = 0;
    for (ulong p = n_nextprime(low, 1); found == 0 && p <= high && !cancel_requested();
         p = n_nextprime(p, 1)) {
        if (!field_residue_degrees(in_f, F, p) || !field_residue_degrees(in_k, K, p))
            continue;
        TRACE(TRACE_ISOM, "prime", "p=i first=l second=l", (slong)p, in_f + 1, K->degree, in_k + 1,
              K->degree);
        found = memcmp(in_f, in_k, size) != 0 ? p : 0;
    }
    flint_free(in_f);
    flint_free(in_k);
    return found;
}

static bool same_square_class(const fmpz_t a, const fmpz_t b)
{
    fmpz_t product;
    fmpz_init(product);
    fmpz_mul(product, a, b);
    const bool same = fmpz_is_square(product);
    fmpz_clear(product);
    return same;
}

/* Compares the fields' discriminants where they cost no real factoring. */
static bool discs_cheaply_differ(number_field *F, number_field *K)
{
    if (!fmpz_abs_fits_ui(F->poly_disc) || !fmpz_abs_fits_ui(K->poly_disc))
        return false;
    status ignored;
    const ring_of_integers *first = field_ring(F, &ignored), *second = field_ring(K, &ignored);
    return first != NULL && second != NULL && !fmpz_equal(first->disc, second->disc);
}

static bool search_for_map(isom_result *result, fmpq_poly_t map, const number_field *F,
                           const number_field *K, status *st)
{
    if (fmpz_poly_equal(F->poly, K->poly)) {
        element_generator(map, K);
        return true;
    }
    result->prime = separating_prime(F, K, 1, EARLY_PRIME_LIMIT);
    poly_list roots = {0};
    const bool ok = result->prime != 0 || field_embeddings(&roots, F, K, st);
    if (roots.length > 0) {
        fmpq_poly_set(map, roots.items);
    } else if (ok) {
        if (result->prime == 0)
            result->prime = separating_prime(F, K, EARLY_PRIME_LIMIT, LATE_PRIME_LIMIT);
        result->verdict = result->prime != 0 ? ISOM_PRIME : ISOM_NO_ROOT;
    }
    poly_list_clear(&roots);
    return ok;
}

bool field_isomorphism(isom_result *result, fmpq_poly_t map, number_field *F, number_field *K,
                       status *st)
{
    *result = (isom_result){.verdict = ISOM_YES};
    if (F->degree != K->degree)
        result->verdict = ISOM_DEGREE;
    else if (F->r1 != K->r1)
        result->verdict = ISOM_SIGNATURE;
    else if (!same_square_class(F->poly_disc, K->poly_disc))
        result->verdict = ISOM_SQUARE_CLASS;
    else if (!search_for_map(result, map, F, K, st))
        return false;
    TRACE(TRACE_ISOM, "squares", "agree=b", result->verdict != ISOM_SQUARE_CLASS);
    if (result->verdict >= ISOM_SQUARE_CLASS && discs_cheaply_differ(F, K))
        result->verdict = ISOM_DISC;
    return cancel_poll(st);
}
