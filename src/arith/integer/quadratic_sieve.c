/* D is a small multiple of n that is a discriminant. For g(x) = A x^2 + B x + C of discriminant D,
 * (2 A x + B)^2 = 4 A g(x) mod n, so each smooth value of g gives a congruence. A is a product of s
 * primes of the factor base, and serves 2^(s-1) values of B, the sums of +-B_1, ..., +-B_s. They
 * are taken in Gray's order, so that the roots of g modulo a prime move by one addition.
 *
 * The result is a gcd with n, so no estimate here can make it wrong. */
#include "arith/integer/quadratic_sieve.h"

#include <stdlib.h>
#include <string.h>

#include "arith/integer/congruences.h"
#include "arith/integer/word_factor.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/word.h"

enum {
    MOST_A_PRIMES = 20,
    USUAL_A_PRIME = 3000,
    MOST_REPEATED_AS = 1000, /* after so many failed draws of A in a row, an attempt ends */
    SURPLUS = 24,            /* congruences wanted beyond the size of the factor base */
    MARK = 0x80,             /* a byte of the sieve with this bit is a candidate */
    THRESHOLD = 96,          /* logarithms are scaled so that this much sets the mark */
    SPILL = 64,              /* spare bytes after the sieve, where hits past its end go */
    VECTOR = 4,
    FIRST_ODD = 2 /* the factor base starts with -1 and 2 */
};

typedef int32_t root_vector __attribute__((vector_size(4 * VECTOR), aligned(4), may_alias));

/* For n of so many bits: the size of the factor base, the length of the sieve, and the bound on a
 * large prime as a multiple of the base's largest. The first `unsieved` primes are left out of the
 * sieve, which lowers its threshold by `slack` bits for them. Between rows, values are
 * interpolated. */
typedef struct {
    double bits, primes, length, large_factor, unsieved, slack;
} tuning;

static const tuning tunings[] = {
    {64, 60, 4096, 20, 5, 3},          {100, 160, 16384, 30, 8, 6},
    {130, 500, 32768, 40, 14, 10},     {160, 1400, 32768, 60, 22, 15},
    {200, 4500, 65536, 80, 32, 19},    {230, 11000, 131072, 100, 40, 22},
    {260, 24000, 196608, 120, 45, 24}, {300, 40000, 262144, 200, 50, 26}};

typedef struct {
    fmpz_t D, A, B, C, terms[MOST_A_PRIMES], y, value;
    size_t count, first_sieved; /* of the factor base */
    uint32_t length;            /* of the sieve, whose byte i stands for x = i - length / 2 */
    uint64_t large_limit, random;
    double log_scale, log_best_A;
    /* For each prime p: a square root of D mod p, 1 / p mod 2^32, (2^32 - 1) / p, length / p, the
     * two bytes of the sieve below p at which p divides g, and the steps B_l / A mod p, by which
     * those two move when B_l changes its sign. */
    uint32_t *primes, *sqrts, *inverses, *quotients, *hits, *roots[2], *steps[MOST_A_PRIMES];
    uint8_t *logs, *bytes;
    size_t A_places[MOST_A_PRIMES], A_count;
    word_map used_As;
    congruences found;
} sieve;

static tuning tuning_for(double bits)
{
    const tuning *low = tunings;
    while (low + 2 < tunings + ARRAY_LENGTH(tunings) && low[1].bits < bits)
        low++;
    const double share = fmin((bits - low->bits) / (low[1].bits - low->bits), 1);
#define BETWEEN(member) (low->member + share * (low[1].member - low->member))
    return (tuning){
        bits,          BETWEEN(primes), BETWEEN(length), BETWEEN(large_factor), BETWEEN(unsieved),
        BETWEEN(slack)};
#undef BETWEEN
}

/* Knuth and Schroeppel's choice: the multiplier for which small primes are expected to take the
 * most from a value of g, after allowing for its growth. */
static ulong best_multiplier(const fmpz_t n)
{
    static const uint8_t choices[] = {1,  3,  5,  7,  11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35,
                                      37, 39, 41, 43, 47, 51, 53, 55, 57, 59, 61, 65, 67, 69, 71};
    double scores[ARRAY_LENGTH(choices)];
    for (size_t i = 0; i < ARRAY_LENGTH(choices); i++) {
        const ulong residue = choices[i] * fmpz_fdiv_ui(n, 8) % 8;
        scores[i] = (residue == 1 ? 2 : residue == 5 ? 0 : -0.5) * M_LN2 - log(choices[i]) / 2;
    }
    for (ulong p = 3; p < 2 * fmpz_bits(n); p = word_next_prime(p)) {
        const ulong residue = fmpz_fdiv_ui(n, p);
        const double share = log((double)p) / (double)(p - 1);
        for (size_t i = 0; i < ARRAY_LENGTH(choices); i++)
            scores[i] += share * (1 + n_jacobi((slong)(choices[i] * residue % p), p));
    }
    size_t best = 0;
    for (size_t i = 1; i < ARRAY_LENGTH(choices); i++)
        best = scores[i] > scores[best] ? i : best;
    return choices[best] * (choices[best] * fmpz_fdiv_ui(n, 4) % 4 == 1 ? 1UL : 4UL);
}

/* A prime that divides D gives g only one root, and is not sieved. */
static void set_log(sieve *S, size_t i)
{
    S->logs[i] = S->sqrts[i] == 0 ? 0 : (uint8_t)lround(S->log_scale * log2(S->primes[i]));
}

/* Lists the primes modulo which D is a square. Returns one of them that divides n, or 1. */
static ulong fill_factor_base(sieve *S, const fmpz_t n)
{
    ulong divisor = 1;
    S->primes[0] = 1;
    S->primes[1] = 2;
    size_t i = FIRST_ODD;
    for (ulong p = 3; i < S->count; p = word_next_prime(p)) {
        const ulong residue = fmpz_fdiv_ui(S->D, p);
        if (residue == 0 && fmpz_fdiv_ui(n, p) == 0)
            divisor = p;
        if (n_jacobi((slong)residue, p) < 0)
            continue;
        S->primes[i] = (uint32_t)p;
        S->sqrts[i] = (uint32_t)n_sqrtmod(residue, p);
        S->inverses[i] = (uint32_t)word_invert_odd(p);
        S->quotients[i] = UINT32_MAX / (uint32_t)p;
        S->hits[i++] = S->length / (uint32_t)p;
    }
    return fmpz_is_even(n) ? 2 : divisor;
}

/* Returns a prime of the factor base that divides n, or 1. */
static ulong sieve_init(sieve *S, const fmpz_t n, unsigned attempt)
{
    const tuning tuned = tuning_for((double)fmpz_bits(n) + 8.0 * attempt);
    *S = (sieve){.count = (size_t)tuned.primes / VECTOR * VECTOR,
                 .first_sieved = (size_t)tuned.unsieved,
                 .length = (uint32_t)tuned.length / 64 * 64,
                 .random = attempt};
    ASSERT(S->count <= UINT16_MAX); /* a congruence keeps its primes' places in 16 bits */
    uint32_t **arrays[] = {&S->primes, &S->sqrts, &S->inverses, &S->quotients,
                           &S->hits,   S->roots,  S->roots + 1};
    uint32_t *next = flint_calloc((ARRAY_LENGTH(arrays) + MOST_A_PRIMES) * S->count, sizeof *next);
    for (size_t k = 0; k < ARRAY_LENGTH(arrays); k++, next += S->count)
        *arrays[k] = next;
    for (size_t l = 0; l < MOST_A_PRIMES; l++, next += S->count)
        S->steps[l] = next;
    S->logs = flint_calloc(S->count, 1);
    S->bytes = flint_calloc(S->length + SPILL, 1);
    S->found = (congruences){.n = n, .primes = S->primes, .prime_count = S->count};
    fmpz_mul_ui(S->D, n, best_multiplier(n));
    const ulong divisor = fill_factor_base(S, n);

    /* With M = length / 2 and A near sqrt(D / 2) / M, |g| stays below M sqrt(D / 8). */
    const double log_root = fmpz_dlog(S->D) / M_LN2 / 2, log_M = log2(S->length) - 1;
    S->log_best_A = log_root - 0.5 - log_M;
    S->large_limit = (uint64_t)(tuned.large_factor * S->primes[S->count - 1]);
    const double needed = log_M + log_root - 1.5 - log2((double)S->large_limit) - tuned.slack;
    S->log_scale = THRESHOLD / fmax(needed, 20);
    for (size_t i = FIRST_ODD; i < S->count; i++)
        set_log(S, i);
    return divisor;
}

static void sieve_clear(sieve *S)
{
    fmpz *integers[] = {S->D, S->A, S->B, S->C, S->y, S->value};
    for (size_t k = 0; k < ARRAY_LENGTH(integers); k++)
        fmpz_clear(integers[k]);
    for (size_t l = 0; l < MOST_A_PRIMES; l++)
        fmpz_clear(S->terms[l]);
    congruences_clear(&S->found);
    flint_free(S->used_As.slots);
    flint_free(S->primes);
    flint_free(S->logs);
    flint_free(S->bytes);
}

/* The place in the factor base of the first odd prime from 2^bits on, or else of the last prime. */
static size_t place_near(const sieve *S, double bits)
{
    const double wanted = exp2(bits);
    size_t i = FIRST_ODD;
    while (i + 1 < S->count && S->primes[i] < wanted)
        i++;
    return i;
}

/* Draws all but one of A's primes at random, within about `spread` places of their ideal size; the
 * last is chosen to bring A near its best size. False if a prime is repeated or divides D, or if
 * this A was used before. */
static bool draw_A(sieve *S, size_t spread)
{
    const double usual = log2(FLINT_MIN(USUAL_A_PRIME, S->primes[S->count * 2 / 3]));
    S->A_count = (size_t)fmin(fmax(ceil(S->log_best_A / usual), 2), MOST_A_PRIMES);
    const size_t middle = place_near(S, S->log_best_A / (double)S->A_count);
    spread += middle / 4;
    const size_t low = middle > FIRST_ODD + spread ? middle - spread : FIRST_ODD;
    const size_t high = FLINT_MIN(middle + spread + 1, S->count);
    double missing = S->log_best_A;
    uint64_t key = 0;
    fmpz_one(S->A);
    for (size_t l = 0; l < S->A_count; l++) {
        S->random = word_hash(S->random, 0);
        const size_t i =
            l + 1 < S->A_count ? low + S->random % (high - low) : place_near(S, missing);
        if (S->sqrts[i] == 0 || fmpz_fdiv_ui(S->A, S->primes[i]) == 0)
            return false;
        S->A_places[l] = i;
        fmpz_mul_ui(S->A, S->A, S->primes[i]);
        missing -= log2(S->primes[i]);
        key += word_hash(0, i);
    }
    const size_t serial = S->used_As.count;
    return word_map_claim(&S->used_As, key | 1, serial) == serial;
}

/* Sets B to the sum of the terms B_l, and finds the roots of g modulo each prime. B_l is a square
 * root of D modulo the l-th prime of A, and 0 modulo the others. */
static void first_polynomial(sieve *S)
{
    fmpz_zero(S->B);
    for (size_t l = 0; l < S->A_count; l++) {
        const ulong q = S->primes[S->A_places[l]];
        fmpz_divexact_ui(S->terms[l], S->A, q);
        const ulong inverse = n_invmod(fmpz_fdiv_ui(S->terms[l], q), q);
        fmpz_mul_ui(S->terms[l], S->terms[l], S->sqrts[S->A_places[l]] * inverse % q);
        fmpz_add(S->B, S->B, S->terms[l]);
    }
    if (fmpz_is_odd(S->B) != fmpz_is_odd(S->D))
        fmpz_add(S->B, S->B, S->A);
    for (size_t i = FIRST_ODD; i < S->count; i++) {
        const ulong p = S->primes[i], a = fmpz_fdiv_ui(S->A, p), b = fmpz_fdiv_ui(S->B, p);
        /* If p divides A, the roots below are meaningless but less than p; collect gives p the
         * logarithm 0, so they add nothing to the sieve. */
        const ulong inverse = a == 0 ? 0 : n_invmod(a, p), half = inverse * (p + 1) / 2 % p;
        for (size_t l = 0; l + 1 < S->A_count; l++)
            S->steps[l][i] = (uint32_t)(fmpz_fdiv_ui(S->terms[l], p) * inverse % p);
        S->roots[0][i] = (uint32_t)(((p - b + S->sqrts[i]) * half + S->length / 2) % p);
        S->roots[1][i] = (uint32_t)(((2 * p - b - S->sqrts[i]) * half + S->length / 2) % p);
    }
}

/* Goes from polynomial number - 1 to this one, by changing the sign of one term of B. */
static void next_polynomial(sieve *S, uint32_t number)
{
    const int l = __builtin_ctz(number);
    const bool rises = number >> (l + 1) & 1;
    integer_add_product(S->B, S->terms[l], rises ? 2 : -2);
    const uint32_t *primes = S->primes, *steps = S->steps[l];
    uint32_t *roots[] = {S->roots[0], S->roots[1]};
    for (size_t i = 0, count = S->count; i < count; i += VECTOR) {
        const root_vector p = *(const root_vector *)(primes + i);
        root_vector fall = *(const root_vector *)(steps + i);
        if (!rises)
            fall = p - fall;
        for (int k = 0; k < 2; k++) {
            const root_vector moved = *(root_vector *)(roots[k] + i) - fall;
            *(root_vector *)(roots[k] + i) = moved + (p & (moved < 0));
        }
    }
}

/* Adds log p to each byte at which p divides g. Each root of p hits the sieve length / p times, and
 * perhaps once more. That last hit is always made, in the spill if it falls outside. So the loop's
 * length is the same for long runs of primes, and the CPU predicts it. */
static void add_logs(const sieve *S)
{
    const uint32_t *primes = S->primes, *hits = S->hits, *firsts = S->roots[0],
                   *seconds = S->roots[1], length = S->length;
    const uint8_t *logs = S->logs;
    uint8_t *bytes = memset(S->bytes, MARK - THRESHOLD, length);
    for (size_t i = S->first_sieved, count = S->count; i < count; i++) {
        const size_t p = primes[i], spill = length + i % SPILL;
        const uint8_t weight = logs[i];
        size_t first = firsts[i], second = seconds[i];
        for (uint32_t left = hits[i]; left > 0; left--, first += p, second += p) {
            bytes[first] += weight;
            bytes[second] += weight;
        }
        bytes[FLINT_MIN(first, spill)] += weight;
        bytes[FLINT_MIN(second, spill)] += weight;
    }
}

/* The places in the factor base of the primes of 4 A g(x), with repeats. That number is about as
 * large as D, so it has fewer prime factors than there is room for. */
typedef struct {
    uint16_t places[2 * QUADRATIC_SIEVE_MAX_BITS];
    size_t count;
} place_list;

static void divide_out(sieve *S, place_list *list, size_t i)
{
    while (fmpz_fdiv_ui(S->value, S->primes[i]) == 0) {
        ASSERT(list->count < ARRAY_LENGTH(list->places));
        fmpz_divexact_ui(S->value, S->value, S->primes[i]);
        list->places[list->count++] = (uint16_t)i;
    }
}

/* Divides the value by those primes, from place `first` up to `end`, that have a root at this byte.
 * An odd p divides m just when m * (1 / p) mod 2^32 is at most (2^32 - 1) / p. */
static void divide_at_roots(sieve *S, place_list *list, uint32_t byte, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const uint32_t shifted = byte + S->primes[i], inverse = S->inverses[i];
        if ((shifted - S->roots[0][i]) * inverse <= S->quotients[i] ||
            (shifted - S->roots[1][i]) * inverse <= S->quotients[i])
            divide_out(S, list, i);
    }
}

/* Factors g(x) for the x of a marked byte, and records its congruence if it is smooth enough. */
static void examine(sieve *S, uint32_t byte)
{
    const slong x = (slong)byte - (slong)(S->length / 2);
    fmpz_set(S->y, S->B);
    integer_add_product(S->y, S->A, x);
    fmpz_set(S->value, S->C);
    integer_add_product(S->value, S->y, x);
    if (fmpz_is_zero(S->value))
        return;
    place_list list;
    list.count = 0;
    if (fmpz_sgn(S->value) < 0)
        list.places[list.count++] = 0;
    const flint_bitcnt_t twos = fmpz_val2(S->value);
    fmpz_abs(S->value, S->value);
    fmpz_tdiv_q_2exp(S->value, S->value, twos);
    ASSERT(twos + 3 <= ARRAY_LENGTH(list.places));
    for (flint_bitcnt_t k = 0; k < twos + 2; k++)
        list.places[list.count++] = 1;
    divide_at_roots(S, &list, byte, FIRST_ODD, S->first_sieved);
    /* The byte tells how many bits the sieved primes will take from the value. For most candidates
     * the rest is too large for a large prime. */
    const double sieved = (S->bytes[byte] - (MARK - THRESHOLD)) / S->log_scale;
    if ((double)fmpz_bits(S->value) - sieved > (double)FLINT_BIT_COUNT(S->large_limit) + 2)
        return;
    divide_at_roots(S, &list, byte, S->first_sieved, S->count);
    for (size_t l = 0; l < S->A_count; l++) {
        ASSERT(list.count < ARRAY_LENGTH(list.places));
        list.places[list.count++] = (uint16_t)S->A_places[l];
        divide_out(S, &list, S->A_places[l]);
    }
    if (fmpz_cmp_ui(S->value, S->large_limit) <= 0) {
        integer_add_product(S->y, S->A, x);
        congruences_add(&S->found, S->y, list.places, list.count, fmpz_get_ui(S->value));
    }
}

static void sieve_polynomial(sieve *S)
{
    fmpz_mul(S->C, S->B, S->B);
    fmpz_sub(S->C, S->C, S->D);
    ASSERT(fmpz_divisible(S->C, S->A) && fmpz_fdiv_ui(S->C, 4) == 0);
    fmpz_divexact(S->C, S->C, S->A);
    fmpz_tdiv_q_2exp(S->C, S->C, 2);
    add_logs(S);
    for (uint32_t start = 0; start < S->length; start += 32) {
        uint64_t words[4];
        memcpy(words, S->bytes + start, sizeof words);
        if (((words[0] | words[1] | words[2] | words[3]) & (UINT64_MAX / 0xFF * MARK)) == 0)
            continue;
        for (uint32_t byte = start; byte < start + 32; byte++)
            if (S->bytes[byte] & MARK)
                examine(S, byte);
    }
}

static bool needs_more(const sieve *S)
{
    return S->found.smooth_count < S->count + SURPLUS && !cancel_requested();
}

static void collect(sieve *S)
{
    for (size_t repeats = 0; needs_more(S) && repeats < MOST_REPEATED_AS; repeats++) {
        if (!draw_A(S, 4 + repeats / 8))
            continue;
        repeats = 0;
        for (size_t l = 0; l < S->A_count; l++)
            S->logs[S->A_places[l]] = 0;
        first_polynomial(S);
        sieve_polynomial(S);
        for (uint32_t number = 1; 2 * number < 1U << S->A_count && needs_more(S); number++) {
            next_polynomial(S, number);
            sieve_polynomial(S);
        }
        for (size_t l = 0; l < S->A_count; l++)
            set_log(S, S->A_places[l]);
    }
}

bool quadratic_sieve(fmpz_t divisor, const fmpz_t n, unsigned attempt, status *st)
{
    ASSERT(FLINT_BITS < fmpz_bits(n) && fmpz_bits(n) <= QUADRATIC_SIEVE_MAX_BITS);
    sieve S;
    fmpz_set_ui(divisor, sieve_init(&S, n, attempt));
    bool ok = true;
    if (fmpz_is_one(divisor)) {
        collect(&S);
        ok = cancel_poll(st) && congruences_split(divisor, &S.found, st);
    }
    sieve_clear(&S);
    return ok;
}
