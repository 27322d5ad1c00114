/* The journal of a saved search. The workers hand it what they finish, and a thread of its own
 * commits that: several work units at once if they are short, and each always with its fields. */
#ifndef NFSH_TABLE_STORE_STORE_JOURNAL_H
#define NFSH_TABLE_STORE_STORE_JOURNAL_H

#include "table/store/store_record.h"

/* Runs the search with a journal on the store, and keeps the record up to date. The store is open
 * for update, and has the record's tables unless it is blank. */
bool store_journal_run(search_tally *tally, store *s, search_record *record, field_rows known,
                       const search_range *ranges, size_t range_count, search_options options,
                       status *st);

#endif
