#include "arith/poly/word_poly.h"

#include <string.h>

int word_poly_compare_canonical(const word_poly *f, const word_poly *g, int n)
{
    for (int i = 0; i < n; i++) {
        if (f->a[i] != g->a[i]) {
            const int by_size = COMPARE(word_abs(f->a[i]), word_abs(g->a[i]));
            return by_size != 0 ? by_size : COMPARE(f->a[i], g->a[i]);
        }
    }
    return 0;
}

/* f(x) becomes f(x + k). */
static void shift(word_poly *f, int n, int64_t k)
{
    for (int length = n; length > 0; length--) {
        int64_t previous = 1;
        for (int i = 0; i < length; i++)
            previous = f->a[i] += k * previous;
    }
}

/* Chooses between the polynomials of alpha and -alpha. */
static void normalise_sign(word_poly *f, int n)
{
    int first = 0;
    while (first < n && f->a[first] == 0)
        first += 2;
    if (first < n && f->a[first] > 0)
        for (int i = first; i < n; i += 2)
            f->a[i] = -f->a[i];
}

void word_poly_normalise(word_poly *f, int n)
{
    shift(f, n, -floor_div(2 * f->a[0] + n, 2 * (int64_t)n)); /* now -n/2 <= a[0] < n/2 */
    word_poly other = *f;
    normalise_sign(f, n);
    if (2 * other.a[0] == -n) {
        shift(&other, n, 1);
        normalise_sign(&other, n);
        if (word_poly_compare_canonical(&other, f, n) < 0)
            *f = other;
    }
}

void quartic_disc_in_constant(int128 coefficients[4], const word_poly *f)
{
    const int128 b = f->a[0], c = f->a[1], d = f->a[2];
    const int128 bb = b * b, cc = c * c, dd = d * d, bd = b * d;
    coefficients[3] = 256;
    coefficients[2] = bb * (144 * c - 27 * bb) - 128 * cc - 192 * bd;
    coefficients[1] =
        c * (bd * (18 * bb - 80 * c) + cc * (16 * c - 4 * bb)) + dd * (144 * c - 6 * bb);
    coefficients[0] = dd * (bd * (18 * c - 4 * bb) + cc * (bb - 4 * c) - 27 * dd);
}

int128 quartic_disc(const word_poly *f)
{
    int128 k[4];
    quartic_disc_in_constant(k, f);
    const int128 e = f->a[3];
    return ((k[3] * e + k[2]) * e + k[1]) * e + k[0];
}

int quartic_compare_tied(const word_poly *f, const word_poly *g)
{
    const int128 disc_f = quartic_disc(f), disc_g = quartic_disc(g);
    const int by_disc = COMPARE(disc_f < 0 ? -disc_f : disc_f, disc_g < 0 ? -disc_g : disc_g);
    return by_disc != 0 ? by_disc : word_poly_compare_canonical(f, g, 4);
}

void word_poly_get_fmpq_poly(fmpq_poly_t result, const int64_t *a, int n)
{
    fmpq_poly_zero(result);
    fmpq_poly_set_coeff_si(result, n, 1);
    for (int i = 0; i < n; i++)
        fmpq_poly_set_coeff_si(result, n - 1 - i, a[i]);
}

bool word_poly_set_fmpq_poly(int64_t *a, const fmpq_poly_t g)
{
    const slong n = fmpq_poly_degree(g);
    if (!fmpq_poly_is_monic(g) || !fmpz_is_one(fmpq_poly_denref(g)))
        return false;
    for (slong i = 0; i < n; i++) {
        const fmpz *coefficient = fmpq_poly_numref(g) + n - 1 - i;
        if (fmpz_bits(coefficient) > 62)
            return false;
        a[i] = fmpz_get_si(coefficient);
    }
    return true;
}

size_t word_format(char *text, int64_t value)
{
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    size_t length = value < 0 ? 2 : 1;
    for (uint64_t rest = magnitude; rest >= 10; rest /= 10)
        length++;
    text[0] = '-';
    char *digit = text + length;
    do {
        *--digit = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
    return length;
}

static char *format_power(char *end, int exponent)
{
    if (exponent >= 1)
        *end++ = 'x';
    if (exponent >= 2) {
        *end++ = '^';
        end += word_format(end, exponent);
    }
    return end;
}

size_t word_poly_format(char text[WORD_POLY_TEXT_SIZE], const int64_t *a, int n)
{
    char *end = format_power(text, n);
    for (int i = 0; i < n; i++) {
        const int exponent = n - 1 - i;
        const int64_t magnitude = word_abs(a[i]);
        if (magnitude == 0)
            continue;
        *end++ = ' ';
        *end++ = a[i] < 0 ? '-' : '+';
        *end++ = ' ';
        if (magnitude != 1 || exponent == 0) {
            end += word_format(end, magnitude);
            if (exponent > 0)
                *end++ = '*';
        }
        end = format_power(end, exponent);
    }
    return (size_t)(end - text);
}

/* It may wrap: the caller checks the result by writing it out again. */
static uint64_t parse_digits(const char **at, const char *end, uint64_t otherwise)
{
    const char *start = *at;
    uint64_t value = 0;
    for (; *at < end && '0' <= **at && **at <= '9'; ++*at)
        value = 10 * value + (uint64_t)(**at - '0');
    return *at > start ? value : otherwise;
}

static uint64_t parse_power(const char **at, const char *end)
{
    *at += *at < end && **at == '*';
    if (*at == end || **at != 'x')
        return 0;
    ++*at;
    *at += *at < end && **at == '^';
    return parse_digits(at, end, 1);
}

int word_poly_parse(int64_t *a, int most, const char *text, size_t length)
{
    const char *at = text, *end = text + length;
    const uint64_t n = parse_power(&at, end);
    if (n == 0 || n > (uint64_t)most || length > WORD_POLY_TEXT_SIZE)
        return 0;
    memset(a, 0, n * sizeof *a);
    while (end - at > 3) {
        const bool is_negative = at[1] == '-';
        at += 3;
        const uint64_t size = parse_digits(&at, end, 1), exponent = parse_power(&at, end);
        if (exponent >= n || size > INT64_MAX)
            return 0;
        a[n - 1 - exponent] = is_negative ? -(int64_t)size : (int64_t)size;
    }
    char written[2 * WORD_POLY_TEXT_SIZE];
    return word_poly_format(written, a, (int)n) == length && memcmp(written, text, length) == 0
               ? (int)n
               : 0;
}
