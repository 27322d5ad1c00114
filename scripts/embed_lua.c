/* Prints a C file that holds the Lua files named as arguments, as src/bind/modules.h declares
 * them. They are compiled here, since parsing them would be a quarter of nfsh's start-up. A file of
 * examples/ becomes a module of the same name that returns its text. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int print_bytes(lua_State *L, const void *bytes, size_t count, void *unused)
{
    (void)L;
    (void)unused;
    for (size_t i = 0; i < count; i++)
        printf("%d,", ((const unsigned char *)bytes)[i]);
    return putchar('\n') == EOF;
}

static bool is_example(const char *path)
{
    return strncmp(path, "examples/", strlen("examples/")) == 0;
}

/* Pushes the module as a function, or an error message. */
static int load_module(lua_State *L, const char *path)
{
    static const char quoting[] = "local file <close> = assert(io.open(..., 'rb'))\n"
                                  "return load(('return %q'):format(file:read 'a'), '=example')";
    if (!is_example(path))
        return luaL_loadfilex(L, path, "t");
    const int outcome = luaL_loadstring(L, quoting);
    lua_pushstring(L, path);
    return outcome != LUA_OK ? outcome : lua_pcall(L, 1, 1, 0);
}

/* lua/nfsh/init.lua is nfsh, and lua/nfsh/commands/shell.lua is nfsh.commands.shell. */
static void print_module_name(const char *path)
{
    if (is_example(path)) {
        (void)fputs(path, stdout);
        return;
    }
    const char *end = strstr(path, "/init.lua");
    if (end == NULL)
        end = strstr(path, ".lua");
    for (const char *c = path + strlen("lua/"); c < end; c++)
        putchar(*c == '/' ? '.' : *c);
}

int main(int argc, char **argv)
{
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    puts("#include \"bind/modules.h\"");
    for (int i = 1; i < argc; i++) {
        if (load_module(L, argv[i]) != LUA_OK) {
            (void)fprintf(stderr, "%s\n", lua_tostring(L, -1));
            return EXIT_FAILURE;
        }
        printf("static const unsigned char code_%d[] = {\n", i);
        lua_dump(L, print_bytes, NULL, 0);
        puts("};");
        lua_pop(L, 1);
    }
    lua_close(L);
    puts("const embedded_module embedded_modules[] = {");
    for (int i = 1; i < argc; i++) {
        printf("{\"");
        print_module_name(argv[i]);
        printf("\", code_%d, sizeof code_%d},\n", i, i);
    }
    puts("{NULL, NULL, 0}};");
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
