#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define NO_BREAK_SPACE "\xC2\xA0"

enum { FIRST_CAPACITY = 64 };

bool slice_is(text_slice slice, const char *word)
{
    return slice.length == strlen(word) && strncasecmp(slice.start, word, slice.length) == 0;
}

const char *slice_find(text_slice slice, const char *word)
{
    const size_t length = strlen(word);
    for (size_t i = 0; i + length <= slice.length; i++)
        if (slice.start[i] == word[0] && memcmp(slice.start + i, word, length) == 0)
            return slice.start + i;
    return NULL;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r';
}

text_slice slice_trim(text_slice slice)
{
    const char *start = slice.start, *end = slice_end(slice);
    while (start < end) {
        if (is_blank(*start))
            start++;
        else if (is_blank(end[-1]))
            end--;
        else if (end - start >= 2 && memcmp(start, NO_BREAK_SPACE, 2) == 0)
            start += 2;
        else if (end - start >= 2 && memcmp(end - 2, NO_BREAK_SPACE, 2) == 0)
            end -= 2;
        else
            break;
    }
    return slice_between(start, end);
}

void buffer_clear(text_buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (text_buffer){0};
}

bool buffer_grow(text_buffer *buffer, size_t extra)
{
    const size_t capacity = buffer->length + buffer->length / 2 + extra + FIRST_CAPACITY;
    char *bytes = buffer->has_failed ? NULL : realloc(buffer->bytes, capacity);
    if (bytes == NULL) {
        buffer->has_failed = true;
        return false;
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

void buffer_format(text_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    buffer->has_failed |= length < 0;
    if (length < 0 || !buffer_reserve(buffer, length))
        return;
    va_start(arguments, format);
    buffer->length += vsnprintf(buffer->bytes + buffer->length, length + 1UL, format, arguments);
    va_end(arguments);
}

text_slice buffer_text(text_buffer *buffer)
{
    if (!buffer_reserve(buffer, 0))
        return slice_of("");
    buffer->bytes[buffer->length] = '\0';
    return (text_slice){buffer->bytes, buffer->length};
}
