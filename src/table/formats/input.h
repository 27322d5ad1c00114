/* The text of a file, however it was saved. */
#ifndef NFSH_TABLE_FORMATS_INPUT_H
#define NFSH_TABLE_FORMATS_INPUT_H

#include "base/buffer.h"

/* Its bytes, unpacked if it is gzip. */
bool input_read(text_buffer *bytes, const char *path, status *st);

/* Makes them UTF-8 without a mark or a NUL, with lines that end in \n. Bytes that are no Unicode
 * are taken for Windows-1252, and *is_guess says so. */
bool input_decode(text_buffer *bytes, bool *is_guess, const char *path, status *st);

/* The number of the line that holds the place. */
size_t input_line_of(const char *text, const char *place);

#endif
