#include "arith/integer/integer_list.h"

void integer_list_clear(integer_list *list)
{
    for (slong i = 0; i < list->length; i++)
        fmpz_clear(list->items + i);
    flint_free(list->items);
    *list = (integer_list){0};
}

void integer_list_push(integer_list *list, const fmpz_t value)
{
    if (list->length == list->capacity) {
        list->capacity = 2 * list->capacity + 8;
        list->items = flint_realloc(list->items, list->capacity * sizeof(fmpz));
    }
    fmpz_init_set(list->items + list->length++, value);
}

bool integer_list_pop(fmpz_t value, integer_list *list)
{
    if (list->length == 0)
        return false;
    fmpz *last = list->items + --list->length;
    fmpz_swap(value, last);
    fmpz_clear(last);
    return true;
}

void integer_list_insert(integer_list *list, const fmpz_t value)
{
    for (slong i = 0; i < list->length; i++)
        if (fmpz_equal(list->items + i, value))
            return;
    integer_list_push(list, value);
    for (slong i = list->length - 1; i > 0 && fmpz_cmp(list->items + i - 1, value) > 0; i--)
        fmpz_swap(list->items + i - 1, list->items + i);
}
