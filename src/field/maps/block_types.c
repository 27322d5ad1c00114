#include "field/maps/block_types.h"

#include "arith/poly/cycle_type.h"

enum { SAMPLED_PRIMES = 16 };

/* Whether a cycle of this length can occur in a permutation that has counts[d] cycles of length d
 * and permutes blocks of this size. If the cycle meets k blocks, they are permuted cyclically. So k
 * divides its length, and all points of those blocks lie in cycles whose lengths k divides. */
static bool cycle_fits(const slong *counts, slong n, slong length, slong block_size)
{
    for (slong k = 1; k * block_size <= n; k++) {
        if (length % k != 0 || length > k * block_size)
            continue;
        slong available = 0;
        for (slong multiple = k; multiple <= n; multiple += k)
            available += multiple * counts[multiple];
        if (available >= k * block_size)
            return true;
    }
    return false;
}

static bool type_fits(const slong *counts, slong n, slong block_size)
{
    for (slong length = 1; length <= n; length++)
        if (counts[length] > 0 && !cycle_fits(counts, n, length, block_size))
            return false;
    return true;
}

bool field_may_be_imprimitive(const number_field *K)
{
    const slong n = K->degree;
    slong counts[FIELD_MAX_DEGREE + 1], sizes[FIELD_MAX_DEGREE / 2], size_count = 0;
    for (slong size = 2; size < n; size++)
        if (n % size == 0)
            sizes[size_count++] = size;
    ulong p = 0;
    for (int round = 0; size_count > 0 && round < SAMPLED_PRIMES; round++) {
        cycle_type_next(counts, &p, K->poly, K->poly_disc);
        for (slong i = size_count - 1; i >= 0; i--)
            if (!type_fits(counts, n, sizes[i]))
                sizes[i] = sizes[--size_count];
    }
    return size_count > 0;
}

bool field_may_be_normal(const number_field *K)
{
    slong counts[FIELD_MAX_DEGREE + 1];
    ulong p = 0;
    bool regular = K->r1 == 0 || K->r2 == 0;
    for (int round = 0; regular && round < SAMPLED_PRIMES; round++) {
        cycle_type_next(counts, &p, K->poly, K->poly_disc);
        regular = cycle_type_is_regular(counts, K->degree);
    }
    return regular;
}
