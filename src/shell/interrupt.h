/* Ctrl-C. The handler requests cancellation, which the core polls, and arms a hook that makes
 * running Lua code raise. */
#ifndef NFSH_SHELL_INTERRUPT_H
#define NFSH_SHELL_INTERRUPT_H

#include <lua.h>

/* From now on Ctrl-C cancels the calling thread's context. */
void interrupt_install(void);

/* protect(f): pcall that also ends an interrupt. Returns "ok" or "error" with f's first result or
 * the error, or "interrupted". Lua code outside it is never interrupted. */
int interrupt_protect(lua_State *L);

/* watch(coroutine): lets Ctrl-C stop it too. A hook belongs to one coroutine, and the handler
 * cannot know which is running, so a watched coroutine's hook polls. */
int interrupt_watch(lua_State *L);

#endif
