#include "field/field.h"

#include <string.h>

#include "arith/poly/cycle_type.h"
#include "arith/poly/irreducible.h"
#include "arith/lattice/linear.h"
#include "arith/poly/poly.h"
#include "arith/poly/word_sturm.h"
#include "field/order/maximal_order.h"
#include "field/places.h"

static bool fail_reducible(const fmpz_poly_factor_t factors, const char *variable, status *st)
{
    char product[STATUS_MESSAGE_SIZE];
    size_t length = 0;
    fmpq_poly_t factor;
    fmpq_poly_init(factor);
    for (slong i = 0; i < factors->num && length < sizeof product; i++) {
        char exponent[32] = "";
        if (factors->exp[i] > 1)
            (void)snprintf(exponent, sizeof exponent, "^%ld", (long)factors->exp[i]);
        fmpq_poly_set_fmpz_poly(factor, factors->p + i);
        char *text = poly_get_text(factor, variable);
        length += snprintf(product + length, sizeof product - length, "%s(%s)%s", i > 0 ? "*" : "",
                           text, exponent);
        flint_free(text);
    }
    fmpq_poly_clear(factor);
    return status_fail(st, STATUS_INVALID,
                       "the polynomial is reducible, so it defines no field: its factors are %s",
                       product);
}

static bool check_degree(const fmpq_poly_t f, status *st)
{
    if (fmpq_poly_degree(f) < 1)
        return status_fail(
            st, STATUS_INVALID,
            "a constant is not a polynomial of positive degree, so it defines no field");
    if (fmpq_poly_degree(f) > FIELD_MAX_DEGREE)
        return status_fail(st, STATUS_LIMIT, "the degree is past the degree limit of %d",
                           FIELD_MAX_DEGREE);
    return true;
}

static bool check_irreducible(const fmpq_poly_t f, const char *variable, status *st)
{
    fmpz_poly_factor_t factors;
    poly_factor_init(factors, f);
    const bool ok =
        (factors->num == 1 && factors->exp[0] == 1) || fail_reducible(factors, variable, st);
    fmpz_poly_factor_clear(factors);
    return ok;
}

static void set_monic(number_field *K)
{
    fmpz_poly_set(K->monic, K->poly);
    if (fmpz_is_one(field_leading_coefficient(K)))
        return;
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    fmpz_one(K->monic->coeffs + K->degree);
    for (slong i = K->degree - 2; i >= 0; i--) {
        fmpz_mul(power, power, field_leading_coefficient(K));
        fmpz_mul(K->monic->coeffs + i, K->monic->coeffs + i, power);
    }
    fmpz_clear(power);
}

/* r1 may be left at -1, since finding it needs a squarefree polynomial. */
static number_field *field_allocate(const fmpq_poly_t f, const char *variable)
{
    number_field *K = flint_malloc(sizeof *K);
    K->degree = fmpq_poly_degree(f);
    *stpncpy(K->variable, variable, sizeof K->variable - 1) = '\0';
    fmpq_poly_init(K->given);
    fmpz_poly_init(K->poly);
    fmpz_poly_init(K->monic);
    fmpz_init(K->poly_disc);
    atomic_init(&K->ring, NULL);
    atomic_init(&K->table, NULL);
    K->places = flint_malloc(sizeof *K->places);
    atomic_init(K->places, NULL);
    atomic_init(&K->classes, NULL);
    atomic_init(&K->notation, NULL);
    atomic_init(&K->references, 1);

    fmpq_poly_set(K->given, f);
    fmpq_poly_get_numerator(K->poly, f);
    if (!fmpz_is_one(field_leading_coefficient(K)))
        fmpz_poly_primitive_part(K->poly, K->poly);
    set_monic(K);
    K->r1 = -1;
    if (!word_sturm(K->poly_disc, &K->r1, K->poly))
        fmpz_poly_discriminant(K->poly_disc, K->poly);
    return K;
}

static number_field *with_signature(number_field *K)
{
    if (K->r1 < 0)
        K->r1 = fmpz_poly_num_real_roots(K->poly);
    K->r2 = (K->degree - K->r1) / 2;
    return K;
}

number_field *field_create_unchecked(const fmpq_poly_t f, const char *variable)
{
    return with_signature(field_allocate(f, variable));
}

static bool is_proved_by_polygons(const fmpq_poly_t f)
{
    fmpz_poly_t primitive;
    fmpz_poly_init(primitive);
    fmpq_poly_get_numerator(primitive, f);
    fmpz_poly_primitive_part(primitive, primitive);
    const bool proved = polygons_prove_irreducible(primitive);
    fmpz_poly_clear(primitive);
    return proved;
}

number_field *field_create(const fmpq_poly_t f, const char *variable, status *st)
{
    if (!check_degree(f, st))
        return NULL;
    if (fmpq_poly_degree(f) > CYCLE_QUICK_DEGREE) { /* the discriminant is then worth sparing */
        const bool ok = is_proved_by_polygons(f) || check_irreducible(f, variable, st);
        return ok ? field_create_unchecked(f, variable) : NULL;
    }
    number_field *K = field_allocate(f, variable);
    if (poly_is_plainly_irreducible(K->poly, K->poly_disc) || check_irreducible(f, variable, st))
        return with_signature(K);
    field_release(K);
    return NULL;
}

number_field *field_retain(number_field *K)
{
    atomic_fetch_add(&K->references, 1);
    return K;
}

static void ring_free(ring_of_integers *ring)
{
    if (ring == NULL)
        return;
    order_clear(&ring->maximal);
    fmpz_mat_clear(ring->basis);
    fmpz_clear(ring->denominator);
    fmpz_clear(ring->disc);
    fmpz_clear(ring->index);
    integer_list_clear(&ring->ramified);
    flint_free(ring);
}

static void attachment_free(field_attachment *attachment)
{
    if (attachment != NULL)
        attachment->release(attachment);
}

void field_release(number_field *K)
{
    if (K == NULL || atomic_fetch_sub(&K->references, 1) > 1)
        return;
    attachment_free(atomic_load(&K->classes));
    attachment_free(atomic_load(&K->notation));
    ring_free(atomic_load(&K->ring));
    if (atomic_load(&K->table) != NULL)
        order_table_free(atomic_load(&K->table), K->degree);
    place_levels_free(atomic_load(K->places), K->degree);
    flint_free(K->places);
    fmpq_poly_clear(K->given);
    fmpz_poly_clear(K->poly);
    fmpz_poly_clear(K->monic);
    fmpz_clear(K->poly_disc);
    flint_free(K);
}

const ring_of_integers *field_ring(number_field *K, status *st)
{
    ring_of_integers *published = atomic_load(&K->ring);
    if (published != NULL)
        return published;
    ring_of_integers *ring = flint_calloc(1, sizeof *ring);
    fmpz_mat_init(ring->basis, K->degree, K->degree);
    order_init(&ring->maximal, K->monic);
    if (maximal_order_compute(ring, K, st) &&
        atomic_compare_exchange_strong(&K->ring, &published, ring))
        return ring;
    ring_free(ring);
    return published; /* NULL after a failure, or the ring of a thread that was quicker */
}

const fmpz_mat_struct *field_ring_table(number_field *K, status *st)
{
    fmpz_mat_struct *published = atomic_load(&K->table);
    if (published != NULL)
        return published;
    const ring_of_integers *ring = field_ring(K, st);
    fmpz_mat_struct *table = ring == NULL ? NULL : order_table_create(&ring->maximal, st);
    if (table == NULL || atomic_compare_exchange_strong(&K->table, &published, table))
        return table;
    order_table_free(table, K->degree);
    return published;
}

void ring_basis_element(fmpq_poly_t element, const ring_of_integers *ring, slong i)
{
    poly_set_fraction(element, matrix_row(ring->basis, i), i + 1, ring->denominator);
}
