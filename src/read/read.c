#include "read/read.h"

#include <string.h>

#include "arith/poly/poly.h"
#include "read/nickname.h"

enum { SMALL_TEXT_LENGTH = 200 };

static bool read_coefficients(fmpq_poly_t poly, parser *p)
{
    fmpq_poly_t entry;
    fmpq_t coefficient;
    fmpq_poly_init(entry);
    fmpq_init(coefficient);
    bool ok = parser_accept(p, TOKEN_OPEN);
    for (slong i = 0; ok && (i == 0 || parser_accept(p, TOKEN_COMMA)); i++) {
        const char *place = p->next.start;
        ok = parser_check_degree(p, place, (double)i) && parser_sum(entry, p) &&
             parser_constant(coefficient, entry, p, place);
        fmpq_poly_set_coeff_fmpq(poly, i, coefficient);
    }
    fmpq_poly_clear(entry);
    fmpq_clear(coefficient);
    return ok && (*p->next.start == ']' ? parser_accept(p, TOKEN_CLOSE)
                                        : parser_fail_expecting(p, "',' or ']'"));
}

/* What follows the Q of Q[x]/(f). */
static bool read_quotient(fmpq_poly_t poly, parser *p)
{
    return parser_accept(p, TOKEN_OPEN) &&
           (p->next.kind == TOKEN_NAME || parser_fail_expecting(p, "a variable")) &&
           parser_atom(poly, p) && parser_close(p, ']') &&
           (parser_accept(p, TOKEN_DIVIDE) || parser_fail_expecting(p, "'/'")) &&
           parser_sum(poly, p);
}

static bool read_equation(fmpq_poly_t poly, parser *p)
{
    if (!parser_sum(poly, p))
        return false;
    if (!parser_accept(p, TOKEN_EQUALS))
        return true;
    fmpq_poly_t right;
    fmpq_poly_init(right);
    const bool ok = parser_sum(right, p);
    fmpq_poly_sub(poly, poly, right);
    fmpq_poly_clear(right);
    return ok;
}

/* Any word is a polynomial of degree 1, so a slip such as Qsqr5 or x3-2 would quietly mean Q. */
static bool check_not_a_slip(const fmpq_poly_t poly, const parser *p)
{
    const char *name = p->variable;
    const bool one_letter = name[0] == '\0' || name[1] == '\0' || (name[0] & 0x80) != 0;
    if (fmpq_poly_degree(poly) != 1 || one_letter)
        return true;
    const long position = p->variable_place - p->text;
    if (strspn(name + 1, "0123456789") == strlen(name + 1))
        return status_fail_at(p->st, position, "unknown name '%s'; did you mean %c^%s?", name,
                              name[0], name + 1);
    return status_fail_at(p->st, position, "unknown name '%s'", name);
}

/* Any spelling but a nickname. */
static bool read_poly(fmpq_poly_t poly, parser *p)
{
    const char *rest = p->text;
    bool ok;
    if (*p->next.start == '[') {
        ok = read_coefficients(poly, p);
    } else if (nickname_take_rationals(&rest) && *rest == '[') {
        parser_seek(p, rest);
        ok = read_quotient(poly, p);
    } else {
        ok = read_equation(poly, p);
    }
    return ok && parser_expect_end(p) && check_not_a_slip(poly, p);
}

number_field *field_read(const char *text, status *st)
{
    parser p;
    fmpq_poly_t poly;
    parser_init(&p, text, st);
    fmpq_poly_init(poly);
    number_field *K = NULL;
    if (nickname_is_meant(text))
        K = nickname_read(poly, &p) ? field_create_unchecked(poly, "x") : NULL;
    else if (read_poly(poly, &p))
        K = field_create(poly, p.variable[0] != '\0' ? p.variable : "x", st);
    fmpq_poly_clear(poly);
    return K;
}

bool polynomial_read(fmpq_poly_t poly, char variable[FIELD_VARIABLE_SIZE], const char *text,
                     status *st)
{
    parser p;
    parser_init(&p, text, st);
    const bool ok = read_poly(poly, &p);
    (void)snprintf(variable, FIELD_VARIABLE_SIZE, "%s", p.variable[0] != '\0' ? p.variable : "x");
    return ok;
}

bool field_text_is_small(const char *text)
{
    const bool nickname = nickname_is_meant(text),
               compositum = nickname && strchr(text, ',') != NULL;
    if (strlen(text) > SMALL_TEXT_LENGTH || compositum)
        return false;
    parser p;
    status st;
    fmpq_poly_t poly;
    parser_init(&p, text, &st);
    fmpq_poly_init(poly);
    const bool small = (nickname ? nickname_read : read_poly)(poly, &p) &&
                       fmpq_poly_degree(poly) <= FIELD_SMALL_DEGREE &&
                       poly_bits(poly) <= FIELD_SMALL_BITS;
    fmpq_poly_clear(poly);
    return small;
}
