/* Algebraic numbers in jobs. Number k is the job's polynomial k, as an element of its field k. */
#ifndef NFSH_BIND_RADICALS_H
#define NFSH_BIND_RADICALS_H

#include "bind/job.h"
#include "read/tower.h"

/* Makes `a` the job's number k, and clears it. Returns `ok`. */
bool job_keep_algebraic(job *j, int k, algebraic *a, bool ok);

void job_push_element(lua_State *L, const job *j, int k);

#endif
