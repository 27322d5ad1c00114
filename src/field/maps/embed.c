/* Roots of f in K = Q[x]/(g), for monic f and g, from one p-adic embedding of K.
 *
 * If beta is a root, then h(theta) = g'(theta) beta for an integer polynomial h, namely the sum of
 * beta_i g(x) / (x - theta_i) over the embeddings. Its coefficients are at most n |beta| |g|_1.
 * Let theta go to a root t of g in Z_p. Then beta goes to a root r of f, and h(t) = g'(t) r mod p^k
 * puts h in one coset of the lattice {h : h(t) = 0 mod p^k}. Once that lattice is proved to be so
 * sparse that rounding finds any short vector of a coset, trying each r finds every root.
 * man/methods/isomorphism.md has the proof. */
#include "field/maps/embed.h"

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/task.h"
#include "base/trace.h"
#include "field/element.h"

typedef struct {
    const number_field *source, *target;
    ulong p, target_root;
    nmod_poly_factor_t source_roots; /* as linear factors */
    fmpz_t bound;                    /* on the coefficients of h */
    fmpz_t modulus, lifted_root;     /* p^k and t */
    fmpz_mat_t lattice, inverse;     /* the inverse is over determinant */
    fmpz_t determinant;
} embedding_search;

static ulong root_of_linear(const nmod_poly_t factor)
{
    return nmod_neg(factor->coeffs[0], factor->mod);
}

/* The roots of f mod p, or false if f has a repeated factor there. */
static bool simple_roots(nmod_poly_factor_t roots, const fmpz_poly_t f, ulong p)
{
    nmod_poly_t reduced;
    nmod_poly_init(reduced, p);
    fmpz_poly_get_nmod_poly(reduced, f);
    const bool squarefree = nmod_poly_is_squarefree(reduced);
    if (squarefree)
        nmod_poly_roots(roots, reduced, 0);
    nmod_poly_clear(reduced);
    return squarefree;
}

/* Finds a p at which f and g are squarefree and g has a root, and lists the roots of f mod p. By
 * Chebotarev's theorem, g has a root modulo at least one prime in n. */
static bool choose_prime(embedding_search *s, status *st)
{
    for (s->p = 3; cancel_poll(st); s->p = n_nextprime(s->p, 1)) {
        if (!simple_roots(s->source_roots, s->target->monic, s->p) || s->source_roots->num == 0)
            continue;
        s->target_root = root_of_linear(s->source_roots->p);
        if (simple_roots(s->source_roots, s->source->monic, s->p))
            return true;
    }
    return false;
}

static void evaluate_mod(fmpz_t value, fmpz_t slope, const fmpz_poly_t f, const fmpz_t x,
                         const fmpz_t modulus)
{
    fmpz_zero(value);
    fmpz_zero(slope);
    for (slong i = fmpz_poly_degree(f); i >= 0; i--) {
        fmpz_mul(slope, slope, x);
        fmpz_add(slope, slope, value);
        fmpz_mod(slope, slope, modulus);
        fmpz_mul(value, value, x);
        fmpz_add(value, value, f->coeffs + i);
        fmpz_mod(value, value, modulus);
    }
}

/* Newton's lift of a simple root mod p to the modulus. */
static void lift_root(fmpz_t x, const fmpz_poly_t f, ulong root, const embedding_search *s)
{
    fmpz_t reached, value, slope;
    fmpz_init_set_ui(reached, s->p);
    fmpz_init(value);
    fmpz_init(slope);
    fmpz_set_ui(x, root);
    while (fmpz_cmp(reached, s->modulus) < 0) {
        fmpz_mul(reached, reached, reached);
        if (fmpz_cmp(reached, s->modulus) > 0)
            fmpz_set(reached, s->modulus);
        evaluate_mod(value, slope, f, x, reached);
        ASSERT(fmpz_fdiv_ui(slope, s->p) != 0);
        fmpz_invmod(slope, slope, reached);
        fmpz_submul(x, value, slope);
        fmpz_mod(x, x, reached);
    }
    fmpz_clear(reached);
    fmpz_clear(value);
    fmpz_clear(slope);
}

static void add_absolute(fmpz_t sum, const fmpz_t term)
{
    if (fmpz_sgn(term) < 0)
        fmpz_sub(sum, sum, term);
    else
        fmpz_add(sum, sum, term);
}

/* n |beta| |g|_1, where |g|_1 is the sum of the absolute values of the coefficients of g. */
static void set_bound(embedding_search *s)
{
    fmpz_t length;
    fmpz_init(length);
    for (slong i = 0; i <= s->target->degree; i++)
        add_absolute(length, s->target->monic->coeffs + i);
    fmpz_poly_bound_roots(s->bound, s->source->monic);
    fmpz_add_ui(s->bound, s->bound, 1);
    fmpz_mul(s->bound, s->bound, length);
    fmpz_mul_si(s->bound, s->bound, s->target->degree);
    fmpz_clear(length);
}

/* Whether every vector within the bound has coordinates below 1/2 on the lattice's basis. */
static bool rounding_is_sure(const embedding_search *s)
{
    const slong n = s->target->degree;
    fmpz_t reach;
    fmpz_init(reach);
    bool sure = true;
    for (slong j = 0; sure && j < n; j++) {
        fmpz_zero(reach);
        for (slong i = 0; i < n; i++)
            add_absolute(reach, fmpz_mat_entry(s->inverse, i, j));
        fmpz_mul(reach, reach, s->bound);
        fmpz_mul_2exp(reach, reach, 1);
        sure = fmpz_cmpabs(reach, s->determinant) < 0;
    }
    fmpz_clear(reach);
    return sure;
}

/* Raises k until rounding is sure on a reduced basis of {h : h(t) = 0 mod p^k}. */
static bool build_lattice(embedding_search *s, status *st)
{
    const slong n = s->target->degree;
    const slong bits = n * ((slong)fmpz_bits(s->bound) + (slong)FLINT_BIT_COUNT(n) + 2 + n / 8);
    for (slong k = bits / (slong)(FLINT_BIT_COUNT(s->p) - 1) + 1; cancel_poll(st); k += k / 2 + 1) {
        fmpz_set_ui(s->modulus, s->p);
        fmpz_pow_ui(s->modulus, s->modulus, k);
        lift_root(s->lifted_root, s->target->monic, s->target_root, s);
        fmpz_mat_one(s->lattice);
        fmpz_set_si(fmpz_mat_entry(s->lattice, 0, 0), -1);
        for (slong i = 1; i < n; i++) { /* x^i - t^i */
            fmpz *entry = fmpz_mat_entry(s->lattice, i, 0);
            fmpz_mul(entry, fmpz_mat_entry(s->lattice, i - 1, 0), s->lifted_root);
            fmpz_mod(entry, entry, s->modulus);
        }
        fmpz_set(fmpz_mat_entry(s->lattice, 0, 0), s->modulus);
        lattice_reduce_integral(s->lattice);
        fmpz_mat_inv(s->inverse, s->determinant, s->lattice);
        if (rounding_is_sure(s))
            return true;
    }
    return false;
}

/* Rounds to the only h with h(t) = g'(t) r mod p^k that can be within the bound, where r is the
 * lift of the root. False if that h is not within it. */
static bool recover_numerator(fmpz_poly_t h, ulong root, const embedding_search *s)
{
    const slong n = s->target->degree;
    fmpz_t goal, value, slope, nearest;
    fmpz_init(goal);
    fmpz_init(value);
    fmpz_init(slope);
    fmpz_init(nearest);
    lift_root(goal, s->source->monic, root, s);
    evaluate_mod(value, slope, s->target->monic, s->lifted_root, s->modulus);
    fmpz_mul(goal, goal, slope);
    fmpz_mod(goal, goal, s->modulus);

    fmpz_poly_fit_length(h, n);
    _fmpz_vec_zero(h->coeffs, n);
    fmpz_set(h->coeffs, goal);
    for (slong j = 0; j < n; j++) {
        fmpz_mul(value, goal, fmpz_mat_entry(s->inverse, 0, j));
        fmpz_ndiv_qr(nearest, slope, value, s->determinant);
        _fmpz_vec_scalar_submul_fmpz(h->coeffs, matrix_row(s->lattice, j), n, nearest);
    }
    _fmpz_poly_set_length(h, n);
    _fmpz_poly_normalise(h);
    fmpz_poly_height(value, h);
    const bool within = fmpz_cmp(value, s->bound) <= 0;
    fmpz_clear(goal);
    fmpz_clear(value);
    fmpz_clear(slope);
    fmpz_clear(nearest);
    return within;
}

static bool try_each_root(poly_list *roots, const embedding_search *s, status *st)
{
    const number_field *K = s->target;
    fmpz_poly_t h;
    fmpq_poly_t factor, root;
    fmpz_poly_init(h);
    fmpq_poly_init(factor);
    fmpq_poly_init(root);
    fmpz_poly_derivative(h, K->monic);
    element_from_theta(factor, h, K);
    fmpq_poly_scalar_mul_fmpz(factor, factor, field_leading_coefficient(s->source));
    bool ok = element_invert(factor, factor, K, st);
    for (slong i = 0; ok && i < s->source_roots->num && (ok = cancel_poll(st)); i++) {
        const ulong residue = root_of_linear(s->source_roots->p + i);
        if (!recover_numerator(h, residue, s)) {
            TRACE(TRACE_ISOM, "root", "residue=i", (slong)residue);
            continue;
        }
        element_from_theta(root, h, K);
        element_mul(root, root, factor, K);
        const bool is_root = element_is_root(root, s->source->given, K);
        TRACE(TRACE_ISOM, "root", "residue=i candidate=Q is_root=b", (slong)residue, root, (slong)1,
              is_root);
        if (is_root)
            poly_list_push(roots, root);
    }
    fmpz_poly_clear(h);
    fmpq_poly_clear(factor);
    fmpq_poly_clear(root);
    return ok;
}

bool field_embeddings(poly_list *roots, const number_field *F, const number_field *K, status *st)
{
    const slong n = K->degree;
    if (n % F->degree != 0)
        return true;
    const char *activity = task_describe("searching for roots in the field");
    embedding_search s = {.source = F, .target = K};
    nmod_poly_factor_init(s.source_roots);
    fmpz_mat_init(s.lattice, n, n);
    fmpz_mat_init(s.inverse, n, n);
    set_bound(&s);
    const bool ok =
        choose_prime(&s, st) &&
        (s.source_roots->num == 0 || (build_lattice(&s, st) && try_each_root(roots, &s, st)));
    TRACE(TRACE_ISOM, "lift", "p=i root=i bound=z bits=i", (slong)s.p, (slong)s.target_root,
          s.bound, (slong)fmpz_bits(s.modulus));
    poly_list_sort_simplest_first(roots);
    nmod_poly_factor_clear(s.source_roots);
    fmpz_mat_clear(s.lattice);
    fmpz_mat_clear(s.inverse);
    fmpz_clear(s.bound);
    fmpz_clear(s.modulus);
    fmpz_clear(s.lifted_root);
    fmpz_clear(s.determinant);
    task_describe(activity);
    return ok;
}
