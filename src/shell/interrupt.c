#include "shell/interrupt.h"

#include <lauxlib.h>
#include <signal.h>
#include <stdio.h>

#include "base/cancel.h"
#include "base/context.h"
#include "bind/bind.h"

enum { INSTRUCTIONS_PER_POLL = 10000 };

static _Atomic(session_context *) cancelled_by_signal;
static _Atomic(lua_State *) protected_state;

/* This hook stays set until interrupt_protect returns, so no pcall can swallow the interrupt. */
static void raise_if_cancelled(lua_State *L, lua_Debug *event)
{
    (void)event;
    status st;
    if (!cancel_poll(&st)) {
        lua_sethook(L, raise_if_cancelled, LUA_MASKCOUNT, 1);
        bind_raise(L, &st);
    }
}

static void handle_interrupt(int signal_number)
{
    (void)signal_number;
    cancel_request(atomic_load(&cancelled_by_signal));
    lua_State *L = atomic_load(&protected_state);
    if (L != NULL) /* lua_sethook is made to be called from a handler */
        lua_sethook(L, raise_if_cancelled, LUA_MASKCOUNT, 1);
}

void interrupt_install(void)
{
    atomic_store(&cancelled_by_signal, context_retain(context_current()));
    /* A job started in the background inherits SIG_IGN, but may still be sent the signal on
     * purpose. No SA_RESTART: a blocked read must return. */
    struct sigaction action = {.sa_handler = handle_interrupt};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

int interrupt_protect(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TFUNCTION);
    lua_settop(L, 1);
    lua_State *outer = atomic_exchange(&protected_state, L);
    const int outcome = cancel_requested() ? LUA_ERRRUN : lua_pcall(L, 0, 1, 0);
    atomic_store(&protected_state, outer);
    lua_sethook(L, NULL, 0, 0);
    const bool interrupted = cancel_requested();
    cancel_reset();
    if (interrupted)
        clearerr(stdout);
    lua_pushstring(L, interrupted ? "interrupted" : outcome == LUA_OK ? "ok" : "error");
    lua_insert(L, 1);
    return 2;
}

int interrupt_watch(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTHREAD);
    lua_sethook(lua_tothread(L, 1), raise_if_cancelled, LUA_MASKCOUNT, INSTRUCTIONS_PER_POLL);
    lua_settop(L, 1);
    return 1;
}
