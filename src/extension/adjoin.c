#include "extension/adjoin.h"

#include "base/cancel.h"
#include "field/element.h"

/* A prime has a factor of degree 1 with a probability of at least 1 / [k : Q]. */
enum { TESTED_PRIMES = 10, PRIMES_PER_DEGREE = 20, FIRST_PRIME = 1000 };

/* Multiplies c_0 + c_1 b + ... by b + step, modulo g. */
static void multiply_by_generator(fmpq_poly_struct *c, const fmpq_poly_t step, const field_poly *g,
                                  const number_field *k)
{
    const slong d = field_poly_degree(g);
    fmpq_poly_t top, term;
    fmpq_poly_init(top);
    fmpq_poly_init(term);
    fmpq_poly_set(top, c + d - 1);
    for (slong j = d - 1; j >= 0; j--) {
        element_mul(c + j, c + j, step, k);
        if (j > 0)
            fmpq_poly_add(c + j, c + j, c + j - 1);
        element_mul(term, top, g->items + j, k);
        fmpq_poly_sub(c + j, c + j, term);
    }
    fmpq_poly_clear(top);
    fmpq_poly_clear(term);
}

static void set_column(fmpq_mat_t matrix, slong column, const fmpq_poly_struct *c, slong d, slong n)
{
    for (slong j = 0; j < d; j++)
        for (slong i = 0; i < n; i++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(matrix, i + j * n, column), c + j, i);
}

enum { NEXT_POWER, BASE_GENERATOR, ROOT, TARGET_COUNT };

/* Column t of `powers` becomes (b + shift a)^t, and the columns of `targets` the next power, a and
 * b. */
static void fill_powers(fmpq_mat_t powers, fmpq_mat_t targets, slong shift, const field_poly *g,
                        const number_field *k)
{
    const slong n = k->degree, d = field_poly_degree(g);
    field_poly c = {0};
    fmpq_poly_t a;
    fmpq_poly_init(a);
    do
        poly_list_push(&c, a);
    while (c.length < d);
    element_generator(a, k);
    fmpq_poly_set(c.items, a);
    set_column(targets, BASE_GENERATOR, c.items, d, n);
    fmpq_poly_one(c.items);
    fmpq_poly_zero(a);
    multiply_by_generator(c.items, a, g, k);
    set_column(targets, ROOT, c.items, d, n);

    for (slong j = 0; j < d; j++)
        fmpq_poly_set_si(c.items + j, j == 0);
    element_generator(a, k);
    fmpq_poly_scalar_mul_si(a, a, shift);
    for (slong t = 0; t < n * d && !cancel_requested(); t++) {
        set_column(powers, t, c.items, d, n);
        multiply_by_generator(c.items, a, g, k);
    }
    set_column(targets, NEXT_POWER, c.items, d, n);
    fmpq_poly_clear(a);
    poly_list_clear(&c);
}

static void get_column(fmpq_poly_t f, const fmpq_mat_t matrix, slong column)
{
    fmpq_poly_zero(f);
    for (slong i = fmpq_mat_nrows(matrix) - 1; i >= 0; i--)
        fmpq_poly_set_coeff_fmpq(f, i, fmpq_mat_entry(matrix, i, column));
}

/* The element generates K just if its first powers are independent; all but finitely many do. */
bool adjunction_init(adjunction *A, number_field *k, const field_poly *g, status *st)
{
    const slong degree = k->degree * field_poly_degree(g);
    fmpq_mat_t powers, targets, solutions;
    fmpq_mat_init(powers, degree, degree);
    fmpq_mat_init(targets, degree, TARGET_COUNT);
    fmpq_mat_init(solutions, degree, TARGET_COUNT);
    bool ok;
    for (A->shift = 0;; A->shift++) {
        fill_powers(powers, targets, A->shift, g, k);
        ok = cancel_poll(st);
        if (!ok || fmpq_mat_solve(solutions, powers, targets))
            break;
    }
    if (ok) {
        fmpq_poly_t f;
        fmpq_poly_init(f);
        get_column(f, solutions, NEXT_POWER);
        fmpq_poly_neg(f, f);
        fmpq_poly_set_coeff_si(f, degree, 1);
        number_field *K = field_create_unchecked(f, "x");
        get_column(f, solutions, BASE_GENERATOR);
        extension_init(&A->extension, K, k, f);
        field_release(K);
        fmpq_poly_clear(f);
        fmpq_poly_init(A->root);
        get_column(A->root, solutions, ROOT);
        fmpq_mat_init(A->coordinates, degree, degree);
        fmpq_mat_transpose(A->coordinates, powers);
    }
    fmpq_mat_clear(powers);
    fmpq_mat_clear(targets);
    fmpq_mat_clear(solutions);
    return ok;
}

void adjunction_clear(adjunction *A)
{
    extension_clear(&A->extension);
    fmpq_poly_clear(A->root);
    fmpq_mat_clear(A->coordinates);
}

/* False if the prime divides a denominator. */
static bool reduce_at_root(nmod_poly_t reduced, const field_poly *g, ulong root)
{
    nmod_poly_t coefficient;
    nmod_poly_init_mod(coefficient, reduced->mod);
    slong j = field_poly_degree(g);
    for (; j >= 0 && fmpz_fdiv_ui(g->items[j].den, reduced->mod.n) != 0; j--) {
        fmpq_poly_get_nmod_poly(coefficient, g->items + j);
        nmod_poly_set_coeff_ui(reduced, j, nmod_poly_evaluate_nmod(coefficient, root));
    }
    nmod_poly_clear(coefficient);
    return j < 0;
}

/* At a prime that divides neither the discriminant nor the leading coefficient of k's polynomial,
 * the monic factors of g are integral, and reduce to factors. */
bool field_poly_is_plainly_irreducible(const field_poly *g, const number_field *k)
{
    bool is_irreducible = false;
    ulong p = FIRST_PRIME;
    for (slong tested = 0, left = PRIMES_PER_DEGREE * k->degree;
         !is_irreducible && tested < TESTED_PRIMES && left > 0 && !cancel_requested(); left--) {
        p = n_nextprime(p, 1);
        if (fmpz_fdiv_ui(k->poly_disc, p) == 0 ||
            fmpz_fdiv_ui(field_leading_coefficient(k), p) == 0)
            continue;
        nmod_poly_t f;
        nmod_poly_factor_t roots;
        nmod_poly_init(f, p);
        nmod_poly_factor_init(roots);
        fmpz_poly_get_nmod_poly(f, k->poly);
        nmod_poly_roots(roots, f, 0);
        tested += roots->num > 0;
        for (slong i = 0; i < roots->num && !is_irreducible; i++) {
            nmod_poly_zero(f);
            is_irreducible =
                reduce_at_root(f, g, nmod_neg(nmod_poly_get_coeff_ui(roots->p + i, 0), f->mod)) &&
                nmod_poly_is_irreducible(f);
        }
        nmod_poly_factor_clear(roots);
        nmod_poly_clear(f);
    }
    return is_irreducible;
}
