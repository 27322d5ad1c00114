/* The square of the scaled bound is a rational number over pi^(2 r2), and the integer part of a
 * square root is that of the root of the integer part. With r2 > 0 the square is irrational, so
 * enough precision always decides its integer part. */
#include "field/minkowski.h"

#include "base/cancel.h"

enum { GUARD_BITS = 64 };

/* Replaces the numerator by the integer part of numerator / (denominator pi^exponent). */
static bool divide_by_pi_power(fmpz_t numerator, const fmpz_t denominator, ulong exponent,
                               status *st)
{
    arb_t x;
    arb_init(x);
    bool is_decided = false;
    for (slong bits = (slong)fmpz_bits(numerator) + GUARD_BITS; !is_decided && cancel_poll(st);
         bits *= 2) {
        arb_const_pi(x, bits);
        arb_pow_ui(x, x, exponent, bits);
        arb_mul_fmpz(x, x, denominator, bits);
        arb_inv(x, x, bits);
        arb_mul_fmpz(x, x, numerator, bits);
        arb_floor(x, x, bits);
        is_decided = arb_get_unique_fmpz(numerator, x);
    }
    arb_clear(x);
    return is_decided;
}

bool minkowski_digits(fmpz_t digits, number_field *K, ulong decimals, status *st)
{
    const ring_of_integers *ring = field_ring(K, st);
    if (ring == NULL)
        return false;
    const ulong n = K->degree, r2 = K->r2;
    fmpz_t factor;
    fmpz_init_set_ui(factor, 10);
    fmpz_pow_ui(factor, factor, decimals);
    fmpz_fac_ui(digits, n);
    fmpz_mul(digits, digits, factor);
    fmpz_mul_2exp(digits, digits, 2 * r2);
    fmpz_mul(digits, digits, digits);
    fmpz_mul(digits, digits, ring->disc);
    fmpz_abs(digits, digits);
    fmpz_set_ui(factor, n);
    fmpz_pow_ui(factor, factor, 2 * n);
    if (r2 == 0)
        fmpz_fdiv_q(digits, digits, factor);
    const bool ok = r2 == 0 || divide_by_pi_power(digits, factor, 2 * r2, st);
    fmpz_sqrt(digits, digits);
    fmpz_clear(factor);
    return ok;
}
