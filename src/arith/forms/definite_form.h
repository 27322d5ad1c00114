/* The class group of a small negative discriminant, in reduced forms. Each class has one, so
 * classes compare as forms do. `size` is |D|, and at most 5e11, so that a < 2^19. That lets
 * composition do without products of two words, and take a fraction of the time of
 * word_form_compose. */
#ifndef NFSH_ARITH_FORMS_DEFINITE_FORM_H
#define NFSH_ARITH_FORMS_DEFINITE_FORM_H

#include "arith/forms/quadratic_form.h"

static inline bool definite_is_identity(word_form f)
{
    return f.a == 1;
}

/* The class of an ideal of norm p; false if the prime p is inert. It takes up to p steps. */
bool definite_of_prime(word_form *f, int64_t p, int64_t size);

word_form definite_compose(word_form f, word_form g);

/* For an exponent above 0. */
word_form definite_power(word_form f, uint32_t exponent);

#endif
