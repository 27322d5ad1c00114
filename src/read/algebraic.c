#include "read/algebraic.h"

#include "base/cancel.h"
#include "field/element.h"
#include "field/maps/embed.h"
#include "field/places.h"

/* Powers of the primes below this are taken out of a rational radicand, so that sqrt8 is 2 sqrt2.
 */
enum { EXTRACTED_PRIME_LIMIT = 1000 };

static bool is_rational(const algebraic *a)
{
    return a->value->length <= 1;
}

static slong place_of(const algebraic *a)
{
    return field_get_notation(a->tower)->place;
}

bool algebraic_set_radical(algebraic *a, const radical *r, status *st)
{
    poly_list none = {0};
    return tower_adjoin(a->value, &a->tower, &none, r, st);
}

/* The field of a's minimal polynomial. */
static number_field *own_field(const fmpq_poly_t a, const number_field *K)
{
    fmpq_poly_t minpoly;
    fmpq_poly_init(minpoly);
    element_minpoly(minpoly, a, K);
    number_field *F = field_create_unchecked(minpoly, "x");
    fmpq_poly_clear(minpoly);
    return F;
}

static bool decide_real(bool *is_real, const algebraic *a, status *st)
{
    acb_t z;
    acb_init(z);
    element_at_place(z, a->value, a->tower, place_of(a), PLACES_FIRST_PRECISION);
    *is_real = acb_is_real(z);
    const bool is_decided = *is_real || arb_is_nonzero(acb_imagref(z));
    acb_clear(z);
    if (is_decided)
        return true;
    number_field *F = own_field(a->value, a->tower);
    slong place;
    const bool ok = place_of_root(&place, F, a->value, a->tower, place_of(a), st);
    *is_real = place < F->r1;
    field_release(F);
    return ok;
}

/* Writes the rational radicand as outside^index times an integer, which takes its place. */
static bool extract_powers(fmpq_t outside, fmpq_poly_t radicand, slong index, status *st)
{
    if (!poly_check_size(
            1, poly_bits(radicand) + (double)((index - 1) * (slong)(fmpz_bits(radicand->den) - 1)),
            st))
        return false;
    fmpz_t inside, power, prime;
    fmpz_init(inside);
    fmpz_init(power);
    fmpz_init(prime);
    fmpz_pow_ui(inside, radicand->den, index - 1);
    fmpz_mul(inside, inside, radicand->coeffs);
    fmpq_set_si(outside, index % 2 != 0 ? fmpz_sgn(inside) : 1, 1);
    fmpz_mul(inside, inside, fmpq_numref(outside));
    for (ulong p = 2; p < EXTRACTED_PRIME_LIMIT; p = n_nextprime(p, 1)) {
        fmpz_set_ui(prime, p);
        const slong exponent = fmpz_remove(inside, inside, prime);
        fmpz_pow_ui(power, prime, exponent / index);
        fmpq_mul_fmpz(outside, outside, power);
        fmpz_pow_ui(power, prime, exponent % index);
        fmpz_mul(inside, inside, power);
    }
    fmpq_div_fmpz(outside, outside, radicand->den);
    fmpq_poly_set_fmpz(radicand, inside);
    fmpz_clear(inside);
    fmpz_clear(power);
    fmpz_clear(prime);
    return true;
}

bool algebraic_root(algebraic *a, slong index, status *st)
{
    if (index == 1 || fmpq_poly_is_zero(a->value))
        return true;
    if (index > TOWER_MAX_FIRST_DEGREE)
        return tower_fail_past_limit(st);
    radical r;
    fmpq_t outside;
    radical_init(&r, RADICAL_ROOT, index);
    fmpq_init(outside);
    fmpq_one(outside);
    fmpq_poly_set(r.radicand, a->value);
    bool ok = decide_real(&r.is_real, a, st);
    if (is_rational(a)) {
        algebraic_clear(a);
        algebraic_init(a);
        ok = ok && extract_powers(outside, r.radicand, index, st);
    }
    ok = ok && algebraic_set_radical(a, &r, st);
    fmpq_poly_scalar_mul_fmpq(a->value, a->value, outside);
    radical_clear(&r);
    fmpq_clear(outside);
    return ok;
}

bool algebraic_pow(algebraic *a, const fmpq_t exponent, status *st)
{
    if (fmpz_cmp_si(fmpq_denref(exponent), TOWER_MAX_FIRST_DEGREE) > 0)
        return tower_fail_past_limit(st);
    if (!fmpz_fits_si(fmpq_numref(exponent)))
        return status_fail(st, STATUS_LIMIT, "this exponent is too large");
    return algebraic_root(a, fmpz_get_si(fmpq_denref(exponent)), st) &&
           element_pow(a->value, a->value, fmpz_get_si(fmpq_numref(exponent)), a->tower, st);
}

/* Horner's rule on the monomials in the first `count` radicals, from the member `first` of the
 * basis on. `images` holds the radicals as elements of K. */
static void evaluate_monomials(fmpq_poly_t value, const fmpq_poly_t coordinates, slong first,
                               const radical *radicals, slong count, const fmpq_poly_struct *images,
                               const number_field *K)
{
    fmpq_poly_zero(value);
    if (count == 0 || first >= coordinates->length) {
        if (first < coordinates->length)
            poly_set_fraction(value, coordinates->coeffs + first, 1, coordinates->den);
        return;
    }
    slong stride = 1;
    for (slong j = 0; j < count - 1; j++)
        stride *= radicals[j].degree;
    fmpq_poly_t term;
    fmpq_poly_init(term);
    for (slong e = radicals[count - 1].degree - 1; e >= 0; e--) {
        evaluate_monomials(term, coordinates, first + e * stride, radicals, count - 1, images, K);
        element_mul(value, value, images + count - 1, K);
        fmpq_poly_add(value, value, term);
    }
    fmpq_poly_clear(term);
}

/* The image in K of an element of the tower that lies in the field of its first `count` radicals.
 */
static void carry_over(fmpq_poly_t image, const fmpq_poly_t element, const number_field *tower,
                       slong count, const fmpq_poly_struct *images, const number_field *K)
{
    fmpq_poly_t coordinates;
    fmpq_poly_init(coordinates);
    tower_coordinates(coordinates, element, tower);
    evaluate_monomials(image, coordinates, 0, field_get_notation(tower)->radicals, count, images,
                       K);
    fmpq_poly_clear(coordinates);
}

bool algebraic_unify(algebraic *a, algebraic *b, status *st)
{
    if (a->tower == b->tower || is_rational(b))
        algebraic_set(b, a->tower, b->value);
    else if (is_rational(a))
        algebraic_set(a, b->tower, a->value);
    if (a->tower == b->tower)
        return true;
    const field_notation *notation = field_get_notation(b->tower);
    number_field *tower = field_retain(a->tower);
    poly_list carried = {0}; /* a, and then the radicals of b */
    fmpq_poly_t value;
    fmpq_poly_init(value);
    poly_list_push(&carried, a->value);
    bool ok = true;
    for (slong j = 0; ok && j < notation->count; j++) {
        radical r = notation->radicals[j]; /* borrows all but the radicand and the value */
        fmpq_poly_init(r.radicand);
        fmpq_poly_init(r.value);
        carry_over(r.radicand, notation->radicals[j].radicand, b->tower, j, carried.items + 1,
                   tower);
        ok = tower_adjoin(value, &tower, &carried, &r, st);
        poly_list_push(&carried, value);
        fmpq_poly_clear(r.radicand);
        fmpq_poly_clear(r.value);
    }
    if (ok) {
        carry_over(value, b->value, b->tower, notation->count, carried.items + 1, tower);
        algebraic_set(b, tower, value);
        algebraic_set(a, tower, carried.items);
    }
    fmpq_poly_clear(value);
    poly_list_clear(&carried);
    field_release(tower);
    return ok;
}

/* Whether a = f(u) for some f of a lower degree than that given, which is at least that of u. */
static bool express(fmpq_poly_t f, const fmpq_poly_t a, const fmpq_poly_t u, slong degree,
                    const number_field *K)
{
    if (a->length <= 1 || fmpq_poly_is_gen(u)) {
        fmpq_poly_set(f, a);
        return true;
    }
    fmpz_mat_t powers, columns, target, solution;
    fmpz_t scale, denominator;
    fmpz_mat_init(powers, degree, K->degree);
    fmpz_mat_init(columns, K->degree, degree);
    fmpz_mat_init(target, K->degree, 1);
    fmpz_mat_init(solution, degree, 1);
    fmpz_init(scale);
    fmpz_init(denominator);
    element_powers(powers, scale, u, K);
    fmpz_mat_transpose(columns, powers);
    for (slong i = 0; i < a->length; i++)
        fmpz_set(fmpz_mat_entry(target, i, 0), a->coeffs + i);
    const bool is_solved = fmpz_mat_can_solve(solution, denominator, columns, target);
    if (is_solved) {
        fmpq_poly_zero(f);
        for (slong i = degree - 1; i >= 0; i--)
            fmpq_poly_set_coeff_fmpz(f, i, fmpz_mat_entry(solution, i, 0));
        fmpz_mul(denominator, denominator, a->den);
        fmpq_poly_scalar_mul_fmpz(f, f, scale);
        fmpq_poly_scalar_div_fmpz(f, f, denominator);
    }
    fmpz_mat_clear(powers);
    fmpz_mat_clear(columns);
    fmpz_mat_clear(target);
    fmpz_mat_clear(solution);
    fmpz_clear(scale);
    fmpz_clear(denominator);
    return is_solved;
}

static bool locate(number_field *K, const algebraic *generator, bool is_chosen, status *st)
{
    field_give_notation(K, NULL, is_chosen);
    return field_set_generator(K, generator, st);
}

/* u + k b generates Q(u, b) as soon as b lies in its field. */
number_field *algebraic_field(const algebraic *numbers, slong count, status *st)
{
    algebraic u, b;
    fmpq_poly_t unused;
    algebraic_init(&u);
    algebraic_init(&b);
    fmpq_poly_init(unused);
    bool ok = true;
    for (slong i = 0; ok && i < count; i++) {
        algebraic_set(&b, numbers[i].tower, numbers[i].value);
        ok = algebraic_unify(&u, &b, st);
        while (ok && !express(unused, b.value, u.value, u.tower->degree, u.tower)) {
            fmpq_poly_add(u.value, u.value, b.value);
            ok = cancel_poll(st);
        }
    }
    number_field *K = ok ? own_field(u.value, u.tower) : NULL;
    if (ok && !locate(K, &u, false, st)) {
        field_release(K);
        K = NULL;
    }
    algebraic_clear(&u);
    algebraic_clear(&b);
    fmpq_poly_clear(unused);
    return K;
}

/* The generator of K in its tower, or NULL. */
static const algebraic *generator_of(const number_field *K)
{
    field_notation *notation = field_get_notation(K);
    return notation == NULL ? NULL : atomic_load(&notation->generator);
}

static bool is_tower(const number_field *K)
{
    return field_get_notation(K) != NULL && field_get_notation(K)->is_tower;
}

static bool is_preferred(const number_field *K, slong place, slong other)
{
    acb_srcptr images = field_places(K, PLACES_FIRST_PRECISION), z = images + place,
               w = images + other;
    if ((place < K->r1) != (other < K->r1))
        return place < K->r1;
    const bool is_level = arb_overlaps(acb_realref(z), acb_realref(w));
    return arf_cmp(arb_midref(is_level ? acb_imagref(z) : acb_realref(z)),
                   arb_midref(is_level ? acb_imagref(w) : acb_realref(w))) > 0;
}

/* Makes the generator of K the root at that place, under its own name. */
static bool choose_root(number_field *K, slong place, status *st)
{
    algebraic generator;
    radical r;
    algebraic_init(&generator);
    radical_init(&r, RADICAL_GENERATOR, place);
    r.of = field_create_unchecked(K->given,
                                  K->variable); /* K itself would close a cycle of references */
    const bool ok = algebraic_set_radical(&generator, &r, st) && locate(K, &generator, true, st);
    radical_clear(&r);
    algebraic_clear(&generator);
    return ok;
}

bool algebraic_set_element(algebraic *a, const fmpq_poly_t element, number_field *K, status *st)
{
    if (element->length <= 1 || is_tower(K)) {
        algebraic_set(a, is_tower(K) ? K : a->tower, element);
        return true;
    }
    if (generator_of(K) == NULL) {
        slong best = 0;
        for (slong place = 1; place < K->degree; place++)
            best = is_preferred(K, place, best) ? place : best;
        if (!choose_root(K, best, st))
            return false;
    }
    const algebraic *generator = generator_of(K);
    algebraic_set(a, generator->tower, element);
    poly_compose_mod(a->value, element, generator->value, a->tower->given);
    return true;
}

/* Finds the preferred place of K at which a root in K of a's minimal polynomial has a's value, and
 * that root. *place is -1 if there is no root. */
static bool match_root(fmpq_poly_t element, slong *place, const poly_list *roots,
                       const number_field *F, const algebraic *a, const number_field *K, status *st)
{
    slong wanted, found;
    *place = -1;
    if (!place_of_root(&wanted, F, a->value, a->tower, place_of(a), st))
        return false;
    for (slong j = 0; j < K->degree; j++) {
        for (slong i = 0;
             i < roots->length && (*place < 0 || (*place != j && is_preferred(K, j, *place)));
             i++) {
            if (!place_of_root(&found, F, roots->items + i, K, j, st))
                return false;
            if (found == wanted) {
                *place = j;
                fmpq_poly_set(element, roots->items + i);
            }
        }
    }
    return true;
}

/* For a field without a notation. If a generates it, it will be written in the radicals of a. */
static bool choose_by(fmpq_poly_t element, bool *is_inside, const algebraic *a, number_field *K,
                      status *st)
{
    number_field *F = own_field(a->value, a->tower);
    poly_list roots = {0};
    slong place = -1;
    bool ok = K->degree % F->degree != 0 || (field_embeddings(&roots, F, K, st) &&
                                             match_root(element, &place, &roots, F, a, K, st));
    *is_inside = place >= 0;
    if (ok && *is_inside && F->degree < K->degree) {
        ok = choose_root(K, place, st);
    } else if (ok && *is_inside) {
        algebraic generator;
        fmpq_poly_t reverse;
        algebraic_init(&generator);
        fmpq_poly_init(reverse);
        element_reverse(reverse, element, K);
        algebraic_set(&generator, a->tower, reverse);
        poly_compose_mod(generator.value, reverse, a->value, a->tower->given);
        ok = locate(K, &generator, true, st);
        algebraic_clear(&generator);
        fmpq_poly_clear(reverse);
    }
    poly_list_clear(&roots);
    field_release(F);
    return ok;
}

/* For when the two towers together are past the limit: compares a with each root in K of its
 * minimal polynomial. */
static bool find_by_roots(fmpq_poly_t element, bool *is_inside, const algebraic *a, number_field *K,
                          status *st)
{
    number_field *F = own_field(a->value, a->tower);
    poly_list roots = {0};
    algebraic root;
    algebraic_init(&root);
    slong wanted, found;
    bool ok = K->degree % F->degree != 0 ||
              (field_embeddings(&roots, F, K, st) &&
               place_of_root(&wanted, F, a->value, a->tower, place_of(a), st));
    for (slong i = 0; ok && !*is_inside && i < roots.length; i++) {
        ok = algebraic_set_element(&root, roots.items + i, K, st) &&
             place_of_root(&found, F, root.value, root.tower, place_of(&root), st);
        *is_inside = ok && found == wanted;
        fmpq_poly_set(element, roots.items + i);
    }
    algebraic_clear(&root);
    poly_list_clear(&roots);
    field_release(F);
    return ok;
}

bool algebraic_get_element(fmpq_poly_t element, bool *is_inside, const algebraic *a,
                           number_field *K, status *st)
{
    *is_inside = is_rational(a) || a->tower == K;
    if (*is_inside || K->degree == 1) {
        fmpq_poly_set(element, a->value);
        return true;
    }
    if (!is_tower(K) && generator_of(K) == NULL)
        return choose_by(element, is_inside, a, K, st);
    algebraic u, b;
    algebraic_init(&u);
    algebraic_init(&b);
    element_generator(element, K);
    algebraic_set(&b, a->tower, a->value);
    bool ok = algebraic_set_element(&u, element, K, st) && algebraic_unify(&u, &b, st);
    if (ok)
        *is_inside = express(element, b.value, u.value, K->degree, u.tower);
    else if (st->code == STATUS_LIMIT)
        ok = find_by_roots(element, is_inside, a, K, st);
    algebraic_clear(&u);
    algebraic_clear(&b);
    return ok;
}
