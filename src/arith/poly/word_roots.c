#include "arith/poly/word_roots.h"

#include <stdlib.h>

#include "base/word.h"

/* Up to here trying every residue is quicker than powering. */
enum { TRIED_PRIME = 1000, TRIED_DEGREE = 64 };

/* Divides by x - root as often as that goes. */
static int multiplicity_of(uint32_t root, const uint32_t *f, int n, word_modulus m)
{
    uint64_t rest[TRIED_DEGREE + 1] = {0};
    for (int j = 0; j <= n; j++)
        rest[j] = f[j];
    for (int count = 0;; count++) {
        for (int j = n - 1; j >= count; j--)
            rest[j] = word_reduce(rest[j] + root * rest[j + 1], m);
        if (rest[count] != 0)
            return count;
    }
}

/* Steps through the values by their differences, which takes only additions. */
static int try_residues(word_root *roots, const fmpz_poly_t poly, uint32_t p)
{
    const int n = (int)fmpz_poly_degree(poly);
    const word_modulus m = word_modulus_of(p);
    uint32_t f[TRIED_DEGREE + 1], differences[TRIED_DEGREE + 1] = {0};
    for (int j = 0; j <= n; j++)
        f[j] = (uint32_t)fmpz_fdiv_ui(poly->coeffs + j, p);
    for (int j = n; j >= 0; j--) { /* Horner's rule, on the differences at 0 */
        for (int k = n - j; k > 0; k--)
            differences[k] =
                (uint32_t)word_reduce((uint64_t)k * (differences[k] + differences[k - 1]), m);
        differences[0] = f[j];
    }
    int count = 0;
    for (uint32_t x = 0; x < p; x++) {
        if (differences[0] == 0)
            roots[count++] = (word_root){x, multiplicity_of(x, f, n, m)};
        for (int k = 0; k < n; k++) {
            const uint32_t sum = differences[k] + differences[k + 1];
            differences[k] = sum >= p ? sum - p : sum;
        }
    }
    return count;
}

static int solve_quadratic(word_root *roots, const fmpz_poly_t f, uint64_t p)
{
    const uint64_t centre = (p - fmpz_fdiv_ui(f->coeffs + 1, p)) * ((p + 1) / 2) % p;
    const uint64_t square = (centre * centre + p - fmpz_fdiv_ui(f->coeffs, p)) % p;
    const uint64_t root = square == 0 ? 0 : n_sqrtmod(square, p);
    roots[0] = (word_root){(uint32_t)((centre + root) % p), square == 0 ? 2 : 1};
    roots[1] = (word_root){(uint32_t)((centre + p - root) % p), 1};
    return square == 0 ? 1 : 2 * (root != 0);
}

static int split_by_powers(word_root *roots, const fmpz_poly_t f, uint32_t p)
{
    nmod_poly_t reduced;
    nmod_poly_factor_t factors;
    nmod_poly_init(reduced, p);
    nmod_poly_factor_init(factors);
    fmpz_poly_get_nmod_poly(reduced, f);
    nmod_poly_roots(factors, reduced, 1);
    const int count = (int)factors->num;
    for (int i = 0; i < count; i++)
        roots[i] = (word_root){(uint32_t)((p - nmod_poly_get_coeff_ui(factors->p + i, 0)) % p),
                               (int)factors->exp[i]};
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(reduced);
    return count;
}

static int compare_roots(const void *left, const void *right)
{
    return COMPARE(((const word_root *)left)->value, ((const word_root *)right)->value);
}

int word_roots(word_root *roots, const fmpz_poly_t f, uint32_t p)
{
    const slong n = fmpz_poly_degree(f);
    if (n <= TRIED_DEGREE && p <= (n == 2 ? 50 : TRIED_PRIME * n / 2))
        return try_residues(roots, f, p);
    const int count = n == 2 ? solve_quadratic(roots, f, p) : split_by_powers(roots, f, p);
    qsort(roots, count, sizeof *roots, compare_roots);
    return count;
}
