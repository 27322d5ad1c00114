#include "field/short_poly.h"

#include <math.h>

#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "arith/poly/roots.h"
#include "arith/lattice/givens_lll.h"
#include "field/element.h"
#include "arith/doubles.h"

#define MOST_STEP 0x1p30

enum { N = 12 }; /* the largest degree; a fixed length lets the compiler unroll the sums */

typedef struct {
    double at[N];    /* its coordinates in space, padded with zeros */
    double steps[N]; /* its coefficients on the integral basis, without that of 1 */
} rough_vector;

/* sum += multiple * v */
static void rough_add(rough_vector *sum, double multiple, const rough_vector *v)
{
    for (int i = 0; i < N; i++) {
        sum->at[i] += multiple * v->at[i];
        sum->steps[i] += multiple * v->steps[i];
    }
}

static double rough_dot(const double *a, const double *b)
{
    double sums[4] = {0};
    for (int i = 0; i < N; i++)
        sums[i % 4] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Reduces n - 1 vectors that are orthogonal to `one`. A longer multiple of that completes them
 * to a square matrix, and stays its last row. False if doubles are too coarse. */
static bool reduce_centred(rough_vector *basis, const rough_vector *one, int n)
{
    double work[N][2 * N], *rows[N];
    rough_vector given[N];
    double longest = 0;
    for (int i = 0; i < n - 1; i++)
        longest = fmax(longest, rough_dot(basis[i].at, basis[i].at));
    for (int i = 0; i < n; i++) {
        rows[i] = work[i];
        given[i] = basis[i];
        given[i].steps[i] = 1;
        for (int j = 0; j < n; j++)
            rows[i][j] = i < n - 1 ? basis[i].at[j] : 2 * sqrt(longest) * one->at[j];
    }
    if (!(givens_reduce(rows, n) < MOST_STEP))
        return false;
    for (int i = 0; i < n - 1; i++) {
        basis[i] = (rough_vector){0};
        for (int j = 0; j < n - 1; j++)
            if (rows[i][n + j] != 0)
                rough_add(basis + i, rows[i][n + j], given + j);
    }
    return true;
}

/* The two coordinates of a complex place are scaled by sqrt 2, so that T2 is the sum of squares. */
static void embed(double *at, const fmpz *row, double denominator, const rough_root *roots,
                  const number_field *K)
{
    double coefficients[N];
    for (slong j = 0; j < K->degree; j++)
        coefficients[j] = fmpz_get_d(row + j) / denominator;
    for (slong r = 0; r < K->degree; r += r < K->r1 ? 1 : 2) {
        double re = 0, im = 0;
        for (slong j = K->degree - 1; j >= 0; j--) {
            const double next = re * roots[r].re - im * roots[r].im + coefficients[j];
            im = re * roots[r].im + im * roots[r].re;
            re = next;
        }
        at[r] = r < K->r1 ? re : M_SQRT2 * re;
        if (r >= K->r1)
            at[r + 1] = M_SQRT2 * im;
    }
}

static rough_root conjugate(const rough_vector *v, slong r, slong r1)
{
    if (r < r1)
        return (rough_root){v->at[r], 0};
    const slong first = r - (r - r1) % 2;
    return (rough_root){v->at[first] / M_SQRT2,
                        v->at[first + 1] / (r == first ? M_SQRT2 : -M_SQRT2)};
}

typedef struct {
    rough_vector vector;
    double size, sign;
} choice;

/* Higher power sums break ties, and the first odd one that is not 0 fixes the sign. */
static void consider(choice *best, const rough_vector *v, const number_field *K)
{
    const double norm = rough_dot(v->at, v->at);
    if (norm > best->size)
        return;
    double sums[6] = {0};
    const rough_root first = conjugate(v, 0, K->r1);
    for (slong r = 0; r < K->degree; r++) {
        const rough_root z = conjugate(v, r, K->r1);
        if (r > 0 && fabs(z.re - first.re) + fabs(z.im - first.im) < 1e-6)
            return;
        rough_root power = {1, 0};
        for (int k = 1; k < 6; k++) {
            power =
                (rough_root){power.re * z.re - power.im * z.im, power.re * z.im + power.im * z.re};
            sums[k] += power.re;
        }
    }
    const double size = norm + 1e-3 * fabs(sums[3]) / norm + 1e-5 * fabs(sums[4]) / norm;
    if (size < best->size)
        *best = (choice){*v, size, copysign(1, fabs(sums[3]) > 1e-6 ? sums[3] : sums[5])};
}

static bool choose(choice *best, double *means, const number_field *K, const ring_of_integers *ring)
{
    const int rank = (int)K->degree - 1;
    rough_root roots[N];
    rough_vector basis[N] = {0}, one = {0};
    if (K->degree > N || !roots_guess(roots, K->poly))
        return false;
    const double denominator = integer_size(ring->denominator);
    embed(one.at, matrix_row(ring->basis, 0), denominator, roots, K);
    for (int i = 0; i < rank; i++) {
        embed(basis[i].at, matrix_row(ring->basis, i + 1), denominator, roots, K);
        means[i] = rough_dot(basis[i].at, one.at) / (double)K->degree;
        rough_add(basis + i, -means[i], &one);
    }
    if (!reduce_centred(basis, &one, rank + 1))
        return false;
    for (int i = 0; i < rank; i++)
        consider(best, basis + i, K);
    for (int i = 1; i < rank; i++) {
        for (int j = 0; j < 2 * i; j++) {
            rough_vector sum = basis[i];
            rough_add(&sum, j % 2 == 0 ? 1 : -1, basis + j / 2);
            consider(best, &sum, K);
        }
    }
    return isfinite(best->size);
}

bool field_short_poly(fmpq_poly_t poly, const number_field *K, const ring_of_integers *ring)
{
    choice best = {.size = INFINITY};
    double means[N] = {0};
    if (!choose(&best, means, K, ring))
        return false;
    const double shift = -floor(best.sign * rough_dot(best.vector.steps, means) + 0.49);
    if (!(fabs(shift) < 0x1p50))
        return false;
    const slong n = K->degree;
    fmpz *numerators = _fmpz_vec_init(n);
    for (slong i = 0; i < n; i++)
        _fmpz_vec_scalar_addmul_si(numerators, matrix_row(ring->basis, i), i + 1,
                                   (slong)(i == 0 ? shift : best.sign * best.vector.steps[i - 1]));
    fmpq_poly_t element;
    fmpq_poly_init(element);
    poly_set_fraction(element, numerators, n, ring->denominator);
    element_charpoly(poly, element, K);
    fmpq_poly_clear(element);
    _fmpz_vec_clear(numerators, n);
    return true;
}
