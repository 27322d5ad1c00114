/* Cuts a line into statements and stages:
 *
 *   line      = statement {";" statement} ["#" comment]
 *   statement = [name "="] stage {"|" stage}
 *
 * Quotes and a backslash protect what they cover, and a # inside Root[...] starts no comment. A
 * stage that starts with the word lua takes the rest of the line. The command's record reads each
 * stage's arguments. */
#ifndef NFSH_READ_GRAMMAR_H
#define NFSH_READ_GRAMMAR_H

#include <stddef.h>

#include "base/status.h"

typedef struct {
    size_t start, end; /* byte offsets, without surrounding blanks */
} span;

typedef struct {
    span target; /* empty unless this stage starts an assignment */
    span text;   /* empty only for a blank statement */
    bool piped;  /* another stage follows in this statement */
} stage;

typedef struct {
    const char *line;
    size_t position;
    bool in_pipeline;
} grammar;

bool grammar_at_end(const grammar *g);
bool grammar_next(stage *result, grammar *g, status *st);

#endif
