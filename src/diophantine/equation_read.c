#include "diophantine/equation_read.h"

#include "read/expression.h"

static bool has_y(const fmpq_poly_t f)
{
    for (slong k = 0; k < fmpq_poly_length(f); k++)
        if (k % EXPRESSION_STRIDE != 0 && !fmpz_is_zero(f->coeffs + k))
            return true;
    return false;
}

/* In f, the term x^i y^j has the exponent (i + j) EXPRESSION_STRIDE + j. With `is_dehomogenised`,
 * the terms of f are those of F(x, 1). */
static bool set_form(binary_form *F, const fmpz_poly_t f, bool is_dehomogenised, status *st)
{
    F->degree = fmpz_poly_degree(f) / EXPRESSION_STRIDE;
    if (F->degree <= 0)
        return status_fail(st, STATUS_INVALID, "the equation has no x or y left in it");
    for (slong k = 0; k < fmpz_poly_length(f); k++) {
        const slong degree = k / EXPRESSION_STRIDE;
        if (fmpz_is_zero(f->coeffs + k))
            continue;
        if (degree != F->degree && !is_dehomogenised)
            return status_fail(st, STATUS_INVALID,
                               "this is not a form: it has terms of the degrees %ld and %ld",
                               (long)F->degree, (long)degree);
        fmpz_poly_set_coeff_fmpz(F->poly, degree - k % EXPRESSION_STRIDE, f->coeffs + k);
    }
    return true;
}

bool equation_read(binary_form *F, fmpz_t m, const char *text, status *st)
{
    reader r;
    parser *p = &r.syntax;
    fmpq_poly_t left, right;
    fmpz_poly_t f;
    reader_init(&r, text, NULL, st);
    fmpq_poly_init(left);
    fmpq_poly_init(right);
    fmpz_poly_init(f);
    r.unknowns = UNKNOWNS_X_AND_Y;
    bool ok = expression_read(left, &r) &&
              (parser_accept(p, TOKEN_EQUALS) || parser_accept(p, TOKEN_COMMA) ||
               parser_fail_expecting(p, "'=' and the right side")) &&
              expression_read(right, &r) && parser_expect_end(p);
    const bool is_dehomogenised = !has_y(left) && fmpq_poly_degree(right) <= 0;
    if (ok && is_dehomogenised) {
        fmpq_poly_get_numerator(f, left);
        fmpz_poly_scalar_mul_fmpz(f, f, fmpq_poly_denref(right));
        if (!fmpq_poly_is_zero(right))
            fmpz_mul(m, right->coeffs, fmpq_poly_denref(left));
    } else if (ok) {
        fmpq_poly_sub(left, left, right);
        fmpq_poly_get_numerator(f, left);
        fmpz_poly_get_coeff_fmpz(m, f, 0);
        fmpz_neg(m, m);
        fmpz_poly_set_coeff_si(f, 0, 0);
    }
    ok = ok && set_form(F, f, is_dehomogenised, st);
    fmpq_poly_clear(left);
    fmpq_poly_clear(right);
    fmpz_poly_clear(f);
    reader_clear(&r);
    return ok;
}
