/* The form (a, b, c) has the slot 2ac - ceil(b^2 / 2). So as c grows, the forms with one a mark the
 * slots in a pattern of period 2a. The pattern is built once, in bytes, and added along the window
 * a vector at a time. Only the (a, b) whose first form, with c = a, lies in the window itself are
 * marked one by one. */
#include "classgroup/quadratic/form_sieve.h"

#include <stdlib.h>
#include <string.h>

#include "arith/integer/word_factor.h"
#include "base/cancel.h"
#include "base/word.h"

/* A step adds so many bytes, and a short period is repeated to at least LEAST_RUN of them. */
enum { STEP = 64, LEAST_RUN = 8 * STEP };

typedef uint8_t byte_vector __attribute__((vector_size(16)));

typedef struct {
    int64_t first, length; /* in slots */
    uint32_t *counts;
    uint8_t *recent; /* still to be added to the counts */
    int headroom;    /* what a field's byte in `recent` is sure to have room for */
    uint8_t *pattern;
} sieve;

static void flush(sieve *s)
{
    uint32_t *restrict counts = s->counts;
    const uint8_t *restrict recent = s->recent;
    for (int64_t start = 0; start < s->length; start += STEP)
        for (int i = 0; i < STEP; i++)
            counts[start + i] += recent[start + i];
    memset(s->recent, 0, s->length + STEP);
    s->headroom = UINT8_MAX;
}

static int64_t half_square(int64_t b)
{
    return (b * b + 1) / 2;
}

/* Marks the forms of each b whose first form is in the window. Returns the least b whose first form
 * is before it, or a + 1. */
static int64_t mark_late_starters(sieve *s, int64_t a)
{
    const int64_t start = 2 * a * a - s->first; /* the place of (a, 0, a) */
    int64_t b = start > s->length ? word_sqrt(2 * (start - s->length)) : 0;
    for (; b <= a && start >= half_square(b); b++) {
        /* (a, -b, c) is reduced too, unless b = 0, b = a or c = a. */
        const uint32_t signs = b == 0 || b == a ? 1 : 2;
        uint32_t weight = 1;
        for (int64_t i = start - half_square(b); i < s->length; i += 2 * a, weight = signs)
            s->counts[i] += weight;
    }
    return b;
}

/* One period of the forms with |b| >= least_b, from the start of the window. */
static void build_pattern(sieve *s, int64_t a, int64_t least_b)
{
    uint8_t *pattern = s->pattern;
    const int64_t period = 2 * a;
    int64_t place = floor_mod(-half_square(least_b) - s->first, period);
    memset(pattern, 0, period);
    if (least_b == 0)
        pattern[place] = UINT8_MAX; /* so that b = 0 counts once */
    for (int64_t b = least_b; b < a; b++) {
        pattern[place] += 2;
        place -= b | 1; /* from half_square(b) to half_square(b + 1) */
        place += place < 0 ? period : 0;
    }
    pattern[place]++;
}

static inline void add_vector(uint8_t *target, const uint8_t *source)
{
    byte_vector sum, term;
    memcpy(&sum, target, sizeof sum);
    memcpy(&term, source, sizeof term);
    sum += term;
    memcpy(target, &sum, sizeof sum);
}

static void add_pattern(sieve *s, int64_t period)
{
    uint8_t *pattern = s->pattern, *target = s->recent, *end = target + s->length;
    const int64_t run = period * ceil_div(LEAST_RUN, period);
    for (int64_t i = period; i < run + STEP; i++)
        pattern[i] = pattern[i - period];
    for (int64_t phase = 0; target < end; phase -= run) {
        const int64_t stop = word_min(run, phase + (end - target));
        for (; phase < stop; phase += STEP, target += STEP) {
#pragma GCC unroll 4
            for (size_t i = 0; i < STEP; i += sizeof(byte_vector))
                add_vector(target + i, pattern + phase + i);
        }
    }
}

static void mark_forms(sieve *s, int64_t a)
{
    const int64_t least_b = mark_late_starters(s, a);
    if (least_b > a)
        return;
    /* A field has at most two forms for each prime of a; and a has at most seven primes. */
    uint64_t primes[WORD_MAX_PRIMES];
    const int most_forms = 1 << word_factor(primes, a);
    if (most_forms > s->headroom)
        flush(s);
    s->headroom -= most_forms;
    build_pattern(s, a, least_b);
    add_pattern(s, 2 * a);
}

uint32_t *form_sieve(form_window window, status *st)
{
    const int64_t most_a = word_sqrt(window.most / 3), first = form_slot(window.least);
    const int64_t length = form_slot(window.most) - first + 1;
    sieve s = {.first = first,
               .length = length,
               .counts = calloc(length + STEP, sizeof *s.counts),
               .recent = calloc(length + STEP, 1),
               .headroom = UINT8_MAX,
               .pattern = malloc(2 * most_a + LEAST_RUN + STEP)};
    bool ok =
        (s.counts != NULL && s.recent != NULL && s.pattern != NULL) || status_out_of_memory(st);
    for (int64_t a = window.part + 1; ok && a <= most_a; a += window.parts) {
        mark_forms(&s, a);
        ok = cancel_poll(st);
    }
    if (ok)
        flush(&s);
    else
        free(s.counts);
    free(s.recent);
    free(s.pattern);
    return ok ? s.counts : NULL;
}

/* There are about most / 7 pairs (a, b), and each a has a pass over the window. */
double form_sieve_nanoseconds(int64_t least, int64_t most)
{
    const double root = sqrt((double)most);
    return 0.25 * (double)most + root * (100 + 0.02 * (double)(most - least));
}
