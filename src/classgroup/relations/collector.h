/* The search for relations: short elements of a prime times a random ideal, under a random twist.
 * The factor base grows until they are smooth often enough. The seed is fixed. */
#ifndef NFSH_CLASSGROUP_RELATIONS_COLLECTOR_H
#define NFSH_CLASSGROUP_RELATIONS_COLLECTOR_H

#include "classgroup/relations/relations.h"

enum { COLLECTOR_POOL = 32 };

typedef struct {
    embedded_ring *embedded;
    factor_base base;
    relation_list relations;
    lattice_bench bench;
    ideal_lattice ring, trial;
    ideal_lattice *pool; /* reduced random ideals, which the searches for all primes start from */
    int pool_count;
    /* The logarithm of a random ideal's norm exceeds `skew` by up to `variety`. */
    double skew, variety;
    slong small_count;   /* random ideals are made of the first primes */
    slong served;        /* so many primes have had a relation */
    slong trials, found; /* since the base grew */
    uint64_t random;
} collector;

void collector_init(collector *C, embedded_ring *F);
void collector_clear(collector *C);

/* Frees the pool, which is most of a small field's data. A later search fills it again. */
void collector_drop_pool(collector *C);

/* Finds a relation for each prime of the base that has had none. */
bool collector_serve_base(collector *C, status *st);

/* Adds the relations that a person would try first: those with the smallest coordinates. */
void collector_add_smallest(collector *C);

/* Finds a new relation with that prime, or with a random one if it is -1. */
bool collector_add(collector *C, slong prime, status *st);

/* Draws larger random ideals from more primes, for when relations keep missing something. */
bool collector_widen(collector *C, status *st);

/* Shows that each prime up to that norm is, in the class group, a product of smaller ones or lies
 * in the base. */
bool collector_descend(collector *C, uint64_t bound, status *st);

/* Finds an x in the integral ideal A such that (x) / A factors over the base. The caller gives an
 * LLL-reduced basis of A, in coordinates on the ring's reduced basis. */
bool collector_factor_ideal(coordinate *x, sign_mask *signs, factorisation *factors, collector *C,
                            const ideal *A, const fmpz_mat_t basis, status *st);

#endif
