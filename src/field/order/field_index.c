/* Only primes below the degree divide the index. The exponent of one is proved by the bound from
 * its splitting, where that is attained, and otherwise by the values of the index form. */
#include "field/order/field_index.h"

#include "base/cancel.h"
#include "base/task.h"
#include "field/order/index_bound.h"
#include "field/order/index_power.h"

static bool include_prime(fmpz_t index, integer_list *inessential, number_field *K, ulong p,
                          status *st)
{
    prime_list primes = {0};
    fmpz_t power;
    fmpz_init_set_ui(power, p);
    bool attained = true, ok = field_primes_above(&primes, K, power, st);
    slong exponent = ok ? index_lower_bound(&attained, &primes) : 0;
    if (exponent > 0)
        integer_list_push(inessential, power);
    if (!attained && !fmpz_is_zero(index))
        ok = index_power_exponent(&exponent, K, p, exponent, st);
    if (exponent == INDEX_EXPONENT_UNKNOWN)
        fmpz_zero(power);
    else
        fmpz_pow_ui(power, power, exponent);
    fmpz_mul(index, index, power);
    prime_list_clear(&primes);
    fmpz_clear(power);
    return ok && cancel_poll(st);
}

bool field_index(fmpz_t index, integer_list *inessential, number_field *K, status *st)
{
    const ring_of_integers *ring = field_ring(K, st);
    if (ring == NULL)
        return false;
    const char *activity = task_describe("finding the field's index");
    fmpz_t of_theta;
    fmpz_init(of_theta);
    order_index(of_theta, &ring->maximal);
    fmpz_one(index);
    bool ok = true;
    for (ulong p = 2; ok && p < (ulong)K->degree; p = n_nextprime(p, 1))
        if (fmpz_fdiv_ui(of_theta, p) == 0)
            ok = include_prime(index, inessential, K, p, st);
    fmpz_clear(of_theta);
    task_describe(activity);
    return ok;
}
