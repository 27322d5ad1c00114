#include "read/plain_generators.h"

#include <math.h>
#include <string.h>

#include "arith/poly/composed_sum.h"
#include "base/cancel.h"
#include "read/radicals.h"

typedef struct {
    const char *place; /* in the text */
    text_buffer name;  /* without any bound name, so that it can be read again later */
    slong least_growth;
} generator_note;

typedef struct {
    poly_list polys;
    generator_note *notes;
} generator_list;

static bool is_unit_i(const reader *r, const syntax_node *n)
{
    return n->kind == NODE_NAME && token_is(n->mark, "i") && reader_bound(r, n->mark) == NULL;
}

/* Whether the node has only numbers, bound names and whole exponents. */
static bool is_rational(const reader *r, int node, bool is_exponent)
{
    const syntax_node *n = parser_node(&r->syntax, node);
    if (n->kind == NODE_NAME)
        return reader_bound(r, n->mark) != NULL;
    if (n->kind == NODE_ROOT || n->kind == NODE_ZETA || n->kind == NODE_ROOT_OF ||
        n->kind == NODE_CALL)
        return false;
    if (is_exponent &&
        (n->joiner.kind == TOKEN_DIVIDE ||
         (n->kind == NODE_NUMBER && memchr(n->start, '.', n->end - n->start) != NULL)))
        return false;
    for (int child = n->first; child != NO_NODE; child = r->syntax.nodes[child].next)
        if (!is_rational(r, child, is_exponent || (n->kind == NODE_POWER && child != n->first)))
            return false;
    return true;
}

/* 0 unless the root's index is one digit. */
static int root_index(const reader *r, const syntax_node *root)
{
    const syntax_node *index = parser_node(&r->syntax, r->syntax.nodes[root->first].next);
    return index == NULL                                                  ? root->number
           : index->kind == NODE_NUMBER && index->end == index->start + 1 ? *index->start - '0'
                                                                          : 0;
}

bool generator_is_plain(const reader *r, int node)
{
    const syntax_node *n = parser_node(&r->syntax, node);
    if (n->kind == NODE_ROOT)
        return (root_index(r, n) == 2 || root_index(r, n) == 3) && is_rational(r, n->first, false);
    return n->kind == NODE_ZETA || is_unit_i(r, n);
}

static bool read_cyclotomic(fmpq_poly_t poly, text_buffer *name, reader *r, const syntax_node *zeta)
{
    const bool is_real = zeta->number != 0;
    ulong n;
    if (!radicals_zeta_order(&n, r, zeta) ||
        !reader_check_degree(r, r->syntax.nodes[zeta->first].start,
                             n < RADICALS_MAX_ORDER ? (double)n_euler_phi(n) / (is_real ? 2 : 1)
                                                    : INFINITY))
        return false;
    fmpz_poly_t integral;
    fmpz_poly_init(integral);
    (is_real ? fmpz_poly_cos_minpoly : fmpz_poly_cyclotomic)(integral, n);
    fmpq_poly_set_fmpz_poly(poly, integral);
    fmpz_poly_clear(integral);
    buffer_format(name, is_real ? "2cos(2pi/%lu)" : "zeta(%lu)", (unsigned long)n);
    return true;
}

static void keep_least_factor(fmpq_poly_t f)
{
    fmpz_poly_factor_t factors;
    poly_factor_init(factors, f);
    fmpq_poly_set_fmpz_poly(f, factors->p);
    fmpq_poly_make_monic(f, f);
    fmpz_poly_factor_clear(factors);
}

/* The minimal polynomial of the generator. */
static bool read_generator(fmpq_poly_t poly, text_buffer *name, reader *r, const syntax_node *n)
{
    if (n->kind == NODE_ZETA)
        return read_cyclotomic(poly, name, r, n);
    const int index = n->kind == NODE_ROOT ? root_index(r, n) : 2;
    fmpq_t radicand;
    fmpq_init(radicand);
    fmpq_set_si(radicand, -1, 1);
    const bool ok = n->kind != NODE_ROOT || expression_constant(radicand, r, n->first);
    if (ok) {
        char *digits = fmpq_get_str(NULL, 10, radicand);
        buffer_format(name, "%s(%s)", index == 2 ? "sqrt" : "cbrt", digits);
        flint_free(digits);
        fmpq_neg(radicand, radicand);
        fmpq_poly_set_fmpq(poly, radicand);
        fmpq_poly_set_coeff_si(poly, index, 1);
        keep_least_factor(poly);
    }
    fmpq_clear(radicand);
    return ok;
}

/* Each factor of a squarefree composed sum defines one compositum. With cube roots taken real,
 * the field so far is closed under complex conjugation, so it holds the real cube root of m if it
 * holds any; the other generators are normal. Hence a factor of least degree is the one meant. */
static bool adjoin(fmpq_poly_t field, text_buffer *sum, const fmpq_poly_t generator,
                   const generator_note *note, const reader *r)
{
    if (fmpq_poly_degree(generator) == 1)
        return true;
    if (!reader_check_degree(r, note->place,
                             (double)(fmpq_poly_degree(field) * fmpq_poly_degree(generator))))
        return false;
    fmpq_poly_t larger;
    fmpq_poly_init(larger);
    slong multiple = 1;
    if (fmpq_poly_degree(field) == 1) {
        fmpq_poly_set(larger, generator);
    } else {
        multiple = composed_sum_squarefree(larger, field, generator);
        if (note->least_growth < fmpq_poly_degree(generator)) /* else the sum is irreducible */
            keep_least_factor(larger);
        fmpq_poly_make_monic(larger, larger);
    }
    if (fmpq_poly_degree(larger) > fmpq_poly_degree(field)) {
        fmpq_poly_swap(field, larger);
        buffer_format(sum, "+%ld*", (long)multiple);
        buffer_put_slice(sum, (text_slice){note->name.bytes, note->name.length});
    }
    fmpq_poly_clear(larger);
    return cancel_poll(r->syntax.st);
}

/* A lower bound on the degree of g over a field that is unramified outside `discs`, which then
 * takes in the discriminant of g. An odd power of a new prime there shows that it ramifies. */
static slong bound_growth(fmpz_t discs, const fmpq_poly_t g)
{
    fmpz_poly_t integral;
    fmpz_t disc, common;
    fmpz_poly_init(integral);
    fmpz_init(disc);
    fmpz_init(common);
    fmpq_poly_get_numerator(integral, g);
    fmpz_poly_discriminant(disc, integral);
    fmpz_abs(disc, disc);
    fmpz_gcd(common, disc, discs);
    const bool is_disjoint = fmpz_is_one(common);
    for (; !fmpz_is_one(common); fmpz_gcd(common, disc, common))
        fmpz_divexact(disc, disc, common);
    fmpz_mul(discs, discs, disc);
    const slong growth = is_disjoint ? fmpq_poly_degree(g) : fmpz_is_square(disc) ? 1 : 2;
    fmpz_poly_clear(integral);
    fmpz_clear(disc);
    fmpz_clear(common);
    return growth;
}

/* Refuses at once most lists that adjoin would refuse only after long work. */
static bool read_generators(generator_list *list, reader *r, int first)
{
    const syntax_node *nodes = r->syntax.nodes;
    fmpq_poly_t generator;
    fmpz_t discs;
    fmpq_poly_init(generator);
    fmpz_init_set_ui(discs, 1);
    bool ok = true;
    slong least = 1;
    for (int node = first; ok && node != NO_NODE; node = nodes[node].next) {
        generator_note note = {.place = nodes[node].start, .least_growth = 1};
        ok = read_generator(generator, &note.name, r, nodes + node) &&
             reader_check_degree(r, note.place, (double)(least * fmpq_poly_degree(generator))) &&
             buffer_check(&note.name, r->syntax.st);
        if (ok && nodes[first].next != NO_NODE)
            note.least_growth = bound_growth(discs, generator);
        least *= note.least_growth;
        list->notes = flint_realloc(list->notes, (list->polys.length + 1) * sizeof *list->notes);
        list->notes[list->polys.length] = note;
        poly_list_push(&list->polys, generator);
    }
    fmpq_poly_clear(generator);
    fmpz_clear(discs);
    return ok;
}

bool plain_generators_poly(fmpq_poly_t poly, text_buffer *sum, reader *r, int first)
{
    fmpq_poly_zero(poly);
    fmpq_poly_set_coeff_si(poly, 1, 1);
    buffer_put(sum, "0");
    generator_list list = {0};
    bool ok = read_generators(&list, r, first);
    for (slong i = 0; i < list.polys.length; i++) {
        ok = ok && adjoin(poly, sum, list.polys.items + i, list.notes + i, r);
        buffer_clear(&list.notes[i].name);
    }
    poly_list_clear(&list.polys);
    flint_free(list.notes);
    return ok && buffer_check(sum, r->syntax.st);
}
