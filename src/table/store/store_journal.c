#include "table/store/store_journal.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/threads.h"
#include "table/store/store_write.h"

/* The pause between commits grows with the run, so that a crash loses a small share of it and the
 * commits cost a smaller one. */
#define LEAST_PAUSE 0.02
#define MOST_PAUSE 1.0
#define PAUSE_SHARE 0.25

/* Rows that wake the thread early, and rows that make the workers wait for it. */
enum { MANY_ROWS = 1 << 15, MOST_ROWS = 1 << 19 };

typedef struct {
    field_rows rows;
    work_unit_set work_units;
} progress;

typedef struct {
    search_journal base;
    store *store;
    search_record *record;
    cell_column names;
    work_unit_set earlier; /* the work units of this pass that earlier runs finished */
    size_t pass;
    bool is_new_pass;

    pthread_mutex_t lock; /* guards the members below */
    pthread_cond_t changed;
    progress pending;
    bool is_ending, is_committing, has_failed;
    status failure;

    /* The thread's own while it commits; the store and the record too. */
    progress taken;
} journal;

static void clear_progress(progress *p)
{
    free(p->rows.rows);
    free(p->work_units.spans);
}

static bool write_taken(journal *j, status *st)
{
    search_record *record = j->record;
    column_view views[COLUMN_COUNT];
    for (stored_column k = 0; k < COLUMN_COUNT; k++)
        views[k] = (column_view){.rows = j->taken.rows.rows, .stored = k};
    for (size_t i = 0; i < j->taken.rows.count; i++)
        record_count_row(record, j->taken.rows.rows + i);
    if (!work_unit_set_add_all(&record->passes[j->pass].finished, &j->taken.work_units, st))
        return false;
    record->is_complete = record_is_finished(record, (search_share){1, 1});
    return store_run(j->store, "BEGIN IMMEDIATE", st) &&
           store_insert(j->store, &j->names, views, j->taken.rows.count, st) &&
           store_write_record(j->store, record, j->pass, j->pass + 1, st) &&
           store_run(j->store, "COMMIT", st);
}

/* Called with the lock held, which it gives up meanwhile. */
static void commit_pending(journal *j)
{
    while (j->is_committing)
        pthread_cond_wait(&j->changed, &j->lock);
    if (j->has_failed ||
        (j->pending.rows.count + j->pending.work_units.count == 0 && !j->is_new_pass))
        return;
    const progress spare = j->taken;
    j->taken = j->pending;
    j->pending = spare;
    j->pending.rows.count = j->pending.work_units.count = 0;
    j->is_new_pass = false;
    j->is_committing = true;
    pthread_cond_broadcast(&j->changed);
    pthread_mutex_unlock(&j->lock);
    status st;
    const bool ok = write_taken(j, &st);
    pthread_mutex_lock(&j->lock);
    if (!ok)
        j->failure = st;
    j->has_failed = !ok;
    j->is_committing = false;
    pthread_cond_broadcast(&j->changed);
}

static void *commit_regularly(void *argument)
{
    journal *j = argument;
    const double start = clock_seconds();
    pthread_mutex_lock(&j->lock);
    while (!j->is_ending && !j->has_failed) {
        const double now = clock_seconds();
        const double then = now + fmin(fmax(PAUSE_SHARE * (now - start), LEAST_PAUSE), MOST_PAUSE);
        while (!j->is_ending && j->pending.rows.count < MANY_ROWS &&
               threads_wait_until(&j->changed, &j->lock, then))
            ;
        commit_pending(j);
    }
    pthread_mutex_unlock(&j->lock);
    return NULL;
}

/* Called with the lock held. */
static bool is_sound(const journal *j, status *st)
{
    if (j->has_failed)
        *st = j->failure;
    return !j->has_failed;
}

static bool record_work_unit(search_journal *base, const field_rows *rows, uint64_t work_unit,
                             status *st)
{
    journal *j = (journal *)base;
    pthread_mutex_lock(&j->lock);
    while (j->pending.rows.count >= MOST_ROWS && !j->has_failed)
        pthread_cond_wait(&j->changed, &j->lock);
    const bool ok =
        is_sound(j, st) && rows_append(&j->pending.rows, rows->rows, rows->count, st) &&
        (work_unit == NO_WORK_UNIT ||
         work_unit_set_add(&j->pending.work_units, (work_unit_span){work_unit, work_unit + 1}, st));
    if (j->pending.rows.count >= MANY_ROWS)
        pthread_cond_broadcast(&j->changed);
    pthread_mutex_unlock(&j->lock);
    return ok;
}

/* The thread touches no pass but the one that was begun last, and that is an earlier one. */
static bool is_finished(const search_journal *base, size_t pass)
{
    const journal *j = (const journal *)base;
    return pass_is_finished(j->record->passes + pass, j->record->share);
}

static const work_unit_set *begin_pass(search_journal *base, size_t number,
                                       uint64_t work_unit_count, uint64_t fingerprint, status *st)
{
    journal *j = (journal *)base;
    pthread_mutex_lock(&j->lock);
    commit_pending(j);
    pass_record *pass = j->record->passes + number;
    j->earlier.count = 0;
    const bool ok =
        is_sound(j, st) &&
        (!pass->is_begun ||
         (pass->work_unit_count == work_unit_count && pass->fingerprint == fingerprint) ||
         store_fail_plan(j->store, st)) &&
        work_unit_set_add_all(&j->earlier, &pass->finished, st);
    if (ok) {
        j->is_new_pass = !pass->is_begun;
        j->pass = number;
        pass->is_begun = true;
        pass->work_unit_count = work_unit_count;
        pass->fingerprint = fingerprint;
    }
    pthread_mutex_unlock(&j->lock);
    return ok ? &j->earlier : NULL;
}

/* A store that cannot be written should say so before the work, not after it. An old one is left as
 * it was. */
static bool prepare_store(journal *j, status *st)
{
    store *s = j->store;
    if (s->write_fault != 0)
        return status_fail(st, STATUS_SYSTEM, "cannot write %s: %s", s->path,
                           strerror(s->write_fault));
    for (int k = 0; k < COLUMN_COUNT; k++)
        if (!cells_append(&j->names, slice_of(stored_column_names[k]), st))
            return false;
    return store_run(s, "BEGIN IMMEDIATE", st) &&
           (!s->is_blank || store_create_tables(s, &j->names, st)) &&
           store_write_record(s, j->record, 0, s->is_blank ? j->record->pass_count : 0, st) &&
           store_run(s, s->is_blank ? "COMMIT" : "ROLLBACK", st);
}

bool store_journal_run(search_tally *tally, store *s, search_record *record, field_rows known,
                       const search_range *ranges, size_t range_count, search_options options,
                       status *st)
{
    journal j = {.base = {is_finished, begin_pass, record_work_unit, known},
                 .store = s,
                 .record = record,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .changed = PTHREAD_COND_INITIALIZER};
    options.journal = &j.base;
    pthread_t thread;
    bool ok = prepare_store(&j, st);
    s->is_patient = true;
    ok = ok && (threads_start(&thread, commit_regularly, &j) ||
                status_fail(st, STATUS_SYSTEM, "cannot start a thread to save the search"));
    if (ok) {
        ok = search_run(tally, ranges, range_count, &options, st);
        pthread_mutex_lock(&j.lock);
        j.is_ending = true;
        pthread_cond_broadcast(&j.changed);
        commit_pending(&j); /* also after Ctrl-C */
        ok = is_sound(&j, st) && ok;
        pthread_mutex_unlock(&j.lock);
        pthread_join(thread, NULL);
    }
    if (j.has_failed) {
        const status cause = *st;
        (void)status_fail(st, cause.code,
                          "%s; what was saved before is safe, and the same command resumes",
                          cause.message);
    }
    clear_progress(&j.pending);
    clear_progress(&j.taken);
    free(j.earlier.spans);
    cells_clear(&j.names);
    pthread_cond_destroy(&j.changed);
    pthread_mutex_destroy(&j.lock);
    return ok;
}
