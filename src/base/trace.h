/* The steps of an algorithm, for `explain`. While a trace runs, the algorithms of its topics record
 * what they do; lua/nfsh/teach/explain/ puts that into words. */
#ifndef NFSH_BASE_TRACE_H
#define NFSH_BASE_TRACE_H

#include <stdatomic.h>

#include "base/buffer.h"

typedef enum {
    TRACE_SEARCH,
    TRACE_ORDER,
    TRACE_PRIMES,
    TRACE_ISOM,
    TRACE_GALOIS,
    TRACE_CLASSES,
    TRACE_WALK,
    TRACE_EQUATIONS
} trace_topic;

extern atomic_uint trace_topics; /* a bit for each */

static inline bool trace_wants(trace_topic topic)
{
    return (atomic_load_explicit(&trace_topics, memory_order_relaxed) >> topic) & 1;
}

void trace_begin(unsigned topics);

/* Hands over the steps, as a JSON object on each line. Of each name it has the first few hundred,
 * and an object {"step": "counts", ...} says how many there were. */
text_buffer trace_end(void);

/* `parts` has a word KEY=TYPE for each part, and the arguments follow in that order:
 *
 *     i  slong            l  const slong *, slong count
 *     d  double           D  const double *, slong count
 *     z  const fmpz *     Z  const fmpz *, slong count
 *     s  plain text       p  const fmpz_poly_struct *, as its coefficients
 *     b  bool             Q  const fmpq_poly_struct *, slong count, each as its coefficients
 */
void trace_step(const char *name, const char *parts, ...);

/* The arguments are evaluated only while the topic is traced. */
#define TRACE(topic, ...) (trace_wants(topic) ? trace_step(__VA_ARGS__) : (void)0)

#endif
