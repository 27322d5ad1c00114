/* Lower bounds on discriminants from Weil's explicit formula, after Odlyzko, Serre and Poitou. A
 * bound holds for every value of its parameter, which scales the test function. */
#ifndef NFSH_SEARCH_BOUNDS_ODLYZKO_H
#define NFSH_SEARCH_BOUNDS_ODLYZKO_H

#include <stdbool.h>

#include "base/flint.h"

enum { ODLYZKO_PRECISION = 128 };

/* A ball around the bound on log |disc|, for a parameter that is nearly the best. */
void odlyzko_log_bound(arb_t bound, ulong degree, ulong r1, bool assume_grh);

/* Poitou's local corrections, which assume nothing: the prime ideals of a field with |disc| up to
 * a limit cost no more than a budget in all. */
typedef struct {
    double parameter;
    double budget;     /* rounded up */
    double least_disc; /* the bound without corrections, rounded down */
} prime_budget;

void prime_budget_init(prime_budget *B, ulong degree, ulong r1, double max_disc);

/* What one prime ideal of that norm takes from the budget; rounded down. */
double prime_budget_cost(const prime_budget *B, ulong norm);

#endif
