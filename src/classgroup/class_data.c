/* Relations give a multiple of the class number, once the factor base is known to generate, and
 * units of finite index. They are collected until a method shows that nothing is missing. */
#include "classgroup/class_data.h"

#include "arith/lattice/linear.h"
#include "arith/integer/word_factor.h"
#include "base/cancel.h"
#include "base/task.h"
#include "classgroup/proof/analytic.h"
#include "classgroup/class_trace.h"
#include "classgroup/forms.h"
#include "classgroup/proof/saturation.h"
#include "classgroup/units/torsion.h"
#include "classgroup/units/unit_lattice.h"
#include "classgroup/units/voronoi.h"
#include "arith/doubles.h"

/* An unconditional proof counts as quick if Minkowski's bound times the square of the degree is
 * below this. */
#define QUICK_PROOF 2e6
#define MOST_MINKOWSKI 4e9 /* so that norms fit 32 bits */

#define FIRST_RESIDUE_ERROR 0.6 /* below log 2 */
#define LOG_SLACK 1e-6          /* covers a regulator good to 30 bits, and the doubles after it */
#define LOG_TWO (M_LN2 - LOG_SLACK)

enum { MOST_IDEALS = 1 << 23, ROUNDS_BEFORE_SATURATION = 4 };

typedef struct {
    class_data *D;
    status *st;
    prime_norms norms;
    double log_least_residue; /* proved; or minus infinity */
    residue_estimate residue; /* under GRH; its error is 0 until it is needed */
    /* The series bounds the residue so closely that it should prove the index to be 1 without
     * saturation. */
    bool trusts_series;
    voronoi_chain principal;
    int full_rounds;
} computation;

static void group_clear(class_group *group)
{
    if (group->has_structure)
        abelian_clear(&group->structure);
    group->has_structure = false;
    presentation_clear(&group->presented);
}

void class_present(class_group *group, const class_data *D, slong more_rows, slong more_columns)
{
    const relation_list *relations = &D->collector.relations;
    group_clear(group);
    presentation_init(&group->presented, relations->length + more_rows,
                      D->collector.base.primes.length + more_columns);
    for (slong i = 0; i < relations->length; i++) {
        const relation *r = relations->items + i;
        for (const prime_power *power = r->powers; power < r->powers + r->length; power++)
            elimination_row(&group->presented.sparse, i)[power->prime] = power->exponent;
    }
}

void class_data_destroy(class_data *D)
{
    for (slong i = 0; D->units != NULL && i < class_unit_rank(D); i++)
        factored_clear(D->units + i);
    flint_free(D->units);
    group_clear(&D->ordinary);
    group_clear(&D->narrow);
    if (D->has_collector)
        collector_clear(&D->collector);
    fmpq_poly_clear(D->root_of_unity);
    arb_mat_clear(D->unit_logs);
    arb_clear(D->regulator);
    embedded_ring_clear(&D->embedded);
    flint_free(D);
}

void class_data_free(class_data *D)
{
    if (D == NULL)
        return;
    number_field *K = D->embedded.field;
    class_data_destroy(D);
    field_release(K);
}

size_t class_data_bytes(const class_data *D)
{
    /* The memory of one coordinate or ball, with the allocator's share. */
    enum { BYTES_PER_VALUE = 100 };
    const elimination *E = &D->ordinary.presented.sparse;
    const size_t n = D->embedded.degree;
    return sizeof *D + (size_t)(E->rows * E->columns) * sizeof *E->entries +
           (E->rows + 4 * n) * n * BYTES_PER_VALUE;
}

static bool choose_method(class_data *D, const class_options *options, status *st)
{
    const embedded_ring *F = &D->embedded;
    const double minkowski = minkowski_class_bound(F);
    const bool is_quick = minkowski * F->degree * F->degree <= QUICK_PROOF;
    const bool fits_forms =
        F->degree == 2 && fmpz_bits(F->ring.integers->disc) <= WORD_FORM_DISC_BITS;
    D->is_unconditional = options->proof == PROOF_UNCONDITIONAL || F->degree == 1 ||
                          (options->proof == PROOF_IF_QUICK && is_quick);
    D->method = options->method != METHOD_ANY       ? options->method
                : fits_forms && D->is_unconditional ? METHOD_FORMS
                                                    : METHOD_RELATIONS;
    D->is_unconditional = D->is_unconditional || D->method != METHOD_RELATIONS;
    if (D->method == METHOD_FORMS && !fits_forms)
        return status_fail(st, STATUS_INVALID,
                           "method=forms is for quadratic fields with |disc| up to 1e15");
    if (D->method == METHOD_VORONOI && class_unit_rank(D) > VORONOI_MOST_RANK)
        return status_fail(
            st, STATUS_INVALID,
            "method=voronoi is for a unit rank up to %d, and this field has rank %ld",
            VORONOI_MOST_RANK, (long)class_unit_rank(D));
    return !D->is_unconditional || minkowski <= MOST_MINKOWSKI ||
           status_fail(st, STATUS_LIMIT,
                       "an unconditional proof needs the primes up to Minkowski's bound, which is "
                       "%.1e; the limit is 4e9. The default assumes GRH",
                       minkowski);
}

static bool walk_to_units(computation *c)
{
    class_data *D = c->D;
    task_describe("walking to the units");
    if (D->method == METHOD_VORONOI &&
        !voronoi_units(D->unit_logs, &c->principal, &D->embedded, c->st))
        return false;
    if (D->method == METHOD_FORMS && class_unit_rank(D) == 1) {
        if (!forms_regulator(arb_mat_entry(D->unit_logs, 0, 0), &D->embedded, c->st))
            return false;
        arb_neg(arb_mat_entry(D->unit_logs, 0, 1), arb_mat_entry(D->unit_logs, 0, 0));
    }
    TRACE(TRACE_WALK, "walked", "");
    unit_lattice_regulator(D->regulator, D->unit_logs, 2 * (slong)CLASS_LOG_BITS);
    return true;
}

static bool estimate_residue(computation *c, double error)
{
    return grh_residue(&c->residue, &c->norms, &c->D->collector.base.splitter, error, c->st);
}

static bool bound_residue(computation *c, const class_options *options)
{
    const double wanted = 1.5 * minkowski_class_bound(&c->D->embedded) + 20;
    const double most = options->most_ideals > 0 ? (double)options->most_ideals : MOST_IDEALS;
    task_describe("summing the zeta function");
    if (!prime_norms_extend(&c->norms, &c->D->collector.base.splitter, (uint64_t)fmin(wanted, most),
                            c->st))
        return false;
    c->log_least_residue = log(theta_residue_bound(&c->norms, &c->D->embedded));
    c->trusts_series = wanted <= most;
    return true;
}

/* Shows that the factor base generates the class group. */
static bool prove_generation(computation *c)
{
    class_data *D = c->D;
    const double minkowski = minkowski_class_bound(&D->embedded);
    uint64_t bound = (uint64_t)fmin(minkowski, MOST_MINKOWSKI);
    if (!D->is_unconditional) {
        uint64_t under_grh = 0;
        if (!estimate_residue(c, FIRST_RESIDUE_ERROR) ||
            !grh_class_bound(&under_grh, &c->norms, &D->collector.base.splitter, c->st))
            return false;
        bound = FLINT_MIN(bound, under_grh);
    }
    TRACE(TRACE_CLASSES, "bound", "minkowski=d used=i", minkowski, (slong)bound);
    task_describe(D->is_unconditional ? "checking the primes up to Minkowski's bound"
                                      : "checking the primes up to the bound under GRH");
    return collector_descend(&D->collector, bound, c->st);
}

static bool walk_is_principal(bool *answer, computation *c, const fmpz *exponents)
{
    class_data *D = c->D;
    if (D->method == METHOD_FORMS)
        return forms_is_principal(answer, &D->embedded, &D->collector.base.primes, exponents,
                                  c->st);
    ideal A;
    ideal_init(&A, D->embedded.degree);
    const bool ok = class_ideal(&A, D, exponents, false, c->st) &&
                    voronoi_is_principal(answer, &c->principal, &A, c->st);
    ideal_clear(&A);
    return ok;
}

/* Whether some class of prime order l in the group is principal. It tests one generator of each
 * subgroup of order l. */
static bool has_principal_class(bool *answer, computation *c, const abelian_group *A, ulong l)
{
    const slong columns = fmpz_mat_ncols(A->generators);
    slong rank = 0;
    while (rank < A->invariants.length && fmpz_fdiv_ui(A->invariants.items + rank, l) == 0)
        rank++;
    fmpz *exponents = _fmpz_vec_init(columns + 1), *multiple = exponents + columns;
    bool ok = true;
    for (ulong top = 0, count = 1; ok && !*answer && top < (ulong)rank; top++, count *= l) {
        for (ulong number = count; ok && !*answer && number < 2 * count; number++) {
            _fmpz_vec_zero(exponents, columns);
            for (ulong i = 0, digits = number; digits > 0; i++, digits /= l) {
                fmpz_divexact_ui(multiple, A->invariants.items + i, l);
                fmpz_mul_ui(multiple, multiple, digits % l);
                _fmpz_vec_scalar_addmul_fmpz(exponents, matrix_row(A->generators, (slong)i),
                                             columns, multiple);
            }
            _fmpz_vec_scalar_mod_fmpz(exponents, exponents, columns, A->invariants.items);
            ok = walk_is_principal(answer, c, exponents);
            TRACE(TRACE_CLASSES, "tested", "order=i is_principal=b", (slong)l, *answer);
        }
    }
    _fmpz_vec_clear(exponents, columns + 1);
    return ok;
}

/* The class group is a quotient of the group of the relations. So the two are equal if no class of
 * prime order in the latter is principal, which a walk through reduced ideals decides. */
static bool judge_by_walks(bool *is_done, computation *c)
{
    const fmpz *order = c->D->ordinary.presented.order;
    if (fmpz_bits(order) > FLINT_BITS - 2)
        return true;
    const abelian_group *A = class_structure(c->D, false, c->st);
    uint64_t primes[WORD_MAX_PRIMES];
    bool is_too_large = false, ok = true;
    for (int i = word_factor(primes, fmpz_get_ui(order)) - 1; ok && !is_too_large && i >= 0; i--)
        ok = has_principal_class(&is_too_large, c, A, primes[i]);
    *is_done = !is_too_large;
    return ok;
}

/* If a prime l divides the index, then some product of the units, and of the generators of the
 * principal ideals G^d, is an l-th power. G runs through the group's generators whose order d is a
 * multiple of l. Saturation rules that out. */
static bool saturate(bool *answer, computation *c, const fmpz_mat_t units, double index)
{
    class_data *D = c->D;
    if (index > SATURATION_MOST_PRIME)
        return status_fail(c->st, STATUS_LIMIT,
                           "an unconditional proof needs saturation at the primes up to %.1e; the "
                           "limit is 1e7. The default assumes GRH",
                           index);
    const abelian_group *A = class_structure(D, false, c->st);
    const presentation *G = &D->ordinary.presented;
    const slong rank = class_unit_rank(D), rows = rank + A->invariants.length;
    fmpz *orders = _fmpz_vec_init(rows + G->sparse.columns), *power = orders + rows;
    fmpz_mat_t exponents;
    fmpz_mat_init(exponents, rows, G->sparse.rows);
    for (slong i = 0; i < rank; i++)
        _fmpz_vec_set(matrix_row(exponents, i), matrix_row(units, i), G->sparse.rows);
    for (slong i = rank; i < rows; i++) {
        fmpz_set(orders + i, A->invariants.items + i - rank);
        _fmpz_vec_scalar_mul_fmpz(power, matrix_row(A->generators, i - rank), G->sparse.columns,
                                  orders + i);
        presentation_express(matrix_row(exponents, i), power, G);
    }
    const saturation_task task = {&D->collector, exponents, orders, D->root_of_unity, D->torsion};
    task_describe("saturating the units");
    TRACE(TRACE_CLASSES, "saturation", "index=i", (slong)index);
    const bool ok = is_saturated(answer, &task, (uint64_t)index, c->st);
    fmpz_mat_clear(exponents);
    _fmpz_vec_clear(orders, rows + G->sparse.columns);
    return ok;
}

/* The logarithm of the residue that the class number formula gives for these units and this group.
 * It is the true residue times an integer, the index. */
static double log_apparent_residue(class_data *D, const fmpz_mat_t units)
{
    for (slong i = 0; i < class_unit_rank(D); i++)
        relation_product_logs(arb_mat_entry(D->unit_logs, i, 0), &D->collector.relations,
                              matrix_row(units, i), fmpz_mat_ncols(units), CLASS_LOG_BITS);
    unit_lattice_regulator(D->regulator, D->unit_logs, 2 * (slong)CLASS_LOG_BITS);
    if (arb_rel_accuracy_bits(D->regulator) < 30)
        return INFINITY;
    return log(ball_midpoint(D->regulator) / (double)D->torsion) +
           fmpz_dlog(D->ordinary.presented.order) - log_residue_factor(&D->embedded);
}

/* Zimmert's lower bound on R / w, turned by the class number formula into one on the logarithm of
 * the residue. */
static double log_zimmert_residue(const embedded_ring *F)
{
    return log(0.02) + 0.46 * F->r1 + 0.1 * (F->places - F->r1) - log_residue_factor(F);
}

/* Whether the relations are complete. The unconditional series may show by itself that the index is
 * 1. If it does not, the estimate under GRH says when to stop collecting, and saturation then
 * proves the result without GRH. */
static bool judge_units(bool *is_done, computation *c, const fmpz_mat_t units)
{
    class_data *D = c->D;
    const double apparent = log_apparent_residue(D, units);
    *is_done = apparent < c->log_least_residue + LOG_TWO;
    TRACE(TRACE_CLASSES, "residue", "apparent=d least=d factor=d", exp(apparent),
          exp(c->log_least_residue), exp(log_residue_factor(&D->embedded)) * (double)D->torsion);
    if (*is_done || (c->trusts_series && ++c->full_rounds <= ROUNDS_BEFORE_SATURATION))
        return true;
    if (c->residue.error == 0 && !estimate_residue(c, FIRST_RESIDUE_ERROR))
        return false;
    const double excess = apparent - c->residue.centre;
    if (excess < M_LN2 / 2 && excess + c->residue.error >= LOG_TWO &&
        !estimate_residue(c, fmax(0.9 * (LOG_TWO - excess), 0.25)))
        return false;
    if (apparent < c->residue.centre - c->residue.error)
        return status_defect(c->st, "the result contradicts the class number formula");
    *is_done = apparent < c->residue.centre - c->residue.error + LOG_TWO;
    TRACE(TRACE_CLASSES, "euler", "least=d", exp(c->residue.centre - c->residue.error));
    if (!*is_done || !D->is_unconditional)
        return true;
    const double least = fmax(c->log_least_residue, log_zimmert_residue(&D->embedded));
    return saturate(is_done, c, units, exp(apparent - least + LOG_SLACK));
}

static bool judge_by_residue(bool *is_done, computation *c)
{
    class_data *D = c->D;
    const presentation *G = &D->ordinary.presented;
    fmpz_mat_t units;
    fmpz_mat_init(units, class_unit_rank(D), G->sparse.rows);
    const bool ok =
        !units_from_kernel(units, &D->collector.relations, G) || judge_units(is_done, c, units);
    fmpz_mat_clear(units);
    return ok;
}

/* Collects one more relation for each key prime, and some random ones. The key primes are those
 * that lack a relation, and those that generate the group found so far. */
static bool collect_more(computation *c, slong random_count)
{
    collector *C = &c->D->collector;
    const presentation *G = &c->D->ordinary.presented;
    task_describe("collecting relations");
    /* In Q the relations of the rational primes are complete, and no other can be found. */
    for (slong k = 0; C->embedded->degree > 1 && k < G->key_count + random_count; k++)
        if (!collector_add(C, k < G->key_count ? G->keys[k] : -1, c->st))
            return false;
    return collector_serve_base(C, c->st);
}

static bool compute(computation *c, const class_options *options)
{
    class_data *D = c->D;
    const bool walks = D->method != METHOD_RELATIONS;
    const slong rank = walks ? 0 : class_unit_rank(D);
    task_describe("collecting relations");
    if (!collector_serve_base(&D->collector, c->st) ||
        !roots_of_unity(&D->torsion, D->root_of_unity, &D->embedded, c->st) ||
        (walks ? !walk_to_units(c) : D->is_unconditional && !bound_residue(c, options)) ||
        !prove_generation(c))
        return false;
    if (trace_wants(TRACE_CLASSES))
        collector_add_smallest(&D->collector);
    const slong spread = D->collector.base.primes.length / 24;
    bool is_done = false;
    for (slong round = 0; !is_done; round++) {
        if ((round > 1 && !collector_widen(&D->collector, c->st)) ||
            !collect_more(c, round == 0 ? rank + rank / 2 + 4 + spread
                                        : 1 + round + rank / 4 + spread / 2))
            return false;
        task_describe("solving the relations");
        class_present(&D->ordinary, D, 0, 0);
        TRACE(TRACE_CLASSES, "round", "");
        if (!presentation_solve(&D->ordinary.presented, c->st) ||
            (!fmpz_is_zero(D->ordinary.presented.order) &&
             !(walks ? judge_by_walks : judge_by_residue)(&is_done, c)))
            return false;
    }
    if (trace_wants(TRACE_CLASSES))
        class_trace_relations(&D->collector);
    return cancel_poll(c->st);
}

class_data *class_data_create(number_field *K, const class_options *options, status *st)
{
    class_data *D = flint_malloc(sizeof *D);
    computation c = {.D = D, .st = st, .log_least_residue = -INFINITY};
    const char *activity = task_describe("reducing the ring of integers");
    D->has_collector = D->ordinary.has_structure = D->narrow.has_structure = false;
    D->options = *options;
    D->units = NULL;
    presentation_init(&D->ordinary.presented, 0, 0);
    presentation_init(&D->narrow.presented, 0, 0);
    fmpq_poly_init(D->root_of_unity);
    arb_init(D->regulator);
    bool ok =
        embedded_ring_init(&D->embedded, field_retain(K), st) && choose_method(D, options, st);
    arb_mat_init(D->unit_logs, ok ? class_unit_rank(D) : 0, D->embedded.places);
    if (ok) {
        collector_init(&D->collector, &D->embedded);
        D->has_collector = true;
        ok = compute(&c, options);
        collector_drop_pool(&D->collector);
    }
    flint_free(c.norms.norms);
    voronoi_chain_clear(&c.principal);
    task_describe(activity);
    if (!ok)
        class_data_free(D);
    return ok ? D : NULL;
}
