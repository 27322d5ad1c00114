/* The limits that Linux's control groups, of version 1 or 2, put on this process: those of a
 * container, a service or a batch job. Each is the least over the process's group and all groups
 * above it, and infinity if there is none. `root` goes before /proc and /sys; only tests set it. */
#ifndef NFSH_BASE_CGROUP_H
#define NFSH_BASE_CGROUP_H

double cgroup_memory_bytes(const char *root);

/* The quota of CPU time, in CPUs. */
double cgroup_cpus(const char *root);

#endif
