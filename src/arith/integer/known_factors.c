/* The context's list only grows at its head, and its entries never change, so it needs no lock. */
#include "arith/integer/known_factors.h"

#include "base/context.h"

void known_factors_add(const fmpz_t factor)
{
    session_context *context = context_current();
    factoring_hint *hint = flint_malloc(sizeof *hint);
    mpz_init(hint->value);
    fmpz_get_mpz(hint->value, factor);
    hint->next = atomic_load(&context->hints);
    while (!atomic_compare_exchange_weak(&context->hints, &hint->next, hint))
        ;
}

bool known_factors_split(fmpz_t divisor, const fmpz_t n)
{
    const factoring_hint *hint = atomic_load(&context_current()->hints);
    for (; hint != NULL; hint = hint->next) {
        fmpz_set_mpz(divisor, hint->value);
        fmpz_gcd(divisor, divisor, n);
        if (!fmpz_is_one(divisor) && !fmpz_equal(divisor, n))
            return true;
    }
    return false;
}
