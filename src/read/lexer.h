/* Tokens of mathematics as people type and paste it: ASCII, Unicode and light LaTeX. */
#ifndef NFSH_READ_LEXER_H
#define NFSH_READ_LEXER_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_SUPERSCRIPT, /* a run of raised digits and signs */
    TOKEN_TEXT,        /* in quotes */
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_REMAINDER,
    TOKEN_POWER,
    TOKEN_ROOT,     /* the sign of a square, cube or fourth root */
    TOKEN_FRACTION, /* \frac */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_BAR,
    TOKEN_AND,
    TOKEN_NOT,
    TOKEN_EQUALS, /* the comparisons stand together, from here to TOKEN_NOT_IN */
    TOKEN_UNEQUAL,
    TOKEN_LESS,
    TOKEN_AT_MOST,
    TOKEN_GREATER,
    TOKEN_AT_LEAST,
    TOKEN_IN, /* these three are words, which only the parser can tell from names */
    TOKEN_NOT_IN,
    TOKEN_OR,
    TOKEN_UNKNOWN
} token_kind;

typedef struct {
    token_kind kind;
    const char *start, *end;
} token;

/* The first token at or after text. A name from a LaTeX command leaves out the backslash. Magma's
 * $.1 and Mathematica's # are names. */
token lexer_next(const char *text);

/* Skips spaces of every kind, and LaTeX that only spaces or wraps. */
const char *lexer_skip_space(const char *text);

/* If *text starts with word, in any ASCII letter case, steps over it. */
bool lexer_take(const char **text, const char *word);

/* If *text starts with a raised digit or sign, steps over it and returns its ASCII form; else 0. */
char lexer_take_raised(const char **text);

/* The same for a lowered digit. */
char lexer_take_lowered(const char **text);

/* The value of raised or lowered digits, perhaps after raised signs. A size past about 2^30 counts
 * as that. */
long lexer_small_digits_value(const char *text, const char *end);

/* The end of the run of ASCII letters, digits and underscores that starts here. */
const char *lexer_name_end(const char *text);

static inline bool lexer_is_digit(char c)
{
    return '0' <= c && c <= '9';
}

#endif
