/* The text of a file, however it was saved. */
#ifndef NFSH_TABLE_FORMATS_INPUT_H
#define NFSH_TABLE_FORMATS_INPUT_H

#include "base/buffer.h"

/* So that an endless stream is refused. A whole table may stand on one line, hence the size. */
enum { INPUT_MOST_LINE_BYTES = 128000000 };

/* The file's bytes, unpacked if it is gzip. The path "-" means standard input. */
bool input_read(text_buffer *bytes, const char *path, status *st);

/* Makes them UTF-8 without a mark or a NUL, with lines that end in \n. Bytes that are no Unicode
 * are taken for Windows-1252, and *is_guess says so. */
bool input_decode(text_buffer *bytes, bool *is_guess, const char *path, status *st);

/* Blanks out Markdown's marks: a fence around the text, the prose outside it, and the rule and the
 * outer bars of a table. Lines keep their numbers. Returns whether prose was dropped. */
bool input_strip_markdown(text_buffer *bytes);

/* What messages call the file. */
static inline const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

/* The number of the line that holds the place. */
size_t input_line_of(const char *text, const char *place);

#endif
