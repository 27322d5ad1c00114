#include "read/radicals.h"

#include "base/cancel.h"
#include "field/element.h"
#include "field/maps/embed.h"
#include "read/root_order.h"

#define fail_at(r, ...) parser_fail_at(&(r)->syntax, __VA_ARGS__)

/* Makes a failure of the arithmetic point into the text. */
static bool point_at(const reader *r, const char *place)
{
    r->syntax.st->position = place - r->syntax.text;
    return false;
}

static bool set_integer(algebraic *a, slong value)
{
    if (a->tower->degree > 1) {
        algebraic_clear(a);
        algebraic_init(a);
    }
    fmpq_poly_set_si(a->value, value);
    return true;
}

/* Clears the radical. */
static bool set_named(algebraic *a, radical *r, status *st)
{
    set_integer(a, 0);
    const bool ok = algebraic_set_radical(a, r, st);
    radical_clear(r);
    return ok;
}

static bool set_zeta(algebraic *a, ulong order, status *st)
{
    if (order >= RADICALS_MAX_ORDER || n_euler_phi(order) > TOWER_MAX_FIRST_DEGREE)
        return tower_fail_past_limit(st);
    radical r;
    radical_init(&r, RADICAL_ZETA, (slong)order);
    return set_named(a, &r, st);
}

/* The angle counts in multiples of pi. */
static bool set_circular(algebraic *a, radical_kind kind, const fmpq_t angle, status *st)
{
    /* The degree is at least half the totient of the denominator. */
    if (fmpz_cmp_ui(fmpq_denref(angle), RADICALS_MAX_ORDER) >= 0 ||
        n_euler_phi(fmpz_get_ui(fmpq_denref(angle))) / 2 > TOWER_MAX_FIRST_DEGREE)
        return tower_fail_past_limit(st);
    radical r;
    radical_init(&r, kind, 0);
    const ulong denominator = fmpz_get_ui(fmpq_denref(angle));
    fmpq_set_ui(r.angle, fmpz_fdiv_ui(fmpq_numref(angle), 2 * denominator), denominator);
    return set_named(a, &r, st);
}

/* Replaces a by a + b, a - b, a b or a / b; b is spoilt. */
static bool combine(algebraic *a, algebraic *b, token_kind operation, status *st)
{
    if (!algebraic_unify(a, b, st))
        return false;
    if (operation == TOKEN_DIVIDE && !element_invert(b->value, b->value, b->tower, st))
        return false;
    if (operation == TOKEN_PLUS || operation == TOKEN_MINUS)
        (operation == TOKEN_PLUS ? fmpq_poly_add : fmpq_poly_sub)(a->value, a->value, b->value);
    else
        element_mul(a->value, a->value, b->value, a->tower);
    return poly_check_size((double)a->tower->degree, poly_bits(a->value), st) && cancel_poll(st);
}

static bool chain_value(algebraic *a, reader *r, const syntax_node *node)
{
    const syntax_node *nodes = r->syntax.nodes;
    algebraic b;
    algebraic_init(&b);
    bool ok = radicals_value(a, r, node->first);
    for (int next = nodes[node->first].next; ok && next != NO_NODE; next = nodes[next].next)
        ok =
            radicals_value(&b, r, next) && (combine(a, &b, nodes[next].joiner.kind, r->syntax.st) ||
                                            point_at(r, nodes[next].start));
    algebraic_clear(&b);
    return ok;
}

static bool name_value(algebraic *a, reader *r, token name)
{
    const fmpq_poly_struct *bound = reader_bound(r, name);
    if (bound != NULL && bound->length <= 1) {
        set_integer(a, 0);
        fmpq_poly_set(a->value, bound);
        return true;
    }
    if (token_is(name, "i"))
        return set_integer(a, -1) && algebraic_root(a, 2, r->syntax.st);
    if (token_is(name, "phi") || token_is(name, "varphi") || token_is(name, "\u03C6") ||
        token_is(name, "\u03D5")) {
        radical phi;
        radical_init(&phi, RADICAL_PHI, 0);
        return set_named(a, &phi, r->syntax.st);
    }
    if (token_is(name, "pi") || token_is(name, "\u03C0"))
        return fail_at(r, name.start,
                       "pi is not algebraic; it stands only in an angle, as in cos(2pi/7)");
    return fail_at(
        r, name.start,
        "unknown name '%.*s': a number is built with i, phi, cos, sin, sqrt, cbrt or zeta",
        token_shown_length(name), name.start);
}

/* A positive integer; `most` stands for any larger one. */
static bool read_count(ulong *count, ulong most, reader *r, int node, const char *noun)
{
    fmpq_t value;
    fmpq_init(value);
    bool ok = expression_constant(value, r, node);
    if (ok && (!fmpz_is_one(fmpq_denref(value)) || fmpq_sgn(value) <= 0))
        ok = fail_at(r, r->syntax.nodes[node].start, "%s is a positive whole number", noun);
    *count =
        ok && fmpz_cmp_ui(fmpq_numref(value), most) < 0 ? fmpz_get_ui(fmpq_numref(value)) : most;
    fmpq_clear(value);
    return ok;
}

bool radicals_zeta_order(ulong *order, reader *r, const syntax_node *zeta)
{
    return read_count(order, RADICALS_MAX_ORDER, r, zeta->first, "the order of a root of unity");
}

static bool zeta_value(algebraic *a, reader *r, const syntax_node *node)
{
    ulong order;
    if (!radicals_zeta_order(&order, r, node))
        return false;
    fmpq_t angle;
    fmpq_init(angle);
    fmpq_set_ui(angle, 2, order);
    const bool ok = node->number == 0 ? set_zeta(a, order, r->syntax.st)
                                      : set_circular(a, RADICAL_COS, angle, r->syntax.st);
    fmpq_poly_scalar_mul_si(a->value, a->value, 1 + node->number);
    fmpq_clear(angle);
    return ok || point_at(r, node->start);
}

/* A power or a root. */
static bool power_value(algebraic *a, reader *r, const syntax_node *node)
{
    const int second = r->syntax.nodes[node->first].next;
    ulong index = node->number;
    fmpq_t exponent;
    fmpq_init(exponent);
    bool ok = radicals_value(a, r, node->first);
    if (node->kind == NODE_POWER) {
        ok = ok && expression_constant(exponent, r, second);
    } else {
        ok = ok && (second == NO_NODE ||
                    read_count(&index, RADICALS_MAX_ORDER, r, second, "the index of a root"));
        fmpq_set_ui(exponent, 1, index);
    }
    ok = ok && (algebraic_pow(a, exponent, r->syntax.st) || point_at(r, node->mark.start));
    fmpq_clear(exponent);
    return ok;
}

/* The node must be a rational multiple of pi, or of pi i; that multiple. */
static bool read_angle(fmpq_t angle, reader *r, int node, bool is_imaginary)
{
    const slong term = is_imaginary ? 2 * EXPRESSION_STRIDE + 1 : EXPRESSION_STRIDE;
    fmpq_poly_t value;
    fmpq_poly_init(value);
    r->unknowns = UNKNOWNS_PI_AND_I;
    bool ok = expression_value(value, r, node);
    r->unknowns = UNKNOWN_ANY_ONE;
    r->variable[0] = '\0';
    fmpq_poly_get_coeff_fmpq(angle, value, term);
    fmpq_poly_set_coeff_si(value, term, 0);
    if (ok && !fmpq_poly_is_zero(value))
        ok = fail_at(r, r->syntax.nodes[node].start, "this must be a rational multiple of %s",
                     is_imaginary ? "pi i, as in exp(2pi i/7)" : "pi, as in cos(2pi/7)");
    fmpq_poly_clear(value);
    return ok;
}

static bool set_exponential(algebraic *a, const fmpq_t angle, status *st)
{
    fmpq_t turn;
    fmpq_init(turn);
    fmpq_div_2exp(turn, angle, 1);
    const ulong order = fmpz_cmp_ui(fmpq_denref(turn), RADICALS_MAX_ORDER) < 0
                            ? fmpz_get_ui(fmpq_denref(turn))
                            : RADICALS_MAX_ORDER;
    const bool ok = set_zeta(a, order, st) &&
                    element_pow(a->value, a->value, (slong)fmpz_fdiv_ui(fmpq_numref(turn), order),
                                a->tower, st);
    fmpq_clear(turn);
    return ok;
}

static bool call_value(algebraic *a, reader *r, const syntax_node *node)
{
    status *st = r->syntax.st;
    const bool is_exponential = token_is(node->mark, "exp");
    fmpq_t angle;
    algebraic cosine;
    fmpq_init(angle);
    algebraic_init(&cosine);
    bool ok = read_angle(angle, r, node->first, is_exponential);
    if (ok) {
        ok = is_exponential
                 ? set_exponential(a, angle, st)
                 : set_circular(a, token_is(node->mark, "cos") ? RADICAL_COS : RADICAL_SIN, angle,
                                st);
        if (token_is(node->mark, "tan"))
            ok = ok && set_circular(&cosine, RADICAL_COS, angle, st) &&
                 combine(a, &cosine, TOKEN_DIVIDE, st);
        ok = ok || point_at(r, node->start);
    }
    fmpq_clear(angle);
    algebraic_clear(&cosine);
    return ok;
}

static bool root_of_value(algebraic *a, reader *r, const syntax_node *node)
{
    const int second = r->syntax.nodes[node->first].next;
    fmpq_poly_t f;
    fmpq_poly_init(f);
    ulong number = 0;
    r->unknowns = UNKNOWN_PLACEHOLDER;
    bool ok = expression_value(f, r, node->first);
    r->unknowns = UNKNOWN_ANY_ONE;
    r->variable[0] = '\0';
    ok = ok && (second == NO_NODE ||
                read_count(&number, RADICALS_MAX_ORDER, r, second, "the number of a root"));
    if (ok) {
        radical root;
        radical_init(&root, RADICAL_ROOT_OF, 0);
        ok = fmpq_poly_degree(f) <= TOWER_MAX_FIRST_DEGREE || tower_fail_past_limit(r->syntax.st);
        ok = ok && numbered_root(&root.of, &root.index, f, (slong)number, (root_order)node->number,
                                 r->syntax.st);
        ok = (ok && set_integer(a, 0) && algebraic_set_radical(a, &root, r->syntax.st)) ||
             point_at(r, node->start);
        radical_clear(&root);
    }
    fmpq_poly_clear(f);
    return ok;
}

static bool rational_value(algebraic *a, reader *r, int node)
{
    fmpq_t value;
    fmpq_init(value);
    const bool ok = set_integer(a, 0) && expression_constant(value, r, node);
    fmpq_poly_set_fmpq(a->value, value);
    fmpq_clear(value);
    return ok;
}

bool radicals_value(algebraic *a, reader *r, int node)
{
    const syntax_node *n = parser_node(&r->syntax, node);
    if (n == NULL)
        return false;
    switch (n->kind) {
    case NODE_NAME:
        return name_value(a, r, n->mark);
    case NODE_BRACKET:
        return radicals_value(a, r, n->first);
    case NODE_NEGATIVE:
        if (!radicals_value(a, r, n->first))
            return false;
        fmpq_poly_neg(a->value, a->value);
        return true;
    case NODE_SUM:
    case NODE_PRODUCT:
        return chain_value(a, r, n);
    case NODE_POWER:
    case NODE_ROOT:
        return power_value(a, r, n);
    case NODE_ZETA:
        return zeta_value(a, r, n);
    case NODE_CALL:
        return reader_bound(r, n->mark) == NULL ? call_value(a, r, n) : rational_value(a, r, node);
    case NODE_ROOT_OF:
        return root_of_value(a, r, n);
    default:
        return rational_value(a, r, node);
    }
}

bool radicals_read(algebraic *a, const char *text, const name_bindings *bound, status *st)
{
    reader r;
    reader_init(&r, text, bound, st);
    r.syntax.dialect.has_radicals = true;
    const int node = parse_sum(&r.syntax);
    const bool ok = node != NO_NODE && parser_expect_end(&r.syntax) && radicals_value(a, &r, node);
    reader_clear(&r);
    return ok;
}

/* The polynomial of a nickname is a factor of a composed sum. It is that of the sum of the
 * principal values or of some of their conjugates, and in each case it has a root in their field.
 */
bool field_expand_nickname(number_field *K, status *st)
{
    field_notation *notation = field_get_notation(K);
    if (notation == NULL || notation->nickname == NULL || atomic_load(&notation->generator) != NULL)
        return true;
    algebraic sum;
    poly_list roots = {0};
    algebraic_init(&sum);
    bool ok = radicals_read(&sum, notation->nickname, NULL, st);
    st->position = STATUS_NO_POSITION;
    if (ok && !element_is_root(sum.value, K->given, sum.tower)) {
        ok = field_embeddings(&roots, K, sum.tower, st) &&
             (roots.length > 0 || status_defect(st, "a nickname's field lacks its generator"));
        if (ok)
            fmpq_poly_set(sum.value, roots.items);
    }
    ok = ok && field_set_generator(K, &sum, st);
    algebraic_clear(&sum);
    poly_list_clear(&roots);
    return ok;
}
