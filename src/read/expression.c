/* The degree and the size of a product or a power are checked before it is computed. */
#include "read/expression.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/cancel.h"

#define fail_at(r, ...) parser_fail_at(&(r)->syntax, __VA_ARGS__)

void name_bindings_add(name_bindings *bound, const char *name, const fmpq_poly_t value)
{
    const slong count = bound->values.length;
    if (strlen(name) >= FIELD_VARIABLE_SIZE)
        return;
    bound->names = flint_realloc(bound->names, (count + 1) * sizeof *bound->names);
    memcpy(bound->names[count], name, strlen(name) + 1);
    poly_list_push(&bound->values, value);
}

void name_bindings_clear(name_bindings *bound)
{
    flint_free(bound->names);
    poly_list_clear(&bound->values);
    *bound = (name_bindings){0};
}

const fmpq_poly_struct *reader_bound(const reader *r, token name)
{
    const size_t length = name.end - name.start;
    for (slong i = 0; r->bound != NULL && i < r->bound->values.length; i++)
        if (strlen(r->bound->names[i]) == length &&
            memcmp(r->bound->names[i], name.start, length) == 0)
            return r->bound->values.items + i;
    return NULL;
}

/* As on paper, nx is a product if n is bound: all its letters but one, the variable, must be. */
static name_role role_in_polynomial(const void *names, const char *start, size_t length)
{
    const reader *r = names;
    const token name = {TOKEN_NAME, start, start + length};
    const fmpq_poly_struct *bound = reader_bound(r, name);
    if (bound != NULL)
        return bound->length > 1 ? NAME_FUNCTION : NAME_VALUE;
    if (r->unknowns == UNKNOWNS_X_AND_Y)
        return (*start | 0x20) == 'x' || (*start | 0x20) == 'y' ? NAME_LETTERS : NAME_UNKNOWN;
    if (r->bound == NULL || length < 2 || length >= FIELD_VARIABLE_SIZE || token_is(name, "pi") ||
        token_is(name, "phi"))
        return NAME_UNKNOWN;
    size_t unbound = 0;
    for (const char *c = start; c < name.end; c++)
        unbound += reader_bound(r, (token){TOKEN_NAME, c, c + 1}) != NULL ? 0
                   : lexer_is_digit(*c)                                   ? 2
                                                                          : 1;
    return unbound <= (r->syntax.dialect.has_radicals ? 0U : 1U) ? NAME_LETTERS : NAME_UNKNOWN;
}

void reader_init(reader *r, const char *text, const name_bindings *bound, status *st)
{
    *r = (reader){.bound = bound};
    parser_init(&r->syntax, text, st);
    r->syntax.dialect = (syntax_dialect){.role = role_in_polynomial, .names = r};
}

void reader_clear(reader *r)
{
    parser_clear(&r->syntax);
}

static bool has_two_unknowns(const reader *r)
{
    return r->unknowns == UNKNOWNS_X_AND_Y || r->unknowns == UNKNOWNS_PI_AND_I;
}

bool reader_check_degree(const reader *r, const char *place, double degree)
{
    const int limit = has_two_unknowns(r) ? EXPRESSION_STRIDE - 1 : FIELD_MAX_DEGREE;
    if ((has_two_unknowns(r) ? floor(degree / EXPRESSION_STRIDE) : degree) <= limit)
        return true;
    status_set(r->syntax.st, STATUS_LIMIT, place - r->syntax.text,
               "this is past the degree limit of %d", limit);
    return false;
}

static bool check_limits(const reader *r, const char *place, double degree, double bits)
{
    if (!reader_check_degree(r, place, degree))
        return false;
    if (poly_check_size(degree + 1, bits, r->syntax.st))
        return cancel_poll(r->syntax.st);
    r->syntax.st->position = place - r->syntax.text;
    return false;
}

static double degree_of(const fmpq_poly_t f)
{
    return (double)FLINT_MAX(fmpq_poly_degree(f), 0);
}

static bool number_value(fmpq_poly_t value, const reader *r, token t)
{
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
    const bool ok = check_limits(r, t.start, 0, size * M_LN10 / M_LN2);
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
    return ok;
}

static bool one_of_two_value(fmpq_poly_t value, reader *r, token t)
{
    const bool is_angle = r->unknowns == UNKNOWNS_PI_AND_I,
               is_second = token_is(t, is_angle ? "i" : "y");
    if (!is_second && !token_is(t, is_angle ? "pi" : "x") && !(is_angle && token_is(t, "\u03C0")))
        return fail_at(r, t.start, "unknown name '%.*s': %s", token_shown_length(t), t.start,
                       is_angle ? "an angle is a rational multiple of pi"
                                : "the unknowns are x and y");
    (void)snprintf(r->variable, sizeof r->variable, "%s", is_angle ? "pi" : "x or y");
    r->variable_place = t.start;
    fmpq_poly_zero(value);
    fmpq_poly_set_coeff_si(value, EXPRESSION_STRIDE + is_second, 1);
    return true;
}

static bool variable_value(fmpq_poly_t value, reader *r, token t)
{
    const bool is_placeholder = *t.start == '#' || *t.start == '_';
    if (is_placeholder && r->unknowns != UNKNOWN_PLACEHOLDER)
        return fail_at(r, t.start, "unexpected '%c': expected a number, a variable or '(' here",
                       *t.start);
    const bool is_nameless = is_placeholder || *t.start == '$';
    const char *name = is_nameless ? "x" : t.start, *rest = name;
    const size_t length = is_nameless ? 1 : t.end - t.start;
    if (lexer_take(&rest, "sqrt") || lexer_take(&rest, "cbrt"))
        return fail_at(
            r, t.start,
            "roots belong in a nickname, as in Q(sqrt2,cbrt3); coefficients are rational");
    if (length >= FIELD_VARIABLE_SIZE)
        return fail_at(r, t.start, "a variable's name has at most %d letters",
                       FIELD_VARIABLE_SIZE - 1);
    if (r->variable[0] == '\0') {
        memcpy(r->variable, name, length);
        r->variable[length] = '\0';
        r->variable_place = t.start;
    } else if (strlen(r->variable) != length || memcmp(r->variable, name, length) != 0) {
        const bool lost_caret =
            r->variable[0] == *name &&
            (strpbrk(r->variable, "0123456789") != NULL || lexer_is_digit(name[length - 1]));
        return fail_at(r, t.start, "two variables, %s and %.*s: a polynomial here has only one%s",
                       r->variable, (int)length, name, lost_caret ? " (is a ^ missing?)" : "");
    }
    fmpq_poly_zero(value);
    fmpq_poly_set_coeff_si(value, 1, 1);
    return true;
}

static bool name_value(fmpq_poly_t value, reader *r, token name)
{
    const fmpq_poly_struct *bound = reader_bound(r, name);
    if (bound == NULL)
        return (has_two_unknowns(r) ? one_of_two_value : variable_value)(value, r, name);
    if (bound->length > 1 && has_two_unknowns(r))
        return fail_at(r, name.start, "%.*s is no number", token_shown_length(name), name.start);
    fmpq_poly_set(value, bound);
    return true;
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

static bool divide(fmpq_poly_t value, const fmpq_poly_t divisor, const reader *r, const char *place)
{
    if (fmpq_poly_is_zero(divisor))
        return fail_at(r, place, "division by zero");
    if (has_two_unknowns(r) && fmpq_poly_degree(divisor) > 0)
        return fail_at(r, place, "%s can be divided only by a number",
                       r->unknowns == UNKNOWNS_X_AND_Y ? "an equation" : "an angle");
    if (!may_divide(value, divisor) || !fmpq_poly_divides(value, value, divisor))
        return fail_at(r, place,
                       "this division leaves a remainder, so the result is no polynomial");
    return check_limits(r, place, degree_of(value), poly_bits(value));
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

static bool raise_to(fmpq_poly_t value, const fmpq_poly_t exponent, const reader *r,
                     const char *place)
{
    if (fmpq_poly_degree(exponent) > 0)
        return fail_at(r, place, "a variable in an exponent: this is no polynomial");
    if (!fmpz_is_one(exponent->den))
        return fail_at(r, place, "an exponent must be a whole number");
    const fmpz zero = 0, *e = exponent->length > 0 ? exponent->coeffs : &zero;
    if (fmpz_sgn(e) < 0) {
        if (fmpq_poly_degree(value) > 0)
            return fail_at(r, place, "a negative exponent: this is no polynomial");
        if (fmpq_poly_is_zero(value))
            return fail_at(r, place, "division by zero");
        fmpq_poly_inv(value, value);
    }
    /* Past the limits only 0, 1 and -1 can be raised, and for them the parity decides. */
    const ulong times =
        fmpz_bits(e) <= 30 ? (ulong)FLINT_ABS(fmpz_get_si(e)) : (UWORD(1) << 30) + fmpz_is_odd(e);
    if (!check_limits(r, place, degree_of(value) * (double)times,
                      growth_bits(value) * (double)times))
        return false;
    fmpq_poly_pow(value, value, times);
    return true;
}

static bool multiply(fmpq_poly_t value, const fmpq_poly_t factor, const reader *r,
                     const char *place)
{
    if (!check_limits(r, place, degree_of(value) + degree_of(factor),
                      poly_bits(value) + poly_bits(factor) - 1))
        return false;
    fmpq_poly_mul(value, value, factor);
    return true;
}

static bool join(fmpq_poly_t value, const fmpq_poly_t operand, const reader *r,
                 const syntax_node *member)
{
    const token_kind joiner = member->joiner.kind;
    if (joiner == TOKEN_TIMES || joiner == TOKEN_DIVIDE)
        return (joiner == TOKEN_DIVIDE ? divide : multiply)(value, operand, r, member->start);
    (joiner == TOKEN_PLUS ? fmpq_poly_add : fmpq_poly_sub)(value, value, operand);
    return check_limits(r, member->joiner.start, degree_of(value), poly_bits(value));
}

/* A power, a sum or a product. */
static bool operation_value(fmpq_poly_t value, reader *r, const syntax_node *node)
{
    const syntax_node *nodes = r->syntax.nodes;
    fmpq_poly_t operand;
    fmpq_poly_init(operand);
    bool ok = expression_value(value, r, node->first);
    for (int next = nodes[node->first].next; ok && next != NO_NODE; next = nodes[next].next)
        ok = expression_value(operand, r, next) &&
             (node->kind == NODE_POWER ? raise_to(value, operand, r, nodes[next].start)
                                       : join(value, operand, r, nodes + next));
    fmpq_poly_clear(operand);
    return ok;
}

/* A bound polynomial at an argument. */
static bool applied_value(fmpq_poly_t value, reader *r, const syntax_node *call)
{
    const fmpq_poly_struct *f = reader_bound(r, call->mark);
    if (f == NULL)
        return fail_at(r, call->start, "expected a rational number here");
    if (!expression_value(value, r, call->first) ||
        !check_limits(r, call->start, degree_of(f) * degree_of(value),
                      poly_bits(f) + degree_of(f) * growth_bits(value)))
        return false;
    fmpq_poly_compose(value, f, value);
    return true;
}

bool expression_value(fmpq_poly_t value, reader *r, int node)
{
    const syntax_node *n = parser_node(&r->syntax, node);
    if (n == NULL)
        return false;
    switch (n->kind) {
    case NODE_NUMBER:
        return number_value(value, r, n->mark);
    case NODE_RAISED:
    case NODE_LOWERED:
        fmpq_poly_set_si(value, lexer_small_digits_value(n->start, n->end));
        return true;
    case NODE_NAME:
        return name_value(value, r, n->mark);
    case NODE_BRACKET:
        return expression_value(value, r, n->first);
    case NODE_NEGATIVE:
        if (!expression_value(value, r, n->first))
            return false;
        fmpq_poly_neg(value, value);
        return true;
    case NODE_POWER:
    case NODE_SUM:
    case NODE_PRODUCT:
        return operation_value(value, r, n);
    case NODE_CALL:
        return applied_value(value, r, n);
    default: /* without has_logic, all that remains is a radical */
        return fail_at(r, n->start, "expected a rational number here");
    }
}

bool expression_constant(fmpq_t constant, reader *r, int node)
{
    fmpq_poly_t value;
    fmpq_poly_init(value);
    bool ok = expression_value(value, r, node);
    if (ok && fmpq_poly_degree(value) > 0) {
        const char *start = r->syntax.nodes[node].start;
        ok = r->variable[0] == '\0'
                 ? fail_at(r, start, "expected a number here, not a polynomial")
                 : fail_at(r, FLINT_MAX(r->variable_place, start),
                           "expected a number here, but found the variable %s", r->variable);
    }
    fmpq_poly_get_coeff_fmpq(constant, value, 0);
    fmpq_poly_clear(value);
    return ok;
}

bool expression_read(fmpq_poly_t value, reader *r)
{
    return expression_value(value, r, parse_sum(&r->syntax));
}

bool expression_read_number(fmpq_t value, const char *text, const name_bindings *bound, status *st)
{
    reader r;
    reader_init(&r, text, bound, st);
    const int node = parse_sum(&r.syntax);
    const bool ok =
        node != NO_NODE && parser_expect_end(&r.syntax) && expression_constant(value, &r, node);
    reader_clear(&r);
    return ok;
}
