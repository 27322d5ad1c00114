/* On F_p[x]/(f), the trace of the k-th power of Frobenius is the number of roots that it fixes,
 * mod p. So for p above the degree a few matrix products give the cycle type, without a gcd. */
#include "arith/poly/cycle_type.h"

#include <string.h>

#include "arith/integer/word_factor.h"
#include "base/word.h"

/* Sums of 2 CYCLE_QUICK_DEGREE products mod such a prime fit 31 bits. */
enum { QUICK_PRIME_LIMIT = 1 << 13, N = CYCLE_QUICK_DEGREE };

/* Entries past the degree are zero, so that dot products have a fixed length and vectorise. */
typedef struct {
    int16_t at[N];
} residues;

static inline int16_t dot(const residues *a, const residues *b, word_modulus p)
{
    int32_t sum = 0;
    for (int i = 0; i < N; i++)
        sum += a->at[i] * b->at[i];
    return (int16_t)word_reduce((uint64_t)sum, p);
}

/* top is x^n mod f. */
static inline void times_x(residues *a, const residues *top, int n, word_modulus p)
{
    const int32_t carry = a->at[n - 1];
    for (int i = n - 1; i >= 0; i--)
        a->at[i] = (int16_t)word_reduce((i > 0 ? a->at[i - 1] : 0) + carry * top->at[i], p);
}

/* A matrix that acts on columns: the product with a. */
static void multiplication_matrix(residues *matrix, residues a, const residues *top, int n,
                                  word_modulus p)
{
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++)
            matrix[i].at[j] = a.at[i];
        times_x(&a, top, n, p);
    }
}

static inline residues apply(const residues *matrix, const residues *a, int n, word_modulus p)
{
    residues image = {{0}};
    for (int i = 0; i < n; i++)
        image.at[i] = dot(matrix + i, a, p);
    return image;
}

/* Column j is x^(j p). */
static void frobenius_columns(residues *columns, const residues *top, int n, word_modulus p)
{
    residues matrix[N], power = {{0}};
    memset(matrix, 0, n * sizeof *matrix);
    int bit = 0;
    while ((p.n >> bit) >= (uint64_t)3 * n) /* below that, steps by x are cheaper than a square */
        bit++;
    const int start = (int)(p.n >> bit);
    power.at[FLINT_MIN(start, n - 1)] = 1;
    for (int k = n - 1; k < start; k++)
        times_x(&power, top, n, p);
    while (bit-- > 0) {
        multiplication_matrix(matrix, power, top, n, p);
        power = apply(matrix, &power, n, p);
        if ((p.n >> bit) & 1)
            times_x(&power, top, n, p);
    }
    multiplication_matrix(matrix, power, top, n, p);
    columns[0] = (residues){{1}};
    columns[1] = power;
    for (int j = 2; j < n; j++)
        columns[j] = apply(matrix, columns + j - 1, n, p);
}

static void quick_cycle_type(slong *counts, const fmpz_poly_t f, ulong prime)
{
    const int n = (int)fmpz_poly_degree(f);
    const word_modulus p = word_modulus_of(prime);
    const ulong lead = fmpz_fdiv_ui(f->coeffs + n, prime);
    const ulong scale = prime - (lead == 1 ? 1 : n_invmod(lead, prime));
    residues top = {{0}}, columns[N], rows[N];
    for (int i = 0; i < n; i++)
        top.at[i] = (int16_t)word_reduce(fmpz_fdiv_ui(f->coeffs + i, prime) * scale, p);
    frobenius_columns(columns, &top, n, p);
    memset(rows, 0, n * sizeof *rows);
    uint64_t trace = 0;
    for (int j = 0; j < n; j++) {
        trace += columns[j].at[j];
        for (int i = 0; i < n; i++)
            rows[i].at[j] = columns[j].at[i];
    }
    slong left = n;
    for (slong k = 1; 2 * k <= left; k++) { /* the columns are those of the power k - 1 */
        for (int j = 0; k > 2 && j < n; j++)
            columns[j] = apply(rows, columns + j, n, p);
        for (int j = 0; k > 1 && j < n; j++)
            trace += dot(rows + j, columns + j, p);
        slong moved = (slong)word_reduce(trace, p);
        for (slong d = 1; 2 * d <= k; d++)
            moved -= k % d == 0 ? d * counts[d] : 0;
        counts[k] = moved / k;
        left -= moved;
        trace = 0;
    }
    counts[left] += left > 0;
}

static void general_cycle_type(slong *counts, const fmpz_poly_t f, ulong p)
{
    nmod_poly_t reduced;
    nmod_poly_factor_t parts;
    slong *degrees = flint_malloc(f->length * sizeof *degrees);
    nmod_poly_init(reduced, p);
    nmod_poly_factor_init(parts);
    fmpz_poly_get_nmod_poly(reduced, f);
    nmod_poly_make_monic(reduced, reduced);
    nmod_poly_factor_distinct_deg(parts, reduced, &degrees);
    for (slong i = 0; i < parts->num; i++)
        counts[degrees[i]] += nmod_poly_degree(parts->p + i) / degrees[i];
    nmod_poly_clear(reduced);
    nmod_poly_factor_clear(parts);
    flint_free(degrees);
}

bool cycle_type(slong *counts, const fmpz_poly_t f, const fmpz_t disc, ulong p)
{
    const slong n = fmpz_poly_degree(f);
    if (fmpz_fdiv_ui(disc, p) == 0 || fmpz_fdiv_ui(f->coeffs + n, p) == 0)
        return false;
    memset(counts, 0, (n + 1) * sizeof *counts);
    if (1 < n && n <= N && (ulong)n < p && p < QUICK_PRIME_LIMIT)
        quick_cycle_type(counts, f, p);
    else
        general_cycle_type(counts, f, p);
    return true;
}

void cycle_type_next(slong *counts, ulong *p, const fmpz_poly_t f, const fmpz_t disc)
{
    *p = FLINT_MAX(*p, (ulong)fmpz_poly_degree(f));
    do
        *p = word_next_prime(*p);
    while (!cycle_type(counts, f, disc, *p));
}

bool cycle_type_is_regular(const slong *counts, slong degree)
{
    slong length = 1;
    while (counts[length] == 0)
        length++;
    return length * counts[length] == degree;
}
