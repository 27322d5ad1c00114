/* Cooperative cancellation of a session's work. The host requests it; every long loop polls. */
#ifndef NFSH_BASE_CANCEL_H
#define NFSH_BASE_CANCEL_H

#include <stdatomic.h>

#include "base/status.h"

struct session_context;

/* Safe to call from any thread, and from a signal handler. */
void cancel_request(struct session_context *context);

/* Withdraw, or look at, the request in the calling thread's context. */
void cancel_reset(void);
bool cancel_requested(void);

/* True if work may go on; otherwise fails with STATUS_INTERRUPTED. */
bool cancel_poll(status *st);

/* Makes the calling thread count as cancelled whenever *flag is set, even after cancel_reset. */
void cancel_follow(const atomic_bool *flag);

/* The flag that the calling thread follows, or NULL. */
const atomic_bool *cancel_followed(void);

#endif
