/* The pivot is taken in a column with the fewest entries, from the lightest row that has 1 or -1
 * there (Markowitz). Entries stay below 2^31, so that no product overflows. */
#include "arith/abelian/elimination.h"

#include "arith/lattice/linear.h"
#include "base/cancel.h"
#include "base/word.h"

enum { MOST_ROW_WEIGHT = 1 << 30 };

typedef struct {
    slong count;     /* of entries in the rows that are left */
    bool is_done;    /* it has had its pivot */
    slong failed_at; /* the number of pivots when it was found to have none, plus 1 */
} column_state;

typedef struct {
    int64_t weight; /* the sum of the entries' sizes */
    double growth;
    bool is_done;
} row_state;

typedef struct {
    elimination *E;
    column_state *columns;
    row_state *rows;
    slong *touched_rows, *touched_columns;
    slong capacity;
} workspace;

void elimination_init(elimination *E, slong rows, slong columns)
{
    *E = (elimination){.rows = rows, .columns = columns, .growth = 1};
    E->entries = flint_calloc(rows * columns + 1, sizeof *E->entries);
    E->row_order = flint_malloc((rows + columns + 1) * sizeof *E->row_order);
    E->column_order = E->row_order + rows;
}

void elimination_clear(elimination *E)
{
    flint_free(E->entries);
    flint_free(E->row_order);
    flint_free(E->operations);
    *E = (elimination){0};
}

/* Among equals the last is taken, so that small primes are left. */
static slong lightest_column(const workspace *w, slong sweep_start)
{
    slong best = -1;
    for (slong j = 0; j < w->E->columns; j++) {
        const column_state *column = w->columns + j;
        if (!column->is_done && column->failed_at <= sweep_start &&
            (best < 0 || column->count <= w->columns[best].count))
            best = j;
    }
    return best;
}

static void subtract_pivot(workspace *w, slong i, slong pivot, slong column, slong length)
{
    elimination *E = w->E;
    int64_t *row = elimination_row(E, i);
    const int64_t *source = elimination_row(E, pivot), multiple = row[column] * source[column];
    for (slong k = 0; k < length; k++) {
        const slong j = w->touched_columns[k];
        const int64_t old = row[j];
        row[j] -= multiple * source[j];
        w->columns[j].count += (row[j] != 0) - (old != 0);
        w->rows[i].weight += word_abs(row[j]) - word_abs(old);
    }
    w->rows[i].growth += (double)word_abs(multiple) * w->rows[pivot].growth;
    E->growth = fmax(E->growth, w->rows[i].growth);
    if (E->operation_count == w->capacity) {
        w->capacity = 2 * w->capacity + 64;
        E->operations = flint_realloc(E->operations, w->capacity * sizeof *E->operations);
    }
    E->operations[E->operation_count++] = (row_operation){(int32_t)i, (int32_t)pivot, multiple};
}

static bool eliminate(workspace *w, slong column)
{
    elimination *E = w->E;
    slong pivot = -1, count = 0, length = 0;
    for (slong i = 0; i < E->rows; i++) {
        const int64_t entry = w->rows[i].is_done ? 0 : elimination_row(E, i)[column];
        if (entry != 0)
            w->touched_rows[count++] = i;
        if (word_abs(entry) == 1 && (pivot < 0 || w->rows[i].weight < w->rows[pivot].weight))
            pivot = i;
    }
    for (slong k = 0; pivot >= 0 && k < count; k++) {
        const slong i = w->touched_rows[k];
        const int64_t size = word_abs(elimination_row(E, i)[column]);
        if (w->rows[i].weight + size * w->rows[pivot].weight > MOST_ROW_WEIGHT)
            pivot = -1;
    }
    if (pivot < 0)
        return false;
    for (slong j = 0; j < E->columns; j++) {
        if (elimination_row(E, pivot)[j] != 0) {
            w->touched_columns[length++] = j;
            w->columns[j].count--;
        }
    }
    for (slong k = 0; k < count; k++)
        if (w->touched_rows[k] != pivot)
            subtract_pivot(w, w->touched_rows[k], pivot, column, length);
    w->rows[pivot].is_done = w->columns[column].is_done = true;
    E->row_order[E->pivot_count] = pivot;
    E->column_order[E->pivot_count++] = column;
    return true;
}

bool elimination_run(elimination *E, status *st)
{
    workspace w = {.E = E,
                   .columns = flint_calloc(E->columns + 1, sizeof *w.columns),
                   .rows = flint_calloc(E->rows + 1, sizeof *w.rows),
                   .touched_rows = flint_malloc((E->rows + E->columns + 1) * sizeof(slong))};
    w.touched_columns = w.touched_rows + E->rows;
    for (slong i = 0; i < E->rows; i++) {
        w.rows[i].growth = 1;
        for (slong j = 0; j < E->columns; j++) {
            w.rows[i].weight += word_abs(elimination_row(E, i)[j]);
            w.columns[j].count += elimination_row(E, i)[j] != 0;
        }
    }
    /* A column without a pivot may gain one, so it is tried again in the next sweep. */
    for (slong start = -1; start < E->pivot_count;) {
        start = E->pivot_count;
        for (slong column; !cancel_requested() && (column = lightest_column(&w, start)) >= 0;)
            if (!eliminate(&w, column))
                w.columns[column].failed_at = E->pivot_count + 1;
    }
    for (slong i = 0, place = E->pivot_count; i < E->rows; i++)
        if (!w.rows[i].is_done)
            E->row_order[place++] = i;
    for (slong j = 0, place = E->pivot_count; j < E->columns; j++)
        if (!w.columns[j].is_done)
            E->column_order[place++] = j;
    flint_free(w.columns);
    flint_free(w.rows);
    flint_free(w.touched_rows);
    return cancel_poll(st);
}

void elimination_rest_init(fmpz_mat_t rest, const elimination *E)
{
    const slong done = E->pivot_count;
    fmpz_mat_init(rest, E->rows - done, E->columns - done);
    for (slong i = done; i < E->rows; i++)
        for (slong j = done; j < E->columns; j++)
            fmpz_set_si(fmpz_mat_entry(rest, i - done, j - done),
                        elimination_row(E, E->row_order[i])[E->column_order[j]]);
}

void elimination_apply(fmpz_mat_t A, const elimination *E)
{
    for (slong k = 0; k < E->operation_count; k++) {
        const row_operation *o = E->operations + k;
        _fmpz_vec_scalar_submul_si(matrix_row(A, o->row), matrix_row(A, o->pivot),
                                   fmpz_mat_ncols(A), o->multiple);
    }
}

void elimination_reduce(fmpz *v, fmpz *used, const elimination *E)
{
    fmpz_t multiple;
    fmpz_init(multiple);
    for (slong k = 0; k < E->pivot_count; k++) {
        const int64_t *row = elimination_row(E, E->row_order[k]);
        fmpz_mul_si(multiple, v + E->column_order[k], row[E->column_order[k]]);
        if (fmpz_is_zero(multiple))
            continue;
        for (slong j = 0; j < E->columns; j++)
            if (row[j] != 0)
                integer_subtract_product(v + j, multiple, row[j]);
        if (used != NULL)
            fmpz_add(used + E->row_order[k], used + E->row_order[k], multiple);
    }
    fmpz_clear(multiple);
}

void elimination_undo(fmpz *coefficients, const elimination *E)
{
    for (slong k = E->operation_count - 1; k >= 0; k--) {
        const row_operation *o = E->operations + k;
        integer_subtract_product(coefficients + o->pivot, coefficients + o->row, o->multiple);
    }
}
