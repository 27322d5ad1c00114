#include "search/methods/martinet/box.h"

#include "arith/doubles.h"
#include "base/assert.h"

/* Each bound is moved outward by this times the sum of the sizes of its terms, which is a thousand
 * times its rounding error. */
#define MARGIN 1e-12

/* A sample takes so many neighbouring values of a coordinate. */
enum { SAMPLED_RUN = 3 };

/* False if the chosen forms are not shown to be independent on the first `size` coordinates. */
static bool find_combination(double *combination, const arb_mat_t forms, unsigned chosen, int size,
                             slong precision)
{
    arb_mat_t minor, work_unit, weights;
    arb_mat_init(minor, size, size);
    arb_mat_init(work_unit, size, 1);
    arb_mat_init(weights, size, 1);
    arb_one(arb_mat_entry(work_unit, size - 1, 0));
    for (int r = 0, k = 0; r < arb_mat_nrows(forms); k += (int)(chosen >> r) & 1, r++)
        for (int i = 0; ((chosen >> r) & 1) && i < size; i++)
            arb_set(arb_mat_entry(minor, i, k), arb_mat_entry(forms, r, i));
    bool ok = arb_mat_solve(weights, minor, work_unit, precision);
    mag_t largest;
    mag_init(largest);
    arb_mat_bound_inf_norm(largest, weights);
    mag_mul_2exp_si(largest, largest, -80);
    for (int r = 0, k = 0; ok && r < arb_mat_nrows(forms); k += (int)(chosen >> r) & 1, r++) {
        const arb_struct *weight = (chosen >> r) & 1 ? arb_mat_entry(weights, k, 0) : NULL;
        combination[r] = weight == NULL ? 0 : ball_midpoint(weight);
        ok = weight == NULL || mag_cmp(arb_radref(weight), largest) < 0;
    }
    mag_clear(largest);
    arb_mat_clear(minor);
    arb_mat_clear(work_unit);
    arb_mat_clear(weights);
    return ok;
}

void box_lattice_init(box_lattice *L, const arb_mat_t forms, slong precision)
{
    L->rank = (int)arb_mat_ncols(forms);
    L->form_count = (int)arb_mat_nrows(forms);
    ASSERT(L->rank <= BOX_MAX_RANK && L->rank <= L->form_count);
    for (int r = 0; r < L->form_count; r++)
        for (int i = 0; i < L->rank; i++)
            L->forms[r][i] = ball_midpoint(arb_mat_entry(forms, r, i));
    int count = L->first[0] = 0;
    for (int j = 0; j < L->rank; j++) {
        for (unsigned chosen = 1; chosen < 1U << L->form_count; chosen++)
            if (__builtin_popcount(chosen) == j + 1)
                count += find_combination(L->combinations[count], forms, chosen, j + 1, precision);
        L->first[j + 1] = count;
    }
}

/* Visits the points that share the coordinates past j with the given point, whose values of the
 * forms count only those coordinates. `size` bounds the sum of the sizes of the terms in any value
 * or any end of the box. */
static bool walk(const box_lattice *L, const box *B, int j, const box_point *fixed, double size)
{
    double low = -0x1p62, high = 0x1p62, step = 0;
    for (int k = L->first[j]; k < L->first[j + 1]; k++) {
        double centre = 0, radius = 0;
        for (int r = 0; r < L->form_count; r++) {
            const double weight = L->combinations[k][r];
            centre += weight * ((B->low[r] + B->high[r]) / 2 - fixed->values[r]);
            radius += fabs(weight) * ((B->high[r] - B->low[r]) / 2 + MARGIN * size);
        }
        low = centre - radius > low ? centre - radius : low;
        high = centre + radius < high ? centre + radius : high;
    }
    int64_t first = ceil_to_word(low), last = floor_to_word(high);
    if (first > last)
        return true;
    const bool is_thinned = B->worker != NULL && B->worker->is_sampling &&
                            last - first >= SAMPLED_RUN && (B->end_run == NULL || j == L->rank - 1);
    const double weight = is_thinned ? B->worker->weight : 1;
    if (is_thinned) {
        first += SAMPLED_RUN * (int64_t)worker_choose(B->worker, (last - first) / SAMPLED_RUN + 1);
        last = word_min(last, first + SAMPLED_RUN - 1);
    }
    for (int r = 0; r < L->form_count; r++)
        step += fabs(L->forms[r][j]);
    box_point point = *fixed;
    bool ok = true;
    for (point.c[j] = first; ok && point.c[j] <= last; point.c[j]++) {
        const double c = (double)point.c[j];
        for (int r = 0; r < L->form_count; r++)
            point.values[r] = fixed->values[r] + c * L->forms[r][j];
        ok = j == 0 ? B->visit(B->context, &point)
                    : walk(L, B, j - 1, &point, size + fabs(c) * step);
    }
    if (is_thinned) {
        ok = ok && (B->end_run == NULL || B->end_run(B->context));
        B->worker->weight = weight;
    }
    return ok;
}

bool box_walk(const box_lattice *L, const box *B)
{
    double size = 1;
    for (int r = 0; r < L->form_count; r++) {
        if (B->low[r] > B->high[r])
            return true;
        size += fabs(B->low[r]) + fabs(B->high[r]);
    }
    return walk(L, B, L->rank - 1, &(box_point){0}, size);
}
