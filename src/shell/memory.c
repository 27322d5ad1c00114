#include "shell/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/flint.h"
#include "base/memory_limit.h"
#include "base/system.h"

static _Noreturn void leave(const char *message)
{
    (void)fflush(stdout);
    (void)fputs(message, stderr);
    _exit(EXIT_FAILURE);
}

static void *checked(void *block)
{
    if (block == NULL)
        leave("nfsh: out of memory\n");
    return block;
}

static void *allocate(size_t size)
{
    return checked(malloc(FLINT_MAX(size, 1)));
}

/* glibc's calloc does not use malloc's cache of small blocks, and FLINT asks for very many. */
static void *allocate_zeroed(size_t count, size_t size)
{
    enum { CACHED_BYTES = 1024 };
    if (count > CACHED_BYTES || size > CACHED_BYTES || count * size > CACHED_BYTES)
        return checked(calloc(FLINT_MAX(count, 1), FLINT_MAX(size, 1)));
    /* Without volatile, the compiler would turn this malloc and memset back into calloc. */
    void *volatile block = allocate(count * size);
    return memset(block, 0, count * size);
}

static void *resize(void *block, size_t size)
{
    return checked(realloc(block, FLINT_MAX(size, 1)));
}

static void *resize_for_gmp(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return resize(block, size);
}

/* Replaces FLINT's abort. FLINT has written its reason to stdout, which abort would not flush. */
static FLINT_NORETURN void leave_for_flint(void)
{
    leave("nfsh: internal error in FLINT\n");
}

void memory_install(void)
{
    /* Under ulimit -v, heaps that malloc reserves for threads would use up the address space. */
    system_limit_thread_heaps(memory_limit_of_mappings() / 8);
    __flint_set_memory_functions(allocate, allocate_zeroed, resize, free);
    mp_set_memory_functions(allocate, resize_for_gmp, NULL);
    flint_set_abort(leave_for_flint);
}
