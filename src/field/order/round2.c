/* An order O is maximal at p just when it is the ring of multipliers of its radical I at p; if it
 * is not, that ring is larger (Cohen, A Course in Computational Algebraic Number Theory, 6.1).
 * The same steps run modulo a composite until they meet a zero divisor (Buchmann and Lenstra,
 * Approximating rings of integers of number fields, 1994). */
#include "field/order/round2.h"

#include "arith/lattice/hermite.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/trace.h"

/* With f = g h mod p and g the radical of f, the gcd of g, h and (g h - f) / p. */
static void dedekind_gcd(nmod_poly_t gcd, const fmpz_poly_t f, const nmod_poly_t reduced)
{
    const ulong p = nmod_poly_modulus(reduced);
    nmod_poly_t g, h;
    nmod_poly_factor_t parts;
    fmpz_poly_t lifted, other;
    nmod_poly_init(g, p);
    nmod_poly_init(h, p);
    nmod_poly_factor_init(parts);
    fmpz_poly_init(lifted);
    fmpz_poly_init(other);

    nmod_poly_factor_squarefree(parts, reduced);
    nmod_poly_one(g);
    for (slong i = 0; i < parts->num; i++)
        nmod_poly_mul(g, g, parts->p + i);
    nmod_poly_div(h, reduced, g);
    fmpz_poly_set_nmod_poly(lifted, g);
    fmpz_poly_set_nmod_poly(other, h);
    fmpz_poly_mul(lifted, lifted, other);
    fmpz_poly_sub(lifted, lifted, f);
    fmpz_poly_scalar_divexact_ui(lifted, lifted, p);
    fmpz_poly_get_nmod_poly(gcd, lifted);
    nmod_poly_gcd(g, g, h);
    nmod_poly_gcd(gcd, gcd, g);

    nmod_poly_clear(g);
    nmod_poly_clear(h);
    nmod_poly_factor_clear(parts);
    fmpz_poly_clear(lifted);
    fmpz_poly_clear(other);
}

slong order_dedekind(ring_order *O, ulong p)
{
    nmod_poly_t reduced, gcd;
    nmod_poly_init(reduced, p);
    nmod_poly_init(gcd, p);
    fmpz_poly_get_nmod_poly(reduced, O->monic);
    dedekind_gcd(gcd, O->monic, reduced);
    const slong m = nmod_poly_degree(gcd);
    TRACE(TRACE_ORDER, "dedekind", "gcd=l", gcd->coeffs, gcd->length);
    if (m > 0) {
        /* The new elements are U(theta) theta^i / p, with U = f / gcd. */
        fmpz_mat_t rows;
        fmpz_t denominator;
        fmpz_mat_init(rows, m, O->degree);
        fmpz_init_set_ui(denominator, p);
        nmod_poly_div(reduced, reduced, gcd);
        for (slong i = 0; i < m; i++)
            for (slong j = 0; j < reduced->length; j++)
                fmpz_set_ui(fmpz_mat_entry(rows, i, i + j), reduced->coeffs[j]);
        order_add(O, rows, m, denominator);
        fmpz_mat_clear(rows);
        fmpz_clear(denominator);
    }
    nmod_poly_clear(reduced);
    nmod_poly_clear(gcd);
    return m;
}

void order_scale_powers(ring_order *O, const fmpz_t p)
{
    /* s = rise / run is the least slope of the Newton polygon. */
    const slong n = O->degree;
    slong rise = 1, run = 0;
    fmpz_t cofactor;
    fmpz_init(cofactor);
    for (slong i = 1; i <= n && rise > 0; i++) {
        const fmpz *coefficient = O->monic->coeffs + n - i;
        const slong valuation =
            fmpz_is_zero(coefficient) ? -1 : fmpz_remove(cofactor, coefficient, p);
        if (valuation >= 0 && valuation * run < rise * i) {
            rise = valuation;
            run = i;
        }
    }
    fmpz_clear(cofactor);
    if (run == 0)
        return;
    const slong top = (n - 1) * rise / run;
    fmpz_pow_ui(O->denominator, p, top);
    for (slong i = 0; i < n; i++)
        fmpz_pow_ui(fmpz_mat_entry(O->basis, i, i), p, top - i * rise / run);
}

/* The matrix of x -> x^(p^k) mod p with p^k >= n, whose kernel is the radical. */
static void frobenius_power(fmpz_mat_t map, const fmpz_mat_struct *table, slong n, ulong p)
{
    const fmpz modulus = (fmpz)p;
    fmpz *product = _fmpz_vec_init(n);
    for (slong i = 0; i < n; i++) {
        fmpz *power = matrix_row(map, i);
        fmpz_one(power + i);
        for (ulong k = 1; k < p; k++) {
            linear_apply(product, power, table + i);
            _fmpz_vec_scalar_mod_fmpz(power, product, n, &modulus);
        }
    }
    for (ulong reach = p; reach < (ulong)n; reach *= reach) {
        fmpz_mat_sqr(map, map);
        fmpz_mat_scalar_mod_fmpz(map, map, &modulus);
    }
    _fmpz_vec_clear(product, n);
}

/* Generators of the radical mod q in the first rows; returns as linear_kernel_mod does. */
static slong radical_generators(fmpz_mat_t generators, fmpz_t divisor, const fmpz_mat_struct *table,
                                const fmpz_t q)
{
    const slong n = fmpz_mat_nrows(generators);
    fmpz_mat_t map;
    fmpz_mat_init(map, n, n);
    if (fmpz_cmp_si(q, n) > 0)
        order_trace_form(map, table, n); /* its kernel is the radical if q exceeds the degree */
    else
        frobenius_power(map, table, n, fmpz_get_ui(q));
    const slong count = linear_kernel_mod(generators, divisor, map, q);
    fmpz_mat_clear(map);
    return count;
}

/* Replaces the `count` generators of the radical I by those of {x in I : x I in q I} mod q.
 * For x in I, x (q O) lies in q I anyway, so only the generators need testing. */
static slong multiplier_generators(fmpz_mat_t generators, slong count, fmpz_t divisor,
                                   const fmpz_mat_struct *table, const fmpz_t q)
{
    const slong n = fmpz_mat_nrows(generators);
    fmpz_mat_t radical, times_x, conditions, kernel, spanning;
    fmpz_mat_init(radical, n, n);
    fmpz_mat_init(times_x, n, n);
    fmpz_mat_init(conditions, count, count * n);
    fmpz_mat_init(kernel, count, count);
    fmpz_mat_init(spanning, count, n);
    hermite_span(radical, generators, count, q);

    for (slong a = 0; a < count && !cancel_requested(); a++) {
        _fmpz_vec_set(matrix_row(spanning, a), matrix_row(generators, a), n);
        for (slong i = 0; i < n; i++)
            linear_apply(matrix_row(times_x, i), matrix_row(generators, a), table + i);
        for (slong b = 0; b <= a; b++) {
            fmpz *product = fmpz_mat_entry(conditions, a, b * n);
            linear_apply(product, matrix_row(generators, b), times_x);
            linear_solve_triangular(product, radical);
            _fmpz_vec_set(fmpz_mat_entry(conditions, b, a * n), product, n);
        }
    }
    const slong found = linear_kernel_mod(kernel, divisor, conditions, q);
    for (slong i = 0; i < found; i++)
        linear_apply(matrix_row(generators, i), matrix_row(kernel, i), spanning);

    fmpz_mat_clear(radical);
    fmpz_mat_clear(times_x);
    fmpz_mat_clear(conditions);
    fmpz_mat_clear(kernel);
    fmpz_mat_clear(spanning);
    return found;
}

/* Replaces O by the multipliers of its radical. The index grows by q^*growth; a growth of -1 means
 * that divisor was set. */
static bool round2_step(ring_order *O, slong *growth, fmpz_t divisor, const fmpz_t q, status *st)
{
    const slong n = O->degree;
    fmpz_mat_struct *table = order_table_create(O, st);
    if (table == NULL)
        return false;
    fmpz_mat_t generators;
    fmpz_mat_init(generators, n, n);
    *growth = radical_generators(generators, divisor, table, q);
    const slong radical = *growth;
    if (*growth > 0)
        *growth = multiplier_generators(generators, *growth, divisor, table, q);
    TRACE(TRACE_ORDER, "round 2", "radical=i growth=i", radical, *growth);
    const bool ok = cancel_poll(st);
    if (ok && *growth > 0) {
        fmpz_t denominator;
        fmpz_init(denominator);
        fmpz_mul(denominator, O->denominator, q);
        fmpz_mat_mul(generators, generators, O->basis);
        order_add(O, generators, *growth, denominator);
        fmpz_clear(denominator);
    }
    fmpz_mat_clear(generators);
    order_table_free(table, n);
    return ok;
}

bool order_round2(ring_order *O, fmpz_t divisor, const fmpz_t q, const fmpz_t disc, status *st)
{
    fmpz_t cofactor;
    fmpz_init(cofactor);
    slong exponent = fmpz_remove(cofactor, disc, q), growth = 1;
    fmpz_gcd(divisor, cofactor, q);
    fmpz_clear(cofactor);
    if (!fmpz_is_one(divisor))
        return true;
    /* A composite is worth a step even at exponent 1, since the step may split it. */
    const slong least_exponent = fmpz_abs_fits_ui(q) ? 2 : 1;
    for (; growth > 0 && exponent >= least_exponent; exponent -= 2 * growth)
        if (!round2_step(O, &growth, divisor, q, st))
            return false;
    return true;
}

void order_add_words(ring_order *O, const word_order *larger, const ring_order *base)
{
    const slong n = O->degree;
    if (larger->index_exponent == 0)
        return;
    fmpz_mat_t rows;
    fmpz_t denominator;
    fmpz_mat_init(rows, n, n);
    fmpz_init_set_ui(denominator, larger->denominator);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            fmpz_set_ui(fmpz_mat_entry(rows, i, j), larger->rows[i][j]);
    if (base != NULL) {
        fmpz_mat_mul(rows, rows, base->basis);
        fmpz_mul(denominator, denominator, base->denominator);
    }
    order_add(O, rows, n, denominator);
    fmpz_mat_clear(rows);
    fmpz_clear(denominator);
}

/* An exact table lasts for as many rounds as a word has pairs of digits. */
bool order_round2_in_words(ring_order *O, uint32_t p, slong exponent, status *st)
{
    const slong n = O->degree;
    uint32_t words[WORD_ORDER_MAX_DEGREE * WORD_ORDER_MAX_DEGREE * WORD_ORDER_MAX_DEGREE];
    for (bool is_maximal = exponent < 2; !is_maximal;) {
        fmpz_mat_struct *table = order_table_create(O, st);
        if (table == NULL)
            return false;
        const uint32_t modulus = word_round2_modulus(p, (int)exponent);
        uint32_t *word = words;
        for (slong i = 0; i < n; i++)
            for (slong j = 0; j < n; j++)
                for (slong k = 0; k < n; k++)
                    *word++ = (uint32_t)fmpz_fdiv_ui(fmpz_mat_entry(table + i, j, k), modulus);
        order_table_free(table, n);
        word_order larger;
        is_maximal = word_round2_on_table(&larger, words, (int)n, p, (int)exponent);
        order_add_words(O, &larger, O);
        exponent -= 2 * (slong)larger.index_exponent;
    }
    return true;
}
