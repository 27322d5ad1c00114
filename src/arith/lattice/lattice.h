/* Lattices given by real balls: LLL reduction, and the Fincke-Pohst search for short vectors. */
#ifndef NFSH_ARITH_LATTICE_LATTICE_H
#define NFSH_ARITH_LATTICE_LATTICE_H

#include "base/flint.h"
#include "base/status.h"

/* The midpoints are below 2 to this power, which is at least 0. */
static inline slong balls_size_bits(arb_srcptr v, slong length)
{
    slong bits = 0;
    for (slong i = 0; i < length; i++)
        bits = FLINT_MAX(bits, arf_abs_bound_lt_2exp_si(arb_midref(v + i)));
    return bits;
}

/* LLL-reduces independent integer rows in place. */
void lattice_reduce_integral(fmpz_mat_t rows);

/* The same, but it does not check that the result is reduced. */
void lattice_reduce_quickly(fmpz_mat_t rows);

/* A unimodular transform that nearly reduces the rows, seen to `bits` binary places. */
void lattice_reduce(fmpz_mat_t transform, const arb_mat_t rows, slong bits);

/* Writes gram = L D L^T as D on the diagonal and L below it. False unless that shows a reduced
 * basis, accurately enough for lattice_search. */
bool lattice_decompose(arb_mat_t ldl, const arb_mat_t gram, slong precision);

/* x^T gram x, from the midpoints in doubles. */
double lattice_length(const arb_mat_t ldl, const slong *x);

typedef struct {
    /* Whether to pass over all vectors that agree with x from coordinate `fixed` on. May be NULL.
     */
    bool (*skip)(void *context, const slong *x, slong fixed);
    /* May lower the bound. */
    void (*visit)(void *context, const slong *x);
    void *context;
    const arf_struct *bound; /* may start infinite */
} lattice_visitor;

/* Visits one of x and -x for every x != 0 with x^T gram x <= bound, and perhaps a few longer
 * vectors. Short ones tend to come first. Fails only on cancellation. */
bool lattice_search(const arb_mat_t ldl, const lattice_visitor *visitor, slong precision,
                    status *st);

#endif
