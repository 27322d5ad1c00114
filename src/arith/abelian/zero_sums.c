#include "arith/abelian/zero_sums.h"

#include <string.h>

#include "base/cancel.h"

enum { PARTS_BETWEEN_POLLS = 1 << 12 };

void multiset_list_clear(multiset_list *list)
{
    flint_free(list->entries);
    flint_free(list->ends);
    *list = (multiset_list){0};
}

static void append(multiset_list *list, const counted_index *entries, slong count)
{
    const slong start = multiset_list_start(list, list->length);
    if (start + count >= list->entry_room) {
        list->entry_room = 2 * (start + count) + 1;
        list->entries = flint_realloc(list->entries, list->entry_room * sizeof *list->entries);
    }
    if (list->length == list->end_room) {
        list->end_room = 2 * list->length + 1;
        list->ends = flint_realloc(list->ends, list->end_room * sizeof *list->ends);
    }
    memcpy(list->entries + start, entries, count * sizeof *entries);
    list->ends[list->length++] = start + count;
}

/* sum += times * member i. True if the sum is then 0. */
static bool add_member(fmpz *sum, const group_multiset *S, slong i, slong times)
{
    const slong rank = S->orders.length;
    for (slong j = 0; j < rank; j++) {
        integer_add_product(sum + j, S->classes.items + i * rank + j, times);
        fmpz_mod(sum + j, sum + j, S->orders.items + j);
    }
    return _fmpz_vec_is_zero(sum, rank);
}

/* A member that is not 0, as one digit of the number of a part. */
typedef struct {
    slong member, top, weight, value;
} digit;

/* Steps to the next part, and keeps its sum. True if that is 0. */
static bool advance(digit *digits, fmpz *sum, const group_multiset *S)
{
    digit *d = digits;
    for (; d->value == d->top; d++) {
        add_member(sum, S, d->member, -d->value);
        d->value = 0;
    }
    d->value++;
    return add_member(sum, S, d->member, 1);
}

/* Goes through the parts in the order of their numbers, so that each comes after its own parts. An
 * atom has the sum 0, and no part with one member less holds an atom. The members descend with the
 * digits, so the atoms come by descending first member. */
static bool scan_parts(multiset_list *atoms, digit *digits, slong length, slong parts,
                       const group_multiset *S, status *st)
{
    bool *holds_atom = flint_calloc(parts, sizeof *holds_atom), ok = true;
    counted_index *atom = flint_malloc((length + 1) * sizeof *atom);
    fmpz *sum = _fmpz_vec_init(S->orders.length + 1);
    for (slong part = 1; ok && part < parts; part++) {
        const bool is_zero = advance(digits, sum, S);
        slong size = 0;
        for (const digit *d = digits + length; !holds_atom[part] && d-- > digits;) {
            if (d->value > 0) {
                holds_atom[part] = holds_atom[part - d->weight];
                atom[size++] = (counted_index){d->member, d->value};
            }
        }
        if (is_zero && !holds_atom[part]) {
            holds_atom[part] = true;
            append(atoms, atom, size);
        }
        ok = (part % PARTS_BETWEEN_POLLS != 0 || cancel_poll(st)) &&
             (atoms->length <= ZERO_SUM_MOST_ATOMS ||
              status_fail(st, STATUS_LIMIT, "this is past the limit of %d irreducible divisors",
                          ZERO_SUM_MOST_ATOMS));
    }
    _fmpz_vec_clear(sum, S->orders.length + 1);
    flint_free(atom);
    flint_free(holds_atom);
    return ok;
}

/* The order of member i, or its count if that is less. No atom has it more often. */
static slong most_in_atom(const group_multiset *S, slong i, bool *is_zero)
{
    const slong count = fmpz_get_si(S->counts.items + i);
    fmpz *sum = _fmpz_vec_init(S->orders.length + 1);
    slong most = 1;
    *is_zero = add_member(sum, S, i, 1);
    for (bool has_ended = *is_zero; !has_ended && most < count; most++)
        has_ended = add_member(sum, S, i, 1);
    _fmpz_vec_clear(sum, S->orders.length + 1);
    return most;
}

/* A member that is 0 is an atom alone, and is in no other. Those come first. */
static bool find_atoms(multiset_list *atoms, slong *zeros, const group_multiset *S, status *st)
{
    digit *digits = flint_malloc((S->counts.length + 1) * sizeof *digits);
    slong length = 0, parts = 1;
    for (slong i = S->counts.length - 1; i >= 0 && parts <= ZERO_SUM_MOST_PARTS; i--) {
        bool is_zero;
        const slong top = most_in_atom(S, i, &is_zero);
        if (is_zero) {
            append(atoms, &(counted_index){i, 1}, 1);
        } else {
            digits[length++] = (digit){.member = i, .top = top, .weight = parts};
            parts *= top + 1;
        }
    }
    *zeros = atoms->length;
    const bool ok =
        parts <= ZERO_SUM_MOST_PARTS
            ? scan_parts(atoms, digits, length, parts, S, st)
            : status_fail(st, STATUS_LIMIT, "this is past the limit of %d divisors to be searched",
                          ZERO_SUM_MOST_PARTS);
    flint_free(digits);
    return ok;
}

typedef struct {
    const multiset_list *atoms;
    multiset_list *cuts;
    slong members, zeros;
    slong *left;          /* how often each member is still to be taken */
    counted_index *taken; /* the atoms of the cut so far */
    status *st;
} cutting;

static slong first_member(const multiset_list *atoms, slong k)
{
    return atoms->entries[multiset_list_start(atoms, k)].index;
}

static slong times_it_fits(const cutting *c, slong k)
{
    slong times = WORD_MAX;
    for (slong e = multiset_list_start(c->atoms, k); times > 0 && e < c->atoms->ends[k]; e++) {
        const counted_index entry = c->atoms->entries[e];
        times = FLINT_MIN(times, c->left[entry.index] / entry.count);
    }
    return times;
}

static void take(cutting *c, slong k, slong times)
{
    for (slong e = multiset_list_start(c->atoms, k); e < c->atoms->ends[k]; e++)
        c->left[c->atoms->entries[e].index] -= times * c->atoms->entries[e].count;
}

/* Completes a cut that has `size` atoms, with atoms from the k-th down. The first member that is
 * left must go into the next atom, since those further down start with later members. */
static bool complete(cutting *c, slong size, slong k)
{
    slong first = 0;
    while (first < c->members && c->left[first] == 0)
        first++;
    if (first == c->members) {
        append(c->cuts, c->taken, size);
        return c->cuts->length <= ZERO_SUM_MOST_CUTS ||
               status_fail(c->st, STATUS_LIMIT, "this is past the limit of %d factorisations",
                           ZERO_SUM_MOST_CUTS);
    }
    bool ok = cancel_poll(c->st);
    for (; ok && k >= c->zeros && first_member(c->atoms, k) <= first; k--) {
        for (slong times = times_it_fits(c, k); ok && times > 0; times--) {
            c->taken[size] = (counted_index){k, times};
            take(c, k, times);
            ok = complete(c, size + 1, k - 1);
            take(c, k, -times);
        }
    }
    return ok;
}

bool zero_sum_cuts(multiset_list *atoms, multiset_list *cuts, const group_multiset *S, status *st)
{
    cutting c = {.atoms = atoms, .cuts = cuts, .members = S->counts.length, .st = st};
    if (!find_atoms(atoms, &c.zeros, S, st))
        return false;
    c.left = flint_malloc((c.members + 1) * sizeof *c.left);
    c.taken = flint_malloc((atoms->length + 1) * sizeof *c.taken);
    for (slong i = 0; i < c.members; i++)
        c.left[i] = fmpz_get_si(S->counts.items + i);
    for (slong k = 0; k < c.zeros; k++) {
        c.taken[k] = (counted_index){k, times_it_fits(&c, k)};
        take(&c, k, c.taken[k].count);
    }
    const bool ok = complete(&c, c.zeros, atoms->length - 1);
    flint_free(c.left);
    flint_free(c.taken);
    return ok;
}
