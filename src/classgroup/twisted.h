/* Any ideal as a lattice in ball arithmetic, with a weight at each place. */
#ifndef NFSH_CLASSGROUP_TWISTED_H
#define NFSH_CLASSGROUP_TWISTED_H

#include "classgroup/embedded_ring.h"

typedef struct {
    embedded_ring *embedded;
    fmpz_mat_t basis; /* of the ideal's numerator, on the reduced basis; LLL-reduced */
    arb_mat_t ldl;
    slong precision;
} twisted_lattice;

/* Makes the reduced lattice of A, weighted so that an element with these logarithms (see
 * embedded_ring.h) has the size 1 at each place, and so the squared length n. Call twisted_clear
 * even after a failure, which is a cancellation. */
bool twisted_init(twisted_lattice *L, embedded_ring *F, const ideal *A, const double *logs,
                  status *st);
void twisted_clear(twisted_lattice *L);

/* Adds a constant at each embedding, so that the logarithms are those of the norm of A. */
void twisted_balance(double *logs, const ideal *A, const embedded_ring *F);

/* Takes the coordinates, on the reduced basis, of an element of the ideal's numerator. */
typedef void twisted_visitor(void *context, const fmpz *x);

/* Visits one of x and -x for each x != 0 of squared length up to n + 1e-7. It visits none that is
 * past n + 1e-6. */
bool twisted_visit_short(const twisted_lattice *L, twisted_visitor *visit, void *context,
                         status *st);

#endif
