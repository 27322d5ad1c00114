/* FLINT's own factoring is never called (base/flint.h forbids it): its quadratic sieve cannot be
 * interrupted, is not thread-safe, writes a file, and before 3.6 never ends on some numbers. */
#include "arith/integer/factor.h"

#include "arith/integer/known_factors.h"
#include "arith/integer/quadratic_sieve.h"
#include "arith/integer/word_factor.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/task.h"
#include "base/word.h"

/* ECM's second stage reaches ECM_STAGE_RATIO times as far as its first. FLINT's ECM does not poll,
 * so it gets a few curves at a time; not fewer, since each call's set-up costs about one curve. */
enum { ECM_STAGE_RATIO = 100, CURVES_PER_POLL = 8 };

/* Rounds of ECM that find most factors of 24, 34, 42, 50, 66, 83, 100 and 116 bits, after the table
 * of GMP-ECM. From `least_bits` of n on, a round costs a small part of what the sieve would. */
static const struct {
    ulong least_bits, curves, bound;
} ecm_rounds[] = {{90, 4, 60},      {125, 10, 250},    {155, 16, 700},     {175, 25, 2000},
                  {220, 90, 11000}, {265, 300, 50000}, {301, 700, 250000}, {301, 1800, 1000000}};

/* A divisor becomes a known factor if it was costly to find: by ECM after its first rounds, or by
 * the sieve from a number of more bits than this. */
enum { QUICK_ECM_ROUNDS = 3, QUICK_SIEVE_BITS = 128 };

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
    ASSERT(!fmpz_is_zero(n));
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
    ASSERT(fmpz_cmp_ui(n, 1) > 0);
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

/* Runs one row of ecm_rounds on n. False if it finds no proper divisor, or is cancelled. */
static bool ecm_round(fmpz_t divisor, const fmpz_t n, size_t round, flint_rand_t random)
{
    const ulong curves = ecm_rounds[round].curves, bound = ecm_rounds[round].bound;
    for (ulong done = 0; done < curves && !cancel_requested(); done += CURVES_PER_POLL)
        if (fmpz_factor_ecm(divisor, FLINT_MIN(CURVES_PER_POLL, curves - done), bound,
                            ECM_STAGE_RATIO * bound, random, n) != 0 &&
            is_proper_divisor(divisor, n))
            return true;
    return false;
}

/* Runs the rounds of ECM whose least_bits n reaches, and then the sieve until it succeeds. If n is
 * past the sieve's range, the last round is repeated with new curves. */
static bool split_large(fmpz_t divisor, const fmpz_t n, flint_rand_t random, status *st)
{
    const flint_bitcnt_t bits = fmpz_bits(n);
    size_t round = 0;
    for (unsigned attempt = 0;;) {
        if (!cancel_poll(st))
            return false;
        if (bits > QUADRATIC_SIEVE_MAX_BITS || bits >= ecm_rounds[round].least_bits) {
            if (ecm_round(divisor, n, round, random))
                break;
            round += round + 1 < ARRAY_LENGTH(ecm_rounds);
        } else if (!quadratic_sieve(divisor, n, attempt++, st)) {
            return false;
        } else if (is_proper_divisor(divisor, n)) {
            break;
        }
    }
    if (round >= QUICK_ECM_ROUNDS ||
        (bits > QUICK_SIEVE_BITS && bits < ecm_rounds[round].least_bits))
        known_factors_add(divisor);
    return true;
}

bool factor_split(fmpz_t divisor, const fmpz_t n, status *st)
{
    if (fmpz_abs_fits_ui(n)) {
        uint64_t primes[WORD_MAX_PRIMES];
        word_factor(primes, fmpz_get_ui(n));
        fmpz_set_ui(divisor, primes[0]);
        ASSERT(is_proper_divisor(divisor, n));
        return true;
    }
    if (known_factors_split(divisor, n))
        return true;
    const char *activity = task_describe("factoring a large integer (see 'help addprimes')");
    flint_rand_t random;
    flint_rand_init(random);
    const bool ok = split_large(divisor, n, random, st);
    flint_rand_clear(random);
    task_describe(activity);
    return ok;
}
