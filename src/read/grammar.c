#include "read/grammar.h"

#include <string.h>

#define BLANKS " \t\r\n"
#define NAME_START "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define NAME_REST NAME_START "0123456789"

/* Not two pipes, but the usual way to write a bound. */
#define ABSOLUTE_DISC "|disc|"

bool grammar_at_end(const grammar *g)
{
    return !g->in_pipeline && (g->line[g->position] == '\0' || g->line[g->position] == '#');
}

static size_t skip_blanks(const char *line, size_t position)
{
    return position + strspn(line + position, BLANKS);
}

static size_t name_end(const char *line, size_t position)
{
    return strspn(line + position, NAME_START) == 0 ? position
                                                    : position + strspn(line + position, NAME_REST);
}

/* Mathematica's Root[#^2 - 2 &, 1] has no bracket of its own kind inside. */
static bool is_inside_root(const char *line, size_t start, size_t position)
{
    const size_t word = strlen("Root");
    while (position > start && line[position] != '[' && line[position] != ']')
        position--;
    return line[position] == '[' && position >= start + word &&
           strncmp(line + position - word, "Root", word) == 0;
}

static bool find_stage_end(size_t *end, const char *line, size_t position, status *st)
{
    if (name_end(line, position) == position + 3 && strncmp(line + position, "lua", 3) == 0) {
        *end = strlen(line);
        return true;
    }
    for (const size_t start = position;;) {
        position += strcspn(line + position, "|;#\\\"'");
        const char c = line[position];
        if (c == '"' || c == '\'') {
            const char *closing = strchr(line + position + 1, c);
            if (closing == NULL)
                return status_fail_at(st, (long)position, "this quote is never closed");
            position = (size_t)(closing - line) + 1;
        } else if (c == '\\') {
            position += line[position + 1] != '\0' ? 2 : 1;
        } else if (c == '#' && is_inside_root(line, start, position)) {
            position++;
        } else if (strncmp(line + position, ABSOLUTE_DISC, strlen(ABSOLUTE_DISC)) == 0) {
            position += strlen(ABSOLUTE_DISC);
        } else {
            *end = position;
            return true;
        }
    }
}

bool grammar_next(stage *result, grammar *g, status *st)
{
    const char *line = g->line;
    size_t start = skip_blanks(line, g->position), end;
    const size_t name = name_end(line, start), sign = skip_blanks(line, name);
    *result = (stage){0};
    if (!g->in_pipeline && name > start && line[sign] == '=' && line[sign + 1] != '=') {
        result->target = (span){start, name};
        start = skip_blanks(line, sign + 1);
    }
    if (!find_stage_end(&end, line, start, st))
        return false;
    result->piped = line[end] == '|';
    g->position = end + (line[end] == '|' || line[end] == ';');
    while (end > start && strchr(BLANKS, line[end - 1]) != NULL)
        end--;
    result->text = (span){start, end};

    if (start == end && g->in_pipeline)
        return status_fail_at(st, (long)start, "incomplete pipeline: expected a command after '|'");
    if (start == end && result->target.end > 0)
        return status_fail_at(st, (long)start,
                              "incomplete assignment: expected a field or a command after '='");
    if (start == end && result->piped)
        return status_fail_at(st, (long)start, "expected a table before '|'");
    g->in_pipeline = result->piped;
    return true;
}
