/* A number field Q(alpha), given by the polynomial of alpha.
 *
 * An element is a polynomial in alpha of degree below the field's. A field is shared by reference
 * count and does not change, except that it keeps what is costly to compute: its ring of integers,
 * that ring's table, and its places (places.h). Each is published atomically and is constant from
 * then on, so any thread may use the field. It also keeps its class data, under the rules of
 * classgroup/kept.h. */
#ifndef NFSH_FIELD_FIELD_H
#define NFSH_FIELD_FIELD_H

#include <stdatomic.h>

#include "arith/integer/integer_list.h"
#include "base/status.h"
#include "field/order/order.h"

enum { FIELD_MAX_DEGREE = 1000, FIELD_VARIABLE_SIZE = 32 };

/* With no larger a degree, coefficient or discriminant, all work on a field takes milliseconds. */
enum { FIELD_SMALL_DEGREE = 11, FIELD_SMALL_BITS = 64 };

typedef struct {
    fmpz_mat_t basis; /* row i over the denominator: an element of degree i, on powers of alpha */
    fmpz_t denominator;
    ring_order maximal; /* the same basis, on powers of theta */
    fmpz_t disc;
    fmpz_t index;          /* poly_disc = index^2 disc */
    integer_list ramified; /* ascending */
} ring_of_integers;

typedef struct place_level place_level;

/* The head of something that a later layer keeps on a field, and that is freed with the field. */
typedef struct field_attachment {
    void (*release)(struct field_attachment *attachment);
} field_attachment;

typedef struct {
    slong degree, r1, r2;
    char variable[FIELD_VARIABLE_SIZE];
    fmpq_poly_t given; /* as the user wrote it */
    fmpz_poly_t poly;  /* its primitive multiple with a positive leading coefficient a */
    fmpz_poly_t monic; /* the polynomial of the integer theta = a alpha */
    fmpz_t poly_disc;  /* of poly */
    _Atomic(ring_of_integers *) ring;
    _Atomic(fmpz_mat_struct *) table;
    _Atomic(place_level *) *places; /* held by pointer, so that a const field can gain a level */
    _Atomic(field_attachment *) classes;
    _Atomic(field_attachment *) notation; /* see read/tower.h */
    atomic_long references;
} number_field;

/* NULL on failure: f is constant or reducible. */
number_field *field_create(const fmpq_poly_t f, const char *variable, status *st);

/* For an f that is known to be irreducible. */
number_field *field_create_unchecked(const fmpq_poly_t f, const char *variable);

number_field *field_retain(number_field *K);

/* K may be NULL. */
void field_release(number_field *K);

/* The ring of integers, proved maximal; computed on first use. NULL on failure. */
const ring_of_integers *field_ring(number_field *K, status *st);

/* The ring's multiplication table, as order_table_create gives it; computed on first use. NULL on
 * failure. */
const fmpz_mat_struct *field_ring_table(number_field *K, status *st);

void ring_basis_element(fmpq_poly_t element, const ring_of_integers *ring, slong i);

static inline const fmpz *field_leading_coefficient(const number_field *K)
{
    return K->poly->coeffs + K->degree;
}

#endif
