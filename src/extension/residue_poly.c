/* O / P is made one of FLINT's fields F_p[t] / (g), by a random integer t whose first f powers are
 * independent mod P. At least half of all residues will do. No result depends on the choice. */
#include "extension/residue_poly.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/flint_finite_fields.h"
#include "field/ideal/primes.h"
#include "field/ideal/residue.h"

typedef struct {
    const ideal *prime;
    const ring_context *ring;
    const fmpz *p;
    slong f;
    fmpz_mat_t powers;    /* row k, up to f: the least residue of t^k */
    fmpz_mat_t to_powers; /* takes a least residue to its coefficients on these, mod p */
    fq_ctx_t field;
} residue_field;

/* A least residue is 0 outside the f coordinates at which the diagonal of P is p. */
static bool is_free_coordinate(const ideal *P, slong i)
{
    return !fmpz_is_one(fmpz_mat_entry(P->basis, i, i));
}

static void choose_powers(residue_field *F, flint_rand_t random)
{
    const slong n = F->ring->degree;
    fmpz *t = _fmpz_vec_init(n);
    fmpz_mat_t times_t;
    fmpz_mat_init(times_t, n, n);
    for (slong i = 0; i < n; i++)
        fmpz_randm(t + i, random, F->p);
    coordinates_multiplier(times_t, t, F->ring);
    fmpz_one(fmpz_mat_entry(F->powers, 0, 0));
    for (slong k = 1; k <= F->f; k++) {
        linear_apply(matrix_row(F->powers, k), matrix_row(F->powers, k - 1), times_t);
        residue_reduce(matrix_row(F->powers, k), F->prime);
    }
    fmpz_mat_clear(times_t);
    _fmpz_vec_clear(t, n);
}

/* Sets to_powers, unless the powers are dependent. */
static bool invert_powers(residue_field *F)
{
    const slong n = F->ring->degree, f = F->f;
    fmpz_mat_t square, inverse;
    fmpz_t scale;
    fmpz_mat_init(square, f, f);
    fmpz_mat_init(inverse, f, f);
    fmpz_init(scale);
    for (slong i = 0, column = 0; i < n; column += is_free_coordinate(F->prime, i), i++)
        for (slong k = 0; k < f && is_free_coordinate(F->prime, i); k++)
            fmpz_set(fmpz_mat_entry(square, k, column), fmpz_mat_entry(F->powers, k, i));
    const bool ok = fmpz_mat_inv(inverse, scale, square) && fmpz_invmod(scale, scale, F->p);
    for (slong i = 0, row = 0; ok && i < n; i++)
        if (is_free_coordinate(F->prime, i))
            _fmpz_vec_scalar_mul_fmpz(matrix_row(F->to_powers, i), matrix_row(inverse, row++), f,
                                      scale);
    fmpz_mat_scalar_mod_fmpz(F->to_powers, F->to_powers, F->p);
    fmpz_mat_clear(square);
    fmpz_mat_clear(inverse);
    fmpz_clear(scale);
    return ok;
}

/* The polynomial h of degree below f with h(t) = x mod P, for a least residue x. */
static void write_on_powers(fmpz_poly_t h, const fmpz *x, const residue_field *F)
{
    fmpz_poly_fit_length(h, F->f);
    linear_apply(h->coeffs, x, F->to_powers);
    _fmpz_vec_scalar_mod_fmpz(h->coeffs, h->coeffs, F->f, F->p);
    _fmpz_poly_set_length(h, F->f);
    _fmpz_poly_normalise(h);
}

static void residue_field_init(residue_field *F, const ideal *P, const ring_context *R)
{
    *F = (residue_field){.prime = P, .ring = R, .p = ideal_least_integer(P)};
    for (slong i = 0; i < R->degree; i++)
        F->f += is_free_coordinate(P, i);
    fmpz_mat_init(F->powers, F->f + 1, R->degree);
    fmpz_mat_init(F->to_powers, R->degree, F->f);
    flint_rand_t random;
    flint_rand_init(random);
    do
        choose_powers(F, random);
    while (!invert_powers(F));
    flint_rand_clear(random);

    fmpz_poly_t g;
    fmpz_mod_ctx_t prime_field;
    fmpz_mod_poly_t modulus;
    fmpz_poly_init(g);
    fmpz_mod_ctx_init(prime_field, F->p);
    fmpz_mod_poly_init(modulus, prime_field);
    write_on_powers(g, matrix_row(F->powers, F->f), F);
    fmpz_poly_neg(g, g);
    fmpz_poly_set_coeff_ui(g, F->f, 1);
    fmpz_mod_poly_set_fmpz_poly(modulus, g, prime_field);
    fq_ctx_init_modulus(F->field, modulus, prime_field, "t");
    fmpz_mod_poly_clear(modulus, prime_field);
    fmpz_mod_ctx_clear(prime_field);
    fmpz_poly_clear(g);
}

static void residue_field_clear(residue_field *F)
{
    fq_ctx_clear(F->field);
    fmpz_mat_clear(F->powers);
    fmpz_mat_clear(F->to_powers);
}

/* The image starts as 0. A member of FLINT's field is an fmpz_poly. */
static bool project(fq_poly_t image, const field_poly *f, const residue_field *F, status *st)
{
    fmpz *x = _fmpz_vec_init(F->ring->degree);
    fq_t c;
    fq_init(c, F->field);
    bool ok = true;
    for (slong i = f->length - 1; ok && i >= 0; i--) {
        ok = cancel_poll(st) && residue_coordinates(x, f->items + i, F->prime, F->ring, st);
        write_on_powers(c, x, F);
        fq_poly_set_coeff(image, i, c, F->field);
    }
    fq_clear(c, F->field);
    _fmpz_vec_clear(x, F->ring->degree);
    return ok;
}

static void lift(field_poly *f, const fq_poly_t image, const residue_field *F)
{
    const slong n = F->ring->degree;
    fmpz *x = _fmpz_vec_init(n);
    fmpq_poly_t a;
    fmpq_poly_init(a);
    poly_list_clear(f);
    for (const fq_struct *c = image->coeffs; f->length < image->length; c++) {
        _fmpz_vec_zero(x, n);
        for (slong k = 0; k < c->length; k++)
            _fmpz_vec_scalar_addmul_fmpz(x, matrix_row(F->powers, k), n, c->coeffs + k);
        residue_reduce(x, F->prime);
        coordinates_to_element(a, x, F->prime->denominator, F->ring);
        poly_list_push(f, a);
    }
    fmpq_poly_clear(a);
    _fmpz_vec_clear(x, n);
}

/* Over F_p itself FLINT's own routine is many times quicker than its general one. */
static void factor_over_prime_field(fq_poly_factor_t factors, const fq_poly_t image,
                                    const residue_field *F)
{
    fmpz_poly_t f;
    fmpz_poly_factor_t found;
    fq_poly_t factor;
    fq_t c;
    fmpz_poly_init(f);
    fq_poly_init(factor, F->field);
    fq_init(c, F->field);
    for (slong i = 0; i < image->length; i++)
        if (image->coeffs[i].length > 0)
            fmpz_poly_set_coeff_fmpz(f, i, image->coeffs[i].coeffs);
    factor_mod_init(found, f, F->p);
    for (slong k = 0; k < found->num; k++) {
        fq_poly_zero(factor, F->field);
        for (slong i = 0; i < found->p[k].length; i++) {
            fq_set_fmpz(c, found->p[k].coeffs + i, F->field);
            fq_poly_set_coeff(factor, i, c, F->field);
        }
        fq_poly_factor_insert(factors, factor, found->exp[k], F->field);
    }
    fq_clear(c, F->field);
    fq_poly_clear(factor, F->field);
    fmpz_poly_factor_clear(found);
    fmpz_poly_clear(f);
}

/* For a monic image that is not constant. */
static void list_factors(field_factor_list *list, const fq_poly_t image, const residue_field *F)
{
    fq_poly_factor_t factors;
    fq_t leading;
    fq_poly_factor_init(factors, F->field);
    fq_init(leading, F->field);
    if (F->f == 1)
        factor_over_prime_field(factors, image, F);
    else
        fq_poly_factor(factors, leading, image, F->field);
    list->items = flint_calloc(factors->num, sizeof *list->items);
    list->length = factors->num;
    for (slong k = 0; k < factors->num; k++) {
        lift(&list->items[k].poly, factors->poly + k, F);
        list->items[k].exponent = factors->exp[k];
    }
    field_factor_list_sort(list);
    fq_clear(leading, F->field);
    fq_poly_factor_clear(factors, F->field);
}

bool residue_poly_factor(field_factor_list *list, const field_poly *f, const ideal *P,
                         const ring_context *R, status *st)
{
    residue_field F;
    fq_poly_t image;
    residue_field_init(&F, P, R);
    fq_poly_init(image, F.field);
    const bool ok =
        project(image, f, &F, st) &&
        (image->length > 0 || status_fail(st, STATUS_INVALID, "the polynomial is 0 at this prime"));
    if (ok && image->length > 1) {
        fq_poly_make_monic(image, image, F.field);
        list_factors(list, image, &F);
    }
    fq_poly_clear(image, F.field);
    residue_field_clear(&F);
    return ok;
}

bool residue_poly_gcd(field_poly *f, const field_poly *g, const ideal *P, const ring_context *R,
                      status *st)
{
    residue_field F;
    fq_poly_t first, second;
    residue_field_init(&F, P, R);
    fq_poly_init(first, F.field);
    fq_poly_init(second, F.field);
    const bool ok = project(first, f, &F, st) && project(second, g, &F, st);
    if (ok) {
        fq_poly_gcd(first, first, second, F.field);
        lift(f, first, &F);
    }
    fq_poly_clear(first, F.field);
    fq_poly_clear(second, F.field);
    residue_field_clear(&F);
    return ok;
}
