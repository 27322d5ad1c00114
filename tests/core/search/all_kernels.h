/* The kernels that this CPU runs, and that of tests/support/eight_lanes.c. */
#ifndef NFSH_TESTS_ALL_KERNELS_H
#define NFSH_TESTS_ALL_KERNELS_H

#include "search/kernels/kernels.h"

extern const search_kernel kernel_eight_lanes;

/* The list ends with NULL. */
static inline const search_kernel *const *all_kernels(void)
{
    static const search_kernel *kernels[CPU_AVX512 + 3] = {&kernel_eight_lanes};
    for (cpu_level level = CPU_SCALAR; level <= cpu_detect(); level++)
        kernels[level + 1] = kernel_choose(NULL, level);
    return kernels;
}

#endif
