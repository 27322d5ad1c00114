#include "classgroup/forms.h"

#include "base/assert.h"
#include "base/cancel.h"
#include "base/trace.h"

enum { STEPS_BETWEEN_POLLS = 1 << 16 };

typedef struct {
    int64_t D, root; /* the root is rounded down, and 0 if D < 0 */
} discriminant;

static discriminant discriminant_of(const embedded_ring *F)
{
    const int64_t D = fmpz_get_si(F->ring.integers->disc);
    ASSERT(fmpz_bits(F->ring.integers->disc) <= WORD_FORM_DISC_BITS);
    return (discriminant){D, word_form_root(D)};
}

/* The forms (a, b, c) and (-a, b, -c) stand for the same ideal. */
static word_form positive(word_form f)
{
    return f.a > 0 ? f : (word_form){-f.a, f.b, -f.c};
}

static word_form next_form(word_form f, discriminant d)
{
    word_form_step(&f, d.root);
    return positive(f);
}

static word_form compose(word_form f, word_form g, discriminant d)
{
    return positive(word_form_compose(f, g, d.D, d.root));
}

/* The reduced form of a prime ideal of degree 1. If the second member w of the integral basis has
 * the trace t, then sqrt D = 2 w - t, so the residue of w modulo the prime gives b. */
static word_form prime_form(const small_prime *P, const embedded_ring *F, discriminant d)
{
    const coordinate w[2] = {fmpz_get_int128(fmpz_mat_entry(F->inverse, 1, 0)),
                             fmpz_get_int128(fmpz_mat_entry(F->inverse, 1, 1))};
    const int64_t trace =
        (int64_t)fmpz_fdiv_ui(fmpz_mat_entry(F->ring.table + 1, 1, 1), 2UL * P->p);
    const int64_t b = trace - 2 * (int64_t)small_prime_form(P, 0, w, 2);
    return positive(word_form_reduced(word_form_of(P->p, b, d.D, d.root), d.root));
}

bool forms_is_principal(bool *answer, const embedded_ring *F, const small_primes *primes,
                        const fmpz *exponents, status *st)
{
    const discriminant d = discriminant_of(F);
    word_form product = word_form_principal(d.D, d.root);
    for (slong i = 0; i < primes->length; i++) {
        ulong exponent = primes->items[i].f == 1 ? fmpz_get_ui(exponents + i) : 0;
        word_form power = exponent > 0 ? prime_form(primes->items + i, F, d) : product;
        for (; exponent > 0; exponent /= 2, power = compose(power, power, d))
            product = exponent % 2 == 1 ? compose(product, power, d) : product;
    }
    /* The reduced forms of a real class make up one cycle. */
    word_form f = product;
    uint64_t steps = 1;
    for (; d.D > 0 && f.a != 1; steps++) {
        f = next_form(f, d);
        if ((f.a == product.a && f.b == product.b) ||
            (steps % STEPS_BETWEEN_POLLS == 0 && cancel_requested()))
            break;
    }
    *answer = f.a == 1;
    TRACE(TRACE_CLASSES, "form", "a=i b=i steps=i", product.a, product.b, (slong)steps);
    return cancel_poll(st);
}

/* The fundamental unit is the product of the (b + sqrt D) / 2a over one period of the principal
 * cycle. */
bool forms_regulator(arb_t regulator, const embedded_ring *F, status *st)
{
    enum { PRECISION = 128, SCALE_BITS = 256, ERROR_BITS = -98 };
    const discriminant d = discriminant_of(F);
    arb_sqrt_ui(regulator, d.D, PRECISION);
    const wide root = wide_of_ball(regulator);
    wide product = {1, 0};
    slong scale = 0, steps = 0;
    word_form f = word_form_principal(d.D, d.root);
    do {
        TRACE(TRACE_WALK, "quotient", "a=i b=i", f.a, f.b);
        product = wide_div(wide_mul(product, wide_add(root, (wide){(double)f.b, 0})),
                           (wide){2 * (double)f.a, 0});
        if (product.hi > ldexp(1, SCALE_BITS)) {
            product = (wide){ldexp(product.hi, -SCALE_BITS), ldexp(product.lo, -SCALE_BITS)};
            scale += SCALE_BITS;
        }
        f = next_form(f, d);
    } while (f.a != 1 && (++steps % STEPS_BETWEEN_POLLS != 0 || !cancel_requested()));
    arb_t low;
    arb_init(low);
    arb_set_d(regulator, product.hi);
    arb_set_d(low, product.lo);
    arb_add(regulator, regulator, low, PRECISION);
    arb_mul_2exp_si(regulator, regulator, scale);
    arb_log(regulator, regulator, PRECISION);
    arb_add_error_2exp_si(regulator, ERROR_BITS + FLINT_BIT_COUNT(steps + 1));
    arb_clear(low);
    return cancel_poll(st);
}
