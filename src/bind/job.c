#include "bind/job.h"

#include <string.h>

#include "base/assert.h"
#include "base/task.h"
#include "read/read.h"

#define JOB "nfsh.job"

static void job_free(void *argument)
{
    job *j = argument;
    if (j == NULL)
        return;
    flint_free(j->text);
    for (int i = 0; i < JOB_FIELDS; i++)
        field_release(j->fields[i]);
    for (int i = 0; i < JOB_POLYS; i++)
        fmpq_poly_clear(j->polys[i]);
    fmpz_clear(j->integer);
    poly_list_clear(&j->maps);
    if (j->clear_extra != NULL)
        j->clear_extra(j->extra);
    flint_free(j->extra);
    flint_free(j);
}

static int job_gc(lua_State *L)
{
    job **slot = lua_touserdata(L, 1);
    job_free(*slot);
    *slot = NULL;
    return 0;
}

void job_register(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", job_gc}, {"__close", job_gc}, {NULL, NULL}};
    bind_define_type(L, JOB, metamethods, NULL, NULL);
}

job *job_new(lua_State *L, int field_count)
{
    ASSERT(field_count <= JOB_FIELDS);
    for (int i = 0; i < field_count; i++)
        field_check(L, i + 1);
    job **slot = bind_new_object(L, JOB, sizeof(job *));
    lua_toclose(L, -1);
    job *j = *slot = flint_calloc(1, sizeof *j);
    for (int i = 0; i < JOB_POLYS; i++)
        fmpq_poly_init(j->polys[i]);
    for (int i = 0; i < field_count; i++)
        j->fields[i] = field_retain(field_check(L, i + 1));
    return j;
}

job *job_on_field(lua_State *L, number_field *K)
{
    job *j = job_new(L, 0);
    j->fields[0] = field_retain(K);
    return j;
}

void job_set_text(job *j, const char *text)
{
    ASSERT(j->text == NULL);
    const size_t size = strlen(text) + 1;
    j->text = memcpy(flint_malloc(size), text, size);
}

void *job_attach(job *j, size_t size, void (*clear)(void *extra))
{
    ASSERT(j->extra == NULL);
    j->clear_extra = clear;
    return j->extra = flint_calloc(1, size);
}

static void work(void *argument)
{
    job *j = argument;
    j->ok = j->run(j);
}

static _Thread_local bool assumes_quick;

void job_assume_quick(bool is_set)
{
    assumes_quick = is_set;
}

bool job_field_is_small(const number_field *K)
{
    return K->degree <= FIELD_SMALL_DEGREE && fmpz_bits(K->poly_disc) <= FIELD_SMALL_BITS &&
           FLINT_ABS(fmpz_poly_max_bits(K->poly)) <= FIELD_SMALL_BITS;
}

job_effort job_element_effort(const number_field *K, double bits)
{
    /* Within these sizes an inverse or a characteristic polynomial takes milliseconds. */
    enum { QUICK_DEGREE = 24, QUICK_BITS = 1024 };
    return K->degree <= QUICK_DEGREE && poly_bits(K->given) + bits <= QUICK_BITS ? JOB_QUICK
                                                                                 : JOB_SLOW;
}

/* A quick job runs on the caller's thread, since starting another would cost more than its work. */
static bool is_quick(const job *j)
{
    if (j->effort != JOB_BY_INPUT)
        return j->effort == JOB_QUICK;
    if (j->text != NULL)
        return field_text_is_small(j->text);
    bool quick = j->fields[0] != NULL && fmpz_bits(j->integer) <= FIELD_SMALL_BITS;
    for (int i = 0; quick && i < JOB_FIELDS && j->fields[i] != NULL; i++)
        quick = job_field_is_small(j->fields[i]);
    return quick;
}

bool job_try(lua_State *L, job_function *run)
{
    job **slot = luaL_checkudata(L, -1, JOB), *j = *slot;
    j->run = run;
    if (assumes_quick || is_quick(j)) {
        work(j);
    } else if (!task_run(work, job_free, j)) {
        *slot = NULL; /* the abandoned thread now owns the job, and frees it */
        status st;
        (void)status_interrupted(&st);
        bind_raise(L, &st);
    }
    return j->ok;
}

void job_run(lua_State *L, job_function *run)
{
    if (!job_try(L, run))
        bind_raise(L, &(*(job **)lua_touserdata(L, -1))->st);
}

/* In Lua 5.4.3 and 5.4.4, lua_pop is left with a dangling pointer if the stack grows for its call
 * of __close. So the room for that call is made first. */
void job_pop(lua_State *L)
{
    luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
    lua_pop(L, 1);
}
