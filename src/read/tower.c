#include "read/tower.h"

#include <string.h>

#include "base/cancel.h"
#include "extension/adjoin.h"
#include "extension/trager.h"
#include "field/element.h"
#include "field/places.h"

/* Below the first degree, factoring is as quick as the test that could spare it. */
enum { LEAST_TESTED_DEGREE = 8, MAX_NORM_DEGREE = 512 };

void radical_init(radical *r, radical_kind kind, slong index)
{
    *r = (radical){.kind = kind, .index = index};
    fmpq_poly_init(r->radicand);
    fmpq_init(r->angle);
    fmpq_poly_init(r->value);
}

void radical_clear(radical *r)
{
    fmpq_poly_clear(r->radicand);
    fmpq_clear(r->angle);
    fmpq_poly_clear(r->value);
    field_release(r->of);
}

static void notation_free(field_attachment *head)
{
    field_notation *notation = (field_notation *)head;
    for (slong j = 0; j < notation->count; j++)
        radical_clear(notation->radicals + j);
    flint_free(notation->radicals);
    if (notation->is_tower)
        fmpq_mat_clear(notation->monomials);
    algebraic *generator = atomic_load(&notation->generator);
    if (generator != NULL)
        algebraic_clear(generator);
    flint_free(generator);
    flint_free(notation->nickname);
    flint_free(notation);
}

field_notation *field_get_notation(const number_field *K)
{
    return (field_notation *)atomic_load(&K->notation);
}

static field_notation *publish(number_field *K, field_notation *notation)
{
    field_attachment *earlier = NULL;
    notation->head.release = notation_free;
    if (atomic_compare_exchange_strong(&K->notation, &earlier, &notation->head))
        return notation;
    notation_free(&notation->head);
    return (field_notation *)earlier;
}

field_notation *field_give_notation(number_field *K, const char *nickname, bool is_chosen)
{
    field_notation *notation = flint_calloc(1, sizeof *notation);
    notation->is_chosen = is_chosen;
    atomic_init(&notation->is_asked, !is_chosen && nickname == NULL);
    atomic_init(&notation->place, -1);
    if (nickname != NULL)
        notation->nickname =
            memcpy(flint_malloc(strlen(nickname) + 1), nickname, strlen(nickname) + 1);
    return publish(K, notation);
}

bool field_set_generator(number_field *K, const algebraic *generator, status *st)
{
    field_notation *notation = field_get_notation(K);
    slong place;
    if (!place_of_root(&place, K, generator->value, generator->tower,
                       field_get_notation(generator->tower)->place, st))
        return false;
    algebraic *copy = flint_calloc(1, sizeof *copy), *earlier = NULL;
    fmpq_poly_init(copy->value);
    algebraic_set(copy, generator->tower, generator->value);
    if (atomic_compare_exchange_strong(&notation->generator, &earlier, copy)) {
        atomic_store(&notation->place, place);
    } else {
        algebraic_clear(copy);
        flint_free(copy);
    }
    return true;
}

bool field_lies_elsewhere(const number_field *K, const number_field *F)
{
    const field_notation *one = field_get_notation(K), *other = field_get_notation(F);
    return one != NULL && other != NULL && one->place >= 0 && other->place >= 0 &&
           one->place != other->place;
}

/* For a field that no other thread has seen yet. The caller fills in the radicals. */
static field_notation *make_tower(number_field *K, slong count)
{
    field_notation *notation = flint_calloc(1, sizeof *notation);
    notation->is_tower = true;
    atomic_init(&notation->is_asked, true);
    notation->radicals = flint_calloc(count + 1, sizeof *notation->radicals);
    notation->count = count;
    fmpq_mat_init(notation->monomials, K->degree, K->degree);
    return publish(K, notation);
}

void algebraic_init(algebraic *a)
{
    fmpq_poly_init(a->value);
    fmpq_poly_set_coeff_si(a->value, 1, 1);
    a->tower = field_create_unchecked(a->value, "x");
    fmpq_mat_one(make_tower(a->tower, 0)->monomials);
    fmpq_poly_zero(a->value);
}

void algebraic_clear(algebraic *a)
{
    field_release(a->tower);
    fmpq_poly_clear(a->value);
}

void algebraic_set(algebraic *a, number_field *tower, const fmpq_poly_t value)
{
    fmpq_poly_set(a->value, value);
    field_retain(tower);
    field_release(a->tower);
    a->tower = tower;
}

void element_at_place(acb_t z, const fmpq_poly_t a, const number_field *K, slong place,
                      slong precision)
{
    _arb_fmpz_poly_evaluate_acb(z, a->coeffs, a->length, field_places(K, precision) + place,
                                precision);
    acb_div_fmpz(z, z, a->den, precision);
}

/* The place at which the generator of F lies in the ball, or -1 unless there is just one. */
static slong only_place(const number_field *F, const acb_t z, slong precision)
{
    acb_srcptr images = field_places(F, precision);
    slong found = -1, count = 0;
    for (slong i = 0; i < F->degree; i++) {
        if (acb_overlaps(z, images + i)) {
            found = i;
            count++;
        }
    }
    return count == 1 ? found : -1;
}

bool place_of_root(slong *found, const number_field *F, const fmpq_poly_t a, const number_field *K,
                   slong place, status *st)
{
    acb_t z;
    acb_init(z);
    *found = -1;
    for (slong precision = PLACES_FIRST_PRECISION; *found < 0 && cancel_poll(st); precision *= 2) {
        element_at_place(z, a, K, place, precision);
        *found = only_place(F, z, precision);
    }
    acb_clear(z);
    return *found >= 0;
}

static void real_root_value(acb_t z, slong index, slong precision)
{
    const bool is_negative = arb_is_negative(acb_realref(z));
    arb_zero(acb_imagref(z));
    if (is_negative)
        acb_neg(z, z);
    arb_root_ui(acb_realref(z), acb_realref(z), index, precision); /* no value if it may be 0 */
    if (is_negative) {
        acb_t turn;
        acb_init(turn);
        acb_unit_root(turn, index % 2 == 0 ? 2 * index : 2, precision);
        acb_mul(z, z, turn, precision);
        acb_clear(turn);
    }
}

static void radical_value(acb_t z, const radical *r, const number_field *tower, slong precision)
{
    acb_zero(z);
    switch (r->kind) {
    case RADICAL_ROOT:
        element_at_place(z, r->radicand, tower, field_get_notation(tower)->place, precision);
        if (r->is_real)
            real_root_value(z, r->index, precision);
        else
            acb_root_ui(z, z, r->index, precision);
        break;
    case RADICAL_ZETA:
        acb_unit_root(z, r->index, precision);
        break;
    case RADICAL_PHI:
        arb_sqrt_ui(acb_realref(z), 5, precision);
        acb_add_ui(z, z, 1, precision);
        acb_mul_2exp_si(z, z, -1);
        break;
    case RADICAL_COS:
    case RADICAL_SIN:
        (r->kind == RADICAL_COS ? arb_cos_pi_fmpq : arb_sin_pi_fmpq)(acb_realref(z), r->angle,
                                                                     precision);
        break;
    default:
        acb_set(z, field_places(r->of, precision) + r->index);
    }
}

/* A root of unity is exp(2 pi i turn), and a sine or a cosine is cos(2 pi turn). False for any
 * other radical. */
static bool get_turn(fmpq_t turn, bool *is_cosine, const radical *r)
{
    *is_cosine = r->kind == RADICAL_COS || r->kind == RADICAL_SIN;
    if (*is_cosine) {
        fmpq_set_si(turn, r->kind == RADICAL_SIN, 2);
        fmpq_sub(turn, r->angle, turn);
        fmpq_div_2exp(turn, turn, 1);
        return true;
    }
    const bool is_i = r->kind == RADICAL_ROOT && r->index == 2 && r->radicand->length == 1 &&
                      fmpz_is_one(r->radicand->den) && fmpz_equal_si(r->radicand->coeffs, -1);
    fmpq_set_si(turn, 1, is_i ? 4 : FLINT_MAX(r->index, 1));
    return is_i || r->kind == RADICAL_ZETA;
}

/* Finds a root of unity or a cosine without factoring, if its turn is a multiple of a known one's.
 */
static bool find_by_turn(fmpq_poly_t value, const radical *r, const radical *known,
                         const number_field *tower)
{
    fmpq_t turn, known_turn;
    fmpq_init(turn);
    fmpq_init(known_turn);
    bool is_cosine, knows_cosine;
    const bool is_found =
        get_turn(turn, &is_cosine, r) && get_turn(known_turn, &knows_cosine, known) &&
        (is_cosine || !knows_cosine) && fmpz_divisible(fmpq_denref(known_turn), fmpq_denref(turn));
    if (is_found) {
        const ulong order = fmpz_get_ui(fmpq_denref(known_turn));
        fmpq_mul_ui(turn, turn, order);
        const ulong times =
            n_mulmod2(fmpz_fdiv_ui(fmpq_numref(turn), order),
                      n_invmod(fmpz_fdiv_ui(fmpq_numref(known_turn), order), order), order);
        fmpz_poly_t chebyshev;
        fmpq_poly_t f;
        fmpz_poly_init(chebyshev);
        fmpq_poly_init(f);
        if (knows_cosine) {
            fmpz_poly_chebyshev_t(chebyshev, times);
        } else {
            fmpz_poly_set_coeff_ui(chebyshev, (slong)times, 1);
            if (is_cosine) /* the order of the cosine is above 2, so this is another term */
                fmpz_poly_set_coeff_ui(chebyshev, (slong)(order - times), 1);
        }
        fmpq_poly_set_fmpz_poly(f, chebyshev);
        fmpq_poly_scalar_div_ui(f, f, is_cosine && !knows_cosine ? 2 : 1);
        poly_compose_mod(value, f, known->value, tower->given);
        fmpz_poly_clear(chebyshev);
        fmpq_poly_clear(f);
    }
    fmpq_clear(turn);
    fmpq_clear(known_turn);
    return is_found;
}

static bool find_known(fmpq_poly_t value, const radical *r, const number_field *tower)
{
    const field_notation *notation = field_get_notation(tower);
    for (const radical *known = notation->radicals; known < notation->radicals + notation->count;
         known++) {
        if (known->kind == r->kind && known->index == r->index &&
            fmpq_equal(known->angle, r->angle) && fmpq_poly_equal(known->radicand, r->radicand) &&
            (r->of == NULL || fmpz_poly_equal(known->of->poly, r->of->poly))) {
            fmpq_poly_set(value, known->value);
            return true;
        }
        if (find_by_turn(value, r, known, tower))
            return true;
    }
    return false;
}

/* A monic polynomial over the tower that the radical is a root of. */
static void defining_poly(field_poly *g, const radical *r, const number_field *tower)
{
    if (r->kind == RADICAL_ROOT) {
        field_poly_set_monomial(g, r->index);
        fmpq_poly_neg(g->items, r->radicand);
        return;
    }
    fmpz_poly_t f;
    fmpq_t turn;
    fmpz_poly_init(f);
    fmpq_init(turn);
    bool is_cosine;
    if (r->of != NULL) {
        fmpz_poly_set(f, r->of->poly);
    } else if (!get_turn(turn, &is_cosine, r)) {
        fmpz_poly_set_str(f, "3  -1 -1 1");
    } else if (is_cosine) {
        fmpz_poly_cos_minpoly(f, fmpz_get_ui(fmpq_denref(turn))); /* that of twice the cosine */
        for (slong i = 0; i < f->length; i++)
            fmpz_mul_2exp(f->coeffs + i, f->coeffs + i, i);
    } else {
        fmpz_poly_cyclotomic(f, r->index);
    }
    field_poly_set_integral(g, f);
    field_poly_make_monic(g, tower);
    fmpz_poly_clear(f);
    fmpq_clear(turn);
}

static bool may_vanish(const field_poly *g, const acb_t z, const number_field *tower,
                       slong precision)
{
    acb_t sum, term;
    acb_init(sum);
    acb_init(term);
    for (slong j = field_poly_degree(g); j >= 0; j--) {
        element_at_place(term, g->items + j, tower, field_get_notation(tower)->place, precision);
        acb_addmul(term, sum, z, precision);
        acb_swap(sum, term);
    }
    const bool may = acb_contains_zero(sum);
    acb_clear(sum);
    acb_clear(term);
    return may;
}

bool tower_fail_past_limit(status *st)
{
    return status_fail(
        st, STATUS_LIMIT,
        "this is past the degree limit for radicals: %d for one, and %d for several together",
        TOWER_MAX_FIRST_DEGREE, TOWER_MAX_DEGREE);
}

/* Replaces g by its irreducible factor that the radical is a root of. */
static bool keep_minimal_poly(field_poly *g, const radical *r, const number_field *tower,
                              status *st)
{
    if (tower->degree * field_poly_degree(g) > MAX_NORM_DEGREE)
        return tower_fail_past_limit(st);
    if (tower->degree >= LEAST_TESTED_DEGREE && field_poly_is_plainly_irreducible(g, tower))
        return true;
    field_factor_list factors = {0};
    acb_t z;
    acb_init(z);
    bool ok = field_poly_factor(&factors, g, tower, st);
    slong chosen = 0, count = factors.length;
    for (slong precision = PLACES_FIRST_PRECISION; ok && count > 1; precision *= 2) {
        radical_value(z, r, tower, precision);
        count = 0;
        for (slong i = 0; i < factors.length; i++) {
            if (may_vanish(&factors.items[i].poly, z, tower, precision)) {
                chosen = i;
                count++;
            }
        }
        ok =
            cancel_poll(st) && (count > 0 || status_defect(st, "a radical is a root of no factor"));
    }
    if (ok)
        field_poly_set(g, &factors.items[chosen].poly);
    acb_clear(z);
    field_factor_list_clear(&factors);
    return ok;
}

/* The place of the larger field that extends the tower's, and gives the radical its value. */
static bool find_place(slong *place, const adjunction *A, const radical *r, status *st)
{
    const number_field *tower = A->extension.base;
    acb_t z;
    acb_init(z);
    *place = -1;
    for (slong precision = PLACES_FIRST_PRECISION; *place < 0 && cancel_poll(st); precision *= 2) {
        radical_value(z, r, tower, precision);
        acb_addmul_si(z, field_places(tower, precision) + field_get_notation(tower)->place,
                      A->shift, precision);
        *place = only_place(A->extension.field, z, precision);
    }
    acb_clear(z);
    return *place >= 0;
}

static void copy_lifted(radical *copy, const radical *r, const field_extension *E)
{
    radical_init(copy, r->kind, r->index);
    extension_lift(copy->radicand, r->radicand, E);
    extension_lift(copy->value, r->value, E);
    fmpq_set(copy->angle, r->angle);
    copy->is_real = r->is_real;
    copy->of = r->of != NULL ? field_retain(r->of) : NULL;
    copy->degree = r->degree;
}

/* Makes the adjunction's field a tower: that of its base, with one more radical. */
static bool extend_notation(const adjunction *A, const radical *r, status *st)
{
    const field_extension *E = &A->extension;
    const field_notation *below = field_get_notation(E->base);
    field_notation *notation = make_tower(E->field, below->count + 1);
    for (slong j = 0; j <= below->count; j++)
        copy_lifted(notation->radicals + j, j < below->count ? below->radicals + j : r, E);
    notation->radicals[below->count].degree = extension_degree(E);
    fmpq_poly_set(notation->radicals[below->count].value, A->root);
    const slong n = E->base->degree, rows = E->field->degree;
    for (slong column = 0; column < rows; column += n) {
        fmpq_mat_t given, converted;
        fmpq_mat_window_init(given, A->coordinates, 0, column, rows, column + n);
        fmpq_mat_window_init(converted, notation->monomials, 0, column, rows, column + n);
        fmpq_mat_mul(converted, given, below->monomials);
        fmpq_mat_window_clear(given);
        fmpq_mat_window_clear(converted);
    }
    slong place;
    const bool ok = find_place(&place, A, r, st);
    atomic_store(&notation->place, place);
    return ok;
}

static bool extend(fmpq_poly_t value, number_field **tower, poly_list *carried, const radical *r,
                   const field_poly *g, status *st)
{
    const slong degree = (*tower)->degree * field_poly_degree(g);
    if (degree > ((*tower)->degree == 1 ? TOWER_MAX_FIRST_DEGREE : TOWER_MAX_DEGREE))
        return tower_fail_past_limit(st);
    adjunction A;
    if (!adjunction_init(&A, *tower, g, st))
        return false;
    const bool ok = extend_notation(&A, r, st);
    if (ok) {
        for (slong i = 0; i < carried->length; i++) {
            extension_lift(value, carried->items + i, &A.extension);
            fmpq_poly_swap(value, carried->items + i);
        }
        fmpq_poly_set(value, A.root);
        field_release(*tower);
        *tower = field_retain(A.extension.field);
    }
    adjunction_clear(&A);
    return ok;
}

bool tower_adjoin(fmpq_poly_t value, number_field **tower, poly_list *carried, const radical *r,
                  status *st)
{
    if (find_known(value, r, *tower))
        return true;
    field_poly g = {0};
    defining_poly(&g, r, *tower);
    bool ok = keep_minimal_poly(&g, r, *tower, st);
    if (ok && field_poly_degree(&g) == 1)
        fmpq_poly_neg(value, g.items);
    else
        ok = ok && extend(value, tower, carried, r, &g, st);
    poly_list_clear(&g);
    return ok;
}

void tower_coordinates(fmpq_poly_t coordinates, const fmpq_poly_t a, const number_field *tower)
{
    const fmpq_mat_struct *monomials = field_get_notation(tower)->monomials;
    fmpq_t sum, coefficient;
    fmpq_init(sum);
    fmpq_init(coefficient);
    fmpq_poly_zero(coordinates);
    for (slong j = tower->degree - 1; j >= 0; j--) {
        fmpq_zero(sum);
        for (slong t = 0; t < a->length; t++) {
            fmpq_mul_fmpz(coefficient, fmpq_mat_entry(monomials, t, j), a->coeffs + t);
            fmpq_add(sum, sum, coefficient);
        }
        fmpq_poly_set_coeff_fmpq(coordinates, j, sum);
    }
    fmpq_poly_scalar_div_fmpz(coordinates, coordinates, a->den);
    fmpq_clear(sum);
    fmpq_clear(coefficient);
}
