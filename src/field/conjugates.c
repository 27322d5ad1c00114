/* A ball gives the digits of a part unless it holds a number at which they change. Then the part
 * may be that very number, which no precision shows. So the conjugates with that part are counted
 * exactly; once no more balls than that hold the number, all of these are on it. */
#include "field/conjugates.h"

#include <math.h>
#include <string.h>

#include "base/cancel.h"
#include "base/task.h"
#include "base/word.h"
#include "field/element.h"
#include "field/places.h"

enum { GUARD_BITS = 40 };

static bool comes_before(const acb_t a, const acb_t b)
{
    const bool by_height = arb_overlaps(acb_realref(a), acb_realref(b));
    return by_height ? arb_lt(acb_imagref(a), acb_imagref(b))
                     : arb_lt(acb_realref(a), acb_realref(b));
}

/* Sets order[i] to the index, in field_places, of the embedding that is printed as number i. */
static void sort_embeddings(slong *order, const number_field *K)
{
    acb_srcptr roots = field_places(K, PLACES_FIRST_PRECISION);
    for (slong i = 0; i < K->r1; i++)
        order[i] = i;
    for (slong i = K->r1; i < K->degree; i += 2) {
        slong j = i;
        for (; j > K->r1 && comes_before(roots + i, roots + order[j - 2]); j -= 2)
            order[j] = order[j - 2];
        order[j] = i;
    }
    for (slong i = K->r1; i < K->degree; i += 2)
        order[i + 1] = order[i] + 1;
}

slong conjugate_of_place(const number_field *K, slong place)
{
    slong *order = flint_malloc(K->degree * sizeof *order), number = 0;
    sort_embeddings(order, K);
    for (slong i = 0; i < K->degree; i++)
        number = order[i] == place ? i : number;
    flint_free(order);
    return number;
}

typedef struct {
    slong degree, digits, precision;
    slong *order;
    acb_ptr values;
    fmpq_poly_t minpoly; /* 0 until it is needed */
    const fmpq_poly_struct *element;
    const number_field *field;
} expansion;

static arb_srcptr part_of(acb_srcptr z, bool imaginary)
{
    return imaginary ? acb_imagref(z) : acb_realref(z);
}

/* The roots of m with that part are given by the real t with m(r + i t) = 0, or m(t + i r) = 0: the
 * common real roots of the real and the imaginary part of that polynomial in t. */
static slong count_roots_on_line(const fmpq_poly_t m, const fmpq_t r, bool imaginary)
{
    fmpq_poly_t re, im, x, y, term, cross;
    fmpz_poly_t common;
    fmpq_poly_struct *const all[] = {re, im, x, y, term, cross};
    for (size_t i = 0; i < ARRAY_LENGTH(all); i++)
        fmpq_poly_init(all[i]);
    fmpz_poly_init(common);
    fmpq_poly_set_fmpq(imaginary ? y : x, r);
    fmpq_poly_set_coeff_si(imaginary ? x : y, 1, 1);
    for (slong k = fmpq_poly_degree(m); k >= 0; k--) {
        fmpq_poly_mul(cross, re, y);
        fmpq_poly_mul(term, im, y);
        fmpq_poly_mul(re, re, x);
        fmpq_poly_sub(re, re, term);
        fmpq_poly_mul(im, im, x);
        fmpq_poly_add(im, im, cross);
        fmpq_poly_set_fmpz(term, m->coeffs + k);
        fmpq_poly_add(re, re, term);
    }
    fmpq_poly_gcd(term, re, im);
    fmpq_poly_get_numerator(common, term);
    const slong count = fmpz_poly_degree(common) > 0 ? fmpz_poly_num_real_roots(common) : 0;
    for (size_t i = 0; i < ARRAY_LENGTH(all); i++)
        fmpq_poly_clear(all[i]);
    fmpz_poly_clear(common);
    return count;
}

/* Whether it is proved that every ball whose part holds r has exactly that part. */
static bool parts_equal(expansion *E, const fmpq_t r, bool imaginary)
{
    if (fmpq_poly_is_zero(E->minpoly))
        element_minpoly(E->minpoly, E->element, E->field);
    slong candidates = 0;
    for (slong i = 0; i < E->degree; i++)
        candidates += arb_contains_fmpq(part_of(E->values + i, imaginary), r);
    return candidates * fmpq_poly_degree(E->minpoly) ==
           count_roots_on_line(E->minpoly, r, imaginary) * E->degree;
}

/* Sets whole to the part times 10^decimals, cut off towards 0. *exact says that nothing was cut.
 * False if the precision is too low. */
static bool cut_off(fmpz_t whole, bool *exact, expansion *E, slong index, slong decimals)
{
    arb_t scaled;
    fmpz_t scale;
    fmpq_t r;
    arb_init(scaled);
    fmpz_init_set_ui(scale, 10);
    fmpq_init(r);
    fmpz_pow_ui(scale, scale, decimals);
    arb_srcptr part = part_of(E->values + index / 2, index % 2);
    arb_mul_fmpz(scaled, part, scale, E->precision);
    bool known = mag_cmp_2exp_si(arb_radref(scaled), -GUARD_BITS / 2) < 0;
    *exact = known && arb_contains_int(scaled);
    if (known)
        arf_get_fmpz(whole, arb_midref(scaled), *exact ? ARF_RND_NEAR : ARF_RND_DOWN);
    if (*exact && !arb_is_exact(scaled)) {
        fmpq_set_fmpz_frac(r, whole, scale);
        known = arb_contains_fmpq(part, r) && parts_equal(E, r, index % 2);
    }
    arb_clear(scaled);
    fmpz_clear(scale);
    fmpq_clear(r);
    return known;
}

static char *decimal_text(const char *digits, bool negative, size_t decimals)
{
    const size_t length = strlen(digits), padded = FLINT_MAX(length, decimals + 1);
    char *text = flint_malloc(padded + 3), *start = text + negative;
    text[0] = '-';
    memset(start, '0', padded - length);
    memcpy(start + padded - length, digits, length + 1);
    memmove(start + padded - decimals + 1, start + padded - decimals, decimals + 1);
    start[padded - decimals] = '.';
    return text;
}

/* At most as many zeros as follow the point in x. */
static slong leading_zeros(const arb_t x)
{
    if (arb_contains_zero(x))
        return 0;
    const double bits = -(double)arf_abs_bound_lt_2exp_si(arb_midref(x));
    return (slong)fmax(bits * M_LN2 / M_LN10 - 2, 0);
}

/* NULL if the precision is too low. */
static char *part_text(expansion *E, slong index)
{
    slong decimals = E->digits + leading_zeros(part_of(E->values + index / 2, index % 2));
    char *text = NULL;
    fmpz_t whole;
    fmpz_init(whole);
    for (bool exact; text == NULL && cut_off(whole, &exact, E, index, decimals); decimals++) {
        const int sign = fmpz_sgn(whole);
        char *written = fmpz_get_str(NULL, 10, whole);
        const char *digits = written + (sign < 0);
        if (sign == 0 ? exact : (slong)strlen(digits) >= E->digits)
            text = decimal_text(digits, sign < 0, decimals);
        flint_free(written);
    }
    fmpz_clear(whole);
    return text;
}

static void evaluate(expansion *E)
{
    acb_srcptr roots = field_places(E->field, E->precision);
    for (slong i = 0; i < E->degree; i++) {
        acb_ptr value = E->values + i;
        _arb_fmpz_poly_evaluate_acb(value, E->element->coeffs, E->element->length,
                                    roots + E->order[i], E->precision);
        acb_div_fmpz(value, value, E->element->den, E->precision);
    }
}

bool element_conjugates(char **texts, const fmpq_poly_t a, slong digits, const number_field *K,
                        status *st)
{
    const slong n = K->degree;
    const char *activity = task_describe("computing conjugates");
    expansion E = {.degree = n, .digits = digits, .element = a, .field = K};
    E.order = flint_malloc(n * sizeof *E.order);
    sort_embeddings(E.order, K);
    E.values = _acb_vec_init(n);
    E.precision = (slong)((double)digits * M_LN10 / M_LN2) + GUARD_BITS + 2 * n;
    fmpq_poly_init(E.minpoly);
    memset(texts, 0, 2 * n * sizeof *texts);
    slong done = 0;
    for (; done < 2 * n && cancel_poll(st); E.precision *= 2) {
        evaluate(&E);
        while (done < 2 * n && (texts[done] = part_text(&E, done)) != NULL)
            done++;
    }
    flint_free(E.order);
    _acb_vec_clear(E.values, n);
    fmpq_poly_clear(E.minpoly);
    task_describe(activity);
    return done == 2 * n;
}
