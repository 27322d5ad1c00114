#include "read/syntax.h"

#include <string.h>

#include "base/flint.h"

/* A command's arguments are parsed anew by each level of calls, which nests calls of C and Lua. */
enum { SHOWN_TOKEN_LENGTH = 40, MAX_COMMAND_NESTING = 60, FIRST_ROOM = 32 };

typedef int rule(parser *p);

static int parse_or(parser *p);
static int parse_signed(parser *p);

void parser_init(parser *p, const char *text, status *st)
{
    *p = (parser){.text = text, .next = lexer_next(text), .passed = text, .st = st};
}

void parser_clear(parser *p)
{
    flint_free(p->nodes);
    p->nodes = NULL;
    p->count = p->room = 0;
}

void parser_seek(parser *p, const char *place)
{
    p->passed = place;
    p->next = lexer_next(place);
}

bool parser_accept(parser *p, token_kind kind)
{
    if (p->next.kind != kind)
        return false;
    parser_seek(p, p->next.end);
    return true;
}

int token_shown_length(token t)
{
    ptrdiff_t length = FLINT_MIN(t.end - t.start, SHOWN_TOKEN_LENGTH);
    while (length > 0 && length < t.end - t.start && (t.start[length] & 0xC0) == 0x80)
        length--; /* keep UTF-8 characters whole */
    return (int)length;
}

bool token_is(token t, const char *word)
{
    return t.kind == TOKEN_NAME && lexer_take(&t.start, word) && t.start == t.end;
}

bool parser_fail_expecting(const parser *p, const char *expected)
{
    if (p->next.kind == TOKEN_END)
        return parser_fail_at(p, p->next.start, "incomplete expression: expected %s here",
                              expected);
    return parser_fail_at(p, p->next.start, "unexpected '%.*s': expected %s here",
                          token_shown_length(p->next), p->next.start, expected);
}

bool parser_expect_end(const parser *p)
{
    return p->next.kind == TOKEN_END || parser_fail_expecting(p, "an operator or the end");
}

bool parser_close(parser *p, char bracket)
{
    const char quoted[] = {'\'', bracket, '\'', '\0'};
    return *p->next.start == bracket ? parser_accept(p, p->next.kind)
                                     : parser_fail_expecting(p, quoted);
}

char parser_closing_bracket(const parser *p)
{
    return *p->next.start == '(' ? ')' : *p->next.start == '[' ? ']' : '}';
}

static int new_node(parser *p, node_kind kind, token mark, const char *start)
{
    if (p->count == SYNTAX_MAX_NODES) {
        status_set(p->st, STATUS_LIMIT, p->next.start - p->text,
                   "this is past the length limit of %d terms and operations", SYNTAX_MAX_NODES);
        return NO_NODE;
    }
    if (p->count == p->room) {
        p->room = FLINT_MAX(2 * p->room, FIRST_ROOM);
        p->nodes = flint_realloc(p->nodes, p->room * sizeof *p->nodes);
    }
    p->nodes[p->count] = (syntax_node){.kind = kind,
                                       .first = NO_NODE,
                                       .next = NO_NODE,
                                       .start = start,
                                       .end = p->passed,
                                       .mark = mark};
    return p->count++;
}

int parser_add(parser *p, node_kind kind, token mark, const char *start, int first, int second)
{
    const int node = first == NO_NODE ? NO_NODE : new_node(p, kind, mark, start);
    if (node != NO_NODE)
        p->nodes[node].first = first;
    if (node != NO_NODE && second != NO_NODE)
        p->nodes[first].next = second;
    return node;
}

int parser_add_leaf(parser *p, node_kind kind, const char *start, const char *end)
{
    const token whole = {p->next.kind, start, end};
    parser_seek(p, end);
    return new_node(p, kind, whole, start);
}

static name_role role_of(const parser *p, const char *start, const char *end)
{
    return p->dialect.role == NULL ? NAME_UNKNOWN
                                   : p->dialect.role(p->dialect.names, start, end - start);
}

static bool is_keyword(const parser *p, token t, const char *word)
{
    return p->dialect.has_logic && token_is(t, word) &&
           (p->dialect.is_on_rows || role_of(p, t.start, t.end) != NAME_VALUE);
}

/* The next token, where a keyword has the kind of its operator. "mod" is TOKEN_REMAINDER. */
static token next_operator(const parser *p)
{
    token t = p->next;
    if (t.kind != TOKEN_NAME || !p->dialect.has_logic)
        return t;
    const token after = lexer_next(t.end);
    if (is_keyword(p, t, "not") && is_keyword(p, after, "in"))
        return (token){TOKEN_NOT_IN, t.start, after.end};
    t.kind = is_keyword(p, t, "and")   ? TOKEN_AND
             : is_keyword(p, t, "or")  ? TOKEN_OR
             : is_keyword(p, t, "not") ? TOKEN_NOT
             : is_keyword(p, t, "in")  ? TOKEN_IN
             : is_keyword(p, t, "mod") ? TOKEN_REMAINDER
                                       : TOKEN_NAME;
    return t;
}

static bool is_product_implied(const parser *p, token t)
{
    const bool starts_factor = t.kind == TOKEN_NAME || t.kind == TOKEN_FRACTION ||
                               t.kind == TOKEN_ROOT || t.kind == TOKEN_OPEN;
    return starts_factor && (!p->dialect.is_on_rows || t.start == p->passed);
}

/* Steps over what joins one more member to a chain of that kind. */
static bool accept_joiner(token *joiner, parser *p, node_kind chain)
{
    const token t = *joiner = next_operator(p);
    const bool is_loose_mod =
        t.kind == TOKEN_REMAINDER && *t.start != '%' && !p->dialect.is_on_rows;
    bool joins;
    switch (chain) {
    case NODE_PRODUCT:
        if (is_product_implied(p, t)) {
            *joiner = (token){TOKEN_TIMES, t.start, t.start};
            return true;
        }
        joins = t.kind == TOKEN_TIMES || t.kind == TOKEN_DIVIDE ||
                (t.kind == TOKEN_REMAINDER && p->dialect.has_logic && !is_loose_mod);
        break;
    case NODE_SUM:
        joins = t.kind == TOKEN_PLUS || t.kind == TOKEN_MINUS;
        break;
    case NODE_RESIDUE:
        joins = is_loose_mod;
        break;
    case NODE_COMPARISON:
        joins = TOKEN_EQUALS <= t.kind && t.kind <= TOKEN_NOT_IN;
        break;
    default:
        joins = t.kind == (chain == NODE_AND  ? TOKEN_AND
                           : chain == NODE_OR ? TOKEN_OR
                                              : TOKEN_COMMA);
    }
    if (!joins)
        return false;
    parser_seek(p, t.end);
    if (t.kind == TOKEN_EQUALS || t.kind == TOKEN_UNEQUAL || t.kind == TOKEN_IN ||
        t.kind == TOKEN_NOT_IN)
        p->word_place = p->next.start;
    return true;
}

/* The members are siblings, so a long chain makes no deep tree. One member stands for itself. */
static int parse_chain(parser *p, node_kind kind, rule *parse_member)
{
    const int first = parse_member(p);
    int last = first;
    token joiner;
    while (last != NO_NODE && accept_joiner(&joiner, p, kind)) {
        const int member = parse_member(p);
        if (member != NO_NODE)
            p->nodes[member].joiner = joiner;
        last = p->nodes[last].next = member;
    }
    if (last == first || last == NO_NODE)
        return last;
    return parser_add(p, kind, p->nodes[p->nodes[first].next].joiner, p->nodes[first].start, first,
                      NO_NODE);
}

static bool deepen(parser *p, int depth, int limit)
{
    return depth < limit ||
           parser_fail_at(p, p->next.start, "this is past the nesting limit of %d", limit);
}

static int parse_list_item(parser *p)
{
    p->word_place = p->next.start;
    return parse_or(p);
}

/* From an opening bracket to its closing one, with members between commas. */
static int parse_members(parser *p, node_kind kind, token mark)
{
    const char closing = parser_closing_bracket(p);
    parser_accept(p, TOKEN_OPEN);
    if (kind == NODE_LIST && *p->next.start == closing && parser_close(p, closing))
        return new_node(p, kind, mark, mark.start);
    int inner = !p->dialect.has_logic
                    ? parse_sum(p)
                    : parse_chain(p, NODE_SEQUENCE, kind == NODE_LIST ? parse_list_item : parse_or);
    if (inner == NO_NODE || !parser_close(p, closing))
        return NO_NODE;
    inner = p->nodes[inner].kind == NODE_SEQUENCE ? p->nodes[inner].first : inner;
    return parser_add(p, kind, mark, mark.start, inner, NO_NODE);
}

static int parse_command(parser *p, token name)
{
    const char *end = name.end;
    int depth = 0;
    do {
        depth += (*end == '(') - (*end == ')');
        if (*end == '\0' || p->nesting + depth > MAX_COMMAND_NESTING) {
            parser_seek(p, end);
            (void)(*end == '\0' ? parser_close(p, ')')
                                : deepen(p, MAX_COMMAND_NESTING, MAX_COMMAND_NESTING));
            return NO_NODE;
        }
        end++;
    } while (depth > 0);
    parser_seek(p, end);
    return new_node(p, NODE_COMMAND, name, name.start);
}

/* Letters, digits, underscores and dots, as in the names of a file's columns and in labels. */
static const char *word_end(const char *text)
{
    for (text = lexer_name_end(text); *text == '.'; text = lexer_name_end(text + 1))
        continue;
    return text;
}

static int parse_number(parser *p)
{
    const char *start = p->next.start, *end = p->next.end;
    if (!p->dialect.is_on_rows)
        return parser_add_leaf(p, NODE_NUMBER, start, end);
    if ((end[0] | 0x20) == 'e' && (end[1] == '-' || end[1] == '+') && lexer_is_digit(end[2]))
        end += 2 + strspn(end + 2, "0123456789");
    const char *run = word_end(end);
    if (run != end && role_of(p, start, run) == NAME_VALUE)
        return parser_add_leaf(p, NODE_NAME, start, run);
    const bool is_word = run != end && start == p->word_place;
    return parser_add_leaf(p, is_word ? NODE_WORD : NODE_NUMBER, start, is_word ? run : end);
}

static int parse_name(parser *p)
{
    token name = p->next;
    name.end = p->dialect.is_on_rows ? word_end(name.end) : name.end;
    const name_role role = role_of(p, name.start, name.end);
    int node;
    if (role == NAME_COMMAND && *name.end == '(')
        return parse_command(p, name);
    if (role == NAME_FUNCTION && *lexer_skip_space(name.end) == '(') {
        parser_seek(p, name.end);
        return parse_members(p, NODE_CALL, name);
    }
    if ((role == NAME_UNKNOWN || role == NAME_COMMAND) && parse_radical(&node, p))
        return node;
    return parser_add_leaf(p, NODE_NAME, name.start,
                           role == NAME_LETTERS ? name.start + 1 : name.end);
}

static int parse_fraction(parser *p)
{
    const token mark = p->next;
    parser_accept(p, TOKEN_FRACTION);
    const int above = parse_atom(p), below = above == NO_NODE ? NO_NODE : parse_atom(p);
    if (below == NO_NODE)
        return NO_NODE;
    p->nodes[below].joiner = (token){TOKEN_DIVIDE, mark.start, mark.end};
    return parser_add(p, NODE_PRODUCT, mark, mark.start, above, below);
}

static int parse_any_atom(parser *p)
{
    const token t = next_operator(p);
    const bool has_logic = p->dialect.has_logic;
    int node;
    if (t.kind == TOKEN_NUMBER)
        return parse_number(p);
    if (t.kind == TOKEN_NAME)
        return parse_name(p);
    if (t.kind == TOKEN_FRACTION)
        return parse_fraction(p);
    if (t.kind == TOKEN_ROOT && parse_radical(&node, p))
        return node;
    if (t.kind == TOKEN_OPEN && (*t.start != '[' || has_logic))
        return parse_members(p, *t.start == '[' ? NODE_LIST : NODE_BRACKET, t);
    if (has_logic && t.kind == TOKEN_TEXT)
        return parser_add_leaf(p, NODE_TEXT, t.start, t.end);
    if (has_logic && parser_accept(p, TOKEN_BAR)) {
        node = parse_sum(p);
        return node != NO_NODE && parser_close(p, '|')
                   ? parser_add(p, NODE_ABSOLUTE, t, t.start, node, NO_NODE)
                   : NO_NODE;
    }
    parser_fail_expecting(p, p->dialect.is_on_rows ? "a column or a value"
                             : has_logic           ? "a number, a name or '('"
                                                   : "a number, a variable or '('");
    return NO_NODE;
}

/* Every cycle of the grammar passes through here, so this is where nesting is counted. */
static int parse_deeper(parser *p, rule *parse)
{
    if (!deepen(p, p->nesting, SYNTAX_MAX_NESTING))
        return NO_NODE;
    p->nesting++;
    const int node = parse(p);
    p->nesting--;
    return node;
}

int parse_atom(parser *p)
{
    return parse_deeper(p, parse_any_atom);
}

static int parse_items(parser *p)
{
    int node = parse_atom(p);
    for (int depth = p->nesting; node != NO_NODE && p->dialect.has_logic && *p->next.start == '[';
         depth++) {
        const token mark = p->next;
        const int place = deepen(p, depth, SYNTAX_MAX_NESTING) && parser_accept(p, TOKEN_OPEN)
                              ? parse_deeper(p, parse_or)
                              : NO_NODE;
        if (place == NO_NODE || !parser_close(p, ']'))
            return NO_NODE;
        node = parser_add(p, NODE_ITEM, mark, p->nodes[node].start, node, place);
    }
    return node;
}

static int parse_superscript(parser *p)
{
    const token t = p->next;
    bool has_digits = false;
    const char *c = t.start;
    for (char meaning; (meaning = lexer_take_raised(&c)) != 0;) {
        if (has_digits && !lexer_is_digit(meaning)) {
            (void)parser_fail_at(p, t.start, "a raised sign may only start an exponent");
            return NO_NODE;
        }
        has_digits = lexer_is_digit(meaning);
    }
    return has_digits ||
                   parser_fail_at(p, t.start, "incomplete exponent: a raised sign needs digits")
               ? parser_add_leaf(p, NODE_RAISED, t.start, t.end)
               : NO_NODE;
}

static int parse_power(parser *p)
{
    const int base = parse_items(p);
    const token mark = p->next;
    if (base == NO_NODE || (mark.kind != TOKEN_SUPERSCRIPT && !parser_accept(p, TOKEN_POWER)))
        return base;
    const int exponent =
        mark.kind == TOKEN_POWER ? parse_deeper(p, parse_signed) : parse_superscript(p);
    return exponent == NO_NODE
               ? NO_NODE
               : parser_add(p, NODE_POWER, mark, p->nodes[base].start, base, exponent);
}

static int parse_signed(parser *p)
{
    const token mark = p->next;
    bool is_negative = false;
    for (; p->next.kind == TOKEN_MINUS || p->next.kind == TOKEN_PLUS; parser_seek(p, p->next.end))
        is_negative ^= p->next.kind == TOKEN_MINUS;
    const int node = parse_power(p);
    return is_negative ? parser_add(p, NODE_NEGATIVE, mark, mark.start, node, NO_NODE) : node;
}

static int parse_product(parser *p)
{
    return parse_chain(p, NODE_PRODUCT, parse_signed);
}

int parse_sum(parser *p)
{
    return parse_chain(p, NODE_SUM, parse_product);
}

static int parse_residue(parser *p)
{
    return parse_chain(p, NODE_RESIDUE, parse_sum);
}

static int parse_not(parser *p)
{
    const token mark = next_operator(p);
    if (mark.kind != TOKEN_NOT)
        return parse_chain(p, NODE_COMPARISON, parse_residue);
    parser_seek(p, mark.end);
    return parser_add(p, NODE_NOT, mark, mark.start, parse_deeper(p, parse_not), NO_NODE);
}

static int parse_and(parser *p)
{
    return parse_chain(p, NODE_AND, parse_not);
}

static int parse_or(parser *p)
{
    return parse_chain(p, NODE_OR, parse_and);
}

int parse_list(parser *p)
{
    return parse_chain(p, NODE_SEQUENCE, parse_or);
}
