#include "base/cancel.h"

#include <stddef.h>

#include "base/context.h"

static _Thread_local const atomic_bool *followed;

void cancel_request(session_context *context)
{
    atomic_store(&context->is_cancelled, true);
}

void cancel_reset(void)
{
    atomic_store(&context_current()->is_cancelled, false);
}

bool cancel_requested(void)
{
    return atomic_load_explicit(&context_current()->is_cancelled, memory_order_relaxed) ||
           (followed != NULL && atomic_load_explicit(followed, memory_order_relaxed));
}

bool cancel_poll(status *st)
{
    return !cancel_requested() || status_interrupted(st);
}

void cancel_follow(const atomic_bool *flag)
{
    followed = flag;
}

const atomic_bool *cancel_followed(void)
{
    return followed;
}
