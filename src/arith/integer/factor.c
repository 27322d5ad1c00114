/* FLINT's quadratic sieve cannot be interrupted, is not thread-safe and writes a file in the
 * working folder. So hard numbers go to a child process in a scratch folder of its own. */
#include "arith/integer/factor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "arith/integer/known_factors.h"
#include "arith/integer/word_factor.h"
#include "base/cancel.h"
#include "base/task.h"
#include "base/word.h"

enum { POLL_MILLISECONDS = 20, SIEVE_MAX_BITS = 300, ECM_STAGE_RATIO = 100 };

/* Rounds of ECM that find most factors of the given size, after the table of GMP-ECM. */
static const struct {
    ulong factor_bits, curves, bound;
} ecm_rounds[] = {{24, 4, 60},     {34, 10, 250},    {42, 16, 700},      {50, 25, 2000},
                  {66, 90, 11000}, {83, 300, 50000}, {100, 700, 250000}, {116, 1800, 1000000}};

/* The rounds that are quick enough to run without a child process. */
enum { QUICK_ECM_ROUNDS = 3 };

static void insert_word(integer_list *primes, ulong p)
{
    fmpz_t value;
    fmpz_init_set_ui(value, p);
    integer_list_insert(primes, value);
    fmpz_clear(value);
}

static void factor_word(integer_list *primes, ulong n)
{
    uint64_t found[WORD_MAX_PRIMES];
    const int count = word_factor(found, n);
    for (int i = 0; i < count; i++)
        insert_word(primes, found[i]);
}

void factor_easy_part(integer_list *primes, fmpz_t rest, const fmpz_t n)
{
    fmpz_abs(rest, n);
    if (!fmpz_abs_fits_ui(rest)) {
        n_primes_t iterator;
        n_primes_init(iterator);
        for (ulong p = n_primes_next(iterator); p < FACTOR_TRIAL_LIMIT && !fmpz_abs_fits_ui(rest);
             p = n_primes_next(iterator)) {
            if (fmpz_fdiv_ui(rest, p) == 0) {
                const fmpz small_prime = (fmpz)p;
                fmpz_remove(rest, rest, &small_prime);
                insert_word(primes, p);
            }
        }
        n_primes_clear(iterator);
    }
    if (fmpz_abs_fits_ui(rest)) {
        factor_word(primes, fmpz_get_ui(rest));
        fmpz_one(rest);
    }
}

void factor_remove_power(fmpz_t n)
{
    fmpz_t root;
    fmpz_init(root);
    while (fmpz_is_perfect_power(root, n) > 1)
        fmpz_abs(n, root);
    fmpz_clear(root);
}

static bool is_proper_divisor(const fmpz_t divisor, const fmpz_t n)
{
    return fmpz_cmp_ui(divisor, 1) > 0 && fmpz_cmp(divisor, n) < 0 && fmpz_divisible(n, divisor);
}

static bool ecm_round(fmpz_t divisor, const fmpz_t n, size_t round, flint_rand_t random)
{
    const ulong bound = ecm_rounds[round].bound;
    return fmpz_factor_ecm(divisor, ecm_rounds[round].curves, bound, ECM_STAGE_RATIO * bound,
                           random, n) != 0 &&
           is_proper_divisor(divisor, n);
}

/* Does not return until it has a divisor. */
static void split_hard(fmpz_t divisor, const fmpz_t n, flint_rand_t random)
{
    const flint_bitcnt_t bits = fmpz_bits(n);
    size_t round = QUICK_ECM_ROUNDS;
    while (bits > SIEVE_MAX_BITS || 10 * ecm_rounds[round].factor_bits < 3 * bits) {
        if (ecm_round(divisor, n, round, random))
            return;
        round += round + 1 < ARRAY_LENGTH(ecm_rounds);
    }
    fmpz_factor_t factors;
    fmpz_factor_init(factors);
    fmpz_factor(factors, n);
    fmpz_set(divisor, factors->p);
    fmpz_factor_clear(factors);
}

static _Noreturn void run_child(int output, const char *folder, const fmpz_t n, flint_rand_t random)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    FILE *answer = fdopen(output, "w");
    close(STDOUT_FILENO); /* what the parent had buffered must not be written twice */
    if (answer == NULL || chdir(folder) != 0)
        _exit(EXIT_FAILURE);
    fmpz_t divisor;
    fmpz_init(divisor);
    split_hard(divisor, n, random);
    _exit(fmpz_fprint(answer, divisor) > 0 && fclose(answer) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* Reads the child's answer up to the end of the pipe. */
static bool read_divisor(fmpz_t divisor, int input, const fmpz_t n, status *st)
{
    const size_t size = fmpz_sizeinbase(n, 10) + 2;
    char *digits = flint_calloc(size, 1);
    size_t length = 0;
    bool ok = true;
    for (ssize_t received = 1; received != 0 && (ok = cancel_poll(st));) {
        struct pollfd watch = {.fd = input, .events = POLLIN};
        if (poll(&watch, 1, POLL_MILLISECONDS) > 0) {
            received = read(input, digits + length, size - 1 - length);
            length += received > 0 ? received : 0;
        }
    }
    if (ok && (fmpz_set_str(divisor, digits, 10) != 0 || !is_proper_divisor(divisor, n)))
        ok = status_fail(st, STATUS_SYSTEM,
                         "the process that was factoring a number of %zu digits died", size - 2);
    flint_free(digits);
    return ok;
}

static void remove_folder(const char *path)
{
    DIR *folder = opendir(path);
    if (folder != NULL) {
        for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
            unlinkat(dirfd(folder), entry->d_name, 0);
        closedir(folder);
    }
    rmdir(path);
}

static bool split_in_child(fmpz_t divisor, const fmpz_t n, flint_rand_t random, status *st)
{
    const char *temporary = getenv("TMPDIR");
    if (temporary == NULL || temporary[0] == '\0')
        temporary = "/tmp";
    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%s/nfsh-factor-XXXXXX", temporary);
    if (mkdtemp(folder) == NULL)
        return status_fail(st, STATUS_SYSTEM,
                           "factoring needs a scratch folder in %s (set TMPDIR): %s", temporary,
                           strerror(errno));
    /* Another thread's child must not inherit the writing end, or the pipe would end with it. */
    static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&starting);
    int channel[2] = {-1, -1};
    const pid_t child = pipe2(channel, O_CLOEXEC) == 0 ? fork() : -1;
    if (child == 0)
        run_child(channel[1], folder, n, random);
    bool ok = child > 0 || status_fail(st, STATUS_SYSTEM,
                                       "cannot start a process for factoring: %s", strerror(errno));
    close(channel[1]);
    pthread_mutex_unlock(&starting);
    if (ok) {
        ok = read_divisor(divisor, channel[0], n, st);
        kill(child, SIGKILL);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(channel[0]);
    remove_folder(folder);
    return ok;
}

bool factor_split(fmpz_t divisor, const fmpz_t n, status *st)
{
    if (fmpz_abs_fits_ui(n)) {
        uint64_t primes[WORD_MAX_PRIMES];
        word_factor(primes, fmpz_get_ui(n));
        fmpz_set_ui(divisor, primes[0]);
        return true;
    }
    if (known_factors_split(divisor, n))
        return true;
    const char *activity = task_describe("factoring a large integer (see 'help addprimes')");
    flint_rand_t random;
    flint_rand_init(random);
    bool found = false;
    for (size_t round = 0; round < QUICK_ECM_ROUNDS && !found && !cancel_requested(); round++)
        found = ecm_round(divisor, n, round, random);
    if (!found && cancel_poll(st) && split_in_child(divisor, n, random, st)) {
        known_factors_add(divisor);
        found = true;
    }
    flint_rand_clear(random);
    task_describe(activity);
    return found;
}
