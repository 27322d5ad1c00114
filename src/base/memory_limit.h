/* How much memory this process may use. */
#ifndef NFSH_BASE_MEMORY_LIMIT_H
#define NFSH_BASE_MEMORY_LIMIT_H

double memory_limit_bytes(void);

#endif
