#include "table/formats/value_write.h"

#include <ctype.h>

#include "table/literal.h"
#include "table/formats/value_read.h"

const char *const cell_format_names[FORMAT_COUNT + 1] = {"table", "csv",  "tsv",   "store", "json",
                                                         "gp",    "sage", "magma", "latex", NULL};

typedef void atom_writer(text_buffer *out, text_slice atom);

typedef struct {
    const char *null, *yes, *no;
    const char *list[2], *ideal[2];
    const char *map[4];   /* before, after a key, between pairs, and after */
    atom_writer *text;    /* takes the literal, with its quotes */
    atom_writer *formula; /* takes it bare */
} style;

/* Writes the text of a literal, with each of the special characters as its replacement. */
static void put_replacing(text_buffer *out, text_slice quoted, const char *special,
                          const char *const *replacements)
{
    text_buffer plain = {0};
    literal_unquote(&plain, &quoted.start);
    for (size_t i = 0; i < plain.length; i++) {
        const char *place = strchr(special, plain.bytes[i]);
        if (place != NULL)
            buffer_put(out, replacements[place - special]);
        else
            buffer_put_char(out, plain.bytes[i]);
    }
    out->has_failed |= plain.has_failed;
    buffer_clear(&plain);
}

/* Control characters stay escaped, so that a file cannot steer the terminal. */
static void text_for_people(text_buffer *out, text_slice quoted)
{
    for (const char *at = quoted.start + 1; at < slice_end(quoted) - 1; at++) {
        at += *at == '\\' && (at[1] == '"' || at[1] == '\\');
        buffer_put_char(out, *at);
    }
}

static void text_for_gp(text_buffer *out, text_slice quoted)
{
    buffer_put_char(out, '"');
    put_replacing(out, quoted, "\"\\\n\t\033",
                  (const char *const[]){"\\\"", "\\\\", "\\n", "\\t", "\\e"});
    buffer_put_char(out, '"');
}

static void text_for_magma(text_buffer *out, text_slice quoted)
{
    buffer_put_char(out, '"');
    put_replacing(out, quoted, "\"\\\n\t\r",
                  (const char *const[]){"\\\"", "\\\\", "\\n", "\\t", "\\r"});
    buffer_put_char(out, '"');
}

/* After the \\ that ends a row, a bare [ or * would be its argument. */
static void text_for_latex(text_buffer *out, text_slice quoted)
{
    static const char *const replacements[] = {"\\textbackslash{}",
                                               "\\{",
                                               "\\}",
                                               "\\$",
                                               "\\&",
                                               "\\#",
                                               "\\%",
                                               "\\_",
                                               "\\^{}",
                                               "\\~{}",
                                               "\\textless{}",
                                               "\\textgreater{}",
                                               "\\textbar{}",
                                               "{[}",
                                               "{*}",
                                               " ",
                                               " ",
                                               " "};
    const size_t start = out->length;
    put_replacing(out, quoted, "\\{}$&#%_^~<>|[*\n\r\t", replacements);
    for (size_t i = start; i < out->length; i++)
        out->bytes[i] = iscntrl((unsigned char)out->bytes[i]) ? '?' : out->bytes[i];
}

static void text_in_latex_math(text_buffer *out, text_slice quoted)
{
    buffer_put(out, "\\mbox{");
    text_for_latex(out, quoted);
    buffer_put_char(out, '}');
}

static void formula_for_latex(text_buffer *out, text_slice formula)
{
    const char *end = slice_end(formula);
    for (const char *at = formula.start; at < end;) {
        const bool is_exponent = *at == 'e' || *at == 'E';
        const bool after_digit = at > formula.start && isdigit((unsigned char)at[-1]);
        const size_t name = is_exponent && after_digit ? 0 : literal_variable_length(at, end);
        if (name > 1 && isdigit((unsigned char)at[1])) {
            buffer_format(out, "%c_{%.*s}", *at, (int)name - 1, at + 1);
        } else if (name > 1) {
            buffer_format(out, "\\%.*s ", (int)name, at);
        } else if ((*at == '^' && at[1] != '(') || (is_exponent && after_digit)) {
            const int length = (int)strspn(at + 2, "0123456789") + 1;
            buffer_format(out, "%s^{%.*s}", is_exponent ? " \\cdot 10" : "", length, at + 1);
            at += length;
        } else if (*at == '*') {
            buffer_put(out, isdigit((unsigned char)at[1]) ? " \\cdot " : "\\,");
        } else {
            buffer_put_char(out, *at);
        }
        at += name > 1 ? name : 1;
    }
}

static void formula_in_quotes(text_buffer *out, text_slice formula)
{
    buffer_put_char(out, '"');
    buffer_put_slice(out, formula);
    buffer_put_char(out, '"');
}

enum { MOST_VARIABLES = 64 };

/* Lists the variables, with x last. Returns 0 if there is no other, since a file declares x. */
static int list_variables(text_slice variables[MOST_VARIABLES], text_slice formula)
{
    int count = 0;
    bool has_x = false;
    for (const char *at = formula.start, *end = slice_end(formula); at < end; at++) {
        if (!isalpha((unsigned char)*at) || (at > formula.start && isalnum((unsigned char)at[-1])))
            continue;
        const text_slice name = {at, literal_variable_length(at, end)};
        bool is_listed = name.length == 1 && *at == 'x';
        has_x |= is_listed;
        for (int i = 0; i < count; i++)
            is_listed |= variables[i].length == name.length &&
                         memcmp(variables[i].start, at, name.length) == 0;
        if (!is_listed && count < MOST_VARIABLES - 1)
            variables[count++] = name;
    }
    if (count > 0 && has_x)
        variables[count++] = slice_of("x");
    return count;
}

static void formula_for_sage(text_buffer *out, text_slice formula)
{
    text_slice variables[MOST_VARIABLES];
    const int count = list_variables(variables, formula);
    for (int i = 0; i < count; i++)
        buffer_format(out, "%s['%.*s']%s", i == 0 ? "QQ" : "", (int)variables[i].length,
                      variables[i].start, i + 1 == count ? "('" : "");
    buffer_put_slice(out, formula);
    buffer_put(out, count > 0 ? "')" : "");
}

static void formula_for_magma(text_buffer *out, text_slice formula)
{
    text_slice variables[MOST_VARIABLES];
    const int count = list_variables(variables, formula);
    buffer_put(out, count > 0 ? "(" : "");
    buffer_put_slice(out, formula);
    for (int i = count - 1; i >= 0; i--) {
        buffer_format(out, " where %.*s is PolynomialRing(", (int)variables[i].length,
                      variables[i].start);
        if (i > 0)
            buffer_format(out, "Parent(%.*s)).1", (int)variables[i - 1].length,
                          variables[i - 1].start);
        else
            buffer_put(out, "Rationals()).1)");
    }
}

// clang-format off
static const style
    people = {"-", "true", "false", {"[", "]"}, {"(", ")"}, {"{", " = ", ", ", "}"},
              text_for_people, buffer_put_slice},
    json = {"null", "true", "false", {"[", "]"}, {"[", "]"}, {"{", ": ", ", ", "}"},
            buffer_put_slice, formula_in_quotes},
    bare_json = {"null", "true", "false", {"[", "]"}, {"[", "]"}, {"{", ": ", ", ", "}"},
                 buffer_put_slice, buffer_put_slice},
    gp = {"null", "true", "false", {"[", "]"}, {"[", "]"}, {"Map(Mat([", ", ", "; ", "]))"},
          text_for_gp, buffer_put_slice},
    sage = {"None", "True", "False", {"[", "]"}, {"[", "]"}, {"{", ": ", ", ", "}"},
            buffer_put_slice, formula_for_sage},
    magma = {"null", "true", "false", {"[", "]"}, {"[", "]"}, {"<<", ", ", ">, <", ">>"},
             text_for_magma, formula_for_magma},
    mixed_magma = {"null", "true", "false", {"[* ", " *]"}, {"[", "]"}, {"<<", ", ", ">, <", ">>"},
                   text_for_magma, formula_for_magma},
    latex = {"\\mbox{--}", "\\mbox{true}", "\\mbox{false}", {"[", "]"}, {"(", ")"},
             {"\\{", ": ", ", ", "\\}"}, text_in_latex_math, formula_for_latex};
// clang-format on

static const char *past_text(const char *at)
{
    for (at++; *at != '"';)
        at += *at == '\\' ? 2 : 1;
    return at + 1;
}

/* Returns the place after the value. */
static const char *put_value(text_buffer *out, const char *at, const style *s)
{
    const char c = *at;
    if (c == '[' || c == '(' || c == '{') {
        const char *const *ends = c == '[' ? s->list : s->ideal;
        buffer_put(out, c == '{' ? s->map[0] : ends[0]);
        for (at++; *at != ']' && *at != ')' && *at != '}';) {
            at = put_value(out, at, c == '{' && s == &bare_json ? &json : s);
            if (*at == ',' || *at == ':') {
                buffer_put(out, c == '{' ? s->map[*at == ':' ? 1 : 2] : ", ");
                at += 2;
            }
        }
        buffer_put(out, c == '{' ? s->map[3] : ends[1]);
        return at + 1;
    }
    const char *end = c == '"'   ? past_text(at)
                      : c == '`' ? strchr(at + 1, '`') + 1
                                 : at + strcspn(at, ",])}");
    if (c == '"')
        s->text(out, slice_between(at, end));
    else if (c == '`')
        s->formula(out, slice_between(at + 1, end - 1));
    else if (c == 't' || c == 'f' || c == 'n' || c == '\0')
        buffer_put(out, c == 't' ? s->yes : c == 'f' ? s->no : s->null);
    else
        (s == &latex ? formula_for_latex : buffer_put_slice)(out, slice_between(at, end));
    return end;
}

/* Doubles the quotes in what was written from `start` on, and puts it in quotes. */
static void quote_tail(text_buffer *out, size_t start)
{
    size_t extra = 2;
    for (size_t i = start; i < out->length; i++)
        extra += out->bytes[i] == '"';
    if (!buffer_reserve(out, extra))
        return;
    char *to = out->bytes + out->length + extra;
    *--to = '"';
    for (size_t i = out->length; i-- > start;)
        if ((*--to = out->bytes[i]) == '"')
            *--to = '"';
    *--to = '"';
    out->length += extra;
}

static void put_cell(text_buffer *out, text_slice literal, cell_format format, column_kind kind)
{
    const size_t start = out->length;
    const bool is_text = *literal.start == '"';
    if (is_text)
        literal_unquote(out, &literal.start);
    else if (literal.length > 0)
        put_value(out, literal.start,
                  kind == KIND_FORMULA || *literal.start == '`' ? &bare_json : &json);
    if (!buffer_reserve(out, 1))
        return;
    text_slice written = {buffer_text(out).start + start, out->length - start};
    if (is_text && value_needs_apostrophe(written, kind, format != FORMAT_STORE)) {
        memmove(out->bytes + start + 1, written.start, ++written.length);
        out->bytes[start] = '\'';
        out->length++;
    }
    /* A spreadsheet may split at any of these, and then run what follows. */
    const char *special = is_text ? ",;\t\"\r\n[" : format == FORMAT_CSV ? ",\"" : "";
    if (format != FORMAT_STORE &&
        (strpbrk(written.start, special) != NULL || slice_trim(written).length < written.length))
        quote_tail(out, start);
}

void value_write(text_buffer *out, text_slice literal, cell_format format, column_kind kind)
{
    static const style *const styles[FORMAT_COUNT] = {[FORMAT_TABLE] = &people,
                                                      [FORMAT_JSON] = &json,
                                                      [FORMAT_GP] = &gp,
                                                      [FORMAT_SAGE] = &sage,
                                                      [FORMAT_MAGMA] = &magma};
    if (format == FORMAT_MAGMA && strpbrk(literal.start, "\"nu") != NULL) {
        put_value(out, literal.start, &mixed_magma); /* a sequence holds values of one type */
    } else if (styles[format] != NULL) {
        put_value(out, literal.start, styles[format]);
    } else if (format != FORMAT_LATEX) {
        put_cell(out, literal, format, kind);
    } else if (*literal.start == '"') {
        text_for_latex(out, literal);
    } else {
        buffer_put_char(out, '$');
        put_value(out, literal.start, &latex);
        buffer_put_char(out, '$');
    }
}
