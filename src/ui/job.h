/* Work that may outlast a frame, such as factoring a hard modulus, done on a thread of its own. */
#ifndef MONTELAB_UI_JOB_H
#define MONTELAB_UI_JOB_H

#include "bench/report.h"
#include "bench/stage.h"
#include "ui/app.h"

/* Works on `data`, and should give up when `watcher` says so. */
typedef void job_work(void *data, const struct report_watcher *watcher);

/* Waits for the work while the screen stays alive. If the user presses Esc, the watcher tells the
 * work to give up. The screen is drawn meanwhile, so it must not read what the work writes. */
void job_attend(struct app *app, job_work *work, void *data);

/* Opens a stage, and frees the recipe. Factoring cannot be stopped, so Esc abandons the thread.
 * NULL on failure or Esc. */
struct stage *job_open_stage(struct app *app, struct stage_recipe *recipe, struct fault *fault);

#endif
