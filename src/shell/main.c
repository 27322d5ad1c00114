/* Starts Lua and hands the arguments to lua/nfsh/terminal/cli.lua. */
#include <fcntl.h>
#include <lualib.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/context.h"
#include "base/task.h"
#include "bind/bind.h"
#include "shell/host.h"
#include "shell/interrupt.h"
#include "shell/memory.h"

enum { EXIT_USAGE = 2 };

typedef struct {
    int count;
    char **words;
    const search_kernel *kernel;
} invocation;

/* NULL if NFSH_KERNEL names no kernel. */
static const search_kernel *choose_kernel(void)
{
    const char *name = getenv("NFSH_KERNEL");
    if (name == NULL || name[0] == '\0')
        return kernel_choose(NULL, cpu_detect());
    const search_kernel *wanted = kernel_by_name(name);
    if (wanted == NULL) {
        (void)fprintf(stderr, "nfsh: NFSH_KERNEL is '%s'; it must be scalar, avx2 or avx512\n",
                      name);
        return NULL;
    }
    const search_kernel *kernel = kernel_choose(wanted, cpu_detect());
    if (kernel != wanted)
        (void)fprintf(stderr, "note: this CPU lacks %s; using the %s kernel\n", name, kernel->name);
    return kernel;
}

static int run_cli(lua_State *L)
{
    const invocation *call = lua_touserdata(L, 1);
    lua_gc(L, LUA_GCSTOP); /* loading the modules leaves too little garbage to collect */
    luaL_openlibs(L);
    bind_install(L, call->kernel);
    luaL_requiref(L, "nfsh.host", host_open, false);
    lua_getglobal(L, "require");
    lua_pushstring(L, "nfsh.terminal.cli");
    lua_call(L, 1, 1);
    lua_gc(L, LUA_GCRESTART);
    lua_createtable(L, call->count, 1);
    for (int i = 0; i < call->count; i++) {
        lua_pushstring(L, call->words[i]);
        lua_seti(L, -2, i);
    }
    lua_call(L, 1, 1);
    return 1;
}

/* If a standard stream is closed, the next file to be opened would take its descriptor and get our
 * messages. So /dev/null takes the descriptor: for writing in place of stdin and for reading in
 * place of the others, so that using the stream still fails. */
static void fill_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv)
{
    fill_closed_streams();
    memory_install();
    invocation call = {.count = argc, .words = argv, .kernel = choose_kernel()};
    if (call.kernel == NULL)
        return EXIT_USAGE;
    lua_State *L = luaL_newstate();
    if (L == NULL) {
        (void)fputs("nfsh: out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    context_enter(context_create()); /* the one session lasts as long as the process */
    interrupt_install();
    (void)signal(SIGXFSZ, SIG_IGN); /* a file past its limit is then an error like a full disk */
    lua_pushcfunction(L, run_cli);
    lua_pushlightuserdata(L, &call);
    int exit_status = EXIT_FAILURE;
    if (lua_pcall(L, 1, 1, 0) == LUA_OK)
        exit_status = (int)lua_tointeger(L, -1);
    else
        (void)fprintf(stderr, "nfsh: %s\n", lua_isstring(L, -1) ? lua_tostring(L, -1) : "failed");
    lua_close(L);
    if (!task_wait_for_abandoned()) {
        (void)fflush(NULL);
        _exit(exit_status);
    }
    flint_cleanup_master();
    return exit_status;
}
