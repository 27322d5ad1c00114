/* Quadratic fields by binary forms in words. The form (a, b, c) with a > 0 stands for the ideal
 * (a, (b + sqrt D) / 2). */
#ifndef NFSH_CLASSGROUP_FORMS_H
#define NFSH_CLASSGROUP_FORMS_H

#include "arith/forms/quadratic_form.h"
#include "classgroup/relations/small_prime.h"

/* The regulator of a real field, from the continued fraction of the principal form. */
bool forms_regulator(arb_t regulator, const embedded_ring *F, status *st);

/* Whether the product of the primes to these powers, which are not negative, is principal. */
bool forms_is_principal(bool *answer, const embedded_ring *F, const small_primes *primes,
                        const fmpz *exponents, status *st);

#endif
