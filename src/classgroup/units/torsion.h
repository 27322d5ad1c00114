/* The roots of unity of a field. */
#ifndef NFSH_CLASSGROUP_UNITS_TORSION_H
#define NFSH_CLASSGROUP_UNITS_TORSION_H

#include "classgroup/embedded_ring.h"

/* Sets the number of roots of unity, and the generator that has the least positive argument at the
 * first place. */
bool roots_of_unity(slong *order, fmpq_poly_t generator, embedded_ring *F, status *st);

#endif
