/* What the parts of the search over subfields share. */
#ifndef NFSH_SEARCH_METHODS_MARTINET_RELATIVE_PLAN_H
#define NFSH_SEARCH_METHODS_MARTINET_RELATIVE_PLAN_H

#include "search/engine/found.h"
#include "search/engine/index_test.h"
#include "search/methods/martinet/relative.h"

typedef struct {
    base_field field; /* first, so that a work unit's base leads here */
    field_row row;
    double norm_bound, most_norm; /* the second is of a polynomial's discriminant */
    uint64_t first_work_unit, slice_count;
    double weight; /* in an estimate: how many bases it stands for */
} relative_base;

struct relative_plan {
    field_rows rows; /* of the bases, by degree and in the order of a table */
    relative_base *bases;
    size_t base_count;
    const search_options *options;
    int degree, least_pairs, most_pairs;
    disc_window window;
    index_table indices;
    found_fields *found;
};

/* The base's share of the discriminant of a field of this degree over Q. */
static inline double relative_base_part(const relative_base *b, int degree)
{
    const int relative_degree = degree / b->field.degree;
    return pow(b->field.disc, relative_degree);
}

/* Fills plan->rows. For an estimate, *left_out gains the seconds of the bases that would take too
 * long to list; otherwise it is NULL. */
bool relative_list_bases(relative_plan *plan, double *left_out, const search_range *range,
                         const search_options *options, status *st);

/* Makes plan->bases from those rows. A sample has the first bases of each degree, and an even share
 * of the rest. */
bool relative_choose_bases(relative_plan *plan, bool is_sample, status *st);

/* Runs the tests on a polynomial of a walk, and offers its field if it passes. */
relative_visitor relative_judge;

/* Rough guesses at the CPU time of a range, and at its number of fields. */
double relative_seconds(const search_range *range);
double relative_fields(const search_range *range);

#endif
