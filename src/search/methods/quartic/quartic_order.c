/* Round 2 for quartic orders in words. It is tested against field/order/round2.c. */
#include "search/methods/quartic/quartic_order.h"

#include <string.h>

#include "base/assert.h"

enum { N = 4, MAX_COLUMNS = 12 };

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* Vectors mod p, each with a last nonzero entry 1, at its pivot. No other has an entry there. */
typedef struct {
    int count, pivots[N];
    int64_t rows[N][N];
} echelon;

/* The first subresultant of f and f' is, up to a power of 2, this slope times (4 x + a1) plus 2 Q
 * (P^2 + 3 R). For a p that divides disc f, the slope vanishes mod p just when the gcd of f and f'
 * mod p has degree 2 or more. */
static int64_t subresultant_slope(const centred_quartic *c)
{
    return c->P * (c->P * c->P - c->R) + 36 * c->Q * c->Q;
}

/* Dedekind's criterion at 2: some repeated factor mod 2 must divide f mod 4. */
static bool two_divides_index(const word_poly *f)
{
    const int64_t a1 = f->a[0], a2 = f->a[1], a3 = f->a[2], a4 = f->a[3];
    if ((a3 & 1) == 0 && (a4 & 3) == 0)
        return true;
    if (((a1 + a3) & 1) == 0 && ((1 + a1 + a2 + a3 + a4) & 3) == 0)
        return true;
    /* What is left is f = (x^2 + x + 1)^2 mod 2. The remainder of f on division by x^2 + x + 1 is
     * (1 - a2 + a3) x + a1 - a2 + a4. */
    return ((a1 | a3 | ~a2 | ~a4) & 1) == 0 && ((1 - a2 + a3) & 3) == 0 &&
           ((a1 - a2 + a4) & 3) == 0;
}

local_index quartic_local_index(const word_poly *f, uint64_t size, int64_t p)
{
    if (p == 2)
        return two_divides_index(f) ? INDEX_SOME : INDEX_NONE;
    const centred_quartic c = quartic_centre(f);
    if (subresultant_slope(&c) % p != 0)
        return INDEX_FULL;
    /* If p^2 exactly divided disc f and p divided the index, p would be unramified, and f would
     * have only one double root mod p. Here it has more repeated roots. */
    return size / (p * p) % p != 0 ? INDEX_NONE : INDEX_OPEN;
}

void quartic_order_init(quartic_order *O)
{
    *O = (quartic_order){.d = {1, 1, 1, 1}};
    for (int i = 0; i < N; i++)
        O->h[i][i] = 1;
}

static int64_t inverse_mod(int64_t a, int64_t modulus)
{
    return (int64_t)n_invmod(floor_mod(a, modulus), modulus);
}

void quartic_order_add_double_root(quartic_order *O, const word_poly *f, int64_t power)
{
    /* With rho the double root mod p^k, f(x) / (x - rho) at alpha is divisible by p^k. */
    const centred_quartic c = quartic_centre(f);
    const int64_t slope = subresultant_slope(&c);
    const int64_t top = (-2 * c.Q * (c.P * c.P + 3 * c.R) - f->a[0] * slope) % power;
    const int64_t rho = top * inverse_mod(4 * slope, power) % power;
    ASSERT(O->d[3] % O->d[2] == 0);
    const int64_t lift = inverse_mod(O->d[3], power);
    int64_t quotient = 1;
    for (int i = 2; i >= 0; i--) {
        quotient = (quotient * rho + f->a[2 - i]) % power;
        O->h[3][i] += O->d[3] * floor_mod((quotient - O->h[3][i]) * lift, power);
    }
    O->d[3] *= power;
}

ALWAYS_INLINE void multiply_mod_f(int64_t product[N], const int64_t g[N], const int64_t h[N],
                                  const word_poly *f)
{
    int64_t full[2 * N - 1] = {0};
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            full[i + j] += g[i] * h[j];
    for (int k = 2 * N - 2; k >= N; k--)
        for (int i = 0; i < N; i++)
            full[k - 1 - i] -= full[k] * f->a[i];
    memcpy(product, full, N * sizeof *product);
}

/* a / d, for a multiple a of d. Most denominators are powers of 2. */
ALWAYS_INLINE int64_t divide_exactly(int64_t a, int64_t d)
{
    return (d & (d - 1)) == 0 ? a >> __builtin_ctzll(d) : a / d;
}

/* The coordinates of w_i w_j, for 1 <= i <= j. */
ALWAYS_INLINE void multiply_basis(int64_t z[N], const quartic_order *O, const word_poly *f, int i,
                                  int j)
{
    int64_t v[N];
    multiply_mod_f(v, O->h[i], O->h[j], f);
    /* v becomes the numerator of the product, over the denominator d[3]. */
    const int64_t ratio = divide_exactly(O->d[3], O->d[2]), scale = j == 3   ? 1
                                                                    : j == 2 ? ratio
                                                                             : O->d[3];
    for (int k = 0; k < N; k++)
        v[k] = divide_exactly(v[k] * scale, O->d[i]);
    z[3] = v[3];
    const int64_t second = v[2] - z[3] * O->h[3][2];
    z[2] = divide_exactly(second, ratio);
    for (int k = 0; k < 2; k++)
        z[k] = divide_exactly(v[k] - z[3] * O->h[3][k] - second * O->h[2][k], O->d[3]);
}

ALWAYS_INLINE int64_t reduce(int64_t a, int64_t modulus)
{
    return (modulus & (modulus - 1)) == 0 ? a & (modulus - 1) : floor_mod(a, modulus);
}

/* The combinations of the rows that vanish mod p. Entries are in [0, p) and get overwritten. */
ALWAYS_INLINE void left_kernel(echelon *kernel, int64_t rows[N][MAX_COLUMNS], int count,
                               int columns, int64_t p)
{
    int64_t history[N][N] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    kernel->count = 0;
    for (int i = 0; i < count; i++) {
        int pivot = 0;
        while (pivot < columns && rows[i][pivot] == 0)
            pivot++;
        if (pivot == columns) {
            memcpy(kernel->rows[kernel->count], history[i], sizeof history[i]);
            kernel->pivots[kernel->count++] = i;
            continue;
        }
        const int64_t inverse = p <= 3 ? rows[i][pivot] : inverse_mod(rows[i][pivot], p);
        for (int k = i + 1; k < count; k++) {
            const int64_t factor = rows[k][pivot] * inverse;
            for (int j = 0; j < columns; j++)
                rows[k][j] = reduce(rows[k][j] - factor * rows[i][j], p);
            for (int j = 0; j < N; j++)
                history[k][j] = reduce(history[k][j] - factor * history[i][j], p);
        }
    }
}

/* A multiplication table mod p^2: the coordinates of w_i w_j. */
typedef struct {
    int64_t at[N][N][N];
} table;

ALWAYS_INLINE void fill_table(table *t, const quartic_order *O, const word_poly *f, int64_t p)
{
    for (int i = 0; i < N; i++) {
        for (int j = i; j < N; j++) {
            int64_t z[N] = {0};
            if (i == 0)
                z[j] = 1;
            else
                multiply_basis(z, O, f, i, j);
            for (int k = 0; k < N; k++)
                t->at[i][j][k] = t->at[j][i][k] = reduce(z[k], p * p);
        }
    }
}

/* The kernel of the trace form, or for p = 2 and 3 of x -> x^(p^2). */
ALWAYS_INLINE void find_radical(echelon *radical, const table *t, int64_t p)
{
    int64_t map[N][MAX_COLUMNS], frobenius[N][N] = {{0}}, traces[N] = {0};
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            traces[i] += t->at[i][j][j];
            if (p == 2)
                frobenius[i][j] = t->at[i][i][j];
            for (int k = 0; p == 3 && k < N; k++)
                frobenius[i][j] += t->at[i][i][k] * t->at[k][i][j];
        }
        traces[i] = reduce(traces[i], p);
    }
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            int64_t sum = 0;
            for (int k = 0; k < N; k++)
                sum += p <= 3 ? frobenius[i][k] * frobenius[k][j] : t->at[i][j][k] * traces[k];
            map[i][j] = reduce(sum, p);
        }
    }
    left_kernel(radical, map, N, N, p);
}

/* The coordinates mod p of x y, for x and y in the radical, on the radical's basis: its echelon
 * rows, and p w_i for each i that is no pivot. */
ALWAYS_INLINE void radical_product(int64_t result[N], const int64_t x[N], const int64_t y[N],
                                   const echelon *radical, const table *t, int64_t p)
{
    int64_t product[N] = {0};
    for (int i = 0; i < N; i++) {
        for (int k = 0; k < N; k++) {
            int64_t sum = 0;
            for (int j = 0; j < N; j++)
                sum += y[j] * t->at[i][j][k];
            product[k] += x[i] * (p <= 3 ? sum : sum % (p * p));
        }
    }
    for (int k = 0; k < N; k++)
        product[k] = reduce(product[k], p * p);
    int64_t rest[N];
    memcpy(rest, product, sizeof rest);
    for (int a = 0; a < radical->count; a++)
        for (int k = 0; k < N; k++)
            rest[k] -= product[radical->pivots[a]] * radical->rows[a][k];
    for (int k = 0; k < N; k++)
        result[k] = reduce(rest[k], p * p) / p;
    for (int a = 0; a < radical->count; a++)
        result[radical->pivots[a]] = reduce(product[radical->pivots[a]], p);
}

/* One step of round 2. Returns the exponent of p by which the index grew; or -1 if alpha is an
 * integer plus p times an integer of the field, and so is not the shortest generator. */
ALWAYS_INLINE int enlarge(quartic_order *O, const word_poly *f, int64_t p)
{
    table t;
    echelon radical, multipliers;
    int64_t conditions[N][MAX_COLUMNS];
    fill_table(&t, O, f, p);
    find_radical(&radical, &t, p);
    for (ptrdiff_t a = 0; a < radical.count; a++) {
        for (ptrdiff_t b = 0; b <= a; b++) {
            radical_product(conditions[a] + N * b, radical.rows[a], radical.rows[b], &radical, &t,
                            p);
            for (int k = 0; k < N; k++)
                conditions[b][N * a + k] = conditions[a][N * b + k];
        }
    }
    left_kernel(&multipliers, conditions, radical.count, N * radical.count, p);

    /* Each multiplier over p replaces the basis element at its pivot; the higher ones go first,
     * while the lower basis elements are still the old ones. */
    for (int m = multipliers.count - 1; m >= 0; m--) {
        const int top = radical.pivots[multipliers.pivots[m]];
        if (top < 2)
            return -1;
        for (int i = 0; i < top; i++) {
            int64_t coordinate = 0;
            for (int a = 0; a < radical.count; a++)
                coordinate += multipliers.rows[m][a] * radical.rows[a][i];
            const int64_t scale = reduce(coordinate, p) * (i < 2 ? O->d[top] : O->d[top] / O->d[i]);
            for (int k = 0; k <= i; k++)
                O->h[top][k] += scale * O->h[i][k];
        }
        O->d[top] *= p;
        for (int k = 0; k < top; k++)
            O->h[top][k] %= O->d[top];
    }
    return multipliers.count;
}

bool quartic_order_round2(quartic_order *O, const word_poly *f, int64_t p, int k, int64_t max_index)
{
    ASSERT(max_index <= QUARTIC_MAX_INDEX);
    ASSERT(word_max(word_abs(f->a[2]), word_abs(f->a[3])) < 1 << 18);
    for (int growth = 1; growth > 0 && k > 0; k -= growth) {
        /* With p a constant, the reductions need no division. */
        growth = p == 2 ? enlarge(O, f, 2) : p == 3 ? enlarge(O, f, 3) : enlarge(O, f, p);
        if (growth < 0 || quartic_order_index(O) > max_index)
            return false;
    }
    return true;
}

static int64_t trace_of(const int64_t g[N], const word_poly *f)
{
    const int64_t s1 = -f->a[0], s2 = s1 * s1 - 2 * f->a[1], s3 = s1 * (s2 - f->a[1]) - 3 * f->a[2];
    return N * g[0] + s1 * g[1] + s2 * g[2] + s3 * g[3];
}

int64_t quartic_order_trace(const quartic_order *O, const word_poly *f, int i)
{
    return trace_of(O->h[i], f) / O->d[i];
}

word_poly quartic_order_charpoly(const quartic_order *O, const word_poly *f, const int64_t z[N])
{
    /* Takes the traces of the element's powers, from their numerators over d[3], and then applies
     * Newton's identities. The denominator of an integer divides d[3], but a product of two
     * numerators needs two words. */
    int64_t element[N] = {0}, sums[N + 1];
    for (int i = 0; i < N; i++)
        for (int k = 0; k <= i; k++)
            element[k] += z[i] * (O->d[3] / O->d[i]) * O->h[i][k];
    int128 power[N] = {O->d[3]};
    word_poly result;
    for (int n = 1; n <= N; n++) {
        int128 full[2 * N - 1] = {0}, trace = 0;
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++)
                full[i + j] += power[i] * element[j];
        for (int k = 2 * N - 2; k >= N; k--)
            for (int i = 0; i < N; i++)
                full[k - 1 - i] -= full[k] * f->a[i];
        for (int i = 0; i < N; i++) {
            int64_t monomial[N] = {0};
            monomial[i] = 1;
            power[i] = full[i] / O->d[3];
            trace += power[i] * trace_of(monomial, f);
        }
        int64_t sum = sums[n] = (int64_t)(trace / O->d[3]);
        for (int i = 1; i < n; i++)
            sum += result.a[i - 1] * sums[n - i];
        result.a[n - 1] = -sum / n;
    }
    return result;
}
