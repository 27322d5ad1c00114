/* The Lua module nfsh.host: the terminal and signals. lua/nfsh/terminal/cli.lua installs it as the
 * host (lua/nfsh/value/host.lua). */
#ifndef NFSH_SHELL_HOST_H
#define NFSH_SHELL_HOST_H

#include <lua.h>

int host_open(lua_State *L);

#endif
