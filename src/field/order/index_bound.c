/* A generator sorts the primes above p into clusters, one for each irreducible factor of its
 * polynomial mod p, and the exponent of its index is a sum over the clusters. The bound is the
 * least sum over all ways to sort them; man/methods/field-index.md proves what a cluster costs. */
#include "field/order/index_bound.h"

#include <math.h>

#include "base/cancel.h"

enum { MAX_KINDS = 10, MAX_SETS = 1 << MAX_KINDS, COUNTED_BITS = 40, IMPOSSIBLE = 1 << 28 };

/* Primes with the same e and f. A set of primes is a number with one digit for each kind. */
typedef struct {
    slong e, f, count, place;
} prime_kind;

typedef struct {
    ulong p;
    prime_kind kinds[MAX_KINDS];
    slong kind_count, set_count, largest_f;
    slong *least; /* at [D * set_count + S]: the bound for S over the residue field of degree D */
} sorting;

/* How many monic irreducible polynomials of degree d there are over the field of p^D elements, or
 * `enough` if that is less. */
static slong count_irreducibles(ulong p, slong D, slong d, slong enough)
{
    if ((double)(D * d) * log2((double)p) > COUNTED_BITS)
        return enough;
    slong sum = 0;
    for (slong k = 1; k <= d; k++)
        if (d % k == 0)
            sum += n_moebius_mu(d / k) * (slong)n_pow(p, D * k);
    return FLINT_MIN(sum / d, enough);
}

/* Hensel's criterion: each prime needs a polynomial of its own, of its residue degree. */
static bool has_enough_polynomials(const prime_list *primes, ulong p)
{
    for (slong i = 0, run = 0; i < primes->length; i++) {
        const slong f = primes->items[i].f;
        run = i > 0 && primes->items[i - 1].f == f ? run + 1 : 1;
        if (count_irreducibles(p, 1, f, run) < run)
            return false;
    }
    return true;
}

/* False if there are too many sets. */
static bool sort_into_kinds(sorting *s, const prime_list *primes)
{
    s->set_count = 1;
    for (slong i = 0, end = 0; i < primes->length; i = end) {
        const prime_ideal *P = primes->items + i;
        while (end < primes->length && primes->items[end].e == P->e && primes->items[end].f == P->f)
            end++;
        if (s->set_count * (end - i + 1) > MAX_SETS)
            return false;
        s->kinds[s->kind_count++] = (prime_kind){P->e, P->f, end - i, s->set_count};
        s->set_count *= end - i + 1;
        s->largest_f = P->f;
    }
    return true;
}

static slong members(const prime_kind *kind, slong set)
{
    return set / kind->place % (kind->count + 1);
}

static bool is_subset(const sorting *s, slong part, slong set)
{
    for (slong i = 0; i < s->kind_count; i++)
        if (members(s->kinds + i, part) > members(s->kinds + i, set))
            return false;
    return true;
}

/* The bound for a set whose members share one factor, of degree D over F_p. */
static slong cluster_cost(const sorting *s, slong D, slong set)
{
    slong cost = 0, unramified = 0;
    for (slong i = 0; i < s->kind_count; i++) {
        const prime_kind *a = s->kinds + i;
        const slong count = members(a, set), r = count * a->f / D;
        if (count > 0 && a->f % D != 0)
            return IMPOSSIBLE;
        cost += a->e * r * (r - 1) / 2;
        for (const prime_kind *b = s->kinds; b < a; b++)
            cost += FLINT_MIN(a->e, b->e) * r * (members(b, set) * b->f / D);
        if (a->e == 1)
            unramified += count * a->place;
        else if (a->f == D)
            cost += count - (count_irreducibles(s->p, D, 1, count + 1) - 1);
    }
    return D * cost + s->least[D * s->set_count + unramified];
}

/* Lists the degrees over F_p of the factors that can be used over the field of degree D. */
static slong list_factors(slong *degrees, const sorting *s, slong D)
{
    slong length = 0;
    for (slong d = 1; D * d <= s->largest_f; d++) {
        slong takers = 0;
        for (slong i = 0; i < s->kind_count; i++)
            takers += s->kinds[i].f % (D * d) == 0 ? s->kinds[i].count : 0;
        for (slong k = count_irreducibles(s->p, D, d, takers); k > 0; k--)
            degrees[length++] = D * d;
    }
    return length;
}

/* Entry k of a set's row is its least cost when only the first k factors are used. */
static void fill_row(slong *rows, slong set, const slong *degrees, slong length, const sorting *s)
{
    slong *row = rows + set * (length + 1);
    row[0] = set == 0 ? 0 : IMPOSSIBLE;
    for (slong k = 0; k < length; k++) {
        row[k + 1] = row[k];
        for (slong part = 1; part <= set; part++) {
            const slong rest = rows[(set - part) * (length + 1) + k];
            if (rest >= row[k + 1] || !is_subset(s, part, set))
                continue;
            const slong total = rest + cluster_cost(s, degrees[k], part);
            row[k + 1] = FLINT_MIN(row[k + 1], total);
        }
    }
}

static void solve_over(sorting *s, slong D, slong degree)
{
    slong *degrees = flint_malloc(degree * sizeof *degrees), *least = s->least + D * s->set_count;
    const slong length = list_factors(degrees, s, D);
    slong *rows = flint_calloc(s->set_count * (length + 1), sizeof *rows);
    for (slong set = 1; set < s->set_count; set++)
        least[set] = IMPOSSIBLE;
    for (slong i = 0; i < s->kind_count; i++)
        if (s->kinds[i].f == D)
            least[s->kinds[i].place] = 0;
    /* An unramified set as one cluster costs more than its own bound. So the first pass finds that
     * bound, and the second the rows that larger sets read. */
    for (slong set = 0; set < s->set_count && !cancel_requested(); set++) {
        for (int pass = 0; pass < 2; pass++) {
            fill_row(rows, set, degrees, length, s);
            least[set] = rows[set * (length + 1) + length];
        }
    }
    flint_free(degrees);
    flint_free(rows);
}

slong index_lower_bound(bool *attained, const prime_list *primes)
{
    sorting s = {.p = fmpz_get_ui(primes->items->p)};
    *attained = has_enough_polynomials(primes, s.p);
    if (*attained || !sort_into_kinds(&s, primes))
        return *attained ? 0 : 1;
    slong degree = 0;
    *attained = true;
    for (slong i = 0; i < primes->length; i++) {
        degree += primes->items[i].e * primes->items[i].f;
        *attained = *attained && primes->items[i].e == 1;
    }
    s.least = flint_calloc((s.largest_f + 1) * s.set_count, sizeof *s.least);
    for (slong D = s.largest_f; D >= 1; D--)
        solve_over(&s, D, degree);
    const slong bound = s.least[2 * s.set_count - 1];
    flint_free(s.least);
    return bound;
}
