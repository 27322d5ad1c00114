/* Ideals and their classes, ordinary and narrow. */
#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/task.h"
#include "classgroup/class_data.h"
#include "classgroup/compact.h"
#include "classgroup/twisted.h"
#include "field/element.h"
#include "field/ideal/ideal_forms.h"

enum { GENERATOR_LOG_BITS = 64 };

static class_group *group_of(class_data *D, bool narrow)
{
    return narrow && D->embedded.r1 > 0 ? &D->narrow : &D->ordinary;
}

static void set_signs(int64_t *row, sign_mask signs, int r1)
{
    for (int place = 0; place < r1; place++)
        row[place] = (int64_t)(signs >> place & 1);
}

/* Presents the narrow class group. That needs the signs of all units. In the method of relations,
 * -1 and the relations generate them all; the units that a walk found are added as further rows. */
static bool present_narrow(class_data *D, status *st)
{
    const relation_list *relations = &D->collector.relations;
    const slong first = D->collector.base.primes.length, count = relations->length;
    const slong rank = D->method == METHOD_RELATIONS ? 0 : class_unit_rank(D);
    const int r1 = D->embedded.r1;
    const elimination *E = &D->narrow.presented.sparse;
    if (rank > 0 && !class_units(D, st))
        return false;
    class_present(&D->narrow, D, r1 + 1 + rank, r1);
    for (slong i = 0; i < count; i++)
        set_signs(elimination_row(E, i) + first, relations->items[i].signs, r1);
    for (int place = 0; place < r1; place++)
        elimination_row(E, count + place)[first + place] = 2;
    set_signs(elimination_row(E, count + r1) + first, ~(sign_mask)0, r1);
    for (slong i = 0; i < rank; i++)
        set_signs(elimination_row(E, count + r1 + 1 + i) + first,
                  factored_signs(&D->embedded, D->units + i), r1);
    return presentation_solve(&D->narrow.presented, st);
}

const abelian_group *class_structure(class_data *D, bool narrow, status *st)
{
    class_group *group = group_of(D, narrow);
    if (!group->has_structure) {
        if (group == &D->narrow && !present_narrow(D, st))
            return NULL;
        abelian_init(&group->structure, &group->presented);
        group->has_structure = true;
    }
    return &group->structure;
}

static bool multiply_by_element(ideal *A, const fmpq_poly_t a, const embedded_ring *F, status *st)
{
    ideal principal;
    ideal_init(&principal, F->degree);
    const bool ok = ideal_set_generators(&principal, a, 1, &F->ring, st);
    ideal_mul(A, A, &principal, &F->ring);
    ideal_clear(&principal);
    return ok;
}

static bool untwisted_init(twisted_lattice *L, embedded_ring *F, const ideal *A, status *st)
{
    double logs[CLASS_MAX_DEGREE] = {0};
    twisted_balance(logs, A, F);
    return twisted_init(L, F, A, logs, st);
}

/* Multiplies A by a short element of its inverse, which makes it integral and small. */
static bool shrink(ideal *A, fmpq_poly_t multiplier, embedded_ring *F, status *st)
{
    ideal given;
    ideal_init_set(&given, A);
    const bool ok = ideal_reduce(A, multiplier, &given, &F->ring, st) &&
                    element_invert(multiplier, multiplier, F->field, st);
    ideal_clear(&given);
    return ok;
}

static double log_norm(const ideal *A, const embedded_ring *F)
{
    double sum = 0;
    for (int i = 0; i < F->degree; i++)
        sum += fmpz_dlog(fmpz_mat_entry(A->basis, i, i));
    return sum;
}

/* Finds an integer of the field with these signs at the real places. It rounds a vector with those
 * signs to the lattice, and lengthens the vector until the signs survive the rounding. */
static void element_with_signs(fmpq_poly_t a, embedded_ring *F, sign_mask signs)
{
    const int n = F->degree;
    const slong precision = 2 * F->accuracy;
    fmpz *x = _fmpz_vec_init(n);
    arb_mat_t system, target;
    arb_mat_init(system, n, n);
    arb_mat_init(target, n, 1);
    arb_mat_transpose(system, F->values);
    for (int place = 0; place < F->r1; place++)
        arb_set_si(arb_mat_entry(target, place, 0), signs >> place & 1 ? -1 : 1);
    arb_mat_approx_solve(target, system, target, precision);
    do {
        for (int i = 0; i < n; i++)
            arf_get_fmpz(x + i, arb_midref(arb_mat_entry(target, i, 0)), ARF_RND_NEAR);
        embedded_element(a, x, &(fmpz){1}, F);
        arb_mat_scalar_mul_si(target, target, 3, precision);
        arb_mat_scalar_mul_2exp_si(target, target, -1);
    } while (fmpq_poly_is_zero(a) || element_signs(F, a) != signs);
    _fmpz_vec_clear(x, n);
    arb_mat_clear(system);
    arb_mat_clear(target);
}

/* Sets A to an ideal in the class of the product of the base primes to these exponents, by repeated
 * squaring. Each principal factor that is dropped to keep A small is squared afterwards, so the
 * narrow class is kept too. */
static bool multiply_primes(ideal *A, class_data *D, const fmpz *exponents, status *st)
{
    embedded_ring *F = &D->embedded;
    const slong count = D->collector.base.primes.length;
    ideal P;
    fmpq_poly_t multiplier;
    ideal_init(&P, F->degree);
    fmpq_poly_init(multiplier);
    ideal_set(A, &P);
    bool ok = true;
    for (slong bit = _fmpz_vec_max_bits(exponents, count) - 1; ok && bit >= 0; bit--) {
        ideal_mul(A, A, A, &F->ring);
        for (slong i = 0; i < count; i++) {
            if (fmpz_tstbit(exponents + i, bit)) {
                factor_base_ideal(&P, &D->collector.base, i);
                ideal_mul(A, A, &P, &F->ring);
            }
        }
        if (bit > 0 && log_norm(A, F) > F->log_disc)
            ok = shrink(A, multiplier, F, st);
    }
    ideal_clear(&P);
    fmpq_poly_clear(multiplier);
    return ok;
}

bool class_ideal(ideal *A, class_data *D, const fmpz *exponents, bool narrow, status *st)
{
    embedded_ring *F = &D->embedded;
    const fmpz *sign_exponents = exponents + D->collector.base.primes.length;
    sign_mask signs = 0;
    ideal product;
    fmpq_poly_t a;
    ideal_init(&product, F->degree);
    fmpq_poly_init(a);
    bool ok = multiply_primes(&product, D, exponents, st);
    ideal_set(A, &product);
    if (ok && log_norm(A, F) > F->log_disc / 2) {
        ok = ideal_reduce(A, a, &product, &F->ring, st);
        signs = ok ? element_signs(F, a) : 0;
    }
    for (int place = 0; narrow && place < F->r1; place++)
        signs ^= (sign_mask)fmpz_is_odd(sign_exponents + place) << place;
    if (ok && narrow && signs != 0) {
        element_with_signs(a, F, signs);
        ok = multiply_by_element(A, a, F, st);
    }
    ideal_clear(&product);
    fmpq_poly_clear(a);
    return ok;
}

/* An ideal A written over the factor base: small = (multiplier) A, and (x) is `small` times the
 * base primes to the powers. */
typedef struct {
    fmpq_poly_t multiplier;
    ideal small;
    coordinate x[CLASS_MAX_DEGREE];
    fmpz *powers; /* with the signs of x / multiplier after them */
    slong length;
} ideal_relation;

/* Call ideal_relation_clear even after a failure. */
static bool ideal_relation_init(ideal_relation *r, class_data *D, const ideal *A, status *st)
{
    embedded_ring *F = &D->embedded;
    const slong count = D->collector.base.primes.length;
    const char *activity = task_describe("factoring an ideal's class");
    factorisation factors;
    sign_mask signs = 0;
    twisted_lattice L;
    fmpq_poly_init(r->multiplier);
    ideal_init_set(&r->small, A);
    r->length = count + F->r1;
    r->powers = _fmpz_vec_init(r->length);
    bool ok = shrink(&r->small, r->multiplier, F, st);
    ok = untwisted_init(&L, F, &r->small, st) && ok &&
         collector_factor_ideal(r->x, &signs, &factors, &D->collector, &r->small, L.basis, st);
    for (int i = 0; ok && i < factors.length; i++)
        fmpz_set_si(r->powers + factors.items[i].prime, factors.items[i].exponent);
    signs ^= ok ? element_signs(F, r->multiplier) : 0;
    for (int place = 0; place < F->r1; place++)
        fmpz_set_ui(r->powers + count + place, signs >> place & 1);
    twisted_clear(&L);
    task_describe(activity);
    return ok;
}

static void ideal_relation_clear(ideal_relation *r)
{
    fmpq_poly_clear(r->multiplier);
    ideal_clear(&r->small);
    _fmpz_vec_clear(r->powers, r->length);
}

bool class_of_ideal(fmpz *exponents, class_data *D, const ideal *A, bool narrow, status *st)
{
    const abelian_group *structure = class_structure(D, narrow, st);
    if (structure == NULL || structure->invariants.length == 0)
        return structure != NULL;
    ideal_relation r;
    const bool ok = ideal_relation_init(&r, D, A, st);
    _fmpz_vec_neg(r.powers, r.powers, r.length);
    abelian_class(exponents, r.powers, structure, &group_of(D, narrow)->presented);
    ideal_relation_clear(&r);
    return ok;
}

/* The ideal `small` is generated by x divided by the product of the relations to these
 * coefficients. That generator is multiplied by a unit, so that the generator of A has small
 * logarithms. */
static bool recover_generator(factored_element *generator, class_data *D, const ideal_relation *r,
                              const fmpz *coefficients, status *st)
{
    embedded_ring *F = &D->embedded;
    relation_list *relations = &D->collector.relations;
    const slong precision = FLINT_ABS(_fmpz_vec_max_bits(coefficients, relations->length)) +
                            2 * (slong)GENERATOR_LOG_BITS;
    arb_ptr logs = _arb_vec_init(2 * (slong)F->places), other = logs + F->places;
    fmpq_poly_t inverse;
    fmpq_poly_init(inverse);
    coordinate_logs(logs, F, r->x, GENERATOR_LOG_BITS);
    relation_product_logs(other, relations, coefficients, relations->length, GENERATOR_LOG_BITS);
    _arb_vec_sub(logs, logs, other, F->places, precision);
    element_logs(other, F, r->multiplier, GENERATOR_LOG_BITS + 2);
    _arb_vec_sub(logs, logs, other, F->places, precision);
    class_reduce_logs(logs, D);
    _arb_vec_add(logs, logs, other, F->places, precision);
    bool ok = compact_from_logs(generator, F, &r->small, logs, st) &&
              compact_expand_if_small(generator, F, CLASS_EXPANDED_DIGITS, st) &&
              element_invert(inverse, r->multiplier, F->field, st);
    if (ok) {
        fmpq_poly_struct *last = compact_last_factor(generator);
        element_mul(last, last, inverse, F->field);
        ok = class_tidy_product(generator, D, st);
    }
    fmpq_poly_clear(inverse);
    _arb_vec_clear(logs, 2 * (slong)F->places);
    return ok;
}

bool class_generator(factored_element *generator, class_data *D, const ideal *A, status *st)
{
    const presentation *G = &D->ordinary.presented;
    fmpz *coefficients = _fmpz_vec_init(G->sparse.rows);
    ideal_relation r;
    const bool ok = ideal_relation_init(&r, D, A, st) &&
                    (!presentation_express(coefficients, r.powers, G) ||
                     (class_units(D, st) && recover_generator(generator, D, &r, coefficients, st)));
    ideal_relation_clear(&r);
    _fmpz_vec_clear(coefficients, G->sparse.rows);
    return ok;
}
