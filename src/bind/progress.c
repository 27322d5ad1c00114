/* Lets a loop written in Lua report its progress, as those of the core do (base/progress.h). */
#include "base/progress.h"

#include "bind/bind.h"

static int begin_progress(lua_State *L)
{
    (void)L;
    progress_begin();
    return 0;
}

/* progress(activity, fraction) */
static int report_progress(lua_State *L)
{
    progress_report(luaL_checkstring(L, 1), luaL_checknumber(L, 2));
    return 0;
}

static int end_progress(lua_State *L)
{
    (void)L;
    progress_end();
    return 0;
}

void bind_open_progress(lua_State *L)
{
    static const luaL_Reg functions[] = {{"progress_begin", begin_progress},
                                         {"progress", report_progress},
                                         {"progress_end", end_progress},
                                         {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
