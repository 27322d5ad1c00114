#include "classgroup/twisted.h"

#include "arith/lattice/lattice.h"
#include "arith/lattice/linear.h"
#include "base/cancel.h"

enum { FIRST_BITS = 30, GUARD_BITS = 90 };

static void set_rows(arb_mat_t rows, const twisted_lattice *L, const ideal *A, const double *logs)
{
    embedded_ring *F = L->embedded;
    arb_ptr scales = _arb_vec_init(F->places);
    double largest = 0;
    for (int place = 0; place < F->places; place++) {
        arb_struct *scale = scales + place;
        arb_set_d(scale, -logs[place] / place_weight(F, place) + (place < F->r1 ? 0 : M_LN2 / 2));
        arb_exp(scale, scale, 64);
        arb_div_fmpz(scale, scale, A->denominator, 64);
        mag_zero(arb_radref(scale)); /* any weight this close will do */
        largest = fmax(largest, (double)arf_abs_bound_lt_2exp_si(arb_midref(scale)));
    }
    for (int i = 0; i < F->degree; i++) {
        arb_ptr row = arb_mat_entry(rows, i, 0);
        embedded_values(row, F, matrix_row(L->basis, i), L->precision + (slong)largest);
        for (int j = 0; j < F->degree; j++)
            arb_mul(row + j, row + j, scales + column_place(F, j), 2 * L->precision);
    }
    _arb_vec_clear(scales, F->places);
}

bool twisted_init(twisted_lattice *L, embedded_ring *F, const ideal *A, const double *logs,
                  status *st)
{
    const int n = F->degree;
    fmpz_mat_t transform;
    arb_mat_t rows, columns, gram;
    *L = (twisted_lattice){.embedded = F, .precision = FIRST_BITS};
    fmpz_mat_init(L->basis, n, n);
    arb_mat_init(L->ldl, n, n);
    fmpz_mat_init(transform, n, n);
    arb_mat_init(rows, n, n);
    arb_mat_init(columns, n, n);
    arb_mat_init(gram, n, n);
    fmpz_mat_mul(L->basis, A->basis, F->inverse);
    set_rows(rows, L, A, logs);
    bool is_reduced = false;
    for (slong bits = FIRST_BITS + 2 * balls_size_bits(rows->entries, (slong)n * n);
         !is_reduced && cancel_poll(st); bits *= 2) {
        L->precision = bits + GUARD_BITS + 2 * (slong)n;
        set_rows(rows, L, A, logs);
        lattice_reduce(transform, rows, bits);
        fmpz_mat_mul(L->basis, transform, L->basis);
        set_rows(rows, L, A, logs);
        arb_mat_transpose(columns, rows);
        arb_mat_mul(gram, rows, columns, 2 * L->precision);
        is_reduced = lattice_decompose(L->ldl, gram, 2 * L->precision);
    }
    fmpz_mat_clear(transform);
    arb_mat_clear(rows);
    arb_mat_clear(columns);
    arb_mat_clear(gram);
    return is_reduced;
}

void twisted_clear(twisted_lattice *L)
{
    fmpz_mat_clear(L->basis);
    arb_mat_clear(L->ldl);
}

void twisted_balance(double *logs, const ideal *A, const embedded_ring *F)
{
    double gap = -F->degree * fmpz_dlog(A->denominator);
    for (int i = 0; i < F->degree; i++)
        gap += fmpz_dlog(fmpz_mat_entry(A->basis, i, i)) - (i < F->places ? logs[i] : 0);
    for (int place = 0; place < F->places; place++)
        logs[place] += gap * place_weight(F, place) / F->degree;
}

typedef struct {
    const twisted_lattice *lattice;
    twisted_visitor *visit;
    void *context;
    fmpz *x;
} visit_state;

static void visit_steps(void *context, const slong *steps)
{
    const visit_state *s = context;
    const twisted_lattice *L = s->lattice;
    const int n = L->embedded->degree;
    if (lattice_length(L->ldl, steps) > n + 5e-7)
        return;
    _fmpz_vec_zero(s->x, n);
    for (int i = 0; i < n; i++)
        _fmpz_vec_scalar_addmul_si(s->x, matrix_row(L->basis, i), n, steps[i]);
    s->visit(s->context, s->x);
}

bool twisted_visit_short(const twisted_lattice *L, twisted_visitor *visit, void *context,
                         status *st)
{
    const int n = L->embedded->degree;
    visit_state state = {L, visit, context, _fmpz_vec_init(n)};
    arf_t bound;
    arf_init(bound);
    arf_set_d(bound, n + 2e-7);
    const lattice_visitor visitor = {.visit = visit_steps, .context = &state, .bound = bound};
    const bool ok = lattice_search(L->ldl, &visitor, 2 * L->precision, st);
    arf_clear(bound);
    _fmpz_vec_clear(state.x, n);
    return ok;
}
