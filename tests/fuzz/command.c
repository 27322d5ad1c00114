/* Hands each input to command.lua. The lines of Lua that run count as coverage too. */
#include <lualib.h>

#include "bind/bind.h"
#include "fuzz.h"

enum { COUNTERS = 1 << 16 };

__attribute__((section("__libfuzzer_extra_counters"))) static uint8_t counters[COUNTERS];

static void count_line(lua_State *L, lua_Debug *event)
{
    lua_getinfo(L, "S", event);
    const size_t place =
        7919 * event->srclen + 131 * (size_t)event->linedefined + event->currentline;
    counters[place % COUNTERS] = 1;
}

static lua_State *start(void)
{
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    bind_install(L, kernel_choose(NULL, cpu_detect()));
    if (luaL_dofile(L, getenv("NFSH_FUZZ_SCRIPT")))
        require(false, lua_tostring(L, -1));
    lua_sethook(L, count_line, LUA_MASKLINE, 0);
    return L;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static lua_State *L;
    L = L != NULL ? L : start();
    lua_pushvalue(L, -1);
    lua_pushlstring(L, (const char *)data, size);
    if (lua_pcall(L, 1, 0, 0) != LUA_OK)
        require(false, lua_tostring(L, -1));
    return 0;
}
