/* If an element has a cycle of prime length p > n/2, a power of it is a p-cycle, and a transitive
 * group with such a p-cycle is primitive. If also p < n - 2, the group contains the alternating
 * group (Jordan, 1873). See man/methods/galois-groups.md. */
#include "galois/large_degree.h"

#include "arith/poly/cycle_type.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/task.h"
#include "base/trace.h"
#include "field/maps/embed.h"
#include "galois/groups.h"

/* At least one element in 11 of S_n or A_n has such a cycle, so MOST_PRIMES seldom miss it. In a
 * normal field all cycles of an element have one length. That is rare in S_n and A_n, so after
 * NORMAL_PRIMES such types the field is taken to be worth a search for automorphisms. */
enum { MOST_PRIMES = 300, NORMAL_PRIMES = 24 };

/* Past the first of these degrees, the cyclic group is not known to have the label nT1. Past the
 * second, finding the automorphisms that prove it is too slow. */
enum { LAST_CYCLIC_LABEL = 31, LAST_CYCLIC_DEGREE = 64 };

static bool has_jordan_cycle(const slong *counts, slong n)
{
    for (slong length = n / 2 + 1; length < n - 2; length++)
        if (counts[length] > 0 && n_is_prime(length))
            return true;
    return false;
}

/* What the cycle types suggest. FAMILY_SYMMETRIC is proved up to parity. FAMILY_CYCLIC says that an
 * n-cycle was seen, and that the field looks normal. */
static group_family sample_cycle_types(const number_field *K)
{
    const slong n = K->degree;
    slong counts[FIELD_MAX_DEGREE + 1];
    bool normal = true, long_cycle = false;
    ASSERT(n >= 8); /* below that, no prime lies between n/2 and n - 2 */
    ulong p = 0;
    for (int round = 0; round < MOST_PRIMES && !cancel_requested(); round++) {
        cycle_type_next(counts, &p, K->poly, K->poly_disc);
        TRACE(TRACE_GALOIS, "cycle type", "p=i counts=l", (slong)p, counts + 1, n);
        if (has_jordan_cycle(counts, n))
            return FAMILY_SYMMETRIC;
        normal = normal && cycle_type_is_regular(counts, n);
        long_cycle = long_cycle || counts[n] > 0;
        if (normal && round >= NORMAL_PRIMES && (long_cycle || n > LAST_CYCLIC_DEGREE))
            return n <= LAST_CYCLIC_DEGREE ? FAMILY_CYCLIC : FAMILY_UNKNOWN;
    }
    return FAMILY_UNKNOWN;
}

bool field_galois_family(group_family *family, const number_field *K, status *st)
{
    const char *activity = task_describe("finding the Galois group");
    *family = sample_cycle_types(K);
    bool ok = cancel_poll(st);
    if (*family == FAMILY_SYMMETRIC && fmpz_is_square(K->poly_disc))
        *family = FAMILY_ALTERNATING;
    if (ok && *family == FAMILY_CYCLIC) {
        poly_list automorphisms = {0};
        ok = field_embeddings(&automorphisms, K, K, st);
        if (automorphisms.length < K->degree)
            *family = FAMILY_UNKNOWN;
        poly_list_clear(&automorphisms);
    }
    task_describe(activity);
    return ok;
}

int family_number(group_family family, slong degree)
{
    if (family == FAMILY_CYCLIC)
        return degree <= LAST_CYCLIC_LABEL;
    const int count = group_count(degree);
    return count == 0 ? 0 : count - (family == FAMILY_ALTERNATING);
}

void family_order(fmpz_t order, group_family family, slong degree)
{
    if (family == FAMILY_CYCLIC)
        fmpz_set_si(order, degree);
    else
        fmpz_fac_ui(order, degree);
    if (family == FAMILY_ALTERNATING)
        fmpz_divexact_ui(order, order, 2);
}
