#include "table/names.h"

#include <ctype.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { KEY_SIZE = 48, ALIASES_SIZE = 256 };

/* A key is a name in small letters and without punctuation, with a blank at each end. */
typedef struct {
    char name[KEY_SIZE], key[KEY_SIZE];
    char alias_keys[ALIASES_SIZE];
    column_content content;
} known_column;

/* Ends with an empty name. */
static _Atomic(known_column *) known;

static void set_key(char key[KEY_SIZE], text_slice name)
{
    size_t length = 0;
    key[length++] = ' ';
    for (size_t i = 0; i < name.length && length < KEY_SIZE - 2; i++)
        if (strchr(" _-", name.start[i]) == NULL)
            key[length++] = (char)tolower((unsigned char)name.start[i]);
    key[length++] = ' ';
    key[length] = '\0';
}

static bool describe(known_column *column, text_slice name, text_slice content, text_slice aliases)
{
    static const char *const contents[CONTENT_COUNT] = {
        "", "text", "truth", "integer", "real", "list", "formula", "objects", "field"};
    for (int k = 0; k < CONTENT_COUNT; k++)
        if (slice_is(content, contents[k]))
            column->content = (column_content)k;
    if (name.length == 0 || name.length >= KEY_SIZE - 2 || aliases.length >= ALIASES_SIZE - 2)
        return false;
    memcpy(column->name, name.start, name.length);
    set_key(column->key, name);
    memset(column->alias_keys, ' ', aliases.length + 2);
    memcpy(column->alias_keys + 1, aliases.start, aliases.length);
    return column->content != CONTENT_UNKNOWN;
}

bool column_names_set(const cell_column *descriptions, status *st)
{
    const size_t count = descriptions->count / 3;
    known_column *columns = calloc(count + 1, sizeof *columns), *none = NULL;
    bool ok = columns != NULL || status_out_of_memory(st);
    for (size_t k = 0; ok && k < count; k++) {
        const text_slice name = cells_get(descriptions, 3 * k);
        ok = describe(columns + k, name, cells_get(descriptions, 3 * k + 1),
                      cells_get(descriptions, 3 * k + 2)) ||
             status_fail(st, STATUS_INVALID, "the column '%s' is wrongly described", name.start);
    }
    if (!ok || !atomic_compare_exchange_strong(&known, &none, columns))
        free(columns);
    return ok;
}

column_content column_content_of(const char *name)
{
    for (const known_column *column = known; column != NULL && *column->name != '\0'; column++)
        if (*name == *column->name && strcmp(name, column->name) == 0)
            return column->content;
    return CONTENT_UNKNOWN;
}

column_kind column_kind_of(const char *name)
{
    static const column_kind kinds[CONTENT_COUNT] = {[CONTENT_INTEGER] = KIND_INTEGER,
                                                     [CONTENT_REAL] = KIND_FORMULA,
                                                     [CONTENT_FORMULA] = KIND_FORMULA,
                                                     [CONTENT_OBJECTS] = KIND_FORMULA,
                                                     [CONTENT_FIELD] = KIND_FIELD};
    return kinds[column_content_of(name)];
}

const char *column_own_name(text_slice name, bool with_aliases)
{
    char key[KEY_SIZE];
    set_key(key, slice_trim(name));
    const bool seeks_alias = with_aliases && strcmp(key, "  ") != 0;
    for (const known_column *column = known; column != NULL && *column->name != '\0'; column++)
        if (strcmp(key, column->key) == 0 ||
            (seeks_alias && strstr(column->alias_keys, key) != NULL))
            return column->name;
    return NULL;
}
