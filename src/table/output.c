/* zlib only packs here. Its gzclose would write on after a failure or Ctrl-C, and so wait again on
 * a full pipe, or give half a table the ending of a whole one. */
#include "table/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/cancel.h"
#include "base/word.h"

enum { MOST_DRAFTS = 1000, MOST_LINKS = 40, CHUNK_BYTES = 1 << 16 };
enum { GZIP_LEVEL = 3, GZIP_WINDOW_BITS = MAX_WBITS + 16, GZIP_MEMORY_LEVEL = 8 };

struct output_file {
    char *path;
    text_buffer target; /* where links lead */
    char *folder;       /* of the target */
    text_buffer draft;  /* its path; empty if there is none */
    store old;          /* a store that is to be replaced stays locked until then */
    bool is_standard_output;
    int descriptor;
    bool is_packed;
    z_stream packer;
};

static bool fail_writing(const char *path, status *st)
{
    return status_fail(st, STATUS_SYSTEM, "cannot write %s: %s", path, strerror(errno));
}

/* realpath would refuse a link to a file that is still to be made. */
static bool follow_links(text_buffer *target, const char *path)
{
    buffer_put(target, path);
    for (int links = 0; links < MOST_LINKS && !target->has_failed; links++) {
        char next[PATH_MAX];
        const char *current = buffer_text(target).start, *slash = strrchr(current, '/');
        const ssize_t length = readlink(current, next, sizeof next);
        if (length <= 0)
            return errno == EINVAL || errno == ENOENT;
        target->length = next[0] == '/' || slash == NULL ? 0 : (size_t)(slash + 1 - current);
        buffer_put_slice(target, (text_slice){next, (size_t)length});
    }
    errno = target->has_failed ? ENOMEM : ELOOP;
    return false;
}

static bool open_draft(output_file *file, const struct stat *old)
{
    char *copy = follow_links(&file->target, file->path) ? strdup(file->target.bytes) : NULL;
    file->folder = copy != NULL ? strdup(dirname(copy)) : NULL;
    free(copy);
    if (file->folder == NULL || (old != NULL && access(file->target.bytes, W_OK) != 0))
        return false;
    for (int k = 0; file->descriptor < 0; k++) {
        buffer_format(&file->draft, "%s/.nfsh-%ld-%d.tmp", file->folder, (long)getpid(), k);
        file->descriptor =
            open(buffer_text(&file->draft).start, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        file->draft.length = file->descriptor < 0 ? 0 : file->draft.length;
        if (file->descriptor < 0 && (errno != EEXIST || k == MOST_DRAFTS))
            return false;
    }
    if (old != NULL)
        (void)fchmod(file->descriptor, old->st_mode & 0777);
    return true;
}

static bool open_descriptor(output_file *file, int given)
{
    struct stat old;
    if (given >= 0)
        file->descriptor = fcntl(given, F_DUPFD_CLOEXEC, 0);
    else if (stat(file->path, &old) != 0)
        return open_draft(file, NULL);
    else if (S_ISREG(old.st_mode))
        return open_draft(file, &old);
    else
        file->descriptor = open(file->path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    return file->descriptor >= 0;
}

static bool start_packing(output_file *file, status *st)
{
    const char *ending = strrchr(file->path, '.');
    if (ending == NULL || !slice_is(slice_of(ending), ".gz"))
        return true;
    file->is_packed = deflateInit2(&file->packer, GZIP_LEVEL, Z_DEFLATED, GZIP_WINDOW_BITS,
                                   GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK;
    return file->is_packed || status_out_of_memory(st);
}

output_file *output_open(const char *path, int descriptor, const replacement *content, status *st)
{
    output_file *file = malloc(sizeof *file);
    if (file != NULL)
        *file = (output_file){.path = strdup(path),
                              .descriptor = -1,
                              .old.lock = -1,
                              .is_standard_output = descriptor == STDOUT_FILENO};
    text_buffer warning = {0}; /* output_commit gives it, if it comes to that */
    const bool ok =
        ((file != NULL && file->path != NULL) || status_out_of_memory(st)) &&
        (descriptor >= 0 || replacement_check(&file->old, &warning, file->path, content, st)) &&
        (open_descriptor(file, descriptor) || fail_writing(path, st)) && start_packing(file, st);
    buffer_clear(&warning);
    if (ok)
        return file;
    output_close(file);
    return NULL;
}

const char *output_draft_path(const output_file *file)
{
    return file->draft.length > 0 ? file->draft.bytes : NULL;
}

/* As write, but a pipe without a reader gives only EPIPE, and not the signal that ends a process.
 */
static ssize_t write_unsignalled(int descriptor, const char *bytes, size_t length)
{
    sigset_t broken_pipe, earlier, pending;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &earlier);
    const ssize_t count = write(descriptor, bytes, length);
    const int cause = errno;
    int taken;
    if (sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE) == 1)
        sigwait(&broken_pipe, &taken);
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    errno = cause;
    return count;
}

/* When the reader of standard output leaves, as `head` does, nfsh ends quietly like any filter. */
static bool write_plain(const output_file *file, text_slice text, status *st)
{
    for (const char *at = text.start; at < slice_end(text);) {
        if (!cancel_poll(st))
            return false;
        const size_t length = (size_t)(slice_end(text) - at);
        const ssize_t count = file->is_standard_output
                                  ? write(file->descriptor, at, length)
                                  : write_unsignalled(file->descriptor, at, length);
        if (count < 0 && errno != EINTR)
            return fail_writing(file->path, st);
        at += count > 0 ? count : 0;
    }
    return true;
}

/* deflate cannot fail on a sound stream, and has taken all its input once it leaves room. */
static bool write_packed(output_file *file, text_slice text, int flush, status *st)
{
    z_stream *packer = &file->packer;
    char packed[CHUNK_BYTES];
    packer->next_in = (const Bytef *)text.start;
    packer->avail_in = (uInt)text.length;
    do {
        packer->next_out = (Bytef *)packed;
        packer->avail_out = sizeof packed;
        (void)deflate(packer, flush);
        if (!write_plain(file, (text_slice){packed, sizeof packed - packer->avail_out}, st))
            return false;
    } while (packer->avail_out == 0);
    return true;
}

bool output_write(output_file *file, text_slice text, status *st)
{
    if (!file->is_packed)
        return write_plain(file, text, st);
    for (size_t done = 0; done < text.length; done += CHUNK_BYTES) {
        const size_t length = word_min((int64_t)(text.length - done), CHUNK_BYTES);
        if (!write_packed(file, (text_slice){text.start + done, length}, Z_NO_FLUSH, st))
            return false;
    }
    return true;
}

/* SQLite would apply to the new file what an earlier one of its name left. Another program may have
 * given that a write-ahead log. */
static bool remove_journals(const char *path, status *st)
{
    static const char *const endings[] = {"-journal", "-wal", "-shm"};
    text_buffer name = {0};
    for (size_t k = 0; k < ARRAY_LENGTH(endings); k++, name.length = 0) {
        buffer_format(&name, "%s%s", path, endings[k]);
        unlink(buffer_text(&name).start);
    }
    const bool ok = buffer_check(&name, st);
    buffer_clear(&name);
    return ok;
}

static bool put_in_place(output_file *file, text_buffer *warning, const replacement *content,
                         status *st)
{
    if (fsync(file->descriptor) != 0)
        return fail_writing(file->path, st);
    if (!replacement_check(&file->old, warning, file->path, content, st))
        return false;
    const char *target = file->target.bytes;
    const bool concerns_store = content->names != NULL || file->old.lock >= 0;
    return (!concerns_store || remove_journals(target, st)) &&
           (rename(file->draft.bytes, target) == 0 || fail_writing(file->path, st));
}

bool output_commit(output_file *file, text_buffer *warning, const replacement *content, status *st)
{
    if (file->is_packed && !write_packed(file, slice_of(""), Z_FINISH, st))
        return false;
    if (file->draft.length > 0 && !put_in_place(file, warning, content, st))
        return false;
    file->draft.length = 0;
    const int folder = file->folder != NULL ? open(file->folder, O_RDONLY | O_CLOEXEC) : -1;
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
    return true;
}

void output_close(output_file *file)
{
    if (file == NULL)
        return;
    if (file->is_packed)
        deflateEnd(&file->packer);
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->draft.length > 0)
        unlink(file->draft.bytes);
    buffer_clear(&file->draft);
    store_close(&file->old);
    buffer_clear(&file->target);
    free(file->path);
    free(file->folder);
    free(file);
}
