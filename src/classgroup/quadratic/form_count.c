/* Let f = x^2 + tx + k have the discriminant -size, with t = 0 or 1. The forms (a, b, c) with
 * -a < b <= a match the roots x of f mod a, by b = 2x + t mod 2a. While 4a^2 < size they are all
 * reduced, and their number is multiplicative in a. Only the last a need the roots themselves. */
#include "classgroup/quadratic/form_count.h"

#include <stdlib.h>

#include "base/flint.h"
#include "base/word.h"

enum { MOST_ROOTS = 1 << 7 }; /* two for each prime of a */

#define UNKNOWN_ROOT UINT32_MAX

struct form_lead {
    uint32_t prime, cofactor; /* the least prime of a, and a over it */
    uint32_t root;            /* if a is a prime power: one of f mod a, once it was needed */
    uint32_t root_count;
};

typedef struct {
    int64_t size, t, k;
    form_lead *leads;
} counter;

form_lead *form_leads_create(int64_t most_size, status *st)
{
    const uint32_t most = (uint32_t)word_sqrt(most_size / 3);
    form_lead *leads = calloc(most + 2, sizeof *leads);
    if (leads == NULL) {
        status_out_of_memory(st);
        return NULL;
    }
    for (uint32_t p = 2; p <= most; p++) {
        if (leads[p].prime != 0)
            continue;
        for (uint32_t a = p, cofactor = 1; a <= most; a += p, cofactor++)
            if (leads[a].prime == 0)
                leads[a] = (form_lead){.prime = p, .cofactor = cofactor};
    }
    return leads;
}

static uint32_t count_roots_mod_prime(const counter *c, uint32_t p)
{
    if (p == 2)
        return c->t == 0 ? 1 : c->k % 2 == 0 ? 2 : 0;
    return 1 + n_jacobi(floor_mod(-c->size, p), p);
}

/* From the counts for the smaller a. A double root mod p does not lift, and a simple one does. */
static uint32_t count_roots(const counter *c, uint32_t a)
{
    const form_lead *lead = c->leads + a, *rest = c->leads + lead->cofactor;
    if (lead->cofactor == 1)
        return count_roots_mod_prime(c, a);
    const uint32_t at_prime = c->leads[lead->prime].root_count;
    return rest->root_count * (rest->prime == lead->prime ? at_prime / 2 : at_prime);
}

/* For a prime power q that has one. */
static uint32_t root_mod(const counter *c, uint32_t q)
{
    form_lead *lead = c->leads + q;
    if (lead->root != UNKNOWN_ROOT)
        return lead->root;
    int64_t x;
    if (lead->cofactor > 1 || q == 2) {
        x = q == 2 ? 0 : root_mod(c, lead->cofactor);
        while ((x * (x + c->t) + c->k) % q != 0)
            x += lead->cofactor;
    } else {
        const int64_t twice = (int64_t)n_sqrtmod(floor_mod(-c->size, q), q) + q - c->t;
        x = (twice + twice % 2 * q) / 2 % q;
    }
    lead->root = (uint32_t)x;
    return lead->root;
}

/* Lists the roots mod an a that has some, by the Chinese remainder theorem. */
static void list_roots(int64_t roots[MOST_ROOTS], const counter *c, uint32_t a)
{
    int count = 1;
    roots[0] = 0;
    for (uint32_t rest = a, modulus = 1; rest > 1;) {
        const uint32_t p = c->leads[rest].prime;
        uint32_t q = 1;
        for (; c->leads[rest].prime == p; rest = c->leads[rest].cofactor)
            q *= p;
        const int64_t root = root_mod(c, q), other = -c->t - root;
        const int64_t inverse = (int64_t)n_invmod(modulus % q, q);
        const bool splits = c->leads[q].root_count == 2;
        for (int i = 0; i < count; i++) {
            if (splits)
                roots[count + i] = roots[i] + modulus * floor_mod((other - roots[i]) * inverse, q);
            roots[i] += modulus * floor_mod((root - roots[i]) * inverse, q);
        }
        count *= splits ? 2 : 1;
        modulus *= q;
    }
}

static uint32_t count_reduced(const counter *c, int64_t a)
{
    int64_t roots[MOST_ROOTS] = {0};
    uint32_t count = 0;
    list_roots(roots, c, (uint32_t)a);
    for (uint32_t i = 0; i < c->leads[a].root_count; i++) {
        const int64_t residue = 2 * roots[i] + c->t, b = residue > a ? residue - 2 * a : residue;
        const int64_t excess = b * b + c->size - 4 * a * a; /* 4a (c - a) */
        count += excess > 0 || (excess == 0 && b >= 0);
    }
    return count;
}

uint32_t form_count(form_lead *leads, int64_t size)
{
    const counter c = {size, size % 2, (size + 1) / 4, leads};
    const int64_t most_a = word_sqrt(size / 3), last_sure = word_sqrt((size - 1) / 4);
    uint32_t count = leads[1].root_count = 1; /* the principal form */
    for (uint32_t a = 2; a <= most_a; a++) {
        leads[a].root = UNKNOWN_ROOT;
        leads[a].root_count = count_roots(&c, a);
        if (a <= last_sure)
            count += leads[a].root_count;
        else if (leads[a].root_count > 0)
            count += count_reduced(&c, a);
    }
    return count;
}

double form_count_nanoseconds(int64_t size)
{
    return 20 * sqrt((double)size);
}
