/* Random points give an upper bound. If that is not the known lower one, the values at the points
 * that decide the form's fixed divisor settle it. */
#include "field/order/index_power.h"

#include "base/cancel.h"
#include "field/coordinates.h"

/* Work counts points times the cube of the degree. */
enum { MOST_SAMPLES = 4000, SAMPLE_WORK = 30000000, SETTLE_WORK = 300000000 };

/* The index form modulo p^precision. */
typedef struct {
    slong n, precision;
    ulong p;
    nmod_t modulus;
    ulong *table, *times_x, *powers, *x;
    slong least;  /* the least exponent seen */
    slong points; /* how many more the search may visit */
} index_form;

static void form_init(index_form *F, const ring_context *R, ulong p)
{
    const slong n = R->degree;
    *F = (index_form){.n = n, .p = p, .precision = n_flog(UWORD(1) << 62, p), .least = WORD_MAX};
    nmod_init(&F->modulus, n_pow(p, F->precision));
    F->table = flint_calloc(n * (n * n + 2 * n + 1), sizeof *F->table);
    F->times_x = F->table + n * n * n;
    F->powers = F->times_x + n * n;
    F->x = F->powers + n * n;
    for (slong i = 0; i < n * n * n; i++)
        F->table[i] =
            fmpz_fdiv_ui(fmpz_mat_entry(R->table + i / (n * n), i / n % n, i % n), F->modulus.n);
}

/* result = v A, for a matrix of n rows. */
static void apply(ulong *result, const ulong *v, const ulong *A, slong width, const index_form *F)
{
    _nmod_vec_zero(result, width);
    for (slong i = 0; i < F->n; i++)
        if (v[i] != 0)
            _nmod_vec_scalar_addmul_nmod(result, A + i * width, width, v[i], F->modulus);
}

/* Clears the pivot's row and column by steps that are invertible over Z_p. */
static void eliminate(const index_form *F, slong place, ulong power)
{
    const slong n = F->n, column = place % n;
    ulong *pivot = F->powers + place - column;
    for (ulong *row = F->powers; row < F->powers + n * n; row += n) {
        if (row == pivot || row[column] == 0)
            continue;
        const ulong multiple = nmod_neg(row[column] / power, F->modulus);
        _nmod_vec_scalar_mul_nmod(row, row, n, pivot[column] / power, F->modulus);
        _nmod_vec_scalar_addmul_nmod(row, pivot, n, multiple, F->modulus);
    }
    _nmod_vec_zero(pivot, n);
}

/* Lowers `least` to the exponent of p in the index of x. If an elementary divisor is 0 at this
 * precision, the exponent is at least the precision, and the point is passed over. */
static void visit(index_form *F)
{
    const slong n = F->n;
    apply(F->times_x, F->x, F->table, n * n, F);
    _nmod_vec_zero(F->powers, n);
    F->powers[0] = 1;
    for (slong i = 1; i < n; i++)
        apply(F->powers + i * n, F->powers + (i - 1) * n, F->times_x, n, F);
    slong exponent = 0, left = n;
    for (ulong power = 1; power < F->modulus.n && exponent < F->least; power *= F->p) {
        for (slong place = 0; place < n * n; place++) {
            if (F->powers[place] != 0 && F->powers[place] % (power * F->p) != 0) {
                eliminate(F, place, power);
                left--;
            }
        }
        if (left == 0)
            F->least = exponent;
        exponent += left;
    }
}

static void sample(index_form *F, slong bound)
{
    flint_rand_t random;
    flint_rand_init(random);
    const slong count = FLINT_MIN(MOST_SAMPLES, SAMPLE_WORK / (F->n * F->n * F->n));
    for (slong k = 0; k < count && F->least > bound && !cancel_requested(); k++) {
        for (slong i = 1; i < F->n; i++)
            F->x[i] = n_randint(random, F->modulus.n);
        visit(F);
    }
    flint_rand_clear(random);
}

/* Write the form on products of binomial coefficients. The coefficient at the point x is a multiple
 * of the product of the x_i!, and 0 past the form's degree; the values at the other points have the
 * same gcd as the coefficients there. weight is the exponent of p in that product so far. */
static void walk(index_form *F, slong i, slong weight, slong degree_left, bool counting_only)
{
    if (i == F->n) {
        F->points--;
        if (!counting_only)
            visit(F);
        return;
    }
    for (slong value = 0; value <= degree_left && weight < F->least && F->points >= 0; value++) {
        F->x[i] = value;
        walk(F, i + 1, weight, degree_left - value, counting_only);
        ulong next = value + 1;
        weight += n_remove(&next, F->p);
    }
}

static bool settle(index_form *F)
{
    bool complete = F->least <= F->precision;
    for (int pass = 0; complete && pass < 2; pass++) {
        F->points = SETTLE_WORK / (F->n * F->n * F->n);
        walk(F, 1, 0, F->n * (F->n - 1) / 2, pass == 0);
        complete = F->points >= 0;
    }
    return complete;
}

bool index_power_exponent(slong *exponent, number_field *K, ulong p, slong bound, status *st)
{
    ring_context R;
    if (!ring_context_init(&R, K, st))
        return false;
    index_form F;
    form_init(&F, &R, p);
    sample(&F, bound);
    *exponent = F.least == bound || settle(&F) ? F.least : INDEX_EXPONENT_UNKNOWN;
    flint_free(F.table);
    return cancel_poll(st);
}
