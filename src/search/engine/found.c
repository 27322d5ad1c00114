#include "search/engine/found.h"

#include <stdlib.h>

#include "arith/poly/cycle_type.h"
#include "arith/poly/rough_factor.h"
#include "field/short_poly.h"
#include "galois/galois.h"
#include "search/engine/general.h"

enum { FIRST_CAPACITY = 256 };

/* A whole search meets each field about this many times, but a small sample meets nearly every
 * field only once. So a sample reduces only one field in this many. */
enum { USUAL_MEETINGS = 6 };

static found_fields *create_empty(int degree, uint64_t groups, int stage, status *st)
{
    found_fields *found = calloc(1, sizeof *found);
    if (found == NULL) {
        status_out_of_memory(st);
        return NULL;
    }
    pthread_mutex_init(&found->lock, NULL);
    found->groups = groups;
    found->stage = stage;
    found->must_be_even = true;
    /* The cycle types of the unwanted groups that the same search can meet. */
    uint64_t others = 0;
    for (int number = 1; number <= group_count(degree); number++) {
        const transitive_group *G = group_get(degree, number);
        if ((groups >> number) & 1) {
            found->cycle_types |= G->cycle_types;
            found->must_be_even &= G->even;
        }
        for (int other = 1; other <= group_count(degree); other++)
            if (((groups >> other) & 1) &&
                (group_get(degree, other)->subfield_degrees & ~G->subfield_degrees) == 0)
                others |= G->cycle_types;
    }
    found->cycle_types = others == found->cycle_types ? 0 : found->cycle_types;
    return found;
}

void found_free(found_fields *found)
{
    if (found == NULL)
        return;
    pthread_mutex_destroy(&found->lock);
    free(found->slots);
    free(found);
}

bool found_may_want(const found_fields *found, const fmpz_poly_t f, const fmpz_t disc)
{
    enum { PRIMES = 6 };
    if (fmpz_is_zero(disc) || (found->must_be_even && !fmpz_is_square(disc)))
        return false;
    slong counts[GROUPS_MAX_DEGREE + 1];
    ulong p = 0;
    for (int round = 0; found->cycle_types != 0 && round < PRIMES; round++) {
        cycle_type_next(counts, &p, f, disc);
        if ((cycle_type_bit(counts, (int)fmpz_poly_degree(f)) & found->cycle_types) == 0)
            return false;
    }
    return true;
}

/* The slot that holds the row, or the empty one where it belongs. */
static field_row *slot_of(field_row *slots, size_t capacity, const field_row *row)
{
    size_t i =
        (size_t)((uint128)((uint64_t)row->disc * UINT64_C(0x9E3779B97F4A7C15)) * capacity >> 64);
    while (slots[i].degree != 0 && row_compare(slots + i, row) != 0)
        i = i + 1 == capacity ? 0 : i + 1;
    return slots + i;
}

static bool grow(found_fields *found, status *st)
{
    const size_t capacity = 2 * found->capacity + FIRST_CAPACITY;
    field_row *slots = calloc(capacity, sizeof *slots);
    if (slots == NULL)
        return status_out_of_memory(st);
    for (const field_row *row = found->slots; row != found->slots + found->capacity; row++)
        if (row->degree != 0)
            *slot_of(slots, capacity, row) = *row;
    free(found->slots);
    found->slots = slots;
    found->capacity = capacity;
    return true;
}

/* The caller holds the lock. */
static bool insert(bool *is_new, found_fields *found, const field_row *row, status *st)
{
    if (4 * found->count >= 3 * found->capacity && !grow(found, st))
        return false;
    field_row *slot = slot_of(found->slots, found->capacity, row);
    *is_new = slot->degree == 0;
    if (*is_new) {
        *slot = *row;
        found->count++;
    }
    return true;
}

found_fields *found_create(int degree, uint64_t groups, int stage, const search_options *options,
                           status *st)
{
    found_fields *found = create_empty(degree, groups, stage, st);
    const field_rows known = options->journal != NULL ? options->journal->known : (field_rows){0};
    bool is_new;
    for (size_t i = 0; found != NULL && i < known.count; i++) {
        if (known.rows[i].degree == degree && !insert(&is_new, found, known.rows + i, st)) {
            found_free(found);
            return NULL;
        }
    }
    return found;
}

static bool holds(found_fields *found, const field_row *row)
{
    pthread_mutex_lock(&found->lock);
    const bool held = found->count > 0 && slot_of(found->slots, found->capacity, row)->degree != 0;
    pthread_mutex_unlock(&found->lock);
    return held;
}

/* Sets the row's Galois group, or 0 if the field is not wanted. It works on the canonical
 * polynomial, whose small roots make that cheaper. */
static bool classify(field_row *row, const found_fields *found, const search_range *range,
                     status *st)
{
    number_field *K = row_field(row);
    const transitive_group *group = field_galois_group(K, st);
    bool wanted = group != NULL && ((found->groups >> group->number) & 1);
    const bool ok = group != NULL && (!wanted || general_has_subfields(&wanted, K, range, st));
    row->group = (uint8_t)(wanted ? group->number : 0);
    field_release(K);
    return ok;
}

/* Reports a new field and adds it to the set. The field reaches the journal before other threads
 * can see it in the set, so a work unit that passes over it as known is never saved without it. */
static bool admit(found_fields *found, const field_row *row, search_worker *worker, status *st)
{
    bool is_new;
    pthread_mutex_lock(&found->lock);
    bool ok = insert(&is_new, found, row, st);
    if (ok && (is_new || worker->is_sampling) && row->group != 0) {
        int64_t poly[ROW_MAX_DEGREE];
        row_get_poly(poly, row);
        ok = worker_report(worker, word_abs(row->disc), row->r2, row->group, poly, st) &&
             worker_publish(worker, NO_WORK_UNIT, st);
        worker->passed[found->stage + 1]++;
        /* The row was the last one inserted, so emptying its slot breaks no chain of probes. */
        if (!ok)
            slot_of(found->slots, found->capacity, row)->degree = 0;
    }
    pthread_mutex_unlock(&found->lock);
    return ok;
}

static bool offer_field(found_fields *found, number_field *K, search_worker *worker, status *st)
{
    const ring_of_integers *ring = field_ring(K, st);
    if (ring == NULL)
        return false;
    if (fmpz_bits(ring->disc) > 62 ||
        !range_has_disc(worker->range, word_abs(fmpz_get_si(ring->disc))))
        return true;
    worker_end_stage(worker, found->stage, 1);
    field_row row, alias = {.disc = fmpz_get_si(ring->disc),
                            .degree = (uint8_t)K->degree,
                            .r2 = (uint8_t)K->r2};
    fmpq_poly_t poly;
    status too_large;
    fmpq_poly_init(poly);
    const bool has_alias =
        field_short_poly(poly, K, ring) && row_set_fmpq_poly(&alias, poly, &too_large);
    bool ok = true;
    const bool is_known = has_alias && holds(found, &alias);
    if (worker->is_sampling ? worker->passed[found->stage] % USUAL_MEETINGS == 0 : !is_known) {
        /* The short polynomial enters the set after the field has been reported, since a thread
         * that finds it there passes over the field. */
        ok = general_reduced_row(&row, K, st) &&
             ((!worker->is_sampling && holds(found, &row)) ||
              (classify(&row, found, worker->range, st) && admit(found, &row, worker, st))) &&
             (!has_alias || !fmpq_poly_is_squarefree(poly) || admit(found, &alias, worker, st));
    }
    fmpq_poly_clear(poly);
    return ok;
}

bool found_offer(found_fields *found, const fmpz_poly_t f, search_worker *worker, status *st)
{
    fmpq_poly_t poly;
    status reducible;
    fmpq_poly_init(poly);
    fmpq_poly_set_fmpz_poly(poly, f);
    const rough_verdict verdict = rough_factor(f);
    number_field *K = verdict == ROUGH_REDUCIBLE     ? NULL
                      : verdict == ROUGH_IRREDUCIBLE ? field_create_unchecked(poly, "x")
                                                     : field_create(poly, "x", &reducible);
    const bool ok = K == NULL || !range_has_signature(worker->range, (int)K->r2) ||
                    offer_field(found, K, worker, st);
    worker_end_stage(worker, found->stage + 1, 0);
    field_release(K);
    fmpq_poly_clear(poly);
    return ok;
}
