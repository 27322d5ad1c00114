/* Hermite bases of lattices that contain modulus Z^n: lower triangular, with each entry reduced by
 * the diagonal entry above it. */
#ifndef NFSH_ARITH_LATTICE_HERMITE_H
#define NFSH_ARITH_LATTICE_HERMITE_H

#include "base/flint.h"

/* The basis of the lattice spanned by the first `count` rows of generators and by modulus Z^n. */
void hermite_span(fmpz_mat_t basis, const fmpz_mat_t generators, slong count, const fmpz_t modulus);

/* Adds the rows to the lattice of the basis H. The modulus may be an entry of H. */
void hermite_add_rows(fmpz_mat_t H, const fmpz_mat_t rows, const fmpz_t modulus);

#endif
