/* In degree 3 the index form is a binary cubic. In degree 4 it is f(A(w), B(w)), for a binary cubic
 * f and two ternary quadratic forms A and B (Gaál, Pethő and Pohst). A solution (u, v) of the cubic
 * equation puts the coordinates w on the conic v A - u B = 0. Along that conic another form of the
 * pencil is a binary quartic, which gives Thue equations. man/methods/power-bases.md has the
 * steps. */
#include "diophantine/index_equation.h"

#include "arith/lattice/linear.h"
#include "arith/integer/prime_divisors.h"
#include "base/trace.h"
#include "diophantine/conic.h"

#define AT(A, i, j) fmpz_mat_entry(A, i, j)

typedef struct {
    index_finds *finds;
    proof_wish proof;
    fmpz_mat_t A, B; /* the Gram matrices, doubled so that they are integral */
} pencil;

/* Solves F = index, for the binary cubic F whose values at (0, 1) to (3, 1) are given. */
static bool solve_cubic(thue_solutions *solutions, const fmpz *values, index_finds *finds,
                        proof_wish proof, status *st)
{
    binary_form F;
    thue_form T;
    form_init(&F, 3);
    fmpz_poly_interpolate_fmpz_vec(F.poly, (const fmpz[]){0, 1, 2, 3}, values, 4);
    thue_form_init(&T, &F, proof);
    const bool ok = thue_solve(solutions, &T, finds->index, false, st);
    finds->assumed_grh = finds->assumed_grh || thue_assumed_grh(&T);
    thue_form_clear(&T);
    form_clear(&F);
    return ok;
}

static bool solve_in_cubic_field(index_finds *finds, proof_wish proof, status *st)
{
    fmpz *values = _fmpz_vec_init(4);
    thue_solutions solutions = {0};
    for (slong t = 0; t < 4; t++)
        index_form_value(values + t, (const fmpz[]){0, t, 1}, &finds->ring);
    const bool ok = solve_cubic(&solutions, values, finds, proof, st);
    _fmpz_vec_zero(values, 4);
    for (slong i = 0; i < solutions.points.length; i += 2) {
        _fmpz_vec_set(values + 1, solutions.points.items + i, 2);
        index_finds_try(finds, values);
    }
    integer_list_clear(&solutions.points);
    _fmpz_vec_clear(values, 4);
    return ok;
}

/* The forms Q1 and Q2 of Gaál, Pethő and Pohst, in the coordinates on theta, theta^2 and theta^3,
 * where theta is a root of t^4 + a1 t^3 + a2 t^2 + a3 t + a4. */
static void set_forms_on_powers(fmpz_mat_t A, fmpz_mat_t B, const fmpz_poly_t f)
{
    const fmpz *a1 = f->coeffs + 3, *a2 = f->coeffs + 2, *a3 = f->coeffs + 1, *a4 = f->coeffs;
    fmpz_one(AT(A, 0, 0));
    fmpz_neg(AT(A, 0, 1), a1);
    fmpz_mul(AT(A, 0, 2), a1, a1);
    fmpz_submul_ui(AT(A, 0, 2), a2, 2);
    fmpz_set(AT(A, 1, 1), a2);
    fmpz_set(AT(A, 1, 2), a3);
    fmpz_submul(AT(A, 1, 2), a1, a2);
    fmpz_set(AT(A, 2, 2), a4);
    fmpz_addmul(AT(A, 2, 2), a2, a2);
    fmpz_submul(AT(A, 2, 2), a1, a3);
    fmpz_set_si(AT(B, 0, 2), -1);
    fmpz_one(AT(B, 1, 1));
    fmpz_neg(AT(B, 1, 2), a1);
    fmpz_set(AT(B, 2, 2), a2);
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
            fmpz_add(AT(A, j, i), AT(A, j, i), AT(A, i, j));
            fmpz_add(AT(B, j, i), AT(B, j, i), AT(B, i, j));
        }
    }
}

/* Rewrites Q1 and Q2 on the integral basis, and takes as A and B a basis of the integral forms in
 * their pencil. That is Bhargava's pair for the ring of integers, so the cubic equation has the
 * index itself on its right side. */
static void set_forms(pencil *P)
{
    const ring_context *R = &P->finds->ring;
    fmpz_mat_t basis, coefficients, H;
    fmpz_mat_window_init(basis, R->integers->maximal.basis, 1, 1, 4, 4);
    fmpz_mat_init(coefficients, 9, 2);
    fmpz_mat_init(H, 9, 2);
    set_forms_on_powers(P->A, P->B, R->field->monic);
    gram_on_basis(P->A, P->A, basis);
    gram_on_basis(P->B, P->B, basis);
    for (int k = 0; k < 9; k++) {
        fmpz_tdiv_q_2exp(AT(coefficients, k, 0), AT(P->A, k / 3, k % 3), k / 3 == k % 3);
        fmpz_tdiv_q_2exp(AT(coefficients, k, 1), AT(P->B, k / 3, k % 3), k / 3 == k % 3);
    }
    fmpz_mat_hnf(H, coefficients);
    fmpz_mat_scalar_divexact_fmpz(P->A, P->A, AT(H, 0, 0));
    fmpz_mat_scalar_submul_fmpz(P->B, P->A, AT(H, 0, 1));
    fmpz_mat_scalar_divexact_fmpz(P->B, P->B, AT(H, 1, 1));
    fmpz_mat_window_clear(basis);
    fmpz_mat_clear(coefficients);
    fmpz_mat_clear(H);
}

/* v A - u B, which is 0 where (A, B) = (u, v). */
static void set_member(fmpz_mat_t member, const pencil *P, const fmpz_t u, const fmpz_t v)
{
    fmpz_mat_scalar_mul_fmpz(member, P->A, v);
    fmpz_mat_scalar_submul_fmpz(member, P->B, u);
}

/* Tries w = (l / k) (q^2, p q, p^2) map for the point (p, q), if that is integral. */
static void try_parameters(index_finds *finds, const fmpz *point, const fmpz_mat_t map,
                           const fmpz_t k, const fmpz_t l)
{
    fmpz *x = _fmpz_vec_init(7), *monomials = x + 4;
    for (int i = 0; i < 3; i++) {
        fmpz_mul(monomials + i, point + (i < 1), point + (i < 2));
        fmpz_mul(monomials + i, monomials + i, l);
    }
    linear_apply(x + 1, monomials, map);
    _fmpz_vec_content(monomials, x + 1, 3);
    if (fmpz_divisible(monomials, k)) {
        _fmpz_vec_scalar_divexact_fmpz(x, x, 4, k);
        index_finds_try(finds, x);
    }
    _fmpz_vec_clear(x, 7);
}

/* The binary quartic F(p, q) that the member becomes at (q^2, p q, p^2) map. */
static void quartic_init(binary_form *F, const fmpz_mat_t member, const fmpz_mat_t map)
{
    fmpz_mat_t H;
    fmpz_mat_init(H, 3, 3);
    form_init(F, 4);
    gram_on_basis(H, member, map);
    for (int k = 0; k < 6; k++) /* an entry off the diagonal counts twice */
        if (k / 3 == 0 ? k % 3 > 0 : k % 3 == 2)
            fmpz_mul_2exp(AT(H, k / 3, k % 3), AT(H, k / 3, k % 3), 1);
    fmpz_add(AT(H, 0, 2), AT(H, 0, 2), AT(H, 1, 1));
    for (int k = 0; k <= 4; k++)
        fmpz_poly_set_coeff_fmpz(F->poly, k, AT(H, FLINT_MAX(k - 2, 0), FLINT_MIN(k, 2)));
    fmpz_poly_scalar_divexact_ui(F->poly, F->poly, 2);
    fmpz_mat_clear(H);
}

/* Finds the integral points w of the conic where the member is h or -h. Each is l / k times (q^2, p
 * q, p^2) map, for coprime p and q. Here l is the content of w, so l^2 divides h; and k is the
 * content of that product, so it divides the map's determinant. The member's quartic at (p, q) is
 * then h k^2 / l^2 up to its sign. */
static bool solve_on_conic(const pencil *P, const fmpz_mat_t member, const fmpz_mat_t map,
                           const fmpz_t h, status *st)
{
    integer_list contents = {0}, multiples = {0};
    binary_form F;
    thue_form T;
    fmpz *value = _fmpz_vec_init(2), *square = value + 1;
    quartic_init(&F, member, map);
    thue_form_init(&T, &F, P->proof);
    fmpz_mat_det(value, map);
    bool ok = positive_divisors(&contents, value, st) && positive_divisors(&multiples, h, st);
    for (slong i = 0; ok && i < contents.length * multiples.length; i++) {
        const fmpz *k = contents.items + i % contents.length,
                   *l = multiples.items + i / contents.length;
        fmpz_mul(square, l, l);
        if (!fmpz_divisible(h, square))
            continue;
        thue_solutions solutions = {0};
        fmpz_divexact(value, h, square);
        fmpz_mul(square, k, k);
        fmpz_mul(value, value, square);
        ok = thue_solve(&solutions, &T, value, true, st);
        /* The points are sorted, so their second half holds the negatives of the first. */
        for (slong j = 0; j < solutions.points.length / 2; j += 2)
            try_parameters(P->finds, solutions.points.items + j, map, k, l);
        integer_list_clear(&solutions.points);
    }
    P->finds->assumed_grh = P->finds->assumed_grh || thue_assumed_grh(&T);
    thue_form_clear(&T);
    form_clear(&F);
    integer_list_clear(&contents);
    integer_list_clear(&multiples);
    _fmpz_vec_clear(value, 2);
    return ok;
}

/* Finds the w where (A, B) is the point (u, v) or its negative. With s u + t v = h = gcd(u, v),
 * these are the points of the conic v A - u B = 0 where s A + t B is h or -h. Spoils the point. */
static bool solve_pair(const pencil *P, fmpz *point, status *st)
{
    fmpz *h = _fmpz_vec_init(3), *s = h + 1, *t = h + 2;
    fmpz_mat_t member, map;
    fmpz_mat_init(member, 3, 3);
    fmpz_mat_init(map, 3, 3);
    fmpz_xgcd(h, s, t, point, point + 1);
    _fmpz_vec_scalar_divexact_fmpz(point, point, 2, h);
    set_member(member, P, point, point + 1);
    bool has_point = false, ok = conic_parametrise(&has_point, map, member, st);
    TRACE(TRACE_EQUATIONS, "conic", "point=Z gram=Z has_point=b", point, (slong)2, member->entries,
          (slong)9, has_point);
    fmpz_neg(t, t);
    set_member(member, P, t, s);
    ok = ok && (!has_point || solve_on_conic(P, member, map, h, st));
    fmpz_mat_clear(member);
    fmpz_mat_clear(map);
    _fmpz_vec_clear(h, 3);
    return ok;
}

static bool solve_in_quartic_field(index_finds *finds, proof_wish proof, status *st)
{
    pencil P = {.finds = finds, .proof = proof};
    fmpz *values = _fmpz_vec_init(4);
    thue_solutions solutions = {0};
    fmpz_mat_t member;
    fmpz_mat_init(P.A, 3, 3);
    fmpz_mat_init(P.B, 3, 3);
    fmpz_mat_init(member, 3, 3);
    set_forms(&P);
    TRACE(TRACE_EQUATIONS, "pencil", "first=Z second=Z", P.A->entries, (slong)9, P.B->entries,
          (slong)9);
    for (slong u = 0; u < 4; u++) {
        set_member(member, &P, &(fmpz){u}, &(fmpz){1});
        fmpz_mat_det(values + u, member);
        fmpz_divexact_ui(values + u, values + u, 2);
    }
    bool ok = solve_cubic(&solutions, values, finds, proof, st);
    for (slong i = 0; ok && i < solutions.points.length; i += 2)
        ok = solve_pair(&P, solutions.points.items + i, st);
    integer_list_clear(&solutions.points);
    _fmpz_vec_clear(values, 4);
    fmpz_mat_clear(P.A);
    fmpz_mat_clear(P.B);
    fmpz_mat_clear(member);
    return ok;
}

bool index_equation_solve(index_finds *finds, proof_wish proof, status *st)
{
    const slong n = finds->ring.degree;
    if (n > 2)
        return (n == 3 ? solve_in_cubic_field : solve_in_quartic_field)(finds, proof, st);
    index_finds_try(finds, (const fmpz[]){0, *finds->index});
    return true;
}
