#include "arith/lattice/rough_lattice.h"

#include <math.h>
#include <string.h>

enum { N = ROUGH_MAX_SIZE, MOST_ROUNDS = 5000 };

#define LOVASZ 0.99
#define MOST_STEPS 0x1p40
#define MOST_MULTIPLE 0x1p12 /* so that the steps stay exact */

/* Size-reduces vector k and sets its orthogonal part. Returns its coefficient on the part before
 * that, or NAN. */
static double orthogonalise(rough_vector *basis, double (*parts)[N], const double *inverses, int k)
{
    double last = 0;
    memcpy(parts[k], basis[k].at, sizeof parts[k]);
    for (int j = k - 1; j >= 0; j--) {
        double mu = rough_dot(basis[k].at, parts[j]) * inverses[j];
        if (!(fabs(mu) <= 0.51)) {
            const double multiple = (mu + 0x1.8p52) - 0x1.8p52;
            rough_add(basis + k, -multiple, basis + j);
            if (!(fabs(multiple) < MOST_MULTIPLE) ||
                rough_dot(basis[k].steps, basis[k].steps) > MOST_STEPS * MOST_STEPS)
                return NAN;
            for (int i = 0; i < N; i++)
                parts[k][i] -= multiple * basis[j].at[i];
            mu -= multiple;
        }
        for (int i = 0; i < N; i++)
            parts[k][i] -= mu * parts[j][i];
        last = j == k - 1 ? mu : last;
    }
    return last;
}

bool rough_reduce(rough_vector *basis, int rank)
{
    double parts[N][N], inverses[N];
    for (int i = 0; i < rank; i++)
        for (int j = 0; j < N; j++)
            basis[i].steps[j] = i == j;
    for (int k = 0, round = 0; k < rank; round++) {
        const double mu = orthogonalise(basis, parts, inverses, k);
        if (isnan(mu) || round == MOST_ROUNDS)
            return false;
        const double length = rough_dot(parts[k], parts[k]);
        inverses[k] = 1 / length;
        if (k == 0 || length * inverses[k - 1] >= LOVASZ - mu * mu) {
            k++;
        } else {
            const rough_vector moved = basis[k];
            basis[k] = basis[k - 1];
            basis[--k] = moved;
        }
    }
    return true;
}
