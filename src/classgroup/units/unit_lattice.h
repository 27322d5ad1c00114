/* The lattice of the units' logarithms. A basis has a row for each unit and a column for each
 * place. */
#ifndef NFSH_CLASSGROUP_UNITS_UNIT_LATTICE_H
#define NFSH_CLASSGROUP_UNITS_UNIT_LATTICE_H

#include "arith/abelian/presentation.h"
#include "classgroup/relations/relations.h"

/* Sets each row to the exponents, on the relations, of a unit. They should generate all that the
 * dependencies of G give, but only that they are units is proved. False if the rank falls short. */
bool units_from_kernel(fmpz_mat_t exponents, relation_list *relations, const presentation *G);

void unit_lattice_regulator(arb_t regulator, const arb_mat_t logs, slong precision);

/* Changes the basis to the one that depends on the lattice alone: reduced in the sense of Korkine
 * and Zolotarev, with ties broken by the logarithms from the last real place down. */
bool unit_lattice_reduce(arb_mat_t logs, const embedded_ring *F, status *st);

/* Rounds to the nearest integer. An exact half is rounded down, even if the ball's midpoint is a
 * little off it. */
void nearest_integer(fmpz_t result, const arb_t x);

/* The coefficients on the basis of a vector whose sum is 0. */
void unit_lattice_solve(arb_ptr coefficients, const arb_mat_t logs, arb_srcptr vector,
                        slong precision);

#endif
