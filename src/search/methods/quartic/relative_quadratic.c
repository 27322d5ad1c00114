#include "search/methods/quartic/relative_quadratic.h"

#include "search/bounds/bounds.h"

static quadratic_integer multiply(quadratic_integer a, quadratic_integer b, int64_t d)
{
    return (quadratic_integer){(a.u * b.u + d * a.v * b.v) / 2, (a.u * b.v + a.v * b.u) / 2};
}

void quadratic_base_init(quadratic_base *k, int64_t d)
{
    k->d = d;
    for (int i = 0; i < 16; i++)
        k->root[i / 4][i % 4] = -1;
    for (int t = 0; t < 4; t++) {
        const quadratic_integer root = {2 * (int64_t)(t & 1) + (d & 1) * (t >> 1), t >> 1};
        const quadratic_integer square = multiply(root, root, d);
        k->root[((square.u - (d & 1) * square.v) >> 1) & 3][square.v & 3] = (int8_t)t;
    }
}

/* Sets *quotient to x / divisor, if that is a discriminant. */
static bool divide_to_discriminant(quadratic_integer *quotient, quadratic_integer x,
                                   int64_t divisor, const quadratic_base *k)
{
    if (x.u % divisor != 0 || x.v % divisor != 0)
        return false;
    *quotient = (quadratic_integer){x.u / divisor, x.v / divisor};
    return ((quotient->u - k->d * quotient->v) & 1) == 0 && quadratic_base_root(k, *quotient) >= 0;
}

/* (f gamma)^2 delta, for gamma = i + j (omega - w) / f. */
static quadratic_integer scaled_twist(const extension *K, int64_t d, int64_t i, int64_t j)
{
    const quadratic_integer numerator = {2 * i * K->f + j * ((d & 1) - 2 * K->w), j};
    return multiply(multiply(numerator, numerator, d), K->delta, d);
}

static quadratic_integer twist(const extension *K, int64_t d, int64_t i, int64_t j)
{
    const quadratic_integer scaled = scaled_twist(K, d, i, j);
    return K->f == 1 ? scaled
                     : (quadratic_integer){scaled.u / (K->f * K->f), scaled.v / (K->f * K->f)};
}

/* Replaces the lattice by one that holds it with index p, if there is one. */
static bool enlarge_lattice(extension *K, const quadratic_base *k, int64_t p)
{
    extension larger = {.delta = K->delta, .norm = K->norm, .f = K->f * p};
    quadratic_integer unused;
    for (larger.w = K->w; larger.w < larger.f; larger.w += K->f) {
        if (divide_to_discriminant(&unused, scaled_twist(&larger, k->d, 0, 1), larger.f * larger.f,
                                   k)) {
            *K = larger;
            return true;
        }
    }
    return false;
}

/* For odd p with p^2 | N(delta): whether the square of a prime above p divides delta. */
static bool odd_prime_divides_conductor(const extension *K, const quadratic_base *k, int64_t p)
{
    const bool divides_delta = K->delta.u % p == 0 && K->delta.v % p == 0;
    return !divides_delta || k->d % p == 0 || K->norm / (p * p) % p == 0;
}

bool extension_find_conductor(extension *K, const quadratic_base *k, const word_factors *root)
{
    /* If 1 is a shortest vector, Hermite's bound gives 3 f^2 <= |d|. */
    K->f = 1;
    K->w = 0;
    for (int i = root->count - 1; i >= 0; i--) {
        const int64_t p = root->primes[i];
        if (p != 2 && !odd_prime_divides_conductor(K, k, p))
            continue;
        quadratic_integer smaller;
        if ((p != 2 && 3 * p * p * K->f * K->f > word_abs(k->d)) ||
            divide_to_discriminant(&smaller, K->delta, p * p, k))
            return false;
        for (int e = 0; e < root->exponents[i] && enlarge_lattice(K, k, p); e++)
            if (3 * K->f * K->f > word_abs(k->d))
                return false;
    }
    return true;
}

/* The square of the sum of the absolute values of the conjugates, an integer. */
static int128 size_squared(quadratic_integer x, int64_t d)
{
    const int128 rational = (int128)x.u * x.u, irrational = (int128)d * x.v * x.v;
    if (d < 0)
        return rational - irrational;
    return rational > irrational ? rational : irrational;
}

/* The coefficient mu of the projection of the lattice's second basis vector on the first, which is
 * 1, under the quadratic form `size`. */
static double projection(const extension *K, int64_t d)
{
    double along = (double)(d & 1) / 2 - (double)K->w;
    if (d > 0) {
        const double u = (double)K->delta.u, v = (double)K->delta.v;
        along += K->norm > 0 ? (double)d * v / (2 * u) : u / (2 * v);
    }
    return along / (double)K->f;
}

bool extension_is_canonical(const extension *K, const quadratic_base *k)
{
    /* Only the two vectors with j = 1 that lie next to the projection need be tried. If neither is
     * shorter than 1, the basis is reduced, and no other vector is as short as 1. */
    const int64_t first = floor_to_word(-projection(K, k->d));
    const int128 size = size_squared(K->delta, k->d);
    for (int64_t i = first; i <= first + 1; i++) {
        const quadratic_integer rival = twist(K, k->d, i, 1);
        int order = COMPARE(size_squared(rival, k->d), size);
        if (order == 0)
            order = COMPARE(rival.u, K->delta.u);
        if (order == 0)
            order = COMPARE(word_abs(rival.v), K->delta.v);
        if (order < 0)
            return false;
    }
    return true;
}

/* A generator (t + sqrt(delta')) / 2, with 4 T2 = whole + sqrt(radicand). */
typedef struct {
    int64_t whole;
    int128 radicand;
    double value;
    word_poly poly;
} generator;

/* Exact: doubles decide only when they are far apart. */
static int compare_t2(const generator *a, const generator *b)
{
    if (a->value > b->value * OUTWARD || b->value > a->value * OUTWARD)
        return COMPARE(a->value, b->value);
    const int sign = a->whole < b->whole ? -1 : 1;
    const generator *high = sign > 0 ? a : b, *low = sign > 0 ? b : a;
    /* The sign of gap + sqrt(high) - sqrt(low) is found in integers, by squaring twice. */
    const int128 gap = high->whole - low->whole, rest = low->radicand - high->radicand - gap * gap;
    return sign * (rest < 0 ? 1 : COMPARE(4 * gap * gap * high->radicand, rest * rest));
}

/* The product of x^2 - t x + n and its conjugate, where t^2 - 4 n = delta. */
static word_poly absolute_poly(quadratic_integer t, quadratic_integer delta, int64_t d)
{
    const quadratic_integer square = multiply(t, t, d);
    const quadratic_integer n = {(square.u - delta.u) / 4, (square.v - delta.v) / 4};
    return (word_poly){{-t.u, n.u + (t.u * t.u - d * t.v * t.v) / 4,
                        -(t.u * n.u - d * t.v * n.v) / 2, (n.u * n.u - d * n.v * n.v) / 4}};
}

/* Tries the shortest t with t^2 = delta mod 4. If both are rational, the root is quadratic; so the
 * shortest irrational t are tried too. */
static void try_traces(generator *best, quadratic_integer delta, const quadratic_base *k)
{
    const int root = quadratic_base_root(k, delta);
    const int64_t top = (root >> 1) != 0 ? 1 : delta.v == 0 ? 2 : 0;
    generator g = {.radicand = 4 * size_squared(delta, k->d)};
    const double radical = sqrt((double)g.radicand);
    for (int64_t v = -top; v <= top; v += top == 0 ? 1 : 2 * top) {
        const int64_t residue = (2 * (int64_t)(root & 1) + (k->d & 1) * v) & 3;
        for (int64_t u = residue >= 2 ? residue - 4 : residue; u <= 2; u += 4) {
            g.whole = u * u + word_abs(k->d) * v * v;
            g.value = (double)g.whole + radical;
            const int order = compare_t2(&g, best);
            if (order > 0)
                continue;
            g.poly = absolute_poly((quadratic_integer){u, v}, delta, k->d);
            if (order < 0 || quartic_compare_tied(&g.poly, &best->poly) < 0)
                *best = g;
        }
    }
}

word_poly extension_canonical_poly(const extension *K, const quadratic_base *k)
{
    generator best = {.value = INFINITY};
    try_traces(&best, K->delta, k);

    /* size(i, j) = first (i + j mu)^2 + second j^2, and 4 T2 is at least twice that. */
    const double first = sqrt((double)size_squared(K->delta, k->d)), mu = projection(K, k->d);
    const double second = fabs((double)k->d * (double)K->norm) / (double)(K->f * K->f) / first;
    for (int64_t j = 0;; j++) {
        const double room = best.value / 2 * OUTWARD - second * (double)(j * j);
        if (room < 0)
            return best.poly;
        const double centre = -mu * (double)j, reach = sqrt(room / first) + 1e-6;
        for (int64_t i = j == 0 ? 2 : ceil_to_word(centre - reach); (double)i <= centre + reach;
             i++)
            try_traces(&best, twist(K, k->d, i, j), k);
    }
}
