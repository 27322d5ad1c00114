/* ASSERT states an invariant or an overflow bound that the code has proved. The test build checks
 * it (make ASSERT=1); in other builds the condition is compiled but never evaluated. A check that
 * users should have too returns status_defect instead. */
#ifndef NFSH_BASE_ASSERT_H
#define NFSH_BASE_ASSERT_H

#ifdef NFSH_ASSERT
#include <assert.h>
#define ASSERT(condition) assert(condition)
#else
#define ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif
