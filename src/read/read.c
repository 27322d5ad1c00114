#include "read/read.h"

#include <string.h>

#include "read/nickname.h"

enum { SMALL_TEXT_LENGTH = 200 };

static bool read_coefficients(fmpq_poly_t poly, reader *r)
{
    parser *p = &r->syntax;
    fmpq_t coefficient;
    fmpq_init(coefficient);
    bool ok = parser_accept(p, TOKEN_OPEN);
    for (slong i = 0; ok && (i == 0 || parser_accept(p, TOKEN_COMMA)); i++) {
        ok = reader_check_degree(r, p->next.start, (double)i) &&
             expression_constant(coefficient, r, parse_sum(p));
        fmpq_poly_set_coeff_fmpq(poly, i, coefficient);
    }
    fmpq_clear(coefficient);
    return ok && (*p->next.start == ']' ? parser_accept(p, TOKEN_CLOSE)
                                        : parser_fail_expecting(p, "',' or ']'"));
}

/* What follows the Q of Q[x]/(f). */
static bool read_quotient(fmpq_poly_t poly, reader *r)
{
    parser *p = &r->syntax;
    return parser_accept(p, TOKEN_OPEN) &&
           (p->next.kind == TOKEN_NAME || parser_fail_expecting(p, "a variable")) &&
           expression_value(poly, r, parse_atom(p)) && parser_close(p, ']') &&
           (parser_accept(p, TOKEN_DIVIDE) || parser_fail_expecting(p, "'/'")) &&
           expression_read(poly, r);
}

static bool read_equation(fmpq_poly_t poly, reader *r)
{
    if (!expression_read(poly, r))
        return false;
    if (!parser_accept(&r->syntax, TOKEN_EQUALS))
        return true;
    fmpq_poly_t right;
    fmpq_poly_init(right);
    const bool ok = expression_read(right, r);
    fmpq_poly_sub(poly, poly, right);
    fmpq_poly_clear(right);
    return ok;
}

/* Any word is a polynomial of degree 1, so a slip such as Qsqr5 or x3-2 would quietly mean Q. */
static bool check_not_a_slip(const fmpq_poly_t poly, const reader *r)
{
    const char *name = r->variable;
    const bool one_letter = name[0] == '\0' || name[1] == '\0' || (name[0] & 0x80) != 0;
    if (fmpq_poly_degree(poly) != 1 || one_letter)
        return true;
    const long position = r->variable_place - r->syntax.text;
    if (strspn(name + 1, "0123456789") == strlen(name + 1))
        return status_fail_at(r->syntax.st, position, "unknown name '%s'; did you mean %c^%s?",
                              name, name[0], name + 1);
    return status_fail_at(r->syntax.st, position, "unknown name '%s'", name);
}

/* Any spelling but a nickname. */
static bool read_poly(fmpq_poly_t poly, reader *r)
{
    parser *p = &r->syntax;
    const char *rest = p->text;
    bool ok;
    if (*p->next.start == '[') {
        ok = read_coefficients(poly, r);
    } else if (nickname_take_rationals(&rest) && *rest == '[') {
        parser_seek(p, rest);
        ok = read_quotient(poly, r);
    } else {
        ok = read_equation(poly, r);
    }
    return ok && parser_expect_end(p) && check_not_a_slip(poly, r);
}

static const char *variable_of(const reader *r)
{
    return r->variable[0] != '\0' ? r->variable : "x";
}

number_field *field_read_with(const char *text, const name_bindings *bound, status *st)
{
    reader r;
    fmpq_poly_t poly;
    reader_init(&r, text, bound, st);
    fmpq_poly_init(poly);
    number_field *K = NULL;
    if (nickname_is_meant(text))
        K = nickname_read(&r);
    else if (read_poly(poly, &r))
        K = field_create(poly, variable_of(&r), st);
    fmpq_poly_clear(poly);
    reader_clear(&r);
    return K;
}

number_field *field_read(const char *text, status *st)
{
    return field_read_with(text, NULL, st);
}

bool polynomial_read(fmpq_poly_t poly, char variable[FIELD_VARIABLE_SIZE], const char *text,
                     const name_bindings *bound, status *st)
{
    reader r;
    reader_init(&r, text, bound, st);
    const bool ok = read_poly(poly, &r);
    (void)snprintf(variable, FIELD_VARIABLE_SIZE, "%s", variable_of(&r));
    reader_clear(&r);
    return ok;
}

bool field_text_is_small(const char *text)
{
    if (strlen(text) > SMALL_TEXT_LENGTH)
        return false;
    reader r;
    status st;
    fmpq_poly_t poly;
    reader_init(&r, text, NULL, &st);
    fmpq_poly_init(poly);
    const bool small = (nickname_is_meant(text) ? nickname_read_at_once : read_poly)(poly, &r) &&
                       fmpq_poly_degree(poly) <= FIELD_SMALL_DEGREE &&
                       poly_bits(poly) <= FIELD_SMALL_BITS;
    fmpq_poly_clear(poly);
    reader_clear(&r);
    return small;
}
