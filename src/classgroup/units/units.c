/* The fundamental units as elements, and what follows from them. */
#include <string.h>

#include "arith/lattice/lattice.h"
#include "base/cancel.h"
#include "base/task.h"
#include "classgroup/class_data.h"
#include "classgroup/compact.h"
#include "classgroup/units/unit_lattice.h"
#include "field/element.h"

bool class_tidy_product(factored_element *product, class_data *D, status *st)
{
    embedded_ring *F = &D->embedded;
    if (!compact_expand_if_small(product, F, CLASS_EXPANDED_DIGITS, st))
        return false;
    fmpq_poly_struct *last = compact_last_factor(product);
    if (F->r1 > 0 && element_signs(F, last) >> (F->r1 - 1))
        fmpq_poly_neg(last, last);
    fmpq_poly_t other;
    fmpq_poly_init(other);
    fmpq_poly_set(other, last);
    for (slong k = 1; F->r1 == 0 && k < D->torsion; k++) {
        element_mul(other, other, D->root_of_unity, F->field);
        if (poly_compare_simplicity(other, last) < 0)
            fmpq_poly_set(last, other);
    }
    fmpq_poly_clear(other);
    return true;
}

static void unit_logs_init(arb_mat_t logs, embedded_ring *F, const factored_element *units,
                           slong accuracy)
{
    arb_mat_init(logs, F->places - 1, F->places);
    for (slong i = 0; i < F->places - 1; i++)
        factored_logs(arb_mat_entry(logs, i, 0), F, units + i, accuracy);
}

static void regulator_of(arb_t regulator, embedded_ring *F, const factored_element *units,
                         slong accuracy)
{
    arb_mat_t logs;
    unit_logs_init(logs, F, units, accuracy);
    unit_lattice_regulator(regulator, logs, accuracy + 128);
    arb_mat_clear(logs);
}

/* Checks that the recovered elements are fundamental units. Doubles guided their recovery, and the
 * exact check shows only that they are units. Their regulator is a whole multiple of the field's,
 * so it need only lie between 0 and twice that. */
static bool check_fundamental(class_data *D, const factored_element *units, status *st)
{
    arb_t index;
    arb_init(index);
    regulator_of(index, &D->embedded, units, CLASS_LOG_BITS);
    arb_div(index, index, D->regulator, CLASS_LOG_BITS);
    const bool is_one =
        arb_is_positive(index) && !arb_contains_si(index, 2) && arb_contains_si(index, 1);
    arb_clear(index);
    return is_one || status_defect(st, "the units are not fundamental");
}

bool class_units(class_data *D, status *st)
{
    if (D->units != NULL)
        return true;
    const slong rank = class_unit_rank(D);
    const char *activity = task_describe("writing out the units");
    factored_element *units = flint_calloc(rank + 1, sizeof *units);
    arb_mat_t logs;
    ideal ring;
    arb_mat_init(logs, rank, D->embedded.places);
    arb_mat_set(logs, D->unit_logs);
    ideal_init(&ring, D->embedded.degree);
    bool ok = unit_lattice_reduce(logs, &D->embedded, st);
    for (slong i = 0; ok && i < rank; i++)
        ok = compact_from_logs(units + i, &D->embedded, &ring, arb_mat_entry(logs, i, 0), st);
    ok = ok && check_fundamental(D, units, st);
    for (slong i = 0; ok && i < rank; i++)
        ok = class_tidy_product(units + i, D, st);
    for (slong i = 0; !ok && i < rank; i++)
        factored_clear(units + i);
    if (ok)
        D->units = units;
    else
        flint_free(units);
    arb_mat_clear(logs);
    ideal_clear(&ring);
    task_describe(activity);
    return ok;
}

/* The first significant digits of a regulator, which is above 0.2; or NULL unless every number in
 * the ball has those digits. */
static char *cut_decimal(const arb_t x, slong digits)
{
    const slong precision = 4 * digits + 256;
    fmpz_t whole;
    arb_t scaled;
    fmpz_init(whole);
    arb_init(scaled);
    arf_get_fmpz(whole, arb_midref(x), ARF_RND_FLOOR);
    const slong before = fmpz_is_zero(whole) ? 0 : fmpz_flog_ui(whole, 10) + 1;
    const slong after = FLINT_MAX(digits - before, 0);
    arb_ui_pow_ui(scaled, 10, after, precision);
    arb_mul(scaled, scaled, x, precision);
    arb_floor(scaled, scaled, precision);
    char *text = NULL;
    if (arb_get_unique_fmpz(whole, scaled)) {
        text = flint_malloc(before + after + 8);
        text[0] = '0';
        char *start = fmpz_get_str(text + (before == 0), 10, whole), *point = start + before;
        memmove(point + (after > 0), point, strlen(point) + 1);
        *point = after > 0 ? '.' : '\0';
    }
    fmpz_clear(whole);
    arb_clear(scaled);
    return text;
}

bool class_regulator_text(char **text, class_data *D, slong digits, status *st)
{
    *text = cut_decimal(D->regulator, class_unit_rank(D) == 0 ? 1 : digits);
    for (slong accuracy = (slong)(3.33 * (double)digits) + 48; *text == NULL; accuracy *= 2) {
        if (!class_units(D, st) || !cancel_poll(st))
            return false;
        regulator_of(D->regulator, &D->embedded, D->units, accuracy);
        *text = cut_decimal(D->regulator, digits);
    }
    return true;
}

void class_reduce_logs(arb_ptr logs, class_data *D)
{
    const embedded_ring *F = &D->embedded;
    const slong rank = class_unit_rank(D), accuracy = balls_size_bits(logs, F->places) + 96;
    const slong precision = 2 * accuracy + 64;
    arb_ptr centred = _arb_vec_init(2 * (slong)F->places), shares = centred + F->places,
            mean = shares + rank;
    arb_mat_t basis;
    fmpz_t multiple;
    unit_logs_init(basis, &D->embedded, D->units, accuracy);
    fmpz_init(multiple);
    for (int place = 0; place < F->places; place++)
        arb_add(mean, mean, logs + place, precision);
    arb_div_si(mean, mean, F->degree, precision);
    _arb_vec_set(centred, logs, F->places);
    for (int place = 0; place < F->places; place++)
        arb_submul_si(centred + place, mean, place_weight(F, place), precision);
    unit_lattice_solve(shares, basis, centred, precision);
    for (slong i = 0; i < rank; i++) {
        nearest_integer(multiple, shares + i);
        for (int place = 0; place < F->places; place++)
            arb_submul_fmpz(logs + place, arb_mat_entry(basis, i, place), multiple, precision);
    }
    _arb_vec_clear(centred, 2 * (slong)F->places);
    arb_mat_clear(basis);
    fmpz_clear(multiple);
}

static bool check_unit(const factored_element *u, const embedded_ring *F, status *st)
{
    ideal A;
    ideal_init(&A, F->degree);
    const bool ok =
        factored_ideal(&A, u, &F->ring, st) &&
        (ideal_is_one(&A) || status_fail(st, STATUS_INVALID, "the element is not a unit: %s",
                                         fmpz_is_one(A.denominator) ? "its norm is not 1 or -1"
                                                                    : "it is not integral"));
    ideal_clear(&A);
    return ok;
}

/* The exponents are known to be integers, so a ball that holds just one gives it. */
static bool solve_exponents(fmpz *exponents, class_data *D, const factored_element *u,
                            slong accuracy)
{
    embedded_ring *F = &D->embedded;
    const slong rank = class_unit_rank(D), precision = 2 * accuracy;
    arb_ptr logs = _arb_vec_init(2 * (slong)F->places + 1), shares = logs + F->places,
            turns = shares + rank, own = turns + 1;
    arb_mat_t basis;
    unit_logs_init(basis, &D->embedded, D->units, accuracy);
    factored_logs(logs, F, u, accuracy);
    unit_lattice_solve(shares, basis, logs, precision);
    factored_turns(turns, F, u, 0, accuracy);
    bool ok = true;
    for (slong i = 0; ok && i < rank; i++) {
        ok = arb_get_unique_fmpz(exponents + 1 + i, shares + i);
        factored_turns(own, F, D->units + i, 0, accuracy);
        arb_submul_fmpz(turns, own, exponents + 1 + i, precision);
    }
    arb_mul_si(turns, turns, D->torsion, precision);
    ok = ok && arb_get_unique_fmpz(exponents, turns);
    fmpz_mod_ui(exponents, exponents, D->torsion);
    _arb_vec_clear(logs, 2 * (slong)F->places + 1);
    arb_mat_clear(basis);
    return ok;
}

bool class_unit_exponents(fmpz *exponents, class_data *D, const factored_element *u, status *st)
{
    if (!check_unit(u, &D->embedded, st) || !class_units(D, st))
        return false;
    for (slong accuracy = 96; !cancel_requested() && !solve_exponents(exponents, D, u, accuracy);)
        accuracy *= 2;
    return cancel_poll(st);
}
