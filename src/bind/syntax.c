/* The statements of a line, and the tokens of mathematics. */
#include "bind/bind.h"
#include "read/grammar.h"
#include "read/lexer.h"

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
            bind_raise(L, &st);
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
    bind_require(L, 1 <= position && (size_t)position <= length + 1, "outside the text");
    const token next = lexer_next(text + position - 1);
    lua_pushstring(L, kinds[next.kind]);
    lua_pushinteger(L, next.start - text + 1);
    lua_pushinteger(L, next.end - text);
    return 3;
}

void bind_open_syntax(lua_State *L)
{
    static const luaL_Reg functions[] = {{"token", next_token}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    bind_add_reader(L, "split", split);
}
