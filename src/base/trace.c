#include "base/trace.h"

#include <math.h>
#include <pthread.h>
#include <stdarg.h>

#include "base/assert.h"
#include "base/flint.h"

enum { MOST_NAMES = 32, MOST_OF_A_NAME = 500 };

atomic_uint trace_topics;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards steps and counts */
static text_buffer steps;
static struct {
    const char *name;
    long count;
} counts[MOST_NAMES];

void trace_begin(unsigned topics)
{
    text_buffer stale = trace_end();
    buffer_clear(&stale);
    atomic_store(&trace_topics, topics);
}

text_buffer trace_end(void)
{
    atomic_store(&trace_topics, 0);
    pthread_mutex_lock(&lock);
    buffer_put(&steps, "{\"step\": \"counts\"");
    for (int i = 0; i < MOST_NAMES && counts[i].name != NULL; i++)
        buffer_format(&steps, ", \"%s\": %ld", counts[i].name, counts[i].count);
    buffer_put(&steps, "}\n");
    const text_buffer result = steps;
    steps = (text_buffer){0};
    memset(counts, 0, sizeof counts);
    pthread_mutex_unlock(&lock);
    return result;
}

static void put_integer(const fmpz *z)
{
    char *digits = fmpz_get_str(NULL, 10, z);
    buffer_put(&steps, digits);
    flint_free(digits);
}

static void put_double(double value)
{
    if (isfinite(value))
        buffer_format(&steps, "%.15e", value);
    else
        buffer_put(&steps, "null");
}

static void put_fractions(const fmpq_poly_struct *f)
{
    buffer_put_char(&steps, '[');
    for (slong i = 0; i < f->length; i++) {
        buffer_put(&steps, i > 0 ? ", \"" : "\"");
        put_integer(f->coeffs + i);
        buffer_put_char(&steps, '/');
        put_integer(f->den);
        buffer_put_char(&steps, '"');
    }
    buffer_put_char(&steps, ']');
}

static void put_list(char type, const void *items, slong count)
{
    buffer_put_char(&steps, '[');
    for (slong i = 0; i < count; i++) {
        buffer_put(&steps, i > 0 ? ", " : "");
        if (type == 'l')
            buffer_format(&steps, "%ld", (long)((const slong *)items)[i]);
        else if (type == 'D')
            put_double(((const double *)items)[i]);
        else if (type == 'Z')
            put_integer((const fmpz *)items + i);
        else
            put_fractions((const fmpq_poly_struct *)items + i);
    }
    buffer_put_char(&steps, ']');
}

static void put_part(char type, va_list *arguments)
{
    if (type == 'i') {
        buffer_format(&steps, "%ld", (long)va_arg(*arguments, slong));
    } else if (type == 'd') {
        put_double(va_arg(*arguments, double));
    } else if (type == 'b') {
        buffer_put(&steps, va_arg(*arguments, int) ? "true" : "false");
    } else if (type == 's') {
        buffer_format(&steps, "\"%s\"", va_arg(*arguments, const char *));
    } else if (type == 'z') {
        put_integer(va_arg(*arguments, const fmpz *));
    } else if (type == 'p') {
        const fmpz_poly_struct *f = va_arg(*arguments, const fmpz_poly_struct *);
        put_list('Z', f->coeffs, f->length);
    } else {
        ASSERT(type == 'l' || type == 'D' || type == 'Z' || type == 'Q');
        const void *items = va_arg(*arguments, const void *);
        put_list(type, items, va_arg(*arguments, slong));
    }
}

/* Counts a step, and says whether it is still among the first MOST_OF_A_NAME of its name. */
static bool count_step(const char *name)
{
    int i = 0;
    while (i + 1 < MOST_NAMES && counts[i].name != NULL && strcmp(counts[i].name, name) != 0)
        i++;
    ASSERT(counts[i].name == NULL || strcmp(counts[i].name, name) == 0);
    counts[i].name = name;
    return ++counts[i].count <= MOST_OF_A_NAME;
}

void trace_step(const char *name, const char *parts, ...)
{
    va_list arguments;
    va_start(arguments, parts);
    pthread_mutex_lock(&lock);
    if (count_step(name)) {
        buffer_format(&steps, "{\"step\": \"%s\"", name);
        for (const char *sign; (sign = strchr(parts, '=')) != NULL;
             parts = sign + 2 + (sign[2] == ' ')) {
            buffer_format(&steps, ", \"%.*s\": ", (int)(sign - parts), parts);
            put_part(sign[1], &arguments);
        }
        buffer_put(&steps, "}\n");
    }
    pthread_mutex_unlock(&lock);
    va_end(arguments);
}
