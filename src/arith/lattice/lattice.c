/* The search writes the form as sum_k D_k (x_k - c_k)^2, where the centre c_k depends on the later
 * coordinates, and fixes x from the last coordinate down, nearest to the centre first (Schnorr and
 * Euchner). A level runs in balls while the lengths in play differ too much for doubles to prune
 * well. In doubles every term is rounded down and the budget up, so no vector is lost. */
#include "arith/lattice/lattice.h"

#include <math.h>

#include "base/cancel.h"
#include "arith/doubles.h"

/* Entries of the decomposition are known to 2^-ACCURATE_BITS, even after scaling by the largest. */
enum { ACCURATE_BITS = 50 };

#define NARROW_BUDGET 0x1p24 /* in units of the least D_k */
#define NARROW_SPREAD 0x1p40
#define CENTRE_ERROR 0x1p-38 /* per unit of sum |x_j|; covers rank 2^13 */
#define BUDGET_MARGIN (1 + 0x1p-30)

typedef struct {
    slong rank, precision;
    const arb_mat_struct *ldl;
    const lattice_visitor *visitor;
    slong *x;
    arb_t unit;       /* the least D_k */
    double *diagonal; /* lower bounds on D_k / unit */
    double *mu;       /* mu[k * rank + j] is L[j][k] */
    slong narrow_levels;
    const arb_struct *spent_in_balls;
    double budget; /* an upper bound on (bound - spent_in_balls) / unit */
} search;

void lattice_reduce_integral(fmpz_mat_t rows)
{
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    fmpz_lll(rows, NULL, settings);
}

void lattice_reduce_quickly(fmpz_mat_t rows)
{
    fmpz_lll_t settings;
    fmpz_lll_context_init(settings, 0.9, 0.51, Z_BASIS, APPROX);
    if (fmpz_lll_d(rows, NULL, settings) < 0)
        fmpz_lll(rows, NULL, settings);
}

void lattice_reduce(fmpz_mat_t transform, const arb_mat_t rows, slong bits)
{
    /* The identity beside the rounded rows keeps them independent and records the transform. */
    const slong rank = arb_mat_nrows(rows), columns = arb_mat_ncols(rows);
    fmpz_mat_t rounded;
    fmpz_mat_init(rounded, rank, columns + rank);
    for (slong i = 0; i < rank; i++) {
        for (slong j = 0; j < columns; j++)
            arf_get_fmpz_fixed_si(fmpz_mat_entry(rounded, i, j),
                                  arb_midref(arb_mat_entry(rows, i, j)), -bits);
        fmpz_one(fmpz_mat_entry(rounded, i, columns + i));
    }
    lattice_reduce_integral(rounded);
    for (slong i = 0; i < rank; i++)
        for (slong j = 0; j < rank; j++)
            fmpz_swap(fmpz_mat_entry(transform, i, j), fmpz_mat_entry(rounded, i, columns + j));
    fmpz_mat_clear(rounded);
}

bool lattice_decompose(arb_mat_t ldl, const arb_mat_t gram, slong precision)
{
    const slong rank = arb_mat_nrows(gram);
    if (!arb_mat_ldl(ldl, gram, precision))
        return false;
    slong size_bits = 0;
    for (slong i = 0; i < rank; i++)
        size_bits =
            FLINT_MAX(size_bits, arf_abs_bound_lt_2exp_si(arb_midref(arb_mat_entry(ldl, i, i))));
    arb_t ratio;
    arb_init(ratio);
    bool good = true;
    for (slong i = 0; good && i < rank; i++) {
        good = mag_cmp_2exp_si(arb_radref(arb_mat_entry(ldl, i, i)), -ACCURATE_BITS) < 0;
        for (slong j = 0; good && j < i; j++) {
            const arb_struct *mu = arb_mat_entry(ldl, i, j);
            good = mag_cmp_2exp_si(arb_radref(mu), -ACCURATE_BITS - size_bits) < 0 &&
                   fabs(ball_midpoint(mu)) < 0.6;
        }
        if (good && i > 0) {
            arb_div(ratio, arb_mat_entry(ldl, i, i), arb_mat_entry(ldl, i - 1, i - 1), 32);
            good = ball_midpoint(ratio) > 0.5;
        }
    }
    arb_clear(ratio);
    return good;
}

double lattice_length(const arb_mat_t ldl, const slong *x)
{
    double length = 0;
    for (slong k = 0; k < arb_mat_nrows(ldl); k++) {
        double along = (double)x[k];
        for (slong j = k + 1; j < arb_mat_nrows(ldl); j++)
            along += x[j] == 0 ? 0 : (double)x[j] * ball_midpoint(arb_mat_entry(ldl, j, k));
        length += along == 0 ? 0 : along * along * ball_midpoint(arb_mat_entry(ldl, k, k));
    }
    return length;
}

static bool skipped(const search *s, slong fixed)
{
    return cancel_requested() ||
           (s->visitor->skip != NULL && s->visitor->skip(s->visitor->context, s->x, fixed));
}

static double budget_after(const search *s, const arb_t spent)
{
    if (!arf_is_finite(s->visitor->bound))
        return INFINITY;
    arb_t left;
    arf_t upper;
    arb_init(left);
    arf_init(upper);
    arb_set_arf(left, s->visitor->bound);
    arb_sub(left, left, spent, s->precision);
    arb_div(left, left, s->unit, s->precision);
    arb_get_ubound_arf(upper, left, 53);
    const double budget = arf_get_d(upper, ARF_RND_CEIL) * BUDGET_MARGIN;
    arb_clear(left);
    arf_clear(upper);
    return budget;
}

/* size is the sum of |x_j| over the fixed coordinates. While it is 0, only x_k >= 0 is tried. */
static void search_in_doubles(search *s, slong level, double spent, slong size)
{
    if (level < 0) {
        if (size > 0 && !skipped(s, 0)) {
            s->visitor->visit(s->visitor->context, s->x);
            s->budget = budget_after(s, s->spent_in_balls);
        }
        return;
    }
    double centre = 0;
    for (slong j = level + 1; j < s->rank; j++)
        centre -= s->mu[level * s->rank + j] * (double)s->x[j];
    slong up = (slong)ceil(centre), down = up - 1;
    while (!skipped(s, level + 1)) {
        const bool go_up = size == 0 || (double)up - centre <= centre - (double)down;
        const slong value = go_up ? up++ : down--;
        const double distance = fabs((double)value - centre) - CENTRE_ERROR * (double)size;
        const double total =
            distance > 0 ? spent + s->diagonal[level] * distance * distance : spent;
        if (total > s->budget)
            return;
        s->x[level] = value;
        search_in_doubles(s, level - 1, total, size + FLINT_ABS(value));
    }
}

static void search_in_balls(search *s, slong level, const arb_t spent, slong size)
{
    const double budget = budget_after(s, spent);
    if (level < 0 || (level < s->narrow_levels && budget < NARROW_BUDGET)) {
        s->spent_in_balls = spent;
        s->budget = budget;
        search_in_doubles(s, level, 0, size);
        s->spent_in_balls = NULL;
        return;
    }
    arb_t centre, total;
    arb_init(centre);
    arb_init(total);
    for (slong j = level + 1; j < s->rank; j++)
        arb_submul_si(centre, arb_mat_entry(s->ldl, j, level), s->x[j], s->precision);
    const double middle = ball_midpoint(centre);
    slong up = (slong)ceil(middle), down = up - 1;
    bool up_open = true, down_open = size > 0;
    while ((up_open || down_open) && !skipped(s, level + 1)) {
        const bool go_up = !down_open || (up_open && (double)up - middle <= middle - (double)down);
        const slong value = go_up ? up++ : down--;
        arb_sub_si(total, centre, value, s->precision);
        arb_sqr(total, total, s->precision);
        arb_mul(total, total, arb_mat_entry(s->ldl, level, level), s->precision);
        arb_add(total, total, spent, s->precision);
        if (budget_after(s, total) < 0) {
            *(go_up ? &up_open : &down_open) = false;
        } else {
            s->x[level] = value;
            search_in_balls(s, level - 1, total, size + FLINT_ABS(value));
        }
    }
    arb_clear(centre);
    arb_clear(total);
}

static void prepare_doubles(search *s)
{
    arb_set(s->unit, arb_mat_entry(s->ldl, 0, 0));
    for (slong k = 1; k < s->rank; k++)
        if (arb_lt(arb_mat_entry(s->ldl, k, k), s->unit))
            arb_set(s->unit, arb_mat_entry(s->ldl, k, k));
    arb_t ratio;
    arf_t lower;
    arb_init(ratio);
    arf_init(lower);
    for (slong k = 0; k < s->rank; k++) {
        arb_div(ratio, arb_mat_entry(s->ldl, k, k), s->unit, s->precision);
        arb_get_lbound_arf(lower, ratio, 53);
        s->diagonal[k] = arf_get_d(lower, ARF_RND_FLOOR);
        s->narrow_levels += s->narrow_levels == k && s->diagonal[k] < NARROW_SPREAD;
        for (slong j = k + 1; j < s->rank; j++)
            s->mu[k * s->rank + j] = ball_midpoint(arb_mat_entry(s->ldl, j, k));
    }
    arb_clear(ratio);
    arf_clear(lower);
}

bool lattice_search(const arb_mat_t ldl, const lattice_visitor *visitor, slong precision,
                    status *st)
{
    const slong rank = arb_mat_nrows(ldl);
    search s = {.rank = rank, .precision = precision, .ldl = ldl, .visitor = visitor};
    arb_t nothing;
    arb_init(nothing);
    arb_init(s.unit);
    s.x = flint_calloc(rank, sizeof *s.x);
    s.diagonal = flint_calloc(rank, sizeof *s.diagonal);
    s.mu = flint_calloc(rank * rank, sizeof *s.mu);
    prepare_doubles(&s);
    search_in_balls(&s, rank - 1, nothing, 0);
    flint_free(s.x);
    flint_free(s.diagonal);
    flint_free(s.mu);
    arb_clear(s.unit);
    arb_clear(nothing);
    return cancel_poll(st);
}
