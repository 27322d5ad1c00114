/* What the computations of one session share: the request to cancel them, and the hints for
 * factoring. A host makes a context for each session, and enters it on the thread that runs the
 * session. Every thread that nfsh starts inherits the context of its starter (base/threads.h), so
 * sessions on different threads do not affect each other. */
#ifndef NFSH_BASE_CONTEXT_H
#define NFSH_BASE_CONTEXT_H

#include <stdatomic.h>
#include <stdbool.h>

#include "base/flint.h"

/* It holds GMP's own integer, since FLINT's belong to the pool of the thread that made them. */
typedef struct factoring_hint {
    struct factoring_hint *next;
    mpz_t value;
} factoring_hint;

typedef struct session_context {
    atomic_bool is_cancelled;        /* see base/cancel.h */
    _Atomic(factoring_hint *) hints; /* see arith/integer/known_factors.h */
    atomic_long references;
} session_context;

/* The caller holds one reference. An abandoned task holds another, so a session may release its
 * context while such a task still runs. */
session_context *context_create(void);
session_context *context_retain(session_context *context);
void context_release(session_context *context);

/* Sets the calling thread's context, and returns its earlier one. The caller must hold a reference
 * until the thread enters another context or ends. */
session_context *context_enter(session_context *context);

/* Threads that have entered none share a default context. */
session_context *context_current(void);

#endif
