/* The abelian group that a sparse matrix of relations presents: Z^columns over the span of the
 * rows. */
#ifndef NFSH_ARITH_ABELIAN_PRESENTATION_H
#define NFSH_ARITH_ABELIAN_PRESENTATION_H

#include "arith/abelian/elimination.h"

typedef struct {
    elimination sparse;
    fmpz_mat_t dense;
    fmpz_t order; /* 0 if the group is infinite; nothing below is then set but the key columns */
    fmpz_mat_t kernel; /* a basis of the dependencies between the dense rows */
    /* Columns that generate the group. If it is infinite, those that lack a relation. */
    slong key_count, *keys;
    fmpz_mat_t key_relations; /* in the Hermite form of arith/lattice/hermite.h */
    fmpz_mat_t on_keys;       /* row j: the class of the dense column j */
} presentation;

/* Fill `sparse`, and then call presentation_solve once. */
void presentation_init(presentation *G, slong rows, slong columns);
void presentation_clear(presentation *G);

/* Fails only on cancellation. */
bool presentation_solve(presentation *G, status *st);

/* The rest are for a finite group. The class of v, on the keys. */
void presentation_class(fmpz *on_keys, const fmpz *v, const presentation *G);

/* Sets a coefficient for each first row, such that they sum to v. False if there are none. */
bool presentation_express(fmpz *coefficients, const fmpz *v, const presentation *G);

/* Turns coefficients on the dense rows into coefficients on the first rows, which start as 0. */
void presentation_lift(fmpz *coefficients, const fmpz *on_dense, const presentation *G);

#endif
