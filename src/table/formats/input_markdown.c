/* Text that was copied from a page, a chat or a notebook. */
#include "table/formats/input.h"

enum { MOST_LINES_BEFORE = 50 };

static char *next_line(char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool is_fence(const char *line)
{
    line += strspn(line, " ");
    return strspn(line, "`") >= 3 || strspn(line, "~") >= 3;
}

/* As in |---|:--:|. */
static bool is_rule(const char *line)
{
    const size_t length = strcspn(line, "\n");
    return strspn(line, "|-: \r") == length && memchr(line, '|', length) != NULL &&
           memchr(line, '-', length) != NULL;
}

/* Returns whether the line had anything but blanks. */
static bool erase(char *line)
{
    const size_t length = strcspn(line, "\n");
    const bool had_text = strspn(line, " \t\r") < length;
    memset(line, ' ', length);
    return had_text;
}

/* The first of the opening lines that passes the test, unless it lies within a quoted cell. */
static char *find_line(char *line, bool (*test)(const char *))
{
    bool is_quoted = false;
    for (int count = 0; count < MOST_LINES_BEFORE && *line != '\0'; count++) {
        if (!is_quoted && test(line))
            return line;
        for (const char *end = next_line(line); line < end; line++)
            is_quoted ^= *line == '"';
    }
    return NULL;
}

static bool strip_fences(char *text)
{
    bool is_inside = false, has_prose = false;
    for (char *line = text; *line != '\0'; line = next_line(line)) {
        if (is_fence(line)) {
            is_inside = !is_inside;
            erase(line);
        } else if (!is_inside) {
            has_prose |= erase(line);
        }
    }
    return has_prose;
}

static void strip_table(char *text)
{
    for (char *line = text; *line != '\0'; line = next_line(line)) {
        char *first = line + strspn(line, " "), *end = line + strcspn(line, "\n");
        while (end > first && (end[-1] == ' ' || end[-1] == '\r'))
            end--;
        if (is_rule(line))
            erase(line);
        else if (*first == '|' && end[-1] == '|')
            *first = end[-1] = ' ';
    }
}

/* A lone fence is more likely a stray one than the start of the table, so it alone is dropped. */
bool input_strip_markdown(text_buffer *bytes)
{
    if (buffer_text(bytes).length == 0)
        return false;
    char *opening = find_line(bytes->bytes, is_fence), *closing = opening;
    while (closing != NULL && *closing != '\0' && !is_fence(closing = next_line(closing)))
        ;
    bool has_prose = false;
    if (closing != NULL && *closing != '\0')
        has_prose = strip_fences(bytes->bytes);
    else if (opening != NULL)
        erase(opening);
    if (find_line(bytes->bytes, is_rule) != NULL)
        strip_table(bytes->bytes);
    return has_prose;
}
