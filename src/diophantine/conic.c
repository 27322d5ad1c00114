/* LLL on the indefinite form, with absolute values in its conditions, makes the entries about as
 * small as the determinant (Simon). Lagrange's descent then finds a point or shows that there is
 * none. */
#include "diophantine/conic.h"

#include "arith/lattice/linear.h"
#include "arith/integer/prime_divisors.h"

#define AT(A, i, j) fmpz_mat_entry(A, i, j)

void gram_on_basis(fmpz_mat_t result, const fmpz_mat_t G, const fmpz_mat_t basis)
{
    fmpz_mat_t columns;
    fmpz_mat_init(columns, 3, 3);
    fmpz_mat_transpose(columns, basis);
    fmpz_mat_mul(result, basis, G);
    fmpz_mat_mul(result, result, columns);
    fmpz_mat_clear(columns);
}

/* The minor of H on the rows 0 and i, and the columns j and k. */
static void minor_of(fmpz_t minor, const fmpz_mat_t H, int i, int j, int k)
{
    fmpz_mul(minor, AT(H, 0, j), AT(H, i, k));
    fmpz_submul(minor, AT(H, 0, k), AT(H, i, j));
}

static void shorten(fmpz_mat_t basis, int row, int by, const fmpz_t along, const fmpz_t length)
{
    fmpz_t multiple;
    fmpz_init(multiple);
    nearest_quotient(multiple, along, length);
    _fmpz_vec_scalar_submul_fmpz(matrix_row(basis, row), matrix_row(basis, by), 3, multiple);
    fmpz_clear(multiple);
}

/* Reduces the basis, and sets H to the matrix of G on it. Each exchange of two rows lowers the
 * absolute value of H's leading minor of size 2, or keeps that and lowers the one of size 1; so it
 * ends. It stops early if one of those minors is 0, which shows a point. */
static void reduce(fmpz_mat_t basis, fmpz_mat_t H, const fmpz_mat_t G)
{
    fmpz *minor = _fmpz_vec_init(2), *other = minor + 1;
    for (int exchanged = 0; exchanged >= 0;) {
        gram_on_basis(H, G, basis);
        minor_of(minor, H, 1, 0, 1);
        if (fmpz_is_zero(AT(H, 0, 0)) || fmpz_is_zero(minor))
            break;
        minor_of(other, H, 1, 0, 2);
        shorten(basis, 2, 1, other, minor);
        gram_on_basis(H, G, basis);
        shorten(basis, 1, 0, AT(H, 0, 1), AT(H, 0, 0));
        shorten(basis, 2, 0, AT(H, 0, 2), AT(H, 0, 0));
        gram_on_basis(H, G, basis);
        minor_of(other, H, 2, 0, 2);
        exchanged = fmpz_cmpabs(AT(H, 1, 1), AT(H, 0, 0)) < 0 ? 0
                    : fmpz_cmpabs(other, minor) < 0           ? 1
                                                              : -1;
        if (exchanged >= 0)
            _fmpz_vec_swap(matrix_row(basis, exchanged), matrix_row(basis, exchanged + 1), 3);
    }
    _fmpz_vec_clear(minor, 2);
}

/* a = core root^2, with a squarefree core, whose primes are listed. */
static bool split_square(fmpz_t core, fmpz_t root, integer_list *primes, const fmpz_t a, status *st)
{
    integer_list all = {0};
    const bool ok = prime_divisors(&all, a, st);
    fmpz_set_si(core, fmpz_sgn(a));
    for (slong i = 0; i < all.length; i++) {
        if (fmpz_remove(root, a, all.items + i) % 2 == 1) {
            fmpz_mul(core, core, all.items + i);
            integer_list_push(primes, all.items + i);
        }
    }
    fmpz_divexact(root, a, core);
    fmpz_sqrt(root, root);
    integer_list_clear(&all);
    return ok;
}

/* A square root of a modulo the product of the primes, at most half that product in size. False if
 * there is none. */
static bool square_root_modulo(fmpz_t root, const fmpz_t a, const integer_list *primes)
{
    fmpz *modulus = _fmpz_vec_init(3), *own = modulus + 1, *shift = modulus + 2;
    fmpz_one(modulus);
    fmpz_zero(root);
    bool exists = true;
    for (const fmpz *p = primes->items; exists && p < primes->items + primes->length; p++) {
        fmpz_mod(shift, a, p);
        exists = fmpz_sqrtmod(own, shift, p);
        fmpz_sub(own, own, root);
        fmpz_invmod(shift, modulus, p);
        fmpz_mul(shift, shift, own);
        fmpz_addmul(root, shift, modulus);
        fmpz_mul(modulus, modulus, p);
        fmpz_smod(root, root, modulus);
    }
    _fmpz_vec_clear(modulus, 3);
    return exists;
}

static bool solve_diagonal(fmpz *point, const fmpz_t a, const fmpz_t b, status *st);

/* Solves x^2 = a y^2 + b z^2 for squarefree a and b with |a| <= |b|. A solution needs r^2 - a = b t
 * for some r, and then |t| < |b|. Given a point (x, y, z) for a and t, the norm of (r + sqrt a)
 * (x + y sqrt a) is b (t z)^2, which gives a point for a and b. */
static bool descend(fmpz *point, const fmpz_t a, const fmpz_t b, const integer_list *primes_of_b,
                    status *st)
{
    fmpz *r = _fmpz_vec_init(3), *t = r + 1, *x = r + 2;
    bool ok = true;
    if (fmpz_is_one(a) || fmpz_is_one(b)) {
        fmpz_one(point);
        fmpz_one(point + (fmpz_is_one(a) ? 1 : 2));
    } else if ((fmpz_sgn(a) > 0 || fmpz_sgn(b) > 0) && square_root_modulo(r, a, primes_of_b)) {
        fmpz_mul(t, r, r);
        fmpz_sub(t, t, a);
        fmpz_divexact(t, t, b);
        ok = solve_diagonal(point, a, t, st);
        fmpz_set(x, point);
        fmpz_mul(point, x, r);
        fmpz_addmul(point, a, point + 1);
        fmpz_addmul(x, r, point + 1);
        fmpz_set(point + 1, x);
        fmpz_mul(point + 2, point + 2, t);
    }
    _fmpz_vec_clear(r, 3);
    return ok;
}

/* x^2 = a y^2 + b z^2. The point starts as 0, and stays so if there is none. */
static bool solve_diagonal(fmpz *point, const fmpz_t a, const fmpz_t b, status *st)
{
    fmpz *cores = _fmpz_vec_init(4), *roots = cores + 2;
    integer_list primes[2] = {{0}};
    bool ok = split_square(cores, roots, primes, a, st) &&
              split_square(cores + 1, roots + 1, primes + 1, b, st);
    const int larger = fmpz_cmpabs(cores, cores + 1) <= 0;
    ok = ok && descend(point, cores + !larger, cores + larger, primes + larger, st);
    if (larger == 0)
        fmpz_swap(point + 1, point + 2);
    for (int k = 0; k < 2; k++) {
        fmpz_mul(point, point, roots + k);
        fmpz_mul(point + 2 - k, point + 2 - k, roots + k);
        integer_list_clear(primes + k);
    }
    _fmpz_vec_clear(cores, 4);
    return ok;
}

/* Let g, M and D be the leading minors of H of the sizes 1, 2 and 3. On the orthogonal basis
 * `axes`, the form is g X^2 + g M Y^2 + M D Z^2. So its points are those of X^2 = -M Y^2 - g M D
 * (Z / g)^2. The point starts as 0, and stays so if there is none. */
static bool find_point(fmpz *point, const fmpz_mat_t H, status *st)
{
    const fmpz *g = AT(H, 0, 0);
    fmpz *a = _fmpz_vec_init(5), *b = a + 1, *on_axes = a + 2;
    fmpz_mat_t axes;
    fmpz_mat_init(axes, 3, 3);
    fmpz_one(AT(axes, 0, 0));
    fmpz_neg(AT(axes, 1, 0), AT(H, 0, 1));
    fmpz_set(AT(axes, 1, 1), g);
    for (int k = 0; k < 3; k++)
        minor_of(AT(axes, 2, k), H, 1, (k + 1) % 3, (k + 2) % 3);
    fmpz_neg(a, AT(axes, 2, 2));
    fmpz_mat_det(b, H);
    fmpz_mul(b, b, a);
    fmpz_mul(b, b, g);
    bool ok = true;
    if (fmpz_is_zero(b))
        fmpz_one(on_axes + !fmpz_is_zero(g));
    else
        ok = solve_diagonal(on_axes, a, b, st);
    fmpz_mul(on_axes + 2, on_axes + 2, g);
    linear_apply(point, on_axes, axes);
    _fmpz_vec_clear(a, 5);
    fmpz_mat_clear(axes);
    return ok;
}

/* A unimodular U such that U v^T is 0 but for its first entry. */
static void clearing_transform(fmpz_mat_t U, const fmpz *v)
{
    const slong size = fmpz_mat_nrows(U);
    fmpz_mat_t column, cleared;
    fmpz_mat_init(column, size, 1);
    fmpz_mat_init(cleared, size, 1);
    for (slong i = 0; i < size; i++)
        fmpz_set(AT(column, i, 0), v + i);
    fmpz_mat_hnf_transform(cleared, U, column);
    fmpz_mat_clear(column);
    fmpz_mat_clear(cleared);
}

/* On a suitable basis that starts with the point, the form is g X Z + a Y^2 + b Y Z + c Z^2. Its
 * zeros are then the multiples of (-a p^2 - b p q - c q^2, g p q, g q^2). */
static void set_map(fmpz_mat_t map, const fmpz *point, const fmpz_mat_t G)
{
    fmpz_mat_t basis, H, U, lower;
    fmpz_t sign;
    fmpz_mat_init(basis, 3, 3);
    fmpz_mat_init(H, 3, 3);
    fmpz_mat_init(U, 2, 2);
    fmpz_init(sign);
    clearing_transform(H, point);
    fmpz_mat_inv(basis, sign, H);
    fmpz_mat_transpose(basis, basis);
    gram_on_basis(H, G, basis);
    clearing_transform(U, AT(H, 0, 1));
    fmpz_mat_init(lower, 3, 3);
    fmpz_one(AT(lower, 0, 0));
    for (int k = 0; k < 2; k++)
        _fmpz_vec_set(AT(lower, 2 - k, 1), matrix_row(U, k), 2);
    fmpz_mat_mul(basis, lower, basis);
    gram_on_basis(H, G, basis);
    fmpz_mat_zero(map);
    fmpz_divexact_si(AT(map, 0, 0), AT(H, 2, 2), -2);
    fmpz_neg(AT(map, 1, 0), AT(H, 1, 2));
    fmpz_divexact_si(AT(map, 2, 0), AT(H, 1, 1), -2);
    fmpz_set(AT(map, 1, 1), AT(H, 0, 2));
    fmpz_set(AT(map, 0, 2), AT(H, 0, 2));
    fmpz_mat_mul(map, map, basis);
    fmpz_mat_clear(basis);
    fmpz_mat_clear(H);
    fmpz_mat_clear(U);
    fmpz_mat_clear(lower);
    fmpz_clear(sign);
}

bool conic_parametrise(bool *has_point, fmpz_mat_t map, const fmpz_mat_t G, status *st)
{
    fmpz *point = _fmpz_vec_init(3);
    fmpz_mat_t basis, H;
    fmpz_mat_init(basis, 3, 3);
    fmpz_mat_init(H, 3, 3);
    fmpz_mat_one(basis);
    reduce(basis, H, G);
    const bool ok = find_point(point, H, st);
    *has_point = ok && !_fmpz_vec_is_zero(point, 3);
    if (*has_point) {
        set_map(map, point, H);
        fmpz_mat_mul(map, map, basis);
    }
    _fmpz_vec_clear(point, 3);
    fmpz_mat_clear(basis);
    fmpz_mat_clear(H);
    return ok;
}
