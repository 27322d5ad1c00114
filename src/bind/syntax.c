/* The statements of a line, and the tokens and trees of mathematics. */
#include <string.h>

#include "bind/bind.h"
#include "read/grammar.h"
#include "read/syntax.h"

#define PARSER "nfsh.parser"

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

static const char *token_name(token_kind kind)
{
    static const char *const names[] = {[TOKEN_END] = "end",        [TOKEN_NUMBER] = "number",
                                        [TOKEN_NAME] = "name",      [TOKEN_SUPERSCRIPT] = "raised",
                                        [TOKEN_TEXT] = "text",      [TOKEN_PLUS] = "+",
                                        [TOKEN_MINUS] = "-",        [TOKEN_TIMES] = "*",
                                        [TOKEN_DIVIDE] = "/",       [TOKEN_REMAINDER] = "%",
                                        [TOKEN_POWER] = "^",        [TOKEN_ROOT] = "root",
                                        [TOKEN_FRACTION] = "frac",  [TOKEN_OPEN] = "(",
                                        [TOKEN_CLOSE] = ")",        [TOKEN_COMMA] = ",",
                                        [TOKEN_BAR] = "|",          [TOKEN_AND] = "and",
                                        [TOKEN_NOT] = "not",        [TOKEN_EQUALS] = "=",
                                        [TOKEN_UNEQUAL] = "!=",     [TOKEN_LESS] = "<",
                                        [TOKEN_AT_MOST] = "<=",     [TOKEN_GREATER] = ">",
                                        [TOKEN_AT_LEAST] = ">=",    [TOKEN_IN] = "in",
                                        [TOKEN_NOT_IN] = "not in",  [TOKEN_OR] = "or",
                                        [TOKEN_UNKNOWN] = "unknown"};
    return names[kind];
}

/* token(text, position): the kind of the next token of mathematics, its first and its last byte. */
static int next_token(lua_State *L)
{
    size_t length;
    const char *text = luaL_checklstring(L, 1, &length);
    const lua_Integer position = luaL_checkinteger(L, 2);
    bind_require(L, 1 <= position && (size_t)position <= length + 1, "outside the text");
    const token next = lexer_next(text + position - 1);
    lua_pushstring(L, token_name(next.kind));
    lua_pushinteger(L, next.start - text + 1);
    lua_pushinteger(L, next.end - text);
    return 3;
}

/* The arguments of parse. */
enum { TEXT = 1, ROLE_OF, IS_ON_ROWS, POSITION };

/* An error of the Lua function passes through the parser, all of whose memory a userdata owns. */
static name_role ask_role(const void *names, const char *start, size_t length)
{
    static const char *const roles[] = {
        [NAME_UNKNOWN] = "unknown", [NAME_VALUE] = "value",     [NAME_FUNCTION] = "function",
        [NAME_COMMAND] = "command", [NAME_LETTERS] = "letters", NULL};
    lua_State *L = *(lua_State *const *)names;
    lua_pushvalue(L, ROLE_OF);
    lua_pushlstring(L, start, length);
    lua_call(L, 1, 1);
    const name_role role = (name_role)luaL_checkoption(L, -1, "unknown", roles);
    lua_pop(L, 1);
    return role;
}

static void push_piece(lua_State *L, const parser *p, const char *start, const char *end,
                       const char *kind)
{
    lua_createtable(L, 0, 4);
    lua_pushlstring(L, start, end - start);
    lua_setfield(L, -2, "text");
    bind_set_string(L, "kind", kind);
    if (lua_isinteger(L, POSITION))
        bind_set_integer(L, "position", lua_tointeger(L, POSITION) + (start - p->text));
}

static void set_token(lua_State *L, const parser *p, const char *key, token t)
{
    push_piece(L, p, t.start, t.end, token_name(t.kind));
    lua_setfield(L, -2, key);
}

static void push_node(lua_State *L, const parser *p, const syntax_node *node)
{
    static const char *const kinds[] = {
        [NODE_NUMBER] = "number",     [NODE_RAISED] = "raised",
        [NODE_LOWERED] = "lowered",   [NODE_NAME] = "name",
        [NODE_WORD] = "word",         [NODE_TEXT] = "text",
        [NODE_COMMAND] = "command",   [NODE_CALL] = "call",
        [NODE_BRACKET] = "bracket",   [NODE_LIST] = "list",
        [NODE_ABSOLUTE] = "absolute", [NODE_ITEM] = "item",
        [NODE_NEGATIVE] = "negative", [NODE_NOT] = "not",
        [NODE_POWER] = "power",       [NODE_ROOT] = "root",
        [NODE_ZETA] = "zeta",         [NODE_ROOT_OF] = "root_of",
        [NODE_SUM] = "sum",           [NODE_PRODUCT] = "product",
        [NODE_RESIDUE] = "residue",   [NODE_COMPARISON] = "comparison",
        [NODE_AND] = "and",           [NODE_OR] = "or",
        [NODE_SEQUENCE] = "sequence"};
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    push_piece(L, p, node->start, node->end, kinds[node->kind]);
    if (node->kind >= NODE_COMMAND)
        set_token(L, p, "mark", node->mark);
    if (node->joiner.start != NULL)
        set_token(L, p, "joiner", node->joiner);
    if (node->kind == NODE_ROOT)
        bind_set_integer(L, "index", node->number);
    if (node->kind == NODE_RAISED)
        bind_set_integer(L, "value", lexer_small_digits_value(node->start, node->end));
    lua_Integer count = 0;
    for (const syntax_node *child = parser_node(p, node->first); child != NULL;
         child = parser_node(p, child->next)) {
        push_node(L, p, child);
        lua_seti(L, -2, ++count);
    }
}

static int parser_gc(lua_State *L)
{
    parser_clear(lua_touserdata(L, 1));
    return 0;
}

/* parse(text, role_of, is_on_rows, position): the tree that lua/nfsh/value/syntax.lua describes; or
 * nil, a message and its position. */
static int parse(lua_State *L)
{
    const char *text = bind_check_text(L, TEXT);
    luaL_checktype(L, ROLE_OF, LUA_TFUNCTION);
    lua_settop(L, POSITION);
    parser *p = bind_new_object(L, PARSER, sizeof *p);
    status st;
    parser_init(p, text, &st);
    p->dialect = (syntax_dialect){.role = ask_role,
                                  .names = (const void *)&L,
                                  .has_radicals = true,
                                  .has_logic = true,
                                  .is_on_rows = lua_toboolean(L, IS_ON_ROWS)};
    const int root = parse_list(p);
    if (root == NO_NODE || !parser_expect_end(p))
        bind_raise(L, &st);
    push_node(L, p, parser_node(p, root));
    parser_clear(p);
    return 1;
}

void bind_open_syntax(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", parser_gc}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"token", next_token}, {NULL, NULL}};
    bind_define_type(L, PARSER, metamethods, NULL, NULL);
    luaL_setfuncs(L, functions, 0);
    bind_add_reader(L, "split", split);
    bind_add_reader(L, "parse", parse);
}
