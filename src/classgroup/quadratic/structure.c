/* The class group from the class number, one Sylow subgroup at a time. Powers of the prime forms
 * join a basis until the group that it spans has the known order. */
#include "arith/forms/quadratic_form.h"
#include "arith/integer/word_factor.h"
#include "base/word.h"
#include "classgroup/quadratic/imaginary.h"

/* A class of order p^height, for a height above 0; its foot is its power of order p. */
typedef struct {
    word_form form, foot;
    int height;
} p_class;

/* The feet of the basis are independent, so it spans the direct product of its cyclic groups. */
typedef struct {
    int64_t size;
    uint32_t p;
    int full_height; /* the whole group has the order p^full_height */
    p_class basis[IMAGINARY_MAX_RANK];
    int rank, height; /* the sum of the heights in the basis */
} p_group;

/* Each class has one reduced form, so classes compare as those do. */
static bool is_identity(word_form f)
{
    return f.a == 1;
}

static word_form composite(word_form f, word_form g, const p_group *G)
{
    return word_form_compose(f, g, -G->size, 0);
}

/* For an exponent above 0. */
static word_form form_power(word_form f, uint32_t exponent, const p_group *G)
{
    word_form power = f;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
        power = composite(power, power, G);
        if ((exponent >> bit) % 2 == 1)
            power = composite(power, f, G);
    }
    return power;
}

/* The class of an ideal of norm p; false if the prime p is inert. It takes up to p steps. */
static bool form_of_prime(word_form *f, int64_t p, int64_t size)
{
    /* From b to b + 2, the number (b^2 + size) / 4 grows by b + 1. */
    int64_t rest = (size + 1) / 4 % p;
    for (int64_t b = size % 2; b <= p; b += 2) {
        if (rest == 0) {
            *f = word_form_reduced(word_form_of(p, b, -size, 0), 0);
            return true;
        }
        rest += b + 1;
        rest -= rest >= p ? p : 0;
    }
    return false;
}

static uint32_t small_power(uint32_t p, int exponent)
{
    uint32_t power = 1;
    while (exponent-- > 0)
        power *= p;
    return power;
}

/* The height is 0 for the identity, and above the full height for a class outside the group. */
static p_class measured(word_form f, const p_group *G)
{
    p_class x = {f, f, 0};
    for (; !is_identity(f) && x.height <= G->full_height; x.height++) {
        x.foot = f;
        f = form_power(f, G->p, G);
    }
    return x;
}

/* Looks for digits below p such that the foot, times the feet of the basis to those powers, is the
 * identity. They are counted through as on an odometer, and are 0 on entry. */
static bool find_relation(uint32_t *digits, word_form foot, const p_group *G)
{
    while (!is_identity(foot)) {
        for (int i = 0;; digits[i++] = 0) {
            if (i == G->rank)
                return false;
            foot = composite(foot, G->basis[i].foot, G);
            if (++digits[i] < G->p)
                break;
        }
    }
    return true;
}

/* Makes the basis span x too. Each round keeps the group that the basis and x span together, and
 * either lowers x or raises the basis. */
static void insert(p_group *G, p_class x)
{
    while (x.height > 0 && G->height < G->full_height) {
        uint32_t digits[IMAGINARY_MAX_RANK] = {0};
        if (!find_relation(digits, x.foot, G)) {
            G->basis[G->rank++] = x;
            G->height += x.height;
            return;
        }
        p_class *lowest = &x;
        for (int i = 0; i < G->rank; i++)
            if (digits[i] > 0 && G->basis[i].height < lowest->height)
                lowest = G->basis + i;
        if (lowest != &x) {
            const p_class displaced = *lowest;
            G->height += x.height - displaced.height;
            *lowest = x;
            x = displaced;
            continue;
        }
        word_form lower = x.form;
        for (int i = 0; i < G->rank; i++) {
            const uint32_t exponent = digits[i] * small_power(G->p, G->basis[i].height - x.height);
            if (exponent > 0)
                lower = composite(lower, form_power(G->basis[i].form, exponent, G), G);
        }
        x = measured(lower, G);
    }
}

/* Finds a basis of the group of all classes to this power. */
static bool span(p_group *G, uint32_t exponent, status *st)
{
    /* Each class has a reduced form, so the primes up to its largest a generate. */
    for (int64_t prime = 2; G->height < G->full_height && 3 * prime * prime <= G->size;
         prime = (int64_t)word_next_prime(prime)) {
        word_form f;
        if (!form_of_prime(&f, prime, G->size))
            continue;
        const p_class x = measured(form_power(f, exponent, G), G);
        if (x.height > G->full_height)
            break;
        insert(G, x);
    }
    return G->height == G->full_height ||
           status_defect(st, "a class group does not have the order that was counted");
}

/* Multiplies the first invariants by p, and makes them if they are missing. */
static void multiply_invariants(imaginary_group *group, int count, uint32_t p)
{
    while (group->rank < count)
        group->invariants[group->rank++] = 1;
    for (int i = 0; i < count; i++)
        group->invariants[i] *= p;
}

static bool add_sylow_subgroup(imaginary_group *group, imaginary_field field, uint32_t p,
                               status *st)
{
    p_group G = {.size = field.size, .p = p};
    uint32_t exponent = field.class_number;
    for (; exponent % p == 0; exponent /= p)
        G.full_height++;
    if (p == 2 && G.full_height > 1) {
        /* Genus theory gives the rank, and leaves only the group of the squares to be found. */
        uint64_t ramified[WORD_MAX_PRIMES];
        const int rank = word_factor(ramified, field.size) - 1;
        multiply_invariants(group, rank, 2);
        G.full_height -= rank;
        exponent *= 2;
        if (rank == 1) {
            multiply_invariants(group, 1, small_power(2, G.full_height));
            return true;
        }
    }
    if (G.full_height == 1) {
        multiply_invariants(group, 1, p);
        return true;
    }
    if (!span(&G, exponent, st))
        return false;
    for (int level = 1; level <= G.full_height; level++) {
        int count = 0;
        for (int i = 0; i < G.rank; i++)
            count += G.basis[i].height >= level;
        multiply_invariants(group, count, p);
    }
    return true;
}

bool imaginary_class_group(imaginary_group *group, imaginary_field field, status *st)
{
    uint64_t primes[WORD_MAX_PRIMES];
    const int count = word_factor(primes, field.class_number);
    group->rank = 0;
    for (int i = 0; i < count; i++)
        if (!add_sylow_subgroup(group, field, (uint32_t)primes[i], st))
            return false;
    return true;
}
