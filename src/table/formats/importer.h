/* What the readers of the text formats share. */
#ifndef NFSH_TABLE_FORMATS_IMPORTER_H
#define NFSH_TABLE_FORMATS_IMPORTER_H

#include "table/formats/import.h"
#include "table/formats/value_read.h"

typedef struct {
    const char *path;
    const char *text; /* the whole file, with a NUL after it */
    cell_table *table;
    text_buffer *notes;
    column_kind kinds[TABLE_MAX_COLUMNS];
    text_buffer row_starts; /* an array of pointers into the text */
    bool has_decimal_commas;
    status *st;
} importer;

/* Fails with the file, the line of the place and the message, which may quote the status's own. */
bool import_fail(const importer *im, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Gives the status's message a file and a line. */
bool import_locate(const importer *im, const char *place);

void import_note(const importer *im, const char *place, const char *note);

/* Adds the columns of a header, under our own names where they have such. */
bool import_add_columns(importer *im, const cell_column *names, const char *place);

bool import_end_row(importer *im, const char *start);

/* Without its end of line. */
static inline text_slice line_at(const char *start)
{
    return (text_slice){start, strcspn(start, "\n")};
}

static inline const char *line_after(const char *place)
{
    place += strcspn(place, "\n");
    return place + (*place == '\n');
}

/* Two blanks or more, as in the format for people. */
#define ALIGNED ' '

/* Cuts the record at *at into its cells, as plain text, and moves to the next one. */
bool delimited_split(cell_column *cells, const char **at, char separator, status *st);

/* The cells up to the last that is not empty. */
size_t delimited_filled_count(const cell_column *cells);

/* Each reads rows from the place on. The first needs the columns to be there already. */
bool import_delimited(importer *im, const char *at, char separator, const cell_column *header);
bool import_json(importer *im, const char *at);
bool import_list(importer *im, const char *at);

/* `announced` has the names that a remark gave the columns; it may be empty. */
bool import_script(importer *im, const char *at, const cell_column *announced);

/* The place after "name =" or "name :=" at the start of a line; or NULL. Any name, if that is NULL.
 */
const char *script_assignment(const char *line, const char *name);

/* Reads a list whose items are rows, or fields if the rows are not lists. */
bool script_read_rows(importer *im, value_reader *r, bool rows_are_lists);

/* Proves that each polynomial defines a field, writes it as gp would, and checks the cells beside
 * it as far as needs no factoring. On a fault, *row is the first that has one. */
bool import_check_fields(cell_table *table, size_t *row, int threads, status *st);

#endif
