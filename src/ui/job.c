#include "ui/job.h"

#include <stdlib.h>

static bool have_done(struct app *app, struct job job)
{
    if (app->delegate)
        return app->delegate(app, job);
    job.work(job.data, NULL);
    return true;
}

void job_attend(struct app *app, job_work *work, void *data)
{
    have_done(app, (struct job){work, NULL, data});
}

struct opening {
    struct stage_recipe recipe;
    struct stage *stage;
    struct fault fault;
};

static void open_stage(void *data, const struct report_watcher *watcher)
{
    (void)watcher;
    struct opening *opening = data;
    opening->stage = stage_open(&opening->recipe, &opening->fault);
}

static void discard_opening(void *data)
{
    struct opening *opening = data;
    stage_close(opening->stage);
    stage_recipe_free(&opening->recipe);
    free(opening);
}

struct stage *job_open_stage(struct app *app, struct stage_recipe *recipe, struct fault *fault)
{
    struct opening *opening = memory_zeroed(1, sizeof *opening);
    opening->recipe = *recipe;
    *recipe = (struct stage_recipe){0};
    if (!have_done(app, (struct job){open_stage, discard_opening, opening})) {
        fault_set(fault, FAULT_SYSTEM, "Stopped; nothing was changed.");
        return NULL;
    }
    struct stage *stage = opening->stage;
    *fault = opening->fault;
    opening->stage = NULL;
    discard_opening(opening);
    return stage;
}
