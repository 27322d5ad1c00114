/* Sorts the fields and cuts them into windows. A window is sieved if that costs less than counting
 * the forms of each of its fields. Either way its work is split into tasks for the threads. */
#include <stdlib.h>

#include "base/cancel.h"
#include "base/progress.h"
#include "base/threads.h"
#include "base/word.h"
#include "classgroup/quadratic/form_count.h"
#include "classgroup/quadratic/form_sieve.h"
#include "classgroup/quadratic/imaginary.h"

/* At this many times the root of the size, a window spends most of its time on adding patterns, not
 * on building them. The widest takes 20 MB. */
enum { WIDTH_IN_ROOTS = 32, LEAST_WIDTH = 1 << 12, MOST_WIDTH = 1 << 23 };

#define TASK_NANOSECONDS 1e8

/* Some of the sorted fields; or, if they are sieved, some of their forms. */
typedef struct {
    size_t first, end;
    int64_t part, parts; /* of the sieve; no parts if the fields are counted one by one */
} task;

typedef struct {
    imaginary_field **sorted;
    size_t count;
    task *tasks;
    size_t task_count, task_capacity;
    pthread_mutex_t lock; /* for adding the counts of a part */
} plan;

static int compare_sizes(const void *left, const void *right)
{
    const imaginary_field *const *a = left, *const *b = right;
    return COMPARE((*a)->size, (*b)->size);
}

static bool add_task(plan *p, task t, status *st)
{
    if (p->task_count == p->task_capacity) {
        const size_t capacity = 2 * p->task_capacity + 16;
        task *tasks = realloc(p->tasks, capacity * sizeof *tasks);
        if (tasks == NULL)
            return status_out_of_memory(st);
        p->tasks = tasks;
        p->task_capacity = capacity;
    }
    p->tasks[p->task_count++] = t;
    return true;
}

static bool plan_window(plan *p, size_t first, size_t end, status *st)
{
    const int64_t least = p->sorted[first]->size, most = p->sorted[end - 1]->size;
    const double sieving = form_sieve_nanoseconds(least, most), each = form_count_nanoseconds(most);
    bool ok = true;
    if (sieving < each * (double)(end - first)) {
        const int64_t parts = (int64_t)(sieving / TASK_NANOSECONDS) + 1;
        for (int64_t part = 0; ok && part < parts; part++)
            ok = add_task(p, (task){first, end, part, parts}, st);
    } else {
        const size_t length = (size_t)(TASK_NANOSECONDS / each) + 1;
        for (; ok && first < end; first += length)
            ok = add_task(p, (task){first, first + length < end ? first + length : end, 0, 0}, st);
    }
    return ok;
}

static bool plan_windows(plan *p, status *st)
{
    for (size_t first = 0, end = 0; first < p->count; first = end) {
        const int64_t least = p->sorted[first]->size;
        const int64_t width = word_min(WIDTH_IN_ROOTS * word_sqrt(least) + LEAST_WIDTH, MOST_WIDTH);
        while (end < p->count && p->sorted[end]->size < least + width)
            end++;
        if (!plan_window(p, first, end, st))
            return false;
    }
    return true;
}

static bool sieve_part(plan *p, task t, status *st)
{
    const int64_t least = p->sorted[t.first]->size, most = p->sorted[t.end - 1]->size;
    uint32_t *counts = form_sieve((form_window){least, most, t.part, t.parts}, st);
    if (counts == NULL)
        return false;
    pthread_mutex_lock(&p->lock);
    for (size_t i = t.first; i < t.end; i++)
        p->sorted[i]->class_number += counts[form_slot(p->sorted[i]->size) - form_slot(least)];
    pthread_mutex_unlock(&p->lock);
    free(counts);
    return true;
}

static bool count_each(plan *p, task t, status *st)
{
    form_lead *leads = form_leads_create(p->sorted[t.end - 1]->size, st);
    bool ok = leads != NULL;
    for (size_t i = t.first; ok && i < t.end; i++) {
        p->sorted[i]->class_number = form_count(leads, p->sorted[i]->size);
        ok = cancel_poll(st);
    }
    free(leads);
    return ok;
}

static bool run_task(void *context, uint64_t item, int worker, status *st)
{
    (void)worker;
    plan *p = context;
    progress_report("counting reduced forms", (double)item / (double)p->task_count);
    return (p->tasks[item].parts > 0 ? sieve_part : count_each)(p, p->tasks[item], st);
}

bool imaginary_class_numbers(imaginary_field *fields, size_t count, int threads, status *st)
{
    plan p = {.sorted = malloc((count + 1) * sizeof(imaginary_field *)), .count = count};
    if (p.sorted == NULL)
        return status_out_of_memory(st);
    bool is_sorted = true;
    for (size_t i = 0; i < count; i++) {
        fields[i].class_number = 0;
        p.sorted[i] = fields + i;
        is_sorted = is_sorted && (i == 0 || fields[i - 1].size <= fields[i].size);
    }
    if (!is_sorted)
        qsort(p.sorted, count, sizeof(imaginary_field *), compare_sizes);
    pthread_mutex_init(&p.lock, NULL);
    const bool ok = plan_windows(&p, st) && parallel_for(p.task_count, threads, run_task, &p, st);
    pthread_mutex_destroy(&p.lock);
    free(p.tasks);
    free(p.sorted);
    return ok;
}
