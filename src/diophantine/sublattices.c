/* If p divides F(x, y), then (x, y) is 0 or a root of F modulo p. Each case is a sublattice, on
 * which the form gains a factor p; that is divided out of the form and of m, and the step is
 * repeated. On the sublattice of a root, the basis is chosen so that the second coordinate of a
 * point that is not 0 mod p is prime to p. So from there on neither the case 0 nor the root at
 * infinity can occur. See man/methods/thue.md. */
#include "diophantine/sublattices.h"

#include "arith/integer/prime_divisors.h"
#include "base/assert.h"
#include "base/cancel.h"

typedef struct {
    const fmpz *m;
    integer_list primes;
    sublattice_visitor *visit;
    void *context;
    status *st;
} walk;

typedef struct {
    const binary_form *form;
    fmpz_mat_struct *lattice;
    slong prime;   /* the place of the current p among the primes of m */
    slong missing; /* the exponent of p in m that is not yet divided out */
    bool is_after_root;
} node;

static bool descend(const walk *w, node at);

static void roots_modulo(integer_list *roots, const fmpz_poly_t f, const fmpz_t p)
{
    fmpz_mod_ctx_t modulus;
    fmpz_mod_poly_t reduced;
    fmpz_mod_poly_factor_t factors;
    fmpz_mod_ctx_init(modulus, p);
    fmpz_mod_poly_init(reduced, modulus);
    fmpz_mod_poly_factor_init(factors, modulus);
    fmpz_mod_poly_set_fmpz_poly(reduced, f, modulus);
    fmpz_mod_poly_roots(factors, reduced, 0, modulus);
    for (slong i = 0; i < factors->num; i++) {
        integer_list_push(roots, factors->poly[i].coeffs);
        fmpz_neg(roots->items + i, roots->items + i);
    }
    fmpz_mod_poly_factor_clear(factors, modulus);
    fmpz_mod_poly_clear(reduced, modulus);
    fmpz_mod_ctx_clear(modulus);
}

/* Goes on in the sublattice whose basis is `step`, unless all values there have more factors p than
 * m has. */
static bool enter(const walk *w, node at, const fmpz_mat_t step, bool is_root)
{
    binary_form G;
    fmpz_mat_t lattice;
    fmpz_t content;
    fmpz_init(content);
    fmpz_mat_init(lattice, 2, 2);
    form_restrict_init(&G, content, at.form, step);
    fmpz_mat_mul(lattice, step, at.lattice);
    const slong missing = at.missing - fmpz_remove(content, content, w->primes.items + at.prime);
    ASSERT(missing < at.missing && fmpz_is_one(content));
    const bool ok = missing < 0 || descend(w, (node){&G, lattice, at.prime, missing, is_root});
    form_clear(&G);
    fmpz_mat_clear(lattice);
    fmpz_clear(content);
    return ok;
}

static bool branch(const walk *w, node at)
{
    const fmpz *p = w->primes.items + at.prime;
    const fmpz *leading = fmpz_poly_get_coeff_ptr(at.form->poly, at.form->degree);
    integer_list roots = {0};
    fmpz_mat_t step;
    fmpz_mat_init(step, 2, 2);
    roots_modulo(&roots, at.form->poly, p);
    fmpz_mat_one(step);
    fmpz_mat_scalar_mul_fmpz(step, step, p);
    bool ok = at.is_after_root || enter(w, at, step, false);
    fmpz_one(fmpz_mat_entry(step, 1, 1));
    for (slong i = 0; ok && i < roots.length; i++) {
        fmpz_set(fmpz_mat_entry(step, 1, 0), roots.items + i);
        ok = enter(w, at, step, true);
    }
    if (ok && !at.is_after_root && (leading == NULL || fmpz_divisible(leading, p))) {
        fmpz_mat_zero(step);
        fmpz_set(fmpz_mat_entry(step, 0, 1), p);
        fmpz_one(fmpz_mat_entry(step, 1, 0));
        ok = enter(w, at, step, true);
    }
    integer_list_clear(&roots);
    fmpz_mat_clear(step);
    return ok;
}

static bool descend(const walk *w, node at)
{
    if (!cancel_poll(w->st))
        return false;
    if (at.missing == 0 && ++at.prime == w->primes.length)
        return w->visit(w->context, at.lattice, w->st);
    if (at.missing == 0) {
        fmpz_t rest;
        fmpz_init(rest);
        at.missing = fmpz_remove(rest, w->m, w->primes.items + at.prime);
        at.is_after_root = false;
        fmpz_clear(rest);
    }
    return branch(w, at);
}

bool sublattices_visit(const binary_form *F, const fmpz_t m, sublattice_visitor *visit,
                       void *context, status *st)
{
    walk w = {.m = m, .visit = visit, .context = context, .st = st};
    fmpz_mat_t plane;
    fmpz_mat_init(plane, 2, 2);
    fmpz_mat_one(plane);
    const bool ok = prime_divisors(&w.primes, m, st) && descend(&w, (node){F, plane, -1, 0, false});
    integer_list_clear(&w.primes);
    fmpz_mat_clear(plane);
    return ok;
}
