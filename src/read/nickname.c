#include "read/nickname.h"

#include <string.h>

#include "base/word.h"
#include "read/plain_generators.h"
#include "read/radicals.h"

typedef struct {
    int first; /* the generators are this node and its later siblings; there may be none */
    bool is_bracketed;
    bool is_ring; /* Z[...] */
} nickname;

static bool take_any(const char **text, const char *const *words, size_t count)
{
    const char *place = lexer_skip_space(*text);
    for (size_t i = 0; i < count; i++) {
        if (lexer_take(&place, words[i])) {
            *text = lexer_skip_space(place);
            return true;
        }
    }
    return false;
}

bool nickname_take_rationals(const char **text)
{
    static const char *const names[] = {"QQ", "Q", "\u211A", "\\mathbb{Q}", "\\mathbf{Q}", "\\Q"};
    return take_any(text, names, ARRAY_LENGTH(names));
}

static bool take_integers(const char **text)
{
    static const char *const names[] = {"ZZ", "Z", "\u2124", "\\mathbb{Z}", "\\mathbf{Z}", "\\Z"};
    return take_any(text, names, ARRAY_LENGTH(names));
}

static bool is_root_of(const char *text)
{
    text = lexer_skip_space(text);
    return lexer_take(&text, "Root[") || lexer_take(&text, "RootOf(");
}

/* Whether the bracket that opens the text closes only at its end, or never. */
static bool is_one_bracket(const char *text)
{
    token t = lexer_next(text);
    if (t.kind != TOKEN_OPEN)
        return false;
    for (long depth = 0; t.kind != TOKEN_END; t = lexer_next(t.end)) {
        depth += (t.kind == TOKEN_OPEN) - (t.kind == TOKEN_CLOSE);
        if (depth == 0)
            return lexer_next(t.end).kind == TOKEN_END;
    }
    return true;
}

bool nickname_is_meant(const char *text)
{
    static const char *const generators[] = {"sqrt",   "cbrt",   "zeta",   "i",
                                             "\u221A", "\u221B", "\u221C", "\u03B6",
                                             "\u03C6", "phi",    "root"};
    if (is_root_of(text))
        return true;
    if (take_integers(&text))
        return *text == '[' && is_one_bracket(text);
    if (!nickname_take_rationals(&text))
        return false;
    if (*text == '\0' || is_one_bracket(text))
        return true;
    lexer_take(&text, "(");
    text = lexer_skip_space(text);
    lexer_take(&text, "\\");
    return take_any(&text, generators, ARRAY_LENGTH(generators));
}

/* Without brackets only a sum of atoms may follow, as the LMFDB's Qsqrt2+sqrt3. Else Qsqrt1/2 would
 * quietly be Q. */
static int parse_bare(parser *p)
{
    const int first = parse_atom(p);
    int last = first;
    while (last != NO_NODE && p->next.kind == TOKEN_PLUS && p->next.start == p->passed &&
           lexer_next(p->next.end).kind != TOKEN_NUMBER) {
        const token joiner = p->next;
        parser_accept(p, TOKEN_PLUS);
        const int term = parse_atom(p);
        if (term != NO_NODE)
            p->nodes[term].joiner = joiner;
        last = p->nodes[last].next = term;
    }
    return last == first || last == NO_NODE
               ? last
               : parser_add(p, NODE_SUM, p->next, p->nodes[first].start, first, NO_NODE);
}

static int parse_bracketed(parser *p)
{
    const char closing = parser_closing_bracket(p);
    parser_accept(p, TOKEN_OPEN);
    const int first = parse_sum(p);
    int last = first;
    while (last != NO_NODE && parser_accept(p, TOKEN_COMMA)) {
        const int member = parse_sum(p);
        last = p->nodes[last].next = member;
    }
    if (last == NO_NODE || !parser_close(p, closing))
        return NO_NODE;
    syntax_node *only = p->nodes + first; /* as in Q(zeta7)+ */
    if (last == first && only->kind == NODE_ZETA && only->number == 0)
        only->number = parser_accept_real_subfield(p);
    return first;
}

static bool parse_nickname(nickname *n, parser *p)
{
    const char *place = p->text;
    *n = (nickname){.first = NO_NODE, .is_ring = take_integers(&place)};
    if (!n->is_ring)
        nickname_take_rationals(&place);
    p->dialect.has_radicals = p->dialect.is_nickname = true;
    parser_seek(p, place);
    if (p->next.kind == TOKEN_END)
        return true;
    n->is_bracketed = p->next.kind == TOKEN_OPEN;
    n->first = n->is_bracketed ? parse_bracketed(p) : parse_bare(p);
    return n->first != NO_NODE &&
           (p->next.kind == TOKEN_END || parser_fail_expecting(p, "the end of the nickname"));
}

static bool is_plain(const nickname *n, const reader *r)
{
    for (int node = n->first; node != NO_NODE; node = r->syntax.nodes[node].next)
        if (!generator_is_plain(r, node))
            return false;
    return true;
}

/* Its tower is built only when a radical is sought in it. */
static number_field *plain_field(const nickname *n, reader *r)
{
    fmpq_poly_t poly;
    text_buffer sum = {0};
    fmpq_poly_init(poly);
    number_field *K =
        plain_generators_poly(poly, &sum, r, n->first) ? field_create_unchecked(poly, "x") : NULL;
    if (K != NULL)
        atomic_store(&field_give_notation(K, buffer_text(&sum).start, false)->is_asked,
                     n->is_bracketed);
    buffer_clear(&sum);
    fmpq_poly_clear(poly);
    return K;
}

static number_field *radical_field(const nickname *n, reader *r)
{
    algebraic *numbers = NULL;
    slong count = 0;
    bool ok = true;
    for (int node = n->first; ok && node != NO_NODE; node = r->syntax.nodes[node].next) {
        numbers = flint_realloc(numbers, (count + 1) * sizeof *numbers);
        algebraic_init(numbers + count);
        ok = radicals_value(numbers + count++, r, node);
    }
    number_field *K = ok ? algebraic_field(numbers, count, r->syntax.st) : NULL;
    for (slong i = 0; i < count; i++)
        algebraic_clear(numbers + i);
    flint_free(numbers);
    return K;
}

/* All that nfsh says of ideals and units is about the ring of integers, so Z[a] must be that. */
static bool check_maximal(const nickname *n, number_field *K, const reader *r)
{
    const syntax_node *a = parser_node(&r->syntax, n->first);
    if (a->next != NO_NODE)
        return parser_fail_at(&r->syntax, r->syntax.nodes[a->next].start,
                              "a ring takes one generator here; write Q(...) for the field");
    const ring_of_integers *ring = field_ring(K, r->syntax.st);
    if (ring == NULL)
        return false;
    const bool is_integral = fmpz_is_one(field_leading_coefficient(K));
    return (is_integral && fmpz_is_one(ring->index)) ||
           parser_fail_at(&r->syntax, a->start,
                          "this ring is not the ring of integers of its field, and nfsh works only "
                          "in that; write Q(...) for the field");
}

number_field *nickname_read(reader *r)
{
    nickname n;
    if (!parse_nickname(&n, &r->syntax))
        return NULL;
    number_field *K = is_plain(&n, r) ? plain_field(&n, r) : radical_field(&n, r);
    if (K == NULL || !n.is_ring || check_maximal(&n, K, r))
        return K;
    field_release(K);
    return NULL;
}

bool nickname_read_at_once(fmpq_poly_t poly, reader *r)
{
    nickname n;
    text_buffer sum = {0};
    const bool ok = parse_nickname(&n, &r->syntax) && is_plain(&n, r) &&
                    (n.first == NO_NODE || r->syntax.nodes[n.first].next == NO_NODE) &&
                    plain_generators_poly(poly, &sum, r, n.first);
    buffer_clear(&sum);
    return ok;
}
