/* The steps of this folder that take some work to record. Call them only while they are traced. */
#ifndef NFSH_CLASSGROUP_CLASS_TRACE_H
#define NFSH_CLASSGROUP_CLASS_TRACE_H

#include "base/trace.h"
#include "classgroup/relations/collector.h"

/* The primes of the factor base, and the relations. */
void class_trace_relations(const collector *C);

/* A step of Voronoi's walk: the minimum, and the ideal that it leads to. */
void class_trace_minimum(const fmpq_poly_t minimum, const ideal *J, int direction,
                         const embedded_ring *F);

#endif
