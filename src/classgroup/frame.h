/* A reduced basis of the ring of integers, which starts with 1, and its images at the places.
 *
 * A vector of values has one entry for each real place, in ascending order of the root, and then a
 * real and an imaginary part for each complex place. A vector of logarithms has log |value| for a
 * real place and twice that for a complex one, so that it sums to the logarithm of the norm. */
#ifndef NFSH_CLASSGROUP_FRAME_H
#define NFSH_CLASSGROUP_FRAME_H

#include "arith/lattice/givens_lll.h"
#include "arith/wide.h"
#include "field/ideal/ideal.h"

enum { FRAME_MAX_DEGREE = GIVENS_MAX_SIZE, FRAME_COORDINATE_BITS = 100 };

/* Of a small integer, on the frame. */
typedef int128 coordinate;

/* Bit j: the value at the real place j is negative. */
typedef uint64_t sign_mask;

typedef struct {
    number_field *field;
    ring_context ring;
    int degree, r1, places;
    double log_disc;
    fmpz_mat_t basis, inverse; /* the frame on the integral basis, and the reverse */
    acb_ptr roots;    /* one for each entry of a vector of values; their order never changes */
    arb_mat_t values; /* row i: of the basis element i, to `accuracy` binary places */
    slong accuracy;
    double *rough, *fine;             /* the same as the sum of two doubles */
    double lengths[FRAME_MAX_DEGREE]; /* at least the size of any value in the row */
} frame;

/* Call frame_clear even after a failure. */
bool frame_init(frame *F, number_field *K, status *st);
void frame_clear(frame *F);

static inline int frame_weight(const frame *F, int place)
{
    return place < F->r1 ? 1 : 2;
}

/* Where the place starts in a vector of values, and the reverse. */
static inline int frame_column(const frame *F, int place)
{
    return place < F->r1 ? place : 2 * place - F->r1;
}

static inline int frame_place(const frame *F, int column)
{
    return column < F->r1 ? column : (column + F->r1) / 2;
}

/* Clear it with _fmpz_vec_clear. */
fmpz *coordinate_vector(const coordinate *x, int length);

/* a is x over the denominator. */
void frame_coordinates(fmpz *x, fmpz_t denominator, const fmpq_poly_t a, const frame *F);
void frame_element(fmpq_poly_t a, const fmpz *x, const fmpz_t denominator, const frame *F);

/* The values of x, to so many binary places. */
void frame_values(arb_ptr values, frame *F, const fmpz *x, slong accuracy);

/* The next two are for x != 0. Values to so many bits, relative to each place's own size. */
void frame_sharp_values(arb_ptr values, frame *F, const fmpz *x, slong bits);

/* To so many binary places. */
void frame_logs(arb_ptr logs, frame *F, const fmpz *x, slong accuracy);

/* The square of the size at the place. */
void frame_square_at(arb_t square, arb_srcptr values, const frame *F, int place, slong precision);

/* What two doubles tell about a small integer. */
typedef struct {
    uint128 cofactor; /* |norm| over a known divisor */
    sign_mask signs;
    double sizes[FRAME_MAX_DEGREE]; /* at the places, squared if complex; good to 50 bits */
} measure;

/* The result is exact. False if the precision does not suffice for that. */
bool frame_measure(measure *result, const frame *F, const coordinate *x, wide divisor);

#endif
