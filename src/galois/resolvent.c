#include "galois/resolvent.h"

#include <math.h>

#include "base/assert.h"
#include "base/word.h"
#include "arith/doubles.h"

#define SAMPLE_PRIME ((UINT64_C(1) << 61) - 1)

typedef uint64_t sample_function(const resolvent_plan *plan, const permutation *p);

static permutation compose(const permutation *p, const permutation *q, int n)
{
    permutation product = {{0}};
    for (int i = 0; i < n; i++)
        product.at[i] = p->at[q->at[i]];
    return product;
}

static inline int lowest_bit(unsigned set)
{
    return __builtin_ctz(set);
}

/* a b mod SAMPLE_PRIME, using 2^61 = 1. */
static uint64_t sample_product(uint64_t a, uint64_t b)
{
    const uint128 product = (uint128)a * b;
    ASSERT(a < SAMPLE_PRIME && b < 2 * SAMPLE_PRIME);
    return ((uint64_t)(product >> 61) + ((uint64_t)product & SAMPLE_PRIME)) % SAMPLE_PRIME;
}

/* The sum of x_p(i) over the i in the set, where x is a fixed pseudo-random point with coordinates
 * below 2^56. */
static uint64_t sample_sum(unsigned set, const permutation *p)
{
    uint64_t sum = 0;
    for (; set != 0; set &= set - 1) {
        const uint64_t mixed =
            (p->at[lowest_bit(set)] + UINT64_C(1)) * UINT64_C(0x9e3779b97f4a7c15);
        sum += ((mixed ^ (mixed >> 29)) * UINT64_C(0xbf58476d1ce4e5b9)) >> 8;
    }
    return sum;
}

static uint64_t sample_seed(const resolvent_plan *plan, const permutation *p)
{
    uint64_t product = 1;
    for (const linear_form *form = plan->forms; form < plan->forms + plan->form_count; form++)
        product = sample_product(product, SAMPLE_PRIME + sample_sum(form->plus, p) -
                                              sample_sum(form->minus, p));
    return product;
}

static uint64_t sample_invariant(const resolvent_plan *plan, const permutation *p)
{
    uint64_t sum = 0;
    for (int t = 0; t < plan->term_count; t++) {
        const permutation term = compose(p, plan->terms + t, plan->degree);
        sum = (sum + sample_seed(plan, &term)) % SAMPLE_PRIME;
    }
    return sum;
}

/* Lists the images of a polynomial under the coset G found[0], by one permutation for each, and
 * returns their number. `sample` gives the value of an image at the fixed point, mod a prime.
 * Images with different values differ, so all have been found if there are `most` of them. */
static int transversal(permutation *found, int most, const transitive_group *G,
                       const resolvent_plan *plan, sample_function *sample)
{
    uint64_t *seen = flint_malloc(most * sizeof *seen);
    int count = 1;
    seen[0] = sample(plan, found);
    for (int next = 0; next < count; next++) {
        for (int g = 0; g < G->generator_count && count < most; g++) {
            const permutation generator = permutation_read(G->generators[g]);
            found[count] = compose(&generator, found + next, G->degree);
            seen[count] = sample(plan, found + count);
            int first = 0;
            while (seen[first] != seen[count])
                first++;
            count += first == count;
        }
    }
    flint_free(seen);
    return count;
}

static resolvent_plan *plan_create(const transitive_group *G, const group_descent *descent)
{
    resolvent_plan *plan =
        flint_calloc(1, sizeof *plan + (descent->terms + descent->index) * sizeof(permutation));
    plan->degree = G->degree;
    plan->forms = group_forms + descent->first_form;
    plan->form_count = descent->form_count;
    plan->cosets = plan->terms + descent->terms;
    for (int i = 0; i < G->degree; i++)
        plan->terms[0].at[i] = (uint8_t)i;
    plan->cosets[0] = permutation_read(descent->conjugator);
    plan->term_count = transversal(plan->terms, descent->terms,
                                   group_get(G->degree, descent->subgroup), plan, sample_seed);
    plan->coset_count = transversal(plan->cosets, descent->index, G, plan, sample_invariant);
    ASSERT(plan->term_count == descent->terms && plan->coset_count == descent->index);
    return plan;
}

const resolvent_plan *resolvent_plan_get(const transitive_group *G, const group_descent *descent)
{
    _Atomic(resolvent_plan *) *slot = group_plans + (descent - group_descents);
    resolvent_plan *published = atomic_load(slot);
    if (published != NULL)
        return published;
    resolvent_plan *plan = plan_create(G, descent);
    if (atomic_compare_exchange_strong(slot, &published, plan))
        return plan;
    flint_free(plan);
    return published;
}

/* The largest |point|, or 1 if that is more. */
static void largest_point(mag_t largest, acb_srcptr points, int n)
{
    mag_t size;
    mag_init(size);
    mag_one(largest);
    for (int i = 0; i < n; i++) {
        acb_get_mag(size, points + i);
        mag_max(largest, largest, size);
    }
    mag_clear(size);
}

static int form_length(linear_form form)
{
    return __builtin_popcount(form.plus | form.minus);
}

slong resolvent_size_bits(const resolvent_plan *plan, acb_srcptr points)
{
    mag_t bound;
    mag_init(bound);
    largest_point(bound, points, plan->degree);
    mag_pow_ui(bound, bound, plan->form_count);
    mag_mul_ui(bound, bound, plan->term_count);
    for (int k = 0; k < plan->form_count; k++)
        mag_mul_ui(bound, bound, form_length(plan->forms[k]));
    const slong bits = fmpz_get_si(MAG_EXPREF(bound));
    mag_clear(bound);
    return bits;
}

static void form_value(acb_t sum, linear_form form, const permutation *p, acb_srcptr points,
                       slong precision)
{
    acb_set(sum, points + p->at[lowest_bit(form.plus)]);
    for (unsigned set = form.plus & (form.plus - 1U); set != 0; set &= set - 1)
        acb_add(sum, sum, points + p->at[lowest_bit(set)], precision);
    for (unsigned set = form.minus; set != 0; set &= set - 1)
        acb_sub(sum, sum, points + p->at[lowest_bit(set)], precision);
}

void resolvent_value(acb_t value, const resolvent_plan *plan, int coset, acb_srcptr points,
                     slong precision)
{
    acb_t product, factor;
    acb_init(product);
    acb_init(factor);
    acb_zero(value);
    for (int t = 0; t < plan->term_count; t++) {
        const permutation p = compose(plan->cosets + coset, plan->terms + t, plan->degree);
        form_value(product, plan->forms[0], &p, points, precision);
        for (int k = 1; k < plan->form_count; k++) {
            form_value(factor, plan->forms[k], &p, points, precision);
            acb_mul(product, product, factor, precision);
        }
        acb_add(value, value, product, precision);
    }
    acb_clear(product);
    acb_clear(factor);
}

static void rough_value(acb_t value, const resolvent_plan *plan, const double *re, const double *im)
{
    double sum_re = 0, sum_im = 0;
    for (const permutation *h = plan->terms; h < plan->terms + plan->term_count; h++) {
        double product_re = 1, product_im = 0;
        for (const linear_form *form = plan->forms; form < plan->forms + plan->form_count; form++) {
            double a = 0, b = 0;
            for (unsigned set = form->plus; set != 0; set &= set - 1) {
                a += re[h->at[lowest_bit(set)]];
                b += im[h->at[lowest_bit(set)]];
            }
            for (unsigned set = form->minus; set != 0; set &= set - 1) {
                a -= re[h->at[lowest_bit(set)]];
                b -= im[h->at[lowest_bit(set)]];
            }
            const double real = product_re * a - product_im * b;
            product_im = product_re * b + product_im * a;
            product_re = real;
        }
        sum_re += product_re;
        sum_im += product_im;
    }
    acb_set_d_d(value, sum_re, sum_im);
}

/* The error bound. Let u = 2^-53, and let M be the largest |point|, or 1. Each point is read to
 * within 4 u M. A linear form in l points is at most l M in size, and is computed to within (4 + l)
 * u times that. Each complex product adds 3 u to this relative error, and each term of the sum adds
 * u. So the error of a value is below `units` times u times the bound of resolvent_size_bits. */
bool resolvent_rough_values(acb_ptr values, const resolvent_plan *plan, acb_srcptr points)
{
    const int n = plan->degree;
    slong units = plan->term_count;
    for (int k = 0; k < plan->form_count; k++)
        units += 8 + form_length(plan->forms[k]);
    const slong error_bits = resolvent_size_bits(plan, points) + FLINT_BIT_COUNT(units) - 53;
    bool accurate = error_bits <= -RESOLVENT_ROUGH_BITS;
    double re[GROUPS_MAX_DEGREE], im[GROUPS_MAX_DEGREE];
    for (int i = 0; accurate && i < n; i++) {
        accurate = acb_rel_one_accuracy_bits(points + i) >= 56;
        re[i] = ball_midpoint(acb_realref(points + i));
        im[i] = ball_midpoint(acb_imagref(points + i));
    }
    for (int j = 0; accurate && j < plan->coset_count; j++) {
        double moved_re[GROUPS_MAX_DEGREE], moved_im[GROUPS_MAX_DEGREE];
        for (int i = 0; i < n; i++) {
            moved_re[i] = re[plan->cosets[j].at[i]];
            moved_im[i] = im[plan->cosets[j].at[i]];
        }
        rough_value(values + j, plan, moved_re, moved_im);
        mag_set_ui_2exp_si(arb_radref(acb_realref(values + j)), 1, error_bits);
        mag_set_ui_2exp_si(arb_radref(acb_imagref(values + j)), 1, error_bits);
    }
    return accurate;
}
