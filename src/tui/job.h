/* Work that may outlast a frame, such as factoring a hard modulus, done on a thread of its own. */
#ifndef MONTELAB_TUI_JOB_H
#define MONTELAB_TUI_JOB_H

#include "labs/report.h"
#include "labs/stage.h"
#include "tui/app.h"

/* Works on `data`, and should give up when `watcher` says so. */
typedef void job_work(void *data, const struct report_watcher *watcher);

/* Waits for the work while the screen stays alive, and returns true once it is done. If the user
 * presses Esc it returns false at once; `data` is then no longer the caller's, and goes to
 * `discard` when the thread ends. So `data` must not point to anything of the caller's. */
bool job_await(struct app *app, job_work *work, void (*discard)(void *data), void *data);

/* Opens a stage in this way, and frees the recipe. NULL on failure or Esc. */
struct stage *job_open_stage(struct app *app, struct stage_recipe *recipe, struct fault *fault);

#endif
