/* The real shell, driven through a pseudo-terminal. NFSH names the program. */
#include "../support.h"

#include <ftw.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <util.h>
#else
#include <pty.h>
#endif

#include "base/clock.h"

/* Only so that a hang fails; speed is the benchmark's business. */
enum { PATIENCE_SECONDS = 30, SCREEN_SIZE = 1 << 20 };

#define PROMPT "nfsh> "
#define CTRL_C "\003"
#define CTRL_D "\004"
#define CTRL_U "\025"
#define UP "\033[A"
#define BACKSPACE "\177"
#define PASTE_MODE_ON "\033[?2004h"
#define PASTE_MODE_OFF "\033[?2004l"

static struct {
    char home[sizeof "/tmp/nfsh-test-XXXXXX"];
    pid_t child;
    int terminal;
    char screen[SCREEN_SIZE];
    size_t length, seen;
} shell;

static void start(const char *command, bool colour)
{
    const char *program = getenv("NFSH");
    require(program != NULL);
    struct winsize size = {.ws_row = 24, .ws_col = 100};
    shell.length = shell.seen = 0;
    shell.screen[0] = '\0';
    shell.child = forkpty(&shell.terminal, NULL, NULL, &size);
    require(shell.child >= 0);
    if (shell.child == 0) {
        setenv("HOME", shell.home, 1);
        setenv("TERM", "xterm", 1);
        setenv("INPUTRC", "/dev/null", 1);
        setenv("NO_COLOR", colour ? "" : "1", 1);
        setenv("LC_ALL", "C.UTF-8", 1);
        unsetenv("XDG_STATE_HOME");
        (void)signal(SIGHUP, SIG_DFL); /* the tests may run under nohup */
        if (chdir(shell.home) == 0)
            execl(program, program, command != NULL ? "-c" : NULL, command, NULL);
        _exit(127);
    }
}

static void type(const char *keys)
{
    assert_int_equal(write(shell.terminal, keys, strlen(keys)), strlen(keys));
}

/* False at the end of the output. */
static bool read_more(void)
{
    struct pollfd watch = {.fd = shell.terminal, .events = POLLIN};
    if (poll(&watch, 1, 100) <= 0)
        return true;
    const ssize_t count =
        read(shell.terminal, shell.screen + shell.length, SCREEN_SIZE - 1 - shell.length);
    shell.length += count > 0 ? count : 0;
    shell.screen[shell.length] = '\0';
    return count > 0;
}

/* Waits for the text, after all that was expected before. */
static void expect(const char *text)
{
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    const char *found;
    while ((found = strstr(shell.screen + shell.seen, text)) == NULL) {
        if (clock_seconds() > deadline || !read_more()) {
            fail_msg("expected '%s' in:\n%s", text, shell.screen + shell.seen);
            abort();
        }
    }
    shell.seen = (size_t)(found - shell.screen) + strlen(text);
}

static void enter(const char *keys, const char *reply)
{
    expect(PROMPT);
    type(keys);
    expect(reply);
}

static int finish(void)
{
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    while (read_more())
        require(clock_seconds() < deadline);
    int outcome;
    waitpid(shell.child, &outcome, 0);
    shell.child = 0;
    close(shell.terminal);
    return WIFEXITED(outcome) ? WEXITSTATUS(outcome) : -1;
}

static void leave(void)
{
    expect(PROMPT);
    type(CTRL_D);
    assert_int_equal(finish(), 0);
}

static int make_home(void **state)
{
    (void)state;
    memcpy(shell.home, "/tmp/nfsh-test-XXXXXX", sizeof shell.home);
    return mkdtemp(shell.home) == NULL;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about;
    (void)kind;
    (void)place;
    return remove(path);
}

static int remove_home(void **state)
{
    (void)state;
    if (shell.child > 0) {
        kill(shell.child, SIGKILL);
        finish();
    }
    return nftw(shell.home, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

TEST(an_error_does_not_end_the_shell)
{
    start(NULL, false);
    enter("galios x^4-2\r", "did you mean 'galois'?");
    enter("f = x^4+4\r", "reducible");
    enter("lua error({})\r", "error:");
    enter("disc Qsqrt7\r", "28\r\n");
    enter("quit\r", "quit");
    assert_int_equal(finish(), 0);
}

TEST(tab_completes_commands_filters_variables_and_files)
{
    char path[100];
    (void)snprintf(path, sizeof path, "%s/lecture.nf", shell.home);
    FILE *file = fopen(path, "w");
    require(file != NULL && fputs("disc x^3-x-1\n", file) >= 0 && fclose(file) == 0);

    start(NULL, false);
    enter("enum\ttotallyr\tde\t4 dis\t2000 gal\tS4 | cou\tb\tgal\t\r", "4T5         1");
    expect(PROMPT);
    type("octic = x^8-3\r");
    enter("dis\toc\t\r", "-36691771392");
    enter("run lec\t\r", "-23\r\n");
    enter("set fo\tj\t; disc Qi\r", "{\"disc\": -4}");
    enter("enumerate tot\t\t\t", "totallycomplex  totallyreal");
    expect(PROMPT);
    type(CTRL_U "help filt\t\r");
    expect("root discriminant");
    leave();
}

TEST(history_is_kept_between_runs)
{
    start(NULL, false);
    enter("disc Qzeta7\r", "-16807");
    leave();
    start(NULL, false);
    enter("disc Qzeta5\r", "125");
    expect(PROMPT);
    kill(shell.child, SIGKILL);
    finish();
    start(NULL, false);
    enter(UP "\r", "125");
    enter(UP UP "\r", "-16807");
    leave();
}

/* Without force, a slow or busy machine would refuse these searches. */
TEST(ctrl_c_stops_any_work_and_keeps_the_variables)
{
    static const struct {
        const char *command, *sign_of_work;
    } cases[] = {{"enumerate deg=4 disc<1e9 force | count\r", " left"},
                 {"enumerate deg=3 disc<1e11 force | count\r", " left"},
                 {"f = enumerate deg=4 1e9<disc<1e9+1000 force\r", " left"},
                 {"enumerate deg=2 disc<1e15 force | count\r", " left"},
                 {"disc x^2 - (10^60+7)*(10^61+93)\r", "factoring"},
#ifndef __SANITIZE_THREAD__ /* it holds a signal back while only Lua's library runs */
                 {"lua print(6*7) while true do pcall(math.sin, 1) end\r", "42"},
                 {"lua coroutine.wrap(function() print(6*7) while true do end end)()\r", "42"},
#endif
                 {"reduce Qzeta211\r", "so far"}};
    start(NULL, false);
    expect(PROMPT);
    type("f = x^3-2\r");
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        enter(cases[i].command, cases[i].sign_of_work);
        type(CTRL_C);
        expect("interrupted");
        enter("disc f\r", "-108");
    }
    leave();
}

TEST(ctrl_c_at_the_prompt_drops_the_line)
{
    start(NULL, false);
    enter("galois x^", "galois x^");
    type(CTRL_C);
    expect("^C");
    enter("disc Qi\r", "-4\r\n");
    leave();
    assert_null(strstr(shell.screen, "error"));
}

TEST(the_line_editor_survives_a_suspension)
{
    start(NULL, false);
    enter("disc Qze", "disc Qze");
    kill(shell.child, SIGSTOP);
    waitpid(shell.child, NULL, WUNTRACED);
    struct termios modes;
    tcgetattr(shell.terminal, &modes);
    modes.c_lflag |= ICANON | ECHO; /* as a calling shell leaves it */
    tcsetattr(shell.terminal, TCSANOW, &modes);
    kill(shell.child, SIGCONT);
    enter("\t", "ta");
    type("5\r");
    expect("125");
    leave();
}

TEST(a_signal_at_the_prompt_leaves_the_terminal_as_it_was)
{
    static const int signals[] = {SIGHUP, SIGTERM};
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        start(NULL, false);
        enter("disc Qze", "disc Qze");
        kill(shell.child, SIGTSTP); /* with no shell above it, it goes on at once */
        expect(PASTE_MODE_OFF);
        expect(PASTE_MODE_ON);
        kill(shell.child, signals[i]);
        expect(PASTE_MODE_OFF);
        siginfo_t end;
        struct termios modes;
        require(waitid(P_PID, shell.child, &end, WEXITED | WNOWAIT) == 0);
        assert_int_equal(end.si_status, signals[i]);
        require(tcgetattr(shell.terminal, &modes) == 0);
        assert_int_equal(modes.c_lflag & (ICANON | ECHO), ICANON | ECHO);
        finish();
    }
}

TEST(only_the_line_editor_follows_the_locale)
{
    start(NULL, false);
    enter("lua 'is ' .. os.setlocale(nil, 'ctype')\r", "is C\r\n");
    enter("disc Qi\u03B8" BACKSPACE "\r", "-4\r\n");
    leave();
}

TEST(ctrl_c_ends_a_batch_with_status_130)
{
    start("enumerate deg=4 disc<1e9 force | count; disc Qzeta7", false);
    expect("% ");
    type(CTRL_C);
    assert_int_equal(finish(), 130);
    assert_null(strstr(shell.screen, "16807"));
}

TEST(a_long_table_shows_its_ends_and_how_to_see_the_rest)
{
    start(NULL, false);
    enter("enumerate deg=2 disc<=100\r", "x^2 - x + 1");
    expect("43 more rows; see them with '| all'");
    expect(" 97 ");
    assert_null(strstr(shell.screen, "-47"));
    enter("_ |\r", "... ");
    type("all\r");
    expect("-47");
    leave();
}

TEST(colour_is_used_unless_it_is_refused)
{
    for (int colour = 0; colour <= 1; colour++) {
        start("disc x^2+", colour);
        assert_int_equal(finish(), 1);
        assert_int_equal(strchr(shell.screen, '\033') != NULL, colour);
    }
}

#define IN_HOME(test) cmocka_unit_test_setup_teardown(test, make_home, remove_home)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_HOME(an_error_does_not_end_the_shell),
        IN_HOME(tab_completes_commands_filters_variables_and_files),
        IN_HOME(history_is_kept_between_runs),
        IN_HOME(ctrl_c_stops_any_work_and_keeps_the_variables),
        IN_HOME(ctrl_c_at_the_prompt_drops_the_line),
        IN_HOME(the_line_editor_survives_a_suspension),
        IN_HOME(a_signal_at_the_prompt_leaves_the_terminal_as_it_was),
        IN_HOME(only_the_line_editor_follows_the_locale),
        IN_HOME(ctrl_c_ends_a_batch_with_status_130),
        IN_HOME(a_long_table_shows_its_ends_and_how_to_see_the_rest),
        IN_HOME(colour_is_used_unless_it_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
