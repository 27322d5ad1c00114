/* Stauduhar's descent. The points, which are the roots or their images under a polynomial, are kept
 * in an order for which the Galois group lies in the table's group G. For a maximal subgroup H, the
 * resolvent is the polynomial whose roots are the values of H's invariant on the cosets. If it has
 * a simple integer root, the Galois group lies in a conjugate of H; if it has no integer root, it
 * lies in none. man/methods/galois-groups.md has the proof. */
#include "galois/descent.h"

#include "arith/poly/cycle_type.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/trace.h"
#include "galois/points.h"
#include "galois/resolvent.h"

enum { GUARD_BITS = 40, LEAST_PRIMES = 8, MOST_PRIMES = 120, PRODUCTS_PER_PRIME = 300 };
enum { UNDECIC_D11 = 2, UNDECIC_F11 = 4, UNDECIC_TRIPLES = 165 };

typedef struct {
    const number_field *field;
    galois_points points;
    uint64_t cycle_types; /* seen in the Galois group */
    ulong last_prime;
    int prime_count;
    status *st;
} descent_search;

typedef enum { ROOT_NONE, ROOT_SIMPLE, ROOT_UNCLEAR } root_kind;

/* False if the Galois group has a cycle type that H lacks. It tries primes for about as long as the
 * resolvent would take. */
static bool may_lie_in(descent_search *s, const transitive_group *H, const group_descent *descent)
{
    const slong products = (slong)descent->index * (descent->terms * descent->form_count + 40);
    const slong budget = FLINT_MIN(LEAST_PRIMES + products / PRODUCTS_PER_PRIME, MOST_PRIMES);
    slong counts[GROUPS_MAX_DEGREE + 1];
    for (; (s->cycle_types & ~H->cycle_types) == 0; s->prime_count++) {
        if (s->prime_count >= budget)
            return true;
        cycle_type_next(counts, &s->last_prime, s->field->poly, s->field->poly_disc);
        if ((s->cycle_types & cycle_type_bit(counts, H->degree)) == 0)
            TRACE(TRACE_GALOIS, "cycle type", "p=i counts=l", (slong)s->last_prime, counts + 1,
                  (slong)H->degree);
        s->cycle_types |= cycle_type_bit(counts, H->degree);
    }
    TRACE(TRACE_GALOIS, "lacks a type", "subgroup=i", (slong)H->number);
    return false;
}

/* The invariant's value on each coset, to about `guard` binary places. */
static void all_values(acb_ptr values, descent_search *s, const resolvent_plan *plan, slong guard)
{
    acb_srcptr points = points_get(&s->points, 1);
    if (guard == GUARD_BITS && resolvent_rough_values(values, plan, points))
        return;
    const slong precision = resolvent_size_bits(plan, points) + guard;
    points = points_get(&s->points, precision);
    for (int j = 0; j < plan->coset_count && !cancel_requested(); j++)
        resolvent_value(values + j, plan, j, points, precision);
}

/* An upper bound on the product of |value - m| over all cosets but the given one. False if the ball
 * of one of those values holds m. */
static bool other_distances(mag_t product, acb_srcptr values, int count, int coset, const fmpz_t m)
{
    acb_t difference;
    mag_t distance;
    acb_init(difference);
    mag_init(distance);
    mag_one(product);
    bool apart = true;
    for (int j = 0; apart && j < count; j++) {
        if (j == coset)
            continue;
        acb_sub_fmpz(difference, values + j, m, MAG_BITS);
        apart = !acb_contains_zero(difference);
        acb_get_mag(distance, difference);
        mag_mul(product, product, distance);
    }
    acb_clear(difference);
    mag_clear(distance);
    return apart;
}

/* Decides whether the coset's value v is m. The resolvent's value at m is an integer of size at
 * most |v - m| times `others`, so it is 0 if that product is below 1. If v is not m, a low
 * precision mostly shows it, and so the precision rises in steps. */
static root_kind test_equality(descent_search *s, const resolvent_plan *plan, int coset,
                               const fmpz_t m, const mag_t others)
{
    const slong size = resolvent_size_bits(plan, points_get(&s->points, 1));
    const slong needed = size + FLINT_MAX(fmpz_get_si(MAG_EXPREF(others)), 0) + GUARD_BITS / 2;
    acb_t difference;
    mag_t product;
    acb_init(difference);
    mag_init(product);
    root_kind kind = ROOT_UNCLEAR;
    slong precision = needed > 4 * (size + GUARD_BITS) ? size + GUARD_BITS : needed;
    for (; kind == ROOT_UNCLEAR && !cancel_requested();
         precision = precision < needed ? needed : 2 * precision) {
        resolvent_value(difference, plan, coset, points_get(&s->points, precision), precision);
        acb_sub_fmpz(difference, difference, m, precision);
        acb_get_mag(product, difference);
        mag_mul(product, product, others);
        if (!acb_contains_zero(difference))
            kind = ROOT_NONE;
        else if (mag_cmp_2exp_si(product, 0) < 0)
            kind = ROOT_SIMPLE;
    }
    acb_clear(difference);
    mag_clear(product);
    return kind;
}

static root_kind find_integer_root(int *coset, descent_search *s, const resolvent_plan *plan,
                                   acb_srcptr values)
{
    fmpz_t m;
    mag_t others;
    fmpz_init(m);
    mag_init(others);
    root_kind found = ROOT_NONE;
    for (int j = 0; found != ROOT_SIMPLE && j < plan->coset_count; j++) {
        if (!acb_contains_int(values + j))
            continue;
        const root_kind kind = arb_get_unique_fmpz(m, acb_realref(values + j)) &&
                                       other_distances(others, values, plan->coset_count, j, m)
                                   ? test_equality(s, plan, j, m, others)
                                   : ROOT_UNCLEAR;
        found = kind == ROOT_NONE ? found : kind;
        *coset = j;
    }
    fmpz_clear(m);
    mag_clear(others);
    return found;
}

/* Whether the Galois group lies in a conjugate of the plan's subgroup H. If so, reorders the points
 * so that it lies in H itself. */
static bool enter_subgroup(descent_search *s, const resolvent_plan *plan)
{
    acb_ptr values = _acb_vec_init(plan->coset_count);
    root_kind found = ROOT_UNCLEAR;
    int coset = 0;
    /* Two values whose balls overlap may be equal, which other points mend, or only close, which
     * more precision mends. So the rounds change both. */
    for (slong round = 0; found == ROOT_UNCLEAR && !cancel_requested(); round++) {
        if (round > 0)
            points_change(&s->points);
        all_values(values, s, plan, GUARD_BITS << round / 4);
        if (!cancel_requested())
            found = find_integer_root(&coset, s, plan, values);
    }
    if (found == ROOT_SIMPLE)
        points_permute(&s->points, plan->cosets + coset);
    _acb_vec_clear(values, plan->coset_count);
    return found == ROOT_SIMPLE;
}

/* The polynomial of the sums of three points. False if the precision is too low. */
static bool triple_resolvent(fmpz_poly_t resolvent, descent_search *s, slong precision)
{
    const slong n = s->field->degree;
    acb_srcptr points = points_get(&s->points, precision);
    acb_ptr sums = _acb_vec_init(UNDECIC_TRIPLES), sum = sums;
    ASSERT(n * (n - 1) * (n - 2) / 6 == UNDECIC_TRIPLES);
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < i; j++) {
            for (slong k = 0; k < j; k++, sum++) {
                acb_add(sum, points + i, points + j, precision);
                acb_add(sum, sum, points + k, precision);
            }
        }
    }
    acb_poly_t product;
    acb_poly_init(product);
    acb_poly_product_roots(product, sums, UNDECIC_TRIPLES, precision);
    const bool known = acb_poly_get_unique_fmpz_poly(resolvent, product);
    acb_poly_clear(product);
    _acb_vec_clear(sums, UNDECIC_TRIPLES);
    return known;
}

/* The odd groups of degree 11 differ in their orbits on triples: S11 has one, F11 has two, and D11
 * has ten. NULL on failure. */
static const transitive_group *odd_undecic_group(descent_search *s, const transitive_group *S11)
{
    fmpz_poly_t resolvent;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(resolvent);
    fmpz_poly_factor_init(factors);
    for (slong precision = 512; factors->num == 0 && !cancel_requested();) {
        if (!triple_resolvent(resolvent, s, precision))
            precision *= 2;
        else if (!fmpz_poly_is_squarefree(resolvent))
            points_change(&s->points);
        else
            fmpz_poly_factor(factors, resolvent);
    }
    const slong orbits = factors->num;
    TRACE(TRACE_GALOIS, "triples", "orbits=i", orbits);
    fmpz_poly_clear(resolvent);
    fmpz_poly_factor_clear(factors);
    if (orbits == 1)
        return S11;
    if (orbits == 2 || orbits == 10)
        return group_get(S11->degree, orbits == 2 ? UNDECIC_F11 : UNDECIC_D11);
    status_defect(s->st, "no odd group of degree 11 has these orbits on triples");
    return NULL;
}

static const transitive_group *descend(descent_search *s, const transitive_group *G)
{
    for (int i = 0; i < G->descent_count; i++) {
        const group_descent *descent = group_descents + G->first_descent + i;
        const transitive_group *H = group_get(G->degree, descent->subgroup);
        if (!may_lie_in(s, H, descent))
            continue;
        if (descent->terms == 0)
            return odd_undecic_group(s, G);
        const bool enters = enter_subgroup(s, resolvent_plan_get(G, descent));
        TRACE(TRACE_GALOIS, "resolvent", "subgroup=i index=i has_root=b", (slong)H->number,
              (slong)descent->index, enters);
        if (enters)
            return descend(s, H);
    }
    return G;
}

const transitive_group *galois_descend(const number_field *K, const transitive_group *start,
                                       status *st)
{
    const slong conjugation[GROUPS_MAX_DEGREE + 1] = {0, K->r1, K->r2};
    descent_search s = {.field = K,
                        .points = {.field = K},
                        .cycle_types = cycle_type_bit(conjugation, start->degree),
                        .st = st};
    const transitive_group *group = descend(&s, start);
    points_clear(&s.points);
    return cancel_poll(st) ? group : NULL;
}
