/* Each test narrows the degrees that a factor over Q may have. */
#include "arith/poly/irreducible.h"

#include "arith/poly/cycle_type.h"
#include "arith/integer/factor.h"
#include "arith/poly/rough_factor.h"
#include "base/word.h"

enum { FEW_PRIMES = 4, MANY_PRIMES = 12 };

/* If the Newton polygon at p is one side, from height v down to 0, every root has the valuation
 * v / n. The degree of a factor is then a multiple of that denominator (Dumas). Else returns 1. */
static ulong slope_denominator(const fmpz_poly_t f, const fmpz_t p)
{
    const slong n = fmpz_poly_degree(f);
    fmpz_t rest;
    fmpz_init(rest);
    const slong height = fmpz_remove(rest, f->coeffs, p);
    bool is_one_side = !fmpz_divisible(f->coeffs + n, p);
    for (slong i = 1; is_one_side && i < n; i++)
        is_one_side = fmpz_is_zero(f->coeffs + i) ||
                      fmpz_remove(rest, f->coeffs + i, p) * n >= height * (n - i);
    fmpz_clear(rest);
    return is_one_side ? n / n_gcd(n, height) : 1;
}

/* A number that divides the degree of every factor. */
static slong degree_step(const fmpz_poly_t f)
{
    fmpz_t common;
    fmpz_init(common);
    fmpz_abs(common, f->coeffs);
    for (slong i = 1; i < f->length - 1 && fmpz_cmp_ui(common, 1) > 0; i++)
        fmpz_gcd(common, common, f->coeffs + i);
    ulong step = 1;
    if (fmpz_cmp_ui(common, 1) > 0) {
        integer_list primes = {0};
        factor_easy_part(&primes, common, common);
        for (slong i = 0; i < primes.length; i++) {
            const ulong denominator = slope_denominator(f, primes.items + i);
            step *= denominator / n_gcd(denominator, step);
        }
        integer_list_clear(&primes);
    }
    fmpz_clear(common);
    return (slong)step;
}

bool polygons_prove_irreducible(const fmpz_poly_t f)
{
    return degree_step(f) == fmpz_poly_degree(f);
}

/* Bit d: some of the factors of f mod 2 have degree d in all. f has an odd leading coefficient. */
static uint32_t degrees_mod_two(const fmpz_poly_t f)
{
    uint32_t rest = 0, sums = 1;
    for (slong i = 0; i < f->length; i++)
        rest |= (uint32_t)fmpz_is_odd(f->coeffs + i) << i;
    for (uint32_t g = 2; 2 * (31 - __builtin_clz(g)) <= 31 - __builtin_clz(rest);) {
        uint32_t quotient = 0, remainder = rest;
        for (int shift = __builtin_clz(g) - __builtin_clz(rest); shift >= 0; shift--) {
            const uint32_t digit = (remainder ^ g << shift) < remainder;
            remainder ^= digit * g << shift;
            quotient |= digit << shift;
        }
        if (remainder == 0) {
            sums |= sums << (31 - __builtin_clz(g));
            rest = quotient;
        } else {
            g = (g + 1) | 1;
        }
    }
    return sums | sums << (31 - __builtin_clz(rest));
}

/* A rational root of a monic f divides the constant term. */
static bool may_have_root(const fmpz_poly_t f)
{
    enum { MOST_CONSTANT = 32 };
    const fmpz constant = f->coeffs[0];
    if (!fmpz_is_one(f->coeffs + f->length - 1) || FLINT_ABS(fmpz_poly_max_bits(f)) > 60 ||
        constant == 0 || word_abs(constant) > MOST_CONSTANT)
        return true;
    for (int r = -(int)word_abs(constant); r <= word_abs(constant); r++) {
        if (r == 0 || (int)constant % r != 0)
            continue;
        uint64_t value = 0; /* modulo 2^64 */
        for (slong i = f->length - 1; i >= 0; i--)
            value = value * (uint64_t)(int64_t)r + (uint64_t)f->coeffs[i];
        if (value == 0)
            return true;
    }
    return false;
}

/* Drops the degrees that the cycle types at the next primes leave no room for. */
static uint32_t try_cycle_types(uint32_t possible, ulong *p, int count, const fmpz_poly_t f,
                                const fmpz_t disc)
{
    slong counts[CYCLE_QUICK_DEGREE + 1];
    for (int round = 0; possible != 0 && round < count; round++) {
        cycle_type_next(counts, p, f, disc);
        uint32_t sums = 1;
        for (slong d = 1; d < f->length; d++)
            for (slong k = 0; k < counts[d]; k++)
                sums |= sums << d;
        possible &= sums;
    }
    return possible;
}

bool poly_is_plainly_irreducible(const fmpz_poly_t f, const fmpz_t disc)
{
    const slong n = fmpz_poly_degree(f);
    if (n < 2 || n > CYCLE_QUICK_DEGREE || fmpz_is_zero(disc))
        return n == 1;
    if (n == 2)
        return !fmpz_is_square(disc);
    uint32_t possible = 0; /* bit d: a proper factor may have degree d */
    for (slong step = degree_step(f), d = step; d < n; d += step)
        possible |= 1U << d;
    if (possible != 0 && fmpz_is_odd(f->coeffs + n))
        possible &= degrees_mod_two(f);
    if ((possible & 2) != 0 && !may_have_root(f))
        possible &= ~(2U | 1U << (n - 1));
    ulong p = 0;
    possible = try_cycle_types(possible, &p, FEW_PRIMES, f, disc);
    /* Many imprimitive groups have no cycle types that show it, so the roots get an early turn. */
    return possible == 0 || rough_factor(f) == ROUGH_IRREDUCIBLE ||
           try_cycle_types(possible, &p, MANY_PRIMES - FEW_PRIMES, f, disc) == 0;
}
