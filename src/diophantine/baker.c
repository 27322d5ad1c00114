/* Let root_0 be the root nearest to u / v in a solution, and t = log |v|. At every other place, log
 * |u - root_i v| is t + log |root_0 - root_i| up to an error that falls as 1 / |v|^n. Since
 * u - root v is a known element mu times a unit, the logarithms of that unit lie close to a line
 * with the parameter t (Bilu and Hanrot). Matveev's theorem bounds t. A reduced basis of the unit
 * lattice then shows that a thin box around that much of the line holds at most one lattice point.
 * In rank 1 the argument at the complex place gives a second coordinate. man/methods/thue.md has
 * the inequalities. */
#include "diophantine/baker.h"

#include "arith/lattice/lattice.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/trace.h"

enum { ROUGH = 64, GUARD_BITS = 48, FIRST_ACCURACY = 320 };

typedef struct {
    unit_equation *equation;
    embedded_ring *embedded;
    const factored_element *numerator, *denominator;
    slong rank, size, accuracy; /* size: the dimension of the lattice, max(rank, 2) */
    /* A row for each fundamental unit, and a last one for mu = numerator / denominator. It holds
     * log |value| at each place, and in rank 1 also the argument over 2 pi at the complex one. */
    arb_mat_t logs;
} linear_forms;

static void set_logs(arb_ptr row, const linear_forms *L, const factored_element *product)
{
    embedded_ring *F = L->embedded;
    factored_logs(row, F, product, L->accuracy);
    for (int place = F->r1; place < F->places; place++)
        arb_mul_2exp_si(row + place, row + place, -1);
    if (L->rank == 1)
        factored_turns(row + 2, F, product, 1, L->accuracy);
}

static void sharpen(linear_forms *L, slong accuracy)
{
    if (accuracy <= L->accuracy)
        return;
    const slong columns = arb_mat_ncols(L->logs);
    arb_ptr quotient = arb_mat_entry(L->logs, L->rank, 0), below = _arb_vec_init(columns);
    L->accuracy = accuracy;
    unit_equation_sharpen(L->equation, accuracy);
    for (slong i = 0; i < L->rank; i++)
        set_logs(arb_mat_entry(L->logs, i, 0), L, L->equation->source->classes->units + i);
    set_logs(quotient, L, L->numerator);
    set_logs(below, L, L->denominator);
    _arb_vec_sub(quotient, quotient, below, columns, 2 * accuracy);
    _arb_vec_clear(below, columns);
}

/* Matveev's constant C = 3 30^(s + 4) (s + 1)^5.5 D^2 (1 + log D) A_0 ... A_rank, for s = rank + 1
 * terms, with the power 5.5 rounded up to 6. Each term is a quotient of two conjugates of a unit or
 * of mu. Its A is 2 D S / n + 4, where S is the sum of the |logarithms| over the n embeddings. The
 * term of mu also has the factor (root_0 - root_j) / (root_0 - root_k), and for that S gains 3
 * form_bits + n, which is at least n times its height. */
static void matveev_constant(mag_t C, const linear_forms *L)
{
    const embedded_ring *F = L->embedded;
    const ulong n = F->degree, D = n * (n - 1) * (n - 2), terms = L->rank + 1;
    ASSERT(n >= 3 && n <= 512); /* so (terms + 1)^6 and 3 D^2 (1 + log D) fit a word */
    const ulong form_bits = FLINT_ABS(fmpz_poly_max_bits(L->equation->form.poly)) + n;
    mag_t factor, part;
    mag_init(factor);
    mag_init(part);
    mag_set_ui(C, 30);
    mag_pow_ui(C, C, terms + 4);
    mag_mul_ui(C, C, n_pow(terms + 1, 6));
    mag_mul_ui(C, C, 3 * D * D * (1 + FLINT_BIT_COUNT(D)));
    for (slong i = 0; i <= L->rank; i++) {
        mag_set_ui(factor, i < L->rank ? 0 : 3 * form_bits + n);
        for (int place = 0; place < F->places; place++) {
            arb_get_mag(part, arb_mat_entry(L->logs, i, place));
            mag_mul_ui(part, part, place_weight(F, place));
            mag_add(factor, factor, part);
        }
        mag_mul_ui(factor, factor, 2 * D / n);
        mag_add_ui(factor, factor, 4);
        mag_mul(C, C, factor);
    }
    mag_clear(factor);
    mag_clear(part);
}

/* Sets up the equations b units = target + (t, ..., t) + errors for the unit's exponents b, with a
 * column for each place but that of the root. In rank 1 the second column is the argument over 2
 * pi. It has no t, and a further row holds its period 1/2, which allows for the sign. */
static void set_line(arb_mat_t units, arb_ptr target, const linear_forms *L, int root)
{
    const slong precision = 2 * L->accuracy;
    const acb_struct *roots = L->equation->roots;
    acb_t gap;
    acb_init(gap);
    for (int j = 0; j < L->size; j++) {
        const int column = j + (j >= root), place = FLINT_MIN(column, L->embedded->places - 1);
        acb_sub(gap, roots + root, roots + place_column(L->embedded, place), precision);
        if (j < L->rank) {
            acb_abs(target + j, gap, L->accuracy + 8);
            arb_log(target + j, target + j, L->accuracy + 24);
        } else {
            ball_turns(target + j, gap, L->accuracy + 8);
            arb_set_d(arb_mat_entry(units, j, j), 0.5);
        }
        arb_sub(target + j, target + j, arb_mat_entry(L->logs, L->rank, column), precision);
        for (slong i = 0; i < L->rank; i++)
            arb_set(arb_mat_entry(units, i, j), arb_mat_entry(L->logs, i, column));
    }
    acb_clear(gap);
}

/* Returns a k with t < 2^k, or 0 if the logarithms are too rough. Each exponent is at most
 * B = spread (t + offset) + 1, where spread bounds the inverse of the units' matrix. The relative
 * errors are at most 2^error_bits / |v|^n. So Matveev's theorem gives t < C log(3 (rank + 1)
 * B) + |error_bits| + 2, and 2^k is raised until it breaks that inequality. */
static slong first_bound(const linear_forms *L, const arb_mat_t units, arb_srcptr target,
                         slong error_bits)
{
    arb_mat_t square, inverse;
    mag_ptr C = _mag_vec_init(4), spread = C + 1, offset = C + 2, side = C + 3;
    arb_mat_window_init(square, units, 0, 0, L->rank, L->rank);
    arb_mat_init(inverse, L->rank, L->rank);
    const bool is_sharp = arb_mat_inv(inverse, square, L->accuracy);
    arb_mat_bound_frobenius_norm(spread, inverse);
    mag_mul_ui(spread, spread, L->rank);
    mag_one(offset);
    for (slong j = 0; j < L->rank; j++) {
        arb_get_mag(side, target + j);
        mag_add(offset, offset, side);
    }
    matveev_constant(C, L);
    slong bits = 0;
    for (bool holds = !is_sharp; !holds; holds = mag_cmp_2exp_si(side, bits) < 0) {
        bits = FLINT_MAX(bits + 1, (slong)mag_get_d_log2_approx(C));
        mag_add_ui_2exp_si(side, offset, 1, bits);
        mag_mul(side, side, spread);
        mag_add_ui(side, side, 1);
        mag_mul_ui(side, side, 3 * (L->rank + 1));
        mag_log(side, side);
        mag_mul(side, side, C);
        mag_add_ui(side, side, FLINT_ABS(error_bits) + 2);
    }
    arb_mat_window_clear(square);
    arb_mat_clear(inverse);
    _mag_vec_clear(C, 4);
    return bits;
}

/* Changes coordinates so that the box around the line lies within 2 of the target in each. The
 * first becomes t / 2^t_bits. The others lose their t, by subtracting the first, and are multiplied
 * by 2^thin_bits. */
static void scale_row(arb_ptr row, const linear_forms *L, slong t_bits, slong thin_bits)
{
    for (slong j = 1; j < L->size; j++) {
        if (j < L->rank)
            arb_sub(row + j, row + j, row, 2 * L->accuracy);
        arb_mul_2exp_si(row + j, row + j, thin_bits);
    }
    arb_mul_2exp_si(row, row, -t_bits);
}

/* For the solutions with t < 2^t_bits and errors below 2^-thin_bits, returns the bits of a bound on
 * |v|, or 0 if there is no such solution. Returns -1 if the box must be thinner, because it may
 * hold several lattice points or one far out. Spoils the units and the target. */
static slong bound_in_box(const linear_forms *L, arb_mat_t units, arb_mat_t target, slong t_bits,
                          slong thin_bits)
{
    const slong size = L->size, precision = 2 * L->accuracy;
    fmpz_mat_t transform;
    arb_mat_t inverse, found;
    arb_t t;
    fmpz_mat_init(transform, size, size);
    arb_mat_init(inverse, size, size);
    arb_mat_init(found, 1, size);
    arb_init(t);
    arb_neg(t, arb_mat_entry(target, 0, 0));
    scale_row(arb_mat_entry(target, 0, 0), L, t_bits, thin_bits);
    for (slong i = 0; i < size; i++) {
        scale_row(arb_mat_entry(units, i, 0), L, t_bits, thin_bits);
        arb_add_error_2exp_si(arb_mat_entry(target, 0, i), 1);
    }
    /* LLL works on the rows rounded to so many binary places. That must be more than the bits of
     * the transform, and is so once the box is thin enough. */
    lattice_reduce(transform, units, t_bits + 8 + thin_bits / 8);
    arb_mat_set_fmpz_mat(inverse, transform);
    arb_mat_mul(units, inverse, units, precision);
    const bool is_sharp = arb_mat_inv(inverse, units, precision);
    arb_mat_mul(found, target, inverse, precision);
    bool is_empty = false, is_single = is_sharp;
    fmpz *whole = fmpz_mat_entry(transform, 0, 0);
    for (slong i = 0; is_sharp && i < size; i++) {
        is_empty = is_empty || !arb_contains_int(arb_mat_entry(found, 0, i));
        is_single = is_single && arb_get_unique_fmpz(whole, arb_mat_entry(found, 0, i));
        fmpz_mul_2exp(whole, whole, t_bits);
        arb_addmul_fmpz(t, arb_mat_entry(units, i, 0), whole, precision);
    }
    /* A lattice point with a large t is unlikely to be a solution, and would give a poor bound. A
     * thinner box will lose it. */
    arb_get_ubound_arf(arb_midref(t), t, ROUGH);
    is_single = is_single && arf_cmp_si(arb_midref(t), 4 * thin_bits) < 0;
    /* log2 |v| = t / log 2, and 1 / log 2 < 1.5. */
    const slong bits = is_empty ? 0
                       : is_single
                           ? (slong)(1.5 * fmax(arf_get_d(arb_midref(t), ARF_RND_CEIL), 0)) + 3
                           : -1;
    fmpz_mat_clear(transform);
    arb_mat_clear(inverse);
    arb_mat_clear(found);
    arb_clear(t);
    return bits;
}

/* The bits of c / gap. The relative errors of a solution are at most that over |v|^n. */
static slong error_constant_bits(const unit_equation *E, int root)
{
    mag_ptr c = _mag_vec_init(2), gap = c + 1;
    unit_equation_constants(c, gap, E, root);
    mag_div(c, c, gap);
    const slong bits = fmpz_get_si(MAG_EXPREF(c));
    _mag_vec_clear(c, 2);
    return bits;
}

static slong bound_at_root(linear_forms *L, int root)
{
    const slong error_bits = error_constant_bits(L->equation, root);
    const slong thin_sides = FLINT_MAX(L->size - 1, 1);
    slong t_bits = 0, thin_bits = 0, bits = -1;
    arb_mat_t units, target;
    arb_mat_init(units, L->size, L->size);
    arb_mat_init(target, 1, L->size);
    while (bits < 0 && !cancel_requested()) {
        arb_mat_zero(units);
        set_line(units, arb_mat_entry(target, 0, 0), L, root);
        t_bits = first_bound(L, units, arb_mat_entry(target, 0, 0), error_bits);
        thin_bits = FLINT_MAX(thin_bits, (t_bits + 8) / thin_sides + 8 + L->size);
        /* Reducing the basis costs t_bits + thin_bits of the accuracy, and expressing a target of
         * length 2^thin_bits on it costs thin_bits more. */
        const slong needed = t_bits > 0 ? t_bits + 2 * thin_bits + GUARD_BITS : 2 * L->accuracy;
        if (needed > L->accuracy)
            sharpen(L, needed + needed / 8);
        else if ((bits = bound_in_box(L, units, target, t_bits, thin_bits)) < 0)
            thin_bits += thin_bits / 2;
    }
    arb_mat_clear(units);
    arb_mat_clear(target);
    /* The box holds only the solutions with errors below 2^-thin_bits. All with more bits in v than
     * this have such errors. */
    bits = FLINT_MAX(bits, (thin_bits + 1 + error_bits) / L->embedded->degree + 1);
    TRACE(TRACE_EQUATIONS, "baker", "first=i reduced=i", t_bits, bits);
    return bits;
}

bool baker_bounds(slong *bits, unit_equation *E, const factored_element *numerator,
                  const factored_element *denominator, status *st)
{
    embedded_ring *F = &E->source->classes->embedded;
    linear_forms L = {.equation = E,
                      .embedded = F,
                      .numerator = numerator,
                      .denominator = denominator,
                      .rank = F->places - 1,
                      .size = FLINT_MAX(F->places - 1, 2)};
    arb_mat_init(L.logs, L.rank + 1, L.size + 1);
    sharpen(&L, FIRST_ACCURACY);
    for (int root = 0; root < F->r1; root++)
        bits[root] = bound_at_root(&L, root);
    arb_mat_clear(L.logs);
    return cancel_poll(st);
}
