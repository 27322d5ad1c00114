/* One pass of LLL in doubles, in any dimension, on the triangular form of a basis. Nothing is
 * proved: the caller applies the steps to an exact basis, and passes again if they were large. */
#ifndef NFSH_ARITH_LATTICE_GIVENS_LLL_H
#define NFSH_ARITH_LATTICE_GIVENS_LLL_H

enum { GIVENS_MAX_SIZE = 64 };

/* Row i has 2n entries: a vector, and room for its steps. The rows are permuted. Afterwards each
 * holds the coordinates of a reduced vector on the Gram-Schmidt directions, and then its integer
 * coefficients on the old basis. Returns the largest coefficient, which is below 2^50. */
double givens_reduce(double **rows, int n);

/* With coefficients below this, the pass was complete and accurate. */
#define GIVENS_TRUSTED_STEP 0x1p18

#endif
