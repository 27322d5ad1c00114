/* Searches O_K / Z for the generators of least T2. A subfield can hold any number of shorter
 * vectors, so each one met is kept as a linear subspace, and whole cosets in it are skipped. */
#include "field/reduce.h"

#include <string.h>

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"
#include "base/task.h"
#include "field/element.h"
#include "field/t2_lattice.h"

/* Up to degree 4 the difference of two norms is an algebraic integer with at most 6 conjugates,
 * each at most twice the larger norm. So these places tell any two apart. */
static const norm_rounding CANONICAL_ROUNDING = {.places = 128, .places_per_bit = 6};

typedef struct subfield {
    struct subfield *next;
    fmpz_mat_t equations; /* x lies in the subfield just when x * equations = 0 */
    slong depth;          /* it holds this many leading basis vectors */
    ulong digest[];       /* one combination of the equations mod 2^64, as a quick first test */
} subfield;

typedef struct generator {
    struct generator *next;
    fmpq_poly_t element;
    fmpz_poly_t poly;
    fmpz_t disc;
    arb_t t2;
    fmpz_t rounded; /* t2 in units of the last place, once ties are settled */
    slong x[];
} generator;

typedef struct {
    t2_lattice lattice;
    subfield *subfields;
    norm_rounding rounding;
    generator *shortest; /* all that may have the least rounded T2 */
    arf_t bound;
} reduction;

static bool satisfies_equations(const subfield *k, const slong *x, slong fixed)
{
    const slong count = fmpz_mat_ncols(k->equations);
    fmpz *sums = _fmpz_vec_init(count);
    for (slong i = fixed; i < fmpz_mat_nrows(k->equations); i++)
        _fmpz_vec_scalar_addmul_si(sums, matrix_row(k->equations, i), count, x[i]);
    const bool satisfied = _fmpz_vec_is_zero(sums, count);
    _fmpz_vec_clear(sums, count);
    return satisfied;
}

static bool coset_in_subfield(void *context, const slong *x, slong fixed)
{
    const reduction *r = context;
    for (const subfield *k = r->subfields; k != NULL; k = k->next) {
        if (k->depth < fixed)
            continue;
        ulong digest = 0;
        for (slong i = fixed; i < r->lattice.rank; i++)
            digest += (ulong)x[i] * k->digest[i];
        if (digest == 0 && satisfies_equations(k, x, fixed))
            return true;
    }
    return false;
}

static void set_digest(subfield *k)
{
    const slong rank = fmpz_mat_nrows(k->equations), count = fmpz_mat_ncols(k->equations);
    fmpz *digest = _fmpz_vec_init(rank);
    fmpz_t content;
    fmpz_init(content);
    ulong weight = 1;
    for (slong j = 0; j < count; j++) {
        weight = weight * UWORD(6364136223846793005) + 2; /* odd, and otherwise arbitrary */
        for (slong i = 0; i < rank; i++)
            fmpz_addmul_ui(digest + i, fmpz_mat_entry(k->equations, i, j), weight);
    }
    _fmpz_vec_content(content, digest, rank);
    for (slong i = 0; i < rank; i++) {
        if (!fmpz_is_zero(content))
            fmpz_divexact(digest + i, digest + i, content);
        fmpz_fdiv_r_2exp(digest + i, digest + i, FLINT_BITS);
        k->digest[i] = fmpz_get_ui(digest + i);
    }
    fmpz_clear(content);
    _fmpz_vec_clear(digest, rank);
}

static void add_subfield(reduction *r, const fmpq_poly_t element, slong degree)
{
    const t2_lattice *L = &r->lattice;
    const slong n = L->field->degree;
    fmpz_mat_t powers, normals, used;
    fmpz_t denominator;
    fmpz_mat_init(powers, degree, n);
    fmpz_mat_init(normals, n, n);
    fmpz_init(denominator);
    element_powers(powers, denominator, element, L->field);
    fmpz_mat_nullspace(normals, powers);
    fmpz_mat_window_init(used, normals, 0, 0, n, n - degree);

    subfield *k = flint_calloc(1, sizeof *k + L->rank * sizeof(ulong));
    fmpz_mat_init(k->equations, L->rank, n - degree);
    fmpz_mat_mul(k->equations, L->basis, used);
    while (fmpz_mat_is_zero_row(k->equations, k->depth))
        k->depth++;
    set_digest(k);
    k->next = r->subfields;
    r->subfields = k;

    fmpz_mat_window_clear(used);
    fmpz_mat_clear(powers);
    fmpz_mat_clear(normals);
    fmpz_clear(denominator);
}

/* Chooses between the element and its negative. */
static void normalise_sign(fmpz_poly_t poly, fmpq_poly_t element)
{
    slong first = fmpz_poly_degree(poly) - 1;
    while (first >= 0 && fmpz_is_zero(poly->coeffs + first))
        first -= 2;
    if (first < 0 || fmpz_sgn(poly->coeffs + first) < 0)
        return;
    for (slong i = first; i >= 0; i -= 2)
        fmpz_neg(poly->coeffs + i, poly->coeffs + i);
    fmpq_poly_neg(element, element);
}

/* When the trace is n/2, the element minus 1 has the same T2. */
static void normalise_shift(generator *g)
{
    const fmpz one = 1;
    fmpz_poly_t poly;
    fmpq_poly_t element;
    fmpz_poly_init(poly);
    fmpq_poly_init(element);
    fmpz_poly_taylor_shift(poly, g->poly, &one);
    fmpq_poly_sub_si(element, g->element, 1);
    normalise_sign(poly, element);
    if (poly_compare_canonical(poly, g->poly) < 0) {
        fmpz_poly_swap(poly, g->poly);
        fmpq_poly_swap(element, g->element);
    }
    fmpz_poly_clear(poly);
    fmpq_poly_clear(element);
}

static void add_generator(reduction *r, const slong *x, const fmpq_poly_t element,
                          const fmpq_poly_t poly, const arb_t t2)
{
    const t2_lattice *L = &r->lattice;
    generator *g = flint_calloc(1, sizeof *g + L->rank * sizeof(slong));
    fmpq_poly_init(g->element);
    fmpz_poly_init(g->poly);
    arb_init(g->t2);
    memcpy(g->x, x, L->rank * sizeof(slong));
    fmpq_poly_set(g->element, element);
    fmpq_poly_get_numerator(g->poly, poly);
    arb_set(g->t2, t2);
    if (2 * t2_lattice_trace(L, x) == L->field->degree)
        normalise_shift(g);
    normalise_sign(g->poly, g->element);
    g->next = r->shortest;
    r->shortest = g;
}

static void generator_free(generator *g)
{
    fmpq_poly_clear(g->element);
    fmpz_poly_clear(g->poly);
    fmpz_clear(g->disc);
    fmpz_clear(g->rounded);
    arb_clear(g->t2);
    flint_free(g);
}

static bool exceeds_bound(const reduction *r, const arb_t t2)
{
    arf_t lower;
    arf_init(lower);
    arb_get_lbound_arf(lower, t2, r->lattice.precision);
    const bool exceeds = arf_cmp(lower, r->bound) > 0;
    arf_clear(lower);
    return exceeds;
}

/* Lowers the bound to the least T2 held plus a unit of the last place, since a norm past that
 * rounds to more. Drops the generators that are surely past the bound. */
static void tighten(reduction *r)
{
    arf_t upper, unit;
    arf_init(upper);
    arf_init(unit);
    arf_set_si_2exp_si(unit, 1, -r->rounding.places);
    for (const generator *g = r->shortest; g != NULL; g = g->next) {
        arb_get_ubound_arf(upper, g->t2, r->lattice.precision);
        arf_add(upper, upper, unit, r->lattice.precision, ARF_RND_CEIL);
        arf_min(r->bound, r->bound, upper);
    }
    arf_clear(upper);
    arf_clear(unit);
    for (generator **link = &r->shortest; *link != NULL;) {
        generator *g = *link;
        if (exceeds_bound(r, g->t2)) {
            *link = g->next;
            generator_free(g);
        } else {
            link = &g->next;
        }
    }
}

static void visit(void *context, const slong *x)
{
    reduction *r = context;
    const number_field *K = r->lattice.field;
    arb_t t2;
    fmpq_poly_t element, poly;
    arb_init(t2);
    fmpq_poly_init(element);
    fmpq_poly_init(poly);
    t2_lattice_norm(t2, &r->lattice, x);
    if (!exceeds_bound(r, t2)) {
        t2_lattice_element(element, &r->lattice, x);
        element_minpoly(poly, element, K);
        if (fmpq_poly_degree(poly) < K->degree) {
            add_subfield(r, element, fmpq_poly_degree(poly));
        } else {
            add_generator(r, x, element, poly, t2);
            tighten(r);
        }
    }
    arb_clear(t2);
    fmpq_poly_clear(element);
    fmpq_poly_clear(poly);
}

/* Rounds each T2 to the nearest multiple of 2^-places; false if a ball is too wide for that. T2 is
 * an algebraic integer, so it never lies halfway, and a narrow enough ball always decides. */
static bool round_norms(reduction *r, slong places)
{
    arb_t scaled;
    arb_init(scaled);
    bool is_decided = true;
    for (generator *g = r->shortest; is_decided && g != NULL; g = g->next) {
        arb_mul_2exp_si(scaled, g->t2, places + 1);
        arb_add_ui(scaled, scaled, 1, r->lattice.precision);
        arb_mul_2exp_si(scaled, scaled, -1);
        arb_floor(scaled, scaled, r->lattice.precision);
        is_decided = arb_get_unique_fmpz(g->rounded, scaled);
    }
    arb_clear(scaled);
    return is_decided;
}

/* Whether the choice of polynomial is now certain. The number of places depends only on the field,
 * through the integer nearest to the least T2. In a totally real field the norms are integers. */
static bool ties_are_settled(reduction *r)
{
    bool one_poly = true;
    for (const generator *g = r->shortest; g != NULL; g = g->next)
        one_poly = one_poly && fmpz_poly_equal(g->poly, r->shortest->poly);
    if (one_poly)
        return true;
    if (!round_norms(r, 0))
        return false;
    slong bits = WORD_MAX;
    for (const generator *g = r->shortest; g != NULL; g = g->next)
        bits = FLINT_MIN(bits, (slong)fmpz_bits(g->rounded));
    return r->lattice.field->r2 == 0 ||
           round_norms(r, r->rounding.places + r->rounding.places_per_bit * (bits + 1));
}

static bool settle_ties(reduction *r, status *st)
{
    while (!ties_are_settled(r) && !cancel_requested()) {
        t2_lattice_refine(&r->lattice);
        for (generator *g = r->shortest; g != NULL; g = g->next) {
            t2_lattice_norm(g->t2, &r->lattice, g->x);
            fmpz_zero(g->rounded);
        }
        tighten(r);
    }
    return cancel_poll(st);
}

static int compare_generators(const generator *g, const generator *h)
{
    int order = fmpz_cmp(g->rounded, h->rounded);
    if (order == 0)
        order = fmpz_cmpabs(g->disc, h->disc);
    if (order == 0)
        order = poly_compare_canonical(g->poly, h->poly);
    return order != 0 ? order : poly_compare_simplicity(g->element, h->element);
}

static void choose(fmpq_poly_t poly, fmpq_poly_t root, const reduction *r)
{
    const generator *best = NULL;
    for (generator *g = r->shortest; g != NULL; g = g->next) {
        fmpz_poly_discriminant(g->disc, g->poly);
        if (best == NULL || compare_generators(g, best) < 0)
            best = g;
    }
    if (best != NULL) {
        fmpq_poly_set_fmpz_poly(poly, best->poly);
        fmpq_poly_set(root, best->element);
    }
}

static void reduction_clear(reduction *r)
{
    for (subfield *k = r->subfields, *next; k != NULL; k = next) {
        next = k->next;
        fmpz_mat_clear(k->equations);
        flint_free(k);
    }
    for (generator *g = r->shortest, *next; g != NULL; g = next) {
        next = g->next;
        generator_free(g);
    }
    arf_clear(r->bound);
    t2_lattice_clear(&r->lattice);
}

bool field_reduce(fmpq_poly_t poly, fmpq_poly_t root, number_field *K, status *st)
{
    return field_reduce_rounded(poly, root, K, CANONICAL_ROUNDING, st);
}

bool field_reduce_rounded(fmpq_poly_t poly, fmpq_poly_t root, number_field *K,
                          norm_rounding rounding, status *st)
{
    if (K->degree == 1) {
        fmpq_poly_zero(poly);
        fmpq_poly_set_coeff_si(poly, 1, 1);
        fmpq_poly_zero(root);
        return true;
    }
    const ring_of_integers *ring = field_ring(K, st);
    if (ring == NULL)
        return false;
    const char *activity = task_describe("searching for the shortest generator");
    reduction r = {.rounding = rounding};
    arf_init(r.bound);
    arf_pos_inf(r.bound);
    const lattice_visitor visitor = {
        .skip = coset_in_subfield, .visit = visit, .context = &r, .bound = r.bound};
    const bool ok = t2_lattice_init(&r.lattice, K, ring, st) &&
                    lattice_search(r.lattice.ldl, &visitor, r.lattice.precision, st) &&
                    settle_ties(&r, st);
    if (ok)
        choose(poly, root, &r);
    /* A polynomial that is reduced already keeps its own root. */
    if (ok && fmpq_poly_equal(poly, K->given))
        element_generator(root, K);
    reduction_clear(&r);
    task_describe(activity);
    return ok;
}
