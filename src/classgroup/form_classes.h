/* The classes of primitive binary quadratic forms of any discriminant, under SL2(Z). See
 * man/methods/forms.md. */
#ifndef NFSH_CLASSGROUP_FORM_CLASSES_H
#define NFSH_CLASSGROUP_FORM_CLASSES_H

#include "arith/forms/quadratic_form.h"
#include "base/status.h"

#define FORM_CLASSES_MAX_DISC INT64_C(10000000000)

/* The class of a x^2 + b x y + c y^2, with its order in the class group. */
typedef struct {
    word_form form;
    int64_t order;
} form_class;

/* Zero-initialise it. */
typedef struct {
    form_class *items;
    slong length, room;
} form_class_list;

void form_class_list_clear(form_class_list *list);

/* Fills an empty list, by ascending a, |b| and then descending b. For D < 0 it has the reduced
 * positive forms; for D = n^2 the forms (a, n, 0) with 0 < a <= n; and otherwise, from each cycle
 * of reduced forms, the first with a > 0. Fails if D is 0, no discriminant, or past the limit. */
bool form_classes(form_class_list *list, const fmpz_t D, status *st);

#endif
