#include "read/nickname.h"

#include <string.h>

#include "arith/poly/composed_sum.h"
#include "arith/poly/poly.h"
#include "base/cancel.h"
#include "base/word.h"

typedef enum { NO_GENERATOR, IMAGINARY_UNIT, SQUARE_ROOT, CUBE_ROOT, ROOT_OF_UNITY } generator_kind;

/* Q(zeta_n)+ has degree phi(n) / 2, and phi(n) > 2 FIELD_MAX_DEGREE from here on. */
enum { MAX_CONDUCTOR = 100 * FIELD_MAX_DEGREE };

bool nickname_take_rationals(const char **text)
{
    static const char *const names[] = {"QQ", "Q", "\u211A", "\\mathbb{Q}", "\\mathbf{Q}", "\\Q"};
    const char *place = lexer_skip_space(*text);
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        if (lexer_take(&place, names[i])) {
            *text = lexer_skip_space(place);
            return true;
        }
    }
    return false;
}

static generator_kind take_generator_name(const char **text)
{
    static const struct {
        const char *name;
        generator_kind kind;
    } names[] = {{"sqrt[3]", CUBE_ROOT},    {"sqrt", SQUARE_ROOT}, {"\u221A", SQUARE_ROOT},
                 {"cbrt", CUBE_ROOT},       {"\u221B", CUBE_ROOT}, {"zeta", ROOT_OF_UNITY},
                 {"\u03B6", ROOT_OF_UNITY}, {"i", IMAGINARY_UNIT}};
    *text = lexer_skip_space(*text);
    lexer_take(text, "\\");
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
        if (lexer_take(text, names[i].name))
            return names[i].kind;
    return NO_GENERATOR;
}

bool nickname_is_meant(const char *text)
{
    if (!nickname_take_rationals(&text))
        return false;
    if (*text == '\0')
        return true;
    lexer_take(&text, "(");
    return take_generator_name(&text) != NO_GENERATOR;
}

/* A number with its sign, or an expression in brackets. */
static bool read_argument(fmpq_t argument, parser *p)
{
    const char *place = p->next.start;
    const bool negative = parser_accept(p, TOKEN_MINUS);
    if (p->next.kind != TOKEN_NUMBER && p->next.kind != TOKEN_OPEN)
        return parser_fail_expecting(p, "a number");
    fmpq_poly_t value;
    fmpq_poly_init(value);
    const bool ok = parser_atom(value, p) && parser_constant(argument, value, p, place);
    if (negative)
        fmpq_neg(argument, argument);
    fmpq_poly_clear(value);
    return ok;
}

/* The + of Qzeta7+, also as ^+ or raised. */
static bool accept_real_subfield(parser *p)
{
    const char *place = p->next.start;
    if (!lexer_take(&place, "+") && !lexer_take(&place, "^+") && !lexer_take(&place, "^{+}") &&
        !lexer_take(&place, "\u207A"))
        return false;
    parser_seek(p, place);
    return true;
}

/* If closed is given, the + may follow the bracket, as in Q(zeta7)+; *closed says that it was read.
 */
static bool read_cyclotomic(fmpq_poly_t poly, const fmpq_t order, parser *p, const char *place,
                            bool *closed)
{
    if (!fmpz_is_one(fmpq_denref(order)) || fmpq_sgn(order) <= 0)
        return status_fail_at(p->st, place - p->text,
                              "the order of a root of unity is a positive whole number");
    bool real = accept_real_subfield(p);
    if (!real && closed != NULL && *p->next.start == ')') {
        *closed = parser_accept(p, TOKEN_CLOSE);
        real = accept_real_subfield(p);
    }
    const bool countable = fmpz_cmp_ui(fmpq_numref(order), MAX_CONDUCTOR) <= 0;
    const ulong n = countable ? fmpz_get_ui(fmpq_numref(order)) : 0;
    if (!parser_check_degree(p, place,
                             countable ? (double)n_euler_phi(n) / (real ? 2 : 1) : INFINITY))
        return false;
    fmpz_poly_t integral;
    fmpz_poly_init(integral);
    (real ? fmpz_poly_cos_minpoly : fmpz_poly_cyclotomic)(integral, n);
    fmpq_poly_set_fmpz_poly(poly, integral);
    fmpz_poly_clear(integral);
    return true;
}

static void keep_least_factor(fmpq_poly_t f)
{
    fmpz_poly_factor_t factors;
    poly_factor_init(factors, f);
    fmpq_poly_set_fmpz_poly(f, factors->p);
    fmpq_poly_make_monic(f, f);
    fmpz_poly_factor_clear(factors);
}

/* The minimal polynomial of the generator. */
static bool read_generator(fmpq_poly_t poly, parser *p, const char *place, bool *closed)
{
    parser_seek(p, place);
    const generator_kind kind = take_generator_name(&place);
    if (kind == NO_GENERATOR)
        return parser_fail_expecting(p, "i, sqrt, cbrt or zeta");
    lexer_take(&place, "_");
    parser_seek(p, place);
    fmpq_t argument;
    fmpq_init(argument);
    fmpq_set_si(argument, -1, 1);
    bool ok = kind == IMAGINARY_UNIT || read_argument(argument, p);
    if (ok && kind == ROOT_OF_UNITY) {
        ok = read_cyclotomic(poly, argument, p, place, closed);
    } else if (ok) {
        fmpq_neg(argument, argument);
        fmpq_poly_set_fmpq(poly, argument);
        fmpq_poly_set_coeff_si(poly, kind == CUBE_ROOT ? 3 : 2, 1);
        keep_least_factor(poly);
    }
    fmpq_clear(argument);
    return ok;
}

/* Each factor of a squarefree composed sum defines one compositum. With cube roots taken real,
 * the field so far is closed under complex conjugation, so it holds the real cube root of m if it
 * holds any; the other generators are normal. Hence a factor of least degree is the one meant. */
static bool adjoin(fmpq_poly_t field, const fmpq_poly_t generator, slong least_growth,
                   const parser *p, const char *place)
{
    if (fmpq_poly_degree(generator) == 1)
        return true;
    if (fmpq_poly_degree(field) == 1) {
        fmpq_poly_set(field, generator);
        return true;
    }
    if (!parser_check_degree(p, place,
                             (double)(fmpq_poly_degree(field) * fmpq_poly_degree(generator))))
        return false;
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    composed_sum_squarefree(sum, field, generator);
    if (least_growth < fmpq_poly_degree(generator)) /* else the sum is irreducible */
        keep_least_factor(sum);
    fmpq_poly_make_monic(sum, sum);
    if (fmpq_poly_degree(sum) > fmpq_poly_degree(field))
        fmpq_poly_swap(field, sum);
    fmpq_poly_clear(sum);
    return cancel_poll(p->st);
}

/* A lower bound on the degree of g over a field that is unramified outside `discs`, which then
 * takes in the discriminant of g. An odd power of a new prime there shows that it ramifies. */
static slong bound_growth(fmpz_t discs, const fmpq_poly_t g)
{
    fmpz_poly_t integral;
    fmpz_t disc, common;
    fmpz_poly_init(integral);
    fmpz_init(disc);
    fmpz_init(common);
    fmpq_poly_get_numerator(integral, g);
    fmpz_poly_discriminant(disc, integral);
    fmpz_abs(disc, disc);
    fmpz_gcd(common, disc, discs);
    const bool is_disjoint = fmpz_is_one(common);
    for (; !fmpz_is_one(common); fmpz_gcd(common, disc, common))
        fmpz_divexact(disc, disc, common);
    fmpz_mul(discs, discs, disc);
    const slong growth = is_disjoint ? fmpq_poly_degree(g) : fmpz_is_square(disc) ? 1 : 2;
    fmpz_poly_clear(integral);
    fmpz_clear(disc);
    fmpz_clear(common);
    return growth;
}

typedef struct {
    const char *place; /* in the text */
    slong least_growth;
} generator_note;

typedef struct {
    poly_list polys;
    generator_note *notes;
} generator_list;

/* Refuses at once most lists that adjoin would refuse only after long work. */
static bool read_generators(generator_list *list, parser *p, const char *place)
{
    bool ok, closed = !lexer_take(&place, "(");
    fmpq_poly_t generator;
    fmpz_t discs;
    fmpq_poly_init(generator);
    fmpz_init_set_ui(discs, 1);
    for (slong count = 0, least = 1;; place = p->next.end) {
        ok = read_generator(generator, p, place, count == 0 && !closed ? &closed : NULL) &&
             parser_check_degree(p, place, (double)(least * fmpq_poly_degree(generator)));
        if (!ok)
            break;
        poly_list_push(&list->polys, generator);
        const bool is_last = closed || p->next.kind != TOKEN_COMMA;
        const slong growth = is_last && count == 0 ? 1 : bound_growth(discs, generator);
        list->notes = flint_realloc(list->notes, (count + 1) * sizeof *list->notes);
        list->notes[count++] = (generator_note){place, growth};
        if (is_last)
            break;
        least *= growth;
    }
    fmpq_poly_clear(generator);
    fmpz_clear(discs);
    return ok && (closed || parser_close(p, ')')) &&
           (p->next.kind == TOKEN_END || parser_fail_expecting(p, "the end of the nickname"));
}

bool nickname_read(fmpq_poly_t poly, parser *p)
{
    const char *place = p->text;
    nickname_take_rationals(&place);
    fmpq_poly_zero(poly);
    fmpq_poly_set_coeff_si(poly, 1, 1);
    generator_list list = {0};
    bool ok = *place == '\0' || read_generators(&list, p, place);
    for (slong i = 0; ok && i < list.polys.length; i++)
        ok = adjoin(poly, list.polys.items + i, list.notes[i].least_growth, p, list.notes[i].place);
    poly_list_clear(&list.polys);
    flint_free(list.notes);
    return ok;
}
