#include "table/formats/value_read.h"

#include "base/word.h"
#include "table/literal.h"

enum { MAX_DEPTH = 64, SHOWN_LENGTH = 40 };

size_t remark_mark(const char *at)
{
    return *at == '#' ? 1 : (*at == '/' || *at == '\\') && at[1] == *at ? 2 : 0;
}

/* Past the remark or the backslash that starts here; the place itself if there is none. */
static const char *past_remark(const char *at)
{
    if (remark_mark(at) > 0)
        return at + strcspn(at, "\n");
    const char *end = *at == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
    return end != NULL ? end + 2 : at + (*at == '\\');
}

void value_skip_blanks(value_reader *r)
{
    for (const char *before = NULL; r->at != before;) {
        while (*r->at == ' ' || *r->at == '\n' || *r->at == '\t' || *r->at == '\r')
            r->at++;
        before = r->at;
        r->at = r->syntax == SYNTAX_CODE ? past_remark(before) : before;
    }
}

bool value_accept(value_reader *r, const char *marks)
{
    value_skip_blanks(r);
    const char *start = r->at;
    for (; *marks != '\0'; marks++, r->at++) {
        value_skip_blanks(r);
        if (*r->at != *marks) {
            r->at = start;
            return false;
        }
    }
    return true;
}

/* Enough to recognise it by, cut between characters. */
static int shown_length(const char *text, size_t length)
{
    size_t shown = 0;
    while (shown < length && (unsigned char)text[shown] >= ' ' &&
           (shown < SHOWN_LENGTH || (text[shown] & 0xC0) == 0x80))
        shown++;
    return (int)shown;
}

bool value_fail_expecting(value_reader *r, const char *wanted)
{
    value_skip_blanks(r);
    if (*r->at == '\0')
        return status_fail(r->st, STATUS_INVALID,
                           "expected %s, but the file ends; is it cut short?", wanted);
    return status_fail(r->st, STATUS_INVALID, "expected %s before '%.*s'", wanted,
                       shown_length(r->at, SIZE_MAX), r->at);
}

const char *value_past_item(const char *at)
{
    for (size_t depth = 0; *at != '\0'; at++) {
        const bool closes = strchr(")]}>", *at) != NULL;
        if (depth == 0 && (closes || *at == ',' || *at == '\n' || strncmp(at, "*]", 2) == 0))
            break;
        depth += (strchr("([{<", *at) != NULL) - closes;
        const char *end = at + 1;
        while ((*at == '"' || *at == '\'') && *end != *at && *end != '\n' && *end != '\0')
            end += 1 + (*end == '\\' && end[1] != '\0');
        at = (*at == '"' || *at == '\'') && *end == *at ? end : at;
    }
    return at;
}

/* Round brackets make a list only if they hold a comma: (x + 1)/2 is a formula. */
bool value_is_tuple(const char *at)
{
    return *at == '(' && *value_past_item(at + 1 + strspn(at + 1, " \t\r\n")) == ',';
}

const char *value_open_list(value_reader *r)
{
    if (value_accept(r, "["))
        return r->syntax == SYNTAX_CODE && value_accept(r, "*") ? "*]" : "]";
    if (r->syntax == SYNTAX_CODE && value_accept(r, "<"))
        return ">";
    const bool is_tuple = r->syntax == SYNTAX_CODE && *r->at == '(' && value_is_tuple(r->at);
    return (r->syntax == SYNTAX_LITERAL || is_tuple) && value_accept(r, "(") ? ")" : NULL;
}

list_step value_next_item(value_reader *r, const char *closing, size_t count)
{
    if (value_accept(r, closing))
        return LIST_ENDED;
    if (count > 0 && !value_accept(r, ",")) {
        value_fail_expecting(r, "',' or the end of the list");
        return LIST_FAILED;
    }
    return r->syntax == SYNTAX_CODE && value_accept(r, closing) ? LIST_ENDED : LIST_ITEM;
}

bool value_read_string(text_buffer *out, value_reader *r)
{
    value_skip_blanks(r);
    if (*r->at != '"' && (*r->at != '\'' || r->syntax != SYNTAX_CODE))
        return value_fail_expecting(r, "text in quotes");
    return literal_unquote(out, &r->at) ||
           status_fail(r->st, STATUS_INVALID, "a quote is not closed on its line, or holds a NUL");
}

/* Writes the text as a value of the column's own kind, if it is one. */
static bool put_by_kind(text_buffer *out, text_slice text, column_kind kind)
{
    if (kind == KIND_INTEGER)
        return literal_put_integer(out, text);
    if (kind != KIND_FORMULA || !literal_is_formula(text))
        return false;
    literal_put_formula(out, text);
    return true;
}

/* The literal of a truth value or of a missing one; or NULL. */
static const char *word_literal(text_slice word, bool is_code)
{
    if (slice_is(word, "null") ||
        (is_code && (slice_is(word, "None") || slice_is(word, "nothing"))))
        return "null";
    return slice_is(word, "true") ? "true" : slice_is(word, "false") ? "false" : NULL;
}

/* Up to the mark that ends a value without quotes. */
static text_slice bare_text(const char *start)
{
    const char *at = start;
    for (size_t depth = 0; *at != '\0' && *at != '\n' && *at != '\\'; at++) {
        if (depth == 0 && (strchr(",;>)]}#", *at) != NULL || (*at == '*' && at[1] == ']')))
            break;
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    }
    return slice_trim(slice_between(start, at));
}

/* Sage and Magma are told of each variable but x beside the formula: see value_write.c. */
static text_slice unwrapped(text_slice text)
{
    const char *where = slice_find(text, " where ");
    const char *quote = slice_find(text, "]('");
    if (*text.start == '(' && where != NULL)
        return slice_between(text.start + 1, where);
    if (strncmp(text.start, "QQ['", strlen("QQ['")) == 0 && quote != NULL &&
        slice_end(text) - quote > 5)
        return slice_between(quote + 3, slice_end(text) - 2);
    return text;
}

static bool read_bare(text_buffer *out, value_reader *r, column_kind kind)
{
    const bool is_code = r->syntax == SYNTAX_CODE;
    const text_slice whole = bare_text(r->at), text = is_code ? unwrapped(whole) : whole;
    const char *word = word_literal(text, is_code);
    const bool takes_formulas = is_code || (r->syntax == SYNTAX_CELL && kind == KIND_FORMULA);
    if (text.length == 0)
        return value_fail_expecting(r, "a value");
    if (word != NULL) {
        buffer_put(out, word);
    } else if (literal_is_number(text)) {
        if (!put_by_kind(out, text, kind))
            buffer_put_slice(out, text);
    } else if (is_code && kind == KIND_FIELD) {
        literal_put_text(out, text);
    } else if (!takes_formulas || !put_by_kind(out, text, KIND_FORMULA)) {
        return status_fail(r->st, STATUS_INVALID, "'%.*s' is not %s",
                           shown_length(text.start, text.length), text.start,
                           is_code ? "data, and load runs no code" : "a value of JSON");
    }
    r->at = slice_end(whole);
    return true;
}

/* What Lua marks as a formula is text if it is not safe to write as one. */
static bool read_quoted(text_buffer *out, value_reader *r, column_kind kind)
{
    r->scratch.length = 0;
    if (*r->at == '`' ? !literal_unquote(&r->scratch, &r->at) : !value_read_string(&r->scratch, r))
        return false;
    const text_slice text = buffer_text(&r->scratch);
    if (!put_by_kind(out, text, r->at[-1] == '`' ? KIND_FORMULA : kind))
        literal_put_text(out, text);
    return buffer_check(&r->scratch, r->st);
}

typedef struct {
    const char *opening, *pair, *next, *closing;
} map_marks;

static bool read_value(text_buffer *out, value_reader *r, column_kind kind, int depth);

static bool read_map(text_buffer *out, value_reader *r, const map_marks *marks, int depth)
{
    if (value_accept(r, marks->closing)) {
        buffer_put(out, "[]");
        return true;
    }
    buffer_put_char(out, '{');
    for (;;) {
        if (!read_quoted(out, r, KIND_ANY))
            return false;
        buffer_put(out, ": ");
        if (!(value_accept(r, marks->pair) || value_fail_expecting(r, marks->pair)) ||
            !read_value(out, r, column_kind_of(buffer_text(&r->scratch).start), depth))
            return false;
        if (!value_accept(r, marks->next))
            break;
        buffer_put(out, ", ");
    }
    buffer_put_char(out, '}');
    return value_accept(r, marks->closing) || value_fail_expecting(r, marks->closing);
}

static bool read_value(text_buffer *out, value_reader *r, column_kind kind, int depth)
{
    static const map_marks maps[] = {
        {"{", ":", ",", "}"}, {"Map(Mat([", ",", ";", "]))"}, {"<<", ",", ">,<", ">>"}};
    if (depth == MAX_DEPTH)
        return status_fail(r->st, STATUS_LIMIT, "lists are nested more than %d deep", MAX_DEPTH);
    value_skip_blanks(r);
    const char c = *r->at;
    if (c == '"' || (c == '\'' && r->syntax == SYNTAX_CODE) ||
        (c == '`' && r->syntax == SYNTAX_LITERAL))
        return read_quoted(out, r, kind);
    for (size_t i = 0; i < (r->syntax == SYNTAX_CODE ? ARRAY_LENGTH(maps) : 1); i++)
        if (c == maps[i].opening[0] && value_accept(r, maps[i].opening))
            return read_map(out, r, maps + i, depth + 1);
    const char *closing = value_open_list(r);
    if (closing == NULL)
        return read_bare(out, r, kind);
    const bool is_ideal = *closing == ')' && r->syntax == SYNTAX_LITERAL;
    buffer_put_char(out, is_ideal ? '(' : '[');
    list_step step;
    for (size_t count = 0; (step = value_next_item(r, closing, count)) == LIST_ITEM; count++) {
        buffer_put(out, count > 0 ? ", " : "");
        if (!read_value(out, r, kind, depth + 1))
            return false;
    }
    buffer_put_char(out, is_ideal ? ')' : ']');
    return step == LIST_ENDED;
}

bool value_read(text_buffer *out, value_reader *r, column_kind kind)
{
    const size_t start = out->length;
    if (!read_value(out, r, kind, 0) || !buffer_check(out, r->st))
        return false;
    if (out->bytes[start] == 'n')
        out->length = start;
    return true;
}

bool cells_append_any(cell_column *column, const char *literal, column_kind kind, status *st)
{
    const size_t start = column->text.length;
    value_reader r = {.at = literal, .syntax = SYNTAX_LITERAL, .st = st};
    const bool ok = value_read(&column->text, &r, kind) && cells_close(column, st);
    column->text.length = ok ? column->text.length : start;
    buffer_clear(&r.scratch);
    return ok;
}

/* Writes the cell's literal unless it is text. */
static bool put_other_than_text(text_buffer *out, text_slice text, column_kind kind)
{
    static const char *const missing[] = {"-", "NA", "N/A", "NaN", "None"};
    if (text.length == 0 || put_by_kind(out, text, kind))
        return true;
    for (size_t i = 0; kind != KIND_ANY && i < ARRAY_LENGTH(missing); i++)
        if (slice_is(text, missing[i]))
            return true;
    const char c = text.start[0];
    const size_t start = out->length;
    const char *mark = kind == KIND_FORMULA ? "`" : "";
    buffer_put(out, mark);
    if (kind != KIND_FIELD && literal_put_decimal(out, text, kind == KIND_FORMULA)) {
        buffer_put(out, mark);
        return true;
    }
    out->length = start;
    if (kind == KIND_FIELD ||
        (c != '[' && c != '{' && !literal_is_number(text) && word_literal(text, false) == NULL))
        return false;
    status misfit;
    value_reader r = {.at = text.start, .syntax = SYNTAX_CELL, .st = &misfit};
    const bool fits = value_read(out, &r, kind) && r.at == slice_end(text);
    out->has_failed |= r.scratch.has_failed;
    out->length = fits ? out->length : start;
    buffer_clear(&r.scratch);
    return fits;
}

/* Such as 007, .5, 5. and 50%, which load leaves as text. */
static bool is_number_to_a_spreadsheet(const char *text)
{
    static const char digits[] = "0123456789";
    const size_t whole = strspn(text, digits);
    const char *at = text + whole + (text[whole] == '.');
    const size_t fraction = strspn(at, digits);
    at += fraction;
    const char *exponent = *at == 'e' || *at == 'E' ? at + 1 + (at[1] == '+' || at[1] == '-') : at;
    at = strspn(exponent, digits) > 0 ? exponent + strspn(exponent, digits) : at;
    at += *at == '%';
    return whole + fraction > 0 && at[strspn(at, " ")] == '\0';
}

bool value_needs_apostrophe(text_slice text, column_kind kind, bool for_spreadsheets)
{
    for (; *text.start == '\''; text.length--)
        text.start++;
    const char *first = text.start + strspn(text.start, " \n");
    if (for_spreadsheets && *first != '\0' &&
        (strchr("=+-@\t\r#", *first) != NULL || is_number_to_a_spreadsheet(first)))
        return true;
    text_buffer ignored = {0};
    const bool is_misread = put_other_than_text(&ignored, text, kind);
    buffer_clear(&ignored);
    return is_misread;
}

void value_read_cell(text_buffer *out, text_slice text, column_kind kind, bool for_spreadsheets)
{
    if (*text.start == '\'' && value_needs_apostrophe(text, kind, for_spreadsheets))
        literal_put_text(out, (text_slice){text.start + 1, text.length - 1});
    else if (!put_other_than_text(out, text, kind))
        literal_put_text(out, text);
}
