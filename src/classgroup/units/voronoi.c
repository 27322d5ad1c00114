/* Sizes that are equal at one place are ordered by the next place. man/methods/voronoi.md proves
 * that Buchmann's theorem holds under that rule. */
#include "classgroup/units/voronoi.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "classgroup/class_trace.h"
#include "classgroup/twisted.h"

enum { ACCURACY = 120, FIRST_BITS = 50 };

/* The most minima that can have the same size at every place. Up to sign they differ modulo 2 J,
 * and the degree is at most 6. */
enum { MOST_TIES = 1 << 6 };

/* By how much the logarithm of the box's long side grows. */
#define BOX_STEP 1.5

typedef struct {
    embedded_ring *embedded;
    int direction;
    fmpz *one;       /* the numerator of 1 */
    fmpz_mat_t best; /* the candidates so far that have the same size at every place */
    slong tie_count;
} neighbour_search;

static double size_bound(const fmpz *x, const embedded_ring *F)
{
    double size = 1;
    for (int i = 0; i < F->degree; i++)
        size += fabs(fmpz_get_d(x + i)) * F->lengths[i];
    return size;
}

/* Compares the sizes of x and y at a place, exactly. The difference of their squared sizes is an
 * algebraic integer with at most n^2 / 2 conjugates, none above 2 size^2. Its norm is an integer,
 * so it is 0 if it is small enough. */
static int compare_at(const fmpz *x, const fmpz *y, embedded_ring *F, int place)
{
    const int n = F->degree;
    const slong size_bits = 2 * ilogb(fmax(size_bound(x, F), size_bound(y, F))) + 4;
    const slong zero_bits = size_bits * n * n / 2;
    arb_ptr values = _arb_vec_init(n + 2), left = values + n, right = left + 1;
    int order = 0;
    for (slong bits = FIRST_BITS; order == 0; bits = 2 * FLINT_MAX(bits, zero_bits)) {
        embedded_values(values, F, x, bits);
        embedded_square_at(left, values, F, place, bits + size_bits);
        embedded_values(values, F, y, bits);
        embedded_square_at(right, values, F, place, bits + size_bits);
        arb_sub(left, left, right, bits + size_bits);
        order = arb_is_positive(left) - arb_is_negative(left);
        if (order == 0 && mag_cmp_2exp_si(arb_radref(left), -zero_bits - 1) < 0)
            break;
    }
    _arb_vec_clear(values, n + 2);
    return order;
}

static int compare_from(const fmpz *x, const fmpz *y, embedded_ring *F, int place)
{
    int order = 0;
    for (int k = 0; order == 0 && k < F->places; k++)
        order = compare_at(x, y, F, (place + k) % F->places);
    return order;
}

static void note_candidate(void *context, const fmpz *x)
{
    neighbour_search *s = context;
    embedded_ring *F = s->embedded;
    for (int place = 0; place < F->places; place++)
        if (place != s->direction && compare_from(x, s->one, F, place) >= 0)
            return;
    const int order =
        s->tie_count == 0 ? -1 : compare_from(x, matrix_row(s->best, 0), F, s->direction);
    s->tie_count = order < 0 ? 0 : s->tie_count;
    if (order <= 0 && s->tie_count < MOST_TIES)
        _fmpz_vec_set(matrix_row(s->best, s->tie_count++), x, F->degree);
}

/* Finds the elements of J whose size is below 1 at every other place, and least at the place of the
 * walk's direction. */
static bool find_minima(arb_ptr logs, neighbour_search *s, const ideal *J, status *st)
{
    embedded_ring *F = s->embedded;
    double box[CLASS_MAX_DEGREE] = {0};
    arb_t below;
    arb_init(below);
    arb_log_fmpz(below, J->denominator, ACCURACY + 16);
    _fmpz_vec_scalar_mul_fmpz(s->one, matrix_row(F->inverse, 0), F->degree, J->denominator);
    bool ok = true;
    for (bool is_inside = false; ok && !is_inside;) {
        twisted_lattice L;
        box[s->direction] += BOX_STEP * place_weight(F, s->direction);
        s->tie_count = 0;
        ok = twisted_init(&L, F, J, box, st) && twisted_visit_short(&L, note_candidate, s, st);
        twisted_clear(&L);
        if (s->tie_count == 0)
            continue;
        embedded_logs(logs, F, matrix_row(s->best, 0), ACCURACY);
        for (int place = 0; place < F->places; place++)
            arb_submul_si(logs + place, below, place_weight(F, place), ACCURACY + 16);
        is_inside = arf_cmp_d(arb_midref(logs + s->direction), box[s->direction]) < 0;
    }
    arb_clear(below);
    return ok;
}

static int compare_ideals(const ideal *A, const ideal *B)
{
    const slong n = fmpz_mat_nrows(A->basis);
    int order = fmpz_cmp(A->denominator, B->denominator);
    for (slong k = 0; order == 0 && k < n * n; k++)
        order = fmpz_cmp(fmpz_mat_entry(A->basis, k / n, k % n),
                         fmpz_mat_entry(B->basis, k / n, k % n));
    return order;
}

/* Replaces J by its neighbour J / mu, and sets the logarithms of the minimum mu. Minima of the same
 * sizes need not differ by a unit, so of their quotients J / mu the first in a fixed order is
 * taken. */
static bool step(ideal *J, arb_ptr logs, embedded_ring *F, int direction, status *st)
{
    neighbour_search s = {.embedded = F, .direction = direction, .one = _fmpz_vec_init(F->degree)};
    ideal old, quotient;
    fmpq_poly_t minimum;
    fmpz_mat_init(s.best, MOST_TIES, F->degree);
    ideal_init_set(&old, J);
    ideal_init(&quotient, F->degree);
    fmpq_poly_init(minimum);
    slong chosen = 0;
    bool ok = find_minima(logs, &s, &old, st);
    for (slong k = 0; ok && k < s.tie_count; k++) {
        embedded_element(minimum, matrix_row(s.best, k), old.denominator, F);
        ok = ideal_set_generators(&quotient, minimum, 1, &F->ring, st);
        ideal_div(&quotient, &old, &quotient, &F->ring);
        if (k == 0 || compare_ideals(&quotient, J) < 0) {
            ideal_swap(J, &quotient);
            chosen = k;
        }
    }
    if (ok && trace_wants(TRACE_WALK)) {
        embedded_element(minimum, matrix_row(s.best, chosen), old.denominator, F);
        class_trace_minimum(minimum, J, direction, F);
    }
    _fmpz_vec_clear(s.one, F->degree);
    fmpz_mat_clear(s.best);
    ideal_clear(&old);
    ideal_clear(&quotient);
    fmpq_poly_clear(minimum);
    return ok;
}

void voronoi_chain_clear(voronoi_chain *chain)
{
    for (slong i = 0; i < chain->length; i++)
        ideal_clear(chain->ideals + i);
    if (chain->capacity > 0)
        _arb_vec_clear(chain->positions, (chain->capacity + 1) * chain->embedded->places);
    flint_free(chain->ideals);
    flint_free(chain->slots);
}

/* The slot that holds A, or the empty one where it would go. */
static slong *slot_of(const voronoi_chain *chain, const ideal *A)
{
    const ulong size = 2 * chain->capacity, prime = 2147483647;
    ulong hash = fmpz_fdiv_ui(A->denominator, prime);
    for (int i = 0; i < chain->embedded->degree; i++)
        hash = hash * 1000003 + fmpz_fdiv_ui(fmpz_mat_entry(A->basis, i, 0), prime);
    for (hash = (hash * UWORD(0x9E3779B97F4A7C15) >> 32) % size;; hash = (hash + 1) % size)
        if (chain->slots[hash] == 0 || ideal_equal(chain->ideals + chain->slots[hash] - 1, A))
            return chain->slots + hash;
}

static arb_ptr position_of(const voronoi_chain *chain, slong i)
{
    return chain->positions + i * chain->embedded->places;
}

static void append(voronoi_chain *chain, const ideal *A)
{
    const slong places = chain->embedded->places, old = chain->capacity;
    if (chain->length == old) {
        chain->capacity = 2 * old + 16;
        arb_ptr positions = _arb_vec_init((chain->capacity + 1) * places);
        if (old > 0) {
            _arb_vec_set(positions, chain->positions, (old + 1) * places);
            _arb_vec_clear(chain->positions, (old + 1) * places);
        }
        chain->positions = positions;
        chain->ideals = flint_realloc(chain->ideals, chain->capacity * sizeof *chain->ideals);
        flint_free(chain->slots);
        chain->slots = flint_calloc(2 * chain->capacity, sizeof *chain->slots);
        for (slong i = 0; i < old; i++)
            *slot_of(chain, chain->ideals + i) = i + 1;
    }
    ideal_init_set(chain->ideals + chain->length++, A);
    *slot_of(chain, A) = chain->length;
}

/* Walks from A until the chain closes, or meets the cycle of the other chain. Sets `met` to the
 * index in that cycle, or to -1. */
static bool walk(voronoi_chain *chain, const ideal *A, int direction, const voronoi_chain *other,
                 slong *met, status *st)
{
    embedded_ring *F = chain->embedded;
    ideal J;
    ideal_init_set(&J, A);
    bool ok = true;
    for (*met = chain->cycle_start = -1; ok && *met < 0 && chain->cycle_start < 0;) {
        append(chain, &J);
        arb_ptr next = position_of(chain, chain->length);
        ok = (chain->length <= VORONOI_MOST_STEPS ||
              status_fail(st, STATUS_LIMIT,
                          "the walk is past its limit of %d steps; use "
                          "method=relations",
                          VORONOI_MOST_STEPS)) &&
             step(&J, next, F, direction, st);
        _arb_vec_add(next, next, next - F->places, F->places, ACCURACY + 16);
        chain->cycle_start = *slot_of(chain, &J) - 1;
        if (other != NULL && *slot_of(other, &J) > other->cycle_start)
            *met = *slot_of(other, &J) - 1;
    }
    ideal_clear(&J);
    return ok;
}

bool voronoi_units(arb_mat_t logs, voronoi_chain *principal, embedded_ring *F, status *st)
{
    const slong precision = ACCURACY + 16;
    voronoi_chain across = {.embedded = F};
    slong met;
    ideal ring;
    ideal_init(&ring, F->degree);
    principal->embedded = F;
    bool ok = walk(principal, &ring, 0, NULL, &met, st);
    const slong start = principal->cycle_start;
    if (ok && F->places > 1)
        _arb_vec_sub(arb_mat_entry(logs, 0, 0), position_of(principal, principal->length),
                     position_of(principal, start), F->places, precision);
    if (ok && F->places > 2)
        ok = walk(&across, principal->ideals + start, 1, principal, &met, st) &&
             (met >= 0 || status_defect(st, "two chains do not cross"));
    if (ok && F->places > 2) {
        arb_ptr second = arb_mat_entry(logs, 1, 0);
        _arb_vec_sub(second, position_of(&across, across.length), position_of(principal, met),
                     F->places, precision);
        _arb_vec_add(second, second, position_of(principal, start), F->places, precision);
    }
    voronoi_chain_clear(&across);
    ideal_clear(&ring);
    return ok;
}

/* In rank 2 a chain in the second direction crosses every chain of its class in the first. */
bool voronoi_is_principal(bool *answer, const voronoi_chain *principal, const ideal *A, status *st)
{
    voronoi_chain chain = {.embedded = principal->embedded};
    slong met;
    const bool ok = walk(&chain, A, principal->embedded->places > 2, principal, &met, st);
    *answer = met >= 0;
    voronoi_chain_clear(&chain);
    return ok;
}
