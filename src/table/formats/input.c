#include "table/formats/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <stdint.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/cancel.h"
#include "base/memory_limit.h"
#include "base/word.h"

enum { READ_BYTES = 1 << 20, POLL_MILLISECONDS = 20 };

static bool starts_with(text_slice text, const char *mark, size_t length)
{
    return text.length >= length && memcmp(text.start, mark, length) == 0;
}

/* Checks the bytes that were added from `first` on. *line_start is where their first line began. */
static bool check_growth(const text_buffer *bytes, size_t first, size_t *line_start,
                         const char *name, status *st)
{
    const char *end = memchr(bytes->bytes + first, '\n', bytes->length - first);
    end = end != NULL ? end : bytes->bytes + bytes->length;
    if ((size_t)(end - bytes->bytes) - *line_start > INPUT_MOST_LINE_BYTES)
        return status_fail(st, STATUS_LIMIT, "%s: a line is longer than the limit of %d bytes",
                           name, INPUT_MOST_LINE_BYTES);
    size_t last = bytes->length;
    while (last > first && bytes->bytes[last - 1] != '\n' && bytes->bytes[last - 1] != '\r')
        last--;
    *line_start = last > first ? last : *line_start;
    /* The text and its cells are held together, and either may have been doubled to grow. */
    return (double)bytes->length <= memory_limit_bytes() / 4 ||
           status_fail(st, STATUS_LIMIT,
                       "%s: the text is past the limit of a quarter of the memory", name);
}

/* It waits in poll, so that Ctrl-C ends it before it takes what is typed for the next prompt. */
static bool read_descriptor(text_buffer *bytes, int file, const char *name, status *st)
{
    for (size_t line_start = 0; cancel_poll(st);) {
        if (poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        if (!buffer_reserve(bytes, READ_BYTES))
            return status_out_of_memory(st);
        const ssize_t count = read(file, bytes->bytes + bytes->length, READ_BYTES);
        if (count == 0)
            return true;
        if (count < 0 && (errno == EINTR || errno == EAGAIN))
            continue;
        if (count < 0)
            return status_fail(st, STATUS_SYSTEM, "cannot read %s: %s", name, strerror(errno));
        bytes->length += (size_t)count;
        if (!check_growth(bytes, bytes->length - (size_t)count, &line_start, name, st))
            return false;
    }
    return false;
}

static bool read_all(text_buffer *bytes, const char *path, status *st)
{
    if (strcmp(path, "-") == 0)
        return read_descriptor(bytes, STDIN_FILENO, input_name(path), st);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return status_fail(st, STATUS_SYSTEM, "cannot open %s: %s", path, strerror(errno));
    const bool ok = read_descriptor(bytes, file, path, st);
    (void)close(file);
    return ok;
}

static bool is_gzip(text_slice bytes)
{
    return starts_with(bytes, "\x1F\x8B", 2);
}

/* Unpacks one member of a gzip file, and takes it off `rest`. Returns inflate's last code, or
 * Z_ERRNO if the status has the cause. */
static int unpack_member(text_buffer *plain, text_slice *rest, size_t *line_start, const char *path,
                         status *st)
{
    enum { GZIP_WRAPPER = 16 };
    z_stream stream = {0};
    int code = inflateInit2(&stream, MAX_WBITS + GZIP_WRAPPER);
    while (code == Z_OK && !cancel_requested() && buffer_reserve(plain, READ_BYTES)) {
        stream.next_in = (const Bytef *)rest->start;
        stream.avail_in = (uInt)(rest->length < READ_BYTES ? rest->length : READ_BYTES);
        stream.next_out = (Bytef *)plain->bytes + plain->length;
        stream.avail_out = READ_BYTES;
        code = inflate(&stream, Z_NO_FLUSH);
        const size_t first = plain->length;
        plain->length += READ_BYTES - stream.avail_out;
        code = check_growth(plain, first, line_start, path, st) ? code : Z_ERRNO;
        rest->length -= (size_t)((const char *)stream.next_in - rest->start);
        rest->start = (const char *)stream.next_in;
    }
    inflateEnd(&stream);
    return code;
}

/* gzread would pass over whatever follows the last member, and so lose rows that were appended. */
static bool unpack(text_buffer *plain, text_slice rest, const char *path, status *st)
{
    int code = Z_STREAM_END;
    for (size_t line_start = 0; code == Z_STREAM_END && is_gzip(rest);)
        code = unpack_member(plain, &rest, &line_start, path, st);
    if (code == Z_ERRNO || !cancel_poll(st) || !buffer_check(plain, st))
        return false;
    if (code == Z_MEM_ERROR)
        return status_out_of_memory(st);
    if (code != Z_STREAM_END)
        return status_fail(st, STATUS_INVALID, "%s: the gzip data is %s", path,
                           code == Z_BUF_ERROR ? "cut short" : "damaged");
    while (rest.length > 0 && rest.start[rest.length - 1] == '\0') /* padding */
        rest.length--;
    return rest.length == 0 ||
           status_fail(st, STATUS_INVALID, "%s: %zu bytes that are not packed follow the gzip data",
                       path, rest.length);
}

bool input_read(text_buffer *bytes, const char *path, status *st)
{
    if (!read_all(bytes, path, st))
        return false;
    if (!is_gzip(buffer_text(bytes)))
        return true;
    text_buffer packed = *bytes;
    *bytes = (text_buffer){0};
    const bool ok = unpack(bytes, buffer_text(&packed), input_name(path), st);
    buffer_clear(&packed);
    return ok;
}

size_t input_line_of(const char *text, const char *place)
{
    size_t line = 1;
    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

/* On failure the result holds what came before the fault. */
static bool convert(text_buffer *result, text_buffer *bytes, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *from = bytes->bytes;
    size_t left = bytes->length;
    bool ok = true;
    while (ok && left > 0 && buffer_reserve(result, left + 4)) {
        char *to = result->bytes + result->length;
        size_t room = left + 4;
        ok = iconv(converter, &from, &left, &to, &room) != SIZE_MAX || errno == E2BIG;
        result->length = (size_t)(to - result->bytes);
    }
    iconv_close(converter);
    return left == 0;
}

/* NULL for ASCII, which needs no work. */
static const char *encoding_of(text_slice text)
{
    if (starts_with(text, "\xFF\xFE\0\0", 4) || starts_with(text, "\0\0\xFE\xFF", 4))
        return text.start[0] != 0 ? "UTF-32LE" : "UTF-32BE";
    if (starts_with(text, "\xFF\xFE", 2) || (text.length > 1 && text.start[0] && !text.start[1]))
        return "UTF-16LE";
    if (starts_with(text, "\xFE\xFF", 2) || (text.length > 1 && !text.start[0] && text.start[1]))
        return "UTF-16BE";
    unsigned char all = 0;
    for (size_t i = 0; i < text.length; i++)
        all |= (unsigned char)text.start[i];
    return all < 0x80 ? NULL : "UTF-8";
}

static bool check_not_packed(text_slice text, const char *path, status *st)
{
    static const char *const signs[][2] = {
        {"PK\3\4", "a zip file or a workbook; save the table as CSV"},
        {"\xD0\xCF\x11\xE0", "a workbook; save the table as CSV"},
        {"SQLite format 3", "a store that is packed or piped; load needs the plain file"},
        {"BZh9", "packed by bzip2; load unpacks only gzip"},
        {"\3757zXZ", "packed by xz; load unpacks only gzip"},
        {"\x28\xB5\x2F\xFD", "packed by zstd; load unpacks only gzip"}};
    for (size_t i = 0; i < ARRAY_LENGTH(signs); i++)
        if (starts_with(text, signs[i][0], strlen(signs[i][0])))
            return status_fail(st, STATUS_INVALID, "%s: this is %s", path, signs[i][1]);
    return true;
}

/* The first line's end shows the file's style. Otherwise a carriage return may be a cell's own. */
static void mend_line_ends(text_buffer *bytes)
{
    const char *from = buffer_text(bytes).start, *end = from + bytes->length;
    const char *first = from + strcspn(from, "\r\n");
    const bool is_bare = first[0] == '\r' && first[1] != '\n';
    char *to = bytes->bytes;
    while (strncmp(from, "\uFEFF", 3) == 0)
        from += 3;
    end -= end > from && end[-1] == '\x1A'; /* the end of a file in DOS */
    for (const bool has_returns = *first == '\r'; from < end; from++)
        if (*from != '\r' || !has_returns || from[1] != '\n')
            *to++ = *from == '\r' && is_bare ? '\n' : *from;
    bytes->length = (size_t)(to - bytes->bytes);
}

bool input_decode(text_buffer *bytes, bool *is_guess, const char *path, status *st)
{
    const char *encoding = encoding_of(buffer_text(bytes));
    *is_guess = false;
    if (!buffer_check(bytes, st) || !check_not_packed(buffer_text(bytes), path, st))
        return false;
    bool ok = true;
    if (encoding != NULL) {
        text_buffer result = {0};
        ok = convert(&result, bytes, encoding);
        /* A file that began as UTF-8 is damaged, not in another encoding. */
        *is_guess =
            !ok && strcmp(encoding, "UTF-8") == 0 && encoding_of(buffer_text(&result)) == NULL;
        if (*is_guess) {
            result.length = 0;
            ok = convert(&result, bytes, "WINDOWS-1252");
        }
        buffer_clear(bytes);
        *bytes = result;
    }
    const text_slice text = buffer_text(bytes);
    const char *stop = text.start + strlen(text.start);
    if (!buffer_check(bytes, st))
        return false;
    if (stop < slice_end(text))
        return status_fail(st, STATUS_INVALID, "%s:%zu: a NUL byte; this is no text file", path,
                           input_line_of(text.start, stop));
    if (!ok)
        return status_fail(st, STATUS_INVALID, "%s:%zu: the %s text is damaged or cut short", path,
                           input_line_of(text.start, stop), encoding);
    mend_line_ends(bytes);
    return true;
}
