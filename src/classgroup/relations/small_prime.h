/* Prime ideals of small norm, as the kernels of linear forms on the reduced basis. */
#ifndef NFSH_CLASSGROUP_RELATIONS_SMALL_PRIME_H
#define NFSH_CLASSGROUP_RELATIONS_SMALL_PRIME_H

#include "classgroup/embedded_ring.h"
#include "field/ideal/primes.h"

/* What is needed to compute a valuation by repeated multiplication with the anti-uniformiser. */
typedef struct {
    prime_ideal prime;
    valuation valuation;
} general_valuation;

typedef struct {
    uint32_t p, norm;
    int e, f;
    uint32_t *forms; /* f rows; the first takes 1 to 1, if f is 1 */
    /* The prime's factor of the polynomial of theta mod p; NULL if p divides the index of theta. */
    uint32_t *factor;
    general_valuation *general; /* made on first use */
} small_prime;

/* Zero-initialise it. */
typedef struct {
    small_prime *items;
    slong length, capacity;
} small_primes;

/* Empties it, and keeps its room. */
void small_primes_reset(small_primes *list);
void small_primes_clear(small_primes *list);

typedef struct {
    const embedded_ring *embedded;
    fmpz_mat_t
        on_powers; /* the reduced basis on the powers of theta, over the order's denominator */
    prime_list at_index; /* the primes so far that divide the index of theta */
} splitter;

void splitter_init(splitter *S, const embedded_ring *F);
void splitter_clear(splitter *S);

/* Appends the primes above p with a norm above `least`, up to `most` < 2^32, by rising norm. The
 * order is the same on every run. */
bool small_primes_above(small_primes *list, splitter *S, uint32_t p, uint64_t least, uint64_t most,
                        status *st);

static inline uint32_t residue_of(int128 x, uint32_t p)
{
    return (uint32_t)floor_mod(x == (int64_t)x ? (int64_t)x : (int64_t)(x % p), p);
}

/* The value of form k at x. */
static inline uint32_t small_prime_form(const small_prime *P, int k, const coordinate *x, int n)
{
    int128 sum = 0;
    for (int i = 0; i < n; i++)
        sum += (x[i] == (int64_t)x[i] ? (int64_t)x[i] : residue_of(x[i], P->p)) *
               (int128)P->forms[k * n + i];
    return residue_of(sum, P->p);
}

bool small_prime_contains(const small_prime *P, const coordinate *x, int n);

/* The valuation at P of the small integer x != 0. */
slong small_prime_valuation(small_prime *P, const coordinate *x, const embedded_ring *F);

const valuation *small_prime_general(small_prime *P, const embedded_ring *F);

#endif
