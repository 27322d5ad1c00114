/* How much memory this process may use. */
#ifndef NFSH_BASE_MEMORY_LIMIT_H
#define NFSH_BASE_MEMORY_LIMIT_H

/* The least of the machine's memory and the limits of the control groups, the Slurm job and the
 * process, as they were at the first call. */
double memory_limit_bytes(void);

/* The limit of ulimit -v or -d, which also counts what is mapped but never used; or infinity. */
double memory_limit_of_mappings(void);

#endif
