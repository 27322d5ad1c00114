/* The subresultant sequence of f and f' (Cohen, Algorithm 3.3.7). Each member is a multiple of the
 * one in Sturm's sequence, and only the sign of that factor is kept. */
#include "arith/poly/word_sturm.h"

#include "base/word.h"

enum { MOST_DEGREE = 12, FIRST_BITS = 56 };

typedef struct {
    int degree, sign;
    int64_t at[MOST_DEGREE + 1];
} member;

static int bits_of(const member *f)
{
    uint64_t all = 0;
    for (int i = 0; i <= f->degree; i++)
        all |= (uint64_t)word_abs(f->at[i]);
    return 64 - __builtin_clzll(all);
}

static bool narrow(int64_t *small, int128 x)
{
    *small = (int64_t)x;
    return -INT64_MAX <= x && x <= INT64_MAX;
}

/* Dividing 128 bits is a slow call. */
static int128 quotient(int128 a, int64_t b)
{
    int64_t small;
    return narrow(&small, a) ? small / b : a / b;
}

static bool multiply(int64_t *x, int64_t base, int exponent)
{
    bool fits = true;
    for (int k = 0; fits && k < exponent; k++)
        fits = narrow(x, (int128)*x * base);
    return fits;
}

/* h becomes g^exponent / h^(exponent - 1); each partial power is an integer too (Lazard). */
static bool update_scale(int64_t *h, int64_t g, int exponent)
{
    const int64_t old = *h;
    bool fits = true;
    *h = g;
    for (int k = 1; fits && k < exponent; k++)
        fits = narrow(h, quotient((int128)*h * g, old));
    return fits;
}

/* Replaces a by its pseudo-remainder over the divisor. False if that is 0 or too large. */
static bool next_member(member *a, const member *b, int64_t divisor)
{
    const int steps = a->degree - b->degree + 1;
    const int64_t lead = b->at[b->degree];
    if (bits_of(a) + steps * (bits_of(b) + 1) > 126)
        return false;
    int128 rest[MOST_DEGREE + 1] = {0};
    for (int i = 0; i <= a->degree; i++)
        rest[i] = a->at[i];
    for (int shift = steps - 1; shift >= 0; shift--) {
        const int128 top = rest[shift + b->degree];
        for (int i = 0; i < shift + b->degree; i++)
            rest[i] = rest[i] * lead - (i >= shift ? top * b->at[i - shift] : 0);
    }
    a->sign *= (lead < 0 && steps % 2 == 1) == (divisor < 0) ? -1 : 1;
    a->degree = -1;
    for (int i = 0; i < b->degree; i++) {
        if (!narrow(a->at + i, quotient(rest[i], divisor)))
            return false;
        a->degree = rest[i] != 0 ? i : a->degree;
    }
    return a->degree >= 0;
}

/* The change of sign between them at minus infinity, less that at infinity. */
static int lost_changes(const member *a, const member *b)
{
    const bool agree = ((a->at[a->degree] > 0) == (b->at[b->degree] > 0)) == (a->sign == b->sign);
    return (a->degree - b->degree) % 2 == 0 ? 0 : agree ? 1 : -1;
}

bool word_sturm(fmpz_t disc, slong *real_roots, const fmpz_poly_t f)
{
    const slong n = fmpz_poly_degree(f);
    if (n < 1 || n > MOST_DEGREE || FLINT_ABS(fmpz_poly_max_bits(f)) > FIRST_BITS)
        return false;
    member members[2] = {{.degree = (int)n, .sign = 1}, {.degree = (int)n - 1, .sign = 1}};
    member *a = members, *b = members + 1;
    for (int i = 0; i <= n; i++)
        a->at[i] = f->coeffs[i];
    for (int i = 0; i < n; i++)
        b->at[i] = (i + 1) * a->at[i + 1];
    int64_t g = 1, h = 1;
    int roots = lost_changes(a, b);
    while (b->degree > 0) {
        const int gap = a->degree - b->degree;
        if (!multiply(&g, h, gap) || !next_member(a, b, g))
            return false;
        member *const remainder = a;
        a = b;
        b = remainder;
        g = a->at[a->degree];
        if (!update_scale(&h, g, gap))
            return false;
        roots += lost_changes(a, b);
    }
    if (!update_scale(&h, b->at[0], a->degree))
        return false;
    fmpz_set_si(disc, word_abs(h / f->coeffs[n]) * ((n - roots) % 4 == 0 ? 1 : -1));
    *real_roots = roots;
    return true;
}
