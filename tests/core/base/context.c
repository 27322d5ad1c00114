/* Two sessions on two threads, each with a context that its workers and tasks inherit. */
#include "../support.h"

#include <sched.h>

#include "arith/integer/known_factors.h"
#include "base/cancel.h"
#include "base/clock.h"
#include "base/context.h"
#include "base/task.h"
#include "base/threads.h"

enum { WORKERS = 3, PATIENCE_SECONDS = 30 };

typedef struct {
    session_context *context;
    parallel_body *body;
    pthread_t thread;
    atomic_int arrived, succeeded, ended;
    atomic_bool may_end;
    bool ok;
    status st;
    fmpz_t hint, n;
} session;

static bool reaches(const atomic_int *count, int wanted)
{
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    while (atomic_load(count) < wanted && clock_seconds() < deadline)
        sched_yield();
    return atomic_load(count) == wanted;
}

/* Returns once each worker has claimed an item, so that none of them can do two. */
static bool meet(session *s)
{
    atomic_fetch_add(&s->arrived, 1);
    return reaches(&s->arrived, WORKERS);
}

static void *run_session(void *argument)
{
    session *s = argument;
    context_enter(s->context);
    s->ok = parallel_for(WORKERS, WORKERS, s->body, s, &s->st);
    flint_cleanup();
    return NULL;
}

static void start(session *s, parallel_body *body)
{
    s->body = body;
    require(pthread_create(&s->thread, NULL, run_session, s) == 0);
}

static bool poll_until_told(void *argument, uint64_t item, int worker, status *st)
{
    (void)item, (void)worker;
    session *s = argument;
    bool ok = meet(s);
    for (bool is_last = false; ok && !is_last; sched_yield()) {
        is_last = atomic_load(&s->may_end);
        ok = cancel_poll(st);
    }
    atomic_fetch_add(&s->ended, 1);
    return ok;
}

TEST(cancelling_a_session_stops_its_workers_and_no_others)
{
    session first = {.context = context_create()}, second = {.context = context_create()};
    start(&first, poll_until_told);
    start(&second, poll_until_told);
    require(reaches(&first.arrived, WORKERS) && reaches(&second.arrived, WORKERS));
    cancel_request(first.context);
    require(reaches(&first.ended, WORKERS));
    atomic_store(&second.may_end, true);
    pthread_join(first.thread, NULL);
    pthread_join(second.thread, NULL);
    assert_false(first.ok);
    assert_int_equal(first.st.code, STATUS_INTERRUPTED);
    assert_true(second.ok);
    assert_false(cancel_requested());

    session_context *earlier = context_enter(second.context);
    cancel_reset();
    context_enter(first.context);
    assert_true(cancel_requested());
    cancel_reset();
    assert_false(cancel_requested());
    context_enter(earlier);
    context_release(first.context);
    context_release(second.context);
}

static void split_by_hint(void *argument)
{
    session *s = argument;
    fmpz_t divisor;
    fmpz_init(divisor);
    if (known_factors_split(divisor, s->n) && fmpz_equal(divisor, s->hint))
        atomic_fetch_add(&s->succeeded, 1);
    fmpz_clear(divisor);
}

static bool give_hint_and_use_it(void *argument, uint64_t item, int worker, status *st)
{
    (void)item, (void)st;
    session *s = argument;
    if (worker == WORKERS - 1)
        known_factors_add(s->hint);
    return meet(s) && task_run(split_by_hint, NULL, s);
}

TEST(a_hint_reaches_the_workers_and_tasks_of_its_session_alone)
{
    session sessions[2] = {{.context = context_create()}, {.context = context_create()}};
    for (int i = 0; i < 2; i++) {
        fmpz_set_ui(sessions[i].n, 101UL * 103);
        fmpz_set_ui(sessions[i].hint, i == 0 ? 101 : 103);
        start(sessions + i, give_hint_and_use_it);
    }
    for (int i = 0; i < 2; i++)
        pthread_join(sessions[i].thread, NULL);
    for (int i = 0; i < 2; i++) {
        assert_true(sessions[i].ok);
        assert_int_equal(atomic_load(&sessions[i].succeeded), WORKERS);
        fmpz_t divisor = {0};
        assert_false(known_factors_split(divisor, sessions[i].n));
        session_context *earlier = context_enter(sessions[1 - i].context);
        assert_true(known_factors_split(divisor, sessions[i].n));
        assert_false(fmpz_equal(divisor, sessions[i].hint));
        context_enter(earlier);
    }
    for (int i = 0; i < 2; i++)
        context_release(sessions[i].context);
}

static void outlast_the_session(void *argument)
{
    session *s = argument;
    cancel_request(context_current());
    while (!atomic_load(&s->may_end))
        sched_yield();
    split_by_hint(s);
}

static void note_end(void *argument)
{
    atomic_fetch_add(&((session *)argument)->ended, 1);
}

TEST(an_abandoned_task_keeps_its_context_after_the_session_has_ended)
{
    static session s = {.n = {101L * 103}, .hint = {101}};
    s.context = context_create();
    session_context *earlier = context_enter(s.context);
    known_factors_add(s.hint);
    assert_false(task_run(outlast_the_session, note_end, &s));
    context_enter(earlier);
    assert_int_equal(atomic_load(&s.context->references), 2);
    context_release(s.context);
    atomic_store(&s.may_end, true);
    assert_true(reaches(&s.ended, 1) && task_wait_for_abandoned());
    assert_int_equal(atomic_load(&s.succeeded), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cancelling_a_session_stops_its_workers_and_no_others),
        cmocka_unit_test(a_hint_reaches_the_workers_and_tasks_of_its_session_alone),
        cmocka_unit_test(an_abandoned_task_keeps_its_context_after_the_session_has_ended)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
