#include "arith/poly/poly.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/word.h"

double poly_bits(const fmpq_poly_t f)
{
    const double numerator = fabs((double)_fmpz_vec_max_bits(f->coeffs, f->length));
    return fmax(numerator, (double)fmpz_bits(f->den));
}

bool poly_check_size(double length, double bits, status *st)
{
    const double digits = (bits - 1) * M_LN2 / M_LN10;
    if (digits <= POLY_MAX_DIGITS && length * digits <= POLY_MAX_TOTAL_DIGITS)
        return true;
    return status_fail(st, STATUS_LIMIT,
                       "this is past the size limit of %d digits a number and %d a polynomial",
                       POLY_MAX_DIGITS, POLY_MAX_TOTAL_DIGITS);
}

void poly_set_fraction(fmpq_poly_t f, const fmpz *numerators, slong length,
                       const fmpz_t denominator)
{
    fmpq_poly_fit_length(f, length);
    _fmpz_vec_set(f->coeffs, numerators, length);
    _fmpq_poly_set_length(f, length);
    fmpz_set(f->den, denominator);
    fmpq_poly_canonicalise(f);
}

char *poly_get_text(const fmpq_poly_t f, const char *variable)
{
    /* Per term: a sign, a fraction, a product sign, the variable and an exponent. */
    const size_t extra = fmpz_sizeinbase(fmpq_poly_denref(f), 10) + strlen(variable) + 32;
    size_t size = sizeof "0";
    for (slong i = 0; i < fmpq_poly_length(f); i++)
        size += fmpz_sizeinbase(fmpq_poly_numref(f) + i, 10) + extra;
    char *text = flint_malloc(size), *end = text;
    memcpy(text, "0", sizeof "0");

    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = fmpq_poly_degree(f); i >= 0; i--) {
        fmpq_poly_get_coeff_fmpq(coefficient, f, i);
        const int sign = fmpq_sgn(coefficient);
        if (sign == 0)
            continue;
        if (end > text)
            end = stpcpy(end, sign < 0 ? " - " : " + ");
        else if (sign < 0)
            end = stpcpy(end, "-");
        fmpq_abs(coefficient, coefficient);
        if (i == 0 || !fmpq_is_one(coefficient)) {
            end += strlen(fmpq_get_str(end, 10, coefficient));
            end = stpcpy(end, i > 0 ? "*" : "");
        }
        if (i > 0)
            end = stpcpy(end, variable);
        if (i > 1)
            end += snprintf(end, size - (size_t)(end - text), "^%ld", (long)i);
    }
    fmpq_clear(coefficient);
    return text;
}

int poly_compare_canonical(const fmpz_poly_t f, const fmpz_poly_t g)
{
    for (slong i = fmpz_poly_degree(f); i >= 0; i--) {
        const int by_size = fmpz_cmpabs(f->coeffs + i, g->coeffs + i);
        const int order = by_size != 0 ? by_size : fmpz_cmp(f->coeffs + i, g->coeffs + i);
        if (order != 0)
            return order;
    }
    return 0;
}

static void sort_factors(fmpz_poly_factor_t factors)
{
    for (slong i = 1; i < factors->num; i++) {
        for (slong j = i; j > 0; j--) {
            fmpz_poly_struct *left = factors->p + j - 1, *right = factors->p + j;
            const slong gap = left->length - right->length;
            if (gap < 0 || (gap == 0 && poly_compare_canonical(left, right) < 0))
                break;
            fmpz_poly_swap(left, right);
            const slong exponent = factors->exp[j];
            factors->exp[j] = factors->exp[j - 1];
            factors->exp[j - 1] = exponent;
        }
    }
}

void poly_factor_init(fmpz_poly_factor_t factors, const fmpq_poly_t f)
{
    fmpz_poly_t numerator;
    fmpz_poly_init(numerator);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(numerator, f);
    fmpz_poly_factor(factors, numerator);
    sort_factors(factors);
    fmpz_poly_clear(numerator);
}

int poly_compare_simplicity(const fmpq_poly_t f, const fmpq_poly_t g)
{
    int order = fmpz_cmp(f->den, g->den);
    if (order == 0)
        order = COMPARE(f->length, g->length);
    for (slong i = f->length - 1; order == 0 && i >= 0; i--)
        order = fmpz_cmpabs(f->coeffs + i, g->coeffs + i);
    for (slong i = f->length - 1; order == 0 && i >= 0; i--)
        order = fmpz_cmp(g->coeffs + i, f->coeffs + i);
    return order;
}

void poly_list_push(poly_list *list, const fmpq_poly_t f)
{
    list->items = flint_realloc(list->items, (list->length + 1) * sizeof *list->items);
    fmpq_poly_init(list->items + list->length);
    fmpq_poly_set(list->items + list->length++, f);
}

static int compare_items(const void *f, const void *g)
{
    return poly_compare_simplicity(f, g);
}

void poly_list_sort_simplest_first(poly_list *list)
{
    if (list->length > 1)
        qsort(list->items, list->length, sizeof *list->items, compare_items);
}

void poly_list_clear(poly_list *list)
{
    for (slong i = 0; i < list->length; i++)
        fmpq_poly_clear(list->items + i);
    flint_free(list->items);
    *list = (poly_list){0};
}

void poly_compose_mod(fmpq_poly_t result, const fmpq_poly_t f, const fmpq_poly_t g,
                      const fmpq_poly_t modulus)
{
    fmpq_poly_t constant;
    fmpq_poly_init(constant);
    fmpq_poly_zero(result);
    for (slong i = fmpq_poly_degree(f); i >= 0; i--) {
        fmpq_poly_mul(result, result, g);
        fmpq_poly_rem(result, result, modulus);
        fmpq_poly_set_fmpz(constant, fmpq_poly_numref(f) + i);
        fmpq_poly_add(result, result, constant);
    }
    fmpq_poly_scalar_div_fmpz(result, result, fmpq_poly_denref(f));
    fmpq_poly_clear(constant);
}
