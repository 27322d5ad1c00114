#include "base/task.h"

#include <stdlib.h>

#include "base/assert.h"
#include "base/cancel.h"
#include "base/clock.h"
#include "base/flint.h"
#include "base/progress.h"
#include "base/threads.h"

#define POLL_SECONDS 0.02

enum { EXIT_POLLS = 5 };

typedef struct {
    task_function *work, *discard;
    void *argument;
    _Atomic(const char *) activity;
    atomic_bool abandoned;
    bool finished;
} task;

/* The lock guards `finished`, the setting of `abandoned`, and abandoned_count. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int abandoned_count;
static _Thread_local task *current_task;

static void wait_briefly(void)
{
    threads_wait_until(&changed, &lock, clock_seconds() + POLL_SECONDS);
}

static void *run_task(void *argument)
{
    task *self = argument;
    current_task = self;
    cancel_follow(&self->abandoned);
    self->work(self->argument);
    cancel_follow(NULL);

    pthread_mutex_lock(&lock);
    self->finished = true;
    const bool abandoned = atomic_load(&self->abandoned);
    if (abandoned) {
        self->discard(self->argument);
        free(self);
        ASSERT(abandoned_count > 0);
        abandoned_count--;
    }
    flint_cleanup();
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
    return NULL;
}

bool task_run(task_function *work, task_function *discard, void *argument)
{
    pthread_t thread;
    task *self = malloc(sizeof *self);
    if (self != NULL)
        *self = (task){.work = work, .discard = discard, .argument = argument};
    if (self == NULL || !threads_start(&thread, run_task, self)) {
        free(self);
        work(argument); /* without a thread, Ctrl-C must wait for the work's next poll */
        return true;
    }

    progress_begin();
    pthread_mutex_lock(&lock);
    while (!self->finished && !cancel_requested()) {
        const char *activity = atomic_load(&self->activity);
        progress_report(activity != NULL ? activity : "computing", PROGRESS_UNKNOWN);
        wait_briefly();
    }
    const bool finished = self->finished;
    if (!finished) {
        atomic_store(&self->abandoned, true);
        abandoned_count++;
    }
    pthread_mutex_unlock(&lock);
    progress_end();

    if (finished) {
        pthread_join(thread, NULL);
        free(self);
    } else {
        pthread_detach(thread);
    }
    return finished;
}

const char *task_describe(const char *activity)
{
    return current_task == NULL ? NULL : atomic_exchange(&current_task->activity, activity);
}

bool task_wait_for_abandoned(void)
{
    pthread_mutex_lock(&lock);
    for (int i = 0; i < EXIT_POLLS && abandoned_count > 0; i++)
        wait_briefly();
    const bool none_left = abandoned_count == 0;
    pthread_mutex_unlock(&lock);
    return none_left;
}
