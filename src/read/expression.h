/* Evaluates expressions as polynomials over Q, in at most one variable or in a fixed two. */
#ifndef NFSH_READ_EXPRESSION_H
#define NFSH_READ_EXPRESSION_H

#include "arith/poly/poly.h"
#include "field/field.h"
#include "read/syntax.h"

enum { EXPRESSION_STRIDE = 65 };

/* Names that stand for numbers or polynomials. Zero-initialise it. */
typedef struct {
    char (*names)[FIELD_VARIABLE_SIZE];
    poly_list values;
} name_bindings;

/* A name that is too long for a variable is left out. */
void name_bindings_add(name_bindings *bound, const char *name, const fmpq_poly_t value);
void name_bindings_clear(name_bindings *bound);

/* With two unknowns u and v, the term u^i v^j is held as the power (i + j) EXPRESSION_STRIDE + j of
 * one variable; i + j stays below the stride. */
typedef enum { UNKNOWN_ANY_ONE, UNKNOWN_PLACEHOLDER, UNKNOWNS_X_AND_Y, UNKNOWNS_PI_AND_I } unknowns;

typedef struct {
    parser syntax;
    const name_bindings *bound;         /* may be NULL */
    unknowns unknowns;                  /* a placeholder may also be spelt _Z or # */
    char variable[FIELD_VARIABLE_SIZE]; /* empty until one is met */
    const char *variable_place;
} reader;

void reader_init(reader *r, const char *text, const name_bindings *bound, status *st);
void reader_clear(reader *r);

/* The value of a bound name, or NULL. */
const fmpq_poly_struct *reader_bound(const reader *r, token name);

/* Fails at place if the degree is past the limit. */
bool reader_check_degree(const reader *r, const char *place, double degree);

/* The value of a node. It fails on NO_NODE, so that it can be given the result of parsing. */
bool expression_value(fmpq_poly_t value, reader *r, int node);

/* The same for a node that must be a rational number. */
bool expression_constant(fmpq_t constant, reader *r, int node);

/* Parses a sum and evaluates it. */
bool expression_read(fmpq_poly_t value, reader *r);

/* Reads a whole text such as 9.1e5 or 10^6 - 1, exactly. */
bool expression_read_number(fmpq_t value, const char *text, const name_bindings *bound, status *st);

#endif
