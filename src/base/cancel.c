#include "base/cancel.h"

#include <stddef.h>

static atomic_bool requested;
static _Thread_local const atomic_bool *followed;

void cancel_request(void)
{
    atomic_store(&requested, true);
}

void cancel_reset(void)
{
    atomic_store(&requested, false);
}

bool cancel_requested(void)
{
    return atomic_load_explicit(&requested, memory_order_relaxed) ||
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
