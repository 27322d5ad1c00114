/* Helpers for polynomials over Q. */
#ifndef NFSH_ARITH_POLY_POLY_H
#define NFSH_ARITH_POLY_POLY_H

#include "base/flint.h"
#include "base/status.h"

/* What a user's arithmetic may build: a coefficient, and a polynomial in all. */
enum { POLY_MAX_DIGITS = 100000, POLY_MAX_TOTAL_DIGITS = 5000000 };

/* Bits in the largest numerator or the denominator. */
double poly_bits(const fmpq_poly_t f);

/* Fails if that many coefficients of that many bits are past the size limit. */
bool poly_check_size(double length, double bits, status *st);

void poly_set_fraction(fmpq_poly_t f, const fmpz *numerators, slong length,
                       const fmpz_t denominator);

/* The irreducible factors of f != 0 over Z, by degree and then in the canonical order. Initialises
 * factors. */
void poly_factor_init(fmpz_poly_factor_t factors, const fmpq_poly_t f);

/* The text that gp would print. Free it with flint_free. */
char *poly_get_text(const fmpq_poly_t f, const char *variable);

/* Orders polynomials of one degree by their coefficients from the top: the smaller absolute
 * value first, and then the negative one. */
int poly_compare_canonical(const fmpz_poly_t f, const fmpz_poly_t g);

/* A total order that puts first what is easier to read. */
int poly_compare_simplicity(const fmpq_poly_t f, const fmpq_poly_t g);

/* A list of polynomials. Zero-initialise it. */
typedef struct {
    fmpq_poly_struct *items;
    slong length;
} poly_list;

void poly_list_push(poly_list *list, const fmpq_poly_t f);
void poly_list_sort_simplest_first(poly_list *list);
void poly_list_clear(poly_list *list);

/* result = f(g) mod modulus. The result must differ from the inputs. */
void poly_compose_mod(fmpq_poly_t result, const fmpq_poly_t f, const fmpq_poly_t g,
                      const fmpq_poly_t modulus);

#endif
