/* An integral ideal as a lattice, reduced in doubles, and its elements of small norm. The basis is
 * exact; doubles only choose which elements to look at. */
#ifndef NFSH_CLASSGROUP_RELATIONS_IDEAL_LATTICE_H
#define NFSH_CLASSGROUP_RELATIONS_IDEAL_LATTICE_H

#include "classgroup/relations/small_prime.h"

enum { LATTICE_MOST_PRIMES = 48 };

typedef struct {
    coordinate *basis; /* n rows */
    wide norm;
    double twist[CLASS_MAX_DEGREE]; /* a weight for each value */
    double unreduced;               /* the index taken since the last reduction */
    /* It is the product of these primes of the factor base, and perhaps of one more ideal. */
    int prime_count;
    int32_t primes[LATTICE_MOST_PRIMES];
} ideal_lattice;

/* A sum of up to three basis vectors. */
typedef struct {
    uint8_t rows[3];
    int8_t multiples[3];
} combination;

/* Scratch space that the ideal lattices of one field share. Its contents describe the lattice that
 * was reduced last. */
typedef struct {
    const embedded_ring *embedded;
    double *values, *work, *rows[CLASS_MAX_DEGREE];
    coordinate *spare;
    int combination_count;
    combination *combinations;
    /* For each combination, its |norm| divided by the ideal's norm; infinite once it has been
     * taken. */
    double *cofactors;
} lattice_bench;

void lattice_bench_init(lattice_bench *B, const embedded_ring *F);
void lattice_bench_clear(lattice_bench *B);

/* Starts as the ring of integers, without a twist. Free its basis with flint_free. */
void ideal_lattice_init(ideal_lattice *L, const embedded_ring *F);
void ideal_lattice_set(ideal_lattice *L, const ideal_lattice *source, int degree);

/* Multiplies it by P. False, and L is spoiled, if P divides it. */
bool ideal_lattice_restrict(ideal_lattice *L, const small_prime *P, int degree);

/* False, and L is spoiled, if doubles are too coarse for it. */
bool ideal_lattice_reduce(ideal_lattice *L, lattice_bench *B);

/* The skew of the lattice that was reduced last: the sum of the logarithms of the factors by which
 * its Gram-Schmidt lengths fall short of later ones. A sublattice needs an index past exp(skew) to
 * have short vectors in new directions. */
double lattice_bench_skew(const lattice_bench *B);

/* Estimates the cofactor of each combination. L must be the lattice that was reduced last. */
void ideal_lattice_measure(const ideal_lattice *L, lattice_bench *B);

/* Takes the combination with the least cofactor, and returns a guess at that. */
double ideal_lattice_take(coordinate *x, const ideal_lattice *L, lattice_bench *B);

#endif
