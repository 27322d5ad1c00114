/* The Lua module nfsh.host: the grammar, the terminal and signals, for lua/nfsh/terminal/cli.lua.
 */
#ifndef NFSH_SHELL_HOST_H
#define NFSH_SHELL_HOST_H

#include <lua.h>

int host_open(lua_State *L);

#endif
