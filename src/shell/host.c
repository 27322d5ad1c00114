#include "shell/host.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "bind/bind.h"
#include "read/lexer.h"
#include "shell/grammar.h"
#include "shell/interrupt.h"
#include "shell/line_editor.h"
#include "shell/progress_bar.h"

static void push_span(lua_State *L, const char *line, span s)
{
    lua_createtable(L, 0, 2);
    lua_pushlstring(L, line + s.start, s.end - s.start);
    lua_setfield(L, -2, "text");
    bind_set_integer(L, "position", (lua_Integer)s.start + 1);
}

/* split(line): a list of statements, each a list of spans {text=, position=} with perhaps a target;
 * or nil, a message and its position. */
static int split(lua_State *L)
{
    grammar g = {.line = bind_check_text(L, 1)};
    lua_newtable(L);
    while (!grammar_at_end(&g)) {
        const bool starts = !g.in_pipeline;
        stage next;
        status st;
        if (!grammar_next(&next, &g, &st))
            return bind_return_fault(L, &st);
        if (next.text.start == next.text.end)
            continue;
        if (starts)
            lua_newtable(L);
        if (next.target.end > 0) {
            push_span(L, g.line, next.target);
            lua_setfield(L, -2, "target");
        }
        push_span(L, g.line, next.text);
        lua_seti(L, -2, luaL_len(L, -2) + 1);
        if (!next.piped)
            lua_seti(L, -2, luaL_len(L, -2) + 1);
    }
    return 1;
}

/* token(text, position): the kind of the next token of mathematics, its first and its last byte. */
static int next_token(lua_State *L)
{
    static const char *const kinds[] = {[TOKEN_END] = "end",        [TOKEN_NUMBER] = "number",
                                        [TOKEN_NAME] = "name",      [TOKEN_SUPERSCRIPT] = "raised",
                                        [TOKEN_PLUS] = "+",         [TOKEN_MINUS] = "-",
                                        [TOKEN_TIMES] = "*",        [TOKEN_DIVIDE] = "/",
                                        [TOKEN_POWER] = "^",        [TOKEN_FRACTION] = "frac",
                                        [TOKEN_OPEN] = "(",         [TOKEN_CLOSE] = ")",
                                        [TOKEN_COMMA] = ",",        [TOKEN_EQUALS] = "=",
                                        [TOKEN_UNKNOWN] = "unknown"};
    size_t length;
    const char *text = luaL_checklstring(L, 1, &length);
    const lua_Integer position = luaL_checkinteger(L, 2);
    luaL_argcheck(L, 1 <= position && (size_t)position <= length + 1, 2, "outside the text");
    const token next = lexer_next(text + position - 1);
    lua_pushstring(L, kinds[next.kind]);
    lua_pushinteger(L, next.start - text + 1);
    lua_pushinteger(L, next.end - text);
    return 3;
}

/* terminal(stream): its rows and columns, or nothing if it is no terminal. */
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

/* input_line(most): a line of standard input with its end, but no more bytes than that; nil at the
 * end of the input. A failure raises, since half a line must not run. */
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
    static const luaL_Reg functions[] = {{"split", split},
                                         {"token", next_token},
                                         {"terminal", terminal},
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
