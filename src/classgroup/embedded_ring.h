/* A reduced basis of the ring of integers, which starts with 1, and its images at the places.
 *
 * A vector of values has one entry for each real place, in ascending order of the root, and then a
 * real and an imaginary part for each complex place. A vector of logarithms has log |value| for a
 * real place and twice that for a complex one, so that it sums to the logarithm of the norm. */
#ifndef NFSH_CLASSGROUP_EMBEDDED_RING_H
#define NFSH_CLASSGROUP_EMBEDDED_RING_H

#include "arith/lattice/givens_lll.h"
#include "arith/wide.h"
#include "field/ideal/ideal.h"

enum { CLASS_MAX_DEGREE = GIVENS_MAX_SIZE, COORDINATE_BITS = 100 };

/* One coordinate of a small integer of the field, on the reduced basis. */
typedef int128 coordinate;

/* Bit j: the value at the real place j is negative. */
typedef uint64_t sign_mask;

typedef struct {
    number_field *field;
    ring_context ring;
    int degree, r1, places;
    double log_disc;
    fmpz_mat_t basis, inverse; /* the reduced basis on the integral basis, and the reverse */
    arb_mat_t values;          /* row i: of the basis element i, to `accuracy` binary places */
    slong accuracy;
    double *rough, *fine;             /* the same as the sum of two doubles */
    double lengths[CLASS_MAX_DEGREE]; /* at least the size of any value in the row */
} embedded_ring;

/* It borrows K. Call embedded_ring_clear even after a failure. */
bool embedded_ring_init(embedded_ring *F, number_field *K, status *st);
void embedded_ring_clear(embedded_ring *F);

static inline int place_weight(const embedded_ring *F, int place)
{
    return place < F->r1 ? 1 : 2;
}

/* Where the place starts in a vector of values, and the reverse. */
static inline int place_column(const embedded_ring *F, int place)
{
    return place < F->r1 ? place : 2 * place - F->r1;
}

static inline int column_place(const embedded_ring *F, int column)
{
    return column < F->r1 ? column : (column + F->r1) / 2;
}

/* Clear it with _fmpz_vec_clear. */
fmpz *coordinate_vector(const coordinate *x, int length);

/* Converts between an element a and its coordinates x over a denominator. */
void embedded_coordinates(fmpz *x, fmpz_t denominator, const fmpq_poly_t a, const embedded_ring *F);
void embedded_element(fmpq_poly_t a, const fmpz *x, const fmpz_t denominator,
                      const embedded_ring *F);

/* The values of x, to so many binary places. */
void embedded_values(arb_ptr values, embedded_ring *F, const fmpz *x, slong accuracy);

/* Sets the values of x != 0 at the places, each to so many bits of its own size. */
void embedded_sharp_values(arb_ptr values, embedded_ring *F, const fmpz *x, slong bits);

/* Sets the vector of logarithms of x != 0, to so many binary places. */
void embedded_logs(arb_ptr logs, embedded_ring *F, const fmpz *x, slong accuracy);

/* The square of the size at the place. */
void embedded_square_at(arb_t square, arb_srcptr values, const embedded_ring *F, int place,
                        slong precision);

/* The norm, signs and sizes of a small integer of the field, computed in pairs of doubles. */
typedef struct {
    uint128 cofactor; /* |norm| over a known divisor */
    sign_mask signs;
    double sizes[CLASS_MAX_DEGREE]; /* at the places, squared if complex; good to 50 bits */
} measure;

/* Measures x, whose norm is a multiple of the divisor. The cofactor and the signs are exact. False
 * if the precision does not suffice for that. */
bool embedded_measure(measure *result, const embedded_ring *F, const coordinate *x, wide divisor);

#endif
