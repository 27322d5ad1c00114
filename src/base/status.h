/* How the core reports failure. A function that can fail takes a status last and returns false;
 * its outputs are then unspecified but safe to clear. */
#ifndef NFSH_BASE_STATUS_H
#define NFSH_BASE_STATUS_H

#include <stdbool.h>

typedef enum {
    STATUS_OK,
    STATUS_INVALID,     /* the input is wrong */
    STATUS_LIMIT,       /* the input is sound but past a stated limit */
    STATUS_INTERRUPTED, /* the user cancelled */
    STATUS_SYSTEM,      /* memory, files or processes failed */
    STATUS_DEFECT       /* a result failed nfsh's own check of it */
} status_code;

enum { STATUS_MESSAGE_SIZE = 640, STATUS_NO_POSITION = -1 };

typedef struct {
    status_code code;
    long position; /* byte offset of the fault in the text being read, or STATUS_NO_POSITION */
    char message[STATUS_MESSAGE_SIZE];
} status;

void status_set(status *st, status_code code, long position, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Both are expressions with the value false, for use as `return status_fail(...)`. */
#define status_fail(st, code, ...) (status_set(st, code, STATUS_NO_POSITION, __VA_ARGS__), false)
#define status_fail_at(st, position, ...)                                                          \
    (status_set(st, STATUS_INVALID, position, __VA_ARGS__), false)

/* Ends the message of every STATUS_DEFECT. The Lua side knows a defect by it. */
#define STATUS_REPORT_REQUEST                                                                      \
    "This is a fault of nfsh; please report it, with the command that led to it"

/* For a self-check that is on in every build: `holds || status_defect(st, "what is wrong")`. */
static inline bool status_defect(status *st, const char *finding)
{
    return status_fail(st, STATUS_DEFECT, "a self-check failed: %s. " STATUS_REPORT_REQUEST,
                       finding);
}

static inline bool status_interrupted(status *st)
{
    return status_fail(st, STATUS_INTERRUPTED, "interrupted");
}

static inline bool status_out_of_memory(status *st)
{
    return status_fail(st, STATUS_SYSTEM, "out of memory");
}

#endif
