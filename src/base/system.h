/* What POSIX lacks. Only system.c sees a system's extensions, and it has a fallback for each. */
#ifndef NFSH_BASE_SYSTEM_H
#define NFSH_BASE_SYSTEM_H

#include <pthread.h>
#include <stdbool.h>

/* The CPUs that this process may run on. */
long system_cpu_count(void);

/* The machine's memory, or infinity if it is unknown. */
double system_memory_bytes(void);

/* Keeps malloc from reserving more than so much address space for heaps of single threads. Call it
 * before the first thread starts. */
void system_limit_thread_heaps(double bytes);

/* pthread_cond_wait for at most so many seconds, on a clock that setting the date does not move if
 * the system offers that. False if they have passed. */
bool system_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds);

/* Locks an open file for writing, without waiting, until this descriptor is closed; closing another
 * one for the same file does not end the lock. Sets errno on failure. */
bool system_lock_file(int descriptor);

#endif
