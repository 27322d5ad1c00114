#include "table/store/store.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/cancel.h"
#include "base/system.h"

enum { APPLICATION_ID = 0x6E667368 /* "nfsh" */, BUSY_MILLISECONDS = 20, BUSY_TRIES = 250 };

static const char schema[] =
    "CREATE TABLE search (filters TEXT NOT NULL, definition TEXT NOT NULL, plan INTEGER NOT NULL,\n"
    "  shard INTEGER NOT NULL, shards INTEGER NOT NULL, complete INTEGER NOT NULL,\n"
    "  field_count INTEGER NOT NULL, checksum INTEGER NOT NULL);\n"
    "CREATE TABLE passes (pass INTEGER PRIMARY KEY, degree INTEGER NOT NULL,\n"
    "  min_disc INTEGER NOT NULL, max_disc INTEGER NOT NULL, method TEXT NOT NULL,\n"
    "  unit_count INTEGER, fingerprint INTEGER);\n"
    "CREATE TABLE units (pass INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL);\n";

bool store_is_database(const char *path)
{
    static const char mark[] = "SQLite format 3";
    char start[sizeof mark];
    struct stat about;
    const int file =
        stat(path, &about) == 0 && S_ISREG(about.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    const bool has_mark = file >= 0 && read(file, start, sizeof start) == sizeof start &&
                          memcmp(start, mark, sizeof mark) == 0;
    if (file >= 0)
        close(file);
    return has_mark;
}

bool store_fail_damaged(const store *s, const char *cause, status *st)
{
    return status_fail(st, STATUS_INVALID, "%s is damaged or cut short: %s", s->path, cause);
}

bool store_fail_plan(const store *s, status *st)
{
    return status_fail(st, STATUS_INVALID,
                       "%s follows another plan, from another version of nfsh; finish it with that "
                       "version, or choose another name",
                       s->path);
}

bool store_fail(const store *s, status *st)
{
    const int code = sqlite3_errcode(s->db);
    int cause = sqlite3_system_errno(s->db);
    if (code == SQLITE_IOERR && cause == 0)
        sqlite3_file_control(s->db, "main", SQLITE_FCNTL_LAST_ERRNO, &cause);
    const char *message = sqlite3_errmsg(s->db);
    switch (code) {
    case SQLITE_NOTADB:
        if (store_is_database(s->path))
            return store_fail_damaged(s, "its header is not whole", st);
        return status_fail(st, STATUS_INVALID, "%s is not a store of nfsh", s->path);
    case SQLITE_CORRUPT:
    case SQLITE_ERROR:
        return store_fail_damaged(s, message, st);
    case SQLITE_BUSY:
        return cancel_poll(st) &&
               status_fail(st, STATUS_SYSTEM, "%s is locked by another program", s->path);
    case SQLITE_FULL:
        message = strerror(ENOSPC);
        break;
    case SQLITE_READONLY:
        message = "the file or its folder is read-only";
        break;
    case SQLITE_IOERR:
    case SQLITE_CANTOPEN:
        message = cause != 0 ? strerror(cause) : message;
        break;
    default:
        break;
    }
    return status_fail(st, STATUS_SYSTEM, "cannot use %s: %s", s->path, message);
}

bool store_run(const store *s, const char *sql, status *st)
{
    return sqlite3_exec(s->db, sql, NULL, NULL, NULL) == SQLITE_OK || store_fail(s, st);
}

sqlite3_stmt *store_prepare(const store *s, const char *sql, status *st)
{
    sqlite3_stmt *statement;
    if (sqlite3_prepare_v2(s->db, sql, -1, &statement, NULL) != SQLITE_OK)
        store_fail(s, st);
    return statement;
}

bool store_step(const store *s, sqlite3_stmt *statement, status *st)
{
    const bool ok = sqlite3_step(statement) == SQLITE_DONE || store_fail(s, st);
    sqlite3_reset(statement);
    return ok;
}

bool store_lock(store *s, const char *path, status *st)
{
    struct stat about;
    *s = (store){.path = path};
    s->lock = open(s->path, O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    if (s->lock < 0) {
        s->write_fault = errno;
        return (errno != EISDIR && access(s->path, R_OK) == 0) ||
               status_fail(st, STATUS_SYSTEM, "cannot write %s: %s", s->path,
                           strerror(s->write_fault));
    }
    if (fstat(s->lock, &about) != 0 || !S_ISREG(about.st_mode))
        return status_fail(st, STATUS_INVALID, "%s is no plain file, as a store must be", s->path);
    if (system_lock_file(s->lock))
        return true;
    if (errno == EAGAIN || errno == EACCES)
        return status_fail(st, STATUS_SYSTEM, "another nfsh is writing to %s", s->path);
    return status_fail(st, STATUS_SYSTEM, "cannot lock %s: %s", s->path, strerror(errno));
}

static int wait_for_others(void *context, int tries)
{
    const store *s = context;
    sqlite3_sleep(BUSY_MILLISECONDS);
    return cancel_requested() ? s->is_patient && tries < BUSY_TRIES
                              : s->is_patient || tries < BUSY_TRIES;
}

static bool read_integer(int64_t *value, const store *s, const char *sql, status *st)
{
    sqlite3_stmt *statement = store_prepare(s, sql, st);
    const bool ok =
        statement != NULL && (sqlite3_step(statement) == SQLITE_ROW || store_fail(s, st));
    *value = ok ? sqlite3_column_int64(statement, 0) : 0;
    sqlite3_finalize(statement);
    return ok;
}

/* SQLite fills a last page that is cut short with zeros, and says nothing. */
static bool check_header(store *s, status *st)
{
    int64_t id, format, tables, page_size;
    struct stat about;
    if (!read_integer(&tables, s, "SELECT count(*) FROM sqlite_master", st) ||
        !read_integer(&id, s, "PRAGMA application_id", st) ||
        !read_integer(&format, s, "PRAGMA user_version", st) ||
        !read_integer(&page_size, s, "PRAGMA page_size", st))
        return false;
    if (stat(s->path, &about) == 0 && about.st_size % page_size != 0)
        return store_fail_damaged(s, "its last page is not whole", st);
    s->is_blank = id == 0 && tables == 0;
    if (!s->is_blank && (id != APPLICATION_ID || format < 1))
        return status_fail(st, STATUS_INVALID, "%s is a database, but not a store of nfsh",
                           s->path);
    return format <= STORE_FORMAT ||
           status_fail(
               st, STATUS_INVALID,
               "%s has format %d, and this nfsh knows formats up to %d; it needs a newer nfsh",
               s->path, (int)format, STORE_FORMAT);
}

bool store_open(store *s, const char *path, const char *file, store_mode mode, status *st)
{
    *s = (store){.path = path, .lock = -1};
    if (mode == STORE_UPDATE && !store_lock(s, path, st))
        return false;
    /* With a folder before it, no name is special to SQLite. A reader too asks to write, since it
     * may have to undo what a killed writer left. */
    text_buffer name = {0};
    buffer_format(&name, "%s%s", file[0] == '/' ? "" : "./", file);
    const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX;
    const bool is_open =
        buffer_check(&name, st) &&
        (sqlite3_open_v2(buffer_text(&name).start, &s->db, flags, NULL) == SQLITE_OK ||
         store_fail(s, st));
    buffer_clear(&name);
    if (!is_open)
        return false;
    /* A file from elsewhere is data: its views and triggers never run. */
    sqlite3_db_config(s->db, SQLITE_DBCONFIG_DEFENSIVE, mode != STORE_DRAFT, NULL);
    sqlite3_db_config(s->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(s->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(s->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_busy_handler(s->db, wait_for_others, s);
    if (mode == STORE_DRAFT)
        return store_run(s, "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN", st);
    return store_run(s, "BEGIN", st) && check_header(s, st);
}

/* Closing any descriptor of the file drops SQLite's locks on it, so that comes last. */
void store_close(store *s)
{
    sqlite3_close(s->db);
    if (s->lock >= 0)
        close(s->lock);
    *s = (store){.lock = -1};
}

bool store_create_tables(const store *s, const cell_column *names, status *st)
{
    text_buffer sql = {0};
    buffer_format(&sql, "PRAGMA application_id = %d; PRAGMA user_version = %d; %s", APPLICATION_ID,
                  STORE_FORMAT, schema);
    /* A column with a type would turn a long integer into a float. */
    for (size_t k = 0; k < names->count; k++) {
        char *name = sqlite3_mprintf("%w", cells_get(names, k).start);
        sql.has_failed |= name == NULL;
        buffer_format(&sql, "%s\"%s\"", k == 0 ? "CREATE TABLE fields (" : ", ",
                      name != NULL ? name : "");
        sqlite3_free(name);
    }
    buffer_put(&sql, ")");
    const bool ok = buffer_check(&sql, st) && store_run(s, buffer_text(&sql).start, st);
    buffer_clear(&sql);
    return ok;
}
