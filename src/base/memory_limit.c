#include "base/memory_limit.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "base/cgroup.h"
#include "base/system.h"

static double resource_limit(int resource)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0)
        return INFINITY;
    /* Linux takes a soft limit of 0 on the data to mean the hard one. */
    const rlim_t bytes = limit.rlim_cur != 0 ? limit.rlim_cur : limit.rlim_max;
    return bytes == RLIM_INFINITY ? INFINITY : (double)bytes;
}

double memory_limit_of_mappings(void)
{
    return fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
}

static double positive_variable(const char *name, double otherwise)
{
    const char *text = getenv(name);
    if (text == NULL)
        return otherwise;
    char *end;
    const long long value = strtoll(text, &end, 10);
    return value > 0 && *end == '\0' ? (double)value : otherwise;
}

/* The memory of the Slurm job, which a site may enforce without a control group. Slurm counts in
 * MiB, and 0 means the whole node. */
static double slurm_bytes(void)
{
    const double cpus =
        positive_variable("SLURM_CPUS_ON_NODE", positive_variable("SLURM_CPUS_PER_TASK", 1));
    return 0x1p20 * fmin(positive_variable("SLURM_MEM_PER_NODE", INFINITY),
                         positive_variable("SLURM_MEM_PER_CPU", INFINITY) * cpus);
}

static double least_limit;

static void find_least_limit(void)
{
    least_limit = fmin(fmin(system_memory_bytes(), cgroup_memory_bytes("")),
                       fmin(slurm_bytes(), memory_limit_of_mappings()));
}

double memory_limit_bytes(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_least_limit);
    return least_limit;
}
