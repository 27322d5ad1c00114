/* The field keeps a list of levels, each with all n images at one precision. The list starts with
 * the level that fixes the order, and every other level is refined from that one. A level is
 * appended atomically and never changes, so readers need no lock. */
#include "field/places.h"

#include "arith/poly/roots.h"
#include "base/assert.h"

struct place_level {
    _Atomic(place_level *) next;
    slong precision;
    acb_ptr images;
};

/* There are at most four levels between a precision and its double. So a request is rounded up by
 * at most a quarter or a word, and all levels together take a few times the room of the finest. */
static slong level_precision(slong wanted)
{
    if (wanted <= PLACES_FIRST_PRECISION)
        return PLACES_FIRST_PRECISION;
    const slong step = FLINT_MAX(WORD(1) << (FLINT_BIT_COUNT(wanted) - 3), 64);
    return (wanted + step - 1) / step * step;
}

/* `first` is NULL if this is to be the first level. */
static place_level *level_create(const number_field *K, const place_level *first, slong precision)
{
    place_level *level = flint_malloc(sizeof *level);
    atomic_init(&level->next, NULL);
    level->precision = precision;
    level->images = _acb_vec_init(K->degree);
    if (first == NULL) {
        roots_find(level->images, K->poly, precision);
    } else {
        _acb_vec_set(level->images, first->images, K->degree);
        roots_refine(level->images, K->poly, precision);
    }
    ASSERT(K->r1 == 0 || acb_is_real(level->images + K->r1 - 1));
    ASSERT(K->r2 == 0 || !acb_is_real(level->images + K->r1));
    return level;
}

void place_levels_free(place_level *first, slong degree)
{
    for (place_level *level = first, *next; level != NULL; level = next) {
        next = atomic_load(&level->next);
        _acb_vec_clear(level->images, degree);
        flint_free(level);
    }
}

/* If another thread appends the same level first, ours is dropped. */
static const place_level *find_level(const number_field *K, const place_level *first,
                                     slong precision)
{
    place_level *ours = NULL;
    for (_Atomic(place_level *) *link = K->places;;) {
        place_level *level = atomic_load(link);
        if (level == NULL) {
            ours = ours != NULL ? ours : level_create(K, first, precision);
            if (atomic_compare_exchange_strong(link, &level, ours))
                return ours;
        }
        if (level->precision == precision) {
            place_levels_free(ours, K->degree);
            return level;
        }
        link = &level->next;
    }
}

acb_srcptr field_places(const number_field *K, slong precision)
{
    const place_level *first = find_level(K, NULL, PLACES_FIRST_PRECISION);
    return find_level(K, first, level_precision(precision))->images;
}
