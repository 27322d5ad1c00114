#define _GNU_SOURCE /* NOLINT: the name is the C library's */
#include "base/system.h"

#include <fcntl.h>
#include <math.h>
#include <sched.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

long system_cpu_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 1;
#endif
}

double system_memory_bytes(void)
{
#ifdef _SC_PHYS_PAGES
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        return (double)pages * (double)sysconf(_SC_PAGESIZE);
#endif
    return INFINITY;
}

/* Beside its main arena, glibc makes up to eight for each CPU and reserves 64 MiB for each. */
void system_limit_thread_heaps(double bytes)
{
#ifdef M_ARENA_MAX
    if (isfinite(bytes))
        mallopt(M_ARENA_MAX, 1 + (int)fmin(bytes / 0x1p26, 8 * (double)system_cpu_count()));
#else
    (void)bytes;
#endif
}

static struct timespec later(struct timespec start, double seconds)
{
    const double sum = fmax(seconds, 0) + 1e-9 * (double)start.tv_nsec;
    return (struct timespec){.tv_sec = start.tv_sec + (time_t)sum,
                             .tv_nsec = (long)fmin(1e9 * (sum - floor(sum)), 1e9 - 1)};
}

bool system_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds)
{
    struct timespec limit = {0};
#if defined __APPLE__
    limit = later(limit, seconds);
    return pthread_cond_timedwait_relative_np(condition, lock, &limit) == 0;
#elif defined __GLIBC__ && 100 * __GLIBC__ + __GLIBC_MINOR__ >= 230
    clock_gettime(CLOCK_MONOTONIC, &limit);
    limit = later(limit, seconds);
    return pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC, &limit) == 0;
#else
    clock_gettime(CLOCK_REALTIME, &limit);
    limit = later(limit, seconds);
    return pthread_cond_timedwait(condition, lock, &limit) == 0;
#endif
}

/* Linux and macOS had F_OFD_SETLK for years before their C libraries defined its number. */
#if !defined F_OFD_SETLK && defined __linux__
#define F_OFD_SETLK 37
#elif !defined F_OFD_SETLK && defined __APPLE__
#define F_OFD_SETLK 90
#endif

/* The lock covers only the first byte, which SQLite never locks. flock is the last resort: on a
 * network's file system it covers the whole file, and so shuts SQLite out. */
bool system_lock_file(int descriptor)
{
#ifdef F_OFD_SETLK
    return fcntl(descriptor, F_OFD_SETLK, &(struct flock){.l_type = F_WRLCK, .l_len = 1}) == 0;
#else
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0;
#endif
}
