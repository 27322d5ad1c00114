/* With Readline's callback interface this file waits for input itself, so Ctrl-C can end a line
 * without a long jump out of Readline. */
#include "shell/line_editor.h"

#include <errno.h>
#include <fcntl.h>
#include <lauxlib.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "base/cancel.h"
#include "base/word.h"

enum { HISTORY_LINES = 10000, COMPLETER_INDEX = 2 };

static char history_path[PATH_MAX]; /* empty if history is not kept */
static lua_State *reading_state;
static char *finished_line;
static bool finished;

/* Each of these but SIGCONT ends or stops the program, which must first restore the terminal. */
static const int noted_signals[] = {SIGCONT, SIGTSTP, SIGHUP, SIGQUIT, SIGTERM};
static atomic_bool has_come[ARRAY_LENGTH(noted_signals)];

static void make_parent_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

int line_editor_open_history(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    (void)snprintf(history_path, sizeof history_path, "%s", path);
    make_parent_folders(history_path);
    const int file = open(path, O_WRONLY | O_CREAT | O_APPEND, S_IRUSR | S_IWUSR);
    if (file < 0) {
        history_path[0] = '\0';
        return luaL_fileresult(L, 0, path);
    }
    close(file);
    read_history(path);
    if (history_length > 2 * HISTORY_LINES)
        history_truncate_file(path, HISTORY_LINES);
    lua_pushboolean(L, true);
    return 1;
}

/* Each line is appended at once, so that neither a crash nor a second shell loses any. */
static void remember(const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t")] == '\0' || (last != NULL && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    if (history_path[0] != '\0')
        append_history(1, history_path);
}

/* Readline's generator of completions: gives out, one a call, the list on top of the Lua stack. */
static char *next_candidate(const char *word, int count)
{
    static lua_Integer index;
    (void)word;
    index = count == 0 ? 1 : index + 1;
    const bool found = lua_rawgeti(reading_state, -1, index) == LUA_TSTRING;
    char *candidate = found ? strdup(lua_tostring(reading_state, -1)) : NULL;
    lua_pop(reading_state, 1);
    return candidate;
}

/* Gets the completer, the offset of the word in the line, and a pointer to the word. */
static int ask_completer(lua_State *L)
{
    lua_pushlstring(L, rl_line_buffer, (size_t)lua_tointeger(L, 2));
    lua_pushstring(L, *(const char **)lua_touserdata(L, 3));
    lua_rotate(L, 2, 2);
    lua_pop(L, 2);
    lua_call(L, 2, 1);
    return 1;
}

/* No Lua error may jump through Readline's frames, so every Lua call that allocates is inside the
 * pcall. */
static char **complete(const char *word, int start, int end)
{
    (void)end;
    lua_State *L = reading_state;
    lua_pushcfunction(L, ask_completer);
    lua_pushvalue(L, COMPLETER_INDEX);
    lua_pushinteger(L, start);
    lua_pushlightuserdata(L, (void *)&word);
    const bool ok = lua_pcall(L, 3, 1, 0) == LUA_OK;
    rl_attempted_completion_over = !ok || !lua_isnil(L, -1);
    char **matches = ok && lua_istable(L, -1) ? rl_completion_matches(word, next_candidate) : NULL;
    lua_pop(L, 1);
    /* No space is added after a filter such as deg=, since its value must follow. */
    if (matches != NULL && matches[0][0] != '\0' &&
        strchr("=<", matches[0][strlen(matches[0]) - 1]) != NULL)
        rl_completion_suppress_append = 1;
    return matches;
}

static void take_line(char *line)
{
    rl_callback_handler_remove();
    finished_line = line;
    finished = true;
}

static void drop_line(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    (void)fputs("^C\n", rl_outstream);
    rl_callback_handler_remove();
}

static void note_signal(int number)
{
    for (size_t k = 0; k < ARRAY_LENGTH(noted_signals); k++)
        if (noted_signals[k] == number)
            atomic_store(has_come + k, true);
}

/* Restores the terminal and lets a blocked signal take its default action. If the process goes on
 * afterwards, as after Ctrl-Z, so does the editing. */
static void pass_on(int number)
{
    struct sigaction plain = {.sa_handler = SIG_DFL}, ours;
    sigset_t only;
    sigemptyset(&plain.sa_mask);
    sigemptyset(&only);
    sigaddset(&only, number);
    rl_cleanup_after_signal();
    sigaction(number, &plain, &ours);
    (void)raise(number);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    pthread_sigmask(SIG_BLOCK, &only, NULL);
    sigaction(number, &ours, NULL);
    rl_reset_after_signal();
}

/* Sets Readline's modes again, since the calling shell sets its own while nfsh is stopped. */
static void resume(void)
{
    rl_deprep_terminal();
    rl_prep_terminal(1);
    rl_forced_update_display();
}

static void handle_signals(void)
{
    rl_check_signals();
    for (size_t k = 0; k < ARRAY_LENGTH(noted_signals); k++) {
        const int number = noted_signals[k];
        if (!atomic_exchange(has_come + k, false))
            continue;
        if (number == SIGCONT)
            resume();
        else
            pass_on(number);
    }
}

static void wait_for_line(const sigset_t *mask)
{
    while (!finished && !cancel_requested()) {
        fd_set input;
        FD_ZERO(&input);
        FD_SET(STDIN_FILENO, &input);
        if (pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, mask) > 0)
            rl_callback_read_char();
        else if (errno != EINTR)
            take_line(NULL);
        else
            handle_signals();
    }
}

/* Signals are blocked except inside pselect, so none can arrive between a test of its flag and the
 * wait that follows. */
static void edit_line(const char *prompt)
{
    struct sigaction noting = {.sa_handler = note_signal}, before[ARRAY_LENGTH(noted_signals)];
    sigset_t awaited, previous;
    sigemptyset(&noting.sa_mask);
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGINT);
    sigaddset(&awaited, SIGWINCH);
    for (size_t k = 0; k < ARRAY_LENGTH(noted_signals); k++)
        sigaddset(&awaited, noted_signals[k]);
    pthread_sigmask(SIG_BLOCK, &awaited, &previous);
    for (size_t k = 0; k < ARRAY_LENGTH(noted_signals); k++) {
        sigaction(noted_signals[k], NULL, before + k);
        if (before[k].sa_handler != SIG_IGN)
            sigaction(noted_signals[k], &noting, NULL);
    }
    rl_callback_handler_install(prompt, take_line);
    wait_for_line(&previous);
    if (!finished)
        drop_line();
    for (size_t k = 0; k < ARRAY_LENGTH(noted_signals); k++)
        sigaction(noted_signals[k], before + k, NULL);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

int line_editor_read(lua_State *L)
{
    static char word_breaks[] = " \t\n\"'|;=,<>()";
    const char *prompt = luaL_checkstring(L, 1);
    luaL_checktype(L, COMPLETER_INDEX, LUA_TFUNCTION);
    rl_readline_name = "nfsh";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_catch_signals = 0;
    rl_change_environment = 0;         /* an abandoned thread may be calling getenv */
    rl_persistent_signal_handlers = 1; /* so that it sees SIGWINCH between keys */
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = word_breaks;
    reading_state = L;
    finished = false;
    cancel_reset();

    /* Readline needs the user's locale, but a command must mean the same as in a script: in
     * Turkish, the small letter of I is not i. */
    (void)setlocale(LC_CTYPE, "");
    edit_line(prompt);
    (void)setlocale(LC_CTYPE, "C");
    if (!finished) {
        cancel_reset();
        lua_pushboolean(L, false);
        return 1;
    }
    if (finished_line != NULL)
        remember(finished_line);
    lua_pushstring(L, finished_line);
    free(finished_line);
    return 1;
}
