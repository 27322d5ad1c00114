/* The one parser of expressions: for fields, for the prompt and for a table's rows. It gives a
 * tree, and knows nothing of values.
 *
 *   list       = or {"," or}
 *   or         = and {"or" and}
 *   and        = not {"and" not}
 *   not        = {"not"} comparison
 *   comparison = residue {("=" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in") residue}
 *   residue    = sum {"mod" sum}
 *   sum        = product {("+" | "-") product}
 *   product    = signed {["*" | "/" | "%"] signed}     no sign may be left out before a number
 *   signed     = {"+" | "-"} atom {"[" or "]"} [superscript | "^" signed]
 *   atom       = number | name | text | radical | name "(" list ")" | "(" list ")" | "[" list "]"
 *              | "|" sum "|" | "\frac" atom atom
 *
 * A polynomial needs only the rules from sum on; syntax_dialect says which others apply. */
#ifndef NFSH_READ_SYNTAX_H
#define NFSH_READ_SYNTAX_H

#include "base/status.h"
#include "read/lexer.h"

enum { SYNTAX_MAX_NESTING = 200, SYNTAX_MAX_NODES = 200000, NO_NODE = -1 };

typedef enum {
    NODE_NUMBER,
    NODE_RAISED,  /* a whole number in raised digits */
    NODE_LOWERED, /* the same in lowered digits */
    NODE_NAME,
    NODE_WORD,    /* such as 4T3 */
    NODE_TEXT,    /* with its quotes */
    NODE_COMMAND, /* a call whose arguments are left for the command to read; the mark is its name
                   */
    NODE_CALL,    /* the mark is the function's name, and the children are its arguments */
    NODE_BRACKET, /* in round brackets or braces, with one child or several */
    NODE_LIST,
    NODE_ABSOLUTE,
    NODE_ITEM, /* a list and a place */
    NODE_NEGATIVE,
    NODE_NOT,
    NODE_POWER,
    NODE_ROOT,    /* a radicand and perhaps the index; else `number` is the index */
    NODE_ZETA,    /* the order of a root of unity; `number` is 1 for zeta + 1/zeta */
    NODE_ROOT_OF, /* a polynomial and perhaps a place; `number` is a root_order */
    NODE_SUM,     /* from here on, each child but the first has a joiner */
    NODE_PRODUCT,
    NODE_RESIDUE,
    NODE_COMPARISON,
    NODE_AND,
    NODE_OR,
    NODE_SEQUENCE /* between commas, without brackets */
} node_kind;

/* How another system numbers the roots of a polynomial. */
typedef enum { ORDER_OF_MATHEMATICA, ORDER_OF_MAPLE } root_order;

typedef struct {
    node_kind kind;
    int first, next; /* its first child, and the next child of its parent; or NO_NODE */
    int number;
    const char *start, *end;
    token mark;   /* its own sign, name or opening bracket */
    token joiner; /* what stands before it in a chain; an empty TOKEN_TIMES if nothing does */
} syntax_node;

typedef enum {
    NAME_UNKNOWN,
    NAME_VALUE,    /* it is never a keyword or a radical */
    NAME_FUNCTION, /* a bracket after it holds its arguments */
    NAME_COMMAND,  /* the same, but they are not parsed */
    NAME_LETTERS   /* a product of names of one letter each, as xy */
} name_role;

typedef struct {
    /* What the caller knows of a name; may be NULL. */
    name_role (*role)(const void *names, const char *start, size_t length);
    const void *names;
    bool has_radicals;
    bool has_logic;   /* all the rules of the grammar, with lists, items and texts */
    bool is_nickname; /* root5 is sqrt5, and zeta7+ is zeta7 + 1/zeta7 */
    /* On a table's rows: 1e-5 is a number, 4T3 after = is a word, "mod" binds as % does, and a
     * blank is no product. */
    bool is_on_rows;
} syntax_dialect;

typedef struct {
    const char *text; /* error positions count from here */
    token next;
    const char *passed;     /* the end of the last token */
    const char *word_place; /* a word may start here */
    syntax_dialect dialect;
    syntax_node *nodes;
    int count, room, nesting;
    status *st;
} parser;

void parser_init(parser *p, const char *text, status *st);
void parser_clear(parser *p);
void parser_seek(parser *p, const char *place);

/* Steps over the next token if it is of this kind. */
bool parser_accept(parser *p, token_kind kind);

/* Steps over this closing bracket, or fails. */
bool parser_close(parser *p, char bracket);

/* Fails at the next token, saying what should stand there. */
bool parser_fail_expecting(const parser *p, const char *expected);
bool parser_expect_end(const parser *p);

#define parser_fail_at(p, place, ...) status_fail_at((p)->st, (place) - (p)->text, __VA_ARGS__)

/* Each reads one rule of the grammar, and returns its node or NO_NODE. */
int parse_list(parser *p);
int parse_sum(parser *p);
int parse_atom(parser *p);

/* As much of a token as a message should show, for "%.*s". */
int token_shown_length(token t);

/* Whether the token is this word, in any ASCII letter case. */
bool token_is(token t, const char *word);

static inline const syntax_node *parser_node(const parser *p, int node)
{
    return node == NO_NODE ? NULL : p->nodes + node;
}

/* For syntax_radicals.c and nickname.c. */

/* What closes the bracket that is the next token. */
char parser_closing_bracket(const parser *p);

/* Steps over the + of Qzeta7+, which no term follows. */
bool parser_accept_real_subfield(parser *p);

/* A node that ends at the last token, with up to two children. It is NO_NODE if `first` is. */
int parser_add(parser *p, node_kind kind, token mark, const char *start, int first, int second);
int parser_add_leaf(parser *p, node_kind kind, const char *start, const char *end);

/* The atom that starts at the next token if that starts a radical. Else false, and nothing is read.
 */
bool parse_radical(int *node, parser *p);

#endif
