/* A store is a table in an SQLite file; man/tables.md gives the schema. This opens and locks one,
 * and words SQLite's errors. */
#ifndef NFSH_TABLE_STORE_STORE_H
#define NFSH_TABLE_STORE_STORE_H

#include <sqlite3.h>

#include "table/cells.h"

/* Raise it with any change to the schema, and go on reading the older ones. */
enum { STORE_FORMAT = 1 };

typedef struct {
    const char *path; /* for messages */
    sqlite3 *db;
    int lock;        /* a descriptor that holds the writer's lock, or -1 */
    int write_fault; /* the errno of why it cannot be written, or 0 */
    bool is_blank;   /* it has no tables yet */
    bool is_patient; /* it waits long for other programs, and writes on after Ctrl-C */
} store;

typedef enum {
    STORE_READ,
    STORE_UPDATE, /* made if it is missing; only one program at a time has it so */
    STORE_DRAFT   /* new, and not yet under its own name, so it needs no journal */
} store_mode;

/* `file` is the path, or that of a draft. Close the store even after a failure. */
bool store_open(store *s, const char *path, const char *file, store_mode mode, status *st);
void store_close(store *s);

/* Takes only the lock of STORE_UPDATE, on a file that need not be sound. */
bool store_lock(store *s, const char *path, status *st);

/* Whether the file starts as one of SQLite does. */
bool store_is_database(const char *path);

/* Fails with the cause of SQLite's last error. */
bool store_fail(const store *s, status *st);
bool store_fail_damaged(const store *s, const char *cause, status *st);
bool store_fail_plan(const store *s, status *st);

bool store_run(const store *s, const char *sql, status *st);

/* NULL on failure. */
sqlite3_stmt *store_prepare(const store *s, const char *sql, status *st);

/* Steps a statement that gives no rows, and resets it. */
bool store_step(const store *s, sqlite3_stmt *statement, status *st);

/* It belongs in a transaction. */
bool store_create_tables(const store *s, const cell_column *names, status *st);

#endif
