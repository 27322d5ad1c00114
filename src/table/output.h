/* A file that is replaced whole or not at all: it is written under another name, and then renamed.
 */
#ifndef NFSH_TABLE_OUTPUT_H
#define NFSH_TABLE_OUTPUT_H

#include "table/replacement.h"

typedef struct output_file output_file;

/* A name that ends in .gz asks for gzip. A device or a pipe is written as it is, and so is the
 * descriptor that the path stands for, unless that is -1. NULL on failure. */
output_file *output_open(const char *path, int descriptor, const replacement *content, status *st);

/* Where the bytes go meanwhile, for a library that writes them itself; NULL for a device. */
const char *output_draft_path(const output_file *file);

bool output_write(output_file *file, text_slice text, status *st);

/* Asks replacement_check again, since the search that gave the rows may have saved itself under
 * this very name meanwhile. */
bool output_commit(output_file *file, text_buffer *warning, const replacement *content, status *st);

/* Removes the draft unless it was committed. file may be NULL. */
void output_close(output_file *file);

#endif
