/* Short ways to write an ideal, and a small ideal in its class. */
#ifndef NFSH_FIELD_IDEAL_IDEAL_FORMS_H
#define NFSH_FIELD_IDEAL_IDEAL_FORMS_H

#include "field/ideal/ideal.h"

/* A = (least, second), where least is the least positive rational number in A. If that generates A
 * alone, second equals it. The same on every run. Fails only on cancellation. */
bool ideal_two_element(fmpq_t least, fmpq_poly_t second, const ideal *A, const ring_context *R,
                       status *st);

/* A = (factor) reduced, where reduced is integral and its norm is at most a constant of the degree
 * times sqrt |disc|. The two ideals must differ. Fails only on cancellation. */
bool ideal_reduce(ideal *reduced, fmpq_poly_t factor, const ideal *A, const ring_context *R,
                  status *st);

#endif
