#include "classgroup/proof/saturation.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"

enum { SPARE_CHARACTERS = 48 };

/* The elements that count at one prime l. The last column is for the root of unity. */
typedef struct {
    const saturation_task *task;
    const coordinate *root;
    ulong l;
    slong count;
    nmod_mat_t exponents, characters;
    ulong *residues, *values;
} prime_test;

static void choose_elements(prime_test *t)
{
    const fmpz_mat_struct *all = t->task->exponents;
    const slong columns = fmpz_mat_ncols(all);
    for (slong i = 0; i < fmpz_mat_nrows(all); i++) {
        const bool counts = fmpz_fdiv_ui(t->task->orders + i, t->l) == 0;
        for (slong j = 0; counts && j < columns; j++)
            nmod_mat_entry(t->exponents, t->count, j) =
                fmpz_fdiv_ui(fmpz_mat_entry(all, i, j), t->l);
        t->count += counts;
    }
    if (t->task->torsion % (slong)t->l == 0)
        nmod_mat_entry(t->exponents, t->count++, columns) = 1;
}

/* Fills a row with the l-th power residue character at Q of each element. Q lies outside the factor
 * base, so no element vanishes modulo Q. False if the character is trivial on them all. */
static bool set_character(prime_test *t, slong row, const small_prime *Q)
{
    const relation_list *relations = &t->task->collector->relations;
    const slong columns = fmpz_mat_ncols(t->task->exponents);
    const int n = relations->embedded->degree;
    const ulong q = Q->p, inverse = n_preinvert_limb(q);
    ulong base = 1;
    for (slong j = 0; j <= columns; j++)
        t->residues[j] = small_prime_form(Q, 0, j < columns ? relations->items[j].x : t->root, n);
    for (slong i = 0; i < t->count; i++) {
        ulong product = 1;
        for (slong j = 0; j <= columns; j++)
            product = product *
                      n_powmod2_ui_preinv(t->residues[j], nmod_mat_entry(t->exponents, i, j), q,
                                          inverse) %
                      q;
        t->values[i] = n_powmod2_ui_preinv(product, (q - 1) / t->l, q, inverse);
        base = base == 1 ? t->values[i] : base;
    }
    slong left = base == 1 ? 0 : t->count;
    for (ulong k = 0, power = 1; left > 0; k++, power = power * base % q) {
        for (slong i = 0; i < t->count; i++) {
            if (t->values[i] == power) {
                nmod_mat_entry(t->characters, row, i) = k;
                left--;
            }
        }
    }
    return base != 1;
}

static bool test_prime(bool *answer, prime_test *t, status *st)
{
    factor_base *S = &t->task->collector->base;
    small_primes above = {0};
    slong rank = 0, tries = 0;
    bool ok = true;
    for (ulong q = (S->bound / t->l + 1) * t->l + 1;
         ok && rank < t->count && tries < t->count + SPARE_CHARACTERS && q < UINT32_MAX;
         q += t->l) {
        if (n_is_prime(q))
            ok = cancel_poll(st) && small_primes_above(&above, &S->splitter, (uint32_t)q, 1, q, st);
        tries += above.length > 0;
        for (slong i = 0; i < above.length && rank < t->count; i++)
            if (set_character(t, rank, above.items + i))
                rank = nmod_mat_rref(t->characters);
        small_primes_reset(&above);
    }
    small_primes_clear(&above);
    *answer = rank == t->count;
    return ok;
}

bool is_saturated(bool *answer, const saturation_task *task, uint64_t bound, status *st)
{
    const embedded_ring *F = task->collector->embedded;
    const slong rows = fmpz_mat_nrows(task->exponents) + 1,
                columns = fmpz_mat_ncols(task->exponents) + 1;
    coordinate root[CLASS_MAX_DEGREE];
    fmpz *x = _fmpz_vec_init(F->degree + 1);
    embedded_coordinates(x, x + F->degree, task->root_of_unity, F);
    for (int i = 0; i < F->degree; i++)
        root[i] = fmpz_get_int128(x + i);
    _fmpz_vec_clear(x, F->degree + 1);
    ulong *scratch = flint_malloc((rows + columns) * sizeof *scratch);
    bool ok = true;
    *answer = true;
    for (ulong l = 2; ok && *answer && l <= bound; l = n_nextprime(l, 0)) {
        prime_test t = {
            .task = task, .root = root, .l = l, .residues = scratch, .values = scratch + columns};
        nmod_mat_init(t.exponents, rows, columns, l);
        nmod_mat_init(t.characters, rows, rows, l);
        choose_elements(&t);
        ok = test_prime(answer, &t, st);
        nmod_mat_clear(t.exponents);
        nmod_mat_clear(t.characters);
    }
    flint_free(scratch);
    return ok;
}
