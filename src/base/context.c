#include "base/context.h"

#include "base/assert.h"

static session_context default_context = {.references = 1};
static _Thread_local session_context *current = &default_context;

session_context *context_create(void)
{
    session_context *context = flint_malloc(sizeof *context);
    *context = (session_context){.references = 1};
    return context;
}

session_context *context_retain(session_context *context)
{
    atomic_fetch_add(&context->references, 1);
    return context;
}

void context_release(session_context *context)
{
    if (atomic_fetch_sub(&context->references, 1) > 1)
        return;
    ASSERT(context != &default_context && context != current);
    for (factoring_hint *hint = atomic_load(&context->hints), *next; hint != NULL; hint = next) {
        next = hint->next;
        mpz_clear(hint->value);
        flint_free(hint);
    }
    flint_free(context);
}

session_context *context_enter(session_context *context)
{
    session_context *earlier = current;
    current = context;
    return earlier;
}

session_context *context_current(void)
{
    return current;
}
