/* Every subfield is an intersection of principal ones, L_j = {a : a_0 = a_j}, where a_j is the
 * conjugate of a under embedding j (van Hoeij, Klueners and Novocin, 2013). For a reduced basis b
 * of O_K / Z, LLL finds L_j as the integer relations among the differences b_0 - b_j. In a normal
 * field the L_j are the fixed fields of the automorphisms, and no LLL is needed for them. A try
 * that lacks precision fails, and the next has twice as much. man/methods/subfields.md proves that
 * nothing is missed. */
#include "field/maps/blocks.h"

#include <string.h>

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "arith/poly/roots.h"
#include "base/cancel.h"
#include "field/maps/block_types.h"
#include "field/element.h"
#include "field/maps/embed.h"
#include "field/places.h"
#include "field/t2_lattice.h"

enum { GUARD_BITS = 30, GENERATOR_TRIES = 200 };

/* Below this degree, finding the automorphisms saves nothing. */
enum { LEAST_NORMAL_DEGREE = 12 };

typedef struct {
    const t2_lattice *lattice;
    const poly_list *automorphisms; /* NULL unless there are n of them */
    slong degree, rank, precision, weight_bits;
    acb_srcptr roots;
    acb_mat_t conjugates; /* row i: of basis element i, less its mean */
    arb_mat_t rows, ldl;  /* those rows in real coordinates; LDL of their Gram matrix */
    arb_t bound;          /* each subfield is spanned by vectors with T at most this */
    slong *systems;       /* n entries each: entry k is the least embedding in the block of k */
    slong system_count;
    poly_list generators, minpolys;
} block_search;

/* Unites the blocks of the embeddings i and j. */
static void merge(slong *system, slong n, slong i, slong j)
{
    const slong low = FLINT_MIN(system[i], system[j]), high = FLINT_MAX(system[i], system[j]);
    for (slong k = high; low != high && k < n; k++)
        system[k] = system[k] == high ? low : system[k];
}

static slong count_blocks(const slong *system, slong n)
{
    slong count = 0;
    for (slong i = 0; i < n; i++)
        count += system[i] == i;
    return count;
}

/* Sets the system to the finest one that joins two embeddings whenever the balls of all `count`
 * elements overlap at them. Each element has n conjugates. */
static void cluster(slong *system, acb_srcptr conjugates, slong count, slong n)
{
    for (slong i = 0; i < n; i++) {
        system[i] = i;
        for (slong j = 0; j < i; j++) {
            bool alike = system[i] != system[j];
            for (slong k = 0; alike && k < count; k++)
                alike = acb_overlaps(conjugates + k * n + i, conjugates + k * n + j);
            if (alike)
                merge(system, i + 1, i, j);
        }
    }
}

/* The conjugates of the element with the coordinates x. */
static void combine(acb_ptr conjugates, const block_search *s, const fmpz *x)
{
    for (slong k = 0; k < s->degree; k++)
        acb_dot_fmpz(conjugates + k, NULL, 0, acb_mat_entry(s->conjugates, 0, k), s->degree, x, 1,
                     s->rank, s->precision);
}

/* Picks a small element of K by the number of the attempt, and sums its conjugates over each block.
 * If the system is a subfield's, the sums are the conjugates of its trace to that subfield. False
 * unless they differ from block to block, so that the trace generates it. */
static bool block_sums(acb_ptr sums, const block_search *s, const slong *system, ulong attempt)
{
    const slong n = s->degree;
    fmpz *x = _fmpz_vec_init(s->rank);
    const ulong reach = 1 + attempt / 16;
    ulong state = attempt;
    for (slong i = 0; attempt >= (ulong)s->rank && i < s->rank; i++) {
        state = (state ^ (state >> 31)) * UWORD(0x9e3779b97f4a7c15) + 1;
        fmpz_set_si(x + i, (slong)((state >> 32) % (2 * reach + 1)) - (slong)reach);
    }
    if (attempt < (ulong)s->rank)
        fmpz_one(x + attempt);
    combine(sums, s, x);
    _fmpz_vec_clear(x, s->rank);
    for (slong k = 0; k < n; k++)
        if (system[k] != k)
            acb_add(sums + system[k], sums + system[k], sums + k, s->precision);
    for (slong k = 0; k < n; k++) {
        acb_set(sums + k, sums + system[k]);
        for (slong j = 0; system[k] == k && j < k; j++)
            if (acb_overlaps(sums + j, sums + k))
                return false;
    }
    return true;
}

/* The coordinates of the lattice vector that seems to have these conjugates. */
static void nearest_vector(fmpz *x, const block_search *s, acb_srcptr conjugates)
{
    arb_mat_t products;
    arb_mat_init(products, s->rank, 1);
    for (slong i = 0; i < s->rank; i++) {
        arb_ptr product = arb_mat_entry(products, i, 0);
        for (slong k = 0; k < s->degree; k++) {
            acb_srcptr b = acb_mat_entry(s->conjugates, i, k);
            arb_addmul(product, acb_realref(b), acb_realref(conjugates + k), s->precision);
            arb_addmul(product, acb_imagref(b), acb_imagref(conjugates + k), s->precision);
        }
    }
    arb_mat_solve_ldl_precomp(products, s->ldl, products, s->precision);
    for (slong i = 0; i < s->rank; i++)
        arf_get_fmpz(x + i, arb_midref(arb_mat_entry(products, i, 0)), ARF_RND_NEAR);
    arb_mat_clear(products);
}

/* The system of Q, a single block, counts as listed. */
static bool is_listed(const block_search *s, const slong *system)
{
    for (slong i = 0; i < s->system_count; i++)
        if (memcmp(s->systems + i * s->degree, system, s->degree * sizeof *system) == 0)
            return true;
    return count_blocks(system, s->degree) == 1;
}

static void record(block_search *s, const slong *system, const fmpq_poly_t element,
                   const fmpq_poly_t minpoly)
{
    const size_t size = s->degree * sizeof *system;
    s->systems = flint_realloc(s->systems, (s->system_count + 1) * size);
    memcpy(s->systems + s->degree * s->system_count++, system, size);
    poly_list_push(&s->generators, element);
    poly_list_push(&s->minpolys, minpoly);
}

/* Proves that the system is a subfield's, and lists it. If an element has the exact degree m and
 * the balls of its conjugates overlap in m clusters, it is constant on each cluster. So the field
 * that it generates has the clusters as its blocks. */
static bool add_system(block_search *s, const slong *system)
{
    if (is_listed(s, system))
        return true;
    const slong n = s->degree;
    acb_ptr conjugates = _acb_vec_init(n);
    fmpz *x = _fmpz_vec_init(s->rank);
    slong *clusters = flint_malloc(n * sizeof *clusters);
    fmpq_poly_t element, minpoly;
    fmpq_poly_init(element);
    fmpq_poly_init(minpoly);
    bool ok = false;
    for (slong attempt = 0; !ok && attempt < GENERATOR_TRIES + s->precision; attempt++)
        ok = block_sums(conjugates, s, system, attempt);
    if (ok) {
        nearest_vector(x, s, conjugates);
        combine(conjugates, s, x);
        cluster(clusters, conjugates, 1, n);
        ok = memcmp(clusters, system, n * sizeof *system) == 0;
    }
    if (ok) {
        /* This takes the shift by Z with the least trace. With a large trace, the roots of its
         * polynomial would crowd and be slow to find. */
        t2_lattice_element_fmpz(element, s->lattice, x);
        element_minpoly(minpoly, element, s->lattice->field);
        ok = fmpq_poly_degree(minpoly) == count_blocks(system, n);
    }
    if (ok)
        record(s, system, element, minpoly);
    _acb_vec_clear(conjugates, n);
    _fmpz_vec_clear(x, s->rank);
    flint_free(clusters);
    fmpq_poly_clear(element);
    fmpq_poly_clear(minpoly);
    return ok && !cancel_requested();
}

static bool decompose_rows(arb_mat_t ldl, const arb_mat_t rows, slong precision)
{
    const slong rank = arb_mat_nrows(rows);
    for (slong i = 0; i < rank; i++)
        for (slong j = 0; j <= i; j++)
            arb_dot(arb_mat_entry(ldl, i, j), NULL, 0, arb_mat_entry(rows, i, 0), 1,
                    arb_mat_entry(rows, j, 0), 1, arb_mat_ncols(rows), precision);
    return arb_mat_ldl(ldl, ldl, precision);
}

/* Reduces the lattice with a_0 - a_j as two further coordinates, weighted heavily. Returns a c such
 * that every vector within the bound, and so all of L_j, lies in the span of the first c rows of
 * the transform. Returns -1 if the precision is too low. */
static slong reduce_relations(fmpz_mat_t transform, const block_search *s, slong j)
{
    const slong n = s->degree;
    arb_mat_t rows, moved, ldl;
    acb_t difference;
    arb_mat_init(rows, s->rank, n + 2);
    arb_mat_init(moved, s->rank, s->rank);
    arb_mat_init(ldl, s->rank, s->rank);
    acb_init(difference);
    for (slong i = 0; i < s->rank; i++) {
        _arb_vec_set(arb_mat_entry(rows, i, 0), arb_mat_entry(s->rows, i, 0), n);
        acb_sub(difference, acb_mat_entry(s->conjugates, i, 0), acb_mat_entry(s->conjugates, i, j),
                s->precision);
        acb_mul_2exp_si(difference, difference, s->weight_bits);
        acb_get_real(arb_mat_entry(rows, i, n), difference);
        acb_get_imag(arb_mat_entry(rows, i, n + 1), difference);
    }
    lattice_reduce(transform, rows, s->precision - s->weight_bits - s->precision / 2);
    arb_mat_set_fmpz_mat(moved, transform);
    arb_mat_mul(rows, moved, rows, s->precision);
    slong count = decompose_rows(ldl, rows, s->precision) ? s->rank : -1;
    while (count > 0 && arb_gt(arb_mat_entry(ldl, count - 1, count - 1), s->bound))
        count--;
    arb_mat_clear(rows);
    arb_mat_clear(moved);
    arb_mat_clear(ldl);
    acb_clear(difference);
    return count;
}

/* Lists L_j, whose degree is at most count + 1. A subfield that has 0 and j in one block lies in
 * L_j; if it has that degree, it is L_j. */
static bool add_principal(block_search *s, slong *system, slong j)
{
    const slong n = s->degree;
    fmpz_mat_t transform;
    fmpz_mat_init(transform, s->rank, s->rank);
    const slong count = reduce_relations(transform, s, j);
    bool ok = count == 0;
    if (count > 0 && n % (count + 1) == 0) {
        acb_ptr conjugates = _acb_vec_init(count * n);
        for (slong i = 0; i < count; i++)
            combine(conjugates + i * n, s, matrix_row(transform, i));
        cluster(system, conjugates, count, n);
        _acb_vec_clear(conjugates, count * n);
        ok = system[j] == 0 && count_blocks(system, n) == count + 1 && add_system(s, system);
    }
    fmpz_mat_clear(transform);
    return ok && !cancel_requested();
}

/* The blocks of a fixed field are the automorphism's cycles on the roots. */
static bool add_fixed_field(block_search *s, slong *system, const fmpq_poly_t automorphism)
{
    const slong n = s->degree;
    acb_t image;
    acb_init(image);
    for (slong k = 0; k < n; k++)
        system[k] = k;
    slong place = 0;
    for (slong k = 0; place >= 0 && k < n; k++) {
        _arb_fmpz_poly_evaluate_acb(image, automorphism->coeffs, automorphism->length, s->roots + k,
                                    s->precision);
        acb_div_fmpz(image, image, automorphism->den, s->precision);
        place = roots_locate(image, s->roots, n);
        if (place >= 0)
            merge(system, n, k, place);
    }
    acb_clear(image);
    return place >= 0 && (count_blocks(system, n) == n || add_system(s, system)) &&
           !cancel_requested();
}

static bool add_all_principal(block_search *s, slong *system)
{
    const slong n = s->degree, r1 = s->lattice->field->r1;
    bool ok = true;
    if (s->automorphisms != NULL) {
        for (slong j = 0; ok && j < n; j++)
            ok = add_fixed_field(s, system, s->automorphisms->items + j);
        return ok;
    }
    /* Where embedding 0 is real, the two of a complex pair give the same subfield. */
    const slong first_pair = r1 > 0 ? r1 : n;
    for (slong j = 1; ok && j < n; j += j < first_pair ? 1 : 2)
        ok = add_principal(s, system, j);
    return ok;
}

/* Lists the principal subfields, and then closes the list under intersection with them. */
static bool find_systems(block_search *s)
{
    const slong n = s->degree;
    slong *system = flint_malloc(n * sizeof *system);
    bool ok = add_all_principal(s, system);
    const slong principal_count = s->system_count;
    for (slong i = 0; ok && i < s->system_count; i++) {
        for (slong j = 0; ok && j < principal_count; j++) {
            memcpy(system, s->systems + i * n, n * sizeof *system);
            for (slong k = 0; k < n; k++)
                merge(system, n, k, s->systems[j * n + k]);
            ok = add_system(s, system);
        }
    }
    flint_free(system);
    return ok;
}

/* The trace to a subfield other than Q multiplies a length by at most n/2, so the bound is (n/2)^2
 * times the largest T in the basis. The weight is an estimate of what lifts the Gram-Schmidt
 * lengths outside L_j past that bound; reduce_relations checks whether it did. */
static void set_bound(block_search *s, slong effort)
{
    const t2_lattice *L = s->lattice;
    for (slong i = 0; i < s->rank; i++)
        arb_max(s->bound, s->bound, arb_mat_entry(L->gram, i, i), MAG_BITS);
    arb_mul_si(s->bound, s->bound, (s->degree / 2) * (s->degree / 2), MAG_BITS);
    const slong bound_bits = arf_abs_bound_lt_2exp_si(arb_midref(s->bound));
    slong bits = 8;
    for (slong i = 0; i < s->rank; i++)
        bits +=
            2 + s->rank / 16 +
            (bound_bits - arf_abs_bound_lt_2exp_si(arb_midref(arb_mat_entry(L->ldl, i, i)))) / 2;
    s->weight_bits = effort * bits;
    s->precision = 2 * (s->weight_bits + effort * (GUARD_BITS / 3 + bound_bits / 2));
}

static bool embed_basis(block_search *s)
{
    const t2_lattice *L = s->lattice;
    const number_field *K = L->field;
    const slong precision = s->precision + t2_lattice_height_bits(L) + GUARD_BITS;
    arb_t mean;
    arb_init(mean);
    s->roots = field_places(K, precision);
    for (slong i = 0; i < s->rank; i++) {
        arb_set_fmpz(mean, L->traces + i);
        arb_div_si(mean, mean, s->degree, precision);
        for (slong k = 0; k < s->degree; k++) {
            acb_ptr b = acb_mat_entry(s->conjugates, i, k);
            _arb_fmpz_poly_evaluate_acb(b, matrix_row(L->basis, i), s->degree, s->roots + k,
                                        precision);
            acb_div_fmpz(b, b, L->denominator, precision);
            acb_sub_arb(b, b, mean, precision);
            /* (x + y)^2 + (x - y)^2 is what a pair x + iy, x - iy adds to T2. */
            arb_add(arb_mat_entry(s->rows, i, k), acb_realref(b), acb_imagref(b), precision);
        }
    }
    arb_clear(mean);
    return decompose_rows(s->ldl, s->rows, s->precision);
}

static bool try_search(poly_list *generators, poly_list *minpolys, const t2_lattice *L,
                       const poly_list *automorphisms, slong effort)
{
    block_search s = {.lattice = L, .degree = L->rank + 1, .rank = L->rank};
    s.automorphisms = automorphisms->length == s.degree ? automorphisms : NULL;
    acb_mat_init(s.conjugates, s.rank, s.degree);
    arb_mat_init(s.rows, s.rank, s.degree);
    arb_mat_init(s.ldl, s.rank, s.rank);
    arb_init(s.bound);
    set_bound(&s, effort);
    const bool ok = embed_basis(&s) && find_systems(&s);
    if (ok) {
        *generators = s.generators;
        *minpolys = s.minpolys;
    } else {
        poly_list_clear(&s.generators);
        poly_list_clear(&s.minpolys);
    }
    acb_mat_clear(s.conjugates);
    arb_mat_clear(s.rows);
    arb_mat_clear(s.ldl);
    arb_clear(s.bound);
    flint_free(s.systems);
    return ok;
}

bool field_subfield_generators(poly_list *generators, poly_list *minpolys, number_field *K,
                               status *st)
{
    const ring_of_integers *ring = field_ring(K, st);
    if (ring == NULL)
        return false;
    t2_lattice L;
    poly_list automorphisms = {0};
    bool ok = t2_lattice_init(&L, K, ring, st);
    if (ok && K->degree >= LEAST_NORMAL_DEGREE && field_may_be_normal(K))
        ok = field_embeddings(&automorphisms, K, K, st);
    for (slong effort = 1; ok && !try_search(generators, minpolys, &L, &automorphisms, effort);
         effort *= 2)
        ok = cancel_poll(st);
    poly_list_clear(&automorphisms);
    t2_lattice_clear(&L);
    return ok;
}
