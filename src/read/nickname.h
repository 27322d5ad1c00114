/* Nicknames of fields: Q, Qi, Qsqrt5, Qcbrt2, Qzeta7, Qzeta7+, Q(sqrt2,sqrt3). */
#ifndef NFSH_READ_NICKNAME_H
#define NFSH_READ_NICKNAME_H

#include "read/expression.h"

/* If *text starts with a name of the rationals, steps over it. */
bool nickname_take_rationals(const char **text);

/* Whether the text is meant as a nickname, and not as a polynomial in the variable q. */
bool nickname_is_meant(const char *text);

/* An irreducible polynomial for the nickname that the parser holds. */
bool nickname_read(fmpq_poly_t poly, parser *p);

#endif
