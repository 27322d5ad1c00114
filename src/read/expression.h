/* Reads polynomial expressions over Q in at most one variable, or in x and y. */
#ifndef NFSH_READ_EXPRESSION_H
#define NFSH_READ_EXPRESSION_H

#include "field/field.h"
#include "read/lexer.h"

enum { EXPRESSION_MAX_NESTING = 200, EXPRESSION_STRIDE = 65 };

typedef struct {
    const char *text; /* error positions count from here */
    token next;
    char variable[FIELD_VARIABLE_SIZE]; /* empty until one is met */
    const char *variable_place;
    /* x^i y^j is then the power (i + j) EXPRESSION_STRIDE + j, and i + j stays below the stride. */
    bool reads_x_and_y;
    int nesting;
    status *st;
} parser;

void parser_init(parser *p, const char *text, status *st);
void parser_seek(parser *p, const char *place);

/* Steps over the next token if it is of this kind. */
bool parser_accept(parser *p, token_kind kind);

/* Fails at the next token, saying what should stand there. */
bool parser_fail_expecting(const parser *p, const char *expected);
bool parser_expect_end(const parser *p);

/* Steps over this closing bracket, or fails. */
bool parser_close(parser *p, char bracket);

/* Fails at place if the degree is past the limit. */
bool parser_check_degree(const parser *p, const char *place, double degree);

/* A whole expression, and a single number, variable or bracket. */
bool parser_sum(fmpq_poly_t value, parser *p);
bool parser_atom(fmpq_poly_t value, parser *p);

/* Fails at place unless the value is constant. */
bool parser_constant(fmpq_t constant, const fmpq_poly_t value, const parser *p, const char *place);

/* Reads a whole text such as 9.1e5 or 10^6 - 1, exactly. */
bool expression_read_number(fmpq_t value, const char *text, status *st);

#endif
