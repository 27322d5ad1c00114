/* Subfields of C that are built by adjoining named numbers, one after another.
 *
 * A tower is a field Q(r_1, ..., r_m) with one of its places, at which each r_j has the value that
 * its name says. If r_j has the degree d_j over the field of the earlier ones, the monomials
 * r_1^e_1 ... r_m^e_m with e_j < d_j are a basis; its member e_1 + d_1 (e_2 + d_2 (...)) is that
 * one. Numerical values only ever choose among exact candidates, and are refined until one is left.
 * See man/methods/radicals.md.
 */
#ifndef NFSH_READ_TOWER_H
#define NFSH_READ_TOWER_H

#include "arith/poly/poly.h"
#include "field/field.h"

/* On the degree of a tower of one number, and of one of several. */
enum { TOWER_MAX_FIRST_DEGREE = 256, TOWER_MAX_DEGREE = 64 };

typedef enum {
    RADICAL_ROOT, /* principal, but real for an odd root of a real number */
    RADICAL_ZETA, /* exp(2 pi i / index) */
    RADICAL_PHI,
    RADICAL_COS, /* of angle times pi */
    RADICAL_SIN,
    RADICAL_ROOT_OF,  /* a root of a polynomial over Q */
    RADICAL_GENERATOR /* the same, but called by the polynomial's variable */
} radical_kind;

typedef struct {
    radical_kind kind;
    slong index;
    fmpq_poly_t radicand; /* in the tower */
    bool is_real;         /* the radicand */
    fmpq_t angle;
    number_field *of; /* the polynomial's field, whose place `index` is meant */
    /* These are set once it is part of a tower. */
    slong degree;
    fmpq_poly_t value;
} radical;

void radical_init(radical *r, radical_kind kind, slong index);
void radical_clear(radical *r);

/* An element of a tower. It holds a reference. */
typedef struct {
    number_field *tower;
    fmpq_poly_t value;
} algebraic;

/* How a field lies in C, and how its elements are written in radicals. A field that was given by a
 * polynomial has none until a radical is sought in it. */
typedef struct {
    field_attachment head;
    bool is_tower;
    atomic_bool is_asked; /* the user wrote the field or one of its elements in radicals */
    _Atomic(slong) place; /* that of its inclusion in C, or -1 while that is not known */
    /* Of a tower. */
    radical *radicals;
    slong count;
    fmpq_mat_t monomials; /* row t: the power t of the field's generator, on the monomials */
    /* Of any other field. */
    char *nickname; /* a sum of multiples of the numbers that generate it, or NULL */
    bool is_chosen; /* nothing that the user wrote says which root its generator is */
    _Atomic(algebraic *) generator; /* set once; for a nickname, on first use */
} field_notation;

/* Initialises it to 0 in the tower Q. */
void algebraic_init(algebraic *a);

/* A zeroed one may be cleared too. */
void algebraic_clear(algebraic *a);
void algebraic_set(algebraic *a, number_field *tower, const fmpq_poly_t value);

/* K's notation, or NULL. */
field_notation *field_get_notation(const number_field *K);

/* Gives K a notation that is no tower's, unless it has one; returns the one that it then has. The
 * nickname may be NULL. */
field_notation *field_give_notation(number_field *K, const char *nickname, bool is_chosen);

/* Sets the generator of such a notation, unless it is set. Fails only on cancellation. */
bool field_set_generator(number_field *K, const algebraic *generator, status *st);

/* For fields of one polynomial: whether their generators are known to be different roots of it. */
bool field_lies_elsewhere(const number_field *K, const number_field *F);

/* The image of an element of K at one of its places. */
void element_at_place(acb_t z, const fmpq_poly_t a, const number_field *K, slong place,
                      slong precision);

/* The place of F at which its generator has the value that the root `a` of its polynomial has at
 * that place of K. Fails only on cancellation. */
bool place_of_root(slong *found, const number_field *F, const fmpq_poly_t a, const number_field *K,
                   slong place, status *st);

/* Sets `value` to the radical, whose radicand lies in *tower. If it is not in that tower, *tower is
 * replaced by a larger one, into which the elements of `carried` are mapped. */
bool tower_adjoin(fmpq_poly_t value, number_field **tower, poly_list *carried, const radical *r,
                  status *st);

bool tower_fail_past_limit(status *st);

/* The coordinates of an element on the monomials, as the coefficients of a polynomial. */
void tower_coordinates(fmpq_poly_t coordinates, const fmpq_poly_t a, const number_field *tower);

#endif
