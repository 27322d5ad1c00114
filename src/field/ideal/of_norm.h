/* The integral ideals of a given norm. */
#ifndef NFSH_FIELD_IDEAL_OF_NORM_H
#define NFSH_FIELD_IDEAL_OF_NORM_H

#include "field/ideal/primes.h"

/* Zero-initialise it. */
typedef struct {
    ideal *items;
    slong length;
} ideal_list;

void ideal_list_clear(ideal_list *list);

/* Fills an empty list with the integral ideals of norm m > 0, in the order of norm_ideals_visit.
 * Fails if there are more than `most`. */
bool ideals_of_norm(ideal_list *list, number_field *K, const fmpz_t m, slong most, status *st);

/* The rest serves callers that need only the factorisations, or only some of the ideals. */

/* Fills an empty list with the factors of the ideal (m), for m > 0: by p, and then as
 * field_primes_above sorts them. These are the primes that can divide an ideal of norm m. */
bool norm_primes(prime_list *primes, number_field *K, const fmpz_t m, status *st);

/* `factors` has all those primes, some with the exponent 0. False ends the walk as a failure. */
typedef bool norm_visitor(void *context, const prime_list *factors, status *st);

/* Visits each ideal of norm m once, in the lexicographic order of the exponents. `primes` comes
 * from norm_primes. */
bool norm_ideals_visit(const prime_list *primes, norm_visitor *visit, void *context, status *st);

#endif
