/* Whether an order of known discriminant can lie in a field of the range: first by the squares that
 * divide the discriminant, then by the index at their primes. Both tests only ever err towards yes.
 */
#ifndef NFSH_SEARCH_ENGINE_INDEX_TEST_H
#define NFSH_SEARCH_ENGINE_INDEX_TEST_H

#include "search/search.h"

typedef struct {
    power_table powers;
    double reach; /* the largest index that the table serves */
} index_table;

/* Makes the table of prime powers for indices up to `wanted`, or as far as fits a modest amount of
 * memory. Clear it even after a failure. */
bool index_table_init(index_table *table, double wanted, status *st);
void index_table_clear(index_table *table);

typedef struct {
    double least, most;
} disc_window;

/* For an order whose discriminant has this size, a number whose square divides that and which every
 * possible index divides, given that the field's |disc| is at least least_cofactor. It is 0 if the
 * table does not reach far enough to tell. */
double index_square_part(uint128 size, double least_cofactor, const index_table *table,
                         const search_kernel *kernel);

/* Whether dividing the size of an order's discriminant by the square of its square part gets it
 * down to the window. */
static inline bool square_part_suffices(double size, double square_part, disc_window window)
{
    return square_part * square_part * window.most * (1 + 1e-9) >= size;
}

/* Whether the field of the monic f can lie in the window. The order holds a root of f, whose
 * discriminant poly_disc is not 0; if the field is in the window, the order's index divides
 * square_part. */
bool index_may_fit(const fmpz_poly_t f, const fmpz_t poly_disc, const fmpz_t order_disc,
                   uint64_t square_part, disc_window window);

#endif
