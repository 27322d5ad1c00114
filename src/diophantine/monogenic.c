/* Past degree 4 no complete method is known to be practical. A search may find elements, and
 * otherwise a congruence may rule them out. */
#include "diophantine/monogenic.h"

#include "base/assert.h"
#include "base/cancel.h"
#include "base/task.h"
#include "diophantine/index_equation.h"
#include "diophantine/index_search.h"
#include "field/order/field_index.h"
#include "field/ideal/primes.h"

/* A modulus q is tried only if its q^(n - 1) points, at n^3 steps each, cost no more than this. */
#define MOST_RESIDUE_WORK 2e7

static bool find_common_divisor(index_report *report, number_field *K, const fmpz_t index,
                                status *st)
{
    integer_list primes = {0};
    fmpz_t common;
    fmpz_init(common);
    const bool ok = field_index(common, &primes, K, st);
    if (!fmpz_is_zero(common) && !fmpz_divisible(index, common))
        fmpz_set(report->modulus, common);
    for (slong i = primes.length - 1; i >= 0; i--)
        if (!fmpz_divisible(index, primes.items + i))
            fmpz_set(report->modulus, primes.items + i);
    report->is_common_divisor = !fmpz_is_zero(report->modulus);
    integer_list_clear(&primes);
    fmpz_clear(common);
    return ok;
}

static bool takes_index_modulo(const index_finds *finds, ulong q)
{
    const slong n = finds->ring.degree;
    const ulong wanted = fmpz_fdiv_ui(finds->index, q);
    fmpz *x = _fmpz_vec_init(n + 1), *value = x + n;
    bool is_taken = false;
    for (slong place = 1; !is_taken && place < n && !cancel_requested();) {
        index_form_value(value, x, &finds->ring);
        const ulong residue = fmpz_fdiv_ui(value, q);
        is_taken = residue == wanted || residue + wanted == q;
        for (place = 1; place < n && fmpz_equal_ui(x + place, q - 1); place++)
            fmpz_zero(x + place);
        fmpz_add_ui(x + place, x + place, 1);
    }
    _fmpz_vec_clear(x, n + 1);
    return is_taken;
}

/* Whether the index form takes the wanted value or its negative modulo a totally ramified p. For a
 * uniformiser pi, an integer is a + b pi modulo pi^2, and the form's value there is that at pi
 * times b^N modulo p, with N = n (n - 1) / 2. Some member of the integral basis has b != 0. So the
 * wanted value over that member's must be an N-th power, up to its sign. */
static bool is_power_residue(const index_finds *finds, const fmpz_t p)
{
    const slong n = finds->ring.degree;
    fmpz *x = _fmpz_vec_init(n + 3), *value = x + n, *exponent = value + 1, *common = value + 2;
    for (slong i = 1; i < n && fmpz_divisible(value, p); i++) {
        fmpz_one(x + i);
        index_form_value(value, x, &finds->ring);
        fmpz_zero(x + i);
    }
    ASSERT(!fmpz_divisible(value, p));
    fmpz_sub_ui(exponent, p, 1);
    fmpz_gcd(common, exponent, &(fmpz){n * (n - 1) / 2});
    fmpz_divexact(exponent, exponent, common);
    fmpz_invmod(value, value, p);
    fmpz_mul(value, value, finds->index);
    bool is_power = fmpz_divisible(value, p);
    for (int sign = 0; sign < 2; sign++, fmpz_neg(value, value)) {
        fmpz_mod(common, value, p);
        fmpz_powm(common, common, exponent, p);
        is_power = is_power || fmpz_is_one(common);
    }
    _fmpz_vec_clear(x, n + 3);
    return is_power;
}

/* Looks among the powers of the ramified primes for a modulus at which the index form takes neither
 * the wanted value nor its negative. Leaves 0 if it finds none. */
static bool find_modulus(fmpz_t modulus, const index_finds *finds, number_field *K, status *st)
{
    const integer_list *ramified = &finds->ring.integers->ramified;
    const double n = (double)K->degree;
    const ulong largest = (ulong)pow(MOST_RESIDUE_WORK / (n * n * n), 1 / (n - 1));
    bool ok = true;
    for (slong i = 0; ok && fmpz_is_zero(modulus) && i < ramified->length; i++) {
        const fmpz *p = ramified->items + i;
        prime_list above = {0};
        ok = field_primes_above(&above, K, p, st);
        if (ok && above.items[0].e == K->degree && !is_power_residue(finds, p))
            fmpz_set(modulus, p);
        const ulong prime = fmpz_cmp_ui(p, largest) <= 0 ? fmpz_get_ui(p) : largest + 1;
        for (ulong q = prime; ok && fmpz_is_zero(modulus) && q <= largest; q *= prime)
            if (!takes_index_modulo(finds, q))
                fmpz_set_ui(modulus, q);
        prime_list_clear(&above);
    }
    return ok && cancel_poll(st);
}

bool elements_of_index(index_report *report, number_field *K, const fmpz_t index, proof_wish proof,
                       status *st)
{
    index_finds finds = {.index = index};
    if (!ring_context_init(&finds.ring, K, st) || !find_common_divisor(report, K, index, st))
        return false;
    const char *activity = task_describe("looking for elements of the index");
    const bool is_solvable = K->degree <= INDEX_EQUATION_MOST_DEGREE;
    const bool ok = report->is_common_divisor ||
                    (is_solvable ? index_equation_solve(&finds, proof, st)
                                 : index_search(&finds, K, st) &&
                                       (finds.elements.length > 0 ||
                                        find_modulus(report->modulus, &finds, K, st)));
    poly_list_sort_simplest_first(&finds.elements);
    report->elements = finds.elements;
    report->is_complete = is_solvable || !fmpz_is_zero(report->modulus);
    report->assumed_grh = finds.assumed_grh;
    task_describe(activity);
    return ok;
}
