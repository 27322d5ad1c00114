/* Goes through the vectors on a reduced basis, by the sum of the absolute values of their
 * coordinates. The discriminant of an element is disc(K) times its index squared. Computed from the
 * conjugates in doubles, it picks the vectors that are worth an exact test. */
#include "diophantine/index_search.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "classgroup/embedded_ring.h"

#include <stdlib.h>

/* After FLINT, whose headers use the name I. */
#include <complex.h>

/* Work is counted in differences of two conjugates, and each vector costs VECTOR_WORK more. */
#define MOST_WORK 1e7
#define VECTOR_WORK 40
#define TOLERANCE 1e-3

typedef struct {
    index_finds *finds;
    embedded_ring embedded;
    double complex *conjugates, *sums; /* rows of n conjugates: of each basis element, and of the
                                          partial sum at each depth */
    double log_wanted, work;
    fmpz x[CLASS_MAX_DEGREE];
} search;

static void try_on_integral_basis(index_finds *finds, const fmpz *x, const fmpz_mat_t basis)
{
    fmpz *integral = _fmpz_vec_init(finds->ring.degree);
    linear_apply(integral, x, basis);
    index_finds_try(finds, integral);
    _fmpz_vec_clear(integral, finds->ring.degree);
}

static void judge(search *s, const double complex *values)
{
    const int n = s->embedded.degree;
    double log_disc = 0, product = 1;
    for (int i = 1; i < n; i++) {
        for (int j = 0; j < i; j++) {
            const double complex gap = values[i] - values[j];
            product *= creal(gap) * creal(gap) + cimag(gap) * cimag(gap);
        }
        if (i == n - 1 || product > 1e100 || product < 1e-100) {
            log_disc += log(product);
            product = 1;
        }
    }
    s->work += VECTOR_WORK + 0.5 * n * (n - 1);
    if (fabs(log_disc - s->log_wanted) < TOLERANCE)
        try_on_integral_basis(s->finds, s->x, s->embedded.basis);
}

/* Chooses the coordinates from `first` on, so that their absolute values add up to `rest`. `depth`
 * counts the nonzero coordinates so far. Since x and -x have one index, the first of those is
 * positive. */
static void extend(search *s, int first, int rest, int depth)
{
    const ptrdiff_t n = s->embedded.degree;
    const double complex *before = s->sums + depth * n;
    if (rest == 0) {
        judge(s, before);
        return;
    }
    double complex *after = s->sums + (depth + 1) * n;
    for (int i = first; i < n && s->work < MOST_WORK; i++) {
        const bool is_last = i == n - 1;
        for (int c = depth > 0 ? -rest
                     : is_last ? rest
                               : 1;
             c <= rest; c += is_last ? 2 * rest : 1) {
            if (c == 0)
                continue;
            for (int j = 0; j < n; j++)
                after[j] = before[j] + c * s->conjugates[i * n + j];
            s->x[i] = c;
            extend(s, i + 1, rest - abs(c), depth + 1);
        }
        s->x[i] = 0;
    }
}

/* The reduced basis starts with 1, which is left out. */
static void search_reduced_basis(search *s)
{
    const embedded_ring *F = &s->embedded;
    const ptrdiff_t n = F->degree;
    s->conjugates = flint_calloc((2 * n + 1) * n, sizeof *s->conjugates);
    s->sums = s->conjugates + n * n;
    s->log_wanted = F->log_disc + 2 * fmpz_dlog(s->finds->index);
    for (ptrdiff_t k = 0; k < n * n; k++) {
        const double *value = F->rough + k;
        const ptrdiff_t past_reals = k % n - F->r1;
        s->conjugates[k] = past_reals < 0        ? value[0]
                           : past_reals % 2 == 0 ? value[0] + value[1] * I
                                                 : value[-1] - value[0] * I;
    }
    for (int sum = 1; s->work < MOST_WORK; sum++)
        extend(s, 1, sum, 0);
    flint_free(s->conjugates);
}

static void try_root(index_finds *finds, const number_field *K)
{
    fmpz *x = _fmpz_vec_init(K->degree + 1);
    fmpq_poly_t theta;
    fmpq_poly_init(theta);
    fmpq_poly_set_coeff_fmpz(theta, 1, field_leading_coefficient(K));
    coordinates_of_element(x, x + K->degree, theta, K, finds->ring.integers);
    index_finds_try(finds, x);
    _fmpz_vec_clear(x, K->degree + 1);
    fmpq_poly_clear(theta);
}

bool index_search(index_finds *finds, number_field *K, status *st)
{
    try_root(finds, K);
    if (K->degree > CLASS_MAX_DEGREE)
        return true;
    search s = {.finds = finds};
    const bool ok = embedded_ring_init(&s.embedded, K, st);
    if (ok)
        search_reduced_basis(&s);
    embedded_ring_clear(&s.embedded);
    return ok && cancel_poll(st);
}
