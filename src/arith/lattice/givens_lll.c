#include "arith/lattice/givens_lll.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

#define LOVASZ 0.97
#define MOST_STEP 0x1p49
#define LAST_STEP 0x1p30 /* past this the triangle has lost too many digits to go on */

/* Modified Gram-Schmidt; the halves for the steps serve as scratch. */
static void triangulate(double **rows, int n)
{
    for (int i = 0; i < n; i++)
        memcpy(rows[i] + n, rows[i], (size_t)n * sizeof **rows);
    for (int i = 0; i < n; i++) {
        double *direction = rows[i] + n, square = 0x1p-900;
        for (int c = 0; c < n; c++)
            square += direction[c] * direction[c];
        rows[i][i] = sqrt(square);
        for (int c = 0; c < n; c++)
            direction[c] /= rows[i][i];
        for (int k = i + 1; k < n; k++) {
            double *rest = rows[k] + n, along = 0;
            for (int c = 0; c < n; c++)
                along += rest[c] * direction[c];
            for (int c = 0; c < n; c++)
                rest[c] -= along * direction[c];
            rows[k][i] = along;
            rows[i][k] = 0;
        }
    }
    for (int i = 0; i < n; i++)
        for (int c = 0; c < n; c++)
            rows[i][n + c] = i == c;
}

static double largest_step(const double *row, int n)
{
    double largest = 0;
    for (int c = n; c < 2 * n; c++)
        largest = fabs(row[c]) > largest ? fabs(row[c]) : largest;
    return largest;
}

/* False if the steps would no longer be exact. sizes[i] is at least the largest step of row i. */
static bool size_reduce(double **rows, double *sizes, int n, int k)
{
    double *row = rows[k];
    for (int j = k - 1; j >= 0; j--) {
        const double *other = rows[j];
        if (fabs(row[j]) <= 0.51 * fabs(other[j]))
            continue;
        const double ratio = row[j] / other[j], multiple = (ratio + 0x1.8p52) - 0x1.8p52;
        sizes[k] += fabs(ratio) * sizes[j] + sizes[j];
        if (!(sizes[k] < MOST_STEP))
            return false;
        for (int c = 0; c <= j; c++)
            row[c] -= multiple * other[c];
        for (int c = n; c < 2 * n; c++)
            row[c] -= multiple * other[c];
    }
    if (sizes[k] > GIVENS_TRUSTED_STEP / 16)
        sizes[k] = largest_step(row, n);
    return sizes[k] < LAST_STEP;
}

/* Exchanges rows k - 1 and k, and restores the triangle by a rotation. */
static void exchange(double **rows, double *sizes, int n, int k, double length)
{
    double *moved = rows[k];
    const double size = sizes[k], cosine = moved[k - 1] / length, sine = moved[k] / length;
    rows[k] = rows[k - 1];
    sizes[k] = sizes[k - 1];
    rows[k - 1] = moved;
    sizes[k - 1] = size;
    moved[k - 1] = length;
    moved[k] = 0;
    for (int i = k; i < n; i++) {
        const double a = rows[i][k - 1], b = rows[i][k];
        rows[i][k - 1] = cosine * a + sine * b;
        rows[i][k] = cosine * b - sine * a;
    }
}

double givens_reduce(double **rows, int n)
{
    double sizes[GIVENS_MAX_SIZE], largest = 0;
    triangulate(rows, n);
    for (int i = 0; i < n; i++)
        sizes[i] = 1;
    for (int k = 1; k < n;) {
        if (!size_reduce(rows, sizes, n, k))
            return MOST_STEP;
        const double *row = rows[k], before = rows[k - 1][k - 1];
        const double square = row[k] * row[k] + row[k - 1] * row[k - 1];
        if (square < LOVASZ * before * before) {
            exchange(rows, sizes, n, k, sqrt(square));
            k -= k > 1;
        } else {
            k++;
        }
    }
    for (int i = 0; i < n; i++)
        largest = fmax(largest, largest_step(rows[i], n));
    return largest;
}
