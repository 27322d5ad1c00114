/* Imprimitive fields from degree 5 on, after Martinet and Voight. A field K with a maximal subfield
 * k is k(alpha), for the alpha in O_K outside O_k whose centred norm is least; that norm also
 * bounds the discriminant from below.
 *
 * relative_bases.c lists the bases k, and relative_judge.c tests polynomials over them. A walk
 * lists the polynomials of one work unit; relative_real.c has the one for totally real fields, and
 * relative_complex.c the one for all others. */
#ifndef NFSH_SEARCH_METHODS_MARTINET_RELATIVE_H
#define NFSH_SEARCH_METHODS_MARTINET_RELATIVE_H

#include "search/methods/martinet/base_field.h"

enum {
    RELATIVE_STAGE_NODES,
    RELATIVE_STAGE_POLYS,
    RELATIVE_STAGE_SQUARES,
    RELATIVE_STAGE_INDEX,
    RELATIVE_STAGE_FIELD
};

typedef struct relative_plan relative_plan;

typedef struct relative_work_unit relative_work_unit;

/* Takes work_unit->f, whose centred norm is at least the given one. */
typedef bool relative_visitor(const relative_work_unit *work_unit, double norm);

/* A work unit has the polynomials over one base with one trace whose second coefficient has a hash
 * that is `slice` modulo slice_count. A hash is used because the coefficient's position in the walk
 * could depend on a machine's rounding. */
struct relative_work_unit {
    relative_visitor *visit;
    const relative_plan *plan;
    const base_field *base;
    relative_poly f;             /* it comes with its degree and its first coefficient */
    double norm_bound;           /* on the centred norm */
    int least_pairs, most_pairs; /* of complex roots, over the real places together */
    /* Bit i says that symmetry i of the base keeps the class of the trace. */
    uint32_t symmetries;
    bool is_symmetric; /* so does the change of sign */
    uint64_t slice, slice_count;
    search_worker *worker;
    status *st;
};

/* Whether the second coefficient in work_unit->f belongs to this work unit. Of the coefficients
 * that the symmetries exchange, only one does. */
bool relative_takes_second(const relative_work_unit *work_unit);

typedef struct {
    box_point points[BATCH_SIZE];
    size_t count;
} relative_candidates;

/* What a walk needs in its worker's scratch. */
typedef struct {
    node_batch batches[RELATIVE_MAX_DEGREE + 1];
    root_batch roots;
    relative_candidates candidates[RELATIVE_MAX_DEGREE + 1];
} relative_scratch;

bool relative_walk_real(relative_work_unit *work_unit);
bool relative_walk_complex(relative_work_unit *work_unit);

#endif
