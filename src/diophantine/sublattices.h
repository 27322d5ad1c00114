/* Lagrange's reduction of |F| = m to equations |G| = 1. */
#ifndef NFSH_DIOPHANTINE_SUBLATTICES_H
#define NFSH_DIOPHANTINE_SUBLATTICES_H

#include "base/status.h"
#include "diophantine/form.h"

/* May change the basis. */
typedef bool sublattice_visitor(void *context, fmpz_mat_t lattice, status *st);

/* For a primitive F and m > 0: visits lattices on which F is m times a primitive form. Every point
 * with |F| = m lies in one of them. */
bool sublattices_visit(const binary_form *F, const fmpz_t m, sublattice_visitor *visit,
                       void *context, status *st);

#endif
