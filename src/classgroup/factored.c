/* Every product of powers here is taken with one chain of squarings for all factors (Straus): for
 * each bit of the exponents, from the top, the result is squared and then multiplied by the factors
 * whose exponent has that bit. A negative exponent stands for a power of the factor's inverse. */
#include "classgroup/factored.h"

#include "arith/lattice/linear.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "field/element.h"
#include "field/ideal/residue.h"

void factored_clear(factored_element *a)
{
    poly_list_clear(&a->factors);
    integer_list_clear(&a->exponents);
}

void factored_push(factored_element *a, const fmpq_poly_t factor, const fmpz_t exponent)
{
    ASSERT(!fmpq_poly_is_zero(factor));
    poly_list_push(&a->factors, factor);
    integer_list_push(&a->exponents, exponent);
}

void factored_mul_power(factored_element *a, const factored_element *b, const fmpz_t exponent)
{
    ASSERT(a != b);
    for (slong j = 0; j < factored_length(b) && !fmpz_is_zero(exponent); j++) {
        slong i = 0;
        while (i < factored_length(a) &&
               !fmpq_poly_equal(a->factors.items + i, b->factors.items + j))
            i++;
        if (i == factored_length(a))
            factored_push(a, b->factors.items + j, &(fmpz){0});
        fmpz_addmul(a->exponents.items + i, b->exponents.items + j, exponent);
    }
}

/* Fills the empty product with the value of a, written with positive exponents. */
static bool invert_negative_powers(factored_element *positive, const factored_element *a,
                                   const number_field *K, status *st)
{
    for (slong i = 0; i < factored_length(a); i++) {
        if (fmpz_is_zero(a->exponents.items + i))
            continue;
        const slong last = factored_length(positive);
        factored_push(positive, a->factors.items + i, a->exponents.items + i);
        fmpq_poly_struct *factor = positive->factors.items + last;
        fmpz_abs(positive->exponents.items + last, a->exponents.items + i);
        if (fmpz_sgn(a->exponents.items + i) < 0 && !element_invert(factor, factor, K, st))
            return false;
    }
    return true;
}

/* The highest bit that is set in any of the exponents, none of which is negative; or -1. */
static slong top_bit(const fmpz *exponents, slong count)
{
    return _fmpz_vec_max_bits(exponents, count) - 1;
}

static bool multiply_elements(fmpq_poly_t result, const fmpq_poly_t factor, const number_field *K,
                              status *st)
{
    element_mul(result, result, factor, K);
    return cancel_poll(st) && poly_check_size((double)result->length, poly_bits(result), st);
}

bool factored_expand(fmpq_poly_t result, const factored_element *a, const number_field *K,
                     status *st)
{
    factored_element b = {0};
    bool ok = invert_negative_powers(&b, a, K, st);
    fmpq_poly_one(result);
    for (slong bit = top_bit(b.exponents.items, factored_length(&b)); ok && bit >= 0; bit--) {
        ok = multiply_elements(result, result, K, st);
        for (slong i = 0; ok && i < factored_length(&b); i++)
            if (fmpz_tstbit(b.exponents.items + i, bit))
                ok = multiply_elements(result, b.factors.items + i, K, st);
    }
    factored_clear(&b);
    return ok;
}

bool factored_ideal(ideal *A, const factored_element *a, const ring_context *R, status *st)
{
    factored_element b = {0};
    bool ok = invert_negative_powers(&b, a, R->field, st);
    const slong count = factored_length(&b);
    ideal *factors = flint_malloc((count + 1) * sizeof *factors);
    for (slong i = 0; i < count; i++) {
        ideal_init(factors + i, R->degree);
        ok = ok && ideal_set_generators(factors + i, b.factors.items + i, 1, R, st);
    }
    ideal_set_integer(A, &(fmpz){1});
    for (slong bit = top_bit(b.exponents.items, count); ok && bit >= 0; bit--) {
        ok = ideal_pow(A, A, 2, R, st);
        for (slong i = 0; ok && i < count; i++)
            if (fmpz_tstbit(b.exponents.items + i, bit))
                ideal_mul(A, A, factors + i, R);
    }
    for (slong i = 0; i < count; i++)
        ideal_clear(factors + i);
    flint_free(factors);
    factored_clear(&b);
    return ok;
}

void factored_valuation(fmpz_t result, const factored_element *a, const valuation *v)
{
    fmpz_zero(result);
    for (slong i = 0; i < factored_length(a); i++)
        integer_subtract_product(result, a->exponents.items + i,
                                 -valuation_of_element(v, a->factors.items + i));
}

/* x = x y modulo the ideal. The scratch has room for 2n integers, and y may be x. */
static void multiply_modulo(fmpz *x, const fmpz *y, const ideal *modulus, const ring_context *R,
                            fmpz *scratch)
{
    const slong n = R->degree;
    fmpz *sum = scratch, *row = scratch + n;
    _fmpz_vec_zero(sum, n);
    for (slong i = 0; i < n; i++) {
        if (fmpz_is_zero(x + i))
            continue;
        linear_apply(row, y, R->table + i);
        _fmpz_vec_scalar_addmul_fmpz(sum, row, n, x + i);
    }
    residue_reduce(sum, modulus);
    _fmpz_vec_swap(x, sum, n);
}

/* The order of the group of units modulo P^k, which is N(P^k) (1 - 1 / N(P)). */
static void count_units_modulo(fmpz_t order, const ideal *modulus, const prime_ideal *P)
{
    fmpq_t norm;
    fmpq_init(norm);
    ideal_norm(norm, modulus);
    ASSERT(fmpz_is_one(fmpq_denref(norm)) && fmpz_divisible(fmpq_numref(norm), P->p));
    fmpz_pow_ui(order, P->p, P->f);
    fmpz_divexact(order, fmpq_numref(norm), order);
    fmpz_sub(order, fmpq_numref(norm), order);
    fmpq_clear(norm);
}

/* Each factor is a quotient y / d of integers of the field. Multiplying y and d by t to the power
 * of their valuations makes them integers prime to P, and changes the whole product by t^m. Those
 * are units modulo P^k, so their exponents count modulo the order of that group. */
bool factored_residue(fmpz *x, const factored_element *a, const valuation *v, const ideal *modulus,
                      status *st)
{
    const ring_context *R = v->ring;
    const slong n = R->degree, count = 2 * factored_length(a), room = count + 2 * n + 1;
    fmpz *exponents = _fmpz_vec_init(room), *scratch = exponents + count, *order = scratch + 2 * n;
    fmpz_mat_t units;
    fmpz_mat_init(units, count, n);
    count_units_modulo(order, modulus, v->prime);
    for (slong i = 0; i < count; i += 2) {
        coordinates_of_element(matrix_row(units, i), matrix_row(units, i + 1),
                               a->factors.items + i / 2, R->field, R->integers);
        fmpz_set(exponents + i, a->exponents.items + i / 2);
        if (!fmpz_is_one(fmpz_mat_entry(units, i + 1, 0)))
            fmpz_neg(exponents + i + 1, exponents + i);
    }
    for (slong i = 0; i < count; i++) {
        fmpz_mod(exponents + i, exponents + i, order);
        valuation_remove(matrix_row(units, i), v);
        residue_reduce(matrix_row(units, i), modulus);
    }
    _fmpz_vec_zero(x, n);
    fmpz_one(x);
    for (slong bit = top_bit(exponents, count); bit >= 0 && !cancel_requested(); bit--) {
        multiply_modulo(x, x, modulus, R, scratch);
        for (slong i = 0; i < count; i++)
            if (fmpz_tstbit(exponents + i, bit))
                multiply_modulo(x, matrix_row(units, i), modulus, R, scratch);
    }
    fmpz_mat_clear(units);
    _fmpz_vec_clear(exponents, room);
    return cancel_poll(st);
}
