/* The later stages of a search, on polynomials that the caller supplies. */
#ifndef NFSH_SEARCH_ENGINE_FAMILY_H
#define NFSH_SEARCH_ENGINE_FAMILY_H

#include "search/search.h"

enum { FAMILY_STAGE_COUNT = 6 };

extern const char *const family_stage_names[FAMILY_STAGE_COUNT];

/* Gives the options' sink the fields in the range that the polynomials define, each once. These are
 * monic, of the range's degree, and may be reducible. Adds to the count of each stage. */
bool family_search(uint64_t passed[FAMILY_STAGE_COUNT], const fmpz_poly_struct *polys, size_t count,
                   const search_range *range, const search_options *options, status *st);

#endif
