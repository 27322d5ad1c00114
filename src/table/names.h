/* What the name of a column says about its cells, where a file's format does not. The columns are
 * described once, in lua/nfsh/table/invariants.lua, which passes its list to column_names_set. */
#ifndef NFSH_TABLE_NAMES_H
#define NFSH_TABLE_NAMES_H

#include "table/cells.h"

/* How the text of a cell is read. */
typedef enum {
    KIND_ANY,
    KIND_INTEGER, /* any usual spelling of an integer is one */
    KIND_FORMULA, /* what looks like a formula is one, in quotes or not */
    KIND_FIELD    /* any spelling of a field; text until it is checked */
} column_kind;

/* What the cells of a column are. */
typedef enum {
    CONTENT_UNKNOWN,
    CONTENT_TEXT,
    CONTENT_TRUTH,
    CONTENT_INTEGER,
    CONTENT_REAL,
    CONTENT_LIST,    /* of integers */
    CONTENT_FORMULA, /* a polynomial in several variables */
    CONTENT_OBJECTS, /* elements, ideals or polynomials, or lists of them */
    CONTENT_FIELD,
    CONTENT_COUNT
} column_content;

/* Takes three texts for each column: its name; its content, as the end of the enumerator in small
 * letters; and what other programs call it, between blanks. Any thread may call it. The first list
 * stays for the life of the process, so every call must give the same. */
bool column_names_set(const cell_column *descriptions, status *st);

column_content column_content_of(const char *name);
column_kind column_kind_of(const char *name);

/* Our name for a column that a file calls so, in any letter case and with any punctuation; or NULL.
 * Other programs' names count only if `with_aliases`. Equal results are the same pointer. */
const char *column_own_name(text_slice name, bool with_aliases);

#endif
