/* Recursive descent, evaluating as it goes:
 *
 *   sum     = product {("+" | "-") product}
 *   product = signed {["*" | "/"] signed}     no sign may be left out before a number
 *   signed  = {"+" | "-"} power
 *   power   = atom [superscript | "^" signed]
 *
 * The degree and size of a product or power are checked before it is computed. */
#include "read/expression.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "arith/poly/poly.h"
#include "base/cancel.h"

enum { SHOWN_TOKEN_LENGTH = 40 };

static bool parse_signed(fmpq_poly_t value, parser *p);

void parser_init(parser *p, const char *text, status *st)
{
    *p = (parser){.text = text, .next = lexer_next(text), .st = st};
}

void parser_seek(parser *p, const char *place)
{
    p->next = lexer_next(place);
}

bool parser_accept(parser *p, token_kind kind)
{
    if (p->next.kind != kind)
        return false;
    parser_seek(p, p->next.end);
    return true;
}

#define fail_at(p, place, ...) status_fail_at((p)->st, (place) - (p)->text, __VA_ARGS__)

static int shown_length(token t)
{
    return (int)FLINT_MIN(t.end - t.start, SHOWN_TOKEN_LENGTH);
}

bool parser_fail_expecting(const parser *p, const char *expected)
{
    if (p->next.kind == TOKEN_END)
        return fail_at(p, p->next.start, "incomplete expression: expected %s here", expected);
    return fail_at(p, p->next.start, "unexpected '%.*s': expected %s here", shown_length(p->next),
                   p->next.start, expected);
}

bool parser_expect_end(const parser *p)
{
    return p->next.kind == TOKEN_END || parser_fail_expecting(p, "an operator or the end");
}

bool parser_close(parser *p, char bracket)
{
    const char quoted[] = {'\'', bracket, '\'', '\0'};
    return *p->next.start == bracket ? parser_accept(p, TOKEN_CLOSE)
                                     : parser_fail_expecting(p, quoted);
}

bool parser_check_degree(const parser *p, const char *place, double degree)
{
    const int limit = p->reads_x_and_y ? EXPRESSION_STRIDE - 1 : FIELD_MAX_DEGREE;
    if ((p->reads_x_and_y ? floor(degree / EXPRESSION_STRIDE) : degree) <= limit)
        return true;
    status_set(p->st, STATUS_LIMIT, place - p->text, "this is past the degree limit of %d", limit);
    return false;
}

static bool check_limits(const parser *p, const char *place, double degree, double bits)
{
    if (!parser_check_degree(p, place, degree))
        return false;
    if (poly_check_size(degree + 1, bits, p->st))
        return cancel_poll(p->st);
    p->st->position = place - p->text;
    return false;
}

static double degree_of(const fmpq_poly_t f)
{
    return (double)FLINT_MAX(fmpq_poly_degree(f), 0);
}

static bool parse_number(fmpq_poly_t value, parser *p)
{
    const token t = p->next;
    char *digits = flint_malloc(t.end - t.start + 1), *end = digits;
    double exponent = 0;
    bool in_fraction = false;
    const char *c = t.start;
    for (; c < t.end && (*c | 0x20) != 'e'; c++) {
        if (*c == '.') {
            in_fraction = true;
        } else {
            *end++ = *c;
            exponent -= in_fraction;
        }
    }
    *end = '\0';
    if (c < t.end)
        exponent += (double)strtoul(c + 1, NULL, 10);
    const double size = fmax((double)(end - digits) - 1 + fmax(exponent, 0), -exponent);
    const bool ok = check_limits(p, t.start, 0, size * M_LN10 / M_LN2);
    if (ok) {
        fmpz_t number;
        fmpz_init(number);
        fmpz_set_str(number, digits, 10);
        fmpq_poly_set_fmpz(value, number);
        fmpz_set_ui(number, 10);
        fmpz_pow_ui(number, number, (ulong)fabs(exponent));
        (exponent < 0 ? fmpq_poly_scalar_div_fmpz : fmpq_poly_scalar_mul_fmpz)(value, value,
                                                                               number);
        fmpz_clear(number);
    }
    flint_free(digits);
    return ok && parser_accept(p, TOKEN_NUMBER);
}

/* One letter at a time, so that xy is a product. */
static bool parse_x_or_y(fmpq_poly_t value, parser *p)
{
    const char *start = p->next.start, letter = (char)(*start | 0x20);
    if (letter != 'x' && letter != 'y')
        return fail_at(p, start, "unknown name '%.*s': the unknowns are x and y",
                       shown_length(p->next), start);
    memcpy(p->variable, "x or y", sizeof "x or y");
    fmpq_poly_zero(value);
    fmpq_poly_set_coeff_si(value, EXPRESSION_STRIDE + (letter == 'y'), 1);
    parser_seek(p, start + 1);
    return true;
}

static bool parse_variable(fmpq_poly_t value, parser *p)
{
    const token t = p->next;
    const size_t length = t.end - t.start;
    const char *rest = t.start;
    if (lexer_take(&rest, "sqrt") || lexer_take(&rest, "cbrt"))
        return fail_at(
            p, t.start,
            "roots belong in a nickname, as in Q(sqrt2,cbrt3); coefficients are rational");
    if (length >= FIELD_VARIABLE_SIZE)
        return fail_at(p, t.start, "a variable's name has at most %d letters",
                       FIELD_VARIABLE_SIZE - 1);
    if (p->variable[0] == '\0') {
        memcpy(p->variable, t.start, length);
        p->variable_place = t.start;
    } else if (strlen(p->variable) != length || memcmp(p->variable, t.start, length) != 0) {
        const bool lost_caret =
            p->variable[0] == *t.start &&
            (strpbrk(p->variable, "0123456789") != NULL || ('0' <= t.end[-1] && t.end[-1] <= '9'));
        return fail_at(p, t.start, "two variables, %s and %.*s: a polynomial here has only one%s",
                       p->variable, (int)length, t.start, lost_caret ? " (is a ^ missing?)" : "");
    }
    fmpq_poly_zero(value);
    fmpq_poly_set_coeff_si(value, 1, 1);
    return parser_accept(p, TOKEN_NAME);
}

/* The remainder of an inexact division could fill the memory, so it is tried mod a prime first. */
static bool may_divide(const fmpq_poly_t value, const fmpq_poly_t divisor)
{
    if (divisor->length == 1)
        return true;
    ulong prime = UWORD(1) << 61;
    do
        prime = n_nextprime(prime, 1);
    while (fmpz_fdiv_ui(divisor->coeffs + divisor->length - 1, prime) == 0);
    nmod_poly_t reduced[2];
    for (int k = 0; k < 2; k++) {
        const fmpq_poly_struct *f = k == 0 ? value : divisor;
        nmod_poly_init(reduced[k], prime);
        for (slong i = 0; i < f->length; i++)
            nmod_poly_set_coeff_ui(reduced[k], i, fmpz_fdiv_ui(f->coeffs + i, prime));
    }
    nmod_poly_rem(reduced[0], reduced[0], reduced[1]);
    const bool zero = nmod_poly_is_zero(reduced[0]);
    nmod_poly_clear(reduced[0]);
    nmod_poly_clear(reduced[1]);
    return zero;
}

static bool divide(fmpq_poly_t value, const fmpq_poly_t divisor, const parser *p, const char *place)
{
    if (fmpq_poly_is_zero(divisor))
        return fail_at(p, place, "division by zero");
    if (p->reads_x_and_y && fmpq_poly_degree(divisor) > 0)
        return fail_at(p, place, "an equation can be divided only by a number");
    if (!may_divide(value, divisor) || !fmpq_poly_divides(value, value, divisor))
        return fail_at(p, place,
                       "this division leaves a remainder, so the result is no polynomial");
    return check_limits(p, place, degree_of(value), poly_bits(value));
}

static bool parse_fraction(fmpq_poly_t value, parser *p)
{
    fmpq_poly_t divisor;
    fmpq_poly_init(divisor);
    bool ok = p->next.kind == TOKEN_OPEN ? parser_atom(value, p) : parser_fail_expecting(p, "'{'");
    const char *place = p->next.start;
    ok = ok && (p->next.kind == TOKEN_OPEN || parser_fail_expecting(p, "'{'")) &&
         parser_atom(divisor, p) && divide(value, divisor, p, place);
    fmpq_poly_clear(divisor);
    return ok;
}

bool parser_atom(fmpq_poly_t value, parser *p)
{
    const char first = *p->next.start;
    if (p->next.kind == TOKEN_NUMBER)
        return parse_number(value, p);
    if (p->next.kind == TOKEN_NAME)
        return (p->reads_x_and_y ? parse_x_or_y : parse_variable)(value, p);
    if (parser_accept(p, TOKEN_FRACTION))
        return parse_fraction(value, p);
    if (first != '[' && parser_accept(p, TOKEN_OPEN))
        return parser_sum(value, p) && parser_close(p, first == '(' ? ')' : '}');
    return parser_fail_expecting(p, "a number, a variable or '('");
}

/* log2 of the larger of the denominator and the sum of |numerators|, which bounds powers. */
static double growth_bits(const fmpq_poly_t f)
{
    fmpz_t sum, term;
    fmpz_init(sum);
    fmpz_init(term);
    for (slong i = 0; i < f->length; i++) {
        fmpz_abs(term, f->coeffs + i);
        fmpz_add(sum, sum, term);
    }
    const double bits = fmpz_dlog(fmpz_cmp(sum, f->den) > 0 ? sum : f->den) / M_LN2;
    fmpz_clear(sum);
    fmpz_clear(term);
    return bits;
}

static bool raise_to(fmpq_poly_t value, const fmpq_poly_t exponent, const parser *p,
                     const char *place)
{
    if (fmpq_poly_degree(exponent) > 0)
        return fail_at(p, place, "a variable in an exponent: this is no polynomial");
    if (!fmpz_is_one(exponent->den))
        return fail_at(p, place, "an exponent must be a whole number");
    const fmpz zero = 0, *e = exponent->length > 0 ? exponent->coeffs : &zero;
    if (fmpz_sgn(e) < 0) {
        if (fmpq_poly_degree(value) > 0)
            return fail_at(p, place, "a negative exponent: this is no polynomial");
        if (fmpq_poly_is_zero(value))
            return fail_at(p, place, "division by zero");
        fmpq_poly_inv(value, value);
    }
    /* Past the limits only 0, 1 and -1 can be raised, and for them the parity decides. */
    const ulong times =
        fmpz_bits(e) <= 30 ? (ulong)FLINT_ABS(fmpz_get_si(e)) : (UWORD(1) << 30) + fmpz_is_odd(e);
    if (!check_limits(p, place, degree_of(value) * (double)times,
                      growth_bits(value) * (double)times))
        return false;
    fmpq_poly_pow(value, value, times);
    return true;
}

static bool parse_superscript(fmpq_poly_t exponent, parser *p)
{
    const char *start = p->next.start, *c = start;
    slong sign = 1, magnitude = -1;
    for (char meaning; (meaning = lexer_take_raised(&c)) != 0;) {
        if (meaning >= '0')
            magnitude = FLINT_MIN(10 * FLINT_MAX(magnitude, 0) + meaning - '0', WORD(1) << 30);
        else if (magnitude >= 0)
            return fail_at(p, start, "a raised sign may only start an exponent");
        else if (meaning == '-')
            sign = -sign;
    }
    if (magnitude < 0)
        return fail_at(p, start, "incomplete exponent: a raised sign needs digits");
    fmpq_poly_set_si(exponent, sign * magnitude);
    return parser_accept(p, TOKEN_SUPERSCRIPT);
}

static bool parse_power(fmpq_poly_t value, parser *p)
{
    if (!parser_atom(value, p))
        return false;
    const bool raised = p->next.kind == TOKEN_SUPERSCRIPT;
    if (!raised && !parser_accept(p, TOKEN_POWER))
        return true;
    const char *place = p->next.start;
    fmpq_poly_t exponent;
    fmpq_poly_init(exponent);
    const bool ok = (raised ? parse_superscript(exponent, p) : parse_signed(exponent, p)) &&
                    raise_to(value, exponent, p, place);
    fmpq_poly_clear(exponent);
    return ok;
}

/* Every cycle of the grammar passes through here, so this is where nesting is counted. */
static bool parse_signed(fmpq_poly_t value, parser *p)
{
    if (p->nesting >= EXPRESSION_MAX_NESTING)
        return fail_at(p, p->next.start, "this is past the nesting limit of %d",
                       EXPRESSION_MAX_NESTING);
    bool negative = false;
    for (;;) {
        if (parser_accept(p, TOKEN_MINUS))
            negative = !negative;
        else if (!parser_accept(p, TOKEN_PLUS))
            break;
    }
    p->nesting++;
    const bool ok = parse_power(value, p);
    p->nesting--;
    if (negative)
        fmpq_poly_neg(value, value);
    return ok;
}

static bool multiply(fmpq_poly_t value, const fmpq_poly_t factor, const parser *p,
                     const char *place)
{
    if (!check_limits(p, place, degree_of(value) + degree_of(factor),
                      poly_bits(value) + poly_bits(factor) - 1))
        return false;
    fmpq_poly_mul(value, value, factor);
    return true;
}

static bool parse_product(fmpq_poly_t value, parser *p)
{
    fmpq_poly_t factor;
    fmpq_poly_init(factor);
    bool ok = parse_signed(value, p);
    while (ok) {
        const token_kind kind = p->next.kind;
        const bool implied = kind == TOKEN_NAME || kind == TOKEN_OPEN || kind == TOKEN_FRACTION;
        if (!implied && !parser_accept(p, TOKEN_TIMES) && !parser_accept(p, TOKEN_DIVIDE))
            break;
        const char *place = p->next.start;
        ok = parse_signed(factor, p) &&
             (kind == TOKEN_DIVIDE ? divide : multiply)(value, factor, p, place);
    }
    fmpq_poly_clear(factor);
    return ok;
}

bool parser_sum(fmpq_poly_t value, parser *p)
{
    fmpq_poly_t term;
    fmpq_poly_init(term);
    bool ok = parse_product(value, p);
    while (ok && (p->next.kind == TOKEN_PLUS || p->next.kind == TOKEN_MINUS)) {
        const char *place = p->next.start;
        ok = parse_product(term, p); /* which takes the sign too */
        fmpq_poly_add(value, value, term);
        ok = ok && check_limits(p, place, degree_of(value), poly_bits(value));
    }
    fmpq_poly_clear(term);
    return ok;
}

bool parser_constant(fmpq_t constant, const fmpq_poly_t value, const parser *p, const char *place)
{
    if (fmpq_poly_degree(value) > 0)
        return fail_at(p, place, "expected a number here, but found the variable %s", p->variable);
    fmpq_poly_get_coeff_fmpq(constant, value, 0);
    return true;
}

bool expression_read_number(fmpq_t value, const char *text, status *st)
{
    parser p;
    fmpq_poly_t result;
    parser_init(&p, text, st);
    fmpq_poly_init(result);
    const bool ok = parser_sum(result, &p) && parser_expect_end(&p) &&
                    parser_constant(value, result, &p, p.variable_place);
    fmpq_poly_clear(result);
    return ok;
}
