/* Baker's bound on the solutions of a unit equation, and its reduction. */
#ifndef NFSH_DIOPHANTINE_BAKER_H
#define NFSH_DIOPHANTINE_BAKER_H

#include "diophantine/unit_equation.h"

/* A solution whose nearest root is the real root i has |v| < 2^bits[i], given that u - root v is a
 * unit times the quotient of the two products. Needs the units of the source. */
bool baker_bounds(slong *bits, unit_equation *E, const factored_element *numerator,
                  const factored_element *denominator, status *st);

#endif
