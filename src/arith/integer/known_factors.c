#include "arith/integer/known_factors.h"

#include <pthread.h>

/* GMP's own integers, since FLINT's belong to the pool of the thread that made them. */
typedef struct known_factor {
    struct known_factor *next;
    mpz_t value;
} known_factor;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static known_factor *known;

void known_factors_add(const fmpz_t factor)
{
    known_factor *entry = flint_malloc(sizeof *entry);
    mpz_init(entry->value);
    fmpz_get_mpz(entry->value, factor);
    pthread_mutex_lock(&lock);
    entry->next = known;
    known = entry;
    pthread_mutex_unlock(&lock);
}

bool known_factors_split(fmpz_t divisor, const fmpz_t n)
{
    pthread_mutex_lock(&lock);
    const known_factor *entry = known; /* entries never change, so the rest needs no lock */
    pthread_mutex_unlock(&lock);
    for (; entry != NULL; entry = entry->next) {
        fmpz_set_mpz(divisor, entry->value);
        fmpz_gcd(divisor, divisor, n);
        if (!fmpz_is_one(divisor) && !fmpz_equal(divisor, n))
            return true;
    }
    return false;
}
