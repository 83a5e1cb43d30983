/* How a screen has work done that may outlast a frame: it goes to the app's delegate. */
#ifndef MONTELAB_UI_JOB_H
#define MONTELAB_UI_JOB_H

#include "bench/report.h"
#include "bench/stage.h"
#include "ui/app.h"

/* Works on `data`, and should give up when `watcher` says so. */
typedef void job_work(void *data, const struct report_watcher *watcher);

/* Returns when the work is done. If the user presses Esc, the watcher tells the
 * work to give up. The screen is drawn meanwhile, so it must not read what the work writes. */
void job_attend(struct app *app, job_work *work, void *data);

/* Opens a stage, and frees the recipe. Factoring cannot be stopped, so Esc abandons the thread.
 * NULL on failure or Esc. */
struct stage *job_open_stage(struct app *app, struct stage_recipe *recipe, struct fault *fault);

#endif
