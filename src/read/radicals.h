/* Evaluates expressions as complex algebraic numbers. */
#ifndef NFSH_READ_RADICALS_H
#define NFSH_READ_RADICALS_H

#include "read/algebraic.h"
#include "read/expression.h"

/* No root of unity or cosine of a larger order has a degree within any limit. */
enum { RADICALS_MAX_ORDER = 100 * FIELD_MAX_DEGREE };

/* The value of a node, from a parser with has_radicals. It fails on NO_NODE. */
bool radicals_value(algebraic *a, reader *r, int node);

/* The value of a whole text. */
bool radicals_read(algebraic *a, const char *text, const name_bindings *bound, status *st);

/* The order of a NODE_ZETA; RADICALS_MAX_ORDER stands for any larger one. */
bool radicals_zeta_order(ulong *order, reader *r, const syntax_node *zeta);

/* Sets the generator of K's notation if that is a nickname's and still lacks it. */
bool field_expand_nickname(number_field *K, status *st);

#endif
