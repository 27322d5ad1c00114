/* What the splitting of small primes says about the class group and about h R. */
#ifndef NFSH_CLASSGROUP_PROOF_ANALYTIC_H
#define NFSH_CLASSGROUP_PROOF_ANALYTIC_H

#include "classgroup/relations/small_prime.h"

/* The norms of all prime ideals up to the bound, in no order. Zero-initialise it, and free `norms`
 * with flint_free. */
typedef struct {
    uint32_t *norms;
    slong length, capacity;
    uint64_t bound;
} prime_norms;

bool prime_norms_extend(prime_norms *list, splitter *S, uint64_t bound, status *st);

/* The primes up to this norm generate the class group. */
double minkowski_class_bound(const embedded_ring *F);

/* Under GRH, the primes up to *bound generate the class group. */
bool grh_class_bound(uint64_t *bound, prime_norms *list, splitter *S, status *st);

/* The logarithm of h R / w over the residue of the zeta function. */
double log_residue_factor(const embedded_ring *F);

/* Under GRH, the logarithm of the residue lies within `error` of `centre`. */
typedef struct {
    double centre, error;
} residue_estimate;

/* Estimates the residue under GRH, with at most the given error. The degree must be above 1. */
bool grh_residue(residue_estimate *estimate, prime_norms *list, splitter *S, double error,
                 status *st);

enum { THETA_LOWEST = -28, THETA_POINTS_PER_UNIT = 64, THETA_CELLS = 36 * THETA_POINTS_PER_UNIT };

/* The density p of theta.c at the points THETA_LOWEST + i / THETA_POINTS_PER_UNIT. */
void theta_densities(double densities[THETA_CELLS + 1], int r1, int places);

/* A proved lower bound on the residue, from the ideals up to the list's bound; it may be 0. */
double theta_residue_bound(const prime_norms *list, const embedded_ring *F);

#endif
