/* The points of a lattice in a box: integer vectors c with low[r] <= (form r)(c) <= high[r] for
 * each of a few linear forms. One more form than the rank cuts a corner off, as for a simplex. */
#ifndef NFSH_SEARCH_METHODS_MARTINET_BOX_H
#define NFSH_SEARCH_METHODS_MARTINET_BOX_H

#include "search/engine/method.h"

enum { BOX_MAX_RANK = SEARCH_MAX_DEGREE / 2, BOX_MAX_FORMS = BOX_MAX_RANK + 1 };

/* If the coordinates past j are fixed, any j + 1 forms that are independent on the others give c_j
 * as a combination of their values. The best of these bounds is the exact projection of the box. */
typedef struct {
    int rank, form_count;
    double forms[BOX_MAX_FORMS][BOX_MAX_RANK];
    double combinations[1 << BOX_MAX_FORMS][BOX_MAX_FORMS];
    int first[BOX_MAX_RANK + 1]; /* coordinate j has those from first[j] up to first[j + 1] */
} box_lattice;

/* Row r holds the values of form r on the basis, accurate to far more than a double. The first
 * `rank` forms are independent. */
void box_lattice_init(box_lattice *L, const arb_mat_t forms, slong precision);

typedef struct {
    int64_t c[BOX_MAX_RANK];
    double values[BOX_MAX_FORMS];
} box_point;

typedef bool box_visitor(void *context, const box_point *point);

typedef struct {
    double low[BOX_MAX_FORMS], high[BOX_MAX_FORMS];
    box_visitor *visit;
    /* A visitor that collects points to test them later gives this; others leave it NULL. An
     * estimate then thins only the last coordinate, and calls this before it takes back the weight
     * of the run. */
    bool (*end_run)(void *context);
    void *context;
    search_worker *worker; /* if it is sampling, long runs are thinned; may be NULL */
} box;

/* Visits every point of the box, in a fixed order, and perhaps a few just outside. Stops when a
 * visit returns false. */
bool box_walk(const box_lattice *L, const box *B);

#endif
