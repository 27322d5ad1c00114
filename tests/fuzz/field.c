/* Any text is refused with a message that points into it, or read as a polynomial whose own text
 * reads back the same. */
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
    require(polynomial_read(g, again, text, &st) && fmpq_poly_equal(f, g), text);
    fmpq_poly_clear(g);
    flint_free(text);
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
    bool is_read = polynomial_read(f, variable, text, &st);
    if (is_read && is_quick(f))
        check_round_trip(f, variable);
    if (nickname_is_meant(text)) {
        parser p;
        parser_init(&p, text, &st);
        is_read = nickname_read(f, &p);
    }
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
