/* Data on loan holds a reference to its field. Data on the shelf holds none, for it belongs to the
 * field and is freed with it. */
#include "classgroup/kept.h"

#include <pthread.h>

typedef struct {
    field_attachment attachment; /* first, so that a pointer to it points to the shelf */
    pthread_mutex_t lock;        /* guards the list, and is never held during a computation */
    class_data *first;
} shelf;

static void destroy_list(class_data *first)
{
    for (class_data *D = first, *next; D != NULL; D = next) {
        next = D->next_kept;
        class_data_destroy(D);
    }
}

static void shelf_free(field_attachment *attachment)
{
    shelf *S = (shelf *)attachment;
    destroy_list(S->first);
    pthread_mutex_destroy(&S->lock);
    flint_free(S);
}

/* NULL until the field first keeps something. */
static shelf *shelf_of(number_field *K)
{
    return (shelf *)atomic_load(&K->classes);
}

static shelf *ensure_shelf(number_field *K)
{
    if (shelf_of(K) == NULL) {
        shelf *S = flint_calloc(1, sizeof *S);
        field_attachment *published = NULL;
        S->attachment.release = shelf_free;
        pthread_mutex_init(&S->lock, NULL);
        if (!atomic_compare_exchange_strong(&K->classes, &published, &S->attachment))
            shelf_free(&S->attachment);
    }
    return shelf_of(K);
}

static bool same_options(const class_options *a, const class_options *b)
{
    return a->proof == b->proof && a->method == b->method && a->most_ideals == b->most_ideals;
}

class_data *class_data_borrow_kept(number_field *K, const class_options *options)
{
    shelf *S = shelf_of(K);
    if (S == NULL)
        return NULL;
    pthread_mutex_lock(&S->lock);
    class_data **link = &S->first;
    while (*link != NULL && !same_options(&(*link)->options, options))
        link = &(*link)->next_kept;
    class_data *D = *link;
    if (D != NULL) {
        *link = D->next_kept;
        field_retain(K);
    }
    pthread_mutex_unlock(&S->lock);
    return D;
}

class_data *class_data_borrow(number_field *K, const class_options *options, status *st)
{
    class_data *D = class_data_borrow_kept(K, options);
    return D != NULL ? D : class_data_create(K, options, st);
}

void class_data_give_back(class_data *D)
{
    if (D == NULL)
        return;
    number_field *K = D->embedded.field;
    shelf *S = ensure_shelf(K);
    pthread_mutex_lock(&S->lock);
    D->next_kept = S->first;
    S->first = D;
    pthread_mutex_unlock(&S->lock);
    field_release(K);
}

bool field_keeps_classes(number_field *K)
{
    shelf *S = shelf_of(K);
    if (S == NULL)
        return false;
    pthread_mutex_lock(&S->lock);
    const bool keeps = S->first != NULL;
    pthread_mutex_unlock(&S->lock);
    return keeps;
}

void field_forget_classes(number_field *K)
{
    shelf *S = shelf_of(K);
    if (S == NULL)
        return;
    pthread_mutex_lock(&S->lock);
    class_data *first = S->first;
    S->first = NULL;
    pthread_mutex_unlock(&S->lock);
    destroy_list(first);
}
