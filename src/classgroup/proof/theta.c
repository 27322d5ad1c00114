/* A lower bound on the residue from the functional equation; man/methods/residue-bound.md has the
 * proof.
 *
 * Let p be the density of a sum of independent variables, one for each place, and f(u) = p(u) /
 * e^u. With A = sqrt |disc| / (2^r2 pi^(n/2)), u = log (m / A) and any t > 1,
 *
 *     A (t - 1) residue = sum over ideals of norm m of f(u - log t) - t f(u + log t).
 *
 * f decreases, and the terms are positive from some m on. */
#include <pthread.h>

#include "classgroup/proof/analytic.h"

/* f is tabulated at FINE points a unit; the convolutions take COARSE points, over a wider range. */
enum { FINE = THETA_POINTS_PER_UNIT, LOWEST = THETA_LOWEST, CELLS = THETA_CELLS };
enum { COARSE = 8, SUM_LOWEST = -60, SUM_POINTS = 88 * COARSE };
enum { SHIFT_STEP = 44, MOST_SHIFTS = 20 };

/* Ten times the error in p that residue-bound.md derives from the steps and ranges above. */
#define DENSITY_ERROR 1e-10

typedef struct {
    double lower[CELLS + 1], upper[CELLS + 1];
} weight_table;

static double place_density(double u, bool is_real)
{
    return u > 6 ? 0 : is_real ? M_2_SQRTPI * exp(u - exp(2 * u)) : exp(u - exp(u));
}

/* Convolves a density with that of one more place, and gives the result at the points first + i /
 * per_unit. The old density is given on the coarse points. */
static void convolve(double *result, int count, int first, int per_unit, const double *old,
                     bool is_real)
{
    const int ratio = per_unit / COARSE, offset = (SUM_POINTS - 1) * ratio;
    double *kernel = flint_malloc((size_t)(count + offset) * sizeof *kernel);
    for (int k = 0; k < count + offset; k++)
        kernel[k] = place_density(first - SUM_LOWEST + (double)(k - offset) / per_unit, is_real);
    for (int i = 0; i < count; i++)
        result[i] = 0;
    for (int j = 0; j < SUM_POINTS; j++) {
        const double *shifted = kernel + offset - (ptrdiff_t)j * ratio;
        for (int i = 0; old[j] > 1e-30 && i < count; i++)
            result[i] += old[j] / COARSE * (shifted[i] > 1e-30 ? shifted[i] : 0);
    }
    flint_free(kernel);
}

void theta_densities(double densities[THETA_CELLS + 1], int r1, int places)
{
    double sums[2][SUM_POINTS] = {{[-SUM_LOWEST * COARSE] = COARSE}};
    for (int place = 0; place < places - 1; place++)
        convolve(sums[!(place % 2)], SUM_POINTS, SUM_LOWEST, COARSE, sums[place % 2], place < r1);
    convolve(densities, CELLS + 1, LOWEST, FINE, sums[(places - 1) % 2], places == r1);
}

static void fill_table(weight_table *table, int r1, int places)
{
    theta_densities(table->lower, r1, places);
    for (int i = 0; i <= CELLS; i++) {
        const double density = table->lower[i], scale = exp(-(LOWEST + (double)i / FINE));
        table->lower[i] = fmax(density - DENSITY_ERROR, 0) * scale * (1 - 1e-6);
        table->upper[i] = (density + DENSITY_ERROR) * scale * (1 + 1e-6);
    }
}

/* One table for each signature that is met, kept to the end. */
static const weight_table *table_of(const embedded_ring *F)
{
    static weight_table *tables[CLASS_MAX_DEGREE + 1][CLASS_MAX_DEGREE / 2 + 1];
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    weight_table **slot = &tables[F->r1][F->places - F->r1];
    pthread_mutex_lock(&lock);
    if (*slot == NULL) {
        *slot = flint_malloc(sizeof **slot);
        fill_table(*slot, F->r1, F->places);
    }
    pthread_mutex_unlock(&lock);
    return *slot;
}

/* counts[c] ideals have their u between the point first + c and the next. Rounding moves a u by
 * under 1e-12, which DENSITY_ERROR allows for. */
static double truncated_sum(const double *counts, int first, int length, int shift,
                            const weight_table *table)
{
    const double t = exp((double)shift / FINE);
    double sum = 0;
    bool is_past_zero = false;
    for (int c = 0; c < length; c++) {
        const int high = first + c + 1 - shift, low = first + c + shift;
        const double term =
            (high > CELLS ? 0 : table->lower[high]) - t * table->upper[FLINT_MIN(low, CELLS)];
        is_past_zero = is_past_zero || term > 0;
        sum += counts[c] * (is_past_zero && term < 0 ? 0 : term);
    }
    return is_past_zero ? sum / (t - 1) : 0;
}

double theta_residue_bound(const prime_norms *list, const embedded_ring *F)
{
    const uint64_t X = list->bound;
    const double log_scale =
        F->log_disc / 2 - (F->places - F->r1) * M_LN2 - F->degree * log(M_PI) / 2;
    const double start = (-log_scale - LOWEST) * FINE;
    const int first = (int)floor(start), length = (int)(start + log((double)X) * FINE) - first;
    double *ideals = flint_calloc(X + 1 + length + 2, sizeof *ideals), *counts = ideals + X + 1;
    ideals[1] = 1;
    for (slong i = 0; i < list->length; i++)
        for (uint64_t m = 1, norm = list->norms[i]; m * norm <= X; m++)
            ideals[m * norm] += ideals[m];
    for (uint64_t m = 1; m <= X; m++)
        if (ideals[m] > 0)
            counts[(int)floor(start + log((double)m) * FINE) - first] += ideals[m];
    double best = 0;
    for (int k = 1; k <= MOST_SHIFTS && first - k * SHIFT_STEP >= 0; k++) {
        const double sum = truncated_sum(counts, first, length, k * SHIFT_STEP, table_of(F));
        if (best > 0 && sum < best)
            break;
        best = fmax(best, sum);
    }
    flint_free(ideals);
    return best / exp(log_scale);
}
