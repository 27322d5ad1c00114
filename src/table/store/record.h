/* What a store knows of the search that filled it: the question, the plan, and how far it has got.
 */
#ifndef NFSH_TABLE_STORE_RECORD_H
#define NFSH_TABLE_STORE_RECORD_H

#include "base/buffer.h"
#include "search/search.h"

enum { METHOD_NAME_SIZE = 48 };

typedef struct {
    int degree;
    int64_t min_disc, max_disc;
    char method[METHOD_NAME_SIZE];
    bool is_begun; /* until then the next two are unknown */
    uint64_t work_unit_count, fingerprint;
    work_unit_set finished;
} pass_record;

typedef struct {
    char *filters;    /* as the user wrote them */
    char *definition; /* the same for every way of writing them */
    int64_t plan_version;
    search_share share;
    bool is_complete; /* the whole search, not just the share */
    pass_record *passes;
    size_t pass_count;
    uint64_t field_count, checksum; /* of the rows in the store */
} search_record;

/* With blank passes. NULL on failure. */
search_record *record_create(const char *filters, const char *definition, size_t pass_count,
                             status *st);

/* record may be NULL. */
void record_free(search_record *record);

void record_count_row(search_record *record, const field_row *row);

bool pass_is_finished(const pass_record *pass, search_share share);
bool record_is_finished(const search_record *record, search_share share);

/* Whether a work unit's number means the same in both. */
bool record_same_plan(const search_record *a, const search_record *b);

/* Adds the finished work units of a record with the same plan. */
bool record_absorb(search_record *record, const search_record *other, status *st);

/* Names the work units that are not finished, and the shards of that many that have them. */
void record_describe_missing(text_buffer *out, const search_record *record, int shard_count);

#endif
