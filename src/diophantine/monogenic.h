/* The integers of a field that have a given index. Those of index 1 give the power bases. */
#ifndef NFSH_DIOPHANTINE_MONOGENIC_H
#define NFSH_DIOPHANTINE_MONOGENIC_H

#include "classgroup/class_data.h"
#include "diophantine/index_form.h"

/* Zero-initialise it, and clear the elements and the modulus. */
typedef struct {
    poly_list elements; /* as in index_finds, the simplest first */
    bool is_complete, assumed_grh;
    /* 0, or a modulus at which no index is congruent to the wanted one or its negative. */
    fmpz_t modulus;
    bool is_common_divisor; /* the modulus divides every index */
} index_report;

/* For an index above 0. The report is complete up to degree 4, and if there is an obstruction. */
bool elements_of_index(index_report *report, number_field *K, const fmpz_t index, proof_wish proof,
                       status *st);

#endif
