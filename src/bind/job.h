/* A call into the core that Ctrl-C can leave at once (see base/task.h). The job owns its inputs
 * and outputs; it belongs to a userdata on the Lua stack, or to its thread once abandoned. */
#ifndef NFSH_BIND_JOB_H
#define NFSH_BIND_JOB_H

#include "arith/poly/poly.h"
#include "bind/bind.h"

typedef struct job job;
typedef bool job_function(job *j);

enum { JOB_FIELDS = 2, JOB_POLYS = 3 };

/* A slow job gets a thread of its own. JOB_BY_INPUT judges by the size of the job's text if it has
 * one, and otherwise by that of its fields and its integer. */
typedef enum { JOB_BY_INPUT, JOB_QUICK, JOB_SLOW } job_effort;

struct job {
    job_function *run;
    job_effort effort;
    void *extra; /* see job_attach */
    void (*clear_extra)(void *extra);
    bool ok;
    status st;
    char *text;
    number_field *fields[JOB_FIELDS];
    fmpq_poly_t polys[JOB_POLYS];
    fmpz_t integer;
    poly_list maps;
};

void job_register(lua_State *L);

/* Pushes a job that holds the first `field_count` arguments as its fields. */
job *job_new(lua_State *L, int field_count);

/* Pushes a job that holds K as its first field. */
job *job_on_field(lua_State *L, number_field *K);

/* Gives the job a copy. */
void job_set_text(job *j, const char *text);

/* Gives the job zeroed room for inputs and outputs of other types. `clear` releases what they
 * hold, and may be NULL. */
void *job_attach(job *j, size_t size, void (*clear)(void *extra));

/* While this is set, no job of the calling thread gets a thread of its own. It is for the fields of
 * a search, which are small, so that the work on them polls often enough. */
void job_assume_quick(bool is_set);

/* Whether work on the field is too brief to need a thread. */
bool job_field_is_small(const number_field *K);

/* The effort of arithmetic on elements of K that have so many bits together. */
job_effort job_element_effort(const number_field *K, double bits);

/* Runs the job on top of the stack. Raises if it is interrupted; otherwise returns j->ok. */
bool job_try(lua_State *L, job_function *run);

/* The same, but raises on any failure. */
void job_run(lua_State *L, job_function *run);

/* Frees the job on top of the stack and pops it. Never use lua_pop for that. */
void job_pop(lua_State *L);

#endif
