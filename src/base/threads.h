/* Work on all cores. */
#ifndef NFSH_BASE_THREADS_H
#define NFSH_BASE_THREADS_H

#include <pthread.h>
#include <stdint.h>

#include "base/status.h"

enum { THREADS_MAX = 1024 };

/* The number of CPUs this process may use, by its affinity mask and its cgroup quota. */
int threads_available(void);

/* pthread_create for a thread that inherits the caller's context (base/context.h). It has all
 * signals blocked, so that they reach only the host's threads. */
bool threads_start(pthread_t *thread, void *(*run)(void *), void *argument);

/* pthread_cond_wait until a time of clock_seconds. False once that has passed. */
bool threads_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);

/* Does one item of a loop. `worker` numbers the loop's threads from 0, which is the caller's. */
typedef bool parallel_body(void *context, uint64_t item, int worker, status *st);

/* Runs body on items 0 to count - 1, claimed in order from a shared counter. Stops at the first
 * failure, or when the calling thread is cancelled. Under a tight limit on memory it starts fewer
 * threads than it is given. */
bool parallel_for(uint64_t count, int threads, parallel_body *body, void *context, status *st);

#endif
