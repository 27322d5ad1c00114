/* What running a search and estimating one share: the choice of methods, and the limits. */
#ifndef NFSH_SEARCH_ENGINE_PLAN_H
#define NFSH_SEARCH_ENGINE_PLAN_H

#include "search/engine/method.h"

extern const search_method *const plan_methods[SEARCH_METHOD_COUNT];

/* Removes the groups and signatures that cannot occur with the range's other conditions, so that an
 * impossible question costs nothing. The functions below take a range in this form. */
search_range plan_narrow(const search_range *range);

bool plan_uses(const search_method *method, const search_range *range);

/* The range is searched in windows of this many discriminants. */
int64_t plan_window_width(const search_range *range);

/* Moves a window, which starts as a copy of the range with max_disc 0, to the next discriminants.
 * False at the end. */
bool plan_next_window(search_range *window, const search_range *range);

/* Takes ranges as they were given. Fails if one is past a limit, or the rows would not fit. */
bool plan_check(const search_range *ranges, size_t range_count, const search_options *options,
                status *st);

/* A step that is coprime to the count of work units and near its golden section. Neighbouring work
 * units cost about the same, so with this step those done so far are always a fair sample. */
uint64_t plan_stride(uint64_t work_unit_count);

/* Gives the worker the method's scratch, which is to be freed. */
bool plan_equip(search_worker *worker, const search_method *method, status *st);

#endif
