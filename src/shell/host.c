#include "shell/host.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "bind/bind.h"
#include "shell/interrupt.h"
#include "shell/line_editor.h"
#include "shell/progress_bar.h"

/* terminal(stream): the rows and columns of the stream's terminal, or nothing if it has none. */
static int terminal(lua_State *L)
{
    static const char *const streams[] = {"stdin", "stdout", "stderr", NULL};
    const int descriptor = luaL_checkoption(L, 1, NULL, streams);
    if (!isatty(descriptor))
        return 0;
    int rows, columns;
    terminal_size(&rows, &columns, descriptor);
    lua_pushinteger(L, rows);
    lua_pushinteger(L, columns);
    return 2;
}

static int show_progress(lua_State *L)
{
    progress_observe(lua_toboolean(L, 1) ? progress_bar_draw : NULL);
    return 0;
}

/* input_line(most): the next line of standard input with its newline, cut after `most` bytes; nil
 * at the end of the input. A failure to read raises, since half a line must not run. */
static int input_line(lua_State *L)
{
    const lua_Integer most = luaL_checkinteger(L, 1);
    luaL_Buffer line;
    luaL_buffinit(L, &line);
    if (ferror(stdin))
        clearerr(stdin);
    for (int c = 0; c != '\n' && (lua_Integer)luaL_bufflen(&line) < most && (c = getchar()) != EOF;)
        luaL_addchar(&line, (char)c);
    if (ferror(stdin))
        bind_fail(L, "cannot read standard input: %s", strerror(errno));
    if (luaL_bufflen(&line) == 0)
        lua_pushnil(L);
    else
        luaL_pushresult(&line);
    return 1;
}

int host_open(lua_State *L)
{
    static const luaL_Reg functions[] = {{"terminal", terminal},
                                         {"show_progress", show_progress},
                                         {"protect", interrupt_protect},
                                         {"watch", interrupt_watch},
                                         {"open_history", line_editor_open_history},
                                         {"read_line", line_editor_read},
                                         {"input_line", input_line},
                                         {NULL, NULL}};
    lua_newtable(L);
    luaL_setfuncs(L, functions, 0);
    return 1;
}
