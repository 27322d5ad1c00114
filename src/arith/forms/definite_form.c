/* Since a < 2^19 and ac < 2^38 in a reduced form, no product below reaches 2^60. */
#include "arith/forms/definite_form.h"

#include "base/word.h"

/* floor(x / y) for y > 0 and a quotient below 2^50. Many processors divide doubles several times as
 * fast as words; the rounded quotient is off by at most 1. */
static inline int64_t quotient(int64_t x, int64_t y)
{
    const int64_t guess = floor_to_word((double)x / (double)y), rest = x - guess * y;
    return guess - (rest < 0) + (rest >= y);
}

static inline int64_t residue(int64_t x, int64_t y)
{
    return x - quotient(x, y) * y;
}

static word_form reduced(word_form f)
{
    for (;;) {
        const int64_t shift = quotient(f.a - f.b, 2 * f.a); /* so that -a < b <= a */
        f.c += shift * (f.b + shift * f.a);
        f.b += 2 * shift * f.a;
        if (f.a < f.c || (f.a == f.c && f.b >= 0))
            return f;
        f = (word_form){f.c, -f.b, f.a};
    }
}

bool definite_of_prime(word_form *f, int64_t p, int64_t size)
{
    /* From b to b + 2, the number (b^2 + size) / 4 grows by b + 1. */
    int64_t rest = residue((size + 1) / 4, p);
    for (int64_t b = size % 2; b <= p; b += 2) {
        if (rest == 0) {
            *f = reduced((word_form){p, b, quotient(b * b + size, 4 * p)});
            return true;
        }
        rest += b + 1;
        rest -= rest >= p ? p : 0;
    }
    return false;
}

/* The gcd g of x >= 0 and y > 0, with g = cofactor * x mod y and |cofactor| <= y. */
static int64_t gcd_with_cofactor(int64_t *cofactor, uint32_t x, uint32_t y)
{
    int64_t of_x = 1, of_y = 0;
    while (x != 0) {
        const uint32_t rest = y % x;
        const int64_t of_rest = of_y - y / x * of_x;
        y = x;
        of_y = of_x;
        x = rest;
        of_x = of_rest;
    }
    *cofactor = of_y;
    return y;
}

/* Dirichlet's composition. With e = gcd(f.a, g.a, s) = u g.a + v s mod f.a, for the mean s of the
 * two b, the product has a = f.a g.a / e^2, and b = g.b + 2r g.a / e for the r below. */
word_form definite_compose(word_form f, word_form g)
{
    const int64_t mean = (f.b + g.b) / 2;
    int64_t u = 0, v = 0, common = f.a, left = f.a, right = g.a;
    if (f.a != g.a)
        common = gcd_with_cofactor(&u, (uint32_t)g.a, (uint32_t)f.a);
    if (common > 1) {
        const int64_t first = common;
        common = gcd_with_cofactor(&v, (uint32_t)residue(mean, first), (uint32_t)first);
        u = u == 0 ? 0 : residue(u * quotient(common - v * mean, first), f.a);
    }
    if (common > 1) {
        left = quotient(left, common);
        right = quotient(right, common);
    }
    const int64_t r = residue(u * (mean - g.b) - v * g.c, left);
    const int64_t c = quotient(g.c * common + r * (g.b + r * right), left);
    return reduced((word_form){left * right, g.b + 2 * r * right, c});
}

word_form definite_power(word_form f, uint32_t exponent)
{
    word_form power = f;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
        power = definite_compose(power, power);
        if ((exponent >> bit) % 2 == 1)
            power = definite_compose(power, f);
    }
    return power;
}
