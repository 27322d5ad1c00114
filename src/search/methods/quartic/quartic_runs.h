/* For fixed a1, a2 and a3, the runs of a4 that give each signature and a small T2. */
#ifndef NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_RUNS_H
#define NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_RUNS_H

#include "search/methods/quartic/quartic.h"

enum { QUARTIC_MAX_RUNS = 4 };

typedef struct {
    int64_t first, last;
    int r2; /* of every polynomial in the run whose discriminant is not 0 */
} quartic_run;

/* Covers every a4 for which f has one of the signatures and a centred T2 of at most bound, and
 * returns the number of runs. Needs q != 0. */
int quartic_runs(quartic_run runs[QUARTIC_MAX_RUNS], const word_poly *f, uint32_t signatures,
                 double bound);

#endif
