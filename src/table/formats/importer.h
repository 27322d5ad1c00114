/* What the readers of the text formats share. */
#ifndef NFSH_TABLE_FORMATS_IMPORTER_H
#define NFSH_TABLE_FORMATS_IMPORTER_H

#include "field/field.h"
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
    bool shows_labels;                /* one of its first lines has a label of the LMFDB */
    bool is_foreign;                  /* its header has another program's names, or it has none */
    bool is_guessed;                  /* it has no header */
    bool is_database;                 /* JSON, or the raw text of the LMFDB's database */
    bool has_empty_lists_for_nothing; /* as the LMFDB writes Magma and GAP */
    bool skips_bad_rows;
    size_t skipped;
    const char *counted_place;
    size_t counted_line;
    status *st;
} importer;

/* Fails with the file, the line of the place and the message, which may quote the status's own. */
bool import_fail(importer *im, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Gives the status's message a file and a line. */
bool import_locate(importer *im, const char *place);

void import_note(importer *im, const char *place, const char *note);

/* Adds the columns of a header, under our own names where they have such. */
bool import_add_columns(importer *im, const cell_column *names, const char *place);

bool import_end_row(importer *im, const char *start);

/* Call it when a row has failed, with its file and line in the status. It returns true, having
 * dropped and counted the row, if such rows are to be skipped. */
bool import_skip_row(importer *im);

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

/* The type of each column stands under the header of PostgreSQL's raw text. */
bool delimited_is_type_line(const char *line);

/* Each reads rows from the place on. The first needs the columns to be there already. */
bool import_delimited(importer *im, const char *at, char separator, const cell_column *header);
bool import_json(importer *im, const char *at);
bool import_list(importer *im, const char *at);

/* `announced` has the names that a remark gave the columns; it may be empty. */
bool import_script(importer *im, const char *at, const cell_column *announced);

/* The place after "name =" or "name :=" at the start of a line; or NULL. A NULL name is any. */
const char *script_assignment(const char *line, const char *name);

/* Where a list opens at the start of the line, or as the value that it assigns; or NULL. */
const char *script_list_start(const char *line);

/* The end of the statement that starts the line, if that declares a ring or a variable or imports
 * a library; or NULL. */
const char *script_past_declaration(const char *line);

/* Sets the cells to the first items of the list that opens here, as they are spelled. */
bool script_split(cell_column *items, const char *at, status *st);

/* Reads a row in brackets, or a list of such rows, or a list of fields. */
bool script_read_row(importer *im, value_reader *r);
bool script_read_rows(importer *im, value_reader *r, bool rows_are_lists);

/* What a cell looks like, in a file that has no header to say so. */
typedef enum { LOOK_OTHER, LOOK_NUMBER, LOOK_LABEL, LOOK_COEFFICIENTS, LOOK_POLYNOMIAL } cell_look;

/* *degree is that of the field, or 0. */
cell_look guess_look(text_slice cell, long *degree);

/* Whether the cells are one field and facts about it, and not several fields or coefficients. */
bool guess_is_row(const cell_column *cells);

/* Adds a column for each cell of the first row, and names those with the field and its label. */
bool guess_add_columns(importer *im, const cell_column *cells, const char *place);

/* When the rows are read, names the other columns that can be told, and notes all the names. */
bool guess_name_columns(importer *im);

/* The degree in a label such as 4.4.725.1, which may be in quotes; 0 for any other text. */
long lmfdb_label_degree(text_slice text);

/* Turns the LMFDB's names and spellings of values into ours. */
bool lmfdb_translate(importer *im);

/* Whether the number could be the field's discriminant, as far as needs no factoring. */
bool import_disc_fits(const char *digits, const number_field *K);

/* The field of a cell of the column poly, or NULL. */
number_field *import_read_field(text_slice literal, status *st);

/* Called for each bad row in order, with its fault in the status; false ends the import. Only for
 * the first few is the message filled in. */
typedef bool row_fault_handler(void *context, size_t row, status *st);

enum { MOST_NOTED_ROWS = 5 };

/* Proves that each polynomial defines a field, writes it as gp would, and checks the cells beside
 * it as far as needs no factoring. If bad rows are to be skipped, it drops them. */
bool import_check_fields(loaded_table *table, import_options options, row_fault_handler *on_fault,
                         void *context, status *st);

#endif
