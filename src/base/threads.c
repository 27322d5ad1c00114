#include "base/threads.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/assert.h"
#include "base/cancel.h"
#include "base/cgroup.h"
#include "base/clock.h"
#include "base/context.h"
#include "base/flint.h"
#include "base/memory_limit.h"
#include "base/system.h"

/* The default stack is 128 KiB on some systems, and on others follows ulimit -s however large. */
enum { STACK_BYTES = 8 << 20 };

/* A worker may have two stacks, its own and a task's, and a Lua state and caches beside them. One
 * is started for every MAPPED_PER_WORKER bytes of the limit on mappings, and for every
 * USED_PER_WORKER bytes of memory; that leaves about two thirds of each limit for the results. */
enum { MAPPED_PER_WORKER = 7 * STACK_BYTES, USED_PER_WORKER = 8 << 20 };

typedef struct {
    uint64_t count;
    parallel_body *body;
    void *context;
    const atomic_bool *abandoned; /* the calling thread's cancel_followed() */
    status *first_failure;
    atomic_bool failed;
    _Alignas(64) _Atomic uint64_t next_item;
} parallel_loop;

typedef struct {
    parallel_loop *loop;
    int worker;
    pthread_t thread;
} helper;

int threads_available(void)
{
    const double cpus = fmin((double)system_cpu_count(), ceil(cgroup_cpus("")));
    return (int)fmax(1, fmin(cpus, THREADS_MAX));
}

typedef struct {
    void *(*run)(void *);
    void *argument;
    session_context *context; /* the new thread's own reference */
} thread_entry;

static void *run_in_context(void *argument)
{
    const thread_entry entry = *(thread_entry *)argument;
    free(argument);
    session_context *earlier = context_enter(entry.context);
    void *result = entry.run(entry.argument);
    context_enter(earlier);
    context_release(entry.context);
    return result;
}

static bool start_without_signals(pthread_t *thread, thread_entry *entry)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    const bool started = pthread_create(thread, &attributes, run_in_context, entry) == 0;
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

bool threads_start(pthread_t *thread, void *(*run)(void *), void *argument)
{
    thread_entry *entry = malloc(sizeof *entry);
    if (entry == NULL)
        return false;
    *entry = (thread_entry){run, argument, context_retain(context_current())};
    if (start_without_signals(thread, entry))
        return true;
    context_release(entry->context);
    free(entry);
    return false;
}

bool threads_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline)
{
    return system_wait(condition, lock, deadline - clock_seconds());
}

static int affordable_threads(int wanted)
{
    return (int)fmin(wanted, fmin(memory_limit_of_mappings() / MAPPED_PER_WORKER,
                                  memory_limit_bytes() / USED_PER_WORKER));
}

static void claim_items(parallel_loop *loop, int worker)
{
    status st;
    while (!atomic_load(&loop->failed)) {
        const uint64_t item = atomic_fetch_add(&loop->next_item, 1);
        if (item >= loop->count)
            return;
        if (!cancel_poll(&st) || !loop->body(loop->context, item, worker, &st)) {
            if (!atomic_exchange(&loop->failed, true))
                *loop->first_failure = st;
            return;
        }
    }
}

static void *run_helper(void *argument)
{
    const helper *self = argument;
    cancel_follow(self->loop->abandoned);
    claim_items(self->loop, self->worker);
    flint_cleanup();
    return NULL;
}

bool parallel_for(uint64_t count, int threads, parallel_body *body, void *context, status *st)
{
    parallel_loop loop = {.count = count,
                          .body = body,
                          .context = context,
                          .abandoned = cancel_followed(),
                          .first_failure = st};
    ASSERT(threads <= THREADS_MAX);
    helper helpers[THREADS_MAX];
    if (threads > 1 && count > 1)
        threads = affordable_threads(threads);
    int started = 0;
    /* If the system refuses a thread, the others take its share. */
    while (started + 1 < threads && (uint64_t)started + 1 < count) {
        helpers[started] = (helper){.loop = &loop, .worker = started + 1};
        if (!threads_start(&helpers[started].thread, run_helper, &helpers[started]))
            break;
        started++;
    }
    claim_items(&loop, 0);
    for (int i = 0; i < started; i++)
        pthread_join(helpers[i].thread, NULL);
    return !atomic_load(&loop.failed);
}
