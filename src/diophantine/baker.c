/* With t = log |v|, a large solution has log |u - root_i v| = t + log |root_0 - root_i|, nearly, at
 * every place but that of its nearest root. So its exponents on the units lie close to a line (Bilu
 * and Hanrot). Matveev's theorem bounds t, and a reduced basis then shows that a thin box around
 * that much of the line holds at most one lattice point. In rank 1 the argument at the complex
 * place gives the second coordinate. man/methods/thue.md has the inequalities. */
#include "diophantine/baker.h"

#include "arith/lattice/lattice.h"
#include "base/cancel.h"
#include "base/trace.h"

enum { ROUGH = 64, GUARD_BITS = 48, FIRST_ACCURACY = 320 };

typedef struct {
    unit_equation *equation;
    embedded_ring *embedded;
    const square_product *numerator, *denominator;
    slong rank, size, accuracy; /* the size is that of the lattice */
    /* A row for each unit and one for the quotient: log |value| at each place, and in rank 1 the
     * argument over 2 pi at the complex one. */
    arb_mat_t logs;
} linear_forms;

static void set_logs(arb_ptr row, const linear_forms *L, const square_product *product)
{
    embedded_ring *F = L->embedded;
    product_logs(row, F, product, L->accuracy);
    for (int place = F->r1; place < F->places; place++)
        arb_mul_2exp_si(row + place, row + place, -1);
    if (L->rank == 1)
        product_turns(row + 2, F, product, 1, L->accuracy);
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

/* The constant of Matveev's theorem, for the quotients of two conjugates in Siegel's identity. Its
 * power 5.5 is rounded up to 6. Each factor bounds the degree D times a height, plus pi. */
static void matveev_constant(mag_t C, const linear_forms *L)
{
    const embedded_ring *F = L->embedded;
    const ulong n = F->degree, D = n * (n - 1) * (n - 2), terms = L->rank + 1;
    const ulong form_bits = FLINT_ABS(fmpz_poly_max_bits(L->equation->form.poly)) + n;
    mag_t factor, part;
    mag_init(factor);
    mag_init(part);
    mag_set_ui(C, 30);
    mag_pow_ui(C, C, terms + 4);
    mag_mul_ui(C, C, n_pow(terms + 1, 6));
    mag_mul_ui(C, C, 3 * D * D * (1 + FLINT_BIT_COUNT(D)));
    for (slong i = 0; i <= L->rank; i++) {
        mag_set_ui(factor, i < L->rank ? 0 : 3 * form_bits + n); /* n / 2 times the height */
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

/* The exponents b satisfy b units = target + (t, ..., t), nearly; but for the argument, which has a
 * further row for its period. */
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

/* The bits of a bound on t; or 0 if the logarithms are too rough. Each exponent is at most
 * spread (t + offset), and the relative errors are at most 2^error_bits / |v|^n. */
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

/* To coordinates in which t is below 1 and so is each error. */
static void scale_row(arb_ptr row, const linear_forms *L, slong t_bits, slong thin_bits)
{
    for (slong j = 1; j < L->size; j++) {
        if (j < L->rank)
            arb_sub(row + j, row + j, row, 2 * L->accuracy);
        arb_mul_2exp_si(row + j, row + j, thin_bits);
    }
    arb_mul_2exp_si(row, row, -t_bits);
}

/* For the solutions whose errors are below 2^-thin_bits: the bits of a bound on |v|, which is 0 if
 * there are none; or -1 if the box holds too many points. Spoils the units and the target. */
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
    /* The scale must outweigh the transform, as it does once the box is thin enough. */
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
    /* A point far out is an accident, which a thinner box will lose. */
    arb_get_ubound_arf(arb_midref(t), t, ROUGH);
    is_single = is_single && arf_cmp_si(arb_midref(t), 4 * thin_bits) < 0;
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

/* Of c / gap, which bounds the relative errors times |v|^n. */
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
        /* The reduced basis loses t_bits + thin_bits, and the target is 2^thin_bits long. */
        const slong needed = t_bits > 0 ? t_bits + 2 * thin_bits + GUARD_BITS : 2 * L->accuracy;
        if (needed > L->accuracy)
            sharpen(L, needed + needed / 8);
        else if ((bits = bound_in_box(L, units, target, t_bits, thin_bits)) < 0)
            thin_bits += thin_bits / 2;
    }
    arb_mat_clear(units);
    arb_mat_clear(target);
    /* From this v on, the errors are small enough for the box. */
    bits = FLINT_MAX(bits, (thin_bits + 1 + error_bits) / L->embedded->degree + 1);
    TRACE(TRACE_EQUATIONS, "baker", "first=i reduced=i", t_bits, bits);
    return bits;
}

bool baker_bounds(slong *bits, unit_equation *E, const square_product *numerator,
                  const square_product *denominator, status *st)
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
