/* The structure of a finite presented group, on generators that depend only on the group and on the
 * order of its columns: the Smith form of the first columns that generate it. */
#ifndef NFSH_ARITH_ABELIAN_ABELIAN_H
#define NFSH_ARITH_ABELIAN_ABELIAN_H

#include "arith/integer/integer_list.h"
#include "arith/abelian/presentation.h"

typedef struct {
    integer_list invariants; /* above 1, the largest first */
    fmpz_mat_t generators;   /* on the columns; no entry is negative */
    fmpz_mat_t from_keys;
} abelian_group;

void abelian_init(abelian_group *A, const presentation *G);
void abelian_clear(abelian_group *A);

/* The class of v, on the generators. */
void abelian_class(fmpz *exponents, const fmpz *v, const abelian_group *A, const presentation *G);

#endif
