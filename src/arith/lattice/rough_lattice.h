/* LLL in doubles, for small lattices whose reduction only has to be good, and is never trusted. */
#ifndef NFSH_ARITH_LATTICE_ROUGH_LATTICE_H
#define NFSH_ARITH_LATTICE_ROUGH_LATTICE_H

#include <stdbool.h>

enum { ROUGH_MAX_SIZE = 12 };

typedef struct {
    double at[ROUGH_MAX_SIZE];    /* its coordinates in space */
    double steps[ROUGH_MAX_SIZE]; /* on the first basis: integers below 2^40 */
} rough_vector;

/* sum += multiple * v */
static inline void rough_add(rough_vector *sum, double multiple, const rough_vector *v)
{
    for (int i = 0; i < ROUGH_MAX_SIZE; i++) {
        sum->at[i] += multiple * v->at[i];
        sum->steps[i] += multiple * v->steps[i];
    }
}

static inline double rough_dot(const double *a, const double *b)
{
    double sums[4] = {0};
    for (int i = 0; i < ROUGH_MAX_SIZE; i++)
        sums[i % 4] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Takes independent vectors, padded with zeros, and sets their steps. False if doubles are too
 * coarse for them. */
bool rough_reduce(rough_vector *basis, int rank);

#endif
