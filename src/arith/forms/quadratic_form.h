/* Binary quadratic forms a x^2 + b x y + c y^2: the step that reduces one and then walks its cycle,
 * and composition. The discriminant D = b^2 - 4ac is no square; a definite form is positive.
 * `root` is always the integer part of sqrt D, and 0 if D < 0. */
#ifndef NFSH_ARITH_FORMS_QUADRATIC_FORM_H
#define NFSH_ARITH_FORMS_QUADRATIC_FORM_H

#include "base/flint.h"
#include "base/word.h"

/* With |D| below 2 to this power, the composite of two reduced forms fits in words. */
enum { WORD_FORM_DISC_BITS = 50 };

typedef struct {
    int64_t a, b, c;
} word_form;

static inline int64_t word_form_root(int64_t D)
{
    return D > 0 ? word_sqrt(D) : 0;
}

/* The form of discriminant D with this a, and a b that is congruent to the given one mod 2a: the
 * largest that is at most |a| or sqrt D. */
word_form word_form_of(int64_t a, int64_t b, int64_t D, int64_t root);

static inline word_form word_form_principal(int64_t D, int64_t root)
{
    return word_form_of(1, D & 1, D, root);
}

/* Replaces f by its right neighbour f(-y, x + my), whose b is chosen as in word_form_of, and
 * returns m. The steps lead to a reduced form. If D > 0 they then go round the cycle of all reduced
 * forms of its class, which is the continued fraction of its root. */
static inline int64_t word_form_step(word_form *f, int64_t root)
{
    const int64_t size = word_max(word_abs(f->c), 1); /* c is not 0, as D is no square */
    const int64_t sum = f->b + word_max(size, root);
    const int64_t quotient = (sum - floor_mod(sum, 2 * size)) / (2 * size);
    const int64_t multiple = f->c > 0 ? quotient : -quotient, half = size * quotient - f->b;
    *f = (word_form){f->c, half + size * quotient, f->a + multiple * half};
    return multiple;
}

/* The same step for any size. f holds c, b and a, as the coefficients of f(x, 1). */
void quadratic_form_step(fmpz *f, fmpz_t multiple, const fmpz_t root);

/* For D > 0 this does not depend on the sign of a. */
static inline bool word_form_is_reduced(word_form f, int64_t root)
{
    const int64_t size = word_abs(f.a);
    if (root == 0)
        return -f.a < f.b && f.b <= f.a && (f.a < f.c || (f.a == f.c && f.b >= 0));
    return 0 < f.b && f.b <= root && 2 * size - f.b <= root && 2 * size + f.b > root;
}

static inline word_form word_form_reduced(word_form f, int64_t root)
{
    while (!word_form_is_reduced(f, root))
        word_form_step(&f, root);
    return f;
}

/* A reduced form in the product of the classes of two reduced primitive forms with a > 0. Its own a
 * may be negative if D > 0. */
word_form word_form_compose(word_form f, word_form g, int64_t D, int64_t root);

#endif
