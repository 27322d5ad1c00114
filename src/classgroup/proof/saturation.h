/* Shows that no product of some elements is a prime power, by power residue characters. */
#ifndef NFSH_CLASSGROUP_PROOF_SATURATION_H
#define NFSH_CLASSGROUP_PROOF_SATURATION_H

#include "classgroup/relations/collector.h"

enum { SATURATION_MOST_PRIME = 10000000 };

typedef struct {
    collector *collector;
    const fmpz_mat_struct *exponents; /* each row is a product of the first relations */
    const fmpz *orders; /* row i counts only at the primes that divide orders[i], which may be 0 */
    const fmpq_poly_struct *root_of_unity;
    slong torsion;
} saturation_task;

/* Sets `answer` if, for each prime l up to the bound, the rows that count and the roots of unity
 * are independent modulo l-th powers. Otherwise they are very likely not. */
bool is_saturated(bool *answer, const saturation_task *task, uint64_t bound, status *st);

#endif
