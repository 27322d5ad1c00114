/* Integers that factor over the factor base. */
#ifndef NFSH_CLASSGROUP_RELATIONS_RELATIONS_H
#define NFSH_CLASSGROUP_RELATIONS_RELATIONS_H

#include "classgroup/relations/factor_base.h"

typedef struct {
    coordinate *x;
    double *rough_logs; /* to RELATION_ROUGH_BITS binary places */
    sign_mask signs;
    int length;
    prime_power *powers;
    arb_ptr logs; /* NULL until they are needed */
    slong accuracy;
} relation;

enum { RELATION_ROUGH_BITS = 44 };

typedef struct {
    embedded_ring *embedded;
    relation *items;
    slong length, capacity;
} relation_list;

void relation_list_clear(relation_list *list);

/* Appends x unless it or -x is there. */
bool relation_list_add(relation_list *list, const coordinate *x, const measure *sizes,
                       const factorisation *factors);

/* The vector of logarithms of relation i, to so many binary places. */
arb_srcptr relation_logs(relation_list *list, slong i, slong accuracy);

/* The vector of logarithms of the product of the first `count` relations to these powers, to so
 * many binary places. */
void relation_product_logs(arb_ptr logs, relation_list *list, const fmpz *exponents, slong count,
                           slong accuracy);

/* The vector of logarithms of the small integer with the coordinates x. */
void coordinate_logs(arb_ptr logs, embedded_ring *F, const coordinate *x, slong accuracy);

#endif
