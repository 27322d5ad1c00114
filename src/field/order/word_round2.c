/* The steps of round2.c on a multiplication table mod p^k. A round reads the table mod p^2 and
 * leaves it known to two digits less; it also takes at least 2 from the discriminant's exponent,
 * so that exponent is all the precision that is ever needed. */
#include "field/order/word_round2.h"

#include <string.h>

enum { N = WORD_ORDER_MAX_DEGREE };

/* Sums of up to 31 products of entries fit 63 bits. */
typedef uint32_t vector[N];

typedef struct {
    int degree; /* -1 for zero */
    uint32_t at[N + 1];
} small_poly;

typedef struct {
    int n;
    word_modulus p, modulus;
    vector table[N][N];
} local_ring;

/* A subspace mod p in reduced echelon form: row a has 1 at pivots[a], where the others have 0. */
typedef struct {
    int count, pivots[N];
    vector rows[N];
} subspace;

uint32_t word_round2_modulus(uint64_t p, int disc_exponent)
{
    uint64_t modulus = 1;
    for (int k = 0; k < disc_exponent && p <= WORD_ORDER_MAX_MODULUS / modulus; k++)
        modulus *= p;
    return modulus > p ? (uint32_t)modulus : 0;
}

static uint32_t invert(uint32_t a, word_modulus p)
{
    int32_t u = 0, v = 1;
    for (uint32_t b = (uint32_t)p.n; a > 1;) {
        const uint32_t quotient = b / a, rest = b % a;
        const int32_t w = u - (int32_t)quotient * v;
        b = a, a = rest, u = v, v = w;
    }
    return (uint32_t)(v < 0 ? v + (int32_t)p.n : v);
}

static void normalise(small_poly *f)
{
    while (f->degree >= 0 && f->at[f->degree] == 0)
        f->degree--;
}

/* Replaces f by its remainder on division by a monic g, and returns the quotient. */
static small_poly divide(small_poly *f, const small_poly *g, word_modulus m)
{
    small_poly quotient = {.degree = f->degree - g->degree};
    for (int i = quotient.degree; i >= 0; i--) {
        const uint64_t factor = m.n - (quotient.at[i] = f->at[i + g->degree]);
        for (int j = 0; j <= g->degree; j++)
            f->at[i + j] = (uint32_t)word_reduce(f->at[i + j] + factor * g->at[j], m);
    }
    normalise(f);
    return quotient;
}

/* f is monic, and so is the result. */
static small_poly gcd(small_poly f, small_poly g, word_modulus p)
{
    for (normalise(&g); g.degree >= 0;) {
        const uint64_t scale = invert(g.at[g.degree], p);
        for (int i = 0; scale != 1 && i <= g.degree; i++)
            g.at[i] = (uint32_t)word_reduce(g.at[i] * scale, p);
        divide(&f, &g, p);
        const small_poly rest = f;
        f = g, g = rest;
    }
    return f;
}

/* gcd(f, f') */
static small_poly repeated_part(const small_poly *f, word_modulus p)
{
    small_poly slope = {.degree = f->degree - 1};
    for (int i = 1; i <= f->degree; i++)
        slope.at[i - 1] = (uint32_t)word_reduce((uint64_t)i * f->at[i], p);
    return gcd(*f, slope, p);
}

/* p divides the index just when f lies in (p, g)^2 for an irreducible g. For a squarefree product
 * r of repeated factors, that is when r shares a factor with (f mod r) / p. Then the cofactor is f
 * over that one, mod p. */
static bool p_divides_index(small_poly *cofactor, const uint32_t *f, int n, word_modulus p)
{
    const word_modulus square = word_modulus_of(p.n * p.n);
    small_poly lifted = {.degree = n}, reduced = {.degree = n};
    for (int i = 0; i < n; i++) {
        lifted.at[i] = (uint32_t)word_reduce(f[i], square);
        reduced.at[i] = (uint32_t)word_reduce(f[i], p);
    }
    lifted.at[n] = reduced.at[n] = 1;
    small_poly left = repeated_part(&reduced, p); /* holds each factor that is still to test */
    while (left.degree > 0) {
        const small_poly repeated = repeated_part(&left, p);
        if (repeated.degree == left.degree) { /* a p-th power */
            left.degree /= (int)p.n;
            for (int i = 1; i <= left.degree; i++)
                left.at[i] = left.at[i * p.n];
            continue;
        }
        const small_poly r = divide(&left, &repeated, p);
        small_poly rest = lifted;
        divide(&rest, &r, square);
        for (int i = 0; i <= rest.degree; i++)
            rest.at[i] /= (uint32_t)p.n;
        const small_poly shared = gcd(r, rest, p);
        if (shared.degree > 0) {
            *cofactor = divide(&reduced, &shared, p);
            return true;
        }
        left = repeated;
    }
    return false;
}

static void set_power_table(local_ring *R, const uint32_t *f)
{
    const int n = R->n;
    vector power = {1};
    for (int k = 0; k < 2 * n - 1; k++) {
        for (int i = k < n ? 0 : k - n + 1; i <= k && i < n; i++)
            memcpy(R->table[i][k - i], power, sizeof power);
        const uint64_t carry = R->modulus.n - power[n - 1];
        for (int i = n - 1; i >= 0; i--)
            power[i] = (uint32_t)word_reduce((i > 0 ? power[i - 1] : 0) + carry * f[i], R->modulus);
    }
}

/* result = x A, where they may be the same. */
static void apply(uint32_t *result, const uint32_t *x, vector *A, int n, word_modulus m)
{
    uint64_t sums[N] = {0};
    for (int i = 0; i < n; i++)
        for (int j = 0; x[i] != 0 && j < n; j++)
            sums[j] += (uint64_t)x[i] * A[i][j];
    for (int j = 0; j < n; j++)
        result[j] = (uint32_t)word_reduce(sums[j], m);
}

/* Cuts the subspace down to the combinations whose image vanishes in one column. */
static void clear_column(subspace *V, vector *images, int column, const local_ring *R)
{
    int gone = 0;
    while (gone < V->count && images[gone][column] == 0)
        gone++;
    if (gone == V->count)
        return;
    const uint64_t scale = R->p.n - invert(images[gone][column], R->p);
    for (int a = gone + 1; a < V->count; a++) {
        const uint64_t factor = word_reduce(images[a][column] * scale, R->p);
        for (int j = 0; factor != 0 && j < R->n; j++) {
            V->rows[a][j] = (uint32_t)word_reduce(V->rows[a][j] + factor * V->rows[gone][j], R->p);
            images[a][j] = (uint32_t)word_reduce(images[a][j] + factor * images[gone][j], R->p);
        }
    }
    V->count--;
    V->pivots[gone] = V->pivots[V->count];
    memmove(V->rows[gone], V->rows[V->count], sizeof(vector));
    memmove(images[gone], images[V->count], sizeof(vector));
}

/* Cuts the subspace down to the kernel of the map that sends its rows to the images. */
static void keep_kernel(subspace *V, vector *images, const local_ring *R)
{
    for (int column = 0; column < R->n && V->count > 0; column++)
        clear_column(V, images, column, R);
}

static void find_radical(subspace *radical, local_ring *R)
{
    const int n = R->n;
    vector map[N] = {{0}}, traces = {0};
    *radical = (subspace){.count = n};
    for (int i = 0; i < n; i++) {
        radical->pivots[i] = i;
        radical->rows[i][i] = 1;
    }
    if (R->p.n > (uint64_t)n) {
        for (int i = 0; i < n; i++) {
            uint64_t trace = 0;
            for (int j = 0; j < n; j++)
                trace += R->table[i][j][j];
            traces[i] = (uint32_t)word_reduce(trace, R->p);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                uint64_t trace = 0;
                for (int k = 0; k < n; k++)
                    trace += (uint64_t)R->table[i][j][k] * traces[k];
                map[i][j] = map[j][i] = (uint32_t)word_reduce(trace, R->p);
            }
        }
    } else {
        vector frobenius[N];
        for (int i = 0; i < n; i++) {
            memcpy(frobenius[i], radical->rows[i], sizeof(vector));
            for (uint64_t k = 1; k < R->p.n; k++)
                apply(frobenius[i], frobenius[i], R->table[i], n, R->p);
        }
        memcpy(map, frobenius, n * sizeof(vector));
        for (uint64_t reach = R->p.n; reach < (uint64_t)n; reach *= R->p.n)
            for (int i = 0; i < n; i++)
                apply(map[i], map[i], frobenius, n, R->p);
    }
    keep_kernel(radical, map, R);
}

/* Replaces the coordinates of x by those on the basis that has the rows of V at their pivots. */
static void eliminate(uint32_t *x, const subspace *V, const local_ring *R)
{
    uint64_t sums[N] = {0};
    for (int a = 0; a < V->count; a++)
        for (int j = 0; j < R->n; j++)
            sums[j] += (R->modulus.n - x[V->pivots[a]]) * V->rows[a][j];
    for (int a = 0; a < V->count; a++)
        sums[V->pivots[a]] = 0;
    for (int j = 0; j < R->n; j++)
        x[j] = (uint32_t)word_reduce(x[j] + sums[j], R->modulus);
}

static void multiplication_matrix(vector *matrix, const uint32_t *x, local_ring *R)
{
    for (int i = 0; i < R->n; i++)
        apply(matrix[i], x, R->table[i], R->n, R->modulus);
}

/* The x in the radical I with x I in p I. I has the rows at their pivots as a basis, and p times
 * the ring's basis elsewhere. */
static void find_multipliers(subspace *multipliers, const subspace *radical, local_ring *R)
{
    bool is_pivot[N] = {false};
    for (int a = 0; a < radical->count; a++)
        is_pivot[radical->pivots[a]] = true;
    *multipliers = *radical;
    for (int b = 0; b < radical->count && multipliers->count > 0; b++) {
        vector times[N], images[N];
        multiplication_matrix(times, radical->rows[b], R);
        for (int a = 0; a < multipliers->count; a++) {
            apply(images[a], multipliers->rows[a], times, R->n, R->modulus);
            eliminate(images[a], radical, R);
            for (int j = 0; j < R->n; j++)
                images[a][j] = (uint32_t)word_reduce(
                    is_pivot[j] ? images[a][j] : images[a][j] / (uint32_t)R->p.n, R->p);
        }
        keep_kernel(multipliers, images, R);
    }
}

/* Puts each row of V, over p, in place of the basis element at its pivot. */
static void enlarge_table(local_ring *R, const subspace *V)
{
    const int n = R->n;
    const uint32_t p = (uint32_t)R->p.n;
    uint32_t divisors[N];
    vector times[N][N];
    for (int i = 0; i < n; i++)
        divisors[i] = 1;
    for (int a = 0; a < V->count; a++) {
        divisors[V->pivots[a]] = p;
        multiplication_matrix(times[a], V->rows[a], R);
    }
    for (int a = 0; a < V->count; a++) {
        vector *row = R->table[V->pivots[a]];
        memcpy(row, times[a], n * sizeof(vector));
        for (int b = 0; b < V->count; b++)
            apply(row[V->pivots[b]], V->rows[b], times[a], n, R->modulus);
        for (int i = 0; i < n; i++)
            memmove(R->table[i][V->pivots[a]], row[i], sizeof(vector));
    }
    const word_modulus smaller = word_modulus_of(R->modulus.n / p / p);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
            uint32_t *x = R->table[i][j];
            eliminate(x, V, R);
            for (int k = 0; k < n; k++)
                x[k] = (uint32_t)word_reduce(
                    (uint64_t)x[k] * divisors[k] / ((uint64_t)divisors[i] * divisors[j]), smaller);
            memmove(R->table[j][i], x, sizeof(vector));
        }
    }
    R->modulus = smaller;
}

/* The rows are kept mod the first modulus, which the final denominator divides. */
static void enlarge_basis(word_order *O, const subspace *V, word_modulus modulus,
                          const local_ring *R)
{
    vector added[N];
    for (int a = 0; a < V->count; a++)
        apply(added[a], V->rows[a], O->rows, R->n, modulus);
    for (int i = 0; i < R->n; i++)
        for (int j = 0; j < R->n; j++)
            O->rows[i][j] = (uint32_t)word_reduce(O->rows[i][j] * R->p.n, modulus);
    for (int a = 0; a < V->count; a++)
        memcpy(O->rows[V->pivots[a]], added[a], R->n * sizeof(uint32_t));
    O->denominator *= (uint32_t)R->p.n;
    O->index_exponent += V->count;
}

static bool run_rounds(word_order *O, local_ring *R, int disc_exponent)
{
    const word_modulus modulus = R->modulus;
    *O = (word_order){.denominator = 1};
    for (int i = 0; i < R->n; i++)
        O->rows[i][i] = 1;
    while (R->modulus.n > R->p.n) {
        subspace radical, multipliers;
        find_radical(&radical, R);
        find_multipliers(&multipliers, &radical, R);
        if (multipliers.count == 0)
            return true;
        enlarge_basis(O, &multipliers, modulus, R);
        if (disc_exponent - 2 * O->index_exponent < 2)
            return true;
        enlarge_table(R, &multipliers);
    }
    return false;
}

/* Leaves the table unset, since clearing it would cost more than most rounds. */
static bool ring_start(local_ring *R, int n, uint32_t p, int disc_exponent)
{
    const uint32_t power = word_round2_modulus(p, disc_exponent);
    if (power == 0)
        return false;
    R->n = n;
    R->p = word_modulus_of(p);
    R->modulus = word_modulus_of(power);
    return true;
}

bool word_round2(word_order *O, const uint32_t *f, int n, uint32_t p, int disc_exponent)
{
    small_poly cofactor;
    O->index_exponent = 0;
    O->denominator = 1;
    if (!p_divides_index(&cofactor, f, n, word_modulus_of(p)))
        return true;
    if (disc_exponent < 4) { /* the index is p, so Dedekind's new element is all that is missing */
        *O = (word_order){.index_exponent = 1, .denominator = p};
        memcpy(O->rows[0], cofactor.at, n * sizeof(uint32_t));
        return true;
    }
    local_ring R;
    if (!ring_start(&R, n, p, disc_exponent))
        return false;
    set_power_table(&R, f);
    return run_rounds(O, &R, disc_exponent);
}

bool word_round2_on_table(word_order *O, const uint32_t *table, int n, uint32_t p,
                          int disc_exponent)
{
    local_ring R;
    O->index_exponent = 0;
    if (!ring_start(&R, n, p, disc_exponent))
        return false;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++, table += n)
            memcpy(R.table[i][j], table, n * sizeof *table);
    return run_rounds(O, &R, disc_exponent);
}

int word_index_exponent(const uint32_t *f, int n, uint32_t p, int disc_exponent)
{
    small_poly cofactor;
    if (disc_exponent < 4)
        return p_divides_index(&cofactor, f, n, word_modulus_of(p));
    word_order O;
    return word_round2(&O, f, n, p, disc_exponent) ? O.index_exponent : -1;
}
