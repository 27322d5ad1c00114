/* Polynomials over a number field, as lists of elements: the constant first, and the last not 0. */
#ifndef NFSH_EXTENSION_FIELD_POLY_H
#define NFSH_EXTENSION_FIELD_POLY_H

#include "arith/poly/poly.h"
#include "field/field.h"

/* Zero-initialise it. */
typedef poly_list field_poly;

static inline slong field_poly_degree(const field_poly *f)
{
    return f->length - 1;
}

void field_poly_set(field_poly *f, const field_poly *source);
void field_poly_set_integral(field_poly *f, const fmpz_poly_t source);

/* y^degree */
void field_poly_set_monomial(field_poly *f, slong degree);

/* The results of these may alias the inputs. */
void field_poly_add(field_poly *sum, const field_poly *f, const field_poly *g);
void field_poly_sub(field_poly *difference, const field_poly *f, const field_poly *g);

/* These may too. They fail on cancellation, and when a product of two elements is past the size
 * limit. The value must differ from a. */
bool field_poly_mul(field_poly *product, const field_poly *f, const field_poly *g,
                    const number_field *K, status *st);
bool field_poly_pow(field_poly *power, const field_poly *f, ulong exponent, const number_field *K,
                    status *st);
bool field_poly_evaluate(fmpq_poly_t value, const field_poly *f, const fmpq_poly_t a,
                         const number_field *K, status *st);

/* False if some coefficient is not rational. */
bool field_poly_get_rational(fmpq_poly_t rational, const field_poly *f);

/* Leaves 0 as it is. */
void field_poly_make_monic(field_poly *f, const number_field *K);

/* For f != 0. The result must differ from f. */
void field_poly_derivative(field_poly *result, const field_poly *f);

/* Replaces f(y) by f(y + k alpha), where alpha is the generator of K. */
void field_poly_shift(field_poly *f, slong k, const number_field *K);

/* Replaces f by f / divisor if that leaves no remainder, for a monic divisor. */
bool field_poly_divide(field_poly *f, const field_poly *divisor, const number_field *K);

/* Replaces f by its monic gcd with g. Fails only on cancellation. */
bool field_poly_gcd(field_poly *f, const field_poly *g, const number_field *K, status *st);

/* Replaces f by its remainder on division by g != 0. */
void field_poly_remainder(field_poly *f, const field_poly *g, const number_field *K);

/* The resultant, which is 0 if either polynomial is. Fails on cancellation, or past the size limit.
 */
bool field_poly_resultant(fmpq_poly_t resultant, const field_poly *f, const field_poly *g,
                          const number_field *K, status *st);

/* The product of the conjugates of a monic f. Fails only on cancellation. */
bool field_poly_norm(fmpq_poly_t norm, const field_poly *f, const number_field *K, status *st);

#endif
