/* The Smith form of a finite abelian group, with the change of generators. */
#ifndef NFSH_ARITH_ABELIAN_SMITH_H
#define NFSH_ARITH_ABELIAN_SMITH_H

#include "arith/integer/integer_list.h"

/* The rows of the square matrix, which is overwritten, are the relations of a group of that order.
 * Fills the empty list with its invariants above 1, the largest first. The first rows of
 * `generators` become the new generators on the old; a vector on the old, times the first columns
 * of `coordinates`, is on the new. Both have the size of the matrix. */
void smith_form(integer_list *invariants, fmpz_mat_t generators, fmpz_mat_t coordinates,
                fmpz_mat_t relations, const fmpz_t order);

#endif
