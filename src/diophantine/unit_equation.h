/* The equation |G(u, v)| = 1, where G is an irreducible form F, restricted to a lattice and divided
 * by its content. */
#ifndef NFSH_DIOPHANTINE_UNIT_EQUATION_H
#define NFSH_DIOPHANTINE_UNIT_EQUATION_H

#include "classgroup/class_data.h"
#include "diophantine/form.h"

/* What the equations of one F share. F is primitive, and definite if it is quadratic. */
typedef struct {
    const binary_form *form; /* borrowed */
    fmpz covariant[3];
    number_field *field; /* of a root of F(t, 1); the roots are in the order of its places */
    slong precision;
    proof_wish proof;
    class_data *classes; /* NULL until it is needed */
} norm_form;

void norm_form_init(norm_form *F, const binary_form *form, proof_wish proof);
void norm_form_clear(norm_form *F);

typedef struct {
    norm_form *source;
    const fmpz_mat_struct *lattice;
    binary_form form;
    acb_ptr roots; /* of G(t, 1), at the same embeddings as those of F */
    slong accuracy;
} unit_equation;

/* Refines the roots to so many binary places, and until their differences have as many correct
 * bits. */
void unit_equation_sharpen(unit_equation *E, slong accuracy);

/* If that root is the nearest to u / v in a solution, |u - root v| <= c / |v|^(n - 1). `gap` is at
 * most its distance from the other roots. */
void unit_equation_constants(mag_t c, mag_t gap, const unit_equation *E, slong root);

/* Appends the solutions as points of the plane, perhaps repeated, and up to their sign. Reduces the
 * lattice. */
bool unit_equation_solve(point_list *points, norm_form *F, fmpz_mat_t lattice, status *st);

#endif
