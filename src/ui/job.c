#include "ui/job.h"

#include "base/clock.h"
#include "engine/theory/factor.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

enum { QUIET_MILLISECONDS = 60, POLL_MILLISECONDS = 20 };

struct job {
    pthread_mutex_t lock;
    pthread_cond_t finished;
    bool done, abandoned;
    job_work *work;
    void (*discard)(void *data);
    void *data;
};

static void job_free(struct job *job)
{
    pthread_cond_destroy(&job->finished);
    pthread_mutex_destroy(&job->lock);
    free(job);
}

static bool is_wanted(const struct run *run, uint64_t target, void *context)
{
    (void)run;
    (void)target;
    struct job *job = context;
    pthread_mutex_lock(&job->lock);
    bool wanted = !job->abandoned;
    pthread_mutex_unlock(&job->lock);
    return wanted;
}

static void *work_alone(void *context)
{
    struct job *job = context;
    job->work(job->data, &(struct report_watcher){is_wanted, job});
    factor_release_thread();
    pthread_mutex_lock(&job->lock);
    bool abandoned = job->abandoned && job->discard;
    job->done = true;
    pthread_cond_signal(&job->finished);
    pthread_mutex_unlock(&job->lock);
    if (abandoned) {
        job->discard(job->data);
        job_free(job);
    }
    return NULL;
}

/* The thread takes no signals: they belong to the event loop. */
static bool start(pthread_t *thread, struct job *job)
{
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    bool started = pthread_create(thread, NULL, work_alone, job) == 0;
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return started;
}

/* Waits a little, and returns whether the work is done. If it is not, `abandon` gives it up. */
static bool wait_for(struct job *job, long milliseconds, bool abandon)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += milliseconds * 1000000;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&job->lock);
    while (!job->done && pthread_cond_timedwait(&job->finished, &job->lock, &until) == 0)
        continue;
    bool done = job->done;
    job->abandoned = job->abandoned || (abandon && !done);
    pthread_mutex_unlock(&job->lock);
    return done;
}

/* Shows that work goes on, and keeps keys for later. Returns whether the user wants out. */
static bool attend(struct app *app, double elapsed)
{
    app_say(app, "%c Working it out, for %.0f s so far. " KEY("Esc") " stops.",
            "|/-\\"[(long)(elapsed * 8) % 4], elapsed);
    app_draw(app);
    text_cut(&app->message, 0);
    struct input input = terminal_read(0);
    app->ending = app->ending || input.kind == INPUT_CLOSED;
    if (input.kind == INPUT_KEY && app->queued < APP_QUEUE_MAX)
        app->queue[app->queued++] = input;
    return app->ending || input.key == PRESS_ESCAPE;
}

/* With `discard`, Esc returns false at once, and `data` goes to `discard` when the thread ends. */
static bool job_await(struct app *app, job_work *work, void (*discard)(void *data), void *data)
{
    struct job *job = memory_zeroed(1, sizeof *job);
    *job = (struct job){
        PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, false, false, work, discard, data};
    pthread_t thread;
    if (!start(&thread, job)) {
        work(data, NULL);
        job_free(job);
        return true;
    }
    double begun = clock_seconds();
    for (bool done = wait_for(job, QUIET_MILLISECONDS, false); !done;) {
        bool stop = attend(app, clock_seconds() - begun);
        done = wait_for(job, stop ? 0 : POLL_MILLISECONDS, stop);
        app->queued = stop && !done ? 0 : app->queued;
        if (stop && !done && discard) {
            pthread_detach(thread);
            return false;
        }
    }
    pthread_join(thread, NULL);
    job_free(job);
    return true;
}

void job_attend(struct app *app, job_work *work, void *data)
{
    job_await(app, work, NULL, data);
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
    if (!job_await(app, open_stage, discard_opening, opening)) {
        fault_set(fault, FAULT_SYSTEM, "Stopped; nothing was changed.");
        return NULL;
    }
    struct stage *stage = opening->stage;
    *fault = opening->fault;
    opening->stage = NULL;
    discard_opening(opening);
    return stage;
}
