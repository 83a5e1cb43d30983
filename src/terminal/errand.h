/* Does a job on a thread of its own, while the screen stays alive. */
#ifndef MONTELAB_TERMINAL_ERRAND_H
#define MONTELAB_TERMINAL_ERRAND_H

#include "ui/app.h"

/* For app->delegate. Keys that are typed meanwhile are queued. Esc tells the work to give up; or,
 * if the job has `discard`, returns false at once and leaves the thread to end by itself. */
bool errand_run(struct app *app, struct job job);

#endif
