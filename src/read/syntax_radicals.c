/* The spellings of algebraic numbers that are more than a name:
 *
 *   sqrt2  sqrt-5  sqrt(a)  \sqrt[3]{a}  Sqrt[a]  cbrt2, and the same with the root signs
 *   zeta7  zeta_7  zeta(7)  \zeta_{7}, and the same with the Greek letter or lowered digits
 *   cos(a)  sin(a)  tan(a)  exp(a)  Cos[a]
 *   Root[f &, k]  RootOf(f)  RootOf(f, index = k) */
#include <string.h>

#include "base/word.h"
#include "read/syntax.h"

/* An atom with perhaps a minus sign, or Mathematica's argument in square brackets. */
static int parse_argument(parser *p)
{
    const token mark = p->next;
    if (*mark.start == '[' && parser_accept(p, TOKEN_OPEN)) {
        const int inner = parse_sum(p);
        return inner != NO_NODE && parser_close(p, ']') ? inner : NO_NODE;
    }
    if (parser_accept(p, TOKEN_MINUS))
        return parser_add(p, NODE_NEGATIVE, mark, mark.start, parse_atom(p), NO_NODE);
    return parse_atom(p);
}

static int with_number(parser *p, int node, int number)
{
    if (node != NO_NODE)
        p->nodes[node].number = number;
    return node;
}

/* The index of the root whose word or sign starts the text, or 0. */
static int take_root_word(const char **text, const parser *p)
{
    if (lexer_take(text, "sqrt") || lexer_take(text, "\u221A") ||
        (p->dialect.is_nickname && lexer_take(text, "root")))
        return 2;
    if (lexer_take(text, "cbrt") || lexer_take(text, "\u221B"))
        return 3;
    return lexer_take(text, "\u221C") ? 4 : 0;
}

static int parse_root(parser *p, token mark, int index)
{
    const bool has_square_bracket = *p->next.start == '[';
    const int first = parse_argument(p);
    const bool is_index =
        first != NO_NODE && has_square_bracket && *mark.start == 's' && p->next.kind != TOKEN_END &&
        (*p->next.start == '{' || *p->next.start == '(' || p->next.kind == TOKEN_NUMBER ||
         (p->next.kind == TOKEN_MINUS && p->dialect.is_nickname && p->next.start == p->passed));
    const int radicand = is_index ? parse_argument(p) : first;
    return with_number(
        p, parser_add(p, NODE_ROOT, mark, mark.start, radicand, is_index ? first : NO_NODE), index);
}

bool parser_accept_real_subfield(parser *p)
{
    static const char *const signs[] = {"+", "^+", "^{+}", "\u207A", "plus"};
    for (size_t i = 0; p->dialect.is_nickname && i < ARRAY_LENGTH(signs); i++) {
        const char *place = p->next.start;
        if (!lexer_take(&place, signs[i]))
            continue;
        const token_kind after = lexer_next(place).kind;
        if (after == TOKEN_END || after == TOKEN_CLOSE || after == TOKEN_COMMA) {
            parser_seek(p, place);
            return true;
        }
    }
    return false;
}

static bool parse_zeta(int *node, parser *p, token mark)
{
    const char *place = mark.end + (*mark.end == '_'), *lowered = place;
    while (lexer_take_lowered(&lowered) != 0)
        continue;
    const token_kind next = lexer_next(place).kind;
    const bool has_order = lowered != place || next == TOKEN_NUMBER || place != mark.end ||
                           (next == TOKEN_OPEN && lexer_skip_space(place) == place);
    if (!has_order && !p->dialect.is_nickname)
        return false;
    parser_seek(p, place);
    const int order =
        lowered != place ? parser_add_leaf(p, NODE_LOWERED, place, lowered) : parse_argument(p);
    const bool is_real = order != NO_NODE && parser_accept_real_subfield(p);
    *node = with_number(p, parser_add(p, NODE_ZETA, mark, mark.start, order, NO_NODE), is_real);
    return true;
}

/* What follows the comma. Mathematica prints a third argument, which names a method. */
static int parse_root_place(parser *p, root_order order)
{
    if (order == ORDER_OF_MAPLE && !(token_is(p->next, "index") && parser_accept(p, TOKEN_NAME) &&
                                     parser_accept(p, TOKEN_EQUALS))) {
        parser_fail_expecting(p, "'index ='");
        return NO_NODE;
    }
    const int place = parse_atom(p);
    if (place != NO_NODE && order == ORDER_OF_MATHEMATICA && parser_accept(p, TOKEN_COMMA))
        parser_accept(p, TOKEN_NUMBER);
    return place;
}

static int parse_root_of(parser *p, token mark, root_order order)
{
    parser_seek(p, mark.end + 1);
    const int poly = parse_sum(p);
    if (poly == NO_NODE)
        return NO_NODE;
    parser_accept(p, TOKEN_AND);
    const bool has_place = parser_accept(p, TOKEN_COMMA);
    const int place = has_place ? parse_root_place(p, order) : NO_NODE;
    if ((has_place && place == NO_NODE) || !parser_close(p, order == ORDER_OF_MAPLE ? ')' : ']'))
        return NO_NODE;
    return with_number(p, parser_add(p, NODE_ROOT_OF, mark, mark.start, poly, place), order);
}

static bool is_circular_function(token t)
{
    const token after = lexer_next(t.end);
    return (token_is(t, "cos") || token_is(t, "sin") || token_is(t, "tan") || token_is(t, "exp")) &&
           (after.kind == TOKEN_OPEN || after.kind == TOKEN_FRACTION);
}

bool parse_radical(int *node, parser *p)
{
    token mark = p->next;
    if (!p->dialect.has_radicals)
        return false;
    if ((token_is(mark, "Root") && *mark.end == '[') ||
        (token_is(mark, "RootOf") && *mark.end == '(')) {
        *node = parse_root_of(p, mark, *mark.end == '[' ? ORDER_OF_MATHEMATICA : ORDER_OF_MAPLE);
        return true;
    }
    if (is_circular_function(mark)) {
        parser_seek(p, mark.end);
        *node = parser_add(p, NODE_CALL, mark, mark.start, parse_argument(p), NO_NODE);
        return true;
    }
    const char *place = mark.start;
    const int index = take_root_word(&place, p);
    if (index != 0) {
        mark.end = place;
        parser_seek(p, place + (*place == '_'));
        *node = parse_root(p, mark, index);
        return true;
    }
    if (lexer_take(&place, "zeta") || lexer_take(&place, "\u03B6"))
        return parse_zeta(node, p, (token){TOKEN_NAME, mark.start, place});
    /* isqrt3 is i sqrt3 */
    place = mark.start + 1;
    if (mark.end - mark.start > 4 && (lexer_take(&place, "sqrt") || lexer_take(&place, "cbrt"))) {
        *node = parser_add_leaf(p, NODE_NAME, mark.start, mark.start + 1);
        return true;
    }
    return false;
}
