/* Class numbers and class groups of imaginary quadratic fields, many at a time and without GRH. A
 * field is given by its size, which is |disc|. man/methods/imaginary-quadratic.md has the proofs.
 */
#ifndef NFSH_CLASSGROUP_QUADRATIC_IMAGINARY_H
#define NFSH_CLASSGROUP_QUADRATIC_IMAGINARY_H

#include <stddef.h>
#include <stdint.h>

#include "base/status.h"

/* Up to here a reduced form has a < 2^19, so that a has at most seven primes. */
#define IMAGINARY_MAX_SIZE INT64_C(500000000000)

/* A class number fits 32 bits, so its group has fewer invariants than this. */
enum { IMAGINARY_MAX_RANK = 32 };

typedef struct {
    int64_t size;
    uint32_t class_number;
} imaginary_field;

/* Replaces each size, which is |disc| of some order and at most IMAGINARY_MAX_SIZE, by that of the
 * order's field. */
bool imaginary_make_fundamental(imaginary_field *fields, size_t count, status *st);

/* Fills in the class numbers. The fields may come in any order, and more than once. */
bool imaginary_class_numbers(imaginary_field *fields, size_t count, int threads, status *st);

/* The invariants are above 1, and each is a multiple of the next. */
typedef struct {
    uint32_t invariants[IMAGINARY_MAX_RANK];
    int rank;
} imaginary_group;

/* For a field that has its class number. */
bool imaginary_class_group(imaginary_group *group, imaginary_field field, status *st);

#endif
