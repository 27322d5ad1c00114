/* Finds out what kind of file this is, from its first lines. */
#include "table/formats/import.h"

#include <ctype.h>
#include <strings.h>

#include "read/read.h"
#include "table/formats/importer.h"
#include "table/formats/input.h"
#include "table/store/store_read.h"
#include "table/formats/text.h"

#define TITLE "passed over as a title"

enum { MOST_TITLES = 50, LONGEST_HEADER = 1 << 16 };

typedef enum { HEADER_NONE, HEADER_WORDS, HEADER_KNOWN, HEADER_FIELDS } header_rank;

typedef struct {
    header_rank rank;
    const char *line, *rows;
    char separator;
    cell_column names;
} header;

void loaded_table_clear(loaded_table *table)
{
    record_free(table->record);
    table_clear(&table->rows);
    cell_table_clear(&table->cells);
    buffer_clear(&table->notes);
    *table = (loaded_table){0};
}

/* The LMFDB writes =HYPERLINK("address", "name"), and we may have put an apostrophe first. */
static text_slice bare_name(text_slice cell)
{
    if (cell.length > 2 && strncmp(cell.start, "=HYPERLINK(", strlen("=HYPERLINK(")) == 0)
        for (const char *name = slice_end(cell) - 2; name > cell.start; name--)
            if (name[-1] == '"')
                return slice_between(name, slice_end(cell) - 2);
    const size_t guard = *cell.start == '\'' && value_needs_apostrophe(cell, KIND_ANY, true);
    return (text_slice){cell.start + guard, cell.length - guard};
}

static header_rank rank_of(const cell_column *names)
{
    header_rank rank = HEADER_NONE;
    bool all_words = true;
    for (size_t k = 0; k < names->count; k++) {
        const text_slice name = cells_get(names, k);
        const char *alias = column_own_name(name, true);
        if (alias != NULL && column_kind_of(alias) == KIND_FIELD)
            return HEADER_FIELDS;
        rank = column_own_name(name, false) != NULL ? HEADER_KNOWN : rank;
        all_words &= !isdigit((unsigned char)name.start[*name.start == '-']) &&
                     strpbrk(name.start, "^[(") == NULL;
    }
    return rank == HEADER_NONE && all_words ? HEADER_WORDS : rank;
}

/* Replaces `best` by each reading of the line that is more like a header. */
static void consider_header(header *best, const char *line)
{
    static const char separators[] = {',', '\t', ';', '|', ALIGNED};
    cell_column cells = {0};
    status ignored;
    for (size_t i = 0; i < sizeof separators && line_at(line).length < LONGEST_HEADER; i++) {
        header h = {.line = line, .rows = line, .separator = separators[i]};
        bool ok = delimited_split(&cells, &h.rows, h.separator, &ignored);
        cells.count = delimited_filled_count(&cells);
        for (size_t k = 0; ok && k < cells.count; k++)
            ok = cells_append(&h.names, bare_name(cells_get(&cells, k)), &ignored);
        h.rank = ok && cells.count > 0 ? rank_of(&h.names) : HEADER_NONE;
        const bool is_wider = h.rank != HEADER_NONE && h.names.count > best->names.count &&
                              (best->line == line || h.rank > HEADER_WORDS);
        if (h.rank > best->rank || (h.rank == best->rank && is_wider)) {
            cells_clear(&best->names);
            *best = h;
        } else {
            cells_clear(&h.names);
        }
    }
    cells_clear(&cells);
}

/* A remark may name the columns: the LMFDB's has "[label, polynomial, ...]". */
static void consider_remark(header *announced, text_slice remark)
{
    remark = slice_trim(remark);
    const bool is_list = remark.length > 2 && *remark.start == '[' && slice_end(remark)[-1] == ']';
    text_buffer line = {0};
    buffer_put_slice(&line, is_list ? (text_slice){remark.start + 1, remark.length - 2} : remark);
    header h = {0};
    consider_header(&h, buffer_text(&line).start);
    const bool has_labels =
        is_list && h.rank == HEADER_KNOWN && slice_is(cells_get(&h.names, 0), "label");
    if ((h.rank == HEADER_FIELDS && h.names.count > 1) || has_labels) {
        cells_clear(&announced->names);
        *announced = (header){h.rank, remark.start, NULL, is_list ? '\t' : h.separator, h.names};
    } else {
        cells_clear(&h.names);
    }
    buffer_clear(&line);
}

/* The first line from here on that is neither empty nor a remark. */
static const char *next_line(header *announced, const char *at)
{
    for (const char *block_end = NULL; *at != '\0'; at = line_after(at)) {
        const text_slice line = slice_trim(line_at(at));
        if (block_end == NULL && strncmp(line.start, "/*", 2) == 0)
            block_end = strstr(line.start + 2, "*/");
        const size_t mark = remark_mark(line.start);
        const bool is_empty = line.start + strspn(line.start, ",; \t\r\"") >= slice_end(line);
        if (block_end == NULL && mark == 0 && !is_empty && strncmp(line.start, "sep=", 4) != 0)
            break;
        consider_remark(announced, slice_between(line.start + mark, slice_end(line)));
        block_end = block_end != NULL && block_end >= slice_end(line) ? block_end : NULL;
    }
    return at;
}

static bool is_field(const char *line)
{
    if (lmfdb_label_degree(slice_trim(line_at(line))) > 0)
        return true;
    text_buffer text = {0};
    status ignored;
    buffer_put_slice(&text, line_at(line));
    number_field *K = field_read(buffer_text(&text).start, &ignored);
    field_release(K);
    buffer_clear(&text);
    return K != NULL;
}

static bool is_like_a_field(const char *line)
{
    return is_field(line) || line[strcspn(line, "^\n")] == '^';
}

/* It has a long word, and nothing that only a field's spelling would have. */
static bool is_title(const char *line)
{
    size_t run = 0;
    bool has_word = false;
    for (const char *at = line; *at != '\n' && *at != '\0'; at++) {
        run = isalpha((unsigned char)*at) ? run + 1 : 0;
        has_word |= run >= 2;
    }
    const char *first = line + strspn(line, " \t\"");
    const bool is_nickname =
        tolower((unsigned char)*first) == 'q' && tolower((unsigned char)first[1]) != 'u';
    return has_word && !is_nickname && !is_field(line) && script_assignment(line, NULL) == NULL &&
           script_past_declaration(line) == NULL && isalpha((unsigned char)first[0]) &&
           isalpha((unsigned char)first[1]);
}

static bool fits_header(const header *h, const char *line)
{
    cell_column cells = {0};
    status ignored;
    const bool fits = h->rank != HEADER_NONE &&
                      delimited_split(&cells, &line, h->separator, &ignored) &&
                      cells.count == h->names.count;
    cells_clear(&cells);
    return fits;
}

static bool has_ending(const char *path, const char *ending)
{
    const char *slash = strrchr(path, '/');
    for (const char *at = slash != NULL ? slash : path; *at != '\0'; at++)
        if (strncasecmp(at, ending, strlen(ending)) == 0)
            return true;
    return false;
}

static bool read_under_header(importer *im, header *h, const char *first, header *announced)
{
    for (const char *line = first; line < h->line; line = next_line(announced, line_after(line)))
        import_note(im, line, TITLE);
    if (h->rank == HEADER_FIELDS && h->names.count == 1)
        return import_list(im, h->rows);
    return import_add_columns(im, &h->names, h->line) &&
           import_delimited(im, h->rows, h->separator, &h->names);
}

/* An empty table in JSON lines is an empty file. */
static bool read_nothing(importer *im)
{
    if (!has_ending(im->path, ".json") && !has_ending(im->path, ".ndjson"))
        return status_fail(im->st, STATUS_INVALID, "%s: the file holds no table", im->path);
    import_note(im, im->text, "the file holds no rows");
    for (const char *const *name = stored_column_names; *name != NULL; name++)
        if (cell_table_add(im->table, slice_of(*name), im->st) == NULL)
            return false;
    return true;
}

static bool has_remark(text_slice cell)
{
    for (const char *at = cell.start; at < slice_end(cell); at++)
        if (remark_mark(at) > 0 && (at == cell.start || at[-1] == ' '))
            return true;
    return false;
}

/* As where a polynomial was set out with wide gaps: x^3  -  2, or x^3  - 2. */
static bool has_loose_sign(const cell_column *cells)
{
    for (size_t k = 0; k < cells->count; k++) {
        const text_slice cell = cells_get(cells, k);
        if (cell.length > 0 &&
            (strchr("+-*/=:(", slice_end(cell)[-1]) != NULL ||
             strchr("+*/=", *cell.start) != NULL || strncmp(cell.start, "- ", 2) == 0))
            return true;
    }
    return false;
}

/* Sets the header to the cells of the line, if that is a row with a field and facts about it. */
static bool is_row_without_header(header *h, const char *line)
{
    static const char separators[] = {'\t', ',', ';', '|', ALIGNED};
    status ignored;
    const char *list = script_list_start(line);
    const bool is_list = list != NULL && list[strspn(list + 1, "0123456789+-, ") + 1] != ']';
    if (is_list || line_at(line).length >= LONGEST_HEADER ||
        script_assignment(line, NULL) != NULL || script_past_declaration(line) != NULL)
        return false;
    for (size_t i = 0; i < sizeof separators; i++) {
        const char *rest = h->rows = line;
        h->separator = separators[i];
        if (!delimited_split(&h->names, &rest, h->separator, &ignored))
            continue;
        h->names.count = delimited_filled_count(&h->names);
        if (h->names.count > 0 && has_remark(cells_get(&h->names, h->names.count - 1)))
            continue;
        if (h->names.count > 1 && guess_is_row(&h->names) &&
            !(has_loose_sign(&h->names) && is_field(line)))
            return true;
    }
    return false;
}

static bool read_without_header(importer *im, const char *line)
{
    header h = {0};
    const bool ok = is_row_without_header(&h, line)
                        ? guess_add_columns(im, &h.names, line) &&
                              import_delimited(im, line, h.separator, &im->table->names)
                        : import_list(im, line);
    cells_clear(&h.names);
    return ok;
}

static bool starts_rows(const char *line)
{
    header h = {0};
    const bool starts = script_list_start(line) != NULL || is_row_without_header(&h, line);
    cells_clear(&h.names);
    return starts;
}

static bool read_text(importer *im, header *best, header *announced)
{
    const char *first = next_line(announced, im->text), *line = first;
    const char *opening = first + strspn(first, "[ \t\r\n");
    if (*first == '\0' && announced->rank == HEADER_NONE)
        return read_nothing(im);
    if (*opening == '{' && opening[1] != '[')
        return import_json(im, first);
    if (strncmp(first, "\\begin{", strlen("\\begin{")) == 0 ||
        strncmp(first, "% A table", strlen("% A table")) == 0)
        return status_fail(im->st, STATUS_INVALID, "%s: load does not read LaTeX", im->path);
    bool has_fields = false;
    for (int count = 0; count < MOST_TITLES && *line != '\0' && !has_fields; count++) {
        if (script_assignment(line, "columns") != NULL ||
            (script_assignment(line, NULL) != NULL && script_list_start(line) != NULL &&
             announced->rank != HEADER_NONE))
            return import_script(im, line, &announced->names);
        if (script_past_declaration(line) == NULL && script_assignment(line, NULL) == NULL)
            consider_header(best, line);
        if (best->rank == HEADER_FIELDS && (best->names.count > 1 || line == first))
            return read_under_header(im, best, first, announced);
        has_fields = (best->rank != HEADER_KNOWN || best->line != first) &&
                     (is_field(line) || (best->rank < HEADER_KNOWN && starts_rows(line)));
        line = next_line(announced, line_after(line));
    }
    if (fits_header(announced, first) || *first == '\0') {
        announced->line = announced->rows = first;
        return read_under_header(im, announced, first, announced);
    }
    const bool is_delimited = has_ending(im->path, ".csv") || has_ending(im->path, ".tsv");
    const char *second = next_line(announced, line_after(first));
    const bool is_list =
        is_field(first) || starts_rows(first) ||
        (best->names.count == 1 && (is_like_a_field(second) || starts_rows(second)));
    if (best->rank >= HEADER_KNOWN ||
        (best->rank == HEADER_WORDS && best->line == first && is_delimited && !is_list))
        return read_under_header(im, best, first, announced);
    for (line = first; *line != '\0' && is_title(line) && !starts_rows(line);
         line = next_line(announced, line_after(line)))
        import_note(im, line, TITLE);
    return *line != '\0'
               ? read_without_header(im, line)
               : import_fail(im, first, "found neither fields nor a header that names columns");
}

static bool shows_labels(const char *text)
{
    static const char characters[] = "0123456789.e_";
    const char *end = text + strnlen(text, LONGEST_HEADER);
    for (const char *at = text; at < end; at++) {
        const text_slice word = {at, strspn(at, characters)};
        if (word.length > 0 && lmfdb_label_degree(word) > 0)
            return true;
        at += word.length;
    }
    return false;
}

/* In a table with labels but no polynomials, the labels stand for those. */
static bool add_polys_of_labels(loaded_table *table, status *st)
{
    const cell_column *labels = cell_table_find(&table->cells, "label");
    if (labels == NULL || cell_table_find(&table->cells, "poly") != NULL)
        return true;
    for (size_t i = 0; i < labels->count; i++)
        if (lmfdb_label_degree(cells_get(labels, i)) == 0)
            return true;
    cell_column *polys = cell_table_add(&table->cells, slice_of("poly"), st);
    table->is_poly_added = polys != NULL;
    if (polys != NULL)
        cells_clear(polys);
    return polys != NULL && cells_append_all(polys, cell_table_find(&table->cells, "label"), st);
}

static bool handle_fault(void *context, size_t row, status *st)
{
    importer *im = context;
    const char *start;
    memcpy(&start, im->row_starts.bytes + row * sizeof start, sizeof start);
    (void)st; /* it is the importer's */
    return import_locate(im, start) || import_skip_row(im);
}

bool import_bytes(loaded_table *table, text_buffer *bytes, const char *path, import_options options,
                  status *st)
{
    bool is_guess;
    if (!input_decode(bytes, &is_guess, path, st))
        return false;
    if (is_guess)
        buffer_format(&table->notes, "%s: this is not UTF-8, so it was read as Windows-1252\n",
                      path);
    if (input_strip_markdown(bytes))
        buffer_format(&table->notes, "%s: passed over the text outside the fences\n", path);
    importer im = {.path = path,
                   .text = buffer_text(bytes).start,
                   .table = &table->cells,
                   .notes = &table->notes,
                   .shows_labels = shows_labels(buffer_text(bytes).start),
                   .skips_bad_rows = options.skips_bad_rows,
                   .st = st};
    header best = {0}, announced = {0};
    const bool ok = read_text(&im, &best, &announced) &&
                    (!im.is_guessed || guess_name_columns(&im)) && lmfdb_translate(&im) &&
                    (!im.shows_labels || add_polys_of_labels(table, st)) &&
                    import_check_fields(table, options, handle_fault, &im, st);
    table->skipped = im.skipped;
    cells_clear(&best.names);
    cells_clear(&announced.names);
    buffer_clear(&im.row_starts);
    return ok;
}

bool import_file(loaded_table *table, const char *path, import_options options, status *st)
{
    if (strcmp(path, "-") != 0 && store_is_database(path))
        return store_load(table, path, options.threads, st);
    text_buffer bytes = {0};
    const bool ok =
        input_read(&bytes, path, st) && import_bytes(table, &bytes, input_name(path), options, st);
    buffer_clear(&bytes);
    return ok;
}
