/* The conventions of the LMFDB's downloads, its API and its command-line tool. Each language has
 * its own spelling of truth and of a missing value, and some names mean other things than ours. */
#include <stdlib.h>

#include "base/word.h"
#include "table/formats/importer.h"
#include "table/literal.h"

long lmfdb_label_degree(text_slice text)
{
    const size_t quotes = text.length > 2 && (*text.start == '"' || *text.start == '\'');
    const char *at = text.start + quotes, *end = slice_end(text) - quotes;
    int parts = 0;
    for (const char *start = at; at <= end; at++) {
        if (at < end && (('0' <= *at && *at <= '9') || (parts == 2 && (*at == 'e' || *at == '_'))))
            continue;
        if (at == start || (at < end && *at != '.'))
            return 0;
        parts++;
        start = at + 1;
    }
    return parts == 4 ? strtol(text.start + quotes, NULL, 10) : 0;
}

static bool is_one_of(text_slice text, const char *const *words)
{
    while (*words != NULL && !slice_is(text, *words))
        words++;
    return *words != NULL;
}

static bool has_only(const cell_column *column, const char *const *literals)
{
    for (size_t i = 0; i < column->count; i++)
        if (!is_one_of(cells_get(column, i), literals))
            return false;
    return true;
}

static bool has_cell_starting(const cell_column *column, const char *start)
{
    for (size_t i = 0; i < column->count; i++)
        if (strncmp(cells_get(column, i).start, start, strlen(start)) == 0)
            return true;
    return false;
}

/* Replaces each cell that is the first of a pair by the second. The pairs end with NULL. */
static bool replace_cells(cell_column *column, const char *const *pairs, status *st)
{
    cell_column old = *column;
    *column = (cell_column){0};
    bool ok = true;
    for (size_t i = 0; ok && i < old.count; i++) {
        const char *const *pair = pairs;
        while (*pair != NULL && !slice_is(cells_get(&old, i), *pair))
            pair += 2;
        ok = cells_append(column, *pair != NULL ? slice_of(pair[1]) : cells_get(&old, i), st);
    }
    cells_clear(&old);
    return ok;
}

/* "Galois" alone says whether the field is normal; the group is "Galois group". */
static bool rename_normality(importer *im)
{
    static const char *const truths[] = {"true", "false", "", "[]", NULL};
    static const char *const bits[] = {"1", "0", "", NULL};
    cell_table *table = im->table;
    const cell_column *column = cell_table_find(table, "galois");
    size_t group = 0;
    for (; column != NULL && group < table->names.count; group++) {
        const char *alias = column_own_name(cells_get(&table->names, group), true);
        if (table->columns + group != column && alias != NULL && strcmp(alias, "galois") == 0)
            break;
    }
    if (column == NULL || cell_table_find(table, "is_galois") != NULL)
        return true;
    const bool has_group = group < table->names.count;
    const bool says_truth = has_cell_starting(column, "t") || has_cell_starting(column, "f");
    if (!(has_only(column, truths) && (says_truth || has_group)) &&
        !(has_group && has_only(column, bits)))
        return true;
    return cell_table_rename(table, (size_t)(column - table->columns), "is_galois", im->st) &&
           (!has_group || cell_table_rename(table, group, "galois", im->st));
}

/* Its "index" is that of the field, where ours is that of the polynomial. */
static bool rename_columns(importer *im)
{
    static const char *const pairs[][2] = {{"index", "field_index"},
                                           {"inessentialp", "inessential_primes"},
                                           {"ramps", "ramified_primes"},
                                           {"torsion_order", "torsion"},
                                           {"Unit group torsion", "torsion"},
                                           {"Unit group rank", "rank"},
                                           {"CM field", "cm"}};
    bool ok = true;
    for (size_t i = 0; ok && im->shows_labels && i < ARRAY_LENGTH(pairs); i++) {
        const cell_column *column = cell_table_find(im->table, pairs[i][0]);
        if (column != NULL && cell_table_find(im->table, pairs[i][1]) == NULL)
            ok = cell_table_rename(im->table, (size_t)(column - im->table->columns), pairs[i][1],
                                   im->st);
    }
    return ok;
}

/* gp has 1 and 0. The database has 1, -1 and 0 for monogenic, not monogenic, and unknown. */
static bool spell_truths(importer *im, cell_column *column, text_slice name)
{
    static const char *const foreign_truths[] = {"is_galois", "cm", "used_grh",
                                                 "is_minimal_sibling", NULL};
    static const char *const bits[] = {"1", "true", "0", "false", NULL};
    static const char *const signs[] = {"1", "true", "-1", "false", "0", "", NULL};
    if (column_content_of(name.start) != CONTENT_TRUTH &&
        !(im->is_foreign && is_one_of(name, foreign_truths)))
        return true;
    const bool is_database = im->is_database || cell_table_find(im->table, "disc_abs") != NULL;
    const bool has_signs = im->is_foreign && slice_is(name, "monogenic") &&
                           (is_database || has_cell_starting(column, "-1"));
    return replace_cells(column, has_signs ? signs : bits, im->st);
}

/* The API writes a real number as {"__RealLiteral__": 0, "data": "1.25", "prec": 50}. */
static bool unwrap_reals(cell_column *column, text_slice name, status *st)
{
    static const char key[] = "\"data\": ";
    if (!has_cell_starting(column, "{\"__RealLiteral__\""))
        return true;
    cell_column old = *column;
    *column = (cell_column){0};
    bool ok = true;
    for (size_t i = 0; ok && i < old.count; i++) {
        const text_slice cell = cells_get(&old, i);
        const char *data = *cell.start == '{' ? strstr(cell.start, key) : NULL;
        data = data != NULL ? data + strlen(key) + (data[strlen(key)] == '"') : "";
        const text_slice digits = {data, strcspn(data, "\",}")};
        if (literal_is_number(digits) && column_kind_of(name.start) == KIND_FORMULA)
            literal_put_formula(&column->text, digits);
        else
            buffer_put_slice(&column->text, literal_is_number(digits) ? digits : cell);
        ok = cells_close(column, st);
    }
    cells_clear(&old);
    return ok;
}

/* Whether the column has no lists, by its name or by its other cells. */
static bool holds_no_lists(const cell_column *column, text_slice name)
{
    const column_content content = column_content_of(name.start);
    bool has_other = false;
    for (size_t i = 0; i < column->count; i++) {
        const text_slice cell = cells_get(column, i);
        if (*cell.start == '[' && cell.length > 2)
            return false;
        has_other |= *cell.start != '[' && cell.length > 0;
    }
    return content == CONTENT_UNKNOWN ? has_other : content <= CONTENT_REAL;
}

/* Here [] is a trivial group or a missing one, and only the group's order tells which. */
static bool mend_group(importer *im, const char *group_name, const char *order_name)
{
    cell_column *groups = cell_table_find(im->table, group_name);
    const cell_column *orders = cell_table_find(im->table, order_name);
    if (groups == NULL || !has_cell_starting(groups, "[]"))
        return true;
    if (orders == NULL) {
        buffer_format(im->notes,
                      "%s: in Magma and GAP the LMFDB writes [] for a trivial %s and for a "
                      "missing one; all were read as trivial, and 'with %s' computes them\n",
                      im->path, group_name, group_name);
        return true;
    }
    cell_column old = *groups;
    *groups = (cell_column){0};
    bool ok = true;
    for (size_t i = 0; ok && i < old.count; i++) {
        const bool is_missing =
            slice_is(cells_get(&old, i), "[]") && !slice_is(cells_get(orders, i), "1");
        ok = cells_append(groups, is_missing ? slice_of("") : cells_get(&old, i), im->st);
    }
    cells_clear(&old);
    return ok;
}

bool lmfdb_translate(importer *im)
{
    static const char *const nothing[] = {"[]", "", NULL};
    const bool has_empty_lists = im->is_foreign && im->has_empty_lists_for_nothing;
    bool ok = !im->is_foreign || (rename_normality(im) && rename_columns(im));
    for (size_t k = 0; ok && k < im->table->names.count; k++) {
        cell_column *column = im->table->columns + k;
        const text_slice name = cells_get(&im->table->names, k);
        if (has_empty_lists &&
            (holds_no_lists(column, name) || slice_is(name, "is_galois") || slice_is(name, "cm")))
            ok = replace_cells(column, nothing, im->st);
        ok = ok && spell_truths(im, column, name) &&
             (!im->is_foreign || unwrap_reals(column, name, im->st));
    }
    return ok &&
           (!has_empty_lists || (mend_group(im, "class_group", "class_number") &&
                                 mend_group(im, "narrow_class_group", "narrow_class_number")));
}
