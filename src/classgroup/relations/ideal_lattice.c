#include "classgroup/relations/ideal_lattice.h"

#include <string.h>

enum { MOST_PASSES = 8, TRIPLES_DEGREE = 6, BINARY_REACH = 3 };

static void add_combination(lattice_bench *B, int i, int j, int k, int a, int b, int c)
{
    B->combinations[B->combination_count++] =
        (combination){{(uint8_t)i, (uint8_t)j, (uint8_t)k}, {(int8_t)a, (int8_t)b, (int8_t)c}};
}

static void list_combinations(lattice_bench *B, int n)
{
    const int reach = n == 2 ? BINARY_REACH : 1;
    for (int i = 0; i < n; i++) {
        add_combination(B, i, i, i, 1, 0, 0);
        for (int j = 0; j < i; j++) {
            for (int a = 1; a <= reach; a++)
                for (int b = -reach; b <= reach; b++)
                    if (b != 0 && n_gcd(a, FLINT_ABS(b)) == 1)
                        add_combination(B, i, j, j, a, b, 0);
            for (int k = 0; n <= TRIPLES_DEGREE && k < j; k++)
                for (int signs = 0; signs < 4; signs++)
                    add_combination(B, i, j, k, 1, 1 - 2 * (signs & 1), 1 - (signs & 2));
        }
    }
}

void lattice_bench_init(lattice_bench *B, const embedded_ring *F)
{
    const size_t n = F->degree, most = n * n + (n <= TRIPLES_DEGREE ? n * n * n + 16 : 0);
    *B = (lattice_bench){.embedded = F,
                         .values = flint_malloc((3 * n * n + most) * sizeof(double)),
                         .spare = flint_malloc(n * n * sizeof(coordinate)),
                         .combinations = flint_malloc(most * sizeof(combination))};
    B->work = B->values + n * n;
    B->cofactors = B->work + 2 * n * n;
    list_combinations(B, F->degree);
}

void lattice_bench_clear(lattice_bench *B)
{
    flint_free(B->values);
    flint_free(B->spare);
    flint_free(B->combinations);
}

void ideal_lattice_init(ideal_lattice *L, const embedded_ring *F)
{
    const int n = F->degree;
    L->basis = flint_calloc((size_t)n * n, sizeof *L->basis);
    L->norm = (wide){1, 0};
    L->unreduced = 1;
    L->prime_count = 0;
    for (int i = 0; i < n; i++) {
        L->basis[i * n + i] = 1;
        L->twist[i] = i < F->r1 ? 1 : M_SQRT2;
    }
}

void ideal_lattice_set(ideal_lattice *L, const ideal_lattice *source, int degree)
{
    const size_t n = degree;
    memcpy(L->basis, source->basis, n * n * sizeof *L->basis);
    memcpy(L->twist, source->twist, n * sizeof *L->twist);
    memcpy(L->primes, source->primes, (size_t)source->prime_count * sizeof *L->primes);
    L->norm = source->norm;
    L->unreduced = source->unreduced;
    L->prime_count = source->prime_count;
}

static double largest_coordinate(const coordinate *basis, int n)
{
    uint128 bits = 0;
    for (int i = 0; i < n * n; i++)
        bits |= (uint128)(basis[i] < 0 ? -basis[i] : basis[i]);
    return int128_to_double((int128)bits);
}

bool ideal_lattice_restrict(ideal_lattice *L, const small_prime *P, int degree)
{
    const ptrdiff_t n = degree;
    const int64_t p = P->p;
    if (largest_coordinate(L->basis, degree) * P->norm > 0x1p120)
        return false;
    for (int k = 0; k < P->f; k++) {
        coordinate *pivot = NULL;
        uint64_t inverse = 0;
        for (coordinate *row = L->basis; row < L->basis + n * n; row += n) {
            const uint64_t value = small_prime_form(P, k, row, degree);
            if (value != 0 && pivot == NULL) {
                pivot = row;
                inverse = n_invmod(value, p);
            } else if (value != 0) {
                const int64_t ratio = (int64_t)((value * inverse + p / 2) % p) - p / 2;
                for (int c = 0; c < n; c++)
                    row[c] -= ratio * pivot[c];
            }
        }
        if (pivot == NULL)
            return false;
        for (int c = 0; c < n; c++)
            pivot[c] *= p;
    }
    L->norm = wide_mul(L->norm, (wide){P->norm, 0});
    L->unreduced *= P->norm;
    return true;
}

static void set_values(const ideal_lattice *L, lattice_bench *B)
{
    const ptrdiff_t n = B->embedded->degree;
    for (int i = 0; i < n; i++) {
        double *restrict row = B->values + i * n;
        memset(row, 0, (size_t)n * sizeof *row);
        for (int k = 0; k < n; k++) {
            const double x = int128_to_double(L->basis[i * n + k]);
            const double *restrict source = B->embedded->rough + k * n;
            for (int c = 0; x != 0 && c < n; c++)
                row[c] += x * source[c];
        }
        for (int c = 0; c < n; c++)
            row[c] *= L->twist[c];
    }
}

static void apply_steps(ideal_lattice *L, lattice_bench *B)
{
    const ptrdiff_t n = B->embedded->degree;
    memcpy(B->spare, L->basis, (size_t)(n * n) * sizeof *B->spare);
    memset(L->basis, 0, (size_t)(n * n) * sizeof *L->basis);
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            const int64_t step = (int64_t)B->rows[i][n + k];
            for (int c = 0; step != 0 && c < n; c++)
                L->basis[i * n + c] += step * B->spare[k * n + c];
        }
    }
}

bool ideal_lattice_reduce(ideal_lattice *L, lattice_bench *B)
{
    const ptrdiff_t n = B->embedded->degree;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        set_values(L, B);
        for (int i = 0; i < n; i++)
            B->rows[i] = memcpy(B->work + 2 * n * i, B->values + n * i, (size_t)n * sizeof(double));
        const double step = givens_reduce(B->rows, (int)n);
        if (step * largest_coordinate(L->basis, (int)n) > 0x1p120)
            return false;
        apply_steps(L, B);
        L->unreduced = 1;
        if (step < GIVENS_TRUSTED_STEP)
            return largest_coordinate(L->basis, (int)n) < ldexp(1, COORDINATE_BITS - 3);
    }
    return false;
}

double lattice_bench_skew(const lattice_bench *B)
{
    double skew = 0, longest = 0;
    for (int i = B->embedded->degree - 1; i >= 0; i--) {
        longest = fmax(longest, fabs(B->rows[i][i]));
        skew += log(longest / fabs(B->rows[i][i]));
    }
    return skew;
}

void ideal_lattice_measure(const ideal_lattice *L, lattice_bench *B)
{
    const ptrdiff_t n = B->embedded->degree;
    const int r1 = B->embedded->r1;
    double scale = 1 / L->norm.hi;
    set_values(L, B);
    for (int c = 0; c < n; c++)
        scale /= L->twist[c];
    for (int k = 0; k < B->combination_count; k++) {
        const combination *sum = B->combinations + k;
        const double *u = B->values + sum->rows[0] * n, *v = B->values + sum->rows[1] * n,
                     *w = B->values + sum->rows[2] * n;
        const double a = sum->multiples[0], b = sum->multiples[1], c = sum->multiples[2];
        double norm = scale;
        for (int j = 0; j < r1; j++)
            norm *= a * u[j] + b * v[j] + c * w[j];
        for (int j = r1; j < n; j += 2) {
            const double re = a * u[j] + b * v[j] + c * w[j],
                         im = a * u[j + 1] + b * v[j + 1] + c * w[j + 1];
            norm *= re * re + im * im;
        }
        B->cofactors[k] = fabs(norm);
    }
}

double ideal_lattice_take(coordinate *x, const ideal_lattice *L, lattice_bench *B)
{
    const ptrdiff_t n = B->embedded->degree;
    int best = 0;
    double least = INFINITY;
    for (int k = 0; k < B->combination_count; k++) {
        best = B->cofactors[k] < least ? k : best;
        least = B->cofactors[k] < least ? B->cofactors[k] : least;
    }
    B->cofactors[best] = INFINITY;
    const combination *sum = B->combinations + best;
    for (int c = 0; c < n; c++)
        x[c] = sum->multiples[0] * L->basis[sum->rows[0] * n + c] +
               sum->multiples[1] * L->basis[sum->rows[1] * n + c] +
               sum->multiples[2] * L->basis[sum->rows[2] * n + c];
    return least;
}
