/* What the tests of the core share: cmocka, a seeded generator, and random fields. */
#ifndef NFSH_TESTS_SUPPORT_H
#define NFSH_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "arith/poly/poly.h"
#include "read/read.h"

/* cmocka's assertions leave by a long jump, which the analyser cannot see. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define TEST(name) static void name(void **state __attribute__((unused)))

/* SplitMix64, so that the cases are the same with every FLINT. */
static inline uint64_t random_bits(void)
{
    static uint64_t state = 20260101;
    uint64_t z = state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

static inline int64_t random_between(int64_t low, int64_t high)
{
    return low + (int64_t)(random_bits() % (uint64_t)(high - low + 1));
}

static inline int rounds(int quick)
{
    return getenv("NFSH_LONG_TESTS") != NULL ? 20 * quick : quick;
}

static inline void random_poly(fmpq_poly_t f, slong length, slong height)
{
    fmpq_poly_zero(f);
    for (slong i = 0; i < length; i++)
        fmpq_poly_set_coeff_si(f, i, random_between(-height, height));
}

static inline number_field *random_field(slong degree, slong height, bool monic)
{
    fmpq_poly_t f;
    fmpq_poly_init(f);
    number_field *K = NULL;
    status st;
    while (K == NULL) {
        random_poly(f, degree, height);
        fmpq_poly_set_coeff_si(f, degree, monic ? 1 : random_between(2, 12));
        K = field_create(f, "x", &st);
    }
    fmpq_poly_clear(f);
    return K;
}

static inline number_field *read_field(const char *text)
{
    status st;
    number_field *K = field_read(text, &st);
    require(K != NULL);
    return K;
}

/* Names the field when a check on it fails. */
static inline void check_field(bool holds, const number_field *K, const char *claim)
{
    if (!holds)
        fail_msg("%s fails for %s", claim, poly_get_text(K->given, "x"));
}

#define CHECK(K, condition) check_field(condition, K, #condition)

#endif
