/* With a small modulus each row is folded into the basis in words, from its last column down.
 * Entries may be reduced on the way, because the basis rows not yet reached span modulus Z^j. */
#include "arith/lattice/hermite.h"

#include "base/word.h"

/* Entries lie in [0, modulus], so a sum of two products is below 2^63. */
enum { WORD_MODULUS_BITS = 30 };

static void fold_in(uint64_t *H, uint64_t *v, slong n, word_modulus m)
{
    for (slong i = n - 1; i >= 0; i--) {
        if (v[i] == 0)
            continue;
        uint64_t *row = H + i * n;
        const uint64_t pivot = row[i], entry = v[i] % pivot, quotient = v[i] / pivot;
        for (slong j = 0; quotient != 0 && j < i; j++)
            v[j] = word_reduce(v[j] + (m.n - quotient) * row[j], m);
        if (entry == 0)
            continue;
        ulong s, t;
        row[i] = n_xgcd(&s, &t, pivot, entry); /* s pivot - t entry */
        const uint64_t a = pivot / row[i], b = entry / row[i];
        for (slong j = 0; j < i; j++) {
            const uint64_t old = row[j];
            row[j] = word_reduce(s * old + (m.n - t) * v[j], m);
            v[j] = word_reduce(a * v[j] + (m.n - b) * old, m);
        }
    }
}

static void reduce_entries(uint64_t *H, slong n, word_modulus m)
{
    for (slong i = 1; i < n; i++) {
        uint64_t *row = H + i * n;
        for (slong k = i - 1; k >= 0; k--) {
            const uint64_t *above = H + k * n, quotient = row[k] / above[k];
            for (slong j = 0; quotient != 0 && j <= k; j++)
                row[j] = word_reduce(row[j] + (m.n - quotient) * above[j], m);
        }
    }
}

/* Starts from H itself, or from modulus Z^n. */
static void add_in_words(fmpz_mat_t H, bool from_scratch, const fmpz_mat_t rows, slong count,
                         word_modulus m)
{
    const slong n = fmpz_mat_nrows(H);
    uint64_t *words = flint_calloc((n + 1) * n, sizeof *words), *v = words + n * n;
    for (slong i = 0; i < n; i++) {
        words[i * n + i] = m.n;
        for (slong j = 0; !from_scratch && j <= i; j++)
            words[i * n + j] = fmpz_get_ui(fmpz_mat_entry(H, i, j));
    }
    for (slong i = 0; i < count; i++) {
        for (slong j = 0; j < n; j++) {
            const fmpz *entry = fmpz_mat_entry(rows, i, j);
            v[j] = fmpz_is_zero(entry) ? 0 : fmpz_fdiv_ui(entry, m.n);
        }
        fold_in(words, v, n, m);
    }
    reduce_entries(words, n, m);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            fmpz_set_ui(fmpz_mat_entry(H, i, j), words[i * n + j]);
    flint_free(words);
}

void hermite_span(fmpz_mat_t basis, const fmpz_mat_t generators, slong count, const fmpz_t modulus)
{
    const slong n = fmpz_mat_ncols(generators);
    if (fmpz_bits(modulus) <= WORD_MODULUS_BITS) {
        add_in_words(basis, true, generators, count, word_modulus_of(fmpz_get_ui(modulus)));
        return;
    }
    /* FLINT's form is upper triangular, so columns and rows are taken in reverse. It asks for
     * full rank, which the multiples of the modulus give. */
    fmpz_mat_t work;
    fmpz_mat_init(work, count + n, n);
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < n; j++)
            fmpz_mod(fmpz_mat_entry(work, count - 1 - i, n - 1 - j),
                     fmpz_mat_entry(generators, i, j), modulus);
    for (slong j = 0; j < n; j++)
        fmpz_set(fmpz_mat_entry(work, count + j, j), modulus);
    fmpz_mat_hnf_modular_eldiv(work, modulus);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            fmpz_swap(fmpz_mat_entry(basis, i, j), fmpz_mat_entry(work, n - 1 - i, n - 1 - j));
    fmpz_mat_clear(work);
}

void hermite_add_rows(fmpz_mat_t H, const fmpz_mat_t rows, const fmpz_t modulus)
{
    if (fmpz_bits(modulus) <= WORD_MODULUS_BITS) {
        add_in_words(H, false, rows, fmpz_mat_nrows(rows), word_modulus_of(fmpz_get_ui(modulus)));
        return;
    }
    const slong n = fmpz_mat_nrows(H), count = n + fmpz_mat_nrows(rows);
    fmpz_mat_t both;
    fmpz_t fixed;
    fmpz_mat_init(both, count, n);
    fmpz_init_set(fixed, modulus);
    fmpz_mat_concat_vertical(both, H, rows);
    hermite_span(H, both, count, fixed);
    fmpz_mat_clear(both);
    fmpz_clear(fixed);
}
