/* All integer solutions of F(x, y) = m, for any binary form F != 0 of positive degree. */
#ifndef NFSH_DIOPHANTINE_THUE_H
#define NFSH_DIOPHANTINE_THUE_H

#include "diophantine/unit_equation.h"

enum { THUE_MOST_DIGITS = 1000 }; /* of m */

/* What the equations with one form share. It must not be moved. */
typedef struct {
    binary_form given;
    fmpz_t content;            /* F is this times a product of powers of its factors */
    slong factor_count, power; /* the power is that of the first factor */
    binary_form factors[2];    /* those of least degree */
    /* The form whose sublattices are walked: F's irreducible factor if it has only one, or else all
     * of F. It is written on the rows of `basis`, which reduce it if it has a norm form. */
    binary_form walked;
    fmpz_mat_t basis;
    bool has_norm_form;
    norm_form norm;
} thue_form;

void thue_form_init(thue_form *T, const binary_form *F, proof_wish proof);
void thue_form_clear(thue_form *T);

/* Whether some solution so far rests on GRH for being complete. */
bool thue_assumed_grh(const thue_form *T);

/* Zero-initialise it, and clear its points. */
typedef struct {
    point_list points; /* sorted; if there are infinitely many, perhaps some of them */
    bool is_infinite;
} thue_solutions;

/* Solves F = m, or with `either_sign` |F| = |m|. */
bool thue_solve(thue_solutions *result, thue_form *T, const fmpz_t m, bool either_sign, status *st);

#endif
