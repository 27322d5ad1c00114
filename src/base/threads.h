/* Work on all cores. */
#ifndef NFSH_BASE_THREADS_H
#define NFSH_BASE_THREADS_H

#include <pthread.h>
#include <stdint.h>

#include "base/status.h"

enum { THREADS_MAX = 1024 };

/* The number of CPUs this process may use, by its affinity mask and its cgroup quota. */
int threads_available(void);

/* pthread_create with all signals blocked, so that they reach the main thread only. */
bool threads_start(pthread_t *thread, void *(*run)(void *), void *argument);

/* pthread_cond_wait until a time of clock_seconds. False once that has passed. */
bool threads_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);

/* Does one item. worker is below the thread count, and 0 on the calling thread. */
typedef bool parallel_body(void *context, uint64_t item, int worker, status *st);

/* Runs body on items 0 to count - 1, claimed in order from a shared counter. Stops at the first
 * failure, or when the calling thread is cancelled. Under a tight limit on memory it starts fewer
 * threads than it is given. */
bool parallel_for(uint64_t count, int threads, parallel_body *body, void *context, status *st);

#endif
