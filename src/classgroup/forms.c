#include "classgroup/forms.h"

#include "base/cancel.h"
#include "base/trace.h"

enum { STEPS_BETWEEN_POLLS = 1 << 16 };

typedef struct {
    int64_t a, b;
} form;

typedef struct {
    int64_t D, root; /* the root is rounded down, and 0 if D < 0 */
} discriminant;

static discriminant discriminant_of(const embedded_ring *F)
{
    const int64_t D = fmpz_get_si(F->ring.integers->disc);
    return (discriminant){D, D > 0 ? word_sqrt(D) : 0};
}

/* b matters modulo 2a. It is taken just below sqrt D if a is, and else up to a. */
static form normalised(int64_t a, int64_t b, discriminant d)
{
    const int64_t top = word_max(a, d.root);
    return (form){a, top - floor_mod(top - b, 2 * a)};
}

static int64_t third_size(form f, discriminant d)
{
    const int128 product = (int128)f.b * f.b - d.D;
    return word_abs(product == (int64_t)product ? (int64_t)product / (4 * f.a)
                                                : (int64_t)(product / (4 * (int128)f.a)));
}

/* One step of the reduction, or of the continued fraction. */
static form next_form(form f, discriminant d)
{
    return normalised(third_size(f, d), -f.b, d);
}

static form reduced(form f, discriminant d)
{
    while (d.D < 0 ? f.a > third_size(f, d) : f.b > d.root || 2 * f.a - f.b > d.root || f.b <= 0)
        f = next_form(f, d);
    return f;
}

/* g = u x + v y */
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

/* Dirichlet's composition, of reduced forms. */
static form compose(form f, form g, discriminant d)
{
    int64_t u, v, s, w;
    const int64_t first = extended_gcd(&u, &v, f.a, g.a);
    const int64_t common = extended_gcd(&s, &w, first, (f.b + g.b) / 2);
    const int64_t a = f.a / common * (g.a / common);
    const int128 b = (int128)s * ((int128)u * f.a * g.b + (int128)v * g.a * f.b) +
                     (int128)w * ((f.b * g.b + d.D) / 2);
    return reduced(normalised(a, (int64_t)(b / common % (2 * (int128)a)), d), d);
}

/* If the second member w of the integral basis has the trace t, sqrt D is 2 w - t. */
static form prime_form(const small_prime *P, const embedded_ring *F, discriminant d)
{
    const coordinate w[2] = {fmpz_get_int128(fmpz_mat_entry(F->inverse, 1, 0)),
                             fmpz_get_int128(fmpz_mat_entry(F->inverse, 1, 1))};
    const int64_t trace =
        (int64_t)fmpz_fdiv_ui(fmpz_mat_entry(F->ring.table + 1, 1, 1), 2UL * P->p);
    return reduced(normalised(P->p, trace - 2 * (int64_t)small_prime_form(P, 0, w, 2), d), d);
}

bool forms_is_principal(bool *answer, const embedded_ring *F, const small_primes *primes,
                        const fmpz *exponents, status *st)
{
    const discriminant d = discriminant_of(F);
    form product = normalised(1, d.D & 1, d);
    for (slong i = 0; i < primes->length; i++) {
        ulong exponent = primes->items[i].f == 1 ? fmpz_get_ui(exponents + i) : 0;
        form power = exponent > 0 ? prime_form(primes->items + i, F, d) : product;
        for (; exponent > 0; exponent /= 2, power = compose(power, power, d))
            product = exponent % 2 == 1 ? compose(product, power, d) : product;
    }
    /* The reduced forms of a real class make up one cycle. */
    form f = product;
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

/* The unit is the product of the (b + sqrt D) / 2a over a period. */
bool forms_regulator(arb_t regulator, const embedded_ring *F, status *st)
{
    enum { PRECISION = 128, SCALE_BITS = 256, ERROR_BITS = -98 };
    const discriminant d = discriminant_of(F);
    arb_sqrt_ui(regulator, d.D, PRECISION);
    const wide root = wide_of_ball(regulator);
    wide product = {1, 0};
    slong scale = 0, steps = 0;
    form f = normalised(1, d.D & 1, d);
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
