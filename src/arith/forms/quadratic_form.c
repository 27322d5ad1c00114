#include "arith/forms/quadratic_form.h"

#include "base/assert.h"

word_form word_form_of(int64_t a, int64_t b, int64_t D, int64_t root)
{
    const int64_t top = word_max(word_abs(a), root);
    b = top - floor_mod(top - b, 2 * word_abs(a));
    const int128 product = (int128)b * b - D;
    ASSERT(product % (4 * (int128)a) == 0);
    return (word_form){a, b,
                       product == (int64_t)product ? (int64_t)product / (4 * a)
                                                   : (int64_t)(product / (4 * (int128)a))};
}

/* The new b is at most max(|c|, root) in size, so the new c is at most max(|c|, |D|). */
static bool step_in_words(fmpz *f, fmpz_t multiple, const fmpz_t root)
{
    if (FLINT_ABS(_fmpz_vec_max_bits(f, 3)) > 60 || fmpz_bits(root) > 30 || fmpz_is_zero(root))
        return false;
    word_form g = {fmpz_get_si(f + 2), fmpz_get_si(f + 1), fmpz_get_si(f)};
    fmpz_set_si(multiple, word_form_step(&g, fmpz_get_si(root)));
    fmpz_set_si(f, g.c);
    fmpz_set_si(f + 1, g.b);
    fmpz_set_si(f + 2, g.a);
    return true;
}

void quadratic_form_step(fmpz *f, fmpz_t multiple, const fmpz_t root)
{
    if (step_in_words(f, multiple, root))
        return;
    fmpz *c = f, *b = f + 1, *a = f + 2;
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, c);
    fmpz_add(multiple, b, fmpz_cmp(size, root) > 0 ? size : root);
    fmpz_mul_2exp(size, size, 1);
    fmpz_fdiv_q(multiple, multiple, size);
    fmpz_mul_si(multiple, multiple, fmpz_sgn(c));
    fmpz_neg(b, b);
    fmpz_addmul(b, c, multiple);
    fmpz_addmul(a, b, multiple);
    fmpz_addmul(b, c, multiple);
    fmpz_swap(a, c);
    fmpz_clear(size);
}

/* Returns g = gcd(x, y) up to sign, with g = u x + v y. */
static int64_t extended_gcd(int64_t *u, int64_t *v, int64_t x, int64_t y)
{
    int64_t next_u = 0, next_v = 1;
    for (*u = 1, *v = 0; y != 0;) {
        const int64_t q = x / y, rest = x % y, old_u = *u, old_v = *v;
        x = y;
        y = rest;
        *u = next_u;
        *v = next_v;
        next_u = old_u - q * next_u;
        next_v = old_v - q * next_v;
    }
    return x;
}

/* Dirichlet's composition. */
word_form word_form_compose(word_form f, word_form g, int64_t D, int64_t root)
{
    ASSERT(f.a > 0 && g.a > 0 && word_abs(D) >> WORD_FORM_DISC_BITS == 0);
    int64_t u, v, s, w;
    const int64_t first = extended_gcd(&u, &v, f.a, g.a);
    const int64_t common = extended_gcd(&s, &w, first, (f.b + g.b) / 2);
    const int64_t a = word_max(f.a / common * (g.a / common), 1); /* common divides both */
    const int128 b = (int128)s * ((int128)u * f.a * g.b + (int128)v * g.a * f.b) +
                     (int128)w * ((f.b * g.b + D) / 2);
    return word_form_reduced(word_form_of(a, (int64_t)(b / common % (2 * (int128)a)), D, root),
                             root);
}
