#include "arith/integer/prime_divisors.h"

#include "arith/integer/factor.h"
#include "base/cancel.h"

bool prime_divisors(integer_list *primes, const fmpz_t n, status *st)
{
    integer_list pending = {0};
    fmpz_t part, divisor;
    fmpz_init(part);
    fmpz_init(divisor);
    factor_easy_part(primes, part, n);
    integer_list_push(&pending, part);
    bool ok = true;
    while (ok && integer_list_pop(part, &pending)) {
        for (slong i = 0; i < primes->length; i++)
            fmpz_remove(part, part, primes->items + i);
        if (fmpz_is_one(part))
            continue;
        factor_remove_power(part);
        if (fmpz_is_prime(part) == 1) {
            integer_list_insert(primes, part);
        } else if (cancel_poll(st) && factor_split(divisor, part, st)) {
            fmpz_divexact(part, part, divisor);
            integer_list_push(&pending, part);
            integer_list_push(&pending, divisor);
        } else {
            ok = false;
        }
    }
    integer_list_clear(&pending);
    fmpz_clear(part);
    fmpz_clear(divisor);
    return ok;
}

bool positive_divisors(integer_list *divisors, const fmpz_t n, status *st)
{
    integer_list primes = {0};
    fmpz_t next;
    fmpz_init_set_ui(next, 1);
    integer_list_push(divisors, next);
    const bool ok = prime_divisors(&primes, n, st);
    /* For each p^e in n, the list grows by e blocks as long as it was, each p times the last. */
    for (slong i = 0; i < primes.length; i++) {
        const slong count = divisors->length * fmpz_remove(next, n, primes.items + i);
        for (slong k = 0; k < count; k++) {
            fmpz_mul(next, divisors->items + k, primes.items + i);
            integer_list_push(divisors, next);
        }
    }
    integer_list_clear(&primes);
    fmpz_clear(next);
    return ok;
}
