/* Text that grows, and pieces of text that belong to someone else. */
#ifndef NFSH_BASE_BUFFER_H
#define NFSH_BASE_BUFFER_H

#include <stddef.h>
#include <string.h>

#include "base/status.h"

typedef struct {
    const char *start;
    size_t length;
} text_slice;

static inline text_slice slice_of(const char *text)
{
    return (text_slice){text, strlen(text)};
}

static inline text_slice slice_between(const char *start, const char *end)
{
    return (text_slice){start, (size_t)(end - start)};
}

static inline const char *slice_end(text_slice slice)
{
    return slice.start + slice.length;
}

/* Whether the slice equals the word, in any letter case. */
bool slice_is(text_slice slice, const char *word);

/* Where the word first occurs in the slice, or NULL. */
const char *slice_find(text_slice slice, const char *word);

/* The slice without the spaces, tabs, carriage returns and no-break spaces at its ends. */
text_slice slice_trim(text_slice slice);

/* Zero-initialise it. A write for which there is no memory is dropped, and sets has_failed; so
 * callers need only ask buffer_check after their last write. */
typedef struct {
    char *bytes;
    size_t length, capacity;
    bool has_failed;
} text_buffer;

void buffer_clear(text_buffer *buffer);

bool buffer_grow(text_buffer *buffer, size_t extra);

/* Makes room for `extra` more bytes and a NUL. */
static inline bool buffer_reserve(text_buffer *buffer, size_t extra)
{
    return buffer->length + extra < buffer->capacity || buffer_grow(buffer, extra);
}

static inline void buffer_put_slice(text_buffer *buffer, text_slice slice)
{
    if (slice.length > 0 && buffer_reserve(buffer, slice.length)) {
        memcpy(buffer->bytes + buffer->length, slice.start, slice.length);
        buffer->length += slice.length;
    }
}

static inline void buffer_put_char(text_buffer *buffer, char c)
{
    if (buffer_reserve(buffer, 1))
        buffer->bytes[buffer->length++] = c;
}

static inline void buffer_put(text_buffer *buffer, const char *text)
{
    buffer_put_slice(buffer, slice_of(text));
}

/* No argument may point into the buffer. */
void buffer_format(text_buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The buffer's text, with a NUL after it; valid until the next write. */
text_slice buffer_text(text_buffer *buffer);

static inline bool buffer_check(const text_buffer *buffer, status *st)
{
    return !buffer->has_failed || status_out_of_memory(st);
}

#endif
