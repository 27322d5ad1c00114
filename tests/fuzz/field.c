/* Any text is refused with a message that points into it, or read as a polynomial whose own text
 * reads back the same. Its tree as an expression lies within it. */
#include <string.h>

#include "arith/poly/poly.h"
#include "read/nickname.h"
#include "read/read.h"
#include "fuzz.h"

enum { QUICK_DEGREE = 24, QUICK_BITS = 512 };

static void check_refusal(const status *st, const char *text)
{
    require(st->message[0] != '\0', "no message");
    require(st->position <= (long)strlen(text), "the position is past the end");
}

static void check_round_trip(const fmpq_poly_t f, const char *variable)
{
    char *text = poly_get_text(f, variable), again[FIELD_VARIABLE_SIZE];
    status st;
    fmpq_poly_t g;
    fmpq_poly_init(g);
    require(polynomial_read(g, again, text, NULL, &st) && fmpq_poly_equal(f, g), text);
    fmpq_poly_clear(g);
    flint_free(text);
}

/* The whole grammar, as the prompt and a table's rows have it. */
static void check_tree(const char *text, bool is_on_rows)
{
    status st = {0};
    parser p;
    parser_init(&p, text, &st);
    p.dialect = (syntax_dialect){.has_radicals = true, .has_logic = true, .is_on_rows = is_on_rows};
    if (parse_list(&p) == NO_NODE || !parser_expect_end(&p))
        check_refusal(&st, text);
    for (const syntax_node *node = p.nodes; node != NULL && node < p.nodes + p.count; node++) {
        require(text <= node->start && node->start <= node->end && node->end <= strchr(text, 0),
                "a node lies outside the text");
        require(node->first < p.count && node->next < p.count, "a link leads to no node");
    }
    parser_clear(&p);
}

/* Making the field of a large polynomial is slow, and no part of the parser. */
static bool is_quick(const fmpq_poly_t f)
{
    return f->length <= QUICK_DEGREE && poly_bits(f) <= QUICK_BITS;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size), variable[FIELD_VARIABLE_SIZE];
    status st = {0};
    fmpq_poly_t f;
    fmpq_poly_init(f);
    bool is_read = polynomial_read(f, variable, text, NULL, &st);
    if (is_read && is_quick(f))
        check_round_trip(f, variable);
    if (nickname_is_meant(text)) {
        reader r;
        reader_init(&r, text, NULL, &st);
        is_read = nickname_read_at_once(f, &r);
        reader_clear(&r);
    }
    for (int is_on_rows = 0; is_on_rows < 2; is_on_rows++)
        check_tree(text, is_on_rows);
    if (!is_read || is_quick(f)) {
        number_field *K = field_read(text, &st);
        if (K == NULL)
            check_refusal(&st, text);
        field_release(K);
    }
    fmpq_poly_clear(f);
    free(text);
    return 0;
}
