/* Fields that are named by their generators: Q, Qi, Qsqrt5, Qzeta7+, Q(sqrt2, cbrt3), Q[2^(1/5)],
 * Z[i], and another system's Root[...] or RootOf(...) alone. */
#ifndef NFSH_READ_NICKNAME_H
#define NFSH_READ_NICKNAME_H

#include "read/expression.h"

/* If *text starts with a name of the rationals, steps over it. */
bool nickname_take_rationals(const char **text);

/* Whether the text is meant as a nickname, and not as a polynomial in the variable q. */
bool nickname_is_meant(const char *text);

/* The field of the nickname that the reader holds; NULL on failure. */
number_field *nickname_read(reader *r);

/* The polynomial of a nickname with at most one generator, which is plain (plain_generators.h).
 * False for any other text. It takes only a moment. */
bool nickname_read_at_once(fmpq_poly_t poly, reader *r);

#endif
