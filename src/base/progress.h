/* Progress of long work, passed to one observer. Only the thread that set the observer reaches
 * it, so the observer needs no lock and reports from other threads are dropped. */
#ifndef NFSH_BASE_PROGRESS_H
#define NFSH_BASE_PROGRESS_H

#define PROGRESS_UNKNOWN (-1.0)

/* fraction is in [0, 1] or PROGRESS_UNKNOWN. A NULL activity means that the work has ended. */
typedef void progress_observer(const char *activity, double fraction, double elapsed_seconds);

/* Sets the calling thread's observer, which may be NULL, and returns its earlier one. */
progress_observer *progress_observe(progress_observer *observer);

void progress_begin(void);
void progress_report(const char *activity, double fraction);
void progress_end(void);

#endif
