/* The class group and the units of a field. Later questions complete the data, so only one thread
 * at a time may use it. kept.h lends out the data that a field keeps. */
#ifndef NFSH_CLASSGROUP_CLASS_DATA_H
#define NFSH_CLASSGROUP_CLASS_DATA_H

#include "arith/abelian/abelian.h"
#include "classgroup/relations/collector.h"
#include "classgroup/factored.h"

typedef enum { PROOF_IF_QUICK, PROOF_UNCONDITIONAL, PROOF_GRH } proof_wish;
typedef enum { METHOD_ANY, METHOD_RELATIONS, METHOD_VORONOI, METHOD_FORMS } class_method;

typedef struct {
    proof_wish proof;
    class_method method;
    uint64_t most_ideals; /* caps the series for the residue, which leaves more to saturation */
} class_options;

/* A group on the primes of the factor base. The narrow one has a further column for each real
 * place: the class of an element that is negative only there. */
typedef struct {
    presentation presented;
    bool has_structure;
    abelian_group structure;
} class_group;

typedef struct class_data {
    class_options options;
    struct class_data *next_kept; /* for kept.c */
    embedded_ring embedded;
    bool has_collector, is_unconditional;
    class_method method;
    collector collector;
    class_group ordinary, narrow;
    slong torsion;
    fmpq_poly_t root_of_unity;
    arb_mat_t unit_logs; /* of fundamental units, to CLASS_LOG_BITS binary places */
    arb_t regulator;
    factored_element *units; /* NULL until class_units */
} class_data;

enum { CLASS_LOG_BITS = 76, CLASS_EXPANDED_DIGITS = 1000, CLASS_MOST_DIGITS = 100000 };

/* Computes data of the caller's own, which holds a reference to K. NULL on failure. */
class_data *class_data_create(number_field *K, const class_options *options, status *st);

/* D may be NULL. */
void class_data_free(class_data *D);

/* For kept.c: frees data that holds no reference to its field. */
void class_data_destroy(class_data *D);

/* About how much memory it takes. */
size_t class_data_bytes(const class_data *D);

static inline slong class_unit_rank(const class_data *D)
{
    return D->embedded.places - 1;
}

/* Starts a presentation whose first rows are the relations, with room for so many further rows and
 * columns. */
void class_present(class_group *group, const class_data *D, slong more_rows, slong more_columns);

/* units.c */

/* Sets D->units. They are reduced, and do not depend on the method. */
bool class_units(class_data *D, status *st);

/* The regulator, cut off after so many significant digits. Free it with flint_free. */
bool class_regulator_text(char **text, class_data *D, slong digits, status *st);

/* Writes u as the generating root of unity to the first exponent, times the fundamental units to
 * the others. Fails if u is no unit. */
bool class_unit_exponents(fmpz *exponents, class_data *D, const factored_element *u, status *st);

/* Subtracts from the logarithms those of a unit near them, so that they become small. D->units must
 * be set. */
void class_reduce_logs(arb_ptr logs, class_data *D);

/* Multiplies a compact product out if it is small, and chooses among its multiples by roots of
 * unity: the one that is positive at the last real place, or without real places the one whose last
 * factor reads simplest. Fails only on cancellation. */
bool class_tidy_product(factored_element *product, class_data *D, status *st);

/* classes.c */

/* NULL on failure. */
const abelian_group *class_structure(class_data *D, bool narrow, status *st);

/* A small integral ideal in the class that the exponents on the group's columns give. */
bool class_ideal(ideal *A, class_data *D, const fmpz *exponents, bool narrow, status *st);

/* The exponents of A on the generators of the group. */
bool class_of_ideal(fmpz *exponents, class_data *D, const ideal *A, bool narrow, status *st);

/* Fills the empty product with a reduced generator of A, if A is principal. */
bool class_generator(factored_element *generator, class_data *D, const ideal *A, status *st);

#endif
