/* By the binomial theorem, the exponential series of the power sums of the a + k b is the product
 * of those of the a and of the k b. */
#include "arith/poly/composed_sum.h"

#include "base/cancel.h"

/* Coefficient i is the sum of a^shift (scale a)^i / i! over the roots of f. */
static void power_sum_series(fmpq_poly_t series, const fmpq_poly_t f, slong shift, slong scale,
                             slong length)
{
    fmpq_t term, weight;
    fmpq_poly_t sums;
    fmpq_init(term);
    fmpq_init(weight);
    fmpq_poly_init(sums);
    fmpq_poly_power_sums(sums, f, length + shift);
    fmpq_poly_zero(series);
    fmpq_one(weight);
    for (slong i = 0; i < length; i++) {
        fmpq_poly_get_coeff_fmpq(term, sums, i + shift);
        fmpq_mul(term, term, weight);
        fmpq_poly_set_coeff_fmpq(series, i, term);
        fmpq_set_si(term, scale, i + 1);
        fmpq_mul(weight, weight, term);
    }
    fmpq_clear(term);
    fmpq_clear(weight);
    fmpq_poly_clear(sums);
}

/* Coefficient i is the sum of a^shift (a + k b)^i, for i up to the number of pairs. */
static void mixed_power_sums(fmpq_poly_t sums, const fmpq_poly_t f, const fmpq_poly_t g,
                             slong shift, slong k)
{
    const slong length = fmpq_poly_degree(f) * fmpq_poly_degree(g) + 1;
    fmpq_poly_t other;
    fmpz_t factorial;
    fmpq_poly_init(other);
    fmpz_init_set_ui(factorial, 1);
    power_sum_series(sums, f, shift, 1, length);
    power_sum_series(other, g, 0, k, length);
    fmpq_poly_mullow(sums, sums, other, length);
    for (slong i = 1; i < sums->length; i++) {
        fmpz_mul_si(factorial, factorial, i);
        fmpz_mul(sums->coeffs + i, sums->coeffs + i, factorial);
    }
    fmpq_poly_canonicalise(sums);
    fmpq_poly_clear(other);
    fmpz_clear(factorial);
}

slong composed_sum_squarefree(fmpq_poly_t sum, const fmpq_poly_t f, const fmpq_poly_t g)
{
    fmpq_poly_t sums;
    fmpq_poly_init(sums);
    slong k = 0;
    do {
        mixed_power_sums(sums, f, g, 0, ++k);
        fmpq_poly_power_sums_to_poly(sum, sums);
    } while (!fmpq_poly_is_squarefree(sum) && !cancel_requested());
    fmpq_poly_clear(sums);
    return k;
}

/* h / sum is the sum of the a / (x - a - k b), whose expansion in 1 / x has the mixed sums. */
void composed_sum_first_part(fmpq_poly_t h, const fmpq_poly_t sum, const fmpq_poly_t f,
                             const fmpq_poly_t g, slong k)
{
    const slong n = fmpq_poly_degree(sum);
    mixed_power_sums(h, f, g, 1, k);
    fmpq_poly_truncate(h, n);
    fmpq_poly_reverse(h, h, n);
    fmpq_poly_mul(h, h, sum);
    fmpq_poly_shift_right(h, h, n);
}
