/* Binary forms over Z. A lattice in the plane is a 2 by 2 matrix whose rows are its basis. */
#ifndef NFSH_DIOPHANTINE_FORM_H
#define NFSH_DIOPHANTINE_FORM_H

#include "arith/integer/integer_list.h"

typedef struct {
    fmpz_poly_t poly; /* F(x, 1) */
    slong degree;     /* more than the polynomial's if y divides F */
} binary_form;

/* Points as a flat list: x and y of each in turn. */
typedef integer_list point_list;

void form_init(binary_form *F, slong degree);
void form_init_set(binary_form *F, const binary_form *source);
void form_clear(binary_form *F);

void form_value(fmpz_t value, const binary_form *F, const fmpz *point);

/* Initialises G(u, v) as F(u row 0 + v row 1), divided by its positive content. The content is
 * stored unless `content` is NULL. */
void form_restrict_init(binary_form *G, fmpz *content, const binary_form *F,
                        const fmpz_mat_t lattice);

/* For a form F that is not 0: appends a primitive point on each rational line where F vanishes. */
void form_zeros(point_list *zeros, const binary_form *F);

/* Integers a, b, c such that a x^2 + 2 b x y + c y^2 is nearly a multiple of the positive covariant
 * of Cremona and Stoll. F is irreducible, and not linear. */
void form_covariant(fmpz *gram, const binary_form *F);

/* Gauss's reduction of the basis, for that covariant. */
void form_reduce_lattice(fmpz_mat_t lattice, const fmpz *gram);

/* Appends u row 0 + v row 1. */
void points_push(point_list *points, const fmpz *on_lattice, const fmpz_mat_t lattice);

/* Sorts by x and then y, and drops repeats. */
void points_sort(point_list *points);

#endif
