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
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_FRACTION, /* \frac */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_EQUALS,
    TOKEN_UNKNOWN
} token_kind;

typedef struct {
    token_kind kind;
    const char *start, *end;
} token;

/* The first token at or after text. A name from a LaTeX command leaves out the backslash. */
token lexer_next(const char *text);

/* Skips spaces of every kind, and LaTeX that only spaces or wraps. */
const char *lexer_skip_space(const char *text);

/* If *text starts with word, in any ASCII letter case, steps over it. */
bool lexer_take(const char **text, const char *word);

/* If *text starts with a raised digit or sign, steps over it and returns its ASCII form; else 0. */
char lexer_take_raised(const char **text);

#endif
