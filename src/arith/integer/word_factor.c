/* Trial division by multiplying with inverses mod 2^64, then Pollard's rho in Brent's form. */
#include "arith/integer/word_factor.h"

#include <pthread.h>

#include "base/assert.h"
#include "base/flint.h"
#include "base/word.h"

enum { TRIAL_LIMIT = 1 << 11, ODD_TRIAL_PRIMES = 308, RHO_BATCH = 32 };

/* An odd prime p divides n just when n * inverse mod 2^64, which is then n / p, is at most
 * largest_quotient. */
static struct {
    uint64_t inverse, largest_quotient, p;
} trials[ODD_TRIAL_PRIMES];
static uint16_t next_primes[TRIAL_LIMIT]; /* the least prime above the index, or 0 */
static pthread_once_t trials_once = PTHREAD_ONCE_INIT;

static void prepare_trials(void)
{
    bool composite[TRIAL_LIMIT] = {false};
    int count = 0;
    for (uint64_t p = 2, below = 0; p < TRIAL_LIMIT; p++) {
        if (composite[p])
            continue;
        for (uint64_t multiple = p * p; multiple < TRIAL_LIMIT; multiple += p)
            composite[multiple] = true;
        while (below < p)
            next_primes[below++] = (uint16_t)p;
        if (p > 2) {
            trials[count].inverse = word_invert_odd(p);
            trials[count].largest_quotient = UINT64_MAX / p;
            trials[count++].p = p;
        }
    }
    ASSERT(count == ODD_TRIAL_PRIMES);
}

uint64_t word_next_prime(uint64_t p)
{
    pthread_once(&trials_once, prepare_trials);
    return p < TRIAL_LIMIT && next_primes[p] != 0 ? next_primes[p] : n_nextprime(p, 1);
}

/* a b / 2^64 mod n, for inverse = 1 / n mod 2^64. */
static uint64_t montgomery(uint64_t a, uint64_t b, uint64_t n, uint64_t inverse)
{
    const uint128 product = (uint128)a * b;
    const uint64_t high = (uint64_t)(product >> 64);
    const uint64_t excess = (uint64_t)(((uint128)((uint64_t)product * inverse) * n) >> 64);
    return high >= excess ? high - excess : high - excess + n;
}

/* A divisor above 1 of an odd composite n, perhaps n itself. Up to step *careful it takes one gcd
 * for RHO_BATCH steps, and after that one for each. It sets *careful to the start of the batch that
 * gave the divisor, so that a second call can separate the primes of that batch. */
static uint64_t rho(uint64_t n, uint64_t shift, uint64_t *careful)
{
    const uint64_t inverse = word_invert_odd(n);
    uint64_t x = 2, anchor = 2, product = 1;
    for (uint64_t step = 1;; step++) {
        x = montgomery(x, x, n, inverse);
        x = x >= shift ? x - shift : x - shift + n;
        product = montgomery(product, x > anchor ? x - anchor : anchor - x, n, inverse);
        if (step % RHO_BATCH == 0 || step > *careful) {
            const uint64_t divisor = n_gcd(n, product);
            if (divisor > 1) {
                *careful = step - RHO_BATCH;
                return divisor;
            }
        }
        if ((step & (step - 1)) == 0)
            anchor = x;
    }
}

static uint64_t proper_divisor(uint64_t n)
{
    const uint64_t root = n_sqrt(n);
    uint64_t divisor = root * root == n ? root : n;
    for (uint64_t shift = 1; divisor == n; shift++) {
        uint64_t careful = UINT64_MAX;
        divisor = rho(n, shift, &careful);
        if (divisor == n) /* all primes fell in one batch */
            divisor = rho(n, shift, &careful);
    }
    return divisor;
}

/* Inserts the primes of n in the ascending list, and returns its new length. n must be prime or
 * have no prime factor below TRIAL_LIMIT. */
static int insert_large_primes(uint64_t *primes, int count, uint64_t n)
{
    if (n >= (uint64_t)TRIAL_LIMIT * TRIAL_LIMIT && !n_is_prime(n)) {
        const uint64_t divisor = proper_divisor(n);
        return insert_large_primes(primes, insert_large_primes(primes, count, divisor),
                                   n / divisor);
    }
    int place = count;
    while (place > 0 && primes[place - 1] > n)
        place--;
    if (place > 0 && primes[place - 1] == n)
        return count;
    ASSERT(count < WORD_MAX_PRIMES);
    for (int i = count; i > place; i--)
        primes[i] = primes[i - 1];
    primes[place] = n;
    return count + 1;
}

int word_factor(uint64_t primes[WORD_MAX_PRIMES], uint64_t n)
{
    pthread_once(&trials_once, prepare_trials);
    ASSERT(n > 0);
    int count = 0;
    if (n % 2 == 0) {
        primes[count++] = 2;
        n >>= __builtin_ctzll(n);
    }
    for (int i = 0; i < ODD_TRIAL_PRIMES && trials[i].p * trials[i].p <= n; i++) {
        if (n * trials[i].inverse > trials[i].largest_quotient)
            continue;
        primes[count++] = trials[i].p;
        do
            n *= trials[i].inverse;
        while (n * trials[i].inverse <= trials[i].largest_quotient);
    }
    return n > 1 ? insert_large_primes(primes, count, n) : count;
}
